"""Roundabout ways in which a board could come to say that someone is safe."""

import pytest

from tests.fireground import ALL_ANSWER, Fire

OTHERS = ("par E2 4", "par L1 4", "par BC1 1")


def test_a_rejoined_crews_name_never_means_the_other_half():
    fire = (
        Fire("L1 to div 2", "split L1 as L1B: Cole, Hart")
        .wait(5)("L1B to L1")
        .wait(1)
        .refuses("L1B to rehab", "no longer")
    )
    assert fire("14:03 mayday L1B").board["maydays"][0]["people"] == [
        "Yul Cole",
        "Quinn Hart",
    ]


def test_a_late_rejoin_does_not_let_the_split_crews_later_move_take_the_company_out():
    fire = Fire("L1 to div 2", "split L1 as L1B: Cole, Hart").wait(5)(
        "L1B to rehab", "14:03 L1B to L1"
    )
    assert fire.counts[1] == 4


@pytest.mark.parametrize("line", ["release Park", "remove Park"])
def test_a_caller_taken_off_the_board_was_not_found(line):
    Fire("E1 to div 1", "mayday Park", f"{line} override: x").needs_reason(
        "mayday 1 clear", "without being found"
    )


def test_a_par_that_lost_people_is_not_complete():
    Fire("E1 to div 1", "mayday", *OTHERS, "release E1 override: x").needs_reason(
        "mayday 1 clear"
    )
    fire = Fire("E1 to div 1", "evacuate", *OTHERS, "release E1 override: x")
    assert "evacuation" in fire.codes
    assert fire.said == "E1 released; PAR closed, 4 taken off unconfirmed"


def test_naming_one_rider_leaves_the_rest_of_the_crew_unknown():
    fire = Fire("arrive E7", "E7 to div 1", "add Al Soto to E7", "par", "par Soto ok")
    assert fire.unconfirmed[0] == "E7"
    assert "crew_unknown" in fire.codes
    assert "crew_unknown" not in fire("par E7 1").codes


def test_merging_an_unknown_crew_gives_everyone_its_clock_and_its_mayday():
    fire = Fire("crew E7: 4", "arrive E7, E8", "E8 to div 1").wait(9)(
        "mayday E8", "merge E8 into E7 override: one rig"
    )
    assert [
        (each["air_seconds"], each["missing"])
        for each in fire.board["people"]
        if each["unit"] == "E7"
    ] == [(540, True)] * 4


def test_a_rider_added_to_a_crew_in_a_mayday_is_in_it():
    ruiz = Fire("E1 to div 1").wait(5)("mayday E1", "add Dee Ruiz to E1").person("Ruiz")
    assert ruiz["missing"] is True
    assert ruiz["air_seconds"] == 300


def test_a_divisions_second_try_at_its_total_confirms_nobody():
    assert (
        len(Fire("E1 to div 1", "par", "par div 1 3", "par div 1 4").unconfirmed) == 13
    )


def test_a_count_is_checked_again_when_a_late_entry_changes_the_passport():
    fire = Fire("E1 to div 1").wait(5)("par", "par E1 4", "14:02 Park to div 2")
    assert len(fire.unconfirmed) == 13
    assert "par_mismatch" in fire.codes


@pytest.mark.parametrize("ending", ["release E1", "terminate"])
@pytest.mark.parametrize("correction", ["strike 9", "14:05:30 E1 to div 2"])
def test_a_correction_cannot_release_a_crew_from_the_hazard_zone(ending, correction):
    Fire("E1 to div 1").wait(5)("E1 to staging").wait(1)(ending).wait(5).needs_reason(
        correction, "unaccounted"
    )


def test_a_board_with_people_on_it_is_never_terminated():
    fire = Fire().wait(5)("E1 to div 1", "14:02 terminate override: x")
    assert fire.board["incident"]["terminated"] is False
    assert fire.counts[1] == 4
    Fire().wait(5)("terminate").needs_reason("14:03 mayday")
    assert not Fire("missing Park", "terminate override: x", "found Park").board[
        "incident"
    ]["terminated"]


def test_switching_the_hazard_off_is_not_reporting_out_of_an_evacuation():
    fire = Fire("E1 to div 1", "evacuate", "div 1 hazard off", *ALL_ANSWER)
    assert len(fire.board["evacuation"]["inside"]) == 4


