"""Saves what can still be read of a damaged incident file as a new file."""

import sqlite3
import time
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from parboard.domain.log.journal import Entry, Journal
from parboard.domain.model.change import Noted
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import IncidentStarted
from parboard.domain.model.settings import Settings
from parboard.store.files import read_whole
from parboard.store.reading import UNREADABLE, check_kind, read_header, select_entries
from parboard.store.rows import Header, UnknownEvent, first_digest, next_digest, to_entry
from parboard.store.writing import write_new

_GIVE_UP_AFTER = 5000


def salvage(path: Path, out: Path) -> str:
    """Returns the sentence that ends the new file's log."""
    check_kind(path)
    if out.exists():
        raise Refused(f"{out.name} already exists. Choose a new name.")
    data = read_whole(path, 500)
    with TemporaryDirectory() as folder:
        # SQLite will not read a file shorter than its header says, so a copy is padded out.
        copy = Path(folder) / "copy"
        copy.write_bytes(data.ljust(min(int.from_bytes(data[28:32], "big") * 4096, 2**29), b"\0"))
        with closing(sqlite3.connect(copy)) as connection:
            header, digest, count = _header(connection)
            found = _entries(connection, digest, count)
    if not found:
        raise Refused(f"No entry of {path.name} can be read.")
    entries, neighbour = [], found[min(found)]
    for number in range(1, max(*found, count) + 1):
        stand_in = IncidentStarted() if number == 1 else Noted()
        at, words = neighbour.at, "THIS ENTRY WAS LOST WITH THE DAMAGE"
        neighbour = found.get(number) or Entry(number, at, at, words, (stand_in,), rules=neighbour.rules)
        entries.append(neighbour)
    sentence = f"Salvaged from {path.name}: {len(found)} of {len(entries)} entries read. Take a PAR before trusting it"
    end = max(entry.at for entry in entries)
    entries.append(Entry(len(entries) + 1, end, time.time(), sentence, (Noted(),), rules=neighbour.rules))
    write_new(out, header, Journal(header.settings, entries))
    return sentence + "."


def _header(connection: sqlite3.Connection) -> tuple[Header, str, int]:
    header, digest, count = Header("salvaged", "UTC", Settings()), "", 0
    with suppress(*UNREADABLE):
        (stored,) = connection.execute("select header from incident").fetchone()
        header, digest = read_header(stored), first_digest(stored)
    with suppress(*UNREADABLE):
        count = min(int(connection.execute("select entries from head").fetchone()[0]), 200_000)
    return header, digest, count


def _entries(connection: sqlite3.Connection, digest: str, count: int) -> dict[int, Entry]:
    """Looks each number up alone, so that one bad page costs only its own rows."""
    found: dict[int, Entry] = {}
    try:
        select = select_entries(connection)
    except UNREADABLE:
        return found
    number = last = 0
    while (number := number + 1) <= max(count, last + _GIVE_UP_AFTER):
        previous, digest = digest, ""
        with suppress(UnknownEvent, *UNREADABLE):
            row = connection.execute(f"{select} where number = ?", (number,)).fetchone()
            entry, digest = to_entry(row[:-1]), row[-1]
            altered = previous and next_digest(previous, row[:-1]) != digest
            text = f"{entry.text} [FAILED ITS CHECK]" if altered else str(entry.text)
            found[number], last = entry._replace(at=float(entry.at), entered=float(entry.entered), text=text), number
    return found
