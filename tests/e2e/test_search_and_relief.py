"""Searches, victims, injuries, reliefs and an evacuation of one place, by
pointer alone.
"""

import pytest

from parboard.ui.board.tiles import Landmark, Part, Target


@pytest.fixture
def fire(user):
    user.enter("arrive M1 with 2", "E1 to div 1: fire attack", "L1 to div 2")
    return user


def mark(user, place):
    (tile,) = (
        each
        for each in user.window.canvas.tiles
        if each.landmark == Landmark.BUTTON and each.target.id == place
    )
    return tile


def search(user, place):
    found = next(each for each in user.board["searches"] if each["place"] == place)
    return found["primary"], found["secondary"]


def victims(user):
    return [(each["status"], each["place"]) for each in user.board["victims"]]


def test_a_floor_s_mark_advances_its_search_with_one_tap(fire):
    seen = []
    for _ in range(4):
        fire.tap(mark(fire, "Division 2"))
        seen.append(mark(fire, "Division 2").text)
    assert seen == [
        "Primary\ntap if clear",
        "Primary\nclear",
        "Secondary\ntap if clear",
        "Secondary\nclear",
    ]
    assert search(fire, "Division 2") == ("clear", "clear")
    fire.press("Undo")
    assert mark(fire, "Division 2").text == "Secondary\ntap if clear"


def test_in_a_par_the_mark_only_opens_the_floor(fire):
    fire.enter("primary div 2 begun", "par")
    fire.tap(mark(fire, "Division 2"))
    assert search(fire, "Division 2")[0] == "begun"
    assert fire.panel == "SearchPanel"


def test_the_grid_has_every_floor_of_a_high_rise(fire):
    fire.press(
        "Search…", "Set the floors", "20", "Div 17", "E2", "Report clear", "Back"
    )
    assert fire.said == "Primary search of Division 17 clear, by E2; E2 may be inside"
    assert "Primary: 1 of 20 clear" in fire.reads()
    fire.press("Primary not begun")
    assert fire.said == "Primary search of Division 20 begun"


def test_one_press_reports_a_victim_who_is_then_dragged_out_and_to_the_ambulance(fire):
    places = fire.boxes["places"]
    fire.press("Report victim")
    assert victims(fire) == [("reported", None)]
    assert "0 of 1\nvictims out" in fire.reads()
    fire.tap("Basement")
    assert victims(fire) == [("reported", "Basement")]
    fire.drag(fire.marker(1), "L1")
    assert victims(fire) == [("reported", "Division 2")]
    fire.drag(fire.marker(1), "Division A")
    assert victims(fire) == [("out", "Division A")]
    assert "1 of 1\nvictims out" in fire.reads()
    fire.drag(fire.marker(1), "M1")
    assert fire.said == "Victim 1 handed over to M1"
    assert fire.boxes["victims"] == {}
    assert places.items() <= fire.boxes["places"].items()


@pytest.mark.parametrize("stray", ["Division A", "Rehab", "M1"])
def test_a_stray_tap_after_the_report_never_brings_the_victim_out(fire, stray):
    fire.press("Report victim")
    fire.tap(stray)
    assert victims(fire) == [("reported", None)]


def test_a_marker_that_is_tapped_goes_where_the_next_tap_is_but_not_out_in_a_par(fire):
    fire.enter("victim reported div 2", "victim reported div 1")
    fire.tap(fire.marker(1))
    fire.tap("Division A")
    assert victims(fire)[0] == ("reported", "Division 2")
    fire.press("Log it: Victim 1 out, at Division A")
    fire.enter("par")
    fire.tap(fire.marker(2))
    fire.tap("Division C")
    assert victims(fire) == [("out", "Division A"), ("reported", "Division 1")]


def test_each_step_is_in_the_dock(fire):
    fire.press(
        "Report victim",
        "Note: child",
        "Report located",
        "L1",
        "Triage red",
        "Report out",
        "Hand over",
        "M1",
    )
    fire.press("To a hospital")
    fire.fill("A hospital", "County General\n")
    (victim,) = fire.board["victims"]
    told = [
        victim[key]
        for key in ("description", "triage", "handed_over_to", "destination")
    ]
    assert told == ["child", "red", "M1", "County General"]


def test_a_victim_can_be_reported_during_a_mayday(fire):
    fire.press("MAYDAY", "Victims", "Report a victim")
    assert victims(fire) == [("reported", None)]


def test_forty_patients_have_a_marker_or_a_row_and_totals_by_colour(user):
    user.enter(
        "template mass casualty",
        *(f"patient {('red', 'green')[each % 2]} tag {each}" for each in range(39)),
    )
    user.press("39 of 39", "Add one out, yellow", "7", "7", "Save the tag")
    user.enter("victim 40 to M4: County General")
    shown = user.reads()
    assert [
        words
        for words in (
            "RED 20",
            "GREEN 19",
            "YELLOW 1",
            "V40 · YELLOW · #77\nM4 to County General",
        )
        if words not in shown
    ] == []
    assert len(user.boxes["victims"]) == 39


