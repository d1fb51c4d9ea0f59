"""Tiles: the rectangles that the board is painted from and tapped on. Equal tiles look
the same.

The enums are IntEnums because tiles are hashed by the hundred, and a plain Enum hashes
in Python.
"""

from enum import IntEnum, auto
from functools import lru_cache
from typing import Any, NamedTuple

from parboard.domain.model.ids import NOBODY, PersonId, Subject
from parboard.ui.board.layout.geometry import Box, Pixels, Scale
from parboard.ui.widgets.theme import LEFT


class Part(IntEnum):
    """The kind of thing that a tap or a drop has landed on."""

    NOTHING = auto()
    PLACE = auto()
    HEADING = auto()
    FREE_PLACE = auto()
    POSITION = auto()
    FREE_POSITION = auto()
    # A passport's head, or all of a folded one. Its id is the unit's, or a person's
    # where the passport is elsewhere.
    HEAD = auto()
    NAME = auto()
    TOTAL = auto()
    # A floor's search mark, which a tap advances; and one that a tap only opens.
    SEARCH = auto()
    SEARCHES = auto()
    VICTIM = auto()
    # Where a dragged passport relieves the one that it is over.
    RELIEF = auto()
    # The two halves of a place, under a drag that began on a name.
    ALL_OF = auto()
    ONLY = auto()
    SCROLL_UP = auto()
    SCROLL_DOWN = auto()
    # What a lane offers to do next, such as a relief.
    PROMPT = auto()


class Half(IntEnum):
    """Which half of a lane, in the layout by sides."""

    NEITHER = 0
    INSIDE = auto()
    OUTSIDE = auto()


class Target(NamedTuple):
    """What a tap or a drop has landed on.

    `card` is the crew or person that a drag from here takes, and `position` is the
    position in whose slot that card stands.
    """

    part: Part = Part.NOTHING
    id: str = ""
    card: Subject = NOBODY
    position: str = ""
    # True for the blank part of an open card. It drags like the head, but is too near
    # the last name for a tap to answer a PAR.
    under_the_names: bool = False
    half: Half = Half.NEITHER
    prompt: str = ""

    @property
    def whom(self) -> Subject:
        """The person whose name this is, or else the card's crew or person."""
        return PersonId(self.id) if self.part == Part.NAME else self.card

    @property
    def can_be_dragged(self) -> bool:
        return bool(self.card) or self.part == Part.VICTIM


class Shape(IntEnum):
    PLACE = auto()
    VACANT = auto()
    CARD = auto()
    FILL = auto()
    TEXT = auto()
    TAG = auto()
    PILL = auto()
    BUTTON = auto()
    SIGN = auto()
    MARKER = auto()
    OUTLINE = auto()
    TARGET = auto()


class Landmark(IntEnum):
    """What a tile is to a screen reader, the keyboard and `picture --json`.

    Most tiles are only decoration.
    """

    NONE = auto()
    PLACE = auto()
    PASSPORT = auto()
    NAME = auto()
    VICTIM = auto()
    BUTTON = auto()


class Tile(NamedTuple):
    shape: Shape
    rect: Pixels
    # The part of the board that it may draw on.
    clip: Pixels
    target: Target = Target()
    tone: str = "plain"
    text: str = ""
    size: int = 13
    bold: bool = True
    faint: bool = False
    align: int = LEFT
    mark: str = ""
    mark_tone: str = ""
    landmark: Landmark = Landmark.NONE
    name: str = ""
    description: str = ""

    @property
    def seen(self) -> Pixels | None:
        """The part of it that is in view."""
        (x, y, width, height), (_, top, _, down) = self.rect, self.clip
        start = max(y, top)
        end = min(y + height, top + down)
        return (x, start, width, end - start) if end > start else None

    def holds(self, x: int, y: int) -> bool:
        (left, top, width, height), (_, clip_top, _, clip_height) = self.rect, self.clip
        return (
            0 <= x - left < width
            and 0 <= y - top < height
            and 0 <= y - clip_top < clip_height
        )

    @property
    def look(self) -> tuple[object, ...]:
        """The fields that decide how the tile is painted."""
        return self[:_LOOK_FIELDS]


_LOOK_FIELDS = Tile._fields.index("landmark")


class Outline(NamedTuple):
    """What the line being typed is about: ids of units, people and victims, and names
    of places.
    """

    subjects: frozenset[str] = frozenset()
    places: frozenset[str] = frozenset()


class DropOffer(NamedTuple):
    """What the board offers to the drag that is over it."""

    # The passport that the dragged one could relieve.
    relieving: Subject = NOBODY
    # The place under a dragged name, and the words for its two targets.
    place: str = ""
    all_of: str = ""
    only: str = ""
    half: Half = Half.NEITHER


class View(NamedTuple):
    """What the user is doing to the board, as opposed to what is on it."""

    picked: Subject = NOBODY
    find: str = ""
    # False while a tap on a crew names a Mayday's caller, or opens it, instead of
    # answering the PAR.
    taps_answer: bool = True
    view_only: bool = False
    victim: str = ""
    drop_offer: DropOffer = DropOffer()
    outline: Outline = Outline()


class TileSheet:
    """Collects one area's tiles, and scales their boxes from design units to pixels."""

    def __init__(self, scale: Scale, window: Box, scrolled: float = 0) -> None:
        self.tiles: list[Tile] = []
        self._scale, self._window, self._scrolled = scale, window, scrolled
        self._clip = scale.pixels(window)

    def shows(self, box: Box) -> bool:
        top = box.y - self._scrolled
        return top < self._window.bottom - 1 and top + box.height > self._window.y + 1

    def add(
        self, shape: Shape, box: Box, target: Target, size: float = 13, **look: Any
    ) -> None:
        self.tiles.append(
            _tile(
                self._scale,
                self._clip,
                self._scrolled,
                shape,
                box,
                target,
                size,
                **look,
            )
        )


@lru_cache(maxsize=1024)
def _tile(
    scale: Scale,
    clip: Pixels,
    scrolled: float,
    shape: Shape,
    box: Box,
    target: Target,
    size: float,
    /,
    **look: Any,
) -> Tile:
    """Cached, so that an unchanged tile is the same object and is quick to compare."""
    rect = scale.pixels(Box(box.x, box.y - scrolled, box.width, box.height))
    return Tile(shape, rect, clip, target, size=scale.type_size(size), **look)
