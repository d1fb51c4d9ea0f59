"""Page 1 of the report. It stands alone."""

from collections.abc import Iterable, Iterator
from functools import partial

from parboard.domain.accountability.decon import owes_decon
from parboard.domain.accountability.movement import head_count
from parboard.domain.accountability.units import accountability_level
from parboard.domain.history.posts import INCIDENT_COMMANDER
from parboard.domain.history.spans import Span
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.incident import FACTS, seconds_open
from parboard.domain.model.names import full_name, names_of
from parboard.domain.model.terms import CareKind, Handover, ListKind
from parboard.domain.model.words import counted, joined, listed
from parboard.domain.search.building import contradiction, standing_gap
from parboard.domain.search.victims import unresolved
from parboard.faces.lengths import lasting
from parboard.reports import casualties
from parboard.reports.blocks import Marked
from parboard.reports.conditions import first_report
from parboard.reports.flow import PAIRS, SMALLER_SIZES, Flow, on_one_page
from parboard.reports.forms.staffing import unified_commanders
from parboard.reports.incident import finishing, logs, maydays, roll_calls, search_table
from parboard.reports.incident.deviations import Deviation, count_explained
from parboard.reports.members import decon
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.wording import order_words, span_words

TITLE = "Post-incident report"
_INJURIES = "Injuries and exposures"
_TRANSPORTED = "Members transported"
_MISSING = "STILL MISSING"
# No member who was hurt or is missing is cut from the page, however many there are.
_NEVER_CUT = (_INJURIES, _TRANSPORTED, _MISSING)
_LONGEST_ROW = 1500
_SHORTER_ROWS = (1000, 600, 300, 150)
_HANDOVERS: dict[str, str] = {Handover.RELIEF: "as the relief crew"}


def _command(source: Source) -> Iterator[str]:
    posts = source.history.posts
    handovers = {
        (at, source.holder_name(holder)): how
        for (at, holder), how in posts.handovers.items()
    }
    for span in source.held(INCIDENT_COMMANDER):
        name, inferred = span.value
        how = (
            f"inferred from {inferred}"
            if inferred
            else handovers.get((span.start, name), "")
        )
        yield joined(
            name, span_words(source, span.start, span.end), _HANDOVERS.get(how, how)
        )
    for agency, names in unified_commanders(source):
        yield f"{names}, in unified command for {agency}"


def _in_turn(source: Source, spans: Iterable[Span[str]]) -> str:
    return listed(
        f"{span.value} {source.stamp(span.start)}"
        for span in spans
        if source.overlaps(span.start, span.end)
    )


def _units(source: Source) -> str:
    tours = {
        unit.name: len(source.tours(unit))
        for unit in source.companies
        if source.tours(unit)
    }
    names = (
        name if count == 1 else f"{name} ({count} tours)"
        for name, count in tours.items()
    )
    return joined(f"{len(tours)} on scene", listed(names, 40), by=": ")


def _transports(source: Source) -> str:
    cares = (
        (care, person)
        for person in source.people
        for care in person.care
        if care.kind == CareKind.TRANSPORT
    )
    found = sorted(
        (care.at, f"{full_name(source.state, person)} {care.text}")
        for care, person in cares
    )
    return "\n".join(
        f"{source.stamp(at)} {words}" for at, words in found if source.covers(at)
    )


def _what_and_when(source: Source) -> dict[str, str]:
    state = source.state
    lasted = seconds_open(source.state, source.start, source.end)
    ending = f"Not terminated; this report runs to {source.date_time(source.end)}"
    closed = (
        "The time between termination and reopening is left out"
        if lasted < source.end - source.start
        else ""
    )
    clocks = "The clocks changed in that time." if len(source.zone_names) > 1 else ""
    return {
        "Incident": joined(
            source.name,
            source.facts.get("address", ""),
            source.number and f"number {source.number}",
        ),
        "Kind of call": state.template.name if state.template else "",
        FACTS["product"]: source.facts.get("product", ""),
        "Department": source.settings.department_name,
        "Started": source.date_time(state.started),
        "Joined late": f"The board caught up from {source.stamp(state.joined_at)}"
        if state.joined_at
        else "",
        "Terminated": source.date_time(state.terminated)
        or (ending if source.is_whole else ""),
        "Period": ""
        if source.is_whole
        else f"{source.date_time(source.start)} to {source.date_time(source.end)}",
        "Duration": joined(lasting(lasted), closed, clocks, by=". "),
        "Reopened": listed(map(source.date_time, state.reopened)),
        "First terminated": source.date_time(state.closed_spells[0][0])
        if state.closed_spells
        else "",
    }


