"""`casualty_rescues` for NERIS: an entry for each person, with only what the board
knows of them.

NERIS takes a Mayday only together with how its caller got out. One whose outcome was
not given is left out.
"""

from itertools import pairwise
from math import inf
from typing import Any

from parboard.domain.accountability.floors import floor_of
from parboard.domain.model.ids import PersonId
from parboard.domain.model.person import Person
from parboard.domain.model.records import Injury, Mayday, Victim
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import InjuryKind, MaydayOutcome, Origin, VictimStatus
from parboard.domain.safety.deploying import deploys_rit
from parboard.domain.safety.mayday import everyone_named
from parboard.domain.search.victims import victims
from parboard.reports.neris_incident import other_service

# Someone who was only reported, or turned up elsewhere, may never have been there.
_SEEN = (
    VictimStatus.LOCATED,
    VictimStatus.OUT,
    VictimStatus.HANDED_OVER,
    VictimStatus.DECEASED,
)
_INSIDE = (VictimStatus.REPORTED, VictimStatus.LOCATED)
# The board does not know whether a rescue was a removal, an extrication or a
# disentanglement.
_SOME_RESCUE = {"type": "OTHER"}
_MAYDAY_RESCUES: dict[str, dict[str, Any]] = {
    MaydayOutcome.RIT: {
        "type": "RESCUED_BY_FF_RIT",
        "removal_or_nonremoval": _SOME_RESCUE,
    },
    MaydayOutcome.OTHER_CREW: {
        "type": "RESCUED_BY_FIREFIGHTER",
        "removal_or_nonremoval": _SOME_RESCUE,
    },
    MaydayOutcome.ALONE: {"type": "SELF_EVACUATION"},
    MaydayOutcome.NONE_NEEDED: {"type": "NO_RESCUE_NEEDED"},
}


def _company(state: State, unit: Unit) -> Unit:
    """A split crew is not among the unit responses."""
    return (
        _company(state, state.unit(unit.parent))
        if unit.origin == Origin.SPLIT and unit.parent
        else unit
    )


def _is_a_fire_crew(state: State, unit: Unit) -> bool:
    """A unit of no known kind could be the police."""
    company = _company(state, unit)
    if company.origin == Origin.COMPANY and not other_service(state, company):
        return bool(company.kind) and company.kind not in state.settings.ambulance_kinds
    return company.origin == Origin.TEAM


def _was_rescued(state: State, victim: Victim) -> bool:
    """Whether a named fire crew brought them out from a floor of the building."""
    for before, step in pairwise(victim.steps):
        was_in_the_building = (
            before.status in _INSIDE
            and floor_of(state.settings, before.place) is not None
        )
        is_brought_out = step.status == VictimStatus.OUT and bool(step.crew)
        if (
            was_in_the_building
            and is_brought_out
            and _is_a_fire_crew(state, state.unit(step.crew))
        ):
            return True
    return False


def _victim(state: State, victim: Victim) -> dict[str, Any]:
    entry: dict[str, Any] = {"type": "NONFF"}
    if victim.status == VictimStatus.DECEASED:
        entry["casualty"] = {"injury_or_noninjury": {"type": "INJURED_FATAL"}}
    if _was_rescued(state, victim):
        rescue = {
            "type": "RESCUED_BY_FIREFIGHTER",
            "removal_or_nonremoval": {"type": "REMOVAL_FROM_STRUCTURE"},
        }
        entry["rescue"] = {"ffrescue_or_nonffrescue": rescue}
    return entry


def _is_a_visitor(state: State, person: Person) -> bool:
    home = state.unit(person.home)
    return state.home_of(person).origin == Origin.PASS or bool(
        other_service(state, _company(state, home))
    )


def _who(state: State, person: Person) -> dict[str, Any]:
    if _is_a_visitor(state, person):
        return {"type": "NONFF"}
    return (
        {"type": "FF", "rank": person.rider.rank}
        if person.rider.rank
        else {"type": "FF"}
    )


def _casualty(state: State, person: Person, injury: Injury) -> dict[str, Any]:
    hurt: dict[str, Any] = {"type": "INJURED_NONFATAL"}
    if not _is_a_visitor(state, person):
        hurt["ff_injury_details"] = {
            "reported_unit_id": _company(
                state, state.unit(injury.unit or person.home)
            ).name
        }
    return {"injury_or_noninjury": hurt}


def _rit_was_sent(state: State, mayday: Mayday) -> bool:
    """While the Mayday stood, someone went from RIT into the hazard zone, or the step
    was marked done.
    """
    moves = (
        pair for person in state.people.values() for pair in pairwise(person.trail)
    )
    return any(map(deploys_rit, mayday.steps)) or any(
        before.place == state.settings.rit_name
        and after.inside
        and mayday.called <= after.at <= (mayday.cleared or inf)
        for before, after in moves
    )


def _mayday_rescue(state: State, mayday: Mayday) -> dict[str, Any]:
    called: dict[str, Any] = {"mayday": True}
    if mayday.outcome == MaydayOutcome.RIT or _rit_was_sent(state, mayday):
        called["rit_activated"] = True
    return {
        "mayday": called,
        "ffrescue_or_nonffrescue": _MAYDAY_RESCUES[mayday.outcome],
    }


def _members(state: State) -> list[dict[str, Any]]:
    """One entry for each, with their first injury and their first Mayday."""
    entries: dict[PersonId, dict[str, Any]] = {}
    for injury in state.injuries.values():
        # An exposure is not known to have hurt anyone.
        if injury.kind == InjuryKind.INJURY:
            person = state.tags([injury.person])[0]
            entry = entries.setdefault(person.id, _who(state, person))
            entry.setdefault("casualty", _casualty(state, person, injury))
    for mayday in state.maydays.values():
        for person in everyone_named(state, mayday) if mayday.outcome else ():
            if not _is_a_visitor(state, person):
                entries.setdefault(person.id, _who(state, person)).setdefault(
                    "rescue", _mayday_rescue(state, mayday)
                )
    return list(entries.values())


def casualty_rescues(state: State) -> list[dict[str, Any]]:
    seen = [
        victim
        for victim in victims(state)
        if any(step.status in _SEEN for step in victim.steps)
    ]
    return [*(_victim(state, each) for each in seen), *_members(state)]
