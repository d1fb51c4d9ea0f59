"""A passport or one tag is picked: its names, its count, and what is likeliest to be
said of it.
"""

from functools import partial

from parboard.domain.accountability.crews import SetHeadCount
from parboard.domain.accountability.crossing import SayStayedOutside
from parboard.domain.accountability.en_route import ReportEnRoute
from parboard.domain.accountability.gestures import is_on_the_board, opened_as
from parboard.domain.accountability.joining import JoinCrew
from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.accountability.on_deck import (
    StandOutside,
    crew_standing,
    has_a_deck,
)
from parboard.domain.accountability.places import AT_THE_RIG
from parboard.domain.accountability.presumption import ReportSeenOutside
from parboard.domain.accountability.sending import MoveTag
from parboard.domain.accountability.splits import RejoinCrew
from parboard.domain.accountability.units import Arrive, ClearUnit, crew_unknown
from parboard.domain.model.gains import spoken_for
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import is_person, ranked_name, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import CANCELLED, Unit
from parboard.domain.model.terms import Apart, Standing
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.safety.air import ChangeCylinder, ReportLowAir, SwitchAir
from parboard.domain.safety.answers import (
    AnswerCount,
    ConfirmPerson,
    ReportMissing,
    ReportNoAnswer,
)
from parboard.domain.safety.backup import MarkStandby, is_on_deck
from parboard.domain.safety.mayday import NameMayday, mayday_for
from parboard.domain.safety.par import is_unconfirmed
from parboard.domain.safety.unaccounted import in_an_open_mayday
from parboard.ui.board.button_strip import StripItem
from parboard.ui.board.layout.geometry import Box
from parboard.ui.dock.choices import RelievePage, SendPage, TaskPage
from parboard.ui.dock.page import (
    BOTTOM_ROW,
    LEFT_EDGE,
    RIGHT_EDGE,
    ROW_HEIGHT,
    TOP_ROW,
    DockPage,
    Offer,
    TurnTo,
    dock_page,
    row,
    words,
)
from parboard.ui.pages import CrewPage, Navigator, Page, ShowCrew, ShowInjury
from parboard.ui.session import Session
from parboard.ui.widgets.theme import LEFT, RIGHT

_NAMES_START, _NAMES_END = 92, 850
_COUNTS_START, _COUNTS_END = 950, 1268
_ACTIONS_END = 1180
_FRESH_FOR = 20
_USUAL_NAMES, _MOST_NAMES, _COUNTS, _ACTIONS = 5, 10, 6, 10


