"""Kills, power cuts and what they leave behind."""

import subprocess
import sys

import pytest

from parboard.clock import BoardClock
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import AddNote
from parboard.recorder import Recorder
from parboard.store import writing
from parboard.store.reading import read
from tests.bench.disk_trace import sqlite_library
from tests.bench.power_cuts import power_cuts
from tests.bench.soak import soak
from tests.fireground import FIXTURES

traced = pytest.mark.skipif(
    sqlite_library() is None, reason="This Python hides SQLite's functions."
)


@pytest.mark.parametrize(("kills", "in_window"), [(8, False), (3, True)])
def test_a_short_seeded_soak_loses_no_acknowledged_entry(tmp_path, kills, in_window):
    assert soak(kills, seed=7, folder=tmp_path, in_window=in_window) > 0


@traced
def test_no_power_cut_loses_an_acknowledged_entry(tmp_path):
    assert power_cuts(300, 1, tmp_path) == []


@traced
def test_no_power_cut_during_an_upgrade_loses_the_old_file(tmp_path):
    assert power_cuts(100, 1, tmp_path, FIXTURES / "format-1.parboard", entries=1) == []


@traced
def test_the_trial_catches_a_commit_that_windows_would_not_flush(tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "JOURNAL_MODE", "delete")
    assert "acknowledged" in power_cuts(150, 1, tmp_path)[0]


def test_a_closed_incident_is_one_file(recorder, tmp_path):
    recorder.submit(AddNote("one"))
    recorder.close()
    assert [each.name for each in tmp_path.iterdir()] == ["live.parboard"]


@pytest.mark.parametrize(
    "left",
    [b"", bytes(64), b"1\nparboard\nother-laptop\n", b"\xff\xfe junk"],
    ids=["empty", "zeros", "foreign", "junk"],
)
def test_a_lock_that_was_left_behind_never_blocks_and_a_live_one_does(path, left):
    path.with_name(f"{path.name}.lock").write_bytes(left)
    path.with_name(f"{path.name}-journal").touch()
    recorder = Recorder(path, BoardClock())
    with pytest.raises(Refused, match="another PAR Board"):
        Recorder(path, BoardClock())
    recorder.close()
    assert [each.name for each in path.parent.iterdir()] == [path.name]


def test_another_process_blocks_until_the_moment_that_it_dies(path):
    command = [sys.executable, "-m", "parboard", "record", str(path), "-"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        other.stdin.write(b"2026-03-20 10:00 note mine\n")
        other.stdin.flush()
        assert other.stdout.readline().strip() == b"ok 1"
        with pytest.raises(Refused, match="another PAR Board"):
            Recorder(path, BoardClock())
        other.kill()
    recorder = Recorder(path, BoardClock())
    recorder.close()
    assert recorder.journal.entries[-1].text == "Note: mine"


def test_a_journal_left_by_an_earlier_file_is_not_played_into_a_new_one(recorder, path):
    """The journal is caught in the middle of a commit, as when a stick is pulled."""
    record, journal = read(path), path.with_name(f"{path.name}-journal")
    db = recorder._file._db
    db.execute("pragma cache_size = 1")
    db.execute("begin")
    db.execute("update head set title = ?", ("x" * 200_000,))
    journal.write_bytes(recorder.path.with_name("live.parboard-journal").read_bytes())
    db.execute("rollback")
    writing.write_new(path, record.header, record.journal)
    assert read(path).digest == record.digest
