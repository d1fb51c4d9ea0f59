"""Drawing the site sketch."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPaintEvent
from PySide6.QtWidgets import QWidget

from parboard.domain.ics.sketch import (
    ASPECT,
    MARKERS,
    EraseMark,
    MakeMark,
    Point,
    Stroke,
    strokes,
)
from parboard.domain.model.incident import COMPASS, SetFact
from parboard.domain.model.state import State
from parboard.domain.model.words import sentence_case
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.controls import smooth_painter
from parboard.ui.widgets.finger_scrolling import draw_by_finger
from parboard.ui.widgets.theme import (
    CENTRE,
    colour,
    draw_box,
    draw_text,
    pen,
    px,
    text_width,
    tones,
)

_PEN = "pen"
_ERASE = "erase"
# The markers grow with the paper, so their words must too: this is its width for 14 px
# type.
_PAPER_WIDTH = 460


class SketchPad(QWidget):
    def __init__(
        self, state: State, inking: bool, drawn: Callable[[tuple[Point, ...]], object]
    ) -> None:
        super().__init__()
        self._strokes = strokes(state)
        self._inking = inking
        self._drawn = drawn
        self._points: list[Point] = []
        self.setMinimumSize(px(200), px(150))
        self.setAccessibleName("Site sketch")
        draw_by_finger(self)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def _paper(self) -> QRectF:
        width = min(self.width(), self.height() * ASPECT)
        return QRectF((self.width() - width) / 2, 0, width, width / ASPECT)

    def _point(self, event: QMouseEvent) -> Point:
        paper = self._paper()
        at = event.position()
        return min(1, max(0, (at.x() - paper.x()) / paper.width())), min(
            1, max(0, at.y() / paper.height())
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._points = (
            [self._point(event)] if self._paper().contains(event.position()) else []
        )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._points and self._inking:
            self._points.append(self._point(event))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        points = tuple(self._points)
        self._points = []
        if len(points) >= (2 if self._inking else 1):
            self._drawn(points)

    def paintEvent(self, event: QPaintEvent) -> None:
        paper = self._paper()
        tone = tones["plain"]
        size = max(11, round(14 * paper.width() / _PAPER_WIDTH))
        with smooth_painter(self) as painter:
            draw_box(
                painter,
                (int(paper.x()), 0, int(paper.width()), int(paper.height())),
                tone.fill,
                tone.edge,
            )
            for stroke in (*self._strokes, Stroke(tuple(self._points))):
                points = [
                    QPointF(paper.x() + x * paper.width(), y * paper.height())
                    for x, y in stroke.points
                ]
                if stroke.text:
                    width = min(
                        13 * size, max(10, text_width(stroke.text, size, stroke.heavy))
                    )
                    box = (
                        int(points[0].x()) - width // 2,
                        int(points[0].y()) - size // 2 - 1,
                        width,
                        size + 2,
                    )
                    painter.fillRect(*box, colour(tone.fill))
                    draw_text(
                        painter, box, stroke.text, size, tone.ink, stroke.heavy, CENTRE
                    )
                elif len(points) > 1:
                    painter.setPen(pen(tone.ink, 3 if stroke.heavy else 1.6))
                    painter.drawPolyline(points)


class SketchTab:
    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._tool = _PEN
        self._showing_tools = False

    def _show_tools(self, showing: bool) -> None:
        self._showing_tools = showing
        self._panel.set()

    def _choose(self, tool: str) -> None:
        self._tool = tool
        self._show_tools(False)

    def _drawn(self, points: tuple[Point, ...]) -> None:
        panel = self._panel
        if self._tool == _ERASE:
            panel.session.do(EraseMark(points[0]))
        else:
            words = "" if self._tool == _PEN else panel.typed("label")
            panel.submit(["label"], lambda: MakeMark(self._tool, points, words))

    def _tool_buttons(self, tools: Iterable[str]) -> list[PanelButton]:
        return [
            toggle(sentence_case(tool), tool == self._tool, partial(self._choose, tool))
            for tool in tools
        ]

    def _pad(self) -> SketchPad:
        return SketchPad(self._panel.state, self._tool == _PEN, self._drawn)

    def build(self, pad: Column, tools: Column) -> None:
        if not self._panel.narrow:
            pad.add(self._pad(), stretch=True)
            self._tools(tools)
        elif self._showing_tools:
            self._tools(tools)
            tools.buttons(
                [
                    PanelButton(
                        "Go back to the sketch", partial(self._show_tools, False)
                    )
                ],
                1,
            )
        else:
            # A finger on the pad draws, so the pad must fit without scrolling.
            marker = self._tool if self._tool in MARKERS else next(iter(MARKERS))
            more = PanelButton("More…", partial(self._show_tools, True))
            pad.buttons([*self._tool_buttons((_PEN, marker, _ERASE)), more], 4)
            pad.add(self._pad(), stretch=True)

    def _tools(self, tools: Column) -> None:
        facts = self._panel.state.facts
        tools.heading("Choose, then draw or tap")
        tools.buttons(
            self._tool_buttons((_PEN, *MARKERS, _ERASE)), 4 if self._panel.narrow else 2
        )
        tools.add(tools.input("label", "Label for the next marker"))
        floors = int(facts.get("floors") or 0)
        tools.heading(f"Floors: {floors or 'not given'}")
        tools.buttons(
            [
                PanelButton(
                    "Remove a floor",
                    SetFact("floors", str(floors - 1) if floors > 1 else ""),
                ),
                PanelButton("Add a floor", SetFact("floors", str(floors + 1))),
            ]
        )
        north = facts.get("north", "")
        turned = (
            COMPASS[(COMPASS.index(north) + 1) % len(COMPASS)]
            if north in COMPASS
            else COMPASS[0]
        )
        tools.buttons(
            [
                PanelButton(
                    "Turn the north arrow" if north else "Add a north arrow",
                    SetFact("north", turned),
                )
            ],
            1,
        )
