import errno
import json
import os
import shutil
import sqlite3
import threading
import time
from contextlib import closing
from pathlib import Path

import pytest

from parboard.clock import BoardClock
from parboard.domain.model.change import Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import AddNote
from parboard.domain.status import status
from parboard.recorder import Recorder
from parboard.store.files import legal_name
from parboard.store.mirror import Mirror
from parboard.store.reading import read
from parboard.store.writing import write_new
from tests.fireground import FIXTURES, Fire


def tamper(path, sql):
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute(sql)


def on_disk(path):
    return [entry.text for entry in read(path).journal.entries]


def until(condition):
    deadline = time.monotonic() + 20
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return condition()


def test_a_change_is_on_disk_before_anyone_is_told(recorder):
    seen = []
    recorder.listeners.append(lambda: seen.append(on_disk(recorder.path)[-1]))
    recorder.submit(AddNote("'); drop table entries; --"))
    assert seen == ["Note: '); drop table entries; --"]


@pytest.mark.parametrize(
    ("sql", "saying"),
    [
        ("update entries set text = 'x' where number = 7", "entry 7 has been altered"),
        ("update entries set at = at + 1 where number = 9", "entry 9"),
        ("delete from entries where number = 20", "entry 20 is missing"),
        ("delete from entries where number = 51", "entry 51 is missing"),
        (
            (
                "update incident set header = replace(header, '\"par_minutes\":20', "
                "'\"par_minutes\":40')"
            ),
            "settings",
        ),
        ("drop table head", "damaged"),
        ("update head set entries = null", "damaged"),
    ],
)
def test_verify_finds_an_altered_or_missing_entry(cli, path, sql, saying):
    assert cli("verify", path)[:2] == (
        0,
        f"fire.parboard is whole: 51 entries, final digest {read(path).digest}\n",
    )
    tamper(path, sql)
    code, _, errors = cli("verify", path)
    assert code == 1
    assert saying in errors


@pytest.mark.parametrize(
    ("spoil", "saying"),
    [
        (lambda path: path.write_bytes(b""), "not a PAR Board"),
        (lambda path: path.write_bytes(b"hello" * 99), "not a PAR Board"),
        (lambda path: tamper(path, "pragma application_id = 7"), "not a PAR Board"),
        (lambda path: tamper(path, "pragma user_version = 4"), "newer"),
        (lambda path: path.write_bytes(path.read_bytes()[:-5000]), "damaged"),
    ],
)
def test_a_damaged_foreign_or_too_new_file_is_refused_and_left_untouched(
    cli, path, spoil, saying
):
    spoil(path)
    before = path.read_bytes()
    code, _, errors = cli("record", path, FIXTURES / "drills" / "house-fire.txt")
    assert code == 1
    assert saying in errors
    assert errors.count("\n") == 1
    assert path.read_bytes() == before
    assert [each.name for each in path.parent.iterdir()] == [path.name]


def test_a_locked_file_keeps_entries_in_memory_and_loses_none(recorder):
    with closing(sqlite3.connect(recorder.path)) as other:
        other.execute("begin exclusive")
        recorder.submit(AddNote("one"))
        recorder.submit(AddNote("two"))
        assert "locked" in recorder.problem
        assert len(recorder.journal.entries) == 3
        assert recorder.record.digest == ""
    recorder.save()
    assert recorder.problem == ""
    assert on_disk(recorder.path)[1:] == ["Note: one", "Note: two"]


def test_a_full_disk_keeps_entries_in_memory_and_they_can_be_saved_elsewhere(
    recorder, tmp_path
):
    recorder._file._db.execute("pragma max_page_count = 1")
    recorder.submit(AddNote("x" * 9000))
    assert "disk is full" in recorder.problem
    recorder.move_to(tmp_path / "stick.parboard")
    recorder.submit(AddNote("after"))
    assert recorder.problem == ""
    assert len(on_disk(tmp_path / "stick.parboard")) == 3


def test_two_writers_never_share_a_file(recorder):
    with pytest.raises(Refused, match="another PAR Board"):
        Recorder(recorder.path, BoardClock())


def test_the_second_copy_follows_survives_being_pulled_and_catches_up(
    recorder, tmp_path
):
    (stick := tmp_path / "stick").mkdir()
    recorder.copy_to(stick / "copy.parboard")
    assert until(lambda: recorder.mirror.entries_copied == 1)
    assert until(lambda: recorder.mirror._file._db is None)
    stick.rename(tmp_path / "pocket")
    recorder.submit(AddNote("while out"))
    assert until(lambda: recorder.mirror.problem)
    assert recorder.problem == ""
    (tmp_path / "pocket").rename(stick)
    recorder.submit(AddNote("back in"))
    assert until(lambda: recorder.mirror.entries_copied == 3)
    assert read(stick / "copy.parboard").digest == read(recorder.path).digest


