"""Reads an incident file, or refuses it in a sentence and leaves it untouched."""

import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from operator import eq
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfoNotFoundError

import msgspec

from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.model.editions import Rules
from parboard.domain.model.errors import Refused
from parboard.store.files import trouble
from parboard.store.rows import (
    EntryRow,
    Header,
    UnknownEvent,
    first_digest,
    next_digest,
    to_entry,
)

FORMAT_VERSION = 3
# A higher number is taken for damage.
_LIKELY_LAST_FORMAT = 999
_MARK = b"PARB"
APPLICATION_ID = int.from_bytes(_MARK, "big")
SUFFIX = ".parboard"
_AGE_MARK = b"age-encryption.org/"
# Format 1's columns, which every later format also has.
SELECT_ENTRIES = f"select {', '.join(EntryRow._fields[:-1])}, digest from entries"
UNREADABLE = (
    sqlite3.Error,
    msgspec.MsgspecError,
    ValueError,
    TypeError,
    AttributeError,
    ZoneInfoNotFoundError,
)


class Damaged(Refused):
    """Part of the file may still be readable."""


class Foreign(Refused):
    """Another program's file, or a newer release's."""


class Record(NamedTuple):
    """`is_copy` marks a hand-over file or a second copy, which the board takes onto its
    own disk.
    """

    header: Header
    journal: Journal
    digest: str
    is_copy: bool = False


class Summary(NamedTuple):
    path: Path
    title: str
    started: float
    touched: float
    terminated: bool
    is_copy: bool = False


def rollback_journal(path: Path) -> Path:
    return Path(f"{os.path.realpath(path)}-journal")


def _first_bytes(path: Path, count: int = 100) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(count)
    except OSError as error:
        raise Refused(
            f"{path.name or path} could not be opened: {trouble(error)}."
        ) from error


def _version(start: bytes) -> int:
    return int.from_bytes(start[60:64], "big")


def _is_sqlite(start: bytes) -> bool:
    return start.startswith(b"SQLite format 3\0") and start[21:24] == b"\x40\x20\x20"


def _is_marked_as_ours(start: bytes) -> bool:
    return (
        _is_sqlite(start)
        and start[68:72] == _MARK
        and _version(start) <= _LIKELY_LAST_FORMAT
    )


def _is_marked_as_anothers(start: bytes) -> bool:
    """A mark that is blank, or ours but for a byte or two, is more likely damage."""
    mark = start[68:72]
    return _is_sqlite(start) and any(mark) and sum(map(eq, mark, _MARK)) < 2


def _mend_first_page(path: Path) -> bytes:
    """Has SQLite restore a torn first page from its journal, and returns its start.

    Every commit rewrites that page, so a power cut can tear it.
    """
    from parboard.store.carving import entry_rows, headers

    data = _first_bytes(path, 2**24)
    has_journal = rollback_journal(path).is_file()
    if (_is_marked_as_anothers(data) and not has_journal) or not (
        headers(data) or any(entry_rows(data))
    ):
        raise Foreign(f"{path.name} is not a PAR Board incident file.")
    if has_journal:
        with suppress(sqlite3.Error), closing(connect(path, patience=2)) as connection:
            connection.execute("select count(*) from sqlite_master")
    if not _is_marked_as_ours(start := _first_bytes(path)):
        raise Damaged(f"{path.name} is damaged: its start cannot be read.")
    return start


def check_kind(path: Path) -> None:
    """Refuses a file that is not an incident that this release can read.

    It looks at the bytes, so that SQLite never touches another program's file.
    """
    start = _first_bytes(path)
    if not _is_marked_as_ours(start):
        if start.startswith(_AGE_MARK):
            raise Foreign(f"{path.name} is sealed. It opens with the department's key.")
        start = _mend_first_page(path)
    _check_version(path, start)


def _check_version(path: Path, start: bytes) -> None:
    if _version(start) > FORMAT_VERSION:
        raise Foreign(
            f"{path.name} was written by a newer PAR Board. Update this one to open it."
        )


def connect(path: Path, patience: float) -> sqlite3.Connection:
    # With its slashes escaped too, SQLite takes no part of a network path for a host.
    location = re.sub(
        r"[%?#/]", lambda sign: f"%{ord(sign[0]):02x}", str(path.absolute())
    )
    # Not read-only: after a kill, SQLite has to roll back the half-written entry before
    # it can read.
    return sqlite3.connect(
        f"file:{location}?mode=rw", uri=True, timeout=patience, isolation_level=None
    )


