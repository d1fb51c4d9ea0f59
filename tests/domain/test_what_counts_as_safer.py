"""Danger on a hint, safety on a statement: exactly what the comparison of
two boards finds.
"""

import pytest

from parboard.domain.log.safer import gains, unstated
from parboard.domain.model.gains import Gain, Way
from tests.domain.gains_by_name import BUILDING, E1, EVACUATION, PARK, by_name
from tests.domain.larch_lane import Staged

INSIDE = "14:02 E1 to div 2 · 14:06"
HELD = "14:02 E1 to rehab · 14:03 hold Park"
TWO_FLOORS = "floors: 2 · primary div 1 clear"
UNKNOWN_CREW = "arrive E7 · 14:02 E7 to div 2 · 14:06"


def boards(script, line):
    fire = Staged(script)
    before = fire.state
    return before, fire(line).state, fire.now


def found(script, line):
    before, after, now = boards(script, line)
    return by_name(before, gains(before, after, now))


def side_effects(script, line):
    """What is left once the board's own conclusions are set aside, if the
    line stated nothing.
    """
    before, after, now = boards(script, line)
    return by_name(before, unstated((), before, after, now))


@pytest.mark.parametrize(
    ("script", "line", "expected"),
    [
        (INSIDE, "E1 out", {Way.OUT: E1}),
        (INSIDE, "Park out", {Way.OUT: PARK}),
        (INSIDE, "E1 off air", {Way.OFF_AIR: E1}),
        (INSIDE, "bottle Park", {Way.LESS_AIR: PARK}),
        (f"{INSIDE} · 14:15", "cylinder E1 45", {Way.LESS_AIR: E1}),
        ("", "release E1", {Way.OFF_THE_BOARD: E1}),
        ("par", "par E1 3", {Way.CONFIRMED: E1}),
        (f"{INSIDE} · E1 out", "par Park ok", {Way.CONFIRMED: PARK}),
        (
            f"{INSIDE} · missing Park",
            "found Park",
            {Way.FOUND: PARK, Way.CONFIRMED: PARK},
        ),
        (HELD, "lift hold Park", {Way.NO_LONGER_HELD: PARK}),
        (
            "14:02 E1 to rehab · 14:23 vitals Park hr 120",
            "vitals Park hr 80",
            {Way.NO_LONGER_HELD: PARK},
        ),
        (UNKNOWN_CREW, "E7 out", {Way.OUT: {"crew of E7"}}),
        (f"{UNKNOWN_CREW} · par", "par E7 3", {Way.CONFIRMED: {"crew of E7"}}),
        ("victim reported div 2", "victim 1 out", {Way.RESOLVED: {"Victim 1"}}),
        ("victim reported div 2", "undo", {Way.RESOLVED: {"Victim 1"}}),
        ("floors: 2", "primary div 1 clear", {Way.CLEAR: {"Division 1"}}),
        (TWO_FLOORS, "primary div 2 clear", {Way.CLEAR: {"Division 2"} | BUILDING}),
        (TWO_FLOORS, "benchmark primary clear", {Way.CLEAR: BUILDING}),
        (
            f"{TWO_FLOORS} · benchmark primary clear",
            "floors: 1",
            {Way.CLEAR: {"Division 2"}},
        ),
        ("evacuate", "re-enter", {Way.ENDED: EVACUATION}),
        ("evacuate roof", "re-enter", {Way.REOPENED: {"Roof"}}),
        ("mayday Park · found Park", "mayday 1 clear", {Way.ENDED: {"Mayday 1"}}),
    ],
)
def test_each_gain_is_found_and_no_other(script, line, expected):
    assert found(script, line) == expected


@pytest.mark.parametrize(
    ("script", "line"),
    [
        ("", "E1 to div 2"),
        (INSIDE, "E1 to div 1"),
        (INSIDE, "pressure E1 1000"),
        (INSIDE, "par"),
        (INSIDE, "mayday Park"),
        (f"{INSIDE} · E1 off air", "E1 on air"),
        (f"{INSIDE} · missing Park", "cylinder Park 30"),
        (f"{INSIDE} · par", "par E1 2"),
        (HELD, "fluids Park 8"),
        ("14:02 E1 to rehab · 14:23 vitals Park hr 120", "vitals Park hr 118"),
        (UNKNOWN_CREW, "crew E7: 3"),
        ("victim reported div 2", "victim 1 located div 2"),
        ("floors: 2", "primary div 1 begun"),
        (TWO_FLOORS, "primary div 2 not possible: fire"),
        (f"{TWO_FLOORS} · benchmark primary clear", "note Gas is off"),
        (f"{INSIDE} · evacuate div 2", "evacuate"),
    ],
)
def test_a_line_that_makes_nobody_safer_has_no_gain(script, line):
    assert found(script, line) == {}


def test_striking_out_a_stamp_does_not_clear_the_floor_that_stood_against_it():
    assert found(f"{TWO_FLOORS} · benchmark primary clear", "undo") == {}


def test_counting_an_unknown_crew_does_not_bring_it_out_with_a_tag_that_stood_apart():
    driver_outside = (
        "arrive E7 · add Eng Jo Judd to E7 · Judd to div a · 14:02 E7 to div 2 · 14:06"
    )
    assert found(driver_outside, "crew E7: Lt Al Boyd, Eng Jo Judd") == {}


def test_a_stated_gain_is_no_side_effect_and_the_rest_are():
    fire = Staged(INSIDE)
    before, stated = fire.state, [Gain(Way.OUT, fire.tag("Park").id)]
    left = unstated(stated, before, fire("E1 out").state, fire.now)
    assert by_name(before, left) == {Way.OUT: E1 - PARK}


def test_a_fresh_cylinder_after_a_rest_is_the_boards_own_conclusion():
    fire = Staged(f"{INSIDE} · E1 to rehab")
    before, after = fire.state, fire.wait(5).state
    assert by_name(before, gains(before, after, fire.now)) == {Way.LESS_AIR: E1}
    assert unstated((), before, after, fire.now) == []


def test_that_conclusion_does_not_excuse_a_later_gain_on_the_same_cylinder():
    back_inside = f"{INSIDE} · E1 to rehab · 14:12 E1 to div 2 · 14:25"
    assert side_effects(back_inside, "cylinder E1 45") == {Way.LESS_AIR: E1}


def test_the_end_of_an_evacuation_is_concluded_from_the_last_count():
    owed_a_count = f"{INSIDE} · evacuate div 2 · E1 to staging"
    assert found(owed_a_count, "par E1 3") == {Way.CONFIRMED: E1, Way.ENDED: EVACUATION}
    assert side_effects(owed_a_count, "par E1 3") == {Way.CONFIRMED: E1}


def test_an_evacuation_that_is_called_off_is_not_concluded():
    assert side_effects("evacuate", "re-enter") == {Way.ENDED: EVACUATION}


def test_a_clear_building_is_concluded_from_its_last_floor():
    assert side_effects(TWO_FLOORS, "primary div 2 clear") == {
        Way.CLEAR: {"Division 2"}
    }


def test_a_stamp_over_a_floor_that_is_not_clear_is_not_concluded():
    assert side_effects(TWO_FLOORS, "benchmark primary clear") == {Way.CLEAR: BUILDING}
