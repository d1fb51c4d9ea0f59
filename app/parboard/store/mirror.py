"""A second copy on a stick or card, written by its own thread so that a slow or missing one stops nothing."""

import threading
from pathlib import Path

from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.store.rows import Header
from parboard.store.writing import IncidentFile


class Mirror:
    def __init__(self, path: Path, header: Header, journal: Journal, retry_seconds: float = 2) -> None:
        self.path, self.problem, self.entries_copied = path, "", 0
        self._file = IncidentFile(path, header, is_copy=True)
        self._journal, self._retry_seconds = journal, retry_seconds
        self._wake, self._stopping = threading.Event(), False
        self._thread = threading.Thread(target=self._run, name="second copy", daemon=True)
        self._thread.start()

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
            stopping, journal = self._stopping, self._journal
            if len(journal.entries) > self.entries_copied or self.problem or not self.path.exists():
                try:
                    self._file.save(journal)
                    self.problem, self.entries_copied = "", len(journal.entries)
                except Refused as error:
                    self.problem = str(error)
                # Closed between entries, so that the stick can be ejected at any time.
                self._file.close()
            if stopping:
                return
            self._wake.wait(self._retry_seconds)
