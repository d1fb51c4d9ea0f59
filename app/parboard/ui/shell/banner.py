"""Banners over the free cells: a message, a lasting trouble, or a drill's next step.

A tap on a banner does not reach the board beneath.
"""

from PySide6.QtCore import QRect, Signal
from PySide6.QtGui import QMouseEvent, QPaintEvent
from PySide6.QtWidgets import QWidget

from parboard.ui.board.layout.geometry import Box, Scale
from parboard.ui.widgets.controls import Button, Choice, smooth_painter
from parboard.ui.widgets.theme import LEFT, WRAPPED, draw_box, font, metrics, pen, tones

_TYPE_SIZE, _MARGIN, _LONGEST = 15, 8, 600
_BUTTON_WIDTH, _BUTTON_HEIGHT = 96, 44


class Banner(QWidget):
    # Sent when the words or the tone change, so that the banner can be placed again.
    changed = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.text, self.tone = "", "notice"
        self._size = _TYPE_SIZE
        self._words = QRect()
        self._button = Button("")
        self._button.setParent(self)
        self._button.setMinimumSize(1, 1)
        self.hide()

    def say(
        self, text: str, tone: str = "notice", choice: Choice | None = None
    ) -> None:
        """Shows the text, or hides the banner if the text is empty."""
        text = text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"
        self._button.setVisible(choice is not None)
        if choice:
            self._button.run = choice.run
            self._button.show_as(choice.label, choice.tone)
        if (text, tone) != (self.text, self.tone):
            self.text, self.tone = text, tone
            self.setAccessibleName(text)
            self.setVisible(bool(text))
            self.update()
            self.changed.emit()

    def stand_on(self, left: int, bottom: int, width: int, scale: Scale) -> int:
        """Places the banner above `bottom`, as tall as its words need.
        Returns its top.
        """
        if not self.text:
            return bottom
        self._size = self._button.size_px = scale.type_size(_TYPE_SIZE)
        _, _, across, down = scale.pixels(Box(0, 0, _BUTTON_WIDTH, _BUTTON_HEIGHT))
        room = (
            width - 2 * _MARGIN - (0 if self._button.isHidden() else across + _MARGIN)
        )
        needs = (
            metrics(self._size, True)
            .boundingRect(QRect(0, 0, room, 0), WRAPPED, self.text)
            .height()
        )
        height = max(needs, down) + _MARGIN
        self._words = QRect(_MARGIN, 0, room, height)
        self._button.setGeometry(
            width - across - _MARGIN // 2, (height - down) // 2, across, down
        )
        self.setGeometry(left, bottom - height, width, height)
        self.raise_()
        return bottom - height - 2

    def paintEvent(self, event: QPaintEvent) -> None:
        tone = tones[self.tone]
        with smooth_painter(self) as painter:
            draw_box(
                painter, (0, 0, self.width(), self.height()), tone.fill, tone.edge, 2
            )
            painter.setFont(font(self._size, True))
            painter.setPen(pen(tone.ink))
            painter.drawText(self._words, LEFT | WRAPPED, self.text)


class Message(Banner):
    """A banner that goes away after a while, or at a tap."""

    _SECONDS = 10

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._until = 0.0

    def flash(self, text: str, bad: bool, now: float) -> None:
        self._until = now + self._SECONDS
        self.say(text, "warning" if bad else "good")

    def tick(self, now: float) -> None:
        if now > self._until:
            self.say("")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.say("")
