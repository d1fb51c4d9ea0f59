"""What the table of alerts says of each code."""

from collections.abc import Callable, Iterable
from enum import Enum, auto
from typing import NamedTuple

from parboard.domain.alerting.remedies import Remedies
from parboard.domain.model.alert import Alert, Level
from parboard.domain.model.state import State

Source = Callable[[State, float], Iterable[Alert]]


class Topic(Enum):
    """The part of the program to open for an alert that one tap cannot settle."""

    ITS_CREW = auto()
    MAYDAY = auto()
    EVACUATION = auto()
    ROLL_CALL = auto()
    BACKUP = auto()
    COMMANDER = auto()
    INITIAL_REPORT = auto()
    BRIEFING = auto()
    STRATEGY = auto()
    ORGANIZATION = auto()
    STAGING = auto()
    REHAB = auto()
    VICTIMS = auto()
    SEARCH = auto()
    KIND_OF_CALL = auto()
    DETAILS = auto()


class Onset(Enum):
    """What can bring an alert on. The report asks again only when that has changed."""

    AN_ENTRY = auto()
    THE_CLOCK = auto()
    A_CREWS_AIR = auto()


class Deviation(NamedTuple):
    """How the report lists it. In `shows`, `{who}` is the people concerned and
    `{alert}` the board's own words.
    """

    rule: str
    shows: str = "{alert}"
    onset: Onset = Onset.AN_ENTRY
    # While it is only a to-do, no rule has been broken.
    from_level: Level = Level.TO_DO
    # Set where only some alerts of this code are deviations: it gives just those.
    source: Source | None = None


class Name(NamedTuple):
    """An alert's short name, for when the alert row has no room for its full text."""

    short: str
    several: str = ""

    def of(self, count: int) -> str:
        return self.several.format(count) if self.several else self.brief(count)

    def brief(self, count: int) -> str:
        return f"{self.short} ({count})" if count > 1 else self.short


class Kind(NamedTuple):
    name: Name
    source: Source
    # The loudest that it gets.
    level: Level
    # None where it takes typing, such as vitals or a crew's names.
    remedies: Remedies | None = None
    topic: Topic = Topic.ITS_CREW
    deviation: Deviation | None = None
    outlives_the_incident: bool = False
