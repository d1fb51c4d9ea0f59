"""A line across the window for a state that must not be missed: NOT SAVED, a replay, a drill's next step."""

from collections.abc import Sequence

from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from parboard.ui.widgets.controls import Button, Choice, smooth_painter
from parboard.ui.widgets.theme import LEFT, TOUCH, colour, draw_label, tones


class Banner(QWidget):
    def __init__(self, middle: QWidget | None = None) -> None:
        super().__init__()
        self.text, self.tone = "", "notice"
        self.buttons: list[Button] = []
        self._row, self._words = QHBoxLayout(self), QWidget()
        self._row.setContentsMargins(12, 2, 6, 2)
        self._row.addWidget(self._words, 2)
        if middle:
            self._row.addWidget(middle, 3)
        self.setFixedHeight(TOUCH + 4)
        self.hide()

    def say(self, text: str, tone: str = "notice", choices: Sequence[Choice] = ()) -> None:
        """No text hides it."""
        while len(self.buttons) < len(choices):
            self.buttons.append(Button(""))
            self._row.addWidget(self.buttons[-1])
        for index, button in enumerate(self.buttons):
            button.setVisible(index < len(choices))
            if index < len(choices):
                button.run = choices[index].run
                if button.label != choices[index].label:
                    button.show_as(choices[index].label, choices[index].tone)
                    button.updateGeometry()
        if (text, tone) != (self.text, self.tone):
            self.text, self.tone = text, tone
            self.setVisible(bool(text))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        tone = tones[self.tone]
        with smooth_painter(self) as painter:
            painter.fillRect(event.rect(), colour(tone.fill))
            draw_label(painter, (12, 2, self._words.width(), TOUCH), self.text, 17, tone.ink, LEFT)
