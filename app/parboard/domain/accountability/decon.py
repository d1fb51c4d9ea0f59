"""A crew that comes from a Hot Zone stays on air through decon (AIR-3)."""

from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.words import folded

HOT_ZONES = ("Hot Zone", "Entry Group")
_WARM_ZONE = "Warm Zone"


def _is_decon(name: str) -> bool:
    return "decon" in folded(name)


def _has_decon(state: State) -> bool:
    planned = state.template.places if state.template else ()
    return any(map(_is_decon, (*state.places, *(card.name for card in planned))))


def goes_through_decon(state: State, person: Person, was: str, was_inside: bool) -> bool:
    """For a tag that has just been set down, from a Hot Zone or from decon."""
    if person.inside or not state.rules.keeps_air_used:
        return False
    if not (person.in_decon or was_inside or person.place != was):
        return False
    if person.place == state.settings.rehab_name:
        return False
    if _is_decon(person.place) or _is_decon(person.task):
        return True
    return person.place in (*HOT_ZONES, _WARM_ZONE) and _has_decon(state)
