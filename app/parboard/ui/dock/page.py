"""What a page of the dock is, and the measures that they share."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Concatenate, NamedTuple, ParamSpec, Protocol

from parboard.domain.model.ids import NOBODY, PersonId, Subject
from parboard.domain.model.state import State
from parboard.ui.board.button_strip import StripItem
from parboard.ui.board.layout.geometry import Box
from parboard.ui.board.tiles import Outline
from parboard.ui.cautions import WrappedAction
from parboard.ui.pages import Navigator, PageRequest
from parboard.ui.session import CommandOrAction, Session
from parboard.ui.widgets.theme import LEFT

P = ParamSpec("P")

ROW_HEIGHT = 44
TOP_ROW, BOTTOM_ROW = 3, 49
BOTH_ROWS = BOTTOM_ROW + ROW_HEIGHT - TOP_ROW
LEFT_EDGE, RIGHT_EDGE = 5, 1361
_GAP = 4


class Offer(NamedTuple):
    """A button that is yet to be given its box."""

    text: str
    does: CommandOrAction | None
    tone: str = "plain"
    detail: str = ""
    carries: Subject = NOBODY


def row(
    top: float,
    left: float,
    right: float,
    choices: Sequence[Offer | None],
    columns: int = 0,
) -> list[StripItem]:
    """Lays buttons out in equal columns.

    None leaves a gap, so that each choice is always in the same place.
    """
    pitch = (right - left + _GAP) / max(1, columns, len(choices))
    return [
        StripItem(
            Box(left + index * pitch, top, pitch - _GAP, ROW_HEIGHT),
            choice.text,
            choice.does,
            choice.tone,
            size=15 if pitch > 125 else 14,
            detail=choice.detail,
            carries=choice.carries,
        )
        for index, choice in enumerate(choices)
        if choice
    ]


def two_rows(
    left: float, right: float, choices: Sequence[Offer | None], columns: int
) -> list[StripItem]:
    top, bottom = choices[:columns], choices[columns : 2 * columns]
    return row(TOP_ROW, left, right, top, columns) + row(
        BOTTOM_ROW, left, right, bottom, columns
    )


def words(
    text: str,
    left: float,
    right: float,
    top: float = TOP_ROW,
    height: float = ROW_HEIGHT,
) -> StripItem:
    return StripItem(Box(left + 4, top, right - left - 4, height), text, align=LEFT)


class DockPage:
    tone = "zone"
    # While the page shows, a tap on a place moves `picked` there, and a tap on a name
    # gives the caller of the Mayday numbered `naming`.
    picked: Subject = NOBODY
    naming = 0
    # Callers who were named by mistake, and whom the next tapped name replaces.
    misnamed: tuple[PersonId, ...] = ()
    # The victim whose marker is outlined.
    victim = ""
    # `taps_answer`: passports show that they owe the PAR an answer. `confirms`: a tap
    # on one gives that answer. A page that asks which crew must not confirm the crew
    # that is tapped.
    taps_answer, confirms = True, False
    outline = Outline()

    def __init__(
        self, session: Session, navigator: Navigator, turn_to: "TurnTo"
    ) -> None:
        self.session, self.navigator, self.turn_to = session, navigator, turn_to

    @property
    def state(self) -> State:
        return self.session.state

    def still_applies(self) -> bool:
        """Whether the page still applies. The dock closes one that does not."""
        return True

    def items(self) -> list[StripItem]:
        raise NotImplementedError

    def opening(
        self, kind: "PageClass[P]", *args: P.args, **kwargs: P.kwargs
    ) -> CommandOrAction:
        """An action that turns the dock to another page."""
        return partial(self.turn_to, dock_page(kind, *args, **kwargs))

    def showing(self, request: PageRequest) -> CommandOrAction:
        """An action that opens a panel."""
        return partial(self.navigator.show, request)

    def close(self) -> None:
        self.turn_to(None)

    def then_close(self, doing: CommandOrAction) -> CommandOrAction:
        def run() -> bool:
            # Closed first, since what is done may call for a page of its own.
            self.close()
            return self.session.attempt(doing)

        return WrappedAction(doing, run)

    def done(self, text: str = "Done") -> StripItem:
        return StripItem(
            Box(RIGHT_EDGE - 88, TOP_ROW, 88, ROW_HEIGHT), text, self.close
        )


class TurnTo(Protocol):
    def __call__(self, make_page: "MakePage | None") -> None:
        """Shows that page. None goes back to the page that the situation calls for."""


# Every page's constructor takes these three first. P stands for what follows them.
PageClass = Callable[Concatenate[Session, Navigator, TurnTo, P], DockPage]
MakePage = Callable[[Session, Navigator, TurnTo], DockPage]


def dock_page(kind: PageClass[P], *args: P.args, **kwargs: P.kwargs) -> MakePage:
    """Binds a page to its own arguments, which mypy checks against its constructor."""

    def make(session: Session, navigator: Navigator, turn_to: TurnTo) -> DockPage:
        return kind(session, navigator, turn_to, *args, **kwargs)

    return make
