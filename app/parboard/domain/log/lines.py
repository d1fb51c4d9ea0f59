"""The log as people read it: every entry, with what became of it."""

from datetime import tzinfo
from typing import NamedTuple

from parboard.domain.log.afterwards import ending
from parboard.domain.log.entry import Entry, Typed
from parboard.domain.log.journal import Journal, Voided, is_amendment
from parboard.domain.model.terms import Voiding
from parboard.domain.model.words import day_and_time, joined


class Line(NamedTuple):
    number: int
    at: float
    text: str
    reason: str
    stands: bool
    remarks: str
    typed: Typed
    is_after_the_end: bool = False

    @property
    def with_reason(self) -> str:
        text = self.text.removesuffix(".") if self.reason else self.text
        return joined(
            text,
            self.reason,
            by=". Reason: " if self.is_after_the_end else ". Override: ",
        )


def line(journal: Journal, entry: Entry, zone: tzinfo) -> Line:
    at = journal.time_of(entry)
    remarks = []
    if voided_by := journal.corrections.void.get(entry.number):
        how = next(event.how for event in voided_by.events if isinstance(event, Voided))
        remarks.append(f"{how} by entry {voided_by.number}")
    if at != entry.at:
        remarks.append(f"time corrected from {day_and_time(entry.at, at, zone)}")
    if entry.late:
        remarks.append(f"late entry, made {day_and_time(entry.entered, at, zone)}")
    ended = ending(journal)
    if is_after := ended is not None and entry.number > ended.number:
        is_signed = any(
            entry.number > approval.entry for approval in journal.state.approvals
        )
        remarks.append(
            "after termination and approval" if is_signed else "after termination"
        )
    reason = journal.reason_of(entry)
    return Line(
        entry.number,
        at,
        entry.text,
        reason,
        not voided_by,
        "; ".join(remarks),
        entry.typed,
        is_after,
    )


def activity(journal: Journal) -> list[Entry]:
    """What happened, in the order that it happened.

    Corrections appear only where they needed a reason.
    """
    kept = (
        entry
        for entry in journal.entries
        if (
            journal.stands(entry)
            and (not is_amendment(entry) or entry.reason or _withdraws(entry))
        )
    )
    return sorted(kept, key=lambda entry: (journal.time_of(entry), entry.number))


def withdrawn_calls(journal: Journal) -> dict[int, Entry]:
    """MAYDAY-4: the numbers of the entries that were withdrawn, each with the entry
    that withdrew it.
    """
    return {
        number: entry
        for number, entry in journal.corrections.void.items()
        if _withdraws(entry)
    }


def _withdraws(entry: Entry) -> bool:
    return (
        isinstance(entry.events[0], Voided) and entry.events[0].how == Voiding.WITHDRAWN
    )
