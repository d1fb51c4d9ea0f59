"""Whether a name that is entered is someone who already has a tag (TAG-7)."""

from dataclasses import replace

from parboard.domain.model.cards import Rider
from parboard.domain.model.change import ids
from parboard.domain.model.copying import for_reading
from parboard.domain.model.errors import Refused
from parboard.domain.model.person import Person
from parboard.domain.model.spelling import name_key, name_words
from parboard.domain.model.state import DISPATCHED, State
from parboard.domain.model.surnames import (
    given_names_under_one_surname,
    is_short_for,
    spelt_alike,
)

# How alike two surnames must be to count as a respelling, such as Park and Parks.
_ALIKE_ENOUGH = 0.8


def same_name(one: Rider, other: Rider) -> bool:
    if one.member and other.member:
        return one.member == other.member
    return spelt_alike(one, other)


def abbreviates(one: Rider, other: Rider) -> bool:
    if not one.last or name_key(one.suffix) != name_key(other.suffix):
        return False
    return any(
        is_short_for(short, long)
        for short, long in given_names_under_one_surname(one, other)
    )


def is_on_a_crew(state: State, rider: Rider) -> bool:
    return any(
        person.unit and same_name(rider, person.rider)
        for person in state.people.values()
    )


def match_riders(riders: list[Rider], people: list[Person]) -> dict[int, Person]:
    """Pairs each rider with the tag that already has their name: whole names first,
    then last name and initial.
    """
    matched: dict[int, Person] = {}
    free = list(people)
    for alike in (same_name, abbreviates):
        for index, rider in enumerate(riders):
            fits = [
                person
                for person in free
                if index not in matched and alike(rider, person.rider)
            ]
            if len(fits) > 1 and alike is abbreviates:
                raise Refused(
                    f"'{rider.name}' could be "
                    f"{' or '.join(person.rider.name for person in fits)}."
                )
            if fits:
                matched[index] = fits[0]
                free = [person for person in free if person is not fits[0]]
    return matched


def _is_a_respelling(new: Rider, old: Rider) -> bool:
    from difflib import SequenceMatcher  # A launch does without it.

    new_surname, old_surname = name_key(new.last), name_key(old.last)
    likeness = SequenceMatcher(None, new_surname, old_surname).ratio()
    first_names = {name_key(new.first), name_key(old.first)} - {""}
    is_close = new_surname != old_surname and likeness >= _ALIKE_ENOUGH
    return is_close and len(first_names) <= 1


def respelled_tags(
    riders: list[Rider], matched: dict[int, Person], crew: list[Person]
) -> dict[int, Person]:
    """The tags on scene whose surname the list only respells, by the rider's index.

    They keep their clocks and their record.
    """
    left_over = [
        person
        for person in crew
        if person.place and person.id not in ids(list(matched.values()))
    ]
    respelt = {}
    for index, rider in enumerate(riders):
        if index in matched or rider.member:
            continue
        for person in left_over:
            if _is_a_respelling(rider, person.rider):
                respelt[index] = person
                left_over.remove(person)
                break
    return respelt


def updated_rider(old: Rider, new: Rider) -> Rider:
    """The rider with the new details, keeping any that were not given this time."""
    if not old.last or new.member:
        return new
    old = rider = replace(old, qualified=old.qualified and new.qualified)
    same_surname = name_key(old.last) == name_key(new.last)
    if same_surname:
        rider = replace(old, first=max(old.first, new.first, key=len))
    elif len(name_key(new.name)) > len(name_key(old.name)):
        # The two divide the name differently, so the fuller is taken whole.
        rider = replace(old, first=new.first, last=new.last)
    if same_surname and name_words(old.last) != name_words(new.last):
        rider = replace(rider, last=new.last)
    return (
        replace(rider, rank=new.rank, role=new.role, driver=new.driver)
        if new.rank
        else rider
    )


def known_elsewhere(state: State, rider: Rider) -> Person | None:
    """The same person on another passport.

    Two people may share a name, so a name alone never moves a live tag.
    """
    for person in for_reading(state.people).values():
        if person.successors or not same_name(rider, person.rider):
            continue
        active = person.place or (
            person.unit and state.units[person.unit].status == DISPATCHED
        )
        if (rider.member and person.rider.member) or (rider.first and not active):
            return state.people[person.id]
    return None
