"""Frames for the fire: benchmarks, searches, sudden hazards and evacuation."""

import re
from itertools import dropwhile, pairwise

from parboard.domain.accountability.floors import is_exposure
from parboard.domain.ics.command import commander
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.terms import SearchStatus
from parboard.domain.model.words import joined
from parboard.domain.search.places import can_be_searched
from parboard.domain.search.searches import search_of
from parboard.entry.speech.clause import (
    AN_ORDER,
    Clause,
    Meaning,
    frame,
    outright,
    perhaps,
    sure,
)
from parboard.entry.speech.signs import Link, Sign
from parboard.entry.speech.vocabulary import (
    ALL_CLEAR,
    CONTROLLED,
    MAY_BE_AN_ORDER,
    PLAIN_OUT,
    THE_FIRE,
    UNDER_WAY,
)

_REPORTING = (Sign.UNIT, Sign.PERSON, Sign.COMMAND, Sign.WAS, Sign.CREW, Sign.IT)
_WHERE = (Sign.PLACE, Sign.ROOM, Sign.BUILDING)
# These benchmarks are for the whole fire, so one said of a floor is only offered.
_OF_THE_WHOLE = ("under control", "fire out", "stabilized", "loss stopped")

_AT_THE_NOZZLE = ("knockdown", "water on fire")


def _is_said_of_a_member(clause: Clause) -> bool:
    """`Park is stabilized` and `Kemp collapsed` are not about the fire."""
    return clause.has(Sign.PERSON) and not clause.has(
        Sign.SAYS, Sign.PAUSE, Sign.FIRE, Sign.PLACE, Sign.STAGE_OF_WORK, Sign.UTILITY
    )


def _stamp(clause: Clause, name: str) -> list[Meaning]:
    if (
        not name
        or not clause.names_only_its_reporter
        or (clause.is_an_order and not clause.has(Sign.BE, Sign.HAVE))
    ):
        return []
    if _is_said_of_a_member(clause) or (name in _OF_THE_WHOLE and clause.has(Sign.WAS)):
        return []
    is_part_of_it = clause.has(Sign.PLACE, Sign.ROOM) or (
        name == "fire out" and "" in clause.values(Sign.FIRE)
    )
    if name in _OF_THE_WHOLE and is_part_of_it:
        return perhaps(f"benchmark {name}")
    return sure(f"benchmark {name}", *_attacking(clause, name))


def _attacking(clause: Clause, name: str) -> list[str]:
    """AIR-1: a crew that has a knockdown on a floor may be on that floor."""
    is_on_a_floor = any(map(clause.is_inside, clause.values(Sign.PLACE)))
    if name not in _AT_THE_NOZZLE or not is_on_a_floor or clause.has(Sign.SAYS):
        return []
    crews = (
        unit
        for token in clause.units()
        if (unit := clause.unit(token)) and unit.id != commander(clause.state)
    )
    return [
        f"task {unit.name}: fire attack"
        for unit in crews
        if unit.place and not unit.inside
    ]


def _benchmark(clause: Clause) -> list[Meaning]:
    name = clause.one(Sign.BENCHMARK)
    is_about_a_door = any(
        token.link == Link.NONE for token in clause.all(Sign.ROOM)
    ) and not clause.has(Sign.FIRE)
    if is_about_a_door:
        return []
    if clause.has(Sign.WILL) and name != "working fire":
        return []
    # "Get water on the fire" is an order, and "getting a knock" is not one yet.
    if clause.has(Sign.SEND, Sign.WORK) and not (
        name == "water on fire" and clause.has(Sign.BE) and not clause.has(Sign.WORK)
    ):
        return []
    if clause.has(Sign.SEND) and any(token.link != Link.NONE for token in clause.named):
        return []
    return _stamp(clause, name)


def _fire_out(clause: Clause) -> list[Meaning]:
    is_the_fire = (
        clause.position(Sign.FIRE) < clause.position(Sign.OUT)
        and clause.values(Sign.OUT) == [PLAIN_OUT]
        and clause.values(Sign.FIRE) == [THE_FIRE]
    )
    return _stamp(clause, "fire out") if is_the_fire else []


def _fire_controlled(clause: Clause) -> list[Meaning]:
    return (
        _stamp(clause, "under control")
        if clause.values(Sign.SECURED) == [CONTROLLED]
        else []
    )


