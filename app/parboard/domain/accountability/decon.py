"""Who has yet to pass decon.

A crew that comes from a Hot Zone stays on air through it (AIR-3).
"""

from itertools import pairwise

from parboard.domain.model.glossary import place_meant
from parboard.domain.model.meanings import NamedPlace
from parboard.domain.model.person import Person
from parboard.domain.model.records import Stint
from parboard.domain.model.state import State
from parboard.domain.model.words import folded

HOT_ZONES = (NamedPlace.HOT_ZONE, "Entry Group")
# The tasks that are decon itself, as opposed to `waiting for decon`.
_WASHING = ("decon", "gross decon", "technical decon")


def _is_decon(state: State, name: str) -> bool:
    return "decon" in folded(place_meant(state.settings, name))


def _has_decon(state: State) -> bool:
    planned = state.template.places if state.template else ()
    return any(
        _is_decon(state, name)
        for name in (*state.places, *(card.name for card in planned))
    )


def goes_through_decon(
    state: State, person: Person, was: str, was_inside: bool
) -> bool:
    """Whether someone just moved from a Hot Zone, or from decon, is still in decon and
    so on air.
    """
    if person.inside or not state.rules.keeps_air_used:
        return False
    if not (person.in_decon or was_inside or person.place != was):
        return False
    if person.place == state.settings.rehab_name:
        return False
    if _is_decon(state, person.place) or _is_decon(state, person.task):
        return True
    place = place_meant(state.settings, person.place)
    return place in (*HOT_ZONES, NamedPlace.WARM_ZONE) and _has_decon(state)


def _has_passed(state: State, stint: Stint, following: Stint) -> bool:
    if stint.inside:
        return False
    if folded(stint.task) in _WASHING and not _is_decon(state, following.task):
        return True
    return _is_decon(state, stint.place) and not _is_decon(state, following.place)


def owes_decon(state: State, person: Person) -> bool:
    """They have been inside at a call with a product, and have not been through decon
    and out of it since.
    """
    if not state.calls_for_decon:
        return False
    for following, stint in pairwise(reversed(person.trail)):
        if following.inside or _has_passed(state, stint, following):
            return following.inside
    return bool(person.trail) and person.trail[0].inside
