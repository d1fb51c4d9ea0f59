"""AIR-1 and MAYDAY-5: who is inside, wherever the passport lies."""

import pytest

from parboard.domain.department import Department, Member
from tests.domain.larch_lane import Staged

AT_A_SIDE = "14:02 E1 to div a: fire attack"
EVERY_COUNT = "par E1 3 · par E2 3 · par E3 2 · par L1 2 · par M1 2 · par BC1 1"


@pytest.mark.parametrize(
    "order",
    [
        "L1 to side charlie: primary search",
        "L1 to div b: secondary search",
        "L1 to div d: interior attack",
        "L1 to div a via front door",
        "L1 to div c · task L1: search",
    ],
)
def test_a_crew_with_an_inside_task_at_a_side_is_inside_on_air_and_evacuated(order):
    fire = Staged(f"14:02 {order} · 14:08 evacuate")
    assert fire.where("Kemp")[1:] == (True, 6)
    assert not fire.person("Kemp")["inside_query"]
    assert "Kemp" in fire.listed_by("evacuation")


@pytest.mark.parametrize("task", ["fire attack", "backup line", "overhaul"])
def test_a_crew_that_may_have_gone_in_counts_as_inside_and_is_asked_about(task):
    fire = Staged(f"14:02 E1 to div a: {task} · 14:05")
    assert fire.where("Park") == ("Division A", True, 3)
    assert fire.levels["inside_query"] == 1


@pytest.mark.parametrize(
    "script",
    ["E1 to div a: exterior attack", "strategy defensive · E1 to div a: fire attack"],
)
def test_an_attack_from_outside_raises_no_question(script):
    assert not Staged(f"14:02 {script}").is_inside("Park")


@pytest.mark.parametrize(
    ("answer", "inside", "minutes"),
    [("E1 in", True, 3), ("E1 stayed outside", False, 0)],
)
def test_one_answer_settles_the_question(answer, inside, minutes):
    fire = Staged(f"{AT_A_SIDE} · 14:05 {answer}")
    assert fire.where("Park") == ("Division A", inside, minutes)
    assert "inside_query" not in fire.codes


def test_a_crew_known_to_have_gone_in_cannot_have_stayed_outside():
    Staged(f"{AT_A_SIDE} · E1 in").refuses("E1 stayed outside", "known to have gone in")


@pytest.mark.parametrize("end", ["release E1", "terminate"])
def test_a_dumpster_fire_ends_with_no_reason(end):
    assert "never settled" in Staged(f"{AT_A_SIDE} · 14:10 {end}").said


def test_a_caller_at_a_side_must_come_out_before_the_mayday_clears():
    fire = Staged(
        f"{AT_A_SIDE} · 14:10 mayday Park · mayday 1 location: "
        "basement · 14:12 found Park"
    )
    fire.needs_reason("mayday 1 clear")


def test_a_crew_that_is_in_stays_in_from_side_to_side():
    fire = Staged(f"{AT_A_SIDE} · E1 in · 14:05 E1 to div b: fire attack · 14:06")
    assert fire.where("Park") == ("Division B", True, 4)
    assert "inside_query" not in fire.codes


def test_its_relief_goes_in():
    assert Staged(f"{AT_A_SIDE} · E1 in · 14:05 E2 relieves E1").is_inside("Dunn")


def test_a_search_takes_a_crew_back_in():
    assert Staged(
        "14:02 E1 to div 2 · 14:10 E1 out · 14:12 task E1: primary search"
    ).is_inside("Park")


@pytest.mark.parametrize(
    "report", ["primary div 2 begun by L1", "victim located div 2 by L1"]
)
def test_a_crew_that_reports_from_a_floor_is_on_it(report):
    assert Staged(f"14:02 {report}").where("Kemp")[:2] == ("Division 2", True)


def test_a_deployed_rit_is_inside_and_calls_for_another():
    fire = Staged(
        "14:02 E1 to div 2 · 14:05 mayday Park · 14:06 mayday 1 done deploy RIT"
    )
    assert fire.is_inside("Holt")
    assert "no_rit" in fire.codes


def test_switching_a_hazard_off_brings_nobody_out():
    fire = Staged(
        f"14:02 E1 to div 2 · 14:05 div 2 hazard off · 14:08 evacuate · {EVERY_COUNT}"
    )
    assert fire.listed_by("evacuation") == {"Reyes", "Lund", "Park"}


@pytest.mark.parametrize(
    ("place", "order"),
    [
        ("interior: fire attack", "div 1, div 2, basement"),
        ("div c: primary search", "div 1"),
        ("sub 1", "basement"),
        ("basement", "sub 1"),
        ("exposure b1", "exposure b"),
    ],
)
def test_an_order_for_some_places_lists_whoever_may_be_in_them(place, order):
    assert "Park" in Staged(f"14:02 E1 to {place} · 14:05 evacuate {order}").listed_by(
        "evacuation"
    )


def test_an_order_for_the_roof_leaves_the_interior_alone():
    assert (
        "evacuation" not in Staged("14:02 E1 to interior · 14:05 evacuate roof").codes
    )


def test_an_abandoned_place_stays_closed_until_command_opens_it():
    fire = Staged(
        "14:02 L1 to roof · 14:05 abandon roof · L1 to div a · par L1 2 · "
        "14:07 E2 to roof"
    )
    assert fire.levels["closed_place"] == 2
    assert "closed_place" not in fire("re-enter roof").codes


