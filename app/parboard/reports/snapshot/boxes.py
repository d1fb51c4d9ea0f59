"""A place's box with what stands in it, and rows of such boxes.

A bay is the width of one passport.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from parboard.reports.paper import LEADING, Page
from parboard.reports.snapshot.pieces import (
    GREY,
    HEAVY,
    PADDING,
    THIN,
    Piece,
    Spot,
    height_of,
    write,
)
from parboard.reports.typeface import width

_GAP = 0.3
_AFTER_TITLE = 0.8
# Each piece is measured for every width of box that is tried.
_measured = lru_cache(maxsize=1024)(height_of)


@dataclass(frozen=True)
class Heading:
    title: str
    remarks: str = ""
    search_marks: tuple[str, ...] = ()

    def draw(self, page: Page, spot: Spot) -> float:
        """All on one line if there is room."""
        padding = PADDING * spot.size
        inner = spot.padded(_GAP).at(spot.top + padding)
        small = inner.small()
        bottom = write(page, inner, self.title, bold=True)
        used = width(self.title, spot.size, bold=True) + _AFTER_TITLE * spot.size
        on_the_title_line = small.at(inner.top + (spot.size - small.size) * LEADING / 2)

        remarks_width = width(self.remarks, small.size)
        if used + remarks_width < inner.width:
            write(page, on_the_title_line.less(left=used), self.remarks)
            used += remarks_width
        else:
            bottom = write(page, small.at(bottom), self.remarks)

        if (
            used + sum(_mark_width(mark, small.size) for mark in self.search_marks)
            < inner.width
        ):
            self._draw_search_marks(page, on_the_title_line)
        elif self.search_marks:
            bottom = self._draw_search_marks(page, small.at(bottom + padding))
        return bottom + padding

    def _draw_search_marks(self, page: Page, spot: Spot) -> float:
        widths = [_mark_width(mark, spot.size) for mark in self.search_marks]
        left = max(spot.left, spot.right - sum(widths))
        top = spot.top
        line = LEADING * spot.size
        for mark, across in zip(self.search_marks, widths, strict=True):
            if left > spot.left and round(left + across - spot.right) > 0:
                left, top = spot.left, top + line + _GAP * spot.size
            frame = Spot(left, top, across, spot.size).less(left=_GAP * spot.size)
            page.box(frame.left, top, frame.right, top + line, THIN * spot.size)
            write(page, frame.less(left=_GAP * spot.size), mark, bold=True)
            left += across
        return top + line


def _mark_width(mark: str, size: float) -> float:
    """With the gap before its frame, and one on each side of its words."""
    return width(mark, size, bold=True) + 3 * _GAP * size


class Box(NamedTuple):
    heading: Heading
    pieces: tuple[Piece, ...] = ()
    hazard: bool = False
    # Floors have a row each, so that they stack.
    has_own_row: bool = False


def _seats(
    pieces: Sequence[Piece], spot: Spot, columns: int
) -> tuple[list[Spot], float]:
    """Each piece goes in the column that is shortest so far.

    Also returns where the longest ends.
    """
    column_width = spot.width / columns
    bottoms, seats = [spot.top] * columns, []
    for piece in pieces:
        column = bottoms.index(min(bottoms))
        seat = Spot(
            spot.left + column * column_width, bottoms[column], column_width, spot.size
        ).padded(_GAP)
        # Rounding lets a box of any width reuse the measurement.
        seat = seat._replace(width=round(seat.width, 1))
        seats.append(seat)
        bottoms[column] += _measured(piece, seat.width, spot.size) + _GAP * spot.size
    return seats, max(bottoms)


def draw_in_columns(
    page: Page, pieces: Sequence[Piece], spot: Spot, columns: int
) -> float:
    seats, bottom = _seats(pieces, spot, columns)
    for piece, seat in zip(pieces, seats, strict=True):
        piece.draw(page, seat)
    return bottom


def _under_heading(box: Box, spot: Spot) -> float:
    return spot.top + _measured(box.heading, spot.width, spot.size)


def box_height(box: Box, room: float, size: float, columns: int) -> float:
    spot = Spot(0, 0, room, size)
    _, bottom = _seats(
        box.pieces, spot.at(_under_heading(box, spot) + _GAP * size), columns
    )
    return bottom


def draw_box(page: Page, box: Box, spot: Spot, columns: int, bottom: float) -> None:
    under_heading = _under_heading(box, spot)
    if box.hazard:
        page.box(spot.left, spot.top, spot.right, under_heading, 0, GREY)
    box.heading.draw(page, spot)
    draw_in_columns(
        page, box.pieces, spot.at(under_heading + _GAP * spot.size), columns
    )
    weight = HEAVY if box.hazard else THIN
    page.box(spot.left, spot.top, spot.right, bottom, weight * spot.size)


class Scale(NamedTuple):
    size: float
    bay: float
    floors_stack: bool


# Boxes side by side, each with its width in bays.
_Row = list[tuple[Box, int]]


class Region(NamedTuple):
    """Boxes in rows, in their order, over a width of so many bays."""

    boxes: Sequence[Box]
    bays: int
    scale: Scale

    def height(self) -> float:
        return sum(map(self._row_height, self._rows()))

    def draw(self, page: Page, left: float, top: float, bottom: float) -> None:
        """Spare height is shared among the rows, as room to write in."""
        rows = self._rows()
        spare = (bottom - top - self.height()) / len(rows)
        for row in rows:
            row_bottom = top + self._row_height(row) + spare
            box_left = left
            for box, bays in row:
                spot = Spot(box_left, top, bays * self.scale.bay, self.scale.size)
                draw_box(page, box, spot, bays, row_bottom)
                box_left = spot.right
            top = row_bottom

    def _row_height(self, row: _Row) -> float:
        return max(
            box_height(box, bays * self.scale.bay, self.scale.size, bays)
            for box, bays in row
        )

    def _bays_wanted(self, box: Box) -> int:
        if box.has_own_row and self.scale.floors_stack:
            return self.bays
        return min(self.bays, max(1, len(box.pieces)))

    def _rows(self) -> list[_Row]:
        rows: list[_Row] = []
        free = 0
        for box in self.boxes:
            bays = self._bays_wanted(box)
            if bays > free:
                rows.append([])
                free = self.bays
            rows[-1].append((box, bays))
            free -= bays
        return [self._filled_out(row) for row in rows]

    def _filled_out(self, row: _Row) -> _Row:
        widths = [bays for _, bays in row]
        while sum(widths) < self.bays:
            widths[widths.index(min(widths))] += 1
        return [(box, bays) for (box, _), bays in zip(row, widths, strict=True)]
