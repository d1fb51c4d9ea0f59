"""The narrative, the amendments and the approval, as the report prints
them (CMD-12).
"""

from parboard.domain.ics.finishing import NarrativeWritten
from parboard.domain.log.afterwards import Change, has
from parboard.domain.log.journal import Journal, TimeCorrected
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import counted, joined, listed
from parboard.reports.blocks import Marked
from parboard.reports.flow import Flow
from parboard.reports.source import Source
from parboard.store.reading import Record
from parboard.store.rows import first_digest, next_digest, to_row

_COLUMNS = (("No.", 0.55), ("Made", 1.6), ("By", 1.5), ("Change", 4.4), ("Reason", 2.4))
_NOT_GIVEN = "not given"
_DRAFT = "DRAFT. The board wrote this from the log, and nobody has accepted it."


def _amendments(source: Source) -> list[Change]:
    return [change for change in source.changes if not change.is_an_addendum]


def _addenda(source: Source) -> list[Change]:
    return [change for change in source.changes if change.is_an_addendum]


def _in_brief(source: Source, changes: list[Change], section: str) -> str:
    authors = listed(
        dict.fromkeys(change.author for change in changes if change.author), 4
    )
    by = f" by {authors}" if authors else ""
    return (
        f"{counted(len(changes), 'change')}{by}, "
        f"the last on {source.date_time(changes[-1].made)}. See {section}."
    )


def standing(source: Source) -> dict[str, str]:
    """The rows of page 1 that say how far the record has been changed and approved."""
    amendments = _amendments(source)
    addenda = _addenda(source)
    state = source.journal.state
    approvals = "\n".join(
        f"By {each.name}, {source.date_time(each.at)}" for each in state.approvals
    )
    rows = {
        "Approved": approvals or ("Not yet" if state.terminated is not None else "")
    }
    if amendments:
        rows["Amended"] = (
            "The record was amended after termination: "
            f"{_in_brief(source, amendments, 'Amendments')}"
        )
    if addenda:
        words = (
            "These pages differ from what was approved: "
            f"{_in_brief(source, addenda, 'the Addendum')}"
        )
        rows["Changed after approval"] = Marked(words)
    return rows


def narrative(flow: Flow, source: Source) -> None:
    written = source.journal.state.narrative
    if not (written.text and source.is_whole):
        return
    flow.heading("Narrative", bookmark=True)
    if written.is_a_draft:
        flow.paragraph(_DRAFT, bold=True)
    signed = _as_signed(source)
    changed = [each for each in _addenda(source) if has(each.entry, NarrativeWritten)]
    if not changed or written.text == signed:
        _paragraphs(flow, written.text)
        return
    when = joined(source.date_time(changed[-1].made), changed[-1].author, by=" by ")
    if written.text.startswith(signed):
        _paragraphs(flow, signed)
        flow.paragraph(f"Added after approval, {when}:", bold=True)
        _paragraphs(flow, written.text.removeprefix(signed))
    else:
        flow.paragraph(
            f"Rewritten after approval, {when}. "
            "The approved report has the text that was signed.",
            bold=True,
        )
        _paragraphs(flow, written.text)


def _paragraphs(flow: Flow, text: str) -> None:
    for paragraph in filter(str.strip, text.split("\n\n")):
        flow.paragraph(paragraph, flow.size + 1)


def _as_signed(source: Source) -> str:
    journal = source.journal
    before = journal.entries[
        : max((each.entry for each in journal.state.approvals), default=0)
    ]
    events = (
        event
        for entry in reversed(before)
        if journal.stands(entry)
        for event in entry.events
    )
    return next(
        (event.text for event in events if isinstance(event, NarrativeWritten)), ""
    )


def _row(source: Source, change: Change) -> tuple[str, ...]:
    entry = change.entry
    words = (
        f"At {source.stamp(source.journal.time_of(entry))}: {entry.text}"
        if entry.late
        else entry.text
    )
    if isinstance(event := entry.events[0], TimeCorrected):
        words += f" ({source.journal.entries[event.target - 1].text})"
    made = source.date_time(change.made)
    return (
        str(entry.number),
        made,
        change.author or _NOT_GIVEN,
        words,
        change.reason or _NOT_GIVEN,
    )


def amendments(flow: Flow, source: Source) -> None:
    preface = (
        "Entered after command was terminated. "
        "The rest of this report takes them into account."
    )
    flow.section(
        "Amendments",
        _COLUMNS,
        (_row(source, each) for each in _amendments(source)),
        preface,
    )
    if addenda := _addenda(source):
        approval = source.journal.state.approvals[-1]
        preface = (
            f"Entered after {approval.name} approved the report on "
            f"{source.date_time(approval.at)}."
        )
        title = f"Addendum of {source.date(addenda[-1].made)}"
        flow.section(title, _COLUMNS, (_row(source, each) for each in addenda), preface)


def as_approved(record: Record) -> Record:
    """The log up to its latest approval, with the digest that it had then."""
    journal = record.journal
    if not journal.state.approvals:
        raise Refused("This report has not been approved.")
    entries = journal.entries[: journal.state.approvals[-1].entry]
    digest = first_digest(record.header.to_json())
    for entry in entries:
        digest = next_digest(digest, to_row(entry))
    return Record(record.header, Journal(journal.settings, entries), digest)
