"""Works the medic's sheet, in the board's window or in its own, by the names that a
screen reader would give.
"""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QScrollArea

from parboard.ui.panels.rehab.grid import Grid
from parboard.ui.widgets.controls import Button
from parboard.ui.widgets.picker import Picker


class Medic:
    def __init__(self, user, window=None):
        self.user, self.window = user, window or user.window

    def _shown(self, kind):
        return [
            each for each in self.window.panels.findChildren(kind) if each.isVisible()
        ]

    @property
    def grid(self):
        (grid,) = self._shown(Grid)
        return grid

    def _cells(self):
        table = self.grid.model()
        columns = [
            column
            for column in range(table.columnCount())
            if not self.grid.isColumnHidden(column)
        ]
        indexes = (
            table.index(row, column)
            for row in range(table.rowCount())
            for column in columns
        )
        return [
            (index.data(Qt.ItemDataRole.AccessibleTextRole), index) for index in indexes
        ]

    def cell(self, start):
        return next(words for words, _ in self._cells() if words.startswith(start))

    @property
    def rows(self):
        return [
            words.split(",")[0] for words, index in self._cells() if index.column() == 0
        ]

    @property
    def in_hand(self):
        return self.grid.currentIndex().data(Qt.ItemDataRole.AccessibleTextRole)

    def reads(self):
        return "\n".join(
            each.text() for each in self.window.findChildren(QLabel) if each.isVisible()
        )

    def point(self, start):
        """A button by its whole name; else a button, crew or cell by how
        its name starts.
        """
        buttons = self._shown(Button)
        fits = [each for each in buttons if each.label == start]
        fits += [each for each in buttons if each.label.startswith(start)]
        if fits:
            for area in self._shown(QScrollArea):
                area.ensureWidgetVisible(fits[0], 0, 0)
            return fits[0].mapTo(self.window, fits[0].rect().center())
        for picker in self._shown(Picker):
            for row, choice in enumerate(picker.choices):
                if choice.label.startswith(start):
                    return self._in_view(picker, picker.model().index(row))
        return self._in_view(
            self.grid,
            next(index for words, index in self._cells() if words.startswith(start)),
        )

    def _in_view(self, view, index):
        view.scrollTo(index)
        return view.viewport().mapTo(self.window, view.visualRect(index).center())

    def tap(self, *names):
        for name in names:
            QTest.mouseClick(
                self.window.windowHandle(),
                Qt.MouseButton.LeftButton,
                pos=self.point(name),
            )
            self.user.taps += 1
            self.user.rest()

    def touch(self, name, upward=0):
        """A finger lands on it, and lifts that many pixels higher."""
        handle, finger, start = (
            self.window.windowHandle(),
            QTest.createTouchDevice(),
            self.point(name),
        )
        QTest.touchEvent(handle, finger).press(0, start, handle).commit()
        for step in range(0, upward, 10):
            QTest.touchEvent(handle, finger).move(
                0, start - QPoint(0, step), handle
            ).commit()
            self.user.rest()
        QTest.touchEvent(handle, finger).release(
            0, start - QPoint(0, upward), handle
        ).commit()
        self.user.rest()

    def person(self, last_name):
        (found,) = (
            each
            for each in self.user.session.state.people.values()
            if each.rider.last == last_name
        )
        return found

    def signs(self, last_name):
        return [
            list(reading.signs.values()) for reading in self.person(last_name).readings
        ]
