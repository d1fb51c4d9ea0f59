"""REHAB-1 to REHAB-8 at their edges: repeat visits, light duty, and each
side of a limit.
"""

import pytest

from parboard.domain.model.vitals import fluids_owed, hold_causes, is_held, rest_minutes
from parboard.domain.rehab.visits import decon_times
from tests.fireground import START, Larch

WELL = "bp 128/80 hr 88 spo2 98 co 1"
TWO_VISITS = "14:03 E1 to rehab · E1 to div 2 · 14:04 E1 to rehab · E1 to div 2"


def due(fire):
    people = fire.alert("rehab_due").people if "rehab_due" in fire.codes else ()
    return [person.rider.last for person in fire.state.tags(people)]


def test_rehab_1_a_cylinder_counts_from_its_first_second():
    assert Larch("14:02:01").person("Park")["cylinders"] == 1
    assert (
        Larch("14:02:01 bottle E1 · 14:02:02 bottle E1").person("Park")["cylinders"]
        == 2
    )


def test_rehab_1_spent_cylinders_add_up():
    fire = Larch("14:04 E1 out · bottle E1 · E1 in · 14:06 E1 out · bottle E1")
    assert "Park" in due(fire)
    assert fire("E1 to rehab").tag("Park").visit.rest_minutes == 20


def test_rehab_1_a_size_with_no_count_set_is_due_after_one_cylinder():
    assert "Park" in due(Larch("14:04 E1 out", rehab_cylinders={"45": 1}))


@pytest.mark.parametrize(
    ("then", "is_due"),
    [
        ("E2 to staging", True),
        ("Dunn to staging", True),
        ("E2 to rit", False),
        ("E2 to command", False),
        ("standby E2", False),
        ("E2 to rehab: staff", False),
        ("E2 to div 1: pump", True),
    ],
)
def test_alert_3_light_duty_outside_is_never_due_by_working_time(then, is_due):
    assert ("Dunn" in due(Larch(f"E1 out · E2 to div a · 14:42 {then}"))) == is_due


def test_alert_3_a_chief_and_a_driver_left_at_the_rig_are_on_light_duty():
    crews = (
        "crew E7: Eng Al Soto · crew E8: Lt Di Moss, Eng Bo Lund · crew BC2: "
        "Chief Lee Haas"
    )
    fire = Larch(
        f"E1 to staging · {crews} · E7, E8, BC2 to div a · Lund to div c · 14:42"
    )
    assert due(fire) == ["Soto", "Moss"]


def test_rehab_2_a_visit_keeps_its_crew_times_cylinders_and_outcome():
    fire = Larch(
        f"{TWO_VISITS} · 14:06 bottle E1 · 14:08 E1 to rehab · extend E1 1 · "
        "14:09 release E1"
    )
    park = fire.tag("Park")
    assert {visit.unit for visit in park.visits} == {park.unit}
    assert [
        (each.left - START, each.cylinders, each.rest_minutes, each.outcome)
        for each in park.visits
    ] == [
        (180, 1, 10, "back to work"),
        (240, 1, 20, "back to work"),
        (540, 2, 21, "released"),
    ]


def test_rehab_2_a_restored_cylinder_counts_once():
    fire = Larch(
        "14:03 E1 to rehab · E1 to div 2 · same cylinder E1 · 14:05 E1 to rehab"
    )
    assert fire.tag("Park").visit.cylinders == 1
    assert fire.person("Park")["cylinders"] == 1


def test_rehab_2_rest_is_extended_by_1_to_240_minutes():
    Larch("E1 to rehab · extend E1 1 · extend E1 240").refuses("extend E1 0").refuses(
        "extend E1 241"
    )


def test_rehab_2_dangerous_weather_does_not_lengthen_a_rest_that_is_over():
    fire = Larch("E1, E2 to rehab · E1 to staging · severe weather on")
    assert [
        rest_minutes(fire.state, fire.tag(name).visits[0]) for name in ("Park", "Dunn")
    ] == [10, 20]


@pytest.mark.parametrize(
    ("time", "ounces"), [("14:02", 8), ("14:22", 8), ("14:22:01", 16)]
)
def test_rehab_3_fluids_are_owed_for_each_twenty_minutes_begun(time, ounces):
    fire = Larch(f"{time} E1 to rehab")
    assert fluids_owed(fire.state, fire.tag("Park").visit) == ounces


