"""Each person's time on air and at work (AIR-3, REHAB-1)."""

from parboard.domain.accountability.floors import is_indoors
from parboard.domain.model.glossary import task_meant
from parboard.domain.model.names import holder_person
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.stopwatch import Stopwatch
from parboard.domain.model.terms import AirPacks, PlaceKind, Role, Standing
from parboard.domain.model.words import folded

# Every move reads these, and a member of an enum is slow to look up.
_WORK_PLACES = frozenset((PlaceKind.DIVISION, PlaceKind.GROUP))
_LIGHT_PLACES = frozenset((PlaceKind.COMMAND, PlaceKind.RIT, PlaceKind.ON_DECK))
STANDING_TASKS = frozenset((Standing.ON_DECK, Standing.RECYCLING))
_CHIEF = Role.CHIEF
_NO_PACKS = AirPacks.NONE


def cylinder_size(state: State, person: Person) -> str:
    return str(person.cylinder_minutes or state.settings.cylinder_minutes)


def cylinder_share(state: State, person: Person) -> float:
    return 1 / state.settings.rehab_cylinders.get(cylinder_size(state, person), 1)


def cylinders_used(person: Person, now: float) -> int:
    return person.cylinders_spent + (person.air.read(now) > 0)


def change_cylinder(state: State, person: Person, at: float) -> None:
    if person.air.read(at) > 0:
        person.cylinders_spent += 1
        person.cycle_used += cylinder_share(state, person)
    person.air = Stopwatch()
    person.pressure = None


def standing_of(state: State, person: Person) -> Standing:
    """TAG-8: whether the person is on deck or recycling.

    On deck is either the place On Deck, or a task at one Division or Group.
    """
    if person.inside or not person.place:
        return Standing.NONE
    kind = state.places[person.place].kind
    if kind == PlaceKind.ON_DECK:
        return Standing.ON_DECK
    is_standing = (
        person.task in STANDING_TASKS
        and kind in _WORK_PLACES
        and state.rules.knows_a_divisions_deck
    )
    return Standing(person.task) if is_standing else Standing.NONE


def has_light_duty(state: State, person: Person) -> bool:
    """ALERT-3: pump operators, Command, those standing by and Rehab's staff."""
    if person.inside or not person.place or not state.rules.knows_light_duty:
        return False
    if (
        person.standby
        or person.staff
        or state.places[person.place].kind in _LIGHT_PLACES
    ):
        return True
    if person.rider.role == _CHIEF or (
        person.task in STANDING_TASKS and standing_of(state, person)
    ):
        return True
    if state.commanders and holder_person(state, state.commanders[-1].holder) is person:
        return True
    if not person.task:
        return person.rider.driver and bool(person.apart)
    words = folded(task_meant(state.settings, person.task))
    return any(f" {folded(task)}" in f" {words}" for task in state.settings.light_tasks)


def has_used_their_cylinders(state: State, person: Person) -> bool:
    """A part-used cylinder counts once they are out."""
    used = person.cycle_used
    if person.air.total and not person.inside:
        used += cylinder_share(state, person)
    return used > 0.999


def has_worked_their_time(state: State, person: Person, now: float) -> bool:
    """REHAB-1, with REHAB-2's shorter cycle in dangerous weather."""
    settings = state.settings
    if person.work_off_air.read(now) >= settings.work_minutes * 60:
        return True
    return (
        state.severe_weather
        and person.work.read(now) >= settings.weather_work_minutes * 60
    )


def due_for_rehab(state: State, person: Person, now: float) -> bool:
    if has_used_their_cylinders(state, person):
        return True
    return has_worked_their_time(state, person, now) and not has_light_duty(
        state, person
    )


def needs_air(person: Person) -> bool:
    return person.inside or person.in_decon


def needing_air(state: State) -> list[Person]:
    return [
        person for person in state.people.values() if person.inside or person.in_decon
    ]


def has_a_pack(state: State, person: Person) -> bool:
    return state.air_packs != _NO_PACKS or person.wears_a_pack


def is_on_a_floor(state: State, person: Person) -> bool:
    return person.inside and is_indoors(state.settings, person.area or person.place)


def is_on_air(state: State, person: Person) -> bool:
    if not (needs_air(person) and has_a_pack(state, person)):
        return False
    return person.missing or not (person.off_air or state.off_air)


def on_air_among(state: State, inside: list[Person]) -> list[Person]:
    """Those of `inside` who are on air.

    This runs at every entry, so the full test is skipped for those not marked off air.
    """
    if state.off_air or state.air_packs == _NO_PACKS:
        return [person for person in inside if is_on_air(state, person)]
    return [
        person for person in inside if not person.off_air or is_on_air(state, person)
    ]


def retime(state: State, person: Person, at: float) -> None:
    """Starts and stops the person's clocks to match where they stand."""
    if state.air_packs == _NO_PACKS and is_on_a_floor(state, person):
        person.wears_a_pack = True
    if on_air := is_on_air(state, person):
        state.has_been_on_air = True
    assigned = person.inside or (
        person.place != "" and state.places[person.place].kind in _WORK_PLACES
    )
    hard = assigned and not person.light_work and not has_light_duty(state, person)
    works, works_off_air = hard or on_air, hard and not on_air
    # Most moves leave most clocks as they are.
    if (person.air.since is not None) != on_air:
        person.air = person.air.switched(at)
    if (person.work.since is not None) != works:
        person.work = person.work.switched(at)
    if (person.work_off_air.since is not None) != works_off_air:
        person.work_off_air = person.work_off_air.switched(at)


def air_is_estimated(person: Person) -> bool:
    """TAG-10: whether the air clock began at an estimated time of going in."""
    began = person.air.spans[0][0] if person.air.spans else person.air.since
    return began is not None and began == person.estimated_in_at
