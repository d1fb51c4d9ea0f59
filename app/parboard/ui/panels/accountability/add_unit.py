"""Brings units onto the incident: from the riding list in a tap, or by name and head
count with no roster at all.
"""

from collections.abc import Iterator
from enum import StrEnum
from functools import partial

from parboard.domain.accountability.crews import SetHeadCount
from parboard.domain.accountability.units import SetAgency
from parboard.domain.accountability.walk_ons import FormTeam, IssuePass
from parboard.domain.department import Apparatus, bring_on, dispatch_alarm
from parboard.domain.model.change import Command, Together
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import unit_key
from parboard.domain.model.state import DISPATCHED, ON_SCENE
from parboard.domain.model.words import folded
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.department.riding_age import riding_age
from parboard.ui.panels.panel import Panel

_MOST_PREFIXES = 6
_CREW_SIZES = range(1, 7)


class _Tab(StrEnum):
    UNIT = "Unit"
    TEAM = "Team"
    PASS = "Visitor"


class AddUnitPanel(Panel):
    title = "Add"
    tabs = tuple(_Tab)
    tab = _Tab.UNIT
    arrived = True
    typing = False
    _dispatched: frozenset[str] = frozenset()

    @property
    def view(self) -> object:
        return self.tab, self.typing

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        if self.tab == _Tab.TEAM:
            self._team(ui)
        elif self.tab == _Tab.PASS:
            self._pass(ui)
        elif self.session.on_duty.units and not self.typing:
            self._from_the_list(ui)
        else:
            self._by_name(ui)

    def _arrival(self) -> list[PanelButton]:
        return [
            toggle("It is on scene", self.arrived, partial(self.set, arrived=True)),
            toggle(
                "It is responding", not self.arrived, partial(self.set, arrived=False)
            ),
        ]

    def _statuses(self) -> dict[str, str]:
        """How each of the department's units stands at this incident, if
        it is on it.
        """
        settings = self.state.settings
        here = (
            unit
            for unit in self.state.passports()
            if unit.status in (ON_SCENE, DISPATCHED)
        )
        by_key = {unit_key(unit.name, settings): unit.status for unit in here}
        return {
            unit.name: by_key[key]
            for unit in self.session.on_duty.units
            for spelling in (unit.name, *unit.spellings)
            if (key := unit_key(spelling, settings)) in by_key
        }

    def _alarm(self, name: str, statuses: dict[str, str]) -> PanelButton:
        department = self.session.on_duty
        units = department.alarms[name]
        if name in self._dispatched and all(unit in statuses for unit in units):
            return done(f"{name} is dispatched")
        return PanelButton(f"Dispatch {name}", partial(self._dispatch, name), "asked")

    def _dispatch(self, name: str) -> bool:
        self._dispatched |= {name}
        return self.session.do(dispatch_alarm(self.session.on_duty, name))

    def _from_the_list(self, ui: Column) -> None:
        department = self.session.on_duty
        statuses = self._statuses()
        ui.buttons(
            (self._alarm(name, statuses) for name in department.alarms),
            min(3, len(department.alarms)),
        )
        ui.buttons(self._arrival())
        other = PanelButton("Add one not listed…", partial(self.set, typing=True))
        ui.search(
            "find", "Find a unit", partial(self._listed, statuses), 4, beside=other
        )
        if department.riding or department.riding_set_at is not None:
            ui.text(riding_age(self.session), 13, bold=True)

    def _by_name(self, ui: Column) -> None:
        department = self.session.on_duty
        if department.units:
            self.back = partial(self.set, typing=False)
        name = ui.input("name", "Unit, such as E1", enter=partial(self._add, 0))
        name.end(False)
        ui.row((name, 3), *((ui.button(act, 14), 2) for act in self._arrival()))
        first_prefixes: dict[str, str] = {}
        for prefix, kind in self.state.settings.unit_kinds.items():
            first_prefixes.setdefault(kind, prefix)
        prefixes = list(first_prefixes.values())[:_MOST_PREFIXES]
        ui.buttons(
            (PanelButton(prefix, partial(name.setText, prefix)) for prefix in prefixes),
            _MOST_PREFIXES,
        )
        digits = [
            PanelButton(digit, partial(name.insert, digit)) for digit in "1234567890"
        ]
        ui.buttons([*digits, PanelButton("Erase", name.backspace)], 6)
        agencies = department.agencies[:6]
        agency = ui.add(
            ui.input("agency", "Agency, for mutual aid", enter=partial(self._add, 0))
        )
        ui.buttons(
            (PanelButton(each, partial(agency.setText, each)) for each in agencies),
            max(3, len(agencies)),
        )
        ui.heading("Tap its head count to add it")
        sizes = [
            PanelButton(f"Crew\n{size}", partial(self._add, size), "asked")
            for size in _CREW_SIZES
        ]
        ui.buttons([*sizes, PanelButton("Count\nlater", partial(self._add, 0))], 7)

    def _crew_size(self, unit: Apparatus) -> str:
        if riding := self.session.on_duty.riding.get(unit.name):
            return str(len(riding))
        return f"usually {unit.staffing}" if unit.staffing else "?"

    def _listed(self, statuses: dict[str, str], text: str) -> Iterator[PanelButton]:
        """The units that match the text. Those on scene when the panel opened come
        last.
        """
        units = self.session.on_duty.units
        self.steady(
            "units",
            {unit.name: "" for unit in units if statuses.get(unit.name) != ON_SCENE},
        )
        order = self.steady("units", {unit.name: "" for unit in units})
        by_name = {unit.name: unit for unit in units}
        for unit in (by_name[name] for name in order if name in by_name):
            if not any(
                folded(text) in folded(each)
                for each in (unit.name, *unit.spellings, unit.agency, unit.kind)
            ):
                continue
            status = statuses.get(unit.name)
            words = f"{unit.name} ({self._crew_size(unit)})"
            if status is None:
                yield PanelButton(words, partial(self._bring, unit.name))
            elif status == ON_SCENE:
                yield done(f"{unit.name}\nis on scene")
            elif self.arrived:
                yield PanelButton(
                    f"{words}\nMark arrived", partial(self._bring, unit.name)
                )
            else:
                yield done(f"{unit.name}\nis responding")

    def _bring(self, name: str) -> None:
        self.submit(
            ["find"], lambda: bring_on(self.session.on_duty, name, self.arrived)
        )

    def _add(self, size: int) -> None:
        def make() -> Command:
            if not self.typed("name"):
                raise Refused(
                    "First give the unit's name: tap its letter and number, or type it."
                )
            typed = self.typed("name")
            agency = self.typed("agency")
            name = self.session.lookup().unit_name(
                typed.upper()
                if typed.islower() and " " not in typed and len(typed) < 6
                else typed
            )
            extras: list[Command] = [SetAgency(name, agency)] if agency else []
            extras += [SetHeadCount(name, size)] if size else []
            return Together(
                (*extras, bring_on(self.session.on_duty, name, self.arrived))
            )

        self.submit(["name", "agency"], make)

    def _team(self, ui: Column) -> None:
        ui.text("A make-up team holds off-duty members and volunteers who came by car.")
        ui.heading("By head count")
        ui.buttons(
            (
                PanelButton(str(size), FormTeam(count=size), "asked")
                for size in _CREW_SIZES
            ),
            6,
        )
        ui.heading("Or by name, leader first")
        ui.field(
            "team",
            "Wes Tate, Ida Holt",
            lambda text: FormTeam(self.session.lookup().riders(text)),
            "Add",
        )

    def _pass(self, ui: Column) -> None:
        ui.text(
            "A numbered site pass is for an outside specialist. "
            "Name the escort from its passport, under More."
        )
        fields = (("visitor", "Name", ""), ("employer", "Agency or company", ""))
        ui.form(
            fields,
            lambda typed: IssuePass(
                self.session.lookup().rider(typed["visitor"]), typed["employer"]
            ),
            "Issue the pass",
        )