def test_rehab_3_a_missing_member_hides_nobody_elses_vitals():
    assert len(Larch("E2 to rehab · missing Ames").alert("vitals_due").people) == 2


def test_rehab_4_the_ends_of_a_possible_range_are_taken_and_equal_pressures_are_not():
    Larch("E1 to rehab · vitals Park spo2 100 co 0").refuses(
        "vitals Park bp 90/90", "must be lower"
    )


@pytest.mark.parametrize(
    ("line", "causes"),
    [
        ("vitals Park bp 150/100", ["Diastolic 100: Continue rehab and recheck"]),
        ("symptom Park: cramps", ["cramps: Follow EMS protocol"]),
        ("hold Park", ["Held by the medic"]),
    ],
)
def test_rehab_4_each_cause_of_a_hold_has_its_action(line, causes):
    fire = Larch(f"E1 to rehab · {line}")
    assert hold_causes(fire.state, fire.tag("Park"), fire.now) == causes


@pytest.mark.parametrize(
    "script",
    ["vitals Park hr 130", "E1 to rehab · vitals Park hr 130 · 14:21 E1 to staging"],
)
def test_rehab_4_a_fast_pulse_holds_nobody_who_has_not_rested_twenty_minutes(script):
    assert not Larch(f"{script} · 14:30").person("Park")["rehab_hold"]


def test_rehab_4_a_fast_pulse_from_an_earlier_visit_is_not_this_visits():
    fire = Larch(
        "E1 to rehab · vitals Park hr 130 rr 20 · 14:05 E1 to staging · "
        "14:06 E1 to rehab"
    )
    assert fire.then(f"vitals Park {WELL} · 14:26").person("Park")["rehab"] == "ready"


def test_rehab_4_someone_who_has_left_the_scene_is_not_held():
    fire = Larch("E1 to rehab · vitals Park co 30 · transport Park")
    assert not is_held(fire.state, fire.tag("Park"), fire.now)


def test_rehab_3_with_vitals_on_paper_good_readings_entered_anyway_read_ready():
    fire = Larch(
        f"E1 to rehab · vitals Park co 12 · vitals Park {WELL} · 14:12",
        vitals_due=False,
    )
    assert [fire.person(name)["rehab"] for name in ("Park", "Iqbal")] == [
        "ready",
        "resting",
    ]


def test_rehab_4_a_fast_pulse_stops_a_check_out_on_paper_and_a_change_to_staff():
    fire = Larch(
        "Park to rehab · vitals Park hr 130 · 14:22", vitals_due=False
    ).refuses("check out Park")
    assert not fire("task Park: staff").person("Park")["rehab_staff"]


def test_rehab_7_decon_is_for_companies_and_teams_that_came_and_may_be_none():
    fire = Larch("team: 2 · dispatch E7 · site pass Lou Marsh of City Gas · decon E2 0")
    minutes = {unit.name: given for unit, given in decon_times(fire.state)}
    assert minutes == {"E1": 30, "E2": 0, "BC1": 30, "Team 1": 30}


@pytest.mark.parametrize(
    ("script", "visits"),
    [
        ("E2 to rehab", 0),
        ("E2 to rehab · vitals Dunn hr 80", 1),
        ("vitals Dunn hr 80 · 14:03 E2 to rehab", 0),
        ("E2 to div a · 14:05 E2 to rehab", 1),
        ("E2 to rehab · E2 to staging · E2 to rehab · E2 to staging · E2 to rehab", 2),
        ("E2 to rehab · E2 to div 1 · 14:05 E2 to rehab", 2),
    ],
)
def test_rehab_8_becoming_staff_keeps_only_a_rest_that_was_one(script, visits):
    outcomes = [
        visit.outcome
        for visit in Larch(f"{script} · task E2: staff").tag("Dunn").visits
    ]
    assert outcomes == ["back to work"] * visits


def test_rehab_8_staff_who_leave_are_staff_no_more():
    assert (
        Larch("E2 to rehab: staff · E2 to div a").person("Dunn")["rehab_staff"] is False
    )


def test_rehab_5_a_visit_that_ends_in_an_ambulance_is_marked_so():
    fire = Larch("E1 to rehab · transport Park · E1 to staging")
    assert [fire.tag(name).visits[0].transported for name in ("Park", "Iqbal")] == [
        True,
        False,
    ]
