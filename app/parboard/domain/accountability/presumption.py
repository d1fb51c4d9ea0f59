"""PAR-5: someone missing, and not confirmed since they were inside, is presumed never
to have come out.
"""

from collections.abc import Iterable

from parboard.domain.accountability.adding_up import lower_pressure
from parboard.domain.accountability.clocks import has_a_pack, retime
from parboard.domain.accountability.crossing import admit_people, go_in
from parboard.domain.accountability.hints import Depth
from parboard.domain.accountability.movement import (
    move_passport,
    put,
    rejoin_if_together,
)
from parboard.domain.accountability.resting import cylinders_in_visits
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPerson, HasSubject
from parboard.domain.model.evidence import saved_position
from parboard.domain.model.fates import Aspect
from parboard.domain.model.gains import LEAVING, Gain, Way, gains_of, spoken_for
from parboard.domain.model.ids import PersonId, Subject
from parboard.domain.model.names import full_name, is_person, subject_name
from parboard.domain.model.person import FATES, Person
from parboard.domain.model.records import SavedPosition
from parboard.domain.model.state import ON_SCENE, State
from parboard.domain.model.terms import Apart
from parboard.domain.model.words import duration

# The rest of a saved position says where the tag stood, which `put` sets.
_SAVED_CLOCKS = [
    name
    for name, fate in FATES.items()
    if fate.in_saved_position and fate.aspect != Aspect.WHERE
]


def presume_inside(state: State, person: Person, at: float) -> None:
    """Puts the tag back at its last place inside, with the air clock as
    if it had never stopped.
    """
    if person.doubt is None or not person.missing or not state.rules.presumes_inside:
        return
    person.carried_to = _undo_coming_out(state, person, person.doubt, at)
    name = full_name(state, person)
    on_air = duration(person.air.read(at))
    state.remarks += (
        (
            f"{name} was never confirmed outside: "
            f"presumed in {person.place}, on air {on_air}"
        ),
    )


def _undo_coming_out(
    state: State, person: Person, doubt: SavedPosition, at: float
) -> SavedPosition:
    """Puts the tag and its clocks back as `doubt` has them, with the air clock
    unbroken.

    Returns how the tag stood until now, so that this can be undone.
    """
    shown = saved_position(person, at)
    unbroken = doubt.air.started(doubt.at)
    if not person.inside:
        _return_to_last_place_inside(state, person, doubt, at)
    if doubt.air.read(at):
        person.wears_a_pack = True
    if has_a_pack(state, person) and unbroken.read(at) > shown.air.read(at):
        person.air, person.pressure = (
            unbroken,
            lower_pressure(doubt.pressure, shown.pressure),
        )
        person.cylinders_spent = max(
            doubt.cylinders_spent, cylinders_in_visits(person.visits)
        )
        person.cycle_used = doubt.cycle_used
    person.doubt, person.changed_inside = None, False
    retime(state, person, at)
    return shown


def _return_to_last_place_inside(
    state: State, person: Person, doubt: SavedPosition, at: float
) -> None:
    # They never reached Rehab, so drop any visit that the tag began.
    visits = person.visits[:-1] if person.visit else person.visits
    # Drop the tag's moves outside from their trail too.
    person.trail = tuple(
        stint for stint in person.trail if stint.inside or stint.at < doubt.at
    )
    state.admit_place(doubt.place).closed = False
    put(state, person, at, doubt.place, True, doubt.task, doubt.gate)
    person.visits, person.area = visits, doubt.area
    person.area_in_doubt = doubt.area_in_doubt
    unit = state.units[person.unit]
    if (
        unit.status == ON_SCENE
        and person.apart == Apart.MISSING
        and not state.riders(unit)
        and not unit.inside
    ):
        # Nobody carried the passport out either.
        move_passport(state, unit, at, doubt.place, Depth.INSIDE, doubt.task)


def put_back(state: State, person: Person, shown: SavedPosition, at: float) -> None:
    person.trail = shown.trail
    put(state, person, at, shown.place, shown.inside, shown.task, shown.gate)
    for name in _SAVED_CLOCKS:
        setattr(person, name, getattr(shown, name))
    retime(state, person, at)


class SeenOutside(Event, HasPerson, stored_as="seen_outside"):
    person: PersonId

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags([self.person]):
            if person.missing and (shown := person.carried_to):
                put_back(state, person, shown, at)
                person.doubt = person.carried_to = None


class ReportSeenOutside(Command):
    """Ends the presumption. It says nothing of where they are now, so they stay missing
    until found by name.
    """

    person: PersonId
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.person), *LEAVING, Way.LESS_AIR)

    def decide(self, draft: Draft) -> None:
        (person,) = draft.present(self.person)
        name = full_name(draft.state, person)
        if not person.missing:
            raise Refused(
                f"{name} is not missing. To confirm them, enter 'par {name} ok'."
            )
        if person.carried_to is None:
            raise Refused(
                f"{name} is at their last known place, {person.place}. "
                "If they are safe, mark them found."
            )
        draft.record(SeenOutside(person.id))
        draft.warn(
            f"{name} was seen outside: "
            f"last known in {person.place}, and missing until found by name"
        )


class StillInside(Event, HasSubject, stored_as="still_inside"):
    subject: Subject

    def apply(self, state: State, at: float) -> None:
        people = admit_people(state, self.subject)
        wrongly_out = [
            (person, person.doubt)
            for person in people
            if person.doubt and person.place and not person.inside
        ]
        for person, doubt in wrongly_out:
            _undo_coming_out(state, person, doubt, at)
            # A report about them is not an answer from them, so the doubt stays.
            person.doubt = doubt
        if wrongly_out and not is_person(self.subject):
            first = wrongly_out[0][0]
            move_passport(
                state,
                state.unit(self.subject),
                at,
                first.place,
                Depth.INSIDE,
                first.task,
            )
        elif wrongly_out:
            for person, _ in wrongly_out:
                person.apart = person.apart or Apart.DETACHED
                rejoin_if_together(state, person)
        go_in(state, self.subject, at, Depth.INSIDE)


class ReportStillInside(Command):
    """They were shown out and never came out, so they go back with the
    air clock unbroken.
    """

    subject: Subject

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        name = subject_name(draft.state, self.subject)
        draft.mention(self.subject)
        draft.record(StillInside(self.subject))
        draft.say(f"{name} is still inside, in {people[0].place}")
