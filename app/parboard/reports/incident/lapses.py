"""When each alert stood, through the whole log.

After an entry, only what it could have changed is asked again.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import fields
from functools import partial
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from parboard.domain.accountability.clocks import needs_air
from parboard.domain.alerting.kinds import Onset, Source
from parboard.domain.alerting.table import DEVIATIONS, KINDS
from parboard.domain.history.changes import Changes, Step, steps
from parboard.domain.log.journal import Journal
from parboard.domain.model.alert import Alert
from parboard.domain.model.change import Noted
from parboard.domain.model.copying import clone
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.stopwatch import Stopwatch
from parboard.domain.safety import air
from parboard.domain.safety.answers import Confirmed
from parboard.progress import Progress

_JUST_BEFORE = 0.001
_fields_except_par_answer = attrgetter(
    *(
        each.name
        for each in fields(Person)
        if each.name not in ("asked", "confirmed", "inside_since_answer")
    )
)

_Alerts = dict[str, Alert]
# Adds to an alert's words, from the state and the time of the last entry before it
# ended.
Remark = Callable[[State, Alert, float], Alert]


class Lapse(NamedTuple):
    start: float
    end: float | None
    alert: Alert


def _sources(onset: Onset) -> list[Source]:
    listed = (
        each.source or KINDS[code].source
        for code, each in DEVIATIONS.items()
        if each.onset == onset
    )
    return list(dict.fromkeys(listed))


_TIMED = _sources(Onset.THE_CLOCK)
_UNTIMED = _sources(Onset.AN_ENTRY)


def _deviations_among(state: State, alerts: Iterable[Alert]) -> _Alerts:
    return {
        alert.key: alert
        for alert in (alerts if state.terminated is None else ())
        if alert.code in DEVIATIONS and alert.level >= DEVIATIONS[alert.code].from_level
    }


def _standing_from(sources: list[Source], state: State, now: float) -> _Alerts:
    return _deviations_among(
        state, (alert for source in sources for alert in source(state, now))
    )


def _onset(
    alerts_at: Callable[[float], _Alerts], key: str, early: float, late: float
) -> float:
    """When a timed alert began, between `early` and `late`, found by bisection."""
    while late - early > 0.5:
        middle = (early + late) / 2
        early, late = (early, middle) if key in alerts_at(middle) else (middle, late)
    return float(int(late))


def _restart_air_on_return(people: list[Person], away: set[PersonId]) -> None:
    """Restarts the air clock of anyone who comes back for another tour.

    The live board keeps it running, to be safe. The report must not, since the log does
    not show that they used one cylinder for both tours.
    """
    for person in people:
        if not person.place:
            away.add(person.id)
        elif person.id in away:
            away.remove(person.id)
            has_come_before = any(not stint.place for stint in person.trail)
            if has_come_before and not person.missing:
                person.air = Stopwatch(since=person.air.since)
                person.pressure = None


def _is_a_note_or_a_count(step: Step) -> bool:
    return all(isinstance(event, Noted | Confirmed) for event in step.entry.events)


class _Scan:
    """Follows the alerts through the log, one instant at a time.

    Entries made in the same instant count as one change, with no alert between them.
    """

    def __init__(self, remark: Remark, first: Step) -> None:
        self._remark = remark
        self.ended: list[Lapse] = []
        self._standing: dict[str, Lapse] = {}
        self._timed: _Alerts = {}
        self._untimed: _Alerts = {}
        # The board before the instant in hand, and each passport's tags that were
        # inside then, and since when.
        self._before = State(first.state.settings, first.state.catalog)
        self._inside: dict[UnitId, set[PersonId]] = defaultdict(set)
        self._since: dict[UnitId, float] = {}
        self._positions: dict[PersonId, int] = {}
        self._changes: Changes[Person] = Changes(_fields_except_par_answer)
        self._at = first.at
        self._had_a_disputed_total = False

    def _air_at(self, unit: UnitId, now: float) -> _Alerts:
        inside = [
            self._before.people[tag]
            for tag in sorted(self._inside[unit], key=self._positions.__getitem__)
        ]
        return _deviations_among(
            self._before, air.crew_alerts(self._before, inside, now) if inside else ()
        )

    def _change(self, before: _Alerts, after: _Alerts, at: float) -> None:
        self.ended += [
            self._standing.pop(key)._replace(end=at)
            for key in before
            if key not in after
        ]
        for key, alert in after.items():
            self._standing.setdefault(key, Lapse(at, None, alert))

    def _wait(
        self,
        state: State,
        alerts_at: Callable[[float], _Alerts],
        since: float,
        until: float,
    ) -> _Alerts:
        """Those that stand just before `until`, each with its latest words."""
        found = alerts_at(max(since, until - _JUST_BEFORE))
        for key, alert in found.items():
            start = (
                self._standing[key].start
                if key in self._standing
                else _onset(alerts_at, key, since, until)
            )
            self._standing[key] = Lapse(
                start, None, self._remark(state, alert, self._at)
            )
        return found

    def _wait_for_air(self, units: Iterable[UnitId], until: float) -> _Alerts:
        found: _Alerts = {}
        for unit in (each for each in units if self._inside[each]):
            found |= self._wait(
                self._before, partial(self._air_at, unit), self._since[unit], until
            )
        return found

    def _remember(
        self, state: State, people: list[Person], instant: list[Step]
    ) -> None:
        before = self._before
        self._before = clone(state)
        self._before.people, self._before.units = before.people, before.units
        for unit in (unit for step in instant for unit in step.units):
            before.units[unit.id] = clone(unit)
        for person in people:
            if was := before.people.get(person.id):
                self._inside[was.unit].discard(person.id)
            if needs_air(person):
                self._inside[person.unit].add(person.id)
            self._positions.setdefault(person.id, len(self._positions))
            before.people[person.id] = clone(person)

    def _changed_people(self, instant: list[Step]) -> list[Person]:
        reached = {person.id: person for step in instant for person in step.people}
        return self._changes.among(reached.values())

    def _changed_crews(self, people: list[Person], instant: list[Step]) -> list[UnitId]:
        before = self._before
        joined = [person.unit for person in people]
        left = [
            before.people[person.id].unit
            for person in people
            if person.id in before.people
        ]
        renamed = [
            unit.id
            for step in instant
            for unit in step.units
            if unit.name != before.unit(unit.id).name
        ]
        return [*joined, *left, *renamed]

    def take(self, instant: list[Step], until: float) -> None:
        at, state = instant[-1].at, instant[-1].state
        is_all_new = (state.terminated, state.rules) != (
            self._before.terminated,
            self._before.rules,
        )
        people = self._changed_people(instant)
        crews = dict.fromkeys(
            (
                *self._changed_crews(people, instant),
                *(self._inside if is_all_new else ()),
            )
        )

        on_air = self._wait_for_air(crews, at)
        self._remember(state, people, instant)
        self._at = at
        self._since |= dict.fromkeys(crews, at)
        air_now = {
            key: alert
            for unit in crews
            for key, alert in self._air_at(unit, at).items()
        }
        self._change(on_air, air_now, at)

        has_a_disputed_total = any(
            place.disputed_count is not None for place in state.places.values()
        )
        is_quiet = not (
            crews or is_all_new or has_a_disputed_total or self._had_a_disputed_total
        )
        if not (is_quiet and all(map(_is_a_note_or_a_count, instant))):
            was = self._untimed
            self._untimed = _standing_from(_UNTIMED, state, at)
            self._change(was, self._untimed, at)
        self._had_a_disputed_total = has_a_disputed_total

        self._change(self._timed, now_standing := _standing_from(_TIMED, state, at), at)
        self._timed = now_standing | self._wait(
            state, partial(_standing_from, _TIMED, state), at, until
        )

    def finish(self, end: float) -> list[Lapse]:
        self._wait_for_air(list(self._inside), end)
        return [*self.ended, *self._standing.values()]


def lapses(
    journal: Journal, end: float, remark: Remark, progress: Progress
) -> list[Lapse]:
    times = [*(at for at in journal.times if at <= end), end]
    scan: _Scan | None = None
    instant: list[Step] = []
    away: set[PersonId] = set()
    for index, step in enumerate(islice(steps(journal), len(times) - 1)):
        # Changing the people is safe, since nothing else reads this replay's state.
        _restart_air_on_return(step.people, away)
        scan = scan or _Scan(remark, step)
        instant.append(step)
        if times[index + 1] > step.at or index + 2 == len(times):
            scan.take(instant, times[index + 1])
            instant = []
            progress(index / len(times))
    return scan.finish(end) if scan else []
