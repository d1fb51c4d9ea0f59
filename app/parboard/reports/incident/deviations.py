"""Each time that the log differs from a rule. It says what was recorded, and finds no fault with anyone."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from parboard.domain.ics.tactics import entered_before_360
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.vitals import rest_minutes
from parboard.domain.model.words import duration
from parboard.reports.flow import Flow
from parboard.reports.incident.lapses import lapses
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


class Deviation(NamedTuple):
    start: float
    end: float | None
    shows: str
    rule: str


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
    stood = lapses(source.journal, source.end, _RULES, partial(_with_presumption, source), progress)
    found = [*(_deviation(source, *each) for each in stood), *_short_visits(source)]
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
