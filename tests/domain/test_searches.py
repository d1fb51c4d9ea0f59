"""SEARCH-1 and SEARCH-2."""

import pytest

from tests.fireground import Fire


def searches(fire):
    return {
        each["place"]: (each["primary"], each["secondary"])
        for each in fire.board["searches"]
    }


def search(fire, place):
    return next(each for each in fire.board["searches"] if each["place"] == place)


@pytest.mark.parametrize(
    "lines",
    [
        ["L1 to div 2: primary search"],
        ["L1 to div 2", "task L1: Primary Search"],
        ["L1 to div 2: fire attack and primary search"],
        ["L1 to div 2: search"],
        ["Kemp to div 2: primary"],
        ["L1 to search group: primary search", "L1 working in div 2"],
    ],
)
def test_giving_a_crew_the_task_there_begins_the_search(lines):
    found = search(Fire(*lines), "Division 2")
    assert found["primary"] == "begun"
    assert found["primary_by"] == "L1"
    assert found["secondary"] == "not_begun"


@pytest.mark.parametrize(
    "task", ["primary line", "search for extension", "secondary egress"]
)
def test_other_tasks_begin_no_search(task):
    assert searches(Fire(f"L1 to div 2: {task}")) == {
        "Division 2": ("not_begun", "not_begun")
    }


def test_a_crew_that_leaves_a_search_leaves_it_begun():
    assert searches(Fire("L1 to div 2: primary search", "L1 to rehab")) == {
        "Division 2": ("begun", "not_begun")
    }


def test_undoing_the_order_takes_the_search_back():
    assert searches(Fire("L1 to div 2: primary search", "undo")) == {}


def test_the_crew_is_the_one_with_that_task_there_unless_another_is_named():
    fire = Fire(
        "E1 to div 2: fire attack", "L1 to div 2: primary search", "primary div 2 clear"
    )
    assert fire.said == "Primary search of Division 2 clear, by L1"
    assert (
        search(fire("secondary basement begun by E2"), "Basement")["secondary_by"]
        == "E2"
    )


def test_a_search_that_is_not_possible_keeps_its_reason_and_opens_no_place():
    fire = Fire("primary attic not possible: no floor")
    assert fire.said == "Primary search of Attic not possible: no floor"
    assert searches(fire) == {"Attic": ("not_possible", "not_begun")}
    assert "Attic" not in fire.state.places


def test_only_a_new_order_begins_a_finished_search_again():
    fire = Fire(
        "L1 to div 2: primary search",
        "primary div 2 clear",
        "L1 to div 2 via rear door",
        "E2 relieves L1",
    )
    assert search(fire, "Division 2")["primary"] == "clear"
    assert (
        search(fire("E1 to div 2: primary search"), "Division 2")["primary"] == "begun"
    )
    assert "was clear, and is begun again" in fire.said


def test_a_secondary_by_those_who_made_the_primary_is_noted():
    fire = Fire(
        "L1 to div 2: primary search",
        "primary div 2 clear",
        "split L1 as L1B: Cole, Hart",
    )
    assert "the same crew" in fire("task L1B: secondary search").said
    assert search(fire, "Division 2")["same_crew"]
    assert not search(fire("undo", "E2 to div 2: secondary search"), "Division 2")[
        "same_crew"
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("primary div 9 clear", "has 2 floors, so there is no Division 9"),
        ("primary garage clear", "no assignment 'garage'"),
        ("primary div a clear", "outside the hazard zone"),
        ("primary search group clear", "is a Group|no assignment"),
        ("primary div 1 clear by E9", "no unit 'E9'"),
        ("victim reported div 3", "has 2 floors"),
    ],
)
def test_an_unknown_floor_is_refused_with_its_cause(line, cause):
    Fire("floors: 2").refuses(line, cause)


def test_a_floor_with_a_crew_on_it_exists_whatever_the_count():
    assert (
        searches(Fire("floors: 1", "E1 to div 2", "primary div 2 clear"))["Division 2"][
            0
        ]
        == "clear"
    )


def test_the_floors_are_listed_from_the_top_without_the_roof():
    assert list(searches(Fire("floors: 2", "L1 to roof", "E1 to basement"))) == [
        "Division 2",
        "Division 1",
        "Basement",
    ]


def test_the_building_is_clear_when_every_floor_is():
    fire = Fire("floors: 2", "primary div 1 clear")
    assert fire.board["incident"]["benchmarks"] == []
    assert "every floor is done: primary clear" in fire("primary div 2 clear").said
    assert fire.board["incident"]["benchmarks"] == ["primary clear"]
    assert (
        fire(f"strike {fire.number_of('Division 1 clear')}").board["incident"][
            "benchmarks"
        ]
        == []
    )


def test_with_the_floors_unknown_no_floor_clears_the_building():
    assert Fire("primary div 1 clear").board["incident"]["benchmarks"] == []


def test_a_floor_found_after_the_all_clear_is_a_gap():
    fire = Fire("floors: 1", "primary div 1 clear", "E1 to basement")
    assert fire.alert("search_gap").text == "Primary not clear: Basement"


def test_the_stamp_is_recorded_and_names_each_floor_not_clear():
    fire = Fire(
        "floors: 3",
        "primary div 1 clear",
        "L1 to div 2: primary search",
        "benchmark primary clear",
    )
    assert "primary clear" in fire.board["incident"]["benchmarks"]
    assert (
        fire.alert("search_gap").text
        == "Primary not clear: Division 3, Division 2 (begun)"
    )
    assert fire.levels["search_gap"] == 1
    assert (
        "search_gap" not in fire("primary div 2 clear", "secondary div 3 clear").codes
    )


def test_stamp_raises_a_gap_for_a_search_left_begun_and_none_where_nothing_is_known():
    assert (
        "search_gap"
        in Fire(
            "L1 to div 2: primary search", "L1 to rehab", "benchmark all clear"
        ).codes
    )
    assert "search_gap" not in Fire("E1 to interior", "benchmark primary clear").codes


def test_each_stamp_answers_for_its_own_search():
    fire = Fire("floors: 1", "primary div 1 clear", "benchmark secondary clear")
    assert fire.alert("search_gap").text == "Secondary not clear: Division 1"


def test_a_floor_that_cannot_be_searched_is_not_clear_and_only_waits_as_a_to_do():
    fire = Fire(
        "floors: 1", "primary attic not possible: no floor", "primary div 1 clear"
    )
    assert fire.board["incident"]["benchmarks"] == []
    assert fire("benchmark primary clear").levels["search_gap"] == 0


def test_the_building_is_not_stamped_clear_by_itself_while_a_victim_is_unresolved():
    fire = Fire("floors: 1", "victim reported div 1", "primary div 1 clear")
    assert fire.board["incident"]["benchmarks"] == []
    assert fire("victim 1 out").board["incident"]["benchmarks"] == ["primary clear"]


def test_a_stamp_that_patients_are_gone_names_those_who_are_not():
    fire = Fire(
        "template mass casualty",
        "patient red",
        "patient green",
        "benchmark immediate patients gone",
    )
    assert "still shown on scene: victim 1" in fire.said
    assert "victims 1, 2" in fire("benchmark all patients gone").said
