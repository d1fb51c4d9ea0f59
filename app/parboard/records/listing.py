"""What the list of incidents shows of one, and is searched by. It has no
medical data.
"""

import re
from datetime import datetime

import msgspec

from parboard.domain.model.incident import incident_name
from parboard.domain.model.names import unit_key, unit_kind
from parboard.domain.model.settings_check import DEFAULTS
from parboard.domain.model.terms import Occasion
from parboard.domain.model.words import folded
from parboard.store.reading import Record

PRACTICE = "practice"


class Listing(msgspec.Struct, frozen=True):
    id: str
    entries: int
    started: datetime
    terminated: float | None
    name: str
    address: str
    number: str
    mayday: bool
    injury: bool
    approved: bool
    # An `Occasion`, or practice.
    occasion: str
    lacks_medical_data: bool
    units: frozenset[str]
    # The words that a search can find the incident by: folded, with spaces around each.
    words: str

    @property
    def counts(self) -> bool:
        return self.occasion == Occasion.REAL

    @property
    def is_owed(self) -> bool:
        return self.counts and not self.approved and not self.lacks_medical_data


def listing_of(record: Record) -> Listing:
    state, header = record.journal.state, record.header
    started = datetime.fromtimestamp(int(state.started or 0), header.zone)
    address = state.facts.get("address", "")
    number = state.facts.get("number", "")
    units = [unit.name for unit in state.units.values()]
    riders = (
        person.rider
        for person in state.people.values()
        if person.trail and person.rider.last
    )
    days = (
        f"{started:%Y-%m-%d %m/%d/%Y %B} {started.month}/{started.day}/{started.year}"
    )
    words = (
        incident_name(state),
        address,
        number,
        days,
        *units,
        *(f"{each.name} {each.id}" for each in riders),
    )
    return Listing(
        id=header.id,
        entries=len(record.journal.entries),
        started=started,
        terminated=state.terminated,
        name=incident_name(state),
        address=address,
        number=number,
        mayday=bool(state.maydays),
        injury=bool(state.injuries),
        approved=bool(state.approvals),
        occasion=PRACTICE if header.practice else str(state.occasion),
        lacks_medical_data=bool(header.copy_of),
        units=frozenset(unit_key(name, DEFAULTS) for name in units),
        words=f" {' | '.join(map(folded, words))} ",
    )


class Search:
    """A unit is found by any spelling, a word by its start, and a number
    or a date only whole.
    """

    def __init__(self, text: str) -> None:
        self._unit = unit_key(text, DEFAULTS)
        words = folded(text)
        is_a_unit = bool(unit_kind(text, DEFAULTS)) and any(map(str.isdecimal, text))
        parts = re.findall(r"[0-9]+(?: [0-9]+)*\b|\S+", words)
        self._parts = [
            f" {part} " if part[-1].isdecimal() else f" {part}"
            for part in ([words] if is_a_unit else parts)
        ]

    def finds(self, listing: Listing) -> bool:
        return self._unit in listing.units or all(
            part in listing.words for part in self._parts
        )
