"""The department of one home: loaded when first needed, saved, and undone."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields
from typing import TYPE_CHECKING

from parboard.domain.model.errors import Refused
from parboard.domain.model.state import State
from parboard.domain.model.words import listed
from parboard.store.files import free_path
from parboard.store.home import Home

if TYPE_CHECKING:
    # A resumed board does not need the roster until it is touched.
    from parboard.domain.department import Department

_MOST_UNDOS = 50


class DepartmentStore:
    def __init__(
        self, home: Home, warn: Callable[[str], object], on_change: Callable[[], object]
    ) -> None:
        self._home, self._warn, self._on_change = home, warn, on_change
        # None until the file is read. Set it to use a department that is in no file.
        self.loaded: Department | None = None
        self._is_unreadable = False
        self._history: list[Department] = []

    @property
    def current(self) -> "Department":
        """A file that cannot be read gives the defaults, so it stops no incident."""
        if self.loaded is None:
            from parboard.domain.department import Department
            from parboard.store.department_file import load_department

            try:
                self.loaded = load_department(self._home.department_file)
                self._is_unreadable = False
            except Refused as why:
                self.loaded, self._is_unreadable = Department(), True
                self._warn(
                    f"{why} The board is using the default procedures and no roster."
                )
        return self.loaded

    def change(self, department: "Department") -> None:
        from parboard.store.department_file import save_department

        before, path = self.current, self._home.department_file
        self._home.make_folders()
        if self._is_unreadable and path.exists():
            path.rename(free_path(path.with_suffix(".unreadable")))
        save_department(path, department)
        self.loaded, self._is_unreadable = department, False
        self._history = [*self._history, before][-_MOST_UNDOS:]
        self._on_change()

    def count_rides(self, state: State) -> None:
        """Notes who rode at this incident.

        The user did not ask for this, so Undo skips it and a failure is not reported.
        """
        from parboard.domain.riding import with_rides_counted

        history = self._history
        counted = with_rides_counted(self.current, state)
        if counted.rides != self.current.rides and not self._is_unreadable:
            with suppress(Refused):
                self.change(counted)
        self._history = history

    def undo(self) -> str:
        """Takes back the last change, and returns a sentence that says so."""
        if not self._history:
            raise Refused("There is no change to the department to undo.")
        *earlier, last = self._history
        parts = listed(_parts_that_differ(last, self.current)) or "records"
        self.change(last)
        self._history = earlier
        return f"Undone: the last change to the department's {parts}."


def _parts_that_differ(one: "Department", other: "Department") -> list[str]:
    names = (field.name for field in fields(one) if field.name != "former_members")
    changed = (name for name in names if getattr(one, name) != getattr(other, name))
    return list(dict.fromkeys(map(_in_words, changed)))


def _in_words(field_name: str) -> str:
    is_of_riding = field_name.startswith(("riding", "seatings"))
    return "riding list" if is_of_riding else field_name.replace("_", " ")