def _utilities_shut_off(clause: Clause) -> list[Meaning]:
    """`We shut off the gas and electric` reads as a task too, so it is only offered."""
    return (
        perhaps("benchmark utilities")
        if clause.values(Sign.TASK) == ["utilities"] and not clause.subjects()
        else []
    )


def _work_done(clause: Clause) -> list[Meaning]:
    """`Complete a 360` is an order, and `360 complete` a report."""
    topic = clause.position(Sign.STAGE_OF_WORK, Sign.TASK)
    is_an_order = any(token.value == MAY_BE_AN_ORDER for token in clause.tokens[:topic])
    name = clause.one(Sign.STAGE_OF_WORK) or clause.one(Sign.TASK)
    return (
        _stamp(clause, name)
        if not is_an_order and (name == "ventilation" or not clause.has(Sign.TASK))
        else []
    )


def _have_water(clause: Clause) -> list[Meaning]:
    is_ours = (
        clause.has(Sign.WE)
        and not clause.named
        and clause.one(Sign.STAGE_OF_WORK) == "water supply"
    )
    return _stamp(clause, "water supply") if is_ours and not clause.is_an_order else []


def _utilities(clause: Clause) -> list[Meaning]:
    topic = clause.position(Sign.UTILITY)
    kinds = set(clause.values(Sign.UTILITY))
    if any(token.value == MAY_BE_AN_ORDER for token in clause.tokens[:topic]):
        return []
    if "all" in kinds or kinds == {"gas", "electric"}:
        return _stamp(clause, "utilities")
    return perhaps("benchmark utilities")


def _floors(clause: Clause) -> list[str]:
    """The floors named, or else the floor of the crew or Division that is speaking."""
    if places := clause.values(Sign.PLACE):
        return places
    party = clause.call_up.party
    if clause.has(Sign.BUILDING):
        return []
    if party and party.sign == Sign.PLACE:
        return [party.value]
    units = filter(None, map(clause.unit, clause.units()))
    return [
        place
        for unit in units
        if (place := unit.area or unit.place)
        and can_be_searched(clause.state, clause.state.place(place))
    ]


def _is_a_result(clause: Clause) -> bool:
    """Whether the clause gives a search's result.

    These do not: `search and clear the floor`, `negative, we're searching` and `we're
    all clear`.
    """
    signs = [token.sign for token in clause.tokens]
    if (Sign.AND, Sign.CLEAR) in pairwise(signs) and Sign.DONE not in signs:
        return False
    if Sign.SEARCH not in signs:
        return {(Sign.WE, Sign.BE), (Sign.UNIT, Sign.BE)}.isdisjoint(pairwise(signs))
    between = signs[clause.position(*_FINISHED) : signs.index(Sign.SEARCH)]
    return not {Sign.PAUSE, Sign.WE}.intersection(between) or bool(
        _FINISHED.intersection(signs[signs.index(Sign.SEARCH) :])
    )


def _goes_on_to_the_next(clause: Clause) -> bool:
    """In `primary clear, now on the second floor` and `primary clear, secondary` the
    rest is what comes next.
    """
    finished = max(
        at for at, token in enumerate(clause.tokens) if token.sign in _FINISHED
    )
    rest = list(
        dropwhile(lambda token: token.sign != Sign.PAUSE, clause.tokens[finished:])
    )
    names_another = any(token.sign == Sign.SEARCH for token in clause.tokens[finished:])
    if names_another and clause.position(Sign.SEARCH) < finished:
        return True
    floors = [token.value for token in rest if token.sign == Sign.PLACE]
    crews = [
        token
        for token in clause.units()
        if (unit := clause.unit(token)) and unit.inside
    ]
    return any(not clause.is_at(crew, floor) for crew in crews for floor in floors)


def _is_only_so_far(clause: Clause) -> bool:
    """`Searching, nothing found` is a search that goes on."""
    has_just_begun = any(
        re.search(" begun|: .*search", line) for line in clause.earlier
    )
    is_searching = any(
        token.key == UNDER_WAY for token in clause.all(Sign.SEARCH)
    ) and not clause.has(Sign.DONE)
    return has_just_begun or is_searching


