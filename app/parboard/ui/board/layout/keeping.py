"""Bringing an arrangement up to date while everything that has a slot keeps it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain

from parboard.domain.ics.positions import INCIDENT_COMMANDER
from parboard.domain.model.state import COMMAND, State
from parboard.ui.board.layout.afresh import lay_out
from parboard.ui.board.layout.arrangement import (
    CHIPS_IN_A_BAY,
    SIDE_BAYS,
    Area,
    Arrangement,
    Plot,
    Slot,
    place_in,
)
from parboard.ui.board.layout.finding_room import (
    with_a_box,
    with_a_box_below,
    with_a_box_in_view,
)
from parboard.ui.board.layout.room_needed import (
    RoomNeeded,
    is_drawn,
    position_holders,
    position_in,
    position_key,
    posts_of_passports,
    room_needed_by,
    room_needed_by_key,
)
from parboard.ui.board.layout.slots import (
    best_shape,
    folded_once,
    free_slot,
    still_serves,
    unfolded,
    with_a_bay_cleared,
)


def _grown(board: Arrangement, plot: Plot) -> Iterator[Plot]:
    """Each way for a full plot to grow into free bays, smallest first.

    Its top left corner never moves.
    """
    if plot.area not in (Area.LANES, Area.CELLS):
        return
    free = set(board.free_bays(plot.area))
    for wider, higher in ((1, 0), (0, 1), (2, 0)):
        larger = plot._replace(wide=plot.wide + wider, high=plot.high + higher)
        if larger.bays() - plot.bays() <= free:
            yield larger


def _is_in_view(board: Arrangement, plot: Plot, slot: Slot) -> bool:
    return plot.row + slot.row < board.rows_in_view(plot.area)


def _seated_in(
    board: Arrangement,
    name: str,
    key: str,
    need: RoomNeeded,
    had: Slot | None,
    in_view: bool,
) -> Arrangement | None:
    """Seats a card in that plot: in a free slot, by growing, or by folding others."""

    def seated(plot: Plot, reserve: int = 0) -> Arrangement | None:
        rows = (
            min(plot.high, board.rows_in_view(plot.area) - plot.row)
            if in_view
            else plot.high
        )
        slot = (
            free_slot(plot._replace(high=rows), need, reserve, had)
            if rows > 0
            else None
        )
        return board.with_plot(name, plot.with_slot(key, slot)) if slot else None

    plot = board.plots[name]
    if done := next(
        filter(None, map(seated, chain([plot], _grown(board, plot)))), None
    ):
        return done
    smaller = plot
    while folded := folded_once(smaller):
        smaller = folded
        if done := seated(smaller, CHIPS_IN_A_BAY):
            return done._replace(folds=board.folds + 1)
    # The areas at the board's edges scroll, so they always have room.
    if plot.area in SIDE_BAYS and not need.inside:
        longer = seated(smaller._replace(high=plot.high + 1), CHIPS_IN_A_BAY)
        return longer and longer._replace(folds=board.folds + (smaller is not plot))
    return None


def _in_an_annex(
    board: Arrangement,
    state: State,
    place: str,
    key: str,
    need: RoomNeeded,
    in_view: bool,
) -> Arrangement | None:
    annex = board.new_annex(place)
    bays = best_shape(Area.CELLS, need).bays
    find = with_a_box_in_view if in_view else with_a_box_below
    larger = find(board._replace(is_crowded=True), state, annex, bays, need.inside)
    return larger and _seated_in(larger, annex, key, need, None, in_view)


def _in_a_cleared_bay(
    board: Arrangement, name: str, key: str, need: RoomNeeded, had: Slot | None
) -> Arrangement | None:
    """Seats a crew inside by shifting passports that are outside.

    This is the last resort for keeping names in view, and the only one that moves
    another passport.
    """
    plot = board.plots[name]
    cleared = (
        with_a_bay_cleared(plot, need, had)
        if need.inside and plot.area not in SIDE_BAYS
        else None
    )
    if cleared is None or not _is_in_view(board, plot, cleared[1]):
        return None
    return board._replace(folds=board.folds + 1, is_crowded=True).with_plot(
        name, cleared[0].with_slot(key, cleared[1])
    )


def _serves(board: Arrangement, plot: Plot, slot: Slot, need: RoomNeeded) -> bool:
    if slot.inside != need.inside and (
        plot.split or (need.inside and not _is_in_view(board, plot, slot))
    ):
        return False
    return still_serves(plot.area, slot, need)


def _seated(
    board: Arrangement, state: State, place: str, key: str, need: RoomNeeded
) -> Arrangement:
    names = [name for name in board.plots_of(place) if name != COMMAND]
    slots = {name: board.plots[name].slots.get(key) for name in names}
    for name, slot in slots.items():
        plot = board.plots[name]
        if slot and _serves(board, plot, slot, need):
            kept = slot._replace(inside=need.inside)
            return (
                board
                if kept == slot
                else board.with_plot(name, plot.with_slot(key, kept))
            )
        if slot:
            board = board.with_plot(name, plot.without(key))
        if slot and plot.split and slot.inside != need.inside:
            # The card gives up its slot and crosses to the other half. If it stayed,
            # the line between the halves would have to move.
            slots[name] = None

    def ways() -> Iterator[Arrangement | None]:
        """Each way to seat the card, best first.

        For a crew inside, being in view matters more than being in its place's own box.
        """
        if need.inside:
            yield from (
                _seated_in(board, name, key, need, slots[name], in_view=True)
                for name in names
            )
            yield _in_an_annex(board, state, place, key, need, in_view=True)
            yield from (
                _in_a_cleared_bay(board, name, key, need, slots[name]) for name in names
            )
        yield from (
            _seated_in(board, name, key, need, slots[name], in_view=False)
            for name in names
        )
        yield _in_an_annex(board, state, place, key, need, in_view=True)
        yield _in_an_annex(board, state, place, key, need, in_view=False)

    return next(filter(None, ways()))


def _with_command(board: Arrangement, state: State) -> Arrangement:
    """Updates the Command row.

    A vacant position keeps its slot until a passport needs the room.
    """
    posts = posts_of_passports(state)
    holders = position_holders(state)
    here = dict.fromkeys(
        person.unit for person in state.people.values() if person.place == COMMAND
    )
    here |= dict.fromkeys(
        unit.id for unit in state.passports() if unit.place == COMMAND
    )
    annexed = [
        unit for name in board.plots_of(COMMAND)[1:] for unit in board.plots[name].slots
    ]
    posts = {unit: title for unit, title in posts.items() if unit not in annexed}
    needed = {
        position_key(title): RoomNeeded(1)
        for title in (INCIDENT_COMMANDER, *posts.values())
    }
    needed |= {
        unit: room_needed_by(state, state.units[unit])[COMMAND]
        for unit in here
        if unit not in (*posts, *annexed)
    }
    plot = board.plots[COMMAND]
    plot = plot._replace(
        slots={
            key: slot
            for key, slot in plot.slots.items()
            if key in needed or position_in(key)
        }
    )
    for key, need in (
        needed | {position_key(title): RoomNeeded(1) for title in holders}
    ).items():
        had = plot.slots.get(key)
        if had and still_serves(Area.COMMAND, had, need):
            continue
        plot = plot.without(key)
        vacant = [
            other for other in plot.slots if position_in(other) not in ("", *holders)
        ]
        elsewhere = [
            other
            for other in plot.slots
            if other not in (*needed, *vacant) and key in needed
        ]
        giving_way = [*elsewhere, *vacant]
        while (slot := free_slot(plot, need, near=had)) is None and giving_way:
            plot = plot.without(giving_way.pop())
        if slot:
            plot = plot.with_slot(key, slot)
        elif key in needed:
            annexed += [
                unit
                for unit in here
                if key in (unit, position_key(posts.get(unit, "")))
            ]
    if plot != board.plots[COMMAND]:
        board = board.with_plot(COMMAND, plot)
    for unit in annexed:
        board = _seated(
            board, state, COMMAND, unit, room_needed_by_key(state, unit)[COMMAND]
        )
    return board


def _with_places(board: Arrangement, state: State) -> Arrangement:
    for name, place in state.places.items():
        if place.closed and name in board.plots:
            board = board.without_plot(name)
        elif (
            name not in board.plots
            and name not in board.displaced
            and is_drawn(state, place)
        ):
            board = with_a_box(board, state, name)
    return board


def _kept(board: Arrangement, state: State, units: Iterable[str]) -> Arrangement:
    needs = {unit: room_needed_by_key(state, unit) for unit in units}
    # Cards that leave are removed first, so that their slots are free for cards that
    # arrive.
    for name, plot in board.plots.items():
        if name == COMMAND or needs.keys().isdisjoint(plot.slots):
            continue
        place = place_in(name)
        staying = {
            unit: slot
            for unit, slot in plot.slots.items()
            if unit not in needs or place in needs[unit]
        }
        if len(staying) < len(plot.slots):
            board = board.with_plot(name, plot.with_slots(staying))
    for unit, places in needs.items():
        for place, need in places.items():
            if place not in board.plots:
                board = with_a_box(board, state, place, need.inside)
            if place != COMMAND:
                board = _seated(board, state, place, unit, need)
    return board


def _with_room_used(
    board: Arrangement, state: State, was: Arrangement | None = None
) -> Arrangement:
    """Unfolds cards where a changed plot has room, and removes empty annexes."""
    for name, plot in board.plots.items():
        place = place_in(name)
        if was and was.plots.get(name) is plot and not plot.split:
            continue
        if name != place and not plot.slots:
            board = board.without_plot(name)
        elif (opened := unfolded(plot, partial(_need_in, state, place))) is not plot:
            board = board._replace(folds=board.folds + 1).with_plot(name, opened)
    return board


def _need_in(state: State, place: str, key: str) -> RoomNeeded:
    return room_needed_by_key(state, key)[place]


def laid_out_again(board: Arrangement, state: State) -> Arrangement:
    fresh = _with_room_used(lay_out(state), state)._replace(
        layouts=board.layouts, folds=board.folds
    )
    return board if fresh == board else fresh._replace(layouts=board.layouts + 1)


def kept_up(
    board: Arrangement, state: State, only: Sequence[str] | None = None
) -> Arrangement:
    """The arrangement brought up to date with `state`.

    Pass `only` when no other unit has changed, nor anything at the command post.
    """
    if state.by_sides != board.by_sides:
        return laid_out_again(
            board, state
        )  # The entry that chose it has been struck out, or timed otherwise.
    if only is not None:
        return _with_room_used(_kept(board, state, only), state, board)
    seated = (
        key
        for name, plot in board.plots.items()
        if name != COMMAND
        for key in plot.slots
    )
    kept = _kept(board, state, dict.fromkeys((*state.units, *state.victims, *seated)))
    return _with_room_used(
        _with_command(_with_places(kept, state), state), state, board
    )
