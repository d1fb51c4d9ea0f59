"""Step 1: each unit's people and times."""

from collections import defaultdict
from collections.abc import Callable
from enum import Enum, auto
from functools import partial

from parboard.domain.accountability.crews import (
    AddRider,
    NameTag,
    RemoveTag,
    SetCrew,
    SetHeadCount,
)
from parboard.domain.accountability.matching import same_name
from parboard.domain.accountability.units import RenameUnit, SetAgency, crew_unknown
from parboard.domain.log.entry import Entry
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Together
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.names import find_unit, full_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import Unit
from parboard.domain.model.words import counted, joined, listed
from parboard.domain.rehab.injuries import injuries_of
from parboard.reports.source import Source
from parboard.ui.pages import ShowInjury
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.finish.left_out import add_a_move, add_a_unit, add_an_injury
from parboard.ui.panels.finish.step import Findings, Step
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.people_lists import rider_search

_USUAL_COUNTS = range(1, 7)


class _Page(Enum):
    PEOPLE = auto()
    NAME = auto()
    INJURY = auto()
    TIMES = auto()
    MOVE = auto()
    UNIT = auto()
    NEW_UNIT = auto()


_WITHIN = {
    _Page.NAME: _Page.PEOPLE,
    _Page.INJURY: _Page.PEOPLE,
    _Page.MOVE: _Page.TIMES,
}


def crews_of(findings: Findings) -> dict[UnitId, list[Person]]:
    found = defaultdict(list)
    for person in findings.people:
        found[findings.source.company(person.unit or person.home).id].append(person)
    return found


def doubts(crew: list[Person]) -> str:
    if any(person.stand_in for person in crew):
        return "crew not entered"
    unnamed = sum(not person.rider.last for person in crew)
    is_by_count = any(person.unverified for person in crew)
    return joined(
        f"{unnamed} unnamed" if unnamed else "", "unverified" if is_by_count else ""
    )


def _on_scene(source: Source, unit: Unit) -> str:
    tours = source.tours(unit)
    if not tours:
        return "never on scene"
    return (
        f"{source.stamp(tours[0].start)} to "
        f"{source.stamp(min(tours[-1].end, source.end))}"
    )


