"""A box for a new place: a free one, then the room of an empty place, then a row that
scrolls. No other box moves.
"""

from collections.abc import Collection

from parboard.domain.accountability.floors import floor_of, is_side
from parboard.domain.accountability.hazards import hazards_at
from parboard.domain.model.state import State
from parboard.ui.board.layout.afresh import suits_a_lane, works_by_groups
from parboard.ui.board.layout.arrangement import (
    CELL_ROWS,
    Area,
    Arrangement,
    Plot,
    place_in,
)
from parboard.ui.board.layout.room_needed import occupied_places, place_card


def _lane_for_floor(board: Arrangement, state: State, floor: int) -> int | None:
    """A free lane that keeps the floors in order, beside the nearest
    floor if there is one.
    """
    floors = {
        plot.row: level
        for name, plot in board.plots.items()
        if plot.area == Area.LANES
        and (level := floor_of(state.settings, name)) is not None
    }
    above = max((row for row, level in floors.items() if level >= floor), default=-1)
    below = min(
        (row for row, level in floors.items() if level < floor),
        default=board.lanes_in_view,
    )
    free = [
        row
        for row in board.free_lanes()
        if above < row < min(below, board.lanes_in_view)
    ]
    if not free:
        return None
    if below < board.lanes_in_view:
        return free[-1]
    if above >= 0 and floors[above] - floor < board.lanes_in_view:
        return free[0]
    # The first floor named is the fire floor. Crews will work above it more than below.
    return free[max(0, len(free) - 2)]


def _lane(board: Arrangement, row: int) -> Plot:
    return Plot(Area.LANES, row, 0, 1, board.columns(Area.LANES), {}, board.by_sides)


def _cell(board: Arrangement, bays: int, rows: int) -> Plot | None:
    free = set(board.free_bays(Area.CELLS))
    cells = (
        Plot(Area.CELLS, row, column, 1, bays, {})
        for row, column in sorted(free)
        if row < rows
    )
    return next((cell for cell in cells if cell.bays() <= free), None)


def _free_box(
    board: Arrangement, state: State, key: str, bays: int, inside: bool
) -> Plot | None:
    name = place_in(key)
    floor = floor_of(state.settings, name)
    suits = suits_a_lane(state, place_card(state, name))
    lanes = [row for row in board.free_lanes() if row < board.lanes_in_view]
    is_by_floors = not (board.by_sides or works_by_groups(state))
    if suits and floor is not None and not board.by_sides:
        if (row := _lane_for_floor(board, state, floor)) is not None:
            return _lane(board, row)
    elif suits and lanes and not is_by_floors:
        return _lane(board, lanes[0])
    # By floors, the lanes are kept for floors while there is a cell.
    cell = _cell(board, bays, CELL_ROWS)
    return cell or (_lane(board, lanes[-1]) if lanes and (suits or inside) else None)


def _can_give_way(
    state: State, key: str, plot: Plot, occupied: Collection[str]
) -> bool:
    """Whether a plot can give its room to a new place.

    It must be empty, and show nothing that the officer would miss.
    """
    if (
        plot.slots
        or key != place_in(key)
        or plot.area not in (Area.LANES, Area.CELLS)
        or key == state.settings.rit_name
    ):
        return False
    # The entry that is being laid out may be moving someone into this place.
    if key in occupied:
        return False
    is_searched = any(place == key for place, _ in state.searches)
    return not (
        state.place(key).supervisor
        or is_searched
        or key in state.off_limits
        or hazards_at(state, key)
    )


def with_a_box_in_view(
    board: Arrangement, state: State, key: str, bays: int, inside: bool
) -> Arrangement | None:
    if plot := _free_box(board, state, key, bays, inside):
        return board.with_plot(key, plot)
    occupied = occupied_places(state)
    empty = [
        other
        for other, plot in board.plots.items()
        if _can_give_way(state, other, plot, occupied)
    ]
    # Places that were never used give way first, and the building's own outline last.
    empty.sort(
        key=lambda each: (
            each in state.places,
            board.plots[each].area == Area.LANES,
            is_side(state.settings, each),
        )
    )
    for other in empty:
        without = board.without_plot(other)._replace(
            displaced=(*board.displaced, other)
        )
        if plot := _free_box(without, state, key, bays, inside):
            return without.with_plot(key, plot)
    return None


def with_a_box_below(
    board: Arrangement, state: State, key: str, bays: int, inside: bool
) -> Arrangement:
    """Gives the place a box in a new row, which must be scrolled to.

    A place with crews inside goes among the lanes, which no panel covers.
    """
    board = board._replace(is_crowded=True)
    if inside or place_card(state, place_in(key)).hazard:
        row = next(
            (row for row in board.free_lanes() if row >= board.lanes_in_view),
            board.lanes,
        )
        return board._replace(lanes=max(board.lanes, row + 1)).with_plot(
            key, _lane(board, row)
        )
    plot = _cell(board, bays, board.cell_rows) or Plot(
        Area.CELLS, board.cell_rows, 0, 1, bays, {}
    )
    return board._replace(cell_rows=max(board.cell_rows, plot.row + 1)).with_plot(
        key, plot
    )


def with_a_box(
    board: Arrangement, state: State, name: str, inside: bool = False
) -> Arrangement:
    board = board._replace(
        displaced=tuple(other for other in board.displaced if other != name)
    )
    return with_a_box_in_view(board, state, name, 1, inside) or with_a_box_below(
        board, state, name, 1, inside
    )
