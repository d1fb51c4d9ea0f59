"""Brings in other laptops' incidents, and restores a backup.

Nothing that is here is ever lost by it.
"""

import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from parboard.domain.model.errors import Refused
from parboard.progress import Progress
from parboard.records import arriving
from parboard.records.arriving import Intake
from parboard.records.backups import Backup, opened_backup
from parboard.records.sealed_files import (
    MOST_MEGABYTES,
    SEALED,
    is_sealed,
    open_part_beside,
)
from parboard.store import department_file
from parboard.store.files import NotSaved, free_path, read_whole, write_whole
from parboard.store.home import Home
from parboard.store.reading import SUFFIX, read_whole_file

_BACKUP_NAMES = "PAR Board backup"


def backup_name(day: str) -> str:
    return f"{_BACKUP_NAMES} {day}.zip"


def _files_in(given: Iterable[Path]) -> Iterator[Path]:
    """The files given, and the incidents and backups in the folders given.

    A stick may also hold other zips and a bin of deleted files, which are skipped.
    """
    for path in given:
        if not path.is_dir():
            yield path
            continue
        for found in sorted(path.rglob("*")):
            is_hidden = any(
                part.startswith((".", "$")) for part in found.relative_to(path).parts
            )
            is_ours = found.name.endswith((SUFFIX, SEALED)) or (
                found.suffix.lower() == ".zip" and is_a_backup(found)
            )
            if is_ours and not is_hidden and found.is_file():
                yield found


def is_a_backup(path: Path) -> bool:
    """Whether a zip is a backup with incidents in it.

    A damaged zip is judged by its name, so that a damaged backup is reported.
    """
    try:
        with zipfile.ZipFile(path) as archive:
            return Backup(archive).count > 0
    except (OSError, ValueError, zipfile.BadZipFile):
        return path.name.startswith(_BACKUP_NAMES)


def _take_all(intake: Intake, backup: Backup, progress: Progress) -> None:
    for done, incident in enumerate(backup.incidents()):
        progress(done / backup.count)
        intake.take(incident)
    intake.notes += [
        f"{name} was damaged before it was backed up, and is left in the zip."
        for name in backup.unreadable
    ]


def collect(
    home: Home, given: Iterable[Path], progress: Progress = lambda _: None
) -> Intake:
    intake = Intake(home)
    paths = list(_files_in(given))
    for done, path in enumerate(paths):
        progress(done / len(paths))
        try:
            if path.suffix.lower() == ".zip":
                with opened_backup(path, path.name, lambda _: None) as backup:
                    _take_all(intake, backup, lambda _: None)
            elif is_sealed(path):
                pair = (
                    read_whole(each, MOST_MEGABYTES)
                    for each in (path, open_part_beside(path))
                )
                intake.take(arriving.sealed(path.name, *pair))
            else:
                intake.take(arriving.plain(path.name, read_whole_file(path)))
        except NotSaved as why:
            intake.troubles.append(f"{why} The rest were not brought in.")
            break
        except Refused as why:
            intake.troubles.append(str(why))
    return intake


def _is_set_up(home: Home) -> bool:
    try:
        department = department_file.load_department(home.department_file)
    except Refused:
        return False
    return bool(department.members or department.units or department.sealing)


def _restore_the_department(home: Home, data: bytes) -> str:
    """Restores the backup's department, unless this laptop has one set up.

    Nothing says which of the two is newer. Returns a sentence for the user.
    """
    path = home.department_file
    present = read_whole(path, MOST_MEGABYTES) if path.exists() else b""
    if not data or data == present:
        return ""
    if _is_set_up(home):
        aside = free_path(home.folder / f"from the backup{department_file.SUFFIX}")
        write_whole(aside, data)
        return (
            "This laptop's department differs, and is kept. "
            f"To use the backup's, import {aside} under Share."
        )
    if present:
        write_whole(
            free_path(home.folder / f"before the restore{department_file.SUFFIX}"),
            present,
        )
    write_whole(path, data)
    return "The department is restored."


def restore(home: Home, path: Path, progress: Progress = lambda _: None) -> Intake:
    with opened_backup(path, path.name, lambda done: progress(done / 2)) as backup:
        if not (backup.is_ours or backup.count):
            raise Refused(
                f"{path.name} is not a PAR Board backup. Nothing was changed."
            )
        intake = Intake(home)
        _take_all(intake, backup, lambda done: progress(0.5 + done / 2))
        intake.notes += filter(
            None, [_restore_the_department(home, backup.department())]
        )
    return intake
