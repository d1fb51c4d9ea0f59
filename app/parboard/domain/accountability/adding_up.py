"""Two records of one person become one, which takes the worse of each (AIR-3)."""

from dataclasses import replace
from operator import attrgetter
from typing import Any

from parboard.domain.accountability.clocks import cylinder_size
from parboard.domain.model.fates import Aspect, Merge
from parboard.domain.model.person import FATES, Person
from parboard.domain.model.state import State


def lower_pressure(one: int | None, other: int | None) -> int | None:
    return min((psi for psi in (one, other) if psi is not None), default=None)


def _merged(how: Merge, own: Any, other: Any, at: float) -> Any:
    match how:
        case Merge.EITHER:
            return own or other
        case Merge.THE_GREATER:
            return max(own, other)
        case Merge.THE_LOWER:
            return lower_pressure(own, other)
        case Merge.THE_SUM:
            return own.added_to(other, at)
        case Merge.BOTH:
            return own + other
        case Merge.BOTH_BY_TIME:
            return tuple(sorted(own + other, key=attrgetter("at")))
        case Merge.ITS_OWN | Merge.WITH_THE_PLACE | Merge.BY_RULE:
            return own


def add_up(aspect: Aspect, kept: Person, other: Person, at: float) -> None:
    """Merges each field of that aspect as `Person` declares."""
    for name, fate in FATES.items():
        if fate.aspect == aspect:
            setattr(
                kept,
                name,
                _merged(fate.merge, getattr(kept, name), getattr(other, name), at),
            )


def add_up_air(
    kept: Person, other: Person, at: float, answers_carry: bool = True
) -> None:
    """Adds up the air of two tags that are one person, who had one cylinder.

    The clock in each tag's `doubt`, which is used if they turn out never to have left
    the hazard zone (PAR-5), gains the other tag's time too. With `answers_carry`, a
    later answer for either tag ends the other's doubt.
    """
    doubts = [
        doubt._replace(air=doubt.air.started(doubt.at).added_to(twin.air, at))
        for person, twin in ((kept, other), (other, kept))
        if (doubt := person.doubt)
        and not (answers_carry and twin.confirmed and twin.confirmed.at > doubt.at)
    ]
    kept.doubt = max(doubts, key=lambda doubt: doubt.air.read(at), default=None)
    add_up(Aspect.AIR, kept, other, at)
    if other.gauge and other.gauge[-1].psi == kept.pressure:
        kept.gauge = other.gauge


def _add_up_rest(kept: Person, other: Person, at: float) -> None:
    """A high pulse is judged by the visit that it was taken in, so that visit must not
    be lost.
    """
    if kept.visit and other.visit:
        entered = min(kept.visit.entered, other.visit.entered)
        kept.visits = (*kept.visits[:-1], kept.visit._replace(entered=entered))
    elif other.flagged and not kept.visit:
        ended = [
            each._replace(left=at, outcome="back to work")
            if each.left is None
            else each
            for each in other.visits
        ]
        kept.visits = tuple(
            sorted((*kept.visits, *ended), key=lambda visit: visit.entered)
        )


def keep_open_questions(kept: Person, other: Person, at: float) -> None:
    add_up(Aspect.QUESTIONS, kept, other, at)
    if kept.disputed_count is None and kept.left_out_of_count is None:
        kept.disputed_count, kept.disputed_by = other.disputed_count, other.disputed_by
        kept.left_out_of_count = other.left_out_of_count


def add_up_everything(
    state: State, kept: Person, other: Person, at: float, answers_carry: bool
) -> None:
    add_up_air(kept, other, at, answers_carry)
    add_up(Aspect.WORK, kept, other, at)
    _add_up_rest(kept, other, at)
    keep_open_questions(kept, other, at)
    add_up(Aspect.RECORD, kept, other, at)
    if kept.found_at is None:
        kept.found_at = other.found_at
    if other.inside:
        kept.off_air = kept.off_air and other.off_air
        kept.maybe_inside_since = _merged_maybe_inside_since(kept, other)
    if state.rules.keeps_air_used:
        kept.cylinder_minutes = min(
            kept, other, key=lambda each: int(cylinder_size(state, each))
        ).cylinder_minutes
    if state.rules.watches_the_unqualified and not other.rider.qualified:
        kept.rider = replace(kept.rider, qualified=False)


def _merged_maybe_inside_since(kept: Person, other: Person) -> float | None:
    if not other.maybe_inside or (kept.inside and not kept.maybe_inside):
        return None
    return kept.maybe_inside_since


def stand_where_the_other_did(kept: Person, other: Person) -> None:
    for name, fate in FATES.items():
        if fate.merge == Merge.WITH_THE_PLACE:
            setattr(kept, name, getattr(other, name))
