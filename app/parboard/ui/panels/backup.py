"""The fixes for `two_out` and `no_rit`, and the entry-point lists."""

from functools import partial

from parboard.domain.accountability.assignments import MarkInside, MovePassport
from parboard.domain.accountability.entry_points import through
from parboard.domain.accountability.lists import AddToList
from parboard.domain.model.names import full_name, is_person, subject_name
from parboard.domain.model.words import joined, sentence_case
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
from parboard.ui.panels.kit import Act, Column, Panel, toggle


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


class EntryPointsPanel(Panel):
    title = "Entry points"

    def build(self, *columns: Column) -> None:
        (ui,), state, time = columns, self.state, self.session.moment.time
        ui.field("gate", "Such as: front door", partial(AddToList, "entry point"), "Add")
        gates = state.lists.get("entry point", ())
        unplaced = by_passport([person for person in state.inside() if not person.gate and not person.missing])
        for subject in unplaced if gates else ():
            ui.heading(f"{subject_name(state, subject)} went in by")
            ui.buttons((Act(gate, MarkInside(subject, True, gate)) for gate in gates), 3)
        for gate in gates:
            used = through(state, gate)
            ui.heading(f"{gate}: {sum(each.left is None for each in used)} inside")
            lines = (
                joined(
                    full_name(state, each.person),
                    joined(f"in {time(each.entered)}", each.way_in * (each.way_in != gate), by=" by "),
                    "INSIDE"
                    if each.left is None
                    else joined(f"out {time(each.left)}", each.way_out * (each.way_out != gate), by=" by "),
                )
                for each in sorted(used, key=lambda each: each.left is not None)[:200]
            )
            ui.text("\n".join(lines), 14)
