"""Who held Command and each other post."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from parboard.domain.history.spans import Track
from parboard.domain.ics.command import has_command, is_on_scene
from parboard.domain.model.ids import NO_UNIT, NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import holder_person, is_person
from parboard.domain.model.state import State
from parboard.domain.model.terms import Term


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
# No transfer was entered: the unit that had command got another leader.
NEW_LEADER = "new leader"


class Holder(NamedTuple):
    """A post that is given to a unit is held by whoever leads it at the time."""

    person: PersonId
    unit: UnitId


class Posts:
    def __init__(self) -> None:
        self.held: dict[Post, Track[Holder]] = defaultdict(Track)
        # How each commander came by it, by the time that they did.
        self.handovers: dict[tuple[float, Holder], str] = {}
        self._tenures = 0

    def observe(self, at: float, state: State) -> None:
        holders = dict(_holders(state))
        leader, before = holders.get(INCIDENT_COMMANDER), self.held[INCIDENT_COMMANDER].now
        if leader and len(state.commanders) > self._tenures:
            self.handovers[at, leader] = state.commanders[-1].how
        elif leader and before and leader.unit == before.unit and leader != before:
            self.handovers[at, leader] = NEW_LEADER
        self._tenures = len(state.commanders)
        for post in dict.fromkeys((*self.held, *holders)):
            self.held[post].set(at, holders.get(post))


def _holders(state: State) -> Iterator[tuple[Post, Holder]]:
    """A post lapses when its holder leaves, and at termination."""
    if state.terminated is not None:
        return
    leaders = {INCIDENT_COMMANDER: state.commanders[-1].holder if state.commanders else NOBODY}
    leaders |= {Post(PostKind.UNIFIED, agency): holder for agency, holder in state.unified.items()}
    for post, subject in leaders.items():
        if _is_known(state, subject) and has_command(state, subject):
            yield post, _holder(state, subject)
    supervisors = {place.name: place.supervisor for place in state.places.values() if place.supervisor}
    kinds = {PostKind.POSITION: state.positions, PostKind.BRANCH: state.branches, PostKind.SUPERVISOR: supervisors}
    for kind, posts in kinds.items():
        for title, subject in posts.items():
            if _is_known(state, subject) and is_on_scene(state, subject):
                yield Post(kind, title), _holder(state, subject)


def _is_known(state: State, subject: Subject) -> bool:
    return subject in state.people or subject in state.units


def _holder(state: State, subject: Subject) -> Holder:
    person = holder_person(state, subject)
    if is_person(subject):
        return Holder(person.id if person else NOBODY, person.unit if person else NO_UNIT)
    return Holder(person.id if person else NOBODY, state.unit(subject).id)
