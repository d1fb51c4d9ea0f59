"""What the crews do, and what is said of it.

Each is given the ground and what the board shows.
"""

from tests.oracle.truth import wording
from tests.oracle.truth.ground import (
    FLOORS,
    REHAB,
    RIDING,
    RIT,
    SIDES,
    Fact,
    Said,
    Tells,
)
from tests.oracle.world import CannotHappen

WEIGHTS = {}
_FIRE = Fact(Tells.FIRE)


def doing(weight):
    def register(function):
        WEIGHTS[function] = weight
        return function

    return register


def _say(ground, ways, crew, *tells, can_wait=True):
    kind, side = ground.one_of(list(ways)), ground.one_of(SIDES)
    floor, heads = crew.floor or "Division 1", len(RIDING[crew.name])
    words = wording.put(ground.chance, ways[kind], crew.name, floor, side, heads=heads)
    # A gesture has no time of its own.
    can_wait = can_wait and not words.startswith("drag ")
    return Said(
        kind,
        words,
        tuple(Fact(each, crew.name) for each in tells),
        can_wait=can_wait,
        crew=crew.name,
    )


def _shown(shown, crew):
    return next(
        person for person in shown["people"] if person["name"] == RIDING[crew.name][0]
    )


def _hint(ground, shown, crew):
    ways = dict(wording.GOING_IN)
    if _shown(shown, crew)["in_hazard"]:
        del ways[
            "through an entry point"
        ]  # Of a crew that is shown inside, that names its way out.
    said = _say(ground, ways, crew, Tells.HINT)
    said = said._replace(
        can_wait=said.can_wait and said.kind != "through an entry point"
    )
    if (
        not any(
            task in said.words for task in ("fire attack", "backup line", "primary")
        )
        or "group" in said.words
    ):
        return said
    ground.burning = True
    return said._replace(facts=(*said.facts, _FIRE))


@doing(10)
def go_in(ground, shown):
    crew = ground.outside()
    crew.cross(ground.one_of(list(FLOORS)))
    return [_hint(ground, shown, crew)]


@doing(3)
def report_from_inside(ground, shown):
    return [_hint(ground, shown, ground.inside())]


@doing(2)
def join_a_crew_inside(ground, shown):
    crew, other = ground.outside(), ground.inside()
    if not _shown(shown, other)["in_hazard"]:
        raise CannotHappen
    crew.cross(other.floor)
    ways = {
        "a relief": (
            f"{{<unit> relieves {other.name}|drag <unit> onto Relieve on {other.name}}}"
        )
    }
    if _shown(shown, other)["location"] in FLOORS:
        ways["dragged onto a crew"] = f"drag <unit> onto the passport {other.name}"
    return [
        _say(ground, ways, crew, Tells.HINT, can_wait=False)._replace(beside=other.name)
    ]


@doing(2)
def work_from_another_side(ground, shown):
    crew = ground.inside()
    # From a floor, a move to a side says that they are out. A line yet to be typed
    # could put them on one.
    if _shown(shown, crew)["location"] not in SIDES or ground.waiting:
        raise CannotHappen
    return [_say(ground, wording.ANOTHER_SIDE, crew, can_wait=False)]


@doing(10)
def chatter(ground, shown):
    return [_say(ground, wording.CHATTER, ground.inside())]


@doing(1)
def switch_a_floor(ground, shown):
    floor = ground.inside().floor
    return [
        Said("a floor's switch", f"{floor} hazard {way}", can_wait=False)
        for way in ("off", "on")
    ]


@doing(5)
def come_out(ground, shown):
    crew = ground.inside()
    crew.cross("")
    return [_say(ground, wording.COMING_OUT, crew, Tells.OUT)]


@doing(2)
def recycle(ground, shown):
    crew = ground.inside()
    crew.cross("")
    crew.breathed = 0
    out = _say(ground, wording.COMING_OUT, crew, Tells.OUT)
    return [out, _say(ground, wording.FRESH_CYLINDER, crew, Tells.FRESH_CYLINDER)]


@doing(2)
def rest(ground, shown):
    crew = ground.one_of(ground.crews)
    crew.cross("")
    crew.rested = 0
    return [_say(ground, wording.RESTING, crew, Tells.OUT, Tells.RESTING)]


@doing(1)
def slip_into_rehab(ground, shown):
    crew = ground.inside()
    slip = Said(
        "a slip",
        f"drag {crew.name} onto {REHAB}",
        (Fact(Tells.OUT, crew.name), Fact(Tells.RESTING, crew.name)),
    )
    back = Said(
        "a slip put right",
        f"drag {crew.name} onto {crew.floor}",
        (Fact(Tells.HINT, crew.name),),
    )
    return [slip._replace(can_wait=False), back._replace(can_wait=False)]


