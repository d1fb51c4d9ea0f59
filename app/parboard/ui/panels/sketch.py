"""Drawing the site sketch."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPaintEvent
from PySide6.QtWidgets import QWidget

from parboard.domain.ics.sketch import ASPECT, MARKERS, EraseMark, MakeMark, Point, Stroke, strokes
from parboard.domain.model.incident import COMPASS, SetFact
from parboard.domain.model.state import State
from parboard.domain.model.words import sentence_case
from parboard.ui.panels.kit import Act, Column, toggle
from parboard.ui.widgets.controls import smooth_painter
from parboard.ui.widgets.theme import CENTRE, colour, draw_box, draw_text, pen, text_width, tones

if TYPE_CHECKING:
    from parboard.ui.panels.worksheet import Worksheet


class SketchPad(QWidget):
    def __init__(self, state: State, inking: bool, drawn: Callable[[tuple[Point, ...]], object]) -> None:
        super().__init__()
        self._strokes, self._inking, self._drawn = strokes(state), inking, drawn
        self._points: list[Point] = []
        self.setMinimumSize(280, 210)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def _paper(self) -> QRectF:
        width = min(self.width(), self.height() * ASPECT)
        return QRectF((self.width() - width) / 2, 0, width, width / ASPECT)

    def _point(self, event: QMouseEvent) -> Point:
        paper, at = self._paper(), event.position()
        return min(1, max(0, (at.x() - paper.x()) / paper.width())), min(1, max(0, at.y() / paper.height()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._points = [self._point(event)] if self._paper().contains(event.position()) else []

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._points and self._inking:
            self._points.append(self._point(event))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        points, self._points = tuple(self._points), []
        if len(points) > self._inking:
            self._drawn(points)

    def paintEvent(self, event: QPaintEvent) -> None:
        paper, tone = self._paper(), tones["plain"]
        with smooth_painter(self) as painter:
            draw_box(painter, (int(paper.x()), 0, int(paper.width()), int(paper.height())), tone.fill, tone.edge)
            for stroke in (*self._strokes, Stroke(tuple(self._points))):
                points = [QPointF(paper.x() + x * paper.width(), y * paper.height()) for x, y in stroke.points]
                if stroke.text:
                    width = min(180, max(10, text_width(stroke.text, 14, stroke.heavy)))
                    box = (int(points[0].x()) - width // 2, int(points[0].y()) - 8, width, 16)
                    painter.fillRect(*box, colour(tone.fill))
                    draw_text(painter, box, stroke.text, 14, tone.ink, stroke.heavy, CENTRE)
                elif len(points) > 1:
                    painter.setPen(pen(tone.ink, 3 if stroke.heavy else 1.6))
                    painter.drawPolyline(points)


def sketch_tab(panel: "Worksheet", pad: Column, tools: Column) -> None:
    facts = panel.state.facts

    def drawn(points: tuple[Point, ...]) -> None:
        if panel.tool == "erase":
            panel.session.do(EraseMark(points[0]))
        else:
            panel.submit(["label"], lambda: MakeMark(panel.tool, points, panel.typed("label") * (panel.tool != "pen")))

    pad.add(SketchPad(panel.state, panel.tool == "pen", drawn), stretch=True)
    tools.heading("Choose, then draw or tap")
    tools.buttons(
        toggle(sentence_case(tool), tool == panel.tool, partial(panel.set, tool=tool))
        for tool in ("pen", *MARKERS, "erase")
    )
    tools.add(tools.input("label", "Label for the next marker"))
    floors = int(facts.get("floors") or 0)
    tools.heading(f"Floors: {floors or 'not given'}")
    tools.buttons(
        [
            Act("One fewer", SetFact("floors", str(floors - 1) * (floors > 1))),
            Act("One more", SetFact("floors", str(floors + 1))),
        ]
    )
    north = facts.get("north", "")
    turned = COMPASS[(COMPASS.index(north) + 1) % len(COMPASS)] if north in COMPASS else COMPASS[0]
    tools.buttons([Act("Turn the north arrow" if north else "Add a north arrow", SetFact("north", turned))], 1)
