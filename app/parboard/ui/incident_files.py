"""Reads and locks an incident's file, ready for the session to carry on with it."""

from pathlib import Path
from typing import NamedTuple, Protocol

from parboard.clock import BoardClock
from parboard.recorder import Recorder
from parboard.store.home import Home
from parboard.store.reading import read, summary
from parboard.store.writing import write_new


class LoadedIncident(NamedTuple):
    # None if the file turned out to be the incident that is already open.
    recorder: Recorder | None
    # Whether it came from another laptop, whose clock may differ from this one's.
    is_taken_over: bool = False
    # A warning to show once it is open.
    remark: str = ""


class Owner(Protocol):
    """What is read from the session. A practice swaps some of these."""

    home: Home
    clock: BoardClock
    recorder: Recorder | None


class IncidentFiles:
    def __init__(self, session: Owner) -> None:
        self._session = session
        # The damaged file behind each salvaged one. Where that file lies tells which
        # laptop's clock the times are by.
        self.salvaged_from: dict[Path, Path] = {}

    def is_open(self, path: Path) -> bool:
        recorder = self._session.recorder
        if recorder is None:
            return False
        return path.exists() and recorder.path.exists() and path.samefile(recorder.path)

    def load(self, path: Path, take_a_copy: bool = False) -> LoadedIncident:
        """Any thread may call this.

        A hand-over file or a second copy is first copied onto this laptop's disk, so
        that the stick can be pulled.
        """
        home, clock = self._session.home, self._session.clock
        is_taken_over = not home.keeps(self.salvaged_from.pop(path, path))
        if take_a_copy or summary(path).is_copy:
            record = read(path)
            if later := home.carried_on_from(record):
                is_open = self.is_open(later)
                loaded = LoadedIncident(None) if is_open else self.load(later)
                remark = (
                    f"This laptop has later entries than {path.name}, "
                    "and has carried on from those."
                )
                return loaded._replace(remark=remark)
            started = record.journal.state.started or clock.now()
            path = home.new_incident_path(started, record.header.zone)
            write_new(path, record.header, record.journal)
            is_taken_over = True
        return LoadedIncident(Recorder(path, clock), is_taken_over)
