"""The few controls that everything is built from. They are painted, since style sheets are slow to rebuild."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QLabel,
    QLineEdit,
    QListView,
    QPushButton,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)  # fmt: skip

from parboard.domain.change import LONGEST_TEXT
from parboard.ui.theme import CENTRE, LEFT, TOUCH, colour, draw_box, draw_label, font, text_width, tones

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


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
    """A click never takes the keyboard from the entry bar, and an ampersand is just an ampersand."""

    def __init__(
        self, label: str, run: Callable[[], object] | None = None, tone: str = "plain", size: int = 15
    ) -> None:
        super().__init__()
        self.label, self.tone, self.run, self.size_px, self.align = "", tone, run, size, CENTRE
        self._last_pressed: str | None = None
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setMinimumSize(TOUCH, TOUCH)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.clicked.connect(self._clicked)
        self.show_as(label, tone)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Two quick taps are two presses only on the same harmless button: never two Maydays, nor whatever moved in."""
        if self._last_pressed == self.label and self.tone != "danger":
            super().mouseDoubleClickEvent(event)

    def _clicked(self) -> None:
        self._last_pressed = self.label
        if self.run:
            self.run()

    def show_as(self, label: str, tone: str) -> None:
        if (label, tone) != (self.label, self.tone):
            self.label, self.tone = label, tone
            self.setAccessibleName(label)
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(min(420, text_width(self.label[:80], self.size_px, True) + 26), TOUCH)

    def minimumSizeHint(self) -> QSize:
        return QSize(TOUCH, TOUCH)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.click() if event.key() in ENTER_KEYS else super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        tone, width, height = tones["chosen" if self.isDown() else self.tone], self.width(), self.height()
        with smooth_painter(self) as painter:
            draw_box(painter, (0, 0, width, height), tone.fill, tone.edge, 2 if self.tone == "chosen" else 1)
            if self.hasFocus():
                draw_box(painter, (3, 3, width - 6, height - 6), "", tone.ink, 2, 3)
            inset = 12 if self.align == LEFT else 6
            ink = tone.ink if self.isEnabled() else tone.faint or tone.ink
            draw_label(painter, (inset, 2, width - 2 * inset, height - 4), self.label, self.size_px, ink, self.align)


def label(text: str, size: int = 15, bold: bool = False) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(True)
    made.setFont(font(size, bold))
    made.setText(text)
    # One very long word must not push the panel wider than the screen.
    made.setMinimumWidth(1)
    return made


def line_edit(placeholder: str = "", text: str = "") -> QLineEdit:
    made = QLineEdit()
    # One more than the limit, so that an over-long paste is refused aloud and not cut in silence.
    made.setMaxLength(LONGEST_TEXT + 1)
    made.setText(text)
    made.setCursorPosition(0)
    made.setPlaceholderText(placeholder)
    made.setAccessibleName(placeholder)
    made.setMinimumHeight(TOUCH)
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


class _ChoicePainter(QStyledItemDelegate):
    def __init__(self, picker: "Picker") -> None:
        super().__init__(picker)
        self._picker = picker

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return self._picker.gridSize()

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        choice, rect = self._picker.choices[index.row()], option.rect
        tone, box = tones[choice.tone], (rect.x(), rect.y(), self._picker.gridSize().width() - 4, TOUCH)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        focused = bool(option.state & QStyle.StateFlag.State_HasFocus)
        draw_box(painter, box, tone.fill, tone.ink if focused else tone.edge, 3 if focused else 1)
        align = LEFT if self._picker.columns == 1 else CENTRE
        draw_label(painter, (box[0] + 8, box[1] + 2, box[2] - 16, TOUCH - 4), choice.label, 15, tone.ink, align)


class Picker(QListView):
    """Buttons by the hundred: only those in view are drawn."""

    def __init__(self, columns: int, most_rows: int = 0) -> None:
        """With `most_rows` it is as tall as its choices, up to that many rows. Without, it takes the room there is."""
        super().__init__()
        self.columns, self._most_rows = columns, most_rows
        self.choices: Sequence[Choice] = ()
        self._model = QStringListModel(self)
        self.setModel(self._model)
        self.setItemDelegate(_ChoicePainter(self))
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setUniformItemSizes(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setFrameShape(QListView.Shape.NoFrame)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.viewport().setAutoFillBackground(False)
        self.setGridSize(QSize(100, TOUCH + 4))
        self.clicked.connect(self._chosen)

    def _chosen(self, index: QModelIndex) -> None:
        if 0 <= index.row() < len(self.choices):
            self.choices[index.row()].run()

    def offer(self, choices: Sequence[Choice]) -> None:
        labels, self.choices = [choice.label for choice in choices], choices
        if len(labels) == self._model.rowCount():
            self.viewport().update()
        else:
            self._model.setStringList(labels)
        if self._most_rows:
            self.setFixedHeight(min(self._most_rows, -(-len(choices) // self.columns)) * (TOUCH + 4) + 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        room = self.width() - self.verticalScrollBar().sizeHint().width() - 2
        self.setGridSize(QSize(room // self.columns, TOUCH + 4))
        super().resizeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (*ENTER_KEYS, Qt.Key.Key_Space):
            self._chosen(self.currentIndex())
        else:
            super().keyPressEvent(event)
