"""How many gestures each common job takes, by pointer alone."""

from dataclasses import replace

import pytest

from parboard.demo import demo_department
from parboard.ui.board.tiles import Part, Target

FIRST_ALARM = ("E1", "E2", "E3", "L1", "R1", "BC1")


@pytest.fixture
def user(launch):
    """An incident just started, in a department with a riding list and a
    first alarm.
    """
    user = launch()
    department = demo_department(user.session.clock.now())
    user.session.department_store.change(
        replace(
            department, alarms={"1st alarm": FIRST_ALARM, "2nd alarm": ("E4", "E5")}
        )
    )
    user.press("START INCIDENT")
    user.taps = 0
    return user


@pytest.fixture
def working(user):
    user.press("Dispatch 1st alarm")
    user.drag("BC1", Target(Part.POSITION, "Incident Commander"))
    for unit, place in (
        ("E2", "RIT"),
        ("E3", "Division 1"),
        ("L1", "Division 2"),
        ("R1", "Staging"),
    ):
        user.wait(5)
        user.drag(unit, place)
    user.wait(5)
    user.taps = 0
    return user


def test_a_first_alarm_is_on_the_board_as_responding_in_one_tap(user):
    user.press("Dispatch 1st alarm")
    assert {
        unit["name"]: unit["status"] for unit in user.board["units"]
    } == dict.fromkeys(FIRST_ALARM, "dispatched")
    assert user.taps == 1
    assert set(user.boxes["passports"]) == set(FIRST_ALARM)


def test_the_next_alarm_brings_its_units_in_one_tap(working):
    working.press("Call next alarm")
    assert working.board["incident"]["alarm"] == 2
    assert {"E4", "E5"} <= working.boxes["passports"].keys()


def test_a_crew_moves_in_one_drag(working):
    working.drag("E3", "Roof")
    assert working.taps == 1
    assert working.where("E3") == "Roof"


def test_responding_unit_arrives_and_assigned_in_one_drag_and_driver_stays_in_one_tap(
    working,
):
    working.drag("E1", "Division 1")
    assert working.taps == 1
    assert working.where("E1") == "Division 1"
    working.wait(20)
    working.press("Leave Lund at the rig")
    (lund,) = (
        person for person in working.board["people"] if person["name"] == "Bo Lund"
    )
    assert working.taps == 2
    assert lund["location"] == "At the rig"
    assert lund["air_seconds"] == 0
    assert lund["cylinders"] == 0
    working.press("E1 gives PAR 3")
    assert working.said == "PAR E1: 3"


def test_a_full_par_is_one_tap_and_one_for_each_crew(working):
    working.press("PAR in")
    for unit in ("E3", "L1", "E2", "R1", "BC1"):
        working.tap(unit)
    assert working.taps == 6
    assert working.said == "PAR BC1: 1; PAR complete"


def test_a_mayday_with_the_caller_named_and_rit_sent_is_three(working):
    working.press("MAYDAY")
    working.tap("Kemp")
    working.press("Send RIT")
    assert working.taps == 3
    assert working.board["maydays"][0]["people"] == ["Ben Kemp"]
    assert working.where("E2") == "Division 2"


def test_a_benchmark_is_one_and_a_second_tap_does_not_stamp_it_again(working):
    working.press("Water on fire")
    assert working.taps == 1
    assert working.board["incident"]["benchmarks"] == ["water on fire"]
    entries = len(working.session.journal.entries)
    working.press("Water on fire")
    assert len(working.session.journal.entries) == entries


@pytest.mark.parametrize("remedy", ["Reports out", "New cylinders", "Mark off air"])
def test_an_alerts_remedy_is_two(working, remedy):
    working.wait(900)
    working.press("E3 has been on air", remedy)
    assert working.taps == 2
    assert "E3 has been on air" not in working.reads()
