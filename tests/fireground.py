"""An incident in memory, spoken to in the entry language, on a clock that
the test moves.
"""

from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from parboard.domain.alerting.standing import alerts
from parboard.domain.department import Department
from parboard.domain.log.deciding import decide
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.settings import Settings
from parboard.domain.status import status
from parboard.entry.clock_words import split_clock
from parboard.entry.lookup import Lookup
from parboard.entry.parser import parse
from parboard.entry.times import split_ago, split_time
from parboard.store.reading import Record
from parboard.store.rows import Header

FIXTURES = Path(__file__).parent / "fixtures"
ZONE = ZoneInfo("America/New_York")
START = datetime(2026, 3, 14, 14, 0, tzinfo=ZONE).timestamp()
CREWS = (
    "crew E1: Capt Ana Reyes, Eng Bo Lund, FF Cy Park, FF Nia Iqbal",
    "crew E2: Lt Kay Ames, FF Max Dunn, FF Joe Smith, FF Jan Smith",
    "crew L1: Capt Eve Ward, FF Ben Kemp, FF Yul Cole, FF Quinn Hart",
    "crew BC1: Chief Rae Okafor",
    "arrive E1, E2, L1, BC1",
    "command BC1",
)
ALL_ANSWER = ("par E1 4", "par E2 4", "par L1 4", "par BC1 1")


class Fire:
    def __init__(self, *lines, crews=True, department=None, **settings):
        self.department = department or Department(Settings(**settings))
        self.journal, self.now = Journal(self.department.settings), START
        self("incident 418 Alder Street", *(CREWS if crews else ()), *lines)

    @classmethod
    def drill(cls, name, until=None, leave_out=()):
        """Plays a drill, up to the comment that starts with `until`."""
        fire = cls(crews=False)
        fire.journal, previous = Journal(Settings()), None
        for line in (
            (FIXTURES / "drills" / name).read_text(encoding="utf-8").splitlines()
        ):
            if until and line.startswith(f"# => {until}"):
                return fire
            if (
                line
                and not line.startswith("#")
                and not any(word in line for word in leave_out)
            ):
                previous, words = split_time(line, previous, ZONE)
                fire.now = previous
                fire(words)
        assert not until, f"The drill has no comment {until}"
        return fire

    def __call__(self, *lines):
        for line in lines:
            at, words = split_time(line, self.now, ZONE)
            ago, words = split_ago(words)
            at = (at or self.now) - ago if ago else at
            said, words = split_clock(
                words, Lookup(self.journal.state, self.now, ZONE, self.department)
            )
            at = at if said is None else said
            then = None if at is None else self.journal.at(at)
            look = Lookup(
                self.journal.state, self.now, ZONE, self.department, at=at, then=then
            )
            command, reason = parse(words, look)
            self.journal = decide(
                self.journal, command, self.now, ZONE, at=at, reason=reason
            )
        return self

    def wait(self, minutes=0, seconds=0):
        self.now += minutes * 60 + seconds
        return self

    def refuses(self, line, saying=None, kind=Refused):
        with pytest.raises(kind, match=saying):
            self(line)
        return self

    def needs_reason(self, line, saying=None):
        return self.refuses(line, saying, NeedsReason)

    @property
    def state(self):
        return self.journal.at(self.now)

    @property
    def board(self):
        return status(self.state, self.now)

    @property
    def codes(self):
        return {alert.code for alert in alerts(self.state, self.now)}

    @property
    def levels(self):
        """Each standing alert's code, with its highest level."""
        return {
            alert.code: alert.level for alert in reversed(alerts(self.state, self.now))
        }

    def where(self, name):
        """A person's place, whether it is inside, and their minutes on air."""
        person = self.person(name)
        return person["location"], person["in_hazard"], person["air_seconds"] / 60

    def alert(self, code):
        return next(
            alert for alert in alerts(self.state, self.now) if alert.code == code
        )

    @property
    def unconfirmed(self):
        return self.board["par"]["unconfirmed"]

    @property
    def counts(self):
        return tuple(self.board["counts"].values())[:4]

    @property
    def said(self):
        return self.journal.entries[-1].text

    def person(self, name):
        (found,) = (
            each for each in self.board["people"] if each["name"].endswith(name)
        )
        return found

    def tag(self, name):
        return self.state.people[Lookup(self.state, self.now, ZONE).person(name)]

    def unit(self, name):
        (found,) = (each for each in self.board["units"] if each["name"] == name)
        return found

    def number_of(self, words):
        return next(
            entry.number for entry in self.journal.entries if words in entry.text
        )

    def record(self, practice=False):
        return Record(
            Header("test", ZONE.key, self.journal.settings, practice),
            self.journal,
            "0" * 64,
        )


class Larch(Fire):
    """A house fire with E1 in Division 2 from 14:02.

    Its lines are timed as in a script, and ` · ` separates them.
    """

    def __init__(self, script="", **settings):
        super().__init__(crews=False, **settings)
        self(
            "crew E1: Capt Ana Reyes, FF Cy Park, FF Nia Iqbal",
            "crew E2: Lt Kay Ames, FF Max Dunn, FF Tom Rios",
            "crew BC1: Chief Rae Okafor",
        )
        self.then("14:01 arrive E1, E2, BC1 · command BC1 · 14:02 E1 to div 2").then(
            script
        )

    def then(self, script):
        for line in filter(None, script.split(" · ")):
            at, words = split_time(line, self.now, ZONE)
            self.now = max(self.now, at or self.now)
            if words:
                self(words if at is None or at == self.now else line)
        return self
