"""Finding, gathering, backing up and restoring. Nothing that was there is ever lost."""

import errno
import shutil
import zipfile

import pytest

from parboard.store import files
from parboard.store.reading import read
from tests.records.laptops import FIRE, held, listed, record


@pytest.fixture
def stick(tmp_path):
    (folder := tmp_path / "stick").mkdir()
    return folder


@pytest.fixture
def two(cli, home):
    record(
        cli,
        home / "incidents" / "a.parboard",
        *FIRE,
        "mayday Park",
        "injury Park: burn",
    )
    record(
        cli,
        home / "incidents" / "b.parboard",
        "incident 9 Oak Lane",
        "arrive E12",
        "number: 26-0412",
        day="2026-07-04",
    )
    return home / "incidents"


@pytest.mark.parametrize(
    ("text", "addresses"),
    [
        ("", ["9 Oak Lane", "418 Alder Street"]),
        ("418 ald", ["418 Alder Street"]),
        ("engine 1", ["418 Alder Street"]),
        ("E12", ["9 Oak Lane"]),
        ("cy park", ["418 Alder Street"]),
        ("26-0412", ["9 Oak Lane"]),
        ("7/4/2026", ["9 Oak Lane"]),
        ("2026-06", ["418 Alder Street"]),
        ("2026-09-06", []),
    ],
)
def test_an_incident_is_found_by_address_number_date_unit_or_member(
    cli, two, text, addresses
):
    assert [each["address"] for each in listed(cli, "--find", text)] == addresses


def test_the_index_is_only_a_shortcut(cli, two, home):
    first = listed(cli)
    assert [(each["mayday"], each["injury"], each["approved"]) for each in first] == [
        (False,) * 3,
        (True, True, False),
    ]
    (home / "index.json").write_text("{")
    assert listed(cli) == first
    record(cli, two / "b.parboard", "mayday", day="2026-07-05")
    (two / "a.parboard").write_bytes(b"SQLite")
    assert [(each["mayday"], bool(each["trouble"])) for each in listed(cli)] == [
        (True, False),
        (None, True),
    ]


def test_a_drill_leaves_the_totals_and_can_be_put_back(cli, two, tmp_path):
    def names():
        cli("history", "--totals", "--out", out := tmp_path / "totals.csv")
        return [
            line.split(",")[0] for line in out.read_text("utf-8-sig").splitlines()[1:]
        ]

    record(cli, two / "a.parboard", "mark as drill", day="2026-06-10")
    assert names() == []
    assert listed(cli)[1]["marked"] == "drill"
    record(cli, two / "a.parboard", "mark as real call", day="2026-06-11")
    assert names() == ["Cy Park", "Ana Reyes"]


def test_a_change_of_name_does_not_split_a_career_and_a_namesake_does_not_join_it(
    cli, home, tmp_path
):
    for day, (number, name) in enumerate(
        [("7", "Jo Kerr"), ("7", "Jo Nash"), ("8", "Jo Kerr")], 1
    ):
        (home / "department.sqlite").unlink(missing_ok=True)
        (roster := tmp_path / "roster.csv").write_text(
            f"ID,Name,Unit\n{number},{name},E1\n"
        )
        cli("roster", "import", roster)
        record(
            cli,
            home / "incidents" / f"{day}.parboard",
            "incident 1 Elm St",
            "arrive E1",
            "terminate",
            day=f"2099-01-0{day}",
        )
    cli("history", "--totals", "--out", out := tmp_path / "totals.csv")
    rows = [line.split(",")[:4] for line in out.read_text("utf-8-sig").splitlines()[1:]]
    assert rows == [["Jo Kerr", "8", "", "1"], ["Jo Nash", "7", "", "2"]]
    cli("history", "--person", "Nash", "--out", out)
    assert len(out.read_text("utf-8-sig").splitlines()) == 3
    assert "could be" in cli("history", "--person", "Jo Kerr", "--out", out)[2]


def test_the_fuller_copy_is_kept_whatever_it_is_called(cli, two, stick):
    shutil.copy(two / "a.parboard", stick / "older.parboard")
    record(cli, two / "a.parboard", "note later", day="2026-06-10")
    shutil.copy(two / "b.parboard", fuller := stick / "a.parboard")
    record(cli, fuller, "note more", day="2026-07-05")
    before = read(two / "a.parboard").digest
    assert cli("collect", stick) == (
        0,
        "1 incident brought up to date, 1 incident here already.\n",
        "",
    )
    assert held(two) == {"a.parboard": before, "b.parboard": read(fuller).digest}


