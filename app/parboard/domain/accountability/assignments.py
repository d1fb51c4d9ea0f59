"""Moving passports and tags, and marking them in or out of the hazard zone (TAG-4,
AIR-1, AIR-2).
"""

from collections.abc import Iterable
from dataclasses import field, replace

from parboard.domain.accountability.clocks import STANDING_TASKS, retime
from parboard.domain.accountability.crews import settle_dispute
from parboard.domain.accountability.crossing import (
    cross,
    go_in,
    keep_hint,
    note_task,
    say_depth,
    warn_of_the_place,
)
from parboard.domain.accountability.drivers import driver_who_stays
from parboard.domain.accountability.hints import (
    Depth,
    depth_after_a_move,
    depth_by_order,
    depth_by_task,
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
    join_passport,
    move_passport,
    post,
    put,
    rejoin_if_together,
    send,
    take_off,
    unit_depth,
)
from parboard.domain.accountability.patients import PATIENT_OF, would_be_its_patient
from parboard.domain.accountability.places import AT_THE_RIG, open_place
from parboard.domain.accountability.resting import is_care
from parboard.domain.accountability.units import (
    crew_unknown,
    held_riders,
    hold_back,
    with_count,
)
from parboard.domain.model.change import (
    Command,
    Draft,
    Event,
    Noted,
    Together,
    free_text,
)
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import (
    HasGate,
    HasPerson,
    HasPlace,
    HasSubject,
    HasTask,
    HasUnit,
)
from parboard.domain.model.gains import GOING_HOME, LEAVING, Gain, gains_of, spoken_for
from parboard.domain.model.glossary import own_task
from parboard.domain.model.ids import NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import full_name, is_person, subject_name
from parboard.domain.model.state import ON_SCENE, RELEASED, Place, State, Unit
from parboard.domain.model.terms import AirPacks, Apart, Origin, PlaceKind
from parboard.domain.model.words import joined, listed


def _leave_the_driver(draft: Draft, unit: Unit) -> None:
    if driver := driver_who_stays(draft.state, unit):
        draft.record(TagDetached(driver.id, open_place(draft, AT_THE_RIG).name))
        draft.warn(f"{full_name(draft.state, driver)} stays at the rig")


def _with_task(sentence: str, task: str, gate: str) -> str:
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
            _leave_the_driver(draft, unit)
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
            first, _with_task(f"{with_count(state, unit)} to {place.name}", task, gate)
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
        draft.say(_with_task(f"{full_name(state, person)} to {place.name}", task, gate))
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


class TagJoined(Event, HasPerson, HasUnit, stored_as="tag_joined"):
    person: PersonId
    unit: UnitId

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        for person in state.admit_tags([self.person]):
            if not person.unit:
                continue
            left = state.units[person.unit]
            if person.place:
                arrive(state, unit, at)
            join_passport(state, person, unit, at)
            settle_dispute(state, left, person)
            settle_dispute(state, unit)
            if left.origin == Origin.SPLIT and not left.crew:
                dissolve(left, state.admit_unit(left.parent), at)


def dissolve(part: Unit, into: Unit, at: float) -> None:
    post(part, at, RELEASED, "")
    part.merged_into, part.inside, part.cleared_at = into.id, False, at


class JoinCrew(Command):
    """Moves a tag to another passport, or back to its own."""

    person: PersonId
    unit: UnitId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            ()
            if state.unit(self.unit).inside
            else gains_of(state.tags([self.person]), *LEAVING)
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        person = movable(draft, state.admit_person(self.person))
        unit = state.admit_unit(self.unit)
        name = full_name(state, person)
        if person.unit == unit.id and not person.apart:
            raise Refused(f"{name} is already with {unit.name}.")
        if person.place and unit.status != ON_SCENE and unit.cleared_at is not None:
            raise Refused(
                f"{unit.name} has left. Mark it arrived again, or release {name}."
            )
        if would_be_its_patient(state, person, unit):
            if not unit.place:
                raise Refused(
                    f"{unit.name} is not on scene, so {name} cannot be its patient yet."
                )
            draft.run(MoveTag(person.id, unit.place, PATIENT_OF + unit.name))
            return
        draft.say(
            f"{name} {'rejoins' if unit.id in (person.unit, person.home) else 'to'} "
            f"{unit.name}"
        )
        check_leaving_rehab(draft, [person], unit.place)
        draft.mention(person.id)
        draft.record(TagJoined(person.id, unit.id))
        if crew_unknown(state, unit):
            draft.say(f"the rest of {unit.name} is still unknown")


class ConfirmLinkUp(Command):
    person: PersonId

    def decide(self, draft: Draft) -> None:
        (person,) = draft.present(self.person)
        if person.apart:
            raise Refused(f"{full_name(draft.state, person)} is not with a passport.")
        draft.mention(person.id)
        unit = draft.state.units[person.unit]
        draft.record(
            Noted(),
            f"Link-up confirmed: {full_name(draft.state, person)} is with {unit.name}",
        )


