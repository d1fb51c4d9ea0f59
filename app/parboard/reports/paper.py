"""Pages and documents. Measurements are points, x from the left edge and y down from
the top.
"""

from collections.abc import Sequence
from io import BytesIO
from struct import error as StructError
from threading import Lock
from typing import NamedTuple

from reportlab import rl_config
from reportlab.pdfbase.pdfdoc import PDFError
from reportlab.pdfbase.pdfutils import readJPEGInfo
from reportlab.pdfgen.canvas import Canvas

from parboard.domain.model.words import joined
from parboard.progress import Progress
from parboard.reports.typeface import runs, width, wrap

# Text-safe encoding of the pages is slow, and only mail gateways ever needed it.
rl_config.useA85 = 0
LEADING = 1.18
Box = tuple[float, float, float, float]
GREY = "#e0e0e0"
_LOGO_WIDTH, _LOGO_HEIGHT, _LONGEST_LETTERHEAD = 80, 42, 300
# reportlab keeps each font's subset in shared state, so two prints must not render at
# once.
_RENDERING = Lock()


class Bookmark(NamedTuple):
    """One that is `nested` stands under the one before it, and is left out of the
    contents list.
    """

    title: str
    top: float = 0
    nested: bool = False


class Page:
    """Collects its drawing, so that it can be numbered once the last page is known."""

    def __init__(self, landscape: bool = False, bookmark: str = "") -> None:
        self.width, self.height = (792, 612) if landscape else (612, 792)
        self.left, self.right = 36, self.width - 36
        self.bookmarks = [Bookmark(bookmark)] if bookmark else []
        self.banner = ""
        # Each box that leads to another page, with that page's number.
        self.links: list[tuple[Box, int]] = []
        # PDF operators. Ruled forms are mostly lines, and reportlab's own number
        # formatting is slow.
        self._shapes: list[str] = []
        self._words: list[
            tuple[tuple[float, float], bool, list[tuple[str, str]], float, str]
        ] = []

    def line(
        self, *points: tuple[float, float], weight: float = 0.5, dashed: bool = False
    ) -> None:
        path = " ".join(
            f"{x:.2f} {self.height - y:.2f} {'l' if at else 'm'}"
            for at, (x, y) in enumerate(points)
        )
        dashes = "[2 2] 0 d " if dashed else ""
        self._shapes.append(f"q {weight} w {dashes}{path} S Q")

    def rule(self, left: float, right: float, y: float, weight: float = 0.5) -> None:
        self.line((left, y), (right, y), weight=weight)

    def box(
        self,
        left: float,
        top: float,
        right: float,
        bottom: float,
        weight: float = 1.4,
        fill: str = "",
    ) -> None:
        colour = (
            " ".join(f"{int(fill[at : at + 2], 16) / 255:.3f}" for at in (1, 3, 5))
            + " rg "
            if fill
            else ""
        )
        paint = ("B" if weight else "f") if fill else "S"
        rect = (
            f"{left:.2f} {self.height - bottom:.2f} {right - left:.2f} "
            f"{bottom - top:.2f} re"
        )
        self._shapes.append(f"q {colour}{weight} w {rect} {paint} Q")

    def grid(
        self, across: Sequence[float], down: Sequence[float], weight: float = 0.5
    ) -> None:
        top, bottom = self.height - down[0], self.height - down[-1]
        uprights = (f"{x:.2f} {top:.2f} m {x:.2f} {bottom:.2f} l" for x in across)
        rules = (
            (
                f"{across[0]:.2f} {self.height - y:.2f} m {across[-1]:.2f} "
                f"{self.height - y:.2f} l"
            )
            for y in down
        )
        self._shapes.append(f"q {weight} w {' '.join((*uprights, *rules))} S Q")

    def black_bars(self, bars: Sequence[tuple[float, float, float, float]]) -> None:
        """Each is left, top, width and height.

        They are filled as one shape, so no seam shows between them.
        """
        rects = (
            f"{x:.3f} {self.height - y - down:.3f} {across:.3f} {down:.3f} re"
            for x, y, across, down in bars
        )
        self._shapes.append(f"q 0 g {' '.join(rects)} f Q")

    def letterhead(self, name: str, jpeg: bytes) -> None:
        """The picture goes into the page as it is, so that printing needs
        no imaging library.
        """
        self.banner = shortened(name, _LONGEST_LETTERHEAD, 10, bold=True)
        try:
            found = readJPEGInfo(BytesIO(jpeg))
        except (PDFError, StructError):
            found = None
        if not found:
            # There is none, or the department's file is damaged. The report matters
            # more.
            return
        across, down, colours, _ = found
        scale = min(_LOGO_WIDTH / across, _LOGO_HEIGHT / down)
        place = (
            f"{across * scale:.2f} 0 0 {down * scale:.2f} {self.left} "
            f"{self.height - 16 - down * scale:.2f} cm"
        )
        kind = (
            f"/W {across} /H {down} /BPC 8 /CS /{'G' if colours == 1 else 'RGB'} "
            "/F [/AHx /DCT]"
        )
        self._shapes.append(f"q {place} BI {kind} ID\n{jpeg.hex()}>\nEI Q")

    def checkbox(
        self, x: float, y: float, checked: bool = False, side: float = 9
    ) -> None:
        self.box(x, y, x + side, y + side, 0.7)
        if checked:
            self.line((x + 1, y + 1), (x + side - 1, y + side - 1), weight=1.3)
            self.line((x + 1, y + side - 1), (x + side - 1, y + 1), weight=1.3)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 10,
        bold: bool = False,
        *,
        align: float = 0,
        upward: bool = False,
        ink: str = "",
    ) -> float:
        """`y` is the baseline; `align` is 0 for left, 0.5 for centre, 1 for right.

        Returns where the text ends.
        """
        length = width(text, size, bold)
        if text:
            start = (
                (x, self.height - y - align * length)
                if upward
                else (x - align * length, self.height - y)
            )
            self._words.append(
                (start, upward, runs(text, bold), size, ink or "#000000")
            )
        return x + (1 - align) * length

    def label(
        self,
        x: float,
        y: float,
        text: str,
        size: float,
        bold: bool = False,
        align: float = 0,
        fill: str = "#ffffff",
    ) -> None:
        """Words on a patch of their own, so that no line drawn earlier
        runs through them.
        """
        end = self.text(x, y, text, size, bold, align=align)
        self.box(
            end - width(text, size, bold) - 0.5,
            y - size * 0.85,
            end + 0.5,
            y + size * 0.22,
            0,
            fill,
        )

    def lines(
        self,
        x: float,
        top: float,
        lines: Sequence[str],
        size: float,
        bold: bool = False,
        align: float = 0,
    ) -> float:
        for index, line in enumerate(lines):
            self.text(
                x, top + size * (0.9 + LEADING * index), line, size, bold, align=align
            )
        return top + size * LEADING * len(lines)

    def draw(self, canvas: Canvas) -> None:
        canvas.setPageSize((self.width, self.height))
        canvas.addLiteral("\n".join(self._shapes))
        # One text object for the page, over its shapes: one for each string would
        # double the time.
        pen = canvas.beginText()
        font = ("", 0.0)
        colour = "#000000"
        for (x, y), upward, pieces, size, ink in self._words:
            if upward:
                pen.setTextTransform(0, 1, -1, 0, x, y)
            else:
                pen.setTextOrigin(x, y)
            if ink != colour:
                pen.setFillColor(colour := ink)
            for face, run in pieces:
                if (face, size) != font:
                    pen.setFont(*(font := (face, size)))
                pen.textOut(run)
        canvas.drawText(pen)
        canvas.showPage()


