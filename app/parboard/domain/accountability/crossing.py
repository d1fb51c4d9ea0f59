"""Going in and coming out where the passport lies, and settling whether a
crew did (AIR-1).
"""

from collections.abc import Iterable, Iterator
from math import inf

from parboard.domain.accountability.clocks import STANDING_TASKS
from parboard.domain.accountability.escalation import (
    awaits_evidence,
    evidence_would_tell,
    take_as_evidence_of_fire,
)
from parboard.domain.accountability.hazards import hazards_at
from parboard.domain.accountability.hints import Depth, depth_of, shows_a_fire
from parboard.domain.accountability.movement import (
    arrive,
    is_in_any_of,
    move_passport,
    post,
    rejoin_if_together,
    send,
    unit_depth,
)
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasSubject
from parboard.domain.model.evidence import saved_position
from parboard.domain.model.gains import Gain, Way, gains_of, spoken_for
from parboard.domain.model.glossary import place_meant
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import by_passport, is_person, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import SavedPosition
from parboard.domain.model.state import State
from parboard.domain.model.terms import AirPacks, Apart
from parboard.domain.model.words import joined, listed, sentence_case


def admit_people(state: State, subject: Subject) -> list[Person]:
    """The one tag, or those who move with the passport."""
    return (
        state.admit_tags([subject])
        if is_person(subject)
        else state.riders(state.admit_unit(subject))
    )


def cross(
    state: State, subject: Subject, at: float, depth: Depth, gate: str = ""
) -> None:
    if is_person(subject):
        for person in state.admit_tags([subject]):
            _cross_alone(state, person, at, depth, gate)
        return
    unit = state.admit_unit(subject)
    arrive(state, unit, at)
    # Going in or coming out ends a task of on deck or recycling. Otherwise the crew
    # would be on deck again when it came out, though nobody had said so.
    leaves_the_deck = (
        unit.task in STANDING_TASKS
        and unit.inside != bool(depth)
        and state.rules.knows_a_divisions_deck
    )
    if leaves_the_deck:
        post(unit, at, unit.status, unit.place)
    unit.inside = depth != Depth.OUTSIDE
    for person in state.crew(unit):
        if not person.apart:
            send(
                state,
                person,
                at,
                person.place,
                depth,
                "" if leaves_the_deck else person.task,
                gate,
            )
        elif person.apart == Apart.THRESHOLD:
            rejoin_if_together(state, person)


def _cross_alone(
    state: State, person: Person, at: float, depth: Depth, gate: str
) -> None:
    if person.missing or not person.place:
        return
    send(state, person, at, person.place, depth, person.task, gate)
    unit = state.units[person.unit]
    if unit.crew == (person.id,) and not person.apart:
        unit.inside = person.inside
    elif person.apart in (Apart.NO, Apart.THRESHOLD):
        # On the other side of the door from the crew, the tag must not move or count
        # with it.
        person.apart = Apart.THRESHOLD
        rejoin_if_together(state, person)


def go_in(state: State, subject: Subject, at: float, depth: Depth) -> None:
    """Acts on a hint of being inside. It can only put people deeper, never out."""
    if is_person(subject):
        people = state.admit_tags([subject])
        place = people[0].place
        was = depth_of(people)
    else:
        unit = state.admit_unit(subject)
        place = unit.place
        was = unit_depth(state, unit)
    if not place or depth <= was:
        return
    if place == state.settings.rehab_name and state.rules.follows_the_work:
        _leave_rehab(state, subject, at)
    cross(state, subject, at, depth)


def _leave_rehab(state: State, subject: Subject, at: float) -> None:
    """Moves them to Staging, since a tag in Rehab cannot be inside.

    This is needed only when a late entry has put them in Rehab before the hint.
    """
    staging = state.settings.staging_name
    if not is_person(subject):
        move_passport(
            state,
            state.unit(subject),
            at,
            staging,
            Depth.OUTSIDE,
            state.unit(subject).task,
        )
    for person in state.tags([subject]) if is_person(subject) else ():
        if not person.missing:
            person.apart = Apart.DETACHED
            send(state, person, at, staging, Depth.OUTSIDE, person.task)


def note_task(state: State, task: str, at: float, place: str = "") -> None:
    """AIR-9: takes a fire task as evidence of fire.

    While a call awaits such evidence, a Group's name (Fire Attack) counts as a task.
    """
    if state.air_packs == AirPacks.NONE or not evidence_would_tell(state):
        return
    group = (
        place_meant(state.settings, place).removesuffix(" Group")
        if awaits_evidence(state)
        else ""
    )
    if any(words and shows_a_fire(state.settings, words) for words in (task, group)):
        take_as_evidence_of_fire(state, at)


