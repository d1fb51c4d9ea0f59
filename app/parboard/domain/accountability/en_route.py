"""Units on their way: heard from, or not (TAG-3)."""

from collections.abc import Iterator

from parboard.domain.accountability.crews import SetHeadCount, check_size
from parboard.domain.accountability.units import (
    Dispatch,
    crew_unknown,
    unit_named,
    with_count,
)
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasUnit
from parboard.domain.model.ids import UnitId
from parboard.domain.model.state import DISPATCHED, ON_SCENE, State, Unit
from parboard.domain.model.words import listed


class UnitEnRoute(Event, HasUnit, stored_as="unit_en_route"):
    unit: UnitId
    count: int | None = None

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        if unit.status == DISPATCHED:
            unit.en_route_at = unit.en_route_at or at
            unit.en_route_count = self.count or unit.en_route_count


def count_differs(state: State, unit: Unit) -> bool:
    """Whether the count given en route differs from the passport's tags.

    A later count from the crew settles the difference.
    """
    if unit.en_route_count is None or unit.en_route_count == len(unit.crew):
        return False
    if len(unit.postings) > 2:
        return False  # Once it is at work, its tags may have moved for other reasons.
    return not any(
        (person.confirmed_at or 0) >= (unit.en_route_at or 0)
        for person in state.crew(unit)
    )


class ReportEnRoute(Command):
    """A count never takes a name off the passport, since it does not say which."""

    name: str
    count: int | None = None

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = unit_named(draft, self.name)
        if unit.status == ON_SCENE:
            raise Refused(
                f"{unit.name} is on scene already. If it has left, release it."
            )
        first = len(draft.sentences)
        if unit.status != DISPATCHED or not unit.postings:
            draft.run(Dispatch(unit.name))
        if self.count is not None:
            check_size(self.count)
            if crew_unknown(state, unit) or self.count > len(unit.crew):
                draft.run(SetHeadCount(unit.name, self.count))
        del draft.sentences[first:]
        draft.record(
            UnitEnRoute(unit.id, self.count), f"{with_count(state, unit)} en route"
        )
        if count_differs(state, unit):
            draft.warn(
                f"it says {unit.en_route_count}: "
                "take off the passport whoever is not riding"
            )


def not_heard_from(state: State, now: float) -> list[Unit]:
    since = now - state.settings.unheard_minutes * 60
    coming = (
        unit
        for unit in state.passports()
        if unit.status == DISPATCHED and unit.postings
    )
    return [unit for unit in coming if unit.en_route_at is None and unit.since <= since]


def alerts(state: State, now: float) -> Iterator[Alert]:
    for unit in state.passports():
        if unit.en_route_count is not None and count_differs(state, unit):
            text = (
                f"{unit.name} said {unit.en_route_count} en route, "
                f"and has {len(unit.crew)} tags"
            )
            yield Alert(Code.EN_ROUTE_COUNT, text, unit.id)
    if state.rules.waits_to_hear_from_units and (silent := not_heard_from(state, now)):
        text = (
            "Dispatched, and not heard from: "
            f"{listed((unit.name for unit in silent), 6)}"
        )
        yield Alert(Code.NOT_HEARD_FROM, text, silent[0].id)
