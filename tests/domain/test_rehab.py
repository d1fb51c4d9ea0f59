import pytest

from parboard.domain.model.vitals import fluids_owed, hold_causes
from parboard.domain.rehab.visits import decon_times
from parboard.domain.rehab.weather import heat_index, wind_chill
from tests.fireground import Fire

WELL = "bp 128/80 hr 88 spo2 98 co 1"


def resting(*lines):
    return Fire("E1 to rehab", *lines)


def test_rehab_1_due_after_a_second_30_minute_cylinder_or_one_larger():
    fire = Fire("E1 to div 1").wait(10)("E1 to div a", "bottle E1")
    assert "rehab_due" not in fire.codes
    assert "rehab_due" in fire("E1 in").wait(10)("E1 out").codes
    for size in (45, 60):
        assert (
            "rehab_due"
            in Fire(f"cylinder E1 {size}", "E1 to div 1")
            .wait(10)("E1 out", "bottle E1")
            .codes
        )


def test_rehab_1_due_after_forty_minutes_of_hard_work_unless_light():
    fire = Fire(
        "E1 to div a: exterior overhaul", "E2 to div c: fire watch", "light work E2"
    )
    assert "rehab_due" not in fire.wait(39, 59).codes
    assert fire.wait(0, 1).alert("rehab_due").text == "Due for Rehab: E1"
    assert "rehab_due" not in fire("E1 to rehab").codes


@pytest.mark.parametrize(
    ("before", "worked", "after", "minutes"),
    [
        ((), 0, (), 10),
        (("E1 to div a",), 40, (), 20),
        (("E1 to rehab", "E1 to staging"), 0, (), 20),
        (("severe weather on",), 0, (), 20),
        ((), 0, ("extend E1 15",), 25),
    ],
)
def test_rehab_2_rest_owed(before, worked, after, minutes):
    fire = Fire(*before).wait(worked)("E1 to rehab", f"vitals Park {WELL}", *after)
    assert fire.wait(minutes, -1).person("Park")["rehab"] == "resting"
    assert fire.wait(0, 1).person("Park")["rehab"] == "ready"


def test_rehab_2_twenty_minutes_of_work_in_dangerous_weather():
    fire = Fire("weather 96 humidity 55", "E1 to div a")
    assert "weather" in fire.codes
    assert "rehab_due" not in fire("severe weather on").wait(19, 59).codes
    assert "rehab_due" in fire.wait(0, 1).codes


def test_rehab_2_weather_follows_the_national_weather_service_tables():
    assert [
        round(heat_index(*pair)) for pair in ((90, 70), (96, 65), (100, 40), (80, 40))
    ] == [106, 121, 109, 80]
    assert [round(wind_chill(*pair)) for pair in ((0, 15), (30, 10), (-10, 30))] == [
        -19,
        21,
        -39,
    ]
    assert "weather" not in Fire("weather 70 humidity 90").codes


def test_rehab_3_vitals_on_entry_then_fifteen_until_within_limits_and_five_while_held():
    fire = Fire("Park to rehab")
    assert "vitals_due" in fire.codes
    assert "vitals_due" not in fire("vitals Park bp 120/80").wait(14, 59).codes
    assert "vitals_due" in fire.wait(0, 1).codes
    assert "vitals_due" not in fire("vitals Park co 12").wait(4, 59).codes
    assert "vitals_due" in fire.wait(0, 1).codes
    assert "vitals_due" not in fire(f"vitals Park {WELL}").wait(60).codes


def test_rehab_3_eight_ounces_for_each_twenty_minutes_worked():
    fire = Fire("E1 to div a").wait(41)("E1 to rehab")
    assert fluids_owed(fire.state, fire.tag("Park").visit) == 24


@pytest.mark.parametrize(
    ("within", "outside", "action"),
    [
        ("bp 159/80", "bp 160/80", "recheck"),
        ("bp 100/60", "bp 99/60", "EMS protocol"),
        ("bp 140/99", "bp 140/100", "recheck"),
        ("spo2 94", "spo2 93", "oxygen"),
        ("co 10", "co 11", "oxygen"),
        ("hr 100", "hr 101", "recheck"),
    ],
)
def test_rehab_4_both_sides_of_each_limit(within, outside, action):
    fire = resting().wait(20)
    assert not fire(f"vitals Park {within}").person("Park")["rehab_hold"]
    assert "rehab_hold" in fire(f"vitals Park {outside}").codes
    assert action in hold_causes(fire.state, fire.tag("Park"), fire.now)[0]


