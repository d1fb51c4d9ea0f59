"""Which units Find lights up."""

from parboard.domain.accountability.teams import team_key
from parboard.domain.model.names import unit_key
from parboard.domain.model.spelling import starts_a_word
from parboard.domain.model.state import State, Unit


def unit_is_sought(state: State, unit: Unit, typed: str) -> bool:
    """By its name, any name that it had, or its team."""
    merged = [each for each in state.units.values() if each.merged_into and state.unit(each.id).id == unit.id]
    names = [name for each in (unit, *merged) for name in (each.name, *each.former_names)]
    key = unit_key(typed, state.settings)
    if any(starts_a_word(typed, name) or unit_key(name, state.settings) == key for name in names):
        return True
    return bool(unit.team) and team_key(unit.team) == team_key(typed)
