"""What is heard of victims and of the search for them.

Steps come in any order, and numbers are misheard.
"""

from tests.oracle.lines import victims
from tests.oracle.orders import order
from tests.oracle.places import FLOORS, NO_CREW_GOES, OUTSIDE

TEMPLATES = ("house", "commercial", "high-rise", "hazmat", "mass-casualty", "rescue")
WHERE_VICTIMS_ARE = tuple(dict.fromkeys(FLOORS + NO_CREW_GOES))


@order(3)
def victim_is_reported(world, shown):
    return [victims.Step(victims.NO_NUMBER, "reported", _some_place_or_none(world))]


@order(2)
def victim_is_sought(world, shown):
    step = world.one_of(victims.STILL_TO_BE_FOUND)
    return [victims.Step(_some_number(world, shown), step, _some_place_or_none(world))]


@order(2.5)
def victim_is_resolved(world, shown):
    return [
        victims.Step(
            _some_number(world, shown),
            world.one_of(["out", "accounted for", "deceased"]),
        )
    ]


@order(2)
def victim_is_moved(world, shown):
    return [
        victims.MoveVictim(
            _some_number(world, shown), world.one_of(FLOORS + FLOORS + OUTSIDE)
        )
    ]


@order(1.5)
def victim_is_handed_over(world, shown):
    number = _some_number(world, shown)
    if world.happens(0.3):
        return [victims.HandToPolice(number, "police")]
    return [victims.HandOver(number, world.some_unit())]


@order(0.5)
def victim_is_described(world, shown):
    return [
        victims.Describe(
            _some_number(world, shown),
            world.one_of(["red", "black", "description: child"]),
        )
    ]


@order(2)
def search_is_clear(world, shown):
    return [
        victims.AllClear(
            world.one_of(["primary", "secondary"]), _some_place_or_none(world)
        )
    ]


@order(2)
def board_is_rearranged(world, shown):
    changes = [
        f"close {world.one_of(WHERE_VICTIMS_ARE)}",
        f"{world.one_of(NO_CREW_GOES)} hazard {world.one_of(['off', 'off', 'on'])}",
        f"template {world.one_of(TEMPLATES)}",
        f"floors: {world.one_of([2, 3])}",
    ]
    return [victims.AboutTheBuilding(world.one_of(changes))]


ACTIONS = (
    victim_is_reported,
    victim_is_sought,
    victim_is_resolved,
    victim_is_moved,
    victim_is_handed_over,
    victim_is_described,
    search_is_clear,
    board_is_rearranged,
)


def _some_place_or_none(world):
    return "" if world.happens(0.3) else world.one_of(WHERE_VICTIMS_ARE)


def _some_number(world, shown):
    numbers = [victim["number"] for victim in shown["victims"]]
    if numbers and world.happens(0.8):
        return world.one_of(numbers)
    return world.chance.randint(victims.NO_NUMBER, max(numbers, default=0) + 2)
