"""The sheet as a Qt table, which draws only the rows in view and names every cell to a
screen reader.
"""

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from parboard.domain.model.vitals import SIGNS
from parboard.ui.panels.rehab.cells import cell_at
from parboard.ui.panels.rehab.painting import paint_cell
from parboard.ui.panels.rehab.sheet import FIELDS, NAME, NOTES, Sheet, Spot
from parboard.ui.panels.rehab.values import TIME

Index = QModelIndex | QPersistentModelIndex
HEADS = {
    NAME: "Name",
    TIME: "Time",
    **{name: sign.label.removesuffix(" °F") for name, sign in SIGNS.items()},
    NOTES: "Action, or last readings",
}
_WORDS = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole)
_NO_PARENT = QModelIndex()


def spot_of(index: Index) -> Spot:
    return Spot(index.row(), FIELDS[index.column()])


class Table(QAbstractTableModel):
    def __init__(self, sheet: Sheet, parent: QObject) -> None:
        super().__init__(parent)
        self._sheet = sheet

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._sheet.rows)

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(FIELDS)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role in _WORDS and 0 <= index.row() < len(self._sheet.rows):
            return cell_at(self._sheet, spot_of(index)).spoken
        return None

    def headerData(
        self,
        section: int,
        orientation: Qt.Orientation,
        role: int = Qt.ItemDataRole.DisplayRole,
    ) -> str | None:
        if role in _WORDS and orientation == Qt.Orientation.Horizontal:
            return HEADS[FIELDS[section]]
        return None

    def index_of(self, spot: Spot) -> QModelIndex:
        return self.index(spot.row, FIELDS.index(spot.field))


class CellPainter(QStyledItemDelegate):
    def __init__(self, sheet: Sheet, parent: QObject) -> None:
        super().__init__(parent)
        self._sheet, self.zoom = sheet, 1.0

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: Index
    ) -> None:
        spot = spot_of(index)
        rect = option.rect
        cell = cell_at(self._sheet, spot)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.save()
        painter.translate(rect.topLeft())
        painter.scale(self.zoom, self.zoom)
        size = rect.size() / self.zoom
        paint_cell(
            painter,
            (0, 0, size.width(), size.height()),
            cell,
            spot == self._sheet.cursor,
        )
        painter.restore()
