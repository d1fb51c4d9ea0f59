"""The bottom of the window, and the message that floats above it."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QWidget

from parboard.ui.session import Session
from parboard.ui.shell.entry_bar import EntryBar
from parboard.ui.widgets.controls import Button, Choice, Surface, line_edit, smooth_painter
from parboard.ui.widgets.theme import LEFT, TOUCH, WRAPPED, draw_box, font, metrics, pen, text_width, tones

BUTTONS = ("Undo", "Redo", "+ Unit", "Log", "Command", "Print", "Menu")


class LastEntry(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.text = ""
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def set_text(self, text: str) -> None:
        if text != self.text:
            self.text = text
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.width() > 110:
            with smooth_painter(self) as painter:
                painter.setFont(font(13))
                painter.setPen(pen(tones["zone"].faint))
                shown = metrics(13).elidedText(self.text[:300], Qt.TextElideMode.ElideRight, self.width() * 7 // 4)
                painter.drawText(self.rect(), LEFT | WRAPPED, shown)


class Footer(Surface):
    def __init__(self, session: Session) -> None:
        super().__init__("zone")
        self.entry, self.last, self.finder = EntryBar(session), LastEntry(), line_edit("Find  F3")
        self.finder.setFixedWidth(112)
        self.finder.setClearButtonEnabled(True)
        self.buttons = {name: Button(name) for name in BUTTONS}
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 4, 6, 4)
        row.setSpacing(6)
        row.addWidget(self.entry, 10)
        row.addWidget(self.last, 9)
        row.addWidget(self.finder)
        for name, button in self.buttons.items():
            button.setFixedWidth(92 if name == "Command" else 70)
            row.addWidget(button)


class Hint(QWidget):
    """A sentence and some completions. Taps pass through the sentence to the board beneath."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.text, self.tone, self._window = "", "notice", parent
        self.chips: list[Button] = []
        self._words = QRect()
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def say(self, text: str, tone: str, choices: Sequence[Choice], bottom: int) -> None:
        self.text, self.tone = text if len(text) <= 600 else f"{text[:600]}…", tone or "notice"
        x = 12
        while len(self.chips) < len(choices):
            self.chips.append(Button(""))
            self.chips[-1].setParent(self._window)
            self.chips[-1].setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for index, chip in enumerate(self.chips):
            chip.setVisible(index < len(choices))
            if index < len(choices):
                chip.run = choices[index].run
                chip.show_as(choices[index].label, "plain" if index else "chosen")
                chip.setGeometry(x, bottom - TOUCH - 10, chip.sizeHint().width(), TOUCH)
                x += chip.width() + 4
        width = min(text_width(self.text, 16, True) + 26, self._window.width() * 2 // 3)
        height = metrics(16, True).boundingRect(QRect(0, 0, width - 20, 0), WRAPPED, self.text).height() + 16
        self._words = QRect(10, 0, width - 20, height)
        height += (TOUCH + 4) * bool(choices)
        self.setGeometry(6, bottom - height - 4, max(width, x - 4), height)
        self.setVisible(bool(text))
        for widget in (self, *self.chips):
            widget.raise_()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        tone = tones[self.tone]
        with smooth_painter(self) as painter:
            draw_box(painter, (0, 0, self.width(), self.height()), tone.fill, tone.edge, 2)
            painter.setFont(font(16, True))
            painter.setPen(pen(tone.ink))
            painter.drawText(self._words, LEFT | WRAPPED, self.text)
