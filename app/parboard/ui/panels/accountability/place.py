"""A Division or Group: its supervisor, orders and reports. And opening a new one."""

from functools import partial

from parboard.domain.accountability.hazards import hazards_at
from parboard.domain.accountability.lists import RemoveFromList
from parboard.domain.accountability.places import ClosePlace, OpenPlace, SwitchHazard
from parboard.domain.accountability.sending import to_place
from parboard.domain.ics.command import ReportFromPlace
from parboard.domain.ics.organization import DescribePlace, Supervise
from parboard.domain.ics.tactics import ReportHazard
from parboard.domain.model.change import Command
from parboard.domain.model.ids import NOBODY, Subject
from parboard.domain.model.names import acting_name, by_passport, subject_name
from parboard.domain.model.state import COMMAND, Place
from parboard.domain.model.terms import ListKind, PlaceDetail, PlaceKind, VictimStatus
from parboard.domain.model.words import listed, sentence_case
from parboard.domain.safety.answers import AnswerPlace
from parboard.domain.safety.evacuation import EvacuatePlaces, OrderReentry
from parboard.domain.safety.unaccounted import answerable
from parboard.domain.search.places import can_be_searched, is_inside
from parboard.domain.search.victim_steps import AdvanceVictim
from parboard.faces.places import is_off_limits
from parboard.ui.pages import Navigator, Page, ShowSearch
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.people_lists import people_on_scene
from parboard.ui.session import Session


class PlacePanel(Panel):
    choosing = False

    def __init__(self, session: Session, navigator: Navigator, name: str) -> None:
        super().__init__(session, navigator)
        self.title = name

    @property
    def draft_key(self) -> str:
        return f"place {self.title}"

    @property
    def view(self) -> object:
        return self.choosing

    def still_applies(self) -> bool:
        return (
            self.title in self.state.places and not self.state.places[self.title].closed
        )

    def build(self, *columns: Column) -> None:
        (ui,), state, name = columns, self.state, self.title
        place = state.places[name]
        if self.choosing:
            ui.heading("Who supervises it?")
            self.back = partial(self.set, choosing=False)
            here = {person.id for person in state.on_scene() if person.place == name}
            acts = people_on_scene(
                state, lambda holder: partial(self._supervise, holder), first=here
            )
            ui.search(
                "supervisor",
                "Find a name",
                acts,
                3,
                beside=PanelButton("Name nobody", partial(self._supervise, NOBODY)),
            )
            return
        if people := answerable(state, name):
            crews = listed(
                f"{subject_name(state, subject)} ({len(crew)})"
                for subject, crew in by_passport(people).items()
            )
            ui.heading("PAR: the total that the supervisor gives")
            ui.text(f"{crews}. In all, {len(people)}.")
            totals = range(max(1, len(people) - 3), max(1, len(people) - 3) + 6)
            ui.buttons(
                (
                    PanelButton(
                        str(each),
                        AnswerPlace(name, each),
                        "asked" if each == len(people) else "plain",
                    )
                    for each in totals
                ),
                6,
            )
        title = "manager" if place.kind == PlaceKind.STAGING else "supervisor"
        supervisor = f"Name a {title}…"
        if place.supervisor:
            supervisor = (
                f"Change the {title}, now {acting_name(state, place.supervisor)}…"
            )
        hazard = PanelButton(
            "Count this place as a hazard zone", SwitchHazard(name, True)
        )
        if place.hazard:
            hazard = PanelButton(
                "Stop counting it as a hazard zone", SwitchHazard(name, False)
            )
        ui.buttons([PanelButton(supervisor, partial(self.set, choosing=True))], 1)
        ui.buttons(
            [
                hazard,
                PanelButton("Take off the board", ClosePlace(name))
                if place.kind != PlaceKind.RIT
                else PanelButton("Stand down…", partial(self.show, Page.BACKUP)),
            ]
        )
        if place.hazard and any(person.place == name for person in state.inside()):
            ui.text(
                "That brings nobody out: "
                "each crew here stays inside until it reports out.",
                14,
            )
        ui.buttons(self._fireground(place), 3)
        self._hazards(ui)
        ui.field(
            "objective",
            "Objective",
            partial(DescribePlace, name, PlaceDetail.OBJECTIVE),
            value=place.objective,
        )
        ui.field(
            "channel",
            "Radio channel",
            partial(DescribePlace, name, PlaceDetail.CHANNEL),
            value=place.channel,
        )
        ui.field(
            "report",
            "Conditions, actions, needs",
            partial(ReportFromPlace, name),
            "Log",
        )
        if place.report:
            ui.text(f"Last report: {place.report[:600]}", 14)

    def _hazards(self, ui: Column) -> None:
        here = {
            hazard.what: hazard.item for hazard in hazards_at(self.state, self.title)
        }
        acts = {
            what: PanelButton(f"Report {what}", self._reporting(what))
            for what in self.state.settings.place_hazards
        }
        for what, item in here.items():
            acts[what] = PanelButton(
                f"Remove: {sentence_case(item[:60])}",
                RemoveFromList(ListKind.HAZARD, item),
                "warning",
            )
        ui.buttons(acts.values(), 3)
        ui.field("hazard", "Any other hazard here", self._reporting, "Report")

    def _reporting(self, hazard: str) -> Command:
        return ReportHazard(f"{hazard}, {self.title}" if hazard else "")

    def _fireground(self, place: Place) -> list[PanelButton | None]:
        name = place.name
        inside = is_inside(self.state, place)
        report = self.then_close(AdvanceVictim(VictimStatus.REPORTED, place=name))
        if is_off_limits(self.state, name):
            order = PanelButton(
                "Order re-entry", OrderReentry((name,)), "warning", grave=True
            )
        else:
            evacuate = EvacuatePlaces((name,))
            order = PanelButton(
                "Evacuate only this place", evacuate, "warning", grave=True
            )
        searches = PanelButton("Searches…", partial(self.show, ShowSearch(name)))
        return [
            order,
            PanelButton("Report a victim here", report) if inside else None,
            searches if can_be_searched(self.state, place) else None,
        ]

    def _supervise(self, holder: Subject) -> None:
        if self.session.do(Supervise(self.title, holder)):
            self.set(choosing=False)


