"""The report's plain lists: later reports, overrides, staging, entry points and the
full log.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from parboard.domain.history.people import Passage, passages
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal, ReasonEdited
from parboard.domain.log.lines import Line, line
from parboard.domain.model.incident import FACTS
from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.words import folded, joined, listed
from parboard.faces.lengths import lasting
from parboard.reports.blocks import Marked, Struck
from parboard.reports.flow import Flow
from parboard.reports.incident.explanations import Explanations
from parboard.reports.source import Source

_NOT_NAMED = "Not named"
_INFERRED = (
    "Inferred: nobody named the entry point. "
    "The board took the only one open, or the one last used."
)


def later_reports(flow: Flow, source: Source) -> None:
    reports = (
        each for each in source.history.reports.later() if source.covers(each[0])
    )
    rows = ((source.stamp(at), FACTS[part], text) for at, part, text in reports)
    flow.section("Later reports", (("Time", 1.3), ("Of", 1.5), ("Report", 7)), rows)


def _is_an_override(entry: Entry, amendments: set[int]) -> bool:
    """Whether an entry's reason overrides a rule. An amendment's reason does not."""
    event = entry.events[0]
    return entry.number not in amendments and not (
        isinstance(event, ReasonEdited) and event.target in amendments
    )


def overridden(source: Source) -> list[Line]:
    journal = source.journal
    amendments = {change.entry.number for change in source.changes}
    reasoned = (
        entry
        for entry in journal.entries
        if journal.reason_of(entry) and _is_an_override(entry, amendments)
    )
    lines = (line(journal, entry, source.zone) for entry in reasoned)
    return [each for each in lines if source.covers(each.at)]


def overrides(flow: Flow, source: Source) -> None:
    given = Explanations(source.journal)
    rows = (
        (
            source.stamp(each.at, True),
            each.text if each.stands else Struck(each.text),
            joined(
                each.reason, given.of_an_override(each.number), by="\nExplanation: "
            ),
        )
        for each in overridden(source)
    )
    flow.section("Overrides", (("Time", 1.4), ("Entry", 4.5), ("Reason", 3.5)), rows)


def _waits(source: Source) -> Iterator[tuple[str, ...]]:
    """Units that came and went together share a row."""
    together: dict[tuple[float, float, str], list[str]] = defaultdict(list)
    for unit in source.units:
        moves = source.moves(unit)
        for span, following in zip(moves, [*moves[1:], None], strict=False):
            is_a_wait = (
                source.state.is_staging(span.value.place) and span.end > span.start
            )
            if is_a_wait and source.overlaps(span.start, span.end):
                went = (
                    following.value.place or following.value.status.replace("_", " ")
                    if following
                    else ""
                )
                together[span.start, span.end, went].append(unit.name)
    for (start, end, went), names in sorted(together.items()):
        out = source.stamp(end) if end <= source.end else ""
        yield (
            listed(names),
            source.stamp(start),
            out,
            lasting(min(end, source.end) - start),
            went,
        )


def staging(flow: Flow, source: Source) -> None:
    flow.section(
        "Staging log",
        (("Unit", 2), ("In", 1), ("Out", 1), ("Waited", 1), ("To", 2)),
        _waits(source),
    )


def _way(direction: str, gate: str, is_inferred: bool) -> str:
    return f"{direction} by {gate or 'no named point'}" + (
        " (inferred)" if is_inferred else ""
    )


def _uses(passage: Passage) -> Iterator[tuple[str, str]]:
    """AIR-2: each entry point that one trip inside used, with a note on the trip.

    Someone who left by another point is listed at both.
    """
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
    """Everyone who went in, if the incident used entry points at all."""
    together: dict[tuple[str, float, str, str], list[Person]] = defaultdict(list)
    for person in source.people:
        for passage in passages(source.whole_stays(person)):
            for gate, note in (
                _uses(passage) if source.overlaps(passage.entered, passage.left) else ()
            ):
                together[
                    gate, passage.entered, source.stamp(passage.left, True), note
                ].append(person)
    if not source.history.had_entry_points and all(
        gate == _NOT_NAMED for gate, *_ in together
    ):
        return
    rows = [
        (
            gate,
            names_of(source.state, people),
            source.stamp(entered, True),
            left or Marked("still inside"),
            note,
        )
        for (gate, entered, left, note), people in sorted(together.items())
    ]
    columns = (
        ("Entry point", 1.4),
        ("Name", 3),
        ("In", 1.4),
        ("Out", 1.4),
        ("Note", 3),
    )
    flow.section(
        "Entry points",
        columns,
        rows,
        _INFERRED if any("(inferred)" in row[-1] for row in rows) else "",
    )


def _as_typed(entry: Line) -> str:
    """Words that say no more than the entry does are not repeated."""
    adds_words = not set(folded(entry.typed.words).split()) <= set(
        folded(entry.text).split()
    )
    return f"typed: {entry.typed.words}" if entry.typed.as_heard and adds_words else ""


def _log_lines(source: Source) -> Iterator[tuple[str, Line]]:
    """Each line of the log, with its entry's number.

    A narrative is saved as it is typed, so saves that follow each other share a line.
    """
    journal = source.journal
    for _, run in groupby(
        journal.entries, lambda entry: 0 if _is_a_save(journal, entry) else entry.number
    ):
        first, *rest = run
        last = rest[-1] if rest else first
        yield (
            joined(str(first.number), str(last.number) if rest else "", by=" to "),
            source.line(last),
        )


def _is_a_save(journal: Journal, entry: Entry) -> bool:
    return (
        entry.text.startswith(("Narrative saved", "Draft narrative saved"))
        and journal.stands(entry)
        and not entry.reason
    )


def full_log(flow: Flow, source: Source) -> None:
    rows = (
        (
            number,
            source.stamp(each.at, True),
            each.with_reason if each.stands else Struck(each.with_reason),
            joined(each.remarks, _as_typed(each), by="; "),
        )
        for number, each in _log_lines(source)
        if source.covers(each.at)
    )
    flow.section(
        "Full log, in the order entered",
        (("No.", 0.55), ("Time", 1.3), ("Entry", 6), ("Remarks", 2)),
        rows,
    )
