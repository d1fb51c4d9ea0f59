"""Asks the machine something on another thread, since a dead network share or printer
may never answer.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from math import inf
from threading import Thread
from typing import Generic, TypeVar

T = TypeVar("T")
_FRESH_SECONDS = 3


class Lookout(Generic[T]):
    def __init__(self, ask: Callable[[], T], until_known: T) -> None:
        self._ask = ask
        self._answer = self._last_given = until_known
        self._answered_at = -inf
        self._asking: Thread | None = None

    @property
    def busy(self) -> bool:
        return self._asking is not None and self._asking.is_alive()

    @property
    def has_news(self) -> bool:
        """Whether the answer has changed since `latest` was last called."""
        return self._answer != self._last_given

    def latest(self) -> T:
        """Returns the last answer at once, and asks again in the background if it is
        stale.
        """
        if not self.busy and time.monotonic() - self._answered_at > _FRESH_SECONDS:
            self._asking = Thread(target=self._run, name="lookout", daemon=True)
            self._asking.start()
        self._last_given = self._answer
        return self._last_given

    def _run(self) -> None:
        try:
            with suppress(OSError):
                self._answer = self._ask()
        finally:
            self._answered_at = time.monotonic()
