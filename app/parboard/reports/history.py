"""What only a walk through the log can show: each time that a rule was broken, and how things stood at first entry."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from parboard.domain.ics import chart, command, tactics
from parboard.domain.ics.tactics import entered_before_360
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.names import full_name
from parboard.domain.model.state import State
from parboard.domain.model.vitals import is_held, rest_minutes
from parboard.domain.model.words import duration
from parboard.domain.safety import air, backup, par, unaccounted
from parboard.domain.safety.backup import standing_by
from parboard.reports.paper import Progress
from parboard.reports.source import Source

_BROKEN_RULES = (
    Code.TWO_OUT,
    Code.NO_RIT,
    Code.ALONE,
    Code.INSIDE_DEFENSIVE,
    Code.AIR_OVER,
    Code.OFF_AIR_INSIDE,
    Code.BOTTLE_INSIDE,
    Code.PAR_OVERDUE,
    Code.PAR_MISMATCH,
    Code.NO_CONTACT,
    Code.NO_COMMAND,
    Code.FAST_ATTACK,
    Code.SPAN_OF_CONTROL,
    Code.STAGING_LOW,
)
_BROKEN_WHEN_URGENT = (Code.PAR_DUE, Code.PROGRESS_REPORT)


class Deviation(NamedTuple):
    start: float
    end: float | None
    text: str


class History(NamedTuple):
    deviations: list[Deviation]
    at_first_entry: State | None
    standby_ready: float | None


_TIMED = (air.alerts, par.alerts, command.alerts)
_ALL = (*_TIMED, unaccounted.alerts, backup.alerts, chart.alerts, tactics.alerts)


def _broken(
    state: State, at: float, subjects: Iterable[Callable[[State, float], Iterable[Alert]]] = _ALL
) -> dict[str, Alert]:
    if state.terminated is not None:
        return {}
    found = {
        alert.key: alert
        for subject in subjects
        for alert in subject(state, at)
        if alert.code in _BROKEN_RULES or (alert.code in _BROKEN_WHEN_URGENT and alert.level > Level.TO_DO)
    }
    for person in state.people.values() if subjects is _ALL else ():
        if is_held(state, person, at) and person.place != state.settings.rehab_name:
            found[person.id] = Alert(
                Code.REHAB_HOLD, f"{full_name(state, person)} was under a hold but in {person.place}"
            )
    return found


def _onset(state: State, key: str, early: float, late: float) -> float:
    """When a rule that held at `early` came to be broken, by nothing but time passing."""
    while late - early > 0.5:
        middle = (early + late) / 2
        early, late = (early, middle) if key in _broken(state, middle, _TIMED) else (middle, late)
    return float(int(late))


def walk(source: Source, progress: Progress) -> History:
    times = [*source.journal.times, source.end]
    closed: list[Deviation] = []
    standing: dict[str, Deviation] = {}
    first_entry, standby_ready = None, None
    for index, (at, _, state) in enumerate(source.journal.replay()):
        until = min(times[index + 1], source.end)
        if first_entry is None and state.first_entry is not None:
            first_entry = state.copy()
        if standby_ready is None and len(standing_by(state)) >= state.settings.standby_count:
            standby_ready = at
        # Entries made in the same instant are one change: nothing stood between them.
        if at > source.end or (times[index + 1] <= at and index + 2 < len(times)):
            continue
        broken = _broken(state, at)
        closed += [standing.pop(key)._replace(end=at) for key in list(standing) if key not in broken]
        for key, alert in broken.items():
            standing.setdefault(key, Deviation(at, None, alert.text))
        for key, alert in _broken(state, max(at, until - 0.001), _TIMED).items():
            start = standing[key].start if key in standing else _onset(state, key, at, until)
            standing[key] = Deviation(start, None, alert.text)
        progress(index / len(times))
    found = [*closed, *standing.values(), *_other_deviations(source)]
    kept = [each for each in found if source.overlaps(each.start, source.end if each.end is None else each.end)]
    return History(sorted(kept, key=lambda each: each.start), first_entry, standby_ready)


def _other_deviations(source: Source) -> list[Deviation]:
    state, found = source.state, []
    if state.first_entry is not None and entered_before_360(state):
        found.append(Deviation(state.first_entry, state.first_entry, "First entry was made before a 360 was logged"))
    for person in source.people:
        for visit in person.visits:
            if visit.left is None or visit.transported:
                continue
            name, rested, owed = full_name(state, person), visit.left - visit.entered, rest_minutes(state, visit)
            if rested < owed * 60:
                found.append(
                    Deviation(visit.left, visit.left, f"{name} left Rehab after {duration(rested)} of {owed} min")
                )
            taken = any(visit.entered <= reading.at <= visit.left for reading in person.readings)
            if state.settings.vitals_due and not taken:
                found.append(Deviation(visit.left, visit.left, f"{name} left Rehab with no vitals taken"))
    return found
