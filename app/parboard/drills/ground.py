"""Where everyone really is. The board never sees this.

The drills and the tests' oracle both build on it. It imports nothing of the board's,
so that neither can come to agree with a rule merely by sharing its code.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar

T = TypeVar("T")


class CannotHappen(Exception):
    """Nobody is in a position to do it. Raised before anything has changed."""


@dataclass(eq=False)
class Firefighter:
    name: str
    unit: str
    place: str
    inside: bool = False
    with_crew: bool = True
    lost_at: int | None = None
    seconds_on_air: int = 0

    @property
    def lost(self) -> bool:
        return self.lost_at is not None


class Ground:
    """Times are whole seconds from the start."""

    def __init__(self, chance: Random) -> None:
        self.chance = chance
        self.now = 0
        self.people: list[Firefighter] = []
        self.evacuating = False

    def pass_time(self, seconds: int) -> None:
        self.now += seconds
        for person in self.people:
            if person.inside:
                person.seconds_on_air += seconds

    def bring_on(self, unit: str, names: Iterable[str], place: str) -> None:
        self.people += [Firefighter(name, unit, place) for name in names]

    def crew(self, unit: str) -> list[Firefighter]:
        """Those whom the crew's leader can see and count."""
        return [each for each in self.people if each.unit == unit and each.with_crew]

    def strays(self, unit: str) -> list[Firefighter]:
        return [
            each for each in self.people if each.unit == unit and not each.with_crew
        ]

    def one_of(self, options: Sequence[T]) -> T:
        if not options:
            raise CannotHappen
        return self.chance.choice(options)

    def happens(self, probability: float) -> bool:
        return self.chance.random() < probability
