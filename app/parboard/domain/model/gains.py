"""The ways in which the board can show someone or something as safer.

`log/safer.py` finds them.
"""

from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from parboard.domain.model.ids import Subject
from parboard.domain.model.names import is_person
from parboard.domain.model.person import Person
from parboard.domain.model.state import State

# What a gain is about, where that is no person, victim, place or Mayday.
THE_BUILDING = "@building"
THE_EVACUATION = "@evacuation"


class Way(Enum):
    # Of a member.
    OUT = auto()
    OFF_AIR = auto()
    LESS_AIR = auto()
    CONFIRMED = auto()
    FOUND = auto()
    # No longer missing, with nobody having found them.
    NOT_SOUGHT = auto()
    NO_LONGER_HELD = auto()
    OFF_THE_BOARD = auto()
    # Of a victim.
    RESOLVED = auto()
    # Of a place, or the building.
    CLEAR = auto()
    REOPENED = auto()
    # Of a Mayday, or the evacuation.
    ENDED = auto()


LEAVING = (Way.OUT, Way.OFF_AIR)
GOING_HOME = (*LEAVING, Way.OFF_THE_BOARD)


class Gain(NamedTuple):
    way: Way
    # A person's, a victim's or a Mayday's id, or a place's name.
    about: str


def gains_of(people: Iterable[Person], *ways: Way) -> list[Gain]:
    return [Gain(way, person.id) for person in people for way in ways]


def spoken_for(state: State, subject: Subject) -> list[Person]:
    """What is said of a crew is said of those with its passport, and never of a tag
    that stands apart.
    """
    return (
        state.tags([subject])
        if is_person(subject)
        else state.riders(state.unit(subject))
    )
