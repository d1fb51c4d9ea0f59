"""The post-incident report."""

from collections.abc import Iterator
from itertools import groupby

from parboard.domain.accountability.clocks import cylinders_used
from parboard.domain.accountability.entry_points import Passage, passages, through
from parboard.domain.accountability.movement import head_count
from parboard.domain.accountability.units import accountability_level
from parboard.domain.log.lines import line
from parboard.domain.model.incident import FACTS, initial_report
from parboard.domain.model.names import full_name, holder_name, names_of
from parboard.domain.model.records import Mayday, Par, Tenure
from parboard.domain.model.state import State
from parboard.domain.model.terms import Handover, ListKind
from parboard.domain.model.words import counted, duration, joined, listed, sentence_case
from parboard.domain.rehab.visits import decon_times
from parboard.domain.safety.mayday import MaydayCalled, everyone_named
from parboard.domain.safety.rescue import rescue_facts
from parboard.domain.search.victims import unresolved
from parboard.reports import casualties, reliefs, search_table, timeline, two_out
from parboard.reports.flow import Flow, Marked, Struck
from parboard.reports.history import History, walk
from parboard.reports.paper import Page, Progress
from parboard.reports.source import Source, moves
from parboard.reports.wording import order_words, par_words

_PAIR = (("", 1), ("", 3.6))
_TITLE = "Post-incident report"
_INJURIES = "Injuries and exposures"


def _brief(text: str) -> str:
    """The summary keeps to one page; the full log has every word."""
    return text if len(text) <= 300 else f"{text[:280]}… (see the full log)"


def _tenure(source: Source, tenure: Tenure) -> str:
    how = "as the relief crew" if tenure.how == Handover.RELIEF else tenure.how
    return f"{source.stamp(tenure.at)} {joined(holder_name(source.state, tenure.holder), how)}"


def _par_tally(pars: list[Par]) -> str:
    tally = f"{len(pars)}, of which {sum(par.confirmed_everyone for par in pars)} confirmed everyone"
    partial = sum(bool(par.places) for par in pars)
    return f"{tally} and {partial} asked only those in some places" if partial else tally


def _summary(flow: Flow, source: Source, history: History) -> None:
    state, facts, people = source.state, source.facts, source.people
    came = [unit for unit in source.companies if unit.arrived_at is not None]
    entered = [person for person in people if any(stint.inside for stint, _ in source.stints(person))]
    pars = [par for par in state.pars if source.covers(par.opened)]
    unknown = names_of(state, (person for person in people if person.stand_in), 8)
    ended = source.date_time(state.terminated) or f"Not terminated; this report runs to {source.date_time(source.end)}"
    victims = casualties.victim_tally(state)
    rows = {
        "Incident": joined(source.name, facts.get("address", ""), source.number and f"number {source.number}"),
        "Department": source.settings.department_name,
        "Started": source.date_time(state.started),
        "Terminated": ended,
        "Duration": duration(source.end - source.start),
        "Reopened": listed(map(source.date_time, state.reopened)),
        "Initial report": initial_report(state),
        "Command": "; ".join(_tenure(source, each) for each in state.commanders),
        "Strategy and alarm": joined(state.strategy, state.alarm_name),
        "Accountability level": "I" * accountability_level(state),
        "Units": f"{len(came)} on scene: {listed((unit.name for unit in came), 40)}",
        "People": f"{head_count(people)} on scene; {head_count(entered)} entered the hazard zone",
        "Crews never entered": unknown,
        "STILL MISSING": names_of(state, (person for person in state.on_scene() if person.missing)),
        "Victims": Marked(victims) if unresolved(state) else victims,
        _INJURIES: "\n".join(casualties.injury_line(source, each) for each in state.injuries.values()),
        "Search not clear": search_table.gap_line(state),
        "PARs": _par_tally(pars),
        "Maydays": "; ".join(
            f"{each.number}: {_callers(state, each)}, {source.stamp(each.called)}" for each in state.maydays.values()
        )
        or "None",
        "Reported missing": names_of(state, (each for each in people if each.missing or each.found_at is not None)),
        "Evacuations": listed(f"{order_words(each)} {source.stamp(each.ordered)}" for each in state.evacuations),
        "Benchmarks": listed(f"{name} {source.stamp(at)}" for name, at in state.benchmarks.items()),
        "Deviations": f"{len(history.deviations)}, and {counted(len(_overrides(source)), 'override')}",
        FACTS["released to"]: joined(
            *(facts.get(key, "") for key in ("released to", "released address", "released phone"))
        ),
        FACTS["hazards explained"]: facts.get("hazards explained", ""),
        "Shower and decon": "; ".join(
            f"{minutes} min: {listed((unit.name for unit, _ in group), 20)}"
            for minutes, group in groupby(sorted(decon_times(state), key=lambda pair: pair[1]), lambda pair: pair[1])
        ),
        "Record": f"{counted(len(source.journal.entries), 'entry', 'entries')}. Final digest: "
        + (source.record.digest or "none, as the newest entries were NOT SAVED when this was printed"),
    }
    flow.heading("Summary")
    # No injured member is cut from the first page, however many there are.
    flow.table(_PAIR, ((label, text if label == _INJURIES else _brief(text)) for label, text in rows.items() if text))
    flow.signature("Reviewed by")


