"""The one way a tag changes place, so that no route skips a clock, a Rehab visit or a
roll call.
"""

from collections.abc import Collection
from functools import lru_cache

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.decon import HOT_ZONES, goes_through_decon
from parboard.domain.accountability.floors import is_exposure, is_floor, overlap, roof
from parboard.domain.accountability.hints import Depth, depth_of
from parboard.domain.accountability.resting import (
    enter_rehab,
    leave_rehab,
    review_role_in_rehab,
)
from parboard.domain.model.evidence import not_seen_out, note_doubt
from parboard.domain.model.glossary import place_meant
from parboard.domain.model.ids import NO_UNIT, stand_in_id
from parboard.domain.model.person import Person
from parboard.domain.model.records import Posting, Stint, Tour
from parboard.domain.model.state import DISPATCHED, ON_SCENE, State, Unit
from parboard.domain.model.terms import (
    OFFICERS,
    Apart,
    CareKind,
    ListKind,
    Origin,
    UnitStatus,
)
from parboard.domain.model.vitals import is_held

# A crew's members move together, and can share one record of it.
_stint = lru_cache(maxsize=1, typed=True)(Stint)


def put(
    state: State,
    person: Person,
    at: float,
    place: str,
    inside: bool,
    task: str = "",
    gate: str = "",
) -> None:
    """Sets a tag down. An empty place is off the board."""
    was, was_inside = person.place, person.inside
    if was_inside and not inside:
        note_doubt(person, at)
        person.wears_a_pack = False
    if person.apart or not place:
        state.passports_that_lost_a_tag |= {person.unit}
    person.place, person.inside, person.task = place, inside, task
    if place != was or not inside:
        person.maybe_inside_since = None
    if person.in_decon or place_meant(state.settings, was) in HOT_ZONES:
        person.in_decon = goes_through_decon(state, person, was, was_inside)
    if place != was:
        _changed_place(state, person, at, was)
    elif place == state.settings.rehab_name:
        review_role_in_rehab(state, person, at)
    if inside and not was_inside and state.rules.closes_evacuated_places:
        person.area_in_doubt = bool(person.area)
    if inside != was_inside:
        if gate:
            person.gate = gate
        elif inside:
            gates = state.lists.get(ListKind.ENTRY_POINT, ())
            person.gate = gates[0] if len(gates) == 1 else ""
        person.changed_inside = person.off_air = False
    elif inside and gate:
        person.gate = gate
    if inside:
        person.standby, person.inside_since_answer = False, True
        if state.first_entry is None:
            state.first_entry = at
        if place not in state.worked_in:
            state.worked_in |= {place}
    person.trail += (_stint(at, person.unit, place, task, inside, person.gate),)
    retime(state, person, at)


def send(
    state: State,
    person: Person,
    at: float,
    place: str,
    depth: Depth,
    task: str = "",
    gate: str = "",
) -> None:
    """Like `put`, but `depth` can say that being inside is only a guess."""
    since = person.maybe_inside_since or at
    put(state, person, at, place, depth != Depth.OUTSIDE, task, gate)
    person.maybe_inside_since = (
        since if depth == Depth.IN_DOUBT and not person.missing else None
    )


def _changed_place(state: State, person: Person, at: float, was: str) -> None:
    rehab = state.settings.rehab_name
    person.since, person.area = at, ""
    person.area_in_doubt = person.light_work = person.off_air = False
    if was == rehab:
        leave_rehab(person, at)
    if person.place == rehab:
        enter_rehab(state, person, at)
    if not was:
        person.asked = state.full_par is not None
        person.put_on_by = state.turn.number if state.turn.keeps_pars_as_taken else 0
    if not person.place:
        person.standby = person.asked = person.ordered_out = person.count_owed = False
        person.disputed_count = person.disputed_total = person.left_out_of_count = None
        person.unanswered = 0


def is_ordered_out(state: State, person: Person) -> bool:
    """MAYDAY-5: they are where the standing evacuation says not to be."""
    order = state.evacuation
    if order is None:
        return False
    if not order.places:
        return person.inside
    return is_in_any_of(state, person, order.places) or could_be_in_any_of(
        state, person, order.places
    )


