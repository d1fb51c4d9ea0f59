"""The entry bar: its preview, its readings, and the words that the log keeps."""

import json

import pytest

from parboard.reports.exports import EXPORTS
from parboard.store.reading import read
from parboard.ui.board.tiles import Landmark, Shape


def outlined(user):
    tiles = user.window.canvas.tiles
    passports = [
        tile.name
        for tile in tiles
        if tile.landmark == Landmark.PASSPORT and tile.tone == "chosen"
    ]
    return passports, [tile.target.id for tile in tiles if tile.shape == Shape.OUTLINE]


def test_the_bar_says_what_enter_will_do_and_the_board_outlines_it_without_moving(user):
    before = user.boxes["passports"]
    user.type("engine two to the second floor")
    assert "Enter: E2 (4) to Division 2" in user.reads()
    assert outlined(user) == (["E2"], ["Division 2"])
    assert user.boxes["passports"] == before
    user.key("Return")
    assert user.where("E2") == "Division 2"
    assert outlined(user) == ([], [])


def test_the_log_keeps_the_words_beside_what_was_done_in_the_file_and_the_export(user):
    user.enter("Engine two to the second floor", "e1 to div 1", "vitals Park bp 120/80")
    record = read(user.session.recorder.path)
    rows = json.loads(EXPORTS["json"](record))["entries"][-3:]
    assert [row["typed"] for row in rows] == [
        "Engine two to the second floor",
        "e1 to div 1",
        "",
    ]
    user.press("Log")
    model = user.window.panels.panel._entries
    assert "typed: Engine two to the second floor\nE2 (4) to Division 2" in model.data(
        model.index(2)
    )


def test_an_unsure_line_does_nothing_until_a_reading_is_tapped(user):
    user.type("engine two to the bassmint\n")
    assert user.where("E2") == "Staging"
    assert user.window.footer.entry.text() == "engine two to the bassmint"
    user.press("E2 (4) to Basement")
    assert user.where("E2") == "Basement"
    assert user.window.footer.entry.text() == ""
    assert user.session.last_entry.typed.words == "engine two to the bassmint"


def test_a_name_that_fits_two_is_one_tap_for_each(user):
    user.type("send smith to rehab\n")
    assert "Joe Smith to Rehab" in user.reads()
    user.press("Jan Smith to Rehab")
    assert user.where("Jan Smith") == "Rehab"
    assert user.where("Joe Smith") == "Staging"


def test_any_line_that_is_not_acted_on_can_be_kept_as_a_note(user):
    user.type("fire is not under control\n")
    assert user.board["incident"]["benchmarks"] == []
    user.press("Keep as a note")
    assert user.said == "Note: fire is not under control"
    assert user.window.footer.entry.text() == ""


def test_the_words_are_kept_when_a_reason_has_to_be_given(user):
    user.enter("E1 to div 1")
    user.type("engine one is released\n")
    user.press("Go ahead: confirmed by radio")
    assert user.said == "E1 released"
    assert user.session.last_entry.typed.words == "engine one is released"


def test_talk_of_a_mayday_starts_none_and_a_slip_in_a_name_starts_one(user):
    user.enter("E1 to div 1", "mayday Prak")
    for line in (
        "mayday over",
        "mayday resolved",
        "rit is working the mayday",
        "mayday update",
    ):
        user.window.footer.entry.setText(line)
        user.window.footer.entry.returnPressed.emit()
    assert user.board["maydays"] == [{"number": 1, "open": True, "people": []}]


@pytest.mark.parametrize("refused", ["engine two to the bassmint", "reopen"])
def test_typing_replaces_a_line_that_enter_refused(user, refused):
    user.type(f"{refused}\n")
    assert user.window.footer.entry.selectedText() == refused
    user.type("e2 to div 2\n")
    assert user.where("E2") == "Division 2"


def test_a_refused_line_can_still_be_mended(user):
    user.type("engine two to the bassmint\n")
    user.key("Right", *["Backspace"] * len("smint"))
    user.type("ement\n")
    assert user.session.last_entry.typed.words == "engine two to the basement"


def test_a_refused_line_outlasts_a_tap_and_can_be_kept_as_a_note(user):
    user.type("fire is not under control\n")
    user.tap("E1")
    user.key("F12")
    assert user.said == "Note: fire is not under control"


def test_a_line_about_fire_puts_an_alarms_crews_on_air_though_it_is_not_understood(
    user,
):
    user.enter("template alarm", "E1 to div 1: investigate")
    user.type("engine 1 has a zorp by the dryer\n")
    assert not any(each["on_air"] for each in user.board["people"])
    user.type("engine 1 has smoke in the basement, dryer on fire")
    assert "It speaks of fire" in user.reads()
    user.key("Return")
    assert sum(each["on_air"] for each in user.board["people"]) == 4
    assert "dryer on fire" in user.said
