"""Fitting the board to the page: the largest type in which all of it has room."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from parboard.reports.paper import Page
from parboard.reports.snapshot.boxes import (
    Box,
    Region,
    Scale,
    box_height,
    draw_box,
    draw_in_columns,
)
from parboard.reports.snapshot.pieces import PADDING, Spot
from parboard.reports.snapshot.places import Board

_FOOT_MARGIN = 38
_LARGEST_TYPE = 11.0
_SHRINK = 0.97
# Below this size, floors may stand side by side: a name that can be read matters more
# than the building's shape.
_SMALLEST_STACKED_TYPE = 4.5
# A narrower passport is tried before smaller type.
_BAY_EMS = (9.5, 8.5)
_FEWEST_LANE_BAYS = 2
_ALERT_COLUMNS = 4
_NOTE_COLUMN_EMS = 22
# Alerts shrink later than the rest: they are this many times the size of a name, up to
# their largest.
_BAND_EMS, _LARGEST_BAND_TYPE = 2.2, 14
_ALERT_EMS, _LARGEST_ALERT_TYPE = 1.2, 9
_LARGEST_NOTE_TYPE = 8


class _Regions(NamedTuple):
    """As on screen: the Command row is over the lanes and the cells, and those are
    between the two sides.
    """

    waiting: Region
    command: Region
    lanes: Region
    cells: Region
    rehab: Region


def draw_board(page: Page, board: Board, top: float) -> None:
    whole_width = page.right - page.left
    for scale in _ever_smaller(whole_width):
        spot = Spot(page.left, top, whole_width, scale.size)
        places_top = _draw_alerts(Page(), board, spot)
        places_bottom = page.height - _FOOT_MARGIN - _notes_height(board.notes, spot)
        if regions := _fitted(
            board, scale, round(whole_width / scale.bay), places_bottom - places_top
        ):
            _draw_alerts(page, board, spot)
            _draw_regions(page, regions, places_top, places_bottom)
            _draw_notes(page, board.notes, spot.at(places_bottom))
            return


def _ever_smaller(whole_width: float) -> Iterator[Scale]:
    size = _LARGEST_TYPE
    while True:
        bays = [whole_width / (whole_width // (ems * size)) for ems in _BAY_EMS]
        for bay in dict.fromkeys(bays):
            yield Scale(size, bay, floors_stack=True)
        if size < _SMALLEST_STACKED_TYPE:
            yield Scale(size, min(bays), floors_stack=False)
        size *= _SHRINK


def _narrowest(
    boxes: Sequence[Box], scale: Scale, height: float, most: int, fewest: int = 1
) -> Region | None:
    trials = (Region(boxes, bays, scale) for bays in range(fewest, most + 1))
    return next((region for region in trials if region.height() <= height), None)


def _widened(region: Region, bays: int) -> Region:
    """The region with more bays, unless its rows would then break so as to
    be taller.
    """
    wider = region._replace(bays=region.bays + bays)
    return wider if wider.height() <= region.height() else region


def _fitted(board: Board, scale: Scale, bays: int, height: float) -> _Regions | None:
    waiting = _narrowest(board.waiting, scale, height, bays)
    rehab = _narrowest([board.rehab], scale, height, bays)
    if waiting is None or rehab is None:
        return None
    middle = bays - waiting.bays - rehab.bays
    if middle <= _FEWEST_LANE_BAYS:
        return None
    command = Region([board.command], middle, scale)
    under_command = height - command.height()
    lanes = _narrowest(board.lanes, scale, under_command, middle, _FEWEST_LANE_BAYS)
    if lanes is None:
        return None
    cells = _narrowest(board.cells, scale, under_command, middle - lanes.bays)
    if cells is None:
        return None
    spare = middle - lanes.bays - cells.bays
    cells = _widened(cells, spare // 2)
    lanes = lanes._replace(bays=middle - cells.bays)
    if lanes.height() > under_command:
        return None
    return _Regions(waiting, command, lanes, cells, rehab)


def _draw_regions(page: Page, regions: _Regions, top: float, bottom: float) -> None:
    bay = regions.lanes.scale.bay
    lanes_left = page.left + regions.waiting.bays * bay
    cells_left = lanes_left + regions.lanes.bays * bay
    rehab_left = cells_left + regions.cells.bays * bay
    under_command = top + regions.command.height()
    regions.waiting.draw(page, page.left, top, bottom)
    regions.command.draw(page, lanes_left, top, under_command)
    regions.lanes.draw(page, lanes_left, under_command, bottom)
    regions.cells.draw(page, cells_left, under_command, bottom)
    regions.rehab.draw(page, rehab_left, top, bottom)


def _draw_alerts(page: Page, board: Board, spot: Spot) -> float:
    bottom = spot.top
    band_size = min(_LARGEST_BAND_TYPE, _BAND_EMS * spot.size)
    for band in board.bands:
        bottom = (
            band.draw(page, spot._replace(top=bottom, size=band_size))
            + PADDING * band_size
        )
    if board.alerts:
        alert_size = min(_LARGEST_ALERT_TYPE, _ALERT_EMS * spot.size)
        columns = min(_ALERT_COLUMNS, len(board.alerts))
        bottom = draw_in_columns(
            page, board.alerts, spot._replace(top=bottom, size=alert_size), columns
        )
    return bottom


def _note_spots(notes: Sequence[Box], spot: Spot) -> Iterator[tuple[Box, Spot, int]]:
    """Side by side, the longer lists wider. Each comes with its number of columns."""
    size = min(_LARGEST_NOTE_TYPE, spot.size)
    left = spot.left
    # The square root keeps a short list readable beside a very long one.
    shares = [(1 + len(box.pieces)) ** 0.5 for box in notes]
    for box, share in zip(notes, shares, strict=True):
        room = spot.width * share / sum(shares)
        columns = min(len(box.pieces), int(room // (_NOTE_COLUMN_EMS * size)))
        yield box, Spot(left, spot.top, room, size), max(1, columns)
        left += room


def _notes_height(notes: Sequence[Box], spot: Spot) -> float:
    heights = (
        box_height(box, own.width, own.size, columns)
        for box, own, columns in _note_spots(notes, spot)
    )
    return max(heights, default=0)


def _draw_notes(page: Page, notes: Sequence[Box], spot: Spot) -> None:
    bottom = spot.top + _notes_height(notes, spot)
    for box, own, columns in _note_spots(notes, spot):
        draw_box(page, box, own, columns, bottom)
