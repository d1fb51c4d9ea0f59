"""Names of units and teams: old ones, long ones, and those that read as places."""

import pytest

from parboard.domain.accountability.finding import unit_is_sought
from parboard.domain.alerting.table import remedies
from parboard.domain.department import Apparatus, Department, Member
from parboard.domain.log.deciding import decide
from parboard.entry.lookup import Lookup
from parboard.entry.parser import Unsure
from tests.fireground import ZONE, Fire

RENAMED = ("arrive E7 with 3", "rename E7 as E17")
MERGED = ("arrive E17 with 3", "arrive E7 with 3", "merge E7 into E17")
TEAM = (
    "arrive E1 with 3",
    "arrive R2 with 2",
    "arrive E3 with 4",
    "task force 1: E1, R2",
)
either_way = pytest.mark.parametrize(
    "before", [RENAMED, MERGED], ids=["renamed", "merged"]
)


def places(fire):
    return {
        unit["name"]: unit["location"]
        for unit in fire.board["units"]
        if unit["status"] == "on_scene"
    }


def tap(fire, label):
    offered = dict(remedies(fire.state, fire.alert("same_name")))
    fire.journal = decide(fire.journal, offered[label], fire.now, ZONE)


def asked(fire, line):
    with pytest.raises(Unsure) as question:
        fire(line)
    return [reading.words for reading in question.value.readings]


@either_way
@pytest.mark.parametrize(
    "line", ["mayday E7", "Engine 7 to div 1", "par e-07 3", "E7 in"]
)
def test_a_unit_answers_to_its_old_name_and_the_entry_says_so(before, line):
    fire = Fire(*before, line, crews=False)
    assert "E7 is now E17" in fire.said
    assert list(places(fire)) == ["E17"]
    assert fire.counts[0] == 3
    assert "is now" not in fire("E17 to rehab override: test").said


@either_way
def test_find_knows_the_old_name(before):
    state = Fire(*before, "arrive L1", crews=False).state
    assert [
        unit.name
        for unit in state.passports()
        if unit_is_sought(state, unit, "engine 7")
    ] == ["E17"]


def test_a_unit_renamed_twice_answers_to_both_until_the_renaming_is_undone():
    fire = Fire(
        *RENAMED, "rename E17 as E27", "E7 to div 1", "E17 to div 2", crews=False
    )
    assert places(fire) == {"E27": "Division 2"}
    Fire(*RENAMED, "undo", crews=False).refuses("mayday E17", "no unit")


def test_a_name_that_two_units_had_is_asked_about():
    fire = Fire(
        *RENAMED, "arrive E7 with 2", "two units", "rename E7 as E27", crews=False
    )
    assert asked(fire, "E7 to div 1") == ["E17 to div 1", "E27 to div 1"]


@either_way
@pytest.mark.parametrize(
    "line", ["E7 on scene with 3", "arrive E7", "dispatch Engine 7"]
)
def test_the_old_name_coming_on_is_recorded_and_asked_about(before, line):
    fire = Fire(*before, line, crews=False)
    assert "same_name" in fire.codes
    assert "same_name" not in fire("undo").codes


@either_way
@pytest.mark.parametrize("place", ["Division 2", "Division A", "Rehab"])
def test_one_tap_counts_the_same_unit_once_and_leaves_it_where_it_was(before, place):
    fire = Fire(*before, f"E17 to {place}", crews=False).wait(5)("arrive E7 with 3")
    assert fire.counts[0] == 6
    tap(fire, "Same unit")
    assert places(fire) == {"E17": place}
    assert fire.counts[0] == 3
    assert "same_name" not in fire.codes
    assert {person["air_seconds"] for person in fire.board["people"]} == {
        300 if place == "Division 2" else 0
    }


@either_way
def test_one_tap_makes_them_two_units_and_the_name_is_the_newcomers(before):
    fire = Fire(*before, "arrive E7 with 3", crews=False)
    tap(fire, "Two units")
    fire("E7 to div 1")
    assert places(fire) == {"E17": "Staging", "E7": "Division 1"}
    assert "same_name" not in fire.codes


def test_until_it_is_answered_a_mayday_by_that_name_points_to_the_other_crew_too():
    fire = Fire(*RENAMED, "E17 to div 2", "arrive E7 with 3", "mayday E7", crews=False)
    assert "E7 may be E17, in Division 2" in fire.said
    assert "may be" not in fire("two units E7").said


@pytest.mark.parametrize(
    ("line", "heads"),
    [("same unit E7", 3), ("two units E17", 6), ("merge E7 into E17", 3)],
)
def test_a_line_answers_too(line, heads):
    fire = Fire(*RENAMED, "arrive E7 with 3", line, crews=False)
    assert fire.counts[0] == heads
    assert "same_name" not in fire.codes


@either_way
def test_a_count_under_the_old_name_on_arrival_does_not_confirm_the_crew_inside(before):
    fire = Fire(*before, "E17 to div 2", "par", "arrive E7 with 3", crews=False)
    assert len(fire.unconfirmed) == 3