def _is_one_crew_s_share(clause: Clause, floors: list[str]) -> bool:
    """A crew that has come out of a search of one floor does not speak
    for the building.
    """
    searches = (step for steps in clause.state.searches.values() for step in steps[-1:])
    searchers = {step.crew for step in searches if step.status == SearchStatus.BEGUN}
    return (
        not floors
        and not clause.has(Sign.BUILDING)
        and any(each.key in searchers for each in clause.units())
    )


def _search_done(clause: Clause) -> list[Meaning]:
    topic = clause.position(Sign.SEARCH)
    floors = _floors(clause)
    units = clause.units()
    is_an_order = any(
        token.value == MAY_BE_AN_ORDER for token in clause.tokens[: max(0, topic)]
    )
    if (
        is_an_order
        or clause.is_an_order
        or not clause.names_only_its_reporter
        or not all(map(clause.is_inside, floors))
    ):
        return []
    kinds = [kind for kind in clause.values(Sign.SEARCH) if kind]
    if not _is_a_result(clause) or (len(kinds) > 1 and len(floors) > 1):
        return []
    if (
        not (kinds or clause.named or clause.has(Sign.PLACE, Sign.BUILDING))
        and clause.earlier
    ):
        # A bare "all clear" after a search's report is that report again.
        return [Meaning(())] if " clear" in clause.earlier[-1] else []
    # An all clear is the primary's, unless that has been given already.
    is_plain = bool(kinds) or (
        clause.has(Sign.SEARCH) or ALL_CLEAR in clause.values(Sign.ALL_CLEAR)
    )
    if not kinds:
        done = [
            search_of(clause.state, floor, "primary").status == SearchStatus.CLEAR
            for floor in floors
        ]
        has_been_given = any(done) or Benchmark.PRIMARY_CLEAR in clause.state.benchmarks
        kinds = ["secondary" if has_been_given else "primary"]
        is_plain = is_plain and not has_been_given
        if not floors and not clause.has(Sign.SEARCH) and not is_plain:
            return []
        is_plain = is_plain and (
            bool(clause.has(Sign.PLACE, Sign.SEARCH, Sign.BUILDING)) or not units
        )
    by = (
        f" by {units[0].value}"
        if len(units) == 1 and clause.named and units[0].key != commander(clause.state)
        else ""
    )
    lines = [f"{kind} {floor} clear{by}" for kind in kinds for floor in floors]
    lines = lines or [f"benchmark {kind} clear" for kind in kinds]
    # One room is not the floor, and a Group's crew has not searched the building.
    is_plain = is_plain and (
        bool(floors)
        or clause.has(Sign.BUILDING)
        or not any((unit := clause.unit(each)) and unit.inside for each in units)
    )
    is_plain = (
        is_plain
        and not clause.has(Sign.ROOM)
        and not _goes_on_to_the_next(clause)
        and not _is_only_so_far(clause)
        and not _is_one_crew_s_share(clause, floors)
    )
    return outright(*lines) if is_plain else perhaps("\n".join(lines))


def _search_begun(clause: Clause) -> list[Meaning]:
    """A crew that is not on that floor yet is being sent there, which is a move."""
    kind = clause.one(Sign.SEARCH) or "primary"
    floors = _floors(clause)
    units = clause.units()
    if (
        not floors
        and clause.earlier
        and (cleared := re.match("primary (.+) clear", clause.earlier[-1]))
    ):
        floors = [cleared[1]]
    if (
        not all(clause.is_at(token, floor) for token in units for floor in floors)
        or len(units) > 1
    ):
        return []
    if not floors:
        return (
            sure("benchmark primary search begun")
            if kind == "primary" and not units
            else []
        )
    by = f" by {units[0].value}" if units else ""
    return (
        sure(*(f"{kind} {floor} begun{by}" for floor in floors))
        if all(map(clause.is_inside, floors))
        else []
    )


def _hazard(clause: Clause) -> list[Meaning]:
    name = clause.one(Sign.HAZARD)
    is_a_member = clause.has(Sign.PERSON) and not clause.has(
        Sign.SAYS, Sign.PAUSE, Sign.STRUCTURE
    )
    return (
        sure(f"hazard {name}")
        if name and clause.names_only_its_reporter and not is_a_member
        else []
    )


