"""Each time that the log differs from a rule.

It says what was recorded, and finds no fault with anyone.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from parboard.domain.alerting.table import DEVIATIONS
from parboard.domain.ics.tactics import entered_before_360
from parboard.domain.log.entry import Entry
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import UnitIntroduced
from parboard.domain.model.ids import UnitId
from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.vitals import rest_minutes
from parboard.domain.model.words import duration, joined
from parboard.faces.lengths import lasting, with_lengths_spelled
from parboard.progress import Progress
from parboard.reports.flow import Flow
from parboard.reports.incident.explanations import Explanations
from parboard.reports.incident.lapses import lapses
from parboard.reports.source import Source

_PREFACE = (
    "Times when the log, with its corrections, "
    "differs from one of the department's rules. "
    "What was done and not logged does not show here."
)
THE_360 = "CMD-2, the 360"
_COLUMNS = (("From", 1.3), ("Lasted", 1.1), ("What the log shows", 5.6), ("Rule", 2.1))


class Deviation(NamedTuple):
    start: float
    end: float | None
    shows: str
    rule: str
    # `about` tells apart two that began together, and `units` finds the entry behind
    # it.
    about: str = ""
    units: frozenset[UnitId] = frozenset()


def _with_presumption(source: Source, state: State, alert: Alert, at: float) -> Alert:
    if alert.code != Code.AIR_OVER:
        return alert
    worst = max(map(state.person, alert.people), key=lambda person: person.air.read(at))
    began = worst.air.spans[0][0] if worst.air.spans else worst.air.since or at
    for each in source.history.people.presumptions(worst.id):
        if began <= each.since and each.made <= at < each.withdrawn:
            added = duration(each.air_as_presumed - each.air_as_logged)
            return alert._replace(
                text=f"{alert.text}. Of that, {added} is presumed (PAR-5)"
            )
    return alert


def _deviation(
    source: Source, start: float, end: float | None, alert: Alert
) -> Deviation:
    kind = DEVIATIONS[alert.code]
    people = source.state.tags(alert.people)
    who = names_of(
        source.state, [each for each in people if source.stays(each)] or people, 6
    )
    shows = kind.shows.format(
        who=who,
        alert=with_lengths_spelled(alert.text, lasting),
        standby=source.settings.standby_count,
    )
    units = frozenset(person.unit for person in source.state.tags(alert.people))
    return Deviation(start, end, shows, kind.rule, alert.key, units)


def _short_visits(source: Source) -> Iterator[Deviation]:
    """A crew that left together is one deviation."""
    state = source.state
    together: dict[tuple[float, str, str], list[Person]] = defaultdict(list)
    for person in source.people:
        for visit in person.visits:
            if visit.left is None or visit.transported:
                continue
            rested = visit.left - visit.entered
            owed = rest_minutes(state, visit)
            if rested < owed * 60:
                how = f"after {lasting(rested)} of {owed} min"
                together[visit.left, how, "REHAB-2, rest"].append(person)
            has_vitals = any(
                visit.entered <= reading.at <= visit.left for reading in person.readings
            )
            if state.settings.vitals_due and not has_vitals:
                how = "with no vitals entered on the board"
                together[visit.left, how, "REHAB-5, vitals"].append(person)
    for (left, how, rule), people in together.items():
        shows = f"{names_of(state, people, 12)} left Rehab {how}"
        units = frozenset(each.unit for each in people)
        yield Deviation(left, left, shows, rule, people[0].unit, units)


def _inside_and_on_no_board(source: Source) -> Iterator[Deviation]:
    """CMD-12: a unit that first appears in an amendment was inside with nobody
    accounting for it.
    """
    events = (event for change in source.changes for event in change.entry.events)
    for unit in dict.fromkeys(
        event.passport.id for event in events if isinstance(event, UnitIntroduced)
    ):
        inside = [span for _, span in source.rides.get(unit, ()) if span.value.inside]
        if inside:
            start = min(span.start for span in inside)
            end = min(source.end, max(span.end for span in inside))
            shows = (
                f"{source.state.unit(unit).name} was in the hazard zone, "
                "and was not on the board at the time"
            )
            yield Deviation(
                start, end, shows, "TAG-2, on the board", unit, frozenset((unit,))
            )


def _was_only_not_entered_yet(
    state: State, start: float, end: float | None, alert: Alert
) -> bool:
    """TAG-10: whether the alert stood only while the board was catching up.

    Crews inside are then timed from the start, but their backup and command are not.
    """
    is_settled = (
        end is not None
        and start < (state.joined_at or 0)
        and end <= state.catching_up_until
    )
    return is_settled and alert.code in (Code.TWO_OUT, Code.NO_RIT, Code.NO_COMMAND)


def _is_a_rit_for_nobody(source: Source, start: float, alert: Alert) -> bool:
    """The fire was under control and everyone was out, though nobody said that RIT
    could stand down.
    """
    if alert.code != Code.NO_RIT or alert.level != Level.TO_DO:
        return False
    stays = (span for person in source.people for span in source.stays(person))
    return not any(
        span.value.inside and span.start <= start < span.end for span in stays
    )


def find(source: Source, progress: Progress) -> list[Deviation]:
    state = source.state
    stood = lapses(
        source.journal, source.end, partial(_with_presumption, source), progress
    )
    seen = (each for each in stood if not _was_only_not_entered_yet(state, *each))
    seen = (each for each in seen if not _is_a_rit_for_nobody(source, each[0], each[2]))
    found = [
        *(_deviation(source, *each) for each in seen),
        *_short_visits(source),
        *_inside_and_on_no_board(source),
    ]
    if (
        (entered := state.first_entry) is not None
        and entered_before_360(state)
        and entered >= (state.joined_at or 0)
    ):
        found.append(
            Deviation(
                entered, entered, "No 360 is logged before the first entry", THE_360
            )
        )
    return sorted(
        (each for each in found if source.overlaps(each.start, each.end)),
        key=lambda each: each.start,
    )


def lasted(deviation: Deviation) -> str:
    if deviation.end is None:
        return "to the end"
    return (
        lasting(deviation.end - deviation.start)
        if deviation.end > deviation.start
        else ""
    )


def cause(source: Source, deviation: Deviation) -> Entry | None:
    """The last entry about its crews before it began, or else the last of any kind."""
    before = [entry for entry, line in source.activity if line.at <= deviation.start]
    theirs = [entry for entry in before if deviation.units.intersection(entry.units)]
    return next(reversed(theirs or before), None)


def count_explained(source: Source, found: list[Deviation]) -> int:
    given = Explanations(source.journal)
    return sum(
        bool(given.of_a_deviation(each.rule, each.start, each.end, each.about))
        for each in found
    )


def section(flow: Flow, source: Source, found: list[Deviation]) -> None:
    given = Explanations(source.journal)
    rows = []
    for each in found:
        shows = joined(
            each.shows,
            given.of_a_deviation(each.rule, each.start, each.end, each.about),
            by="\nExplanation: ",
        )
        rows.append((source.stamp(each.start, True), lasted(each), shows, each.rule))
    for each_left in (each for each in given.unused() if source.covers(each.began)):
        shows = (
            "The log as it now stands shows no such deviation.\nExplanation: "
            f"{each_left.text}"
        )
        rows.append((source.stamp(each_left.began, True), "", shows, each_left.rule))
    flow.section("Deviations", _COLUMNS, rows, _PREFACE)
