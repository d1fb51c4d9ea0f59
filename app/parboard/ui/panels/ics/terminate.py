"""Terminating command: who is still here, decon time, and the release of the property. It ends at the report."""

from parboard.domain.accountability.units import ClearUnit, with_count
from parboard.domain.ics.termination import Terminate, loose_ends
from parboard.domain.model.change import Command, Together
from parboard.domain.model.incident import FACTS, SetFact
from parboard.domain.model.state import ON_SCENE
from parboard.domain.rehab.visits import SetDecon, decon_times
from parboard.ui.panels.column import Act, Column, toggle
from parboard.ui.panels.panel import Panel

_RELEASE = ("released to", "released address", "released phone", "hazards explained", "number", "prepared by")


class TerminatePanel(Panel):
    title, wide = "Terminate command", True

    def shares(self) -> tuple[int, ...]:
        return (1, 1, 1)

    def build(self, *columns: Column) -> None:
        (crews, decon, release), state = columns, self.state
        crews.heading("1. Who is still on scene")
        for end in loose_ends(state, self.now):
            crews.buttons([Act(end, self.close, "danger")], 1)
        remaining = [unit for unit in state.passports() if unit.status == ON_SCENE]
        crews.text(
            "Tap a unit to release it now. Terminating releases the rest." if remaining else "No unit is left.", 14
        )
        crews.picker(Act(f"{with_count(state, unit)}\n{unit.place}", ClearUnit(unit.id)) for unit in remaining)
        decon.heading("2. Shower and decon")
        usual, longest = state.settings.decon_minutes, state.settings.longest_decon_minutes
        times = decon_times(state)
        decon.text(
            f"Each company gets {usual} minutes. Tap one to give it {longest}." if times else "None is owed.", 14
        )
        decon.picker(
            toggle(
                f"{unit.name}: {minutes} min", minutes > usual, SetDecon(unit.id, usual if minutes > usual else longest)
            )
            for unit, minutes in times
        )
        release.heading("3. Release of the property")
        fields = [(key, FACTS[key], state.facts.get(key, "")) for key in _RELEASE]
        release.form(
            fields, self._ending, "Terminate and go to the report" if self.session.live else "Save", final=True
        )

    def _ending(self, typed: dict[str, str]) -> Command:
        facts = [SetFact(key, text) for key, text in typed.items() if text != self.state.facts.get(key, "")]
        return Together((*facts, *[Terminate()] * self.session.live))
