"""AIR-3 to AIR-7 at their edges: one member of a crew, a second visit to Rehab, and
each side of a limit.
"""

import pytest

from parboard.domain.accountability.air_left import air_level
from parboard.domain.safety.backup import rit_size, standing_by
from tests.fireground import Fire, Larch

TWO_VISITS = (
    "14:04 E1 to rehab · 14:09 E1 to div 2 · 14:12 E1 to rehab · 14:17 E1 to div 2 · "
    "14:22 E1 to rehab · 14:27 E1 to staging"
)


def minutes_on_air(fire, *names):
    return [fire.where(name)[2] for name in names]


def test_air_3_a_clock_is_within_its_time_then_low_then_over():
    fires = [Larch(time) for time in ("14:13:59", "14:14", "14:16:59", "14:17")]
    assert [air_level(fire.state, fire.tag("Park"), fire.now) for fire in fires] == [
        0,
        1,
        1,
        2,
    ]


@pytest.mark.parametrize("limit", ["air_low_minutes", "air_over_minutes"])
def test_air_3_a_cylinder_with_no_limit_set_warns_at_once(limit):
    assert limit.removesuffix("_minutes") in Larch(**{limit: {"45": 20}}).codes


@pytest.mark.parametrize("name", ["Reyes", "Park", "Iqbal"])
def test_air_3_a_passport_shows_its_worst_member(name):
    assert "1400 psi" in Larch(f"pressure {name} 1400").alert("air_over").text
    others = " · ".join(
        f"bottle {other}" for other in ("Reyes", "Park", "Iqbal") if other != name
    )
    assert (
        Larch(f"14:03 {others} · 14:16").alert("air_low").text
        == "E1 has been on air 14:00"
    )


def test_air_3_the_reserve_itself_is_over():
    assert "air_over" in Larch("pressure E1 1125", reserve_percent=25).codes
    assert "air_over" not in Larch("pressure E1 1126", reserve_percent=25).codes


def test_air_3_a_pressure_is_from_0_to_10000():
    assert (
        Larch("pressure E1 10000 · pressure E1 0")
        .refuses("pressure E1 10001")
        .tag("Park")
        .pressure
        == 0
    )


def test_air_3_the_crew_longest_on_air_is_listed_first():
    fire = Larch("E1 off air · E2 to div 1 · 14:03 E1 on air · 14:15")
    assert [
        each["text"] for each in fire.board["alerts"] if each["code"] == "air_low"
    ] == [
        "E2 has been on air 13:00",
        "E1 has been on air 12:00",
    ]


def test_air_3_one_member_can_have_a_larger_cylinder():
    fire = Larch("cylinder Park 45")
    assert [fire.tag(name).cylinder_minutes for name in ("Reyes", "Park")] == [0, 45]


def test_air_3_cylinder_change_does_not_reset_clock_someone_already_missing_at_time():
    fire = Larch("14:10 bottle Park · 14:05 missing Park · 14:12")
    assert fire.where("Park") == ("Division 2", True, 10)
    assert fire.person("Park")["cylinders"] == 1
    assert "bottle_inside" not in fire.codes


def test_air_3_the_log_says_that_a_change_was_inside():
    assert Larch("14:05 bottle E1").said == "E1 changed cylinders while inside"
    assert Larch("14:05 E1 out · bottle E1").said == "E1 changed cylinders"


def test_air_3_same_cylinder_restores_the_clock_of_the_last_visit_once():
    fire = Larch(f"{TWO_VISITS} · same cylinder E1")
    assert [visit.same_cylinder for visit in fire.tag("Park").visits] == [
        False,
        False,
        True,
    ]
    assert minutes_on_air(fire, "Park") == [5]
    assert fire.person("Park")["cylinders"] == 3
    fire.refuses("same cylinder E1", "E1 has no air clock to restore")


def test_air_3_same_cylinder_restores_even_a_second():
    assert (
        Larch("14:02:01 E1 to rehab · same cylinder E1").person("Park")["air_seconds"]
        == 1
    )


def test_air_3_no_clock_is_restored_without_a_visit_or_after_a_change():
    Larch("14:05 E1 out").refuses("same cylinder E1")
    fire = Larch(f"{TWO_VISITS} · bottle E1").refuses("same cylinder E1")
    assert [visit.air_on_entry for visit in fire.tag("Park").visits] == [120, 180, 0]


def test_air_3_a_restored_cylinder_keeps_a_pressure_reported_since():
    script = "pressure E1 3000 · 14:05 E1 to rehab · E1 to staging · {}same cylinder E1"
    assert [
        Larch(script.format(since)).tag("Park").pressure
        for since in ("", "pressure E1 2500 · ")
    ] == [3000, 2500]


