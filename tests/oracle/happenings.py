"""What can happen on the fireground. Each changes the world, and returns what is said
on the radio.

To add one, write a function under `@happening`, and a class in `lines` for anything new
that it says.
"""

from tests.oracle.lines import answers, cylinders, emergencies, passports, reliefs
from tests.oracle.places import EVERYWHERE, INSIDE, OUTSIDE, REHAB, STAGING
from tests.oracle.world import (
    FIRST_HEARD_AS,
    LATER_HEARD_AS,
    RELIEF_CREWS,
    RIDING,
    CannotHappen,
    is_low_on_air,
    is_named,
)

WEIGHTS = {}


def happening(weight):
    def register(function):
        WEIGHTS[function] = weight
        return function

    return register


# Crews and people move


@happening(10)
def crew_moves(world):
    unit = world.some_unit()
    must_leave = world.evacuating or any(
        is_low_on_air(person) for person in world.crew(unit)
    )
    return _crew_goes(
        world, unit, world.one_of(OUTSIDE if must_leave else INSIDE + EVERYWHERE)
    )


@happening(5)
def crew_comes_out(world):
    unit = world.some_unit(lambda leader: leader.inside)
    return _crew_goes(world, unit, world.one_of(OUTSIDE))


@happening(1)
def everyone_comes_out(world):
    units = [unit for unit in world.working_units() if world.crew(unit)[0].inside]
    return [
        line
        for unit in units
        for line in _crew_goes(world, unit, world.one_of(OUTSIDE))
    ]


@happening(3)
def crew_crosses_the_threshold(world):
    unit = world.some_unit(lambda leader: leader.place in INSIDE)
    crew = world.crew(unit)
    going_in = not crew[0].inside
    _maybe_leave_someone(world, crew)
    for person in world.crew(unit):
        person.inside = going_in
    return [passports.MarkCrew(unit, going_in)]


@happening(2)
def person_goes_alone(world):
    person = world.someone(lambda person: not person.lost)
    person.with_crew = False
    _go(person, world.one_of(EVERYWHERE))
    return [passports.MoveTag(person.name, person.place)]


@happening(1)
def person_crosses_the_threshold(world):
    person = world.someone(lambda person: person.place in INSIDE and not person.lost)
    person.with_crew = False
    person.inside = not person.inside
    return [passports.MarkTag(person.name, person.inside)]


@happening(5)
def stray_catches_up(world):
    units = world.working_units()
    person = world.someone(
        lambda person: person.unit in units and not person.with_crew and not person.lost
    )
    return _joins(world, person, person.unit)


@happening(2)
def person_joins_another_crew(world):
    person = world.someone(lambda person: is_named(person) and not person.lost)
    unit = world.some_unit(
        lambda leader: is_named(leader) and leader.unit != person.unit
    )
    return _joins(world, person, unit)


@happening(1.5)
def crew_splits(world):
    unit = world.some_unit(
        lambda leader: leader.unit in RIDING and len(world.crew(leader.unit)) > 1
    )
    half = world.one_of(
        [unit + letter for letter in "BCD" if unit + letter not in world.units_seen]
    )
    leaving = world.crew(unit)[-1]
    leaving.unit = half
    world.units_seen.add(half)
    world.halves[half] = unit
    return [passports.Split(unit, half, (leaving.name,))]


@happening(2)
def crew_rejoins(world):
    half = world.one_of(
        [half for half, unit in world.halves.items() if world.crew(unit)]
    )
    unit = world.halves.pop(half)
    for person in world.crew(half):
        _joins(world, person, unit)
    for person in world.strays(half):
        person.unit = unit
    return [passports.Rejoin(half, unit)]


# Units come and go


@happening(1)
def mutual_aid_arrives(world):
    if FIRST_HEARD_AS in world.units_seen:
        raise CannotHappen
    names = (f"{FIRST_HEARD_AS} #1", f"{FIRST_HEARD_AS} #2")
    world.arrive(FIRST_HEARD_AS, names)
    return [passports.Crew(FIRST_HEARD_AS, names), passports.Arrive(FIRST_HEARD_AS)]


@happening(2)
def mutual_aid_is_heard_by_another_name(world):
    if not world.crew(FIRST_HEARD_AS):
        raise CannotHappen
    people = world.crew(FIRST_HEARD_AS) + world.strays(FIRST_HEARD_AS)
    for person in people:
        person.unit = LATER_HEARD_AS
        person.name = person.name.replace(FIRST_HEARD_AS, LATER_HEARD_AS)
    checked_in = [
        passports.Crew(LATER_HEARD_AS, tuple(sorted(person.name for person in people)))
    ]
    checked_in.append(passports.Arrive(LATER_HEARD_AS))
    return checked_in + _crew_goes(world, LATER_HEARD_AS, world.one_of(EVERYWHERE))


@happening(0.5)
def crew_goes_home(world):
    unit = world.some_unit(lambda leader: not leader.inside)
    for person in world.crew(unit):
        world.people.remove(person)
    return [passports.Release(unit)]


@happening(2.5)
def crew_relieves_another(world):
    relieved = world.some_unit(lambda leader: leader.place not in (STAGING, REHAB))
    unit = world.some_unit(lambda leader: leader.unit != relieved)
    _, *count = _crew_goes(world, unit, world.crew(relieved)[0].place)
    return [reliefs.Relieves(unit, relieved), *count]


