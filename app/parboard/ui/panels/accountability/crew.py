"""A passport opened up: its people in rows, and all that can be said of the crew or of
one of them.
"""

from collections.abc import Iterator
from enum import Enum, auto
from functools import partial

from parboard.domain.accountability.crews import SetHeadCount
from parboard.domain.accountability.floors import floor_of, is_floor
from parboard.domain.accountability.gestures import is_on_the_board, opened_as
from parboard.domain.accountability.joining import JoinCrew
from parboard.domain.accountability.kinds import one_tap_tasks
from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.accountability.places import in_place
from parboard.domain.accountability.sending import to_place
from parboard.domain.accountability.splits import RejoinCrew
from parboard.domain.accountability.tasks import SetArea, SetTask
from parboard.domain.accountability.units import Arrive, ClearUnit, crew_unknown
from parboard.domain.model.cards import Rider
from parboard.domain.model.ids import PersonId, Subject
from parboard.domain.model.measures import in_psi, pressure_unit, pressure_words
from parboard.domain.model.names import full_name, is_person, ranked_name, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import CANCELLED, Unit
from parboard.domain.model.terms import ListKind, Origin, PlaceKind
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.rehab.visits import GradeWork
from parboard.domain.safety import air, answers, backup, par
from parboard.domain.safety.mayday import NameMayday, mayday_for
from parboard.domain.safety.unaccounted import in_an_open_mayday
from parboard.faces.lengths import length
from parboard.ui.pages import CrewPage, Navigator, Page, ShowInjury, ShowPosition
from parboard.ui.panels.accountability import crew_edits
from parboard.ui.panels.column import Column, PanelButton, done, toggle, whole_number
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session
from parboard.ui.widgets.theme import LEFT


class _InnerPage(Enum):
    """The pages that only this panel leads to."""

    AIR = auto()
    NAME = auto()
    UNIT = auto()
    PERSON = auto()


