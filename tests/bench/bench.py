"""Measures speed and memory beside their floors, and gives the median of five runs.

Exits 1 if a target is missed.
"""

import compileall
import json
import os
import platform
import random
import shutil
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from pypdfium2 import PdfDocument

from parboard.store.home import Home
from parboard.store.reading import read
from parboard.ui.board.layout.bookmark import leave_bookmark
from parboard.ui.board.layout.following import Follower
from tests.bench.growth import growth
from tests.bench.incidents import make_incident, roster_text
from tests.promises.replay_releases import unpack

SIZES = {"usual": (20, 1000), "large": (125, 10_000)}
_ROOT = Path(__file__).parents[2]
_INCIDENT = "incidents/bench.parboard"
missed: list[str] = []
_RUNS, _GROWTH_RUNS = 5, 3
# The packet may take no longer than it did in this release.
_RELEASE = "60c8fbf"
_MAKING = """
import sys, time
from pathlib import Path
from tests.bench.incidents import make_incident
make_incident(Path(sys.argv[1]), *map(int, sys.argv[2:]), end=time.time() - 600)
"""


class Measure(NamedTuple):
    """`value` is judged against `floor`, if it has one.

    The targets are for the usual size and the large.
    """

    name: str
    value: str
    unit: str
    floor: str = ""
    targets: tuple[float | None, float | None] = (None, None)


_MEASURES = (
    Measure("launch to a resumed board", "launch", "s", "empty window", (3, 5.5)),
    Measure(
        "launch with a file new to this laptop", "first launch", "s", "empty window"
    ),
    Measure(
        "drop to saved and painted, median",
        "median drop",
        "ms",
        "median insert",
        (5, 6),
    ),
    Measure(
        "drop and its alerts, median", "median drop with alerts", "ms", "median insert"
    ),
    Measure("drop and its alerts, p95", "drop", "ms", "insert"),
    Measure("MAYDAY to painted, worst of 20", "mayday", "ms", "drop", (2, 3)),
    Measure("longest wait of F1", "longest pause", "ms", "drop", (5, 5)),
    Measure("an early correction, in the background", "correction", "ms", "drop"),
    Measure("undo to painted, p95", "undo", "ms", "drop"),
    Measure("key to preview painted, p95", "key", "ms", "drop"),
    Measure("the first key", "first key", "ms", "drop"),
    Measure("packet, whole command", "packet", "s", "released packet", (None, 1)),
    Measure("packet, pages", "pages", ""),
    Measure("memory", "memory", "MB", targets=(110, 130)),
    Measure("fixed work, p95 over best (1 is quiet)", "unsteadiness", "x"),
)
_GROWTH = (
    Measure("ten times the lines, in record", "many lines", "s", "few lines", (12, 12)),
    Measure(
        "ten times the victims, drawn", "many victims", "s", "few victims", (12, 12)
    ),
    Measure(
        "ten times the members, imported", "many members", "s", "few members", (12, 12)
    ),
)


def probe(home: Path, subject: str, mode: str) -> tuple[float, dict[str, float]]:
    """Seconds until the first line of output, and that line's figures.

    Each run gets its own copy of the data.
    """
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        shutil.copytree(home, Path(scratch) / "home")
        environment = {
            "QT_QPA_PLATFORM": "offscreen",
            **os.environ,
            "PARBOARD_HOME": str(Path(scratch) / "home"),
        }
        start = time.perf_counter()
        command = [sys.executable, "-m", "tests.bench.probe", subject, mode]
        pipe = subprocess.PIPE
        with subprocess.Popen(
            command, stdout=pipe, stderr=pipe, env=environment, cwd=_ROOT
        ) as process:
            assert process.stdout
            line = process.stdout.readline()
            taken = time.perf_counter() - start
            errors = process.communicate()[1]
    if not line:
        sys.exit(errors.decode(errors="replace"))
    return taken, json.loads(line)


def report(
    what: str, value: float, unit: str, target: float | None, floor: str = ""
) -> None:
    verdict = (
        ""
        if target is None
        else f"{'ok' if value <= target else 'MISSED'}, target {target:g}"
    )
    if target is not None and value > target:
        missed.append(what)
    print(f"{what:50}{value:8.2f} {unit:3} {verdict:22}{floor}", flush=True)


def timed(home: Path, *arguments: str | Path, source: Path = _ROOT) -> float:
    environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ}
    environment |= {"PARBOARD_HOME": str(home), "PYTHONPATH": str(source / "app")}
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "parboard", *arguments],
        check=True,
        capture_output=True,
        env=environment,
    )
    return time.perf_counter() - start


def make_home(folder: Path, size: str) -> None:
    """The incident alone in `new`, and in `resumed` as the board leaves
    it while it runs.
    """
    (folder / "new" / "incidents").mkdir(parents=True)
    make_incident(
        incident := folder / "new" / _INCIDENT, *SIZES[size], end=time.time() - 600
    )
    shutil.copytree(folder / "new", folder / "resumed")
    journal = read(incident).journal
    leave_bookmark(
        Home(folder / "resumed").layout_file, journal, Follower().follow(journal)
    )


def make_released_incident(release: Path, folder: Path, size: str) -> None:
    """The same invented incident, as that release's own benchmark makes it."""
    sizes = map(str, SIZES[size])
    subprocess.run(
        [sys.executable, "-c", _MAKING, folder / "released.parboard", *sizes],
        check=True,
        cwd=release,
        env={**os.environ, "PYTHONPATH": str(release / "app")},
    )


