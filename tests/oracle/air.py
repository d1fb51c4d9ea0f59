"""The least time that someone can have been on air."""

from typing import NamedTuple


class Air(NamedTuple):
    """Bit N of `breathed` is second N of the incident, so that a merge
    counts no second twice.
    """

    breathed: int = 0
    fresh_at: int = 0

    @property
    def seconds(self):
        return (self.breathed >> self.fresh_at).bit_count()

    def merged_with(self, other):
        return Air(self.breathed | other.breathed, max(self.fresh_at, other.fresh_at))

    def after(self, start, end):
        span = (1 << end) - (1 << start)
        return Air(self.breathed | span, self.fresh_at)
