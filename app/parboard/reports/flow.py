"""Headings, paragraphs and tables that run on over as many pages as they need.

Platypus breaks the pages.
"""

from collections.abc import Callable, Iterable, Sequence
from io import BytesIO
from itertools import accumulate
from typing import Any

from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    PageTemplate,
    Spacer,
)

from parboard.reports.blocks import Block, Drawing, Lines, Marked, Table, TableRow
from parboard.reports.paper import LEADING, Bookmark, Page
from parboard.reports.typeface import wrap

SIZE = 8.5
SMALLER_SIZES = (SIZE, 8, 7.5, 7, 6.5)
# For a table whose first column is a label.
PAIRS = (("", 1), ("", 3.6))
Columns = Sequence[tuple[str, float]]
_TOP, _FOOT = 60, 46
SIGNATURE_HEIGHT = 30


class Flow:
    def __init__(
        self,
        title: str,
        landscape: bool = False,
        banner: str = "",
        bookmark: bool = True,
        size: float = SIZE,
    ) -> None:
        self.title, self.size = title, size
        self._landscape, self._banner, self._is_bookmarked = landscape, banner, bookmark
        paper = Page(landscape)
        self.left, self.right = paper.left, paper.right
        self._paper_size = paper.width, paper.height
        self._story: list[Flowable] = []
        # What each page begins with.
        self.running: list[Block] = []
        # The headings that have a bookmark.
        self.sections: list[str] = []

    def add(self, *blocks: Flowable) -> None:
        self._story += blocks

    def begin_with(self, block: Flowable) -> None:
        self._story.insert(0, block)

    def room_for(self, height: float) -> None:
        self.add(CondPageBreak(height))

    def heading(self, text: str, bookmark: bool = False, room: float = 70) -> None:
        """`room` is how much must be left on the page for it and the
        start of what follows.
        """
        size = self.size + 2.5
        lines = wrap(text, self.right - self.left, size, True)

        def draw(page: Page, top: float) -> None:
            if bookmark:
                page.bookmarks.append(Bookmark(text, top))
            page.lines(page.left, top + 4, lines, size, True)

        if bookmark:
            self.sections.append(text)
        self.room_for(room)
        self.add(Drawing(len(lines) * size * LEADING + 7, draw))

    def lines(self, text: str, size: float = 0, bold: bool = False) -> Lines:
        size = size or self.size
        return Lines(wrap(text, self.right - self.left, size, bold), size, bold)

    def paragraph(self, text: str, size: float = 0, bold: bool = False) -> None:
        self.add(self.lines(text, size, bold))

    def table(
        self, columns: Columns, rows: Iterable[Sequence[str]], empty: str = ""
    ) -> None:
        """Columns are (head, share of the width).

        With no heads, the first column is a label.
        """
        scale = (self.right - self.left) / sum(share for _, share in columns)
        edges = list(
            accumulate(
                (share * scale for _, share in columns), initial=float(self.left)
            )
        )
        heads = (
            [TableRow.of([Marked(head) for head, _ in columns], edges, self.size)]
            if columns[0][0]
            else []
        )
        body = [
            TableRow.of(row if heads else [Marked(row[0]), *row[1:]], edges, self.size)
            for row in rows
        ]
        if body:
            self.add(Table(edges, heads, body))
        elif empty:
            self.paragraph(empty)

    def section(
        self,
        title: str,
        columns: Columns,
        rows: Iterable[Sequence[str]],
        preface: str = "",
    ) -> None:
        """A table under its heading. With no rows, nothing is printed."""
        if rows := list(rows):
            self.heading(title, bookmark=True)
            if preface:
                self.paragraph(preface)
            self.table(columns, rows)

    def gap(self, height: float) -> None:
        self.add(Spacer(0, height))

    def signature(self, who: str) -> None:
        def draw(page: Page, top: float) -> None:
            y = top + SIGNATURE_HEIGHT - 6
            for label, left, right in (
                (f"{who}:", page.left, 270),
                ("Signature:", 280, 450),
                ("Date:", 460, page.right),
            ):
                page.rule(page.text(left, y, label, 9) + 4, right, y + 1, 0.7)

        self.add(Drawing(SIGNATURE_HEIGHT, draw))

    def pages(self) -> list[Page]:
        width, height = self._paper_size
        tops = list(
            accumulate(
                (
                    each.height_within(height) + each.getSpaceAfter()
                    for each in self.running
                ),
                initial=_TOP,
            )
        )
        pages: list[Page] = []

        def begin_page(canvas: Any, _: object) -> None:
            is_marked = self._is_bookmarked and not pages
            canvas.sheet = page = Page(self._landscape, self.title if is_marked else "")
            page.banner = self._banner
            page.text(width / 2, 50, self.title.upper(), 14, bold=True, align=0.5)
            for block, top in zip(self.running, tops, strict=False):
                block.paint(page, top)
            pages.append(page)

        frame = Frame(
            self.left,
            _FOOT,
            self.right - self.left,
            height - _FOOT - tops[-1],
            0,
            0,
            0,
            0,
        )
        template = PageTemplate(
            frames=[frame], onPage=begin_page, pagesize=self._paper_size
        )
        BaseDocTemplate(BytesIO(), pageTemplates=[template]).build(
            self._story or [Spacer(0, 0)]
        )
        return pages


def on_one_page(attempts: Iterable[Callable[[], Flow]]) -> list[Page]:
    """The first attempt that fits a page, or else the last."""
    pages: list[Page] = []
    for attempt in attempts:
        if len(pages := attempt().pages()) == 1:
            break
    return pages
