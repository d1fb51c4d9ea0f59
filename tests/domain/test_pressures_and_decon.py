"""AIR-3: reported pressures, the cylinder that comes back from Rehab, and staying on
air through decon.
"""

import pytest

from parboard.domain.accountability.air_left import likely_pressure
from tests.domain.larch_lane import Staged

INSIDE = "14:02 E1 to div 2"
FAST = f"{INSIDE} · 14:03 pressure E1 4000 · 14:05 pressure E1 3000"
RESTED = f"{INSIDE} · 14:08 pressure E1 2500 · E1 to rehab · 14:14"
HOT = "template hazmat · 14:02 E1 to hot zone · 14:06"


def is_on_air(fire, name="Park"):
    return fire.tag(name).air.since is not None


@pytest.mark.parametrize(
    ("script", "psi"),
    [
        (FAST, 3000),
        (f"{FAST} · 14:06", 2500),
        (f"{FAST} · 14:20", 0),
        (f"{FAST} · 14:06 pressure E1 2000 · 14:07", 1000),
        (f"{FAST} · 14:07 pressure E1 3000 · 14:08", 2750),
        (f"{FAST} · 14:06 bottle E1 · pressure E1 4400 · 14:09", 4400),
        (f"{INSIDE} · pressure E1 4000 · 14:02:59 pressure E1 3000 · 14:05", 3000),
    ],
)
def test_the_pressure_falls_at_the_fastest_rate_to_the_last_reading(script, psi):
    fire = Staged(script)
    assert likely_pressure(fire.tag("Park"), fire.now) == pytest.approx(psi)


def test_air_is_over_when_that_rate_reaches_the_reserve():
    fire = Staged(f"{FAST} · 14:07:59")
    assert "air_over" not in fire.codes
    assert "air_over" in fire.wait(seconds=1).codes


def test_the_alert_gives_the_estimate_to_the_nearest_hundred():
    assert "1400 psi" in Staged(f"{FAST} · 14:08:10").alert("air_over").text


def test_a_reading_at_the_reserve_ends_off_air_for_that_member_alone():
    fire = Staged(f"{INSIDE} · E1 off air · 14:05 pressure Park 1400")
    assert is_on_air(fire)
    assert not is_on_air(fire, "Reyes")


def test_a_good_reading_does_not():
    assert not is_on_air(Staged(f"{INSIDE} · E1 off air · 14:05 pressure Park 4000"))


def test_a_higher_reading_warns_that_the_lower_stands():
    fire = Staged(FAST)
    assert not fire.journal.entries[-1].warns
    assert "3000" in fire("pressure E1 3500").said


@pytest.mark.parametrize(
    ("since", "psi"),
    [("", 2500), ("pressure E1 4000", 2500), ("pressure E1 2000", 2000)],
)
def test_the_same_cylinder_comes_back_with_its_lowest_pressure(since, psi):
    fire = Staged(RESTED).then(since)("same cylinder E1")
    assert fire.tag("Park").pressure == psi


def test_the_same_cylinder_comes_back_with_its_time_on_air():
    fire = Staged(RESTED)("same cylinder E1")
    ((went_in, came_out),) = fire.tag("Park").air.spans
    assert came_out - went_in == 360


def test_each_crew_gets_its_fresh_cylinder_five_minutes_after_it_came():
    fire = Staged(
        f"{INSIDE} · E2 to div 2 · 14:08 E1 to rehab · 14:10 E2 to rehab · 14:13"
    )
    assert fire.person("Park")["air_seconds"] == 0
    assert fire.person("Ames")["air_seconds"] == 480
    assert fire.wait(2).person("Ames")["air_seconds"] == 0


def test_a_member_who_goes_missing_from_rehab_gets_no_fresh_cylinder():
    fire = Staged(
        f"{INSIDE} · 14:08 E1 to rehab · par E1 3 · 14:09 missing Park · 14:14"
    )
    assert fire.person("Park")["air_seconds"] >= 360


def test_a_pressure_reported_of_a_presumed_member_stands_once_they_are_seen_outside():
    fire = Staged(
        f"{FAST} · E1 out · missing Park · pressure Park 3500 · seen outside Park"
    )
    assert fire.tag("Park").pressure == 3000


