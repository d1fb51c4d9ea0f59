"""The dock while a line is being typed, and once the incident is over."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from parboard.domain.model.incident import Reopen
from parboard.ui.board.button_strip import StripItem
from parboard.ui.board.tiles import Outline
from parboard.ui.dock.page import (
    BOTH_ROWS,
    BOTTOM_ROW,
    LEFT_EDGE,
    RIGHT_EDGE,
    ROW_HEIGHT,
    DockPage,
    Offer,
    TurnTo,
    row,
    words,
)
from parboard.ui.pages import Action, Navigator, Page
from parboard.ui.session import CommandOrAction, Session

_COMPLETIONS, _READINGS = 6, 3
_NOTE_STARTS = 1200


class TypingPage(DockPage):
    """Says what Enter will do, and offers the names that fit, or what an unsure line
    may mean.
    """

    confirms = True

    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, hint: "Hint"
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self.hint, self.tone, self.outline = hint, hint.tone, hint.outline

    def items(self) -> list[StripItem]:
        offers = [
            Offer(
                name,
                partial(self.navigator.suggest_line, line),
                "plain" if index else "asked",
            )
            for index, (name, line) in enumerate(self.hint.completions)
        ]
        readings = [
            Offer(label[:160], does, "chosen") for label, does in self.hint.readings
        ]
        note = [Offer("Keep as a note (F12)", self.hint.note)] if self.hint.note else []
        height = ROW_HEIGHT if offers or readings else BOTH_ROWS
        right = _NOTE_STARTS - 4 if note and height == BOTH_ROWS else RIGHT_EDGE
        return [
            words(self.hint.text[:500], LEFT_EDGE, right, height=height)._replace(
                size=18
            ),
            *row(
                BOTTOM_ROW,
                LEFT_EDGE,
                _NOTE_STARTS - 4,
                readings or offers,
                _READINGS if readings else _COMPLETIONS,
            ),
            *row(BOTTOM_ROW, _NOTE_STARTS, RIGHT_EDGE, note),
        ]


class Hint(NamedTuple):
    """What the dock shows for the line being typed.

    Each completion is a name, and the whole line with that name in it.
    """

    text: str = ""
    tone: str = "notice"
    completions: Sequence[tuple[str, str]] = ()
    # What an unsure line may mean, and what a tap on that does.
    readings: Sequence[tuple[str, CommandOrAction]] = ()
    note: CommandOrAction | None = None
    outline: Outline = Outline()


class EndedPage(DockPage):
    def items(self) -> list[StripItem]:
        ended = self.state.terminated
        if ended is None:
            return []
        text = (
            "Command was terminated at "
            f"{self.session.moment.time(ended, '%H:%M on %m/%d/%Y')}."
        )
        offers = [
            Offer("Finish the report…", self.showing(Page.FINISH), "chosen"),
            Offer("Print the report…", self.showing(Page.PRINT)),
            Offer("Replay", partial(self.navigator.act, Action.REPLAY)),
            Offer("Reopen: a rekindle", Reopen()),
            Offer(
                "Go to the start screen",
                partial(self.navigator.act, Action.START_SCREEN),
            ),
        ]
        return [
            words(text, LEFT_EDGE, RIGHT_EDGE)._replace(size=18),
            *row(BOTTOM_ROW, LEFT_EDGE, RIGHT_EDGE, offers, 6),
        ]
