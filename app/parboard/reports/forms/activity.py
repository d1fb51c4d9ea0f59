"""The log's lines as the ICS 201 and 214 list them."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from parboard.domain.log.entry import Entry
from parboard.domain.log.lines import Line
from parboard.domain.model.words import joined
from parboard.domain.safety.answers import Confirmed
from parboard.reports.source import Source


def _words(source: Source, entry: Entry, line: Line) -> str:
    late = f"late entry, made {source.date_time(entry.entered)}" if entry.late else ""
    remarks = joined(late, "" if line.stands else "later withdrawn", by="; ")
    return f"{line.with_reason} ({remarks})" if remarks else line.with_reason


def _is_an_answer(entry: Entry) -> bool:
    return isinstance(entry.events[0], Confirmed) and not entry.reason


def activity_rows(
    source: Source, lines: Iterable[tuple[Entry, Line]], stamp: Callable[[float], str]
) -> Iterator[tuple[str, str]]:
    """The forms keep time to the minute, so the answers to a PAR that came in one
    minute share a row.
    """
    for (when, _), run in groupby(
        lines, lambda pair: (stamp(pair[1].at), _is_an_answer(pair[0]) or pair[0])
    ):
        yield when, "; ".join(_words(source, entry, line) for entry, line in run)
