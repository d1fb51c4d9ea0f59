"""Which of many things an entry has changed."""

from collections.abc import Callable, Collection
from itertools import compress
from operator import ne
from typing import Generic, TypeVar

T = TypeVar("T")


class Changes(Generic[T]):
    """The things come in the same order each time, with new ones at the end."""

    def __init__(self, signature: Callable[[T], object]) -> None:
        self._signature = signature
        self._last: list[object] = []

    def among(self, things: Collection[T]) -> list[T]:
        # This runs for every person at every entry, so the loops are left to map and ==.
        before, self._last = self._last, list(map(self._signature, things))
        if before == self._last:
            return []
        before += [None] * (len(things) - len(before))
        return list(compress(things, map(ne, before, self._last)))
