"""Joining an incident that is already under way (TAG-10).

`log/timing_back.py` gives the entries their times.
"""

from collections.abc import Iterator

from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import crews_of
from parboard.domain.model.state import State

# Catching up ends by itself, or a crew that arrived later would be timed from the
# start.
_CATCHING_UP_SECONDS = 10 * 60


class CatchingUpSet(Event, stored_as="catching_up_set"):
    seconds: float

    def apply(self, state: State, at: float) -> None:
        state.catching_up_until = at + self.seconds
        state.joined_at = state.joined_at or at


class CatchUp(Command):
    is_catching_up: bool = True

    def decide(self, draft: Draft) -> None:
        if self.is_catching_up:
            draft.record(
                CatchingUpSet(_CATCHING_UP_SECONDS),
                "Catching up: crews put inside are timed from the start",
            )
        elif draft.at < draft.state.catching_up_until:
            draft.record(CatchingUpSet(0), "Caught up")
        else:
            raise Refused("The board is not catching up.")


class EntryEstimated(Event, HasPeople, stored_as="entry_estimated"):
    """Marks the time that these people went in as an estimate.

    If the entry's time is corrected the mark is dropped, as the time is then known.
    """

    people: tuple[PersonId, ...]
    at: float

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people) if at == self.at else ():
            person.estimated_in_at = at


class _MarkEstimated(Command):
    people: tuple[PersonId, ...]

    def decide(self, draft: Draft) -> None:
        if people := [
            each
            for each in draft.state.on_scene()
            if each.inside and each.id in self.people
        ]:
            sentence = (
                f"{crews_of(draft.state, people)} timed from the start, as an estimate"
            )
            draft.record(EntryEstimated(ids(people), draft.at), sentence)


def marking_as_estimated(people: tuple[PersonId, ...]) -> Command:
    return _MarkEstimated(people)


def alerts(state: State, now: float) -> Iterator[Alert]:
    if now < state.catching_up_until:
        yield Alert(
            Code.CATCHING_UP, "Catching up: crews put inside are timed from the start"
        )
