"""An incident in progress during an upgrade carries on under the current rules."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest
import sqlite_utils

from parboard.clock import BoardClock
from parboard.recorder import Recorder
from parboard.store.reading import read
from parboard.store.writing import write_new
from tests.released import FORMAT_1, FORMAT_2


@pytest.fixture
def carry_on(cli, tmp_path):
    """Adds lines to a stored incident, and gives what was refused and the board at the
    last line's time.
    """

    def run(case, *lines, folder=FORMAT_1):
        (original,) = folder.glob(f"{case}*.parboard")
        file, script = (
            shutil.copy(original, tmp_path / "old.parboard"),
            tmp_path / "more.txt",
        )
        script.write_text(
            "\n".join(f"2026-06-09 {line}" for line in lines), encoding="utf-8"
        )
        refused = cli("record", file, script)[2]
        latest = max(line[:5] for line in lines)
        return refused, json.loads(
            cli("status", file, "--at", f"2026-06-09 {latest}", "--json")[1]
        )

    return run


def person(board, name):
    return next(each for each in board["people"] if each["name"] == name)


def format_of(path):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute("pragma user_version").fetchone()[0]


@pytest.mark.parametrize("line", ["14:16 note Upgraded", "14:16 undo"])
def test_someone_already_missing_is_presumed_inside_from_the_upgrade(carry_on, line):
    park = person(carry_on("01", line)[1], "Cy Park")
    assert park["location"] == "Division 2"
    assert park["air_seconds"] == 14 * 60


def test_a_move_from_before_the_upgrade_is_no_evidence_after_it(carry_on):
    assert (
        person(carry_on("05", "14:10 missing Park")[1], "Cy Park")["location"]
        == "Division 2"
    )


@pytest.mark.parametrize(("case", "minutes"), [("06", 26), ("07", 27)])
def test_off_air_that_should_have_ended_is_counted_from_when_it_should_have(
    carry_on, case, minutes
):
    assert (
        person(carry_on(case, "14:30 note Upgraded")[1], "Cy Park")["air_seconds"]
        == minutes * 60
    )


def test_stale_answers_do_not_clear_a_mayday_after_the_upgrade(carry_on):
    refused, board = carry_on("02", "14:53 undo", "14:54 mayday 1 clear")
    assert "needs a reason" in refused
    assert board["maydays"][0]["open"] is True


def test_an_open_par_asks_again_those_whose_answers_were_stale(carry_on):
    assert len(carry_on("02", "14:53 undo", "14:53 undo")[1]["par"]["unconfirmed"]) == 7


def test_passports_holds_and_hazards_take_up_the_current_rules(carry_on):
    assert (
        carry_on("12", "14:05 note Upgraded")[1]["units"][-1]["location"] == "Staging"
    )
    assert (
        person(carry_on("14", "14:27 note Upgraded")[1], "Cy Park")["rehab"] == "held"
    )
    assert carry_on("16", "14:07 hazard backdraft")[1]["par"]["open"]


@pytest.mark.parametrize(
    ("case", "name", "minutes"),
    [
        ("01", "Eve Ward", 18),
        ("01", "Cy Park", 18),
        ("06", "Cy Park", 18),
        ("11", "Cy Park", 17),
        ("13", "Cy Park", 17),
    ],
)
def test_a_crew_that_format_2_showed_too_safe_is_inside_with_its_air_used(
    carry_on, case, name, minutes
):
    member = person(carry_on(case, "14:20 note Upgraded", folder=FORMAT_2)[1], name)
    assert member["in_hazard"]
    assert member["air_seconds"] // 60 == minutes


def test_a_lower_pressure_from_format_2_stands(carry_on):
    board = carry_on("14", "14:10 note Upgraded", folder=FORMAT_2)[1]
    assert any(
        each["code"] == "air_over" and "900 psi" in each["text"]
        for each in board["alerts"]
    )


def test_a_place_evacuated_under_format_2_is_closed(carry_on):
    board = carry_on("08", "14:07 note Upgraded", folder=FORMAT_2)[1]
    assert board["evacuation"]["closed_places"] == ["Roof"]


def test_a_terminated_incident_takes_them_up_only_if_it_is_reopened(carry_on, tmp_path):
    carry_on("ordinary", "15:30 note Reviewed")
    assert read(tmp_path / "old.parboard").journal.state.under_first_rules
    assert person(carry_on("ordinary", "15:12 mayday Park")[1], "Cy Park")["in_hazard"]


def test_opening_it_on_the_board_upgrades_it_and_the_log_says_what_changed(tmp_path):
    file = shutil.copy(
        FORMAT_1 / "01-missing-after-rehab.parboard", tmp_path / "old.parboard"
    )
    now = read(file).journal.latest + 60
    recorder = Recorder(file, BoardClock(lambda: now, lambda: 0.0))
    recorder.take_up_clock()
    recorder.tick()
    recorder.close()
    assert "Cy Park was never confirmed outside" in recorder.journal.entries[-1].text
    assert read(file).journal.state == recorder.journal.state


def test_the_file_becomes_the_latest_format_only_when_added_to_and_its_digests_stand(
    carry_on, tmp_path
):
    original = read(FORMAT_1 / "03-accounted-for-in-a-mayday.parboard")
    write_new(copy := tmp_path / "copy.parboard", original.header, original.journal)
    assert read(copy).digest == original.digest
    assert read(copy).journal.state == original.journal.state
    carry_on("03", "14:10 note Upgraded")
    with closing(sqlite3.connect(tmp_path / "old.parboard")) as connection:
        digests = [
            digest
            for (digest,) in connection.execute(
                "select digest from entries order by number"
            )
        ]
    assert digests[-2] == original.digest
    assert format_of(tmp_path / "old.parboard") == 3


def test_a_failure_during_the_migration_leaves_format_1_whole(
    carry_on, tmp_path, monkeypatch
):
    execute = sqlite_utils.Database.execute

    def fail_at_the_last_step(db, sql, *arguments):
        if "user_version" in sql:
            raise sqlite3.OperationalError("disk I/O error")
        return execute(db, sql, *arguments)

    monkeypatch.setattr(sqlite_utils.Database, "execute", fail_at_the_last_step)
    assert "could not be saved" in carry_on("03", "14:10 note Upgraded")[0]
    assert (tmp_path / "old.parboard").read_bytes() == next(
        FORMAT_1.glob("03*.parboard")
    ).read_bytes()


def test_changing_an_entrys_rules_is_damage(carry_on, cli, tmp_path):
    carry_on("03", "14:10 note Upgraded")
    with closing(sqlite3.connect(tmp_path / "old.parboard")) as connection, connection:
        connection.execute("update entries set rules = 1")
    assert "entry 10 has been altered" in cli("verify", tmp_path / "old.parboard")[2]


def test_salvage_keeps_an_old_incident_under_its_own_rules(cli, tmp_path):
    assert (
        cli(
            "salvage",
            FORMAT_1 / "01-missing-after-rehab.parboard",
            "--out",
            tmp_path / "new.parboard",
        )[0]
        == 0
    )
    assert read(tmp_path / "new.parboard").journal.state.under_first_rules
