"""AIR-3, AIR-5 and AIR-9: nothing but a statement gives anyone more air."""

import pytest

from tests.domain.larch_lane import Staged

INSIDE = "14:02 E1 to div 2"


def test_a_slip_into_rehab_costs_no_time_on_air():
    fire = Staged(f"{INSIDE} · 14:14:02 E1 to rehab · 14:14:13 E1 to div 2 · 14:15:13")
    assert fire.person("Park")["air_seconds"] == 13 * 60 + 2


@pytest.mark.parametrize(
    ("time", "minutes", "inferred"), [("14:18:59", 12, False), ("14:19", 0, True)]
)
def test_five_minutes_in_rehab_are_taken_for_a_cylinder_change(time, minutes, inferred):
    fire = Staged(f"{INSIDE} · 14:14 E1 to rehab · {time}")
    assert fire.where("Park")[2] == minutes
    assert fire.person("Park")["cylinder_inferred"] == inferred


@pytest.mark.parametrize("place", ["on deck", "rit"])
def test_a_crew_low_on_air_is_neither_the_two_out_nor_rit(place):
    fire = Staged(
        f"E3 to staging · {INSIDE} · 14:15 E2, L1 to div 1 · 14:15:32 E1 to {place}"
    )
    assert {"two_out", "no_rit"} <= fire.codes
    assert "two_out" not in fire("bottle E1").codes


@pytest.mark.parametrize(
    "evidence",
    [
        "task E1: fire attack",
        "benchmark knockdown",
        "alarm 2",
        "victim reported div 2",
        "hazard flashover",
        "mayday",
    ],
)
def test_evidence_of_fire_puts_those_inside_on_air(evidence):
    assert (
        Staged(f"14:02 off air · E1 to div 2 · 14:03 {evidence} · 14:18").where("Park")[
            2
        ]
        == 15
    )


def test_a_crew_s_pressure_does_not_raise_one_member_s():
    fire = Staged(f"{INSIDE} · 14:08 pressure Park 900 · 14:09 pressure E1 3000")
    assert "Park" in fire.listed_by("air_over")


def test_two_readings_give_a_rate():
    fire = Staged(f"{INSIDE} · pressure E1 4400 · 14:06 pressure E1 2400")
    assert "air_over" not in fire.codes
    assert "air_over" in fire.then("14:09").codes


def test_a_member_who_goes_off_duty_and_comes_back_has_the_same_cylinder():
    fire = Staged(
        f"{INSIDE} · 14:14 E1 to div a · relief crew E1: "
        "Lt Jo Judd, FF Kim Kerr · 14:16 add Park to E1"
    )
    parks = [
        each
        for each in fire.board["people"]
        if each["name"].endswith("Park") and each["location"]
    ]
    assert [each["air_seconds"] for each in parks] == [
        12 * 60
    ] or "same_name" in fire.codes


def test_a_late_entry_under_a_merged_name_is_about_that_passport():
    fire = Staged(
        "14:02 crew 41: 2 · arrive 41 · 14:08 crew E41: "
        "2 · E41 to staging · 14:12 merge 41 into E41"
    )
    assert fire.then("14:03 41 to basement").where("E41 #1") == ("Basement", True, 9)


def test_an_entry_team_stays_on_air_through_decon():
    fire = Staged("14:02 E1 to hot zone · 14:10 E1 to decon · 14:14")
    assert fire.where("Park")[2] == 12
