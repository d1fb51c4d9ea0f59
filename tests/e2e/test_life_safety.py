import pytest
from PySide6.QtWidgets import QApplication, QMenu

from parboard.ui.board.tiles import Part, Shape, Target


@pytest.fixture
def working(user):
    user.enter("E2 to rit", "E1 to div 1: fire attack", "L1 to div 1")
    user.wait(60)
    return user


def test_a_par_of_n_crews_takes_n_plus_one_taps_with_count_and_number_left_in_view(
    working,
):
    working.press("PAR in")
    for unit, left in (("E1", 13), ("L1", 9), ("E2", 5), ("BC1", 1)):
        assert f"PAR: {left} left" in working.reads()
        assert f"PAR {min(left, 4)}?" in working.drawn(unit)
        working.tap(unit)
    assert working.taps == 5
    assert working.said == "PAR BC1: 1; PAR complete"
    working.press("Undo")
    assert working.board["par"]["unconfirmed"] == ["Rae Okafor"]


def test_during_a_par_a_tap_that_misses_a_passport_moves_nobody(working):
    working.key("F2")
    working.tap("Park")
    for place in ("Division 2", "Rehab", working.heading("Roof")):
        working.tap(place)
    assert working.said == "PAR started"
    assert working.where("E1") == "Division 1"
    working.press("Send to…", "Rehab")
    assert working.where("E1") == "Rehab"


def test_a_folded_passport_is_opened_in_a_par_without_confirming_it(working):
    working.key("F2")
    working.press("Log a wrong count")
    working.tap("E2")
    working.press("3")
    assert "answered 3" in working.said


def test_a_tap_on_one_name_in_a_par_opens_its_crew_and_confirms_nobody(working):
    working.key("F2")
    working.tap("Park")
    assert len(working.board["par"]["unconfirmed"]) == 13
    assert working.dock == "PickedPage"


def test_a_divisions_answer_takes_one_tap(working):
    working.key("F2")
    working.tap(Target(Part.TOTAL, "Division 1"))
    assert working.said == "PAR Division 1: 8"
    assert "Hazard zone accounted for" in working.reads()


@pytest.mark.parametrize(
    ("presses", "said"),
    [
        (["3"], "answered 3"),
        (["FF Cy Park", "Report missing"], "MISSING: Cy Park, last in Division 1"),
        (["Log no answer"], "no answer, call 1"),
    ],
)
def test_a_wrong_count_a_missing_member_and_no_answer_are_in_the_opened_crew(
    working, presses, said
):
    working.key("F2")
    working.tap("Park")
    working.press(*presses)
    assert said in working.said


def test_a_tap_on_the_board_never_finds_a_missing_member_or_settles_a_dispute(working):
    working.enter("par E1 missing Park", "par L1 3")
    entries = len(working.session.journal.entries)
    working.tap("Park")
    working.tap("L1")
    assert len(working.session.journal.entries) == entries
    working.press(
        "L1 answered 3", *(f"Confirm {name}" for name in ("Eve", "Ben", "Yul", "Quinn"))
    )
    assert "par_mismatch" not in [alert["code"] for alert in working.board["alerts"]]


@pytest.mark.parametrize(
    "busy",
    ["typing", "dragging", "in a menu", "in a panel", "choosing a file", "in a replay"],
)
def test_f1_is_a_mayday_from_anywhere(working, busy):
    if busy == "typing":
        working.type("note half a")
    elif busy == "dragging":
        point = working.pick_up("E1", "Rehab")
    elif busy == "in a menu":
        working.window.footer.entry.createStandardContextMenu().popup(
            working.window.pos()
        )
    elif busy == "in a panel":
        working.press("Menu", "Department", "Settings")
    else:
        working.press(
            "Menu",
            *(
                ("Past incidents", "Open a file")
                if busy == "choosing a file"
                else ("Replay",)
            ),
        )
    working.rest()
    working.key("F1")
    if busy == "dragging":
        working.let_go(point)
    assert working.said == "MAYDAY 1; PAR called"
    assert working.dock == "MaydayPage"
    assert working.where("E1") == "Division 1"
    assert working.window.replay is None
    assert QApplication.activePopupWidget() is None
    assert working.window.footer.entry.text() == (
        "note half a" if busy == "typing" else ""
    )
    assert not any(menu.isVisible() for menu in working.window.findChildren(QMenu))


def test_f1_with_no_incident_starts_one(launch):
    user = launch()
    user.key("F1")
    assert user.board["maydays"] == [{"number": 1, "open": True, "people": []}]


def test_naming_is_one_more_tap_and_the_dock_fills_itself(working):
    working.press("PAR in", "MAYDAY")
    working.tap("Park")
    assert len(working.board["par"]["unconfirmed"]) == 13
    shown = working.reads()
    facts = (
        "CY PARK",
        "Division 1, fire attack",
        "air 1m 00s",
        "Ana Reyes",
        "no PAR yet",
        "L1 in Division 1",
    )
    assert [words for words in facts if words not in shown] == []
    assert working.drawn("Park") == ["C. Park", "MAYDAY"]
    working.press("Send RIT E2 to Division 1", "Report found")
    assert working.drawn("Park") == ["C. Park", "STILL IN"]
    assert working.tile("Park").tone == "missing"
    assert "STILL INSIDE" in working.reads()
    working.press("Bring out to Rehab", "Clear Mayday")
    assert working.board["maydays"][0]["open"] is False
    assert working.dock == "AtRestPage"


