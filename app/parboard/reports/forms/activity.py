"""The log's lines as the ICS 201 and 214 list them."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from parboard.domain.log.journal import Entry
from parboard.domain.log.lines import Line
from parboard.domain.safety.answers import Confirmed
from parboard.reports.source import Source


def _words(source: Source, entry: Entry, line: Line) -> str:
    if not entry.late:
        return line.with_reason
    return f"{line.with_reason} (late entry, made {source.date_time(entry.entered)})"


def _is_an_answer(entry: Entry) -> bool:
    return isinstance(entry.events[0], Confirmed) and not entry.reason


def activity_rows(
    source: Source, lines: Iterable[tuple[Entry, Line]], stamp: Callable[[float], str]
) -> Iterator[tuple[str, str]]:
    """The forms keep time to the minute, so the answers to a PAR that came in one minute share a row."""
    for (when, _), run in groupby(lines, lambda pair: (stamp(pair[1].at), _is_an_answer(pair[0]) or pair[0])):
        yield when, "; ".join(_words(source, entry, line) for entry, line in run)