def test_air_3_a_restored_clock_counts_no_minute_twice_in_a_merge():
    fire = Larch(
        "crew 7A: 2 · crew E7: 2 · 7A, E7 to div 1 · 14:06 E7 to rehab · E7, "
        "7A to staging · same cylinder E7"
    )
    assert minutes_on_air(fire("merge 7A into E7"), "E7 #1") == [4]


@pytest.mark.parametrize(
    ("script", "minutes"),
    [
        ("E1 off air", [0, 5]),
        ("off air", [0, 0]),
        ("off air · E1 on air", [5, 0]),
        ("off air · E1 off air", [0, 0]),
        ("E1 on air", [5, 5]),
        ("E1 off air · on air", [5, 5]),
        ("off air · on air", [5, 5]),
        ("E1 off air · E2 off air · E1 on air", [5, 0]),
    ],
)
def test_air_3_off_air_and_on_air_reach_only_those_named(script, minutes):
    assert (
        minutes_on_air(Larch(f"E2 to div 1 · {script} · 14:07"), "Park", "Dunn")
        == minutes
    )


def test_air_3_the_log_says_who_is_off_air():
    assert [Larch(line).said for line in ("off air", "E1 off air")] == [
        "All crews off air",
        "E1 off air",
    ]


def test_air_3_off_air_is_not_queried_once_the_fire_is_under_control():
    assert (
        "off_air_inside"
        not in Larch("benchmark working fire · benchmark under control · off air").codes
    )


@pytest.mark.parametrize(
    ("script", "count"),
    [
        ("standby E2", 3),
        ("standby E2 · standby E2 off", 0),
        ("E2 to rit · missing Dunn", 2),
        ("arrive E7 · E7 to rit", 0),
        ("14:05 standby E2 · 14:04 E2 to div 1 · 14:06 E2 to staging", 0),
        ("14:05 standby E2 · 14:04 E2 to rehab · 14:06 E2 to staging", 0),
    ],
)
def test_air_5_only_known_people_who_are_free_outside_stand_by(script, count):
    assert len(standing_by(Larch(script).state)) == count


@pytest.mark.parametrize("place", ["div 1", "rehab"])
def test_air_5_nobody_stands_by_from_inside_or_from_rehab(place):
    Larch(f"E2 to {place}").refuses("standby E2", "cannot stand by")


def test_air_5_the_log_says_who_does_not_count_as_standing_by():
    assert Larch("standby E2").said == "E2 standing by"
    assert (
        Larch("arrive E7 · standby E7").said
        == "E7 standing by; not counted (crew unknown): E7"
    )
    assert (
        "(not entry-qualified): Lou Marsh"
        in Larch("site pass Lou Marsh of City Gas · standby Marsh").said
    )


def test_air_5_an_exception_ends_once_exactly_two_stand_by():
    fire = Larch("exception known rescue · standby Dunn")
    assert fire.state.two_out_exception == "known rescue"
    assert fire("standby Rios").state.two_out_exception == ""
    assert "two_out" in fire("standby Rios off").codes


def test_air_6_rit_is_four_at_a_large_building_or_from_the_second_alarm():
    lines = ("template house", "template commercial", "occupancy: apartment", "alarm 2")
    assert [rit_size(Fire(line).state) for line in lines] == [2, 4, 4, 4]


def test_air_6_a_rit_of_exactly_two_will_do():
    fire = Larch("benchmark working fire · Dunn to rit")
    assert fire.alert("no_rit").text == "RIT has 1 of 2"
    assert "no_rit" not in fire("Rios to rit").codes


def test_air_4_someone_alone_is_urgent_unless_off_air_at_a_fire_under_control():
    calm = "benchmark under control · par E1 3 · par E2 3 · par BC1 1"
    scripts = ("{} · Dunn off air", f"{calm} · {{}}", f"{calm} · {{}} · Dunn off air")
    assert [
        Larch(script.format("Dunn to div 1")).levels["alone"] for script in scripts
    ] == [2, 2, 1]


def test_air_4_a_crew_of_unknown_size_and_a_found_caller_are_not_alone():
    assert "alone" not in Larch("arrive E7 · E7 to div 1").codes
    assert "alone" not in Larch("mayday Park · found Park · E1 to div a").codes


def test_air_4_a_supervisor_with_crews_hides_nobody_else_who_is_alone():
    fire = Larch("Ames to div 2 · supervisor div 2: Ames · Rios to div 1")
    assert fire.alert("alone").text == "Tom Rios alone in Division 1"


def test_air_3_the_log_says_all_that_a_working_fire_ended():
    said = Larch("off air · exception nothing evident · benchmark working fire").said
    assert "on air again" in said
    assert "nothing evident has ended" in said
