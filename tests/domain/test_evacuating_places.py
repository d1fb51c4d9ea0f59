"""MAYDAY-5: an order for some places only."""

import pytest

from tests.fireground import Fire

L1 = ["Eve Ward", "Ben Kemp", "Yul Cole", "Quinn Hart"]


def off_the_roof(*lines):
    return Fire("L1 to roof", "E1 to div 1", "evacuate roof", *lines)


def test_it_lists_and_asks_only_those_in_the_place():
    fire = off_the_roof()
    assert fire.alert("evacuation").text == "EVACUATION of Roof, still inside: L1"
    assert fire.unconfirmed == L1
    assert fire.board["evacuation"]["inside"] == L1
    assert not fire.board["par"]["hazard_zone_accounted_for"]


@pytest.mark.parametrize("way_off", ["L1 to div a", "L1 out", "L1 to div 2"])
def test_it_ends_when_its_crews_are_counted_after_leaving(way_off):
    fire = off_the_roof("par L1 4", way_off)
    assert fire.board["evacuation"]["uncounted"] == L1
    assert "the order for Roof has ended" in fire("par L1 4").said
    assert "evacuation" not in fire.codes


def test_a_crew_that_goes_there_afterwards_is_listed():
    fire = off_the_roof("E2 to roof", "L1 to div a", "par L1 4")
    assert fire.alert("evacuation").text == "EVACUATION of Roof, still inside: E2"


def test_a_group_s_crew_is_where_it_works():
    fire = Fire(
        "L1 to search group",
        "L1 working in div 2",
        "E1 to search group",
        "E1 working in div 1",
    )
    assert fire("evacuate div 2").unconfirmed == L1


@pytest.mark.parametrize(
    ("group", "place"), [("vent group", "roof"), ("search group", "div 1")]
)
def test_a_group_s_crew_that_could_be_there_is_asked_and_holds_the_order(group, place):
    fire = Fire(f"L1 to {group}", f"evacuate {place}")
    assert fire.unconfirmed == L1
    assert "could be there: L1" in fire.said
    assert "evacuation" in fire.codes
    # For the roof alone, an answer from where they are will do.
    assert ("evacuation" in fire("par L1 4").codes) == (place != "roof")
    assert "evacuation" not in fire("L1 out", "par L1 4").codes


@pytest.mark.parametrize("place", ["interior", "hot zone"])
def test_a_name_for_all_of_the_inside_orders_everyone_out(place):
    assert len(Fire("E1 to div 2", f"evacuate {place}").unconfirmed) == 13


def test_a_crew_carried_off_unconfirmed_is_asked():
    assert Fire("L1 to roof", "L1 to div a", "evacuate roof").unconfirmed == L1
    assert (
        "nobody is shown there"
        in Fire("L1 to roof", "L1 to div a", "par L1 4", "evacuate roof").said
    )


def test_a_place_outside_can_be_cleared():
    fire = Fire("E2 to div c", "withdraw div c")
    assert (
        fire.alert("evacuation").text
        == "TACTICAL WITHDRAWAL of Division C, still inside: E2"
    )
    assert "evacuation" not in fire("E2 to div a", "par E2 4").codes


def test_orders_add_up_and_the_full_one_covers_everyone():
    fire = off_the_roof("evacuate div 1")
    assert fire.board["evacuation"]["places"] == ["Roof", "Division 1"]
    assert len(fire.unconfirmed) == 8
    assert fire("evacuate").board["evacuation"]["places"] == []
    assert len(fire.unconfirmed) == 13
    assert fire("evacuate roof").board["evacuation"]["places"] == []


def test_giving_it_again_does_not_widen_it():
    assert off_the_roof("sound again").board["evacuation"]["places"] == ["Roof"]


@pytest.mark.parametrize(
    "line", ["par", "mayday", "missing Park", "par L1 3", "benchmark under control"]
)
def test_any_other_cause_asks_everyone(line):
    assert len(off_the_roof(line).unconfirmed) == 13


def test_its_par_stands_for_no_other():
    fire = Fire("L1 to roof").wait(19)("evacuate roof").wait(2)
    assert fire.unconfirmed == L1
    assert "par_due" in fire.codes
    assert "PAR of Roof complete" in fire("L1 to div a", "par L1 4").said
    assert "par_due" in fire.codes


def test_it_does_not_end_an_open_par_or_clear_a_mayday():
    fire = Fire(
        "L1 to roof", "mayday", "par L1 4", "evacuate roof", "L1 to div a", "par L1 4"
    )
    assert "evacuation" not in fire.codes
    assert len(fire.unconfirmed) == 9
    fire.needs_reason("mayday 1 clear")


def test_everyone_missing_is_listed():
    fire = off_the_roof("missing Park", "L1 to div a", "par L1 4")
    assert fire.board["evacuation"]["inside"] == ["Cy Park"]


def test_taking_one_of_them_off_the_board_needs_a_reason_and_does_not_end_it():
    fire = off_the_roof("L1 to div a").needs_reason("release L1")
    assert "evacuation" in fire("release L1 override: left").codes
    assert "evacuation" not in fire("par", "par E1 4", "par E2 4", "par BC1 1").codes


def test_an_unknown_place_orders_nothing():
    Fire("floors: 2").refuses("evacuate rfo", "no assignment 'rfo'").refuses(
        "evacuate div 7", "has 2 floors"
    )