def test_rehab_4_a_fast_pulse_holds_only_after_twenty_minutes():
    fire = resting("vitals Park bp 120/80 hr 120 spo2 98 co 1")
    assert fire.wait(19, 59).person("Park")["rehab"] == "vitals due"
    assert fire.wait(0, 1).person("Park")["rehab"] == "held"


def test_rehab_4_a_recheck_that_leaves_out_the_failed_sign_keeps_the_hold():
    fire = resting("vitals Park spo2 90", "vitals Park bp 120/80 hr 80 co 1")
    assert fire.person("Park")["rehab_hold"]
    assert not fire("vitals Park spo2 96").person("Park")["rehab_hold"]


def test_rehab_4_a_sign_not_taken_holds_nobody_but_is_not_ready():
    assert (
        resting("vitals Park bp 120/80 hr 80 spo2 98").wait(12).person("Park")["rehab"]
        == "resting"
    )


@pytest.mark.parametrize(
    ("hold", "lift"),
    [
        ("symptom Park: chest pain", "symptom Park: chest pain gone"),
        ("hold Park", "lift hold Park"),
        ("vitals Park co 31", "correct vitals Park co 3"),
    ],
)
def test_rehab_4_symptoms_the_medics_word_and_corrections(hold, lift):
    fire = resting(hold)
    assert fire.person("Park")["rehab_hold"] is True
    assert fire(lift).person("Park")["rehab_hold"] is False


def test_rehab_4_medic_releases_against_reading_with_reason_and_later_one_holds_again():
    fire = resting("vitals Park co 12").needs_reason("lift hold Park")(
        "lift hold Park override: smoker's baseline"
    )
    assert fire.person("Park")["rehab_hold"] is False
    assert fire("vitals Park co 14").person("Park")["rehab_hold"] is True


@pytest.mark.parametrize(
    "signs",
    [
        "spo2 101",
        "hr 0",
        "hr 900",
        "bp 80/120",
        "bp 1200/80",
        "co -1",
        "hr 80 hr 90",
        "bp 120",
    ],
)
def test_rehab_4_an_impossible_value_is_refused(signs):
    resting().refuses(f"vitals Park {signs}")


def test_rehab_5_a_held_member_stays_when_crew_leaves_and_taking_them_needs_a_reason():
    fire = resting("vitals Park bp 170/90", "E1 to div a")
    assert fire.person("Park")["location"] == "Rehab"
    assert "Cy Park is held in Rehab" in fire.said
    assert "rest short" in fire.said
    fire.needs_reason("Park to E1").needs_reason("Park to div a")(
        "Park to E1 override: ordered"
    )
    assert "rehab_hold" in fire.codes


def test_rehab_5_outcomes_and_check_out():
    fire = resting(
        f"vitals Reyes {WELL}", "vitals Park co 25", "transport Park by M1 to County"
    ).refuses("check out E1")
    assert "ready: Ana Reyes; not ready: Bo Lund" in fire.wait(10)("check out E1").said
    assert "rehab_ready" in fire.codes
    fire("release Lund", "E1 to staging")
    outcomes = [fire.tag(name).visits[0].outcome for name in ("Reyes", "Lund", "Park")]
    assert outcomes == ["back to work", "released", "transported by M1 to County"]


def test_rehab_6_vitals_stay_out_of_the_log_alerts_and_status():
    fire = resting(
        "vitals Park bp 173/97",
        "symptom Park: dizziness",
        "treat Park: oxygen",
        "hold Park: pale",
        "undo",
    )
    shown = str(fire.board) + " ".join(entry.text for entry in fire.journal.entries)
    assert [
        word for word in ("173", "97", "dizziness", "oxygen", "pale") if word in shown
    ] == []


def test_rehab_7_decon_after_a_working_incident():
    assert decon_times(Fire().state) == []
    fire = Fire("benchmark working fire", "decon E1 60").refuses("decon E2 61")
    assert [minutes for _, minutes in decon_times(fire.state)] == [60, 30, 30, 30]
