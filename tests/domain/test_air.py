import pytest

from parboard.domain.accountability.entry_points import through
from tests.fireground import ALL_ANSWER, Fire

HAZARD = [
    "div 2",
    "sub 1",
    "basement",
    "attic",
    "roof",
    "interior",
    "exposure b1",
    "hot zone",
    "fire attack group",
    "search group",
    "rescue group",
    "vent group",
]


@pytest.mark.parametrize(
    "place",
    [*HAZARD, "div a", "division charlie", "rit", "rehab", "water supply", "base"],
)
def test_air_1_moving_to_a_hazard_place_is_entering(place):
    assert Fire(f"E1 to {place}").counts[1] == 4 * (place in HAZARD)


def test_air_1_an_unknown_place_is_hazard_until_switched_and_a_typo_opens_nothing():
    fire = Fire().refuses("E1 to garage", "open garage")("open garage", "E1 to garage")
    assert fire.counts[1] == 4
    assert fire("garage hazard off", "E2 to garage").counts[1] == 4


def test_air_1_marked_in_or_out_where_they_stand():
    fire = Fire("E1 to div a", "E1 in", "E1 to div a: new task")
    assert fire.counts[1] == 4
    assert fire("Park out").counts[1] == 3
    assert fire("E1 out").counts[1] == 0
    assert fire.unit("E1")["count"] == 4


def test_air_1_a_count_is_not_accepted_with_one_member_still_inside():
    fire = Fire("E1 to div a", "Park in", "E1 to rehab", "par", "par E1 4")
    assert fire.person("Park")["in_hazard"]
    assert {"Cy Park", "Ana Reyes"} <= set(fire.unconfirmed)


def test_air_2_each_entry_point_lists_its_own_and_another_way_out_is_noted_on_both():
    fire = Fire("E1 to div 1 via front", "E2 to div 1 via rear").wait(6)(
        "Park out via rear"
    )
    front, rear = (through(fire.state, gate) for gate in ("front", "rear"))
    assert [each.person.rider.last for each in front if each.left is None] == [
        "Reyes",
        "Lund",
        "Iqbal",
    ]
    for passages in (front, rear):
        assert [
            (each.way_in, each.way_out, each.left - each.entered)
            for each in passages
            if each.left
        ] == [("front", "rear", 360)]


def test_air_3_clock_survives_every_move_split_and_transfer():
    fire = Fire("L1 to div 1", "E1 to div 2")
    for line in (
        "L1 to div 2",
        "split L1 as L1B: Cole, Hart",
        "L1B to roof",
        "Cole to E1",
        "Cole to attic",
        "command E1",
    ):
        fire.wait(1)(line)
    assert fire.person("Cole")["air_seconds"] == 360


@pytest.mark.parametrize(
    ("stop", "go"),
    [
        ("E1 to div a", "E1 to div 1"),
        ("E1 off air", "E1 on air"),
        ("off air", "on air"),
    ],
)
def test_air_3_clock_pauses_outside_or_off_air(stop, go):
    assert (
        Fire("E1 to div 1")
        .wait(5)(stop)
        .wait(20)(go)
        .wait(1)
        .person("Park")["air_seconds"]
        == 360
    )


def test_air_3_a_missing_members_clock_runs_even_when_the_incident_is_off_air():
    fire = Fire("E1 to div 1", "off air", "missing Park").wait(2)
    assert [fire.person(name)["air_seconds"] for name in ("Park", "Lund")] == [120, 0]


def test_air_3_only_a_cylinder_change_or_rehab_resets_and_a_cylinder_counts_once():
    fire = Fire("bottle E1", "E1 to div 1").wait(5)(
        "E1 out", "bottle E1", "bottle E1", "E1 to rehab"
    )
    assert fire.person("Park")["air_seconds"] == 0
    assert fire.person("Park")["cylinders"] == 1


def test_air_3_the_crew_longest_on_air_is_the_first_alert():
    fire = Fire("arrive E1", "E2 to div 1").wait(3)("E1 to div 1").wait(30)
    assert fire.alert("air_over").text.startswith("E2 has been on air 33:00")


