"""PAR-1 to PAR-3: when a PAR is due, and who is left on its roll call."""

import pytest

from parboard.domain.safety.par import is_unconfirmed
from tests.fireground import START, Fire, Larch

EVERYONE = "par E1 3 · par E2 3 · par BC1 1"


@pytest.mark.parametrize("end", ["benchmark stabilized", "terminate"])
def test_par_1_none_is_due_once_stabilized_or_terminated(end):
    assert Fire(end).wait(20).board["par"]["due_in_seconds"] is None


def test_par_1_a_due_par_waits_behind_the_counter_until_the_incident_is_a_working_one():
    assert Fire().wait(20).levels["par_due"] == 0
    assert Larch("14:20").levels["par_due"] == 2


def test_par_1_pars_are_numbered_from_one_and_asking_again_keeps_the_earlier_ones():
    fire = Larch(f"par · {EVERYONE} · par · {EVERYONE} · par · par")
    assert [par.number for par in fire.state.pars] == [1, 2, 3]
    assert fire.said == "PAR: everyone is asked again"
    assert Larch("par").said == "PAR started"


def test_par_2_a_par_left_open_asks_again_at_the_latest_interval():
    fire = Larch("par · 14:40:05")
    assert fire.state.par.asked_at - START == 40 * 60
    assert fire.board["par"]["due_in_seconds"] == 20 * 60 - 5


def test_par_2_only_an_interval_makes_an_open_par_due_again():
    assert "par_due" not in Larch("par · 14:05 par").codes
    assert "par_due" in Larch("par · 14:21").codes


def test_par_2_under_control_does_not_ask_an_open_par_again():
    assert (
        "Max Dunn" not in Larch("par · par E2 3 · benchmark under control").unconfirmed
    )


def test_par_3_the_longest_on_air_is_at_the_top():
    fire = Larch("14:03 E2 to div 1 · 14:05 bottle E1 · 14:06 par")
    assert fire.unconfirmed[::3] == ["Kay Ames", "Ana Reyes", "Rae Okafor"]


@pytest.mark.parametrize(
    ("script", "unconfirmed"),
    [
        ("", False),
        ("par", True),
        ("par · par E2 3", False),
        ("missing Dunn · par E2 2", True),
        ("missing Dunn · release Dunn override: went home", False),
        ("missing Dunn · terminate override: handed over", False),
    ],
)
def test_par_3_someone_is_unconfirmed_only_on_scene_in_an_open_par(script, unconfirmed):
    fire = Larch(script)
    assert is_unconfirmed(fire.state, fire.tag("Dunn")) == unconfirmed
    assert ("Max Dunn" in fire.unconfirmed) == unconfirmed


@pytest.mark.parametrize(
    ("script", "accounted_for"),
    [
        ("14:04 E1 to div a · par E1 3 · 14:05 par", True),
        ("14:04 par · 14:05 E1 to div a · par E1 3 · 14:06 par", False),
        ("14:04 par · E1 to div a · par E1 3 · 14:06 par", False),
    ],
)
def test_par_3_the_hazard_zone_is_everyone_inside_at_any_time_during_the_par(
    script, accounted_for
):
    assert Larch(script).board["par"]["hazard_zone_accounted_for"] == accounted_for


def test_par_4_a_wrong_total_does_not_outlast_its_par():
    fire = Larch(
        "par div 2 4 · E1 to div a · par E1 3 · par E2 3 · par BC1 1 · E1 "
        "to div 2 · par"
    )
    assert "par_mismatch" not in fire.codes
    assert fire("par div 2 3").person("Park")["confirmed_in"] == "Division 2"


def test_par_5_someone_missing_after_their_release_is_back_at_their_last_place():
    fire = Larch(
        "14:04 E2 to div a · 14:05 E2 to div c · release E2 · 14:06 missing Dunn"
    )
    assert fire.where("Dunn") == ("Division C", False, 0)
    assert fire.person("Dunn")["apart"] is True
    fire = Larch("14:04 release E1 override: relieved · 14:06 missing Park")
    assert fire.where("Park") == ("Division 2", True, 4)


def test_par_5_someone_missing_from_a_unit_on_its_way_brings_it_on_scene():
    fire = Larch("crew E7: Al Soto, Bo Lund · dispatch E7 · 14:05 mayday Soto")
    assert [
        (fire.tag(name).place, fire.tag(name).since - START)
        for name in ("Soto", "Lund")
    ] == [("Staging", 300)] * 2
    assert {stint.at - START for stint in fire.tag("Soto").trail if stint.place} == {
        300
    }


def test_par_5_someone_missing_is_asked_again_even_after_answering():
    fire = Larch("par · par E1 3 · missing Park")
    assert fire.tag("Park").asked is True
    assert "Cy Park" in fire.unconfirmed


def test_par_5_someone_released_alone_then_missing_and_found_rejoins_their_crew():
    assert not Larch("release Dunn · missing Dunn · found Dunn").person("Dunn")["apart"]


def test_par_2_a_par_begun_at_the_interval_is_not_due_again():
    assert "par_due" not in Larch(f"par · 14:20 · {EVERYONE} · par").codes


def test_par_5_someone_taken_off_while_missing_comes_back_apart_from_their_crew():
    assert Larch(
        "missing Dunn · release Dunn override: went home · mayday Dunn"
    ).person("Dunn")["apart"]
