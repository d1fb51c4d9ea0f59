"""`casualty_rescues` for NERIS: an entry for each person, with only what the board knows of them.

NERIS takes a Mayday only together with how its caller got out. The board does not record that, so it gives none.
"""

from itertools import pairwise
from typing import Any

from parboard.domain.accountability.floors import floor_of
from parboard.domain.model.ids import PersonId
from parboard.domain.model.records import Injury, Victim
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import InjuryKind, Origin, VictimStatus
from parboard.domain.search.victims import victims

# Someone who was only reported, or turned up elsewhere, may never have been there.
_SEEN = (VictimStatus.LOCATED, VictimStatus.OUT, VictimStatus.HANDED_OVER, VictimStatus.DECEASED)
_INSIDE = (VictimStatus.REPORTED, VictimStatus.LOCATED)


def _company(state: State, unit: Unit) -> Unit:
    """A split crew is not among the unit responses."""
    return _company(state, state.unit(unit.parent)) if unit.origin == Origin.SPLIT and unit.parent else unit


def _is_a_fire_crew(state: State, unit: Unit) -> bool:
    """A unit of no known kind could be the police."""
    company = _company(state, unit)
    if company.origin == Origin.COMPANY:
        return bool(company.kind) and company.kind not in state.settings.ambulance_kinds
    return company.origin == Origin.TEAM


def _was_rescued(state: State, victim: Victim) -> bool:
    """Whether a named fire crew brought them out from a floor of the building."""
    for before, step in pairwise(victim.steps):
        was_in_the_building = before.status in _INSIDE and floor_of(state.settings, before.place) is not None
        is_brought_out = step.status == VictimStatus.OUT and bool(step.crew)
        if was_in_the_building and is_brought_out and _is_a_fire_crew(state, state.unit(step.crew)):
            return True
    return False


def _victim(state: State, victim: Victim) -> dict[str, Any]:
    entry: dict[str, Any] = {"type": "NONFF"}
    if victim.status == VictimStatus.DECEASED:
        entry["casualty"] = {"injury_or_noninjury": {"type": "INJURED_FATAL"}}
    if _was_rescued(state, victim):
        rescue = {"type": "RESCUED_BY_FIREFIGHTER", "removal_or_nonremoval": {"type": "REMOVAL_FROM_STRUCTURE"}}
        entry["rescue"] = {"ffrescue_or_nonffrescue": rescue}
    return entry


def _injured(state: State, injury: Injury) -> dict[str, Any]:
    person = state.tags([injury.person])[0]
    hurt: dict[str, Any] = {"type": "INJURED_NONFATAL"}
    if state.home_of(person).origin == Origin.PASS:
        return {"type": "NONFF", "casualty": {"injury_or_noninjury": hurt}}
    unit = _company(state, state.unit(injury.unit or person.home))
    hurt["ff_injury_details"] = {"reported_unit_id": unit.name}
    rank = {"rank": person.rider.rank} if person.rider.rank else {}
    return {"type": "FF", **rank, "casualty": {"injury_or_noninjury": hurt}}


def casualty_rescues(state: State) -> list[dict[str, Any]]:
    seen = [victim for victim in victims(state) if any(step.status in _SEEN for step in victim.steps)]
    first_injuries: dict[PersonId, Injury] = {}
    for injury in state.injuries.values():
        # An exposure is not known to have hurt anyone.
        if injury.kind == InjuryKind.INJURY:
            first_injuries.setdefault(state.tags([injury.person])[0].id, injury)
    return [*(_victim(state, each) for each in seen), *(_injured(state, each) for each in first_injuries.values())]
