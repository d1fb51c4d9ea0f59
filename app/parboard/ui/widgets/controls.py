"""The few controls that everything is built from.

They are painted, since style sheets are slow to rebuild.
"""

from collections.abc import Callable
from time import monotonic
from typing import NamedTuple

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import (
    QInputDevice,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPalette,
)
from PySide6.QtWidgets import (
    QApplication,
    QLabel,
    QLineEdit,
    QPushButton,
    QSizePolicy,
    QWidget,
)

from parboard.domain.model.change import LONGEST_TEXT
from parboard.ui.widgets.theme import (
    CENTRE,
    LEFT,
    TOUCH,
    Tone,
    colour,
    draw_box,
    draw_label,
    font,
    px,
    text_width,
    tones,
)

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
# How far a finger may wander, in pixels, and still be tapping.
FINGER_SLOP = 14
_RESTING_SECONDS = 0.3


def is_finger(event: QMouseEvent) -> bool:
    """See `shell/touches.py` for how a touch becomes a mouse event."""
    return event.deviceType() == QInputDevice.DeviceType.TouchScreen


def smooth_painter(widget: QWidget) -> QPainter:
    painter = QPainter(widget)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    return painter


class Surface(QWidget):
    """A plain background in one of the theme's tones."""

    def __init__(self, tone: str, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.tone = tone
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), colour(tones[self.tone].fill))


class Button(QPushButton):
    """A click never takes the keyboard from the entry bar, and an
    ampersand is just an ampersand.
    """

    # Where any button was last pressed, on the screen, and when.
    _pressed_at = QPoint()
    _pressed_when = 0.0

    def __init__(
        self,
        label: str,
        run: Callable[[], object] | None = None,
        tone: str = "plain",
        size: int = 15,
    ) -> None:
        super().__init__()
        self.label = ""
        self.tone = tone
        self.run = run
        self._size = size
        self.align = CENTRE
        self.take_the_zoom()
        # A grave button is not pressed by Enter, nor twice by a double tap. Space does
        # press it.
        self.grave = tone == "danger"
        self._last_pressed: str | None = None
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.clicked.connect(self._clicked)
        self.show_as(label, tone)

    def take_the_zoom(self) -> None:
        self.size_px = px(self._size)
        self._side = px(TOUCH)
        self.setMinimumSize(self._side, self._side)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        Button._pressed_at, Button._pressed_when = (
            event.globalPosition().toPoint(),
            monotonic(),
        )
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Cancels the press if a finger moves off at once, since that is a swipe.

        A finger that has rested first may roll a little.
        """
        has_rested = (
            self.isDown() and monotonic() - Button._pressed_when >= _RESTING_SECONDS
        )
        if has_rested or not is_finger(event):
            super().mouseMoveEvent(event)
        elif (
            event.globalPosition().toPoint() - Button._pressed_at
        ).manhattanLength() > FINGER_SLOP:
            self.setDown(False)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Two quick taps on one spot are two presses only on the same harmless button.

        So there are never two Maydays, nor a press of whatever took the first button's
        place.
        """
        elsewhere = (
            event.globalPosition().toPoint() - Button._pressed_at
        ).manhattanLength() > FINGER_SLOP
        if elsewhere or (self._last_pressed == self.label and not self.grave):
            self.mousePressEvent(event)

    def _clicked(self) -> None:
        self._last_pressed = self.label
        if self.run:
            self.run()

    def show_as(self, label: str, tone: str) -> None:
        if (label, tone) != (self.label, self.tone):
            self.label, self.tone = label, tone
            self.setAccessibleName(label.replace("\n", " "))
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(
            min(420, text_width(self.label[:80], self.size_px, True) + 26), self._side
        )

    def minimumSizeHint(self) -> QSize:
        return QSize(self._side, self._side)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in ENTER_KEYS:
            super().keyPressEvent(event)
        elif not self.grave:
            self.click()

    def draw_face(self, painter: QPainter, heavy_edge: bool) -> Tone:
        """Draws the box and its focus ring, and gives the tone for the words."""
        tone = tones["chosen" if self.isDown() else self.tone]
        width = self.width()
        height = self.height()
        edge = 2 if heavy_edge else 1
        draw_box(painter, (0, 0, width, height), tone.fill, tone.edge, edge)
        if self.hasFocus():
            draw_box(painter, (3, 3, width - 6, height - 6), "", tone.ink, 2, 3)
        return tone

    def paintEvent(self, event: QPaintEvent) -> None:
        with smooth_painter(self) as painter:
            tone = self.draw_face(painter, heavy_edge=self.tone == "chosen")
            inset = 12 if self.align == LEFT else 5
            ink = tone.ink if self.isEnabled() else tone.faint or tone.ink
            draw_label(
                painter,
                (inset, 1, self.width() - 2 * inset, self.height() - 2),
                self.label,
                self.size_px,
                ink,
                self.align,
            )


class Swatch(Button):
    """A button with a band of the color that it stands for."""

    def __init__(
        self, label: str, run: Callable[[], object], tone: str, color: str
    ) -> None:
        super().__init__(label, run, tone)
        self._color = color

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with smooth_painter(self) as painter:
            draw_box(
                painter,
                (4, 4, self.height() // 2, self.height() - 8),
                self._color,
                tones["plain"].edge,
                1,
                2,
            )


class Badge(QLabel):
    """A word or two on a tone. It is no button, and does not look like one."""

    def __init__(self) -> None:
        super().__init__()
        self._tone = "notice"
        self._pill_height = px(26)
        self._type_size = px(14)
        self.setFixedSize(px(80), px(TOUCH))

    def show_as(self, text: str, tone: str) -> None:
        self._tone = tone
        self.setText(text)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        tall = self._pill_height
        tone = tones[self._tone]
        pill = (0, (self.height() - tall) // 2, self.width(), tall)
        with smooth_painter(self) as painter:
            draw_box(painter, pill, tone.fill, tone.fill, 1, tall / 2)
            draw_label(painter, pill, self.text(), self._type_size, tone.ink, CENTRE)


def label(text: str, size: int = 15, bold: bool = False) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(True)
    made.setFont(font(px(size), bold))
    made.setText(text)
    # One very long word must not push the panel wider than the screen.
    made.setMinimumWidth(1)
    return made


def line_edit(placeholder: str = "", text: str = "") -> QLineEdit:
    made = QLineEdit()
    # One more than the limit, so that an over-long paste is refused aloud and not cut
    # in silence.
    made.setMaxLength(LONGEST_TEXT + 1)
    made.setText(text)
    made.setCursorPosition(0)
    made.setPlaceholderText(placeholder)
    made.setAccessibleName(placeholder)
    made.setFont(font(px(15)))
    made.setMinimumHeight(px(TOUCH))
    made.setTextMargins(6, 0, 6, 0)
    return made


def tint(edit: QLineEdit, tone: str) -> None:
    palette = QApplication.palette()
    if tone:
        palette.setColor(QPalette.ColorRole.Base, colour(tones[tone].fill))
        palette.setColor(QPalette.ColorRole.Text, colour(tones[tone].ink))
    edit.setPalette(palette)


class Choice(NamedTuple):
    label: str
    run: Callable[[], object]
    tone: str = "plain"
