"""Brings units onto the incident: from the riding list in a tap, or by name and head count with no roster at all."""

from collections.abc import Iterable
from functools import partial

from parboard.domain.accountability.crews import SetHeadCount
from parboard.domain.accountability.units import SetAgency
from parboard.domain.accountability.walk_ons import FormTeam, IssuePass
from parboard.domain.department import bring_on, dispatch_alarm
from parboard.domain.model.change import Command, Together
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import unit_key
from parboard.domain.model.state import DISPATCHED, ON_SCENE
from parboard.domain.model.words import folded
from parboard.ui.panels.column import Act, Column, toggle
from parboard.ui.panels.department.riding_age import riding_age
from parboard.ui.panels.panel import Panel


class AddUnitPanel(Panel):
    title, tabs, tab = "Add", ("Unit", "Team", "Pass"), "Unit"
    arrived, typing = True, False

    def build(self, *columns: Column) -> None:
        {"Unit": self._unit, "Team": self._team, "Pass": self._pass}[self.tab](columns[0])

    def _unit(self, ui: Column) -> None:
        department = self.session.department
        ui.buttons(
            toggle(word, self.arrived == on, partial(self.set, arrived=on))
            for word, on in (("On scene", True), ("Responding", False))
        )
        if department.units and not self.typing:
            if department.riding_set_at is not None:
                ui.text(riding_age(self.session), 14, bold=True)
            ui.buttons(Act(f"Dispatch {name}", dispatch_alarm(department, name)) for name in department.alarms)
            ui.search("find", "Find a unit", self._listed, 3)
            ui.buttons([Act("Not on the list…", partial(self.set, typing=True))], 1)
            return
        name = ui.add(ui.input("name", "Unit, such as E1", enter=partial(self._add, 0)))
        kinds = self.state.settings.unit_kinds
        prefixes = [next(prefix for prefix in kinds if kinds[prefix] == kind) for kind in dict.fromkeys(kinds.values())]
        ui.buttons((Act(prefix, partial(name.setText, prefix)) for prefix in prefixes[:6]), 6)
        name.end(False)
        ui.buttons(
            [*(Act(digit, partial(name.insert, digit)) for digit in "1234567890"), Act("Erase", name.backspace)], 6
        )
        ui.heading("Tap its head count to add it")
        ui.buttons(
            [
                *(Act(f"Crew\n{size}", partial(self._add, size), "asked") for size in range(1, 7)),
                Act("Not\nknown", partial(self._add, 0)),
            ],
            7,
        )
        agency = ui.add(ui.input("agency", "Agency, for mutual aid", enter=partial(self._add, 0)))
        ui.buttons(Act(each, partial(agency.setText, each)) for each in department.agencies[:6])
        if department.units:
            ui.buttons([Act("Back to the riding list", partial(self.set, typing=False))], 1)

    def _listed(self, text: str) -> Iterable[Act]:
        department, look = self.session.department, self.session.lookup()
        done = (ON_SCENE,) if self.arrived else (ON_SCENE, DISPATCHED)
        taken = {unit_key(unit.name, look.state.settings) for unit in look.state.passports() if unit.status in done}
        for unit in department.units:
            spellings = (unit.name, *unit.spellings)
            fits = any(folded(text) in folded(each) for each in (*spellings, unit.agency, unit.kind))
            if fits and not any(unit_key(each, look.state.settings) in taken for each in spellings):
                size = (
                    len(department.riding.get(unit.name, ())) or f"usually {unit.staffing}" * bool(unit.staffing) or "?"
                )
                yield Act(f"{unit.name} ({size})", partial(self._bring, unit.name))

    def _bring(self, name: str) -> None:
        self.submit(["find"], lambda: bring_on(self.session.department, name, self.arrived))

    def _add(self, size: int) -> None:
        def make() -> Command:
            if not self.typed("name"):
                raise Refused("First give the unit's name: tap its letter and number, or type it.")
            typed, agency = self.typed("name"), self.typed("agency")
            name = self.session.lookup().unit_name(
                typed.upper() if typed.islower() and " " not in typed and len(typed) < 6 else typed
            )
            extras: list[Command] = [SetAgency(name, agency)] if agency else []
            extras += [SetHeadCount(name, size)] if size else []
            return Together((*extras, bring_on(self.session.department, name, self.arrived)))

        self.submit(["name", "agency"], make)

    def _team(self, ui: Column) -> None:
        ui.text("A make-up team holds off-duty members and volunteers who came by car.")
        ui.heading("By head count")
        ui.buttons((Act(str(size), FormTeam(count=size), "asked") for size in range(1, 7)), 6)
        ui.heading("Or by name, leader first")
        ui.field("team", "Wes Tate, Ida Holt", lambda text: FormTeam(self.session.lookup().riders(text)), "Add")

    def _pass(self, ui: Column) -> None:
        ui.text(
            "A numbered site pass is for an outside specialist. Open its passport and press More to name the escort."
        )
        fields = (("visitor", "Name", ""), ("employer", "Agency or company", ""))
        ui.form(
            fields,
            lambda typed: IssuePass(self.session.lookup().rider(typed["visitor"]), typed["employer"]),
            "Issue the pass",
        )
