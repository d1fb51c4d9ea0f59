"""TAG-6 and MAYDAY-4 by whatever route: the board before an entry is compared with the board after it."""

from parboard.domain.names import full_name
from parboard.domain.par import is_unconfirmed
from parboard.domain.rehab import was_transported
from parboard.domain.state import Person, State
from parboard.domain.vitals import is_held
from parboard.domain.words import listed


def _concern(before: State, person: Person, now: float, transported: bool) -> str:
    if person.missing:
        return "missing"
    if person.inside:
        return "in the hazard zone"
    if is_unconfirmed(before, person):
        return "unconfirmed in the open PAR"
    # The ambulance is a hold's proper outcome.
    return f"held in {before.settings.rehab_name}" * (is_held(before, person, now) and not transported)


def people_at_risk(before: State, after: State, now: float) -> str:
    """Names anyone who would leave the board unaccounted for, or stop being missing without being found."""
    concerns: dict[str, list[str]] = {}
    for person in before.people.values():
        later = after.people.get(person.id)
        if not person.place or (later and later.place and (person.missing_since is None or later.missing)):
            continue
        if later and later.place:
            concern = "missing, and has not been found by name" * (later.found_at is None)
        elif later and person.stand_in and later.successors and all(each.place for each in after.tags([later.id])):
            continue
        else:
            concern = _concern(before, person, now, bool(later and was_transported(later)))
        if concern:
            concerns.setdefault(concern, []).append(full_name(before, person))
    return " ".join(f"{listed(names, 6)}: {concern}." for concern, names in concerns.items())


def maydays_lost(before: State, after: State, now: float) -> str:
    limit = before.settings.mayday_withdraw_seconds
    return " ".join(
        f"Mayday {mayday.number} was called more than {limit} seconds ago."
        for mayday in before.maydays.values()
        if mayday.id not in after.maydays and now - mayday.called > limit
    )
