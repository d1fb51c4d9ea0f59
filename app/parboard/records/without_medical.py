"""A copy that replays the fire for a review or a neighbor, with no vitals, symptoms,
treatment or victims' names.
"""

from dataclasses import replace
from pathlib import Path

import msgspec

from parboard.domain.log.entry import Entry, Typed
from parboard.domain.log.journal import Journal, ReasonEdited
from parboard.domain.model.change import Event, Noted
from parboard.domain.rehab.sheet import VitalsTaken
from parboard.domain.search.victim_steps import VictimAssessed
from parboard.store.reading import Record
from parboard.store.writing import write_new

_WITHHELD = "withheld from this copy"


def _blanked(event: Event) -> Event:
    """The event without its medical content.

    Vitals and a victim's assessment are emptied and not dropped, since they also show
    where a member was and that there is a victim.
    """
    if isinstance(event, VitalsTaken):
        return VitalsTaken(event.person, event.reading, {})
    if isinstance(event, VictimAssessed):
        return replace(event, text="")
    return Noted() if event.medical else event


def _entries(journal: Journal) -> list[Entry]:
    medical = set[int]()
    entries = []
    for entry in journal.entries:
        first = entry.events[0]
        if any(event.medical for event in entry.events):
            medical.add(entry.number)
            events = tuple(map(_blanked, entry.events))
            reason = entry.reason and _WITHHELD
            entries.append(entry._replace(events=events, reason=reason, typed=Typed()))
        elif isinstance(first, ReasonEdited) and first.target in medical:
            text = f"The reason for entry {first.target} was edited"
            entries.append(
                entry._replace(
                    events=(ReasonEdited(first.target, _WITHHELD),),
                    text=text,
                    typed=Typed(),
                )
            )
        else:
            entries.append(entry)
    return entries


def save_without_medical_data(record: Record, path: Path) -> None:
    header = msgspec.structs.replace(
        record.header, stored="", copy_of=record.header.copy_of or record.digest or "?"
    )
    write_new(path, header, Journal(header.settings, _entries(record.journal)))
