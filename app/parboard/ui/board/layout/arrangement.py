"""Which slot everything has, in rows and columns. `geometry.py` turns it into pixels.

A place has a plot of bays. A bay holds one open passport, or two strips, or six chips.
A place that is full and cannot grow gets a further plot, its annex, since nothing may
move to make room.
"""

from collections.abc import Mapping, Sequence
from enum import IntEnum, auto
from functools import lru_cache
from itertools import count, product
from typing import NamedTuple

# The key of the cell for victims whose place is unknown. The NUL keeps it from matching
# a real place.
UNPLACED = "\0Victims"
_ANNEX = "\x1f"
LANE_BAYS, LANE_BAYS_BY_SIDES = 5, 6
CELL_COLUMNS, CELL_COLUMNS_BY_SIDES = 3, 2
COMMAND_BAYS = 7
# How many rows show without scrolling.
USUAL_LANES = 4
MOST_LANES = 5
CELL_ROWS = 4
CHIPS_ACROSS = 3
CHIPS_IN_A_BAY = 6
NAMES_IN_A_BAY = 4


class Area(IntEnum):
    RESPONDING = auto()
    STAGING = auto()
    COMMAND = auto()
    LANES = auto()
    CELLS = auto()
    REHAB = auto()


SIDE_BAYS = {Area.RESPONDING: 2, Area.STAGING: 3, Area.REHAB: 5}


class Size(IntEnum):
    """The room that a card takes, counted in chips.

    A chip shows the unit and its count. A strip also shows one name.
    """

    CHIP = 1
    STRIP = 3
    OPEN = 6


class Slot(NamedTuple):
    """Where a card stands: a row and column of its plot, and a `part` of that bay."""

    row: int
    column: int
    part: int = 0
    size: Size = Size.OPEN
    bays: int = 1
    # Someone on the card is in the hazard zone, so the card is never folded.
    inside: bool = False


class Plot(NamedTuple):
    """A place's box, and the slot of each unit with a passport or a tag there.

    Command's also has its positions.
    """

    area: Area
    row: int
    column: int
    high: int
    wide: int
    slots: Mapping[str, Slot]
    # True for a lane in the layout by sides. Crews inside fill it from the left, and
    # crews outside from the right.
    split: bool = False

    def halves(self) -> tuple[int, int]:
        """The column where the inside half ends, and the one where the outside begins.

        Each half keeps at least one bay.
        """
        inside = (
            slot.column + slot.bays for slot in self.slots.values() if slot.inside
        )
        outside = (slot.column for slot in self.slots.values() if not slot.inside)
        return max(inside, default=1), min(outside, default=self.wide - 1)

    @property
    def bounds(self) -> tuple[int, int, int, int, bool]:
        return self.row, self.column, self.high, self.wide, self.split

    def bays(self) -> set[tuple[int, int]]:
        rows = range(self.row, self.row + self.high)
        columns = range(self.column, self.column + self.wide)
        return {(row, column) for row in rows for column in columns}

    def with_slots(self, slots: Mapping[str, Slot]) -> "Plot":
        return Plot(
            self.area, self.row, self.column, self.high, self.wide, slots, self.split
        )

    def with_slot(self, key: str, slot: Slot) -> "Plot":
        return self.with_slots({**self.slots, key: slot})

    def without(self, key: str) -> "Plot":
        return self.with_slots(
            {other: slot for other, slot in self.slots.items() if other != key}
        )


class Arrangement(NamedTuple):
    plots: Mapping[str, Plot]
    lanes: int
    cell_rows: int
    # How often the board has been laid out again, and a passport folded or unfolded
    # where it stood.
    layouts: int = 0
    folds: int = 0
    # The lanes' height is set when the board is laid out. Rows that are added later
    # scroll.
    lanes_in_view: int = USUAL_LANES
    by_sides: bool = False
    # Empty places that have given their room to another.
    displaced: tuple[str, ...] = ()
    # Something has found no room in view, so Tidy is offered.
    is_crowded: bool = False

    def with_plot(self, key: str, plot: Plot) -> "Arrangement":
        return Arrangement({**self.plots, key: plot}, *self[1:])

    def without_plot(self, key: str) -> "Arrangement":
        return self._replace(
            plots={other: plot for other, plot in self.plots.items() if other != key}
        )

    def plots_of(self, place: str) -> list[str]:
        """The keys of the place's own plot, and then of its annexes."""
        annex = place + _ANNEX
        annexes = [key for key in self.plots if key.startswith(annex)]
        return [place, *annexes] if place in self.plots else annexes

    def new_annex(self, place: str) -> str:
        return next(
            key
            for number in count()
            if (key := f"{place}{_ANNEX}{number}") not in self.plots
        )

    def columns(self, area: Area) -> int:
        return columns_of(area, self.by_sides)

    def rows_in_view(self, area: Area) -> int:
        return {Area.LANES: self.lanes_in_view, Area.CELLS: CELL_ROWS, **SIDE_BAYS}[
            area
        ]

    def free_bays(self, area: Area) -> Sequence[tuple[int, int]]:
        """The row and column of each bay that no plot covers, in reading order."""
        rows = self.lanes if area == Area.LANES else self.cell_rows
        columns = self.columns(area)
        plots = (plot for plot in self.plots.values() if plot.area == area)
        return _free_bays(
            rows,
            columns,
            tuple((plot.row, plot.column, plot.high, plot.wide) for plot in plots),
        )

    def free_lanes(self) -> list[int]:
        return [row for row, column in self.free_bays(Area.LANES) if column == 0]


@lru_cache(maxsize=16)
def _free_bays(
    rows: int, columns: int, boxes: tuple[tuple[int, int, int, int], ...]
) -> Sequence[tuple[int, int]]:
    """Cached, since nearly every move on a full board asks and the boxes
    seldom change.
    """
    taken = {
        bay
        for top, left, high, wide in boxes
        for bay in product(range(top, top + high), range(left, left + wide))
    }
    return tuple(
        bay for bay in product(range(rows), range(columns)) if bay not in taken
    )


def place_in(key: str) -> str:
    """The place whose plot, or annex, has this key."""
    return key.partition(_ANNEX)[0]


def columns_of(area: Area, by_sides: bool) -> int:
    if area == Area.LANES:
        return LANE_BAYS_BY_SIDES if by_sides else LANE_BAYS
    return CELL_COLUMNS_BY_SIDES if by_sides else CELL_COLUMNS
