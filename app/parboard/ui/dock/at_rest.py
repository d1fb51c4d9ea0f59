"""The dock at rest: the last entry and what may follow it, and the benchmarks."""

from functools import partial
from textwrap import shorten

from parboard.domain.accountability.kinds import (
    ChooseTemplate,
    is_routine,
    may_be_a_fire,
)
from parboard.domain.accountability.lists import ListChanged
from parboard.domain.ics.tactics import (
    ReachBenchmark,
    likeliest_benchmarks,
)
from parboard.domain.ics.termination import Terminate, loose_ends
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.state import DISPATCHED
from parboard.domain.model.terms import ListKind
from parboard.domain.model.words import joined, listed, sentence_case
from parboard.domain.safety.par import StartPar, owed_from_hazard_zone, unconfirmed
from parboard.domain.search.building import is_contradicted
from parboard.domain.search.searches import SearchAdvanced
from parboard.domain.search.victims import has_a_marker
from parboard.resources import kinds_of_call
from parboard.ui.board.button_strip import StripItem
from parboard.ui.board.layout.room_needed import template_of
from parboard.ui.dock.choices import TaskPage
from parboard.ui.dock.follow_ups import (
    FOLLOW_UP_SECONDS,
    follow_ups,
    last_move,
    moved_by,
    relieved_by,
    times_back,
)
from parboard.ui.dock.page import (
    BOTH_ROWS,
    BOTTOM_ROW,
    LEFT_EDGE,
    RIGHT_EDGE,
    TOP_ROW,
    DockPage,
    Offer,
    TurnTo,
    row,
    words,
)
from parboard.ui.pages import Action, Navigator, Page, ShowSearch
from parboard.ui.session import Session

_TEXT_ENDS, _OFFERS_END = 330, 950
_MOST_OFFERS, _MOST_BENCHMARKS = 4, 10
_TIMES_START, _TIMES_END = 236, 440
_FIRES = ("house", "commercial", "high-rise")


def _lists_a_hazard(entry: Entry) -> bool:
    return any(
        isinstance(each, ListChanged) and each.kind == ListKind.HAZARD and each.listed
        for each in entry.events
    )


