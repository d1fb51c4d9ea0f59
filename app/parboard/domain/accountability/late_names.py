"""What a tag takes on when its name is entered after its crew has begun
work (TAG-2, AIR-3).
"""

from itertools import product

from parboard.domain.accountability.adding_up import (
    add_up,
    add_up_air,
    keep_open_questions,
)
from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.movement import join_passport, seat
from parboard.domain.accountability.presumption import presume_inside
from parboard.domain.model.copying import clone
from parboard.domain.model.evidence import earliest_doubt
from parboard.domain.model.fates import Aspect, Late
from parboard.domain.model.person import FATES, Person
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import Apart

_THE_CREWS = [name for name, fate in FATES.items() if fate.late == Late.THE_CREWS]
_BOTH = [name for name, fate in FATES.items() if fate.late == Late.BOTH]


def _inherit(person: Person, model: Person) -> None:
    for name in _THE_CREWS:
        setattr(person, name, getattr(model, name))
    for name in _BOTH:
        setattr(person, name, getattr(person, name) + getattr(model, name))


def _mates(state: State, unit: Unit) -> list[Person]:
    """The crewmates from whom a name that is entered late takes its clocks.

    Where the whole crew called a Mayday, they are those who are still missing.
    """
    riders = state.riders(unit)
    lost = [each for each in state.crew(unit) if each.apart == Apart.MISSING]
    if not state.rules.adds_up_records or not riders:
        return riders or lost
    calls = {
        mayday.id
        for mayday in state.open_maydays
        if all(mayday.id in each.maydays for each in riders)
    }
    return [
        each for each in lost if each.missing and calls.intersection(each.maydays)
    ] or riders


def add_to_crew(
    state: State, unit: Unit, person: Person, stand_in: Person | None, at: float
) -> None:
    """Someone entered late was there all along, so they take on the crew's clocks, and
    its Mayday if it has one.
    """
    if person.unit and person.unit != unit.id:
        state.units[person.unit].cross_staffed += (person.id,)
    mates = _mates(state, unit)
    worst = max(mates, key=lambda each: each.air.read(at), default=None)
    missing_mate = worst if worst and worst.missing and not person.trail else None
    if model := stand_in or missing_mate:
        before = clone(person)
        _inherit(person, model)
        seat(state, person, unit)
        if before.trail and state.rules.adds_up_records:
            # Someone who has been on the board already brings their own clocks too.
            add_up_air(person, before, at)
            add_up(Aspect.WORK, person, before, at)
            person.confirmed, person.risky_exits = before.confirmed, before.risky_exits
            presume_inside(state, person, at)
        return
    is_new = not person.trail
    if worst and worst.inside and is_new:
        person.air, person.gate, person.inside = worst.air, worst.gate, True
    if is_new:
        person.doubt = earliest_doubt(mates)
        person.ordered_out = any(each.ordered_out for each in mates)
    person.missing_since = None
    join_passport(state, person, unit, at)
    if worst and state.rules.adds_up_records:
        person.air = max(person.air, worst.air, key=lambda clock: clock.read(at))
        person.off_air, person.cylinder_minutes = worst.off_air, worst.cylinder_minutes
        if is_new:
            person.maybe_inside_since = worst.maybe_inside_since
        person.unanswered = min(each.unanswered for each in mates)
        retime(state, person, at)


def take_over_from(
    state: State, wrong_names: list[Person], crew: list[Person], at: float
) -> None:
    """A corrected name is the same firefighter: their clocks, and whatever was in
    question, pass to the new tags.
    """
    newly_named = [
        person for person in crew if person.trail and person.trail[0].at == at
    ]
    for person, wrong in product(newly_named, wrong_names):
        if not wrong.apart and not person.apart and state.rules.adds_up_records:
            add_up_air(person, wrong, at)
            add_up(Aspect.WORK, person, wrong, at)
            keep_open_questions(person, wrong, at)
