"""The top of the window: the incident, its totals, and the buttons that
are always there.
"""

from functools import partial

from PySide6.QtWidgets import QWidget

from parboard.domain.model.incident import elapsed, incident_name
from parboard.domain.model.terms import Occasion, Strategy
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.search.victims import count_out, counted_once, unresolved
from parboard.faces.header import head_counts, kind_label, par_label
from parboard.faces.lengths import length
from parboard.faces.moment import Moment
from parboard.ui.board.button_strip import ButtonStrip, StripItem
from parboard.ui.board.layout.geometry import Box
from parboard.ui.pages import Action, Navigator, Page
from parboard.ui.session import CommandOrAction, Session
from parboard.ui.widgets.theme import LEFT

_TITLE = Box(4, 3, 296, 46)
_KIND = Box(304, 4, 106, 44)
_FIGURES_START, _FIGURE_WIDTH = 412, 75
_VICTIMS = Box(716, 4, 96, 44)
_STRATEGY = Box(818, 4, 124, 44)
_PAR = Box(950, 4, 146, 44)
EVACUATE = Box(1104, 4, 116, 44)
MAYDAY = Box(1228, 4, 132, 44)


def _size(figure: str) -> int:
    """The type size at which a figure fits. A long elapsed time needs a smaller one."""
    return min(25, _FIGURE_WIDTH * 7 // (4 * len(figure)))


class Header(ButtonStrip):
    def __init__(
        self, session: Session, navigator: Navigator | None, parent: QWidget
    ) -> None:
        """With no navigator it is view-only."""
        super().__init__("header", session.attempt, parent)
        self._session, self._navigator = session, navigator
        self.replayed: Moment | None = None

    @property
    def _moment(self) -> Moment:
        return self.replayed or self._session.moment

    def _asking(self, destination: Page | Action) -> CommandOrAction | None:
        # MAYDAY is never taken away.
        is_offered = destination == Action.MAYDAY or not self.replayed
        return (
            partial(self._navigator.act, destination)
            if self._navigator and is_offered
            else None
        )

    def _what_it_is(self) -> str:
        session, occasion = self._session, self._moment.state.occasion
        marks = ["REPLAY"] if self.replayed else []
        if occasion != Occasion.REAL:
            marks.append(occasion.upper())
        elif session.practice and not marks:
            marks.append("PRACTICE")
        if session.recorder and session.recorder.header.copy_of:
            marks.append("COPY")
        return " ".join(marks)

    def _saved(self) -> str:
        session = self._session
        if session.recorder is None or self._navigator is None or self.replayed:
            return ""
        return (
            "NOT SAVED"
            if session.recorder.problem
            else f"saved {session.moment.time(session.recorder.saved_at)}"
        )

    def _title(self) -> StripItem:
        state = self._moment.state
        if state.started is None:
            return StripItem(_TITLE.inset(6, 0), "PAR Board", size=22, align=LEFT)
        title = joined(self._what_it_is(), incident_name(state), by=": ")
        address = state.facts.get("address", "")[:36] or "No address yet"
        details = joined(self._saved(), state.alarm_name, address, by=" · ")
        return StripItem(
            _TITLE,
            title,
            self._asking(Page.DETAILS),
            "header",
            21,
            details,
            LEFT,
            key="title",
        )

    def _kind(self) -> StripItem:
        text, tone, _ = kind_label(self._moment.state)
        does = (
            self._asking(Page.KIND_OF_CALL)
            if self._moment.state.terminated is None
            else None
        )
        return StripItem(_KIND, text, does, tone if does else "header", 14, key="kind")

    def _figures(self) -> list[StripItem]:
        moment = self._moment
        figures = {
            "elapsed": length(elapsed(moment.state, moment.now)),
            **head_counts(moment.state),
        }
        return [
            StripItem(
                Box(_FIGURES_START + at * _FIGURE_WIDTH, 2, _FIGURE_WIDTH, 48),
                figure,
                size=_size(figure),
                detail=caption,
            )
            for at, (caption, figure) in enumerate(figures.items())
        ]

    def _victims(self) -> StripItem:
        """The Victims button.

        It shows even with no victim, as the way to report one while the dock is busy.
        """
        state = self._moment.state
        does = self._asking(Page.VICTIMS)
        tone = "victim" if does and unresolved(state) else "header"
        if not state.victims:
            return StripItem(
                _VICTIMS, "Victims", does, tone, 19, "none reported", key="victims"
            )
        return StripItem(
            _VICTIMS,
            f"{count_out(state)} of {len(counted_once(state))}",
            does,
            tone,
            23,
            "victims out",
            key="victims",
        )

    def _par(self) -> StripItem:
        text, tone, _ = par_label(self._moment.state, self._moment.now)
        does = self._asking(Action.PAR)
        return StripItem(_PAR, text, does, tone if does else "plain", 17, key="PAR")

    def refresh(self) -> None:
        state = self._moment.state
        items = [self._title()]
        if state.started is not None and (
            self.replayed or not self._session.is_debriefing
        ):
            items += [self._kind(), *self._figures(), self._victims()]
        if state.started is not None and state.terminated is None:
            does = self._asking(Page.STRATEGY)
            # The strategy is a state, so it must not look like the two order buttons
            # beside it.
            word = (
                state.strategy.upper()
                if state.strategy == Strategy.DEFENSIVE
                else sentence_case(state.strategy)
            )
            strategy = StripItem(
                _STRATEGY, word, does, "header", 19, "strategy", key="strategy"
            )
            items += [
                strategy if state.strategy else StripItem(_STRATEGY, "Strategy", does),
                self._par(),
            ]
            if self._navigator and not self.replayed:
                items.append(
                    StripItem(
                        EVACUATE,
                        "EVACUATE",
                        self._asking(Action.EVACUATE),
                        "warning",
                        17,
                        grave=True,
                    )
                )
        self.show_items([*items, *self._mayday()])

    def _mayday(self) -> list[StripItem]:
        return (
            [StripItem(MAYDAY, "MAYDAY", self._asking(Action.MAYDAY), "danger", 20)]
            if self._navigator
            else []
        )

    def show_only_mayday(self) -> None:
        self.show_items(self._mayday())
