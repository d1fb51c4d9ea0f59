"""Each time that the log differs from a rule. It says what was recorded, and finds no fault with anyone."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from parboard.domain.ics import chart, command, tactics
from parboard.domain.ics.tactics import entered_before_360
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import full_name, names_of
from parboard.domain.model.state import Person, State
from parboard.domain.model.stopwatch import Stopwatch
from parboard.domain.model.vitals import is_held, rest_minutes
from parboard.domain.model.words import duration
from parboard.domain.safety import air, backup, par, unaccounted
from parboard.reports.flow import Flow
from parboard.reports.paper import Progress
from parboard.reports.source import Source

_PREFACE = (
    "Times when the log, as entered, differs from one of the department's rules. "
    "What was done and not logged does not show here."
)
_COLUMNS = (("From", 1.4), ("Lasted", 0.9), ("What the log shows", 5.6), ("Rule", 2.1))


class _Rule(NamedTuple):
    """`{who}` is the people concerned, and `{alert}` the board's own words."""

    name: str
    shows: str = "{alert}"


_RULES = {
    Code.TWO_OUT: _Rule("AIR-5, two out", "People on air inside, with fewer than {standby} logged as standing by"),
    Code.NO_RIT: _Rule("AIR-6, RIT", "A RIT is called for, and the log has too few in it outside ({alert})"),
    Code.ALONE: _Rule("AIR-4, working in pairs", "{who} shown inside with no other member of the crew"),
    Code.INSIDE_DEFENSIVE: _Rule("AIR-7, defensive strategy", "{who} shown inside while the strategy is defensive"),
    Code.AIR_OVER: _Rule("AIR-3, time on air", "At its longest, by the board's clock: {alert}"),
    Code.OFF_AIR_INSIDE: _Rule("AIR-3, off air", "{who} marked off air inside before the fire is logged under control"),
    Code.BOTTLE_INSIDE: _Rule("AIR-3, cylinders", "A cylinder change logged for {who} while shown inside"),
    Code.PAR_DUE: _Rule("PAR-1, interval", "A PAR has fallen due, and none is logged since"),
    Code.PAR_OVERDUE: _Rule("PAR-1, time to answer", "A PAR is open past its time, with not every answer logged"),
    Code.PAR_MISMATCH: _Rule("PAR-4, counts", "A count differs from the board ({alert})"),
    Code.NO_CONTACT: _Rule("PAR-6, contact", "Calls to {who} logged as unanswered"),
    Code.NO_COMMAND: _Rule("CMD-1, command", "Units on scene, with nobody logged as in command"),
    Code.FAST_ATTACK: _Rule("CMD-2, fast attack", "The mode is still logged as fast attack or limited past its time"),
    Code.SPAN_OF_CONTROL: _Rule("CMD-6, span of control", "As charted, {alert}"),
    Code.PROGRESS_REPORT: _Rule(
        "CMD-7, progress reports", "A progress report has fallen due, and none is logged since"
    ),
    Code.STAGING_LOW: _Rule("CMD-9, staging minimum"),
    Code.REHAB_HOLD: _Rule("REHAB-4, holds"),
}
_ONLY_WHEN_URGENT = (Code.PAR_DUE, Code.PROGRESS_REPORT)


class Deviation(NamedTuple):
    start: float
    end: float | None
    shows: str
    rule: str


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
        if alert.code in _RULES and (alert.code not in _ONLY_WHEN_URGENT or alert.level > Level.TO_DO)
    }
    for person in state.people.values() if subjects is _ALL else ():
        if is_held(state, person, at) and person.place != state.settings.rehab_name:
            text = f"{full_name(state, person)} shown in {person.place} while under a hold"
            found[person.id] = Alert(Code.REHAB_HOLD, text)
    return found


def _onset(state: State, key: str, early: float, late: float) -> float:
    """When a rule that held at `early` came to be broken, by nothing but time passing."""
    while late - early > 0.5:
        middle = (early + late) / 2
        early, late = (early, middle) if key in _broken(state, middle, _TIMED) else (middle, late)
    return float(int(late))


