"""TAG-8 and TAG-9."""

import pytest

from parboard.domain.alerting.table import remedies
from parboard.domain.model.names import holder_name
from tests.fireground import Fire

RELIEF = "relief crew E1: FF Kim Kerr, Lt Jo Judd"


def on_scene(fire, unit):
    return [
        each["name"].split()[-1]
        for each in fire.board["people"]
        if each["unit"] == unit
    ]


def test_the_rig_and_on_deck_are_outside_and_a_crew_on_deck_stands_by():
    fire = Fire("Lund to rig", "E1 to div 2")
    assert fire.where("Lund") == ("At the rig", False, 0)
    assert "two_out" in fire.codes
    assert "two_out" not in fire("E2 to on deck").codes
    assert fire.where("Ames") == ("On Deck", False, 0)
    assert fire.person("Ames")["standby"] is True
    assert "rehab_due" not in {
        alert["code"] for alert in Fire("E2 to on deck").wait(60).board["alerts"]
    }
    assert "two_out" in fire("E2 to staging").codes


@pytest.mark.parametrize("line", ["E1 to div 2", "E1 in"])
def test_the_setting_leaves_the_driver_on_the_first_move_inside_and_says_so(line):
    fire = Fire(line, driver_stays_kinds=("Engine",))
    assert "Bo Lund stays at the rig" in fire.said
    assert fire.journal.entries[-1].warns
    assert fire.where("Lund") == ("At the rig", False, 0)
    assert fire.counts[1] == 3
    assert not any(stint.inside for stint in fire.tag("Lund").trail)
    assert fire("undo").where("Lund")[0] == "Staging"


@pytest.mark.parametrize(
    "lines",
    [
        ["E1 to div 2", "E1 to div a", "Lund to E1", "E1 to div 1"],
        ["Lund to rig", "Lund to E1", "E1 to div 1"],
        ["E1 to rit", "E1 to div 1"],
    ],
)
def test_a_driver_who_has_rejoined_or_is_in_rit_goes_in(lines):
    assert Fire(*lines, driver_stays_kinds=("Engine",)).person("Lund")["in_hazard"]


def test_without_the_setting_for_that_kind_the_driver_goes_in():
    assert Fire("E1 to div 2", driver_stays_kinds=("Ladder",)).person("Lund")[
        "in_hazard"
    ]


def test_a_relief_takes_the_place_and_task_and_the_relieved_crew_stays_inside():
    fire = Fire("E1 to div 2: fire attack").wait(10)("E2 relieves E1").wait(2)
    assert fire.unit("E2")["location"] == "Division 2"
    assert fire.unit("E2")["task"] == "fire attack"
    assert fire.where("Reyes") == ("Division 2", True, 12)
    assert fire.where("Ames") == ("Division 2", True, 2)
    assert fire("E1 out").unit("E1")["relieved_by"] == "E2"
    assert fire("E1 to rehab").unit("E1")["relieved_by"] is None


def test_one_undo_takes_a_relief_back():
    fire = Fire("E1 to div 2: fire attack", "E2 relieves E1", "undo")
    assert fire.unit("E2")["location"] == "Staging"
    assert fire.unit("E1")["relieved_by"] is None


def test_a_crew_that_has_left_for_rehab_is_relieved_where_it_worked():
    fire = Fire("E1 to div 2: fire attack", "E1 to rehab", "E2 relieves E1")
    assert fire.unit("E2")["location"] == "Division 2"
    assert fire.unit("E2")["task"] == "fire attack"


def test_a_relief_follows_a_crew_marked_inside_and_a_group_s_crew_to_its_floor():
    assert Fire("E1 to div a", "E1 in", "E2 relieves E1").unit("E2")["in_hazard"]
    assert (
        Fire("L1 to vent group", "L1 working in div 2", "E2 relieves L1")
        .tag("Ames")
        .area
        == "Division 2"
    )


def test_a_relief_that_cannot_be_is_refused():
    Fire().refuses("E2 relieves E1", "no assignment").refuses(
        "E1 relieves E1", "relief crew E1"
    )


def test_an_air_alert_offers_the_crew_on_deck():
    fire = Fire("E1 to div 2", "E2 to on deck").wait(13)
    assert remedies(fire.state, fire.alert("air_low"))[-2].label == "Relieve with E2"


def test_a_fresh_crew_starts_a_new_tour_with_its_own_clocks():
    fire = Fire("E1 to div 2").wait(10)("E1 to water supply: hydrant").wait(50)(RELIEF)
    assert on_scene(fire, "E1") == ["Judd", "Kerr"]
    assert fire.where("Judd") == ("Water Supply", False, 0)
    assert fire.unit("E1")["tour"] == 2
    assert fire.unit("E1")["count"] == 2
    assert fire.unit("E1")["task"] == "hydrant"
    assert "off duty: Ana Reyes, Bo Lund, Cy Park, Nia Iqbal" in fire.said
    assert on_scene(fire("undo"), "E1") == ["Reyes", "Lund", "Park", "Iqbal"]


