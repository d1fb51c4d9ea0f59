"""Two writers never share a file.

The lock is the system's own, so it ends with its process, and a lock file that is left
behind means nothing. The filelock package works the same way, but importing it would
add a quarter to the launch.
"""

import os
import sys
from contextlib import suppress
from pathlib import Path

from parboard.domain.model.errors import Refused

if sys.platform == "win32":
    import msvcrt

    def _hold(handle: int) -> None:
        try:
            msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
        except OSError as error:
            # Any error is taken to mean another writer. Its number cannot be relied on,
            # and SQLite could not use a disk that had no locks.
            raise BlockingIOError from error

    def _let_go(handle: int, path: Path) -> None:
        # Windows cannot delete an open file, so this closes it first. If the next
        # writer has it open by then, it stays.
        os.close(handle)
        path.unlink()

else:
    import fcntl

    def _hold(handle: int) -> None:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def _let_go(handle: int, path: Path) -> None:
        try:
            path.unlink()
        finally:
            os.close(handle)


class Lock:
    """Held until it is unlocked or the process dies."""

    def __init__(self, path: Path, handle: int | None) -> None:
        self._path, self._handle = path, handle

    @property
    def is_held(self) -> bool:
        return self._handle is not None

    def unlock(self) -> None:
        handle, self._handle = self._handle, None
        if handle is not None:
            with suppress(OSError):
                _let_go(handle, self._path)

    def __del__(self) -> None:
        self.unlock()


def _is_at(handle: int, path: Path) -> bool:
    try:
        return os.path.samestat(os.fstat(handle), path.stat())
    except OSError:
        return False


def claim(path: Path) -> Lock:
    """Locks the incident file, or refuses if another PAR Board has it.

    On a disk with no locks, the Lock is returned unheld so that the board still opens.
    The entries' numbers then stop a second writer.
    """
    lock_path = Path(f"{path.resolve()}.lock")
    for last_try in (False, False, True):
        try:
            handle = os.open(lock_path, os.O_RDWR | os.O_CREAT, 0o666)
        except OSError:
            break
        try:
            _hold(handle)
        except OSError as error:
            os.close(handle)
            if isinstance(error, BlockingIOError):
                raise Refused(
                    f"{path.name} is open in another PAR Board. Close that one first."
                ) from None
            break
        # The last writer may have removed the file just after it was opened here.
        if last_try or _is_at(handle, lock_path):
            return Lock(lock_path, handle)
        os.close(handle)
    return Lock(lock_path, None)
