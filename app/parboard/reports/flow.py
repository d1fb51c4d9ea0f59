"""Headings, paragraphs and tables that run on over as many pages as they need."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from parboard.reports.paper import LEADING, Page
from parboard.reports.typeface import width, wrap

SIZE = 8.5
_LINE = SIZE * LEADING
_GREY = "#e0e0e0"


class Marked(str):
    """A cell in bold on grey, so that it shows in black and white."""


class Struck(str):
    """A cell with a line through it."""


class Flow:
    def __init__(self, title: str, landscape: bool = False, banner: str = "", bookmark: bool = True) -> None:
        self.title, self._landscape, self._banner = title, landscape, banner
        self.pages: list[Page] = []
        self.new_page()
        if bookmark:
            self.page.bookmarks.append(title)

    def new_page(self) -> None:
        self.page = page = Page(self._landscape)
        page.banner = self._banner
        self.pages.append(page)
        page.text(page.width / 2, 50, self.title.upper(), 14, bold=True, align=0.5)
        self.y, self.bottom = 60.0, page.height - 46

    def room_for(self, height: float) -> None:
        if self.y + height > self.bottom:
            self.new_page()

    def heading(self, text: str, bookmark: bool = False) -> None:
        self.room_for(70)
        if bookmark:
            self.page.bookmarks.append(text)
        self.y = self.page.lines(self.page.left, self.y + 8, wrap(text, self.page.width - 72, 11, True), 11, True) + 3

    def paragraph(self, text: str, size: float = 9, bold: bool = False) -> None:
        for line in wrap(text, self.page.width - 72, size, bold):
            self.room_for(size * LEADING)
            self.y = self.page.lines(self.page.left, self.y, [line], size, bold)
        self.y += 4

    def table(self, columns: Sequence[tuple[str, float]], rows: Iterable[Sequence[str]], empty: str = "None.") -> None:
        """Columns are (head, share of the width). With no heads, the first column is a label."""
        rows = list(rows)
        if not rows:
            self.paragraph(empty)
            return
        scale = (self.page.right - self.page.left) / sum(share for _, share in columns)
        edges = list(accumulate((share * scale for _, share in columns), initial=float(self.page.left)))
        heads = [Marked(head) for head, _ in columns] if columns[0][0] else []
        self.room_for(4 * _LINE + 8)
        if heads:
            self._row(edges, heads, [])
        for row in rows:
            self._row(edges, row if heads else [Marked(row[0]), *row[1:]], heads)
        self.y += 6

    def _row(self, edges: list[float], cells: Sequence[str], heads: Sequence[str]) -> None:
        spans = list(zip(edges, edges[1:], cells, strict=False))
        wrapped = [wrap(cell, right - left - 6, SIZE, isinstance(cell, Marked)) for left, right, cell in spans]
        while tallest := max(map(len, wrapped)):
            fits = int((self.bottom - self.y - 4) // _LINE)
            # A short row moves whole to the next page; only a long one is split.
            if fits < min(tallest, 8):
                self.new_page()
                if heads:
                    self._row(edges, heads, [])
                continue
            bottom = self.y + min(tallest, fits) * _LINE + 4
            for (left, right, cell), lines in zip(spans, wrapped, strict=True):
                marked = isinstance(cell, Marked)
                self.page.box(left, self.y, right, bottom, 0.4, _GREY if marked else "")
                self.page.lines(left + 3, self.y + 2, lines[:fits], SIZE, marked)
                for index, line in enumerate(lines[:fits] if isinstance(cell, Struck) else ()):
                    self.page.rule(left + 3, left + 3 + width(line, SIZE), self.y + 7 + index * _LINE)
            self.y, wrapped = bottom, [lines[fits:] for lines in wrapped]

    def signature(self, who: str) -> None:
        self.room_for(36)
        self.y += 28
        page = self.page
        for label, left, right in ((f"{who}:", page.left, 270), ("Signature:", 280, 450), ("Date:", 460, page.right)):
            page.rule(page.text(left, self.y, label, 9) + 4, right, self.y + 1, 0.7)
        self.y += 8
