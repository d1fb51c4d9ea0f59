"""What was reported of the fire, and when: the first report, and each
change to it (CMD-2).
"""

from collections import defaultdict
from typing import NamedTuple

from parboard.domain.history.spans import Span, Track
from parboard.domain.ics.briefing import CONDITIONS
from parboard.domain.ics.command import PlaceReported
from parboard.domain.log.entry import Entry
from parboard.domain.model.state import State

PARTS = ("first unit", "side", *CONDITIONS)
STRATEGY = "strategy"
# The report is entered part by part, by someone who is busy.
_TIME_TO_ENTER = 10 * 60
# Parts entered this close together were said together.
_SAID_TOGETHER_SECONDS = 60
# A part that is replaced this soon was a slip of the finger.
_TYPO_SECONDS = 30


class Piece(NamedTuple):
    """The parts of the first report that were entered together.

    The strategy is one of them.
    """

    at: float
    parts: dict[str, str]


class FirstReport(NamedTuple):
    pieces: list[Piece]

    @property
    def at(self) -> float:
        return self.pieces[0].at

    @property
    def parts(self) -> dict[str, str]:
        return {
            part: text for piece in self.pieces for part, text in piece.parts.items()
        }


class Reports:
    def __init__(self) -> None:
        self.facts: dict[str, Track[str]] = defaultdict(Track)
        self.strategy: Track[str] = Track()
        self.alarm: Track[str] = Track()
        # Each Division's latest report, and when it was given.
        self.from_places: dict[str, tuple[float, str]] = {}
        self._facts: dict[str, str] = {}

    def observe(self, at: float, entry: Entry, state: State) -> None:
        self.from_places |= {
            each.place: (at, each.report)
            for each in entry.events
            if isinstance(each, PlaceReported)
        }
        self.strategy.set(at, state.strategy or None)
        self.alarm.set(at, state.alarm_name or None)
        if state.facts != self._facts:
            self._facts = dict(state.facts)
            for fact, text in state.facts.items():
                self.facts[fact].set(at, text or None)

    def first(self) -> FirstReport | None:
        given = {
            part: span for part in PARTS if (span := _first_meant(self.facts[part]))
        }
        if not given:
            return None
        at = min(span.start for span in given.values())
        # A report that is written up afterwards must not be joined to a strategy that
        # had ended by then.
        if (strategy := _first_meant(self.strategy)) and strategy.overlaps(
            at, at + _TIME_TO_ENTER
        ):
            given[STRATEGY] = strategy
        pieces = [Piece(at, {})]
        for part, span in sorted(given.items(), key=lambda item: item[1].start):
            if span.start > at + _TIME_TO_ENTER:
                break
            if span.start >= pieces[-1].at + _SAID_TOGETHER_SECONDS:
                pieces.append(Piece(span.start, {}))
            pieces[-1].parts[part] = span.value
        return FirstReport(pieces)

    def later(self) -> list[tuple[float, str, str]]:
        """When, which part and its words, for all that is not in the first report."""
        first = self.first()
        found = []
        for part in PARTS:
            meant = [span for span in self.facts[part].spans if _was_meant(span)]
            is_in_the_first = first is not None and part in first.parts
            found += [
                (span.start, part, span.value)
                for span in (meant[1:] if is_in_the_first else meant)
            ]
        return sorted(found)


def _was_meant(span: Span[str]) -> bool:
    return span.end - span.start > _TYPO_SECONDS


def _first_meant(track: Track[str]) -> Span[str] | None:
    return next(filter(_was_meant, track.spans), None)
