"""A laptop's clock that was set forward and then put right.

Only the officer can say that no time really passed.
"""

from datetime import tzinfo
from typing import NamedTuple

from parboard.domain.log.amendments import Amend, ClockGap, ClockPutRight
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Amendment, Journal, TimeCorrected
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import duration

# In seconds. A clock is put back by hand to about the minute; one that jumped while the
# board was closed was logged together with the time that it was closed for.
_MOST_OVERCORRECTED, _LONGEST_TIME_CLOSED = 90, 600


class Mistake(NamedTuple):
    """`jump` is the entry that logged the clock going forward."""

    jump: Entry
    seconds: float


def _gaps_since_the_last_correction(journal: Journal) -> list[tuple[Entry, float]]:
    """The newest first."""
    gaps = []
    for entry in reversed(journal.entries):
        event = entry.events[0]
        if isinstance(event, ClockPutRight) and journal.stands(entry):
            break
        if isinstance(event, ClockGap):
            gaps.append((entry, event.seconds))
    return gaps


def clock_mistake(journal: Journal) -> Mistake | None:
    """The latest jump forward that the laptop's clock has since taken back."""
    back = 0.0
    for entry, seconds in _gaps_since_the_last_correction(journal):
        if seconds < 0:
            back -= seconds
        elif back:
            over = min(_MOST_OVERCORRECTED, back / 2)
            closed_for = min(_LONGEST_TIME_CLOSED, back / 2)
            if -over <= seconds - back <= closed_for:
                return Mistake(entry, min(seconds, back))
    return None


def seconds_taken_back(journal: Journal) -> float:
    standing = (
        entry.events[0] for entry in journal.amendments if journal.stands(entry)
    )
    return sum(event.seconds for event in standing if isinstance(event, ClockPutRight))


def _was_timed_by_the_wrong_clock(
    journal: Journal, entry: Entry, mistake: Mistake
) -> bool:
    """A late entry may have been given its true time, from a watch."""
    at = journal.time_of(entry)
    return at > entry.entered - mistake.seconds if entry.late else at >= mistake.jump.at


class CorrectClock(Amend):
    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        mistake = clock_mistake(journal)
        if mistake is None:
            raise Refused(
                "The log shows no jump forward that was put right. "
                "Set the laptop's clock right first."
            )
        jump, seconds = mistake
        since = (
            each
            for each in journal.entries[jump.number - 1 :]
            if _was_timed_by_the_wrong_clock(journal, each, mistake)
        )
        retimed = [
            TimeCorrected(entry.number, journal.time_of(entry) - seconds)
            for entry in since
        ]
        sentence = (
            f"The laptop's clock was set forward by mistake at entry {jump.number}. "
            "Entries since then, and the timers that ran through it, "
            f"go back {duration(seconds)}"
        )
        return [ClockPutRight(jump.number, seconds), *retimed], sentence
