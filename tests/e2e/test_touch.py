"""A swipe scrolls and never acts. A tap, or a deliberate drag, acts."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from parboard.ui.board import pointer
from tests.e2e.windows_touch import LEFT, PRESS, RELEASE, RIGHT


@pytest.fixture
def finger(user, monkeypatch):
    """Touches from one point to another, on a clock of its own."""
    device, handle, now = QTest.createTouchDevice(), user.window.windowHandle(), [0.0]
    monkeypatch.setattr(pointer, "monotonic", lambda: now[0])

    def touch(start, end=None, hold=0.0, travel=0.15, rest=0.0):
        user.finish_gliding()
        start = user.point(start)
        end = start if end is None else user.point(end)
        QTest.touchEvent(handle, device).press(0, start, handle).commit()
        now[0] += hold
        for step in range(1, 7) if end != start else ():
            now[0] += travel / 6
            QTest.touchEvent(handle, device).move(
                0, start + (end - start) * step / 6, handle
            ).commit()
        now[0] += rest
        QTest.touchEvent(handle, device).release(0, end, handle).commit()
        user.rest()

    return touch


def fill_a_tower(user):
    for floor in range(1, 17):
        user.enter(f"crew T{floor}: 2", f"T{floor} to div {floor}")
    user.enter("tidy")


@pytest.mark.parametrize(
    "way", [QPoint(0, -200), QPoint(0, 100), QPoint(480, 0), QPoint(-200, 40)]
)
def test_a_swipe_across_a_passport_logs_nothing(user, finger, way):
    user.enter("E1 to div 1", "par")
    finger("E1", user.point("E1") + way)
    assert user.said == "PAR started"
    assert user.dock == "AtRestPage"


@pytest.mark.parametrize("travel", [0.15, 1.0])
def test_a_swipe_scrolls_a_long_board_even_when_slow(user, finger, travel):
    fill_a_tower(user)
    assert "T10" not in user.boxes["passports"]
    finger("T12", user.point("T12") - QPoint(0, 250), travel=travel, rest=0.5)
    assert user.said == "Board tidied"
    assert "T10" in user.boxes["passports"]


def test_a_finger_that_rests_on_a_passport_drags_it_even_along_a_long_board(
    user, finger
):
    fill_a_tower(user)
    finger("T13", "Division 15", hold=0.3)
    assert user.where("T13") == "Division 15"


@pytest.mark.parametrize("care", [{"hold": 0.3}, {"rest": 0.2}, {"travel": 0.8}])
def test_a_deliberate_drag_moves_a_crew(user, finger, care):
    finger("E1", "Division 2", **care)
    finger("E1", "Basement", **care)
    assert [entry.text for entry in user.session.journal.entries[-2:]] == [
        "E1 (4) to Division 2",
        "E1 (4) to Basement",
    ]


def test_taps_pick_and_move_and_press_buttons(user, finger):
    finger("E1")
    finger("Roof")
    finger(user.spot("Working fire"))
    assert user.where("E1") == "Roof"
    assert user.board["incident"]["benchmarks"] == ["working fire"]


def test_a_swipe_names_no_caller_on_the_board_or_in_the_dock(user, finger):
    user.enter("E1 to div 1", "mayday")
    finger("Park", user.point("Park") + QPoint(0, 60))
    finger(user.spot("All E1") - QPoint(40, 0), user.spot("All E1") + QPoint(40, 0))
    assert user.board["maydays"][0]["people"] == []
    finger("Park")
    assert user.board["maydays"][0]["people"] == ["Cy Park"]


def test_two_quick_taps_on_different_buttons_are_both_taken(user, finger):
    finger(user.spot("Water on fire"))
    finger(user.spot("Knockdown"))
    assert user.board["incident"]["benchmarks"] == ["water on fire", "knockdown"]


@pytest.mark.parametrize("seconds", [0.05, 0.6, 5])
def test_on_windows_a_press_of_any_length_is_one_mayday(user, windows_touch, seconds):
    windows_touch(user).press(user.spot("MAYDAY"), seconds)
    assert len(user.board["maydays"]) == 1


def test_on_windows_a_glove_that_rolls_on_mayday_still_presses_it(user, windows_touch):
    spot = user.spot("MAYDAY")
    windows_touch(user).press(spot, 2, rolls_to=spot + QPoint(20, 5))
    assert len(user.board["maydays"]) == 1


def test_on_windows_a_bounce_is_no_second_mayday(user, windows_touch):
    finger, spot = windows_touch(user), user.spot("MAYDAY")
    finger.press(spot, 0.05)
    finger.press(spot, 0.05)
    assert len(user.board["maydays"]) == 1


def test_on_windows_a_long_press_picks_a_passport(user, windows_touch):
    windows_touch(user).press(user.point("E1"), 2)
    assert user.dock == "PickedPage"


@pytest.mark.parametrize("hold", [0.3, 2])
def test_on_windows_a_drag_counts_from_when_the_finger_lands(user, windows_touch, hold):
    windows_touch(user).drag(user.point("E1"), user.point("Division 2"), hold)
    assert user.said == "E1 (4) to Division 2"


def test_on_windows_a_text_box_is_left_to_the_system_s_own_click(user, windows_touch):
    finger, finder = windows_touch(user), user.window.footer.finder
    finger.touch("press", spot := finder.mapTo(user.window, finder.rect().center()))
    assert not finder.hasFocus()
    finger.touch("release", spot)
    finger.mouse(PRESS, spot, LEFT)
    finger.mouse(RELEASE, spot, LEFT)
    assert finder.hasFocus()


def test_the_right_click_of_a_held_pen_is_a_press(user, windows_touch):
    pen, spot = windows_touch(user), user.spot("MAYDAY")
    pen.mouse(PRESS, spot, RIGHT)
    pen.mouse(RELEASE, spot, RIGHT)
    assert len(user.board["maydays"]) == 1
