"""Two out and RIT: who stands by for those inside."""

from collections.abc import Iterator

from parboard.domain.accountability.sending import MovePassport
from parboard.domain.model.names import by_passport, is_person, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.words import joined
from parboard.domain.safety.air import SwitchAir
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
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.panel import Panel


class BackupPanel(Panel):
    title = "Two out and RIT"

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        rit = state.settings.rit_name
        outside = [
            person
            for person in state.on_scene()
            if can_stand_by(state, person) and person.place != rit
        ]
        ui.heading(
            f"{len(standing_by(state))} standing by, "
            f"{state.settings.standby_count} needed. Tap who is ready"
        )
        ui.picker(self._standby(outside), 4, 2, "Standing by")
        ui.heading(
            f"{len(rit_outside(state))} in {rit}, {rit_size(state)} needed. "
            "Tap a crew to assign it"
        )
        ui.picker(self._for_rit(outside), 4, 2, rit)
        ui.heading("Exception to two-in/two-out")
        ui.buttons(map(self._exception, EXCEPTIONS), 3)
        off_air = (
            "Put all crews back on air" if state.off_air else "Take all crews off air"
        )
        ui.buttons(
            [
                toggle(f"Stand {rit} down", state.rit_stood_down, StandDownRit()),
                PanelButton(
                    off_air,
                    SwitchAir(not state.off_air),
                    "chosen" if state.off_air else "plain",
                ),
            ]
        )

    def _standby(self, outside: list[Person]) -> Iterator[PanelButton]:
        crews = {
            subject: crew
            for subject, crew in by_passport(outside).items()
            if len(crew) > 1
        }
        names = {
            subject: f"All {subject_name(self.state, subject)} ({len(crew)})"
            for subject, crew in crews.items()
        }
        names |= {each.id: self.session.moment.tags[each.id] for each in outside}
        people = crews | {each.id: [each] for each in outside}
        for subject, name in self.steady("standby", names).items():
            if subject in people:
                ready = all(each.standby for each in people[subject])
                yield toggle(name, ready, MarkStandby(subject, not ready))
            else:
                yield done(name)

    def _for_rit(self, outside: list[Person]) -> Iterator[PanelButton]:
        state = self.state
        free = {
            subject: state.units[subject].name
            for subject in by_passport(outside)
            if not is_person(subject)
        }
        for unit, name in self.steady("rit", free).items():
            words = joined(name, state.unit(unit).place, by="\n")
            yield (
                PanelButton(words, MovePassport(unit, state.settings.rit_name))
                if unit in free
                else done(words)
            )

    def _exception(self, name: str) -> PanelButton:
        declared = name == self.state.two_out_exception
        return toggle(
            f"Declare {name}", declared, DeclareException("" if declared else name)
        )
