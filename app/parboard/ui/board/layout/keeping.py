"""Bringing an arrangement up to date while everything that has a slot keeps it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from parboard.domain.accountability.floors import floor_of
from parboard.domain.ics.positions import INCIDENT_COMMANDER
from parboard.domain.model.state import COMMAND, State
from parboard.domain.search.victims import is_victim
from parboard.faces.passports import RESPONDING
from parboard.ui.board.layout.afresh import lay_out, suits_a_lane, works_by_groups
from parboard.ui.board.layout.arrangement import (
    CELL_ROWS,
    CHIPS_IN_A_BAY,
    LANE_BAYS,
    MOST_LANES,
    SIDE_BAYS,
    Area,
    Arrangement,
    Plot,
    Size,
)
from parboard.ui.board.layout.slots import folded_once, free_slot, still_serves, with_a_bay_cleared
from parboard.ui.board.layout.wanted import (
    Want,
    is_drawn,
    place_card,
    position_holders,
    position_in,
    position_key,
    posts_of_passports,
    wants_by_key,
    wants_of,
)


class NoRoom(Exception):
    """Only laying the board out again will do."""


def _lane_for_floor(board: Arrangement, state: State, floor: int) -> int | None:
    """A free lane that keeps the floors in order, beside the nearest floor if there is one."""
    floors = {
        plot.row: level
        for name, plot in board.plots.items()
        if plot.area == Area.LANES and (level := floor_of(state.settings, name)) is not None
    }
    above = max((row for row, level in floors.items() if level >= floor), default=-1)
    below = min((row for row, level in floors.items() if level < floor), default=board.lanes)
    free = [row for row in board.free_lanes() if above < row < below]
    if not free:
        return None
    if below < board.lanes:
        return free[-1]
    if above >= 0 and floors[above] - floor < board.lanes:
        return free[0]
    # The first floor named is the fire floor. Crews will work above it more than below.
    return free[max(0, len(free) - 2)]


def _scrolls(board: Arrangement) -> bool:
    return board.lanes > MOST_LANES


def _with_place(board: Arrangement, state: State, name: str) -> Arrangement:
    hazard, floor = place_card(state, name).hazard, floor_of(state.settings, name)
    cells = [bay for bay in board.free_bays(Area.CELLS) if bay[0] < CELL_ROWS or not hazard or _scrolls(board)]
    lane = None
    if hazard and floor is not None:
        lane = _lane_for_floor(board, state, floor)
    elif suits_a_lane(state, place_card(state, name)) and (works_by_groups(state) or _scrolls(board) or not cells):
        choose = min if works_by_groups(state) else max
        lane = choose(board.free_lanes(), default=None)
    if lane is not None:
        return board.with_plot(name, Plot(Area.LANES, lane, 0, 1, LANE_BAYS, {}))
    if not cells:
        raise NoRoom
    return board.with_plot(name, Plot(Area.CELLS, *cells[0], 1, 1, {}))


def _grown(board: Arrangement, plot: Plot, want: Want) -> Iterator[Plot]:
    """Each way for a full place to take its free neighbours, smallest first. Its own corner stays."""
    if plot.area not in (Area.LANES, Area.CELLS):
        return
    free = set(board.free_bays(plot.area))
    if plot.area == Area.CELLS and want.inside and not _scrolls(board):
        free = {bay for bay in free if bay[0] < CELL_ROWS}
    for wider, higher in ((1, 0), (0, 1), (2, 0)):
        larger = plot._replace(wide=plot.wide + wider, high=plot.high + higher)
        if larger.bays() - plot.bays() <= free:
            yield larger


def _reserve(board: Arrangement, state: State, place: str) -> int:
    """How many chips of room a place keeps for crews still to come, so that none already there need fold."""
    plot = board.plots[place]
    if plot.area in SIDE_BAYS:
        others = (other for other in board.plots.values() if other.area not in (plot.area, Area.COMMAND))
        elsewhere = sum(not is_victim(key) for other in others for key in other.slots)
        responding = len(board.plots[RESPONDING].slots) if plot.area == Area.STAGING else 0
        return max(responding, elsewhere // 2)
    if place == state.settings.rit_name or plot.high * plot.wide == 1:
        return 0
    return Size.STRIP


def _runs_out_of_view(board: Arrangement, plot: Plot) -> bool:
    if plot.area in SIDE_BAYS:
        return plot.high > SIDE_BAYS[plot.area]
    return plot.area == Area.CELLS and plot.row + plot.high > CELL_ROWS and not _scrolls(board)


def _seated(board: Arrangement, state: State, place: str, key: str, want: Want) -> Arrangement:
    plot = board.plots[place]
    had = plot.slots.get(key)
    if had and still_serves(plot.area, had, want):
        if had.inside == want.inside:
            return board
        return board.with_plot(place, plot.with_slot(key, had._replace(inside=want.inside)))
    plot = plot.without(key)
    if want.inside and _runs_out_of_view(board, plot):
        raise NoRoom  # Names inside must not be out of view.
    reserve = _reserve(board, state, place)
    for trial in chain([plot], _grown(board, plot, want)):
        if slot := free_slot(trial, want, reserve, had):
            return board.with_plot(place, trial.with_slot(key, slot))
    unfolded = plot
    while folded := folded_once(plot):
        plot, board = folded, board._replace(folds=board.folds + 1)
        if slot := free_slot(plot, want, CHIPS_IN_A_BAY, had):
            return board.with_plot(place, plot.with_slot(key, slot))
    # The sides scroll, and so always have room.
    longer = plot._replace(high=plot.high + 1)
    if plot.area in SIDE_BAYS and not want.inside and (slot := free_slot(longer, want, CHIPS_IN_A_BAY)):
        return board.with_plot(place, longer.with_slot(key, slot))
    if want.inside and plot.area == Area.CELLS and (cleared := with_a_bay_cleared(unfolded, want, had)):
        plot, slot = cleared
        return board._replace(layouts=board.layouts + 1).with_plot(place, plot.with_slot(key, slot))
    raise NoRoom


def _with_command(board: Arrangement, state: State) -> Arrangement:
    """A position keeps its slot when it falls vacant, until a passport needs the room."""
    posts, holders = posts_of_passports(state), position_holders(state)
    here = dict.fromkeys(person.unit for person in state.people.values() if person.place == COMMAND)
    here |= dict.fromkeys(unit.id for unit in state.passports() if unit.place == COMMAND)
    needed = {position_key(title): Want(1) for title in (INCIDENT_COMMANDER, *posts.values())}
    needed |= {unit: wants_of(state, state.units[unit])[COMMAND] for unit in here if unit not in posts}
    plot = board.plots[COMMAND]
    plot = plot._replace(slots={key: slot for key, slot in plot.slots.items() if key in needed or position_in(key)})
    for key, want in (needed | {position_key(title): Want(1) for title in holders}).items():
        had = plot.slots.get(key)
        if had and still_serves(Area.COMMAND, had, want):
            continue
        plot = plot.without(key)
        vacant = [other for other in plot.slots if position_in(other) not in ("", *holders)]
        elsewhere = [other for other in plot.slots if other not in (*needed, *vacant) and key in needed]
        giving_way = [*elsewhere, *vacant]
        while (slot := free_slot(plot, want, near=had)) is None and giving_way:
            plot = plot.without(giving_way.pop())
        if slot:
            plot = plot.with_slot(key, slot)
        elif key in needed:
            raise NoRoom
    return board if plot == board.plots[COMMAND] else board.with_plot(COMMAND, plot)


def _with_places(board: Arrangement, state: State) -> Arrangement:
    for name, place in state.places.items():
        if place.closed and name in board.plots:
            board = board._replace(plots={other: plot for other, plot in board.plots.items() if other != name})
        elif name not in board.plots and is_drawn(state, place):
            board = _with_place(board, state, name)
    return board


def _kept(board: Arrangement, state: State, units: Iterable[str]) -> Arrangement:
    wants = {unit: wants_by_key(state, unit) for unit in units}
    # Those who leave go first, so that their slots are free for those who come.
    for place, plot in board.plots.items():
        if place == COMMAND or wants.keys().isdisjoint(plot.slots):
            continue
        staying = {unit: slot for unit, slot in plot.slots.items() if unit not in wants or place in wants[unit]}
        if len(staying) < len(plot.slots):
            board = board.with_plot(place, plot.with_slots(staying))
    for unit, places in wants.items():
        for place, want in places.items():
            if place not in board.plots:
                board = _with_place(board, state, place)
            if place != COMMAND:
                board = _seated(board, state, place, unit, want)
    return board


def laid_out_again(board: Arrangement, state: State) -> Arrangement:
    fresh = lay_out(state)._replace(layouts=board.layouts, folds=board.folds)
    return board if fresh == board else fresh._replace(layouts=board.layouts + 1)


def kept_up(board: Arrangement, state: State, only: Sequence[str] | None = None) -> Arrangement:
    """With `only`, the caller knows that no other unit has changed, nor anything at the command post."""
    try:
        if only is not None:
            return _kept(board, state, only)
        seated = (key for place, plot in board.plots.items() if place != COMMAND for key in plot.slots)
        board = _kept(board, state, dict.fromkeys((*state.units, *state.victims, *seated)))
        return _with_command(_with_places(board, state), state)
    except NoRoom:
        return laid_out_again(board, state)
