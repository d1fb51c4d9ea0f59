"""Whatever makes someone safer says so first, and nothing on the screen reads safer
than it is.
"""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from parboard.ui.board.tiles import Part, Target
from tests.e2e.user import LEFT


@pytest.fixture
def working(user):
    user.enter("E1 to div 1", "E2 to rit")
    user.wait(60)
    return user


def inside(user):
    return {
        person["name"].split()[-1]
        for person in user.board["people"]
        if person["in_hazard"]
    }


@pytest.mark.parametrize("place", ["Rehab", "At the rig", "Staging", "Division A"])
@pytest.mark.parametrize(
    ("words", "left"), [("Only Lund", {"Reyes", "Park", "Iqbal"}), ("All of E1", set())]
)
def test_a_dragged_name_has_the_same_two_targets_at_every_place(
    working, place, words, left
):
    working.drag_name("Lund", place, words)
    assert working.where("Bo Lund") == place
    assert inside(working) == left


def test_the_drag_s_label_the_dock_and_the_entry_bar_name_who_comes_out(working):
    end = working.pick_up("E1", "Rehab")
    assert "E1 (4) OUT of the hazard zone" in working.reads()
    working.key("Escape")
    working.let_go(end)
    working.tap("E1")
    working.press("Send to…")
    assert "Rehab\nOUT: E1 (4)" in working.reads()
    assert "Roof\nOUT: E1 (4)" not in working.reads()
    working.type("e1 to staging")
    assert "E1 (4) OUT of the hazard zone" in working.reads()


@pytest.mark.parametrize(
    ("answer", "is_inside"), [("Mark L1 inside", True), ("L1 stayed outside", False)]
)
def test_the_question_whether_a_crew_went_in_costs_one_tap(working, answer, is_inside):
    working.enter("L1 to div a: fire attack")
    assert "inside? 0:00" in working.drawn("L1")
    working.press(answer)
    assert ("Kemp" in inside(working)) == is_inside
    assert "Is L1 inside?" not in working.reads()


def test_air_used_shows_wherever_the_passport_lies(working):
    working.wait(12 * 60 + 32)
    working.drag("E1", "On Deck")
    assert "used 13:32" in working.drawn("E1")
    working.enter("L1 to div 2")
    working.tap("L1")
    working.press("Relieve…")
    assert "E1 (4)" not in "".join(item.text for item in working.window.dock.items)


def test_the_head_of_two_lone_tags_answers_for_neither(working):
    working.enter("Park to div 2", "Iqbal to div 2", "par", "par Park ok")
    head = Target(Part.HEAD, working.session.lookup().person("Park"))
    assert "1 BY NAME" in working.drawn(head)
    working.tap(head)
    assert "Nia Iqbal" in working.board["par"]["unconfirmed"]
    working.tap("Iqbal")
    working.press("Confirm by name")
    assert "PAR 2 OK" in working.drawn(head)


def test_five_crews_low_on_air_hide_no_other_alert(working):
    working.enter(
        *(f"crew E{number}: 2" for number in range(5, 10)),
        "E5, E6, E7, E8, E9, E2 to div 2",
    )
    working.wait(16 * 60)
    working.enter("mayday Park")
    shown = " ".join(item.text for item in working.window.alert_row.items)
    assert " over their air time" in shown
    assert "No RIT" in shown
    assert "No two out" in shown


def test_an_evacuated_place_reads_closed_until_command_opens_it(working):
    working.enter("abandon roof")
    assert "CLOSED" in working.drawn(working.heading("Roof"))
    working.tap(working.heading("Roof"))
    working.press("Order re-entry")
    assert "CLOSED" not in working.drawn(working.heading("Roof"))


def test_a_caller_whose_floor_is_not_known_is_asked_for_it(working):
    working.enter("L1 to div c: primary search", "mayday Kemp")
    working.press("Which floor?…", "Basement", "Send RIT E2")
    assert working.where("Ben Kemp") == working.where("E2") == "Basement"


def test_the_header_of_a_finished_incident_s_replay_is_the_replay_s(working):
    working.enter("mayday Park")
    working.wait(60)
    working.enter("terminate override: a drill")
    working.press("Close", "Menu", "Replay")
    working.window.replay.slider.setValue(100)
    figures = {item.detail: item.text for item in working.window.header.items}
    assert figures["on scene"] == "13"
    assert figures["inside"] == "4"
    assert "CY PARK" in working.window.alert_row.items[0].text


def test_reporting_one_member_missing_confirms_nobody_else(working):
    working.enter("par")
    working.tap("Park")
    working.press("More…", "Report missing")
    assert {"Bo Lund", "Cy Park", "Nia Iqbal"} <= set(
        working.board["par"]["unconfirmed"]
    )


def test_in_a_par_the_name_of_someone_alone_inside_opens_and_does_not_answer(working):
    working.enter("Park to basement", "par")
    working.tap("Park")
    assert "Cy Park" in working.board["par"]["unconfirmed"]
    assert working.dock == "PickedPage"


def test_in_a_par_a_tap_that_just_misses_the_last_name_does_not_answer(working):
    working.enter("Park to rig", "Iqbal to rig", "par")
    working.tap(working.point("Lund") + QPoint(0, 20))
    assert "Bo Lund" in working.board["par"]["unconfirmed"]
    assert working.dock == "PickedPage"


