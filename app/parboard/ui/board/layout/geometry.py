"""From rows and columns to pixels.

Every measure is in the design's own 1366 x 700, and is scaled to the window.
"""

from functools import lru_cache
from typing import NamedTuple

from parboard.domain.model.state import COMMAND
from parboard.ui.board.layout.arrangement import (
    CELL_ROWS,
    CHIPS_ACROSS,
    COMMAND_BAYS,
    MOST_LANES,
    SIDE_BAYS,
    Area,
    Arrangement,
    Plot,
    Size,
    Slot,
)

DESIGN_WIDTH, DESIGN_HEIGHT = 1366, 700


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def inset(self, across: float, down: float) -> "Box":
        return Box(
            self.x + across,
            self.y + down,
            self.width - 2 * across,
            self.height - 2 * down,
        )


Pixels = tuple[int, int, int, int]


class Scale(NamedTuple):
    across: float = 1.0
    down: float = 1.0

    @classmethod
    def of(cls, width: int, height: int) -> "Scale":
        return cls(width / DESIGN_WIDTH, height / DESIGN_HEIGHT)

    def pixels(self, box: Box) -> Pixels:
        """Edges are rounded, not sizes, so that boxes that touch never overlap."""
        (across, down), (left, top, width, height) = self, box
        x = round(left * across)
        y = round(top * down)
        return (
            x,
            y,
            round((left + width) * across) - x,
            round((top + height) * down) - y,
        )

    def type_size(self, size: float) -> int:
        return max(8, round(size * min(self.across, self.down)))


# The parts of the window.
HEADER = Box(0, 0, DESIGN_WIDTH, 52)
ALERT_ROW = Box(0, 52, DESIGN_WIDTH, 48)
BOARD = Box(0, 100, DESIGN_WIDTH, 456)
DOCK = Box(0, 556, DESIGN_WIDTH, 96)
FOOTER = Box(0, 652, DESIGN_WIDTH, 48)
# A panel covers the outside cells and Rehab, and leaves the lanes in view.
PANEL = Box(823, BOARD.y, DESIGN_WIDTH - 823, BOARD.height)
# With no incident there is neither a board nor a dock.
WIDE_PANEL = Box(0, BOARD.y, DESIGN_WIDTH, BOARD.height + DOCK.height)

# From here on, measures are from the board's own corner.
_TOP, _BOTTOM = 2, 454
_LEFT_SIDE, _LANES, _CELLS, _RIGHT_SIDE = 3, 151, 823, 1219
_SIDE_WIDTH, _LANES_WIDTH, _CELLS_WIDTH = 145, 670, 393
_STAGING_TOP, _TAKEN_BY_SIDES = 186, 122
_COMMAND_ROW = 44
_SIDE_HEADING, _CELL_HEADING, _LANE_HEADING = 20, 17, 72
_SHORTEST_LANE, _SHORTEST_CELL = 80, 90


class Pane(NamedTuple):
    """An area's window on the board, and the size of its bays.

    What does not fit in the window scrolls.
    """

    window: Box
    bay_width: float
    bay_height: float
    content_height: float


def _side_pane(
    x: float, top: float, bottom: float, area: Area, board: Arrangement
) -> Pane:
    window = Box(
        x + 2, top + _SIDE_HEADING, _SIDE_WIDTH - 4, bottom - top - _SIDE_HEADING - 1
    )
    bay_height = window.height / SIDE_BAYS[area]
    (plot,) = (plot for plot in board.plots.values() if plot.area == area)
    rows = max((slot.row + 1 for slot in plot.slots.values()), default=0)
    return Pane(window, window.width, bay_height, max(window.height, rows * bay_height))


