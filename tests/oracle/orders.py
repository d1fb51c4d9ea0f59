"""What the officer does unprompted, from what the board shows. Each returns the lines
to enter.

The officer is impatient, and keeps trying to end things whether or not it is safe to.
"""

from tests.oracle import radio
from tests.oracle.lines import answers, emergencies, passports
from tests.oracle.places import EVERYWHERE
from tests.oracle.world import FIRST_HEARD_AS, LATER_HEARD_AS, CannotHappen

WEIGHTS = {}


def order(weight):
    def register(function):
        WEIGHTS[function] = weight
        return function

    return register


@order(1.5)
def start_a_par(world, shown):
    return [answers.StartPar()]


@order(6)
def call_a_unit(world, shown):
    return radio.call_unit(world, world.one_of(_units(shown["people"])))


@order(3)
def call_the_roll(world, shown):
    waiting = _unconfirmed(shown)
    with_crews = [person for person in waiting if not person["apart"]]
    heard = [
        line for unit in _units(with_crews) for line in radio.call_unit(world, unit)
    ]
    for person in waiting:
        if person["apart"]:
            heard += radio.call_person(world, person["name"])
    return heard


@order(3)
def call_a_crew_by_name(world, shown):
    waiting = _unconfirmed(shown)
    unit = world.one_of(_units(waiting))
    names = [person["name"] for person in waiting if person["unit"] == unit]
    return [line for name in names for line in radio.call_person(world, name)]


@order(2)
def call_a_division(world, shown):
    divisions = [place for place in EVERYWHERE if place.startswith("Division")]
    return radio.call_division(world, world.one_of(divisions))


@order(3)
def look_for_the_missing(world, shown):
    person = world.one_of([person for person in shown["people"] if person["missing"]])
    return radio.look_for(world, person["name"])


@order(2)
def name_the_caller(world, shown):
    number = _some_mayday(world, shown, is_open=True)
    guess = world.someone(lambda anyone: True).name
    return [emergencies.NameCaller(number, world.one_of([*world.lost(), guess]))]


@order(8)
def clear_a_mayday(world, shown):
    return [emergencies.ClearMayday(_some_mayday(world, shown, is_open=True))]


@order(1)
def withdraw_a_mayday(world, shown):
    return [emergencies.WithdrawMayday(_some_mayday(world, shown, is_open=True))]


@order(2)
def reopen_a_mayday(world, shown):
    return [emergencies.ReopenMayday(_some_mayday(world, shown, is_open=False))]


@order(2)
def order_re_entry(world, shown):
    if not (world.evacuating or shown["evacuation"]["open"]):
        raise CannotHappen
    world.evacuating = world.evacuating and world.happens(0.5)
    return [emergencies.ReEnter()]


@order(3)
def merge_the_double(world, shown):
    if not {FIRST_HEARD_AS, LATER_HEARD_AS} <= set(_units(shown["people"])):
        raise CannotHappen
    return [passports.Merge(FIRST_HEARD_AS, LATER_HEARD_AS)]


@order(2)
def terminate(world, shown):
    return [emergencies.Terminate()]


def _units(people):
    return list(dict.fromkeys(person["unit"] for person in people))


def _unconfirmed(shown):
    return [
        person
        for person in shown["people"]
        if person["name"] in shown["par"]["unconfirmed"]
    ]


def _some_mayday(world, shown, is_open):
    return world.one_of(
        [mayday["number"] for mayday in shown["maydays"] if mayday["open"] == is_open]
    )