def one_run(folder: Path, release: Path) -> dict[str, float]:
    home = folder / "resumed"
    figures = probe(home, "board", "gestures")[1]
    figures |= probe(home, "board", "pauses")[1]
    figures["longest pause"] = max(
        value for name, value in figures.items() if name.startswith("pause: ")
    )
    # Taken in turn, so that a busy moment on the machine slows both alike.
    launches = [
        [probe(home, subject, "launch")[0] for subject in ("empty", "board")]
        for _ in range(5)
    ]
    figures["empty window"], figures["launch"] = (
        median(times) for times in zip(*launches, strict=True)
    )
    figures["first launch"] = probe(folder / "new", "board", "launch")[0]
    figures["packet"] = timed(
        home, "report", home / _INCIDENT, "--out", folder / "packet.pdf"
    )
    figures["released packet"] = timed(
        folder / "released home",
        *("report", folder / "released.parboard", "--out", folder / "released.pdf"),
        source=release,
    )
    with closing(PdfDocument(folder / "packet.pdf")) as packet:
        figures["pages"] = len(packet)
    return figures


def report_median(size: str, measure: Measure, runs: list[dict[str, float]]) -> None:
    def judged(run: dict[str, float]) -> float:
        return run[measure.value] / (run[measure.floor] if measure.floor else 1)

    least, *_, most = ordered = sorted(runs, key=judged)
    middle = ordered[len(ordered) // 2]
    detail = f"runs {judged(least):.2f} to {judged(most):.2f}"
    if measure.floor:
        detail += (
            f"; {middle[measure.value]:.2f} {measure.unit}, "
            f"{measure.floor} {middle[measure.floor]:.2f}"
        )
    unit = "x" if measure.floor else measure.unit
    report(
        f"{size}: {measure.name}",
        judged(middle),
        unit,
        measure.targets[size == "large"],
        detail,
    )


def report_longest_pauses(runs: list[dict[str, float]]) -> None:
    pauses = {
        name: median(run[name] for run in runs)
        for name in runs[0]
        if name.startswith("pause: ")
    }
    for name in sorted(pauses, key=pauses.__getitem__, reverse=True)[:5]:
        report(f"    {name}", pauses[name], "ms", None)


def long_watch(folder: Path, size: str, floors: dict[str, float]) -> None:
    hours = probe(folder / "resumed", "board", "twelve_hours")[1]
    report(
        f"{size}: idle, share of a core",
        hours["idle"],
        "%",
        2,
        f"empty window {floors['idle']:.2f}",
    )
    earlier = (
        f"after 2 hours {hours['hour 2']:.1f}; empty window {floors['memory']:.1f}"
    )
    report(
        f"{size}: memory after 12 simulated hours", hours["hour 12"], "MB", 150, earlier
    )


def roster(folder: Path) -> None:
    from parboard.domain.department import MemberSearch
    from parboard.store.department_file import load_department

    path = folder / "roster.csv"
    path.write_text(roster_text(random.Random(3), 5000), encoding="utf-8")
    report(
        "import of 5,000 members, whole command",
        timed(folder / "roster", "roster", "import", path),
        "s",
        2,
    )
    search, times = (
        MemberSearch(load_department(folder / "roster" / "department.sqlite").members),
        [],
    )
    for typed in ("", "c", "co", "cor", "cor b"):
        start = time.perf_counter()
        search.find(typed)
        times.append((time.perf_counter() - start) * 1000)
    report("name search among them, slowest key", max(times), "ms", 16)


def many_incidents(folder: Path) -> None:
    """Copies of one call of 100 entries.

    The floor is the same command with no incidents.
    """
    (home := folder / "many").joinpath("incidents").mkdir(parents=True)
    floor = median(timed(home, "incidents") for _ in range(5))
    make_incident(one := folder / "one.parboard", 8, 100, end=time.time() - 600)
    for number in range(3000):
        shutil.copy(one, home / "incidents" / f"{number}.parboard")
    report("3,000 incidents, first reading", timed(home, "incidents"), "s", None)
    taken = median(timed(home, "incidents", "--find", "engine 3") for _ in range(5))
    report(
        "3,000 incidents, listed and searched",
        taken,
        "s",
        1,
        f"{taken / floor:.2f} x with none, {floor:.2f} s",
    )


def main() -> int:
    print(
        f"{platform.platform()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}"
    )
    # As pip would have on installing, even where Python is told not to keep compiled
    # files.
    compileall.compile_dir(_ROOT / "app", quiet=1)
    runs: dict[str, list[dict[str, float]]] = {
        size: [] for size in SIZES if size in (sys.argv[1:] or SIZES)
    }
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        floors = probe(folder, "empty", "floor")[1]
        release = unpack(_RELEASE, folder / "release")
        compileall.compile_dir(release / "app", quiet=1)
        for size in runs:
            make_home(folder / size, size)
            make_released_incident(release, folder / size, size)
        for _ in range(_RUNS):
            for size in runs:
                runs[size].append(one_run(folder / size, release))
        for size in runs:
            for measure in _MEASURES:
                report_median(size, measure, runs[size])
            report_longest_pauses(runs[size])
        if not sys.argv[1:] or "growth" in sys.argv:
            grown = [
                growth(timed, folder / f"growth {run}") for run in range(_GROWTH_RUNS)
            ]
            for measure in _GROWTH:
                report_median("growth", measure, grown)
        print("In one run:")
        for size in runs:
            long_watch(folder / size, size, floors)
        roster(folder)
        many_incidents(folder)
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
