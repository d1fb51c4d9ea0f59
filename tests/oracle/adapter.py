"""The only module that touches the board: entry lines go in, and `status --json` comes out."""

from datetime import UTC, datetime
from enum import Enum

from parboard.domain.log.deciding import decide
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.settings import Settings
from parboard.domain.status import status
from parboard.entry.lookup import Lookup
from parboard.entry.parser import parse
from parboard.entry.times import split_time
from parboard.store.rows import to_entry, to_row

DAY = "2026-06-09"
START = datetime.fromisoformat(f"{DAY}T14:00Z").timestamp()
SETTINGS = Settings()


class Outcome(Enum):
    RECORDED = "recorded"
    REFUSED = "refused"
    NEEDS_REASON = "asked for a reason"


def time_of_day(second):
    """The oracle counts whole seconds from the incident's start."""
    return datetime.fromtimestamp(START + second, UTC).strftime("%H:%M:%S")


class Board:
    def __init__(self):
        self._journal = Journal(SETTINGS)

    def enter(self, text, second):
        now = START + second
        try:
            at, words = split_time(text, now, UTC)
            command, reason = parse(words, Lookup(self._journal.state, now, UTC, at=at))
            self._journal = decide(self._journal, command, now, UTC, at=at, reason=reason)
        except NeedsReason:
            return Outcome.NEEDS_REASON
        except Refused:
            return Outcome.REFUSED
        return Outcome.RECORDED

    def status(self, second):
        return _status(self._journal, second)

    def replayed_status(self, second):
        """What a new board shows after reading the log as it is stored."""
        entries = [to_entry(to_row(entry)) for entry in self._journal.entries]
        return _status(Journal(SETTINGS, entries), second)


def _status(journal, second):
    now = START + second
    return status(journal.at(now), now)
