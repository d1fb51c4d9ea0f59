"""Lays a long incident along strips of the page, with its quiet hours cut short."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import ceil
from typing import NamedTuple

_QUIET = 30 * 60
# How much of a quiet time is drawn at each end, and the room that the cut between them
# takes.
_MARGIN, _CUT = 3 * 60, 4 * 60
_LONGEST_STRIP = 75 * 60


class Stretch(NamedTuple):
    start: float
    end: float
    is_cut: bool = False

    @property
    def length(self) -> float:
        return _CUT if self.is_cut else self.end - self.start


class Strip(NamedTuple):
    stretches: list[Stretch]
    # Every strip of a timeline has the same scale, so the last may be short of this.
    length: float

    @property
    def start(self) -> float:
        return self.stretches[0].start

    @property
    def end(self) -> float:
        return self.stretches[-1].end

    def share(self, at: float) -> float:
        """How far along the strip that time is, from 0 to 1."""
        passed = 0.0
        for stretch in self.stretches:
            if at > stretch.start:
                passed += stretch.length * min(
                    1, (at - stretch.start) / (stretch.end - stretch.start)
                )
        return passed / self.length


def _stretches(start: float, end: float, busy: Iterable[float]) -> Iterator[Stretch]:
    moments = sorted({start, end, *(at for at in busy if start < at < end)})
    for earlier, later in pairwise(moments):
        if later - earlier > _QUIET:
            yield Stretch(start, earlier + _MARGIN)
            yield Stretch(earlier + _MARGIN, later - _MARGIN, is_cut=True)
            start = later - _MARGIN
    yield Stretch(start, end)


def strips(start: float, end: float, busy: Iterable[float]) -> list[Strip]:
    """`busy` are the times at which something is to be seen."""
    stretches = list(_stretches(start, max(end, start + 60), busy))
    total = sum(stretch.length for stretch in stretches)
    has_cuts = len(stretches) > 1
    count = ceil(total / _LONGEST_STRIP)
    # A cut is never split, so it may leave the end of a strip unused.
    length = ceil(total / count) + (_CUT if has_cuts and count > 1 else 0)
    found = [Strip([], length)]
    free = float(length)
    while stretches:
        stretch = stretches.pop(0)
        if stretch.length <= free:
            found[-1].stretches.append(stretch)
            free -= stretch.length
            continue
        if not stretch.is_cut and free > 0:
            found[-1].stretches.append(Stretch(stretch.start, stretch.start + free))
            stretch = Stretch(stretch.start + free, stretch.end)
        stretches.insert(0, stretch)
        found.append(Strip([], length))
        free = length
    return found
