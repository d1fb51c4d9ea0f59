"""Laying the whole board out: at the start, and when the officer asks by Tidy, a kind
of call, floors or sides.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import chain, count
from math import ceil

from parboard.domain.accountability.floors import floor_of, is_side, patient_flow, roof
from parboard.domain.accountability.hazards import hazards_at
from parboard.domain.accountability.places import AT_THE_RIG, ON_DECK, local_name
from parboard.domain.ics.positions import INCIDENT_COMMANDER
from parboard.domain.model.cards import PlaceCard
from parboard.domain.model.glossary import positions
from parboard.domain.model.state import COMMAND, State
from parboard.domain.model.terms import PlaceKind, Strategy
from parboard.faces.passports import RESPONDING
from parboard.ui.board.layout.arrangement import (
    CELL_ROWS,
    CHIPS_IN_A_BAY,
    COMMAND_BAYS,
    LANE_BAYS,
    LANE_BAYS_BY_SIDES,
    MOST_LANES,
    SIDE_BAYS,
    UNPLACED,
    USUAL_LANES,
    Area,
    Arrangement,
    Plot,
    Size,
    columns_of,
)
from parboard.ui.board.layout.room_needed import (
    RoomNeeded,
    all_room_needed,
    is_drawn,
    marker_place,
    place_card,
    position_holders,
    position_key,
    posts_of_passports,
    starting_places,
    template_of,
)
from parboard.ui.board.layout.slots import Room, free_slot, may_fold

_FREE_CELLS_WANTED = 2
# More than this many bays of crews inside would crowd the outside off the board, so the
# lanes scroll instead.
_MOST_BAYS_INSIDE_IN_CELLS = 9
_MOST_BAYS_INSIDE_BY_SIDES = 6
_CELL_SHAPES = ((1, 1), (1, 2), (1, 3))

Wants = Mapping[str, Mapping[str, RoomNeeded]]


@lru_cache(maxsize=64)
def _filled(
    area: Area,
    high: int,
    wide: int,
    to_seat: tuple[tuple[str, RoomNeeded], ...],
    spare: int,
) -> Plot | None:
    """A plot that seats every card with `spare` chips of room left, or None.

    Cached, since one layout asks many times over.
    """
    plot = Plot(
        area,
        0,
        0,
        high,
        wide,
        {},
        split=area == Area.LANES and wide == LANE_BAYS_BY_SIDES,
    )
    slots = {}
    room = Room(plot)
    to_come = len(to_seat)
    for key, need in sorted(
        to_seat, key=lambda pair: area != Area.COMMAND and not pair[1].inside
    ):
        to_come -= 1
        slot = room.free_slot(need, reserve=to_come + spare)
        if slot is None:
            return None
        slots[key] = slot
        room.take(slot)
    return plot.with_slots(slots) if room.left >= spare else None


def _smallest(
    area: Area,
    shapes: Iterable[tuple[int, int]],
    needs: Mapping[str, RoomNeeded],
    spare: int,
) -> Plot:
    fewest_chips = spare + sum(
        Size.CHIP if may_fold(area, need) else Size.STRIP for need in needs.values()
    )
    large_enough = (
        (high, wide)
        for high, wide in shapes
        if high * wide * CHIPS_IN_A_BAY >= fewest_chips
    )
    plots = (
        _filled(area, high, wide, tuple(needs.items()), spare)
        for high, wide in large_enough
    )
    return next(plot for plot in plots if plot is not None)


def _ever_higher(wide: int, start: int = 1) -> Iterator[tuple[int, int]]:
    return ((high, wide) for high in count(start))


def _lane(needs: Mapping[str, RoomNeeded], roomy: bool) -> Plot:
    crews = sum(not need.is_marker for need in needs.values())
    rows = max(1, ceil((crews + roomy) / LANE_BAYS))
    return _smallest(
        Area.LANES, _ever_higher(LANE_BAYS, rows), needs, Size.OPEN if roomy else 0
    )


def _cell(
    state: State, card: PlaceCard, needs: Mapping[str, RoomNeeded], roomy: bool
) -> Plot:
    # Side A is where crews come out, and RIT is often two crews.
    busy = card.name in (
        state.settings.rit_name,
        local_name(state.settings, "Division A"),
    )
    columns = columns_of(Area.CELLS, state.by_sides)
    shapes = _CELL_SHAPES[bool(busy and roomy) : columns]
    spare = 0
    if roomy and needs and card.hazard:
        spare = Size.OPEN
    elif roomy and len(needs) > 1:
        spare = Size.STRIP
    return _smallest(Area.CELLS, chain(shapes, _ever_higher(columns, 2)), needs, spare)


def _side(area: Area, needs: Mapping[str, RoomNeeded]) -> Plot:
    in_view = _filled(area, SIDE_BAYS[area], 1, tuple(needs.items()), 0)
    return in_view or _smallest(area, _ever_higher(1, SIDE_BAYS[area]), needs, 0)


def _command(state: State, needs: Mapping[str, RoomNeeded]) -> Plot:
    posts = posts_of_passports(state)
    needed = {position_key(INCIDENT_COMMANDER): RoomNeeded(1)}
    for unit, need in needs.items():
        needed[position_key(posts[unit]) if unit in posts else unit] = need
    filled = _smallest(Area.COMMAND, _ever_higher(COMMAND_BAYS), needed, Size.OPEN)
    # Positions held from elsewhere, and then those that the template suggests, take
    # what room is left but one slot.
    for title in (
        *position_holders(state),
        *(
            positions(state).meaning(each) or each
            for each in template_of(state).positions
        ),
    ):
        slot = free_slot(filled, RoomNeeded(1))
        if (
            slot
            and position_key(title) not in filled.slots
            and Room(filled).left > Size.OPEN
        ):
            filled = filled.with_slot(position_key(title), slot)
    return filled


def _places(state: State) -> tuple[list[PlaceCard], list[PlaceCard]]:
    """The places that must be drawn, and the unopened ones that are drawn
    in advance.
    """
    fixed = (state.settings.staging_name, state.settings.rehab_name, COMMAND)
    opened = [
        place_card(state, name)
        for name, place in state.places.items()
        if name not in fixed and is_drawn(state, place)
    ]
    if any(marker_place(victim) == UNPLACED for victim in state.victims.values()):
        opened.append(place_card(state, UNPLACED))
    return opened, [
        card for card in starting_places(state) if card.name not in state.places
    ]


def _is_floor(state: State, card: PlaceCard) -> bool:
    return floor_of(state.settings, card.name) is not None


def works_by_groups(state: State) -> bool:
    return not any(_is_floor(state, card) for card in starting_places(state))


def suits_a_lane(state: State, card: PlaceCard) -> bool:
    """At a mass-casualty incident the work is outside, and only a lane
    has room for the patients.
    """
    if card.name in template_of(state).lanes or (
        state.by_sides and is_side(state.settings, card.name)
    ):
        return True
    return card.hazard or (
        card.name in patient_flow(state.settings) and works_by_groups(state)
    )


def _choose_lanes(
    state: State, inside: list[PlaceCard], needs: Wants, roomy: bool
) -> dict[str, Plot]:
    """Chooses the places that get a lane: floors first, then the busiest."""
    plots = {card.name: _lane(needs[card.name], roomy) for card in inside}
    leaving = sorted(
        inside, key=lambda card: (_is_floor(state, card), len(needs[card.name]))
    )
    kept = dict(plots)
    in_cells = 0
    for card in leaving:
        # A Group has a lane only where the floors leave one of the usual four.
        most = (
            MOST_LANES
            if _is_floor(state, card) or works_by_groups(state)
            else USUAL_LANES
        )
        if sum(plot.high for plot in kept.values()) > most:
            in_cells += max(
                1, sum(slot.bays for slot in kept.pop(card.name).slots.values())
            )
    if in_cells <= _MOST_BAYS_INSIDE_IN_CELLS:
        return kept
    # A fifth lane goes to the Group that needs it most, if that saves the lanes from
    # scrolling.
    for card in reversed(leaving):
        if (
            card.name not in kept
            and sum(plot.high for plot in (*kept.values(), plots[card.name]))
            <= MOST_LANES
        ):
            kept[card.name] = plots[card.name]
            in_cells -= sum(slot.bays for slot in plots[card.name].slots.values())
    return kept if in_cells <= _MOST_BAYS_INSIDE_IN_CELLS else plots


def _lanes_drawn_in_advance(
    state: State, lanes: Mapping[str, Plot], spare: list[PlaceCard]
) -> list[PlaceCard]:
    if own := template_of(state).lanes:
        room = max(USUAL_LANES, len(own)) - sum(plot.high for plot in lanes.values())
        return [card for card in spare if card.name in own][: max(0, room)]
    suited = [
        card
        for card in spare
        if suits_a_lane(state, card)
        and (_is_floor(state, card) or works_by_groups(state))
    ]
    return suited[: max(0, USUAL_LANES - sum(plot.high for plot in lanes.values()))]


def _stacked(state: State, lanes: Mapping[str, Plot]) -> tuple[dict[str, Plot], int]:
    """Stacks floors as in the building, with Groups below, and counts the rows."""
    floors = {
        name: floor
        for name in lanes
        if (floor := floor_of(state.settings, name)) is not None
    }
    groups = [
        name
        for name in lanes
        if name not in floors and name not in patient_flow(state.settings)
    ]
    own = template_of(state).lanes
    order = [
        *sorted(floors, key=lambda name: -floors[name]),
        *sorted(groups, key=lambda name: own.index(name) if name in own else len(own)),
        *(each for each in patient_flow(state.settings) if each in lanes),
    ]
    row, stacked = 0, {}
    for name in order:
        stacked[name] = lanes[name]._replace(row=row)
        row += lanes[name].high
    # With a roof and no floor named yet, the building may be tall.
    tall = list(floors) == [roof(state.settings)]
    return stacked, max(row, MOST_LANES if tall else USUAL_LANES)


def _packed(plots: Mapping[str, Plot], columns: int) -> dict[str, Plot]:
    taken: set[tuple[int, int]] = set()
    packed = {}
    for name, plot in plots.items():
        corners = (
            (row, column)
            for row in count()
            for column in range(columns - plot.wide + 1)
        )
        trials = (plot._replace(row=row, column=column) for row, column in corners)
        packed[name] = next(trial for trial in trials if taken.isdisjoint(trial.bays()))
        taken |= packed[name].bays()
    return packed


def _cells(
    state: State, opened: list[PlaceCard], spare: list[PlaceCard], needs: Wants
) -> tuple[dict[str, Plot], int]:
    """Lays out the cells, and counts their rows.

    Each has room to spare if all then fit in view. Otherwise places with crews inside
    come first.
    """
    first = (state.settings.rit_name, ON_DECK, AT_THE_RIG)
    columns = columns_of(Area.CELLS, state.by_sides)

    def in_order(cards: list[PlaceCard], roomy: bool) -> dict[str, Plot]:
        cards = sorted(
            cards,
            key=lambda card: (
                not card.hazard,
                card.name not in first,
                card.kind != PlaceKind.DIVISION,
                card.name,
            ),
        )
        cards.sort(key=lambda card: (not card.hazard, card.name != first[0]))
        return _packed(
            {card.name: _cell(state, card, needs[card.name], roomy) for card in cards},
            columns,
        )

    def fits(plots: Mapping[str, Plot], free: int) -> bool:
        bays = {bay for plot in plots.values() for bay in plot.bays()}
        return len(bays) + free <= CELL_ROWS * columns and all(
            row < CELL_ROWS for row, _ in bays
        )

    outside = [card for card in spare if not card.hazard]
    for drawn_in_advance in range(len(outside), -1, -1):
        if fits(
            plots := in_order([*opened, *outside[:drawn_in_advance]], roomy=True),
            _FREE_CELLS_WANTED,
        ):
            return plots, CELL_ROWS
    plots = in_order(opened, roomy=False)
    bays = {bay for plot in plots.values() for bay in plot.bays()}
    rows = max(
        CELL_ROWS,
        ceil((len(bays) + _FREE_CELLS_WANTED) / columns),
        *(row + 1 for row, _ in bays),
    )
    return plots, rows


def _by_floors(
    state: State, opened: list[PlaceCard], spare: list[PlaceCard], needs: Wants
) -> tuple[dict[str, Plot], int]:
    inside = [
        card
        for card in opened
        if suits_a_lane(state, card) and card.name != state.settings.rit_name
    ]
    lanes = _choose_lanes(state, inside, needs, roomy=True)
    if sum(plot.high for plot in lanes.values()) > MOST_LANES or len(lanes) < len(
        inside
    ):
        tight = _choose_lanes(state, inside, needs, roomy=False)
        lanes = (
            tight
            if len(tight) > len(lanes)
            or sum(plot.high for plot in tight.values()) <= MOST_LANES
            else lanes
        )
    lanes |= {
        card.name: _lane({}, roomy=True)
        for card in _lanes_drawn_in_advance(state, lanes, spare)
    }
    return _stacked(state, lanes)


def _by_sides(
    state: State, opened: list[PlaceCard], needs: Wants
) -> tuple[dict[str, Plot], int]:
    """Lays out the lanes by sides: the four sides, then the inside places in use.

    An idle side gives up its lane to an inside place.
    """
    settings = state.settings
    sides = [f"{settings.division_name} {side}" for side in settings.side_names]
    in_use = [
        card.name
        for card in opened
        if card.hazard and needs[card.name] and card.name not in sides
    ]
    in_use.sort(key=lambda name: -len(needs[name]))
    plots = {
        name: _smallest(Area.LANES, _ever_higher(LANE_BAYS_BY_SIDES), needs[name], 0)
        for name in sides + in_use
    }
    idle = [
        name
        for name in sides
        if not (needs[name] or state.place(name).supervisor or hazards_at(state, name))
    ]
    bays_in_cells = 0
    while sum(plot.high for plot in plots.values()) > MOST_LANES and in_use:
        if idle:
            del plots[idle.pop()]
        elif (
            bays_in_cells := bays_in_cells + len(needs[in_use[-1]])
        ) <= _MOST_BAYS_INSIDE_BY_SIDES:
            del plots[in_use.pop()]
        else:
            break
    in_use.sort(key=lambda name: -(floor_of(settings, name) or -MOST_LANES))
    row, stacked = 0, {}
    for name in (name for name in sides + in_use if name in plots):
        stacked[name] = plots[name]._replace(row=row)
        row += plots[name].high
    # At a defensive fire no fifth place is likely, and four lanes are tall enough for a
    # crew's task.
    return stacked, max(
        row, USUAL_LANES if state.strategy == Strategy.DEFENSIVE else MOST_LANES
    )


def lay_out(state: State) -> Arrangement:
    settings = state.settings
    needs = all_room_needed(state)
    opened, spare = _places(state)
    lanes, lane_rows = (
        _by_sides(state, opened, needs)
        if state.by_sides
        else _by_floors(state, opened, spare, needs)
    )
    opened, spare = (
        [card for card in cards if card.name not in lanes] for cards in (opened, spare)
    )
    # By sides, a floor that has been left keeps no room.
    left = [
        card.name
        for card in opened
        if state.by_sides and card.hazard and not needs[card.name]
    ]
    left = [
        name
        for name in left
        if name not in state.off_limits and not hazards_at(state, name)
    ]
    cells, cell_rows = _cells(
        state, [card for card in opened if card.name not in left], spare, needs
    )
    sides = {
        RESPONDING: Area.RESPONDING,
        settings.staging_name: Area.STAGING,
        settings.rehab_name: Area.REHAB,
    }
    plots = {name: _side(area, needs[name]) for name, area in sides.items()}
    plots |= {COMMAND: _command(state, needs[COMMAND]), **lanes, **cells}
    in_view = min(lane_rows, MOST_LANES)
    return Arrangement(
        plots,
        lane_rows,
        cell_rows,
        lanes_in_view=in_view,
        by_sides=state.by_sides,
        displaced=tuple(left),
    )
