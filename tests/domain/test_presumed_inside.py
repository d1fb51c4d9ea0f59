"""PAR-5: a move is a plan, so whoever is missing and was never confirmed outside is
shown inside.
"""

import pytest

from parboard.domain.accountability.entry_points import passages
from parboard.domain.safety.rescue import last_known_place
from tests.fireground import START, Larch

WAYS_OUT = [
    "E1 to rehab",
    "E1 to div a",
    "E1 to staging",
    "E1 out",
    "Park out",
    "Park to rehab",
    "Park to E2",
    "E1 to E2",
    "div 2 hazard off",
    "div 2 hazard off · E1 to div a · close div 2",
    "E1 to div a · bottle E1",
    "E1 to div a · bottle Park",
    "E1 to rehab · E1 to staging",
    "E1 to rehab · fluids E1 8",
    "E1 to rehab: staff",
    "E1 to div a · release E1",
    "E1 to div a · par E1 2",
    "E1 to div a · par E1 3 · undo",
    "E1 to div a · par Reyes ok · par Iqbal ok",
    "E1 to div a · Park to E2 · link up Park",
    "E1 to div a · split E1 as E1B: Park, Iqbal",
    "split E1 as E1B: Park, Iqbal · E1 to div a · E1B to E1",
    "par E1 3 · E1 to rehab",
    "vitals Park hr 90 · E1 to rehab",
    "E1 to div a · crew 1A: 3 · merge 1A into E1",
    "E1 to div a · crew 1A: 3 · merge E1 into 1A",
    "bottle E1",
    "bottle E1 · E1 to div a",
]
WAYS_TO_BE_LOST = ["missing Park", "mayday Park", "mayday · mayday 1 is Park"]
CONFIRMATIONS = [
    "par E1 3",
    "par Park ok",
    "found Park",
    "vitals Park hr 90",
    "par rehab 3",
]


def test_a_member_missing_after_the_crew_was_dragged_to_rehab_is_inside_and_listed():
    fire = Larch("14:12 E1 to rehab · 14:14 par E1 missing Park")
    assert "presumed in Division 2, on air 12:00" in fire.said
    board = fire.then("14:15 evacuate").board
    assert fire.where("Park") == ("Division 2", True, 13)
    assert board["evacuation"]["inside"] == ["Cy Park"]
    assert board["par"]["hazard_zone_accounted_for"] is False
    assert fire.counts == (7, 1, 2, 1)
    assert fire.person("Park")["rehab"] is None
    assert fire.person("Park")["cylinders"] == 1
    assert fire.levels["missing"] == 3
    assert fire.levels["evacuation"] == 3
    assert fire.tag("Park").visits == ()
    assert fire.wait(2).levels["air_over"] == 2


@pytest.mark.parametrize("lost", WAYS_TO_BE_LOST)
@pytest.mark.parametrize("out", WAYS_OUT)
def test_no_way_of_moving_a_tag_out_is_evidence(out, lost):
    fire = Larch(f"14:12 {out} · 14:14 {lost} · 14:15")
    assert fire.where("Park") == ("Division 2", True, 13)
    assert not fire.state.places["Division 2"].closed


@pytest.mark.parametrize("lost", WAYS_TO_BE_LOST)
@pytest.mark.parametrize("confirmation", CONFIRMATIONS)
def test_a_count_a_name_or_vitals_outside_is_evidence(confirmation, lost):
    fire = Larch(f"14:12 E1 to rehab · 14:13 {confirmation} · 14:14 {lost}")
    assert fire.where("Park") == ("Rehab", False, 10)
    assert fire.person("Park")["missing"] is True
    assert fire.person("Park")["confirmed_in"] == "Rehab"
    assert fire.person("Park")["confirmed_seconds_ago"] == 60


@pytest.mark.parametrize(
    "script",
    [
        "14:14 missing Park · 14:12 E1 to rehab",
        "14:12 E1 to rehab · 14:15 par E1 3 · 14:14 missing Park",
        "14:12 E1 to rehab · 14:13 par E1 3 · 14:14 missing Park · strike 9",
        "14:12 E1 to rehab · 14:13 par E1 3 · 14:14 missing Park · correct 9 to 14:11",
        "14:12 E1 to rehab · 14:14 missing Park · seen outside Park · undo",
        "14:12 E1 to rehab · 14:14 missing Park · vitals Park hr 90",
        "14:12 E1 to div a · terminate · 14:14 mayday Park",
    ],
)
def test_late_entries_and_corrections_are_judged_in_order_of_time(script):
    assert Larch(f"{script} · 14:15").where("Park") == ("Division 2", True, 13)


