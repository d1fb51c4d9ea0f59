"""The things that stand on the paper board.

Their measures are in ems, so that all of it shrinks with the type.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple, Protocol

from parboard.domain.model.words import joined
from parboard.reports.paper import LEADING, Page
from parboard.reports.typeface import width, wrap

BLACK, WHITE = "#000000", "#ffffff"
PALE_GREY, GREY = "#eeeeee", "#d2d2d2"
THIN, HEAVY = 0.06, 0.18
PADDING = 0.25
SMALL_TYPE = 0.8
_BASELINE = 0.92
_TICK_BOX = 0.9
_BETWEEN_TAGS = 0.12
_MARKER_POINT = 0.7
_MOST_FOR_A_MARK = 0.6
_MOST_SQUEEZE = 0.75


class Spot(NamedTuple):
    """Where something is drawn, and in what size of type.

    It takes the height that it needs.
    """

    left: float
    top: float
    width: float
    size: float

    @property
    def right(self) -> float:
        return self.left + self.width

    def at(self, top: float) -> "Spot":
        return self._replace(top=top)

    def less(self, left: float = 0, right: float = 0) -> "Spot":
        return self._replace(left=self.left + left, width=self.width - left - right)

    def padded(self, ems: float = PADDING) -> "Spot":
        return self.less(ems * self.size, ems * self.size)

    def small(self) -> "Spot":
        return self._replace(size=self.size * SMALL_TYPE)


class Piece(Hashable, Protocol):
    def draw(self, page: Page, spot: Spot) -> float:
        """Returns where it ends, down the page."""


def height_of(piece: Piece, room: float, size: float) -> float:
    return piece.draw(Page(), Spot(0, 0, room, size))


def write(
    page: Page, spot: Spot, text: str, bold: bool = False, ink: str = BLACK
) -> float:
    """Wraps and never cuts. Returns where the words end, down the page."""
    top = spot.top
    for line in wrap(text, spot.width, spot.size, bold) if text else ():
        page.text(
            spot.left, top + _BASELINE * spot.size, line, spot.size, bold, ink=ink
        )
        top += LEADING * spot.size
    return top


def _write_with_mark(
    page: Page, spot: Spot, text: str, mark: str, bold_mark: bool, ink: str = BLACK
) -> float:
    """The mark is a small word at the right of the first line.

    One that would leave too little room for the text goes under it.
    """
    mark_size = spot.size * SMALL_TYPE
    taken = width(f" {mark}", mark_size, bold_mark) if mark else 0
    if taken > spot.width * _MOST_FOR_A_MARK:
        bottom = _write_with_mark(page, spot, text, "", bold_mark, ink)
        return write(page, spot.small().at(bottom), mark, bold=bold_mark, ink=ink)
    room = spot.less(right=taken)
    baseline = spot.top + _BASELINE * spot.size
    squeeze = min(1, room.width / width(text, spot.size, bold=True))
    # A name that is a little too long reads better in smaller type than on two lines.
    if squeeze >= _MOST_SQUEEZE:
        page.text(spot.left, baseline, text, spot.size * squeeze, bold=True, ink=ink)
        bottom = spot.top + LEADING * spot.size
    else:
        bottom = write(
            page,
            room._replace(size=spot.size * _MOST_SQUEEZE),
            text,
            bold=True,
            ink=ink,
        )
        bottom = max(bottom, spot.top + LEADING * spot.size)
    page.text(spot.right, baseline, mark, mark_size, bold_mark, align=1, ink=ink)
    return bottom


def _after_tick_box(page: Page, spot: Spot) -> Spot:
    side = _TICK_BOX * spot.size
    top = spot.top + (LEADING * spot.size - side) / 2
    page.box(spot.left, top, spot.left + side, top + side, THIN * spot.size)
    return spot.less(left=side + PADDING * spot.size)


class Look(Enum):
    PLAIN = auto()
    LEADER = auto()
    UNCONFIRMED = auto()
    HELD = auto()
    LOST = auto()


_TAG_FILLS = {
    Look.PLAIN: PALE_GREY,
    Look.LEADER: GREY,
    Look.UNCONFIRMED: PALE_GREY,
    Look.HELD: WHITE,
    Look.LOST: BLACK,
}


@dataclass(frozen=True)
class Tag:
    label: str
    mark: str
    look: Look

    def draw(self, page: Page, spot: Spot) -> float:
        ink = WHITE if self.look == Look.LOST else BLACK
        needs_attention = self.look not in (Look.PLAIN, Look.LEADER)
        bottom = _write_with_mark(
            page, spot.padded(), self.label, self.mark, needs_attention, ink
        )
        edge = THIN * spot.size if self.look == Look.HELD else 0
        page.box(spot.left, spot.top, spot.right, bottom, edge, _TAG_FILLS[self.look])
        return bottom


@dataclass(frozen=True)
class Passport:
    title: str
    clock: str
    details: str
    since: str
    tags: tuple[Tag, ...]

    def draw(self, page: Page, spot: Spot) -> float:
        padding = PADDING * spot.size
        inner = spot.padded().at(spot.top + padding)
        head = _after_tick_box(page, inner)
        bottom = _write_with_mark(page, head, self.title, self.clock, bold_mark=True)
        bottom = self._write_details(page, inner.small().at(bottom))
        for tag in self.tags:
            bottom = tag.draw(page, inner.at(bottom + _BETWEEN_TAGS * spot.size))
        page.box(spot.left, spot.top, spot.right, bottom + padding, THIN * spot.size)
        return bottom + padding

    def _write_details(self, page: Page, spot: Spot) -> float:
        """The time is never parted from its word."""
        one_line = joined(self.details, self.since)
        if width(one_line, spot.size) <= spot.width:
            return write(page, spot, one_line)
        return write(page, spot, joined(self.details, self.since, by="\n"))


@dataclass(frozen=True)
class Marker:
    """A victim. It is pointed at both ends, as nothing else on the page is."""

    title: str
    details: str
    unresolved: bool

    def draw(self, page: Page, spot: Spot) -> float:
        padding = PADDING * spot.size
        top = spot.top + padding / 2
        inner = spot.padded(_MARKER_POINT + PADDING / 2).at(top + padding)
        head = _after_tick_box(page, inner) if self.unresolved else inner
        bottom = write(page, head.small(), self.title, bold=True)
        if self.unresolved:
            bottom = max(bottom, head.top + LEADING * spot.size)
        bottom = write(page, inner.small().at(bottom), self.details) + padding
        self._outline(page, spot.padded(HEAVY / 2).at(top), bottom)
        return bottom + padding / 2

    def _outline(self, page: Page, spot: Spot, bottom: float) -> None:
        flat = spot.padded(_MARKER_POINT)
        middle = (spot.top + bottom) / 2
        corners = [
            (flat.left, spot.top),
            (flat.right, spot.top),
            (spot.right, middle),
            (flat.right, bottom),
            (flat.left, bottom),
            (spot.left, middle),
        ]
        weight = HEAVY if self.unresolved else THIN
        # Going over the first side again closes the last corner.
        page.line(*corners, *corners[:2], weight=weight * spot.size)


@dataclass(frozen=True)
class Note:
    text: str

    def draw(self, page: Page, spot: Spot) -> float:
        return write(page, spot, self.text)


@dataclass(frozen=True)
class Chip:
    """Words in a frame: an alert, or a unit on its way."""

    text: str
    urgent: bool = False

    def draw(self, page: Page, spot: Spot) -> float:
        padding = PADDING * spot.size
        inner = spot.padded(2 * PADDING).at(spot.top + padding)
        bottom = write(page, inner, self.text, bold=True) + padding
        weight = HEAVY if self.urgent else THIN
        page.box(spot.left, spot.top, spot.right, bottom, weight * spot.size)
        return bottom


@dataclass(frozen=True)
class Band:
    """A Mayday or an evacuation."""

    text: str

    def draw(self, page: Page, spot: Spot) -> float:
        padding = PADDING * spot.size
        inner = spot.padded(2 * PADDING).at(spot.top + padding)
        bottom = write(page, inner, self.text, bold=True, ink=WHITE) + padding
        page.box(spot.left, spot.top, spot.right, bottom, 0, BLACK)
        return bottom
