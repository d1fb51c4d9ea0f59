import io
import json
import os
import subprocess
import sys

import pytest

from parboard.cli import script_input
from parboard.store.reading import read
from tests.fireground import FIXTURES

HOUSE = FIXTURES / "drills" / "house-fire.txt"


@pytest.fixture
def house(cli, tmp_path):
    path = (
        tmp_path / "house fire #1 ?.parboard"
        if sys.platform != "win32"
        else tmp_path / "house fire #1.parboard"
    )
    assert cli("record", path, HOUSE, "--tz", "America/Chicago")[0] == 0
    return path


def test_status_has_the_contracts_keys_at_any_time(cli, house):
    board = json.loads(cli("status", house, "--at", "2026-03-14 23:59", "--json")[1])
    assert (
        board["incident"].items()
        >= {
            "name": "Alder Command",
            "commander": "BC1",
            "strategy": "offensive",
            "terminated": False,
        }.items()
    )
    assert (
        board["counts"].items()
        >= {"on_scene": 15, "in_hazard": 7, "in_rehab": 0, "missing": 0}.items()
    )
    assert (
        board["units"][0].items()
        >= {
            "name": "E1",
            "status": "on_scene",
            "location": "Division 2",
            "task": "fire attack",
        }.items()
    )
    park = {
        "name": "Cy Park",
        "tag": "C. Park",
        "unit": "E1",
        "location": "Division 2",
        "in_hazard": True,
        "air_seconds": 720,
        "missing": False,
        "rehab_hold": False,
    }
    assert board["people"][2].items() >= park.items()
    assert ("air_low", "E1 has been on air 12:00") in [
        (each["code"], each["text"]) for each in board["alerts"]
    ]
    assert board["par"]["open"] is False
    assert board["par"]["unconfirmed"] == []
    assert board["maydays"] == []


def test_status_defaults_to_the_end_of_a_terminated_incident(cli, house):
    assert "1:00:00 elapsed, terminated" in cli("status", house)[1]
    assert (
        "B. Kemp [MISSING, air 13:00]"
        in cli("status", house, "--at", "2026-03-15 00:03")[1]
    )


