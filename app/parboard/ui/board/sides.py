"""The two sides of the board: Responding and Staging on the left, Rehab and Base on the right."""

from typing import NamedTuple

from parboard.domain.model.state import Place
from parboard.ui.board.cards import RESPONDING
from parboard.ui.board.layout import Layout
from parboard.ui.board.tiles import GAP, HEADING, PITCH, Sheet, Tile, zone_width

_NARROWEST_CENTRE = 744  # Keeps five suggested names in the tray.


class _Side(NamedTuple):
    places: list[Place]
    stretch: Place


def _sides(layout: Layout) -> tuple[_Side, _Side]:
    state = layout.state
    staging, rehab = state.places[state.settings.staging_name], state.places[state.settings.rehab_name]
    responding = [Place(RESPONDING, "responding", hazard=False)] * bool(layout.cards[RESPONDING])
    bases = [place for place in state.places.values() if place.kind == "base" and not place.closed]
    return _Side([*responding, staging], staging), _Side([rehab, *bases], rehab)


def _side_height(layout: Layout, side: _Side, across: int) -> int:
    """With every name showing, but for those still on the way."""
    lines = (layout.lines(place, zone_width(across), place.name == RESPONDING) for place in side.places)
    return sum(HEADING + GAP + 2 + sum(height for _, height in each) for each in lines) - GAP + 4


def _columns(layout: Layout, sides: tuple[_Side, _Side], width: int, room: int) -> list[int]:
    """How many passports wide each side is: more than one only with room that the assignments can spare.

    A chosen passport's panel is left out of the reckoning, so that nothing moves between two taps.
    """
    columns, panel = [1, 1], layout.view.panel_width * bool(layout.view.selected)
    while True:
        heights = [_side_height(layout, side, across) for side, across in zip(sides, columns, strict=True)]
        left_over = width + panel - sum(map(zone_width, columns)) - PITCH
        if max(heights) <= room or left_over < max(_NARROWEST_CENTRE, panel + zone_width(2)):
            return columns
        if not layout.shows_everything(left_over, room):
            return columns
        columns[heights.index(max(heights))] += 1


def side_sheets(layout: Layout, width: int, room: int) -> list[tuple[Sheet, int]]:
    """Staging and Rehab with their widths, given the width that they share with the assignments."""
    sides = _sides(layout)
    columns = zip(sides, _columns(layout, sides, width, room), strict=True)
    return [(_side(layout, side, across, room), zone_width(across)) for side, across in columns]


def _side(layout: Layout, side: _Side, across: int, room: int) -> Sheet:
    """The last to arrive fold first."""
    width, need = zone_width(across), _side_height(layout, side, across)
    folded: set[tuple[str, int]] = set()
    for place in reversed(side.places):
        whole, short = (layout.lines(place, width, fold) for fold in (place.name == RESPONDING, True))
        for index in reversed(range(len(whole))):
            if need > room or place.name == RESPONDING:
                need -= whole[index][1] - short[index][1]
                folded.add((place.name, index))
    tiles: list[Tile] = []
    y = 0
    for place in side.places:
        top, inner = y, []
        y += HEADING
        for index, (line, _) in enumerate(layout.lines(place, width, folded=True)):
            fold = (place.name, index) in folded
            for column, card in enumerate(line):
                inner += layout.tiles(card, GAP + column * PITCH, y, fold)
            y += layout.lines(place, width, fold)[index][1]
        y += 2 + (max(0, 4 + room - need) if place is side.stretch else 0)
        tiles += layout.zone(place, (0, top, width, y - top)) + inner
        y += GAP
    return Sheet(tiles, y - GAP)
