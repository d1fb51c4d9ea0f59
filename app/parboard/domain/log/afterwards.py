"""What was entered after command was terminated: by whom, when and why (CMD-12)."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from parboard.domain.ics.finishing import Approved, Explained, NarrativeWritten
from parboard.domain.ics.termination import Terminated
from parboard.domain.log.amendments import ClockGap, author_named
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal, ReasonEdited, Voided, is_amendment
from parboard.domain.model.change import Event
from parboard.domain.model.terms import Voiding

# How long an amender's name applies to further entries, since a later sitting may be
# someone else's.
_AUTHOR_LASTS_SECONDS = 4 * 3600


class Change(NamedTuple):
    entry: Entry
    made: float
    author: str
    reason: str
    # It was made after an approval, and no later one covers it.
    is_an_addendum: bool


def has(entry: Entry, *kinds: type[Event]) -> bool:
    return any(isinstance(event, kinds) for event in entry.events)


def only_signs(entry: Entry) -> bool:
    """Whether the entry only names an amender, approves the report or logs a clock gap.
    None of those changes the record.
    """
    return (
        isinstance(entry.events[0], Approved | ClockGap)
        or author_named(entry) is not None
    )


def is_paperwork(entry: Entry) -> bool:
    """It is about the report, and nothing that happened at the incident."""
    return (
        has(entry, NarrativeWritten, Explained, Approved)
        or author_named(entry) is not None
    )


def _after_an_ending(journal: Journal) -> Iterator[Entry]:
    state = journal.state
    reopenings = dict(journal.state.closed_spells)
    ended: float | None = None
    if state.terminated is None and not reopenings:
        return
    for entry in journal.entries:
        if (
            ended is not None
            and not is_amendment(entry)
            and entry.at >= reopenings.get(ended, inf)
        ):
            ended = None
        if ended is not None:
            yield entry
        elif has(entry, Terminated) and journal.stands(entry):
            ended = journal.time_of(entry)


def _cancels_out(entry: Entry, afterwards: set[int], approved_at: int) -> bool:
    """An Undo or a Redo of another amendment, unless an approval came
    between the two.
    """
    event = entry.events[0]
    if not isinstance(event, Voided) or event.how not in (
        Voiding.UNDONE,
        Voiding.REDONE,
    ):
        return False
    return event.target in afterwards and not event.target <= approved_at < entry.number


def _made(entry: Entry) -> float:
    return entry.entered if entry.late else entry.at


def _with_authors(journal: Journal) -> Iterator[tuple[Entry, str]]:
    author, named = "", 0.0
    for entry in filter(journal.stands, journal.entries):
        if (name := author_named(entry)) is not None:
            author, named = name, entry.entered
        yield entry, author if entry.entered - named <= _AUTHOR_LASTS_SECONDS else ""


def author_at(journal: Journal, now: float) -> str:
    """Who has said that they are amending the record, if that still stands."""
    for entry in reversed(journal.entries):
        if (name := author_named(entry)) is not None and journal.stands(entry):
            return name if now - entry.entered <= _AUTHOR_LASTS_SECONDS else ""
    return ""


def changes(journal: Journal) -> list[Change]:
    """Writing the narrative and explaining are no amendments, until the
    report has been approved.
    """
    afterwards = {entry.number for entry in _after_an_ending(journal)}
    approvals = [each.entry for each in journal.state.approvals]
    found: dict[int, Change] = {}
    for entry, author in _with_authors(journal) if afterwards else ():
        if entry.number not in afterwards or only_signs(entry):
            continue
        if _cancels_out(entry, afterwards, max(approvals, default=0)):
            continue
        is_before_any_approval = entry.number < min(approvals, default=entry.number + 1)
        event = entry.events[0]
        earlier = found.get(event.target) if isinstance(event, ReasonEdited) else None
        if earlier:
            found[earlier.entry.number] = earlier._replace(
                author=earlier.author or author
            )
        if is_before_any_approval and (earlier or is_paperwork(entry)):
            continue
        is_an_addendum = entry.number > max(approvals, default=entry.number)
        found[entry.number] = Change(
            entry, _made(entry), author, journal.reason_of(entry), is_an_addendum
        )
    return list(found.values())


def ending(journal: Journal) -> Entry | None:
    """The entry that terminated the incident, if it stands terminated."""
    endings = (
        each
        for each in reversed(journal.entries)
        if has(each, Terminated) and journal.stands(each)
    )
    return None if journal.state.terminated is None else next(endings, None)