def test_a_refused_line_changes_nothing_and_the_rest_go_on(cli, tmp_path):
    script = tmp_path / "s.txt"
    lines = [
        "# comment",
        "2026-03-14 10:00 incident",
        "10:01 arrive E1, rehab",
        "",
        "25:00 par",
        "arrive E3",
        "10:02 arrive E2",
        "10:03 E2 in",
        "10:04 release E2",
    ]
    script.write_text("\n".join(lines), encoding="utf-8")
    code, out, errors = cli("record", tmp_path / "x.parboard", script)
    assert code == 1
    assert out == "ok 2\nok 7\nok 8\n"
    assert [line.split(":")[0] for line in errors.splitlines()] == [
        "line 3",
        "line 5",
        "line 6",
        "line 9",
    ]
    assert "override:" in errors
    assert [
        each["name"]
        for each in json.loads(cli("status", tmp_path / "x.parboard", "--json")[1])[
            "units"
        ]
    ] == ["E2"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_a_script_saved_on_windows_or_an_old_mac_reads_the_same(
    cli, tmp_path, encoding, ending
):
    (script := tmp_path / "s.txt").write_bytes(
        f"2026-03-14 10:00 incident 1 Muñoz St{ending}10:01\tpar{ending}".encode(
            encoding
        )
    )
    assert cli("record", tmp_path / "x.parboard", script)[:2] == (0, "ok 1\nok 2\n")
    assert cli("status", tmp_path / "x.parboard")[1].startswith("Muñoz Command")


def test_ok_is_flushed_only_once_the_line_is_on_disk(cli, tmp_path):
    path = tmp_path / "x.parboard"
    command = [sys.executable, "-m", "parboard", "record", path, "-"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as process:
        process.stdin.write("2026-03-14 10:00 incident 5 Elm St\n")
        process.stdin.flush()
        assert process.stdout.readline() == "ok 1\n"
        assert cli("status", path)[1].startswith("Elm Command")
        assert "open in another PAR Board" in cli("record", path, HOUSE)[2]


@pytest.mark.parametrize(
    ("arguments", "code", "saying"),
    [
        (["status", "absent.parboard"], 1, "not there"),
        (["status", HOUSE], 1, "not a PAR Board incident"),
        (["status"], 2, "FILE"),
        (["record", "{new}", "absent.txt"], 1, "not there"),
        (["record", "{new}", HOUSE, "--tz", "Mars/Base"], 1, "no time zone"),
        (["status", "{house}", "--at", "teatime"], 1, "not a time"),
        (["report", "{house}", "--out", "{house}"], 1, "incident file"),
        (["report", "{house}", "--out", "{new}.pdf", "--forms", "999"], 1, "no form"),
        (["export", "{house}", "--format", "xml"], 2, "invalid"),
        (["report", "{house}", "--out", "{new}/x.pdf"], 1, "could not be saved"),
        (["--frobnicate"], 2, "unrecognized"),
    ],
)
def test_exit_codes_and_sentences(cli, house, tmp_path, arguments, code, saying):
    result = cli(
        *(str(each).format(house=house, new=tmp_path / "new") for each in arguments)
    )
    assert result[0] == code
    assert saying in result[2]
    assert "Traceback" not in result[2]
    assert not (tmp_path / "new").exists()


def test_the_san_francisco_unit_times(cli, shared, tmp_path):
    path = tmp_path / "sf.parboard"
    assert (
        cli(
            "record",
            path,
            shared / "drills" / "san-francisco-cad.txt",
            "--tz",
            "America/Los_Angeles",
        )[0]
        == 0
    )
    statuses = {
        each["name"]: each["status"]
        for each in json.loads(
            cli("status", path, "--at", "2020-04-14 23:20", "--json")[1]
        )["units"]
    }
    assert list(statuses.values()).count("on_scene") == 11
    assert statuses["B06"] == "cancelled"
    assert (
        cli("report", path, "--out", tmp_path / "sf.pdf", "--forms", "201,214")[0] == 0
    )


def test_a_closed_pipe_ends_quietly_and_costs_no_line(tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    path, script = tmp_path / "x.parboard", FIXTURES / "drills" / "house-fire.txt"
    for arguments, code in (
        (("record", path, script), 0),
        (("status", path), 1),
        (("export", path, "--format", "json"), 1),
        (("--help",), 1),
    ):
        reader, writer = os.pipe()
        os.close(reader)
        command = [sys.executable, "-m", "parboard", *map(str, arguments)]
        done = subprocess.run(
            command, stdout=writer, stderr=subprocess.PIPE, check=False
        )
        os.close(writer)
        assert done.returncode == code
        assert done.stderr == b""
    assert len(read(path).journal.entries) == 51


@pytest.mark.parametrize("console", ["cp437", "cp850"])
@pytest.mark.parametrize("writer", ["console", "cp1252", "utf-8"])
def test_piped_accents_survive_from_echo_or_from_a_file(
    cli, tmp_path, monkeypatch, console, writer
):
    names = (
        "José Muñoz",
        "Sánchez",
        "García",
        "Müller",
        "Gómez",
        "Strauß",
        "François Côté",
    )
    script = "".join(
        f"2026-03-14 10:00 {'note' if at else 'incident'} {name}\r\n"
        for at, name in enumerate(names)
    )
    piped = io.BytesIO(script.encode(console if writer == "console" else writer))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(piped, encoding="utf-8"))
    monkeypatch.setattr(script_input, "_console_code_page", lambda: console)
    assert cli("record", tmp_path / "x.parboard", "-")[0] == 0
    texts = [entry.text for entry in read(tmp_path / "x.parboard").journal.entries]
    assert [text.rpartition(": ")[2] for text in texts] == list(names)


def test_work_is_saved_though_nobody_reads_its_messages(cli, tmp_path, home):
    cli("record", good := tmp_path / "good.parboard", HOUSE)
    (roster := tmp_path / "roster.csv").write_bytes(
        "Name,Rank\nJosé Muñoz,Captain\n".encode("cp1252")
    )
    reader, writer = os.pipe()
    os.close(reader)
    for arguments in (
        ("history", roster, good, "--out", tmp_path / "h.csv"),
        ("roster", "import", roster),
    ):
        subprocess.run(
            [sys.executable, "-m", "parboard", *map(str, arguments)],
            stdout=writer,
            stderr=writer,
            check=False,
        )
    os.close(writer)
    assert (tmp_path / "h.csv").exists() is True
    assert (home / "department.sqlite").exists() is True
