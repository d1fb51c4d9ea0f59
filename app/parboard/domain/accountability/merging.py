"""Merging two passports that were one unit all along (TAG-4, AIR-3)."""

from collections.abc import Iterable
from math import inf

from parboard.domain.accountability.adding_up import (
    add_up,
    add_up_air,
    add_up_everything,
    stand_where_the_other_did,
)
from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.hints import Depth, depth_of
from parboard.domain.accountability.joining import dissolve
from parboard.domain.accountability.matching import abbreviates, same_name
from parboard.domain.accountability.movement import (
    move_passport,
    rejoin_if_together,
    seat,
    send,
    take_off,
    unit_depth,
    unseat,
)
from parboard.domain.accountability.presumption import presume_inside
from parboard.domain.accountability.splits import RejoinCrew
from parboard.domain.accountability.units import (
    family,
    held_riders,
    hold_back,
    with_count,
)
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.copying import clone
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasUnit
from parboard.domain.model.evidence import earliest_doubt
from parboard.domain.model.fates import Aspect
from parboard.domain.model.gains import Gain, Way, gains_of
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.records import Tour
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import Apart


class UnitsMerged(Event, HasUnit, stored_as="units_merged"):
    duplicate: UnitId
    unit: UnitId
    twins: tuple[tuple[PersonId, PersonId], ...] = ()
    staying: tuple[PersonId, ...] = ()

    def lead(self, state: State, unit: Unit, duplicate: Unit) -> Unit:
        """The unit whose place the merged unit takes.

        That is the one inside, if either is; otherwise the one that was moved last.
        """
        return max(
            unit,
            duplicate,
            key=lambda each: (each.inside, bool(each.place), each.since),
        )

    def apply(self, state: State, at: float) -> None:
        duplicate = state.admit_unit(self.duplicate)
        unit = state.admit_unit(self.unit)
        if duplicate is unit:
            return
        lead = self.lead(state, unit, duplicate)
        place, task, since = lead.place, lead.task, lead.since
        depth = (
            max(unit_depth(state, unit), unit_depth(state, duplicate))
            if lead.inside
            else Depth.OUTSIDE
        )
        hold_back(state, self.staying)
        pairs = [
            (state.admit_person(dropped), state.admit_person(kept))
            for dropped, kept in self.twins
        ]
        pairs = [
            (dropped, kept)
            for dropped, kept in pairs
            if dropped.unit and kept.unit and dropped is not kept
        ]
        paired = {person.id for pair in pairs for person in pair}
        # PAR-4: a count of two does not say which two of three it covered.
        same_size = paired.issuperset(ids(state.riders(unit) + state.riders(duplicate)))
        if state.rules.adds_up_records:
            _share_air(state, unit, duplicate, paired, at)
        for dropped, kept in pairs:
            absorb(state, kept, dropped, at, answers_carry=same_size)
        for dropped, kept in pairs:
            retire(state, dropped, kept, at)
        for person in state.crew(duplicate):
            seat(state, person, unit)
        for name in ("dispatched_at", "arrived_at"):
            times = [
                time
                for time in (getattr(unit, name), getattr(duplicate, name))
                if time is not None
            ]
            setattr(unit, name, min(times, default=None))
        tours = min(
            unit.tours,
            duplicate.tours,
            key=lambda tours: tours[0].began if tours else inf,
        )
        dissolve(duplicate, unit, at)
        if place:
            move_passport(state, unit, at, place, depth, task)
            if len(unit.tours) == 1:
                unit.tours = (Tour(tours[0].began),)
            for person in state.crew(unit):
                if person.apart == Apart.HELD:
                    rejoin_if_together(state, person)
            unit.since = since
            unit.arrival_count = unit.arrival_count or duplicate.arrival_count
        for person in state.crew(unit):
            retime(state, person, at)
            presume_inside(state, person, at)


