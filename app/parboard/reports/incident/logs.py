"""The report's plain lists: later reports, overrides, staging, entry points and the full log."""

from collections import defaultdict
from collections.abc import Iterator

from parboard.domain.history.people import Passage, passages
from parboard.domain.log.lines import Line, line
from parboard.domain.model.incident import FACTS
from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.words import duration, folded, joined, listed
from parboard.reports.blocks import Marked, Struck
from parboard.reports.flow import Flow
from parboard.reports.source import Source

_NOT_NAMED = "Not named"
_INFERRED = "Inferred: nobody named the entry point. The board took the only one open, or the one last used."


def later_reports(flow: Flow, source: Source) -> None:
    reports = (each for each in source.history.reports.later() if source.covers(each[0]))
    rows = ((source.stamp(at), FACTS[part], text) for at, part, text in reports)
    flow.section("Later reports", (("Time", 1.3), ("Of", 1.5), ("Report", 7)), rows)


def overridden(source: Source) -> list[Line]:
    journal = source.journal
    lines = (line(journal, entry, source.zone) for entry in journal.entries if journal.reason_of(entry))
    return [each for each in lines if source.covers(each.at)]


def overrides(flow: Flow, source: Source) -> None:
    rows = (
        (source.stamp(each.at, True), each.text if each.stands else Struck(each.text), each.reason)
        for each in overridden(source)
    )
    flow.section("Overrides", (("Time", 1.4), ("Entry", 4.5), ("Reason", 3.5)), rows)


def _waits(source: Source) -> Iterator[tuple[str, ...]]:
    """Units that came and went together share a row."""
    together: dict[tuple[float, float, str], list[str]] = defaultdict(list)
    for unit in source.units:
        moves = source.moves(unit)
        for span, following in zip(moves, [*moves[1:], None], strict=False):
            is_a_wait = source.state.is_staging(span.value.place) and span.end > span.start
            if is_a_wait and source.overlaps(span.start, span.end):
                went = following.value.place or following.value.status.replace("_", " ") if following else ""
                together[span.start, span.end, went].append(unit.name)
    for (start, end, went), names in sorted(together.items()):
        out = source.stamp(end) if end <= source.end else ""
        yield listed(names), source.stamp(start), out, duration(min(end, source.end) - start), went


def staging(flow: Flow, source: Source) -> None:
    flow.section("Staging log", (("Unit", 2), ("In", 1), ("Out", 1), ("Waited", 1), ("To", 2)), _waits(source))


def _way(direction: str, gate: str, is_inferred: bool) -> str:
    return f"{direction} by {gate or 'no named point'}" + (" (inferred)" if is_inferred else "")


def _uses(passage: Passage) -> Iterator[tuple[str, str]]:
    """AIR-2: someone who left by another point is listed at both. Each comes with its note."""
    way_in, way_out = passage.way_in, passage.way_out
    ways = [_way("entered", way_in.gate, way_in.gate_inferred)]
    if way_out:
        ways.append(_way("left", way_out.gate, way_out.gate_inferred))
    if passage.is_partly_presumed:
        ways.append("part of the time is presumed (PAR-5)")
    gates = [way_in.gate or _NOT_NAMED]
    if way_out and way_out.gate and way_out.gate != way_in.gate:
        gates.append(way_out.gate)
    for gate in gates:
        yield gate, "; ".join(ways)


def entry_points(flow: Flow, source: Source) -> None:
    """Where any was in use, everyone who went in is listed, by a named point or not."""
    together: dict[tuple[str, float, str, str], list[Person]] = defaultdict(list)
    for person in source.people:
        for passage in passages(source.whole_stays(person)):
            for gate, note in _uses(passage) if source.overlaps(passage.entered, passage.left) else ():
                together[gate, passage.entered, source.stamp(passage.left, True), note].append(person)
    if not source.history.had_entry_points and all(gate == _NOT_NAMED for gate, *_ in together):
        return
    rows = [
        (gate, names_of(source.state, people), source.stamp(entered, True), left or Marked("still inside"), note)
        for (gate, entered, left, note), people in sorted(together.items())
    ]
    columns = (("Entry point", 1.4), ("Name", 3), ("In", 1.4), ("Out", 1.4), ("Note", 3))
    flow.section("Entry points", columns, rows, _INFERRED if any("(inferred)" in row[-1] for row in rows) else "")


def _as_typed(entry: Line) -> str:
    """Words that say no more than the entry does are not repeated."""
    adds_words = not set(folded(entry.typed.words).split()) <= set(folded(entry.text).split())
    return f"typed: {entry.typed.words}" if entry.typed.as_heard and adds_words else ""


def full_log(flow: Flow, source: Source) -> None:
    lines = (line(source.journal, entry, source.zone) for entry in source.journal.entries)
    rows = (
        (
            str(each.number),
            source.stamp(each.at, True),
            each.with_reason if each.stands else Struck(each.with_reason),
            joined(each.remarks, _as_typed(each), by="; "),
        )
        for each in lines
        if source.covers(each.at)
    )
    flow.section("Full log, in the order entered", (("No.", 0.55), ("Time", 1.3), ("Entry", 6), ("Remarks", 2)), rows)
