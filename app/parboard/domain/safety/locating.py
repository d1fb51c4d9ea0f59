"""A Mayday's caller who is located on a floor is inside (MAYDAY-1)."""

from parboard.domain.accountability.floors import interior, is_floor
from parboard.domain.accountability.indoors import place_named_in
from parboard.domain.accountability.movement import put
from parboard.domain.accountability.places import known_place
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.terms import Apart
from parboard.domain.model.words import folded


def place_inside_in(state: State, text: str) -> str:
    if (card := known_place(state, folded(text))) and (
        card.hazard or is_floor(state.settings, card.name)
    ):
        return card.name
    return place_named_in(text)


def locate(state: State, person: Person, place: str, at: float) -> None:
    """Puts a caller's tag inside, at the place where they were located.

    A caller who has been found and brought out stays where they are.
    """
    has_moved = (
        person.found_at is not None
        and person.trail[-1].at >= person.found_at
        and not person.inside
    )
    if (
        not (place and person.place)
        or (has_moved and not person.missing)
        or (place == interior(state.settings) and person.inside)
    ):
        return
    if person.inside and place in (person.place, person.area):
        if place == person.area:
            person.area_in_doubt = False
        return
    if not person.inside:
        # They were in there when they called.
        person.air = person.air.started(person.missing_since or at)
    state.admit_place(place).closed = False
    person.apart = person.apart or Apart.MISSING
    person.carried_to = None
    put(state, person, at, place, True, person.task)
