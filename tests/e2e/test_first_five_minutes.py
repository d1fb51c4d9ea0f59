"""Starting any kind of call, and joining one late, by pointer alone and with each
gesture counted.
"""

from dataclasses import replace

import pytest

from parboard import resources
from parboard.demo import demo_department
from parboard.ui.board.tiles import Part, Target

COMMANDER = Target(Part.POSITION, "Incident Commander")


@pytest.fixture
def officer(launch):
    """At the start screen, with a roster of 21 units and a first alarm of five."""
    user = launch()
    department = demo_department(user.session.clock.now())
    user.session.department_store.change(
        replace(department, alarms={"1st alarm": ("E1", "E2", "L1", "E3", "BC1")})
    )
    user.rest()
    return user


def type_the_address(user):
    user.type("5 School Street\n")
    user.taps += 1


def air(user, name):
    return next(
        each["air_seconds"]
        for each in user.board["people"]
        if each["name"].endswith(name)
    )


def places(user):
    return set(user.window.arrangement().plots)


def loud(user):
    return [each["text"] for each in user.board["alerts"] if each["level"] >= 2]


@pytest.mark.parametrize("key", ["crash", "brush", "hazmat", "active-threat"])
def test_one_tap_starts_a_call_with_its_own_places_and_benchmarks(launch, key):
    user, kind = launch(), resources.template(key)
    user.press(kind.name)
    assert user.board["incident"]["kind"] == kind.name
    assert places(user) >= set(kind.lanes)
    assert not places(user) & {
        "Roof",
        "Basement",
        "Division 1",
    }
    assert kind.benchmarks[1].capitalize() in user.reads()


def test_alarm_bells_with_two_units_take_ten_gestures(officer):
    officer.press("Alarm or odor")
    type_the_address(officer)
    officer.press("E1", "L1")
    officer.drag("E1", COMMANDER)
    officer.drag("E1", officer.heading("Division 1"))
    officer.drag("L1", officer.heading("Division 2"))
    officer.wait(22 * 60)
    assert loud(officer) == []
    assert "off air" in officer.drawn("L1")
    officer.drag("L1", officer.heading("Staging"))
    officer.drag("E1", officer.heading("Staging"))
    officer.press("Terminate")
    officer.finish_job()
    assert officer.board["incident"]["terminated"]
    assert officer.taps == 10
    assert officer.window.panels.panel.pages <= 2


def catch_up(user):
    user.press("Already under way", "6 min ago")
    type_the_address(user)
    user.drag("E1", user.heading("Division 1"))
    user.drag("L1", user.heading("Division 2"))
    user.press("5 min ago")
    user.drag("E2", user.heading("Division 2"))
    user.press("2 min ago")
    user.drag("E3", user.heading("RIT"))
    user.drag("BC1", COMMANDER)
    user.press("Catching up", "Caught up")


def test_catching_up_takes_twelve_gestures_and_the_rest_of_the_fire_twenty(officer):
    catch_up(officer)
    assert officer.taps == 12
    assert [air(officer, name) for name in ("Reyes", "Ward", "Ames", "Day")] == [
        360,
        300,
        120,
        0,
    ]
    assert "air ~6:00" in officer.drawn("E1")
    assert "air 5:00" in officer.drawn("L1")
    assert officer.board["incident"]["commander"]
    assert loud(officer) == []

    def par(*units):
        for unit in units:
            officer.tap(unit)
        assert "PAR complete" in officer.said

    officer.taps = 0
    officer.press("+ Unit", "E4")
    officer.key("Escape")
    officer.taps += 1
    officer.wait(6 * 60)
    officer.press("PAR in")
    par("E1", "L1", "E2", "E3", "E4", "BC1")
    officer.relieve("E4", "E1")
    officer.drag("E1", officer.heading("Rehab"))
    officer.drag("L1", officer.heading("Rehab"))
    officer.press("Under control")
    par("E1", "L1", "E2", "E3", "E4", "BC1")
    assert officer.where("E4") == "Division 1"
    assert officer.where("E1") == "Rehab"
    assert officer.taps == 20


def test_a_driver_left_at_the_rig_while_catching_up_was_never_inside(officer):
    officer.press("Already under way", "6 min ago")
    officer.drag("E1", officer.heading("Division 1"))
    officer.press("Leave Lund at the rig", "5 min ago")
    assert air(officer, "Reyes") == 300
    assert air(officer, "Lund") == 0
    assert officer.where("Lund") == "At the rig"


def test_any_move_is_timed_back_in_one_tap_and_keeps_its_other_offers(user):
    user.drag("E1", user.heading("Division 2"))
    user.press("10 min ago", "5 min ago")
    assert air(user, "Reyes") == 300
    assert "Give a task…" in user.reads()


def test_changing_the_kind_says_first_whom_it_takes_off_air(user):
    user.enter("E1 to div 1")
    user.press("Kind of call")
    assert "Alarm or odor\nOFF AIR: E1 (4)" in user.reads()
    user.press("Alarm or odor")
    assert "now off air: E1" in user.window.message.text
    user.press("Undo")
    assert user.board["people"][0]["on_air"]


def test_an_alarm_that_is_a_fire_offers_the_fires_board_on_the_dock(user):
    user.enter("template alarm", "E1 to div 1")
    user.press("Working fire")
    assert user.board["people"][0]["on_air"]
    assert "Water on fire" in user.reads()
    user.press("House fire board")
    assert user.board["incident"]["kind"] == "House fire"


def test_a_hazmat_call_shows_its_product_and_who_owes_decon(user):
    user.enter(
        "template hazmat",
        "E1 to hot zone",
        "E1 to rehab",
        "E2 to hot zone",
        "E2 to cold zone",
    )
    user.press("Name the product")
    user.fill("Product", "chlorine\n")
    assert "Chlorine" in user.reads()
    assert "4 · Decon owed" in user.drawn("E2")


def test_a_unit_is_marked_en_route_by_mouse(officer):
    officer.press("Crash", "E1")
    officer.tap("E1")
    officer.press("Mark en route")
    assert "ER 0m" in officer.drawn("E1")