def test_only_its_own_answer_ends_a_crew_s_silence():
    silent = " · ".join(["par L1 no answer"] * 3)
    others = EVERY_COUNT.replace("par L1 2", "par div 2 2")
    fire = Staged(f"14:02 L1 to div 2 · 14:05 mayday · {silent} · {others}")
    assert "no_contact" in fire.codes
    fire.needs_reason("mayday 1 clear")
    assert "no_contact" not in fire("par L1 2").codes


@pytest.mark.parametrize("typed", ["Sam Vega", "FF Sam Vega", "Vega"])
def test_a_member_who_is_not_entry_qualified_is_marked_however_the_name_is_typed(typed):
    department = Department(members=(Member("m1", "Sam", "Vega", qualified=False),))
    fire = Staged(f"add {typed} to E1 · 14:02 E1 to basement", department=department)
    assert fire.listed_by("unqualified_inside") == {"Vega"}


@pytest.mark.parametrize(
    "post", ["command E1", "position safety: E1", "supervisor div a: E1"]
)
def test_a_post_brings_nobody_out_in_whichever_order_it_is_typed(post):
    assert Staged(f"14:02 E1 in · 14:05 {post}").is_inside("Park")
    assert Staged(f"14:05 {post} · 14:02 E1 to div 2").where("Park") == (
        "Division 2",
        True,
        3,
    )


def test_an_intention_lapses_when_a_late_entry_shows_that_the_crew_was_inside():
    assert Staged("14:05 e1 heading to rehab · 14:02 E1 to div 2").where("Park") == (
        "Division 2",
        True,
        3,
    )


@pytest.mark.parametrize(
    "hint", ["task E1: interior attack", "primary div 2 begun by E1"]
)
@pytest.mark.parametrize("earlier", ["E1 out", "E1 to rehab"])
def test_a_hint_outlasts_a_late_report_of_coming_out_before_it(hint, earlier):
    assert Staged(f"14:02 E1 to div 2 · 14:08 {hint} · 14:05 {earlier}").is_inside(
        "Park"
    )


def test_the_relief_of_a_crew_that_went_in_from_staging_goes_in():
    assert Staged(
        "14:02 E1 to div a · E1 to staging · E1 in · E2 relieves E1"
    ).is_inside("Dunn")


def test_a_merge_leaves_a_tag_inside_where_either_was():
    fire = Staged(
        "14:02 Park to div a · crew R1: "
        "Cy Park · R1 to div 2 · merge R1 into E1 override: one rig"
    )
    assert fire.is_inside("Park")


@pytest.mark.parametrize("task", ["fire attack", "primary search"])
def test_a_crew_inside_by_its_work_can_be_marked_standby_and_does_not_count(task):
    fire = Staged(f"E3 to staging · E1 to div a: {task} · standby E1")
    assert "not counted" in fire.said
    assert "two_out" in fire.codes


@pytest.mark.parametrize(
    "script",
    [
        "E1 to div c: check the basement",
        "E1 to div 2 · E1 to side c: second floor rear bedroom",
        "E1 to rehab · task E1: overhaul div 2",
        "E1 to div a · task E1: going back in",
        "E1 to div a · E1 on air",
        "E1 to side a: advance a line through the front door",
        "E1 to side c: ladder to div 2, enter the window",
        "E1 to div 2 · E1 to side c: pull ceiling",
        "E1 to rehab · task E1: overhaul",
        "E1 to div 2 · E1 out · task E1: salvage",
        "E1 to div 2 · E1 to lobby",
        "E1 to div a · pressure E1 4500 · 14:10 pressure E1 2500",
        "E1 to div 2 · split E1 as E1B: Park, Lund · E1 to rehab · merge E1B into E1",
    ],
)
def test_any_hint_of_being_in_there_counts(script):
    assert Staged(script).is_inside("Park")


@pytest.mark.parametrize(
    "script",
    [
        "E1 to div c: ladder the second floor",
        "E1 to staging: stand by for secondary search",
        "E1 to rit: prepare for search",
        "E1 to side b: secure gas at the garage meter",
        "template high-rise · E1 to div 9 · E1 to lobby",
        "E1 to div 2 · pressure E1 4500 · 14:10 E1 to div a · pressure E1 2500",
    ],
)
def test_work_from_the_ground_and_waiting_are_no_hint(script):
    assert not Staged(script).is_inside("Park")


@pytest.mark.parametrize("order", ["withdraw div 2", "evacuate"])
def test_an_order_does_not_put_a_crew_that_reported_out_back_inside(order):
    fire = Staged(
        "E1 to roof · 14:03 E1 out · Reyes to div a · 14:05 Reyes to E1 · "
        f"14:06 {order}"
    )
    assert not fire.is_inside("Park")


def test_a_member_who_joins_a_crew_outside_is_still_owed_to_the_floor_that_they_left():
    fire = Staged(
        "E2 to basement · E2 out · L1 to div 2 · 14:05 Kemp to E2 · evacuate div 2"
    )
    assert "Ben Kemp" in fire.board["par"]["unconfirmed"]


def test_a_crew_that_went_on_with_the_hazard_off_is_evacuated_once_it_is_on_again():
    fire = Staged(
        "open div 1 · div 1 hazard off · E1 to div 1 · 14:05 div 1 hazard on · evacuate"
    )
    assert "Park" in fire.listed_by("evacuation")
