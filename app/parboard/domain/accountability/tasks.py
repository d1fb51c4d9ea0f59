"""What a crew is doing, and where a Group's crew is doing it (AIR-1, CMD-5)."""

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.crossing import (
    go_in,
    keep_hint,
    note_task,
    say_depth,
)
from parboard.domain.accountability.hints import (
    Depth,
    depth_by_task,
    depth_of,
)
from parboard.domain.accountability.movement import (
    post,
    put,
)
from parboard.domain.accountability.places import open_place
from parboard.domain.accountability.resting import is_care
from parboard.domain.accountability.sending import (
    leave_the_driver,
    to_place,
)
from parboard.domain.model.change import (
    Command,
    Draft,
    Event,
    free_text,
)
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import (
    HasSubject,
    HasTask,
    HasUnit,
)
from parboard.domain.model.glossary import own_task
from parboard.domain.model.ids import Subject, UnitId
from parboard.domain.model.names import is_person, subject_name
from parboard.domain.model.state import State
from parboard.domain.model.terms import AirPacks, PlaceKind
from parboard.domain.model.words import listed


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
            leave_the_driver(draft, state.admit_unit(self.subject))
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
        if unit.inside:
            state.worked_in |= {self.area}
            if state.rules.follows_the_work:
                state.admit_place(self.area).closed = False
        for person in state.riders(unit):
            # Going in has just put the floor in doubt, and this is word of it.
            person.area_in_doubt = False
            if state.air_packs == AirPacks.NONE:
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
