"""What the board offers after a move.

Each can be ignored (PAR-7, AIR-3, TAG-4, TAG-8, CMD-5).
"""

from collections.abc import Iterator
from typing import NamedTuple

from parboard.domain.accountability.catching_up import EntryEstimated
from parboard.domain.accountability.crossing import SayStayedOutside
from parboard.domain.accountability.floors import is_side
from parboard.domain.accountability.joining import ConfirmLinkUp, TagJoined
from parboard.domain.accountability.marking_inside import MarkInside, ThresholdCrossed
from parboard.domain.accountability.movement import is_officer
from parboard.domain.accountability.on_deck import (
    StandOutside,
    StoodOutside,
    crew_standing,
    has_a_deck,
)
from parboard.domain.accountability.places import AT_THE_RIG, ON_DECK
from parboard.domain.accountability.relief import CrewRelieved
from parboard.domain.accountability.resting import has_an_inferred_cylinder
from parboard.domain.accountability.sending import (
    MoveTag,
    PassportMoved,
    TagDetached,
    to_place,
)
from parboard.domain.accountability.tasks import TaskSet
from parboard.domain.accountability.units import UnitArrived, crew_unknown
from parboard.domain.ics.chart import working_places
from parboard.domain.ics.command import TakeCommand, commander
from parboard.domain.ics.organization import FillPosition, Supervise
from parboard.domain.ics.relief_crew import supervised_by
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal, TimeCorrected, is_amendment
from parboard.domain.log.timing_back import TimeMove
from parboard.domain.model.change import Command, Event
from parboard.domain.model.event_fields import HasPlace
from parboard.domain.model.glossary import positions
from parboard.domain.model.ids import NO_UNIT, NOBODY, Subject, UnitId
from parboard.domain.model.names import holder_person, is_person, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import Place, State, Unit
from parboard.domain.model.terms import PlaceKind, Role, Standing, Strategy
from parboard.domain.safety.air import ChangeCylinder, KeepCylinder
from parboard.domain.safety.answers import AnswerCount

FOLLOW_UP_SECONDS = 120
_AN_INSTANT = 0.001
_MINUTES_AGO = (2, 5, 10)


class FollowUp(NamedTuple):
    """Something to offer after a move. With `at`, it is recorded as a late entry."""

    label: str
    command: Command
    at: float | None = None


def _subject(event: Event) -> Subject:
    if isinstance(event, PassportMoved | UnitArrived | StoodOutside):
        return event.unit
    if isinstance(event, TagDetached | TagJoined):
        return event.person
    return event.subject if isinstance(event, TaskSet | ThresholdCrossed) else NOBODY


def moved_by(entry: Entry) -> Subject:
    """The one crew or person that the entry moved, if there is just one."""
    # The driver whom a setting left at the rig is part of the crew's move.
    has_a_crew = any(
        isinstance(event, PassportMoved | ThresholdCrossed) for event in entry.events
    )
    moves = (
        each
        for each in entry.events
        if not (
            has_a_crew and isinstance(each, TagDetached) and each.place == AT_THE_RIG
        )
    )
    subjects = set(filter(None, map(_subject, moves)))
    return subjects.pop() if len(subjects) == 1 else NOBODY


def _is_estimated(entry: Entry) -> bool:
    return any(isinstance(event, EntryEstimated) for event in entry.events)


def _made_at(entry: Entry) -> float:
    return entry.entered if entry.late else entry.at


def last_move(journal: Journal, now: float) -> Entry | None:
    """The move that was just made, if any.

    Correcting its time or leaving its driver at the rig does not hide its other offers.
    """
    for entry in reversed(journal.entries[-4:]):
        if now - _made_at(entry) > FOLLOW_UP_SECONDS or not journal.stands(entry):
            return None
        is_the_driver = entry.late and all(
            each.place == AT_THE_RIG
            for each in entry.events
            if isinstance(each, HasPlace)
        )
        if not (isinstance(entry.events[0], TimeCorrected) or is_the_driver):
            is_fresh = not entry.late or _is_estimated(entry)
            return (
                entry
                if is_fresh and not is_amendment(entry) and moved_by(entry)
                else None
            )
    return None


def times_back(entry: Entry) -> list[FollowUp]:
    """Offers to time the move some minutes earlier (TAG-10).

    Each counts from when the move was entered, so a second tap corrects the first.
    """
    subject = moved_by(entry)
    made = _made_at(entry)
    choices = {"Just now": 0} if _is_estimated(entry) else {}
    choices |= {f"{minutes} min ago": minutes for minutes in _MINUTES_AGO}
    return [
        FollowUp(label, TimeMove(entry.number, subject, made - 60 * ago))
        for label, ago in choices.items()
    ]


def _just_left_rehab(person: Person, at: float) -> bool:
    return (
        bool(person.visits)
        and person.visits[-1].left == at
        and has_an_inferred_cylinder(person)
    )


