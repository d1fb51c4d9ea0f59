"""Two records of one person become one, which takes the worse of each (AIR-3)."""

from parboard.domain.model.state import Person


def lower_pressure(one: int | None, other: int | None) -> int | None:
    return min((psi for psi in (one, other) if psi is not None), default=None)


def add_up_air(kept: Person, other: Person, at: float, answers_carry: bool = True) -> None:
    """Their two clocks were one cylinder. So is what either would read if its owner never came out.

    With `answers_carry`, an answer for either tag ends the doubt that the other came out.
    """
    doubts = [
        doubt._replace(air=doubt.air.started(doubt.at).added_to(twin.air, at))
        for person, twin in ((kept, other), (other, kept))
        if (doubt := person.doubt) and not (answers_carry and twin.confirmed and twin.confirmed.at > doubt.at)
    ]
    kept.doubt = max(doubts, key=lambda doubt: doubt.air.read(at), default=None)
    kept.air = kept.air.added_to(other.air, at)
    kept.pressure = lower_pressure(kept.pressure, other.pressure)


def add_up_work(kept: Person, other: Person, at: float) -> None:
    kept.work = kept.work.added_to(other.work, at)
    kept.work_off_air = kept.work_off_air.added_to(other.work_off_air, at)
    kept.cycle_used = max(kept.cycle_used, other.cycle_used)


def add_up_rest(kept: Person, other: Person, at: float) -> None:
    """A high pulse is judged by the visit that it was taken in, so that visit must not be lost."""
    if kept.visit and other.visit:
        entered = min(kept.visit.entered, other.visit.entered)
        kept.visits = (*kept.visits[:-1], kept.visit._replace(entered=entered))
    elif other.flagged and not kept.visit:
        ended = [each._replace(left=at, outcome="back to work") if each.left is None else each for each in other.visits]
        kept.visits = tuple(sorted((*kept.visits, *ended), key=lambda visit: visit.entered))


def keep_open_questions(kept: Person, other: Person) -> None:
    kept.unanswered = max(kept.unanswered, other.unanswered)
    kept.ordered_out = kept.ordered_out or other.ordered_out
    kept.disputed_total = kept.disputed_total or other.disputed_total
    if kept.disputed_count is None and kept.left_out_of_count is None:
        kept.disputed_count, kept.disputed_by = other.disputed_count, other.disputed_by
        kept.left_out_of_count = other.left_out_of_count
