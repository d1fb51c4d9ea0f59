"""The grid on screen: its measures, and what the pointer and the keyboard do in it."""

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import (
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from parboard.domain.model.vitals import SIGNS
from parboard.ui.panels.rehab.cells import Cell, cell_at, first_of_its_span, spans
from parboard.ui.panels.rehab.sheet import FIELDS, NAME, NOTES, Sheet, Spot
from parboard.ui.panels.rehab.table import HEADS, CellPainter, Table, spot_of
from parboard.ui.panels.rehab.values import TIME
from parboard.ui.widgets.controls import ENTER_KEYS, FINGER_SLOP
from parboard.ui.widgets.theme import (
    CENTRE,
    LEFT,
    TOUCH,
    Zoom,
    colour,
    draw_label,
    draw_text,
    px,
    text_width,
    tones,
)

_HEADS_HEIGHT = 17
_NARROWEST_NAME, _WIDEST_NAME = 88, 150
_WIDEST_CELL = 58
_NARROWEST_NOTES = 190
_SHORT_HEADS = {
    "systolic": "Sys",
    "diastolic": "Dia",
    "breathing": "Resp",
    "temperature": "Temp",
}
_ARROWS = {
    Qt.Key.Key_Up,
    Qt.Key.Key_Down,
    Qt.Key.Key_Left,
    Qt.Key.Key_Right,
    Qt.Key.Key_PageUp,
    Qt.Key.Key_PageDown,
}


class _Heads(QHeaderView):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self.take_the_zoom()
        self.setMinimumSectionSize(1)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def take_the_zoom(self) -> None:
        self._type_size = px(12)
        self.setFixedHeight(px(_HEADS_HEIGHT))

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        field, tone = FIELDS[section], tones["zone"]
        head, size = HEADS[field], self._type_size
        if text_width(head, size, True) > rect.width() - 2:
            head = _SHORT_HEADS.get(field, head)
        painter.fillRect(rect, colour(tone.fill))
        inset, align = (6, LEFT) if field in (NAME, NOTES) else (0, CENTRE)
        draw_text(
            painter,
            (rect.x() + inset, 0, rect.width() - inset, self.height()),
            head,
            size,
            tone.ink,
            True,
            align,
        )


class Grid(QTableView):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self.sheet, self.zoom = sheet, 1.0
        self.table = Table(sheet, self)
        self._pressed: tuple[Spot, str] | None = None
        self._pressed_at = QPoint()
        self.setModel(self.table)
        self._painter = CellPainter(sheet, self)
        self.setItemDelegate(self._painter)
        self._heads = _Heads(self)
        self.setHorizontalHeader(self._heads)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(TOUCH)
        self.setObjectName("vitals")
        self.setAccessibleName("The medic's sheet")
        self.setShowGrid(False)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setAutoScroll(False)
        self.setTabKeyNavigation(False)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # The scroll bar always shows. One that appeared with the fifth row would shift
        # every column.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.viewport().setAutoFillBackground(False)
        sheet.changed.connect(self.viewport().update)
        sheet.rows_changed.connect(self._list_rows)
        sheet.cursor_moved.connect(self._show_cursor)
        self._list_rows()

    def take_the_zoom(self) -> None:
        self.zoom = self._painter.zoom = Zoom.factor
        self.verticalHeader().setDefaultSectionSize(px(TOUCH))
        self._heads.take_the_zoom()
        self.setMinimumHeight(px(_HEADS_HEIGHT + 2 * TOUCH))

    def _list_rows(self) -> None:
        scrolled = self.verticalScrollBar().value()
        self.table.beginResetModel()
        self.table.endResetModel()
        self.clearSpans()
        for row in range(len(self.sheet.rows)):
            for fields in spans(self.sheet, row):
                self.setSpan(row, FIELDS.index(fields[0]), 1, len(fields))
        self._share_width()
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled)

    def _share_width(self) -> None:
        room = self.viewport().width()
        typed = [TIME, *SIGNS] if self.sheet.from_paper else list(SIGNS)
        cell = min(
            px(_WIDEST_CELL, self.zoom),
            (room - px(_NARROWEST_NAME, self.zoom)) // len(typed),
        )
        spare = room - cell * len(typed)
        widths = dict.fromkeys(typed, cell) | {NAME: spare}
        widest_name = px(_WIDEST_NAME, self.zoom)
        if spare >= widest_name + px(_NARROWEST_NOTES, self.zoom):
            widths |= {NAME: widest_name, NOTES: spare - widest_name}
        for column, field in enumerate(FIELDS):
            self.setColumnHidden(column, field not in widths)
            self.setColumnWidth(column, widths.get(field, 0))

    def _show_cursor(self) -> None:
        if spot := self.sheet.cursor:
            index = self.table.index_of(spot)
            self.setCurrentIndex(index)
            # The row above is kept in view too, since it has the crew's heading or what
            # was just saved.
            self.scrollTo(index.siblingAtRow(max(0, spot.row - 1)))
            self.scrollTo(index)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self.currentIndex().isValid():
            self._show_cursor()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.sheet.rows:
            view = self.viewport()
            words = f"Nobody is in {self.sheet.session.state.settings.rehab_name}."
            with QPainter(view) as painter:
                draw_label(
                    painter,
                    (0, 0, view.width(), view.height()),
                    words,
                    px(18, self.zoom),
                    tones["zone"].ink,
                )

    # The pointer. The panel's host scrolls the grid under a finger.

    def _spot_under(self, event: QMouseEvent) -> Spot | None:
        index = self.indexAt(event.position().toPoint())
        return spot_of(index) if index.isValid() else None

    def _cell(self, spot: Spot) -> Cell:
        return cell_at(self.sheet, spot)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        spot = (
            self._spot_under(event)
            if event.button() == Qt.MouseButton.LeftButton
            else None
        )
        self._pressed = (spot, self._cell(spot).text) if spot else None
        self._pressed_at = event.globalPosition().toPoint()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Ignores the second tap of a double tap."""
        self._pressed = None

    def _has_travelled(self, event: QMouseEvent) -> bool:
        return (
            event.globalPosition().toPoint() - self._pressed_at
        ).manhattanLength() > FINGER_SLOP

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._has_travelled(event):
            self._pressed = None

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        spot = self._spot_under(event)
        if spot is None or self._has_travelled(event):
            return
        cell = self._cell(spot)
        # A button that appeared while the finger was down was not the one pressed.
        if pressed == (spot, cell.text) and cell.does:
            cell.does()

    # The keyboard

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab goes from cell to cell, and leaves the grid at either end."""
        moved = self.hasFocus() and (
            self.sheet.forward() if forward else self.sheet.back()
        )
        return moved or super().focusNextPrevChild(forward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        sheet = self.sheet
        key = event.key()
        text = event.text()
        if key in _ARROWS:
            self._follow_arrow(event)
        elif (
            sheet.cursor
            and not sheet.cell_in_hand
            and key in (*ENTER_KEYS, Qt.Key.Key_Space)
        ):
            if does := self._cell(sheet.cursor).does:
                does()
        elif key in ENTER_KEYS:
            sheet.enter()
        elif key == Qt.Key.Key_Backspace:
            sheet.erase()
        elif key == Qt.Key.Key_Delete:
            sheet.empty_cell()
        elif text in ("/", " "):
            # People type a pressure as 120/80.
            sheet.forward()
        elif text and text.isprintable():
            sheet.type(text)
        else:
            event.ignore()

    def _follow_arrow(self, event: QKeyEvent) -> None:
        if self.sheet.cursor:
            self.setCurrentIndex(self.table.index_of(self.sheet.cursor))
        super().keyPressEvent(event)
        index = self.currentIndex()
        if index.isValid():
            self.sheet.go_to(first_of_its_span(self.sheet, spot_of(index)))
        event.accept()
