"""What was reported of the fire, and when: the first report, and each change to it (CMD-2)."""

from collections import defaultdict
from typing import NamedTuple

from parboard.domain.history.spans import Span, Track
from parboard.domain.model.state import State

PARTS = ("first unit", "side", "size", "height", "occupancy", "conditions", "action", "concerns", "mode")
# The report is entered part by part, by someone who is busy.
_TIME_TO_ENTER = 10 * 60
# A part that is replaced this soon was a slip of the finger.
_SLIP = 30


class FirstReport(NamedTuple):
    at: float
    parts: dict[str, str]
    strategy: str


class Reports:
    def __init__(self) -> None:
        self.facts: dict[str, Track[str]] = defaultdict(Track)
        self.strategy: Track[str] = Track()
        self.alarm: Track[str] = Track()
        self._facts: dict[str, str] = {}

    def observe(self, at: float, state: State) -> None:
        self.strategy.set(at, state.strategy or None)
        self.alarm.set(at, state.alarm_name or None)
        if state.facts != self._facts:
            self._facts = dict(state.facts)
            for fact, text in state.facts.items():
                self.facts[fact].set(at, text or None)

    def first(self) -> FirstReport | None:
        given = {part: span for part in PARTS if (span := _first_meant(self.facts[part]))}
        if not given:
            return None
        at = min(span.start for span in given.values())
        parts = {part: span.value for part, span in given.items() if span.start <= at + _TIME_TO_ENTER}
        # A report that is written up afterwards must not be joined to a later strategy.
        strategy = _first_meant(self.strategy)
        is_of_its_time = strategy and strategy.overlaps(at, at + _TIME_TO_ENTER)
        return FirstReport(at, parts, strategy.value if strategy and is_of_its_time else "")

    def later(self) -> list[tuple[float, str, str]]:
        """When, which part and its words, for all that is not in the first report."""
        first = self.first()
        found = []
        for part in PARTS:
            meant = [span for span in self.facts[part].spans if _was_meant(span)]
            is_in_the_first = first is not None and part in first.parts
            found += [(span.start, part, span.value) for span in (meant[1:] if is_in_the_first else meant)]
        return sorted(found)


def _was_meant(span: Span[str]) -> bool:
    return span.end - span.start > _SLIP


def _first_meant(track: Track[str]) -> Span[str] | None:
    return next(filter(_was_meant, track.spans), None)