def _callers(state: State, mayday: Mayday) -> str:
    return names_of(state, everyone_named(state, mayday), 4) or "unnamed"


def _overrides(source: Source) -> list[tuple[str, str, str]]:
    lines = (
        line(source.journal, entry, source.zone) for entry in source.journal.entries if source.journal.reason_of(entry)
    )
    return [
        (source.stamp(each.at, True), each.text if each.stands else Struck(each.text), each.reason)
        for each in lines
        if source.covers(each.at)
    ]


def _par(flow: Flow, source: Source, par: Par) -> None:
    state = source.state
    if par.closed is None:
        outcome = "Still open"
    else:
        ending = "Complete" if par.complete else "Closed without every answer"
        outcome = f"{ending} after {duration(par.closed - par.opened)}"
    taken_off = names_of(state, map(state.person, par.taken_off))
    summary = f"{par_words(par)}, {source.stamp(par.opened, True)}. Cause: {listed(par.causes)}. {outcome}."
    if par.places:
        summary += " Nobody elsewhere was asked."
    if taken_off:
        summary += f" Taken off the board unconfirmed: {taken_off}."
    flow.room_for(70)
    flow.paragraph(summary, bold=True)
    answers = (
        (source.stamp(each.at, True), duration(each.at - par.opened), each.who, each.how) for each in par.answers
    )
    flow.table((("Time", 1.2), ("After", 0.7), ("Who", 3), ("Answer", 3)), answers, "Nobody answered.")


def _maydays(flow: Flow, source: Source) -> None:
    state = source.state
    flow.heading("Maydays", bookmark=True)
    maydays = [each for each in state.maydays.values() if source.overlaps(each.called, each.cleared or source.end)]
    for mayday in maydays:
        people, then = everyone_named(state, mayday), source.journal.at(mayday.called)
        known = [then.people[each.id] for each in people if each.id in then.people and then.people[each.id].place]
        cleared = (
            mayday.cleared and f"{source.stamp(mayday.cleared, True)}, after {duration(mayday.cleared - mayday.called)}"
        )
        found = (f"{full_name(state, each)} {source.stamp(each.found_at, True) or 'NOT FOUND'}" for each in people)
        rows = {
            f"Mayday {mayday.number}": f"Called {source.stamp(mayday.called, True)}",
            "Who": names_of(state, people) or "Caller unknown",
            **(rescue_facts(then, known, mayday.called, source.zone) if known else {}),
            **{f"LUNAR {part}": text for part, text in mayday.lunar.items()},
            **({"Outcome": sentence_case(mayday.outcome)} if mayday.outcome else {}),
            "Checklist": "; ".join(f"{step} {source.time(at, True)}" for step, at in mayday.steps.items()),
            "Found": listed(found),
            "Reopened": source.stamp(mayday.reopened, True),
            "Cleared": cleared or "NOT CLEARED",
        }
        flow.table(_PAIR, (row for row in rows.items() if row[1]))
    taken_back = [
        line(source.journal, entry, source.zone)
        for entry in source.journal.entries
        if not source.journal.stands(entry) and any(isinstance(event, MaydayCalled) for event in entry.events)
    ]
    for each in taken_back:
        flow.paragraph(f"A Mayday pressed at {source.stamp(each.at, True)} was {each.remarks}.")
    if not maydays and not taken_back:
        flow.paragraph("None.")


