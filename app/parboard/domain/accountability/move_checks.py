"""What every command that moves people checks, and whom a move says is out."""

from parboard.domain.accountability.hints import depth_by_order
from parboard.domain.accountability.lists import AddToList
from parboard.domain.accountability.places import known_place
from parboard.domain.accountability.resting import has_an_inferred_cylinder
from parboard.domain.model.change import Draft
from parboard.domain.model.errors import Refused
from parboard.domain.model.gains import LEAVING, Gain, gains_of, spoken_for
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import full_name, names_of
from parboard.domain.model.person import Person
from parboard.domain.model.state import Place, State
from parboard.domain.model.terms import ListKind
from parboard.domain.model.vitals import has_rested, is_held
from parboard.domain.model.words import folded


def entry_point(draft: Draft, text: str) -> str:
    """Naming an entry point opens it."""
    if not text:
        return ""
    for name in draft.state.lists.get(ListKind.ENTRY_POINT, ()):
        if folded(name) == folded(text):
            return name
    draft.run(AddToList(ListKind.ENTRY_POINT, text))
    return draft.state.lists[ListKind.ENTRY_POINT][-1]


def movable(draft: Draft, person: Person) -> Person:
    name = full_name(draft.state, person)
    if person.missing:
        raise Refused(
            f"{name} is missing, so the tag stays at the last known place. "
            "Mark them found first."
        )
    if person.stand_in or not person.unit:
        raise Refused(f"{name} is not a tag on a passport.")
    return person


def check_leaving_rehab(draft: Draft, people: list[Person], to: str) -> None:
    """REHAB-5: taking a held member out of Rehab needs a reason.

    A rest that is cut short is allowed, and the log says so.
    """
    state = draft.state
    if to == state.settings.rehab_name:
        return
    for person in people:
        if person.place == state.settings.rehab_name and is_held(
            state, person, draft.at
        ):
            draft.need_reason(f"{full_name(state, person)} is held in {person.place}.")
    if short := [
        person
        for person in people
        if person.visit and not has_rested(state, person.visit, draft.at)
    ]:
        draft.say(f"rest short: {names_of(state, short)}")
    if any(person.visit and has_an_inferred_cylinder(person) for person in people):
        draft.say("fresh cylinder assumed")


def leaving_for(
    state: State, subject: Subject, place: str, task: str = ""
) -> list[Gain]:
    """The gains that a move states. Only a move to a place outside, with a task that is
    done outside, says that anyone has left the hazard zone.
    """
    card = known_place(state, place)
    if card is None or depth_by_order(
        state, Place(card.name, card.kind, card.hazard), task
    ):
        return []
    return gains_of(spoken_for(state, subject), *LEAVING)
