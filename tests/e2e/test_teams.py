"""A task force on the board, and Find by any spelling."""

import pytest

from parboard.ui.board.tiles import Landmark, Part, Target


@pytest.fixture
def user(launch):
    user = launch()
    user.enter(
        "incident 418 Alder Street",
        "crew E1: Capt Sean O Dunn, FF Kevin Mc Graw",
        "arrive E1",
    )
    user.enter(
        "arrive R2 with 2", "arrive E3 with 3", "task force 1: E1, R2", "TF1 to div 1"
    )
    user.finish_gliding()
    return user


def places(user):
    return user.where("E1"), user.where("R2"), user.where("E3")


def test_a_drag_by_the_head_takes_the_team_and_one_undo_brings_it_back(user):
    end = user.pick_up("E1", "Division 2")
    assert "Task Force 1: E1 (2) to Division 2; R2 (2) to Division 2" in user.reads()
    user.let_go(end)
    assert places(user) == ("Division 2", "Division 2", "Staging")
    user.enter("undo")
    assert places(user) == ("Division 1", "Division 1", "Staging")


def test_a_drag_by_a_name_takes_one_unit_which_then_stays_at_its_own_work(user):
    end = user.pick_up("McGraw", "Division 2")
    assert "E1 alone: E1 (2) to Division 2" in user.reads()
    user.let_go(end)
    user.finish_gliding()
    user.drag("R2", "Rehab")
    assert places(user) == ("Division 2", "Rehab", "Staging")


def test_two_taps_move_one_unit_and_a_position_goes_to_one(user):
    user.tap("R2")
    user.tap("Division 2")
    assert places(user) == ("Division 1", "Division 2", "Staging")
    user.enter("undo")
    user.finish_gliding()
    user.drag("R2", Target(Part.POSITION, "Incident Commander"))
    assert user.board["incident"]["commander"] == "R2"
    assert user.where("E1") == "Division 1"


def test_find_takes_any_spelling_an_old_name_and_a_team(user):
    user.enter("rename E3 as E13")
    for typed, units in (
        ("mcgraw", {"E1"}),
        ("O'Dunn", {"E1"}),
        ("engine 3", {"E13"}),
        ("tf1", {"E1", "R2"}),
    ):
        user.window.footer.finder.setText(typed)
        user.rest()
        cards = (
            tile
            for tile in user.window.canvas.tiles
            if tile.landmark == Landmark.PASSPORT
        )
        assert {tile.name for tile in cards if tile.tone == "chosen"} == units
        assert all(unit in user.window.message.text for unit in units)
