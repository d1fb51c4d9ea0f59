"""What the board offers for a few seconds after a move. Each can be ignored (PAR-7, AIR-3, TAG-4, CMD-5)."""

from parboard.domain.accountability.assignments import (
    ConfirmLinkUp,
    PassportMoved,
    TagDetached,
    TagJoined,
    TaskSet,
    ThresholdCrossed,
)
from parboard.domain.accountability.movement import is_officer
from parboard.domain.accountability.units import UnitArrived, crew_unknown
from parboard.domain.ics.organization import Supervise
from parboard.domain.log.journal import Entry
from parboard.domain.model.change import Command, Event
from parboard.domain.model.names import is_person, subject_name
from parboard.domain.model.state import Person, State
from parboard.domain.safety.air import KeepCylinder, can_keep_cylinder
from parboard.domain.safety.answers import AnswerCount

OFFER_SECONDS = 20


def _subject(event: Event) -> str:
    if isinstance(event, PassportMoved | UnitArrived):
        return event.unit
    if isinstance(event, TagDetached | TagJoined):
        return event.person
    return event.subject if isinstance(event, TaskSet | ThresholdCrossed) else ""


def _just_left_rehab(person: Person, at: float) -> bool:
    return bool(person.visits) and person.visits[-1].left == at and can_keep_cylinder(person)


def offers(state: State, entry: Entry) -> tuple[str, list[tuple[str, Command]]]:
    """The crew or person that the entry moved, and one-tap follow-ups for it."""
    moves = [event for event in entry.events if _subject(event)]
    if len({_subject(event) for event in moves}) != 1:
        return "", []
    event, subject = moves[-1], _subject(moves[-1])
    people = state.tags([subject]) if is_person(subject) else state.riders(state.unit(subject))
    if not people or not people[0].place:
        return "", []
    first, name = people[0], subject_name(state, subject)
    found: list[tuple[str, Command]] = []
    if any(_just_left_rehab(person, entry.at) for person in people):
        found.append((f"{name}: same cylinder", KeepCylinder(subject)))
    if isinstance(event, TagJoined) and not first.apart:
        found.append(("Link-up confirmed", ConfirmLinkUp(subject)))
    if not is_person(subject) and not crew_unknown(state, state.unit(subject)):
        found.append((f"{name} gives PAR {len(people)}", AnswerCount(subject, len(people))))
    place = state.places[first.place]
    if isinstance(event, PassportMoved) and place.kind in ("division", "group") and not place.supervisor:
        there = sorted((each for each in state.on_scene() if each.place == place.name), key=lambda each: each.since)
        if officer := next((each for each in there if is_officer(each)), None):
            found.append((f"{officer.rider.last} supervises", Supervise(place.name, officer.id)))
    return subject, found