@pytest.mark.parametrize(
    ("lines", "tapped", "buttons", "words"),
    [
        (
            ["split E1 as E1B: Park, Lund", "E1 to rig"],
            "E1B",
            [],
            "Rejoin\nOUT: E1B (2)",
        ),
        (["Park to div 2", "E1 to div a"], "Park", [], "Rejoin E1\nOUT: Cy Park"),
        (
            ["Park to div 2", "E1 to div a"],
            "Park",
            ["More…"],
            "Rejoin E1\nOUT: Cy Park",
        ),
        ([], "E1", ["Send to…", "Elsewhere…"], "Base\nOUT: E1 (4)"),
        ([], "E2", ["Relieve…"], "E1 (4)\nOUT: E1 (4)"),
    ],
)
def test_any_button_that_brings_someone_out_names_them(
    working, lines, tapped, buttons, words
):
    working.enter(*lines)
    working.tap(tapped)
    working.press(*buttons)
    assert words in working.reads()


def test_found_callers_are_brought_out_one_at_a_time(working):
    working.enter("L1 to div 2", "mayday Park, Kemp", "found Park", "found Kemp")
    working.press("Bring out to Rehab: Cy Park")
    assert "Kemp" in inside(working)
    assert "Park" not in inside(working)


def test_the_second_half_of_a_double_tap_does_not_clear_the_floor(working):
    working.enter("L1 to div 1: primary search", "par", "par E2 4", "par BC1 1")
    QTest.mouseDClick(
        working.window.windowHandle(),
        LEFT,
        pos=working.point(Target(Part.TOTAL, "Division 1")),
    )
    assert working.said.endswith("PAR complete")


def test_the_log_says_whom_a_strike_would_bring_out(working):
    working.press("Log")
    working.window.panels.panel.set(number=len(working.session.journal.entries) - 1)
    assert "Strike out would show: E1 (4) OUT of the hazard zone" in working.reads()


def test_a_driver_who_has_gone_in_is_not_offered_the_rig(working):
    working.drag("E1", "Basement")
    assert "at the rig" not in working.reads()


def test_a_tap_that_answers_the_dock_s_question_confirms_nobody(working):
    working.enter("par")
    working.tap("Park")
    working.press("Relieve…")
    working.tap("L1")
    assert "Ben Kemp" in working.board["par"]["unconfirmed"]


def test_while_a_mayday_asks_who_no_tap_confirms_even_behind_another_page(working):
    working.key("F1")
    working.tap("L1")
    working.tap("E1")
    assert "Cy Park" in working.board["par"]["unconfirmed"]


def test_a_crew_marked_out_goes_back_in_when_dropped_on_its_own_floor(working):
    working.enter("E1 out", "par E1 4")
    working.drag("E1", working.heading("Division 1"))
    assert "Park" in inside(working)


def test_a_caller_shown_outside_is_asked_the_floor_and_found_says_outside(working):
    working.enter("E1 out", "par E1 4", "mayday Park")
    assert "Which floor?…" in working.reads()
    assert "found OUTSIDE:\nCy Park" in working.reads()


def test_a_crew_sent_for_one_mayday_is_not_shown_as_sent_for_the_next(working):
    working.enter("L1 to div 2", "mayday Park")
    working.press("Send RIT E2")
    assert "Sent in" in working.reads()
    working.wait(5)
    working.enter("mayday Kemp")
    assert working.reads().count("Sent in") == 1  # The first Mayday's band.


def test_a_crew_left_open_is_not_brought_out_by_opening_rehab(working):
    working.tap("E1")
    working.press("Log no answer")
    working.tap(working.heading("Rehab"))
    assert "Park" in inside(working)
    assert working.panel == "RehabPanel"


def test_a_second_report_of_one_victim_is_no_rescue(working):
    working.enter(
        "victim reported div 1",
        "victim reported div 1",
        "victim 2 accounted for: the same as another victim",
    )
    assert "0 of 1" in working.reads()


def test_undo_in_a_replay_changes_nothing(working):
    working.press("Menu", "Replay", "Undo")
    assert working.where("E2") == "RIT"


def test_a_move_by_two_taps_names_whom_it_brought_out(working):
    working.tap("E1")
    working.tap(working.heading("Rehab"))
    assert "OUT: E1 (4). If that was a slip, press Undo." in working.reads()


def test_a_crew_picked_a_while_ago_is_not_brought_out_by_a_tap(working):
    working.tap("E1")
    working.wait(30)
    working.tap(working.point(Target(Part.PLACE, "Rehab")))
    assert "Park" in inside(working)


def test_an_unanswered_call_shows_with_no_par_open(working):
    working.enter("par E1 no answer")
    assert "NO ANSWER" in working.tile("E1").description


def test_a_tap_for_a_victim_s_floor_confirms_nobody_there(working):
    working.enter("L1 to div 1", "par")
    working.press("Report victim")
    working.tap(working.point(Target(Part.TOTAL, "Division 1")))
    assert "Cy Park" in working.board["par"]["unconfirmed"]
