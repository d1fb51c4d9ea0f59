import shutil
from dataclasses import replace

import pytest

from parboard.demo import demo_department
from parboard.domain.department import (
    Apparatus,
    MemberSearch,
    riding_list_is_stale,
    seated,
    with_member,
    with_unit,
)
from parboard.domain.model.errors import Refused
from parboard.store.department_file import load_department, save_department
from tests.fireground import FIXTURES, START, ZONE, Fire

SAMPLES = FIXTURES / "rosters"


@pytest.fixture
def stored(home):
    return lambda: load_department(home / "department.sqlite")


def test_importing_again_updates_and_does_not_duplicate(cli, stored, tmp_path):
    for name in ("plain.csv", "payroll.csv") * 2:
        assert cli("roster", "import", SAMPLES / name)[0] == 0
    (newer := tmp_path / "r.csv").write_text(
        "ID,Name,Rank,Unit\n522,Bo Lund-Reyes,Lt,Engine 01\n", encoding="utf-8"
    )
    cli("roster", "import", newer)
    department = stored()
    assert len(department.members) == 9
    assert [unit.name for unit in department.units] == ["E1", "BC1"]
    assert [(each.id, each.name, each.role) for each in department.crew("E1")] == [
        ("0522", "Bo Lund-Reyes", "officer")
    ]


def test_two_people_with_one_name_stay_two(cli, stored, tmp_path):
    (path := tmp_path / "r.csv").write_text(
        "Name;Rank\nSMITH, JOE A;FF\nSMITH, JOE;Capt\nSMITH, JOE;FF\n", encoding="utf-8"
    )
    cli("roster", "import", path)
    first = stored().members
    cli("roster", "import", path)
    assert len(first) == 3
    assert stored().members == first


def test_an_import_is_all_or_nothing_and_answers_are_remembered(cli, stored, tmp_path):
    (path := tmp_path / "r.csv").write_text(
        "Name,Rank,Status\nAl Soto,FF,\nBo Lund,Tillerman,\nCy Park,FF,.VAM\n",
        encoding="utf-8",
    )
    code, _, errors = cli("roster", "import", path)
    assert code == 1
    assert "Tillerman, .VAM" in errors
    assert stored().members == ()
    assert (
        cli(
            "roster",
            "import",
            path,
            "--means",
            "Tillerman=driver",
            "--means",
            ".VAM=off duty",
        )[0]
        == 0
    )
    assert cli("roster", "import", path)[0] == 0
    assert [each.last for each in stored().members] == ["Soto", "Lund"]


def test_a_unit_comes_on_with_its_crew_by_any_spelling_and_an_alarm_comes_whole():
    department = with_unit(
        demo_department(START), "E1", Apparatus("E1", ("Pumper One",))
    )
    fire = Fire(
        "arrive pumper one",
        "alarm 3rd alarm dispatch",
        crews=False,
        department=department,
    )
    assert [(each["name"], each["count"]) for each in fire.board["units"]] == [
        ("E1", 4),
        ("E10", 3),
        ("L6", 3),
    ]
    assert fire.state.alarm == 3


@pytest.mark.parametrize("first", ["E1", "R1"])
def test_a_person_on_two_cross_staffed_units_is_on_scene_once(first):
    department = seated(demo_department(START), "m3", "R1", START)
    fire = Fire(
        "dispatch E1, R1",
        f"arrive {first}",
        "arrive E1, R1",
        crews=False,
        department=department,
    )
    assert fire.counts[0] == 8
    assert fire.person("Park")["unit"] == first


def test_the_rosters_qualification_decides_who_can_stand_by():
    department = demo_department(START)
    department = with_member(
        department, replace(department.members[4], qualified=False)
    )
    assert (
        "two_out"
        in Fire(
            "arrive E1, E2",
            "E1 to div 1",
            "standby Ames, Dunn",
            crews=False,
            department=department,
        ).codes
    )


def test_editing_the_roster_never_alters_a_past_incident(cli, tmp_path):
    cli("roster", "import", SAMPLES / "plain.csv")
    (script := tmp_path / "s.txt").write_text(
        "2999-01-01 10:00 incident\n10:01 arrive E1", encoding="utf-8"
    )
    cli("record", path := tmp_path / "x.parboard", script)
    before = cli("status", path)
    (newer := tmp_path / "r.csv").write_text(
        "ID,Name,Rank,Unit\n0417,Ana Other,Chief,L9\n", encoding="utf-8"
    )
    assert cli("roster", "import", newer)[0] == 0
    assert "A. Reyes" in before[1]
    assert cli("status", path) == before


def test_a_list_from_before_the_last_shift_change_is_stale():
    seven = START - 7 * 3600
    assert [
        riding_list_is_stale(demo_department(seven + by), START, ZONE) for by in (-1, 0)
    ] == [True, False]


def test_search_finds_by_the_start_of_any_name_without_accents():
    search = MemberSearch(demo_department(START).members)
    assert [
        [each.name for each in search.find(text)] for text in ("nguy", "sm ja")
    ] == [["Thảo Nguyễn"], ["Jan Smith"]]


def test_the_department_travels_as_one_file_and_a_format_1_file_opens(tmp_path):
    save_department(tmp_path / "d.pardept", department := demo_department(START))
    assert load_department(tmp_path / "d.pardept") == department
    shutil.copy(FIXTURES / "format-1.pardept", tmp_path / "old.pardept")
    old = load_department(tmp_path / "old.pardept")
    assert len(old.members) == 64
    assert old.crew("E1")[0].name == "Ana Reyes"
    assert old.alarms == {"3rd alarm": ("E10", "L6")}
    with pytest.raises(Refused, match="not a PAR Board department"):
        load_department(SAMPLES / "plain.csv")
