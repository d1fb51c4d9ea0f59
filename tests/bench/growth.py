"""Ten times as much of something should cost about ten times as long.
Each is a whole command.
"""

import random
from collections.abc import Callable
from pathlib import Path
from statistics import mean

from tests.bench.incidents import roster_text, script_text

Timed = Callable[..., float]
_WORD_OF_VICTIMS = (
    "victim reported div 1",
    "victim reported div 2",
    "patient red",
    "victim reported",
)


def _written(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def _record(timed: Timed, home: Path, times: int) -> float:
    """The usual size and the large, so there are six times the crews too."""
    script = _written(
        home / "script.txt", script_text(20 if times == 1 else 125, 1000 * times)
    )
    return timed(home, "record", home / "lines.parboard", script)


def _draw_victims(timed: Timed, home: Path, times: int) -> float:
    said = ["incident 1 Benchmark Street", *(_WORD_OF_VICTIMS * 24 * times)]
    script = _written(
        home / "victims.txt", "\n".join(f"2026-03-14 01:00 {line}" for line in said)
    )
    timed(home, "record", home / "victims.parboard", script)
    return timed(
        home, "picture", home / "victims.parboard", "--out", home / "victims.png"
    )


def _import(timed: Timed, home: Path, times: int) -> float:
    return timed(
        home,
        "roster",
        "import",
        _written(home / "roster.csv", roster_text(random.Random(3), 500 * times)),
    )


def growth(timed: Timed, folder: Path) -> dict[str, float]:
    """The small job is done ten times, half before the large one and half after.

    So both meet as much of the machine's busy and quiet moments.
    """
    figures = {}
    for name, measure in (
        ("lines", _record),
        ("victims", _draw_victims),
        ("members", _import),
    ):
        taken = []
        for turn, times in enumerate((1, 1, 1, 1, 1, 10, 1, 1, 1, 1, 1)):
            (home := folder / f"{name} {turn}").mkdir(parents=True)
            taken.append(measure(timed, home, times))
        figures[f"many {name}"] = taken.pop(5)
        figures[f"few {name}"] = mean(taken)
    return figures
