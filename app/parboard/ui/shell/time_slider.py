"""The replay's slider, with a mark for each Mayday, PAR and change of strategy."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent, QPaintEvent
from PySide6.QtWidgets import QSlider, QWidget

from parboard.domain.ics.tactics import StrategySet
from parboard.domain.log.journal import Journal
from parboard.ui.widgets.controls import smooth_painter
from parboard.ui.widgets.theme import CENTRE, draw_box, draw_text, text_width, tones

_MARGIN = 30
_HANDLE_WIDTH = 14


class Mark(NamedTuple):
    at: float
    word: str
    tone: str


def marks_in(journal: Journal) -> list[Mark]:
    """The gravest come last, to be drawn on top.

    A PAR that one of them opened is left out.
    """
    marks = [
        Mark(journal.time_of(entry), event.strategy.capitalize(), "warning")
        for entry in journal.entries
        for event in entry.events
        if isinstance(event, StrategySet) and journal.stands(entry)
    ]
    marks += [
        Mark(each.ordered, "Evacuation", "warning")
        for each in journal.state.evacuations
    ]
    marks += [
        Mark(each.called, "MAYDAY", "danger") for each in journal.state.maydays.values()
    ]
    taken = {mark.at for mark in marks}
    pars = (par.opened for par in journal.state.pars if par.opened not in taken)
    return [*(Mark(at, "PAR", "asked") for at in pars), *marks]


class TimeSlider(QSlider):
    """Its value is seconds from `start`.

    A tap goes straight to a time, or to a mark.
    """

    def __init__(self, start: float, marks: list[Mark], parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._start = start
        self._marks = marks
        self.setAccessibleName("Time of the replay")
        self.setSingleStep(10)
        self.setPageStep(60)

    def _x_of(self, seconds: float) -> int:
        return _MARGIN + round(
            (self.width() - 2 * _MARGIN) * seconds / max(1, self.maximum())
        )

    @property
    def _type_size(self) -> int:
        return max(9, self.height() * 12 // 44)

    def box_of(self, mark: Mark) -> tuple[int, int, int, int]:
        width = text_width(mark.word, self._type_size, True) + 8
        left = self._x_of(mark.at - self._start) - width // 2
        return min(max(0, left), self.width() - width), 0, width, self.height() * 2 // 5

    def _slide_to(self, x: float) -> None:
        self.setValue(
            round((x - _MARGIN) / (self.width() - 2 * _MARGIN) * self.maximum())
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        x, y = event.position().x(), event.position().y()
        for mark in reversed(self._marks):
            left, _, width, height = self.box_of(mark)
            if left <= x < left + width and y <= height + 4:
                self.setValue(int(mark.at - self._start) + 1)
                return
        self.setSliderDown(True)
        self._slide_to(x)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            self._slide_to(event.position().x())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(False)

    def paintEvent(self, event: QPaintEvent) -> None:
        height = self.height()
        groove = _MARGIN, height * 2 // 3, self.width() - 2 * _MARGIN, height // 6
        with smooth_painter(self) as painter:
            draw_box(painter, groove, "#d9c8f5", "#d9c8f5", radius=3)
            for mark in self._marks:
                tone, box = tones[mark.tone], self.box_of(mark)
                stem = self._x_of(mark.at - self._start) - 1, box[3], 3, height // 2
                draw_box(painter, stem, tone.fill, tone.fill, radius=0)
                draw_box(painter, box, tone.fill, "#ffffff", radius=3)
                draw_text(
                    painter, box, mark.word, self._type_size, tone.ink, True, CENTRE
                )
            left = self._x_of(self.value()) - _HANDLE_WIDTH // 2
            handle = left, height // 2, _HANDLE_WIDTH, height // 2
            draw_box(
                painter,
                handle,
                "#ffffff",
                "#000000" if self.hasFocus() else "#ffffff",
                radius=3,
            )