@pytest.mark.parametrize(
    "name",
    [
        "Air and Light 1",
        "Light and Air",
        "Hook and Ladder 3",
        "Foam and Hose 2",
        "Engine 48-1",
        "48-1",
        "Tower Ladder 14",
        "Mass Casualty Unit 2",
        "Safety 2",
        "Rehab 1",
        "Division 3",
        "Unit 5",
        "St. Mary's Medic 1",
    ],
)
def test_any_name_arrives_commands_answers_and_moves(name):
    fire = Fire(
        "arrive L3 with 2",
        f"dispatch E1 and {name}",
        f"arrive {name} with 4",
        crews=False,
    )
    fire(
        f"command {name}",
        "par",
        f"par unit {name} 4" if name == "Division 3" else f"par {name} 4",
    )
    assert fire.board["incident"]["commander"] == name
    assert len(fire.unconfirmed) == 2
    fire(
        f"{name} to div 1",
        f"L3 and {name} to div 2",
        f"bottle {name}",
        f"{name} out",
        f"mayday {name}",
    )
    assert places(fire) == {"L3": "Division 2", name: "Division 2"}
    assert fire.counts[3] == 4


@pytest.mark.parametrize(
    ("listed", "units"),
    [
        ("E1 and E2", ["E1", "E2"]),
        ("Engine 1, Ladder 2, and Rescue 3", ["Engine 1", "Ladder 2", "Rescue 3"]),
        ("Tanker and Engine 1", ["Tanker", "Engine 1"]),
        ("Air and Light 1 and E2", ["Air and Light 1", "E2"]),
        ("Air and Light 1, Air & Light 1, air/light 1", ["Air and Light 1"]),
        ("E48-1 E48-2", ["E48-1", "E48-2"]),
    ],
)
def test_a_list_is_divided_between_names(listed, units):
    assert list(places(Fire(f"arrive {listed}", crews=False))) == units


def with_a_chief_on(unit):
    chief = Member("m1", "Rae", "Okafor", role="chief")
    department = Department(
        members=(chief,), units=(Apparatus(unit),), riding={unit: ("m1",)}
    )
    return Fire("arrive E1 with 3", crews=False, department=department)


@pytest.mark.parametrize("unit", ["Division 3", "Div 3", "Water Supply", "Rescue"])
def test_a_roster_unit_called_as_a_place_is_comes_on_scene(unit):
    assert with_a_chief_on(unit)(f"arrive {unit}").person("Okafor")["unit"] == unit
    assert (
        with_a_chief_on(unit)(f"crew {unit}: Chief Al Haas", f"arrive {unit}").person(
            "Haas"
        )["unit"]
        == unit
    )


def test_where_a_line_could_mean_the_place_or_the_chief_the_board_asks():
    fire = with_a_chief_on("Division 3")("arrive Division 3", "Division 3 to div a")
    to_the_place, to_the_chief = asked(fire, "E1 to Division 3")
    assert places(fire(to_the_chief))["E1"] == "Division A"
    assert places(fire(to_the_place, "par"))["E1"] == "Division 3"
    assert asked(fire, "par Division 3 1") == [
        "par place Division 3 1",
        "par unit Division 3 1",
    ]
    assert fire("par place Division 3 3").unconfirmed == ["Rae Okafor"]
    assert not fire("par unit Division 3 1").board["par"]["open"]


def test_a_chief_who_is_not_here_leaves_the_name_to_the_place():
    assert places(with_a_chief_on("Division 3")("E1 to Division 3")) == {
        "E1": "Division 3"
    }


def test_a_place_does_not_become_a_unit_by_a_slip():
    fire = (
        Fire(crews=False)
        .refuses("arrive roof", "unit roof")
        .refuses("crew div 2: 4", "reads as a place")
    )
    assert places(fire("arrive unit Rehab")) == {"Rehab": "Staging"}


@pytest.mark.parametrize("team", ["Task Force 1", "TF1", "tf-01", "taskforce 1"])
def test_a_task_force_moves_as_one_and_one_undo_brings_it_back(team):
    fire = Fire(*TEAM, f"{team} to div 1: fire attack", crews=False)
    assert places(fire) == {"E1": "Division 1", "R2": "Division 1", "E3": "Staging"}
    assert fire.unit("R2")["task"] == "fire attack"
    assert set(places(fire("undo")).values()) == {"Staging"}


def test_a_strike_team_goes_in_and_out_and_is_released():
    fire = Fire(
        *TEAM[:3],
        "strike team 2: E1, E3",
        "ST2 to div a",
        "strike team 2 in",
        crews=False,
    )
    assert fire.counts[1] == 7
    fire.needs_reason("release strike team 2")
    assert fire("E3 out", "ST2 out").counts[1] == 0
    assert places(
        fire("par E1 3", "par E3 4", "strike team 2 to rehab", "release ST2")
    ) == {"R2": "Staging"}


def test_a_team_leaves_behind_a_unit_that_was_released():
    fire = Fire(*TEAM, "release R2", "TF1 and E3 to div 1", crews=False)
    assert places(fire) == {"E1": "Division 1", "E3": "Division 1"}
    assert Lookup(fire.state, fire.now, ZONE).team("TF2") == ()


def test_a_team_arrives_as_its_units_and_never_answers_for_them():
    fire = Fire("dispatch E1, R2", "task force 1: E1, R2", "arrive TF1", crews=False)
    assert list(places(fire)) == ["E1", "R2"]
    fire.refuses("par TF1 5", "Name the unit").refuses("arrive TF1 with 5", "is a team")


def test_a_unit_called_as_a_team_is_is_asked_about():
    fire = Fire("arrive TF1 with 2", *TEAM, crews=False)
    the_team, the_unit = asked(fire, "TF1 to div 1")
    assert places(fire(the_team))["TF1"] == "Staging"
    assert places(fire(the_unit))["TF1"] == "Division 1"