def test_two_that_have_diverged_are_both_kept_and_named_once(cli, two, stick):
    shutil.copy(two / "a.parboard", stick / "a.parboard")
    for folder in (two, stick):
        record(cli, folder / "a.parboard", f"note at {folder.name}", day="2026-06-10")
    assert "both are kept: a.parboard and a (2).parboard" in cli("collect", stick)[1]
    assert cli("collect", stick)[1] == "1 incident here already.\n"
    assert len(held(two)) == 3


def test_a_damaged_file_is_named_and_the_rest_come_in(cli, home, stick):
    record(cli, stick / "deep" / "good.parboard", *FIRE)
    (stick / "cut.parboard").write_bytes(
        (stick / "deep" / "good.parboard").read_bytes()[:5000]
    )
    code, _, errors = cli("collect", stick)
    assert code == 1
    assert "cut.parboard is damaged" in errors
    assert list(held(home / "incidents")) == ["good.parboard"]


@pytest.fixture
def backup(cli, two, stick, tmp_path):
    (roster := tmp_path / "roster.csv").write_text("Name,Unit\nJo Kerr,E1\n")
    cli("roster", "import", roster)
    assert cli("backup", "--out", stick / "all.zip")[0] == 0
    return stick / "all.zip"


def test_a_backup_is_an_ordinary_zip_and_restores_a_new_laptop(cli, backup, two, home):
    before, department = held(two), (home / "department.sqlite").read_bytes()
    with zipfile.ZipFile(backup) as archive:
        assert b"without PAR Board" in archive.read("README.txt")
        assert archive.read("incidents/a.parboard").startswith(b"SQLite format 3")
    shutil.rmtree(home)
    assert cli("restore", backup)[0] == 0
    assert held(two) == before
    assert (home / "department.sqlite").read_bytes() == department


def test_restoring_overwrites_no_fuller_incident_and_no_department_in_use(
    cli, backup, two, home, tmp_path
):
    record(cli, two / "a.parboard", "note later", day="2026-06-10")
    (roster := tmp_path / "roster.csv").write_text("Name,Unit\nMax Nash,E2\n")
    cli("roster", "import", roster)
    before = held(two), (home / "department.sqlite").read_bytes()
    assert "department differs, and is kept" in cli("restore", backup)[1]
    assert (held(two), (home / "department.sqlite").read_bytes()) == before


def test_a_cut_or_damaged_zip_is_refused_by_name_and_changes_nothing(cli, backup, home):
    whole = backup.read_bytes()
    shutil.rmtree(home)
    at = whole.index(b"incidents/b.parboard") + 200
    for data in (
        b"",
        whole[:100],
        whole[:-30],
        whole[:at] + bytes(40) + whole[at + 40 :],
    ):
        backup.write_bytes(data)
        code, _, errors = cli("restore", backup)
        assert code == 1
        assert errors.startswith("all.zip cannot be used") is True
        assert home.exists() is False


@pytest.mark.parametrize(
    "name",
    ["../x.parboard", "/x.parboard", "C:\\x.parboard", "incidents\\..\\..\\x.parboard"],
)
def test_a_path_that_climbs_out_is_refused(cli, backup, name):
    with zipfile.ZipFile(backup, "a") as archive:
        archive.writestr(name, b"x")
    assert "leaves its folder" in cli("restore", backup)[2]


def test_a_size_past_the_limit_is_refused(cli, backup, monkeypatch):
    monkeypatch.setattr("parboard.records.backups._MOST_GIGABYTES", 0)
    assert "the most for a backup" in cli("restore", backup)[2]


def test_a_full_disk_leaves_the_last_backup_as_it_was(cli, backup, stick, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "")

    before = backup.read_bytes()
    monkeypatch.setattr(files.os, "fsync", full)
    assert "the disk is full" in cli("backup", "--out", backup)[2]
    assert backup.read_bytes() == before
    assert [each.name for each in stick.iterdir()] == ["all.zip"]
