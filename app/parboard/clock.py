"""The board's time. It follows the laptop's clock, but never runs slower
than time itself.
"""

import sys
import time
from collections.abc import Callable
from threading import Lock
from typing import NamedTuple

from parboard.domain.model.words import duration

_TOLERANCE = 5.0
_STALL = 30.0
_SET_BY_HAND, _LONGEST_UNKNOWN = 90.0, 600.0


def steady_seconds() -> float:
    """A clock that nobody can set and that runs on through sleep."""
    if sys.platform == "linux":
        return time.clock_gettime(time.CLOCK_BOOTTIME)
    if sys.platform == "darwin":
        return time.clock_gettime(time.CLOCK_MONOTONIC)
    return time.monotonic()


class Gap(NamedTuple):
    seconds: float
    text: str


class BoardClock:
    def __init__(
        self,
        wall: Callable[[], float] = time.time,
        steady: Callable[[], float] = steady_seconds,
    ) -> None:
        self._wall, self._steady = wall, steady
        self.gaps: list[Gap] = []
        # A job may read the time too, and a jump must be counted once.
        self._one_reader = Lock()
        self.restart()

    def restart(self, offset: float = 0.0, not_before: float = float("-inf")) -> None:
        """Takes up an incident, with the offset that it had and the time
        of its last entry.
        """
        self.offset = offset
        self.gaps.clear()
        self._last_steady = self._steady()
        self._last = max(self._wall() + offset, not_before)
        self._lead = self._last - self._last_steady

    def now(self) -> float:
        with self._one_reader:
            return self._read()

    def _read(self) -> float:
        steady = self._steady()
        wall = self._wall() + self.offset
        truly, silent = steady + self._lead, steady - self._last_steady
        if truly - wall > _TOLERANCE:
            self.offset += truly - wall
            ahead = f"board time runs on, {duration(self.offset)} ahead of it"
            self.gaps.append(
                Gap(
                    wall - truly,
                    f"The laptop's clock went back {duration(truly - wall)}; {ahead}",
                )
            )
        elif self._puts_the_clock_right(wall - truly):
            jump, self.offset = wall - truly, 0.0
            wall = self._wall()
            self._lead += max(0.0, wall - truly)
            # Whatever it is still short by stays as a correction.
            self.offset = max(0.0, truly - wall)
            self.gaps.append(
                Gap(
                    jump,
                    f"The laptop's clock went forward {duration(jump)}, "
                    "and agrees with the board",
                )
            )
        elif wall - truly > _TOLERANCE:
            # Sleep and a clock set forward can look alike. Reading too much on an air
            # clock is the safe mistake.
            self._lead += wall - truly
            self.gaps.append(
                Gap(
                    wall - truly,
                    "The laptop slept, or its clock went forward, "
                    f"{duration(wall - truly)}",
                )
            )
        elif silent > _STALL:
            self.gaps.append(
                Gap(silent, f"The laptop slept or stalled for {duration(silent)}")
            )
        self._last_steady, self._last = steady, max(self._last, wall, truly)
        return round(self._last, 3)

    def take_back(self, seconds: float, not_before: float) -> None:
        """Board time gives up so much of its lead over the laptop's clock."""
        self.restart(max(0.0, self.offset - seconds), not_before)

    def _puts_the_clock_right(self, jump: float) -> bool:
        """It goes forward by about as much as it was behind.

        After a take-over, that is only known roughly.
        """
        return (
            self.offset > 2 * _SET_BY_HAND
            and -_SET_BY_HAND <= jump - self.offset <= _LONGEST_UNKNOWN
        )

    def take_gaps(self) -> list[Gap]:
        gaps, self.gaps = self.gaps, []
        return gaps
