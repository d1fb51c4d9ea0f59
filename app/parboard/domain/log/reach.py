"""How far back a command reaches, since every entry after that point has to be worked
through again.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import tzinfo

from parboard.domain.log.amendments import Amend
from parboard.domain.log.journal import Amendment, Journal, TimeCorrected
from parboard.domain.model.change import Command, Event
from parboard.domain.model.errors import Refused

# Replaying this many entries takes about as long as an ordinary move on the board.
_QUICK_ENTRIES = 150


def is_long(journal: Journal) -> bool:
    return len(journal.entries) > _QUICK_ENTRIES


def is_far_back(journal: Journal, at: float | None) -> bool:
    return at is not None and journal.count_after(at) > _QUICK_ENTRIES


def _times_touched(journal: Journal, events: Iterable[Event]) -> Iterator[float]:
    for event in events:
        if isinstance(event, TimeCorrected):
            yield event.at
        if isinstance(event, Amendment):
            target = journal.entries[event.target - 1]
            yield from (
                target.at,
                journal.time_of(target),
                *_times_touched(journal, target.events),
            )


def reaches_far_back(
    journal: Journal,
    command: Command,
    now: float,
    zone: tzinfo,
    at: float | None = None,
) -> bool:
    if isinstance(command, Amend) and is_long(journal):
        with suppress(Refused):
            at = min(_times_touched(journal, command.amend(journal, now, zone)[0]))
    return is_far_back(journal, at)
