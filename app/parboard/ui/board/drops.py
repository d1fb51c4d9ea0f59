"""The command that a drop, or a second tap, stands for."""

from parboard.domain.accountability.assignments import JoinCrew
from parboard.domain.accountability.gestures import are_one_company, onto_passport, to_place
from parboard.domain.accountability.places import AT_THE_RIG
from parboard.domain.accountability.units import Arrive
from parboard.domain.ics.positions import take_position
from parboard.domain.model.change import Command, Together
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import holder_person, is_person
from parboard.domain.model.state import State
from parboard.ui.board.layout.arrangement import RESPONDING
from parboard.ui.board.layout.wanted import position_holders
from parboard.ui.board.tiles import Part, Target


def place_of(state: State, subject: Subject) -> str:
    return state.person(subject).place if is_person(subject) else state.unit(subject).place


def carried(grabbed: Target, over: Target) -> Subject:
    """A drag takes the whole card, except that a name taken to the rig goes alone and leaves its crew inside."""
    to_the_rig = over.part in (Part.PLACE, Part.HEADING) and over.id == AT_THE_RIG
    return grabbed.whom if to_the_rig else grabbed.card


def drop_command(state: State, subject: Subject, target: Target) -> Command | None:
    """Nothing, where the drop would change nothing."""
    if target.position or target.part == Part.POSITION:
        return _onto_position(state, subject, target.position or target.id)
    if target.card:
        return _onto_card(state, subject, target.card)
    if target.part not in (Part.PLACE, Part.HEADING, Part.TOTAL) or target.id == RESPONDING:
        return None
    return None if place_of(state, subject) == target.id else to_place(subject, target.id)


def _onto_position(state: State, subject: Subject, title: str) -> Command | None:
    holder = position_holders(state).get(title)
    if holder and holder_person(state, holder) is holder_person(state, subject):
        return None
    taking = take_position(state, title, subject)
    if place_of(state, subject):
        return taking
    unit = state.unit(state.person(subject).unit if is_person(subject) else subject)
    return Together((Arrive(unit.name), taking))


def _onto_card(state: State, subject: Subject, card: Subject) -> Command | None:
    there = place_of(state, card)
    if not there:
        # Neither is here yet, so this only changes who rides.
        if is_person(subject) and not is_person(card) and not place_of(state, subject):
            return JoinCrew(subject, card)
        return None
    if is_person(card):
        return None if place_of(state, subject) == there else to_place(subject, there)
    if is_person(subject):
        person = state.person(subject)
        return None if person.unit == card and not person.apart else JoinCrew(subject, card)
    if subject == card or (place_of(state, subject) == there and not are_one_company(state, subject, card)):
        return None
    return onto_passport(state, subject, card)
