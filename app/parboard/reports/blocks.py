"""The pieces of a running document. Platypus finds each its place, and it then paints
itself on a `Page`.

They stand in for its Paragraph and Table, which were ten times slower on a long log,
and read text as markup.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from reportlab.platypus import Flowable

from parboard.reports.paper import GREY, LEADING, Page
from parboard.reports.typeface import width, wrap

_PADDING = 4
# A row of up to this many lines moves whole to the next page. Only a longer one is
# split.
_SHORT_ROW = 8


class Marked(str):
    """A cell in bold on grey, so that it shows in black and white."""


class Struck(str):
    """A cell with a line through it."""


class Block(Flowable):
    def height_within(self, room: float) -> float:
        """The block's height. If it does not fit, any figure above `room` will do."""
        raise NotImplementedError

    def paint(self, page: Page, top: float) -> None:
        raise NotImplementedError

    def wrap(self, availWidth: float, availHeight: float) -> tuple[float, float]:
        self.height = self.height_within(availHeight)
        return availWidth, self.height

    def drawOn(self, canvas: Any, x: float, y: float, _sW: float = 0) -> None:
        page: Page = canvas.sheet
        self.paint(page, page.height - y - self.height)


class Drawing(Block):
    """Something of a known height that is never split."""

    def __init__(self, height: float, draw: Callable[[Page, float], object]) -> None:
        super().__init__()
        self._height, self._draw = height, draw

    def height_within(self, room: float) -> float:
        return self._height

    def paint(self, page: Page, top: float) -> None:
        self._draw(page, top)


class Lines(Block):
    def __init__(self, lines: Sequence[str], size: float, bold: bool = False) -> None:
        super().__init__()
        self._lines, self._size, self._bold = lines, size, bold
        self.spaceAfter = _PADDING

    def height_within(self, room: float) -> float:
        return len(self._lines) * self._size * LEADING

    def split(self, availWidth: float, availHeight: float) -> list[Flowable]:
        fits = int(availHeight // (self._size * LEADING))
        if fits < 2:
            return []
        return [
            Lines(part, self._size, self._bold)
            for part in (self._lines[:fits], self._lines[fits:])
        ]

    def paint(self, page: Page, top: float) -> None:
        page.lines(page.left, top, self._lines, self._size, self._bold)


class TableRow:
    def __init__(
        self, cells: Sequence[str], lines: list[list[str]], size: float
    ) -> None:
        self.cells, self.lines, self.size = cells, lines, size
        self.line_count = max(map(len, lines))
        self.height = self.line_count * size * LEADING + _PADDING

    @classmethod
    def of(
        cls, cells: Sequence[str], edges: Sequence[float], size: float
    ) -> "TableRow":
        spans = zip(cells, pairwise(edges), strict=True)
        lines = [
            wrap(cell, right - left - 6, size, isinstance(cell, Marked))
            for cell, (left, right) in spans
        ]
        return cls(cells, lines, size)

    def halves(self, line_count: int) -> tuple["TableRow", "TableRow"]:
        upper = TableRow(
            self.cells, [lines[:line_count] for lines in self.lines], self.size
        )
        return upper, TableRow(
            self.cells, [lines[line_count:] for lines in self.lines], self.size
        )

    def paint(self, page: Page, edges: Sequence[float], top: float) -> None:
        for cell, lines, (left, right) in zip(
            self.cells, self.lines, pairwise(edges), strict=True
        ):
            is_marked = isinstance(cell, Marked)
            if is_marked:
                page.box(left, top, right, top + self.height, 0, GREY)
            page.lines(left + 3, top + 2, lines, self.size, is_marked)
            for index, line in enumerate(lines if isinstance(cell, Struck) else ()):
                middle = top + 2 + self.size * (0.6 + index * LEADING)
                page.rule(left + 3, left + 3 + width(line, self.size), middle)


class Table(Block):
    """Its heads, if it has any, are repeated on each page."""

    def __init__(
        self, edges: Sequence[float], heads: list[TableRow], rows: list[TableRow]
    ) -> None:
        super().__init__()
        self._edges, self._heads, self._rows = edges, heads, rows
        self.spaceAfter = 6

    def _rows_within(self, room: float) -> tuple[int, float]:
        """How many fit, and how much room they take."""
        used = sum(head.height for head in self._heads)
        for count, row in enumerate(self._rows):
            if used + row.height > room:
                return count, used
            used += row.height
        return len(self._rows), used

    def height_within(self, room: float) -> float:
        count, used = self._rows_within(room + 0.001)
        return used if count == len(self._rows) else room + 1

    def split(self, availWidth: float, availHeight: float) -> list[Flowable]:
        count, used = self._rows_within(availHeight)
        here, rest = self._rows[:count], self._rows[count:]
        line_count = int((availHeight - used - _PADDING) // (rest[0].size * LEADING))
        if line_count >= _SHORT_ROW:
            upper, rest[0] = rest[0].halves(line_count)
            here.append(upper)
        return (
            [Table(self._edges, self._heads, rows) for rows in (here, rest)]
            if here
            else []
        )

    def paint(self, page: Page, top: float) -> None:
        tops = [top]
        for row in (*self._heads, *self._rows):
            row.paint(page, self._edges, tops[-1])
            tops.append(tops[-1] + row.height)
        page.grid(self._edges, tops, 0.4)
