"""PAR-5: what a presumption puts back on a tag, and what "seen outside" gives back."""

from tests.fireground import START, Larch

TWO_VISITS = (
    "14:03 E1 to rehab · par E1 3 · E1 to div 2 · 14:04 E1 to rehab · par E1 3 "
    "· E1 to div 2"
)


def test_the_latest_place_task_area_and_entry_point_go_back():
    fire = Larch(
        "E1 to div 2 via front: attack · 14:04 E1 to div a · E1 to search group via "
        "rear: search"
        " · E1 working in div 3 · 14:06 E1 out via side · missing Park"
    )
    park = fire.tag("Park")
    assert park.place == "Search Group"
    assert park.task == "search"
    assert park.area == "Division 3"
    assert park.gate == "rear"


def test_a_member_who_was_off_air_is_on_air_from_the_move_out():
    assert Larch("off air · 14:05 E1 to div a · 14:08 missing Park").where("Park") == (
        "Division 2",
        True,
        3,
    )


def test_only_the_rest_that_was_never_taken_is_dropped():
    visits = [
        len(
            Larch(f"{TWO_VISITS} · 14:06 E1 to {out} · missing Park").tag("Park").visits
        )
        for out in ("rehab", "div a")
    ]
    assert visits == [2, 2]


def test_a_whole_crews_passport_goes_back_with_its_task_at_the_time_of_the_call():
    fire = Larch("task E1: attack · 14:05 E1 to rehab · 14:07 mayday E1")
    assert fire.unit("E1")["task"] == "attack"
    assert fire.state.units[fire.tag("Park").unit].since - START == 7 * 60


def test_each_member_presumed_inside_is_named_and_no_cylinder_is_queried():
    fire = Larch("crew E7: 2 · E7 to div 1 · 14:05 E7 to rehab · mayday E7")
    assert [
        f"E7 #{seat} was never confirmed outside" in fire.said for seat in (1, 2)
    ] == [True, True]
    assert "bottle_inside" not in fire.codes


def test_cylinders_go_back_as_they_were_before_the_move_out():
    fire = Larch(
        "14:04 bottle E1 · par E1 3 · 14:06 E1 to rehab · 14:07 missing Park "
        "· found Park"
    )
    assert fire.person("Park")["cylinders"] == 2
    assert "rehab_due" in fire("Park to div a").codes


def test_seen_outside_gives_back_the_task_and_the_way_out():
    fire = Larch(
        "E1 to div 2 via front · 14:05 E1 to div a via rear: "
        "pump · missing Park · seen outside Park"
    )
    assert fire.tag("Park").task == "pump"
    assert fire.tag("Park").trail[-1].gate == "rear"


def test_seen_outside_after_going_back_in_runs_the_fresh_cylinder_on():
    fire = Larch(
        "14:05 E1 to div a · bottle E1 · 14:06 E1 to div 1 · 14:08 missing Park · "
        "14:09 seen outside Park"
    )
    assert fire.wait(1).where("Park") == ("Division 1", True, 4)


def test_seen_outside_is_refused_by_name_for_someone_not_missing():
    Larch("crew E7: 2 · arrive E7").refuses(
        "seen outside E7 #1", "^E7 #1 is not missing"
    )


def test_someone_added_late_takes_the_crews_earliest_doubt():
    fire = Larch(
        "14:04 E1 out · 14:05 E1 in · par Reyes ok · 14:08 E1 to div a · add Al Soto "
        "to E1 · 14:10 missing Soto"
    )
    assert fire.where("Soto") == ("Division 2", True, 8)


def test_someone_can_be_added_to_crew_came_out_together_with_one_pressure_reported():
    fire = Larch(
        "pressure Park 2000 · 14:08 E1 to div a · add Al Soto to E1 · 14:10 "
        "missing Soto"
    )
    assert fire.where("Soto") == ("Division 2", True, 8)


def test_a_pressure_reported_on_the_way_out_stays_when_the_clock_has_lost_nothing():
    assert (
        Larch("14:05 E1 to div a · pressure Park 900 · missing Park")
        .tag("Park")
        .pressure
        == 900
    )