def _row_height(room: float, rows: int, most_rows: int, shortest: float) -> float:
    """The height of a row, when `room` holds as many as stay tall enough to read."""
    return room / max(1, min(rows, most_rows, int(room // shortest)))


def panes(board: Arrangement) -> dict[Area, Pane]:
    command = Box(
        _LANES, _TOP, _RIGHT_SIDE - 3 - _LANES, board.plots[COMMAND].high * _COMMAND_ROW
    )
    top = command.bottom + 1
    room = _BOTTOM - top
    lane = _row_height(room, board.lanes_in_view, MOST_LANES, _SHORTEST_LANE)
    # In the layout by sides, the lanes take a column from the cells. A panel covers
    # that column, so only crews outside stand in it.
    taken = _TAKEN_BY_SIDES if board.by_sides else 0
    lanes_width, cells_width = _LANES_WIDTH + taken, _CELLS_WIDTH - taken
    cell = _row_height(room, board.cell_rows, CELL_ROWS, _SHORTEST_CELL)
    return {
        Area.RESPONDING: _side_pane(
            _LEFT_SIDE, _TOP, _STAGING_TOP - 2, Area.RESPONDING, board
        ),
        Area.STAGING: _side_pane(
            _LEFT_SIDE, _STAGING_TOP, _BOTTOM, Area.STAGING, board
        ),
        Area.COMMAND: Pane(
            command,
            (command.width - _LANE_HEADING - 2) / COMMAND_BAYS,
            _COMMAND_ROW,
            command.height,
        ),
        Area.LANES: Pane(
            Box(_LANES, top, lanes_width, room),
            (lanes_width - _LANE_HEADING - 2) / board.columns(Area.LANES),
            lane,
            board.lanes * lane,
        ),
        Area.CELLS: Pane(
            Box(_CELLS + taken, top, cells_width, room),
            cells_width / board.columns(Area.CELLS),
            cell,
            board.cell_rows * cell,
        ),
        Area.REHAB: _side_pane(_RIGHT_SIDE, _TOP, _BOTTOM, Area.REHAB, board),
    }


def place_box(pane: Pane, plot: Plot) -> Box:
    window = pane.window
    if plot.area in SIDE_BAYS:
        return Box(
            window.x - 2,
            window.y - _SIDE_HEADING,
            _SIDE_WIDTH,
            window.height + _SIDE_HEADING + 1,
        )
    if plot.area == Area.COMMAND:
        return window
    top, height = window.y + plot.row * pane.bay_height, plot.high * pane.bay_height
    if plot.area == Area.LANES:
        return Box(window.x, top, window.width, height)
    return Box(
        window.x + plot.column * pane.bay_width, top, plot.wide * pane.bay_width, height
    ).inset(1, 1)


def heading_box(pane: Pane, plot: Plot) -> Box:
    box = place_box(pane, plot)
    if plot.area in (Area.LANES, Area.COMMAND):
        return Box(box.x, box.y, _LANE_HEADING, pane.bay_height)
    return Box(
        box.x,
        box.y,
        box.width,
        _SIDE_HEADING if plot.area in SIDE_BAYS else _CELL_HEADING,
    )


def slot_box(pane: Pane, plot: Plot, slot: Slot) -> Box:
    return _slot_box(pane, plot.area, plot.row, plot.column, slot)


@lru_cache(maxsize=512)
def _slot_box(
    pane: Pane, area: Area, plot_row: int, plot_column: int, slot: Slot
) -> Box:
    x = pane.window.x + (plot_column + slot.column) * pane.bay_width
    y = pane.window.y + (plot_row + slot.row) * pane.bay_height
    bay = Box(x, y, slot.bays * pane.bay_width, pane.bay_height)
    if area in (Area.LANES, Area.COMMAND):
        bay = bay._replace(x=x + _LANE_HEADING).inset(
            1.5, 2 if area == Area.COMMAND else 2.5
        )
        if slot.size == Size.OPEN:
            return bay
    if area == Area.CELLS:
        bay = Box(
            x + 2, y + _CELL_HEADING + 1, bay.width - 4, bay.height - _CELL_HEADING - 3
        )
    if slot.size != Size.OPEN:
        row, column = divmod(slot.part, CHIPS_ACROSS)
        width, height = bay.width / CHIPS_ACROSS, bay.height / 2
        bay = Box(
            bay.x + column * width, bay.y + row * height, width * slot.size, height
        )
    return bay.inset(1, 1)