@pytest.mark.parametrize("lines", [["E1 to rehab"], ["E1 to div 2", "E1 out"]])
def test_a_fresh_crew_starts_neither_inside_nor_in_rehab(lines):
    assert Fire(*lines, RELIEF).where("Judd") == ("Staging", False, 0)


def test_a_relief_crew_never_wipes_out_one_that_is_inside():
    fire = Fire("E1 to div 2").wait(5).needs_reason(RELIEF, "in the hazard zone")
    fire(f"{RELIEF} override: shift change").wait(1)
    assert fire.where("Reyes") == ("Division 2", True, 6)
    assert fire.where("Judd") == ("Staging", False, 0)
    assert "Reyes" in fire("mayday E1").said
    assert fire("undo", "E1 old to rehab", "release E1 old").counts[:2] == (11, 0)


def test_no_correction_lets_a_relief_crew_wipe_out_one_that_is_inside():
    fire = Fire("E1 to div 2").wait(5)("E1 to div a").wait(1)(RELIEF)
    assert fire(f"strike {fire.number_of('to Division A')}").where("Reyes") == (
        "Division 2",
        True,
        6,
    )
    late = Fire().wait(5)(RELIEF)("14:02 E1 to div 2")
    assert late.where("Park") == ("Division 2", True, 3)


def test_an_unknown_crew_inside_is_entered_before_it_is_relieved():
    Fire("arrive E7", "E7 to div 2").refuses(
        "relief crew E7: 3", "crew of E7 is unknown"
    )
    assert Fire("arrive E7", "relief crew E7: 3").unit("E7")["count"] == 3


def test_those_who_stand_apart_or_are_held_stay_and_are_named():
    fire = Fire("Lund to rig", "E1 to rehab", "vitals Park bp 180/110", RELIEF)
    assert "still on scene: Bo Lund at the rig, Cy Park in Rehab" in fire.said
    assert on_scene(fire, "E1") == ["Judd", "Kerr", "Lund", "Park"]
    assert fire.unit("E1")["count"] == 2


def test_someone_who_stays_on_keeps_their_tag_and_clocks():
    fire = Fire("E1 to div 2").wait(5)(
        "E1 to div a", "relief crew E1: Lt Jo Judd, FF Cy Park"
    )
    assert on_scene(fire, "E1") == ["Judd", "Park"]
    assert fire.where("Park") == ("Division A", False, 5)


def test_a_fresh_crew_is_asked_in_an_open_par():
    fire = Fire("par").needs_reason(RELIEF, "unconfirmed")("par E1 4", RELIEF)
    assert {"Jo Judd", "Kim Kerr"} <= set(fire.unconfirmed)


@pytest.mark.parametrize("holder", ["BC1", "Okafor"])
def test_the_leader_s_command_and_positions_are_transferred_at_that_time(holder):
    fire = Fire("command E1", f"command {holder}", f"position safety: {holder}").wait(
        60
    )
    fire("relief crew BC1: Chief Sam Rowe")
    assert (
        "Command transferred from Rae Okafor (BC1) to Sam Rowe (BC1), relief"
        in fire.said
    )
    state = fire.state
    tenures = [
        (holder_name(state, each.holder), each.at) for each in state.commanders[-2:]
    ]
    assert tenures == [
        ("Rae Okafor (BC1)", fire.now - 3600),
        ("Sam Rowe (BC1)", fire.now),
    ]
    assert holder_name(state, state.positions["Safety"]) == "Sam Rowe (BC1)"
    assert "no_command" not in fire.codes


def test_a_supervisor_who_is_still_inside_keeps_the_division():
    fire = Fire(
        "E1 to div 2", "supervisor div 2: E1", f"{RELIEF} override: shift change"
    )
    assert (
        holder_name(fire.state, fire.state.places["Division 2"].supervisor)
        == "Ana Reyes (E1 old)"
    )


def test_a_released_unit_that_comes_back_starts_a_new_tour():
    fire = Fire().wait(10)("release E2").wait(10)("arrive E2")
    assert fire.said == "E2 (4) back on scene, tour 2"
    assert fire.unit("E2")["tour"] == 2
    (unit,) = (each for each in fire.state.passports() if each.name == "E2")
    assert unit.tours == ((fire.now - 1200, fire.now - 600), (fire.now, None))


@pytest.mark.parametrize("place", ["rig", "on deck"])
def test_a_crew_that_has_come_out_to_wait_is_relieved_where_it_worked(place):
    assert (
        Fire("E1 to div 2", f"E1 to {place}", "E2 relieves E1").unit("E2")["location"]
        == "Division 2"
    )


def test_relieving_the_commander_says_that_command_has_not_passed():
    assert "BC1 still has command" in Fire("E2 relieves BC1").said


def test_a_surname_that_keeps_an_old_tag_is_said():
    assert "staying on: Cy Park" in Fire("relief crew E1: Lt Jo Judd, FF Park").said


def test_a_crew_uncounted_since_an_evacuation_is_not_relieved_without_a_reason():
    Fire("L1 to roof", "evacuate roof", "E1 to roof", "E1 to rehab").needs_reason(
        RELIEF, "not counted"
    )
