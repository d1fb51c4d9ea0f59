"""A box for a time within a finished incident, which a mouse alone can set."""

import re
from functools import partial

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QLineEdit

from parboard.domain.model.errors import Refused
from parboard.entry.period import period_time_words, read_period_time
from parboard.ui.panels.column import Column, PanelButton

_STEPS_BACK, _STEPS_ON = (-10, -1), (1, 10)


class _TypingReplaces(QObject):
    """A click selects the whole time, which Qt does only for Tab."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn and isinstance(watched, QLineEdit):
            QTimer.singleShot(0, watched, watched.selectAll)
        return False


class TimeBox:
    def __init__(self, ui: Column, key: str, caption: str, at: float) -> None:
        self._session, self._at = ui.panel.session, at
        self._edit = ui.input(key, "such as 23:04", self._words(at))
        self._edit.setAccessibleName(caption)
        self._edit.installEventFilter(_TypingReplaces(self._edit))

        def stepper(minutes: int) -> PanelButton:
            sign = "+" if minutes > 0 else "\N{MINUS SIGN}"
            return PanelButton(
                f"{sign}{abs(minutes)} min", partial(self._step, minutes)
            )

        ui.row(
            (ui.label(caption, 15, bold=True), 4),
            *((ui.button(stepper(minutes), 14), 3) for minutes in _STEPS_BACK),
            (self._edit, 5),
            *((ui.button(stepper(minutes), 14), 3) for minutes in _STEPS_ON),
        )

    def _words(self, at: float) -> str:
        """The time as text, with its date only if the time alone could mean two
        moments.
        """
        session = self._session
        short = session.moment.time(at)
        try:
            is_clear = (
                abs(read_period_time(short, session.journal, session.zone) - at) < 60
            )
        except Refused:
            is_clear = False
        return short if is_clear else period_time_words(at, session.zone)

    def read(self) -> float:
        """The time in the box. If the text is unchanged, the original
        seconds are kept.
        """
        text = self._edit.text().strip()
        session = self._session
        text = re.sub("^([0-9]{1,2})([0-9]{2})$", r"\1:\2", text)
        return (
            self._at
            if text == self._words(self._at)
            else read_period_time(text, session.journal, session.zone)
        )

    def _step(self, minutes: int) -> None:
        self._edit.setText(self._words(self.read() + 60 * minutes))
