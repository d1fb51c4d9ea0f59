"""A barcode scanner is a keyboard. This takes its keys out of the typing, before any widget sees them."""

from enum import Enum, auto

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication
from shiboken6 import isValid

from parboard.entry.scan_code import ALPHABET, LONGEST_CODE, PREFIX, TERMINATOR, is_whole

# Silence is counted in beats and not by the clock, so that a busy moment, with keys queued up, is never a pause.
_BEAT_MS = 25
_TYPING_PAUSE = 3
_AFTER_A_CODE = 8
_BROKEN_OFF = 20

_MODIFIERS = (Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_AltGr, Qt.Key.Key_CapsLock)
_ENDINGS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)


class _Phase(Enum):
    IDLE = auto()
    PREFIX = auto()
    CODE = auto()
    ENDING = auto()


class Scanner(QObject):
    """`scanned` gives whatever came after a whole prefix, with the prefix. It may be torn."""

    scanned = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._phase, self._text = _Phase.IDLE, ""
        self._held: list[tuple[QObject, QKeyEvent]] = []
        self._giving_back = False
        self._quiet = 0
        self._timer = QTimer(self)
        self._timer.setInterval(_BEAT_MS)
        self._timer.timeout.connect(self.beat)

    @property
    def listening(self) -> bool:
        return self._phase != _Phase.IDLE

    def takes(self, receiver: QObject, event: QKeyEvent) -> bool:
        """Whether this key press is a scanner's, or is being held in case it is."""
        if self._giving_back or event.key() in _MODIFIERS:
            return False
        taken = self._continues(receiver, event) or self._begins(receiver, event)
        if taken:
            self._quiet = 0
            self._timer.start()
        return taken

    def give_back(self) -> None:
        """What looked like the start of a code was typing. It goes where it was going, in its order."""
        if self._phase != _Phase.PREFIX:
            return
        held, self._held = self._held, []
        self._phase, self._giving_back = _Phase.IDLE, True
        try:
            for receiver, event in held:
                if isValid(receiver):
                    QApplication.sendEvent(receiver, event)
        finally:
            self._giving_back = False

    def beat(self) -> None:
        self._quiet += 1
        if self._phase == _Phase.PREFIX:
            # No word has the prefix's first two letters together, so the rest of it can be waited for.
            if self._quiet >= (_TYPING_PAUSE if len(self._text) == 1 else _BROKEN_OFF):
                self.give_back()
        elif self._phase == _Phase.CODE:
            if self._quiet >= _BROKEN_OFF:
                self._finish(_Phase.IDLE)
        elif self._phase == _Phase.IDLE or self._quiet >= _AFTER_A_CODE:
            self._phase = _Phase.IDLE
            self._timer.stop()

    def _begins(self, receiver: QObject, event: QKeyEvent) -> bool:
        if event.text().upper() != PREFIX[0]:
            return False
        self._phase, self._text = _Phase.PREFIX, ""
        return self._in_the_prefix(receiver, event)

    def _continues(self, receiver: QObject, event: QKeyEvent) -> bool:
        if self._phase == _Phase.PREFIX:
            return self._in_the_prefix(receiver, event)
        if self._phase == _Phase.CODE:
            return self._in_the_code(event)
        if self._phase == _Phase.ENDING and (_is_an_ending(event) or event.key() == Qt.Key.Key_Space):
            return True
        if event.text():
            self._phase = _Phase.IDLE
        return False

    def _in_the_prefix(self, receiver: QObject, event: QKeyEvent) -> bool:
        if event.text().upper() != PREFIX[len(self._text)]:
            self.give_back()
            return False
        self._text += event.text().upper()
        if isinstance(receiver, QWindow):
            receiver = receiver.focusObject() or receiver
        self._held.append((receiver, QKeyEvent(event.type(), event.key(), event.modifiers(), event.text())))
        if self._text == PREFIX:
            self._phase, self._held = _Phase.CODE, []
        return True

    def _in_the_code(self, event: QKeyEvent) -> bool:
        letter = event.text().upper()
        if _is_an_ending(event):
            self._finish(_Phase.ENDING)
            return True
        if not letter or not letter.isprintable():
            # F1 and the other keys do their work, and the scan goes on.
            return False
        by_hand = self._quiet >= _TYPING_PAUSE and letter not in ALPHABET + TERMINATOR
        if by_hand or len(self._text) >= LONGEST_CODE:
            self._finish(_Phase.IDLE)
            return False
        self._text += letter
        if letter == TERMINATOR and is_whole(self._text):
            self._finish(_Phase.ENDING)
        elif self._text.endswith(PREFIX):
            # The next scan has begun, and this one never ended.
            self._finish(_Phase.CODE)
            self._text = PREFIX
        return True

    def _finish(self, then: _Phase) -> None:
        self._phase = then
        self.scanned.emit(self._text)


def _is_an_ending(event: QKeyEvent) -> bool:
    """Some scanners send a line feed as Ctrl+J."""
    return event.key() in _ENDINGS or event.text() in ("\r", "\n", "\t")