class TagReleased(Event, HasPerson, stored_as="tag_released"):
    person: PersonId

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags([self.person]):
            take_off(state, person, at, released=True)
            person.apart, person.missing_since = Apart.GONE, None


class ReleaseTag(Command):
    person: PersonId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.person), *GOING_HOME)

    def decide(self, draft: Draft) -> None:
        (person,) = draft.present(self.person)
        draft.record(
            TagReleased(person.id), f"{full_name(draft.state, person)} released"
        )


class ThresholdCrossed(Event, HasSubject, HasGate, stored_as="threshold_crossed"):
    subject: Subject
    inside: bool
    gate: str = ""

    def apply(self, state: State, at: float) -> None:
        cross(
            state,
            self.subject,
            at,
            Depth.INSIDE if self.inside else Depth.OUTSIDE,
            self.gate,
        )


class MarkInside(Command):
    """Marks a crew or a person in or out of the hazard zone where they stand."""

    subject: Subject
    inside: bool
    gate: str = ""

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            () if self.inside else gains_of(spoken_for(state, self.subject), *LEAVING)
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        name = subject_name(state, self.subject)
        if is_person(self.subject):
            place = movable(draft, draft.present(self.subject)[0]).place
        else:
            place = state.admit_unit(self.subject).place
        if self.inside and place == state.settings.rehab_name:
            raise Refused(
                f"{name} is in {place}. Move them to where they are going in."
            )
        gate = entry_point(draft, self.gate)
        draft.mention(self.subject)
        sentence = f"{name} {'into' if self.inside else 'out of'} the hazard zone"
        draft.say(_with_task(sentence, "", gate))
        if self.inside and not is_person(self.subject):
            _leave_the_driver(draft, state.admit_unit(self.subject))
        draft.record(ThresholdCrossed(self.subject, self.inside, gate))
        if self.inside:
            warn_of_the_place(draft, spoken_for(state, self.subject))


class TaskSet(Event, HasSubject, HasTask, stored_as="task_set"):
    subject: Subject
    task: str

    def apply(self, state: State, at: float) -> None:
        if is_person(self.subject):
            people = state.admit_tags([self.subject])
        else:
            unit = state.admit_unit(self.subject)
            post(unit, at, unit.status, unit.place, self.task)
            people = state.riders(unit)
        people = [person for person in people if person.place]
        for person in people:
            put(state, person, at, person.place, person.inside, self.task)
        if people and state.rules.follows_the_work:
            go_in(
                state,
                self.subject,
                at,
                depth_by_task(state, state.places[people[0].place], self.task),
            )
        note_task(state, self.task, at)


class SetTask(Command):
    """An empty task means that the last one is finished."""

    subject: Subject
    task: str

    def decide(self, draft: Draft) -> None:
        state = draft.state
        people = draft.present(self.subject)
        was = listed({person.task: 0 for person in people if person.task})
        name = subject_name(state, self.subject)
        task = own_task(state.settings, free_text(self.task))
        place = state.places[people[0].place]
        depth = depth_by_task(state, place, task)
        was_depth = depth_of(people)
        if depth and place.kind == PlaceKind.REHAB and not people[0].missing:
            if is_care(task):
                depth = Depth.OUTSIDE
            else:
                # A tag in Rehab cannot be inside, so it goes to Staging first.
                draft.run(to_place(self.subject, state.settings.staging_name))
        if depth and not is_person(self.subject):
            _leave_the_driver(draft, state.admit_unit(self.subject))
        draft.mention(self.subject)
        draft.record(
            TaskSet(self.subject, task),
            f"{name}: {task}" if task else f"{name} finished {was or 'its task'}",
        )
        keep_hint(draft, self.subject, depth)
        if depth_of(people) > was_depth:
            say_depth(draft, depth_of(people))


class AreaSet(Event, HasUnit, stored_as="area_set"):
    unit: UnitId
    area: str

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        unit.area = self.area
        for person in state.riders(unit):
            person.area = self.area
        if unit.place and state.admit_place(self.area).hazard:
            go_in(state, unit.id, at, Depth.INSIDE)
        for person in state.riders(unit):
            person.area_in_doubt = False
        if unit.inside:
            state.worked_in |= {self.area}
        for person in state.riders(unit) if state.air_packs == AirPacks.NONE else ():
            retime(state, person, at)


class SetArea(Command):
    """CMD-5: says where a Group's crew is working. It stays with the Group."""

    unit: UnitId
    area: str

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = state.admit_unit(self.unit)
        if not unit.place or state.places[unit.place].kind not in (
            PlaceKind.GROUP,
            PlaceKind.RIT,
        ):
            raise Refused(f"{unit.name} is not in a Group. Move it instead.")
        area = open_place(draft, self.area).name
        draft.record(
            AreaSet(unit.id, area), f"{unit.name} of {unit.place} is working in {area}"
        )
