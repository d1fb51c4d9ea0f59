"""Who went in and came out by each entry point (AIR-2)."""

from typing import NamedTuple

from parboard.domain.model.person import Person
from parboard.domain.model.state import State


class Passage(NamedTuple):
    person: Person
    entered: float
    way_in: str
    left: float | None = None
    way_out: str = ""


def passages(person: Person) -> list[Passage]:
    """Each of the person's times in the hazard zone."""
    found: list[Passage] = []
    for stint in person.trail:
        inside = bool(found) and found[-1].left is None
        if stint.inside and not inside:
            found.append(Passage(person, stint.at, stint.gate))
        elif stint.inside:
            found[-1] = found[-1]._replace(way_in=stint.gate)
        elif inside:
            found[-1] = found[-1]._replace(left=stint.at, way_out=stint.gate)
    return found


def through(state: State, gate: str) -> list[Passage]:
    """Someone who left by another point is listed at both."""
    people = (person for person in state.people.values() if not person.successors)
    used = (
        each
        for person in people
        for each in passages(person)
        if gate in (each.way_in, each.way_out)
    )
    return sorted(used, key=lambda each: each.entered)
