"""A backup is an ordinary zip of ordinary files, with their SHA-256 sums and a page on
how to read them.
"""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path, PureWindowsPath

from parboard import resources
from parboard.domain.department import Sealing
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import counted
from parboard.progress import Progress
from parboard.records import arriving
from parboard.records.catalog import every_file
from parboard.records.sealed_files import (
    MOST_MEGABYTES,
    SEALED,
    chain_of,
    encrypted,
    is_sealed,
    open_part_beside,
    sealed_pair,
    sealed_twin,
)
from parboard.store.department_file import load_department
from parboard.store.files import flush, read_whole, replacing, trouble, write_whole
from parboard.store.home import Home
from parboard.store.reading import SUFFIX, read_whole_file

DEPARTMENT, _SUMS, _READ_ME = "department.pardept", "SHA256SUMS", "README.txt"
_INCIDENTS, _UNREADABLE = "incidents/", "unreadable/"
_MOST_FILES, _MOST_GIGABYTES = 200_000, 20
_BROKEN = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OverflowError,
)


def _sealing_of(home: Home) -> Sealing | None:
    """The department's sealing, if it has any.

    An unreadable department file is refused if sealed files show that it had a key.
    """
    try:
        return load_department(home.department_file).sealing
    except Refused:
        if any(map(is_sealed, every_file(home))):
            raise
        return None


def _files_of(path: Path, sealing: Sealing | None, now: float) -> dict[str, bytes]:
    if is_sealed(path):
        chain_of(path)
        return {
            each.name: read_whole(each, MOST_MEGABYTES)
            for each in (path, open_part_beside(path))
        }
    whole = read_whole_file(path)
    if sealing is None:
        return {path.name: whole.data}
    sealed, open_part = sealed_pair(whole, sealing.recipient, now)
    twin = sealed_twin(path)
    return {twin.name: sealed, open_part_beside(twin).name: open_part}


def _contents(
    home: Home, now: float, progress: Progress, notes: list[str]
) -> Iterator[tuple[str, bytes]]:
    yield _READ_ME, resources.text("backup-readme.txt").replace("\n", "\r\n").encode()
    if home.department_file.exists():
        yield DEPARTMENT, read_whole(home.department_file, MOST_MEGABYTES)
    sealing = _sealing_of(home)
    paths = every_file(home)
    taken = set[str]()
    for done, path in enumerate(paths):
        progress(done / len(paths) / 2)
        try:
            folder = _INCIDENTS
            files = _files_of(path, sealing, now)
        except Refused as why:
            notes.append(f"{why} It is in the backup as it stands, under {_UNREADABLE}")
            folder = _UNREADABLE
            data = read_whole(path, MOST_MEGABYTES)
            if sealing and not is_sealed(path):
                files = {sealed_twin(path).name: encrypted(data, sealing.recipient)}
            else:
                files = {path.name: data}
        # An incident that has been opened with the key has the same name as its sealed
        # file.
        folder += "" if taken.isdisjoint(files) else f"{done}/"
        taken.update(files)
        yield from ((folder + name, data) for name, data in files.items())


def back_up(
    home: Home, out: Path, now: float, progress: Progress = lambda _: None
) -> list[str]:
    """Writes the backup, and returns sentences on what was saved.

    The zip takes its name only once it has been read back.
    """
    if out.suffix.lower() != ".zip":
        raise Refused("A backup's name ends in .zip.")
    notes: list[str] = []
    with replacing(out) as scratch:
        with zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as archive:
            sums = []
            for name, data in _contents(home, now, progress, notes):
                archive.writestr(name, data)
                sums.append(f"{sha256(data).hexdigest()}  {name}\n")
            archive.writestr(_SUMS, "".join(sums))
        flush(scratch)
        with opened_backup(
            scratch, out.name, lambda done: progress(0.5 + done / 2)
        ) as backup:
            count = backup.count
    with suppress(Refused):
        write_whole(home.last_backup_file, str(out.absolute()).encode(errors="replace"))
    what = (
        f"{counted(count, 'incident')}"
        f"{' and the department' if home.department_file.exists() else ''}"
    )
    return [f"Backed up {what} to {out}, and read it back.", *notes]


class Backup:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = archive.namelist()
        self._incidents = [
            name
            for name in self._names
            if name.endswith((SUFFIX, SEALED)) and not name.startswith(_UNREADABLE)
        ]
        self.count = len(self._incidents)
        self.is_ours = _SUMS in self._names
        self.unreadable = [name for name in self._names if name.startswith(_UNREADABLE)]

    def check(self, progress: Progress) -> None:
        items = self._archive.infolist()
        for item in items:
            path = PureWindowsPath(item.filename)
            if path.anchor or ".." in path.parts:
                raise Refused(
                    f"It has a path that leaves its folder, {item.filename[:80]!r}."
                )
            if item.file_size > MOST_MEGABYTES * 2**20:
                raise Refused(
                    f"{item.filename[:80]!r} in it is over {MOST_MEGABYTES} MB, "
                    "the most for one file."
                )
        if (
            len(items) > _MOST_FILES
            or sum(item.file_size for item in items) > _MOST_GIGABYTES * 2**30
        ):
            raise Refused(
                f"It is over {_MOST_FILES:,} files or {_MOST_GIGABYTES} GB, "
                "the most for a backup."
            )
        if self.is_ours:
            self._check_sums()
        for done, _ in enumerate(self.incidents()):
            progress(done / self.count)

    def _check_sums(self) -> None:
        for line in self.read(_SUMS).decode().splitlines():
            digest, _, name = line.partition("  ")
            if (
                name not in self._archive.NameToInfo
                or sha256(self.read(name)).hexdigest() != digest
            ):
                raise Refused(f"{name[:80]!r} in it is missing or altered.")

    def read(self, name: str) -> bytes:
        with self._archive.open(name) as file:
            return file.read(MOST_MEGABYTES * 2**20)

    def department(self) -> bytes:
        return self.read(DEPARTMENT) if DEPARTMENT in self._names else b""

    def incidents(self) -> Iterator[arriving.Arriving]:
        for name in self._incidents:
            if not name.endswith(SEALED):
                yield arriving.plain(name, read_whole_file(Path(name), self.read(name)))
            elif (
                part := f"{name.removesuffix('.age')}.json"
            ) in self._archive.NameToInfo:
                yield arriving.sealed(name, self.read(name), self.read(part))
            else:
                raise Refused(f"The open part of {name[:80]} is not in it.")


@contextmanager
def opened_backup(path: Path, name: str, progress: Progress) -> Iterator[Backup]:
    """Opens a backup, and checks all of it before any of it is used."""
    with ExitStack() as stack:
        try:
            backup = Backup(stack.enter_context(zipfile.ZipFile(path)))
            backup.check(progress)
        except Refused as why:
            raise Refused(
                f"{name} cannot be used, and nothing was changed. {why}"
            ) from why
        except (OSError, *_BROKEN) as error:
            why_not = (
                trouble(error)
                if isinstance(error, OSError)
                else "it is cut short, damaged or not a zip"
            )
            raise Refused(
                f"{name} cannot be used, and nothing was changed: {why_not}."
            ) from error
        try:
            yield backup
        except (OSError, *_BROKEN) as error:
            raise Refused(
                f"{name} could not be read to its end. "
                "What was brought in so far is kept."
            ) from error
