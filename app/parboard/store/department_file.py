"""The department database. An export is the same kind of file, so it
carries everything.
"""

import sqlite3
from contextlib import closing
from dataclasses import fields, replace
from pathlib import Path

import msgspec

from parboard.domain.department import Department
from parboard.domain.department_check import problems_of
from parboard.domain.model.errors import Refused
from parboard.domain.model.settings_check import checked_settings
from parboard.store.files import replacing, trouble
from parboard.store.reading import UNREADABLE

SUFFIX = ".pardept"
_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"PARD", "big")


def load_department(path: Path, must_exist: bool = False) -> Department:
    if not must_exist and not path.exists():
        return Department()
    try:
        with path.open("rb") as file:
            start = file.read(100)
        if int.from_bytes(start[68:72], "big") != _APPLICATION_ID:
            raise Refused(f"{path.name} is not a PAR Board department file.")
        if int.from_bytes(start[60:64], "big") > _VERSION:
            raise Refused(
                f"{path.name} was written by a newer PAR Board. "
                "Update this one to open it."
            )
        with closing(sqlite3.connect(path)) as connection:
            parts = {
                name: msgspec.Raw(value)
                for name, value in connection.execute("select name, json from parts")
            }
        department = msgspec.json.decode(msgspec.json.encode(parts), type=Department)
    except OSError as error:
        raise Refused(f"{path.name} could not be opened: {trouble(error)}.") from error
    except UNREADABLE as error:
        raise Refused(f"{path.name} is damaged: {str(error)[:80]}.") from error
    if problem := next(problems_of(department), ""):
        raise Refused(f"{path.name} cannot be used. {problem}")
    return replace(department, settings=checked_settings(vars(department.settings)))


def save_department(path: Path, department: Department) -> None:
    """All or nothing: the new file takes the old one's place only once it is whole."""
    names = [
        part.name
        for part in fields(department)
        if part.name != "sealing" or department.sealing
    ]
    parts = [
        (name, msgspec.json.encode(getattr(department, name)).decode())
        for name in names
    ]
    with (
        replacing(path) as scratch,
        closing(sqlite3.connect(scratch, isolation_level=None)) as connection,
    ):
        for pragma in (
            "journal_mode = off",
            f"application_id = {_APPLICATION_ID}",
            f"user_version = {_VERSION}",
        ):
            connection.execute(f"pragma {pragma}")
        connection.execute("create table parts (name text primary key, json text)")
        connection.executemany("insert into parts values (?, ?)", parts)
