"""Putting a crew's names right never resets a clock or ends a question (AIR-3, PAR-4,
PAR-6, TAG-7, REHAB-4).
"""

import pytest

from tests.fireground import Larch

NEW_NAMES = "crew E1: Al Fox, Bo Gray, Di Hill"
HIGH_PULSE = "bp 120/80 hr 130 spo2 98 co 2"


def test_someone_typed_onto_a_new_unit_keeps_their_air():
    fire = Larch(
        "14:14 E1 to div a · par E1 3 · 14:15 out of service E1 · 14:16 crew E5: "
        "Ana Reyes, Cy Park"
    )
    fire.then("E5 to div 2 · 14:26")
    assert fire.where("Park") == ("Division 2", True, 22)
    assert "air_over" in fire.codes


def test_and_the_doubt_that_they_came_out():
    fire = Larch(
        "14:12 E1 to div a · 14:13 release E1 · 14:14 crew E5: "
        "Cy Park, Al Fox · arrive E5"
    )
    assert fire.then("14:15 missing Park").where("Park") == ("Division 2", True, 13)


def test_new_names_outside_keep_the_crews_air():
    fire = Larch(f"14:12 E1 to div a · 14:13 {NEW_NAMES} · 14:14 E1 to div 2 · 14:22")
    assert fire.where("Fox") == ("Division 2", True, 18)


@pytest.mark.parametrize(
    ("trouble", "code"),
    [
        ("par E1 no answer · par E1 no answer · par E1 no answer", "no_contact"),
        ("par E1 2", "par_mismatch"),
        ("pressure E1 1200", "air_over"),
    ],
)
def test_new_names_inside_keep_the_crews_alert(trouble, code):
    assert (
        code
        in Larch(f"14:05 {trouble} · 14:06 {NEW_NAMES} override: wrong shift").codes
    )


@pytest.mark.parametrize("allowance", ["E1 off air", "cylinder E1 60"])
def test_a_rider_entered_late_has_the_crews_cylinder_and_is_off_air_with_it(allowance):
    fire = Larch(f"14:03 {allowance} · 14:10 add FF Al Fox to E1 · 14:25")
    assert fire.where("Fox") == fire.where("Park")
    assert {"air_low", "air_over"} & fire.codes == set()


@pytest.mark.parametrize(
    "correction", ["Park to rehab", "split E1: Park", "Park to E2"]
)
def test_one_moved_off_to_match_a_short_count_must_answer_before_a_mayday_clears(
    correction,
):
    fire = Larch(
        f"14:05 mayday Dunn · par E1 2 · 14:06 found Dunn · 14:07 {correction}"
    )
    fire.needs_reason("mayday 1 clear", "not heard from since a short count")
    assert not fire("par Park ok", "mayday 1 clear").state.open_maydays


@pytest.mark.parametrize("name", ["Fox", "Hill"])
def test_in_a_merge_a_count_of_two_vouches_for_none_of_three(name):
    fire = Larch(
        "14:03 crew 41: Al Fox, Bo Gray, "
        "Di Hill · 41 to div 1 · 14:12 41 to div a · 14:13 arrive E41 with 2"
    )
    assert fire.then(f"14:14 merge E41 into 41 · 14:15 missing {name}").where(name) == (
        "Division 1",
        True,
        12,
    )


def test_a_merge_pairs_a_surname_with_the_full_name():
    fire = Larch(
        "14:03 crew 41: Fox, Gray · 41 to div 1 · 14:06 crew E41: "
        "Al Fox, Bo Gray · arrive E41"
    )
    fire.then("14:07 merge E41 into 41 override: same rig")
    assert fire.unit("41")["count"] == 2
    assert fire.where("Al Fox") == ("Division 1", True, 4)


@pytest.mark.parametrize("other_is", ["E41 to rehab", "E41 to div a"])
def test_a_merge_keeps_a_hold_for_a_high_pulse(other_is):
    fire = Larch(
        f"14:03 crew 41: 2 · 41 to rehab · 14:04 vitals 41 #1 {HIGH_PULSE} · 14:14 "
        f"crew E41: 2 · {other_is}"
    )
    assert "rehab_hold" in fire.then("14:25 merge 41 into E41 override: same rig").codes


def test_a_held_member_whose_other_tag_is_inside_is_inside():
    fire = Larch(
        "14:10 E1 to rehab · 14:11 par E1 3 · 14:12 hold Park · E2 to div 1 · 14:13 "
        "add Park to E2"
    )
    fire.then("14:14 same person Park override: same man")
    assert fire.where("Park")[:2] == ("Division 1", True)
    assert fire.levels["rehab_hold"] == 2


def test_one_person_stays_where_the_later_move_put_them():
    fire = Larch(
        "14:03 add Park to E2 · 14:04 E2 to rehab · 14:12 E1 to div a · 14:13 "
        "same person Park"
    )
    assert fire.where("Park") == ("Division A", False, 10)


def test_a_found_caller_does_not_leave_with_a_crew_that_their_name_was_typed_onto():
    fire = Larch(
        "14:05 mayday Park · 14:06 found Park · E2 to div 1 · 14:07 add Park to E2"
    )
    fire.then("14:08 same person Park override: same man · 14:09 E2 to div a")
    fire.needs_reason("mayday 1 clear", "still in the hazard zone")


RESPELT = "crew E1: Reyes, Iqbal, FF Cy Parks override: misspelt"


@pytest.mark.parametrize(
    "known",
    [
        "14:05 missing Park",
        "14:05 Park to div 1 · 14:08 E1 to div a",
        "14:10 E1 to rehab · symptom Park: chest pain",
    ],
)
def test_a_respelt_surname_keeps_all_that_is_known_of_its_owner(known):
    fire = Larch(f"{known} · 14:12")
    before = fire.person("Park")
    assert fire(RESPELT).person("Parks") == before | {
        "name": "Cy Parks",
        "tag": "C. Parks",
    }


@pytest.mark.parametrize(
    "late_name", ["add FF Al Fox to E1", "crew E1: Reyes, Park, Iqbal, Al Fox"]
)
def test_a_rider_named_while_the_crew_is_outside_has_its_time_on_air(late_name):
    fire = Larch(f"14:10 E1 to div a · 14:12 {late_name} · 14:13 E1 to div 2 · 14:22")
    assert fire.where("Fox") == ("Division 2", True, 17)


def test_a_late_name_is_in_the_crews_mayday_though_others_are_found():
    assert Larch(
        "14:05 mayday E1 · 14:06 found Reyes · 14:07 add FF Al Fox to E1"
    ).person("Fox")["missing"]


def test_a_name_added_after_the_par_must_answer_before_an_unknown_caller_is_cleared():
    fire = Larch(
        "14:05 mayday · 14:06 par E1 3 · par E2 3 · par BC1 1 · 14:07 add FF "
        "Al Fox to E1"
    )
    assert not fire.needs_reason("mayday 1 clear")(
        "par Fox ok", "mayday 1 clear"
    ).state.open_maydays


@pytest.mark.parametrize(
    "there_and_back", ["split E1: Park · E1B to E1", "Park to E2 · Park to E1"]
)
def test_putting_a_tag_back_puts_the_short_count_back(there_and_back):
    fire = Larch(f"14:06 par E1 2 · {there_and_back} · 14:07 par E1 3")
    assert "par_mismatch" in fire.codes
    assert "Cy Park" in fire.unconfirmed


def test_another_crew_of_that_size_does_not_settle_a_wrong_count():
    fire = Larch("split E1: Park · par E1B 4 · Park to E2")
    assert "par_mismatch" in fire.codes
