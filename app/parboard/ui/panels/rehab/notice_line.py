"""A strip of words whose height never changes, so that nothing moves when it speaks."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from parboard.ui.panels.rehab.notices import Notice
from parboard.ui.widgets.controls import smooth_painter
from parboard.ui.widgets.theme import LEFT, draw_box, draw_label, px, tones


class NoticeLine(QLabel):
    def __init__(self, height: int) -> None:
        super().__init__()
        self._tone, self._height = "zone", height
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.take_the_zoom()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def take_the_zoom(self) -> None:
        self._type_size = px(15)
        self.setFixedHeight(px(self._height))

    def show_notice(self, notice: Notice) -> None:
        if notice != (self.text(), self._tone):
            self._tone = notice.tone
            self.setText(notice.text)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        tone = tones[self._tone]
        width = self.width()
        height = self.height()
        with smooth_painter(self) as painter:
            draw_box(painter, (0, 0, width, height), tone.fill, tone.fill)
            draw_label(
                painter,
                (6, 0, width - 12, height),
                self.text(),
                self._type_size,
                tone.ink,
                LEFT,
            )
