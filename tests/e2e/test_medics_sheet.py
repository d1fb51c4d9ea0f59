from dataclasses import replace

import pytest
from PySide6.QtGui import QAccessible

from parboard.domain.accountability.sending import MovePassport
from parboard.ui.panels.rehab.keypad import Keypad
from parboard.ui.widgets.controls import Button
from tests.e2e.medic import Medic
from tests.fireground import CREWS

E1 = ["E1", "Ana Reyes", "Bo Lund", "Cy Park", "Nia Iqbal"]
WELL = "bp 120/80 hr 72 spo2 98 co 2"


@pytest.fixture
def medic(user):
    """E1 is in Rehab, and the sheet is open."""
    user.enter("E1 to rehab")
    user.key("F7")
    return Medic(user)


@pytest.fixture
def second(user, medic):
    medic.tap("More", "Open in a second window")
    user.rest()
    return Medic(user, user.window.routes.rehab_window)


def mark(user, name):
    """The word on their tag on the board."""
    return user.tile(name).mark


def clock(user, minutes_ago):
    return user.session.moment.time(user.session.moment.now - 60 * minutes_ago, "%H%M")


def times(user, person):
    return [user.session.moment.time(reading.at, "%H%M") for reading in person.readings]


@pytest.mark.parametrize("size", [(1093, 560), (1366, 700)])
def test_one_person_through_rehab_is_their_ten_digits_and_four_taps(launch, size):
    user = launch(size=size)
    user.enter("incident", *CREWS)
    user.tap(user.heading("Rehab"))
    medic = Medic(user)
    medic.tap("Bring in E1", *"120", *"80", *"72", *"98", "2", "Save")
    user.wait(600)
    assert "READY" in medic.cell("Ana Reyes")
    medic.tap("Send to Staging: E1")
    assert medic.signs("Reyes") == [[120, 80, 72, 98, 2]]
    assert user.where("E1") == "Staging"
    assert user.taps == 14


def test_the_whole_keypad_and_two_rows_are_in_view_on_the_smallest_screen(launch):
    user = launch(size=(1093, 560))
    user.enter("incident", *CREWS, "E1 to rehab")
    user.key("F7")
    # That screen is at 125%, so 35 of its pixels are 44 of the glass's.
    for key in user.window.findChild(Keypad).findChildren(Button):
        seen = key.visibleRegion().boundingRect()
        assert min(seen.width(), seen.height()) >= 35, key.label
    assert Medic(user).grid.viewport().height() >= 2 * 35


def test_a_crew_of_four_is_entered_with_digits_tab_and_enter_and_marked_as_typed(user):
    user.drag("E1", "Rehab")
    user.wait(1)
    assert mark(user, "Park") == "VITALS"
    user.key("F7")
    medic = Medic(user)
    user.type("120/80\t90\t98\t1\n130\n80\n90\n98\n1\n168")
    assert "Systolic 168 is out of limits: Continue rehab and recheck" in medic.reads()
    assert medic.in_hand == "Systolic of Cy Park, 168, HIGH"
    user.type("\t94\t90\t98\t1\n125\t80\t90\t98\t1\n")
    medic.tap("Cy Park")
    assert "168*/94" in medic.reads()
    assert "no medical decision" in medic.reads()
    medic.tap("Close")
    user.wait(600)
    assert [mark(user, name) for name in ("Reyes", "Lund", "Park", "Iqbal")] == [
        "READY",
        "READY",
        "HELD",
        "READY",
    ]
    assert "168" not in user.reads() + str(user.window.canvas.tiles)
    user.drag("E1", "Staging")
    assert user.where("Park") == "Rehab"
    assert "Cy Park is held" in user.reads()


def test_an_impossible_reading_is_marked_as_typed_and_a_half_typed_one_is_not(
    user, medic
):
    user.type("13")
    assert "not possible" not in medic.reads()
    user.type("00")
    assert "Systolic 1300 is not possible" in medic.reads()


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("12", "Systolic 12 is not possible"),
        ("1x0", "Systolic '1x0' is not a number"),
        ("70", "must be lower"),
    ],
)
def test_a_row_that_cannot_be_true_is_refused_and_nothing_is_lost(
    user, medic, typed, why
):
    user.type(f"{typed}\t80\t72\t98\t2\n")
    assert why in medic.reads()
    assert medic.signs("Reyes") == []
    medic.tap("Systolic of Ana Reyes", *"120", "Save")
    assert medic.signs("Reyes") == [[120, 80, 72, 98, 2]]


