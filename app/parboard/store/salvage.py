"""Saves what can still be read of a damaged incident file as a new file."""

import os
import re
import time
from contextlib import suppress
from operator import itemgetter
from pathlib import Path

from parboard.domain.log.journal import Entry, Journal
from parboard.domain.model.change import Noted
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import IncidentStarted
from parboard.domain.model.settings import Settings
from parboard.domain.model.words import joined
from parboard.store import carving
from parboard.store.files import read_whole
from parboard.store.reading import UNREADABLE, Damaged, read_header, summary
from parboard.store.rows import Header, Row, UnknownEvent, first_digest, next_digest, to_entry
from parboard.store.writing import write_new
from parboard.store.zones import local_zone

_MOST_ENTRIES = 200_000
_DIGEST = re.compile("[0-9a-f]{64}")


def salvage(path: Path, out: Path) -> str:
    """Returns the sentence that ends the new file's log."""
    # Reading it refuses a foreign or newer file, and undoes a commit that was cut off.
    with suppress(Damaged):
        summary(path)
    if out.exists():
        raise Refused(f"{out.name} already exists. Choose a new name.")
    data = read_whole(path, 500)
    stored = _stored_header(data)
    header = stored or Header(os.urandom(16).hex(), local_zone(), Settings())
    found = _entries(data, first_digest(stored.stored) if stored else "")
    count = min(carving.entry_count(data), _MOST_ENTRIES)
    if not found:
        raise Refused(f"No entry of {path.name} can be read.")
    entries, neighbour = [], found[min(found)]
    for number in range(1, max(*found, count) + 1):
        stand_in = IncidentStarted() if number == 1 else Noted()
        at, words = neighbour.at, "THIS ENTRY WAS LOST WITH THE DAMAGE"
        neighbour = found.get(number) or Entry(number, at, at, words, (stand_in,), rules=neighbour.rules)
        entries.append(neighbour)
    doubts = (
        "" if count else "Any entries after these are lost",
        "" if stored else "Its settings and time zone are lost, and the defaults are in use",
    )
    result = f"Salvaged from {path.name}: {len(found)} of {len(entries)} entries read"
    sentence = joined(result, *doubts, "Take a PAR before trusting it", by=". ")
    end = max(entry.at for entry in entries)
    entries.append(Entry(len(entries) + 1, end, time.time(), sentence, (Noted(),), rules=neighbour.rules))
    write_new(out, header, Journal(header.settings, entries))
    return sentence + "."


def _stored_header(data: bytes) -> Header | None:
    for stored in carving.headers(data):
        with suppress(*UNREADABLE):
            return read_header(stored)
    return None


def _entries(data: bytes, header_digest: str) -> dict[int, Entry]:
    """Each is checked against the digest before it, where that has survived."""
    rows = sorted((row for row in carving.entry_rows(data) if 0 < row[0] <= _MOST_ENTRIES), key=itemgetter(0))
    digests = {0: header_digest}
    found: dict[int, Entry] = {}
    sound: set[int] = set()
    for *columns, digest in rows:
        # SQLite leaves old copies of rows in a page's free space, and those may be partly overwritten.
        if (row := Row(*columns)).number in sound or not _DIGEST.fullmatch(digest):
            continue
        with suppress(UnknownEvent, *UNREADABLE):
            entry, previous = to_entry(row), digests.get(row.number - 1)
            if "\0" in row.text or (previous and next_digest(previous, row) != digest):
                entry = entry._replace(text=f"{entry.text} [FAILED ITS CHECK]")
            else:
                sound.add(row.number)
            found[row.number], digests[row.number] = entry, digest
    return found
