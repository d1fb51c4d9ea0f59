"""Each unit's status, who rode it, its tours on scene and its responses."""

from collections import defaultdict
from dataclasses import dataclass
from math import inf
from operator import attrgetter
from typing import NamedTuple

from parboard.domain.history.changes import Changes
from parboard.domain.history.spans import Track
from parboard.domain.model.change import ids
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.state import CANCELLED, DISPATCHED, ON_SCENE, Person, State, Unit
from parboard.domain.model.terms import Origin, UnitStatus


class Station(NamedTuple):
    status: UnitStatus
    place: str
    task: str


@dataclass
class Tour:
    """One crew's stay on scene with a rig. `crew` is as it checked in, leader first."""

    start: float
    crew: tuple[PersonId, ...]
    end: float = inf


@dataclass
class Response:
    """One call-out. A fresh crew on a rig that never left is no new response."""

    dispatched: float | None = None
    arrived: float | None = None
    cleared: float | None = None
    cancelled: bool = False
    crew: tuple[PersonId, ...] = ()

    @property
    def start(self) -> float:
        return min((at for at in (self.dispatched, self.arrived, self.cleared) if at is not None), default=inf)


class Rigs:
    def __init__(self) -> None:
        self.stations: dict[UnitId, Track[Station]] = defaultdict(Track)
        # Those on scene who are on its passport, leader first.
        self.crews: dict[UnitId, Track[tuple[PersonId, ...]]] = defaultdict(Track)
        self.tours: dict[UnitId, list[Tour]] = defaultdict(list)
        self.responses: dict[UnitId, list[Response]] = defaultdict(list)
        self._tours_begun: dict[UnitId, int] = {}
        self._changes: Changes[Unit] = Changes(attrgetter("postings", "crew", "tours"))

    def observe(self, at: float, state: State, changed: list[Person]) -> None:
        units = {unit.id: unit for unit in self._changes.among(state.units.values())}
        units |= {person.unit: state.units[person.unit] for person in changed if person.unit}
        for unit in units.values():
            was = self.stations[unit.id].now
            crew = ids([person for person in state.crew(unit) if person.place])
            if unit.postings:
                self._note_tour(at, state, unit, crew)
                self._note_response(at, unit, was.status if was else None)
                station = Station(unit.status, unit.place, unit.task)
                self.stations[unit.id].set(at, None if unit.merged_into else station)
            self.crews[unit.id].set(at, crew or None)
        for unit in units.values():
            if unit.merged_into and unit.origin != Origin.SPLIT:
                self._merge(unit.id, state.unit(unit.id).id)

    def _note_tour(self, at: float, state: State, unit: Unit, crew: tuple[PersonId, ...]) -> None:
        tours = self.tours[unit.id]
        current = tours[-1] if tours and tours[-1].end == inf else None
        is_relieved = len(unit.tours) > self._tours_begun.get(unit.id, 0)
        self._tours_begun[unit.id] = len(unit.tours)
        is_on_scene = unit.status == ON_SCENE
        if current and (not is_on_scene or is_relieved or self._is_replaced(state, unit, crew)):
            # Names put right in the minute of arrival were the same tour.
            if is_on_scene and current.start == at:
                tours.pop()
            current.end, current = at, None
        if is_on_scene and current is None:
            tours.append(Tour(at, ids([person for person in state.riders(unit) if person.place])))
        elif current and unit.origin == Origin.TEAM and len(unit.postings) == 1:
            # A make-up team gathers one by one, until it is given work.
            current.crew = crew

    def _is_replaced(self, state: State, unit: Unit, crew: tuple[PersonId, ...]) -> bool:
        """A crew line that names nobody of the crew before is a change of shift, as `relief crew` is."""
        before = self.crews[unit.id].now
        return bool(before and crew) and not any(person.place for person in state.tags(before or ()))

    def _note_response(self, at: float, unit: Unit, was: UnitStatus | None) -> None:
        if unit.status == was:
            return
        responses = self.responses[unit.id]
        is_coming = unit.status in (DISPATCHED, ON_SCENE)
        if not responses or (is_coming and responses[-1].cleared is not None):
            responses.append(Response())
        response = responses[-1]
        if unit.status == DISPATCHED:
            response.dispatched = at
        elif unit.status == ON_SCENE:
            response.arrived, response.crew = at, self.tours[unit.id][-1].crew
        elif response.cleared is None:
            response.cleared = at
            response.cancelled = unit.status == CANCELLED and response.arrived is None

    def _merge(self, duplicate: UnitId, unit: UnitId) -> None:
        """They were one unit all along, so times that overlap are one tour and one response."""
        tours: list[Tour] = []
        for tour in sorted((*self.tours[unit], *self.tours.pop(duplicate, ())), key=attrgetter("start")):
            if tours and _is_the_same_tour(tours[-1], tour, self.tours[unit]):
                tours[-1].end = max(tours[-1].end, tour.end)
            else:
                tours.append(tour)
        self.tours[unit] = tours
        responses: list[Response] = []
        for response in sorted((*self.responses[unit], *self.responses.pop(duplicate, ())), key=attrgetter("start")):
            if responses and response.start <= (responses[-1].cleared or inf):
                responses[-1] = _as_one(responses[-1], response)
            else:
                responses.append(response)
        self.responses[unit] = responses


def _is_the_same_tour(earlier: Tour, later: Tour, own: list[Tour]) -> bool:
    """A relief follows straight on from the unit's own last tour, and is another."""
    is_a_relief = any(tour is earlier for tour in own) and any(tour is later for tour in own)
    return later.start < earlier.end or (later.start == earlier.end and not is_a_relief)


def _as_one(earlier: Response, later: Response) -> Response:
    dispatched = min((each.dispatched for each in (earlier, later) if each.dispatched is not None), default=None)
    came = min((earlier, later), key=lambda each: inf if each.arrived is None else each.arrived)
    last = max((earlier, later), key=lambda each: inf if each.cleared is None else each.cleared)
    return Response(dispatched, came.arrived, last.cleared, last.cancelled and came.arrived is None, came.crew)
