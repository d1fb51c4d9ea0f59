"""The keypad: two rows under the grid where there is little room, and a calculator's
block beside it otherwise.
"""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from parboard.ui.panels.rehab.sheet import Sheet
from parboard.ui.widgets.controls import Button

# A key that is named twice takes both places.
_FLAT = (
    ("1", "2", "3", "4", "5", ".", "Erase", "Save"),
    ("6", "7", "8", "9", "0", "Next", "Next", "Save"),
)
_BLOCK = (
    ("7", "8", "9", "Erase"),
    ("4", "5", "6", "Next"),
    ("1", "2", "3", "Save"),
    ("0", "0", ".", "Save"),
)


class Keypad(QWidget):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self.keys = {
            digit: Button(digit, partial(sheet.tap_digit, digit), size=22)
            for digit in "1234567890."
        }
        self.keys["Erase"] = Button("Erase", sheet.erase)
        self.keys["Next"] = Button("Next", sheet.tap_next)
        self.keys["Save"] = Button("Save", sheet.save, "good")
        self.keys["."].setAccessibleName("Decimal point")
        self._layout = QGridLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(3)
        for key in self.keys.values():
            key.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.arrange(flat=True)

    def arrange(self, flat: bool) -> None:
        rows = _FLAT if flat else _BLOCK
        for name, key in self.keys.items():
            places = [
                (y, x)
                for y, row in enumerate(rows)
                for x, each in enumerate(row)
                if each == name
            ]
            (top, left), (bottom, right) = places[0], places[-1]
            self._layout.removeWidget(key)
            self._layout.addWidget(key, top, left, bottom - top + 1, right - left + 1)
        for column in range(self._layout.columnCount()):
            self._layout.setColumnStretch(column, 1 if column < len(rows[0]) else 0)