class PickedPage(DockPage):
    tone = "chosen"

    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, subject: Subject
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self.picked = opened_as(self.state, subject)
        self.confirms = not is_person(self.picked)
        self._opened_on, self._opened_at = session.journal, session.moment.now

    @property
    def is_stale(self) -> bool:
        """Whether a crew inside has been open so long that a tap may not be meant for
        it.
        """
        is_old = (
            self.session.journal is not self._opened_on
            or self.session.moment.now - self._opened_at > _FRESH_FOR
        )
        return is_old and any(
            each.inside for each in spoken_for(self.state, self.picked)
        )

    def still_applies(self) -> bool:
        return is_on_the_board(self.state, self.picked)

    @property
    def _unit(self) -> Unit:
        return self.state.unit(
            self.state.person(self.picked).unit
            if is_person(self.picked)
            else self.picked
        )

    def items(self) -> list[StripItem]:
        state, unit = self.state, self._unit
        if is_person(self.picked):
            people = state.tags([self.picked])
            actions = self._for_person(people[0])
        else:
            people = state.riders(unit)
            actions = self._for_crew(unit, people)
        hint = "drag, or Send to…" if state.par else "tap a place to move"
        if unit.team and not is_person(self.picked):
            hint = (
                "Send to… moves it alone"
                if state.par
                else "tap a place to move it alone"
            )
        if people and people[0].inside and not state.par and not unit.team:
            hint = "tap where; outside is OUT"
        if people and people[0].missing:
            hint = "missing"
        title = StripItem(
            Box(LEFT_EDGE + 3, TOP_ROW, _NAMES_START - 12, ROW_HEIGHT),
            unit.name,
            size=24,
            align=LEFT,
        )
        return [
            title,
            words(
                sentence_case(hint), LEFT_EDGE, _NAMES_START - 4, BOTTOM_ROW
            )._replace(size=12),
            *self._names(unit),
            *(
                self._query()
                if people and people[0].maybe_inside and not state.par
                else self._counts(unit)
            ),
            self.done(),
            *row(BOTTOM_ROW, _NAMES_START, _ACTIONS_END, actions, _ACTIONS),
            *row(BOTTOM_ROW, _ACTIONS_END + 12, RIGHT_EDGE, [self._mayday(people)]),
        ]

    def _name(self, person: Person) -> Offer:
        state = self.state
        chosen = person.id == self.picked
        if person.missing:
            tone, detail = "missing", f"MISSING, {person.place}"
        else:
            tone = "asked" if chosen else "plain"
            detail = joined(
                person.place if person.apart else "",
                "to answer" if is_unconfirmed(state, person) else "",
            )
        subject = self._unit.id if chosen else person.id
        return Offer(
            ranked_name(state, person),
            self.opening(PickedPage, subject),
            tone,
            detail,
            carries=person.id,
        )

    def _names(self, unit: Unit) -> list[StripItem]:
        crew = [
            person
            for person in self.state.crew(unit)
            if not person.stand_in and person.apart != Apart.GONE
        ]
        offers = list(map(self._name, crew))
        if len(offers) > _MOST_NAMES:
            offers[_MOST_NAMES - 1 :] = [
                Offer("All names…", self.showing(ShowCrew(unit.id)), "notice")
            ]
        elif crew_unknown(self.state, unit) or not all(
            person.rider.last for person in crew
        ):
            offers.append(
                Offer(
                    "Enter names…",
                    self.showing(ShowCrew(unit.id, CrewPage.RIDERS)),
                    "notice",
                )
            )
        return row(TOP_ROW, _NAMES_START, _NAMES_END, offers, _USUAL_NAMES)

    def _counts(self, unit: Unit) -> list[StripItem]:
        state = self.state
        size = len(self.state.riders(unit))
        unknown = crew_unknown(state, unit)
        if is_person(self.picked) or not (unknown or (unit.place and size)):
            return []
        first = 1 if size < _COUNTS else size - 3
        disputed = {person.disputed_count for person in state.riders(unit)} - {None}
        offers = []
        for heads in range(first, first + _COUNTS):
            if unknown and not (state.par and unit.place):
                offers.append(Offer(str(heads), SetHeadCount(unit.name, heads)))
            elif (heads == size or unknown) and not disputed:
                answer = self.then_close(AnswerCount(unit.id, heads))
                offers.append(
                    Offer(str(heads), answer, "plain" if unknown else "chosen")
                )
            else:
                # This count is wrong, so the page stays open for it to be settled name
                # by name.
                offers.append(
                    Offer(
                        str(heads),
                        AnswerCount(unit.id, heads),
                        "warning" if heads in disputed else "plain",
                    )
                )
        asks_crew_size = unknown and not (state.par and unit.place)
        question = "How many ride?" if asks_crew_size else "Tap the count they give"
        label = words(question, _NAMES_END + 2, _COUNTS_START - 4)
        return [
            label._replace(size=13, align=RIGHT),
            *row(TOP_ROW, _COUNTS_START, _COUNTS_END, offers),
        ]

    def _crossing(self, first: Person) -> Offer:
        if first.place == self.state.settings.rehab_name:
            return Offer("Take vitals…", self.then_close(self.showing(Page.REHAB)))
        crossing = self.then_close(MarkInside(self.picked, not first.inside))
        return Offer("Reports out" if first.inside else "Mark inside", crossing)

    def _query(self) -> list[StripItem]:
        answers = [
            Offer(
                "Mark inside",
                self.then_close(MarkInside(self.picked, inside=True)),
                "hazard",
            ),
            Offer("Stayed outside", self.then_close(SayStayedOutside(self.picked))),
        ]
        label = words("Did they go in?", _NAMES_END + 2, _COUNTS_START - 4)
        return [
            label._replace(size=13, align=RIGHT),
            *row(TOP_ROW, _COUNTS_START, _COUNTS_END, answers),
        ]

    def _standby(self, people: list[Person]) -> Offer | None:
        if people[0].inside:
            off = people[0].air.since is None
            return Offer(
                "Mark on air" if off else "Mark off air",
                self.then_close(SwitchAir(not off, self.picked)),
            )
        if people[0].visit or is_on_deck(self.state, people[0]):
            return None
        standing = all(person.standby for person in people)
        return Offer(
            "End standby" if standing else "Stand by",
            self.then_close(MarkStandby(self.picked, not standing)),
        )

    def _rotating(self, unit: Unit, people: list[Person]) -> Offer | None:
        if not has_a_deck(self.state, unit.place) or crew_standing(self.state, unit):
            return None
        if unit.inside or any(person.air.total for person in people):
            return Offer(
                "Recycle", self.then_close(StandOutside(unit.id, Standing.RECYCLING))
            )
        return Offer("Put on deck", self.then_close(StandOutside(unit.id)))

    def _low_air(self, people: list[Person]) -> Offer | None:
        if all(person.air.since is None for person in people):
            return None
        return Offer(
            "Log low air", self.then_close(ReportLowAir(self.picked)), "warning"
        )

    def _no_answer(self, people: list[Person]) -> Offer:
        calls = max(person.unanswered for person in people)
        return Offer(
            "Log no answer",
            ReportNoAnswer(self.picked),
            "warning",
            f"{calls} so far" if calls else "",
        )

    def _for_crew(self, unit: Unit, people: list[Person]) -> list[Offer | None]:
        send = Offer("Send to…", self.opening(SendPage, unit.id))
        more = Offer("More…", self.showing(ShowCrew(unit.id)))
        if not unit.place:
            arrive = Offer("Mark arrived", self.then_close(Arrive(unit.name)), "good")
            return [
                arrive,
                None
                if unit.en_route_at
                else Offer("Mark en route", ReportEnRoute(unit.name)),
                None,
                send,
                None,
                None,
                None,
                None,
                None,
                Offer("Cancel the unit", ClearUnit(unit.id, CANCELLED)),
                more,
            ]
        release = Offer("Release", ClearUnit(unit.id))
        if not people:
            return [None, None, None, send, None, None, None, None, None, release, more]
        regroup = None
        if unit.parent:
            regroup = Offer(
                "Rejoin", RejoinCrew(unit.id, self.state.unit(unit.parent).id)
            )
        elif len(people) > 1:
            regroup = Offer("Split…", self.showing(ShowCrew(unit.id, CrewPage.SPLIT)))
        return [
            Offer("Give a task…", self.opening(TaskPage, unit.id)),
            self._crossing(people[0]),
            Offer("New cylinders", self.then_close(ChangeCylinder(unit.id))),
            send,
            regroup,
            self._standby(people),
            self._no_answer(people),
            Offer("Relieve…", self.opening(RelievePage, unit.id)),
            self._rotating(unit, people),
            self._low_air(people),
            release,
            more,
        ]

    def _for_person(self, person: Person) -> list[Offer | None]:
        unit = self._unit
        more = Offer("More…", self.showing(ShowCrew(person.id)))
        if person.missing:
            found = Offer("Report found", ConfirmPerson(person.id), "good")
            seen = (
                Offer("Report seen outside", ReportSeenOutside(person.id))
                if person.carried_to
                else None
            )
            # Not in the place of Confirm by name, which the hand is repeating just
            # then.
            return [None, None, None, found, seen, None, None, None, None, more]
        if not person.place:
            return [*[None] * (_ACTIONS - 1), more]
        if person.apart:
            regroup = Offer(
                f"Rejoin {unit.name}", self.then_close(JoinCrew(person.id, unit.id))
            )
        else:
            regroup = Offer(
                "Leave at the rig", self.then_close(MoveTag(person.id, AT_THE_RIG))
            )
        stays = None
        if person.inside and not person.apart:
            keep = self.then_close(MoveTag(person.id, person.place, person.task))
            stays = Offer("Keep inside", keep, "hazard", "if the crew goes")
        return [
            Offer("Give a task…", self.opening(TaskPage, person.id)),
            self._crossing(person),
            Offer("New cylinder", self.then_close(ChangeCylinder(person.id))),
            Offer("Send to…", self.opening(SendPage, person.id)),
            regroup,
            Offer("Confirm by name", partial(self._confirm, person), "asked"),
            self._no_answer([person]),
            Offer("Report missing", ReportMissing((person.id,)), "warning"),
            Offer(
                "Report injury…", self.then_close(self.showing(ShowInjury(person.id)))
            ),
            stays,
            more,
        ]

    def _confirm(self, person: Person) -> None:
        """Confirms one member. The page stays open while any of the crew owes an
        answer.
        """
        if self.session.do(ConfirmPerson(person.id)):
            owed = [
                each
                for each in self.state.riders(self._unit)
                if is_unconfirmed(self.state, each)
            ]
            if owed:
                self.turn_to(dock_page(PickedPage, self._unit.id))
            else:
                self.close()

    def _mayday(self, people: list[Person]) -> Offer | None:
        state = self.state
        name = subject_name(self.state, self.picked)
        if not people or all(in_an_open_mayday(state, person) for person in people):
            return None
        command = mayday_for(state, (self.picked,))
        if isinstance(command, NameMayday):
            return Offer(
                "Name as the caller",
                self.then_close(command),
                "danger",
                f"{name}, Mayday {command.number}",
            )
        return Offer("Call a Mayday", self.then_close(command), "danger", f"for {name}")
