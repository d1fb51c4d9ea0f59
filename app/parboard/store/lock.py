"""Two writers never share a file."""

from pathlib import Path

from PySide6.QtCore import QLockFile

from parboard.domain.model.errors import Refused


def claim(path: Path) -> QLockFile:
    """Held until it is unlocked or the process dies."""
    lock = QLockFile(f"{path.resolve()}.lock")
    lock.setStaleLockTime(0)
    # A disk too full for a lock file must not keep the board shut; entry numbers still stop a second writer.
    if not lock.tryLock(0) and lock.error() == QLockFile.LockError.LockFailedError:
        raise Refused(f"{path.name} is open in another PAR Board. Close that one first.")
    return lock
