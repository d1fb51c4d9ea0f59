"""The parts that ICS forms share.

What does not fit its block goes to a continuation page, never off the edge.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import TypeVar

from parboard.domain.model.words import joined
from parboard.reports.flow import Flow
from parboard.reports.paper import LEADING, Bookmark, Box, Page
from parboard.reports.source import Source
from parboard.reports.typeface import width, wrap

Rows = list[list[list[str]]]
_Row = TypeVar("_Row")
GREY = "#bfbfbf"
_CELL, _SMALLEST = 8.5, 5.5


class Form:
    def __init__(
        self, source: Source, number: str, title: str, landscape: bool = False
    ) -> None:
        self.source = source
        self.number = number
        self.title = f"{title} (ICS {number})"
        self._landscape = landscape
        self._name = title
        self._pages: list[Page] = []
        self._overflow: dict[tuple[str, str], int] = {}

    def new_page(self, bookmark: str = "", adapted: str = "") -> Page:
        """Starts a page. `bookmark` tells several forms of one kind apart.

        `adapted` says what the layout was changed for, which FEMA asks to see in the
        title.
        """
        self.page = Page(
            self._landscape,
            "" if self._pages else f"ICS {self.number}, {self._name.title()}",
        )
        if bookmark:
            self.page.bookmarks.append(Bookmark(bookmark, nested=True))
        self.page.text(
            self.page.width / 2,
            50,
            joined(self.title, adapted and f"Adapted for {adapted}"),
            14,
            bold=True,
            align=0.5,
        )
        self._pages.append(self.page)
        return self.page

    def finish(self) -> list[Page]:
        if not self._overflow:
            return self._pages
        sheet = Flow(f"{self.title}, continuation", self._landscape, bookmark=False)
        for (label, text), note in self._overflow.items():
            sheet.heading(f"Note {note}. {label}")
            sheet.paragraph(text)
        return self._pages + sheet.pages()

    def note(self, label: str, text: str) -> int:
        """Puts text on the form's continuation page, and gives its number there."""
        return self._overflow.setdefault(
            (label.rstrip(":"), text), len(self._overflow) + 1
        )

    def fill(
        self,
        box: Box,
        text: str,
        label: str,
        size: float = 9,
        align: float = 0,
        upward: bool = False,
    ) -> None:
        """Writes in a box, smaller if need be.

        What still will not fit points to the whole text on a later page.
        """
        left, top, right, bottom = box
        along, across = (
            (bottom - top, right - left) if upward else (right - left, bottom - top)
        )
        sizes = (size, size - 1, size - 2, min(size - 2, 6.5))
        longest = max((width(word, 1) for word in text.split()), default=0)
        # A word is broken only if it would be too small to read whole.
        whole = [each for each in (*sizes, _SMALLEST) if longest * each <= along]
        for trial in [each for each in whole if each in sizes] or whole or sizes:
            lines = wrap(text, along, trial)
            most = max(1, int((across + 1) // (trial * LEADING)))
            if len(lines) <= most:
                break
        else:
            pointer = f" (see note {self.note(label, text)})"
            room = along - width(pointer, trial)
            last = wrap(lines[most - 1], room, trial)[0] if room > 20 else ""
            lines = [*lines[: most - 1], (last + pointer).strip()]
        if upward:
            for index, line in enumerate(lines):
                self.page.text(
                    left + trial * (0.9 + LEADING * index),
                    bottom,
                    line,
                    trial,
                    upward=True,
                )
        else:
            self.page.lines(left + align * along, top, lines, trial, align=align)

    def block(
        self,
        box: Box,
        label: str,
        text: str = "",
        explanation: str = "",
        size: float = 9,
    ) -> float:
        """A bordered block with its bold label.

        Returns where the label ends, down the page.
        """
        left, top, right, bottom = box
        page = self.page
        page.box(*box)
        end = page.text(left + 5, top + 12, label, 10, bold=True) + 3
        lines = wrap(explanation, right - left - 10, 9.5, indent=end - left - 5)
        for index, line in enumerate(lines):
            page.text(left + 5 if index else end, top + 12 + 11 * index, line, 9.5)
        below = top + 5 + 11 * len(lines)
        if text:
            gap = 3 if bottom - below > 30 else 0
            self.fill((left + 5, below + gap, right - 4, bottom), text, label, size)
        return below

    def field(
        self,
        x: float,
        y: float,
        label: str,
        value: str,
        right: float,
        ruled: bool = False,
    ) -> None:
        """A label on a baseline, with its value after it."""
        start = self.page.text(x, y, label, 10) + 3
        if ruled:
            self.page.rule(start, right, y + 2, 0.7)
        self.fill((start + 1, y - 8, right, y + 2), value, label)

    def period(
        self,
        left: float,
        right: float,
        top: float,
        bottom: float,
        label: str = "2.",
        under: bool = False,
    ) -> None:
        source = self.source
        self.block((left, top, right, bottom), f"{label} Operational Period:")
        x, y = (left + 5, top + 26) if under else (left + 116, top + 12)
        middle = x + 112
        for offset, word, show in ((0, "Date", source.date), (14, "Time", source.time)):
            self.field(x, y + offset, f"{word} From:", show(source.start), middle - 2)
            self.field(middle, y + offset, f"{word} To:", show(source.end), right - 3)

    def period_header(self, split: float = 234) -> None:
        self.block((36, 56, split, 88), "1. Incident Name:", self.source.name)
        self.period(split, self.page.right, 56, 88)

    def signed(
        self,
        y: float,
        label: str,
        explanation: str = "",
        title: bool = True,
        name: bool = True,
    ) -> None:
        page, source = self.page, self.source
        x = page.text(41, y, label, 10, bold=True)
        x = page.text(x + 3, y, explanation, 10) + 5
        who, _, position = (
            source.facts.get("prepared by", "").partition(",") if name else ("", "", "")
        )
        signature = page.right - (152 if title else 190)
        self.field(
            x, y, "Name:", who.strip(), 256 if title else signature - 6, ruled=True
        )
        if title:
            self.field(
                260, y, "Position/Title:", position.strip(), signature - 4, ruled=True
            )
        self.field(signature, y, "Signature:", "", page.right - 6, ruled=True)

    def tag(self, top: float, tag: str, iap: bool = False, end: float = 252) -> None:
        page = self.page
        middle = (36 + end) / 2
        page.box(36, top, middle if iap else end, top + 17)
        page.text(41, top + 12, tag, 10, bold=True)
        if iap:
            page.box(middle, top, end, top + 17)
            page.text(middle + 5, top + 12, "IAP Page _____", 10, bold=True)
        self.field(
            end + 6,
            top + 12,
            "Date/Time:",
            self.source.date_time(self.source.printed),
            page.right - 6,
            True,
        )

    def footer(self, top: float, number: int, tag: str = "", iap: bool = False) -> None:
        self.page.box(36, top, self.page.right, top + 36)
        self.signed(top + 13, f"{number}. Prepared by:")
        self.tag(top + 19, tag or f"ICS {self.number}", iap)

    def one_line_footer(
        self, left: float, top: float, bottom: float, number: int
    ) -> None:
        source, y = self.source, (top + bottom) / 2 + 3.5
        self.page.box(left, top, 756, bottom)
        x = self.page.text(left + 5, y, f"{number}. Prepared by:", 10, bold=True) + 5
        who, _, position = source.facts.get("prepared by", "").partition(",")
        self.field(x, y, "Name:", who.strip(), 350, ruled=True)
        self.field(354, y, "Position/Title:", position.strip(), 495, ruled=True)
        self.field(499, y, "Signature:", "", 615, ruled=True)
        self.field(
            619, y, "Date/Time:", source.date_time(source.printed), 753, ruled=True
        )

    def heads(
        self,
        edges: Sequence[float],
        top: float,
        bottom: float,
        heads: Sequence[str],
        align: float = 0.5,
        size: float = 10,
        upward: Iterable[int] = (),
        bold: bool = False,
    ) -> None:
        for index, ((left, right), head) in enumerate(
            zip(pairwise(edges), heads, strict=True)
        ):
            self.page.box(left, top, right, bottom, 0.5)
            if index in upward:
                lines = wrap(head, bottom - top - 4, size, bold)
                x = (left + right - len(lines) * size * 1.1) / 2
                for number, line in enumerate(lines):
                    self.page.text(
                        x + size * (0.85 + 1.1 * number),
                        bottom - 3,
                        line,
                        size,
                        bold,
                        upward=True,
                    )
            else:
                lines = wrap(head, right - left - 3, size, bold)
                x = left + 5 + align * (right - left - 10)
                self.page.lines(
                    x,
                    bottom - 2 - len(lines) * size * LEADING,
                    lines,
                    size,
                    bold,
                    align,
                )

    def grid(
        self, edges: Sequence[float], top: float, height: float, count: int, rows: Rows
    ) -> None:
        page = self.page
        page.grid(edges, [top + index * height for index in range(count + 1)])
        for index, row in enumerate(rows):
            for left, lines in zip(edges, row, strict=False):
                page.lines(left + 3, top + index * height + 3, lines, _CELL)


def ruled(
    records: Iterable[Sequence[str]], edges: Sequence[float], height: float
) -> Rows:
    """Records as ruled rows. A long record takes as many rows as it needs."""
    per_row = max(1, int((height - 4) // (_CELL * LEADING)))
    rows: Rows = []
    for record in records:
        cells = [
            wrap(text, right - left - 6, _CELL)
            for text, (left, right) in zip(record, pairwise(edges), strict=True)
        ]
        pieces = (
            [lines[at : at + per_row] for at in range(0, len(lines), per_row)]
            for lines in cells
        )
        rows += [[piece or [] for piece in row] for row in zip_longest(*pieces)]
    return rows


def paged(rows: list[_Row], count: int) -> Iterator[list[_Row]]:
    """The rows in pages of `count`. With no rows there is one empty page."""
    return (rows[at : at + count] for at in range(0, max(1, len(rows)), count))


def numbered(items: Iterable[str]) -> str:
    return "\n".join(f"{number}. {item}" for number, item in enumerate(items, 1))


def labelled(**parts: str) -> str:
    return joined(
        *(
            f"{label.replace('_', ' ')}: {text}"
            for label, text in parts.items()
            if text
        ),
        by="\n",
    )
