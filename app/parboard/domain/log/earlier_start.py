"""An entry from before the incident's start moves the start back (TAG-10)."""

from parboard.domain.accountability.kinds import TemplateChosen
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.model.cards import Template
from parboard.domain.model.change import Draft, Event
from parboard.domain.model.incident import IncidentStarted
from parboard.domain.model.state import State
from parboard.domain.model.words import duration

FURTHEST_BACK = 12 * 3600
# A kind of call that is chosen this soon is what the call was from the first.
_AT_THE_START = 2 * 60


class StartMovedBack(Event, stored_as="start_moved_back"):
    template: Template | None = None

    def apply(self, state: State, at: float) -> None:
        IncidentStarted().apply(state, at)
        if self.template and state.template is None:
            TemplateChosen(self.template).apply(state, at)


def _first(journal: Journal, kind: type[Event]) -> Entry | None:
    having = (
        each
        for each in journal.entries
        if any(isinstance(event, kind) for event in each.events)
    )
    return next(filter(journal.stands, having), None)


def opening_entries(journal: Journal) -> list[Entry]:
    """The one that started the incident, and the one that then gave its kind."""
    start = _first(journal, IncidentStarted)
    kind = _first(journal, TemplateChosen)
    if (
        start
        and kind
        and journal.time_of(kind) - journal.time_of(start) <= _AT_THE_START
    ):
        return [start, kind]
    return [start] if start else []


def move_the_start(journal: Journal, draft: Draft) -> str:
    """For a draft that is timed before the start. Gives what to say of it."""
    started = journal.state.started or draft.at
    if started - draft.at > FURTHEST_BACK:
        draft.state.started = started
        return (
            f"that is {duration(started - draft.at)} before the incident began: "
            "check the date"
        )
    events = (event for entry in opening_entries(journal) for event in entry.events)
    draft.record(
        StartMovedBack(
            next(
                (each.template for each in events if isinstance(each, TemplateChosen)),
                None,
            )
        )
    )
    return f"the incident's start moves back {duration(started - draft.at)}"
