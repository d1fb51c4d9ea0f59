"""MAYDAY-5: a Group's crew that goes in again, with no floor said."""

import pytest

from tests.domain.larch_lane import Staged

WORKED_ON_THE_FIRST = "14:02 E1 to search group · E1 working in div 1"
OUT_AND_IN_AGAIN = f"{WORKED_ON_THE_FIRST} · 14:06 E1 out · par E1 3 · 14:07 E1 in"


@pytest.mark.parametrize(
    ("going_in", "listed"),
    [
        ("E1 in", {"Reyes", "Lund", "Park"}),
        ("task E1: secondary search", {"Reyes", "Lund", "Park"}),
        ("E1 to search group", {"Reyes", "Lund", "Park"}),
        ("Park in", {"Park"}),
    ],
)
def test_a_groups_crew_that_goes_in_again_could_be_on_any_floor(going_in, listed):
    fire = Staged(f"{WORKED_ON_THE_FIRST} · 14:06 E1 out · par E1 3 · 14:07 {going_in}")
    assert fire.then("evacuate basement").listed_by("evacuation") == listed


def test_its_count_from_inside_does_not_end_the_order():
    fire = Staged(f"{OUT_AND_IN_AGAIN} · evacuate basement · par E1 3")
    assert fire.state.evacuation
    assert not fire.then("E1 out · par E1 3").state.evacuation


def test_a_late_report_of_its_coming_out_puts_the_floor_in_doubt_too():
    fire = Staged(f"{WORKED_ON_THE_FIRST} · 14:07 E1 in · 14:08")
    fire("14:06 E1 out")
    assert "Park" in fire.then("evacuate basement").listed_by("evacuation")


@pytest.mark.parametrize(
    "word", ["E1 working in div 1", "primary div 1 begun by E1", "E1 to div 1"]
)
def test_word_of_its_floor_ends_the_doubt(word):
    fire = Staged(f"{OUT_AND_IN_AGAIN} · {word} · evacuate basement")
    assert not fire.state.evacuation


def test_a_crew_that_is_sent_in_by_its_floor_is_known_to_be_there():
    fire = Staged(f"{WORKED_ON_THE_FIRST} · E1 out · par E1 3 · E1 working in div 1")
    assert not fire.then("evacuate basement").state.evacuation


def test_a_member_who_never_came_out_is_still_known_to_be_on_that_floor():
    fire = Staged(f"{WORKED_ON_THE_FIRST} · 14:06 E1 out · 14:07 missing Park")
    assert fire.is_inside("Park")
    assert fire.tag("Park").known_area == "Division 1"


def test_naming_that_floor_for_a_caller_ends_the_doubt():
    fire = Staged(f"{OUT_AND_IN_AGAIN} · mayday Park")
    assert not fire.tag("Park").known_area
    assert fire.then("mayday 1 location: div 1").tag("Park").known_area == "Division 1"


def test_a_crew_that_leaves_an_evacuated_floor_for_another_is_not_called_outside():
    fire = Staged(f"{WORKED_ON_THE_FIRST} · evacuate div 1 · E1 working in div 2")
    assert "elsewhere inside, not counted: E1" in fire.alert("evacuation").text
    assert "not counted outside: E1" in fire.then("E1 out").alert("evacuation").text


def test_a_floor_stays_on_the_board_while_a_groups_crew_is_in_it():
    fire = Staged(f"{WORKED_ON_THE_FIRST} · close div 1")
    assert not fire.state.places["Division 1"].closed
    assert fire.journal.entries[-1].warns
    assert fire.then("E1 out · close div 1").state.places["Division 1"].closed
    assert not fire.then("E1 working in div 1").state.places["Division 1"].closed