class CrewPanel(Panel):
    resumes = False

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        subject: Subject,
        page: CrewPage = CrewPage.MORE,
    ) -> None:
        super().__init__(session, navigator)
        self.subject = opened_as(self.state, subject)
        self.page: CrewPage | _InnerPage = page
        self.splitting: frozenset[str] = frozenset()
        self.fresh_crew: tuple[Rider, ...] = ()

    @property
    def view(self) -> object:
        return self.subject, self.page

    @property
    def draft_key(self) -> str:
        return f"crew {self.subject}"

    def still_applies(self) -> bool:
        return is_on_the_board(self.state, self.subject)

    @property
    def unit(self) -> Unit:
        return self.state.unit(
            self.state.people[self.subject].unit
            if is_person(self.subject)
            else self.subject
        )

    @property
    def people(self) -> list[Person]:
        return (
            [self.state.people[self.subject]]
            if is_person(self.subject)
            else self.state.riders(self.unit)
        )

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        self.title = subject_name(self.state, self.subject)
        if self.page != CrewPage.MORE:
            self.back = partial(self.set, page=CrewPage.MORE)
        match self.page:
            case CrewPage.MORE:
                self._overview(ui)
            case CrewPage.RIDERS:
                crew_edits.riders_page(
                    self,
                    ui,
                    self.unit,
                    lambda person: self.set(subject=person, page=_InnerPage.NAME),
                )
            case CrewPage.SPLIT:
                crew_edits.split_page(
                    self, ui, self.unit, self.splitting, self._tick_for_split
                )
            case CrewPage.RELIEF:
                crew_edits.relief_page(
                    self,
                    ui,
                    self.unit,
                    self.fresh_crew,
                    lambda crew: self.set(fresh_crew=crew),
                )
            case _InnerPage.NAME:
                crew_edits.name_page(self, ui, self.people[0].id)
            case _InnerPage.UNIT:
                crew_edits.unit_page(self, ui, self.unit)
            case _InnerPage.PERSON:
                crew_edits.person_page(self, ui, self.people[0])
            case CrewPage.TASK:
                _task(self, ui)
            case _InnerPage.AIR:
                _air(self, ui)

    def _tick_for_split(self, person: PersonId) -> None:
        self.set(splitting=self.splitting ^ {person})

    def _to(self, words: str, page: CrewPage | _InnerPage) -> PanelButton:
        return PanelButton(words, partial(self.set, page=page))

    def _overview(self, ui: Column) -> None:
        unit, people = self.unit, self.people
        here = people[0].place if people else unit.place
        task = people[0].task[:40] if people else ""
        self.title = f"{self.title}: {joined(here or 'responding', task)}"
        if not unit.place and not is_person(self.subject):
            ui.buttons(
                [
                    PanelButton(
                        "Mark arrived", self.then_close(Arrive(unit.name)), "good"
                    ),
                    PanelButton("Cancel the unit", ClearUnit(unit.id, CANCELLED)),
                ]
            )
        # The names come first, since what follows them changes when one is reported
        # missing.
        for person in crew_edits.crew_on_scene(self.state, unit):
            self._person_row(ui, person)
        can_work = here and people and not any(person.missing for person in people)
        ui.buttons([*self._pages(), *(self._working() if can_work else ())], 5)
        if here and people:
            ui.buttons(self._urgent())
        if crew_unknown(self.state, unit):
            ui.heading("How many are on it?")
            answer = (
                partial(answers.AnswerCount, unit.id)
                if self.state.par and unit.place
                else partial(SetHeadCount, unit.name)
            )
            ui.buttons(
                (PanelButton(str(count), answer(count)) for count in range(1, 7)), 6
            )
        elif here and people and not is_person(self.subject):
            self._count(ui)

    def _count(self, ui: Column) -> None:
        size = len(self.people)
        ui.heading("PAR: the count that they give")
        counts = range(max(1, size - 3), max(1, size - 3) + 6)
        acts = (
            PanelButton(
                str(each),
                answers.AnswerCount(self.unit.id, each),
                "asked" if each == size else "plain",
            )
            for each in counts
        )
        ui.buttons(acts, 6)

    def _person_row(self, ui: Column, person: Person) -> None:
        state = self.state
        chosen = person.id == self.subject
        unconfirmed = par.is_unconfirmed(state, person)
        if person.missing:
            standing, tone = "MISSING", "missing"
        else:
            standing = joined(
                in_place(person.place) if person.apart else "",
                "unconfirmed" if unconfirmed else "",
            )
            tone = "chosen" if chosen else "plain"
        words = joined(ranked_name(state, person), standing, by="\n")
        name = ui.button(
            PanelButton(
                words,
                partial(self.set, subject=self.unit.id if chosen else person.id),
                tone,
            )
        )
        name.align = LEFT
        ui.row(
            (name, 4),
            *((ui.button(act, 14), 3) for act in self._answers(person, unconfirmed)),
        )

    def _answers(self, person: Person, unconfirmed: bool) -> Iterator[PanelButton]:
        """The buttons that answer for one person.

        A used button keeps its place, so that a second tap cannot land on its opposite.
        """
        if person.missing:
            yield PanelButton(
                "Report found", answers.ConfirmPerson(person.id), "good", grave=True
            )
            yield done("Reported missing")
            return
        if unconfirmed:
            yield PanelButton("Confirm here", answers.ConfirmPerson(person.id), "asked")
        elif self.state.full_par and person.place:
            yield done("Confirmed")
        if person.place:
            yield PanelButton(
                "Report missing", answers.ReportMissing((person.id,)), "warning"
            )

    def _mayday(self) -> PanelButton:
        """The Mayday button. If a Mayday awaits its caller's name, this names the
        caller.
        """
        name = subject_name(self.state, self.subject)
        command = mayday_for(self.state, (self.subject,))
        if all(in_an_open_mayday(self.state, person) for person in self.people):
            return done(f"{name} is in a Mayday")
        if isinstance(command, NameMayday):
            return PanelButton(
                f"Name {name} for Mayday {command.number}", command, "danger"
            )
        return PanelButton(f"Call a Mayday for {name}", command, "danger")

    def _urgent(self) -> Iterator[PanelButton]:
        calls = max(person.unanswered for person in self.people)
        words = f"Report no answer ({calls} so far)" if calls else "Report no answer"
        yield PanelButton(words, answers.ReportNoAnswer(self.subject), "warning")
        yield self._mayday()
        if any(person.changed_inside for person in self.people):
            yield PanelButton(
                "Confirm the cylinder change inside",
                air.ConfirmCylinderChange(self.subject),
                "chosen",
            )
            yield PanelButton(
                "Strike it out in the log…", partial(self.show, Page.LOG), "chosen"
            )

    def _working(self) -> list[PanelButton | None]:
        subject, first, state = self.subject, self.people[0], self.state
        rehab_name = state.settings.rehab_name
        standing = all(person.standby for person in self.people)
        if first.visit:
            return [
                PanelButton(f"Open {rehab_name} sheet", partial(self.show, Page.REHAB)),
                self._to("Task…", CrewPage.TASK),
            ]
        return [
            self._to("Task…", CrewPage.TASK),
            PanelButton(
                "Mark out" if first.inside else "Mark inside",
                MarkInside(subject, not first.inside),
            ),
            PanelButton("Change cylinders", air.ChangeCylinder(subject)),
            self._to("Air and entry point…", _InnerPage.AIR),
            PanelButton(
                f"Send to {rehab_name}", self.then_close(to_place(subject, rehab_name))
            ),
            None
            if first.inside
            else toggle(
                "Stand by", standing, backup.MarkStandby(subject, not standing)
            ),
        ]

    def _pages(self) -> list[PanelButton | None]:
        unit, state = self.unit, self.state
        if not is_person(self.subject):
            is_a_pass = unit.origin == Origin.PASS
            renaming = "Name the escort…" if is_a_pass else "Rename or merge…"
            return [
                self._to("Riders…", CrewPage.RIDERS),
                None if unit.parent else self._to("Fresh crew…", CrewPage.RELIEF),
                self._to("Split…", CrewPage.SPLIT) if len(unit.crew) > 1 else None,
                PanelButton("Rejoin", RejoinCrew(unit.id, state.unit(unit.parent).id))
                if unit.parent
                else None,
                PanelButton("Release", ClearUnit(unit.id)) if unit.place else None,
                self._to(renaming, _InnerPage.UNIT),
            ]
        person = self.people[0]
        can_rejoin = person.apart and not person.missing
        rejoin = PanelButton(f"Rejoin {unit.name}", JoinCrew(person.id, unit.id))
        position = PanelButton(
            "Position…", partial(self.show, ShowPosition(holder=person.id))
        )
        return [
            PanelButton(f"Open all of {unit.name}", partial(self.set, subject=unit.id)),
            rejoin if can_rejoin else None,
            self._to("Swap or name…", _InnerPage.NAME),
            position if person.place else None,
            self._to("Release or transport…", _InnerPage.PERSON),
            PanelButton(
                "Injury or exposure…", partial(self.show, ShowInjury(person.id))
            ),
        ]


