"""What putting one thing on another means, so that a drag, two taps and a typed line
all do the same.
"""

from parboard.domain.accountability.joining import JoinCrew
from parboard.domain.accountability.sending import MovePassport
from parboard.domain.accountability.splits import RejoinCrew
from parboard.domain.accountability.units import family
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import Subject, UnitId
from parboard.domain.model.names import is_person
from parboard.domain.model.state import DISPATCHED, ON_SCENE, State
from parboard.domain.model.terms import Apart


def are_one_company(state: State, unit: UnitId, other: UnitId) -> bool:
    return any(part.id == other for part in family(state, state.unit(unit)))


def onto_passport(state: State, subject: Subject, unit: UnitId) -> Command:
    """A tag joins the crew, a split crew rejoins, and any other passport goes to the
    same place.
    """
    if is_person(subject):
        return JoinCrew(subject, unit)
    if are_one_company(state, subject, unit):
        return RejoinCrew(subject, unit)
    target = state.unit(unit)
    if subject == unit or not target.place:
        raise Refused(
            f"That is already {target.name}."
            if subject == unit
            else f"{target.name} is not on scene."
        )
    return MovePassport(subject, target.place, inside=target.inside)


def opened_as(state: State, subject: Subject) -> Subject:
    """An unknown crew's stand-in is opened as its passport."""
    if (
        is_person(subject)
        and (person := state.person(subject)).stand_in
        and person.unit
    ):
        return person.unit
    return subject


def is_on_the_board(state: State, subject: Subject) -> bool:
    if is_person(subject):
        person = state.person(subject)
        return bool(person.unit) and person.apart != Apart.GONE
    unit = state.units.get(subject)
    return (
        unit is not None
        and not unit.merged_into
        and unit.status in (ON_SCENE, DISPATCHED)
    )
