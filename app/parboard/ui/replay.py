"""Replay for the critique: the board at any past moment, hatched and view-only. Live alerts stay above it."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSlider

from parboard.domain.model.alert import Level
from parboard.domain.model.incident import incident_name
from parboard.domain.model.words import joined
from parboard.domain.status import counts
from parboard.reports.source import period_end
from parboard.store.reading import Record
from parboard.ui.banner import Banner
from parboard.ui.moment import Moment
from parboard.ui.widgets.controls import Choice

_SLIDER = """
QSlider::groove:horizontal { height: 10px; background: #d9c8f5; border-radius: 5px; }
QSlider::handle:horizontal { width: 44px; margin: -15px 0; background: white; border-radius: 6px; }
"""


class Replay(Banner):
    def __init__(self, record: Record, now: float, moved: Callable[[], object], choices: list[Choice]) -> None:
        self.slider = QSlider(Qt.Orientation.Horizontal)
        super().__init__(self.slider)
        self.record, self._moved, self._choices = record, moved, choices
        times = record.journal.times
        self._start = times[0]
        self.slider.setStyleSheet(_SLIDER)
        self.slider.setMinimumHeight(44)
        self.slider.setRange(0, min(2**30, int(period_end(record.journal, now) - self._start) + 1))
        self.slider.setSingleStep(10)
        self.slider.setPageStep(60)
        # A finished incident's last moment is an empty board, so it opens in the thick of it.
        self.slider.setValue(int(times[len(times) // 2] - self._start) + 1)
        self.slider.valueChanged.connect(self._slid)
        self.moment = self._look()

    def _look(self) -> Moment:
        at = self._start + self.slider.value()
        return Moment(self.record.journal.at(at), at, self.record.header.zone)

    def _slid(self) -> None:
        self.moment = self._look()
        self._moved()

    def refresh(self) -> None:
        total, when = counts(self.moment.state), self.moment.time(self.moment.now, "%H:%M:%S")
        name = incident_name(self.record.journal.state)
        gravest = (alert.code.upper() for alert in self.moment.alerts if alert.level == Level.LIFE)
        then = joined(f"{total.on_scene} on scene", f"{total.in_hazard} in hazard", *dict.fromkeys(gravest))
        self.say(f"REPLAY, NOT LIVE: {name} at {when}\n{then}", "replay", self._choices)
