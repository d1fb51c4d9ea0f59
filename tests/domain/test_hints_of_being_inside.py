"""AIR-1, AIR-9: what a task, a move or a late entry shows about being inside."""

import pytest

from parboard.domain.accountability.hints import (
    Depth,
    depth_by_task,
    depth_of,
    shows_a_fire,
)
from parboard.domain.accountability.resting import is_care
from parboard.domain.model.settings import Settings
from tests.domain.larch_lane import Staged

IN_DOUBT = "14:02 E1 to div a: fire attack · 14:06"
OUT_BUT_IN_DOUBT = (
    "14:02 E1 to div 1 · 14:03 E1 to div 2: overhaul · 14:06 E1 to div a: "
    "fire attack · 14:08"
)


def depth(fire, name="Park"):
    return depth_of([fire.tag(name)])


@pytest.mark.parametrize(
    "task",
    ["primary", "Search", "search and rescue", "primary search of the rear", "attack"],
)
def test_a_first_search_or_an_attack_shows_a_fire(task):
    assert shows_a_fire(Settings(), task)


@pytest.mark.parametrize("task", ["secondary search", "investigate", "overhaul"])
def test_other_work_does_not(task):
    assert not shows_a_fire(Settings(), task)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("E1 to div a: rescue", Depth.OUTSIDE),
        ("victim reported div 2 · E1 to div a: rescue", Depth.IN_DOUBT),
        ("mayday · E1 to div a: rescue", Depth.IN_DOUBT),
        ("victim reported div 2 · victim 1 out · E1 to div a: rescue", Depth.OUTSIDE),
        ("victim reported div 2 · E1 to div a: water supply", Depth.OUTSIDE),
        ("E1 to div a: search", Depth.INSIDE),
        ("E1 to div a: exterior search", Depth.IN_DOUBT),
        ("E1 to staging: fire attack", Depth.OUTSIDE),
        ("E1 to staging: search", Depth.INSIDE),
        ("E1 to water supply · E1 in · task E1: hose", Depth.INSIDE),
        ("E1 to div a · E1 in · E1 to div c", Depth.INSIDE),
        ("E1 to div a · div a hazard on · E1 in · E1 to div c", Depth.INSIDE),
        ("E1 to div 2 · E1 to div a", Depth.OUTSIDE),
        ("E1 to vent group · E1 to div a", Depth.OUTSIDE),
    ],
)
def test_being_inside_follows_the_work(script, expected):
    assert depth(Staged(script)) == expected


@pytest.mark.parametrize("task", ["fire attack", "overhaul"])
def test_such_work_in_a_hazard_assignment_is_inside_without_doubt(task):
    state = Staged("E1 to div 2").state
    assert depth_by_task(state, state.place("Division 2"), task) == Depth.INSIDE


@pytest.mark.parametrize(
    ("task", "expected"), [("Rest inside the bus", True), ("search the rest", False)]
)
def test_a_task_is_care_only_by_its_first_words(task, expected):
    assert is_care(task) == expected


def test_the_query_is_about_the_crew_and_lists_its_people():
    fire = Staged(IN_DOUBT)
    assert fire.alert("inside_query").subject == fire.tag("Park").unit
    assert fire.listed_by("inside_query") == {"Reyes", "Lund", "Park"}


def test_a_lone_tag_is_queried_and_can_have_stayed_outside():
    fire = Staged("14:02 Park to div a: fire attack · 14:06")
    assert fire.listed_by("inside_query") == {"Park"}
    fire("Park stayed outside")
    assert not fire.is_inside("Park")
    assert fire.person("Park")["air_seconds"] == 0


def test_a_crew_that_stayed_outside_was_not_the_first_entry():
    fire = Staged(IN_DOUBT)("E1 stayed outside")
    assert fire.state.first_entry is None


def test_the_first_entry_is_then_that_of_the_next_crew():
    fire = Staged(f"{IN_DOUBT} E2 to div 2")
    went_in = fire.now
    assert fire.wait(1)("E1 stayed outside").state.first_entry == went_in


def test_a_crew_that_never_went_in_is_not_presumed_inside():
    fire = Staged(f"{IN_DOUBT} E1 stayed outside · missing Park")
    assert not fire.is_inside("Park")


