"""Time on air, and time at work."""

from typing import NamedTuple

Span = tuple[float, float]


class Stopwatch(NamedTuple):
    """`spans` are its finished runs, kept so that two stopwatches can be added up."""

    total: float = 0.0
    since: float | None = None
    spans: tuple[Span, ...] = ()

    def read(self, now: float) -> float:
        if self.since is None or now < self.since:
            return self.total
        return self.total + (now - self.since)

    def started(self, at: float) -> "Stopwatch":
        return self if self.since is not None else Stopwatch(self.total, at, self.spans)

    def stopped(self, at: float) -> "Stopwatch":
        if self.since is None:
            return self
        if at <= self.since:
            return Stopwatch(self.total, None, self.spans)
        return Stopwatch(self.read(at), None, (*self.spans, (self.since, at)))

    def switched(self, at: float) -> "Stopwatch":
        return self.started(at) if self.since is None else self.stopped(at)

    def added_to(self, other: "Stopwatch", at: float) -> "Stopwatch":
        """Both readings together, with no second counted twice.

        It runs on if either was running.
        """
        one = self.stopped(at)
        two = other.stopped(at)
        spans = _united([*one.spans, *two.spans])
        counted_twice = _length(one.spans) + _length(two.spans) - _length(spans)
        both = Stopwatch(
            max(one.total, two.total, one.total + two.total - counted_twice),
            None,
            spans,
        )
        return both if self.since is None and other.since is None else both.started(at)


def _length(spans: tuple[Span, ...]) -> float:
    return sum(end - start for start, end in spans)


def _united(spans: list[Span]) -> tuple[Span, ...]:
    united: list[Span] = []
    for start, end in sorted(spans):
        if united and start <= united[-1][1]:
            united[-1] = united[-1][0], max(end, united[-1][1])
        else:
            united.append((start, end))
    return tuple(united)
