"""The one door for changes: decide, commit, apply, notify."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from parboard.clock import BoardClock, Gap
from parboard.domain.log.amendments import Amend, ClockGap
from parboard.domain.log.clock_mistake import seconds_taken_back
from parboard.domain.log.deciding import decide, note_gap
from parboard.domain.log.entry import Entry, Typed
from parboard.domain.log.journal import Journal
from parboard.domain.log.safer import gains
from parboard.domain.log.safer_words import will_be_safer
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.settings import Settings
from parboard.domain.model.words import duration
from parboard.store.clock_corrections import clock_correction, keep_clock_correction
from parboard.store.files import fingerprint
from parboard.store.lock import claim
from parboard.store.mirror import Mirror
from parboard.store.reading import Record, read
from parboard.store.rows import Header
from parboard.store.writing import IncidentFile, Replaced, write_new

_LONGEST_HAND_OVER = 10 * 60


def blank_record(time_zone: str, settings: Settings, practice: bool = False) -> Record:
    return Record(
        Header(os.urandom(16).hex(), time_zone, settings, practice),
        Journal(settings),
        "",
    )


class Recorder:
    """Owns one incident file. On the board a failed save is kept in memory and retried;
    a script's is refused.
    """

    def __init__(
        self,
        path: Path,
        clock: BoardClock,
        new: Record | None = None,
        scripted: bool = False,
    ) -> None:
        self._lock = claim(path)
        try:
            as_read = fingerprint(path) if path.exists() else ()
            record = read(path) if new is None or path.exists() else new
        except Refused:
            self._lock.unlock()
            raise
        self.header = record.header
        self.journal = record.journal
        self.zone = record.header.zone
        self.clock, self._scripted = clock, scripted
        self._file = IncidentFile(path, self.header, patience=5 if scripted else 0.1)
        self._file.carry_on_from(record.digest, as_read)
        self.problem = ""
        # Tells the user that the file had to be written again. Whoever shows it clears
        # it.
        self.notice = ""
        self.saved_at = (
            self.journal.entries[-1].entered if self.journal.entries else None
        )
        self.mirror: Mirror | None = None
        self.listeners: list[Callable[[], None]] = []

    @property
    def path(self) -> Path:
        return self._file.path

    @property
    def record(self) -> Record:
        """The incident as it stands. Its digest is empty while any entry is unsaved."""
        return Record(
            self.header, self.journal, "" if self.problem else self._file.digest
        )

    def preview(
        self, command: Command, at: float | None = None, reason: str = ""
    ) -> Entry:
        """The entry that the command would make. It saves nothing, on any thread."""
        journal = self.journal
        now = self.clock.now()
        after = decide(journal, command, now, self.zone, at=at, reason=reason)
        before = journal.at(now)
        return after.entries[-1]._replace(
            safer=will_be_safer(before, gains(before, after.at(now), now))
        )

    def submit(
        self,
        command: Command,
        at: float | None = None,
        reason: str = "",
        now: float | None = None,
        typed: Typed | None = None,
    ) -> Entry:
        """`at` makes a late entry. A script gives its own `now`."""
        real = self.clock.now() if self._scripted else self.tick()
        now = real if now is None else now
        after = decide(
            self.journal,
            command,
            now,
            self.zone,
            at=at,
            reason=reason,
            entered=real,
            typed=typed,
        )
        return self.accept(command, after)

    def accept(self, command: Command, after: Journal) -> Entry:
        """Records a command that has been decided against the present journal."""
        if isinstance(command, Amend) and (
            seconds := seconds_taken_back(after) - seconds_taken_back(self.journal)
        ):
            self.clock.take_back(seconds, not_before=after.latest)
            keep_clock_correction(self.header.id, self.clock.offset)
        self._commit(after)
        return self.journal.entries[-1]

    def _commit(self, journal: Journal) -> None:
        try:
            self._store(journal)
            self.problem, self.saved_at = "", journal.entries[-1].entered
        except Refused as error:
            if self._scripted:
                raise
            self.problem = str(error)
        self.journal = journal
        if self.mirror:
            self.mirror.follow(journal)
        for listener in self.listeners:
            listener()

    def _store(self, journal: Journal) -> None:
        try:
            self._file.save(journal)
        except Replaced:
            # With no lock, the other program may be a second board, and each would keep
            # undoing the other.
            if (
                not self._lock.is_held
                and self.path.exists()
                and self._file.holds_what_was_saved
            ):
                raise
            kept = self._file.write_again(journal)
            what = (
                f"was overwritten by another program, whose file is kept as {kept.name}"
                if kept
                else ""
            )
            self.notice = (
                f"{self.path.name} {what or 'was deleted or emptied'}. "
                "Every entry has been saved again."
            )

    @property
    def needs_saving(self) -> bool:
        return bool(self.problem) or self._file.was_touched

    def tick(self) -> float:
        """The board's time, after logging any gap in it."""
        now = self.clock.now()
        for gap in self.clock.take_gaps():
            self._log_gap(gap, now)
        return now

    def _log_gap(self, gap: Gap, now: float) -> None:
        if self.journal.entries and self.journal.state.terminated is None:
            keep_clock_correction(self.header.id, self.clock.offset)
            self._commit(
                note_gap(
                    self.journal,
                    ClockGap(gap.seconds, self.clock.offset),
                    gap.text,
                    now,
                )
            )

    def take_up_clock(self, taken_over: bool = False) -> str:
        """Carries on an incident's time where it was left.

        Gives a warning if this laptop's clock plainly disagrees.
        """
        latest = self.journal.latest
        correction = 0.0 if taken_over else clock_correction(self.header.id)
        self.clock.restart(correction, latest)
        quiet = self.clock.now() - latest
        behind = self.clock.offset - correction
        if self.header.practice or self.journal.state.terminated is not None:
            return ""
        if behind and taken_over:
            slow = (
                f"This laptop's clock is at least {duration(behind)} behind the last "
                "one's; board time runs on"
            )
            self.clock.gaps[:] = [Gap(-behind, slow)]
        self.clock.gaps.append(
            Gap(quiet, f"Board opened again, {duration(quiet)} after the entry before")
        )
        if behind:
            return (
                f"This laptop's clock is {duration(behind)} behind the last entry. "
                "Timers may read short: take a PAR."
            )
        if taken_over and quiet > _LONGEST_HAND_OVER:
            doubt = (
                "If it was more recent, the clocks disagree: "
                "put this one right, and take over again"
            )
            return (
                f"By this laptop's clock the last entry was {duration(quiet)} "
                f"ago. {doubt}."
            )
        if correction and quiet >= correction:
            doubt = "If it has been put right since, timers read that much too long"
            return (
                f"This laptop's clock went back {duration(correction)} during the "
                f"incident. {doubt}."
            )
        return ""

    def save(self) -> None:
        """Tries again after a failure, or after another program has
        touched the file.
        """
        if self.journal.entries:
            self._commit(self.journal)

    def move_to(self, path: Path) -> None:
        """Carries on in a new file."""
        lock = claim(path)
        try:
            write_new(path, self.header, self.journal)
        except Refused:
            lock.unlock()
            raise
        self._file.close()
        self._lock.unlock()
        self._file = IncidentFile(path, self.header)
        self._lock = lock
        self.save()

    def copy_to(self, path: Path | None) -> None:
        """Starts or stops the second copy."""
        if self.mirror:
            self.mirror.stop()
        self.mirror = Mirror(path, self.header, self.journal) if path else None

    def close(self) -> None:
        self.copy_to(None)
        if self._lock.is_held and self._file.was_touched:
            with suppress(Refused):
                self._store(self.journal)
        self._file.close()
        self._lock.unlock()
