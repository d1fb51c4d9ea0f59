import wave

import pytest
from PySide6.QtWidgets import QApplication, QMenu

from parboard.domain.model.alert import Sound
from parboard.ui.board.tiles import Target
from parboard.ui.machine import sounds


@pytest.fixture
def working(user):
    user.enter("E2 to rit", "E1 to div 1: fire attack", "L1 to div 1")
    user.wait(60)
    return user


def more(user, unit):
    return Target("more", user.session.lookup().unit(unit))


def test_a_par_of_n_crews_takes_n_plus_one_taps_with_the_count_and_the_number_left_in_view(working):
    working.press("PAR in")
    for unit, left in (("E1", 13), ("L1", 9), ("E2", 5), ("BC1", 1)):
        assert (working.window.header.par.label, working.tile(unit, "ask")[1].detail) == (
            f"PAR: {left} left",
            f"PAR {min(left, 4)}?",
        )
        working.tap(unit)
    assert (working.taps, working.said) == (5, "PAR BC1: 1; PAR complete")
    working.press("Undo")
    assert working.board["par"]["unconfirmed"] == ["Rae Okafor"]


def test_a_tap_on_one_name_in_a_par_opens_that_person_and_confirms_nobody(working):
    working.key("F2")
    working.tap("Park")
    assert (len(working.board["par"]["unconfirmed"]), working.panel) == (13, "CrewPanel")


def test_a_divisions_answer_takes_one_tap(working):
    working.key("F2")
    working.tap(Target("answer", "Division 1"))
    assert (working.said, "Hazard zone accounted for" in working.reads()) == ("PAR Division 1: 8", True)


@pytest.mark.parametrize(
    ("second", "said"), [("3", "answered 3"), ("Missing", "MISSING: Ana Reyes"), ("No answer", "no answer, call 1")]
)
def test_a_wrong_count_a_missing_member_and_no_answer_are_each_two_taps(working, second, said):
    working.key("F2")
    working.tap(more(working, "E1"))
    working.press(second)
    assert (working.taps, said in working.said) == (2, True)


def test_a_tap_on_the_board_never_finds_a_missing_member_or_settles_a_dispute(working):
    working.enter("par E1 missing Park", "par L1 3")
    entries = len(working.session.journal.entries)
    working.tap("Park")
    working.tap("L1")
    assert len(working.session.journal.entries) == entries
    working.press("Here", "Here", "Here", "Here")
    assert "par_mismatch" not in [alert["code"] for alert in working.board["alerts"]]


@pytest.mark.parametrize("busy", ["typing", "dragging", "in a menu", "in a panel", "choosing a file", "in a replay"])
def test_f1_is_a_mayday_from_anywhere(working, busy):
    if busy == "typing":
        working.type("note half a")
    elif busy == "dragging":
        point = working.pick_up("E1", "Rehab")
    elif busy == "in a menu":
        working.window.footer.entry.createStandardContextMenu().popup(working.window.pos())
    elif busy == "in a panel":
        working.press("Menu", "Department", "Settings")
    else:
        working.press("Menu", *(("Past incidents", "Open a file") if busy == "choosing a file" else ("Replay",)))
    working.rest()
    working.key("F1")
    if busy == "dragging":
        working.let_go(point)
    assert (working.said, working.panel, working.where("E1")) == ("MAYDAY 1; PAR called", "MaydayPanel", "Division 1")
    assert (working.window.replay, QApplication.activePopupWidget()) == (None, None)
    assert working.window.footer.entry.text() == "note half a" * (busy == "typing")
    assert not any(menu.isVisible() for menu in working.window.findChildren(QMenu))


def test_f1_with_no_incident_starts_one(launch):
    user = launch()
    user.key("F1")
    assert user.board["maydays"] == [{"number": 1, "open": True, "people": []}]


@pytest.mark.parametrize("on_the_board", [False, True])
def test_naming_is_one_more_tap_and_the_panel_fills_itself(working, on_the_board):
    working.press("PAR in", "MAYDAY")
    working.tap("Park") if on_the_board else working.press("C. Park")
    assert len(working.board["par"]["unconfirmed"]) == 13
    shown = working.reads()
    assert [
        words
        for words in (
            "CY PARK",
            "Division 1",
            "fire attack",
            "1:00",
            "Entry point",
            "Ana Reyes",
            "never",
            "E2 (4)",
            "L1 in Division 1",
        )
        if words not in shown
    ] == []
    assert working.tile("Park", "lost")[1].detail == "MAYDAY"
    working.press("Send RIT E2 to Division 1", "Found", "Move…", "To Rehab", "Clear Mayday")
    assert working.board["maydays"][0]["open"] is False


def test_an_accidental_press_is_withdrawn_in_one_tap(working):
    working.press("MAYDAY", "Pressed by accident")
    assert (working.board["maydays"], working.board["par"]["open"], working.said) == ([], False, "Mayday 1 withdrawn")


def test_a_slip_in_a_typed_name_does_not_hold_up_a_mayday(working):
    working.enter("mayday Smith")
    assert (working.board["maydays"][0]["people"], "Joe Smith" in working.said) == ([], True)


def test_the_evacuation_list_shrinks(working):
    working.press("EVACUATE")
    assert "Still inside: 8" in working.reads()
    working.press("Reports out")
    assert "Still inside: 4" in working.reads()
    assert (working.tile("E1", "ask")[1].badge, working.tile(Target("heading", "Division 1"))[1].corner) == (
        "OUT",
        "HAZARD 4, 4 out",
    )


def test_an_alert_leads_to_its_fix_and_never_takes_the_keyboard(user):
    user.enter("E1 to div 1")
    user.type("note still typ")
    user.wait(900)
    assert [pill.label[:9] for pill in user.window.strip.pills[:2]] == ["E1 has be", "Two out: "]
    user.press("Two out", "Stand E2 by")
    user.type("ing\n")
    assert (user.said, "Two out:" in user.reads()) == ("Note: still typing", False)


def test_a_move_offers_the_crews_own_par_and_the_same_cylinder_and_then_stops_offering(working):
    working.drag("E1", "Rehab")
    working.press("E1 gives PAR 4")
    working.drag("E1", "Division 1")
    working.press("E1: same cylinder")
    assert working.tile("E1", "head")[1].badge == "air 1:00"
    working.drag("E1", "RIT")
    working.wait(21)
    assert "gives PAR" not in working.reads()


def test_each_alarm_sounds_until_silenced_and_the_laptop_is_kept_awake(working, played):
    working.wait(840)
    assert played[-1] == "air"
    working.key("F1")
    working.wait(1)
    working.press("Silence")
    heard = len(played)
    working.wait(20)
    assert (played[-1], len(played), "awake" in played) == ("mayday", heard, True)
    working.press("Menu", "Test: PAR due")
    assert played[-1] == "par"


def test_the_sounds_differ_and_a_machine_with_no_device_says_so(user, tmp_path, monkeypatch):
    waves = set()
    for name in sounds.REPEAT_SECONDS:
        sounds.write_sound(name, tmp_path / "x.wav")
        with wave.open(str(tmp_path / "x.wav")) as sound:
            waves.add(sound.readframes(10**6))
    assert len(waves) == len(Sound)
    monkeypatch.setattr(sounds, "play_file", lambda _: False)
    user.window.sounds._play("probe")
    user.wait(1)
    user.press("No sound")
    assert "SILENT" in user.reads()
