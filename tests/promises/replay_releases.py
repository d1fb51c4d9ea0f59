"""Records random scripts with each release, and compares today's code with it. It needs
the git history.

python -m tests.promises.replay_releases [SCRIPTS]

It fails if an incident that a release stored shows anything else today. It lists each
kind of line that a release took and today's code refuses, for a reader to judge.
"""

import json
import os
import re
import subprocess
import sys
import tarfile
from collections import defaultdict
from io import BytesIO
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from parboard.domain.status import status
from parboard.store.reading import read
from tests.promises.random_scripts import random_script
from tests.released import RELEASES, as_then

ROOT = Path(__file__).parents[2]
# It uses only names that every release offered.
RECORDING = """
import json, sys
from pathlib import Path
from parboard.clock import BoardClock
from parboard.domain.department import Department
from parboard.domain.settings import Settings
from parboard.domain.status import status
from parboard.recorder import Recorder, blank_record
from parboard.script import run_script

results = []
for number, lines in enumerate(json.load(sys.stdin)):
    path = Path(sys.argv[1]) / f"{number}.parboard"
    record = blank_record("UTC", Settings())
    recorder = Recorder(path, BoardClock(), record, scripted=True)
    refusals = [why for _, why in run_script(recorder, lines, Department())]
    journal = recorder.journal
    times = [at + 0.5 for at in sorted(set(journal.times))]
    shown = [(at, status(journal.at(at), at)) for at in times]
    results.append({"path": str(path), "refusals": refusals, "shown": shown})
    recorder.close()
json.dump(results, sys.stdout)
"""


def record(source, scripts, folder):
    folder.mkdir()
    environment = os.environ | {
        "PYTHONPATH": str(source / "app"),
        "PARBOARD_HOME": str(folder / "home"),
    }
    command = [sys.executable, "-c", RECORDING, str(folder)]
    ran = subprocess.run(
        command,
        input=json.dumps(scripts).encode(),
        stdout=subprocess.PIPE,
        env=environment,
        check=True,
    )
    return json.loads(ran.stdout)


def unpack(commit, folder):
    archive = subprocess.run(
        ["git", "archive", commit], cwd=ROOT, stdout=subprocess.PIPE, check=True
    ).stdout
    with tarfile.open(fileobj=BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
    return folder


def moments_that_differ(result):
    journal = read(Path(result["path"])).journal
    return [
        at
        for at, then in result["shown"]
        if as_then(status(journal.at(at), at), then) != then
    ]


def kind_of(text):
    """With its names, places and figures left out."""
    text = re.sub(
        r"\b(div \w|rehab|rit|staging|search group|roof|rig|basement|on deck)\b",
        "_",
        text,
    )
    return re.sub(r"_([ ,#]+_)+", "_", re.sub(r"\b[A-Z0-9]\w*", "_", text))


def first_refusals(scripts, results):
    """Only the first in each script, since the two boards differ from there on."""
    kinds = defaultdict(list)
    for lines, result in zip(scripts, results, strict=True):
        refused = [(index, why) for index, why in enumerate(result["refusals"]) if why]
        for index, why in refused[:1]:
            kind = (
                f"{kind_of(lines[index].partition(' ')[2])} => "
                f"{kind_of(why.partition(' That needs')[0])}"
            )
            kinds[kind].append([*lines[: index + 1], f"# {why}"])
    return kinds


def compare(commit, count, folder):
    scripts = [random_script(Random(f"{commit}/{number}")) for number in range(count)]
    then = record(unpack(commit, folder / "source"), scripts, folder / "then")
    differing = sum(len(moments_that_differ(result)) for result in then)
    moments = sum(len(result["shown"]) for result in then)
    print(
        f"{commit}: {count} incidents, "
        f"and {differing} of {moments:,} moments show something else today"
    )

    taken = [
        [line for line, why in zip(lines, result["refusals"], strict=True) if not why]
        for lines, result in zip(scripts, then, strict=True)
    ]
    kinds = first_refusals(taken, record(ROOT, taken, folder / "now"))
    for kind, examples in sorted(kinds.items()):
        print(f"\n{len(examples)} x {kind}")
        print("\n".join(f"    {line}" for line in min(examples, key=len)[8:]))
    return differing


def main(count=300):
    differing = 0
    for commit in RELEASES:
        with TemporaryDirectory() as folder:
            differing += compare(commit, int(count), Path(folder))
    return int(differing > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
