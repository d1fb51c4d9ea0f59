"""Finding a slot within one plot. Nothing here moves a slot that is taken."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import product
from math import ceil

from parboard.ui.board.layout.arrangement import (
    CHIPS_IN_A_BAY,
    COMMAND_BAYS,
    LANE_BAYS,
    NAMES_IN_A_BAY,
    Area,
    Plot,
    Size,
    Slot,
    columns_of,
)
from parboard.ui.board.layout.room_needed import RoomNeeded

_NAMES_IN_A_COMMAND_BAY = 2
_FULL = (1 << CHIPS_IN_A_BAY) - 1


def _bits(part: int, size: int) -> int:
    """Which of a bay's chips a card covers."""
    return ((1 << size) - 1) << part


@cache
def best_shape(area: Area, need: RoomNeeded) -> Slot:
    """The size that shows every name, as a slot that is yet to be placed."""
    if need.is_marker:
        return Slot(
            0, 0, size=Size.STRIP if need.inside else Size.CHIP, inside=need.inside
        )
    if area == Area.RESPONDING:
        return Slot(0, 0, size=Size.CHIP)
    if area == Area.COMMAND:
        bays = 1 + ceil(need.heads / _NAMES_IN_A_COMMAND_BAY) if need.inside else 1
        return Slot(0, 0, bays=min(bays, COMMAND_BAYS), inside=need.inside)
    if need.heads == 1 and area != Area.LANES:
        return Slot(0, 0, size=Size.STRIP, inside=need.inside)
    widest = {
        Area.LANES: LANE_BAYS,
        Area.CELLS: columns_of(Area.CELLS, need.by_sides),
    }.get(area, 1)
    bays = ceil(need.heads / NAMES_IN_A_BAY) if need.inside else 1
    if (
        area == Area.LANES
        and need.by_sides
        and not need.inside
        and (need.is_wordy or need.heads > NAMES_IN_A_BAY)
    ):
        bays = 2
    return Slot(0, 0, bays=min(bays, widest), inside=need.inside)


def may_fold(area: Area, need: RoomNeeded) -> bool:
    if need.is_marker:
        return not need.inside
    return (
        not need.inside
        and area != Area.COMMAND
        and (area != Area.LANES or need.by_sides)
    )


def still_serves(area: Area, slot: Slot, need: RoomNeeded) -> bool:
    shape = best_shape(area, need)
    if may_fold(area, need):
        return slot.size == Size.CHIP or slot.size >= shape.size
    return slot.size >= shape.size and slot.bays >= shape.bays


def _covers(shape: Slot, row: int, column: int, other: Slot) -> bool:
    return row == other.row and column <= other.column < column + shape.bays


class Room:
    """Which chips of a plot are taken.

    It keeps count, so that seating hundreds in turn is quick.
    """

    def __init__(self, plot: Plot) -> None:
        self._plot, self.left = plot, plot.high * plot.wide * CHIPS_IN_A_BAY
        self._taken: dict[tuple[int, int], int] = {}
        self._inside_ends, self._outside_starts = 1, plot.wide - 1
        for slot in plot.slots.values():
            self.take(slot)

    def take(self, slot: Slot) -> None:
        self.left -= slot.size * slot.bays
        if slot.inside:
            self._inside_ends = max(self._inside_ends, slot.column + slot.bays)
        else:
            self._outside_starts = min(self._outside_starts, slot.column)
        for column in range(slot.column, slot.column + slot.bays):
            self._taken[slot.row, column] = self._taken.get(
                (slot.row, column), 0
            ) | _bits(slot.part, slot.size)

    def _columns(self, shape: Slot) -> range:
        """Where a card of that shape can start, in the order of filling."""
        plot = self._plot
        if not plot.split:
            return range(plot.wide - shape.bays + 1)
        if shape.inside:
            return range(self._outside_starts - shape.bays + 1)
        return range(plot.wide - shape.bays, self._inside_ends - 1, -1)

    def first_free(self, shape: Slot, near: Slot | None = None) -> Slot | None:
        """The first free slot of that shape, trying `near` first.

        A small card fills a partly used bay before it starts an empty one.
        """
        plot, taken = self._plot, self._taken
        corners = product(range(plot.high), self._columns(shape))
        bays = [bay for bay in corners if taken.get(bay) != _FULL]
        if near or shape.size != Size.OPEN:
            bays.sort(
                key=lambda bay: (
                    near is None or not _covers(shape, bay[0], bay[1], near),
                    bay not in taken,
                )
            )
        for row, column in bays:
            covered = 0
            for each in range(column, column + shape.bays):
                covered |= taken.get((row, each), 0)
            for part in range(0, CHIPS_IN_A_BAY, shape.size):
                if not covered & _bits(part, shape.size):
                    return Slot(row, column, part, shape.size, shape.bays, shape.inside)
        return None

    def free_slot(
        self, need: RoomNeeded, reserve: int = 0, near: Slot | None = None
    ) -> Slot | None:
        """A free slot for the card, as large as can be spared.

        A crew outside shows its names only if that leaves `reserve` chips for later
        crews.
        """
        shape = best_shape(self._plot.area, need)
        if not may_fold(self._plot.area, need):
            return self.first_free(shape, near)
        for bays in range(shape.bays, 0, -1):
            if self.left - shape.size * bays >= reserve and (
                slot := self.first_free(shape._replace(bays=bays), near)
            ):
                return slot
        return self.first_free(shape._replace(size=Size.CHIP, bays=1), near)