class HintTaken(Event, HasSubject, stored_as="hint_taken"):
    """What an order meant when it was given, so that no late entry about the place or
    the strategy undoes it.
    """

    subject: Subject
    depth: Depth

    def apply(self, state: State, at: float) -> None:
        if state.rules.follows_the_work:
            go_in(state, self.subject, at, self.depth)


def keep_hint(draft: Draft, subject: Subject, depth: Depth) -> None:
    if depth:
        draft.record(HintTaken(subject, depth))


class DoubtOutside(Command):
    """Shows a crew outside as perhaps inside, when a report leaves it unclear."""

    subject: Subject

    def decide(self, draft: Draft) -> None:
        if not depth_of(draft.present(self.subject)):
            keep_hint(draft, self.subject, Depth.IN_DOUBT)
            say_depth(draft, Depth.IN_DOUBT)


def say_depth(draft: Draft, depth: Depth) -> None:
    if depth:
        draft.say("inside" if depth == Depth.INSIDE else "may be inside")


def warn_of_the_place(draft: Draft, people: list[Person]) -> None:
    state = draft.state
    if state.off_limits and (
        there := [
            each for each in people if is_in_any_of(state, each, state.off_limits)
        ]
    ):
        draft.warn(f"{there[0].area or there[0].place} is closed by an evacuation")
    if people and (hazards := hazards_at(state, people[0].place)):
        draft.warn(f"hazard there: {listed(hazard.what for hazard in hazards)}")
    if unqualified := [
        each for each in people if each.inside and not each.rider.qualified
    ]:
        draft.say(f"not entry-qualified: {names_of(state, unqualified)}")


class StayedOutside(Event, HasSubject, stored_as="stayed_outside"):
    subject: Subject

    def apply(self, state: State, at: float) -> None:
        people = admit_people(state, self.subject)
        guesses = [
            (person, since)
            for person in people
            if (since := person.maybe_inside_since) is not None
        ]
        # Do nothing if a correction shows that any of them really went in, since
        # "stayed outside" is no report that they came out.
        if len(guesses) < len(people) or not guesses:
            return
        doubts = [
            person.doubt or _doubt_from_earlier_exit(person, since)
            for person, since in guesses
        ]
        for person, since in guesses:
            person.air = person.air.stopped(since)
        cross(state, self.subject, at, Depth.OUTSIDE)
        for person, doubt in zip(people, doubts, strict=True):
            person.doubt = doubt
        _recompute_first_entry(state, guesses)


def _doubt_from_earlier_exit(person: Person, since: float) -> SavedPosition | None:
    """PAR-5: the doubt to record for someone who was inside before the guess began.

    They did come out then, and nobody has counted them since.
    """
    before = [stint for stint in person.trail if stint.at < since][-1:]
    if not before or not before[0].inside or (person.confirmed_at or 0) >= since:
        return None
    return saved_position(person, since)._replace(
        place=before[0].place, task=before[0].task
    )


def _recompute_first_entry(state: State, guesses: list[tuple[Person, float]]) -> None:
    from_then = {person.id: since for person, since in guesses}
    entries = (
        stint.at
        for person in state.people.values()
        for stint in person.trail
        if stint.inside and stint.at < from_then.get(person.id, inf)
    )
    state.first_entry = min(entries, default=None)


class SayStayedOutside(Command):
    """Answers `inside?`. Unlike a report that they have come out, it takes back the
    time on air.
    """

    subject: Subject

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.subject), Way.OUT, Way.LESS_AIR)

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        name = subject_name(draft.state, self.subject)
        if not any(person.inside for person in people):
            raise Refused(f"{name} is not shown inside.")
        if not all(person.maybe_inside for person in people):
            raise Refused(
                f"{name} is known to have gone in. "
                f"If they have come out, enter '{name} out'."
            )
        draft.mention(self.subject)
        draft.record(StayedOutside(self.subject), f"{name} stayed outside")


def alerts(state: State, now: float) -> Iterator[Alert]:
    guessed = [
        person
        for person in state.people.values()
        if person.maybe_inside_since is not None
    ]
    for subject, people in by_passport(guessed).items():
        first = people[0]
        text = (
            f"Is {subject_name(state, subject)} inside? "
            f"{joined(sentence_case(first.task), first.place)}"
        )
        yield Alert(Code.INSIDE_QUERY, text, subject, ids(people))
