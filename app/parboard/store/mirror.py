"""A second copy on a stick or card, written by its own thread so that a slow or missing
one stops nothing.
"""

import threading
import time
from contextlib import closing
from itertools import islice
from pathlib import Path

from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.store.faults import log_fault
from parboard.store.files import (
    Fingerprint,
    NotSaved,
    fingerprint,
    numbered_paths,
    trouble,
)
from parboard.store.reading import Damaged, Foreign, read
from parboard.store.rows import Header, starts_with
from parboard.store.writing import IncidentFile

_LONGEST_WRITE = 15.0
_MOST_COPIES = 9


class Mirror:
    def __init__(
        self, path: Path, header: Header, journal: Journal, retry_seconds: float = 2
    ) -> None:
        self.entries_copied = 0
        self._first_choice, self._header = path, header
        self._file = IncidentFile(path, header, is_copy=True)
        # The copy's fingerprint after the last save. It is empty until there is one.
        self._as_left: Fingerprint = ()
        self._journal, self._retry_seconds = journal, retry_seconds
        self._failure = ""
        self._busy_since: float | None = None
        self._wake = threading.Event()
        self._stopping = False
        self._thread = threading.Thread(
            target=self._run, name="second copy", daemon=True
        )
        self._thread.start()

    @property
    def path(self) -> Path:
        return self._file.path

    @property
    def problem(self) -> str:
        """Why the copy is behind, if it is. A failing stick may hang and
        give no error.
        """
        since = self._busy_since
        if since is not None and time.monotonic() - since > _LONGEST_WRITE:
            return f"{self.path.name} could not be saved: its disk does not answer."
        return self._failure

    def follow(self, journal: Journal) -> None:
        self._journal = journal
        self._wake.set()

    def stop(self) -> None:
        self._stopping = True
        self._wake.set()
        self._thread.join(timeout=3)

    def _run(self) -> None:
        while True:
            self._wake.clear()
            stopping = self._stopping
            self._busy_since = time.monotonic()
            self._failure = self._try_to_copy(self._journal)
            self._busy_since = None
            if stopping:
                return
            self._wake.wait(self._retry_seconds)

    def _try_to_copy(self, journal: Journal) -> str:
        """Gives what went wrong. Nothing may end the thread, since the copy would stop
        with nobody told.
        """
        try:
            if (
                self._failure
                or not self._as_left
                or self._as_left != fingerprint(self.path)
            ):
                self._choose_a_file(journal)
            elif len(journal.entries) == self.entries_copied:
                return ""
            # Closed between entries, so that the stick can be ejected at any time.
            with closing(self._file):
                self._file.save(journal)
            self._as_left = fingerprint(self.path)
            self._failure = ""
            self.entries_copied = len(journal.entries)
        except Refused as error:
            return str(error)
        except OSError as error:
            return f"{self.path.name} could not be saved: {trouble(error)}."
        except Exception as error:
            return self._failure or log_fault(error)
        return ""

    def _choose_a_file(self, journal: Journal) -> None:
        """A copy that is damaged, or that another board has added to, is left as it is,
        and a new one is begun.
        """
        for path in islice(numbered_paths(self._first_choice), _MOST_COPIES):
            if not path.exists() or self._can_be_carried_on(path, journal):
                self._file = IncidentFile(path, self._header, is_copy=True)
                return
        raise NotSaved(
            f"{self._first_choice.name} could not be saved: its disk keeps damaging it."
        )

    def _can_be_carried_on(self, path: Path, journal: Journal) -> bool:
        try:
            copy = read(path)
        except (Damaged, Foreign):
            return False
        return copy.header.id == self._header.id and starts_with(
            journal.entries, copy.journal.entries
        )