def names_a_part_of(state: State, where: str, places: Collection[str]) -> bool:
    if not state.rules.closes_evacuated_places:
        return where in places
    return any(overlap(state.settings, where, place) for place in places)


def is_in_any_of(state: State, person: Person, places: Collection[str]) -> bool:
    where = person.area if names_a_part_of(state, person.area, places) else person.place
    # An order can also clear a place outside, such as a side that a wall may fall on.
    return names_a_part_of(state, where, places) and (
        person.inside or not state.place(where).hazard
    )


def floor_is_unknown(state: State, person: Person) -> bool:
    """Whether they could be on any floor. An exposure is another building, so nobody
    in one could.
    """
    where = person.known_area or person.place
    return not (is_floor(state.settings, where) or is_exposure(where))


def could_be_in_any_of(state: State, person: Person, places: Collection[str]) -> bool:
    """MAYDAY-5: someone inside whose floor is not known could be anywhere
    but on the roof.
    """
    if not (person.inside and state.rules.closes_evacuated_places):
        return False
    if set(places) == {roof(state.settings)}:
        return False
    return floor_is_unknown(state, person)


def owes_a_count_outside(state: State, person: Person) -> bool:
    """MAYDAY-5: whether an evacuation still needs them counted outside.

    A count that they gave while inside is not enough.
    """
    if state.evacuation is None:
        return False
    if state.evacuation.places:
        return person.ordered_out and not is_ordered_out(state, person)
    return state.rules.counts_crews_out and not_seen_out(person)


def at_risk(state: State, person: Person, now: float, released: bool = False) -> str:
    """TAG-6: why this person cannot simply be taken off the board, or "" if they can.

    AIR-1: with `released`, being only perhaps inside is no objection, unless an
    evacuation is waiting for them.
    """
    if person.missing:
        return "missing"
    if person.inside and not person.maybe_inside:
        return "in the hazard zone"
    if person.inside and (not released or is_ordered_out(state, person)):
        return "may be in the hazard zone"
    if person.asked and state.par:
        return "unconfirmed in the open PAR"
    if owes_a_count_outside(state, person):
        return "not counted since coming out of the evacuation"
    # The ambulance is a hold's proper outcome.
    transported = bool(person.care) and person.care[-1].kind == CareKind.TRANSPORT
    if is_held(state, person, now) and not transported:
        return f"held in {state.settings.rehab_name}"
    return ""


def take_off(state: State, person: Person, at: float, released: bool = False) -> None:
    """Takes a tag off the board.

    An open PAR keeps the name of anyone who left it unconfirmed.
    """
    if not person.place:
        return
    person.risky_exits += bool(at_risk(state, person, at, released))
    if (par := state.par) and (person.asked or person.missing):
        state.pars = (
            *state.pars[:-1],
            par._replace(taken_off=(*par.taken_off, person.id)),
        )
    if order := state.evacuation:
        was_owed = (
            person.ordered_out
            if order.places
            else person.inside or not_seen_out(person)
        )
        if was_owed:
            state.evacuation = order._replace(first_par=len(state.pars) + 1)
    if released and person.maybe_inside:
        never_settled = (
            f"it was never settled whether {state.units[person.unit].name} went inside"
        )
        state.remarks = tuple(dict.fromkeys((*state.remarks, never_settled)))
    put(state, person, at, "", inside=False)


def end_tour(unit: Unit, at: float) -> None:
    if unit.tours and unit.tours[-1].ended is None:
        unit.tours = (*unit.tours[:-1], unit.tours[-1]._replace(ended=at))


def post(unit: Unit, at: float, status: UnitStatus, place: str, task: str = "") -> None:
    if (status, place) != (unit.status, unit.place) or not unit.postings:
        unit.since, unit.area = at, ""
    if (status, place, task) != (unit.status, unit.place, unit.task):
        unit.relieved_by = NO_UNIT
    if status == ON_SCENE and unit.status != ON_SCENE:
        unit.tours += (Tour(at),)
    elif status != ON_SCENE:
        end_tour(unit, at)
    if status not in (ON_SCENE, DISPATCHED):
        unit.en_route_at = unit.en_route_count = None
    unit.status, unit.place, unit.task = status, place, task
    unit.postings += (Posting(at, status, place, task),)


