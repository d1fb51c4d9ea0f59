"""Which people and units an entry has changed, found without going through them all."""

from collections.abc import Callable, Iterable, Iterator, MutableMapping, ValuesView
from typing import Generic, NamedTuple, TypeVar

from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.model.copying import Tracked
from parboard.domain.model.person import Person
from parboard.domain.model.state import State, Unit

K = TypeVar("K")
T = TypeVar("T", Person, Unit)


class _Watched(Tracked[K, T]):
    """Notes which items are fetched or set, since only those can have changed."""

    def __init__(self, items: MutableMapping[K, T]) -> None:
        self.plain: MutableMapping[K, T] = items
        self._reached: set[K] = set(items)
        self._positions: dict[K, int] = {}

    def __getitem__(self, key: K) -> T:
        item = self.plain[key]
        self._reached.add(key)
        return item

    def __setitem__(self, key: K, item: T) -> None:
        self.plain[key] = item
        self._reached.add(key)

    def __delitem__(self, key: K) -> None:
        raise TypeError("Nobody is ever removed from an incident.")

    def __contains__(self, key: object) -> bool:
        return key in self.plain

    def __iter__(self) -> Iterator[K]:
        return iter(self.plain)

    def __len__(self) -> int:
        return len(self.plain)

    def values(self) -> ValuesView[T]:
        self._reached.update(self.plain)
        return self.plain.values()

    def settled(self) -> MutableMapping[K, T]:
        return self.plain

    def take_reached(self) -> list[T]:
        """In the state's own order."""
        if len(self._positions) != len(self.plain):
            self._positions = {key: position for position, key in enumerate(self.plain)}
        keys = sorted(self._reached, key=self._positions.__getitem__)
        self._reached = set()
        return [self.plain[key] for key in keys]


class Step(NamedTuple):
    """An entry, and the state after it. It has changed no people or units but these."""

    at: float
    entry: Entry
    state: State
    people: list[Person]
    units: list[Unit]


def steps(journal: Journal) -> Iterator[Step]:
    """As `Journal.replay`, which reuses the one state object."""
    for done, (at, entry, state) in enumerate(journal.replay()):
        if not done:
            people = _Watched(state.people)
            units = _Watched(state.units)
        state.people, state.units = people.plain, units.plain
        yield Step(at, entry, state, people.take_reached(), units.take_reached())
        state.people, state.units = people, units


class Changes(Generic[T]):
    """Picks out those whose signature is not what it was when they were
    last looked at.
    """

    def __init__(self, signature: Callable[[T], object]) -> None:
        self._signature: Callable[[T], object] = signature
        self._last: dict[str, object] = {}

    def among(self, things: Iterable[T]) -> list[T]:
        changed = []
        for thing in things:
            if (signature := self._signature(thing)) != self._last.get(thing.id):
                self._last[thing.id] = signature
                changed.append(thing)
        return changed
