"""The board at one time, with what several widgets need from it worked out once."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cached_property
from operator import attrgetter
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from parboard.domain.accountability.movement import floor_is_unknown
from parboard.domain.alerting.standing import alerts
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.copying import not_shared
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import tag_labels
from parboard.domain.model.person import Person
from parboard.domain.model.state import State, Unit
from parboard.domain.model.words import clock_time
from parboard.faces.lengths import with_lengths_spelled

T = TypeVar("T", Person, Unit)
_TAG = attrgetter("rider", "unit")
_PASSPORT = attrgetter("name")


def _same_names(
    before: Mapping[Any, T], after: Mapping[Any, T], name: Callable[[T], object]
) -> bool:
    """Whether no name changed. An untouched record is the same object, and
    is skipped.
    """
    return len(before) == len(after) and all(
        was.id in after and name(was) == name(after[was.id])
        for was in not_shared(before, after)
    )


def _renames_nobody(before: State, after: State) -> bool:
    return _same_names(before.people, after.people, _TAG) and _same_names(
        before.units, after.units, _PASSPORT
    )


class Moment:
    def __init__(
        self, state: State, now: float, zone: ZoneInfo, before: "Moment | None" = None
    ) -> None:
        self.state, self.now, self.zone = state, now, zone
        # Telling namesakes apart is slow with hundreds on scene, and most entries
        # rename nobody.
        if before and (before.state is state or _renames_nobody(before.state, state)):
            self.tags: dict[PersonId, str] = before.tags
        else:
            self.tags = tag_labels(state)

    @cached_property
    def alerts(self) -> list[Alert]:
        # A victim's description is the user's own, and may have a time of day in it.
        return [
            each
            if each.code == Code.VICTIM_INSIDE
            else each._replace(text=with_lengths_spelled(each.text))
            for each in alerts(self.state, self.now)
        ]

    @cached_property
    def crews_by_place(self) -> dict[str, list[Unit]]:
        places = defaultdict(list)
        for unit in self.state.passports():
            places[unit.place].append(unit)
        return places

    @cached_property
    def groups_by_area(self) -> dict[str, list[Person]]:
        """Those inside whose passport is with a Group, by where they are working."""
        areas = defaultdict(list)
        for person in [each for each in self.state.people.values() if each.area]:
            if person.inside and person.area != person.place:
                areas[person.area].append(person)
        return dict(areas)

    @cached_property
    def has_a_floor_unknown(self) -> bool:
        """Whether anyone inside could be on any floor."""
        one_of_each = {
            (person.place, person.area, person.area_in_doubt): person
            for person in self.state.inside()
        }
        return any(floor_is_unknown(self.state, each) for each in one_of_each.values())

    def time(self, at: float | None, pattern: str = "%H:%M") -> str:
        return clock_time(at, self.zone, pattern)
