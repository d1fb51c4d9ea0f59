"""A training officer sets the board up by mouse, and a call is then run in the
department's words.
"""

import pytest

from tests.e2e.test_department_and_print import riding

STAFFING = """Name,Rank,Shift,Unit,Qualifications
Jo Kerr,Captain,A,E4,Paramedic
Max Nash,Firefighter,A,E4,
Liv Orr,Lieutenant,B,E4,
Sy Poe,Firefighter,C,E4,Hazmat
"""


@pytest.fixture
def officer(launch):
    return launch()


@pytest.fixture
def staffed(officer, documents):
    (documents / "staffing.csv").write_text(STAFFING, encoding="utf-8")
    officer.press("Set up this board", "Import a roster", "Choose a file")
    officer.choose_file(documents / "staffing.csv")
    officer.press("Import these", "Rotation", "24/48")
    return officer


def settings(user):
    return user.session.department.settings


def start_a_fire(user):
    while user.panel != "StartPanel":
        user.press("Close")
    user.press("House fire")


def test_four_answers_make_it_theirs(officer):
    officer.press("Set up this board")
    officer.fill("Such as Millbrook", "Ash Hill Fire")
    officer.press("North Berrien", "45 min", "Done", "House fire")
    used = officer.session.state.settings
    assert used.department_name == "Ash Hill Fire"
    assert used.rit_name == "FAST"
    assert used.cylinder_minutes == 45


def test_a_setting_is_found_as_it_is_typed_and_shows_its_change_and_is_put_back(
    officer,
):
    officer.press("Department setup", "Settings")
    officer.fill("Find a setting", "par every")
    officer.fill("PAR every", "12\n")
    assert settings(officer).par_minutes == 12
    assert "CHANGED from 20" in officer.reads()
    officer.press("Put back")
    assert settings(officer).par_minutes == 20


def test_a_renamed_benchmark_keeps_its_meaning_on_the_board(officer):
    officer.press("Department setup", "Settings")
    officer.fill("Find a setting", "benchmarks")
    officer.press("Edit", "working fire")
    officer.type("Code red\n")
    start_a_fire(officer)
    officer.enter("crew E1: 4", "arrive E1", "E1 to div 1")
    officer.press("Code red")
    assert "no_rit" in {alert["code"] for alert in officer.board["alerts"]}


def test_a_kind_of_call_is_copied_and_changed_and_another_is_hidden(officer):
    officer.press(
        "Department setup", "Kinds of call", "High-rise", "Hide it", "Crash", "Copy it"
    )
    officer.fill("Name", "Farm rescue\n")
    officer.press("Places")
    officer.fill("Add one", "Silo\n")
    officer.press("Close")
    assert "High-rise" not in officer.reads()
    officer.press("Farm rescue")
    officer.enter("crew E1: 3", "arrive E1", "E1 to silo")
    assert officer.board["counts"]["in_hazard"] == 3


def test_the_rotation_gives_the_crew_and_a_trade_is_two_taps(staffed):
    staffed.press("Riding list")
    staffed.tap(riding(staffed, "passports", "Max Nash"))
    staffed.tap(riding(staffed, "names", "Sy Poe"))
    assert "NOBODY HAS CONFIRMED" in staffed.reads()
    start_a_fire(staffed)
    staffed.enter("arrive E4")
    people = {
        each["name"]: [word.casefold() for word in each["qualifications"]]
        for each in staffed.board["people"]
    }
    assert people == {"Jo Kerr": ["paramedic"], "Sy Poe": ["hazmat"]}
    assert len(staffed.session.department.shift_defaults["A"]["E4"]) == 2
