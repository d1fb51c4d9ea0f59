"""Each unit's status, who rode it, its tours on scene and its responses."""

from collections import defaultdict
from dataclasses import dataclass
from math import inf
from operator import attrgetter
from typing import NamedTuple

from parboard.domain.accountability.crews import CrewChanged
from parboard.domain.accountability.en_route import UnitEnRoute
from parboard.domain.history.changes import Changes
from parboard.domain.history.spans import Track
from parboard.domain.ics.termination import Terminated
from parboard.domain.log.entry import Entry
from parboard.domain.model.change import ids
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.state import CANCELLED, DISPATCHED, ON_SCENE, State, Unit
from parboard.domain.model.terms import Origin, UnitStatus
from parboard.domain.rehab.visits import DeconSet

_TIME_TO_GATHER = 2 * 60


class Station(NamedTuple):
    status: UnitStatus
    place: str
    task: str
    # In Rehab to run it, and not to rest.
    staff: bool = False
    # Nobody cancelled it: it had not arrived when command was terminated.
    inferred: bool = False


class Allowance(NamedTuple):
    """REHAB-7: the time for decon that Command gave a crew."""

    at: float
    minutes: int


@dataclass
class Tour:
    """One crew's stay on scene with a rig. `crew` is as it checked in, leader first."""

    start: float
    crew: tuple[PersonId, ...]
    end: float = inf
    # The numbers of the entries that began and ended it, since several can share an
    # instant.
    first_entry: int = 0
    last_entry: float = inf
    decon: Allowance | None = None


@dataclass
class Response:
    """One call-out. A fresh crew on a rig that never left is no new response."""

    dispatched: float | None = None
    arrived: float | None = None
    cleared: float | None = None
    cancelled: bool = False
    crew: tuple[PersonId, ...] = ()
    # Nobody cancelled it: it had not arrived when command was terminated.
    inferred: bool = False
    en_route: float | None = None

    @property
    def start(self) -> float:
        return min(
            (
                at
                for at in (self.dispatched, self.arrived, self.cleared)
                if at is not None
            ),
            default=inf,
        )


