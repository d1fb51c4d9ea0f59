"""Cuts the power, in simulation, at random points of real commits. Every acknowledged
entry must be there after.

The disk keeps what was flushed. Of each later write, each sector is kept, dropped,
zeroed or garbled at random. As on Windows, a file's removal is never flushed.
"""

import random
import shutil
from pathlib import Path

from parboard.clock import BoardClock
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import AddNote, StartIncident
from parboard.domain.model.settings import Settings
from parboard.recorder import Recorder, blank_record
from parboard.store.reading import read
from tests.bench.disk_trace import Step, tracing

_SECTOR = 512
_NAME = "cut.parboard"


def _record(folder: Path, dice: random.Random, entries: int, start_from: Path | None):
    """The file as it was before, each step taken on it since, and the log."""
    path = folder / _NAME
    if start_from:
        shutil.copy(start_from, path)
    else:
        first = Recorder(
            path, BoardClock(), blank_record("UTC", Settings()), scripted=True
        )
        first.submit(StartIncident())
        first.close()
    before = path.read_bytes()
    with tracing() as steps:
        recorder = Recorder(path, BoardClock(), scripted=True)
        steps.append(Step("acknowledged", offset=len(recorder.journal.entries)))
        for number in range(entries):
            # Long notes split pages and overflow them.
            recorder.submit(
                AddNote(f"{number} " + "x" * dice.choice((5, 5, 300, 9000)))
            )
            steps.append(Step("acknowledged", offset=len(recorder.journal.entries)))
        recorder.close()
    return before, steps, [entry.text for entry in recorder.journal.entries]


def _apply(disk: dict[str, bytearray], step: Step) -> None:
    content = disk.setdefault(step.file, bytearray())
    if step.kind == "remove":
        del disk[step.file]
    elif step.kind == "truncate":
        del content[step.offset :]
    else:
        content.extend(bytes(max(0, step.offset - len(content))))
        content[step.offset : step.offset + len(step.data)] = step.data


def _what_reached_the_disk(step: Step, dice: random.Random) -> list[Step]:
    if step.kind != "write":
        return dice.choice(([step], []))
    end, pieces = step.offset + len(step.data), []
    for sector in range(step.offset // _SECTOR * _SECTOR, end, _SECTOR):
        start = max(sector, step.offset)
        data = step.data[start - step.offset : sector + _SECTOR - step.offset]
        fate = dice.choice(
            (data, data, data, None, None, bytes(len(data)), dice.randbytes(len(data)))
        )
        pieces += [step._replace(offset=start, data=fate)] if fate else []
    return pieces


def _disk_after_a_cut(
    before: bytes, steps: list[Step], dice: random.Random
) -> dict[str, bytearray]:
    disk, unflushed = {_NAME: bytearray(before)}, []
    for step in steps:
        if step.kind == "flush":
            for earlier in (each for each in unflushed if each.file == step.file):
                _apply(disk, earlier)
            unflushed = [each for each in unflushed if each.file != step.file]
        elif step.kind != "acknowledged":
            unflushed.append(step)
    for step in unflushed:
        for piece in _what_reached_the_disk(step, dice):
            _apply(disk, piece)
    return disk


def power_cuts(
    cuts: int,
    seed: int,
    folder: Path,
    start_from: Path | None = None,
    entries: int = 30,
) -> list[str]:
    """What went wrong, a line for each cut that lost something."""
    dice, losses = random.Random(seed), []
    (live := folder / "live").mkdir(parents=True)
    before, steps, texts = _record(live, dice, entries, start_from)
    for cut in range(cuts):
        done = steps[: dice.randint(1, len(steps))]
        acknowledged = max(step.offset for step in done if step.kind == "acknowledged")
        (after := folder / "after").mkdir()
        for name, content in _disk_after_a_cut(before, done, dice).items():
            (after / name).write_bytes(content)
        try:
            found = [entry.text for entry in read(after / _NAME).journal.entries]
            if len(found) < acknowledged or found != texts[: len(found)]:
                losses.append(
                    f"Cut {cut}: {len(found)} entries of {acknowledged} acknowledged."
                )
        except Refused as why:
            losses.append(f"Cut {cut}: {why}")
        shutil.rmtree(after)
    return losses
