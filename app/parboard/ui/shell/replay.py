"""Replay for the critique: the board at any past moment, hatched and view-only.

Live alerts stay above it.
"""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSlider, QWidget

from parboard.domain.log.reach import is_long
from parboard.domain.model.alert import Level
from parboard.domain.model.incident import incident_name
from parboard.domain.model.state import State
from parboard.domain.model.words import joined
from parboard.faces.header import head_counts
from parboard.faces.moment import Moment
from parboard.reports.source import period_end
from parboard.store.reading import Record
from parboard.ui.board.button_strip import ButtonStrip
from parboard.ui.board.layout.afresh import lay_out
from parboard.ui.board.layout.arrangement import Arrangement
from parboard.ui.board.layout.following import Follower
from parboard.ui.board.layout.geometry import Box, Scale
from parboard.ui.dock.page import (
    BOTTOM_ROW,
    LEFT_EDGE,
    RIGHT_EDGE,
    ROW_HEIGHT,
    TOP_ROW,
    Offer,
    row,
    words,
)
from parboard.ui.session import Session

_SLIDER = """
QSlider::groove:horizontal {{ height: 10px; background: #d9c8f5; border-radius: 5px; }}
QSlider::handle:horizontal {{
    width: {side}px; margin: -{overhang}px 0; background: white; border-radius: 6px;
}}
"""
_SLIDER_BOX = Box(12, BOTTOM_ROW, 1342, ROW_HEIGHT)


class Replay(ButtonStrip):
    """It takes the dock's place."""

    # Sent when the replay has moved to another moment.
    moved = Signal()

    def __init__(
        self, record: Record, session: Session, offers: list[Offer], parent: QWidget
    ) -> None:
        super().__init__("replay", session.attempt, parent)
        self.record = record
        self._offers = offers
        self._follower = Follower()
        self._session, times = session, record.journal.times
        # Nothing is shown until the first moment has been worked out.
        self.moment = Moment(
            State(record.journal.settings), times[0], record.header.zone
        )
        self.board = lay_out(self.moment.state)
        self._say("REPLAY, NOT LIVE: reading the log…")
        self._start = times[0]
        self.slider = QSlider(Qt.Orientation.Horizontal, self)
        self.slider.setAccessibleName("Time of the replay")
        self.slider.setRange(
            0,
            min(
                2**30,
                int(period_end(record.journal, session.clock.now()) - self._start) + 1,
            ),
        )
        self.slider.setSingleStep(10)
        self.slider.setPageStep(60)
        # A finished incident's last moment is an empty board, so it opens in the thick
        # of it.
        self.slider.setValue(int(times[len(times) // 2] - self._start) + 1)
        self.slider.valueChanged.connect(self._look)
        self._look()

    def rescale(self, scale: Scale) -> None:
        super().rescale(scale)
        self.slider.setGeometry(*scale.pixels(_SLIDER_BOX))
        side = self.slider.height()
        self.slider.setStyleSheet(_SLIDER.format(side=side, overhang=(side - 10) // 2))

    def _look(self) -> None:
        at = self._start + self.slider.value()
        journal = self.record.journal

        def work() -> tuple[Moment, Arrangement]:
            return Moment(
                journal.at(at), at, self.record.header.zone
            ), self._follower.at(journal, at)

        self._session.jobs.work_out("replay", is_long(journal), work, self._show)

    def _show(self, seen: tuple[Moment, Arrangement]) -> None:
        self.moment, self.board = seen
        total = head_counts(self.moment.state)
        when = self.moment.time(self.moment.now, "%H:%M:%S")
        gravest = (
            alert.code.upper()
            for alert in self.moment.alerts
            if alert.level == Level.LIFE
        )
        then = joined(
            f"{total['on scene']} on scene",
            f"{total['inside']} inside",
            *dict.fromkeys(gravest),
        )
        self._say(
            f"REPLAY, NOT LIVE: {incident_name(self.record.journal.state)} at {when}",
            then,
        )
        self.moved.emit()

    def _say(self, title: str, detail: str = "") -> None:
        text = words(title, LEFT_EDGE, 1000)._replace(size=19, detail=detail)
        self.show_items([text, *row(TOP_ROW, 1020, RIGHT_EDGE, self._offers)])

    def end(self) -> None:
        self._session.jobs.abandon("replay")
        self.hide()
        self.deleteLater()
