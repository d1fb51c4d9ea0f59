"""Changing a department's lists without losing what their items mean."""

from typing import Any

from parboard.domain.model.glossary import Glossary
from parboard.domain.model.meanings import NEEDED_FOR, Benchmark, Position
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import OWN_NAMES
from parboard.domain.model.words import folded

# Each list whose items can have a meaning, and the table of the department's names for
# those meanings.
NAMES_OF = {
    "benchmarks": "benchmark_names",
    "positions": "position_names",
    "tasks": "task_names",
    "hazard_places": "place_names",
    "safe_places": "place_names",
}


class MeantList:
    """One of the settings' lists whose items can have a meaning, such as benchmarks.

    Each `with_` method returns the new values of the settings that it changes.
    """

    def __init__(self, settings: Settings, key: str) -> None:
        self._key, self._table = key, NAMES_OF[key]
        self.kind = OWN_NAMES[self._table]
        self._names: dict[str, str] = getattr(settings, self._table)
        stored = getattr(settings, key)
        self._glossary = Glossary(
            self.kind, stored, self._names, by_words=self.kind in (Benchmark, Position)
        )
        self.items: tuple[str, ...] = tuple(
            self._names.get(self.meaning(item), item) for item in stored
        )

    def meaning(self, item: str) -> str:
        return self._glossary.meaning(item)

    def needed_for(self, item: str) -> str:
        return next(
            (
                why
                for each, why in NEEDED_FOR[self.kind].items()
                if each == self.meaning(item)
            ),
            "",
        )

    def _values(
        self, items: tuple[str, ...], meanings: dict[str, str]
    ) -> dict[str, Any]:
        """`meanings` is by item. Those of the table that belong to no item of this list
        are kept.
        """
        ours = {self.meaning(item) for item in self.items} | set(meanings.values())
        names = {
            meaning: name
            for meaning, name in self._names.items()
            if meaning not in ours
        }
        names |= {
            meaning: item
            for item, meaning in meanings.items()
            if meaning and folded(item) != folded(meaning)
        }
        return {self._key: items, self._table: names}

    def with_items(
        self, items: tuple[str, ...], renamed: dict[str, str]
    ) -> dict[str, Any]:
        """`renamed` gives the old name of any item that has a new one."""
        was = {item: renamed.get(item, item) for item in items}
        return self._values(
            items,
            {item: self.meaning(old) for item, old in was.items() if old in self.items},
        )

    def with_meaning(self, item: str, meaning: str) -> dict[str, Any]:
        """Another item that had that meaning is taken off the list, as this one stands
        for it now.
        """
        items = tuple(
            each
            for each in self.items
            if each == item or not meaning or self.meaning(each) != meaning
        )
        return self._values(
            items, {each: self.meaning(each) for each in items} | {item: meaning}
        )
