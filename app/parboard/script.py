"""Applies timed lines of the entry language to an incident."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from parboard.domain.department import Department
from parboard.domain.log.entry import Typed
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.words import printable
from parboard.domain.riding import for_the_incident
from parboard.entry.clock_words import split_clock
from parboard.entry.lookup import Lookup
from parboard.entry.parser import understand
from parboard.entry.times import split_ago, split_time
from parboard.recorder import Recorder


def run_script(
    recorder: Recorder, lines: Iterable[str], department: Department
) -> Iterator[tuple[int, str]]:
    """Yields each line's number once it is on disk, with why it was
    refused if it was.
    """
    entries = recorder.journal.entries
    without_riders = replace(department, riding={})
    previous = now = max(map(recorder.journal.time_of, entries)) if entries else None
    for number, raw in enumerate(lines, 1):
        line = printable(raw).replace("\u00a0", " ")
        if not line or line.startswith("#"):
            continue
        try:
            at, words = split_time(line, previous, recorder.zone)
            if at is None:
                raise Refused(
                    "A line starts with its time, as in 23:04 or 2026-03-14 23:04."
                )
            previous = at
            # The script is its own clock, so a line timed before an earlier one is a
            # late entry.
            latest = at if now is None else max(now, at)
            ago, rest = split_ago(words.strip())
            at -= ago
            said, rest = split_clock(
                rest, Lookup(recorder.journal.state, latest, recorder.zone, department)
            )
            at = at if said is None else said
            is_too_early = (
                _is_too_early(department, at)
                and recorder.journal.state.terminated is None
            )
            that_day = for_the_incident(
                without_riders if is_too_early else department,
                recorder.journal,
                recorder.zone,
                at,
            )
            look = Lookup(recorder.journal.state, latest, recorder.zone, that_day)
            if at < latest:
                look = replace(look, at=at, then=recorder.journal.at(at))
            command, reason, as_heard = understand(rest, look)
            recorder.submit(
                command, at, reason, now=latest, typed=Typed(words.strip(), as_heard)
            )
            now = latest
        except NeedsReason as error:
            yield (
                number,
                (
                    f"{error} That needs a reason: end the line with 'override: "
                    "the reason'."
                ),
            )
        except Refused as error:
            yield number, str(error)
        else:
            yield number, ""


def _is_too_early(department: Department, at: float) -> bool:
    """Today's riding list says nothing of who rode to an earlier day's fire."""
    return (
        department.riding_set_at is not None
        and at < department.riding_set_at - 24 * 3600
    )
