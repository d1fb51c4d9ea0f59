"""What a move into or out of Rehab does: it begins or ends a rest, unless they have
come to run it (REHAB-8).
"""

from parboard.domain.accountability.clocks import (
    change_cylinder,
    cylinders_used,
    has_used_their_cylinders,
    has_worked_their_time,
)
from parboard.domain.model.copying import for_reading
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
    # `Rehab staff` names the job, and `relieved by staff` does not. Staff stay staff
    # through their own tasks.
    if person.staff or STAFF_TASK in task.split()[:2]:
        return True
    return is_ambulance(state, state.home_of(person)) and not any(
        stint.inside for stint in person.trail
    )


def enter_rehab(state: State, person: Person, at: float) -> None:
    person.standby = False
    person.staff = _is_staff(state, person)
    if not person.staff:
        _begin_rest(state, person, at)


def leave_rehab(person: Person, at: float) -> None:
    person.staff = False
    if visit := person.visit:
        _end_visit(
            person,
            at,
            visit.outcome or ("back to work" if person.place else "released"),
        )


def _end_visit(person: Person, at: float, outcome: str) -> None:
    *earlier, visit = person.visits
    if not visit.clocks_reset:
        cylinders = cylinders_used(person, at) - cylinders_in_visits(tuple(earlier))
        visit = visit._replace(
            cylinders=cylinders, same_cylinder=person.air.read(at) > 0
        )
    person.visits = (*earlier, visit._replace(left=at, outcome=outcome))


def _is_unwell(state: State, person: Person, visit: Visit, at: float) -> bool:
    return is_held(state, person, at) or any_out_of_limits(
        latest_signs(person, visit.entered), state.settings
    )


def review_role_in_rehab(state: State, person: Person, at: float) -> None:
    """A new task can turn someone who is resting into staff, or back.

    One who is unwell stays a patient.
    """
    if person.staff == _is_staff(state, person):
        return
    if person.staff:
        enter_rehab(state, person, at)
    elif (visit := person.visit) and not _is_unwell(state, person, visit, at):
        person.staff = True
        # Someone who came with nothing to recover from was staff all along.
        if (
            visit.cylinders
            or visit.worked
            or any(reading.at >= visit.entered for reading in person.readings)
        ):
            _end_visit(person, at, "back to work")
        else:
            person.visits = person.visits[:-1]


def cylinders_in_visits(visits: tuple[Visit, ...]) -> int:
    return sum(visit.cylinders - visit.same_cylinder for visit in visits)


def _begin_rest(state: State, person: Person, at: float) -> None:
    settings = state.settings
    person.air = person.air.stopped(at)
    long_rest = (
        person.visits
        or has_used_their_cylinders(state, person)
        or has_worked_their_time(state, person, at)
    )
    visit = Visit(
        entered=at,
        unit=person.unit,
        rest_minutes=settings.long_rest_minutes
        if long_rest
        else settings.first_rest_minutes,
        cylinders=cylinders_used(person, at) - cylinders_in_visits(person.visits),
        worked=person.work.read(at),
        air_on_entry=person.air.total,
        pressure_on_entry=person.pressure,
    )
    person.visits += (visit,)
    if not state.rules.keeps_air_used:
        _reset_clocks(state, person, at)
    elif (due := _reset_time(state, visit)) not in state.resets_due:
        state.resets_due += (due,)


def _reset_time(state: State, visit: Visit) -> float:
    return visit.entered + state.settings.rehab_air_minutes * 60


def _reset_clocks(state: State, person: Person, at: float) -> None:
    *earlier, visit = person.visits
    if not visit.same_cylinder:
        air = person.air
        visit = visit._replace(
            air_on_entry=air.total,
            spans_on_entry=air.spans,
            pressure_on_entry=person.pressure,
        )
        change_cylinder(state, person, at)
        visit = visit._replace(
            cylinders=person.cylinders_spent - cylinders_in_visits(tuple(earlier))
        )
    person.visits = (*earlier, visit._replace(clocks_reset=True))
    person.work = person.work_off_air = Stopwatch()
    person.cycle_used = 0.0


def a_reset_is_due(state: State, now: float) -> bool:
    return bool(state.resets_due) and state.resets_due[0] <= now


def catch_up(state: State, now: float) -> None:
    """AIR-3: a rest that has lasted is taken for a cylinder change.

    It follows from the time, so it is no entry.
    """
    if not a_reset_is_due(state, now):
        return
    state.resets_due = tuple(due for due in state.resets_due if due > now)
    everyone = for_reading(state.people).values()
    rehab = state.settings.rehab_name
    for person in [each for each in everyone if each.place == rehab]:
        visit = person.visit
        if (
            not visit
            or visit.clocks_reset
            or person.missing
            or _reset_time(state, visit) > now
        ):
            continue
        # Someone who was marked inside from Rehab was not resting.
        if not any(
            stint.inside and stint.at >= visit.entered for stint in person.trail
        ):
            _reset_clocks(state, state.people[person.id], now)


def has_an_inferred_cylinder(person: Person) -> bool:
    """Whether a fresh cylinder is only assumed, from time spent in Rehab."""
    if not person.visits:
        return False
    visit = person.visits[-1]
    is_still_that_one = person.cylinders_spent == cylinders_in_visits(person.visits)
    was_used = visit.air_on_entry > 0 or visit.pressure_on_entry is not None
    return (
        visit.clocks_reset
        and was_used
        and not visit.same_cylinder
        and is_still_that_one
    )


def is_care(task: str) -> bool:
    """Whether the task is resting or staffing Rehab. Such a task, even `rest inside the
    bus`, is no order to go in.
    """
    return not {STAFF_TASK, REST_TASK}.isdisjoint(folded(task).split()[:2])
