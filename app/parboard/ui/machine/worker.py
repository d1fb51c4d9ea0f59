"""Slow work, off the window's thread, so that the board and MAYDAY stay live."""

import sys
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from parboard.domain.model.errors import Refused
from parboard.progress import Progress
from parboard.store.faults import log_fault

Then = Callable[[Any, str], object]
_LONGEST_HEAD_START = 0.1


class _Abandoned(Exception):
    pass


class Worker(QObject):
    # Sent from a job's thread as it ends, with the job's number, its result, and what
    # went wrong, if anything.
    _finished = Signal(int, object, str)

    def __init__(
        self, parent: QObject, keeps_all: bool = False, takes_turns: bool = False
    ) -> None:
        """Starting a job abandons the one before, unless `keeps_all` is set.

        With `takes_turns`, jobs run one at a time, so one that is abandoned while it
        waits costs nothing.
        """
        super().__init__(parent)
        self.progress, self._keeps_all, self._number = 0.0, keeps_all, 0
        self.is_delivering = False
        self._waiting: dict[int, Then] = {}
        self._threads: list[threading.Thread] = []
        self._turn: AbstractContextManager[object] = (
            threading.Lock() if takes_turns else nullcontext()
        )
        self._finished.connect(self._deliver)

    @property
    def busy(self) -> bool:
        return bool(self._waiting)

    def run(self, work: Callable[[Progress], Any], then: Then) -> None:
        """`then` gets the result and an empty string, or None and what went wrong."""
        # While a job runs, each call from Qt into Python waits this long for the
        # interpreter.
        sys.setswitchinterval(0.0002)
        self._number += 1
        self._waiting = (self._waiting if self._keeps_all else {}) | {
            self._number: then
        }
        self.progress = 0.0
        # The job lets the window finish showing whatever started it.
        is_shown = threading.Event()
        QTimer.singleShot(0, self, is_shown.set)
        thread = threading.Thread(
            target=self._work,
            args=(self._number, work, is_shown),
            name="job",
            daemon=True,
        )
        self._threads = [*(each for each in self._threads if each.is_alive()), thread]
        thread.start()

    def _work(
        self, number: int, work: Callable[[Progress], Any], is_shown: threading.Event
    ) -> None:
        def report(done: float) -> None:
            if number not in self._waiting:
                raise _Abandoned
            self.progress = done

        is_shown.wait(_LONGEST_HEAD_START)
        try:
            with self._turn:
                report(0)
                self._finished.emit(number, work(report), "")
        except _Abandoned:
            pass
        except Refused as why:
            self._finished.emit(number, None, str(why))
        except Exception as error:
            self._finished.emit(number, None, log_fault(error))

    def _deliver(self, number: int, result: object, trouble: str) -> None:
        if then := self._waiting.pop(number, None):
            self.is_delivering = True
            try:
                then(result, trouble)
            finally:
                self.is_delivering = False

    def abandon(self) -> None:
        self._waiting = {}

    def stop(self) -> None:
        self.abandon()
        self._join()

    def finish(self) -> None:
        """Waits for its jobs, and for any that they lead to."""
        while self.busy and self._join():
            QCoreApplication.sendPostedEvents(self)

    def _join(self) -> bool:
        for thread in self._threads:
            thread.join(timeout=10)
        return not any(thread.is_alive() for thread in self._threads)
