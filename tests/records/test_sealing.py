"""Sealed incidents, and copies without medical data."""

import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

from parboard.domain.department import Department, Sealing
from parboard.domain.status import status
from parboard.records.key_page import key_file, key_page
from parboard.records.sealed_files import key_in, new_key
from parboard.records.sealing import seal_what_is_due
from parboard.store.department_file import save_department
from parboard.store.home import Home
from parboard.store.lock import claim
from parboard.store.reading import read
from parboard.store.writing import write_new
from tests.fireground import FIXTURES
from tests.records.laptops import FIRE, held, listed, record
from tests.reports.paper import pages

MEDICAL = (
    "victim out",
    "victim 1 name: Zed Quill",
    "E1 to rehab",
    "vitals Park bp 177/99 hr 96",
    "treat Park: oxygen by mask",
    "injury Park: scalded wrist",
)
SECRETS = (b"Quill", b"oxygen by mask", b"scalded", b"177.0")
ENDED = (*FIRE, *MEDICAL, "terminate override: a test")


def leaks(*data):
    return [secret for secret in SECRETS if any(secret in each for each in data)]


def everything_in(folder):
    return [path.read_bytes() for path in folder.rglob("*") if path.is_file()]


@pytest.fixture
def key(cli, home, tmp_path):
    secret, recipient = new_key()
    record(cli, home / "incidents" / "a.parboard", *ENDED)
    save_department(home / "department.sqlite", Department(sealing=Sealing(recipient)))
    (path := tmp_path / "key.txt").write_bytes(key_file(secret, recipient))
    return path


@pytest.fixture
def plain(home):
    return home / "incidents" / "a.parboard"


@pytest.fixture
def sealed(plain):
    return Path(f"{plain}.age")


def history(cli, tmp_path):
    assert cli("history", "--out", tmp_path / "all.csv")[0] == 0
    return (tmp_path / "all.csv").read_bytes()


def test_a_sealed_incident_is_listed_and_counted_and_nothing_medical_is_left(
    cli, key, home, tmp_path
):
    before, (was,) = history(cli, tmp_path), listed(cli)
    assert leaks(*everything_in(home)) == list(SECRETS)
    assert cli("seal")[1] == "1 incident sealed.\n"
    assert listed(cli, "--find", "park") == [
        was | {"sealed": True, "file": f"{was['file']}.age"}
    ]
    assert history(cli, tmp_path) == before
    assert leaks(*everything_in(home)) == []


def test_with_the_key_it_verifies_prints_and_takes_an_addendum(
    cli, key, plain, sealed, tmp_path
):
    digest = read(plain).digest
    cli("seal")
    assert "is sealed" in cli("verify", sealed)[2]
    assert digest in cli("verify", sealed, "--key", key)[1]
    cli(
        "history",
        "--person",
        "Park",
        "--medical",
        "--key",
        key,
        "--out",
        out := tmp_path / "park.pdf",
    )
    assert "oxygen by mask" in " ".join(pages(out.read_bytes()))
    cli("history", "--person", "Reyes", "--medical", "--key", key, "--out", out)
    assert "oxygen" not in " ".join(pages(out.read_bytes()))
    cli("unseal", sealed, "--key", key)
    record(cli, plain, "note the owner called", day="2026-06-12")
    assert len(listed(cli)) == 1
    cli("seal")
    assert sorted(path.suffix for path in plain.parent.iterdir()) == [".age", ".json"]
    assert (
        "the owner called" in cli("export", sealed, "--key", key, "--format", "csv")[1]
    )


def test_another_key_is_refused(cli, key, sealed):
    cli("seal")
    key.write_bytes(key_file(*new_key()))
    assert "does not open" in cli("status", sealed, "--key", key)[2]


@pytest.mark.skipif(not shutil.which("age"), reason="The age program is not installed.")
def test_the_standard_tool_opens_it(cli, key, plain, sealed, tmp_path):
    digest, out = read(plain).digest, tmp_path / "out.parboard"
    cli("seal")
    subprocess.run(
        [shutil.which("age"), "--decrypt", "--identity", key, "--output", out, sealed],
        check=True,
    )
    assert read(out).digest == digest


def test_the_key_can_be_typed_from_its_page():
    secret, recipient = new_key()
    (page,) = pages(key_page("Ash Hill", secret, recipient, "06/09/2026"))
    assert key_in(page) == secret