class Rigs:
    def __init__(self) -> None:
        self.stations: dict[UnitId, Track[Station]] = defaultdict(Track)
        # Those on scene who are on its passport, leader first.
        self.crews: dict[UnitId, Track[tuple[PersonId, ...]]] = defaultdict(Track)
        self.tours: dict[UnitId, list[Tour]] = defaultdict(list)
        self.responses: dict[UnitId, list[Response]] = defaultdict(list)
        self._tours_begun: dict[UnitId, int] = {}
        self._changes: Changes[Unit] = Changes(attrgetter("postings", "crew", "tours"))

    def observe(
        self,
        at: float,
        entry: Entry,
        state: State,
        changed: list[Person],
        reached: list[Unit],
    ) -> None:
        is_the_end = any(isinstance(event, Terminated) for event in entry.events)
        units = {unit.id: unit for unit in self._changes.among(reached)}
        units |= {
            person.unit: state.units[person.unit] for person in changed if person.unit
        }
        for unit in units.values():
            was = self.stations[unit.id].now
            crew = ids([person for person in state.crew(unit) if person.place])
            if unit.postings:
                station = _station(state, unit, was, is_the_end)
                self._note_tour(at, entry.number, state, unit, crew)
                self._note_response(at, unit, was, station)
                self.stations[unit.id].set(at, None if unit.merged_into else station)
            self.crews[unit.id].set(at, crew or None)
        for unit in units.values():
            if unit.merged_into and unit.origin != Origin.SPLIT:
                self._merge(unit.id, state.unit(unit.id).id)
        for event in entry.events:
            if isinstance(event, CrewChanged) and state.terminated is not None:
                self._amend_a_crew(state, event)
            if isinstance(event, DeconSet) and (
                tours := self.tours[state.unit(event.unit).id]
            ):
                tours[-1].decon = Allowance(at, event.minutes)
            if isinstance(event, UnitEnRoute) and (
                responses := self.responses[state.unit(event.unit).id]
            ):
                responses[-1].en_route = state.unit(event.unit).en_route_at

    def _amend_a_crew(self, state: State, event: CrewChanged) -> None:
        """CMD-12: whoever is added afterwards was on the unit's last tour."""
        unit = state.unit(event.unit).id

        def amended(
            crew: tuple[PersonId, ...], added: tuple[PersonId, ...]
        ) -> tuple[PersonId, ...]:
            kept = [
                each
                for each in (*ids(state.tags(crew)), *added)
                if each not in event.removed
            ]
            return tuple(
                dict.fromkeys((*(each for each in event.order if each in kept), *kept))
            )

        for each_unit, tours in self.tours.items():
            for tour in tours:
                tour.crew = amended(
                    tour.crew,
                    event.added if each_unit == unit and tour is tours[-1] else (),
                )
        for each_unit, responses in self.responses.items():
            for response in (each for each in responses if each.arrived is not None):
                is_the_last = each_unit == unit and response is responses[-1]
                response.crew = amended(
                    response.crew, event.added if is_the_last else ()
                )

    def _note_tour(
        self,
        at: float,
        entry: int,
        state: State,
        unit: Unit,
        crew: tuple[PersonId, ...],
    ) -> None:
        tours = self.tours[unit.id]
        current = tours[-1] if tours and tours[-1].end == inf else None
        is_relieved = len(unit.tours) > self._tours_begun.get(unit.id, 0)
        self._tours_begun[unit.id] = len(unit.tours)
        is_on_scene = unit.status == ON_SCENE
        if current and (
            not is_on_scene or is_relieved or self._is_replaced(state, unit, crew)
        ):
            # Names put right in the minute of arrival were the same tour.
            if is_on_scene and current.start == at:
                tours.pop()
            current.end, current.last_entry = at, entry
            current = None
        if is_on_scene and current is None:
            tours.append(
                Tour(
                    at,
                    ids([person for person in state.riders(unit) if person.place]),
                    first_entry=entry,
                )
            )
            if len(tours) == 1 and unit.decon_minutes is not None:
                tours[0].decon = Allowance(at, unit.decon_minutes)
        elif (
            current
            and unit.origin == Origin.TEAM
            and _is_gathering(at, unit, current, crew)
        ):
            current.crew = crew

    def _is_replaced(
        self, state: State, unit: Unit, crew: tuple[PersonId, ...]
    ) -> bool:
        """A crew line that names nobody of the crew before is a change of shift, as
        `relief crew` is.
        """
        before = self.crews[unit.id].now
        return bool(before and crew) and not any(
            person.place for person in state.tags(before or ())
        )

    def _note_response(
        self, at: float, unit: Unit, was: Station | None, station: Station
    ) -> None:
        if was and unit.status == was.status:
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
            response.inferred = station.inferred

    def _merge(self, duplicate: UnitId, unit: UnitId) -> None:
        """They were one unit all along, so times that overlap are one
        tour and one response.
        """
        tours: list[Tour] = []
        for tour in sorted(
            (*self.tours[unit], *self.tours.pop(duplicate, ())), key=attrgetter("start")
        ):
            if tours and _is_the_same_tour(tours[-1], tour, self.tours[unit]):
                tours[-1].end = max(tours[-1].end, tour.end)
                tours[-1].last_entry = max(tours[-1].last_entry, tour.last_entry)
                tours[-1].decon = tours[-1].decon or tour.decon
            else:
                tours.append(tour)
        self.tours[unit] = tours
        responses: list[Response] = []
        for response in sorted(
            (*self.responses[unit], *self.responses.pop(duplicate, ())),
            key=attrgetter("start"),
        ):
            if responses and response.start <= (responses[-1].cleared or inf):
                responses[-1] = _as_one(responses[-1], response)
            else:
                responses.append(response)
        self.responses[unit] = responses


def _station(
    state: State, unit: Unit, was: Station | None, is_the_end: bool
) -> Station:
    riders = state.riders(unit)
    inferred = (
        was.inferred
        if was and was.status == unit.status
        else is_the_end and unit.status == CANCELLED
    )
    return Station(
        unit.status,
        unit.place,
        unit.task,
        bool(riders) and all(each.staff for each in riders),
        inferred,
    )


def _is_gathering(
    at: float, team: Unit, tour: Tour, crew: tuple[PersonId, ...]
) -> bool:
    """A make-up team is put together tag by tag.

    Who leaves it, or comes to it later, does not change its check-in.
    """
    if len(team.postings) > 1 or not set(tour.crew) <= set(crew):
        return False
    return not tour.crew or at - tour.start <= _TIME_TO_GATHER


def _is_the_same_tour(earlier: Tour, later: Tour, own: list[Tour]) -> bool:
    """Whether two tours of merged units were one.

    Where one begins just as the other ends and both are the unit's own, a fresh crew
    took over, so they are two.
    """
    is_a_relief = any(tour is earlier for tour in own) and any(
        tour is later for tour in own
    )
    return later.start < earlier.end or (later.start == earlier.end and not is_a_relief)


def _as_one(earlier: Response, later: Response) -> Response:
    dispatched = min(
        (each.dispatched for each in (earlier, later) if each.dispatched is not None),
        default=None,
    )
    came = min(
        (earlier, later), key=lambda each: inf if each.arrived is None else each.arrived
    )
    last = max(
        (earlier, later), key=lambda each: inf if each.cleared is None else each.cleared
    )
    cancelled = last.cancelled and came.arrived is None
    inferred = cancelled and last.inferred
    en_route = earlier.en_route or later.en_route
    return Response(
        dispatched, came.arrived, last.cleared, cancelled, came.crew, inferred, en_route
    )
