"""What the board knows that helps to find someone: LUNAR, crewmates, and the nearest
crews (MAYDAY-1).
"""

from datetime import tzinfo

from parboard.domain.accountability.floors import floor_of
from parboard.domain.accountability.units import family
from parboard.domain.model.measures import pressure_words
from parboard.domain.model.names import by_passport, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Sighting
from parboard.domain.model.state import State, Unit
from parboard.domain.model.words import clock_time, duration, joined, listed
from parboard.domain.safety.backup import rit_outside

_FAR_AWAY = 10_000


def _area(state: State, person: Person) -> str:
    """Where a Group's member is working.

    A missing one stays where they were, wherever the crew goes.
    """
    if person.missing and state.rules.presumes_inside:
        return person.area
    unit = state.units[person.unit] if person.unit else None
    return unit.area if unit and unit.place == person.place else ""


def last_known_place(state: State, person: Person) -> str:
    return joined(person.place, _area(state, person), by=", in ")


def oldest_sighting(people: list[Person]) -> Sighting | None:
    """Of whichever of them was confirmed longest ago.

    There is none if one of them never was.
    """
    sightings = [person.confirmed for person in people if person.confirmed]
    return min(sightings) if len(sightings) == len(people) else None


def last_confirmed(
    people: list[Person], zone: tzinfo, pattern: str = "%H:%M:%S", never: str = "never"
) -> str:
    oldest = oldest_sighting(people)
    return (
        f"{clock_time(oldest.at, zone, pattern)} in {oldest.place}" if oldest else never
    )


def nearest_crews(state: State, person: Person, lost: list[Person]) -> list[str]:
    """Crews in the same place, then by floors apart, then the rest of the
    hazard zone.
    """
    floor = floor_of(state.settings, _area(state, person) or person.place)

    def distance(other: Person) -> int:
        level = floor_of(state.settings, _area(state, other) or other.place)
        if other.place == person.place:
            return 0
        return _FAR_AWAY if floor is None or level is None else 1 + abs(floor - level)

    able = [
        each
        for each in state.on_scene()
        if (each.inside or each.place == person.place) and not each.visit
    ]
    if person.inside and state.rules.presumes_inside:
        able = [each for each in able if each.inside]
    able = [
        each
        for each in able
        if not each.missing and not any(each is other for other in lost)
    ]
    crews = sorted(by_passport(able).items(), key=lambda crew: distance(crew[1][0]))
    return [
        f"{subject_name(state, subject)} in {people[0].place}"
        for subject, people in crews
    ]


def crewmates(state: State, people: list[Person]) -> str:
    """Everyone else from their companies, split crews and lone tags included, with
    where they are.
    """
    units = {
        part.id: part
        for each in people
        if each.unit
        for part in _whole_company(state, each)
    }
    places: dict[str, list[Person]] = {}
    for unit in units.values():
        for mate in state.crew(unit):
            if mate.place and not any(mate is each for each in people):
                places.setdefault(mate.place, []).append(mate)
    return "; ".join(
        f"{names_of(state, mates)} in {place}" for place, mates in places.items()
    )


def _whole_company(state: State, person: Person) -> list[Unit]:
    unit = state.units[person.unit]
    return [unit, *family(state, unit)]


def rit_status(state: State) -> str:
    ready = by_passport(rit_outside(state))
    return listed(
        f"{subject_name(state, subject)} ({len(people)})"
        for subject, people in ready.items()
    )


def rescue_facts(
    state: State, people: list[Person], now: float, zone: tzinfo
) -> dict[str, str]:
    """Labels and values for people who were lost together."""
    worst = max(people, key=lambda person: person.air.read(now))
    pressure = (
        f"{pressure_words(state.settings, worst.pressure)} reported"
        if worst.pressure is not None
        else ""
    )
    return {
        "Last known place": listed(
            {last_known_place(state, person): 0 for person in people}
        ),
        "Unit": listed(
            {state.units[person.unit].name: 0 for person in people if person.unit}
        ),
        "Task": listed({person.task: 0 for person in people if person.task})
        or "none given",
        "On air": joined(duration(worst.air.read(now)), pressure),
        "Entry point": listed({person.gate: 0 for person in people if person.gate})
        or "not recorded",
        "Last confirmed": last_confirmed(people, zone),
        "Crewmates": crewmates(state, people) or "none",
        state.settings.rit_name: rit_status(state) or "NONE OUTSIDE",
        "Nearest crews": listed(nearest_crews(state, worst, people), 4)
        or "none inside",
    }
