"""Entries as rows, and the chain of digests that ties each row to all before it."""

from collections.abc import Sequence
from functools import cache, lru_cache
from hashlib import sha256
from importlib import import_module
from operator import attrgetter
from sys import intern
from typing import NamedTuple, cast
from zoneinfo import ZoneInfo

import msgspec

from parboard import domain
from parboard.domain.log.entry import Entry, Typed
from parboard.domain.model.change import Event
from parboard.domain.model.editions import Rules
from parboard.domain.model.ids import UnitId
from parboard.domain.model.settings import Settings
from parboard.store.zones import zone_named


class Header(msgspec.Struct, frozen=True):
    """What an incident file holds besides its entries."""

    id: str
    time_zone: str
    settings: Settings
    practice: bool = False
    # The text that it was read from. A copy is written with this, so that it has the
    # original's digests.
    stored: str = ""
    # In a copy without medical data, the final digest of the record that it was made
    # from.
    copy_of: str = ""

    def to_json(self) -> str:
        fields = {
            name: getattr(self, name)
            for name in self.__struct_fields__
            if name != "stored"
        }
        if not self.copy_of:
            del fields["copy_of"]
        return (
            self.stored
            if self._is_as_stored()
            else msgspec.json.encode(fields).decode()
        )

    def _is_as_stored(self) -> bool:
        return bool(self.stored) and msgspec.json.decode(
            self.stored, type=Header
        ) == msgspec.structs.replace(self, stored="")

    @property
    def zone(self) -> ZoneInfo:
        return zone_named(self.time_zone)


class EntryRow(NamedTuple):
    number: int
    at: float
    entered: float
    late: int
    text: str
    reason: str
    units: str
    events: str
    rules: int = Rules.FIRST.value


class UnknownEvent(Exception):
    """The entry was written by a later version."""


# The line as typed is stored as one more pair after the events.
_TYPED, _HEARD = "typed", "heard"
_PAIRS = msgspec.json.Decoder(list[tuple[str, msgspec.Raw]])


@cache
def _decoder(name: str) -> msgspec.json.Decoder[Event]:
    if name not in Event.kinds:
        from pkgutil import walk_packages

        # A subject's events register when its module loads, so a new subject needs no
        # line here.
        for module in walk_packages(domain.__path__, f"{domain.__name__}."):
            import_module(module.name)
    if name not in Event.kinds:
        raise UnknownEvent(name)
    Event.kinds[name].make_dataclass()
    return msgspec.json.Decoder(Event.kinds[name])


def to_row(entry: Entry) -> EntryRow:
    pairs: list[tuple[str, object]] = [
        (event.stored_as, event) for event in entry.events
    ]
    if entry.typed.words:
        pairs.append((_HEARD if entry.typed.as_heard else _TYPED, entry.typed.words))
    events = msgspec.json.encode(pairs).decode()
    times = float(entry.at), float(entry.entered)
    units = " ".join(entry.units)
    return EntryRow(
        entry.number,
        *times,
        int(entry.late),
        entry.text,
        entry.reason,
        units,
        events,
        int(entry.rules),
    )


@lru_cache(maxsize=2048)
def _events(stored: str) -> tuple[tuple[Event, ...], Typed]:
    """A row's events and typed line.

    They are cached, since a long incident repeats many, such as a crew's PAR answer.
    """
    pairs = _PAIRS.decode(stored)
    typed = Typed()
    if pairs and pairs[-1][0] in (_TYPED, _HEARD):
        name, words = pairs.pop()
        typed = Typed(msgspec.json.decode(words, type=str), name == _HEARD)
    events = tuple([_decoder(name).decode(payload) for name, payload in pairs])
    if not events:
        raise ValueError("An entry has at least one event.")
    return events, typed


@lru_cache(maxsize=256)
def _unit_ids(stored: str) -> tuple[UnitId, ...]:
    return cast("tuple[UnitId, ...]", tuple(stored.split()))


_rules = cache(Rules)


def to_entry(row: EntryRow) -> Entry:
    number, at, entered, late, text, reason, units, stored, rules = row
    events, typed = _events(stored)
    return Entry(
        number,
        at,
        entered,
        intern(text),
        events,
        _unit_ids(units),
        reason,
        bool(late),
        _rules(rules),
        False,
        typed,
    )


def first_digest(header_json: str) -> str:
    return sha256(header_json.encode()).hexdigest()


def next_digest(previous: str, row: EntryRow) -> str:
    # Format 1 had no column for the rules, and its entries keep their digests.
    covered = row[:-1] if row[-1] == Rules.FIRST else row
    return sha256(msgspec.json.encode((previous, *covered))).hexdigest()


_identity = attrgetter("at", "entered", "text")


def starts_with(entries: Sequence[Entry], first: Sequence[Entry]) -> bool:
    """Whether `entries` begins with all of `first`, which must not be empty."""
    if not 0 < len(first) <= len(entries):
        return False
    return all(
        _identity(one) == _identity(other)
        for one, other in zip(entries, first, strict=False)
    )