def unit_depth(state: State, unit: Unit) -> Depth:
    """How far in the crew is. A passport inside with no tags counts as inside, since it
    stands for people whom nobody has entered.
    """
    if not unit.inside:
        return Depth.OUTSIDE
    return depth_of(state.riders(unit)) or Depth.INSIDE


def move_passport(
    state: State,
    unit: Unit,
    at: float,
    name: str,
    depth: Depth,
    task: str,
    gate: str = "",
) -> None:
    """TAG-3: a unit that is moved has arrived.

    Tags that stand apart stay where they are.
    """
    state.admit_place(name).closed = False
    if unit.status != ON_SCENE:
        _check_in(state, unit, at)
    post(unit, at, ON_SCENE, name, task)
    unit.inside = depth != Depth.OUTSIDE
    for person in state.riders(unit):
        send(state, person, at, name, depth, task, gate)


def arrive(state: State, unit: Unit, at: float) -> None:
    if unit.status != ON_SCENE:
        move_passport(
            state, unit, at, state.settings.staging_name, Depth.OUTSIDE, task=""
        )


def _check_in(state: State, unit: Unit, at: float) -> None:
    claimed = [
        person
        for person in state.admit_tags(unit.cross_staffed)
        if not person.place and not person.apart
    ]
    if (
        claimed
        and len(unit.crew) == 1
        and (first := state.people[unit.crew[0]]).stand_in
    ):
        unseat(state, first)
    for person in claimed:
        if person.unit != unit.id:
            left = state.admit_unit(person.unit) if person.unit else None
            seat(state, person, unit)
            if left:
                left.cross_staffed += (person.id,)
    if not unit.crew and unit.origin == Origin.COMPANY:
        # Its riders came on another rig, so nobody knows who brought this one.
        stand_in = state.admit_person(stand_in_id(unit.id))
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
        person.unit = NO_UNIT
        state.passports_that_lost_a_tag |= {unit.id}


def seat(state: State, person: Person, unit: Unit) -> None:
    """Puts a tag on a passport without moving it. TAG-2: officers come first."""
    if person.unit == unit.id:
        return
    unseat(state, person)
    person.unit = unit.id
    leads = is_officer(person) and not any(map(is_officer, state.crew(unit)))
    unit.crew = (person.id, *unit.crew) if leads else (*unit.crew, person.id)


def is_officer(person: Person) -> bool:
    return person.rider.role in OFFICERS


def join_passport(state: State, person: Person, unit: Unit, at: float) -> None:
    """Seats a tag and brings it to where the passport is.

    A missing tag stays at its last known place.
    """
    depth = unit_depth(state, unit)
    if depth and any(each.wears_a_pack for each in state.riders(unit)):
        person.wears_a_pack = True
    seat(state, person, unit)
    if not person.missing:
        person.apart = Apart.NO
        if unit.place or person.place:
            send(state, person, at, unit.place, depth, unit.task)


def rejoin_if_together(state: State, person: Person) -> None:
    unit = state.units.get(person.unit)
    if (
        unit
        and not person.missing
        and (unit.place, unit.inside) == (person.place, person.inside)
    ):
        person.apart = Apart.NO


def clear_passport(state: State, unit: Unit, at: float, status: UnitStatus) -> None:
    for person in state.riders(unit):
        take_off(state, person, at, released=True)
    post(unit, at, status, "")
    unit.inside, unit.cleared_at = False, at


def settle(state: State, at: float) -> None:
    """TAG-7: a passport that has lost its last tag leaves the hazard zone."""
    if not state.passports_that_lost_a_tag or not state.rules.watches_empty_passports:
        return
    staging = state.settings.staging_name
    for unit in [
        state.units[unit_id]
        for unit_id in sorted(state.passports_that_lost_a_tag)
        if unit_id
    ]:
        if unit.inside and not any(
            person.place == unit.place for person in state.crew(unit)
        ):
            state.remarks += (
                f"{unit.name} has no tag left in {unit.place}, and goes to {staging}",
            )
            move_passport(state, unit, at, staging, Depth.OUTSIDE, task="")
    state.passports_that_lost_a_tag = frozenset()
