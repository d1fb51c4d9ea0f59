"""Which units and people Find lights up."""

from parboard.domain.accountability.teams import team_key
from parboard.domain.model.names import full_name, unit_key
from parboard.domain.model.person import Person
from parboard.domain.model.qualifications import qualifications_in
from parboard.domain.model.spelling import starts_a_word
from parboard.domain.model.state import State, Unit


def unit_is_sought(state: State, unit: Unit, typed: str) -> bool:
    """By its name, any name that it had, or its team."""
    merged = [
        each
        for each in state.units.values()
        if each.merged_into and state.unit(each.id).id == unit.id
    ]
    names = [
        name for each in (unit, *merged) for name in (each.name, *each.former_names)
    ]
    key = unit_key(typed, state.settings)
    if any(
        starts_a_word(typed, name) or unit_key(name, state.settings) == key
        for name in names
    ):
        return True
    return bool(unit.team) and team_key(unit.team) == team_key(typed)


def people_sought(state: State, typed: str) -> list[Person]:
    """By name, or by a qualification, as in `who here is a medic`."""
    wanted = set(qualifications_in(state.settings, typed))

    def is_sought(person: Person) -> bool:
        return starts_a_word(typed, full_name(state, person)) or not wanted.isdisjoint(
            person.rider.qualifications
        )

    return [person for person in state.on_scene() if person.seat and is_sought(person)]