def test_a_crew_that_went_back_in_uncounted_keeps_the_clock_of_its_first_entry():
    script = "14:10 E1 to div a · bottle E1 · 14:12 E1 to div 1 · {}14:14 missing Park"
    assert Larch(script.format("")).where("Park") == ("Division 1", True, 12)
    assert Larch(script.format("14:13 E1 to div a · ")).where("Park") == (
        "Division 1",
        True,
        12,
    )
    assert Larch(script.format("par E1 3 · ")).where("Park") == ("Division 1", True, 2)


def test_a_confirmed_cylinder_change_inside_settles_the_clock_but_not_a_move_out():
    assert (
        Larch("14:10 bottle E1 · bottle E1 confirmed · 14:14 missing Park").where(
            "Park"
        )[2]
        == 4
    )
    fire = Larch(
        "14:08 E1 out · 14:09 E1 in · 14:10 bottle E1 · bottle E1 confirmed · 14:14 "
        "missing Park"
    )
    assert fire.where("Park")[2] == 12


def test_the_reported_pressure_task_and_entry_point_go_back_with_the_tag():
    fire = Larch(
        "E1 to div 2 via rear door: "
        "attack · pressure E1 1400 · 14:05 E1 to rehab · missing Park"
    )
    park = fire.tag("Park")
    assert park.pressure == 1400
    assert park.task == "attack"
    assert park.gate == "rear door"
    assert "1400 psi" in fire.alert("air_over").text


@pytest.mark.parametrize(
    "then", ["missing Park", "E1 to rehab · missing Park", "missing Park · E1 to rehab"]
)
def test_a_groups_member_is_last_known_where_the_group_was_working(then):
    fire = Larch(f"E1 to search group · E1 working in div 3 · {then}")
    assert (
        last_known_place(fire.state, fire.tag("Park")) == "Search Group, in Division 3"
    )


def test_a_whole_crew_takes_its_passport_back_and_comes_out_with_it():
    fire = Larch("14:12 E1 to rehab · 14:14 mayday E1")
    assert fire.counts == (7, 3, 0, 3)
    assert fire.unit("E1")["location"] == "Division 2"
    assert fire("found Reyes, Park, Iqbal", "E1 to rehab", "mayday 1 clear").counts == (
        7,
        0,
        3,
        0,
    )


@pytest.mark.parametrize(
    "script",
    [
        "arrive E7 · E7 to div 2 · 14:12 E7 to rehab · crew E7: Al Soto, Bo Lund",
        "crew E7: 2 · E7 to div 2 · 14:12 E7 to rehab · name E7 #1: Al Soto",
        "14:12 E1 to rehab · add Al Soto to E1",
    ],
)
def test_someone_named_after_the_crew_came_out_was_inside_with_it(script):
    assert Larch(f"{script} · 14:14 missing Soto").where("Soto") == (
        "Division 2",
        True,
        12,
    )


def test_someone_who_was_never_inside_stays_where_they_were():
    fire = Larch("14:14 missing Dunn").refuses("seen outside Dunn", "last known place")
    assert fire.refuses("seen outside Rios", "not missing").where("Dunn") == (
        "Staging",
        False,
        0,
    )


def test_seen_outside_ends_the_presumption_and_finds_nobody():
    fire = Larch("14:12 E1 to rehab · 14:14 missing Park")
    assert fire.person("Park")["presumed_inside"]
    fire.then("14:15 seen outside Park")
    assert fire.where("Park") == ("Rehab", False, 10)
    assert fire.levels["missing"] == 3
    assert fire.tag("Park").visits == fire.tag("Reyes").visits
    assert fire.person("Park")["presumed_inside"] is False
    assert fire("found Park").unit("E1")["count"] == 3


def test_found_where_presumed_is_still_inside_and_on_air():
    fire = Larch(
        "14:12 E1 to rehab · 14:14 missing Park · 14:16 found Park · E1 to staging"
    )
    assert fire.where("Park") == ("Division 2", True, 14)


def test_the_record_has_one_unbroken_time_inside_until_they_are_seen_outside():
    fire = Larch("14:12 E1 to div a · 14:14 missing Park")
    assert [
        (each.entered - START, each.left) for each in passages(fire.tag("Park"))
    ] == [(120, None)]
    fire.then("14:15 seen outside Park")
    assert [
        (each.entered - START, each.left - START) for each in passages(fire.tag("Park"))
    ] == [(120, 720)]


@pytest.mark.parametrize(
    "script",
    [
        "14:05 E1 out · 14:06 E1 in · 14:07 pressure Park 900 · 14:08 mayday Park",
        (
            "pressure Park 4000 · 14:05 bottle E1 · 14:07 pressure Park 900 · "
            "14:08 mayday Park"
        ),
        (
            "14:05 E1 to div a · 14:06 missing Park · 14:07 pressure Park 900 · seen "
            "outside Park"
        ),
    ],
)
def test_a_low_pressure_that_was_reported_is_never_forgotten(script):
    assert Larch(script).tag("Park").pressure == 900
