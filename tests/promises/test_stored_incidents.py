"""An old incident keeps its history: new rules never change what its board showed."""

import json
import shutil

import pytest

from parboard.store.reading import read
from parboard.store.writing import write_new
from tests.released import RELEASES, as_then, stored

INCIDENTS = [
    path for folder in RELEASES.values() for path in sorted(folder.glob("*.parboard"))
]
every_incident = pytest.mark.parametrize(
    "original", INCIDENTS, ids=lambda path: f"{path.parent.name}/{path.stem}"
)


@pytest.fixture
def copy_of(tmp_path):
    return lambda original: shutil.copy(original, tmp_path / "old.parboard")


def assert_shows_what_it_showed(cli, file, original):
    for time, then in stored(original).items():
        code, out, _ = cli("status", file, "--at", time, "--json")
        assert (code, as_then(json.loads(out), then)) == (0, then), time


def test_every_route_has_its_file():
    assert len(INCIDENTS) == 17 + 25


@every_incident
def test_a_stored_incident_shows_what_it_showed_and_reading_leaves_it_alone(
    cli, copy_of, original
):
    file = copy_of(original)
    assert_shows_what_it_showed(cli, file, original)
    assert file.read_bytes() == original.read_bytes()


@every_incident
def test_carrying_on_and_annotating_leave_its_history_alone(
    cli, copy_of, tmp_path, original
):
    file = copy_of(original)
    script = tmp_path / "more.txt"
    script.write_text(
        "2026-06-09 15:30 note Reviewed\n14:01 note Smoke from the eaves\n",
        encoding="utf-8",
    )
    assert cli("record", file, script)[0] == 0
    assert cli("verify", file)[0] == 0
    assert_shows_what_it_showed(cli, file, original)


@every_incident
def test_a_copy_has_the_same_digest(original, tmp_path):
    record = read(original)
    write_new(tmp_path / "copy.parboard", record.header, record.journal)
    assert read(tmp_path / "copy.parboard").digest == record.digest
