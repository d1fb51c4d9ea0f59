"""Bringing a crew into Rehab, and sending it out."""

from parboard.domain.accountability.clocks import due_for_rehab
from parboard.domain.accountability.sending import MovePassport, MoveTag
from parboard.domain.model.change import Command, Together
from parboard.domain.model.person import Person
from parboard.domain.model.state import COMMAND, ON_SCENE, State, Unit
from parboard.domain.model.vitals import is_held
from parboard.domain.rehab.visits import CheckOut


def resting(state: State, unit: Unit) -> list[Person]:
    return [person for person in state.crew(unit) if person.visit]


def is_in_rehab(state: State, unit: Unit) -> bool:
    return unit.place == state.settings.rehab_name


def is_staff(state: State, unit: Unit) -> bool:
    return is_in_rehab(state, unit) and not resting(state, unit)


def is_due(state: State, unit: Unit, now: float) -> bool:
    return any(
        due_for_rehab(state, person, now)
        for person in state.riders(unit)
        if not person.visit
    )


def likeliest_first(state: State, now: float) -> list[Unit]:
    """Crews due for Rehab, then those that have been inside, and last Command and those
    already there.
    """

    def rank(unit: Unit) -> tuple[bool, ...]:
        been_inside = any(
            stint.inside for person in state.riders(unit) for stint in person.trail
        )
        return (
            is_in_rehab(state, unit),
            not is_due(state, unit, now),
            unit.place == COMMAND,
            not been_inside,
        )

    crews = (
        unit
        for unit in state.passports()
        if unit.status == ON_SCENE and not is_staff(state, unit)
    )
    return sorted(crews, key=rank)


def check_out(state: State, unit: Unit) -> Command | None:
    return (
        CheckOut(unit.id)
        if any(person.visit for person in state.riders(unit))
        else None
    )


def send_out(state: State, unit: Unit, now: float) -> Command | None:
    """The command that sends a crew out of Rehab, except for anyone who is held.

    Members who came without their passport leave without it.
    """
    staging = state.settings.staging_name
    free = [
        person for person in resting(state, unit) if not is_held(state, person, now)
    ]
    if not free:
        return None
    if is_in_rehab(state, unit):
        return MovePassport(unit.id, staging)
    return Together(tuple(MoveTag(person.id, staging) for person in free))
