"""A change for the worse ends what was allowed while things were quiet
(AIR-3, AIR-5, AIR-6).
"""

import pytest

from tests.fireground import Larch

WORSE = [
    "hazard flashover",
    "hazard backdraft",
    "alarm 2",
    "alarm special",
    "mayday",
    "evacuate",
    "withdraw",
]
END_OFF_AIR = ["benchmark working fire", "benchmark water on fire", *WORSE]
UNDER_CONTROL = "benchmark under control · par E1 3 · par E2 3 · par BC1 1"


def test_off_air_does_not_outlive_water_on_the_fire():
    fire = Larch(
        "14:03 off air · 14:05 benchmark water on fire · 14:07 hazard flashover · "
        "14:08 evacuate · 14:30"
    )
    assert fire.where("Park")[2] == 26
    assert fire.levels["air_over"] == 2


@pytest.mark.parametrize("off", ["off air", "E1 off air", "Park off air"])
@pytest.mark.parametrize("line", END_OFF_AIR)
@pytest.mark.parametrize(
    "script", ["14:03 {off} · 14:04 {line}", "14:04 {line} · 14:03 {off}"]
)
def test_off_air_ends_in_order_of_time_and_not_of_typing(script, line, off):
    fire = Larch(script.format(off=off, line=line) + " · 14:10")
    assert fire.where("Park")[2] == 7
    assert "off_air_inside" not in fire.codes


def test_the_log_says_that_off_air_has_ended():
    assert Larch("off air · alarm 2").said == "2nd alarm; all crews are on air again"


@pytest.mark.parametrize(
    "line",
    ["hazard dog in the yard", "alarm 1", "benchmark 360 done", "drop hazard gas"],
)
def test_other_news_leaves_off_air_alone(line):
    assert (
        Larch(f"hazard gas · 14:03 off air · 14:04 {line} · 14:10").where("Park")[2]
        == 1
    )


def test_a_reopened_mayday_ends_off_air():
    fire = Larch(
        "mayday · mayday 1 clear override: "
        "x · 14:03 off air · 14:04 mayday 1 reopen · 14:10"
    )
    assert fire.where("Park")[2] == 7


@pytest.mark.parametrize("off", ["off air", "E1 off air"])
@pytest.mark.parametrize("line", END_OFF_AIR)
def test_off_air_marked_again_before_under_control_sounds_while_anyone_is_inside(
    line, off
):
    fire = Larch(f"{line} · {off}")
    assert fire.levels["off_air_inside"] == 2
    assert "off_air_inside" not in fire("E1 out").codes
    assert (
        "off_air_inside" not in Larch(f"{line} · benchmark under control · {off}").codes
    )


def test_people_off_air_need_no_two_out_or_rit_until_one_is_missing():
    fire = Larch("off air · E2 to div 1")
    assert not fire.codes
    assert fire("missing Park").levels["two_out"] == 2


@pytest.mark.parametrize("line", [*WORSE, "missing Dunn"])
def test_backup_matters_less_once_under_control_until_things_get_worse(line):
    fire = Larch("benchmark working fire · benchmark under control")
    assert fire.levels["two_out"] == 2
    assert fire.levels["no_rit"] == 2
    fire.then(UNDER_CONTROL)
    assert fire.levels["two_out"] == 1
    assert fire.levels["no_rit"] == 0
    fire(line)
    assert fire.levels["two_out"] == 2
    assert fire.levels["no_rit"] == 2


@pytest.mark.parametrize("line", WORSE)
def test_rit_stood_down_and_a_quiet_exception_end_too(line):
    fire = Larch(
        f"benchmark working fire · {UNDER_CONTROL} · stand down rit · exception "
        "incipient fire"
    )
    assert not {"two_out", "no_rit"} & fire.codes
    assert {"two_out", "no_rit"} <= fire(line).codes
    fire.needs_reason("stand down rit")


def test_a_known_rescue_is_still_an_exception_at_a_working_fire():
    assert (
        "two_out" not in Larch("exception known rescue · benchmark working fire").codes
    )