def _exposures(source: Source) -> Iterator[tuple[str, ...]]:
    state = source.state
    for person in source.people:
        stints = list(source.stints(person))
        steps = (next(run)[0] for _, run in groupby(stints, lambda pair: (pair[0].place, pair[0].task)))
        route = "; ".join(joined(f"{source.time(each.at)} {each.place}", each.task, by=": ") for each in steps)
        spans = (
            (max(each.entered, source.start), min(each.left or source.end, source.end)) for each in passages(person)
        )
        hazard = sum(max(0, end - start) for start, end in spans)
        name = full_name(state, person)
        if person.stand_in:
            name = "crew unknown"
        elif person.unverified:
            name += " (unverified)"
        if stints:
            yield name, state.units[person.home].name, route, duration(hazard), str(cylinders_used(person, source.end))


def _staging_log(source: Source) -> Iterator[tuple[float, tuple[str, ...]]]:
    staging = source.settings.staging_name
    for unit in source.units:
        runs = moves(unit)
        for posting, following in zip(runs, [*runs[1:], None], strict=False):
            if posting.place == staging and source.covers(posting.at):
                went = (
                    (source.stamp(following.at), following.place or following.status.replace("_", " "))
                    if following
                    else ("", "")
                )
                waited = duration((following.at if following else source.end) - posting.at)
                yield posting.at, (unit.name, source.stamp(posting.at), went[0], waited, went[1])


def _other_way(passage: Passage, gate: str) -> str:
    if passage.left is None or passage.way_in == passage.way_out:
        return ""
    if passage.way_in == gate:
        return f"left by {passage.way_out}"
    return f"entered by {passage.way_in or 'no named point'}"


def _entry_points(flow: Flow, source: Source) -> None:
    flow.heading("Entry points")
    gates = source.state.lists.get(ListKind.ENTRY_POINT, ())
    flow.table(
        (("Entry point", 2), ("Name", 2.4), ("In", 1.4), ("Out", 1.4), ("Note", 2.6)),
        (
            (
                gate,
                full_name(source.state, each.person),
                source.stamp(each.entered, True),
                source.stamp(each.left, True) or Marked("still inside"),
                _other_way(each, gate),
            )
            for gate in gates
            for each in through(source.state, gate)
            if source.overlaps(each.entered, each.left or source.end)
        ),
        "No entry point was used.",
    )


def _full_log(flow: Flow, source: Source) -> None:
    flow.heading("Full log, in the order entered", bookmark=True)
    lines = (line(source.journal, entry, source.zone) for entry in source.journal.entries)
    flow.table(
        (("No.", 0.55), ("Time", 1.3), ("Entry", 6), ("Remarks", 2)),
        (
            (
                str(each.number),
                source.stamp(each.at, True),
                each.with_reason if each.stands else Struck(each.with_reason),
                joined(each.remarks, f"typed: {each.typed.words}" if each.typed.as_heard else "", by="; "),
            )
            for each in lines
            if source.covers(each.at)
        ),
    )


def _lasted(start: float, end: float | None) -> str:
    if end is None:
        return "to the end"
    return duration(end - start) if end > start else ""


def pages(source: Source, progress: Progress) -> list[Page]:
    history = walk(source, progress)
    summary, flow = Flow(_TITLE), Flow(_TITLE, bookmark=False)
    _summary(summary, source, history)
    flow.heading("Personnel accountability reports", bookmark=True)
    pars = [par for par in source.state.pars if source.overlaps(par.opened, par.closed or source.end)]
    for par in pars:
        _par(flow, source, par)
    if not pars:
        flow.paragraph("None.")
    _maydays(flow, source)
    search_table.section(flow, source)
    casualties.section(flow, source)
    flow.heading("Deviations", bookmark=True)
    lasted = ((source.stamp(start, True), _lasted(start, end), text) for start, end, text in history.deviations)
    flow.table((("From", 1.3), ("Lasted", 1), ("What the board showed", 7)), lasted)
    flow.heading("Overrides")
    flow.table((("Time", 1.3), ("Entry", 4.5), ("Reason", 3.5)), _overrides(source))
    two_out.section(flow, source, history)
    flow.heading("Exposure record", bookmark=True)
    columns = (("Name", 1.9), ("Unit", 0.8), ("Assignments", 5.2), ("Hazard zone", 1.15), ("Cylinders", 0.95))
    flow.table(columns, _exposures(source))
    reliefs.section(flow, source)
    flow.heading("Staging log", bookmark=True)
    staged = (row for _, row in sorted(_staging_log(source), key=lambda pair: pair[0]))
    flow.table((("Unit", 1), ("In", 1), ("Out", 1), ("Waited", 1), ("To", 2)), staged)
    _entry_points(flow, source)
    _full_log(flow, source)
    return summary.pages + timeline.pages(source) + flow.pages