def test_only_what_is_approved_or_old_enough_and_not_open_is_sealed(
    cli, key, plain, home
):
    sealing, ended = (
        Sealing(new_key()[1], after_days=7),
        read(plain).journal.state.terminated,
    )
    record(cli, plain.with_name("live.parboard"), *FIRE, day="2020-01-01")
    record(
        cli,
        plain.with_name("approved.parboard"),
        *FIRE,
        "terminate override: a test",
        "approve: Chief Rae Okafor",
    )
    seal_what_is_due(Home(), sealing, ended + 6 * 86400)
    assert sorted(held(plain.parent)) == ["a.parboard", "live.parboard"]
    lock = claim(plain)
    assert seal_what_is_due(Home(), sealing, ended + 8 * 86400) == (0, [])
    lock.unlock()
    seal_what_is_due(Home(), sealing, ended + 8 * 86400)
    assert list(held(plain.parent)) == ["live.parboard"]


@pytest.mark.parametrize("step", range(3))
def test_a_kill_at_any_step_loses_nothing(cli, key, plain, sealed, monkeypatch, step):
    digest, done = read(plain).digest, []

    def dying(real):
        def run(path, *arguments, **options):
            if path.name == plain.name or (
                arguments and arguments[0].name.startswith(plain.name)
            ):
                if len(done) == step:
                    raise KeyboardInterrupt
                done.append(path)
            return real(path, *arguments, **options)

        return run

    with monkeypatch.context() as patched:
        patched.setattr(Path, "replace", dying(Path.replace))
        patched.setattr(Path, "unlink", dying(Path.unlink))
        cli("seal")
    assert read(plain).digest == digest
    cli("seal")
    (only,) = listed(cli)
    assert only["sealed"] is True
    assert digest in cli("verify", only["file"], "--key", key)[1]


def test_the_second_copy_is_sealed_when_it_can_be_reached(cli, key, plain, tmp_path):
    stick, record_of_it = tmp_path / "stick", read(plain)
    Home().prefer(second_copy_folder=str(stick))
    cli("seal")
    stick.mkdir()
    write_new(
        stick / "a copy.parboard",
        record_of_it.header,
        record_of_it.journal,
        is_copy=True,
    )
    cli("seal")
    assert len(everything_in(stick)) == 2
    assert leaks(*everything_in(stick)) == []


def test_a_backup_is_sealed_too_and_restores_with_no_key(
    cli, key, plain, home, tmp_path
):
    record(cli, plain.with_name("live.parboard"), *FIRE, *MEDICAL, day="2026-07-01")
    cli("backup", "--out", out := tmp_path / "all.zip")
    with zipfile.ZipFile(out) as archive:
        assert leaks(*map(archive.read, archive.namelist())) == []
    assert cli("restore", out)[1] == "2 incidents here already.\n"
    shutil.rmtree(home)
    cli("restore", out)
    assert [each["sealed"] for each in listed(cli)] == [True, True]


def test_a_copy_without_medical_data_says_so_and_does_not_count_twice(
    cli, key, plain, tmp_path
):
    before, copy = history(cli, tmp_path), tmp_path / "copy.parboard"
    assert cli("copy", plain, "--out", copy)[0] == 0
    assert leaks(copy.read_bytes()) == []
    assert "is a copy without medical data" in cli("verify", copy)[1]
    assert (
        cli(
            "report",
            copy,
            "--forms",
            "all,rehab,victims",
            "--out",
            out := tmp_path / "copy.pdf",
        )[0]
        == 0
    )
    assert "A COPY WITHOUT MEDICAL DATA" in pages(out.read_bytes())[0]
    assert cli("collect", copy)[1] == "1 incident added.\n"
    assert history(cli, tmp_path) == before


def test_a_copy_without_medical_data_replays_the_fire(cli, tmp_path):
    def board(journal, at):
        shown = status(journal.at(at), at)
        people = [
            (each["name"], each["location"], each["in_hazard"], each["missing"])
            for each in shown["people"]
        ]
        return (
            people,
            shown["maydays"],
            shown["par"],
            [each["status"] for each in shown["victims"]],
        )

    cli(
        "record",
        whole := tmp_path / "whole.parboard",
        FIXTURES / "drills" / "house-fire.txt",
    )
    cli("copy", whole, "--out", copy := tmp_path / "copy.parboard")
    one, other = read(whole).journal, read(copy).journal
    assert any(event.medical for entry in one.entries for event in entry.events)
    assert [at for at in one.times if board(one, at) != board(other, at)] == []