def _leaving_the_driver(
    journal: Journal, entry: Entry, people: list[Person]
) -> Iterator[FollowUp]:
    drivers = [person for person in people if person.rider.driver]
    if not drivers or len(people) == 1:
        return
    if drivers[0].place not in (
        ON_DECK,
        *(place.name for place in working_places(journal.state)),
    ):
        return
    driver = drivers[0]
    moved_at = journal.time_of(entry)
    # On the crew's first move, leaving the driver is timed just before the move, so
    # that the record never has the driver going in.
    if driver.inside and any(
        stint.inside and stint.at < moved_at for stint in driver.trail[-2:]
    ):
        return  # They have gone in already.
    first_move = sum(stint.inside for stint in driver.trail) <= 1
    before = moved_at - _AN_INSTANT
    is_alone = journal.count_after(before) - journal.count_after(moved_at) == 1
    # Crews that are timed from the start share one instant, and none of them was
    # anywhere before it.
    fits = (
        first_move
        and (is_alone or _is_estimated(entry))
        and before >= (journal.state.started or moved_at)
    )
    yield FollowUp(
        f"Leave {driver.rider.last} at the rig",
        MoveTag(driver.id, AT_THE_RIG),
        before if fits else None,
    )


def _supervising(state: State, place: Place) -> Iterator[FollowUp]:
    if place.kind in (PlaceKind.DIVISION, PlaceKind.GROUP) and not place.supervisor:
        there = [each for each in state.on_scene() if each.place == place.name]
        there.sort(key=lambda each: (each.rider.role != Role.CHIEF, each.since))
        if officer := next(
            (each for each in there if is_officer(each) and not each.missing), None
        ):
            yield FollowUp(
                f"Make {officer.rider.last} supervisor",
                Supervise(place.name, officer.id),
            )


def relieved_by(entry: Entry) -> UnitId:
    """The crew that the entry relieved, if it was a relief."""
    return next(
        (event.unit for event in entry.events if isinstance(event, CrewRelieved)),
        NO_UNIT,
    )


def _taking_over(state: State, relieved: Unit, leader: Person) -> Iterator[FollowUp]:
    """TAG-9: the relief is offered what the relieved crew held.

    Nobody is brought out without a word from them.
    """
    name = leader.rider.last or state.units[leader.unit].name
    old_crew = state.crew(relieved)
    holder = leader.unit if leader.stand_in else leader.id
    place = state.places[leader.place]
    if place.kind in (PlaceKind.DIVISION, PlaceKind.GROUP) and (
        not place.supervisor or place in supervised_by(state, old_crew)
    ):
        yield FollowUp(f"Make {name} supervisor", Supervise(place.name, holder))
    if (had_command := commander(state)) and holder_person(
        state, had_command
    ) in old_crew:
        yield FollowUp(f"Give {name} command", TakeCommand(leader.unit))
    for title, held_by in state.positions.items():
        if holder_person(state, held_by) in old_crew:
            yield FollowUp(
                f"Make {name} {positions(state).name(title)}",
                FillPosition(title, holder),
            )
    if relieved.inside:
        yield FollowUp(
            f"{relieved.name} reports out", MarkInside(relieved.id, inside=False)
        )


def _rotating(state: State, unit: Unit, people: list[Person]) -> Iterator[FollowUp]:
    """The offers for a crew that is outside at its Division (TAG-8)."""
    standing = crew_standing(state, unit)
    if standing == Standing.RECYCLING:
        yield FollowUp("New cylinders", ChangeCylinder(unit.id))
    elif (
        standing
        or unit.inside
        or not (state.by_sides and has_a_deck(state, unit.place))
    ):
        return
    elif any(person.air.total for person in people):
        yield FollowUp(
            f"Recycle {unit.name}", StandOutside(unit.id, Standing.RECYCLING)
        )
    elif is_side(state.settings, unit.place) and state.strategy != Strategy.DEFENSIVE:
        yield FollowUp(f"Put {unit.name} on deck", StandOutside(unit.id))


def follow_ups(journal: Journal, entry: Entry) -> list[FollowUp]:
    state = journal.state
    subject = moved_by(entry)
    if not subject:
        return []
    people = (
        state.tags([subject])
        if is_person(subject)
        else state.riders(state.unit(subject))
    )
    if not people or not people[0].place:
        return []
    first = people[0]
    name = subject_name(state, subject)
    kinds = {type(event) for event in entry.events}
    relieved = relieved_by(entry)
    found = list(_taking_over(state, state.unit(relieved), first)) if relieved else []
    if not is_person(subject):
        found += _rotating(state, state.unit(subject), people)
    if all(person.maybe_inside for person in people):
        found.append(FollowUp(f"Mark {name} inside", MarkInside(subject, inside=True)))
        found.append(FollowUp(f"{name} stayed outside", SayStayedOutside(subject)))
    if not is_person(subject) and not crew_unknown(state, state.unit(subject)):
        found.append(
            FollowUp(
                f"{name} gives PAR {len(people)}", AnswerCount(subject, len(people))
            )
        )
    if (
        ThresholdCrossed in kinds
        and not first.inside
        and state.units[first.unit].relieved_by
    ):
        rehab = state.settings.rehab_name
        found.append(FollowUp(f"Send {name} to {rehab}", to_place(subject, rehab)))
    if TagJoined in kinds and not first.apart:
        found.append(FollowUp("Confirm link-up", ConfirmLinkUp(first.id)))
    if PassportMoved in kinds:
        found += _leaving_the_driver(journal, entry, people)
    if any(_just_left_rehab(person, entry.at) for person in people):
        found.append(FollowUp("Keep the same cylinder", KeepCylinder(subject)))
    if kinds & {PassportMoved, TagDetached} and not relieved:
        found += _supervising(state, state.places[first.place])
    return found
