"""The board at one time, with what several widgets need from it worked out once."""

from functools import cached_property
from operator import attrgetter
from zoneinfo import ZoneInfo

from parboard.domain.alerting.standing import alerts
from parboard.domain.model.alert import Alert
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import tag_labels
from parboard.domain.model.state import State
from parboard.domain.model.words import clock_time

_TAG, _PASSPORT = attrgetter("rider", "unit"), attrgetter("name")


def _names(state: State) -> list[object]:
    return [*map(_TAG, state.people.values()), *map(_PASSPORT, state.units.values())]


class Moment:
    def __init__(self, state: State, now: float, zone: ZoneInfo, before: "Moment | None" = None) -> None:
        self.state, self.now, self.zone = state, now, zone
        # Telling namesakes apart is slow with hundreds on scene, and most entries rename nobody.
        if before and (before.state is state or _names(before.state) == _names(state)):
            self.tags: dict[PersonId, str] = before.tags
        else:
            self.tags = tag_labels(state)

    @cached_property
    def alerts(self) -> list[Alert]:
        return alerts(self.state, self.now)

    def time(self, at: float | None, pattern: str = "%H:%M") -> str:
        return clock_time(at, self.zone, pattern)
