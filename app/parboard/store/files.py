"""Safe file handling: whole-or-nothing writes, legal names, and the user's words for
what went wrong.
"""

import errno
import os
import re
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from pathlib import Path

from parboard.domain.model.errors import Refused

_RESERVED = re.compile(
    r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])\s*(\..*)?", re.IGNORECASE
)
_WAITS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4)

# Empty for a file that is not there.
Fingerprint = tuple[int, ...]


class NotSaved(Refused):
    """The disk would not take it."""


def trouble(error: OSError | sqlite3.Error) -> str:
    """What went wrong with a file, in words for the user."""
    name = getattr(error, "sqlite_errorname", "") or errno.errorcode.get(
        getattr(error, "errno", 0), ""
    )
    for signs, words in (
        (("SQLITE_FULL", "ENOSPC", "EDQUOT", "EFBIG"), "the disk is full"),
        (("SQLITE_BUSY", "SQLITE_LOCKED", "EBUSY"), "another program has it locked"),
        (
            ("SQLITE_READONLY_DBMOVED", "ENOENT", "ENODEV", "ENOTDIR"),
            "it or its folder is not there",
        ),
        (
            ("SQLITE_READONLY", "EROFS", "EACCES", "EPERM"),
            "it is read-only, or open in another program",
        ),
        (
            ("SQLITE_IOERR", "SQLITE_CANTOPEN", "EIO"),
            "the disk is full, missing or failing",
        ),
        (("EISDIR",), "that is a folder"),
    ):
        if name.startswith(signs):
            return words
    return str(getattr(error, "strerror", None) or error).lower()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a scratch path that takes the place of `path` only when it has been
    written whole.
    """
    scratch = path.parent / f".parboard-{os.urandom(6).hex()}.part"
    try:
        if path.exists() and not path.is_file():
            raise IsADirectoryError(errno.EISDIR, "")
        if path.exists() and not path.stat().st_mode & 0o222:
            raise PermissionError(errno.EACCES, "")
        yield scratch
        flush(scratch)
        rename(scratch, path)
        _flush_new_name(path)
    except (OSError, sqlite3.Error) as error:
        raise NotSaved(
            f"{path.name or path} could not be saved: {trouble(error)}."
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def _patiently(step: Callable[[], object]) -> None:
    """Retries a step that is denied, as when a virus scanner holds a new file."""
    for seconds in _WAITS:
        try:
            step()
            return
        except PermissionError:
            time.sleep(seconds)
    step()


def flush(path: Path) -> None:
    _patiently(partial(_flush, path, os.O_RDWR))


def rename(path: Path, new_path: Path) -> None:
    _patiently(partial(path.replace, new_path))


def fingerprint(path: Path) -> Fingerprint:
    """A value that changes when the file is written or replaced, even if backdated."""
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _flush(path: Path, access: int) -> None:
    handle = os.open(path, access)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)


def _flush_new_name(path: Path) -> None:
    # Windows cannot open a folder, and writes a file's name out with the file. Some
    # disks can do neither.
    with suppress(OSError):
        if os.name == "nt":
            _flush(path, os.O_RDWR)
        else:
            _flush(path.parent, os.O_RDONLY)


def write_whole(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def read_whole(path: Path, most_megabytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most_megabytes * 2**20 + 1)
    except OSError as error:
        raise Refused(
            f"{path.name or path} could not be read: {trouble(error)}."
        ) from error
    if len(data) > most_megabytes * 2**20:
        raise Refused(
            f"{path.name} is over {most_megabytes} MB, the most that can be read."
        )
    return data


def legal_name(text: str) -> str:
    """A file name, less its ending, that Windows, macOS and Linux all accept."""
    name = " ".join(re.sub(r'[<>:"/\\|?*\x00-\x1f\x7f]', " ", text).split())
    name = (
        name.encode(errors="ignore")[:120].decode(errors="ignore").strip(" .")
        or "Incident"
    )
    return f"_{name}" if _RESERVED.fullmatch(name) else name


def numbered_paths(path: Path) -> Iterator[Path]:
    """The path itself, then `name (2)` and so on."""
    yield path
    for number in count(2):
        yield path.with_name(f"{path.stem} ({number}){path.suffix}")


def free_path(path: Path) -> Path:
    return next(each for each in numbered_paths(path) if not os.path.lexists(each))