class AtRestPage(DockPage):
    confirms = True

    def __init__(self, session: Session, navigator: Navigator, turn_to: TurnTo) -> None:
        super().__init__(session, navigator, turn_to)
        self._journal: Journal | None = None
        self._follow_ups: list[StripItem] = []

    def items(self) -> list[StripItem]:
        state = self.state
        if state.par:
            top = self._par()
        elif self._is_still_dispatching():
            top = self._first_alarm()
        else:
            offers = self._offers()
            top = [
                words(
                    self._last_entry(),
                    LEFT_EDGE,
                    offers[0].box.x - 4 if offers else _OFFERS_END,
                ),
                *offers,
            ]
        always = [
            Offer("Report victim", partial(self.navigator.act, Action.REPORT_VICTIM)),
            Offer("Search…", self.showing(Page.SEARCH)),
            self._hazards(),
            Offer("Call next alarm", self._next_alarm),
        ]
        return [
            *top,
            *row(TOP_ROW, _OFFERS_END + 14, RIGHT_EDGE, always),
            *self._bottom_row(),
        ]

    def _hazards(self) -> Offer:
        """The Hazard button, with the latest hazard on it.

        A hazard that names no place is drawn nowhere else.
        """
        hazards = self.state.lists.get(ListKind.HAZARD, ())
        latest = hazards[-1][:40] if hazards else ""
        return Offer(
            "Hazard…",
            self.showing(Page.STRATEGY),
            "unsaved" if hazards else "plain",
            latest,
        )

    def _is_still_dispatching(self) -> bool:
        """Whether to keep offering the usual units.

        When units are dispatched one tap at a time, the rest stay on offer until one
        arrives.
        """
        units = self.state.passports()
        are_coming = all(
            unit.status == DISPATCHED and unit.en_route_at is None for unit in units
        )
        if not (units and are_coming):
            return not units
        from parboard.ui.dock.dispatching import usual_units

        return len(units) < len(usual_units(self.session))

    def _last_entry(self) -> str:
        entry = self.session.last_entry
        return (
            (
                f"{self.session.moment.time(entry.at)}  "
                f"{shorten(entry.text, 200, placeholder='…')}"
            )
            if entry
            else ""
        )

    def _offers(self) -> list[StripItem]:
        session, entry = self.session, self.session.last_entry
        if (
            entry
            and isinstance(search := entry.events[0], SearchAdvanced)
            and not moved_by(entry)
        ):
            change = Offer(
                "Name the crew, or change it…",
                self.showing(ShowSearch(search.place)),
                "chosen",
            )
            is_fresh = session.moment.now - entry.at <= FOLLOW_UP_SECONDS
            return (
                row(TOP_ROW, _TEXT_ENDS + 4, _OFFERS_END, [change], _MOST_OFFERS)
                if is_fresh
                else []
            )
        if (
            entry
            and _lists_a_hazard(entry)
            and session.moment.now - entry.at <= FOLLOW_UP_SECONDS
        ):
            return row(
                TOP_ROW,
                _TEXT_ENDS + 4,
                _OFFERS_END,
                [Offer("Start a PAR", StartPar(), "chosen")],
                _MOST_OFFERS,
            )
        move = last_move(session.journal, session.moment.now)
        if move and self._journal is not session.journal:
            self._journal, self._follow_ups = session.journal, self._following(move)
        return self._follow_ups if move else []

    def _following(self, move: Entry) -> list[StripItem]:
        session = self.session
        times = [
            Offer(each.label, partial(session.do, each.command))
            for each in times_back(move)
        ]
        offers = [
            Offer(each.label, partial(session.do, each.command, each.at), "chosen")
            for each in follow_ups(session.journal, move)
        ]
        # A relieving crew has already taken over the task of the crew that it relieved.
        if not relieved_by(move):
            offers.insert(
                0,
                Offer("Give a task…", self.opening(TaskPage, moved_by(move)), "chosen"),
            )
        return [
            *row(TOP_ROW, _TIMES_START, _TIMES_END, times),
            *row(
                TOP_ROW,
                _TIMES_END + 10,
                _OFFERS_END,
                offers[:_MOST_OFFERS],
                _MOST_OFFERS,
            ),
        ]

    def _par(self) -> list[StripItem]:
        state = self.state
        left = len(unconfirmed(state))
        inside = len(owed_from_hazard_zone(state))
        title = joined("PAR", listed(state.par.places if state.par else ()), by=" of ")
        summary = f"{title}: {left} to answer"
        if inside:
            summary = f"{summary}, {inside} who have been inside"
        offers = [
            Offer(
                "Log a wrong count…",
                self.opening(OtherAnswerPage),
                "chosen",
                "or missing, or no answer",
            ),
            Offer("List who is left…", self.showing(Page.ROLL)),
            Offer("Ask everyone again", StartPar()),
        ]
        answered = state.par and state.par.answers
        detail = (
            self._last_entry()
            if answered
            else "Tap the top of a blue passport as its crew gives that count"
        )
        text = words(summary, LEFT_EDGE, _TEXT_ENDS + 140)._replace(detail=detail)
        return [text, *row(TOP_ROW, _TEXT_ENDS + 146, _OFFERS_END, offers)]

    def _first_alarm(self) -> list[StripItem]:
        from parboard.ui.dock.dispatching import first_alarm_row

        return first_alarm_row(self.session, self.showing(Page.ADD_UNIT), _OFFERS_END)

    def _next_alarm(self) -> bool:
        from parboard.ui.dock.dispatching import call_next_alarm

        return call_next_alarm(self.session)

    def _bottom_row(self) -> list[StripItem]:
        state = self.state
        names = likeliest_benchmarks(state, template_of(state), _MOST_BENCHMARKS)
        others = []
        if may_be_a_fire(state):
            fires = [
                kinds_of_call(self.session.on_duty, hidden_too=True)[key]
                for key in _FIRES
            ]
            names = [
                key
                for key in likeliest_benchmarks(state, fires[0], _MOST_BENCHMARKS)
                if key != Benchmark.SIZE_UP
            ]
            others = [
                Offer(f"{kind.name} board", ChooseTemplate(kind), "warning")
                for kind in fires
            ]
        elif len(names) < _MOST_BENCHMARKS:
            others = [self._ending()]
        offers: list[Offer | None] = [
            *self._benchmarks(names[: _MOST_BENCHMARKS - len(others)])
        ]
        offers += [None] * (_MOST_BENCHMARKS - len(offers) - len(others))
        return row(BOTTOM_ROW, LEFT_EDGE, RIGHT_EDGE, [*offers, *others])

    def _ending(self) -> Offer:
        """With nothing left open, a routine call ends in one tap."""
        state = self.state
        is_open = loose_ends(state, self.session.moment.now) or any(
            map(has_a_marker, state.victims.values())
        )
        if is_open or state.inside() or not (state.units and is_routine(state)):
            return Offer("Terminate…", self.showing(Page.TERMINATE))
        return Offer("Terminate", Terminate(), "notice", "releases everyone")

    def _benchmarks(self, names: list[str]) -> list[Offer]:
        state, moment = self.state, self.session.moment
        offers = []
        for name in names:
            label = sentence_case(benchmarks(state).name(name))
            if name in state.benchmarks:
                stamped = moment.time(state.benchmarks[name])
                tone = "good"
                if is_contradicted(state, name):
                    stamped, tone = f"{stamped}, but not all", "warning"
                offers.append(
                    Offer(label, self.opening(StampedPage, name), tone, stamped)
                )
            else:
                offers.append(Offer(label, ReachBenchmark(name)))
        return offers


class StampedPage(DockPage):
    """Opens on a second tap on a benchmark, instead of stamping it again.

    Stamping "under control" again would open another PAR.
    """

    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, name: str
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self._name = name

    def still_applies(self) -> bool:
        return self._name in self.state.benchmarks

    def items(self) -> list[StripItem]:
        stamped = self.session.moment.time(self.state.benchmarks[self._name])
        offers = [
            Offer("Stamp it again", self.then_close(ReachBenchmark(self._name))),
            Offer("Correct it in the log…", self.then_close(self.showing(Page.LOG))),
        ]
        text = words(
            f"{sentence_case(benchmarks(self.state).name(self._name))} was stamped "
            f"at {stamped}.",
            LEFT_EDGE,
            _TEXT_ENDS,
        )
        return [
            text,
            *row(TOP_ROW, _TEXT_ENDS + 4, _OFFERS_END, offers, _MOST_OFFERS),
            self.done("Back"),
        ]


class OtherAnswerPage(DockPage):
    """During a PAR, opens a crew whose passport is folded and so has no name to tap."""

    taps_answer = False

    def still_applies(self) -> bool:
        return self.state.par is not None

    def items(self) -> list[StripItem]:
        text = (
            "Tap the crew that gave a wrong count, has someone missing, "
            "or does not answer."
        )
        return [
            words(text, LEFT_EDGE, _OFFERS_END, height=BOTH_ROWS),
            self.done("Back"),
        ]
