"""The site sketch: what is on it, and its drawing as plain strokes for both the screen
and the page.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import COMPASS
from parboard.domain.model.records import Mark
from parboard.domain.model.state import State

MARKERS = {
    "fire": "FIRE",
    "entry": "IN",
    "hydrant": "H",
    "command post": "CP",
    "apparatus": "",
    "exposure": "EXP",
}
ASPECT = 4 / 3
MOST_POINTS = 2000
Point = tuple[float, float]


class Stroke(NamedTuple):
    """A line through points, or words centred on one point."""

    points: tuple[Point, ...]
    text: str = ""
    heavy: bool = False


class MarkMade(Event, stored_as="mark_made"):
    mark: str
    kind: str
    points: tuple[Point, ...]
    label: str = ""

    def apply(self, state: State, at: float) -> None:
        state.sketch += (Mark(self.mark, self.kind, self.points, self.label),)


class MakeMark(Command):
    """A marker at one point, or a pen stroke through several."""

    kind: str
    points: tuple[Point, ...]
    label: str = ""
    after_termination = True

    def decide(self, draft: Draft) -> None:
        if not self.points or not all(
            0 <= part <= 1 for point in self.points for part in point
        ):
            raise Refused(
                "A mark's position is from 0 to 100 across, and from 0 to 100 down."
            )
        step = len(self.points) // MOST_POINTS + 1
        points = tuple((round(x, 4), round(y, 4)) for x, y in self.points[::step])
        label = free_text(self.label)[:20]
        draft.record(
            MarkMade(draft.new_id("s"), self.kind, points, label),
            f"Sketch: {self.kind} {label}".strip(),
        )


class MarkErased(Event, stored_as="mark_erased"):
    mark: str

    def apply(self, state: State, at: float) -> None:
        state.sketch = tuple(mark for mark in state.sketch if mark.id != self.mark)


class EraseMark(Command):
    """Erases the mark nearest to a point."""

    point: Point
    after_termination = True

    def decide(self, draft: Draft) -> None:
        def distance(mark: Mark) -> float:
            return min(math.dist(self.point, point) for point in mark.points)

        mark = min(draft.state.sketch, key=distance, default=None)
        if mark is None or distance(mark) > 0.08:
            raise Refused("There is no mark there to erase.")
        draft.record(MarkErased(mark.id), f"Sketch: {mark.kind} erased")


def has_sketch(state: State) -> bool:
    return bool(state.sketch or state.facts.get("floors") or state.facts.get("north"))


def _ring(
    centre: Point, radius: float, corners: int, turn: float = 0, wide: float = 1
) -> tuple[Point, ...]:
    angles = (turn + 2 * math.pi * corner / corners for corner in range(corners + 1))
    return tuple(
        (
            centre[0] + wide * radius * math.sin(a) / ASPECT,
            centre[1] - radius * math.cos(a),
        )
        for a in angles
    )


def _marker(mark: Mark) -> Iterator[Stroke]:
    (x, y), square = mark.points[0], math.pi / 4
    outlines = {
        "fire": _ring((x, y - 0.015), 0.085, 3),
        "entry": _ring((x, y), 0.05, 4),
        "hydrant": _ring((x, y), 0.035, 16),
        "command post": _ring((x, y), 0.058, 4, square),
        "apparatus": _ring((x, y), 0.045, 4, square, wide=2),
        "exposure": _ring((x, y), 0.13, 4, square),
    }
    yield Stroke(outlines[mark.kind], heavy=mark.kind == "fire")
    if word := MARKERS[mark.kind]:
        yield Stroke(((x, y),), word, heavy=True)
    if mark.label:
        yield Stroke(
            ((x, y + {"apparatus": 0, "exposure": 0.045}.get(mark.kind, 0.07)),),
            mark.label,
        )


def strokes(state: State) -> list[Stroke]:
    """The building, seen with side A at the bottom, and everything drawn on it.

    Words come last, to lie on top.
    """
    return sorted(_strokes(state), key=lambda stroke: bool(stroke.text))


def _strokes(state: State) -> Iterator[Stroke]:
    yield Stroke(
        ((0.32, 0.28), (0.68, 0.28), (0.68, 0.7), (0.32, 0.7), (0.32, 0.28)), heavy=True
    )
    for name, point in zip(
        state.settings.side_names,
        ((0.5, 0.735), (0.27, 0.49), (0.5, 0.245), (0.73, 0.49)),
        strict=True,
    ):
        yield Stroke((point,), name, heavy=True)
    if floors := state.facts.get("floors"):
        yield Stroke(
            ((0.5, 0.315),), "1 floor" if floors == "1" else f"{floors} floors"
        )
    if (north := state.facts.get("north")) in COMPASS:
        turn = COMPASS.index(north) * math.pi / 4
        centre = (0.91, 0.12)
        tip, tail = _ring(centre, 0.055, 2, turn)[:2]
        barbs = [_ring(tip, 0.03, 1, turn + math.pi + side)[0] for side in (-0.5, 0.5)]
        yield Stroke((tail, tip, barbs[0], tip, barbs[1]), heavy=True)
        yield Stroke(_ring(centre, 0.085, 1, turn)[:1], "N", heavy=True)
    for mark in state.sketch:
        yield from _marker(mark) if mark.kind in MARKERS else [Stroke(mark.points)]
