"""Whatever another program does to the live file, no acknowledged entry is lost, and
nor is what it wrote.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from parboard.clock import BoardClock
from parboard.domain.model.incident import AddNote
from parboard.recorder import Recorder
from parboard.store import files
from parboard.store.reading import read


def in_place(path, data):
    """As a sync program does it: the same file, with its date put back."""
    dates = path.stat()
    with path.open("r+b") as file:
        file.write(data)
        file.truncate()
    os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns + 1000 * (os.name == "nt")))


def notes(path):
    return [entry.text.split()[-1] for entry in read(path).journal.entries[1:]]


@pytest.fixture
def copies(recorder, tmp_path):
    """The live file has notes a and b. These are what might be written over it."""
    older = recorder.path.read_bytes()
    shutil.copy(recorder.path, elsewhere := tmp_path / "other.parboard")
    other = Recorder(elsewhere, BoardClock())
    for mine, theirs in (("a", "x"), ("b", "y")):
        recorder.submit(AddNote(mine))
        other.submit(AddNote(theirs))
    other.close()
    return {
        "older": older,
        "diverged": elsewhere.read_bytes(),
        "foreign": b"minutes of the meeting" * 500,
    }


@pytest.mark.parametrize("what", ["older", "diverged", "foreign"])
def test_an_overwritten_file_is_kept_and_the_log_is_written_again(
    recorder, copies, what
):
    in_place(recorder.path, copies[what])
    recorder.submit(AddNote("c"))
    assert notes(recorder.path) == ["a", "b", "c"]
    assert (
        recorder.path.with_name("live.parboard.replaced").read_bytes() == copies[what]
    )
    assert "kept as live.parboard.replaced" in recorder.notice
    assert recorder.problem == ""


@pytest.mark.usefixtures("copies")
@pytest.mark.parametrize("spoil", [lambda path: in_place(path, b""), Path.unlink])
def test_an_emptied_or_deleted_file_costs_no_entry_even_with_none_to_follow(
    recorder, spoil
):
    if os.name == "nt" and spoil is Path.unlink:
        pytest.skip("Windows deletes no file that is open.")
    spoil(recorder.path)
    recorder.close()
    assert notes(recorder.path) == ["a", "b"]


@pytest.mark.usefixtures("copies")
def test_a_file_that_was_only_touched_is_carried_on_with_no_word(recorder):
    in_place(recorder.path, recorder.path.read_bytes())
    recorder.submit(AddNote("c"))
    assert notes(recorder.path) == ["a", "b", "c"]
    assert recorder.notice == ""


def test_record_loses_no_line_that_it_answered_ok(tmp_path):
    path, pipe = tmp_path / "x.parboard", subprocess.PIPE
    command = [sys.executable, "-m", "parboard", "record", path, "-"]
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=pipe, text=True
    ) as record:

        def enter(line):
            print(f"2026-06-09 14:00 {line}", file=record.stdin, flush=True)
            assert record.stdout.readline().startswith("ok")

        enter("incident 1 Elm Street")
        older = path.read_bytes()
        enter("note a")
        enter("note b")
        in_place(path, older)
        enter("note c")
        said = record.communicate()[1]
    assert notes(path) == ["a", "b", "c"]
    assert "overwritten" in said


def test_a_rename_is_tried_again_while_a_virus_scanner_holds_the_file(
    tmp_path, monkeypatch
):
    replace, refusals = Path.replace, [PermissionError(13, "held")] * 3

    def held_at_first(path, new_path):
        if refusals:
            raise refusals.pop()
        return replace(path, new_path)

    monkeypatch.setattr(Path, "replace", held_at_first)
    files.write_whole(tmp_path / "x", b"whole")
    assert (tmp_path / "x").read_bytes() == b"whole"