def test_next_out_of_habit_skips_nothing_and_erase_goes_back(medic):
    medic.tap(
        *"121",
        "Erase",
        "0",
        "Next",
        *"80",
        "Next",
        "Next",
        *"98",
        *"25",
        "Next",
        *"16",
        *"98.6",
        "Save",
    )
    expected = {
        "systolic": 120,
        "diastolic": 80,
        "spo2": 98,
        "co": 25,
        "breathing": 16,
        "temperature": 98.6,
    }
    assert medic.person("Reyes").readings[0].signs == expected


def test_vitals_care_correction_and_outcome_by_touch(user):
    user.enter("Park to rehab")
    user.tap(user.heading("Rehab"))
    medic = Medic(user)
    medic.tap(
        *"190",
        "Next",
        *"90",
        "Save",
        "Cy Park",
        "Note dizziness",
        "Give 8 oz",
        "Rest 10 min more",
    )
    medic.tap("Correct", *"130", "Save", "Cy Park")
    user.fill("Transported by", "M1\n")
    park = medic.person("Park")
    assert park.readings[0].signs == {"systolic": 130, "diastolic": 90}
    assert park.readings[0].mistyped[0]["systolic"] == 190
    assert [care.kind for care in park.care] == ["symptom", "fluids", "transport"]
    assert park.visits[0].rest_minutes == 20
    medic.tap("Print their sheet")
    user.finish_job()
    assert "1 of 1" in user.reads()


def test_a_half_typed_reading_survives_a_mayday(user, medic):
    user.type("142\t8")
    user.wait(5)
    user.key("F1", "F7")
    assert [medic.cell(sign) for sign in ("Systolic", "Diastolic")] == [
        "Systolic of Ana Reyes, 142",
        "Diastolic of Ana Reyes, 8",
    ]
    user.type("4")
    assert medic.in_hand == "Diastolic of Ana Reyes, 84"


def test_typing_carries_on_through_a_change_on_the_board(user, medic):
    user.type("14")
    user.session.do(MovePassport(user.session.lookup().subject("E2"), "Rehab"))
    user.rest()
    user.type("2")
    assert medic.in_hand == "Systolic of Ana Reyes, 142"


def test_a_change_on_the_board_leaves_the_sheet_scrolled_where_it_was(user, medic):
    medic.tap("Bring in E2", "Bring in L1")
    bar = medic.grid.verticalScrollBar()
    for scrolled in (bar.maximum(), 100):
        bar.setValue(scrolled)
        user.enter("note All is quiet")
        assert bar.value() == scrolled


def test_a_crew_goes_out_in_one_tap_its_held_member_stays_and_no_row_moves(user):
    user.enter("E1 to rehab", "E2 to rehab", "vitals Park bp 170/90")
    user.key("F7")
    medic = Medic(user)
    before = medic.rows
    medic.tap("Send to Staging: E1")
    assert user.where("E1") == "Staging"
    assert user.where("Park") == "Rehab"
    assert "Cy Park is held" in medic.reads()
    medic.tap("Bring in L1")
    assert medic.rows[: len(before)] == before
    assert medic.in_hand == "Systolic of Eve Ward"


def test_staff_have_no_row_and_an_unknown_crew_is_asked_for_its_names(user):
    user.enter("L1 to rehab: staff", "arrive E9", "E9 to rehab")
    user.key("F7")
    medic = Medic(user)
    assert medic.rows == ["E9", "E9"]
    medic.tap("1")
    assert "nobody to take vitals of" in medic.reads()
    medic.tap("Enter the crew's names")
    user.fill("Capt Ana Reyes", "Lt Ida Voss, Tom Rios\n")
    user.key("F7")
    assert medic.rows[-2:] == ["Ida Voss", "Tom Rios"]


def test_with_vitals_on_paper_none_are_due_and_checking_out_makes_ready(launch):
    user = launch()
    department = user.session.department
    user.session.department_store.change(
        replace(department, settings=replace(department.settings, vitals_due=False))
    )
    user.enter("incident", *CREWS, "E1 to rehab")
    user.key("F7")
    medic = Medic(user)
    assert "RESTING 0/10" in medic.cell("Cy Park")
    user.wait(600)
    assert "RESTED" in medic.cell("Cy Park")
    medic.tap("Check out: E1")
    assert "CHECKED OUT" in medic.cell("Cy Park")


