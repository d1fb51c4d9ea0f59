"""Who rides a passport (TAG-2)."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import combinations, count

from parboard.domain.accountability.disputes import settle_dispute
from parboard.domain.accountability.late_names import add_to_crew, take_over_from
from parboard.domain.accountability.matching import (
    abbreviates,
    is_on_a_crew,
    known_elsewhere,
    match_riders,
    respelled_tags,
    same_name,
    updated_rider,
)
from parboard.domain.accountability.movement import at_risk, take_off, unseat
from parboard.domain.accountability.units import family, unit_named
from parboard.domain.model.cards import PersonCard, Rider
from parboard.domain.model.change import Command, Draft, Event, PersonIntroduced, ids
from parboard.domain.model.copying import for_reading
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPerson, HasUnit
from parboard.domain.model.gains import GOING_HOME, Gain, gains_of, spoken_for
from parboard.domain.model.ids import NO_UNIT, PersonId, UnitId
from parboard.domain.model.names import find_unit, full_name, names_of
from parboard.domain.model.person import Person
from parboard.domain.model.state import DISPATCHED, ON_SCENE, State, Unit
from parboard.domain.model.surnames import (
    given_names_under_one_surname,
)
from parboard.domain.model.terms import OFFICERS, Apart, Origin
from parboard.domain.model.words import joined

LARGEST_CREW = 40


class CrewChanged(Event, HasUnit, stored_as="crew_changed"):
    """`whole` says that this is now all of the crew, which ends its being unknown."""

    unit: UnitId
    added: tuple[PersonId, ...] = ()
    removed: tuple[PersonId, ...] = ()
    order: tuple[PersonId, ...] = ()
    cross_staffed: tuple[PersonId, ...] = ()
    whole: bool = False

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        stand_in = next(
            (person for person in state.crew(unit) if person.stand_in), None
        )
        for person in map(state.admit_person, self.added):
            if not person.place and not person.successors:
                add_to_crew(state, unit, person, stand_in, at)
        named = (*self.added, *self.order)
        own = [
            each
            for each in state.crew(unit)
            if each.seat and (each.home == unit.id or each.id in named)
        ]
        if stand_in and self.whole and own:
            unseat(state, stand_in)
            state.people[stand_in.id] = Person(
                stand_in.id, Rider(), stand_in.home, 0, successors=ids(own)
            )
            unit.arrival_count = None if unit.arrived_at is None else len(own)
        removed = [
            person
            for person in state.admit_tags(self.removed)
            if person.unit == unit.id
        ]
        take_over_from(state, removed, state.tags(self.order), at)
        for person in removed:
            take_off(state, person, at)
            unseat(state, person)
            person.missing_since, person.apart = None, Apart.NO
        rank = {person_id: index for index, person_id in enumerate(self.order)}
        unit.crew = tuple(
            sorted(unit.crew, key=lambda person_id: rank.get(person_id, len(rank)))
        )
        unit.cross_staffed += self.cross_staffed
        _tell_apart(state, state.tags(self.order))
        settle_dispute(state, unit)


def _tell_apart(state: State, named_together: list[Person]) -> None:
    """TAG-7: two Smiths in one crew's list are two people."""
    for one, other in combinations(named_together, 2):
        if given_names_under_one_surname(one.rider, other.rider):
            state.told_apart |= {frozenset((one.id, other.id))}


class TagNamed(Event, HasPerson, stored_as="tag_named"):
    person: PersonId
    rider: Rider

    def apply(self, state: State, at: float) -> None:
        person = state.admit_person(self.person)
        person.rider, person.unverified = self.rider, False


def new_tags(
    draft: Draft, unit: Unit, riders: list[Rider], unverified: bool = False
) -> list[Person]:
    state = draft.state
    taken = {
        each.seat
        for each in state.people.values()
        if each.home == unit.id and (each.unit or each.trail)
    }
    seats = (number for number in count(1) if number not in taken)
    cards = [
        card
        for card in state.catalog.values()
        if isinstance(card, PersonCard) and card.home == unit.id
    ]
    tags = []
    for rider, number in zip(riders, seats, strict=False):
        # Reuse the id of a matching tag from an entry that was undone or is later in
        # time, so that other entries about that tag still apply.
        free = [card for card in cards if card.id not in state.people]
        earlier = [card for card in free if same_name(card.rider, rider)]
        earlier += [
            card
            for card in free
            if card.seat == number and not (card.rider.last and rider.last)
        ]
        card = PersonCard(
            earlier[0].id if earlier else draft.new_person_id(),
            rider,
            unit.id,
            number,
            unverified,
        )
        draft.record(PersonIntroduced(card))
        tags.append(state.people[card.id])
    return tags


def check_size(size: int) -> None:
    if not 1 <= size <= LARGEST_CREW:
        raise Refused(f"A crew has from 1 to {LARGEST_CREW} people, not {size}.")


