"""Danger on a hint, safety on a statement: what "safer" means, as a
comparison of two states.
"""

from collections.abc import Iterable, Iterator

from parboard.domain.accountability.air_left import air_level
from parboard.domain.accountability.resting import has_an_inferred_cylinder
from parboard.domain.model.gains import THE_BUILDING, THE_EVACUATION, Gain, Way
from parboard.domain.model.ids import PersonId
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.terms import SearchStatus
from parboard.domain.model.vitals import is_held
from parboard.domain.safety.par import is_unconfirmed
from parboard.domain.safety.unaccounted import is_out_of_contact
from parboard.domain.search.building import BENCHMARKS, gaps, not_clear
from parboard.domain.search.searches import search_of
from parboard.domain.search.victims import unresolved

# Less than this is the rounding of two clocks.
_AN_INSTANT = 0.01


def gains(before: State, after: State, now: float) -> list[Gain]:
    """Every way in which `after` shows anyone or anything as safer than
    `before` does.
    """
    found = []
    for person in before.people.values():
        # States share the people whom an entry did not reach.
        if person.place and after.people.get(person.id) is not person:
            for later in _what_became_of(before, person, after):
                found += [
                    Gain(way, person.id)
                    for way in _ways(before, person, after, later, now)
                ]
    found += _victims_resolved(before, after)
    found += _floors_cleared(before, after)
    found += _alarms_ended(before, after)
    return list(dict.fromkeys(found))


def _what_became_of(before: State, person: Person, after: State) -> list[Person]:
    """A tag that already stood apart from a crew of unknown size is judged as itself,
    and not as that crew.
    """
    later = after.tags([person.id])
    if not person.stand_in:
        return later
    return [
        each
        for each in later
        if each.id == person.id
        or not (each.id in before.people and before.people[each.id].apart)
    ]


def _ways(
    before: State, person: Person, after: State, later: Person, now: float
) -> Iterator[Way]:
    if person.inside and not later.inside:
        yield Way.OUT
    if not later.place:
        yield Way.OFF_THE_BOARD
        return
    if (
        person.air.since is not None
        and later.air.since is None
        and later.inside == person.inside
    ):
        yield Way.OFF_AIR
    has_used_less = later.air.read(now) < person.air.read(now) - _AN_INSTANT
    if has_used_less or air_level(after, later, now) < air_level(before, person, now):
        yield Way.LESS_AIR
    if person.missing and not later.missing:
        yield Way.NOT_SOUGHT if later.found_at is None else Way.FOUND
    if not later.missing and _questions(before, person) - _questions(after, later):
        yield Way.CONFIRMED
    if is_held(before, person, now) and not is_held(after, later, now):
        yield Way.NO_LONGER_HELD


def _questions(state: State, person: Person) -> set[str]:
    """The open questions about this person that only an answer from them settles."""
    questions = {
        "asked": is_unconfirmed(state, person) or person.count_owed,
        "silent": is_out_of_contact(state, person),
        "not seen since coming out": person.doubt is not None,
    }
    return {name for name, stands in questions.items() if stands}


def _victims_resolved(before: State, after: State) -> Iterator[Gain]:
    for victim in unresolved(before):
        if victim.id not in after.victims or not after.victims[victim.id].unresolved:
            yield Gain(Way.RESOLVED, victim.id)


def _floors_cleared(before: State, after: State) -> Iterator[Gain]:
    for (place, kind), steps in after.searches.items():
        was_clear = search_of(before, place, kind).status == SearchStatus.CLEAR
        if steps[-1].status == SearchStatus.CLEAR and not was_clear:
            yield Gain(Way.CLEAR, place)
    for benchmark, kind in BENCHMARKS.items():
        if kind in before.called_clear and kind in after.called_clear:
            remaining = gaps(after, kind)
            yield from (
                Gain(Way.CLEAR, place)
                for place in gaps(before, kind)
                if place not in remaining
            )
        if benchmark in after.benchmarks and benchmark not in before.benchmarks:
            yield Gain(Way.CLEAR, THE_BUILDING)


def _alarms_ended(before: State, after: State) -> Iterator[Gain]:
    still_open = {mayday.id for mayday in after.open_maydays}
    yield from (
        Gain(Way.ENDED, mayday.id)
        for mayday in before.open_maydays
        if mayday.id not in still_open
    )
    if before.evacuation and (
        not after.evacuation
        or (after.evacuation.places and not before.evacuation.places)
    ):
        yield Gain(Way.ENDED, THE_EVACUATION)
    yield from (
        Gain(Way.REOPENED, place)
        for place in before.off_limits
        if place not in after.off_limits
    )


def is_inferred(gain: Gain, before: State, after: State) -> bool:
    """The only gains that no entry need state.

    The board marks each as its own conclusion.
    """
    if gain.way == Way.LESS_AIR:
        # AIR-3: long enough in Rehab is taken for a cylinder change.
        was_inferred = has_an_inferred_cylinder(before.person(PersonId(gain.about)))
        return not was_inferred and all(
            map(has_an_inferred_cylinder, after.tags([PersonId(gain.about)]))
        )
    if gain == Gain(Way.ENDED, THE_EVACUATION):
        # MAYDAY-5: it ends once everyone has been said to be out, and has answered
        # since.
        return bool(after.evacuations) and after.evacuations[-1].all_out is not None
    if gain == Gain(Way.CLEAR, THE_BUILDING):
        # SEARCH-2: it is clear once every floor has been said to be.
        stamped = (
            kind
            for name, kind in BENCHMARKS.items()
            if name in after.benchmarks.keys() - before.benchmarks
        )
        return not any(not_clear(after, kind) for kind in stamped)
    return False


def unstated(
    stated: Iterable[Gain], before: State, after: State, now: float
) -> list[Gain]:
    """The gains that are only a side effect."""
    allowed = set(stated)
    return [
        gain
        for gain in gains(before, after, now)
        if gain not in allowed and not is_inferred(gain, before, after)
    ]
