"""An old incident keeps its history: new rules never change what its board showed."""

import json
import shutil

import pytest

from tests.released import FORMAT_1, as_then, stored

INCIDENTS = sorted(path.stem for path in FORMAT_1.glob("*.parboard"))


@pytest.fixture
def copy_of(tmp_path):
    return lambda name: shutil.copy(FORMAT_1 / f"{name}.parboard", tmp_path / "old.parboard")


def assert_shows_what_it_showed(cli, file, name):
    for time, then in stored(name).items():
        code, out, _ = cli("status", file, "--at", time, "--json")
        assert (code, as_then(json.loads(out), then)) == (0, then), time


def test_every_route_has_its_file():
    assert len(INCIDENTS) == 17


@pytest.mark.parametrize("name", INCIDENTS)
def test_a_stored_incident_shows_what_it_showed_and_reading_leaves_it_alone(cli, copy_of, name):
    file = copy_of(name)
    assert_shows_what_it_showed(cli, file, name)
    assert file.read_bytes() == (FORMAT_1 / f"{name}.parboard").read_bytes()


@pytest.mark.parametrize("name", INCIDENTS)
def test_carrying_on_and_annotating_leave_its_history_alone(cli, copy_of, tmp_path, name):
    file = copy_of(name)
    script = tmp_path / "more.txt"
    script.write_text("2026-06-09 15:30 note Reviewed\n14:01 note Smoke from the eaves\n", encoding="utf-8")
    assert cli("record", file, script)[0] == 0
    assert cli("verify", file)[0] == 0
    assert_shows_what_it_showed(cli, file, name)
