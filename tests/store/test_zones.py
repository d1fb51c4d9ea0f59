import os
import subprocess
import sys
import time
from datetime import datetime, timedelta
from zoneinfo import ZoneInfoNotFoundError

import msgspec
import pytest

from parboard.store.reading import read
from parboard.store.writing import write_new


@pytest.fixture
def script(tmp_path):
    (path := tmp_path / "script.txt").write_text(
        "2026-07-01 10:00 incident 1 Water Street", encoding="utf-8"
    )
    return path


def stored_in(path, zone):
    record = read(path)
    write_new(
        path, msgspec.structs.replace(record.header, time_zone=zone), record.journal
    )


@pytest.mark.parametrize(
    ("given", "stored"),
    [
        ("US/eastern", "US/Eastern"),
        ("AMERICA/NEW_YORK", "America/New_York"),
        ("america\\port-AU-prince", "America/Port-au-Prince"),
        ("posix/America/Chicago", "America/Chicago"),
        ("utc", "UTC"),
        ("utc-03:30", "UTC-03:30"),
    ],
)
def test_a_zone_is_taken_in_any_case_and_stored_by_its_proper_name(
    cli, tmp_path, script, given, stored
):
    path = tmp_path / "x.parboard"
    assert cli("record", path, script, "--tz", given) == (0, "ok 1\n", "")
    assert read(path).header.time_zone == stored


def test_a_file_stored_with_the_wrong_case_opens_and_keeps_its_digests(cli, path):
    stored_in(path, "US/eastern")
    assert datetime(2026, 7, 1, tzinfo=read(path).header.zone).tzname() == "EDT"
    assert cli("verify", path)[0] == 0


def test_a_zone_that_is_not_known_is_named(cli, path, script):
    assert "no time zone 'America'" in cli("record", path, script, "--tz", "America")[2]
    stored_in(path, "Mars/Olympus")
    assert (
        "time zone that this PAR Board does not know (Mars/Olympus)"
        in cli("status", path)[2]
    )


def test_a_laptop_zone_with_no_name_keeps_its_offset_and_says_so(
    cli, tmp_path, script, monkeypatch
):
    def no_match():
        raise ZoneInfoNotFoundError("Newfoundland, with daylight saving off")

    local = time.localtime
    monkeypatch.setattr("tzlocal.get_localzone_name", no_match)
    monkeypatch.setattr(
        time, "localtime", lambda *at: time.struct_time((*local(*at), "NST", -12600))
    )
    path = tmp_path / "x.parboard"
    assert "Times are in UTC-03:30" in cli("record", path, script)[2]
    record = read(path)
    assert (
        record.journal.state.started
        == datetime.fromisoformat("2026-07-01T13:30Z").timestamp()
    )
    assert datetime(2026, 1, 1, tzinfo=record.header.zone).utcoffset() == timedelta(
        hours=-3.5
    )
    assert cli("report", path, "--out", tmp_path / "x.pdf")[0] == 0


@pytest.mark.skipif(os.name == "nt", reason="Windows' clock does not follow TZ.")
@pytest.mark.parametrize(
    ("variable", "stored"), [("XYZ+3", "UTC-03:00"), ("<+0545>-5:45", "UTC+05:45")]
)
def test_a_tz_variable_with_no_name_keeps_its_offset(
    tmp_path, script, monkeypatch, variable, stored
):
    monkeypatch.setenv("TZ", variable)
    command = [
        sys.executable,
        "-m",
        "parboard",
        "record",
        str(tmp_path / "x.parboard"),
        str(script),
    ]
    assert (
        stored
        in subprocess.run(command, capture_output=True, text=True, check=True).stderr
    )
    assert read(tmp_path / "x.parboard").header.time_zone == stored