class CrewsStep(Step):
    def __init__(self, panel: Panel) -> None:
        super().__init__(panel)
        self.unit, self.page = "", _Page.PEOPLE
        # The person whose name is being chosen, or None when someone is being added.
        self.person: PersonId | None = None
        self.new_unit = ""
        self._entries = 0

    def build(self, findings: Findings, left: Column, right: Column) -> None:
        source = findings.source
        crews = crews_of(findings)
        self._follow_the_log(source)
        units = {
            unit.id: unit
            for unit in sorted(
                source.companies, key=lambda each: not doubts(crews[each.id])
            )
        }
        order = [
            each
            for each in self.panel.steady("units", dict.fromkeys(units, ""))
            if each in units
        ]
        self.unit = self.unit if self.unit in units else next(iter(order), "")
        left.picker(
            (self._choice(source, units[each], crews[each]) for each in order),
            2,
            name="Units",
        )
        left.buttons(
            [
                PanelButton(
                    "Add a unit that was left out…",
                    self.turn(page=_Page.NEW_UNIT, new_unit=""),
                )
            ],
            1,
        )
        if self.page == _Page.NEW_UNIT:
            self.panel.back = self.turn(page=_Page.PEOPLE)
            add_a_unit(
                self, right, self.new_unit, lambda name: self.turn(new_unit=name)
            )
        elif self.unit:
            unit = units[UnitId(self.unit)]
            self._unit(findings, right, unit, crews[unit.id])

    def _follow_the_log(self, source: Source) -> None:
        """After a new entry, goes from the page that made it to the page
        that shows it.
        """
        if self._entries != (entries := len(source.journal.entries)):
            self._entries = entries
            if (
                self.page == _Page.NEW_UNIT
                and self.new_unit
                and (added := find_unit(source.state, self.new_unit))
            ):
                self.unit, self.page = added.id, _Page.PEOPLE
            self.page = _WITHIN.get(self.page, self.page)

    def _choice(self, source: Source, unit: Unit, crew: list[Person]) -> PanelButton:
        doubt = doubts(crew)
        people = doubt or (counted(len(crew), "person", "people") if crew else "")
        is_open = unit.id == self.unit and self.page != _Page.NEW_UNIT
        words = (
            f"{'• ' if is_open else ''}{joined(unit.name, people, by=': ')}\n"
            f"{_on_scene(source, unit)}"
        )
        tone = "chosen" if is_open else "warning" if doubt else "plain"
        return PanelButton(words, self.turn(unit=unit.id, page=_Page.PEOPLE), tone)

    def _unit(
        self, findings: Findings, ui: Column, unit: Unit, crew: list[Person]
    ) -> None:
        pages = {
            "People": _Page.PEOPLE,
            "Times": _Page.TIMES,
            "Name and agency": _Page.UNIT,
        }
        within = _WITHIN.get(self.page, self.page)
        tabs = (
            PanelButton(
                words, self.turn(page=to), "chosen" if to == within else "plain"
            )
            for words, to in pages.items()
        )
        ui.row(
            (ui.label(unit.name, 20, bold=True), 1),
            *((ui.button(tab), 1) for tab in tabs),
        )
        if within != self.page:
            self.panel.back = self.turn(page=within)
        match self.page:
            case _Page.PEOPLE:
                self._people(findings.source, ui, unit, crew)
            case _Page.NAME:
                self._name(findings, ui, unit)
            case _Page.INJURY if self.person:
                add_an_injury(
                    self, ui, findings.source, findings.source.state.person(self.person)
                )
            case _Page.TIMES:
                self._times(findings, ui, unit)
            case _Page.MOVE:
                add_a_move(self, ui, findings.source, unit)
            case _Page.UNIT:
                ui.field(
                    f"name {unit.id}",
                    "Name",
                    self._typed(partial(RenameUnit, unit.id)),
                    "Rename",
                    unit.name,
                )
                agency = self._typed(partial(SetAgency, unit.name))
                ui.field(
                    f"agency {unit.id}",
                    "Agency, for mutual aid",
                    agency,
                    "Save",
                    unit.agency,
                )

    def _typed(
        self, command: Callable[[str], Command]
    ) -> Callable[[str], Callable[[], None]]:
        return lambda text: self.amending(command(text))

    def _that_day(self, unit: Unit) -> tuple[Rider, ...]:
        department = self.session.lookup().department
        listed_as = department.unit(unit.name)
        return tuple(
            member.rider
            for member in department.crew(listed_as.name if listed_as else unit.name)
        )

    def _people(
        self, source: Source, ui: Column, unit: Unit, crew: list[Person]
    ) -> None:
        if not source.tours(unit):
            ui.text(
                f"The log does not show {unit.name} on scene. "
                "If it came, add its arrival under Times."
            )
            return
        for person in (each for each in crew if not each.stand_in):
            self._person(source, ui, person)
        if crew_unknown(source.state, unit):
            ui.text(
                "Nobody entered its crew. How many rode? You can name them afterwards.",
                bold=True,
            )
            ui.buttons(
                (
                    PanelButton(
                        str(count), self.amending(SetHeadCount(unit.name, count))
                    )
                    for count in _USUAL_COUNTS
                ),
                6,
            )
        else:
            ui.buttons(
                [PanelButton("Add someone…", partial(self._ask_a_name, None))], 2
            )
        riders = self._that_day(unit)
        if not riders:
            ui.text(
                f"No riding list of that day was kept for {unit.name}. "
                "Ask its officer who rode.",
                14,
            )
        elif len(riders) == len(crew) and all(
            any(same_name(one, each.rider) for each in crew) for one in riders
        ):
            ui.text("This matches that day's riding list.", 14)
        else:
            ui.text(
                "That day's riding list has: "
                f"{listed(rider.name for rider in riders)}.",
                14,
            )
            ui.buttons(
                [
                    PanelButton(
                        "Use that day's riding list",
                        self.amending(SetCrew(unit.name, riders)),
                    )
                ],
                2,
            )

    def _person(self, source: Source, ui: Column, person: Person) -> None:
        stays = source.stays(person)
        times = (
            f"{source.stamp(stays[0].start)} to "
            f"{source.stamp(min(stays[-1].end, source.end))}"
        )
        name = joined(person.rider.rank, full_name(source.state, person), by=" ")
        words = "Wrong name…" if person.rider.last else "Give a name…"
        rename = PanelButton(
            words,
            partial(self._ask_a_name, person.id),
            "plain" if person.rider.last else "warning",
        )
        remove = PanelButton("Remove", self.amending(RemoveTag(person.id)))
        is_hurt = injuries_of(source.state, person)
        injury = PanelButton("Injured…", self.turn(page=_Page.INJURY, person=person.id))
        if is_hurt:
            injury = PanelButton(
                "See injury…",
                partial(self.panel.show, ShowInjury(person.id), over=True),
            )
        ui.row(
            (ui.label(name, 16, bold=True), 5),
            (ui.label(times, 14), 3),
            (ui.button(rename), 3),
            (ui.button(injury), 2),
            (ui.button(remove), 2),
        )

    def _ask_a_name(self, person: PersonId | None) -> None:
        self.turn(page=_Page.NAME, person=person)()
        self.type_in_the_first_box()

    def _naming(
        self, findings: Findings, unit: Unit, rider: Rider
    ) -> Callable[[], None]:
        """The action that names a tag. If the name is on another tag, the two are
        swapped.
        """
        if self.person is None:
            return self.amending(AddRider(unit.id, rider))
        person = findings.source.state.person(self.person)
        holders = [
            each
            for each in findings.people
            if each is not person and same_name(each.rider, rider)
        ]
        if holders and person.rider.last:
            return self.amending(
                Together(
                    (
                        NameTag(person.id, holders[0].rider),
                        NameTag(holders[0].id, person.rider),
                    )
                )
            )
        return self.amending(NameTag(person.id, rider))

    def _name(self, findings: Findings, ui: Column, unit: Unit) -> None:
        state = findings.source.state
        naming = partial(self._naming, findings, unit)
        person = None if self.person is None else state.person(self.person)
        ui.heading(
            f"Who was {full_name(state, person)} really?"
            if person
            else f"Who else rode {unit.name}?"
        )
        here = [each.rider for each in findings.people]
        if missing := [
            rider
            for rider in self._that_day(unit)
            if not any(same_name(rider, each) for each in here)
        ]:
            ui.buttons(
                PanelButton(
                    f"{rider.name}\non that day's riding list", naming(rider), "good"
                )
                for rider in missing
            )
        rider_search(ui, "rider", naming, self.session.lookup().department.members)
        if person is None:
            ui.buttons(
                [
                    PanelButton(
                        "Add them with no name", self.amending(AddRider(unit.id))
                    )
                ],
                2,
            )

    def _times(self, findings: Findings, ui: Column, unit: Unit) -> None:
        source = findings.source

        def row(entry: Entry) -> PanelButton:
            words = joined(
                entry.text,
                "(since corrected)" if source.has_a_wrong_name(entry) else "",
                by=" ",
            )
            return PanelButton(
                f"{source.stamp(source.journal.time_of(entry))}   {words}",
                partial(self.lead_to, entry),
            )

        ui.text("Tap an entry to correct its time, or to strike it out.", 14)
        ui.picker(
            map(row, findings.entries_by_unit.get(unit.id, ())),
            1,
            name=f"Entries of {unit.name}",
        )
        ui.buttons(
            [
                PanelButton(
                    "Add a move, an arrival or a release…", self.turn(page=_Page.MOVE)
                )
            ],
            1,
        )
