"""Splitting and rejoining crews, and merging two passports that were one unit all along (TAG-4)."""

from string import ascii_uppercase

from parboard.domain.accountability.assignments import check_leaving_rehab, dissolve, movable
from parboard.domain.accountability.crews import same_name, settle_dispute
from parboard.domain.accountability.movement import (
    arrive,
    join_passport,
    move_passport,
    post,
    put,
    rejoin_if_together,
    retime,
    seat,
    take_off,
    unseat,
)
from parboard.domain.accountability.units import family, held_riders, hold_back, introduce_unit, with_count
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import find_unit, full_name, names_of
from parboard.domain.model.state import ON_SCENE, Person, State, Unit


class CrewSplit(Event, stored_as="crew_split"):
    unit: str
    part: str
    people: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        state.admit_unit(self.part)
        part = state.units[self.part]
        if part is unit:
            return
        part.merged_into = ""
        arrive(state, unit, at)
        if not part.crew:
            post(part, at, ON_SCENE, unit.place, unit.task)
            part.inside, part.cleared_at, part.arrived_at = unit.inside, None, part.arrived_at or at
        for person in state.admit_tags(self.people):
            if person.unit:
                seat(state, person, part)
                # Splitting is bookkeeping: it moves nobody.
                if person.place and (person.place, person.inside) != (part.place, part.inside):
                    person.apart = person.apart or "detached"
                if person.place:
                    put(state, person, at, person.place, person.inside, person.task)
                else:
                    person.apart = "gone"
        settle_dispute(state, unit, *state.admit_tags(self.people))


class SplitCrew(Command):
    unit: str
    people: tuple[str, ...]
    name: str = ""

    def decide(self, draft: Draft) -> None:
        state, unit = draft.state, draft.state.admit_unit(self.unit)
        people = [movable(draft, state.admit_person(person)) for person in dict.fromkeys(self.people)]
        for person in people:
            if person.unit != unit.id:
                raise Refused(f"{full_name(state, person)} is not on {unit.name}.")
        if not 0 < len(people) < len(unit.crew):
            raise Refused(f"A split takes some of {unit.name} and leaves some.")
        root = state.admit_unit(unit.parent or unit.id)
        free = (name for letter in ascii_uppercase[1:] if not _in_use(state, name := f"{root.name}{letter}"))
        name = self.name or next(free, "")
        if _in_use(state, name):
            raise Refused(f"{name} is already on this incident. Choose another name for the split crew.")
        earlier = (each for each in state.units.values() if each.parent == root.id and each.name == name)
        part = next(earlier, None) or introduce_unit(
            draft, name, kind=unit.kind, agency=unit.agency, origin="split", parent=root.id
        )
        sentence = f"{unit.name} split as {part.name}: {names_of(state, people)}"
        draft.record(CrewSplit(unit.id, part.id, ids(people)), sentence)
        draft.mention(part.id)


def _in_use(state: State, name: str) -> bool:
    """The name of a crew that has rejoined is free again."""
    unit = find_unit(state, name, follow=False)
    return unit is not None and not unit.merged_into


class CrewRejoined(Event, stored_as="crew_rejoined"):
    part: str
    unit: str
    staying: tuple[str, ...] = ()

    def apply(self, state: State, at: float) -> None:
        part, unit = state.admit_unit(self.part), state.admit_unit(self.unit)
        if part is unit:
            return
        hold_back(state, self.staying)
        arrive(state, unit, at)
        if unit.origin == "split" and part.origin != "split":
            # The company's own passport outlives its parts, whichever way the crews walked.
            move_passport(state, part, at, unit.place, unit.inside, unit.task)
            part, unit = unit, part
        for person in state.crew(part):
            if person.apart or not person.place:
                seat(state, person, unit)
                person.apart = person.apart or "gone"
            else:
                join_passport(state, person, unit, at)
        dissolve(part, unit, at)
        settle_dispute(state, unit)


class RejoinCrew(Command):
    part: str
    unit: str

    def decide(self, draft: Draft) -> None:
        state = draft.state
        part, unit = state.admit_unit(self.part), state.admit_unit(self.unit)
        if unit.id not in [other.id for other in family(state, part)]:
            raise Refused(f"{part.name} was not split from {unit.name}.")
        if unit.status != ON_SCENE:
            raise Refused(f"{unit.name} is not on scene. Mark it arrived again, or release {part.name}.")
        staying = held_riders(draft, part) if unit.place != part.place else ()
        draft.say(f"{part.name} rejoins {unit.name}")
        check_leaving_rehab(draft, [each for each in state.riders(part) if each.id not in staying], unit.place)
        draft.mention(part.id)
        draft.record(CrewRejoined(part.id, unit.id, staying))
        if staying:
            draft.say(f"held in {state.settings.rehab_name}: {names_of(state, state.admit_tags(staying))}")


