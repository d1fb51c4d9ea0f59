"""Sending passports and tags to places (TAG-4, AIR-1)."""

from collections.abc import Iterable
from dataclasses import field, replace

from parboard.domain.accountability.clocks import STANDING_TASKS
from parboard.domain.accountability.crossing import (
    go_in,
    keep_hint,
    note_task,
    say_depth,
    warn_of_the_place,
)
from parboard.domain.accountability.disputes import settle_dispute
from parboard.domain.accountability.drivers import driver_who_stays
from parboard.domain.accountability.hints import (
    Depth,
    depth_after_a_move,
    depth_by_order,
    depth_of,
)
from parboard.domain.accountability.move_checks import (
    check_leaving_rehab,
    entry_point,
    leaving_for,
    movable,
)
from parboard.domain.accountability.movement import (
    arrive,
    move_passport,
    put,
    rejoin_if_together,
    send,
    unit_depth,
)
from parboard.domain.accountability.places import AT_THE_RIG, open_place
from parboard.domain.accountability.units import (
    held_riders,
    hold_back,
    with_count,
)
from parboard.domain.model.change import (
    Command,
    Draft,
    Event,
    Together,
    free_text,
)
from parboard.domain.model.event_fields import (
    HasGate,
    HasPerson,
    HasPlace,
    HasTask,
    HasUnit,
)
from parboard.domain.model.gains import Gain
from parboard.domain.model.glossary import own_task
from parboard.domain.model.ids import NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import full_name, is_person
from parboard.domain.model.state import Place, State, Unit
from parboard.domain.model.terms import Apart, PlaceKind
from parboard.domain.model.words import joined


def leave_the_driver(draft: Draft, unit: Unit) -> None:
    if driver := driver_who_stays(draft.state, unit):
        draft.record(TagDetached(driver.id, open_place(draft, AT_THE_RIG).name))
        draft.warn(f"{full_name(draft.state, driver)} stays at the rig")


def with_task(sentence: str, task: str, gate: str) -> str:
    return joined(joined(sentence, gate, by=" via "), task, by=": ")


def _depth_of_a_crew_sent(
    state: State, unit: Unit, place: Place, task: str, gate: str
) -> Depth:
    return depth_after_a_move(
        state, unit.place, unit_depth(state, unit), place, task, gate
    )


class PassportMoved(
    Event, HasUnit, HasPlace, HasTask, HasGate, stored_as="passport_moved"
):
    unit: UnitId
    place: str
    task: str = ""
    gate: str = ""
    staying: tuple[PersonId, ...] = ()
    inside: bool = False
    if_outside: bool = field(default=False, kw_only=True)

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        place = state.admit_place(self.place)
        depth = (
            Depth.INSIDE
            if self.inside
            else _depth_of_a_crew_sent(state, unit, place, self.task, self.gate)
        )
        if self.if_outside and unit.inside and not depth:
            return
        hold_back(state, self.staying)
        move_passport(state, unit, at, self.place, depth, self.task, self.gate)
        note_task(state, self.task, at, self.place)
        if self.place != state.settings.rehab_name:
            return
        for person in state.crew(unit):
            if person.apart == Apart.HELD:
                rejoin_if_together(state, person)


class MovePassport(Command):
    """Sends a passport, and the tags that ride with it, to a place.

    `inside` puts the crew in the hazard zone even where the place is outside it.
    `if_outside` is for a move that nobody ordered outright: the move is skipped if a
    late entry shows that the crew was inside.
    """

    unit: UnitId
    place: str
    task: str = ""
    gate: str = ""
    inside: bool = False
    if_outside: bool = False

    def event(self, move: PassportMoved) -> PassportMoved:
        return move

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            () if self.inside else leaving_for(state, self.unit, self.place, self.task)
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = state.admit_unit(self.unit)
        place = open_place(draft, self.place)
        keeps_its_task = unit.place == place.name and unit.task not in STANDING_TASKS
        task = own_task(state.settings, free_text(self.task)) or (
            unit.task if keeps_its_task else ""
        )
        gate = entry_point(draft, self.gate)
        staying = held_riders(draft, unit) if place.kind != PlaceKind.REHAB else ()
        first = len(draft.sentences)
        goes_in_by_it = bool(gate) and not unit.inside
        if self.inside or _depth_of_a_crew_sent(state, unit, place, task, gate):
            leave_the_driver(draft, unit)
        check_leaving_rehab(
            draft,
            [each for each in state.riders(unit) if each.id not in staying],
            place.name,
        )
        # The hazard is stored with the move, so that no late entry about the place
        # brings the crew out.
        inside = self.inside or place.hazard
        move = PassportMoved(
            unit.id, place.name, task, gate, staying, inside, if_outside=self.if_outside
        )
        draft.record(self.event(move))
        if not inside:
            by_the_gate = (
                Depth.INSIDE if goes_in_by_it and unit.inside else Depth.OUTSIDE
            )
            keep_hint(
                draft, unit.id, max(by_the_gate, depth_by_order(state, place, task))
            )
        draft.sentences.insert(
            first, with_task(f"{with_count(state, unit)} to {place.name}", task, gate)
        )
        if not place.hazard:
            say_depth(draft, unit_depth(state, unit))
        warn_of_the_place(draft, state.riders(unit))
        for person in state.crew(unit):
            if person.apart == Apart.HELD:
                draft.warn(f"{full_name(state, person)} is held in {person.place}")
            elif person.missing:
                draft.warn(f"{full_name(state, person)} is missing in {person.place}")
            elif person.apart in (Apart.MISSING, Apart.THRESHOLD):
                draft.say(f"{full_name(state, person)} stays in {person.place}")


