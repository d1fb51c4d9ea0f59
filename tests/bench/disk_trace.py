"""Notes every write, truncation, flush and removal that Python's own SQLite makes,
through a VFS of ours.
"""

import _sqlite3
import ctypes
import os
from contextlib import contextmanager
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_int, c_int64, c_void_p
from pathlib import Path
from typing import NamedTuple

_Open = CFUNCTYPE(c_int, c_void_p, c_void_p, c_void_p, c_int, c_void_p)
_Delete = CFUNCTYPE(c_int, c_void_p, c_char_p, c_int)
_Write = CFUNCTYPE(c_int, c_void_p, c_void_p, c_int, c_int64)
_Truncate = CFUNCTYPE(c_int, c_void_p, c_int64)
_Sync = CFUNCTYPE(c_int, c_void_p, c_int)


class _Vfs(ctypes.Structure):
    """sqlite3_vfs, version 3."""

    _fields_ = (
        ("sizes", c_int * 3),
        ("next", c_void_p),
        ("name", c_char_p),
        ("data", c_void_p),
        ("open", _Open),
        ("delete", _Delete),
        ("others", c_void_p * 14),
    )


class _Methods(ctypes.Structure):
    """sqlite3_io_methods, version 3."""

    _fields_ = (
        ("version", c_int),
        ("close_and_read", c_void_p * 2),
        ("write", _Write),
        ("truncate", _Truncate),
        ("sync", _Sync),
        ("others", c_void_p * 13),
    )


class Step(NamedTuple):
    kind: str
    file: str = ""
    offset: int = 0
    data: bytes = b""


def sqlite_library():
    """None where Python has SQLite built in and hides its functions."""
    beside = Path(getattr(_sqlite3, "__file__", ""))
    try:
        library = ctypes.CDLL("sqlite3.dll" if os.name == "nt" else str(beside))
        library.sqlite3_vfs_find.restype = POINTER(_Vfs)
    except (OSError, AttributeError):
        return None
    return library


def _traced_methods(real, name, steps):
    def write(file, data, size, offset):
        steps.append(Step("write", name, offset, ctypes.string_at(data, size)))
        return real.write(file, data, size, offset)

    def truncate(file, size):
        steps.append(Step("truncate", name, size))
        return real.truncate(file, size)

    def sync(file, flags):
        steps.append(Step("flush", name))
        return real.sync(file, flags)

    traced = _Methods.from_buffer_copy(real)
    traced.write, traced.truncate, traced.sync = (
        _Write(write),
        _Truncate(truncate),
        _Sync(sync),
    )
    return traced


@contextmanager
def tracing():
    """Yields the growing list of steps.

    Every database opened within must be closed within.
    """
    library, steps, kept_alive = sqlite_library(), [], []
    real = library.sqlite3_vfs_find(None)

    def open_file(_, name, file, flags, flags_out):
        result = real.contents.open(real, name, file, flags, flags_out)
        if name and result == 0:
            # An open file starts with the address of its methods.
            methods = c_void_p.from_address(file)
            file_name = Path(ctypes.string_at(name).decode()).name
            kept_alive.append(
                _traced_methods(_Methods.from_address(methods.value), file_name, steps)
            )
            methods.value = ctypes.addressof(kept_alive[-1])
        return result

    def delete(_, name, sync_folder):
        steps.append(Step("remove", Path(name.decode()).name))
        return real.contents.delete(real, name, sync_folder)

    traced = _Vfs.from_buffer_copy(real.contents)
    traced.name, traced.open, traced.delete = (
        b"traced",
        _Open(open_file),
        _Delete(delete),
    )
    library.sqlite3_vfs_register(ctypes.byref(traced), 1)
    try:
        yield steps
    finally:
        library.sqlite3_vfs_unregister(ctypes.byref(traced))
        library.sqlite3_vfs_register(real, 1)
