"""Kills the recorder at random moments. No acknowledged entry may be lost, and the file must always open."""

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

_OPENING = ["2026-03-14 10:00 incident 1 Soak Street", "10:00 crew E1: 4"]
_KILLS_PER_FILE = 25


def _lines(kill: int, fresh: bool) -> list[str]:
    moves = ("E1 to div 1", "E1 to rehab", "undo")
    body = [f"2026-03-14 10:01 {moves[at // 2 % 3] if at % 6 == 1 else f'note {kill}-{at}'}" for at in range(400)]
    return (_OPENING if fresh else ["2026-03-14 10:01 crew E1: 4"]) + body


def _feed(pipe: IO[bytes], lines: list[str]) -> None:
    with suppress(OSError), pipe:
        pipe.write("\n".join(lines).encode() + b"\n")


def soak(kills: int, seed: int, folder: Path) -> int:
    """Returns how many entries were acknowledged. Raises if one is missing, or if a file will not open."""
    dice, total = random.Random(seed), 0
    for kill in range(kills):
        path = folder / f"{kill // _KILLS_PER_FILE}.parboard"
        before = read(path).journal.entries if path.exists() else ()
        lines = _lines(kill, fresh=not before)
        command = [sys.executable, "-m", "parboard", "record", str(path), "-", "--tz", "UTC"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            assert process.stdin and process.stdout
            threading.Thread(target=_feed, args=(process.stdin, lines), daemon=True).start()
            # One kill in five lands while the program starts, opens the file or creates it.
            early = dice.random() < 0.2
            output = b"" if early else process.stdout.readline()
            time.sleep(dice.uniform(0, 0.6 if early else 0.08))
            process.kill()
            output += process.stdout.read()
        acknowledged = [int(line[3:]) for line in output.split(b"\n")[:-1]]
        entries = read(path).journal.entries if path.exists() or acknowledged else ()
        texts = [entry.text for entry in entries]
        if acknowledged != list(range(1, len(acknowledged) + 1)) or not (early or acknowledged):
            raise AssertionError(f"Kill {kill}: a line was refused.")
        if texts[: len(before)] != [entry.text for entry in before] or len(texts) < len(before) + len(acknowledged):
            raise AssertionError(f"Kill {kill}: an entry was lost.")
        for number in acknowledged:
            if (
                " note " in lines[number - 1]
                and texts[len(before) + number - 1] != f"Note: {lines[number - 1].split()[-1]}"
            ):
                raise AssertionError(f"Kill {kill}: line {number} is not in the file.")
        total += len(acknowledged)
    return total


if __name__ == "__main__":
    kills = int(sys.argv[1]) if sys.argv[1:] else 500
    with TemporaryDirectory() as scratch:
        print(
            f"{kills} kills, {soak(kills, 1, Path(scratch))} entries acknowledged, none lost; the file always opened."
        )
