"""Namesakes, empty passports and merges (TAG-7, AIR-3)."""

import pytest

from tests.fireground import Larch

TWO_NAMES = (
    "crew 41: 3 · 41 to div 1 · 14:10 41 to div a · 14:11 crew E41: "
    "{} · E41 to div 2 · 14:19"
)


@pytest.mark.parametrize(
    "line",
    [
        "crew E2: Ames, Dunn, Rios, Park",
        "add Park to E2",
        "add C. Park to E2",
        "add Cy Park to E2",
        "add PARK to E1",
        "team: Park, Al Soto",
        "site pass Park",
        "crew E7: 2 · arrive E7 · name E7 #1: Park",
        "crew E7: Park, Soto",
    ],
)
def test_a_name_that_could_be_someone_on_scene_is_queried_until_answered(line):
    fire = Larch(line)
    assert fire.levels["same_name"] == 1
    on_scene = fire.counts[0]
    assert "same_name" not in fire("two people Park").codes
    assert fire.counts[0] == on_scene
    assert "same_name" in fire("undo").codes


@pytest.mark.parametrize(
    "line",
    ["add Jo Park to E2", "add J. Park to E2", "crew E7: Smith, Smith · arrive E7"],
)
def test_a_first_name_or_one_list_tells_two_people_apart(line):
    assert (
        "same_name" not in Larch(line).refuses("same person Park", "in question").codes
    )


def test_the_same_person_stays_inside_if_either_tag_was():
    fire = Larch("14:05 add Park to E2 · same person Park")
    assert fire.counts[0] == 7
    assert fire.where("Park") == ("Division 2", True, 3)
    assert fire.person("Park")["unit"] == "E1"
    fire = Larch("14:05 add Dunn to E1 · same person Dunn override: one man")
    assert fire.counts[0] == 7
    assert fire.where("Max Dunn") == ("Division 2", True, 3)
    assert fire.person("Dunn")["unit"] == "E1"


def test_the_same_person_outside_goes_to_the_later_crew_still_unconfirmed():
    fire = Larch("14:05 E1 to div a · add Park to E2 · same person Park")
    assert fire.person("Park")["unit"] == "E2"
    assert fire.where("Park") == ("Staging", False, 3)
    assert fire.then("14:07 missing Park").where("Park") == ("Division 2", True, 5)


def test_a_namesakes_answer_does_not_find_a_missing_member():
    fire = Larch("missing Park · add Park to E2 · par E2 4 · same person Park")
    assert fire.person("Park")["missing"] is True
    assert fire.where("Park")[0] == "Division 2"


@pytest.mark.parametrize(
    "line",
    [
        "Hart to E2",
        "Hart to E1",
        "release Hart override: x",
        "remove Hart override: x",
        "transport Hart override: x",
    ],
)
def test_a_passport_that_loses_its_last_tag_goes_to_staging(line):
    fire = Larch(f"14:03 crew L1: Eng Hal Hart · L1 to div 1 · 14:04 {line}")
    assert fire.unit("L1")["location"] == "Staging"
    assert fire.unit("L1")["in_hazard"] is False
    assert "L1 has no tag left in Division 1, and goes to Staging" in fire.said
    assert fire("undo").unit("L1")["location"] == "Division 1"


def test_so_does_one_whose_tags_were_sent_away_singly_but_not_one_with_tag_beside_it():
    assert Larch("Reyes, Park, Iqbal to div a").unit("E1")["location"] == "Staging"
    assert Larch("mayday E1").unit("E1")["location"] == "Division 2"


def test_a_passport_sent_in_empty_stays_there_and_asks_for_its_crew():
    fire = Larch("crew L1: Hal Hart · arrive L1 · Hart to E2 · L1 to div 1")
    assert "L1" in fire.alert("crew_unknown").text
    assert fire("Hart to L1").where("Hart")[:2] == ("Division 1", True)


@pytest.mark.parametrize(
    "merge", ["merge 41 into E41", "merge E41 into 41 override: one rig"]
)
@pytest.mark.parametrize("crew", ["3", "4", "Al Soto, Bo Lund, Di Fox"])
def test_merging_adds_up_time_on_air(crew, merge):
    fire = Larch(f"{TWO_NAMES.format(crew)} {merge}")
    clocks = {
        each["air_seconds"] for each in fire.board["people"] if "41" in each["unit"]
    }
    assert clocks == {16 * 60}
    assert fire.levels["air_over"] == 2


def test_merging_counts_no_minute_twice():
    fire = Larch(
        "crew 41: 1 · 41 to div 1 · 14:06 crew E41: "
        "Al Soto · E41 to div 1 · 14:10 41 to div a · 14:12"
    )
    assert fire("merge 41 into E41").where("Soto")[2] == 10
    assert fire.wait(1).where("Soto")[2] == 11


def test_a_merged_member_who_is_missing_has_both_passports_time():
    script = TWO_NAMES.format("Al Soto, Bo Lund, Di Fox").replace(
        "14:11", "par 41 3 · 14:11"
    )
    assert Larch(
        f"{script} E41 to rehab · merge 41 into E41 · 14:20 missing Soto"
    ).where("Soto")[1:] == (True, 17)


@pytest.mark.parametrize(
    ("trouble", "code"),
    [
        ("par 41 2", "par_mismatch"),
        (" · ".join(["41 no answer"] * 3), "no_contact"),
        ("missing 41 #1", "missing"),
    ],
)
def test_a_merge_answers_no_open_question(trouble, code):
    assert (
        code
        in Larch(
            f"{TWO_NAMES.format(3)} {trouble} · merge 41 into E41 override: one rig"
        ).codes
    )
