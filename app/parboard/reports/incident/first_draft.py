"""A plain narrative to start from. It has the log's facts and nothing else."""

from collections.abc import Iterator

from parboard.domain.accountability.movement import head_count
from parboard.domain.history.posts import INCIDENT_COMMANDER
from parboard.domain.history.spans import runs
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.terms import Origin
from parboard.domain.model.words import counted, joined, listed, sentence_case
from parboard.domain.search.building import contradiction, standing_gap
from parboard.reports import casualties
from parboard.reports.conditions import first_report
from parboard.reports.incident import maydays
from parboard.reports.source import Source
from parboard.reports.wording import order_words

_MOST_UNITS, _MOST_TASKS = 20, 5


def _opening(source: Source) -> Iterator[str]:
    where = f" at {address}" if (address := source.facts.get("address")) else ""
    yield (
        f"On {source.date(source.start)} at {source.time(source.start)} the incident "
        f"began{where}"
    )
    rigs = (
        unit
        for unit in source.companies
        if source.tours(unit) and unit.origin != Origin.PASS
    )
    if units := [joined(unit.name, unit.agency, by=" of ") for unit in rigs]:
        people = counted(head_count(source.people), "person", "people")
        yield f"{listed(units, _MOST_UNITS)} came to the scene, with {people}"
    if report := first_report(source):
        yield f"First report: {report}"
    for span in source.held(INCIDENT_COMMANDER):
        if not span.value[1]:
            yield f"{span.value[0]} had command from {source.stamp(span.start)}"


def _work(source: Source) -> Iterator[tuple[float, str]]:
    for unit in source.units[:_MOST_UNITS]:
        stations = (span for span in source.stations(unit) if span.value.task)
        tasks = runs(list(stations), lambda station: (station.place, station.task))
        for span in tasks[:_MOST_TASKS]:
            yield span.start, f"{unit.name} went to {span.value[0]} ({span.value[1]})"


def _course(source: Source) -> Iterator[str]:
    state, reports = source.state, source.history.reports
    events = [
        (span.start, f"the strategy was {span.value}")
        for span in reports.strategy.spans
    ]
    events += [(span.start, f"{span.value} was called") for span in reports.alarm.spans]
    events += [
        (each.ordered, f"{order_words(each)} was ordered") for each in state.evacuations
    ]
    events += _work(source)
    for name, at in state.benchmarks.items():
        gap = standing_gap(state, name) or contradiction(state, name)
        logged = f'Command logged "{benchmarks(state).name(name)}"'
        events.append((at, joined(logged, gap and f"({gap})", by=" ")))
    yield from (f"At {source.stamp(at)} {words}" for at, words in sorted(events))


def _people(source: Source) -> Iterator[str]:
    state = source.state
    yield from (f"Mayday: {line}" for line in maydays.in_brief(source))
    yield casualties.victim_tally(state)
    yield from (
        f"At {casualties.injury_line(source, each)}" for each in state.injuries.values()
    )
    if state.pars:
        yield (
            "PARs were begun at "
            f"{listed((source.stamp(par.opened) for par in state.pars), 12)}"
        )
    if owner := source.facts.get("released to"):
        yield f"The property was released to {owner}"
    if state.terminated is not None:
        yield f"Command was terminated at {source.stamp(state.terminated)}"


def first_draft(source: Source) -> str:
    paragraphs = (filter(None, part(source)) for part in (_opening, _course, _people))
    written = (
        " ".join(f"{sentence_case(each.rstrip('.'))}." for each in sentences)
        for sentences in paragraphs
    )
    return joined(*written, by="\n\n")
