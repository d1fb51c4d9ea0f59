"""Something that holds from one time until another."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import Generic, TypeVar

T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True, slots=True)
class Span(Generic[T]):
    """It holds at `start`, and no longer at `end`.

    Two entries can share an instant, so it may have no length.
    """

    start: float
    end: float
    value: T

    @property
    def ended(self) -> float | None:
        return None if self.end == inf else self.end

    def overlaps(self, start: float, end: float) -> bool:
        return self.start <= end and (self.end > start or self.start >= start)

    def seconds_within(self, start: float, end: float) -> float:
        return max(0.0, min(self.end, end) - max(self.start, start))


class Track(Generic[T]):
    """The values that one thing has had, in order. It has gaps where it had none."""

    def __init__(self) -> None:
        self.spans: list[Span[T]] = []

    @property
    def now(self) -> T | None:
        return (
            self.spans[-1].value if self.spans and self.spans[-1].end == inf else None
        )

    def set(self, at: float, value: T | None) -> None:
        if value == self.now:
            return
        if self.now is not None:
            last = self.spans[-1]
            self.spans[-1] = Span(last.start, at, last.value)
        if value is not None:
            self.spans.append(Span(at, inf, value))

    def at(self, moment: float) -> T | None:
        return value_at(self.spans, moment)


def value_at(spans: list[Span[T]], moment: float) -> T | None:
    index = bisect_right(spans, moment, key=lambda span: span.start)
    return spans[index - 1].value if index and moment < spans[index - 1].end else None


def runs(spans: Iterable[Span[T]], part: Callable[[T], U]) -> list[Span[U]]:
    """The spans of one part of the value. Neighbours that agree in it become one."""
    found: list[Span[U]] = []
    for span in spans:
        value = part(span.value)
        if found and found[-1].end == span.start and found[-1].value == value:
            found[-1] = Span(found[-1].start, span.end, value)
        else:
            found.append(Span(span.start, span.end, value))
    return found


def until(spans: Iterable[Span[T]], end: float) -> Iterator[Span[T]]:
    return (
        Span(span.start, min(span.end, end), span.value)
        for span in spans
        if span.start <= end
    )


def overlaid(layers: list[list[Span[T]]], rank: Callable[[T], int]) -> list[Span[T]]:
    """Several records of one thing as one.

    Where they overlap the highest rank is taken, and then the first layer.
    """
    edges = sorted(
        {edge for spans in layers for span in spans for edge in (span.start, span.end)}
    )
    pieces = []
    for start, end in pairwise(edges):
        values = [
            value for spans in layers if (value := value_at(spans, start)) is not None
        ]
        if values:
            pieces.append(Span(start, end, max(values, key=rank)))
    return runs(pieces, lambda value: value)
