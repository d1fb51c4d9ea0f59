"""Seals the incidents that are due, but never while an incident is live."""

from functools import partial
from typing import Protocol

from PySide6.QtCore import QObject, Signal

from parboard.clock import BoardClock
from parboard.store.home import Home
from parboard.ui.department_store import DepartmentStore
from parboard.ui.jobs import Jobs


class Owner(Protocol):
    """What the sealer reads from the session. A practice swaps some of these."""

    home: Home
    clock: BoardClock
    department_store: DepartmentStore
    jobs: Jobs

    @property
    def live(self) -> bool: ...

    def say(self, text: str, bad: bool = False) -> None: ...


class Sealer(QObject):
    # Sent when a background run has ended, even if it sealed nothing.
    finished = Signal()

    def __init__(self, session: Owner) -> None:
        super().__init__()
        self._session = session

    def start(self) -> None:
        """Seals in the background."""
        session = self._session
        if not session.live and (sealing := session.department_store.current.sealing):
            from parboard.records.sealing import seal_what_is_due

            work = partial(seal_what_is_due, session.home, sealing, session.clock.now())
            session.jobs.saver.run(lambda _: work(), self._report)

    def _report(self, outcome: tuple[int, list[str]] | None, trouble: str) -> None:
        if failures := outcome[1] if outcome else [trouble]:
            self._session.say(f"Not everything was sealed. {failures[0]}", bad=True)
        self.finished.emit()

    def seal_before_closing(self) -> None:
        """Seals on this thread. A department that was never loaded is not read now."""
        session = self._session
        department = session.department_store.loaded
        if not session.live and department and (sealing := department.sealing):
            from parboard.records.sealing import seal_what_is_due

            seal_what_is_due(session.home, sealing, session.clock.now())