def _evacuate(clause: Clause) -> list[Meaning]:
    """An order to one crew is no evacuation, and an exposure's occupants
    are not crews.
    """
    orders = clause.values(Sign.EVACUATE)
    places = clause.values(Sign.PLACE)
    if clause.has(Sign.BUILDING) and not any(map(clause.is_inside, places)):
        # The building is what is evacuated, and a side is the way out of it.
        places = []
    line = joined(
        "evacuate" if len(orders) > 1 else orders[0], ", ".join(places), by=" "
    )
    is_to_one_crew = clause.is_an_order or any(
        token.key != commander(clause.state) for token in clause.named
    )
    stands = clause.state.evacuation is not None and not clause.state.evacuation.places
    if (
        stands
        or is_to_one_crew
        or any(is_exposure(place) or not clause.is_inside(place) for place in places)
    ):
        return perhaps(line)
    is_a_report = clause.has(Sign.BE) and clause.position(Sign.BE) > clause.position(
        Sign.EVACUATE
    )
    return [] if is_a_report else sure(line)


def _everyone_out(clause: Clause) -> list[Meaning]:
    """After `all units`, with no verb that would make it a report."""
    places = clause.all(Sign.PLACE)
    if (
        not clause.call_up.to_everyone
        or clause.has(Sign.BE, Sign.HAVE, Sign.WE)
        or not clause.is_first
    ):
        return []
    if places and not all(
        token.link == Link.OFF and clause.is_inside(token.value) for token in places
    ):
        return []
    return sure(joined("evacuate", ", ".join(token.value for token in places), by=" "))


_ORDERING = (
    Sign.SIGNAL,
    Sign.CALL,
    Sign.EMERGENCY,
    Sign.ALL_UNITS,
    Sign.COMMAND,
    Sign.SEND,
    Sign.OUT,
    Sign.LEAVING,
)
_DECLARING = (Sign.FIRE, Sign.CALL, Sign.HERE, Sign.INSIDE)
_FINISHED = {Sign.DONE, Sign.CLEAR, Sign.ALL_CLEAR}

FRAMES = [
    frame(
        _benchmark,
        Sign.BENCHMARK,
        allows=(*_REPORTING, *_WHERE, *_DECLARING, Sign.WILL, Sign.SEND, Sign.DONE),
    ),
    frame(_fire_out, Sign.FIRE, Sign.OUT, allows=(*_REPORTING, Sign.CALL)),
    frame(
        _work_done,
        {Sign.STAGE_OF_WORK, Sign.TASK},
        {Sign.DONE, Sign.SECURED},
        allows=(*_REPORTING, *_WHERE),
    ),
    frame(_fire_controlled, Sign.FIRE, Sign.SECURED, allows=_REPORTING),
    frame(_utilities_shut_off, Sign.TASK),
    frame(_have_water, Sign.STAGE_OF_WORK, Sign.HAVE),
    frame(
        _utilities,
        Sign.UTILITY,
        {Sign.SECURED, Sign.OFF, Sign.DONE},
        allows=(*_REPORTING, Sign.BUILDING, Sign.ALL),
    ),
    frame(
        _search_done,
        Sign.SEARCH,
        _FINISHED,
        allows=(*_REPORTING, *_WHERE, Sign.HERE, Sign.ALL),
    ),
    frame(_search_done, {Sign.CLEAR, Sign.ALL_CLEAR}, allows=(*_REPORTING, *_WHERE)),
    frame(
        _search_begun,
        Sign.SEARCH,
        {Sign.BEGUN, Sign.WORK},
        allows=(*_REPORTING, Sign.PLACE, Sign.BUILDING),
    ),
    frame(
        _hazard,
        Sign.HAZARD,
        allows=(
            *_REPORTING,
            *_WHERE,
            Sign.INSIDE,
            Sign.EMERGENCY,
            Sign.HERE,
            Sign.STRUCTURE,
        ),
    ),
    frame(
        _evacuate,
        Sign.EVACUATE,
        allows=(
            Sign.UNIT,
            Sign.PLACE,
            Sign.BUILDING,
            Sign.INSIDE,
            Sign.IT,
            *_ORDERING,
            *AN_ORDER,
        ),
    ),
    frame(
        _everyone_out,
        {Sign.OUT, Sign.LEAVING, Sign.PLACE},
        allows=(Sign.SEND, Sign.WORK, Sign.BUILDING, Sign.ORDERING),
    ),
]
