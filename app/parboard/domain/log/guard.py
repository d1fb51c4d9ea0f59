"""TAG-6, MAYDAY-4 and CMD-10 by whatever route: the board before an entry is compared
with the board after it.
"""

from parboard.domain.accountability.movement import at_risk
from parboard.domain.ics.termination import loose_ends
from parboard.domain.log.amendments import reopenings
from parboard.domain.log.journal import Journal
from parboard.domain.model.change import ids
from parboard.domain.model.copying import not_shared
from parboard.domain.model.names import full_name, names_of
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.words import joined, listed
from parboard.domain.safety.mayday import why_still_open
from parboard.domain.safety.unaccounted import unaccounted_for
from parboard.domain.search.victims import unresolved, victims_named


def _was_misnamed(before: State, after: State, person: Person) -> bool:
    def times(state: State) -> int:
        return sum(
            mayday.misnamed.count(person.id) for mayday in state.maydays.values()
        )

    return times(after) > times(before)


def _concern(
    before: State, after: State, person: Person, now: float, corrected: bool
) -> str:
    later = after.people.get(person.id)
    if later is None:
        return at_risk(before, person, now) if person.place else ""
    is_no_longer_sought = later.place and person.missing and not later.missing
    if is_no_longer_sought and (
        corrected or not (later.found_at or _was_misnamed(before, after, person))
    ):
        return "missing, and has not been found by name"
    was_merged_already = bool(person.successors) and not person.place
    if was_merged_already and all(each.place for each in after.tags([later.id])):
        return ""  # The tag that took its place now shows the danger.
    if later.risky_exits > person.risky_exits:
        return (
            at_risk(before, person, now) or "would have left the board unaccounted for"
        )
    taken_over = (
        person.stand_in
        and later.successors
        and all(each.place for each in after.tags([later.id]))
    )
    if person.place and not later.place and not taken_over:
        # If an entry took them off, it was checked for risk at its own time, and
        # `risky_exits` above has the result.
        released = bool(later.trail) and not later.trail[-1].place
        return (
            at_risk(before, person, now, released)
            if later.care == person.care or person.missing
            else ""
        )
    return ""


def people_at_risk(before: State, after: State, now: float, corrected: bool) -> str:
    """Names anyone who would leave the board unaccounted for, or stop being missing
    without being found.
    """
    concerns: dict[str, list[str]] = {}
    for person in not_shared(before.people, after.people):
        later = after.people.get(person.id)
        stays = (
            later
            and (later.place or not person.place)
            and later.risky_exits == person.risky_exits
        )
        if stays and person.missing_since is None:
            continue
        if concern := _concern(before, after, person, now, corrected):
            concerns.setdefault(concern, []).append(full_name(before, person))
    return " ".join(
        f"{listed(names, 6)}: {concern}." for concern, names in concerns.items()
    )


def missing_moved_out(before: State, after: State) -> str:
    """PAR-5: a late entry about something else must not quietly change
    where the search is.
    """
    lost_inside = [person for person in before.inside() if person.missing]
    moved = [
        each
        for each in after.tags(ids(lost_inside))
        if each.missing and not each.inside
    ]
    if not moved:
        return ""
    names = names_of(after, moved, 6)
    return f"{names}: missing, and would no longer be shown in the hazard zone."


def victims_dropped(before: State, after: State, corrected: bool) -> str:
    """VICTIM-2: only word of a victim resolves them.

    Taking back or retiming an entry is no such word.
    """
    dropped = []
    for victim in unresolved(before):
        later = after.victims.get(victim.id)
        if later is None or (corrected and not later.unresolved):
            dropped.append(victim)
    return (
        f"{victims_named(dropped)}: not out, accounted for or deceased."
        if dropped
        else ""
    )


def maydays_lost(before: State, after: State, now: float) -> str:
    limit = before.settings.mayday_withdraw_seconds
    return " ".join(
        f"Mayday {mayday.number} was called more than {limit} seconds ago."
        for mayday in before.maydays.values()
        if mayday.id not in after.maydays
        and now - min(mayday.called, mayday.pressed) > limit
    )


def maydays_closed(journal: Journal, after: State, now: float) -> str:
    """An undo, a correction or a late entry can leave an open Mayday cleared, without
    anyone clearing it today.
    """
    limit, objections = after.settings.mayday_withdraw_seconds, []
    for mayday in journal.state.open_maydays:
        later = after.maydays.get(mayday.id)
        if later is None or later.cleared is None:
            continue
        if mayday.reopened is None or later.reopened == mayday.reopened:
            objections.append(why_still_open(after, later))
        # As first entered: correcting its time does not make an old reopening free to
        # take back.
        elif now - min(mayday.reopened, reopenings(journal, mayday)[-1].at) > limit:
            objections.append(
                f"Mayday {mayday.number} was reopened more than {limit} seconds ago."
            )
    return joined(*objections, by=" ")


def evacuation_ended(before: State, after: State) -> str:
    """An evacuation's list is how the board shows who may be inside, so it is not
    dropped lightly.
    """
    if before.evacuation is None or after.evacuation is not None:
        return ""
    order = before.evacuation
    if order.places and any(
        each.ordered == order.ordered and each.all_out is not None
        for each in after.evacuations
    ):
        return ""  # Its own crews are out and counted, and it never stood for the rest.
    open_calls = (
        f"Mayday {each.number} is open."
        for each in after.open_maydays
        if why_still_open(after, each)
    )
    return joined(unaccounted_for(after), *open_calls, by=" ")


def left_open(before: State, after: State, now: float) -> str:
    """What a late entry or a correction would leave unresolved on a
    terminated incident.
    """
    if after.terminated is None:
        return ""
    known = loose_ends(before, now) if before.terminated is not None else []
    return " ".join(end for end in loose_ends(after, now) if end not in known)
