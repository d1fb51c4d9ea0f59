"""What is true of the fire, and what a line gives away about it."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from tests.oracle.world import CannotHappen

RIDING = {
    "E1": ("Ana Reyes", "Bo Lund", "Cy Park"),
    "E2": ("Kay Ames", "Max Dunn", "Tom Rios"),
    "E3": ("Fay Day", "Gil Holt"),
    "L1": ("Eve Ward", "Ben Kemp"),
}
SIDES = ("Division A", "Division B", "Division C", "Division D")
# Each floor, and the names that the board may have for it.
FLOORS = {
    "Division 1": ("Division 1",),
    "Division 2": ("Division 2",),
    "Basement": ("Basement", "Subdivision 1"),
}
REHAB, RIT = "Rehab", "RIT"
# After this long in Rehab a crew has a fresh cylinder, and the board may take it that
# it has.
SECONDS_TO_A_FRESH_CYLINDER = 300


class Tells(Enum):
    """A line that tells none of these is chatter: it changes nothing that is true, so
    it must make nobody safer.
    """

    HINT = auto()
    # Said of a crew that has come out; or by a slip, of one that has not.
    OUT = auto()
    RESTING = auto()
    FRESH_CYLINDER = auto()
    ON_RESERVE = auto()
    OFF_AIR = auto()
    FIRE = auto()
    VICTIM = auto()
    VICTIM_OUT = auto()
    ONE_MORE_MEMBER = auto()


class Fact(NamedTuple):
    tells: Tells
    crew: str = ""


class Said(NamedTuple):
    """`kind` names the way that it is put, for the report of a failure."""

    kind: str
    words: str
    facts: tuple = ()
    # The floors that it orders evacuated.
    evacuates: tuple = ()
    can_wait: bool = True
    crew: str = ""
    # It is a hint only while the board has this other crew inside.
    beside: str = ""


class Truth(NamedTuple):
    """Of one crew at one moment.

    Bit N of `breathed` is second N of the incident, on the cylinder that it has now.
    """

    floor: str
    breathed: int


@dataclass
class Crew:
    name: str
    # Empty while it is outside.
    floor: str = ""
    breathed: int = 0
    rested: int | None = None
    is_rit: bool = False

    def cross(self, floor):
        self.floor, self.rested, self.is_rit = floor, None, False


@dataclass
class Ground:
    chance: object
    now: int = 0
    crews: list = field(default_factory=lambda: [Crew(name) for name in RIDING])
    # Crews inside wear their masks from the moment that there is a fire.
    burning: bool = True
    has_volunteers: bool = False
    # What has been said and not yet typed: when it will be, when it was said, and what.
    waiting: list = field(default_factory=list)

    def pass_time(self, seconds):
        span = (1 << self.now + seconds) - (1 << self.now)
        self.now += seconds
        for crew in self.crews:
            if crew.floor and self.burning:
                crew.breathed |= span
            if crew.rested is not None:
                crew.rested += seconds
                if crew.rested >= SECONDS_TO_A_FRESH_CYLINDER:
                    crew.breathed = 0

    def truth(self):
        return {crew.name: Truth(crew.floor, crew.breathed) for crew in self.crews}

    def inside(self):
        return self.one_of([crew for crew in self.crews if crew.floor])

    def outside(self):
        return self.one_of([crew for crew in self.crews if not crew.floor])

    def one_of(self, options):
        if not options:
            raise CannotHappen
        return self.chance.choice(options)

    def happens(self, probability):
        return self.chance.random() < probability
