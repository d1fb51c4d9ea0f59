"""The background workers of one session."""

from collections import defaultdict
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject

from parboard.ui.corrector import Corrector
from parboard.ui.machine.worker import Worker

T = TypeVar("T")


class Jobs:
    def __init__(
        self,
        parent: QObject,
        say: Callable[[str, bool], object],
        unsay: Callable[[str], object],
    ) -> None:
        self._say, self._unsay = say, unsay
        # For what a panel is waiting to show. A new job abandons the one before.
        self.loader = Worker(parent)
        # For work that must finish whatever is started after it, such as saving.
        self.saver = Worker(parent, keeps_all=True)
        self.corrector = Corrector(parent)
        self._by_purpose: dict[str, Worker] = defaultdict(
            lambda: Worker(parent, takes_turns=True)
        )

    @property
    def _workers(self) -> list[Worker]:
        by_purpose = self._by_purpose.values()
        return [self.loader, self.saver, self.corrector.worker, *by_purpose]

    @property
    def busy(self) -> bool:
        return any(worker.busy for worker in self._workers)

    @property
    def is_delivering(self) -> bool:
        """Whether the window is now taking in what a job has made."""
        return any(worker.is_delivering for worker in self._workers)

    def work_out(
        self,
        purpose: str,
        is_slow: bool,
        work: Callable[[], T],
        then: Callable[[T], object],
        saying: str = "",
    ) -> None:
        """Gives the result of `work` to `then`: at once, or later if it is slow.

        A new job abandons any earlier one with the same purpose. `saying` is the
        message that shows meanwhile.
        """
        self.abandon(purpose)
        if not is_slow:
            then(work())
            return

        def finish(result: T, trouble: str) -> None:
            self._unsay(saying)
            if trouble:
                self._say(trouble, True)
            else:
                then(result)

        if saying:
            self._say(saying, False)
        self._by_purpose[purpose].run(lambda _: work(), finish)

    def abandon(self, purpose: str) -> None:
        self._by_purpose[purpose].abandon()

    def stop(self) -> None:
        """Lets a correction reach the log, and abandons every other job."""
        self.corrector.worker.finish()
        for worker in self._workers:
            worker.stop()