def test_the_band_says_when_the_caller_is_short_of_air(working):
    working.press("MAYDAY")
    working.tap("Park")
    assert "AIR LOW" not in working.reads()
    working.wait(11 * 60)
    assert "AIR LOW · E1" in working.reads()
    working.enter("low air Park")
    assert "AIR OVER · E1" in working.reads()


def test_naming_the_caller_from_their_tag_starts_no_second_mayday(working):
    working.press("MAYDAY", "Go on with no name")
    working.tap("Park")
    working.press("FF Cy Park", "Name as the caller")
    assert working.board["maydays"] == [
        {"number": 1, "open": True, "people": ["Cy Park"]}
    ]


def test_any_crew_can_be_sent_when_there_is_no_rit(user):
    user.enter("E1 to div 1", "mayday Park")
    user.press("Send RIT", "Send E2")
    assert user.where("E2") == "Division 1"


def test_rit_can_be_sent_with_no_name_and_a_second_after_it(working):
    working.enter("crew E3: 3", "arrive E3")
    working.press("MAYDAY", "Send RIT E2", "Division 2")
    working.tap("Park")
    working.press("Redirect E2", "Make E3 the", "Send RIT E3")
    assert [working.where("E2"), working.where("E3")] == ["Division 1", "Division 1"]


def test_a_member_presumed_inside_goes_back_to_the_lane_until_seen_outside(working):
    working.drag("E1", "Rehab")
    working.tap("E1")
    working.press("FF Cy Park", "Report missing")
    assert working.where("Park") == "Division 1"
    assert "presumed in Division 1" in working.reads()
    working.press("MISSING", "Cy Park was seen outside")
    assert working.where("Park") == "Rehab"
    assert working.board["counts"]["missing"] == 1


@pytest.mark.parametrize("cover", ["band", "message"])
def test_what_covers_something_takes_its_taps(working, cover):
    working.enter("hold Dunn", "E2 to div a", "L1 to medical group", "par")
    if cover == "band":
        point = working.spot("Two out")
        working.enter("mayday Park")
    else:
        point = working.point("L1")
        working.session.say("A long message. " * 12)
    said = working.said
    working.tap(point)
    assert working.said == said
    assert working.dock == ("MaydayPage" if cover == "band" else "AtRestPage")


@pytest.mark.parametrize("label", ["MAYDAY", "EVACUATE"])
def test_enter_never_presses_mayday_or_evacuate_but_space_does(working, label):
    (button,) = (
        each for each in working.window.header.buttons_in_order() if each.label == label
    )
    said = working.said
    button.setFocus()
    working.key("Return", "Enter")
    assert working.said == said
    working.key("Space")
    assert working.said != said


def test_an_accidental_press_is_withdrawn_in_one_tap(working):
    working.press("MAYDAY", "Withdraw")
    assert working.board["maydays"] == []
    assert working.board["par"]["open"] is False
    assert working.said == "Mayday 1 withdrawn"


def test_a_slip_in_a_typed_name_does_not_hold_up_a_mayday(working):
    working.enter("mayday Smith")
    assert working.board["maydays"][0]["people"] == []
    assert "Joe Smith" in working.said


def test_in_evacuation_each_crew_keeps_its_button_and_is_counted_after_it_reports_out(
    working,
):
    working.press("EVACUATE")
    first, second = working.spot("E1 reports out"), working.spot("L1 reports out")
    working.tap(first)
    assert working.spot("E1 gives PAR 4") == first
    assert any(words.startswith("out?") for words in working.drawn("E1"))
    working.tap(first)
    assert working.spot("L1 reports out") == second
    assert any(words.startswith("OUT") for words in working.drawn("E1"))
    for target in (second, second, "E2", "BC1"):
        working.tap(target)
    assert working.board["evacuation"]["open"] is False
    assert working.dock == "AtRestPage"


def test_an_alert_leads_to_its_fix_and_never_takes_the_keyboard(user):
    user.enter("E1 to div 1")
    user.type("note still typ")
    user.wait(900)
    assert [item.text[:9] for item in user.window.alert_row.items] == [
        "Two out: ",
        "E1 has be",
        "Progress ",
        "Silence",
    ]
    user.press("Two out", "Stand E2 by")
    user.type("ing\n")
    assert user.said == "Note: still typing"
    assert "Two out:" not in user.reads()


def test_a_move_offers_the_crews_own_par_and_the_same_cylinder_and_then_stops_offering(
    working,
):
    working.drag("E1", "Rehab")
    working.press("E1 gives PAR 4")
    working.wait(300)
    working.drag("E1", "Division 1")
    working.press("Keep the same cylinder")
    assert "air 1:00" in working.drawn("E1")
    working.drag("E1", "RIT")
    working.wait(121)
    assert "gives PAR" not in working.reads()