@pytest.mark.parametrize(
    ("method", "error", "saying"),
    [
        ("stat", OSError(errno.EIO, "Input/output error"), "missing or failing"),
        ("open", RuntimeError("a fault of ours"), "hit a fault"),
    ],
)
def test_the_second_copy_outlives_any_error_and_says_so(
    recorder, tmp_path, monkeypatch, method, error, saying
):
    copy, real = tmp_path / "copy.parboard", getattr(Path, method)
    recorder.mirror = mirror = Mirror(
        copy, recorder.header, recorder.journal, retry_seconds=0.01
    )
    assert until(lambda: mirror.entries_copied == 1)

    def failing(path, *arguments, **options):
        if path == copy:
            raise error
        return real(path, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, method, failing)
        if method == "open":
            recorder.submit(AddNote("while failing"))
        assert until(lambda: saying in mirror.problem)
    recorder.submit(AddNote("mended"))
    assert until(
        lambda: (
            mirror.entries_copied == len(recorder.journal.entries)
            and not mirror.problem
        )
    )


@pytest.mark.parametrize(
    "spoil",
    [
        lambda path: path.write_bytes(b""),
        lambda path: tamper(path, "update entries set text = 'x' where number = 1"),
        lambda path: write_new(path, read(path).header, Fire().journal),
    ],
    ids=["emptied", "altered", "another board's"],
)
def test_a_second_copy_that_cannot_be_carried_on_is_kept_and_a_new_one_is_begun(
    recorder, tmp_path, spoil
):
    recorder.submit(AddNote("one"))
    write_new(
        copy := tmp_path / "copy.parboard",
        recorder.header,
        recorder.journal,
        is_copy=True,
    )
    spoil(copy)
    spoilt = copy.read_bytes()
    recorder.copy_to(copy)
    assert until(lambda: recorder.mirror.entries_copied == 2)
    assert on_disk(tmp_path / "copy (2).parboard") == on_disk(recorder.path)
    assert copy.read_bytes() == spoilt


def test_an_older_copy_that_is_swapped_in_catches_up_with_no_new_entry(
    recorder, tmp_path
):
    write_new(
        older := tmp_path / "older.parboard",
        recorder.header,
        recorder.journal,
        is_copy=True,
    )
    recorder.submit(AddNote("x" * 9000))
    recorder.mirror = mirror = Mirror(
        tmp_path / "copy.parboard", recorder.header, recorder.journal, 0.01
    )
    assert until(lambda: mirror.entries_copied == 2)
    older.replace(mirror.path)
    assert until(lambda: len(on_disk(mirror.path)) == 2)


def test_a_stick_that_never_answers_is_reported(recorder, tmp_path, monkeypatch):
    answers = threading.Event()
    monkeypatch.setattr("parboard.store.mirror._LONGEST_WRITE", 0.01)
    monkeypatch.setattr("parboard.store.writing.write_new", lambda *_: answers.wait())
    recorder.copy_to(tmp_path / "copy.parboard")
    assert until(lambda: "does not answer" in recorder.mirror.problem)
    answers.set()


@pytest.mark.parametrize("folder", ["50% #2", "a b&c=d", "Zoë"])
def test_a_relative_path_opens_from_any_folder(path, tmp_path, monkeypatch, folder):
    (tmp_path / folder).mkdir()
    shutil.copy(path, tmp_path / folder)
    monkeypatch.chdir(tmp_path / folder)
    assert len(on_disk(Path(path.name))) == 51


@pytest.mark.skipif(
    not os.environ.get("PARBOARD_SHARE"),
    reason="Needs a network folder in PARBOARD_SHARE.",
)
def test_a_path_opens_on_a_network_folder(path, monkeypatch):
    shared = Path(shutil.copy(path, os.environ["PARBOARD_SHARE"]))
    monkeypatch.chdir(shared.parent)
    assert on_disk(Path(path.name)) == on_disk(shared) == on_disk(path)


def test_a_format_1_file_opens_whole_and_can_be_carried_on(cli, tmp_path):
    """Never regenerate these fixtures: they stand for what users have stored."""
    path = shutil.copy(FIXTURES / "format-1.parboard", tmp_path)
    record, expected = (
        read(Path(path)),
        json.loads((FIXTURES / "format-1.json").read_text(encoding="utf-8")),
    )
    assert record.digest == expected["digest"]
    assert len(record.journal.entries) == expected["entries"]
    assert (
        {event.stored_as for entry in record.journal.entries for event in entry.events}
        == set(expected["events"])
        <= Event.kinds.keys()
    )
    board = status(record.journal.at(expected["at"]), expected["at"])
    assert [
        [
            each[key]
            for key in (
                "name",
                "unit",
                "location",
                "air_seconds",
                "missing",
                "rehab_hold",
            )
        ]
        for each in board["people"]
    ] == expected["people"]
    (script := tmp_path / "more.txt").write_text(
        "2026-03-15 09:00 note later", encoding="utf-8"
    )
    assert cli("record", path, script)[0] == 0
    assert cli("verify", path)[0] == 0


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('A/B\\C: "x"?*<>|', "A B C x"),
        ("CON", "_CON"),
        ("nul.txt", "_nul.txt"),
        ("..", "Incident"),
        ("end. ", "end"),
        ("ễ" * 300, "ễ" * 40),
    ],
)
def test_any_name_makes_a_legal_windows_file_name(text, name):
    assert legal_name(text) == name
