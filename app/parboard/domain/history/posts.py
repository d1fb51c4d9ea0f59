"""Who held Command and each other post."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from parboard.domain.history.spans import Track
from parboard.domain.ics.command import (
    CommandPassed,
    CommandTaken,
    CommandUnified,
    commander,
    has_command,
    is_on_scene,
)
from parboard.domain.ics.organization import (
    BranchDirected,
    PlaceDetailSet,
    PositionFilled,
)
from parboard.domain.log.entry import Entry
from parboard.domain.model.ids import NO_UNIT, NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import acting_person, is_person
from parboard.domain.model.state import State
from parboard.domain.model.terms import PlaceDetail, Term


class PostKind(Term):
    COMMAND = "command"
    UNIFIED = "unified"
    POSITION = "position"
    BRANCH = "branch"
    SUPERVISOR = "supervisor"


class Post(NamedTuple):
    """`title` is the agency, position, Branch or place."""

    kind: PostKind
    title: str = ""


INCIDENT_COMMANDER = Post(PostKind.COMMAND)


class Inference(Term):
    """Why the board showed someone in a post that no entry gave them."""

    NONE = ""
    NEW_LEADER = "the change of crew"
    RETURNED = "the return to the scene"


class Holder(NamedTuple):
    """A post that is given to a unit is held by whoever leads it at the time."""

    person: PersonId
    unit: UnitId
    inferred: Inference = Inference.NONE


class Posts:
    def __init__(self) -> None:
        self.held: dict[Post, Track[Holder]] = defaultdict(Track)
        # How each commander came by it, by the time that they did.
        self.handovers: dict[tuple[float, Holder], str] = {}
        # Given to someone who has not yet come.
        self._awaited: set[Post] = set()

    def observe(self, at: float, entry: Entry, state: State) -> None:
        self._awaited.update(_given(entry))
        subjects = dict(_subjects(state))
        for post in dict.fromkeys((*self.held, *subjects)):
            holder = (
                self._holder(state, post, subjects[post]) if post in subjects else None
            )
            self.held[post].set(at, holder)
            if holder and post in self._awaited:
                self._awaited.remove(post)
                if post == INCIDENT_COMMANDER:
                    self.handovers[at, holder] = state.commanders[-1].how

    def _holder(self, state: State, post: Post, subject: Subject) -> Holder | None:
        holder = _acting(state, subject)
        before = self.held[post].now
        if holder is None or post in self._awaited:
            return holder
        if before is None:
            # Being dispatched again does not give back a post that has lapsed.
            return (
                holder._replace(inferred=Inference.RETURNED)
                if is_on_scene(state, subject)
                else None
            )
        if _is_the_same_person(state, before, holder):
            return holder._replace(inferred=before.inferred)
        return holder._replace(inferred=Inference.NEW_LEADER)


def _is_the_same_person(state: State, before: Holder, holder: Holder) -> bool:
    """Naming a crew that was unknown, or merging two tags, changes nobody."""
    if not before.person or before.person == holder.person:
        return True
    return any(tag.id == holder.person for tag in state.tags([before.person]))


def _given(entry: Entry) -> Iterator[Post]:
    for event in entry.events:
        if isinstance(event, CommandTaken | CommandPassed):
            yield INCIDENT_COMMANDER
        elif isinstance(event, CommandUnified):
            yield Post(PostKind.UNIFIED, event.agency)
        elif isinstance(event, PositionFilled):
            yield Post(PostKind.POSITION, event.title)
        elif isinstance(event, BranchDirected):
            yield Post(PostKind.BRANCH, event.branch)
        elif (
            isinstance(event, PlaceDetailSet) and event.detail == PlaceDetail.SUPERVISOR
        ):
            yield Post(PostKind.SUPERVISOR, event.place)


def _subjects(state: State) -> Iterator[tuple[Post, Subject]]:
    """A post lapses when its holder leaves, and at termination."""
    if state.terminated is not None:
        return
    leaders = {INCIDENT_COMMANDER: commander(state)}
    leaders |= {
        Post(PostKind.UNIFIED, agency): holder
        for agency, holder in state.unified.items()
    }
    for post, subject in leaders.items():
        if _is_known(state, subject) and has_command(state, subject):
            yield post, subject
    supervisors = {
        place.name: place.supervisor
        for place in state.places.values()
        if place.supervisor
    }
    kinds = {
        PostKind.POSITION: state.positions,
        PostKind.BRANCH: state.branches,
        PostKind.SUPERVISOR: supervisors,
    }
    for kind, posts in kinds.items():
        for title, subject in posts.items():
            if _is_known(state, subject) and is_on_scene(state, subject):
                yield Post(kind, title), subject


def _is_known(state: State, subject: Subject) -> bool:
    return subject in state.people or subject in state.units


def _acting(state: State, subject: Subject) -> Holder | None:
    person = acting_person(state, subject)
    if is_person(subject):
        return Holder(person.id, person.unit) if person else Holder(NOBODY, NO_UNIT)
    unit = state.unit(subject)
    if person:
        return Holder(person.id, unit.id)
    # A rig whose whole crew has gone holds nothing.
    return None if unit.crew else Holder(NOBODY, unit.id)
