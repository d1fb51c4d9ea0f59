"""Finding a slot within one plot. Nothing here moves a slot that is taken."""

from functools import cache
from itertools import product
from math import ceil

from parboard.ui.board.layout.arrangement import (
    CELL_COLUMNS,
    CHIPS_IN_A_BAY,
    COMMAND_BAYS,
    LANE_BAYS,
    NAMES_IN_A_BAY,
    Area,
    Plot,
    Size,
    Slot,
)
from parboard.ui.board.layout.wanted import Want

_NAMES_IN_A_COMMAND_BAY = 2
_FULL = (1 << CHIPS_IN_A_BAY) - 1


def _bits(part: int, size: int) -> int:
    """Which of a bay's chips a card covers."""
    return ((1 << size) - 1) << part


@cache
def best_shape(area: Area, want: Want) -> Slot:
    """The size that shows every name, as a slot that is yet to be placed."""
    if want.is_marker:
        return Slot(0, 0, size=Size.STRIP if want.inside else Size.CHIP, inside=want.inside)
    if area == Area.RESPONDING:
        return Slot(0, 0, size=Size.CHIP)
    if area == Area.COMMAND:
        bays = 1 + ceil(want.heads / _NAMES_IN_A_COMMAND_BAY) if want.inside else 1
        return Slot(0, 0, bays=min(bays, COMMAND_BAYS), inside=want.inside)
    if want.heads == 1 and area != Area.LANES:
        return Slot(0, 0, size=Size.STRIP, inside=want.inside)
    widest = {Area.LANES: LANE_BAYS, Area.CELLS: CELL_COLUMNS}.get(area, 1)
    bays = ceil(want.heads / NAMES_IN_A_BAY) if want.inside else 1
    return Slot(0, 0, bays=min(bays, widest), inside=want.inside)


def may_fold(area: Area, want: Want) -> bool:
    if want.is_marker:
        return not want.inside
    return not want.inside and area not in (Area.LANES, Area.COMMAND)


def still_serves(area: Area, slot: Slot, want: Want) -> bool:
    shape = best_shape(area, want)
    if slot.size >= shape.size and slot.bays >= shape.bays:
        return True
    return may_fold(area, want) and slot.size == Size.CHIP


class Room:
    """Which chips of a plot are taken. It keeps count, so that seating hundreds in turn is quick."""

    def __init__(self, plot: Plot) -> None:
        self._plot, self.left = plot, plot.high * plot.wide * CHIPS_IN_A_BAY
        self._taken: dict[tuple[int, int], int] = {}
        for slot in plot.slots.values():
            self.take(slot)

    def take(self, slot: Slot) -> None:
        self.left -= slot.size * slot.bays
        for column in range(slot.column, slot.column + slot.bays):
            self._taken[slot.row, column] = self._taken.get((slot.row, column), 0) | _bits(slot.part, slot.size)

    def first_free(self, shape: Slot, near: Slot | None = None) -> Slot | None:
        """The slot that it had, if it can grow there. A small card fills a used bay before it starts an empty one."""
        plot, taken = self._plot, self._taken
        corners = product(range(plot.high), range(plot.wide - shape.bays + 1))
        bays = [bay for bay in corners if taken.get(bay) != _FULL]
        if near or shape.size != Size.OPEN:
            bays.sort(key=lambda bay: (near is None or bay != (near.row, near.column), bay not in taken))
        for row, column in bays:
            covered = 0
            for each in range(column, column + shape.bays):
                covered |= taken.get((row, each), 0)
            for part in range(0, CHIPS_IN_A_BAY, shape.size):
                if not covered & _bits(part, shape.size):
                    return Slot(row, column, part, shape.size, shape.bays, shape.inside)
        return None

    def free_slot(self, want: Want, reserve: int = 0, near: Slot | None = None) -> Slot | None:
        """Outside, names show only while that leaves `reserve` chips of room for later crews."""
        shape = best_shape(self._plot.area, want)
        if not may_fold(self._plot.area, want):
            return self.first_free(shape, near)
        if self.left - shape.size >= reserve and (slot := self.first_free(shape, near)):
            return slot
        return self.first_free(shape._replace(size=Size.CHIP), near)


def free_slot(plot: Plot, want: Want, reserve: int = 0, near: Slot | None = None) -> Slot | None:
    return Room(plot).free_slot(want, reserve, near)


def with_a_bay_cleared(plot: Plot, want: Want, near: Slot | None) -> tuple[Plot, Slot] | None:
    """Room for a crew inside, made by shifting passports that are outside to other slots of the same place."""
    inside = plot.with_slots({key: slot for key, slot in plot.slots.items() if slot.inside})
    wanted = Room(inside).first_free(best_shape(plot.area, want), near)
    if wanted is None:
        return None
    bays = {(wanted.row, column) for column in range(wanted.column, wanted.column + wanted.bays)}
    in_the_way = {key: slot for key, slot in plot.slots.items() if (slot.row, slot.column) in bays and not slot.inside}
    staying = {key: slot for key, slot in plot.slots.items() if key not in in_the_way}
    plot = plot.with_slots({**staying, "": wanted})
    for key, slot in in_the_way.items():
        room = Room(plot)
        shifted = room.first_free(slot) or room.first_free(slot._replace(size=Size.CHIP, bays=1))
        if shifted is None:
            return None
        plot = plot.with_slot(key, shifted)
    return plot.without(""), wanted


def folded_once(plot: Plot) -> Plot | None:
    """The plot with its last card outside folded to a chip, which keeps that card's corner."""
    if plot.area in (Area.LANES, Area.COMMAND):
        return None
    showing_names = [key for key, slot in plot.slots.items() if slot.size != Size.CHIP and not slot.inside]
    if not showing_names:
        return None
    key = max(showing_names, key=lambda key: plot.slots[key])
    return plot.with_slot(key, plot.slots[key]._replace(size=Size.CHIP, bays=1))
