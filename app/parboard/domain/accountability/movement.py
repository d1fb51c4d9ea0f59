"""The one way a tag changes place, so that no route skips a clock, a Rehab visit or a roll call."""

from parboard.domain.model.records import Posting, Stint, Stopwatch, Visit
from parboard.domain.model.state import ON_SCENE, Person, State, Unit
from parboard.domain.model.vitals import is_held

_WORK_PLACES = ("division", "group")


def cylinder_size(state: State, person: Person) -> str:
    return str(person.cylinder_minutes or state.settings.cylinder_minutes)


def cylinder_share(state: State, person: Person) -> float:
    return 1 / state.settings.rehab_cylinders.get(cylinder_size(state, person), 1)


def cylinders_used(person: Person, now: float) -> int:
    return person.cylinders_spent + (person.air.read(now) > 0)


def due_for_rehab(state: State, person: Person, now: float) -> bool:
    """REHAB-1, with REHAB-2's shorter cycle in dangerous weather. A part-used cylinder counts once they are out."""
    settings, used = state.settings, person.cycle_used
    if person.air.total and not person.inside:
        used += cylinder_share(state, person)
    return (
        used > 0.999
        or person.work_off_air.read(now) >= settings.work_minutes * 60
        or (state.severe_weather and person.work.read(now) >= settings.weather_work_minutes * 60)
    )


def retime(state: State, person: Person, at: float) -> None:
    """Starts and stops the person's clocks to match where they stand."""
    on_air = person.inside and (person.missing_since is not None or not (person.off_air or state.off_air))
    assigned = person.inside or (person.place != "" and state.places[person.place].kind in _WORK_PLACES)
    hard = assigned and not person.light_work
    if on_air == (person.air.since is None):
        person.air = person.air.switched(at)
    if (hard or on_air) == (person.work.since is None):
        person.work = person.work.switched(at)
    if (hard and not on_air) == (person.work_off_air.since is None):
        person.work_off_air = person.work_off_air.switched(at)


def change_cylinder(state: State, person: Person, at: float) -> None:
    if person.air.read(at) > 0:
        person.cylinders_spent += 1
        person.cycle_used += cylinder_share(state, person)
    person.air, person.pressure = Stopwatch(), None


def put(state: State, person: Person, at: float, place: str, inside: bool, task: str = "", gate: str = "") -> None:
    """Sets a tag down. An empty place is off the board."""
    was, was_inside = person.place, person.inside
    person.place, person.inside, person.task = place, inside, task
    if place != was:
        _changed_place(state, person, at, was)
    if inside != was_inside:
        gates = state.lists.get("entry point", ())
        person.gate = gate or (person.gate if was_inside else gates[0] if len(gates) == 1 else "")
        person.changed_inside = person.off_air = False
    elif inside and gate:
        person.gate = gate
    if inside:
        person.standby, person.inside_since_answer = False, True
        if state.first_entry is None:
            state.first_entry = at
    person.trail += (Stint(at, person.unit, place, task, inside, person.gate),)
    retime(state, person, at)


def _changed_place(state: State, person: Person, at: float, was: str) -> None:
    rehab = state.settings.rehab_name
    person.since, person.light_work, person.off_air = at, False, False
    if was == rehab and (visit := person.visit):
        outcome = visit.outcome or ("back to work" if person.place else "released")
        person.visits = (*person.visits[:-1], visit._replace(left=at, outcome=outcome))
    if person.place == rehab:
        _begin_rest(state, person, at)
    if not was:
        person.asked = state.par is not None
    if not person.place:
        person.standby, person.asked, person.unanswered, person.disputed_count = False, False, 0, None


def _begin_rest(state: State, person: Person, at: float) -> None:
    settings = state.settings
    air, psi = person.air.read(at), person.pressure
    change_cylinder(state, person, at)
    long_rest = person.visits or due_for_rehab(state, person, at)
    rest = settings.long_rest_minutes if long_rest else settings.first_rest_minutes
    earlier = sum(visit.cylinders - visit.same_cylinder for visit in person.visits)
    person.visits += (Visit(at, person.unit, rest, person.cylinders_spent - earlier, person.work.read(at), air, psi),)
    person.work = person.work_off_air = Stopwatch()
    person.cycle_used, person.standby = 0.0, False