def test_a_swipe_scrolls_and_never_acts_and_a_touch_does(user, medic):
    medic.tap("Bring in E2")
    entries, start = len(user.session.journal.entries), "Send to Staging: E2"
    medic.point(start)
    scrolled = medic.grid.verticalScrollBar().value()
    medic.touch(start, upward=60)
    assert medic.grid.verticalScrollBar().value() > scrolled
    medic.touch("Bring in L1", upward=30)
    assert len(user.session.journal.entries) == entries
    medic.touch(start)
    assert user.where("E2") == "Staging"


def test_every_cell_has_a_name_and_the_keyboard_reaches_the_crews_buttons(user, medic):
    table = QAccessible.queryAccessibleInterface(medic.grid)
    names = [
        table.child(index).text(QAccessible.Text.Name)
        for index in range(table.childCount())
    ]
    assert {"Pulse of Cy Park", "Check out: E1"} <= set(names)
    user.key("Up", "Right", "Right")
    assert medic.in_hand == "Send to Staging: E1"
    user.key("Space")
    assert user.where("E1") == "Staging"


def test_the_paper_sheet_is_previewed_from_the_panel(user, medic):
    medic.tap("More", "Print a paper sheet")
    user.finish_job()
    assert "1 of 2" in user.reads()


def test_paper_is_typed_in_after_termination_and_its_time_carries_down(user):
    user.enter("E1 to rehab")
    user.wait(1200)
    user.enter("E1 to staging", "release E1")
    user.wait(600)
    user.enter("terminate")
    first, later = clock(user, 30), clock(user, 25)
    user.wait(3600)
    user.key("F7")
    medic = Medic(user)
    assert medic.rows[:6] == [*E1, "E2"]
    user.type(f"{first}\n120\n80\n72\n98\n2\n\n130\n82\n\n")
    medic.tap(*later, *"140", *"84", "Save")
    people = [medic.person(name) for name in ("Reyes", "Lund", "Park")]
    assert [times(user, person) for person in people] == [[first], [first], [later]]
    # The paper has no seconds, and a reading in the minute of entry is still part of
    # the visit.
    assert people[0].readings[0].at >= people[0].visits[0].entered
    assert user.session.journal.entries[-1].late is True
    assert user.session.live is False


@pytest.mark.parametrize(
    ("minutes_ago", "why"),
    [(None, "Type the time"), (-30, "in the future"), (90, "has not been on scene")],
)
def test_a_row_from_paper_needs_a_time_that_could_be_true(
    user, medic, minutes_ago, why
):
    medic.tap("Copy from paper")
    user.type("2575" if minutes_ago is None else clock(user, minutes_ago))
    user.type("\t120\t80\t72\t98\t2\n")
    assert why in medic.reads()
    assert medic.signs("Reyes") == []
    assert medic.cell("Pulse of Ana Reyes") == "Pulse of Ana Reyes, 72"


def test_the_second_window_follows_the_board_and_leaves_it_live(user, second):
    assert second.window.isModal() is False
    assert user.window.panels.panel is None
    second.tap(*"120", *"80", "Save")
    user.drag("E2", "Rehab")
    assert second.signs("Reyes") == [[120, 80]]
    assert second.rows[:6] == [*E1, "E2"]
    user.wait(120)
    assert "RESTING 2/10" in second.cell("Ana Reyes")


def test_refusals_reasons_and_a_mayday_are_seen_in_the_second_window(user, second):
    second.tap(*"170", "Save", "Ana Reyes", "Check out")
    assert "reads ready yet" in second.reads()
    second.tap("Lift the hold")
    assert "still outside the department's limits" in second.reads()
    reason = user.session.state.settings.override_reasons[0]
    second.tap(
        next(
            each.label
            for each in second.window.findChildren(Button)
            if reason.lower() in each.label.lower()
        )
    )
    assert "lifted the hold" in user.said
    user.key("F1")
    assert "MAYDAY" in second.reads()


def test_a_new_incident_starts_the_second_window_afresh(user, second):
    second.tap(*"120")
    user.session.start_incident()
    user.rest()
    assert second.rows == []


def test_crew_due_for_rehab_is_marked_where_it_works_and_weather_switch_is_suggested(
    user,
):
    user.enter("E1 to div a: overhaul")
    user.press("Menu", "Rehab sheet", "More…")
    user.fill("°F", "96\t60\n")
    assert "The shorter cycle is suggested" in user.reads()
    user.press("Shorten the work cycle", "Close")
    user.wait(1200)
    assert "Rehab due" in str(
        [
            tile
            for tile in user.window.canvas.tiles
            if tile.target == user.tile("E1").target
        ]
    )