class NewPlacePanel(Panel):
    title = "Open a place"

    def __init__(
        self, session: Session, navigator: Navigator, subject: Subject = NOBODY
    ) -> None:
        super().__init__(session, navigator)
        self._subject = subject

    def still_applies(self) -> bool:
        return (
            not self._subject
            or self._subject in self.state.people
            or self._subject in self.state.units
        )

    def _opening(self, name: str) -> Command:
        return to_place(self._subject, name) if self._subject else OpenPlace(name)

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        if self._subject:
            self.title = f"Send {subject_name(state, self._subject)} to"
        ui.field(
            "name",
            "Any name, such as Garage",
            lambda text: self.then_close(self._opening(text)),
            "Open",
        )
        ui.text(
            "A place that the board does not know is in the hazard zone until "
            "you switch it.",
            14,
        )
        floors = [f"{state.settings.division_name} {floor}" for floor in range(4, 31)]
        names = [
            *self.session.lookup().place_names(),
            f"EMS {state.settings.staging_name}",
            "Subdivision 1",
            "Subdivision 2",
            *(f"Exposure {side}" for side in "ABCD"),
            *floors,
        ]
        # An open place that is empty is offered too, since it may have lost its box on
        # the board.
        occupied = {
            COMMAND,
            state.settings.rit_name,
            state.settings.rehab_name,
            state.settings.staging_name,
        }
        occupied.update(person.place for person in state.on_scene())
        unopened = (name for name in dict.fromkeys(names) if name not in occupied)
        ui.picker(
            (
                PanelButton(name, self.then_close(self._opening(name)))
                for name in unopened
            ),
            3,
            name="Places",
        )