def test_air_3_same_cylinder_restores_the_clock():
    fire = (
        Fire("E1 to div 1")
        .wait(5)("E1 to rehab")
        .wait(10)("E1 to div 1")
        .wait(1)("same cylinder E1")
    )
    assert fire.person("Park")["air_seconds"] == 360
    assert fire.person("Park")["cylinders"] == 1
    fire.refuses("same cylinder E1")


def test_air_3_a_change_logged_inside_is_queried():
    fire = Fire("E1 to div 1").wait(5)("bottle E1")
    assert "bottle_inside" in fire.codes
    assert "bottle_inside" not in fire("bottle E1 confirmed").codes


@pytest.mark.parametrize(
    ("size", "low", "over"), [(30, 12, 15), (45, 18, 22), (60, 24, 30)]
)
def test_air_3_low_and_over_for_each_cylinder(size, low, over):
    fire, air = Fire(f"cylinder E1 {size}", "E1 to div 1"), {"air_low", "air_over"}
    assert not fire.wait(low, -1).codes & air
    assert (
        fire.wait(0, 1).codes & air
        == fire.wait(over - low, -1).codes & air
        == {"air_low"}
    )
    assert fire.wait(0, 1).codes & air == {"air_over"}


def test_air_3_a_third_of_the_pressure_or_less_is_over():
    assert "air_over" not in Fire("E1 to div 1", "pressure Park 1501").codes
    assert (
        "1500 psi" in Fire("E1 to div 1", "pressure Park 1500").alert("air_over").text
    )


def test_air_4_alone_except_a_supervisor_with_crews():
    assert "alone" in Fire("Park to div 1").codes
    assert "alone" in Fire("E1 to div a", "Park in").codes
    fire = Fire("supervisor div 1: BC1")
    assert "alone" in fire.codes
    assert "alone" not in fire("E1 to div 1").codes


def test_air_5_two_out_needs_two_qualified_people_standing_by():
    fire = Fire("site pass Lou Marsh", "E1 to div 1")
    for line, raised in (
        ("standby Ames", True),
        ("standby Marsh", True),
        ("standby Dunn", False),
        ("Dunn to rehab", True),
        ("L1 to rit", False),
        ("L1 in", True),
    ):
        assert ("two_out" in fire(line).codes) == raised, line


def test_air_5_standing_by_ends_on_entering():
    assert "two_out" in Fire("E1 to div 1", "standby E2", "E2 in", "E2 out").codes


def test_air_5_exceptions_are_logged_and_do_not_outlive_their_cause():
    fire = Fire("exception incipient fire")
    assert "incipient fire" in fire.said
    assert "two_out" not in fire("E1 to div 1").codes
    assert "two_out" in fire("benchmark working fire").codes
    assert (
        "two_out"
        in Fire(
            "E1 to div 1", "exception known rescue", "E2 to rit", "E2 to div 1"
        ).codes
    )


def test_air_6_no_rit_from_a_working_fire_or_a_second_crew_and_after_deploying_it():
    assert "no_rit" not in Fire("E1 to div 1").codes
    assert "no_rit" in Fire("E1 to div 1", "L1 to div 2").codes
    fire = Fire("benchmark working fire", "E2 to rit")
    assert "no_rit" not in fire.codes
    assert "no_rit" in fire("E2 in").codes


@pytest.mark.parametrize(
    "line", ["alarm 2", "occupancy: apartment", "template commercial"]
)
def test_air_6_four_at_a_large_building_or_from_the_second_alarm(line):
    fire = Fire("benchmark working fire", "E2 to rit", "Dunn to div a")
    assert "no_rit" not in fire.codes
    assert "no_rit" in fire(line).codes


def test_air_6_rit_stands_down_after_control_and_par():
    fire = Fire("benchmark working fire", "benchmark under control").needs_reason(
        "stand down rit"
    )
    assert "no_rit" not in fire(*ALL_ANSWER, "stand down rit").codes


def test_air_7_inside_while_defensive_except_an_exposure():
    assert "inside_defensive" in Fire("E1 to div 1", "strategy defensive").codes
    assert (
        "inside_defensive" not in Fire("E1 to exposure b", "strategy defensive").codes
    )
