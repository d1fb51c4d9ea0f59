"""What a move into or out of Rehab does: it begins or ends a rest, unless they have come to run it (REHAB-8)."""

from parboard.domain.accountability.clocks import change_cylinder, has_used_their_cylinders, has_worked_their_time
from parboard.domain.model.person import Person
from parboard.domain.model.records import Visit
from parboard.domain.model.state import State, Unit
from parboard.domain.model.stopwatch import Stopwatch
from parboard.domain.model.vitals import any_out_of_limits, is_held, latest_signs
from parboard.domain.model.words import folded

STAFF_TASK = "staff"
REST_TASK = "rest"


def is_ambulance(state: State, unit: Unit) -> bool:
    return folded(unit.kind) in map(folded, state.settings.ambulance_kinds)


def _is_staff(state: State, person: Person) -> bool:
    task = folded(person.task)
    if not state.rules.knows_light_duty or task == REST_TASK:
        return False
    # `Rehab staff` names the job, and `relieved by staff` does not. Staff stay staff through their own tasks.
    if person.staff or STAFF_TASK in task.split()[:2]:
        return True
    return is_ambulance(state, state.home_of(person)) and not any(stint.inside for stint in person.trail)


def enter_rehab(state: State, person: Person, at: float) -> None:
    person.standby = False
    person.staff = _is_staff(state, person)
    if not person.staff:
        _begin_rest(state, person, at)


def leave_rehab(person: Person, at: float) -> None:
    person.staff = False
    if visit := person.visit:
        outcome = visit.outcome or ("back to work" if person.place else "released")
        person.visits = (*person.visits[:-1], visit._replace(left=at, outcome=outcome))


def _is_unwell(state: State, person: Person, visit: Visit, at: float) -> bool:
    return is_held(state, person, at) or any_out_of_limits(latest_signs(person, visit.entered), state.settings)


def review_role_in_rehab(state: State, person: Person, at: float) -> None:
    """A new task can turn someone who is resting into staff, or back. One who is unwell stays a patient."""
    if person.staff == _is_staff(state, person):
        return
    if person.staff:
        enter_rehab(state, person, at)
    elif (visit := person.visit) and not _is_unwell(state, person, visit, at):
        person.staff = True
        person.visits = person.visits[:-1]
        # Someone who came with nothing to recover from was staff all along.
        if visit.cylinders or visit.worked or any(reading.at >= visit.entered for reading in person.readings):
            person.visits += (visit._replace(left=at, outcome="back to work"),)


def cylinders_in_visits(visits: tuple[Visit, ...]) -> int:
    return sum(visit.cylinders - visit.same_cylinder for visit in visits)


def _begin_rest(state: State, person: Person, at: float) -> None:
    settings = state.settings
    air, psi = person.air.stopped(at), person.pressure
    change_cylinder(state, person, at)
    long_rest = person.visits or has_used_their_cylinders(state, person) or has_worked_their_time(state, person, at)
    visit = Visit(
        entered=at,
        unit=person.unit,
        rest_minutes=settings.long_rest_minutes if long_rest else settings.first_rest_minutes,
        cylinders=person.cylinders_spent - cylinders_in_visits(person.visits),
        worked=person.work.read(at),
        air_on_entry=air.total,
        pressure_on_entry=psi,
        spans_on_entry=air.spans,
    )
    person.visits += (visit,)
    person.work = person.work_off_air = Stopwatch()
    person.cycle_used = 0.0