def test_staying_outside_does_not_confirm_that_a_crew_came_out_of_its_last_floor():
    fire = Staged(f"{OUT_BUT_IN_DOUBT} E1 stayed outside · missing Park")
    assert fire.is_inside("Park")
    assert fire.tag("Park").place == "Division 2"
    assert fire.tag("Park").task == "overhaul"


def test_nor_that_it_came_out_before_it_was_staged():
    fire = Staged(
        "14:02 E1 to div 2 · 14:04 E1 to staging · 14:06 E1 to div a: fire attack"
    )
    fire.then("14:08 E1 stayed outside · missing Park")
    assert fire.tag("Park").place == "Division 2"


def test_a_count_given_since_then_does():
    fire = Staged(f"{OUT_BUT_IN_DOUBT} par E1 3 · E1 stayed outside · missing Park")
    assert not fire.is_inside("Park")


@pytest.mark.parametrize("who", ["E1", "Park"])
def test_a_late_move_to_rehab_does_not_undo_a_later_hint(who):
    fire = Staged(f"14:02 {who} to div a: hose · 14:06 {who} on air · 14:08")
    fire(f"14:04 {who} to rehab")
    assert fire.is_inside("Park")
    assert fire.tag("Park").place == "Staging"
    assert fire.person("Park")["air_seconds"] == 120
    assert fire.is_inside("Reyes") == (who == "E1")
    assert fire.tag("Park").since == fire.now - 120
    assert bool(fire.tag("Park").apart) == (who == "Park")


def test_a_crew_marked_in_by_an_entry_point_is_listed_there():
    fire = Staged("entry point rear door · E1 to div a · E1 in via front door")
    assert fire.tag("Park").gate.lower() == "front door"


def test_one_member_marked_in_keeps_their_task():
    assert Staged("E1 to div a: hose · Park in").tag("Park").task == "hose"


def test_a_crew_of_one_takes_its_passport_in():
    fire = Staged("BC1 to div a · Okafor in")
    assert not fire.tag("Okafor").apart
    assert fire.state.unit(fire.tag("Okafor").unit).inside


def test_only_the_unqualified_are_named_on_going_in():
    fire = Staged("site pass Lou Marsh of City Gas with Lund")
    assert "qualified" not in fire("Marsh to div a").said
    assert "qualified" in fire("Marsh in").said
    assert "qualified" not in fire("E2 to div 2").said


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("E1 to div a: check the second floor", Depth.IN_DOUBT),
        ("E1 to div a: ladder the second floor", Depth.OUTSIDE),
        ("E1 to div a: stand by to search", Depth.IN_DOUBT),
        ("E1 to rit: stand by to search", Depth.OUTSIDE),
    ],
)
def test_a_task_that_only_points_inside_is_a_doubt(script, expected):
    assert depth(Staged(script)) == expected


def test_a_move_to_where_a_crew_already_is_does_not_bring_it_out():
    assert Staged("E1 to water supply · E1 in · E1 to water supply: hose").is_inside(
        "Park"
    )


def test_a_count_at_the_moment_of_coming_out_confirms_the_crew():
    fire = Staged(
        "14:02 E1 to div 2 · 14:06 E1 to div a: "
        "fire attack · par E1 3 · 14:08 E1 stayed outside"
    )
    assert not fire("missing Park").is_inside("Park")


def test_stayed_outside_brings_out_nobody_whom_a_late_entry_shows_to_have_gone_in():
    fire = Staged(f"{IN_DOUBT} E1 stayed outside · 14:08")
    assert fire("14:04 Park in").is_inside("Park")


def test_a_side_is_only_another_door_for_a_crew_that_is_in_from_a_place_outside():
    assert Staged("E1 to water supply · E1 in · E1 to div a").is_inside("Park")


def test_a_hint_of_being_inside_names_no_entry_point():
    assert Staged("Park to div a: hose · Park on air").tag("Park").gate == ""


def test_a_supervisor_among_crews_does_not_hide_a_member_who_is_alone():
    fire = Staged(
        "BC1 to div 2 · E1 to div 2 · supervisor div 2: "
        "Okafor · arrive E7 · add FF Jo Judd to E7"
    )
    assert "alone" not in fire.codes
    assert "alone" in fire("Judd to div 1").codes


def test_a_hint_leaves_the_passport_where_it_lies():
    fire = Staged("E1 to div a: hose · E1 on air")
    assert fire.is_inside("Park")
    assert fire.tag("Park").place == "Division A"