def _known_crew(state: State, unit: Unit) -> list[Person]:
    return [
        person
        for person in state.crew(unit)
        if not person.stand_in and person.apart != Apart.GONE
    ]


def _unit_to_crew(draft: Draft, name: str) -> Unit:
    if draft.state.terminated is not None and not find_unit(draft.state, name):
        raise Refused(
            f"{name} is not on this incident. "
            f"Add it with the time that it came, as in '14:12 arrive {name}'."
        )
    return unit_named(draft, name)


def _whoever_is_left_off(state: State, name: str) -> list[Gain]:
    unit = find_unit(state, name)
    return gains_of(state.crew(unit), *GOING_HOME) if unit else []


class SetHeadCount(Command):
    name: str
    count: int
    unverified: bool = False
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return _whoever_is_left_off(state, self.name)

    def decide(self, draft: Draft) -> None:
        check_size(self.count)
        unit = _unit_to_crew(draft, self.name)
        crew = _known_crew(draft.state, unit)
        spare = sorted(
            (each for each in reversed(crew) if not each.rider.last),
            key=lambda each: bool(each.apart),
        )
        if not unit.parent:
            crew += [
                person
                for part in family(draft.state, unit)
                for person in _known_crew(draft.state, part)
            ]
        surplus = max(0, len(crew) - self.count)
        if surplus > len(spare):
            raise Refused(
                f"{unit.name} has {len(crew) - len(spare)} named or split off. "
                "Say who is not on it."
            )
        added = new_tags(
            draft, unit, [Rider()] * (self.count - len(crew)), self.unverified
        )
        sentence = f"{unit.name} crew of {self.count}"
        if self.unverified:
            sentence += " (by their count)"
        draft.record(
            CrewChanged(unit.id, ids(added), ids(spare[:surplus]), whole=True), sentence
        )


class SetCrew(Command):
    """Names the whole crew. Unnamed tags take the new names and keep their clocks;
    riders left out come off.
    """

    name: str
    riders: tuple[Rider, ...]
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return _whoever_is_left_off(state, self.name)

    def decide(self, draft: Draft) -> None:
        check_size(len(self.riders))
        state = draft.state
        unit = _unit_to_crew(draft, self.name)
        riders = sorted(self.riders, key=lambda rider: rider.role not in OFFICERS)
        parts = {unit.id, *(part.id for part in family(state, unit))}
        candidates = [
            person
            for person in state.people.values()
            if person.unit
            and not person.stand_in
            and (person.unit in parts or person.home == unit.id)
        ]
        matched = match_riders(riders, candidates)
        respelled = respelled_tags(riders, matched, _known_crew(state, unit))
        for index, person in respelled.items():
            draft.run(NameTag(person.id, riders[index]))
            matched[index] = person
        unnamed = sorted(
            (each for each in candidates if not each.rider.last),
            key=lambda each: each.seat,
        )
        unnamed = [
            person for person in unnamed if unit.id in (person.unit, person.home)
        ]
        for index, rider in enumerate(riders):
            if index not in matched and unnamed and not known_elsewhere(state, rider):
                matched[index] = unnamed.pop(0)
        if state.terminated is not None:
            _take_over_wrong_names(draft, unit, riders, matched)
        for index, person in matched.items():
            if (rider := updated_rider(person.rider, riders[index])) != person.rider:
                draft.record(TagNamed(person.id, rider))
            if person.apart == Apart.GONE:
                draft.record(CrewChanged(unit.id, added=(person.id,)))
        gone = [
            person
            for person in _known_crew(state, unit)
            if person.id not in ids(list(matched.values()))
        ]
        draft.say(
            f"{unit.name} crew: "
            f"{', '.join(joined(rider.rank, rider.name, by=' ') for rider in riders)}"
        )
        joining = iter(
            _add_riders(
                draft,
                unit,
                [rider for index, rider in enumerate(riders) if index not in matched],
            )
        )
        order = [matched.get(index) or next(joining) for index in range(len(riders))]
        draft.record(
            CrewChanged(unit.id, removed=ids(gone), order=ids(order), whole=True)
        )
        if gone:
            draft.say(f"off the passport: {names_of(state, gone)}")


def _take_over_wrong_names(
    draft: Draft, unit: Unit, riders: list[Rider], matched: dict[int, Person]
) -> None:
    """CMD-12: after termination, a new name that replaces one left out of the list
    takes over that tag, with its times and its answers.
    """
    left_out = [
        each
        for each in _known_crew(draft.state, unit)
        if each.id not in ids(list(matched.values()))
    ]
    for index, rider in enumerate(riders):
        if left_out and index not in matched and not is_on_a_crew(draft.state, rider):
            matched[index] = left_out.pop(0)
            draft.run(NameTag(matched[index].id, rider))


