"""The keys. They are caught before any widget, menu or dialog sees them, so F1 always works."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit

from parboard.ui.pages import KEYS, Action, Page
from parboard.ui.shell.scanner import Scanner

_PRESSES = frozenset((QEvent.Type.KeyPress, QEvent.Type.MouseButtonPress, QEvent.Type.TouchBegin))


class Keys(QObject):
    def __init__(self, parent: QObject, act: Callable[[Page | Action], object]) -> None:
        super().__init__(parent)
        self._act = act
        self.scanner = Scanner(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in _PRESSES:
            return False
        if not isinstance(event, QKeyEvent):
            # A letter that was typed before a tap must arrive before it.
            self.scanner.give_back()
            return False
        if event.key() != Qt.Key.Key_F1 and self.scanner.takes(watched, event):
            return True
        # F1 is a Mayday whatever else is held down.
        key = KEYS.get("F1" if event.key() == Qt.Key.Key_F1 else QKeySequence(event.keyCombination()).toString())
        if key is None or (key.asks_for != Action.MAYDAY and _belongs_to_the_widget(key.asks_for)):
            return False
        # A key held down is one press.
        if not event.isAutoRepeat():
            self._act(key.asks_for)
        return True


def _belongs_to_the_widget(action: Page | Action) -> bool:
    focus = QApplication.focusWidget()
    if QApplication.activePopupWidget() or (focus and focus.window().inherits("QDialog")):
        return True
    typing = bool(focus.text()) if isinstance(focus, QLineEdit) else bool(focus and focus.inherits("QPlainTextEdit"))
    return typing and action in (Action.UNDO, Action.REDO)