class TagDetached(
    Event, HasPerson, HasPlace, HasTask, HasGate, stored_as="tag_detached"
):
    person: PersonId
    place: str
    task: str = ""
    gate: str = ""
    if_outside: bool = False

    def apply(self, state: State, at: float) -> None:
        place = state.admit_place(self.place)
        place.closed = False
        for person in state.admit_tags([self.person]):
            if (
                person.missing
                and place.hazard
                and not person.inside
                and state.rules.presumes_inside
            ):
                # A missing tag cannot be moved, so a correction has put this move after
                # the report. The place inside becomes their last known place.
                put(state, person, at, place.name, True, self.task, self.gate)
            if person.missing or not person.unit:
                continue
            unit = state.units[person.unit]
            if unit.arrived_at is None and unit.cleared_at is None:
                arrive(state, unit, at)
            depth = depth_after_a_move(
                state, person.place, depth_of([person]), place, self.task, self.gate
            )
            if self.if_outside and person.inside and not depth:
                continue
            coming_back = person.apart and person.place != place.name and not self.task
            person.apart = Apart.DETACHED
            send(state, person, at, place.name, depth, self.task, self.gate)
            note_task(state, self.task, at, self.place)
            settle_dispute(state, unit, person)
            if coming_back and place.kind == PlaceKind.REHAB:
                rejoin_if_together(state, person)


class LastTagMoved(PassportMoved, HasPerson, stored_as="last_tag_moved"):
    """A passport's only tag was moved, so the passport goes with it.

    If a correction has since changed who is on the passport, the tag moves alone.
    """

    person: PersonId = NOBODY

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        if state.crew(unit) == state.riders(unit) == state.admit_tags([self.person]):
            super().apply(state, at)
        else:
            TagDetached(
                self.person, self.place, self.task, self.gate, self.if_outside
            ).apply(state, at)
            if self.inside and state.rules.follows_the_work:
                go_in(state, self.person, at, Depth.INSIDE)


class _MoveLastTag(MovePassport):
    person: PersonId = NOBODY

    def event(self, move: PassportMoved) -> PassportMoved:
        return LastTagMoved(**vars(move), person=self.person)


class MoveTag(Command):
    """Sends one tag to stand alone in a place."""

    person: PersonId
    place: str
    task: str = ""
    gate: str = ""
    if_outside: bool = False

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return leaving_for(state, self.person, self.place, self.task)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        person = movable(draft, state.admit_person(self.person))
        if state.units[person.unit].crew == (person.id,) and not person.apart:
            move = person.unit, self.place, self.task, self.gate
            draft.run(_MoveLastTag(*move, if_outside=self.if_outside, person=person.id))
            return
        place = open_place(draft, self.place)
        task = own_task(state.settings, free_text(self.task))
        gate = entry_point(draft, self.gate)
        draft.say(with_task(f"{full_name(state, person)} to {place.name}", task, gate))
        check_leaving_rehab(draft, [person], place.name)
        draft.record(TagDetached(person.id, place.name, task, gate, self.if_outside))
        keep_hint(draft, person.id, depth_by_order(state, place, task))
        if not place.hazard:
            say_depth(draft, depth_of([person]))
        warn_of_the_place(draft, [person])


def to_place(subject: Subject, place: str, task: str = "", gate: str = "") -> Command:
    return (
        MoveTag(subject, place, task, gate)
        if is_person(subject)
        else MovePassport(subject, place, task, gate)
    )


def only_if_outside(command: Command) -> Command:
    """The command, with each of its moves changed so that it brings nobody out."""
    if isinstance(command, Together):
        return Together(tuple(map(only_if_outside, command.commands)))
    return (
        replace(command, if_outside=True)
        if isinstance(command, MovePassport | MoveTag)
        else command
    )
