"""Cheap copies, since every entry is decided on its own copy of the board."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, MutableMapping, ValuesView
from functools import cache
from itertools import chain, compress, repeat
from operator import attrgetter, is_not
from typing import TypeVar, cast

K = TypeVar("K")
T = TypeVar("T")


@cache
def _slot_reader(kind: type) -> Callable[[object], tuple[object, ...]] | None:
    """For a dataclass with slots, its values in the order that it takes them."""
    names = vars(kind).get("__slots__")
    return attrgetter(*names) if names else None


def clone(original: T) -> T:
    """A shallow copy, several times quicker than copy.copy."""
    kind = type(original)
    if values_of := _slot_reader(cast("type", kind)):
        return kind(*values_of(original))
    twin = object.__new__(kind)
    twin.__dict__ = original.__dict__.copy()
    return twin


class Tracked(MutableMapping[K, T]):
    """Takes each item that is reached through it as about to change."""

    @abstractmethod
    def settled(self) -> MutableMapping[K, T]:
        """The items, for reading only."""


class Borrowed(Tracked[K, T]):
    """Clones each item when it is first reached, so the originals cannot be changed
    through it.

    Moving one crew then copies four people, not five hundred.
    """

    def __init__(self, originals: Mapping[K, T]) -> None:
        self._items = dict(originals)
        self._shared = set(originals)

    def __getitem__(self, key: K) -> T:
        if key in self._shared:
            self[key] = clone(self._items[key])
        return self._items[key]

    def __setitem__(self, key: K, item: T) -> None:
        self._shared.discard(key)
        self._items[key] = item

    def __delitem__(self, key: K) -> None:
        self._shared.discard(key)
        del self._items[key]

    def __iter__(self) -> Iterator[K]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def values(self) -> ValuesView[T]:
        self._items.update({key: clone(self._items[key]) for key in self._shared})
        self._shared.clear()
        return self._items.values()

    def settled(self) -> dict[K, T]:
        """What was never reached is still the original object."""
        return self._items


def for_reading(items: Mapping[K, T]) -> Mapping[K, T]:
    """For looking through everyone without copying them.

    Change nothing that this gives.
    """
    return items.settled() if isinstance(items, Tracked) else items


def not_shared(items: Mapping[K, T], copy: Mapping[K, T]) -> Iterator[T]:
    """The items that may differ in an earlier or later copy, or be absent from it."""
    differs = map(is_not, items.values(), chain(copy.values(), repeat(None)))
    return compress(items.values(), differs)
