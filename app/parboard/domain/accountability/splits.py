"""Splitting and rejoining crews (TAG-4)."""

from collections.abc import Iterable
from string import ascii_uppercase

from parboard.domain.accountability.disputes import settle_dispute
from parboard.domain.accountability.joining import dissolve
from parboard.domain.accountability.move_checks import check_leaving_rehab, movable
from parboard.domain.accountability.movement import (
    arrive,
    join_passport,
    move_passport,
    post,
    put,
    seat,
    unit_depth,
)
from parboard.domain.accountability.units import (
    family,
    held_riders,
    hold_back,
    introduce_unit,
)
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople, HasUnit
from parboard.domain.model.gains import LEAVING, Gain, gains_of, spoken_for
from parboard.domain.model.ids import NO_UNIT, PersonId, UnitId
from parboard.domain.model.names import find_unit, full_name, names_of
from parboard.domain.model.state import ON_SCENE, State
from parboard.domain.model.terms import Apart, Origin


class CrewSplit(Event, HasUnit, HasPeople, stored_as="crew_split"):
    unit: UnitId
    part: UnitId
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        state.admit_unit(self.part)
        part = state.units[self.part]
        if part is unit:
            return
        part.merged_into = NO_UNIT
        arrive(state, unit, at)
        if not part.crew:
            post(part, at, ON_SCENE, unit.place, unit.task)
            part.inside = unit.inside
            part.cleared_at = None
            part.arrived_at = part.arrived_at or at
        for person in state.admit_tags(self.people):
            if person.unit:
                seat(state, person, part)
                # Splitting is bookkeeping: it moves nobody.
                where = (person.place, person.inside)
                if person.place and where != (part.place, part.inside):
                    person.apart = person.apart or Apart.DETACHED
                if person.place:
                    put(state, person, at, person.place, person.inside, person.task)
                else:
                    person.apart = Apart.GONE
        settle_dispute(state, unit, *state.admit_tags(self.people))


class SplitCrew(Command):
    unit: UnitId
    people: tuple[PersonId, ...]
    name: str = ""

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = draft.state.admit_unit(self.unit)
        people = [
            movable(draft, state.admit_person(person))
            for person in dict.fromkeys(self.people)
        ]
        for person in people:
            if person.unit != unit.id:
                raise Refused(f"{full_name(state, person)} is not on {unit.name}.")
        if not 0 < len(people) < len(unit.crew):
            raise Refused(f"A split takes some of {unit.name} and leaves some.")
        root = state.admit_unit(unit.parent or unit.id)
        free = (
            name
            for letter in ascii_uppercase[1:]
            if not _in_use(state, name := f"{root.name}{letter}")
        )
        name = self.name or next(free, "")
        if _in_use(state, name):
            raise Refused(
                f"{name} is already on this incident. "
                "Choose another name for the split crew."
            )
        earlier = (
            each
            for each in state.units.values()
            if each.parent == root.id and each.name == name
        )
        part = next(earlier, None) or introduce_unit(
            draft,
            name,
            kind=unit.kind,
            agency=unit.agency,
            origin=Origin.SPLIT,
            parent=root.id,
        )
        sentence = f"{unit.name} split as {part.name}: {names_of(state, people)}"
        draft.record(CrewSplit(unit.id, part.id, ids(people)), sentence)
        draft.mention(part.id)


def _in_use(state: State, name: str) -> bool:
    """The name of a crew that has rejoined is free again."""
    unit = find_unit(state, name, follow=False)
    return unit is not None and not unit.merged_into


class CrewRejoined(Event, HasUnit, stored_as="crew_rejoined"):
    part: UnitId
    unit: UnitId
    staying: tuple[PersonId, ...] = ()

    def apply(self, state: State, at: float) -> None:
        part = state.admit_unit(self.part)
        unit = state.admit_unit(self.unit)
        if part is unit:
            return
        hold_back(state, self.staying)
        arrive(state, unit, at)
        if unit.origin == Origin.SPLIT and part.origin != Origin.SPLIT:
            # The company's own passport outlives its parts, whichever way the crews
            # walked.
            move_passport(
                state, part, at, unit.place, unit_depth(state, unit), unit.task
            )
            part, unit = unit, part
        for person in state.crew(part):
            if person.apart or not person.place:
                seat(state, person, unit)
                person.apart = person.apart or Apart.GONE
            else:
                join_passport(state, person, unit, at)
        dissolve(part, unit, at)
        settle_dispute(state, unit)


class RejoinCrew(Command):
    part: UnitId
    unit: UnitId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            ()
            if state.unit(self.unit).inside
            else gains_of(spoken_for(state, self.part), *LEAVING)
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        part = state.admit_unit(self.part)
        unit = state.admit_unit(self.unit)
        if unit.id not in [other.id for other in family(state, part)]:
            raise Refused(f"{part.name} was not split from {unit.name}.")
        if unit.status != ON_SCENE:
            raise Refused(
                f"{unit.name} is not on scene. "
                f"Mark it arrived again, or release {part.name}."
            )
        staying = held_riders(draft, part) if unit.place != part.place else ()
        draft.say(f"{part.name} rejoins {unit.name}")
        check_leaving_rehab(
            draft,
            [each for each in state.riders(part) if each.id not in staying],
            unit.place,
        )
        draft.mention(part.id)
        draft.record(CrewRejoined(part.id, unit.id, staying))
        if staying:
            draft.warn(
                f"held in {state.settings.rehab_name}: "
                f"{names_of(state, state.admit_tags(staying))}"
            )
