"""A long list of buttons."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtCore import (
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    QStringListModel,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QListView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from parboard.ui.widgets.controls import ENTER_KEYS, Choice
from parboard.ui.widgets.theme import (
    CENTRE,
    LEFT,
    TOUCH,
    draw_box,
    draw_label,
    px,
    tones,
)

_ALL_ROWS = 10_000


class _ChoicePainter(QStyledItemDelegate):
    def __init__(self, picker: "Picker") -> None:
        super().__init__(picker)
        self._picker = picker

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        return self._picker.cell_size(index.row())

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        choice = self._picker.choices[index.row()]
        rect = option.rect
        tone = tones[choice.tone]
        box = (
            rect.x(),
            rect.y(),
            self._picker.cell_size(index.row()).width() - 4,
            self._picker.row_height - 4,
        )
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        focused = bool(option.state & QStyle.StateFlag.State_HasFocus)
        draw_box(
            painter,
            box,
            tone.fill,
            tone.ink if focused else tone.edge,
            3 if focused else 1,
        )
        is_a_list = self._picker.columns == 1 or self._picker.reads_from_the_left
        align = LEFT if is_a_list else CENTRE
        draw_label(
            painter,
            (box[0] + 8, box[1] + 2, box[2] - 16, box[3] - 4),
            choice.label,
            self._picker.type_size,
            tone.ink,
            align,
        )


class Picker(QListView):
    """Buttons by the hundred: only those in view are drawn."""

    def __init__(self, columns: int | tuple[int, ...], most_rows: int = 0) -> None:
        """`columns` is how many, or the share of the width that each has.

        With `most_rows` it is as tall as its choices, up to that many rows. Without, it
        takes the room there is.
        """
        super().__init__()
        self.take_the_zoom()
        self._shares = columns if isinstance(columns, tuple) else (1,) * columns
        self.columns = len(self._shares)
        self._most_rows = most_rows
        self.choices: Sequence[Choice] = ()
        # Enter never chooses from a grave list. Space does.
        self.grave = False
        self.reads_from_the_left = False
        self._model = QStringListModel(self)
        self.setModel(self._model)
        self.setItemDelegate(_ChoicePainter(self))
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setUniformItemSizes(len(set(self._shares)) == 1)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setFrameShape(QListView.Shape.NoFrame)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.viewport().setAutoFillBackground(False)
        self.verticalScrollBar().setSingleStep(self.row_height // 2)
        self.setMinimumHeight(2 * self.row_height)
        self.clicked.connect(self._chosen)

    def _chosen(self, index: QModelIndex) -> None:
        if 0 <= index.row() < len(self.choices):
            self.choices[index.row()].run()

    def offer(self, choices: Sequence[Choice]) -> None:
        labels = [choice.label for choice in choices]
        self.choices = choices
        if len(labels) == self._model.rowCount():
            # The model holds the words for a screen reader. It is edited in place,
            # since a reset would lose the scroll and the current row.
            for row, (old, new) in enumerate(
                zip(self._model.stringList(), labels, strict=True)
            ):
                if old != new:
                    self._model.setData(self._model.index(row), new)
            self.viewport().update()
        else:
            scrolled = self.verticalScrollBar().value()
            self._model.setStringList(labels)
            if scrolled:
                self.doItemsLayout()
                self.verticalScrollBar().setValue(scrolled)
        self._fit()

    def unroll(self) -> None:
        """Makes it as tall as all its choices."""
        self._most_rows = _ALL_ROWS
        self._fit()

    def _fit(self) -> None:
        if self._most_rows:
            rows = ceil(len(self.choices) / self.columns)
            self.setFixedHeight(min(self._most_rows, rows) * self.row_height + 2)

    def set_columns(self, columns: int) -> None:
        """Sets the number of equal columns, which shows at the next resize."""
        self.columns, self._shares = columns, (1,) * columns

    def take_the_zoom(self) -> None:
        self.row_height = px(TOUCH) + 4
        self.type_size = px(15)

    def sizeHint(self) -> QSize:
        return QSize(100, 2 * self.row_height)

    def cell_size(self, choice: int) -> QSize:
        room = self.width() - self.verticalScrollBar().sizeHint().width() - 2
        return QSize(
            room * self._shares[choice % self.columns] // sum(self._shares),
            self.row_height,
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.uniformItemSizes():
            self.setGridSize(self.cell_size(0))
        super().resizeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (*ENTER_KEYS, Qt.Key.Key_Space):
            super().keyPressEvent(event)
        elif event.key() == Qt.Key.Key_Space or not self.grave:
            self._chosen(self.currentIndex())
