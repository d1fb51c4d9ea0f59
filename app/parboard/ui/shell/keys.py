"""The keys. They are caught before any widget, menu or dialog sees them, so F1 always works."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit

KEYS = {
    "F1": "Mayday", "F2": "PAR", "F3": "Find", "Ctrl+F": "Find", "F4": "+ Unit", "F5": "Log", "F6": "Command",
    "F7": "Rehab", "F8": "Snapshot", "F9": "Print", "Ctrl+P": "Print", "F10": "Menu", "Esc": "Back",
    "Ctrl+Z": "Undo", "Ctrl+Y": "Redo", "Ctrl+Shift+Z": "Redo",
}  # fmt: skip
_KEY_PRESS = QEvent.Type.KeyPress


class Keys(QObject):
    def __init__(self, parent: QObject, act: Callable[[str], object]) -> None:
        super().__init__(parent)
        self._act = act

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != _KEY_PRESS or not isinstance(event, QKeyEvent):
            return False
        action = "Mayday" if event.key() == Qt.Key.Key_F1 else KEYS.get(QKeySequence(event.keyCombination()).toString())
        if action is None or (action != "Mayday" and _belongs_to_the_widget(action)):
            return False
        # A key held down is one press.
        if not event.isAutoRepeat():
            self._act(action)
        return True


def _belongs_to_the_widget(action: str) -> bool:
    focus = QApplication.focusWidget()
    if QApplication.activePopupWidget() or (focus and focus.window().inherits("QDialog")):
        return True
    typing = bool(focus.text()) if isinstance(focus, QLineEdit) else bool(focus and focus.inherits("QPlainTextEdit"))
    return typing and action in ("Undo", "Redo")
