"""Replay for the critique: the board at any past moment, hatched and view-only.

Live alerts stay above it.
"""

from bisect import bisect_right
from functools import partial
from operator import itemgetter

from PySide6.QtCore import QSignalBlocker, QTimer, Signal
from PySide6.QtWidgets import QWidget

from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal, is_amendment
from parboard.domain.log.reach import is_long
from parboard.domain.model.alert import Level
from parboard.domain.model.incident import incident_name
from parboard.domain.model.state import State
from parboard.domain.model.words import joined
from parboard.faces.header import head_counts
from parboard.faces.moment import Moment
from parboard.reports.source import period_end
from parboard.store.reading import Record
from parboard.ui.board.button_strip import ButtonStrip, StripItem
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
from parboard.ui.shell.time_slider import TimeSlider, marks_in

_TEXT_ENDS = 500
_SLIDER_BOX = Box(_TEXT_ENDS + 6, BOTTOM_ROW, RIGHT_EDGE - _TEXT_ENDS - 6, ROW_HEIGHT)
_SPEEDS = (1, 5, 20, 60)
_FRAME_MILLISECONDS = 250


class Replay(ButtonStrip):
    """It takes the dock's place."""

    # Sent when the replay has moved to another moment.
    moved = Signal()

    def __init__(
        self,
        record: Record,
        at: float | None,
        session: Session,
        offers: list[Offer],
        parent: QWidget,
    ) -> None:
        super().__init__("replay", session.attempt, parent)
        self.record = record
        self._session = session
        self._offers = offers
        self._follower = Follower()
        journal = record.journal
        # A drill is judged on what the board showed, so its replay has the slips too.
        self._as_entered = session.drill is not None and journal is session.journal
        self._entries = self._in_order(journal)
        self._times = [time for time, _ in self._entries]
        self._marks = marks_in(journal)
        self._start = self._times[0]
        self._speed = _SPEEDS[1]
        self._player = QTimer(self, interval=_FRAME_MILLISECONDS)
        self._player.timeout.connect(self._play_a_frame)
        # Nothing is shown until the first moment has been worked out.
        self.moment = Moment(State(journal.settings), self._start, record.header.zone)
        self.board = lay_out(self.moment.state)
        self.slider = TimeSlider(self._start, self._marks, self)
        seconds = int(period_end(journal, session.clock.now()) - self._start) + 1
        self.slider.setRange(0, min(2**30, seconds))
        self.slider.valueChanged.connect(lambda value: self._go_to(self._start + value))
        self._show_controls()
        # A finished incident's last moment is an empty board, so it opens in the
        # middle.
        self._go_to(self._times[len(self._times) // 2] if at is None else at)

    def _in_order(self, journal: Journal) -> list[tuple[float, Entry]]:
        if self._as_entered:
            return [(entry.entered, entry) for entry in journal.entries]
        standing = (each for each in journal.entries if journal.stands(each))
        timed = (
            (journal.time_of(each), each) for each in standing if not is_amendment(each)
        )
        return sorted(timed, key=itemgetter(0))

    def rescale(self, scale: Scale) -> None:
        super().rescale(scale)
        self.slider.setGeometry(*scale.pixels(_SLIDER_BOX))

    def _go_to(self, at: float) -> None:
        at = self._at = min(max(self._start, at), self._start + self.slider.maximum())
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(at - self._start))
        journal = self.record.journal
        if self._as_entered:
            so_far = journal.entries[: bisect_right(self._times, at)]
            journal = Journal(journal.settings, so_far)

        def work() -> tuple[Moment, Arrangement]:
            moment = Moment(journal.at(at), at, self.record.header.zone)
            return moment, self._follower.at(journal, at)

        self._session.jobs.work_out("replay", is_long(journal), work, self._show)

    def _step(self, times: list[float], forward: bool) -> None:
        """Goes to the next or the last of these times, and stops playing."""
        self._player.stop()
        if forward:
            self._go_to(min((at for at in times if at > self._at), default=self._at))
        else:
            self._go_to(max((at for at in times if at < self._at), default=self._at))

    @property
    def _is_at_the_end(self) -> bool:
        return self._at >= self._start + self.slider.maximum()

    def _play_or_pause(self) -> None:
        if self._player.isActive():
            self._player.stop()
        else:
            self._player.start()
            if self._is_at_the_end:
                self._go_to(self._start)
        self._show_controls()

    def _play_a_frame(self) -> None:
        # A long log may take more than a frame to work out, and is not overtaken.
        if self.moment.now == self._at:
            self._go_to(self._at + self._speed * _FRAME_MILLISECONDS / 1000)
        if self._is_at_the_end:
            self._player.stop()
            self._show_controls()

    def _change_speed(self) -> None:
        self._speed = _SPEEDS[(_SPEEDS.index(self._speed) + 1) % len(_SPEEDS)]
        self._show_controls()

    def _show(self, seen: tuple[Moment, Arrangement]) -> None:
        self.moment, self.board = seen
        self._show_controls()
        self.moved.emit()

    def _title(self) -> StripItem:
        moment, total = self.moment, head_counts(self.moment.state)
        name = incident_name(self.record.journal.state)
        text = f"REPLAY, NOT LIVE: {name} at {moment.time(moment.now, '%H:%M:%S')}"
        gravest = (
            each.code.upper() for each in moment.alerts if each.level == Level.LIFE
        )
        counts = (f"{figure} {caption}" for caption, figure in total.items())
        detail = joined(*counts, *dict.fromkeys(gravest))
        if moment.state.started is None:
            text, detail = "REPLAY, NOT LIVE: reading the log…", ""
        return words(text, LEFT_EDGE, _TEXT_ENDS)._replace(size=19, detail=detail)

    def _latest_entry(self) -> StripItem:
        at, entry = self._entries[
            max(0, bisect_right(self._times, self.moment.now) - 1)
        ]
        text = f"{self.moment.time(at, '%H:%M:%S')}  {entry.text[:160]}"
        return words(text, LEFT_EDGE, _TEXT_ENDS, BOTTOM_ROW)._replace(size=14)

    def _show_controls(self) -> None:
        marks = [mark.at for mark in self._marks]
        offers = [
            Offer(
                "Pause" if self._player.isActive() else "Play",
                self._play_or_pause,
                "good",
            ),
            Offer("Speed", self._change_speed, detail=f"{self._speed} x"),
            Offer("Entry back", partial(self._step, self._times, forward=False)),
            Offer("Entry on", partial(self._step, self._times, forward=True)),
            Offer("Mark back", partial(self._step, marks, forward=False)),
            Offer("Mark on", partial(self._step, marks, forward=True)),
            *self._offers,
        ]
        buttons = row(TOP_ROW, _TEXT_ENDS + 6, RIGHT_EDGE, offers)
        self.show_items([self._title(), self._latest_entry(), *buttons])

    def end(self) -> None:
        self._player.stop()
        self._session.jobs.abandon("replay")
        self.hide()
        self.deleteLater()
