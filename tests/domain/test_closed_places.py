"""MAYDAY-5: floors whose hazard is off, the PAR of some places, and who
is in a closed one.
"""

import pytest

from tests.domain.larch_lane import Staged

E1 = {"Reyes", "Lund", "Park"}
HAZARD_OFF = "open div 2 · div 2 hazard off"
ONE_FLOOR = "14:02 E1 to div 2 · E2 to div 1 · 14:05 evacuate div 2"
ONE_ORDER_OVER = f"{ONE_FLOOR} · 14:06 E1 to staging · par E1 3"


@pytest.mark.parametrize("order", ["evacuate", "evacuate div 2"])
def test_an_order_lists_a_crew_on_a_floor_whose_hazard_is_off(order):
    fire = Staged(f"{HAZARD_OFF} · 14:02 E2 to div 2 · 14:05 {order} · 14:06")
    assert fire.listed_by("evacuation") == {"Ames", "Dunn", "Rios"}
    assert fire.person("Ames")["air_seconds"] == 60
    assert not fire.tag("Ames").apart


def test_it_lists_a_lone_tag_there_without_its_crew():
    fire = Staged(f"{HAZARD_OFF} · 14:02 Park to div 2 · 14:05 evacuate")
    assert fire.listed_by("evacuation") == {"Park"}


@pytest.mark.parametrize(
    ("order", "is_inside"),
    [("evacuate", True), ("evacuate div 1, div 2", True), ("evacuate div 1", False)],
)
def test_a_move_to_such_a_floor_is_inside_while_an_order_covers_it(order, is_inside):
    fire = Staged(f"{HAZARD_OFF} · E2 to div 1 · {order} · 14:03 E1 to div 2")
    assert fire.is_inside("Park") == is_inside


def test_a_move_to_a_side_during_an_evacuation_is_not_inside():
    assert not Staged("E2 to div 1 · evacuate · E1 to div a").is_inside("Park")


def test_a_crew_sent_to_a_closed_floor_raises_the_alert_and_those_ordered_out_do_not():
    fire = Staged(ONE_FLOOR)
    assert "closed_place" not in fire.codes
    fire.then("14:06 L1 to div 2")
    assert fire.listed_by("closed_place") == {"Ward", "Kemp"}
    assert "Division 2" in fire.alert("closed_place").text


def test_a_crew_that_arrived_as_the_order_was_given_is_listed_by_the_order_alone():
    assert "closed_place" not in Staged("14:05 E1 to div 2 · evacuate div 2").codes


def test_the_floor_stays_closed_after_its_order_has_ended():
    fire = Staged(f"{ONE_ORDER_OVER} · 14:07 E1 to div 2")
    assert fire.listed_by("closed_place") == E1


def test_re_entry_to_one_place_leaves_the_other_closed():
    fire = Staged("evacuate roof · evacuate attic · re-enter roof")
    assert list(fire.state.off_limits) == ["Attic"]


@pytest.mark.parametrize("order", ["evacuate", "evacuate div 2, roof"])
def test_re_entry_to_one_place_is_refused_while_a_wider_order_covers_it(order):
    Staged(f"E1 to div 2 · evacuate roof · {order}").refuses("re-enter roof")


def test_a_place_of_an_earlier_order_can_be_reopened_during_a_later_one():
    fire = Staged(f"evacuate roof · {ONE_FLOOR} · re-enter roof")
    assert list(fire.state.off_limits) == ["Division 2"]
    assert "evacuation" in fire.codes


def test_each_order_is_kept_with_its_time():
    fire = Staged(f"evacuate roof · 14:02 evacuate attic · {ONE_FLOOR}")
    assert fire.state.evacuation.ordered == fire.now
    fire("E1 to staging", "par E1 3")
    assert [order.places for order in fire.state.evacuations] == [
        ("Roof",),
        ("Attic",),
        ("Division 2",),
    ]


def test_the_par_of_a_place_is_the_next_par_and_asks_only_those_there():
    fire = Staged(f"{ONE_ORDER_OVER} · 14:08 evacuate div 1")
    assert [par.number for par in fire.state.pars] == [1, 2]
    assert fire.state.par.asked_at == fire.now
    assert fire.tag("Ames").asked
    assert not fire.tag("Ward").asked