@doing(3)
def work_outside(ground, shown):
    """The board may ask whether they went in, and is told the truth."""
    crew = ground.outside()
    if _shown(shown, crew)["in_hazard"]:
        raise CannotHappen
    crew.cross("")
    order = _say(ground, wording.OUTSIDE_WORK, crew, Tells.OUT, can_wait=False)
    return [
        order,
        Said(
            "stayed outside", f"{crew.name} stayed outside", order.facts, can_wait=False
        ),
    ]


@doing(1)
def run_low(ground, shown):
    crew = ground.inside()
    words = f"pressure {ground.one_of(RIDING[crew.name])} 900"
    return [
        Said(
            "a low pressure",
            words,
            (Fact(Tells.ON_RESERVE, crew.name),),
            can_wait=False,
        )
    ]


@doing(2)
def find_the_fire(ground, shown):
    ground.burning = True
    words = wording.put(
        ground.chance, "{benchmark {working fire|knockdown|water on fire}|alarm 2}"
    )
    return [Said("evidence of fire", words, (_FIRE,))]


@doing(1)
def stand_by_as_rit(ground, shown):
    crew = ground.outside()
    if any(each.is_rit for each in ground.crews) or _shown(shown, crew)["in_hazard"]:
        raise CannotHappen
    crew.cross("")
    crew.is_rit = True
    return [
        Said(
            "to RIT",
            f"{crew.name} to rit",
            (Fact(Tells.OUT, crew.name),),
            can_wait=False,
        )
    ]


@doing(1)
def deploy_rit(ground, shown):
    crew, caller = (
        ground.one_of([each for each in ground.crews if each.is_rit]),
        ground.inside(),
    )
    if [unit["name"] for unit in shown["units"] if unit["location"] == RIT] != [
        crew.name
    ]:
        raise CannotHappen
    crew.cross(caller.floor)
    ground.burning, number = True, len(shown["maydays"]) + 1
    return [
        Said("a Mayday", "mayday", (_FIRE,), can_wait=False),
        Said(
            "RIT ticked",
            f"mayday {number} done deploy RIT",
            (Fact(Tells.HINT, crew.name),),
            can_wait=False,
        ),
        Said(
            "a Mayday's end",
            f"mayday {number} clear override: a false alarm",
            can_wait=False,
        ),
    ]


@doing(2)
def evacuate(ground, shown):
    floors = ground.chance.sample(list(FLOORS), ground.one_of([1, 2, 3]))
    kind, words = "an order for some floors", f"evacuate {', '.join(floors)}"
    if ground.happens(0.4):
        floors, kind = list(FLOORS), "an order for everyone"
        words = wording.put(
            ground.chance,
            "{evacuate|evacuate the building and meet {in front|at side alpha}}",
        )
    ground.burning = True
    return [
        Said(kind, words, (_FIRE,), tuple(floors), can_wait=False),
        Said("re-entry", "re-enter override: ordered by Command", can_wait=False),
    ]


@doing(2)
def hear_of_victims(ground, shown):
    description = ground.one_of(list(wording.COUNTED_VICTIMS))
    count = wording.COUNTED_VICTIMS[description]
    words = f"victim reported {ground.one_of(list(FLOORS))}{description}"
    return [
        Said("victims reported", words, (Fact(Tells.VICTIM),) * count, can_wait=False)
    ]


@doing(1)
def locate_a_victim(ground, shown):
    crew = ground.inside()
    facts = Fact(Tells.VICTIM), Fact(Tells.HINT, crew.name)
    return [
        Said(
            "a victim located",
            f"victim located {crew.floor} by {crew.name}",
            facts,
            can_wait=False,
        )
    ]


def _sought(ground, shown):
    return ground.one_of(
        [
            each["number"]
            for each in shown["victims"]
            if each["status"] in ("reported", "located")
        ]
    )


@doing(2)
def talk_of_a_victim(ground, shown):
    number, ways = _sought(ground, shown), dict(wording.VICTIM_CHATTER)
    if any(
        person["location"] == RIT and person["in_hazard"] for person in shown["people"]
    ):
        ways["a victim to a crew inside"] = "victim <number> to rit"
    kind = ground.one_of(list(ways))
    return [
        Said(
            kind, wording.put(ground.chance, ways[kind], number=number), can_wait=False
        )
    ]


@doing(2)
def bring_out_a_victim(ground, shown):
    number = _sought(ground, shown)
    return [
        Said(
            "a victim out",
            f"victim {number} out",
            (Fact(Tells.VICTIM_OUT),),
            can_wait=False,
        )
    ]


@doing(1)
def volunteers_arrive(ground, shown):
    if ground.has_volunteers:
        raise CannotHappen
    ground.has_volunteers, count = True, ground.one_of([2, 3, 4])
    words = wording.put(ground.chance, f"team: {count}{{|.| volunteers| people}}")
    return [
        Said(
            "a count of people",
            words,
            (Fact(Tells.ONE_MORE_MEMBER),) * count,
            can_wait=False,
        )
    ]