def at_risk(state: State, person: Person, now: float) -> str:
    """TAG-6: why this person cannot simply be taken off the board."""
    if person.missing:
        return "missing"
    if person.inside:
        return "in the hazard zone"
    if person.asked and state.par:
        return "unconfirmed in the open PAR"
    # The ambulance is a hold's proper outcome.
    transported = bool(person.care) and person.care[-1].kind == "transport"
    return f"held in {state.settings.rehab_name}" * (not transported and is_held(state, person, now))


def take_off(state: State, person: Person, at: float) -> None:
    """Takes a tag off the board. An open PAR keeps the name of anyone who left it unconfirmed."""
    if not person.place:
        return
    person.risky_exits += bool(at_risk(state, person, at))
    if (par := state.par) and (person.asked or person.missing):
        state.pars = (*state.pars[:-1], par._replace(taken_off=(*par.taken_off, person.id)))
    put(state, person, at, "", inside=False)


def post(unit: Unit, at: float, status: str, place: str, task: str = "") -> None:
    if (status, place) != (unit.status, unit.place) or not unit.postings:
        unit.since, unit.area = at, ""
    unit.status, unit.place, unit.task = status, place, task
    unit.postings += (Posting(at, status, place, task),)


def move_passport(state: State, unit: Unit, at: float, name: str, inside: bool, task: str, gate: str = "") -> None:
    """TAG-3: a unit that is moved has arrived. Tags that stand apart stay where they are."""
    state.admit_place(name).closed = False
    if unit.status != ON_SCENE:
        _check_in(state, unit, at)
    post(unit, at, ON_SCENE, name, task)
    unit.inside = inside
    for person in state.riders(unit):
        put(state, person, at, name, inside, task, gate)


def arrive(state: State, unit: Unit, at: float) -> None:
    if unit.status != ON_SCENE:
        move_passport(state, unit, at, state.settings.staging_name, inside=False, task="")


def _check_in(state: State, unit: Unit, at: float) -> None:
    claimed = [person for person in state.admit_tags(unit.cross_staffed) if not person.place and not person.apart]
    if claimed and len(unit.crew) == 1 and (first := state.people[unit.crew[0]]).stand_in:
        unseat(state, first)
    for person in claimed:
        if person.unit != unit.id:
            left = state.admit_unit(person.unit) if person.unit else None
            seat(state, person, unit)
            if left:
                left.cross_staffed += (person.id,)
    if not unit.crew and unit.origin == "company":
        # Its riders came on another rig, so nobody knows who brought this one.
        stand_in = state.admit_person(f"{unit.id}?")
        stand_in.successors = ()
        seat(state, stand_in, unit)
    unit.cleared_at = None
    if unit.arrived_at is None:
        unit.arrived_at, unit.arrival_count = at, head_count(state.riders(unit)) or None


def head_count(people: list[Person]) -> int:
    return len([person for person in people if person.seat])


def unseat(state: State, person: Person) -> None:
    if person.unit:
        unit = state.units[person.unit]
        unit.crew = tuple(other for other in unit.crew if other != person.id)
        person.unit = ""


def seat(state: State, person: Person, unit: Unit) -> None:
    """Puts a tag on a passport without moving it. TAG-2: officers come first."""
    if person.unit == unit.id:
        return
    unseat(state, person)
    person.unit = unit.id
    leads = is_officer(person) and not any(map(is_officer, state.crew(unit)))
    unit.crew = (person.id, *unit.crew) if leads else (*unit.crew, person.id)


def is_officer(person: Person) -> bool:
    return person.rider.role in ("chief", "officer")


def join_passport(state: State, person: Person, unit: Unit, at: float) -> None:
    """Seats a tag and brings it to where the passport is. A missing tag stays at its last known place."""
    seat(state, person, unit)
    if not person.missing:
        person.apart = ""
        if unit.place or person.place:
            put(state, person, at, unit.place, unit.inside, unit.task)


def rejoin_if_together(state: State, person: Person) -> None:
    unit = state.units.get(person.unit)
    if unit and not person.missing and (unit.place, unit.inside) == (person.place, person.inside):
        person.apart = ""


def clear_passport(state: State, unit: Unit, at: float, status: str) -> None:
    for person in state.riders(unit):
        take_off(state, person, at)
    post(unit, at, status, "")
    unit.inside, unit.cleared_at = False, at