def shortened(text: str, room: float, size: float, bold: bool = False) -> str:
    """For a running head or a chart label, where the whole text stands elsewhere."""
    lines = wrap(text, room, size, bold)
    return (
        lines[0]
        if len(lines) == 1
        else wrap(text, room - width("…", size, bold), size, bold)[0] + "…"
    )


def _add_links(canvas: Canvas, page: Page, number: int) -> None:
    canvas.bookmarkPage(str(number))
    for index, (title, top, nested) in enumerate(page.bookmarks):
        canvas.bookmarkHorizontalAbsolute(f"{number}.{index}", page.height - top)
        canvas.addOutlineEntry(
            title, f"{number}.{index}", level=int(nested), closed=True
        )
    for (left, top, right, bottom), target in page.links:
        canvas.linkAbsolute(
            "", str(target), (left, page.height - bottom, right, page.height - top)
        )


def render(
    pages: list[Page],
    title: str,
    footing: str,
    banner: str = "",
    progress: Progress | None = None,
) -> bytes:
    output = BytesIO()
    with _RENDERING:
        canvas = Canvas(output, pageCompression=1)
        canvas.setTitle(title)
        canvas.setCreator("PAR Board")
        canvas.setAuthor("")
        for number, page in enumerate(pages, 1):
            bottom = page.height - 26
            page.text(
                page.left, bottom, shortened(footing, page.right - page.left - 80, 8), 8
            )
            page.text(page.right, bottom, f"Page {number} of {len(pages)}", 8, align=1)
            page.text(
                page.width / 2,
                29,
                joined(banner, page.banner, by="  |  "),
                10,
                bold=True,
                align=0.5,
            )
            _add_links(canvas, page, number)
            page.draw(canvas)
            if progress:
                progress(number / len(pages))
        canvas.save()
    return output.getvalue()
