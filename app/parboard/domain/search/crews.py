"""A crew that is said to have searched a floor, or to have located a victim on one, is
there (AIR-1).
"""

from itertools import pairwise

from parboard.domain.accountability.crossing import keep_hint
from parboard.domain.accountability.hints import Depth
from parboard.domain.accountability.movement import unit_depth
from parboard.domain.accountability.sending import MovePassport
from parboard.domain.accountability.tasks import SetArea
from parboard.domain.accountability.units import family
from parboard.domain.model.change import Draft
from parboard.domain.model.person import Person
from parboard.domain.model.state import Unit
from parboard.domain.model.terms import PlaceKind

_JUST_OUT = 5 * 60


def show_on_the_floor(draft: Draft, unit: Unit, floor: str, task: str = "") -> None:
    state = draft.state
    if state.terminated is not None:
        return
    there = [
        person for person in state.crew(unit) if floor in (person.place, person.area)
    ]
    # Where only a part of the crew is there, as when it has split up, the report is of
    # that part.
    if any(person.inside and not person.maybe_inside for person in there):
        # It is still word that they are in, which a late report of their coming out
        # earlier must not undo.
        keep_hint(draft, unit.id, unit_depth(state, unit))
        if unit.area == floor and any(person.area_in_doubt for person in there):
            draft.run(SetArea(unit.id, floor))
        return
    if any(
        each.inside and floor == each.place
        for part in family(state, unit)
        for each in state.crew(part)
    ):
        return
    if (
        unit.place
        and state.places[unit.place].kind == PlaceKind.GROUP
        and state.places[unit.place].hazard
    ):
        draft.run(SetArea(unit.id, floor))
        if unit.inside:
            return
    draft.run(MovePassport(unit.id, floor, task, inside=True))


def doubt_it_stayed_outside(draft: Draft, unit: Unit) -> None:
    """For a crew that reports on a search that the board did not see begun, unless it
    has only just come out.
    """
    state = draft.state
    crew = [
        person for part in (unit, *family(state, unit)) for person in state.crew(part)
    ]
    has_been_in = any(stint.inside for person in crew for stint in person.trail)
    if not unit.place or (has_been_in and unit.place == state.settings.rehab_name):
        return
    if any(_was_in_since(person, draft.at - _JUST_OUT) for person in crew):
        return
    keep_hint(draft, unit.id, Depth.IN_DOUBT)
    if unit.inside:
        draft.say(f"{unit.name} may be inside")


def _was_in_since(person: Person, since: float) -> bool:
    return person.inside or any(
        stint.inside and after.at >= since for stint, after in pairwise(person.trail)
    )