def test_each_alarm_sounds_until_silenced_and_the_laptop_is_kept_awake(working, played):
    working.wait(840)
    assert played[-1] == "air"
    working.key("F1")
    working.wait(1)
    working.press("Silence")
    heard = len(played)
    working.wait(20)
    assert played[-1] == "mayday"
    assert len(played) == heard
    assert "awake" in played
    working.press("Menu", "Test: PAR due")
    assert played[-1] == "par"


def test_the_practice_fire_can_be_worked_through_and_touches_no_real_data(launch, home):
    user = launch(demo=True)
    assert "PRACTICE: Alder Command" in user.reads()
    user.drag("E7", "Division 2")
    user.drag(user.marker(1), "Division A")
    user.drag(user.marker(1), "M1")
    user.relieve("E6", "E4")
    user.press("PAR in")
    while asked := [
        tile
        for tile in user.window.canvas.tiles
        if tile.shape == Shape.FILL and tile.tone == "asked"
    ]:
        user.tap(asked[0])
    user.press("MAYDAY")
    user.tap("Kemp")
    user.press("Send RIT", "Report found", "Bring out", "Clear Mayday")
    user.tap(user.heading("Rehab"))
    user.enter("vitals Kemp hr 99")
    user.press("Close", "Print")
    user.finish_job()
    assert user.board["maydays"] == [
        {"number": 1, "open": False, "people": ["Ben Kemp"]}
    ]
    assert "Page 1 of" in user.reads()
    assert home.exists() is False


def test_one_found_inside_during_an_evacuation_is_asked_again_outside(working):
    working.enter("mayday Park", "evacuate", "found Park", "Park to rehab")
    card = Target(Part.HEAD, working.session.lookup().subject("Park"))
    assert "PAR 1?" in working.drawn(card)
    working.tap(card)
    assert "PAR 1 OK" in working.drawn(card)


def test_a_silent_crew_is_marked_and_no_single_tap_answers_for_it(working):
    working.enter("par", "par E1 no answer")
    assert Part.TOTAL not in {tile.target.part for tile in working.window.canvas.tiles}
    working.enter("par E1 no answer", "par E1 no answer")
    working.tap("E1")
    assert "SILENT" in working.drawn("E1")
    assert "Cy Park" in working.board["par"]["unconfirmed"]
    working.press("4")
    assert "PAR 4 OK" in working.drawn("E1")


def test_a_second_try_at_a_wrong_count_says_what_to_do_and_marks_who_is_left(working):
    working.enter("par E1 3")
    working.tap("E1")
    working.press("4")
    assert "confirm each member by name" in working.reads()
    assert working.dock == "PickedPage"
    working.enter("par Park ok")
    assert "PAR?" not in working.drawn("Park")
    assert "PAR?" in working.drawn("Iqbal")


def test_nothing_reads_as_safe_in_an_evacuation_until_it_is_out_and_counted(working):
    working.enter("evacuate", "par E1 4")
    assert "4 STILL IN" in working.drawn("E1")
    working.press("E1 reports out", "L1 reports out")
    assert "8 out?" in working.drawn(working.heading("Division 1"))


def test_an_evacuation_that_ends_by_itself_says_so(working):
    working.enter("evacuate", "E1 out", "L1 out", "par E1 4", "par L1 4", "par E2 4")
    assert "has ended" not in working.reads()
    working.tap("BC1")
    assert "The evacuation has ended" in working.reads()


def test_a_member_is_kept_inside_before_the_crew_comes_out_and_then_rejoins(user):
    user.enter("E1 to div 1: fire attack")
    user.wait(60)
    user.tap("Park")
    user.press("FF Cy Park", "Keep inside")
    user.drag("E1", "Rehab")
    user.wait(10)
    (inside,) = (each for each in user.board["people"] if each["in_hazard"])
    assert inside["name"] == "Cy Park"
    assert inside["air_seconds"] == 70
    user.tap("Park")
    user.press("Rejoin")
    assert user.where("Park") == "Rehab"


def test_a_unit_with_a_long_name_is_never_cut_and_its_low_air_has_a_word(user):
    user.enter("dispatch Engine 11", "arrive Engine 12 with 3", "Engine 12 to div 1")
    assert "E11" in user.drawn("Engine 11")
    user.tap("Engine 12")
    user.press("Log low air")
    assert "!0m00" in user.drawn("Engine 12")
    assert "low air, 1500 psi or less" in user.reads()
    user.enter("par")
    assert any("OVER" in words or "!" in words for words in user.drawn("Engine 12"))


def test_one_click_on_mayday_calls_one_even_with_a_menu_open(user):
    # The button must be on the screen, which is narrower here than the window.
    user.window.move(-600, 0)
    menu = user.window.footer.entry.createStandardContextMenu()
    menu.popup(user.window.mapToGlobal(user.window.rect().center()))
    user.rest()
    user.press("MAYDAY")
    assert len(user.board["maydays"]) == 1
    assert not menu.isVisible()
