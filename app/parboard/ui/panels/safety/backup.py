"""Two out and RIT: who stands by for those inside."""

from parboard.domain.accountability.assignments import MovePassport
from parboard.domain.model.names import is_person, subject_name
from parboard.domain.model.words import sentence_case
from parboard.domain.safety.air import SwitchAir, by_passport
from parboard.domain.safety.backup import (
    EXCEPTIONS,
    DeclareException,
    MarkStandby,
    StandDownRit,
    can_stand_by,
    rit_outside,
    rit_size,
    standing_by,
)
from parboard.ui.panels.column import Act, Column, toggle
from parboard.ui.panels.panel import Panel


class BackupPanel(Panel):
    title = "Two out and RIT"

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        rit = state.settings.rit_name
        outside = [person for person in state.on_scene() if can_stand_by(person) and person.place != rit]
        crews = by_passport(outside)
        ui.heading(f"{len(standing_by(state))} standing by, {state.settings.standby_count} needed. Tap who is ready")
        whole = [
            toggle(f"All {subject_name(state, subject)} ({len(crew)})", ready, MarkStandby(subject, not ready))
            for subject, crew in crews.items()
            if len(crew) > 1
            for ready in [all(each.standby for each in crew)]
        ]
        singly = [
            toggle(self.session.moment.tags[each.id], each.standby, MarkStandby(each.id, not each.standby))
            for each in outside
        ]
        ui.picker(whole + singly, 3, 3)
        ui.heading(f"{len(rit_outside(state))} in {rit}, {rit_size(state)} needed. Tap a crew to assign it")
        units = (subject for subject in crews if not is_person(subject))
        ui.picker(
            (Act(f"{state.units[unit].name}\n{crews[unit][0].place}", MovePassport(unit, rit)) for unit in units), 3, 2
        )
        ui.heading("Exception to two-in/two-out")
        declared = state.two_out_exception
        ui.buttons(
            (
                toggle(sentence_case(each), each == declared, DeclareException(each * (each != declared)))
                for each in EXCEPTIONS
            ),
            3,
        )
        ui.buttons(
            [
                toggle(f"{rit} stood down", state.rit_stood_down, StandDownRit()),
                toggle("All crews off air", state.off_air, SwitchAir(not state.off_air)),
            ]
        )