@pytest.mark.parametrize(
    "script",
    [
        f"{HOT} E1 to decon",
        f"{HOT} E1 to warm zone",
        f"{HOT} E1 out",
        f"{HOT} E1 to warm zone · 14:07 E1 to decon",
        f"{HOT} E1 to warm zone · 14:07 task E1: wash down",
        "14:02 E1 to hot zone · 14:06 E1 to div a: decon",
    ],
)
def test_a_crew_from_the_hot_zone_stays_on_air_through_decon(script):
    assert is_on_air(Staged(script))


@pytest.mark.parametrize(
    "script",
    [
        f"{HOT} E1 to cold zone",
        f"{HOT} E1 to rehab",
        f"{HOT} E1 to decon · 14:08 E1 to staging",
        f"{HOT} E1 to decon · 14:08 bottle E1 · task E1: decon",
        "template hazmat · E1 to decon",
        "14:02 E1 to hot zone · 14:06 E1 out",
    ],
)
def test_nobody_else_is_on_air_for_decon(script):
    assert not is_on_air(Staged(script))


def test_readings_of_the_last_cylinder_give_no_rate_for_the_next():
    fire = Staged(f"{FAST} · bottle E1 · 14:10 pressure E1 2900 · 14:11")
    assert likely_pressure(fire.tag("Park"), fire.now) == 2900


@pytest.mark.parametrize(
    ("place", "psi", "is_queried"),
    [("div a", 3500, True), ("div a", 3501, False), ("staging", 3500, False)],
)
def test_a_crew_at_work_outside_that_has_used_500_psi_may_be_inside(
    place, psi, is_queried
):
    fire = Staged(f"E1 to {place} · pressure E1 4000 · 14:05 pressure E1 {psi}")
    assert ("inside_query" in fire.codes) == is_queried


def test_air_used_while_the_clock_ran_raises_no_such_doubt():
    fire = Staged(f"{INSIDE} · pressure E1 4000 · 14:05 E1 to div a · pressure E1 3000")
    assert not fire.is_inside("Park")


def test_a_crew_outside_that_is_at_the_reserve_pressure_is_no_rit():
    fire = Staged(f"{INSIDE} · E2 to div 1")
    assert "no_rit" not in fire.codes
    assert "no_rit" in fire("pressure E3 1400").codes


def test_a_crew_in_decon_is_no_rit():
    fire = Staged(
        "E3 to staging · E1 to hot zone · E2 to hot zone · L1 to hot zone · L1 "
        "to rit: decon"
    )
    assert "no_rit" in fire.codes


def test_a_short_second_rest_counts_only_the_cylinder_used_since_the_first():
    fire = Staged(f"{RESTED} E1 to div 2 · 14:20 E1 to rehab")
    assert fire.tag("Park").visit.cylinders == 1
    fire.then("14:22 E1 to staging")
    assert [visit.cylinders for visit in fire.tag("Park").visits] == [1, 1]


def test_an_unconfirmed_change_inside_does_not_raise_a_missing_members_pressure():
    fire = Staged(f"{FAST} · 14:06 bottle E1 · pressure E1 4400 · 14:07 missing Park")
    assert fire.tag("Park").pressure == 3000


def test_a_crew_off_air_needs_no_two_out_and_a_crew_on_air_beside_it_does():
    fire = Staged(f"E3 to staging · {INSIDE} · E1 off air")
    assert "two_out" not in fire.codes
    assert "two_out" in fire("E2 to div 1").codes


def test_the_same_cylinder_comes_back_to_a_member_who_rested_longer_than_the_crew():
    fire = Staged(
        f"{INSIDE} · 14:08 Park to rehab · 14:12 E1 to rehab · 14:14 Park to E1 · "
        "same cylinder E1"
    )
    assert fire.person("Park")["air_seconds"] == 360


def test_a_missing_member_of_a_crew_off_air_needs_the_two_out():
    assert (
        "two_out"
        in Staged(f"E3 to staging · {INSIDE} · E1 off air · missing Park").codes
    )
