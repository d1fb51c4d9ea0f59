"""Saves what can still be read of a damaged incident file as a new file."""

import os
import re
import time
from contextlib import suppress
from enum import Enum, auto
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.model.change import Noted
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import IncidentStarted
from parboard.domain.model.settings import Settings
from parboard.domain.model.words import joined
from parboard.store import carving
from parboard.store.files import read_whole
from parboard.store.reading import UNREADABLE, Damaged, read_header, summary
from parboard.store.rows import (
    EntryRow,
    Header,
    UnknownEvent,
    first_digest,
    next_digest,
    to_entry,
)
from parboard.store.writing import write_new
from parboard.store.zones import local_zone

_MOST_ENTRIES = 200_000
_LONGEST_PAUSE = 12 * 3600
_DIGEST = re.compile("[0-9a-f]{64}")


class _Check(Enum):
    PASSED = auto()
    FAILED = auto()
    # The digest before it is lost.
    NOT_POSSIBLE = auto()


class _Found(NamedTuple):
    entry: Entry
    digest: str
    check: _Check


def salvage(path: Path, out: Path) -> str:
    """Returns the sentence that ends the new file's log."""
    as_given = read_whole(path, 500)
    # Reading it refuses a foreign or newer file, and undoes a commit that was cut off.
    with suppress(Damaged):
        summary(path)
    if out.exists():
        raise Refused(f"{out.name} already exists. Choose a new name.")
    # A journal that is itself damaged can make the undoing cut the file short.
    data = max(
        read_whole(path, 500),
        as_given,
        key=lambda each: sum(1 for _ in carving.entry_rows(each)),
    )
    stored = _stored_header(data)
    header = stored or Header(os.urandom(16).hex(), local_zone(), Settings())
    found, count = _without_wrong_numbers(
        _rows(data, first_digest(stored.stored) if stored else ""), *carving.head(data)
    )
    if not found:
        raise Refused(f"No entry of {path.name} can be read.")
    entries = _with_stand_ins(_with_likely_times(found), max(*found, count))
    failed = sum(each.check == _Check.FAILED for each in found.values())
    sentence = joined(
        f"Salvaged from {path.name}: {len(found)} of {len(entries)} entries read",
        f"{failed} failed the check and may be wrong" if failed else "",
        "" if count else "Any entries after these are lost",
        ""
        if stored
        else "Its settings and time zone are lost, and the defaults are in use",
        "Take a PAR before trusting it",
        by=". ",
    )
    end = max(entry.at for entry in entries)
    entries.append(
        Entry(
            len(entries) + 1,
            end,
            time.time(),
            sentence,
            (Noted(),),
            rules=entries[-1].rules,
        )
    )
    write_new(out, header, Journal(header.settings, entries))
    return sentence + "."


def _stored_header(data: bytes) -> Header | None:
    for stored in carving.headers(data):
        with suppress(*UNREADABLE):
            return read_header(stored)
    return None


def _rows(data: bytes, header_digest: str) -> dict[int, _Found]:
    """The readable entries, each checked against the digest before it if
    that survived.
    """
    rows = sorted(
        (row for row in carving.entry_rows(data) if 0 < row[0] <= _MOST_ENTRIES),
        key=itemgetter(0),
    )
    digests = {0: header_digest}
    found: dict[int, _Found] = {}
    for *columns, digest in rows:
        row = EntryRow(*columns)
        # SQLite leaves old copies of rows in a page's free space, and those may be
        # partly overwritten.
        if (
            row.number in found and found[row.number].check != _Check.FAILED
        ) or not _DIGEST.fullmatch(digest):
            continue
        with suppress(UnknownEvent, *UNREADABLE):
            entry = to_entry(row)
            previous = digests.get(row.number - 1)
            check = _Check.PASSED if previous else _Check.NOT_POSSIBLE
            if "\0" in row.text or (previous and next_digest(previous, row) != digest):
                entry = entry._replace(text=f"{entry.text} [FAILED ITS CHECK]")
                check = _Check.FAILED
            found[row.number] = _Found(entry, digest, check)
            digests[row.number] = digest
    return found


def _without_wrong_numbers(
    found: dict[int, _Found], count: int, last_digest: str
) -> tuple[dict[int, _Found], int]:
    """The rows less any whose number is damaged, and how many there should be."""
    sound = {
        each.digest: number
        for number, each in found.items()
        if each.check == _Check.PASSED
    }
    count = min(sound.get(last_digest, count), _MOST_ENTRIES)
    kept = {
        number: each
        for number, each in found.items()
        if not count or number <= count or each.check == _Check.PASSED
    }
    return kept, count


def _with_likely_times(found: dict[int, _Found]) -> dict[int, Entry]:
    """The entries, with unlikely times replaced, as one would move every clock."""
    sound = [each.entry for each in found.values() if each.check == _Check.PASSED]
    if not sound:
        return {number: each.entry for number, each in found.items()}
    earliest = min(entry.at for entry in sound)
    latest = max(entry.at for entry in sound)
    entries, before = {}, sound[0]
    for number, (entry, _, check) in found.items():
        if check == _Check.PASSED:
            before = entry
        elif check == _Check.FAILED:
            after = next((each for each in sound if each.number > number), before)
            at = entry.at if before.at <= entry.at <= after.at else before.at
            entry = entry._replace(at=at, entered=before.entered)
        elif not earliest - _LONGEST_PAUSE <= entry.at <= latest + _LONGEST_PAUSE:
            entry = entry._replace(at=before.at, entered=before.entered)
        entries[number] = entry
    return entries


def _with_stand_ins(found: dict[int, Entry], count: int) -> list[Entry]:
    entries = []
    neighbour = found[min(found)]
    for number in range(1, count + 1):
        stand_in = IncidentStarted() if number == 1 else Noted()
        at, words = neighbour.at, "THIS ENTRY WAS LOST WITH THE DAMAGE"
        neighbour = found.get(number) or Entry(
            number, at, at, words, (stand_in,), rules=neighbour.rules
        )
        entries.append(neighbour)
    return entries
