"""The keys. They are caught before any widget, menu or dialog sees them,
so F1 always works.
"""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QWindow
from PySide6.QtWidgets import QApplication, QLineEdit

from parboard.ui.pages import KEYS, Action, Page
from parboard.ui.session import Session
from parboard.ui.shell.alt_codes import AltCodes
from parboard.ui.shell.scanner import Scanner
from parboard.ui.shell.touches import POINTER_EVENTS, Touches
from parboard.ui.widgets.controls import Button

_KEY_EVENTS = frozenset((QEvent.Type.KeyPress, QEvent.Type.KeyRelease))
_PRESSES = frozenset((QEvent.Type.MouseButtonPress, QEvent.Type.TouchBegin))


class Keys(QObject):
    """The application's one event filter.

    Each filter costs time at every event, so this one also passes pointer events to
    `Touches`.
    """

    def __init__(
        self, parent: QObject, session: Session, act: Callable[[Page | Action], object]
    ) -> None:
        super().__init__(parent)
        self._act = act
        self._touches = Touches()
        self.scanner = Scanner(self, session)
        self._alt_codes = AltCodes(self.scanner.keep_waiting)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind in POINTER_EVENTS:
            if kind in _PRESSES:
                # A letter that was typed before a tap must arrive before it.
                self.scanner.give_back()
            return isinstance(watched, QWindow) and (
                self._mayday_past_a_pop_up(event) or self._touches.takes(watched, event)
            )
        if kind not in _KEY_EVENTS or not isinstance(event, QKeyEvent):
            return False
        return self._alt_codes.takes(watched, event) or (
            kind == QEvent.Type.KeyPress and self._pressed(watched, event)
        )

    def _mayday_past_a_pop_up(self, event: QEvent) -> bool:
        """A click outside a menu or a list of suggestions would only close it."""
        if event.type() not in _PRESSES or not isinstance(event, QMouseEvent):
            return False
        if (pop_up := QApplication.activePopupWidget()) is None:
            return False
        pressed = QApplication.widgetAt(event.globalPosition().toPoint())
        if not (isinstance(pressed, Button) and pressed.label == "MAYDAY"):
            return False
        pop_up.close()
        self._act(Action.MAYDAY)
        return True

    def _pressed(self, watched: QObject, event: QKeyEvent) -> bool:
        if event.key() != Qt.Key.Key_F1 and self.scanner.takes(watched, event):
            return True
        # F1 is a Mayday whatever else is held down.
        is_f1 = event.key() == Qt.Key.Key_F1
        name = "F1" if is_f1 else QKeySequence(event.keyCombination()).toString()
        key = KEYS.get(name)
        if key is None or (
            key.asks_for != Action.MAYDAY and _belongs_to_the_widget(key.asks_for)
        ):
            return False
        # A key held down is one press.
        if not event.isAutoRepeat():
            self._act(key.asks_for)
        return True


def _belongs_to_the_widget(action: Page | Action) -> bool:
    focus = QApplication.focusWidget()
    if QApplication.activePopupWidget() or (
        focus and focus.window().inherits("QDialog")
    ):
        return True
    typing = (
        bool(focus.text())
        if isinstance(focus, QLineEdit)
        else bool(focus and focus.inherits("QPlainTextEdit"))
    )
    return typing and action in (Action.UNDO, Action.REDO)
