"""The only module that touches the board: lines and gestures go in, and `status --json`
comes out.
"""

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
from parboard.ui.board.drops import drag_command
from parboard.ui.board.tiles import Part, Target

DRAG = "drag "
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
            look = Lookup(self._journal.state, now, UTC, at=at)
            look.then = None if at is None else self._journal.at(at)
            command, reason = (
                self._gesture(words, look)
                if words.startswith(DRAG)
                else parse(words, look)
            )
            self._journal = decide(
                self._journal, command, now, UTC, at=at, reason=reason
            )
        except NeedsReason:
            return Outcome.NEEDS_REASON
        except Refused:
            return Outcome.REFUSED
        return Outcome.RECORDED

    def _gesture(self, words, look):
        """`drag E1 onto Rehab`, `drag E1 onto the passport E2` or `drag E1 onto Relieve
        on E2`.
        """
        name, _, where = words.removeprefix(DRAG).partition(" onto ")
        unit, other = look.unit(name), where.rpartition(" ")[2]
        if where.startswith("the passport "):
            over = Target(Part.HEAD, look.unit(other), look.unit(other))
        elif where.startswith("Relieve on "):
            over = Target(Part.RELIEF, look.unit(other), look.unit(other))
        else:
            over = Target(Part.PLACE, where)
        if command := drag_command(look.state, Target(Part.HEAD, unit, unit), over):
            return command, ""
        raise Refused("The drop changes nothing.")

    def status(self, second):
        return _status(self._journal, second)

    def replayed_status(self, second):
        """What a new board shows after reading the log as it is stored."""
        entries = [to_entry(to_row(entry)) for entry in self._journal.entries]
        return _status(Journal(SETTINGS, entries), second)


def _status(journal, second):
    now = START + second
    return status(journal.at(now), now)