def test_the_replay_shows_the_victim_and_the_search_of_its_time(fire):
    fire.enter("victim reported div 2", "primary div 2 begun")
    fire.wait(120)
    fire.enter("victim 1 to M1", "primary div 2 clear")
    fire.press("Menu", "Replay")
    slider = fire.window.replay.slider
    slider.setValue(slider.maximum() - 60)
    fire.rest()
    assert fire.marker(1).text == "Victim 1 reported"
    assert mark(fire, "Division 2").text == "Primary\ntap if clear"


def test_a_relief_is_one_drag_and_offers_the_supervisor_s_role(fire):
    fire.enter("supervisor div 1: Reyes")
    fire.relieve("E2", "E1")
    assert fire.taps == 1
    assert fire.said.partition(";")[0] == "E2 relieves E1"
    assert "4 · Relieved by E2" in fire.drawn("E1")
    assert not any(tile.target.part == Part.RELIEF for tile in fire.window.canvas.tiles)
    fire.press("Make Ames supervisor")
    assert fire.said == "Kay Ames (E2) supervises Division 1"


def test_a_drop_elsewhere_on_a_passport_is_no_relief(fire):
    fire.drag("E2", "E1")
    assert fire.said == "E2 (4) to Division 1"


def test_the_dock_relieves_a_crew_and_brings_a_fresh_one(fire):
    fire.tap("E1")
    fire.press("Relieve…", "E2 (4)")
    fire.drag("E1", "Division A")
    fire.tap("E1")
    fire.press("Relieve…", "A fresh crew")
    fire.fill("Name", "Lt Jo Judd\n")
    fire.press("Put these 1 on E1")
    assert fire.where("Judd") == "Division A"
    assert "tour 2" in fire.said


def test_an_injury_is_marked_on_the_tag(fire):
    fire.tap("E1")
    fire.press(
        "FF Cy Park", "Report injury", "Report an injury", "Burn", "Treated on scene"
    )
    (injury,) = fire.session.state.injuries.values()
    assert injury.condition == "burn"
    assert injury.outcome == "treated on scene"
    assert "INJ" in fire.drawn("Park")


def test_one_place_is_evacuated_and_the_button_still_orders_everyone_out(fire):
    fire.tap(fire.heading("Division 2"))
    fire.press("Evacuate only this place")
    assert "PAR 4? STILL IN" in fire.drawn("L1")
    assert not any("PAR" in words for words in fire.drawn("E1"))
    fire.press("L1 reports out", "L1 gives PAR 4")
    assert not fire.board["evacuation"]["open"]
    fire.enter("evacuate div 1")
    fire.press("EVACUATE")
    assert fire.board["evacuation"]["open"] is True
    assert fire.board["evacuation"]["places"] == []


def test_a_crew_dropped_on_a_marker_or_a_search_mark_goes_to_that_floor(fire):
    fire.enter("victim reported basement")
    fire.drag("E2", fire.marker(1))
    fire.drag("E1", Target(Part.SEARCH, "Division 2"))
    assert fire.where("E2") == "Basement"
    assert fire.where("E1") == "Division 2"


def test_the_victims_sheet_is_printed_from_the_window(fire):
    fire.enter("victim reported div 2")
    fire.press("Print", "Choose forms", "Victims (medical)")
    fire.finish_job()
    assert "• Victims (medical)" in fire.reads()


def _words_in(user, place):
    tiles = user.window.canvas.tiles
    return [tile.text for tile in tiles if tile.target.id == place and tile.text]


def test_a_floor_counts_and_names_the_groups_crew_that_works_on_it(user):
    user.enter("E1 to search group", "E1 working in div 1")
    assert {"4 inside", "Search Group\nE1 here"} <= set(_words_in(user, "Division 1"))
    user.enter("E1 out")
    assert "no crew" in _words_in(user, "Division 1")


def test_a_groups_crew_that_goes_in_again_is_in_doubt_until_its_floor_is_tapped(user):
    user.enter("E1 to search group", "E1 working in div 1", "E1 out", "E1 in")
    assert "Search Group\nE1 may be here" in _words_in(user, "Division 1")
    user.tap("E1")
    user.press("More…", "Task…", "Division 1")
    assert "Search Group\nE1 here" in _words_in(user, "Division 1")


def test_no_floor_reads_as_empty_while_a_crew_could_be_on_any(user):
    user.enter("E1 to search group")
    assert "none known" in _words_in(user, "Division 2")
    assert "no crew" in _words_in(user, "Roof")
    user.enter("E1 working in div 1")
    assert "no crew" in _words_in(user, "Division 2")


def test_the_floors_to_work_in_keep_their_places(user):
    user.enter("E1 to search group")
    user.tap("E1")
    user.press("More…", "Task…")
    before = user.spot("Division 1"), user.spot("Division 2")
    user.press("Division 2")
    assert (user.spot("Division 1"), user.spot("Division 2")) == before


def test_an_evacuation_gives_the_floor_of_a_groups_missing_member(user):
    user.enter("E1 to search group", "E1 working in div 2", "missing Park")
    user.enter("evacuate div 1")
    assert "MISSING, Division 2" in [item.detail for item in user.window.dock.items]