@pytest.mark.parametrize(
    "line", ["mayday Park", "benchmark working fire", "E1 to div 2"]
)
def test_off_air_does_not_outlive_a_change_for_the_worse(line):
    assert (
        Fire("E1 to div 1", "E1 off air", line).wait(2).person("Lund")["air_seconds"]
        == 120
    )


def test_a_pulse_hold_outlasts_leaving_rehab_and_coming_back():
    fire = (
        Fire("E1 to rehab", "vitals Park hr 130")
        .wait(21)("Park to div a override: x")
        .wait(1)("Park to rehab")
    )
    assert fire.person("Park")["rehab_hold"]


def test_a_merge_leaves_a_held_member_in_rehab():
    assert (
        Fire(
            "E1 to rehab", "vitals Park co 30", "E2 to div 1", "merge E1 into E2"
        ).person("Park")["location"]
        == "Rehab"
    )


def test_correcting_a_time_finds_nobody_and_frees_no_mayday():
    fire = Fire("missing Park").wait(1)("found Park").wait(1)("missing Park").wait(1)
    fire.needs_reason("correct 9 to 14:03").needs_reason("strike 10")
    Fire("mayday Park").wait(5)("correct 8 to 14:05").needs_reason("mayday 1 withdraw")


def test_same_cylinder_keeps_its_pressure_and_is_refused_after_a_change():
    fire = (
        Fire("E1 to div 1")
        .wait(5)("pressure E1 1200", "E1 to rehab", "bottle Park")
        .refuses("same cylinder Park")
    )
    assert "air_over" in fire("same cylinder E1", "E1 to div 1").codes


def test_someone_released_can_be_reported_missing():
    fire = Fire("E1 to div a", "release E1", "missing Park")
    assert fire.person("Park")["location"] == "Division A"
    assert fire.counts == (10, 0, 0, 1)


def test_swapping_the_name_on_a_tag_at_risk_needs_a_reason():
    Fire("E1 to div 1").needs_reason("name Park: Dee Ruiz")


def test_what_people_say_about_a_mayday_never_starts_a_second():
    fire = Fire("mayday, mayday, mayday!", "mayday: Park")
    for line in (
        "mayday clear",
        "mayday cancel",
        "mayday 1",
        "mayday 1 found",
        "mayday 9 clear",
    ):
        fire.refuses(line)
    assert len(fire.board["maydays"]) == 2


@pytest.mark.parametrize(
    "line",
    [
        "arrive Park",
        "arrive E1 4",
        "crew E7: Al Soto + 3",
        "crew E7: four",
    ],
)
def test_a_slip_makes_no_phantom_unit_or_person(line):
    Fire().refuses(line)


@pytest.mark.parametrize(
    ("line", "names"),
    [
        ("arrive E5 on scene", ["E5"]),
        ("arrive Engine 5 Engine 6", ["Engine 5", "Engine 6"]),
    ],
)
def test_extra_words_do_not_become_part_of_a_unit_s_name(line, names):
    assert [unit["name"] for unit in Fire(line, crews=False).board["units"]] == names


def test_head_counts_cover_split_parts_and_those_who_come_back():
    assert (
        Fire("crew E7: 4", "arrive E7", "split E7: E7 #3, E7 #4", "crew E7: 4").counts[
            0
        ]
        == 17
    )
    assert (
        Fire("release Lund", "crew E1: Reyes, Lund, Park, Iqbal").unit("E1")["count"]
        == 4
    )
    assert Fire("Lund to div a", "terminate", "reopen", "arrive E1").counts[0] == 4


def test_being_marked_out_does_not_account_for_the_hazard_zone():
    fire = (
        Fire("L1 to div 2", "L1 out", "par L1 4", "E1 to div 1")
        .wait(1)("evacuate")
        .wait(1)("E1 out")
    )
    assert not fire.board["par"]["hazard_zone_accounted_for"]
    assert fire("par E1 4").board["par"]["hazard_zone_accounted_for"]


def test_a_correction_says_whom_it_brings_out():
    fire = Fire().wait(5)("E1 to rit").wait(1)("E1 to div 1")
    assert (
        "no longer shown in the hazard zone: Ana Reyes"
        in fire("correct 9 to 14:02").said
    )


def test_a_crew_sent_to_one_that_is_marked_in_is_inside_too():
    assert Fire("E2 to div a", "E2 in", "E1 to E2").counts[1] == 8