def _restart_air_on_return(state: State, away: set[PersonId]) -> None:
    """The board's clock runs on from an earlier tour, to be safe. The log does not show that it was one cylinder."""
    for person in state.people.values():
        if not person.place:
            away.add(person.id)
        elif person.id in away:
            away.remove(person.id)
            has_come_before = any(not stint.place for stint in person.trail)
            if has_come_before and not person.missing:
                person.air, person.pressure = Stopwatch(since=person.air.since), None


def _with_presumption(source: Source, state: State, alert: Alert, at: float) -> Alert:
    if alert.code != Code.AIR_OVER:
        return alert
    worst = max(map(state.person, alert.people), key=lambda person: person.air.read(at))
    began = worst.air.spans[0][0] if worst.air.spans else worst.air.since or at
    for each in source.history.people.presumptions(worst.id):
        if began <= each.since and each.made <= at < each.withdrawn:
            added = duration(each.air_as_presumed - each.air_as_logged)
            return alert._replace(text=f"{alert.text}. Of that, {added} is presumed (PAR-5)")
    return alert


def _deviation(source: Source, start: float, end: float | None, alert: Alert) -> Deviation:
    rule = _RULES[alert.code]
    who = names_of(source.state, source.state.tags(alert.people), 6)
    shows = rule.shows.format(who=who, alert=alert.text, standby=source.settings.standby_count)
    return Deviation(start, end, shows, rule.name)


def _alerts_over_time(source: Source, progress: Progress) -> Iterator[Deviation]:
    times = [*(at for at in source.journal.times if at <= source.end), source.end]
    standing: dict[str, tuple[float, Alert]] = {}
    away: set[PersonId] = set()
    for index, (at, _, state) in enumerate(islice(source.journal.replay(), len(times) - 1)):
        # Nothing else reads this replay's state.
        _restart_air_on_return(state, away)
        until = times[index + 1]
        # Entries made in the same instant are one change: nothing stood between them.
        if until <= at and index + 2 < len(times):
            continue
        broken = _broken(state, at)
        for key in [key for key in standing if key not in broken]:
            start, alert = standing.pop(key)
            yield _deviation(source, start, at, alert)
        for key, alert in broken.items():
            standing.setdefault(key, (at, alert))
        for key, alert in _broken(state, max(at, until - 0.001), _TIMED).items():
            start = standing[key][0] if key in standing else _onset(state, key, at, until)
            standing[key] = start, _with_presumption(source, state, alert, at)
        progress(index / len(times))
    for start, alert in standing.values():
        yield _deviation(source, start, None, alert)


def _short_visits(source: Source) -> Iterator[Deviation]:
    """A crew that left together is one deviation."""
    state = source.state
    together: dict[tuple[float, str, str], list[Person]] = defaultdict(list)
    for person in source.people:
        for visit in person.visits:
            if visit.left is None or visit.transported:
                continue
            rested, owed = visit.left - visit.entered, rest_minutes(state, visit)
            if rested < owed * 60:
                together[visit.left, f"after {duration(rested)} of {owed} min", "REHAB-2, rest"].append(person)
            has_vitals = any(visit.entered <= reading.at <= visit.left for reading in person.readings)
            if state.settings.vitals_due and not has_vitals:
                together[visit.left, "with no vitals entered on the board", "REHAB-5, vitals"].append(person)
    for (left, how, rule), people in together.items():
        yield Deviation(left, left, f"{names_of(state, people, 12)} left Rehab {how}", rule)


def find(source: Source, progress: Progress) -> list[Deviation]:
    state = source.state
    found = [*_alerts_over_time(source, progress), *_short_visits(source)]
    if (entered := state.first_entry) is not None and entered_before_360(state):
        found.append(Deviation(entered, entered, "No 360 is logged before the first entry", "CMD-2, the 360"))
    return sorted((each for each in found if source.overlaps(each.start, each.end)), key=lambda each: each.start)


def _lasted(deviation: Deviation) -> str:
    if deviation.end is None:
        return "to the end"
    return duration(deviation.end - deviation.start) if deviation.end > deviation.start else ""


def section(flow: Flow, source: Source, found: list[Deviation]) -> None:
    rows = ((source.stamp(each.start, True), _lasted(each), each.shows, each.rule) for each in found)
    flow.section("Deviations", _COLUMNS, rows, _PREFACE)
