"""Which slot everything has, in rows and columns. `geometry.py` turns it into pixels.

A place has a plot of bays. A bay holds one open passport, or two strips, or six chips.
"""

from collections.abc import Mapping
from enum import IntEnum, auto
from typing import NamedTuple

# The cell for victims whose place is not known. No assignment has a name that is not text.
UNPLACED = "\0Victims"
LANE_BAYS = 5
CELL_COLUMNS = 3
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
    """How many chips' room it takes. A chip shows unit and count, and a strip one name."""

    CHIP = 1
    STRIP = 3
    OPEN = 6


class Slot(NamedTuple):
    """Its row and column are within its plot, and `part` is within its bay."""

    row: int
    column: int
    part: int = 0
    size: Size = Size.OPEN
    bays: int = 1
    # Someone on it is in the hazard zone, so it is never folded.
    inside: bool = False


class Plot(NamedTuple):
    """A place's box, and the slot of each unit with a passport or a tag there. Command's also has its positions."""

    area: Area
    row: int
    column: int
    high: int
    wide: int
    slots: Mapping[str, Slot]

    def bays(self) -> set[tuple[int, int]]:
        rows, columns = range(self.row, self.row + self.high), range(self.column, self.column + self.wide)
        return {(row, column) for row in rows for column in columns}

    def with_slots(self, slots: Mapping[str, Slot]) -> "Plot":
        return Plot(self.area, self.row, self.column, self.high, self.wide, slots)

    def with_slot(self, key: str, slot: Slot) -> "Plot":
        return self.with_slots({**self.slots, key: slot})

    def without(self, key: str) -> "Plot":
        return self.with_slots({other: slot for other, slot in self.slots.items() if other != key})


class Arrangement(NamedTuple):
    plots: Mapping[str, Plot]
    lanes: int
    cell_rows: int
    # How often the board has been laid out again, and a passport folded where it stood to make room.
    layouts: int = 0
    folds: int = 0

    def with_plot(self, place: str, plot: Plot) -> "Arrangement":
        return Arrangement({**self.plots, place: plot}, self.lanes, self.cell_rows, self.layouts, self.folds)

    def free_bays(self, area: Area) -> list[tuple[int, int]]:
        """In reading order."""
        rows, columns = (self.lanes, LANE_BAYS) if area == Area.LANES else (self.cell_rows, CELL_COLUMNS)
        taken = {bay for plot in self.plots.values() if plot.area == area for bay in plot.bays()}
        return [(row, column) for row in range(rows) for column in range(columns) if (row, column) not in taken]

    def free_lanes(self) -> list[int]:
        return [row for row, column in self.free_bays(Area.LANES) if column == 0]
