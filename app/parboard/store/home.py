"""The data folder: where incidents, the department and this laptop's
preferences are kept.
"""

import os
from contextlib import suppress
from datetime import tzinfo
from pathlib import Path
from typing import Any

import msgspec

from parboard.domain.log.amendments import is_automatic
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import clock_time
from parboard.store.files import free_path, write_whole
from parboard.store.reading import SUFFIX, Record, Summary, read, summary
from parboard.store.rows import starts_with

STALE_AFTER = 12 * 3600


class ScannerHabits(msgspec.Struct, frozen=True):
    """What this laptop's scanner sends before and after each code, and its longest
    pause between keys.
    """

    lead: str = ""
    tail: str = ""
    pause_seconds: float = 0.0


class Preferences(msgspec.Struct, frozen=True):
    night: bool = False
    current_incident: str = ""
    second_copy_folder: str = ""
    print_folder: str = ""
    monitor_geometry: tuple[int, ...] = ()
    scanner: ScannerHabits = ScannerHabits()


class Home:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or Path(os.environ.get("PARBOARD_HOME") or _usual_folder())
        self.incidents = self.folder / "incidents"
        self.department_file = self.folder / "department.sqlite"
        self.layout_file = self.folder / "layout.json"
        self.index_file = self.folder / "index.json"
        # It has the path of the last backup, and its own date is that backup's.
        self.last_backup_file = self.folder / "last-backup.txt"
        self._preferences_file = self.folder / "preferences.json"
        try:
            self.preferences = msgspec.json.decode(
                self._preferences_file.read_bytes(), type=Preferences
            )
        except (OSError, msgspec.MsgspecError):
            self.preferences = Preferences()

    def make_folders(self) -> None:
        # A failure shows when the first entry is saved, and the board works on from
        # memory.
        with suppress(OSError):
            self.incidents.mkdir(parents=True, exist_ok=True)

    def prefer(self, **changes: Any) -> None:
        preferences = self.preferences
        self.preferences = msgspec.structs.replace(self.preferences, **changes)
        if preferences != self.preferences:
            self.make_folders()
            with suppress(Refused):
                write_whole(
                    self._preferences_file, msgspec.json.encode(self.preferences)
                )

    def new_incident_path(self, now: float, zone: tzinfo) -> Path:
        self.make_folders()
        return free_path(
            self.incidents / f"{clock_time(now, zone, '%Y-%m-%d %H%M%S')}{SUFFIX}"
        )

    def incident_paths(self) -> list[Path]:
        """The incident last open on the board, then the rest, most
        recently written first.
        """
        paths = sorted(
            self.incidents.glob(f"*{SUFFIX}"), key=_last_written, reverse=True
        )
        current = (
            [Path(self.preferences.current_incident)]
            if self.preferences.current_incident
            else []
        )
        return list(dict.fromkeys([path for path in current if path.is_file()] + paths))

    def keeps(self, path: Path) -> bool:
        """Whether the file is one of this laptop's own incidents."""
        return (
            path.resolve().parent == self.incidents.resolve()
            or str(path.absolute()) == self.preferences.current_incident
        )

    def carried_on_from(self, copy: Record) -> Path | None:
        """This laptop's own file of that incident, if it has all of the copy's entries
        and more that were made here.
        """
        copied = copy.journal.entries
        for path in self.incident_paths():
            with suppress(Refused):
                listed = summary(path)
                if listed.is_copy or listed.started != copy.journal.state.started:
                    continue
                entries = read(path).journal.entries
                if starts_with(entries, copied) and not all(
                    map(is_automatic, entries[len(copied) :])
                ):
                    return path
        return None

    def in_progress(self) -> Summary | None:
        latest = [_summary_or_damaged(path) for path in self.incident_paths()[:1]]
        return latest[0] if latest and not latest[0].terminated else None


def _last_written(path: Path) -> float:
    """When the file was last written; 0 if it has gone, as when it has been sealed."""
    with suppress(OSError):
        return path.stat().st_mtime
    return 0


def _summary_or_damaged(path: Path) -> Summary:
    try:
        return summary(path)
    except Refused:
        changed = _last_written(path)
        return Summary(
            path, f"{path.name} (cannot be read)", changed, changed, terminated=False
        )


def _usual_folder() -> str:
    from platformdirs import user_data_dir

    # Local, never roaming: a sync client must not lock or replace a live incident.
    return user_data_dir("parboard", appauthor=False, roaming=False)