def test_a_second_place_joins_the_open_par_of_the_first():
    fire = Staged(f"{ONE_FLOOR} · evacuate div 1")
    (par,) = fire.state.pars
    assert par.places == ("Division 2", "Division 1")
    assert len(par.causes) == 2


def test_an_order_for_a_place_does_not_narrow_a_par_of_everyone():
    assert Staged(f"par · {ONE_FLOOR}").state.par.places == ()


def test_a_par_of_everyone_widens_that_of_a_place():
    assert Staged(f"{ONE_FLOOR} · par").state.par.places == ()


def test_an_order_for_a_place_ends_off_air_from_its_own_time():
    fire = Staged("14:02 E1 to div 2 · off air · 14:05 evacuate div 2 · 14:07")
    assert fire.person("Park")["air_seconds"] == 120


def test_a_third_unanswered_call_does_too():
    fire = Staged(
        "14:02 E1 to div 2 · off air · 14:05 par E1 no answer · par E1 no answer · "
        "par E1 no answer"
    )
    assert fire.wait(2).person("Park")["air_seconds"] == 120


def test_re_entry_ends_the_standing_order_and_leaves_an_earlier_place_closed():
    fire = Staged(f"evacuate roof · {ONE_FLOOR} · re-enter")
    assert list(fire.state.off_limits) == ["Roof"]


def test_a_second_order_still_owes_the_count_of_a_crew_that_left_under_the_first():
    fire = Staged(
        f"{ONE_FLOOR} · 14:06 E1 to staging · evacuate div 1 · E2 to staging · par E2 3"
    )
    assert "evacuation" in fire.codes
    assert "evacuation" not in fire("par E1 3").codes


def test_a_second_order_does_not_ask_again_those_who_answered_the_first():
    fire = Staged(f"{ONE_FLOOR} · par E1 3 · evacuate div 1")
    assert not fire.tag("Park").asked


def test_an_order_that_joins_an_open_par_keeps_the_earlier_pars():
    fire = Staged(f"{ONE_ORDER_OVER} · par · evacuate div 1")
    assert [par.number for par in fire.state.pars] == [1, 2]


@pytest.mark.parametrize(
    ("group", "is_asked"), [("vent group", True), ("search group", False)]
)
def test_an_order_for_the_roof_asks_only_the_group_on_ventilation(group, is_asked):
    assert Staged(f"E1 to {group} · evacuate roof").tag("Park").asked == is_asked


def test_ending_an_order_for_a_place_needs_a_reason_while_someone_is_missing():
    Staged(f"evacuate roof · {ONE_FLOOR} · missing Park").needs_reason("re-enter")


def test_an_order_does_not_ask_a_crew_that_has_gone_on_to_another_floor():
    fire = Staged("14:02 E1 to div 2 · 14:05 bottle E1 · E1 to div 1 · evacuate div 2")
    assert not fire.tag("Park").asked


def test_a_second_order_still_owes_a_par_for_someone_released_uncounted_under_first():
    fire = Staged(f"{ONE_FLOOR} · release Park override: sent home · evacuate div 1")
    fire("E1 to staging", "E2 to staging", "par E1 2", "par E2 3")
    assert "evacuation" in fire.codes


@pytest.mark.parametrize(("place", "stands"), [("div 2", True), ("roof", False)])
def test_an_order_waits_for_a_passport_with_no_tags_only_if_it_is_there(place, stands):
    fire = Staged(f"Ward to div a · Kemp to div a · L1 to div 2 · evacuate {place}")
    assert ("evacuation" in fire.codes) == stands


def test_a_divisions_total_does_not_confirm_a_crew_that_is_out_of_contact():
    fire = Staged(
        "E1 to div 2 · E2 to div 2 · par E2 no answer · par E2 no answer · par E2 no "
        "answer · par div 2 6"
    )
    assert not fire.tag("Park").asked
    assert fire.tag("Ames").asked