def _add_riders(draft: Draft, unit: Unit, riders: list[Rider]) -> list[Person]:
    state = draft.state
    known = [known_elsewhere(state, rider) for rider in riders]
    for person in known if state.terminated is not None else ():
        if person and person.unit and person.unit != unit.id:
            other = state.units[person.unit]
            raise Refused(
                f"{full_name(state, person)} is listed with {other.name}. "
                "Take them off that crew first."
            )
    strangers = [
        rider for rider, person in zip(riders, known, strict=True) if person is None
    ]
    for rider in strangers:
        on_scene = (each for each in for_reading(state.people).values() if each.place)
        if rider.first and (
            twin := next(
                (each for each in on_scene if same_name(rider, each.rider)), None
            )
        ):
            draft.say(f"{state.units[twin.unit].name} has another {rider.name}")
    fresh = iter(new_tags(draft, unit, strangers))
    people = [person or next(fresh) for person in known]
    shared = []
    for person in people:
        theirs = state.units.get(person.unit)
        if theirs and (
            person.place or (theirs.status == DISPATCHED and unit.status != ON_SCENE)
        ):
            shared.append(person)
            draft.say(f"{full_name(state, person)} is counted with {theirs.name}")
    if people:
        added = tuple(person.id for person in people if person.id not in ids(shared))
        draft.record(CrewChanged(unit.id, added, cross_staffed=ids(shared)))
    return people


class AddRider(Command):
    unit: UnitId
    rider: Rider = Rider()
    after_termination = True

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = draft.state.admit_unit(self.unit)
        check_size(len(_known_crew(state, unit)) + 1)
        if any(
            same_name(self.rider, person.rider) for person in _known_crew(state, unit)
        ):
            raise Refused(f"{self.rider.name} is already on {unit.name}.")
        # As in a whole crew's list, a short name means the one who rode this rig
        # earlier.
        gone = [person for person in state.crew(unit) if person.apart == Apart.GONE]
        fits = [
            person
            for person in gone
            if abbreviates(self.rider, person.rider) and not self.rider.member
        ]
        if len(fits) == 1:
            person = fits[0]
            draft.record(CrewChanged(unit.id, added=(person.id,)))
        else:
            (person,) = _add_riders(draft, unit, [self.rider])
        if person.unit == unit.id:
            times = "" if state.terminated is None else ", with that crew's times"
            draft.say(f"{full_name(state, person)} added to {unit.name}{times}")


def _has_a_record(state: State, person: Person) -> bool:
    is_injured = any(each.person == person.id for each in state.injuries.values())
    return bool(is_injured or person.maydays or person.readings)


class RemoveTag(Command):
    """For someone who was never here. Someone who leaves is released instead."""

    person: PersonId
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.person), *GOING_HOME)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        person = draft.state.admit_person(self.person)
        # A crew that was relieved has left its passport, and a finished record still
        # lists it.
        was_relieved = (
            state.terminated is not None and person.trail and not person.successors
        )
        unit = person.unit or (person.home if was_relieved else NO_UNIT)
        if person.stand_in or not unit:
            raise Refused(f"{full_name(state, person)} is not a tag on a passport.")
        sentence = f"{full_name(state, person)} taken off {state.units[unit].name}"
        if state.terminated is not None:
            sentence += ", as never having been there"
        if state.terminated is not None and _has_a_record(state, person):
            draft.need_reason(
                f"{full_name(state, person)} has vitals, "
                "an injury or a Mayday on the record."
            )
            draft.warn("their vitals, injury or Mayday stay in the log")
        draft.record(CrewChanged(unit, removed=(person.id,)), sentence)


class NameTag(Command):
    """Names an unnamed tag, or puts the right name on a wrong one.

    Its place and clocks stay.
    """

    person: PersonId
    rider: Rider
    after_termination = True

    def decide(self, draft: Draft) -> None:
        state = draft.state
        person = draft.state.admit_person(self.person)
        if person.stand_in:
            raise Refused(f"Enter the crew of {full_name(state, person)} first.")
        if (
            self.rider.member
            and (other := known_elsewhere(state, self.rider))
            and other is not person
            and other.place
        ):
            raise Refused(
                f"{self.rider.name} is already on scene with "
                f"{state.units[other.unit].name}."
            )
        replaced = person.rider.last and not given_names_under_one_surname(
            person.rider, self.rider
        )
        if replaced and (concern := at_risk(state, person, draft.at)):
            draft.need_reason(f"{full_name(state, person)}: {concern}.")
        is_a_visitor = state.home_of(person).origin == Origin.PASS
        rider = replace(self.rider, qualified=False) if is_a_visitor else self.rider
        sentence = f"{full_name(state, person)} is {self.rider.name}"
        if replaced and state.terminated is not None and person.unit:
            sentence = (
                f"{self.rider.name}, and not {full_name(state, person)}, "
                f"rode {state.units[person.unit].name}"
            )
        draft.record(TagNamed(person.id, rider), sentence)
        if replaced and state.terminated is not None and _has_a_record(state, person):
            draft.warn(
                f"this tag's vitals, injury or Mayday now read as {self.rider.name}'s"
            )
