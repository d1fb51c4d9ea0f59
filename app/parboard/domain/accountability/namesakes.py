"""TAG-7: two tags that could be one person."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations
from operator import attrgetter

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.disputes import settle_dispute
from parboard.domain.accountability.merging import absorb, retire
from parboard.domain.accountability.movement import join_passport, put, seat
from parboard.domain.accountability.presumption import presume_inside
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople, HasPerson
from parboard.domain.model.gains import Gain, Way, gains_of
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.spelling import name_key
from parboard.domain.model.state import DISPATCHED, State
from parboard.domain.model.surnames import (
    divisions,
    given_names_under_one_surname,
    is_short_for,
    spelt_alike,
)
from parboard.domain.model.vitals import is_held

_FIRST_AND_LAST = attrgetter("rider.first", "rider.last")


@lru_cache(maxsize=1024)
def _could_be_one(one: Rider, other: Rider) -> bool:
    if one.member and other.member:
        return one.member == other.member
    if one.suffix and other.suffix and name_key(one.suffix) != name_key(other.suffix):
        return False
    given_names = given_names_under_one_surname(one, other)
    return spelt_alike(one, other) or any(
        short == long or is_short_for(short, long) for short, long in given_names
    )


@lru_cache(maxsize=4096)
def _surnames(first: str, last: str) -> tuple[str, ...]:
    """Every surname that the name could have: `Ann Smith Jones` has two."""
    return tuple(
        dict.fromkeys(
            (
                *(parts.surname for parts in divisions(first, last)),
                name_key(first + last),
            )
        )
    )


@lru_cache(maxsize=4)
def _sharing_a_surname(names: tuple[tuple[str, str], ...]) -> list[tuple[int, int]]:
    """The pairs of indexes into `names` that could share a surname.

    It is cached, since alerts ask at every tick and names seldom change.
    """
    by_surname: dict[str, list[int]] = defaultdict(list)
    for index, (first, last) in enumerate(names):
        for surname in _surnames(first, last) if last else ():
            by_surname[surname].append(index)
    return list(
        dict.fromkeys(
            pair for indexes in by_surname.values() for pair in combinations(indexes, 2)
        )
    )


def _is_expected(state: State, person: Person) -> bool:
    if state.rules.queries_those_who_left and person.unit and person.air.total:
        return True  # Taken for a stranger, they would have a fresh air clock.
    return bool(
        person.place or (person.unit and state.units[person.unit].status == DISPATCHED)
    )


def namesakes(state: State) -> list[tuple[Person, Person]]:
    """Pairs on scene that nothing tells apart, the earlier tag first."""
    people = list(state.people.values())
    pairs = (
        (people[one], people[other])
        for one, other in _sharing_a_surname(tuple(map(_FIRST_AND_LAST, people)))
    )
    return [
        (one, other)
        for one, other in pairs
        if (one.place or other.place)
        and _could_be_one(one.rider, other.rider)
        and _is_expected(state, one)
        and _is_expected(state, other)
        and frozenset((one.id, other.id)) not in state.told_apart
    ]


def _described(state: State, person: Person) -> str:
    return f"{full_name(state, person)} of {state.units[person.unit].name}"


def _pair_in_question(
    draft: Draft, one: PersonId, other: PersonId
) -> tuple[Person, Person]:
    for pair in namesakes(draft.state):
        if {one, other} == {person.id for person in pair}:
            return pair
    raise Refused("The board does not take those two for one person.")


class ToldApart(Event, HasPeople, stored_as="told_apart"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        state.told_apart |= {frozenset(self.people)}


class TellApart(Command):
    one: PersonId
    other: PersonId

    def decide(self, draft: Draft) -> None:
        one, other = _pair_in_question(draft, self.one, self.other)
        sentence = (
            f"{_described(draft.state, one)} and {_described(draft.state, other)} "
            "are two people"
        )
        draft.record(ToldApart((one.id, other.id)), sentence)


def _stays_where_it_is(state: State, kept: Person, dropped: Person, at: float) -> bool:
    """Whether the kept tag stays where it is, and does not follow its duplicate.

    Typing a name onto a crew is no evidence that its owner came out, was freed, or is
    well enough to leave Rehab.
    """
    is_a_caller = any(mayday.id in kept.maydays for mayday in state.open_maydays)
    if kept.missing or (kept.inside and is_a_caller):
        return True
    if kept.inside != dropped.inside:
        return kept.inside
    moved_since = bool(kept.place) and kept.since > dropped.since
    return moved_since or bool(kept.visit and is_held(state, kept, at))


class TagsMerged(Event, HasPerson, stored_as="tags_merged"):
    """`person` is the earlier tag, which survives."""

    person: PersonId
    duplicate: PersonId

    def apply(self, state: State, at: float) -> None:
        kept = state.admit_person(self.person)
        dropped = state.admit_person(self.duplicate)
        if not (kept.unit and dropped.unit):
            return
        crew = state.units[dropped.unit]
        follows_the_later_tag = bool(dropped.place) and not _stays_where_it_is(
            state, kept, dropped, at
        )
        apart, missing, left = dropped.apart, dropped.missing, state.units[kept.unit]
        fuller = max(
            kept.rider,
            dropped.rider,
            key=lambda rider: (bool(rider.member), len(rider.name)),
        )
        qualified = fuller.qualified and (
            kept.rider.qualified or not state.rules.watches_the_unqualified
        )
        kept.rider = replace(fuller, qualified=qualified)
        absorb(state, kept, dropped, at)
        retire(state, dropped, kept, at)
        if follows_the_later_tag and (apart or missing):
            seat(state, kept, crew)
            put(state, kept, at, kept.place, kept.inside, kept.task)
        elif follows_the_later_tag:
            join_passport(state, kept, crew, at)
        retime(state, kept, at)
        presume_inside(state, kept, at)
        settle_dispute(state, crew)
        settle_dispute(state, left)


class MergeTags(Command):
    """Two tags are one person. The one that is left stays in the hazard zone if either
    was there.
    """

    one: PersonId
    other: PersonId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        # An answer from either tag was given by the one person.
        return gains_of(state.tags([self.one, self.other]), Way.CONFIRMED)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        kept, dropped = _pair_in_question(draft, self.one, self.other)
        draft.mention(kept.id, dropped.id)
        draft.say(f"{_described(state, dropped)} is {_described(state, kept)}")
        draft.record(TagsMerged(kept.id, dropped.id))
        draft.warn(f"counted once, with {state.units[kept.unit].name} in {kept.place}")


def alerts(state: State, now: float) -> Iterator[Alert]:
    if not state.rules.queries_namesakes:
        return
    for one, other in namesakes(state):
        text = (
            f"Is {_described(state, other)} the same person as "
            f"{_described(state, one)}?"
        )
        level = Level.SOON if one.inside or other.inside else Level.TO_DO
        yield Alert(
            Code.SAME_NAME,
            text,
            f"{one.id} {other.id}",
            (one.id, other.id),
            level=level,
        )
