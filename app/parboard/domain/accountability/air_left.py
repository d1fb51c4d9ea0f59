"""How much air someone has left, by the clock and by reported pressures (AIR-3)."""

from enum import IntEnum
from operator import attrgetter, itemgetter

from parboard.domain.accountability.clocks import cylinder_size
from parboard.domain.model.person import Person
from parboard.domain.model.records import Gauge
from parboard.domain.model.state import State

# Readings closer together than this give no rate.
_SHORTEST_SPAN = 60


class AirLevel(IntEnum):
    GOOD = 0
    LOW = 1
    OVER = 2


def air_level(state: State, person: Person, now: float) -> AirLevel:
    settings = state.settings
    size = cylinder_size(state, person)
    used = person.air.read(now)
    is_past_its_time = used >= settings.air_over_minutes.get(size, 0) * 60
    if is_past_its_time or is_on_reserve(state, person, now):
        return AirLevel.OVER
    return (
        AirLevel.LOW
        if used >= settings.air_low_minutes.get(size, 0) * 60
        else AirLevel.GOOD
    )


def worst_air(
    state: State, people: list[Person], now: float
) -> tuple[AirLevel, float, Person]:
    """The level and the clock of whoever is worst off."""
    first = people[0]
    worst = air_level(state, first, now), first.air.read(now), first
    for each in people[1:]:
        # A crew's clocks usually agree, so skip anyone whose air is as the first's.
        if _air_of(each) != _air_of(first):
            worst = max(
                worst,
                (air_level(state, each, now), each.air.read(now), each),
                key=itemgetter(0, 1),
            )
    return worst


_air_of = attrgetter("air", "cylinder_minutes", "pressure", "gauge")


def readings_of(person: Person) -> tuple[Gauge, ...]:
    """The pressure readings of the cylinder that the person has now."""
    return (
        person.gauge if person.gauge and person.gauge[-1].psi == person.pressure else ()
    )


def likely_pressure(person: Person, now: float) -> float | None:
    """The last reading, less what the fastest rate between readings has used since."""
    readings = readings_of(person)
    if len(readings) < 2:
        return person.pressure
    last = readings[-1]
    earlier = (each for each in readings if last.used - each.used >= _SHORTEST_SPAN)
    rate = max(
        ((each.psi - last.psi) / (last.used - each.used) for each in earlier), default=0
    )
    return max(0, last.psi - rate * max(0, person.air.read(now) - last.used))


def is_on_reserve(state: State, person: Person, now: float) -> bool:
    if person.pressure is None:
        return False
    reserve = state.settings.cylinder_psi * state.settings.reserve_percent / 100
    return (likely_pressure(person, now) or 0) <= reserve
