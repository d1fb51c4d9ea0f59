"""Kills the recorder and the window at random, then cuts the power.

No acknowledged entry may be lost.
"""

import os
import random
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from parboard.store.reading import read
from tests.bench.power_cuts import power_cuts

_ROOT = Path(__file__).parents[2]
_KILLS_PER_FILE = 25
_KILLS_PER_WINDOW_KILL = 10


def _lines(kill: int, fresh: bool, in_window: bool) -> list[str]:
    moves = ("E1 to div 1", "E1 to rehab", "undo")
    body = [
        moves[at // 6 % 3] if at % 6 == 1 else f"note {kill}-{at}" for at in range(400)
    ]
    lines = [*(["incident 1 Soak Street"] if fresh else []), "crew E1: 4", *body]
    return lines if in_window else [f"2026-03-14 10:01 {line}" for line in lines]


def _feed(pipe: IO[bytes], lines: list[str]) -> None:
    with suppress(OSError), pipe:
        pipe.write("\n".join(lines).encode() + b"\n")


def _log(home: Path) -> list[str]:
    """Raises if the file will not open, or if a kill led to a second incident."""
    paths = list(home.glob("incidents/*.parboard"))
    if len(paths) > 1:
        raise AssertionError("The incident was not resumed.")
    return [entry.text for path in paths for entry in read(path).journal.entries]


def _acknowledged_before_a_kill(
    home: Path, lines: list[str], in_window: bool, dice: random.Random
) -> list[int]:
    record = [
        "parboard",
        "record",
        str(home / "incidents" / "soak.parboard"),
        "-",
        "--tz",
        "UTC",
    ]
    command = [sys.executable, "-m", *(["tests.bench.typist"] if in_window else record)]
    environment = {
        "QT_QPA_PLATFORM": "offscreen",
        **os.environ,
        "PARBOARD_HOME": str(home),
    }
    pipe, slowness = subprocess.PIPE, 3 if in_window else 1
    errors = subprocess.DEVNULL if in_window else None
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=errors, env=environment, cwd=_ROOT
    ) as process:
        threading.Thread(target=_feed, args=(process.stdin, lines), daemon=True).start()
        # One kill in five lands while the program starts, opens the file or creates it.
        early = dice.random() < 0.2
        output = b"" if early else process.stdout.readline()
        time.sleep(dice.uniform(0, 0.6 if early else 0.08) * slowness)
        process.kill()
        output += process.stdout.read()
    acknowledged = [int(line[3:]) for line in output.split(b"\n")[:-1]]
    if acknowledged != list(range(1, len(acknowledged) + 1)) or not (
        early or acknowledged
    ):
        raise AssertionError("A line was refused.")
    return acknowledged


def soak(kills: int, seed: int, folder: Path, in_window: bool = False) -> int:
    """Returns how many entries were acknowledged.

    Raises if one is missing, or if a file will not open.
    """
    dice, total = random.Random(seed), 0
    for kill in range(kills):
        home = folder / str(kill // _KILLS_PER_FILE)
        (home / "incidents").mkdir(parents=True, exist_ok=True)
        before = _log(home)
        lines = _lines(kill, not before, in_window)
        acknowledged = len(_acknowledged_before_a_kill(home, lines, in_window, dice))
        after = _log(home)
        notes = {
            f"Note: {line.split()[-1]}"
            for line in lines[:acknowledged]
            if "note " in line
        }
        if (
            after[: len(before)] != before
            or len(after) < len(before) + acknowledged
            or not notes <= set(after)
        ):
            raise AssertionError(f"Kill {kill}: an entry was lost.")
        total += acknowledged
    return total


def main(kills: int) -> int:
    window_kills = kills // _KILLS_PER_WINDOW_KILL
    with TemporaryDirectory() as scratch:
        for name, count in (
            ("window", window_kills),
            ("command", kills - window_kills),
        ):
            entries = soak(count, 1, Path(scratch) / name, in_window=name == "window")
            print(
                f"{count} kills of the {name}: "
                f"{entries} entries acknowledged, none lost.",
                flush=True,
            )
        losses = [
            loss
            for seed in range(5)
            for loss in power_cuts(kills, seed, Path(scratch) / f"cuts {seed}")
        ]
    print(
        *losses,
        f"{5 * kills} power cuts: {len(losses)} lost an acknowledged entry "
        "or the file.",
        sep="\n",
    )
    return int(bool(losses))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 2000))
