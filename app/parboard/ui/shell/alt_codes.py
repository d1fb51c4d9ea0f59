"""Some scanners send each character as Alt with its number on the keypad.

This makes one key press of that.
"""

from collections.abc import Callable
from time import monotonic

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent

_KEY, _MODIFIER = Qt.Key, Qt.KeyboardModifier
_ALT_AND_KEYPAD = _MODIFIER.AltModifier | _MODIFIER.KeypadModifier
# The keypad from 0 to 9, with Num Lock off.
_UNLOCKED = (
    "Insert",
    "End",
    "Down",
    "PageDown",
    "Left",
    "Clear",
    "Right",
    "Home",
    "Up",
    "PageUp",
)
_DIGITS = {
    int(_KEY[f"Key_{name}"]): str(at)
    for names in (range(10), _UNLOCKED)
    for at, name in enumerate(names)
}
_NAMED_KEYS = {"\r": _KEY.Key_Return, "\n": _KEY.Key_Return, "\t": _KEY.Key_Tab}
_ECHO_SECONDS = 0.3


class AltCodes:
    def __init__(self, heard_a_key: Callable[[], object]) -> None:
        self._heard_a_key = heard_a_key
        self._digits = ""
        # Windows also sends the character itself once Alt is let go. This holds that
        # character, and the time until which it is expected.
        self._echo = ("", 0.0)

    def takes(self, receiver: QObject, event: QKeyEvent) -> bool:
        if event.type() == QEvent.Type.KeyRelease:
            if event.key() == _KEY.Key_Alt and self._digits:
                self._press(receiver)
            return False
        if (
            event.modifiers() & _ALT_AND_KEYPAD == _ALT_AND_KEYPAD
            and event.key() in _DIGITS
        ):
            self._digits = (self._digits + _DIGITS[event.key()])[-4:]
            self._heard_a_key()
            return True
        (character, until), self._echo, self._digits = self._echo, ("", 0.0), ""
        return bool(character) and event.text() == character and monotonic() < until

    def _press(self, receiver: QObject) -> None:
        character = chr(int(self._digits))
        self._digits = ""
        # Past ASCII the number depends on a code page, and the system knows which.
        if character.isascii():
            key = _NAMED_KEYS.get(character, ord(character.upper()))
            QCoreApplication.sendEvent(
                receiver,
                QKeyEvent(QEvent.Type.KeyPress, key, _MODIFIER.NoModifier, character),
            )
            self._echo = character, monotonic() + _ECHO_SECONDS
