"""A barcode scanner is a keyboard.

This takes its keys out of the typing, before any widget sees them.
"""

import re
from enum import Enum, auto

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication
from shiboken6 import isValid

from parboard.entry.scan_code import (
    ALPHABET,
    LONGEST_CODE,
    PREFIX,
    TERMINATOR,
    is_whole,
)
from parboard.store.home import ScannerHabits
from parboard.ui.session import Session

# Silence is counted in beats and not by the clock, so that a busy moment, with keys
# queued up, is never a pause.
_BEAT_MS = 25
_TYPING_PAUSE, _AFTER_A_CODE, _BROKEN_OFF = 7, 8, 20

_MODIFIERS = (
    Qt.Key.Key_Shift,
    Qt.Key.Key_Control,
    Qt.Key.Key_Alt,
    Qt.Key.Key_AltGr,
    Qt.Key.Key_CapsLock,
)
# What scanners are often set to send first: Enter, Tab, a start mark, a sign that no
# entry has, or a barcode's kind, such as ]Q1. Any other lead must be learned, or it
# could not be told from the end of what was being typed.
_USUAL_LEAD = re.compile(r"(?:[\n\t\x02~^*%$@|\\`{<>=_\[]|\](?:[A-Z][0-9]?)?){0,8}")
_USUAL_TAIL = "\n\t \x03\x04"


class _Phase(Enum):
    IDLE = auto()
    PREFIX = auto()
    CODE = auto()
    ENDING = auto()


class Scanner(QObject):
    # Sent when a scan ends, with its text from the prefix on. The text is incomplete if
    # the scan broke off.
    scanned = Signal(str)

    def __init__(self, parent: QObject, session: Session) -> None:
        super().__init__(parent)
        self._session = session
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

    @property
    def _habits(self) -> ScannerHabits:
        return self._session.scanner_habits

    def _has_been_quiet_for(self, beats: int) -> bool:
        """A slow scanner is given twice its longest pause."""
        return self._quiet >= max(beats, 2000 * self._habits.pause_seconds / _BEAT_MS)

    def keep_waiting(self) -> None:
        self._quiet = 0

    def takes(self, receiver: QObject, event: QKeyEvent) -> bool:
        """Whether this key press is a scanner's, or is being held in case it is."""
        if self._giving_back:
            return False
        if event.key() in _MODIFIERS:
            self.keep_waiting()
            return False
        if (lesson := self._session.scanner_lesson) and character_of(event):
            lesson(character_of(event))
            return True
        taken = self._continues(receiver, event) or self._begins(receiver, event)
        if taken:
            self.keep_waiting()
            self._timer.start()
        return taken

    def give_back(self) -> None:
        """Delivers the held keys, in order, once they prove to be typing and not a
        code.
        """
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
            # No word has the prefix's first two letters together, so the rest of it can
            # be waited for.
            if self._has_been_quiet_for(
                _BROKEN_OFF if PREFIX[:2] in self._text else _TYPING_PAUSE
            ):
                self.give_back()
        elif self._phase == _Phase.CODE:
            if self._has_been_quiet_for(_BROKEN_OFF):
                self._finish(_Phase.IDLE)
        elif self._phase == _Phase.IDLE or self._has_been_quiet_for(_AFTER_A_CODE):
            self._phase = _Phase.IDLE
            self._timer.stop()

    def _could_begin_a_scan(self, text: str) -> bool:
        if (self._habits.lead + PREFIX).startswith(text):
            return True
        splits = range(len(text) + 1)
        return any(
            _USUAL_LEAD.fullmatch(text[:at]) and PREFIX.startswith(text[at:])
            for at in splits
        )

    def _begins(self, receiver: QObject, event: QKeyEvent) -> bool:
        character = character_of(event)
        # Real keys come through the window. An Enter that a program sends to a widget
        # is no scanner's.
        is_an_order = character in "\n\t" and not isinstance(receiver, QWindow)
        if not character or is_an_order or not self._could_begin_a_scan(character):
            return False
        self._phase, self._text = _Phase.PREFIX, ""
        return self._in_the_prefix(receiver, event)

    def _continues(self, receiver: QObject, event: QKeyEvent) -> bool:
        if self._phase == _Phase.PREFIX:
            return self._in_the_prefix(receiver, event)
        if self._phase == _Phase.CODE:
            return self._in_the_code(event)
        character = character_of(event)
        if self._phase == _Phase.ENDING and character:
            if self._habits.tail.startswith(self._text + character):
                self._text += character
                return True
            if character in _USUAL_TAIL:
                return True
        if character:
            self._phase = _Phase.IDLE
        return False

    def _in_the_prefix(self, receiver: QObject, event: QKeyEvent) -> bool:
        character = character_of(event)
        if not character or not self._could_begin_a_scan(self._text + character):
            self.give_back()
            return False
        self._text += character
        self._held.append(
            (
                receiver,
                QKeyEvent(event.type(), event.key(), event.modifiers(), event.text()),
            )
        )
        if self._text.endswith(PREFIX):
            self._phase, self._text, self._held = _Phase.CODE, PREFIX, []
        return True

    def _in_the_code(self, event: QKeyEvent) -> bool:
        letter = character_of(event)
        if letter in ("\n", "\t"):
            self._finish(_Phase.ENDING)
            return True
        if not letter or not letter.isprintable():
            # F1 and the other keys do their work, and the scan goes on.
            return False
        by_hand = (
            self._has_been_quiet_for(_TYPING_PAUSE)
            and letter not in ALPHABET + TERMINATOR
        )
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
        code, self._text = self._text, ""
        self.scanned.emit(code)


def character_of(event: QKeyEvent) -> str:
    """The key's character in capitals, with any kind of Enter as a line feed.

    It is empty for a key such as F2 or Escape.
    """
    if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or event.text() in (
        "\r",
        "\n",
    ):
        return "\n"
    if event.key() == Qt.Key.Key_Tab:
        return "\t"
    return "" if event.key() == Qt.Key.Key_Escape else event.text().upper()
