"""Measures speed and memory beside their floors, in one run. Exits 1 if a target is missed."""

import compileall
import json
import os
import platform
import random
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from parboard.store.home import Home
from parboard.store.reading import read
from parboard.ui.board.layout.bookmark import leave_bookmark
from parboard.ui.board.layout.following import Follower
from tests.bench.incidents import invented_name, make_incident

SIZES = {"usual": (20, 1000), "large": (125, 10_000)}
_ROOT = Path(__file__).parents[2]
missed: list[str] = []


def probe(home: Path, subject: str, mode: str) -> tuple[float, dict[str, float]]:
    """Seconds until the first line of output, and that line's figures. Each run gets its own copy of the data."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        shutil.copytree(home, Path(scratch) / "home")
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "PARBOARD_HOME": str(Path(scratch) / "home")}
        start = time.perf_counter()
        command = [sys.executable, "-m", "tests.bench.probe", subject, mode]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdout=pipe, stderr=pipe, env=environment, cwd=_ROOT) as process:
            assert process.stdout
            line = process.stdout.readline()
            taken = time.perf_counter() - start
            errors = process.communicate()[1]
    if not line:
        sys.exit(errors.decode(errors="replace"))
    return taken, json.loads(line)


def report(what: str, value: float, unit: str, target: float | None, floor: str = "") -> None:
    verdict = "" if target is None else f"{'ok' if value <= target else 'MISSED'}, target {target:g}"
    if target is not None and value > target:
        missed.append(what)
    print(f"{what:44}{value:8.2f} {unit:3} {verdict:22}{floor}", flush=True)


def over(value: float, floor: float, name: str) -> str:
    return f"{value / floor:.1f} x {name} ({floor:.2f})"


def timed(home: Path, *arguments: str | Path) -> float:
    start, environment = time.perf_counter(), {**os.environ, "PARBOARD_HOME": str(home)}
    subprocess.run([sys.executable, "-m", "parboard", *arguments], check=True, capture_output=True, env=environment)
    return time.perf_counter() - start


def board(folder: Path, size: str, floors: dict[str, float]) -> None:
    home, large = folder / size, size == "large"
    (home / "incidents").mkdir(parents=True)
    make_incident(incident := home / "incidents" / "bench.parboard", *SIZES[size], end=time.time() - 600)
    first = median(probe(home, "board", "launch")[0] for _ in range(3))
    # As the board leaves it while it runs.
    journal = read(incident).journal
    leave_bookmark(Home(home).layout_file, journal, Follower().follow(journal))
    # Taken in turn, so that a busy moment on the machine slows both alike.
    runs = [[probe(home, subject, "launch")[0] for subject in ("empty", "board")] for _ in range(9)]
    empty, launch = (median(times) for times in zip(*runs, strict=True))
    report(
        f"{size}: launch to a resumed board",
        launch / empty,
        "x",
        4 if large else 2.5,
        f"{launch:.2f} s; empty window {empty:.2f} s",
    )
    report(f"{size}: launch with a file new to this laptop", first / empty, "x", None, f"{first:.2f} s")
    figures = probe(home, "board", "gestures")[1]
    report(
        f"{size}: drop to committed and painted, p95",
        figures["drop"],
        "ms",
        16,
        over(figures["drop"], floors["insert"], "one insert"),
    )
    report(f"{size}: drop, median", figures["median drop"], "ms", None)
    report(f"{size}: fixed work between drops, p95/best", figures["unsteadiness"], "x", None, "1 on a quiet machine")
    # A Mayday and an undo are entries too, so neither can be quicker than an insert.
    mayday, undo = (over(figures[key], floors["insert"], "one insert") for key in ("mayday", "undo"))
    report(f"{size}: MAYDAY to painted, worst of 20", figures["mayday"], "ms", 100 if large else 50, mayday)
    report(f"{size}: MAYDAY while a packet is being made", figures["mayday while printing"], "ms", None)
    report(f"{size}: undo to painted, p95", figures["undo"], "ms", 100 if large else 50, undo)
    key = over(figures["key"], floors["insert"], "one insert")
    report(f"{size}: key to preview painted, p95", figures["key"], "ms", 50, key)
    report(f"{size}: the first key, which loads the language", figures["first key"], "ms", None)
    report(f"{size}: idle, share of a core", figures["idle"], "%", 2, f"empty window {floors['idle']:.2f} %")
    report(f"{size}: memory", figures["memory"], "MB", 150, over(figures["memory"], floors["memory"], "empty window"))
    hours = probe(home, "board", "hours")[1]
    report(
        f"{size}: memory after 12 simulated hours",
        hours["hour 12"],
        "MB",
        150,
        f"after 2 hours {hours['hour 2']:.1f} MB",
    )
    report(
        f"{size}: packet, whole command",
        timed(home, "report", incident, "--out", folder / "out.pdf"),
        "s",
        None if large else 2,
    )


def roster(folder: Path) -> None:
    from parboard.domain.department import MemberSearch
    from parboard.store.department_file import load_department

    dice, path = random.Random(3), folder / "roster.csv"
    rows = (
        f'{n:05},"{invented_name(dice)} JR, {invented_name(dice)} M",FIREFIGHTER-EMT,E{n % 125 + 1}'.upper()
        for n in range(5000)
    )
    path.write_text("\n".join(["ID,Name,Rank,Unit", *rows]), encoding="utf-8")
    report("import of 5,000 members, whole command", timed(folder / "roster", "roster", "import", path), "s", 2)
    search, times = MemberSearch(load_department(folder / "roster" / "department.sqlite").members), []
    for typed in ("", "c", "co", "cor", "cor b"):
        start = time.perf_counter()
        search.find(typed)
        times.append((time.perf_counter() - start) * 1000)
    report("name search among them, slowest key", max(times), "ms", 16)


def main() -> int:
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    # As pip would have on installing, even where Python is told not to keep compiled files.
    compileall.compile_dir(_ROOT / "app", quiet=1)
    with TemporaryDirectory() as scratch:
        floors = probe(Path(scratch), "empty", "floor")[1]
        for size in sys.argv[1:] or SIZES:
            board(Path(scratch), size, floors)
        roster(Path(scratch))
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
