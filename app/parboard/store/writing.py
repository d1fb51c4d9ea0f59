"""Keeps one incident file level with a journal. Entries are only ever added."""

import os
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from parboard.domain.log.journal import Journal
from parboard.domain.model.editions import Rules
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import incident_name
from parboard.domain.model.words import joined
from parboard.store.files import (
    Fingerprint,
    NotSaved,
    fingerprint,
    free_path,
    rename,
    replacing,
    trouble,
)
from parboard.store.reading import (
    APPLICATION_ID,
    FORMAT_VERSION,
    check_kind,
    connect,
    holds,
    rollback_journal,
    select_entries,
)
from parboard.store.rows import (
    EntryRow,
    Header,
    first_digest,
    next_digest,
    to_entry,
    to_row,
)

if TYPE_CHECKING:
    from sqlite_utils import Database, Migrations

# In this mode a commit empties the journal and flushes it. SQLite's default is to
# delete the journal, and Windows never flushes that.
JOURNAL_MODE = "truncate"
_REPLACED_SUFFIX = ".replaced"
_INSERT = (
    f"insert into entries ({', '.join(EntryRow._fields)}, digest) "
    f"values ({', '.join('?' * (len(EntryRow._fields) + 1))})"
)


def _migrations() -> "Migrations":
    from sqlite_utils import Migrations

    migrations = Migrations("incident")

    @migrations()
    def format_1(db: "Database") -> None:
        db.create_table("incident", {"header": str})
        columns = {
            name: kind
            for name, kind in EntryRow.__annotations__.items()
            if name != "rules"
        }
        db.create_table("entries", columns | {"digest": str}, pk="number")
        # The one row that is rewritten: it lists incidents quickly, and shows when the
        # log's tail is cut off.
        head = {
            "entries": int,
            "digest": str,
            "title": str,
            "started": float,
            "touched": float,
            "terminated": int,
        }
        db.create_table("head", head | {"is_copy": int})

    @migrations()
    def format_2(db: "Database") -> None:
        db.execute(
            "alter table entries add column rules integer not null default "
            f"{Rules.FIRST.value}"
        )
        db.execute(f"pragma application_id = {APPLICATION_ID}")
        db.execute("pragma user_version = 2")

    @migrations()
    def format_3(db: "Database") -> None:
        # No table changes. An earlier release does not know the third edition, and must
        # say so.
        db.execute("pragma user_version = 3")

    return migrations


def make_durable(
    connection: sqlite3.Connection, journal_mode: str = JOURNAL_MODE
) -> None:
    for pragma in (
        f"journal_mode = {journal_mode}",
        "synchronous = extra",
        "fullfsync = on",
    ):
        connection.execute(f"pragma {pragma}").fetchall()


def _prepared(connection: sqlite3.Connection, journal_mode: str) -> sqlite3.Connection:
    try:
        make_durable(connection, journal_mode)
        if connection.execute("pragma user_version").fetchone()[0] < FORMAT_VERSION:
            # sqlite-utils takes as long to import as Qt, so a file that is up to date
            # does without it.
            from sqlite_utils import Database

            db = Database(connection, execute_plugins=False)
            # All or nothing, so that a kill during an upgrade leaves a whole file of
            # one format or the other.
            with db.atomic():
                _migrations().apply(db)
    except BaseException:
        connection.close()
        raise
    return connection


def _append(db: sqlite3.Connection, journal: Journal, count: int, digest: str) -> str:
    state = journal.state
    for entry in journal.entries[count:]:
        row = to_row(entry)
        digest = next_digest(digest, row)
        db.execute(_INSERT, (*row, digest))
    title = joined(
        state.facts.get("address") or incident_name(state),
        state.facts.get("number", ""),
    )[:200]
    db.execute(
        "update head set entries = ?, digest = ?, title = ?, started = ?, "
        "touched = ?, terminated = ?",
        (
            len(journal.entries),
            digest,
            title,
            state.started,
            journal.entries[-1].entered,
            state.terminated is not None,
        ),
    )
    return digest


def write_new(
    path: Path, header: Header, journal: Journal, is_copy: bool = False
) -> None:
    """The file appears whole or not at all."""
    stored = header.to_json()
    with (
        replacing(path) as scratch,
        closing(sqlite3.connect(scratch, isolation_level=None)) as connection,
    ):
        with _prepared(connection, "memory") as db:
            db.execute("begin")
            db.execute("insert into incident values (?)", (stored,))
            db.execute("insert into head (is_copy) values (?)", (is_copy,))
            _append(db, journal, 0, first_digest(stored))
        # SQLite would play a journal left by an earlier file of this name into the new
        # one.
        rollback_journal(path).unlink(missing_ok=True)