@contextmanager
def _reading(path: Path, data: bytes | None = None) -> Iterator[sqlite3.Connection]:
    """A connection to the file, with SQLite's errors turned into refusals.

    Given `data`, it reads those bytes, and the path is used only in messages.
    """
    if data is None:
        check_kind(path)
    elif not _is_marked_as_ours(data):
        raise Damaged(f"{path.name} is damaged, or is not a PAR Board incident file.")
    else:
        _check_version(path, data)
    try:
        with closing(
            connect(path, patience=2) if data is None else sqlite3.connect(":memory:")
        ) as connection:
            if data is not None:
                connection.deserialize(data)
            connection.execute("begin")
            yield connection
    except UnknownEvent:
        raise Foreign(
            f"{path.name} has entries from a newer PAR Board. "
            "Update this one to open it."
        ) from None
    except ZoneInfoNotFoundError as error:
        unknown = (
            f"a time zone that this PAR Board does not know ({str(error.args[0])[:60]})"
        )
        raise Damaged(f"{path.name} is damaged, or has {unknown}.") from error
    except UNREADABLE as error:
        name = getattr(error, "sqlite_errorname", "")
        if isinstance(error, sqlite3.Error) and name.startswith("SQLITE_BUSY"):
            raise Refused(
                f"{path.name} could not be opened: {trouble(error)}."
            ) from error
        raise Damaged(f"{path.name} is damaged: {str(error)[:80]}.") from error


def select_entries(connection: sqlite3.Connection) -> str:
    """The query for whole rows and their digests.

    A format 1 file is upgraded only when it is added to.
    """
    columns = [name for _, name, *_ in connection.execute("pragma table_info(entries)")]
    rules = "rules" if "rules" in columns else Rules.FIRST.value
    return SELECT_ENTRIES.replace(", digest", f", {rules}, digest")


def read_header(stored: str) -> Header:
    header = msgspec.json.decode(stored, type=Header)
    _ = header.zone
    return msgspec.structs.replace(header, stored=stored)


def read(path: Path) -> Record:
    """Checks the whole chain, so nothing altered is ever shown as the record."""
    return _read(path, None)


class Whole(NamedTuple):
    """An incident file's bytes, checked, with the digest of each entry."""

    data: bytes
    record: Record
    chain: tuple[str, ...]


def read_whole_file(path: Path, data: bytes | None = None) -> Whole:
    """Reads and checks a file's bytes, even while it is open on the board.

    If it is a second copy, the bytes returned no longer have that mark.
    """
    if data is None:
        with _reading(path) as connection:
            connection.execute("select count(*) from head").fetchall()
            data = connection.serialize()
    record = _read(path, data)
    with _reading(path, data) as connection:
        chain = tuple(
            digest
            for (digest,) in connection.execute(
                "select digest from entries order by number"
            )
        )
        if record.is_copy:
            connection.execute("update head set is_copy = 0")
            connection.commit()
            data = connection.serialize()
    return Whole(data, record._replace(is_copy=False), chain)


def _read(path: Path, data: bytes | None) -> Record:
    with _reading(path, data) as connection:
        ((stored,),) = connection.execute("select header from incident").fetchall()
        ((count, last, is_copy),) = connection.execute(
            "select entries, digest, is_copy from head"
        ).fetchall()
        rows = connection.execute(
            f"{select_entries(connection)} order by number"
        ).fetchall()
        connection.execute("commit")
        header = read_header(stored)
        digest = first_digest(stored)
        entries: list[Entry] = []
        # Each row is let go as it is read, so that the entries can have its memory.
        rows.reverse()
        for number in range(1, len(rows) + 1):
            row = rows.pop()
            if row[0] != number:
                raise Damaged(f"{path.name} is damaged: entry {number} is missing.")
            if (digest := next_digest(digest, fields := row[:-1])) != row[-1]:
                what = (
                    "entry 1, or the settings before it,"
                    if number == 1
                    else f"entry {number}"
                )
                raise Damaged(f"{path.name} is damaged: {what} has been altered.")
            entries.append(to_entry(fields))
    if (len(entries), digest) != (count, last):
        is_short = isinstance(count, int) and len(entries) < count
        what = (
            f"entry {len(entries) + 1} is missing"
            if is_short
            else "its last entry has been altered"
        )
        raise Damaged(f"{path.name} is damaged: {what}.")
    return Record(header, Journal(header.settings, entries), digest, bool(is_copy))


def holds(path: Path, digest: str) -> bool:
    """Whether the file is whole as far as the entry with that digest.

    It is much quicker than reading it.
    """
    if not path.exists():
        return False
    with suppress(Damaged, Foreign), _reading(path) as connection:
        ((stored,),) = connection.execute("select header from incident").fetchall()
        chain = first_digest(stored)
        for row in connection.execute(f"{select_entries(connection)} order by number"):
            if (chain := next_digest(chain, row[:-1])) != row[-1]:
                return False
            if chain == digest:
                return True
    return False


def summary(path: Path) -> Summary:
    with _reading(path) as connection:
        (head,) = connection.execute(
            "select title, started, touched, terminated, is_copy from head"
        ).fetchall()
        return Summary(
            path,
            str(head[0]),
            float(head[1]),
            float(head[2]),
            bool(head[3]),
            bool(head[4]),
        )
