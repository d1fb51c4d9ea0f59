"""A rescued member is owed a medical check, and is an ambulance's patient and never its
crew (MAYDAY-7).
"""

from collections.abc import Iterator

from parboard.domain.accountability.resting import is_ambulance
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import ids
from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import CareKind

PATIENT_OF = "patient of "


def _was_rescued(state: State, person: Person) -> bool:
    if person.found_at is None or person.missing:
        return False
    return bool(person.maydays) or any(
        person.id in mayday.earlier_callers for mayday in state.maydays.values()
    )


def is_owed_a_check(state: State, person: Person) -> bool:
    if not (state.rules.follows_the_rescue and _was_rescued(state, person)):
        return False
    transports = (care.at for care in person.care if care.kind == CareKind.TRANSPORT)
    return not any(
        at >= (person.found_at or 0)
        for at in (*transports, *(each.at for each in person.readings))
    )


def would_be_its_patient(state: State, person: Person, unit: Unit) -> bool:
    is_hurt = any(injury.person == person.id for injury in state.injuries.values())
    is_their_own = unit.id in (person.unit, person.home)
    return (
        is_ambulance(state, unit)
        and not is_their_own
        and (is_hurt or _was_rescued(state, person))
    )


def carer_of(person: Person) -> str:
    """The name of the ambulance whose patient they are."""
    return (
        person.task.removeprefix(PATIENT_OF)
        if person.task.startswith(PATIENT_OF)
        else ""
    )


def alerts(state: State, now: float) -> Iterator[Alert]:
    if state.maydays and (
        owed := [each for each in state.on_scene() if is_owed_a_check(state, each)]
    ):
        yield Alert(
            Code.MEDICAL_CHECK,
            f"Rescued, and owed a medical check: {names_of(state, owed, 4)}",
            people=ids(owed),
        )