class UnitsMerged(Event, stored_as="units_merged"):
    duplicate: str
    unit: str
    twins: tuple[tuple[str, str], ...] = ()
    staying: tuple[str, ...] = ()

    def apply(self, state: State, at: float) -> None:
        duplicate, unit = state.admit_unit(self.duplicate), state.admit_unit(self.unit)
        if duplicate is unit:
            return
        # A crew that either passport shows inside is inside; otherwise the later word stands.
        lead = max(unit, duplicate, key=lambda each: (each.inside, bool(each.place), each.since))
        place, inside, task, since = lead.place, lead.inside, lead.task, lead.since
        hold_back(state, self.staying)
        pairs = [(state.admit_person(dropped), state.admit_person(kept)) for dropped, kept in self.twins]
        pairs = [(dropped, kept) for dropped, kept in pairs if dropped.unit and kept.unit and dropped is not kept]
        for dropped, kept in pairs:
            _absorb(kept, dropped, at)
        for dropped, kept in pairs:
            dropped.asked, dropped.missing_since = False, None
            take_off(state, dropped, at)
            unseat(state, dropped)
            dropped.successors += (kept.id,)
        for person in state.crew(duplicate):
            seat(state, person, unit)
        for name in ("dispatched_at", "arrived_at"):
            times = [time for time in (getattr(unit, name), getattr(duplicate, name)) if time is not None]
            setattr(unit, name, min(times, default=None))
        dissolve(duplicate, unit, at)
        if place:
            move_passport(state, unit, at, place, inside, task)
            for person in state.crew(unit):
                if person.apart == "held":
                    rejoin_if_together(state, person)
            unit.since, unit.arrival_count = since, unit.arrival_count or duplicate.arrival_count
        for person in state.crew(unit):
            retime(state, person, at)


def _absorb(kept: Person, dropped: Person, at: float) -> None:
    """The surviving tag takes the worse of everything."""
    kept.air = max(kept.air, dropped.air, key=lambda clock: clock.read(at))
    kept.cylinders_spent = max(kept.cylinders_spent, dropped.cylinders_spent)
    kept.asked, kept.maydays = kept.asked or dropped.asked, kept.maydays + dropped.maydays
    kept.flagged = kept.flagged or dropped.flagged
    kept.readings = tuple(sorted(kept.readings + dropped.readings, key=lambda reading: reading.at))
    kept.care = tuple(sorted(kept.care + dropped.care, key=lambda care: care.at))
    if dropped.apart and dropped.place and not kept.missing:
        kept.place, kept.inside, kept.apart = dropped.place, dropped.inside, dropped.apart
        kept.missing_since, kept.visits = dropped.missing_since, dropped.visits


class MergeUnits(Command):
    """One unit was entered under two names. Its tags are paired, by name where they have one, and counted once."""

    duplicate: str
    unit: str

    def decide(self, draft: Draft) -> None:
        state = draft.state
        duplicate, unit = state.admit_unit(self.duplicate), state.admit_unit(self.unit)
        if duplicate is unit:
            raise Refused(f"That is already {unit.name}.")
        if unit.id in [other.id for other in family(state, duplicate)]:
            draft.run(RejoinCrew(duplicate.id, unit.id))
            return
        draft.mention(duplicate.id)
        staying = held_riders(draft, duplicate) + held_riders(draft, unit) if unit.place != duplicate.place else ()
        draft.record(UnitsMerged(duplicate.id, unit.id, _twins(state, duplicate, unit), staying))
        draft.say(f"{duplicate.name} merged into {with_count(state, unit)}")


def _twins(state: State, duplicate: Unit, unit: Unit) -> tuple[tuple[str, str], ...]:
    """Pairs of (dropped, kept). A named tag outlives an unnamed one, and any tag outlives a stand-in."""
    pairs: list[tuple[str, str]] = []
    extra, own = state.crew(duplicate), state.crew(unit)
    for unknown, known in ((extra, own), (own, extra)):
        if len(unknown) == 1 and unknown[0].stand_in and any(each.seat for each in known):
            return tuple((unknown[0].id, each.id) for each in known if each.apart in ("", "missing"))
    for by_name in (True, False):
        for one in list(extra):
            fits = (
                other
                for other in own
                if (same_name(one.rider, other.rider) if by_name else not (one.rider.last and other.rider.last))
            )
            if other := next(fits, None):
                dropped, kept = sorted((one, other), key=lambda each: (bool(each.rider.last), not each.stand_in))
                pairs.append((dropped.id, kept.id))
                extra = [each for each in extra if each is not one]
                own = [each for each in own if each is not other]
    return tuple(pairs)