class Replaced(NotSaved):
    """Another program has deleted, emptied or overwritten the file."""


class IncidentFile:
    def __init__(
        self, path: Path, header: Header, patience: float = 0.1, is_copy: bool = False
    ) -> None:
        """`patience` is how many seconds to wait for a lock."""
        self.path = path
        self._header = header
        self._patience = patience
        self._is_copy = is_copy
        self._db: sqlite3.Connection | None = None
        self._count = 0
        # The digest of the last entry that is known to be on disk.
        self.digest = ""
        self._as_left: Fingerprint = ()

    def carry_on_from(self, digest: str, as_read: Fingerprint) -> None:
        self.digest, self._as_left = digest, as_read

    @property
    def was_touched(self) -> bool:
        """Whether another program has written or replaced the file since
        the last save.
        """
        try:
            return bool(self.digest) and fingerprint(self.path) != self._as_left
        except OSError:
            return True

    @property
    def holds_what_was_saved(self) -> bool:
        return holds(self.path, self.digest)

    def save(self, journal: Journal) -> None:
        """Returns once every entry is on disk.

        After a failure it can simply be called again.
        """
        try:
            self._check_it_is_ours()
            db = self._db or self._open(journal)
            if len(journal.entries) > self._count:
                with db:
                    db.execute("begin")
                    on_disk = db.execute("select digest from head").fetchall()
                    if on_disk != [(self.digest,)]:
                        raise Replaced(
                            f"{self.path.name} could not be saved: "
                            "another program has changed it."
                        )
                    digest = _append(db, journal, self._count, self.digest)
                self._count = len(journal.entries)
                self.digest = digest
            self._as_left = fingerprint(self.path)
        except Refused:
            self.close()
            raise
        except (OSError, sqlite3.Error) as error:
            self.close()
            raise NotSaved(
                f"{self.path.name} could not be saved: {trouble(error)}."
            ) from error

    def _check_it_is_ours(self) -> None:
        if self.was_touched:
            # SQLite would otherwise write from the pages that it remembers.
            self.close()
            if not self.holds_what_was_saved:
                raise Replaced(
                    f"{self.path.name} could not be saved: "
                    "another program has changed or deleted it."
                )

    def _open(self, journal: Journal) -> sqlite3.Connection:
        if not self.path.exists():
            write_new(self.path, self._header, journal, self._is_copy)
        check_kind(self.path)
        self._db = db = _prepared(connect(self.path, self._patience), JOURNAL_MODE)
        count, digest = db.execute("select entries, digest from head").fetchone()
        row = db.execute(f"{select_entries(db)} where number = ?", (count,)).fetchone()
        ours = journal.entries[count - 1 : count]
        if not (row and ours and to_row(to_entry(row[:-1])) == to_row(ours[0])):
            raise Replaced(
                f"{self.path.name} could not be saved: "
                "it holds entries that this board did not make."
            )
        self._count, self.digest = count, digest
        return db

    def write_again(self, journal: Journal) -> Path | None:
        """Puts the whole log back under the file's name.

        If another file was there, it is renamed, and its new path is returned.
        """
        path = Path(os.path.realpath(self.path))
        kept = None
        # Named as an incident, so that it is found if the power fails before it has its
        # own name back.
        fresh = free_path(path)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            write_new(fresh, self._header, journal, self._is_copy)
            if fresh != path:
                if path.stat().st_size:
                    kept = free_path(path.with_name(f"{path.name}{_REPLACED_SUFFIX}"))
                    rename(path, kept)
                rollback_journal(path).unlink(missing_ok=True)
                rename(fresh, path)
        except OSError as error:
            if fresh != path and path.exists():
                with suppress(OSError):
                    fresh.unlink()
            raise NotSaved(
                f"{path.name} could not be saved: {trouble(error)}."
            ) from error
        self.digest = ""
        self.save(journal)
        return kept

    def close(self) -> None:
        if self._db is not None:
            with suppress(sqlite3.Error):
                self._db.close()
            self._db = None
        # A closed incident is one file. A journal with anything in it is still needed.
        with suppress(OSError):
            if not (journal := rollback_journal(self.path)).stat().st_size:
                journal.unlink()