def _task(panel: CrewPanel, ui: Column) -> None:
    subject, state, unit = panel.subject, panel.state, panel.unit
    set_task = partial(SetTask, subject)
    ui.field(
        "task", "Another task", lambda text: panel.then_close(set_task(text)), "Set"
    )
    ui.buttons(
        (
            PanelButton(sentence_case(task), panel.then_close(set_task(task)))
            for task in one_tap_tasks(state)
        ),
        3,
    )
    light = bool(panel.people) and panel.people[0].light_work
    ui.buttons(
        [
            PanelButton("Finish the task", set_task("")),
            toggle("Count as light work", light, GradeWork(subject, not light)),
        ]
    )
    if (
        not is_person(subject)
        and unit.place
        and state.places[unit.place].kind in (PlaceKind.GROUP, PlaceKind.RIT)
    ):
        ui.heading("Working in")
        names = panel.session.lookup().place_names()
        areas = [
            name
            for name in names
            if name not in state.places or state.places[name].kind == PlaceKind.DIVISION
        ]
        # The order must not change between one crew and the next.
        settings = state.settings
        areas.sort(
            key=lambda name: (
                not is_floor(settings, name),
                floor_of(settings, name),
                name,
            )
        )
        is_in_doubt = any(person.area_in_doubt for person in state.riders(unit))
        known = "" if is_in_doubt else unit.area
        acts = (toggle(name, name == known, SetArea(subject, name)) for name in areas)
        ui.picker(acts, 3, 3, "Working in")


def _air(panel: CrewPanel, ui: Column) -> None:
    subject, state, people = panel.subject, panel.state, panel.people
    if not people:
        return
    first = people[0]
    for person in people:
        ui.text(partial(_air_line, panel, person), 14)
    ui.field(
        "psi",
        f"Reported pressure, {pressure_unit(state.settings)}",
        lambda text: air.ReportPressure(
            subject,
            in_psi(whole_number(text, "A pressure"), pressure_unit(state.settings)),
        ),
        "Log",
    )
    size = first.cylinder_minutes or state.settings.cylinder_minutes
    sizes = map(int, state.settings.air_over_minutes)
    ui.buttons(
        (
            toggle(f"{each} min", each == size, air.SizeCylinder(subject, each))
            for each in sizes
        ),
        3,
    )
    off = first.inside and first.air.since is None
    ui.buttons(
        [
            toggle("Mark off air", off, air.SwitchAir(not off, subject))
            if first.inside
            else None,
            PanelButton(
                "Keep the cylinder from before Rehab", air.KeepCylinder(subject)
            )
            if any(map(air.can_keep_cylinder, people))
            else None,
        ]
    )
    ui.heading("Entry point")
    for gate in state.lists.get(ListKind.ENTRY_POINT, ()):
        went_in = toggle(
            f"Mark in by {gate}",
            first.inside and first.gate == gate,
            MarkInside(subject, True, gate),
        )
        ui.buttons(
            [
                went_in,
                PanelButton(f"Mark out by {gate}", MarkInside(subject, False, gate))
                if first.inside
                else None,
            ]
        )
    ui.field(
        "gate",
        "In by a new entry point",
        lambda text: MarkInside(subject, True, text),
        "Mark in",
    )


def _air_line(panel: CrewPanel, person: Person) -> str:
    pressure = (
        ""
        if person.pressure is None
        else pressure_words(panel.state.settings, person.pressure)
    )
    return joined(
        f"{full_name(panel.state, person)}: "
        f"on air {length(person.air.read(panel.now))}",
        pressure,
    )