class MergeUnits(Command):
    """One unit was entered under two names.

    Its tags are paired, by name where they have one, and counted once.
    """

    duplicate: UnitId
    unit: UnitId

    def event(self, merged: UnitsMerged) -> UnitsMerged:
        return merged

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        duplicate = state.unit(self.duplicate)
        unit = state.unit(self.unit)
        if unit.id in [other.id for other in family(state, duplicate)]:
            return _rejoining(duplicate, unit).may_make_safer(state)
        # An answer from either tag was given by the one person.
        people = state.crew(duplicate) + state.crew(unit)
        # If both are outside, the merged unit goes to the later place. Like any move,
        # that can stop an air clock or end a hold.
        outside = [person for person in people if not person.inside]
        return gains_of(people, Way.CONFIRMED) + gains_of(
            outside, Way.OFF_AIR, Way.NO_LONGER_HELD
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        duplicate = state.admit_unit(self.duplicate)
        unit = state.admit_unit(self.unit)
        if duplicate is unit:
            raise Refused(f"That is already {unit.name}.")
        if unit.id in [other.id for other in family(state, duplicate)]:
            draft.run(_rejoining(duplicate, unit))
            return
        draft.mention(duplicate.id)
        staying = (
            held_riders(draft, duplicate) + held_riders(draft, unit)
            if unit.place != duplicate.place
            else ()
        )
        draft.record(
            self.event(
                UnitsMerged(
                    duplicate.id, unit.id, _twins(state, duplicate, unit), staying
                )
            )
        )
        draft.say(f"{duplicate.name} merged into {with_count(state, unit)}")


def _rejoining(duplicate: Unit, unit: Unit) -> RejoinCrew:
    """A merge says nothing of where they met, so the part that is inside
    stays there.
    """
    if duplicate.inside and not unit.inside and unit.place:
        return RejoinCrew(unit.id, duplicate.id)
    return RejoinCrew(duplicate.id, unit.id)


def _one_is_unnamed(one: Rider, other: Rider) -> bool:
    return not (one.last and other.last)


def _have_gone(*people: Person) -> int:
    return sum(person.apart == Apart.GONE for person in people)


def _twins(
    state: State, duplicate: Unit, unit: Unit
) -> tuple[tuple[PersonId, PersonId], ...]:
    """Pairs of (dropped, kept).

    The fuller name outlives the other, and any tag outlives a stand-in.
    """
    pairs: list[tuple[PersonId, PersonId]] = []
    extra = state.crew(duplicate)
    own = state.crew(unit)
    for unknown, known in ((extra, own), (own, extra)):
        if (
            len(unknown) == 1
            and unknown[0].stand_in
            and any(each.seat for each in known)
        ):
            return tuple(
                (unknown[0].id, each.id)
                for each in known
                if each.apart in (Apart.NO, Apart.MISSING)
            )
    for alike in (same_name, abbreviates, _one_is_unnamed):
        for one in list(extra):
            # An unnamed tag on scene is not someone who has gone home.
            fitting = (
                own
                if alike is not _one_is_unnamed
                else [each for each in own if _have_gone(one, each) != 1]
            )
            if other := next(
                (other for other in fitting if alike(one.rider, other.rider)), None
            ):
                dropped, kept = sorted(
                    (one, other),
                    key=lambda each: (len(each.rider.name), not each.stand_in),
                )
                pairs.append((dropped.id, kept.id))
                extra = [each for each in extra if each is not one]
                own = [each for each in own if each is not other]
    return tuple(pairs)


def absorb(
    state: State, kept: Person, dropped: Person, at: float, answers_carry: bool = True
) -> None:
    """The surviving tag takes the worse of everything."""
    if state.rules.adds_up_records:
        add_up_everything(state, kept, dropped, at, answers_carry)
    else:
        kept.doubt = earliest_doubt((kept, dropped))
        kept.air = max(kept.air, dropped.air, key=lambda clock: clock.read(at))
        add_up(Aspect.RECORD, kept, dropped, at)
    if _stands_where_dropped_did(state, kept, dropped):
        stand_where_the_other_did(kept, dropped)
    elif state.rules.merges_inward and kept.apart and _is_deeper(dropped, kept):
        kept.carried_to = None
        send(state, kept, at, dropped.place, depth_of([dropped]), dropped.task)
        kept.apart = Apart.MISSING if kept.missing or dropped.missing else Apart.NO
        kept.missing_since = kept.missing_since or dropped.missing_since
    elif dropped.missing and state.rules.adds_up_records:
        kept.missing_since = kept.missing_since or dropped.missing_since
        kept.apart = kept.apart or Apart.MISSING


def _is_deeper(one: Person, other: Person) -> bool:
    return (one.inside, bool(one.place)) > (other.inside, bool(other.place))


def _stands_where_dropped_did(state: State, kept: Person, dropped: Person) -> bool:
    if not (dropped.apart and dropped.place):
        return False
    if not state.rules.adds_up_records:
        return not kept.missing
    return (dropped.inside, dropped.missing) >= (kept.inside, kept.missing) and (
        dropped.missing or not kept.missing
    )


def retire(state: State, dropped: Person, kept: Person, at: float) -> None:
    dropped.asked, dropped.missing_since, dropped.doubt = False, None, None
    evacuation = state.evacuation
    take_off(state, dropped, at)
    # Nobody has left the scene, so no new PAR is owed.
    state.evacuation = evacuation
    unseat(state, dropped)
    dropped.successors += (kept.id,)


def _share_air(
    state: State, one: Unit, other: Unit, paired: set[PersonId], at: float
) -> None:
    """A tag that only one passport had was with the unit all along, so it has the
    other's time on air too.
    """
    worst = [
        max(state.riders(unit), key=lambda each: each.air.read(at), default=None)
        for unit in (other, one)
    ]
    models = [person and clone(person) for person in worst]
    for unit, model in zip((one, other), models, strict=True):
        for person in state.riders(unit):
            if model and person.id not in paired:
                add_up_air(person, model, at, answers_carry=False)