@happening(1.5)
def fresh_crew_takes_the_rig(world):
    """The old crew may still be inside. Those who are not go home, or wait about."""
    unit = world.some_unit(
        lambda leader: leader.unit in RELIEF_CREWS.keys() - world.rigs_taken_over
    )
    for person in world.crew(unit):
        person.with_crew = False
        if not person.inside and world.happens(0.5):
            world.people.remove(person)
    world.rigs_taken_over.add(unit)
    world.arrive(unit, RELIEF_CREWS[unit])
    return [reliefs.ReliefCrew(unit, RELIEF_CREWS[unit])]


# Air and Rehab


@happening(3)
def crew_changes_cylinders(world):
    unit = world.some_unit(lambda leader: not leader.inside)
    for person in world.crew(unit):
        person.seconds_on_air = 0
    return [cylinders.Bottle(unit)]


@happening(3)
def medic_takes_vitals(world):
    person = world.someone(lambda person: person.place == REHAB)
    return [answers.Vitals(person.name)]


@happening(1.5)
def masks_come_off_or_go_on(world):
    return [cylinders.OffAir(off=world.happens(0.75))]


@happening(0.5)
def crew_takes_masks_off(world):
    return [cylinders.CrewOffAir(world.some_unit(lambda leader: leader.inside))]


# Trouble


@happening(1.5)
def person_gets_lost(world):
    _lose(world, world.someone(lambda person: person.inside and not person.lost))
    return []


@happening(0.4)
def crew_is_cut_off(world):
    unit = world.some_unit(lambda leader: leader.inside)
    for person in world.crew(unit):
        _lose(world, person)
    return [emergencies.CallMayday(unit)] if world.happens(0.5) else []


@happening(5)
def crew_misses_someone(world):
    person = world.someone(lambda person: person.inside and not person.with_crew)
    if world.crew(person.unit) and world.happens(0.6):
        return [answers.CrewMissing(person.unit, person.name)]
    return [answers.Missing(person.name)]


@happening(3)
def lost_person_calls_mayday(world):
    person = world.someone(lambda person: person.lost)
    if not is_low_on_air(person) and world.happens(0.4):
        raise CannotHappen
    misheard = world.someone(lambda anyone: True)
    return [
        emergencies.CallMayday(
            world.one_of(["", "", person.name, person.name, person.unit, misheard.name])
        )
    ]


@happening(0.4)
def radio_is_keyed_by_accident(world):
    return [emergencies.CallMayday()]


@happening(4)
def lost_person_is_found(world):
    person = world.someone(lambda person: person.lost)
    person.lost_at = None
    if world.happens(0.3):
        return [answers.Found(person.name)]
    _go(person, world.one_of(OUTSIDE))
    return [answers.Found(person.name), passports.MoveTag(person.name, person.place)]


@happening(1)
def building_turns(world):
    for person in world.people:
        if person.inside and not person.lost and world.happens(0.15):
            _lose(world, person)
    return [emergencies.SuddenHazard(world.one_of(emergencies.SUDDEN_HAZARDS))]


# Command's calls


@happening(1.5)
def evacuation_is_ordered(world):
    world.evacuating = True
    return [
        emergencies.Evacuate(
            world.one_of(["evacuate", "evacuate", "withdraw", "abandon"])
        )
    ]


@happening(3)
def some_places_are_evacuated(world):
    occupied = [person.place for person in world.people if person.inside]
    places = {
        world.one_of([*occupied, *INSIDE]) for _ in range(world.one_of([1, 1, 2]))
    }
    return [
        emergencies.EvacuatePlaces(
            world.one_of(["evacuate", "withdraw", "abandon"]), tuple(sorted(places))
        )
    ]


@happening(1)
def strategy_changes(world):
    return [
        emergencies.Strategy(world.one_of(["offensive", "transitional", "defensive"]))
    ]


@happening(1.5)
def benchmark_is_reached(world):
    names = (*emergencies.BENCHMARKS_THAT_END_OFF_AIR, "knockdown", "under control")
    name = world.one_of([name for name in names if name not in world.benchmarks])
    world.benchmarks.add(name)
    return [emergencies.Benchmark(name)]


@happening(0.3)
def further_alarm_is_struck(world):
    world.alarm += 1
    return [emergencies.FurtherAlarm(world.alarm)]


def _go(person, place):
    person.place = place
    person.inside = place in INSIDE
    if place == REHAB:
        person.seconds_on_air = 0


def _lose(world, person):
    person.with_crew = False
    person.lost_at = world.now


def _maybe_leave_someone(world, crew):
    """Nobody notices, so nothing is said."""
    if len(crew) < 2 or not world.happens(0.15):
        return
    person = world.one_of(crew)
    person.with_crew = False
    if person.inside and world.happens(0.6):
        _lose(world, person)


def _crew_goes(world, unit, place):
    _maybe_leave_someone(world, world.crew(unit))
    for person in world.crew(unit):
        _go(person, place)
    said = [passports.MoveCrew(unit, place)]
    if world.happens(0.25):
        said.append(answers.CrewCount(unit, len(world.crew(unit))))
    return said


def _joins(world, person, unit):
    leader = world.crew(unit)[0]
    person.unit = unit
    person.with_crew = True
    person.place = leader.place
    person.inside = leader.inside
    return [passports.Join(person.name, unit)]