def _benchmark(source: Source, name: str) -> str:
    stamp = source.stamp(source.state.benchmarks[name])
    words = benchmarks(source.state).name(name)
    if gap := standing_gap(source.state, name) or contradiction(source.state, name):
        return f"{words} called {stamp} but NOT COMPLETE ({gap})"
    return f"{words} {stamp}"


def _the_fire(source: Source) -> dict[str, str]:
    state, people, reports = source.state, source.people, source.history.reports
    entered = [
        person
        for person in people
        if any(span.value.inside for span in source.stays(person))
    ]
    return {
        "Command": "\n".join(_command(source)) or "None was logged",
        "Initial report": first_report(source),
        "Strategy": _in_turn(source, reports.strategy.spans),
        "Alarm": _in_turn(source, reports.alarm.spans),
        "Hazards": listed(state.lists.get(ListKind.HAZARD, ())),
        "Benchmarks": listed(_benchmark(source, name) for name in state.benchmarks),
        "Units": _units(source),
        "People": (
            f"{head_count(people)} on scene; "
            f"{head_count(entered)} entered the hazard zone"
        ),
        "Timed in by estimate": names_of(
            state, (each for each in people if each.estimated_in_at is not None), 12
        ),
        "No decon logged": Marked(
            names_of(state, (each for each in people if owes_decon(state, each)), 12)
        ),
        "Crews never entered": names_of(
            state, (person for person in people if person.stand_in), 8
        ),
        "Accountability level": "I" * accountability_level(state),
    }


def _life_safety(source: Source) -> dict[str, str]:
    state = source.state
    victims = casualties.victim_tally(source.state)
    lost = (
        person
        for person in source.people
        if any(span.value.missing for span in source.stays(person))
    )
    return {
        _MISSING: Marked(
            names_of(state, (person for person in state.on_scene() if person.missing))
        ),
        "Maydays": "\n".join(maydays.in_brief(source)) or "None",
        "Reported missing": names_of(state, lost),
        "Evacuations": listed(
            f"{order_words(each)} {source.stamp(each.ordered)}"
            for each in state.evacuations
        ),
        "Victims": Marked(victims) if unresolved(state) else victims,
        "Search not clear": search_table.gap_line(state),
        _INJURIES: "\n".join(
            casualties.injury_line(source, each) for each in state.injuries.values()
        ),
        _TRANSPORTED: _transports(source),
        "PARs": roll_calls.in_brief(source),
    }


def _afterwards(source: Source, deviations: list[Deviation]) -> dict[str, str]:
    fact = source.facts.get
    explained = count_explained(source, deviations)
    how_many = joined(
        str(len(deviations)), f"({explained} explained)" if explained else "", by=" "
    )
    digest = (
        source.record.digest
        or "none, as the newest entries were NOT SAVED when this was printed"
    )
    record = (
        f"{counted(len(source.journal.entries), 'entry', 'entries')}. "
        f"Final digest: {digest}"
    )
    return {
        "Deviations": (
            f"{how_many}, and {counted(len(logs.overridden(source)), 'override')}"
        ),
        FACTS["released to"]: joined(
            *(
                fact(key, "")
                for key in ("released to", "released address", "released phone")
            )
        ),
        FACTS["hazards explained"]: fact("hazards explained", ""),
        "Time allowed for shower and decon": decon.by_crew(source),
        # The digest covers the whole log, so it would change with every entry after a
        # period.
        "Record": record if source.is_whole else "",
    }


def _cut(label: str, text: str, longest: int) -> str:
    if label in _NEVER_CUT or len(text) <= longest:
        return text
    return type(text)(f"{text[:longest].rstrip()}… (see the full report)")


def page(rows: dict[str, str], size: float, longest: int = _LONGEST_ROW) -> Flow:
    flow = Flow(TITLE, bookmark=False, size=size)
    flow.heading("Summary", bookmark=True)
    flow.table(
        PAIRS,
        ((label, _cut(label, text, longest)) for label, text in rows.items() if text),
    )
    flow.signature(
        "Signed in ink by"
        if rows.get("Approved", "").startswith("By ")
        else "Reviewed by"
    )
    return flow


def rows(source: Source, deviations: list[Deviation]) -> dict[str, str]:
    found = (
        _what_and_when(source)
        | _the_fire(source)
        | _life_safety(source)
        | _afterwards(source, deviations)
    )
    return found | (finishing.standing(source) if source.is_whole else {})


def pages(source: Source, deviations: list[Deviation]) -> list[Page]:
    """The summary on one page. The type gets smaller before any row is cut."""
    found = rows(source, deviations)
    attempts = [(size, _LONGEST_ROW) for size in (10, 9, *SMALLER_SIZES)]
    attempts += [(SMALLER_SIZES[-1], longest) for longest in _SHORTER_ROWS]
    return on_one_page(
        partial(page, found, size, longest) for size, longest in attempts
    )