def free_slot(
    plot: Plot, need: RoomNeeded, reserve: int = 0, near: Slot | None = None
) -> Slot | None:
    return Room(plot).free_slot(need, reserve, near)


def with_a_bay_cleared(
    plot: Plot, need: RoomNeeded, near: Slot | None
) -> tuple[Plot, Slot] | None:
    """Room for a crew inside, made by shifting passports that are outside to other
    slots of the same place.
    """
    inside = plot.with_slots(
        {key: slot for key, slot in plot.slots.items() if slot.inside}
    )
    cleared = Room(inside).first_free(best_shape(plot.area, need), near)
    if cleared is None:
        return None
    bays = {
        (cleared.row, column)
        for column in range(cleared.column, cleared.column + cleared.bays)
    }
    in_the_way = {
        key: slot
        for key, slot in plot.slots.items()
        if (slot.row, slot.column) in bays and not slot.inside
    }
    staying = {key: slot for key, slot in plot.slots.items() if key not in in_the_way}
    plot = plot.with_slots({**staying, "": cleared})
    for key, slot in in_the_way.items():
        room = Room(plot)
        shifted = room.first_free(slot) or room.first_free(
            slot._replace(size=Size.CHIP, bays=1)
        )
        if shifted is None:
            return None
        plot = plot.with_slot(key, shifted)
    return plot.without(""), cleared


def folded_once(plot: Plot) -> Plot | None:
    """The plot with its last card outside made smaller where it stands: to one bay, or
    else to a chip.
    """
    if plot.area == Area.COMMAND or (plot.area == Area.LANES and not plot.split):
        return None
    showing_names = [
        key
        for key, slot in plot.slots.items()
        if slot.size != Size.CHIP and not slot.inside
    ]
    if not showing_names:
        return None
    if not plot.split:
        key = max(showing_names, key=lambda key: plot.slots[key])
        return plot.with_slot(key, plot.slots[key]._replace(size=Size.CHIP, bays=1))
    key = min(
        showing_names, key=lambda key: (-plot.slots[key].bays, plot.slots[key].column)
    )
    slot = plot.slots[key]
    narrower = slot._replace(column=slot.column + slot.bays - 1, bays=1)
    return plot.with_slot(
        key, narrower if slot.bays > 1 else slot._replace(size=Size.CHIP)
    )


def unfolded(plot: Plot, need_of: Callable[[str], RoomNeeded]) -> Plot:
    """The plot with each card outside made as large as it can be where it stands."""
    if plot.area in (Area.COMMAND, Area.RESPONDING):
        return plot
    neighbours = Counter((slot.row, slot.column) for slot in plot.slots.values())
    for key, slot in plot.slots.items():
        is_small = slot.size == Size.CHIP or (plot.split and slot.bays == 1)
        if (
            slot.inside
            or not is_small
            or neighbours[slot.row, slot.column] > 1 + Size.STRIP
        ):
            continue
        best = best_shape(plot.area, need_of(key))
        for shape in dict.fromkeys((best, best._replace(bays=1))):
            if shape.size * shape.bays <= slot.size * slot.bays:
                break
            larger = Room(plot.without(key)).first_free(shape, slot)
            if larger and _covers(shape, larger.row, larger.column, slot):
                plot = plot.with_slot(key, larger)
                break
    return plot
