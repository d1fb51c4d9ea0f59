"""What the board shows, in the few terms that a drill asks about.

This is all that the radio and the judge know of the board, so it makes no difference to
them how a thing was entered.
"""

from collections.abc import Iterable
from typing import NamedTuple

from parboard.domain.accountability.air_left import AirLevel, air_level
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.safety.mayday import callers
from parboard.faces.tags import owes_an_answer


class Tag(NamedTuple):
    """With no place, the board does not have that person on scene."""

    place: str = ""
    inside: bool = False
    inside_is_a_guess: bool = False
    on_air: bool = False
    low_on_air: bool = False
    has_a_new_cylinder_inside: bool = False
    missing: bool = False
    in_a_mayday: bool = False
    owes_an_answer: bool = False
    has_missed_a_call: bool = False
    # After a wrong count, only a name will do.
    must_answer_by_name: bool = False
    # The drill's second at which they were last confirmed.
    confirmed_at: float | None = None


class Shown(NamedTuple):
    """Times are seconds from the drill's start."""

    at: float = 0
    tags: dict[str, Tag] = {}  # noqa: RUF012
    open_maydays: int = 0
    is_evacuating: bool = False
    strategy: str = ""
    # When the open PAR last asked everyone, if one is open.
    par_asked_at: float | None = None

    def tag(self, name: str) -> Tag:
        return self.tags.get(name, Tag())

    def tags_of(self, names: Iterable[str]) -> list[Tag]:
        return list(map(self.tag, names))


def _tag(state: State, person: Person, start: float, now: float) -> Tag:
    confirmed = person.confirmed_at
    return Tag(
        place=person.area or person.place,
        inside=person.inside,
        inside_is_a_guess=person.maybe_inside,
        on_air=person.air.since is not None,
        low_on_air=air_level(state, person, now) != AirLevel.GOOD,
        has_a_new_cylinder_inside=person.changed_inside,
        missing=person.missing,
        in_a_mayday=any(person in callers(state, each) for each in state.open_maydays),
        owes_an_answer=owes_an_answer(state, person),
        has_missed_a_call=person.unanswered > 0,
        must_answer_by_name=person.disputed_count is not None,
        confirmed_at=None if confirmed is None else confirmed - start,
    )


def shown_by(state: State, start: float, now: float) -> Shown:
    people = (each for each in state.on_scene() if each.rider.last)
    return Shown(
        at=now - start,
        tags={each.rider.name: _tag(state, each, start, now) for each in people},
        open_maydays=len(state.open_maydays),
        is_evacuating=state.evacuation is not None,
        strategy=str(state.strategy),
        par_asked_at=state.par.asked_at - start if state.par else None,
    )
