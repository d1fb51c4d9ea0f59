"""Terminating command: who is still here, decon time, and the release of the property.
It ends at the report.
"""

from functools import partial

from parboard.domain.accountability.joining import ReleaseTag
from parboard.domain.accountability.units import ClearUnit, with_count
from parboard.domain.ics.termination import Terminate, loose_ends
from parboard.domain.model.change import Command, Together
from parboard.domain.model.ids import Subject
from parboard.domain.model.incident import FACTS, SetFact
from parboard.domain.model.names import by_passport, full_name, is_person, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import ON_SCENE
from parboard.domain.model.words import counted, joined
from parboard.domain.rehab.visits import SetDecon, decon_times
from parboard.domain.status import counts
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.people_lists import surnames

_STEPS = ("1. On scene", "2. Decon", "3. Finish")
_RELEASE = (
    "released to",
    "released address",
    "released phone",
    "hazards explained",
    "number",
    "prepared by",
)


class TerminatePanel(Panel):
    title = "Terminate command"
    tab = _STEPS[0]
    wide = True
    grave = True
    # The keyboard starts at the top, and not in the form that terminates command.
    starts_typing = False
    _warning_rows = 0

    def shares(self) -> tuple[int, ...]:
        return (4, 3, 4)

    def build(self, *columns: Column) -> None:
        # Beside the board there is room for one step at a time.
        self.tabs = _STEPS if self.narrow else ()
        for step, column, fill in zip(
            _STEPS, columns, (self._on_scene, self._decon, self._release), strict=True
        ):
            if step == self.tab or not self.narrow:
                fill(column)

    def _release(self, ui: Column) -> None:
        if not self.narrow:
            ui.heading("Release of the property")
        fields = [(key, FACTS[key], self.state.facts.get(key, "")) for key in _RELEASE]
        words = "Terminate and go to the report" if self.session.live else "Save"
        ui.form(fields, self._ending, words, final=True)

    def _on_scene(self, ui: Column) -> None:
        total = counts(self.state)
        unknown = (
            counted(total.unknown_crews, "crew") + " of unknown size"
            if total.unknown_crews
            else ""
        )
        ui.heading(joined(f"Still on scene: {total.on_scene}", unknown, by=", and "))
        ends = loose_ends(self.state, self.now)
        self._warning_rows = max(self._warning_rows, len(ends))
        warnings = [
            PanelButton(f"Go back to the board. {end}", self.close, "danger")
            for end in ends
        ]
        ui.buttons(
            [
                *warnings,
                *(done("Dealt with") for _ in range(len(ends), self._warning_rows)),
            ],
            1,
        )
        ui.text("Terminating releases everyone who is left, except the missing.", 14)
        present = self._present()
        rows = self.steady(
            "on scene",
            {subject: subject_name(self.state, subject) for subject in present},
        )
        ui.picker(
            (
                present.get(subject) or done(f"{name}\nhas left")
                for subject, name in rows.items()
            ),
            name="On scene",
        )

    def _present(self) -> dict[Subject, PanelButton]:
        """Every passport, and every tag that stands apart from its own, even if its
        unit has gone.
        """
        state = self.state
        groups: dict[Subject, list[Person]] = {
            unit.id: [] for unit in state.passports() if unit.status == ON_SCENE
        }
        groups.update(by_passport(state.on_scene()))
        return {
            subject: self._row(subject, people) for subject, people in groups.items()
        }

    def _row(self, subject: Subject, people: list[Person]) -> PanelButton:
        state = self.state
        if not is_person(subject):
            unit = state.unit(subject)
            names = surnames(state, people)
            where = (
                f", and OUT of {unit.place}"
                if any(each.inside for each in people)
                else f", {unit.place}"
            )
            return PanelButton(
                joined(f"Release {with_count(state, unit)}{where}", names, by="\n"),
                ClearUnit(unit.id),
            )
        (person,) = people
        who = f"{full_name(state, person)} ({'crew unknown' if person.stand_in else 1})"
        where = joined(state.units[person.unit].name, person.place)
        if person.missing:
            return PanelButton(
                f"Find {who}\nMISSING: {where}",
                partial(self.navigator.pick, subject),
                "missing",
            )
        return PanelButton(f"Release {who}\n{where}", ReleaseTag(subject))

    def _decon(self, ui: Column) -> None:
        usual = self.state.settings.decon_minutes
        longest = self.state.settings.longest_decon_minutes
        times = decon_times(self.state)
        ui.heading("Shower and decon")
        ui.text(
            f"Each company gets {usual} minutes. Tap one to give it {longest}."
            if times
            else "None is owed.",
            14,
        )
        acts = {}
        for unit, minutes in times:
            longer = minutes > usual
            acts[unit.id] = toggle(
                f"{unit.name}: {minutes} min",
                longer,
                SetDecon(unit.id, usual if longer else longest),
            )
        rows = self.steady("decon", {unit.id: unit.name for unit, _ in times})
        ui.picker(
            (acts.get(unit) or done(name) for unit, name in rows.items()),
            3,
            name="Decon",
        )

    def _ending(self, typed: dict[str, str]) -> Command:
        known = self.state.facts
        commands: list[Command] = [
            SetFact(key, text)
            for key, text in typed.items()
            if text != known.get(key, "")
        ]
        if self.session.live:
            commands.append(Terminate())
        return Together(tuple(commands))
