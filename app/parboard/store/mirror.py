"""A second copy on a stick or card, written by its own thread so that a slow or missing one stops nothing."""

import threading
import time
from contextlib import closing
from pathlib import Path

from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.store.faults import log_fault
from parboard.store.files import trouble
from parboard.store.rows import Header
from parboard.store.writing import IncidentFile

_LONGEST_WRITE = 15.0


class Mirror:
    def __init__(self, path: Path, header: Header, journal: Journal, retry_seconds: float = 2) -> None:
        self.path, self.entries_copied = path, 0
        self._file = IncidentFile(path, header, is_copy=True)
        self._journal, self._retry_seconds = journal, retry_seconds
        self._failure = ""
        self._busy_since: float | None = None
        self._wake, self._stopping = threading.Event(), False
        self._thread = threading.Thread(target=self._run, name="second copy", daemon=True)
        self._thread.start()

    @property
    def problem(self) -> str:
        """A failing stick may give an error, or may never answer."""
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
        """Gives what went wrong. Nothing may end the thread, since the copy would stop with nobody told."""
        try:
            if len(journal.entries) > self.entries_copied or self._failure or not self.path.exists():
                # Closed between entries, so that the stick can be ejected at any time.
                with closing(self._file):
                    self._file.save(journal)
                self._failure, self.entries_copied = "", len(journal.entries)
        except Refused as error:
            return str(error)
        except OSError as error:
            return f"{self.path.name} could not be saved: {trouble(error)}."
        except Exception as error:
            return self._failure or log_fault(error)
        return ""
