"""The command that a drop, or a second tap, stands for."""

from parboard.domain.accountability.gestures import onto_passport, to_place
from parboard.domain.ics.organization import Supervise
from parboard.domain.ics.positions import take_position
from parboard.domain.model.change import Command, Together
from parboard.domain.model.names import holder_person, is_person
from parboard.domain.model.state import COMMAND, State
from parboard.ui.board.cards import RESPONDING
from parboard.ui.board.tiles import Target


def place_of(state: State, subject: str) -> str:
    return state.people[subject].place if is_person(subject) else state.unit(subject).place


def drop_command(state: State, subject: str, target: Target, dragged: bool) -> Command | None:
    """Nothing, where the drop would change nothing."""
    here = place_of(state, subject)
    if target.kind in ("card", "tag", "more"):
        return _on_card(state, subject, target)
    if target.kind == "position":
        return None if target.id.startswith("+") else take_position(state, target.id, subject)
    if target.kind not in ("place", "heading", "answer", "suggestion") or target.id == RESPONDING:
        return None
    if (
        dragged
        and target.kind == "heading"
        and is_person(subject)
        and state.places[target.id].kind in ("division", "group")
    ):
        # Supervise itself brings someone from Staging or the command post.
        moves = here not in (target.id, COMMAND, state.settings.staging_name)
        return Together((*[to_place(subject, target.id)] * moves, Supervise(target.id, subject)))
    return None if here == target.id else to_place(subject, target.id)


def _on_card(state: State, subject: str, target: Target) -> Command | None:
    other = state.people[target.id] if is_person(target.id) else None
    unit = other.unit if other else target.id
    person = state.people[subject] if is_person(subject) else None
    if target.position:
        same = holder_person(state, subject) is holder_person(state, target.id)
        return None if same else take_position(state, target.position, subject)
    if other and other.apart:
        return None if place_of(state, subject) == other.place else to_place(subject, other.place)
    if subject == unit or (person and person.unit == unit and not person.apart):
        return None
    if not person and not state.unit(unit).place:
        return None
    command = onto_passport(state, subject, unit)
    return None if getattr(command, "place", None) == place_of(state, subject) else command
