"""Alerts are worth believing: silent at a well-run fire, and one for each cause
(ALERT-1 to ALERT-3).
"""

import pytest

from parboard.domain.alerting.standing import alerts
from parboard.domain.alerting.table import KINDS, remedies
from parboard.domain.log.deciding import decide
from parboard.domain.model.alert import Code
from tests.fireground import ZONE, Fire, Larch

WELL_RUN = ["ordinary-fire.txt", "apartment-fire.txt", "volunteer-fire.txt"]
SILENT = " · ".join(["E1 no answer"] * 3)
# A way to raise each alert that has a remedy, and its level.
CAUSES = {
    "mayday": ("E1 to rehab · mayday Park", 3),
    "missing": ("E1 to rehab · missing Park", 3),
    "evacuation": ("evacuate", 3),
    "no_contact": (SILENT, 3),
    "air_over": ("14:17", 2),
    "par_due": ("14:20", 2),
    "par_mismatch": ("par E1 2", 2),
    "two_out": ("", 2),
    "no_rit": ("benchmark working fire", 2),
    "alone": ("Dunn to div 2", 2),
    "inside_defensive": ("strategy defensive", 2),
    "off_air_inside": ("benchmark working fire · off air", 2),
    "rehab_hold": ("hold Park", 2),
    "air_low": ("14:14", 1),
    "par_soon": ("14:19", 1),
    "bottle_inside": ("14:05 bottle E1", 1),
    "emergency_traffic": ("emergency traffic", 1),
    "restricted_talk_group": ("restricted talk group", 1),
    "rehab_due": ("E2 to div a · 14:42", 1),
    "same_name": ("add Park to E2", 1),
    "no_command": ("release BC1", 1),
    "fast_attack": ("mode: fast attack · 14:08", 1),
    "progress_report": ("14:11", 0),
    "weather": ("weather 105 humidity 60", 0),
    "rehab_ready": (
        "E2 to rehab · vitals Dunn bp 120/80 hr 80 spo2 98 co 2 · 14:12 check out Dunn",
        0,
    ),
}


@pytest.mark.parametrize("drill", WELL_RUN)
def test_nothing_sounds_at_any_second_of_a_well_run_fire(drill):
    journal = Fire.drill(drill).journal
    # Between entries alerts only rise, so the instant before each entry is the worst.
    moments = sorted({at + offset for at in journal.times for offset in (-0.001, 0)})[
        1:
    ]
    loud = {
        (alert.code, alert.text)
        for at in moments
        for alert in alerts(journal.at(at), at)
        if alert.level >= 2
    }
    assert loud == set()
    assert journal.state.terminated is not None


@pytest.mark.parametrize("drill", WELL_RUN)
def test_the_same_fires_sound_without_their_backup_or_their_pars(drill):
    for left_out, code in ((" to rit", "no_rit"), (" par", "par_due")):
        journal = Fire.drill(
            drill,
            leave_out=(left_out, "stand down", "release", "terminate", "under control"),
        ).journal
        heard = {
            alert.code
            for at in journal.times
            for alert in alerts(journal.at(at), at)
            if alert.level >= 2
        }
        assert code in heard


@pytest.mark.parametrize("code", CAUSES)
def test_each_alert_has_its_level_and_sounds_from_level_two(code):
    script, level = CAUSES[code]
    alert = Larch(script).alert(code)
    assert alert.level == level
    assert (alert.sound is not None) == (level >= 2)


@pytest.mark.parametrize("code", CAUSES)
def test_each_remedy_is_one_entry_that_the_board_accepts(code):
    fire = Larch(CAUSES[code][0])
    offered = remedies(fire.state, fire.alert(code))
    assert offered
    for remedy in offered:
        assert (
            len(decide(fire.journal, remedy.command, fire.now, ZONE).entries)
            == len(fire.journal.entries) + 1
        )


def test_each_remedy_for_air_over_ends_it():
    fire = Larch("14:17")
    offered = remedies(fire.state, fire.alert("air_over"))
    relief = offered.pop(-2)
    assert relief.label == "Relieve with E2"
    assert [remedy.label for remedy in offered] == [
        "Reports out",
        "New cylinders",
        "Mark off air",
        "Recycle",
    ]
    for remedy in offered:
        after = decide(fire.journal, remedy.command, fire.now, ZONE).state
        assert "air_over" not in {alert.code for alert in alerts(after, fire.now)}


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("mayday E1", ["mayday", "air_over"]),
        ("missing Reyes, Park, Iqbal", ["missing", "air_over"]),
        ("mayday E1 · found Reyes · Reyes to div a", ["mayday", "air_over"]),
        (SILENT, ["no_contact", "air_over"]),
    ],
)
def test_one_cause_is_one_alert(script, expected):
    fire = Larch(f"E2 to rit · 14:18 {script}")
    assert [
        alert["code"] for alert in fire.board["alerts"] if alert["level"] >= 2
    ] == expected


def test_paperwork_never_sounds():
    fire = Larch(
        "E1 to rehab · minimum engine 5 · mode: fast attack · benchmark stabilized"
    )
    for number in range(3, 12):
        fire(f"arrive E{number}", f"E{number} to div a")
    assert {
        "progress_report",
        "span_of_control",
        "staging_low",
        "vitals_due",
        "crew_unknown",
    } <= fire.wait(90).codes
    assert max(fire.levels.values()) == 1


@pytest.mark.parametrize(
    "script",
    [
        "Dunn to div a: pump",
        "E2 to water supply: pumping the relay",
        "crew E3: Lt Jo Day, Eng Bo Lund · Lund to div a",
        "BC1 to div a",
        "Ames to div a · command Ames",
        "E2 to rit",
        "E2 to div a · standby E2",
        "E2 to div a: on deck",
    ],
)
def test_those_who_do_no_hard_work_are_never_due_for_rehab(script):
    fire = Larch(f"E1 to staging · severe weather on · {script} · 16:00")
    assert "rehab_due" not in fire.codes
    assert "rehab_due" not in fire("E2 to staging", "BC1 to staging").codes


def test_leaving_a_par_open_does_not_silence_the_next():
    fire = Larch("14:10 par · 14:20")
    assert fire.levels["par_due"] == 2
    assert "par_due" not in fire("par E1 3").codes


def test_a_silent_crew_that_was_only_dragged_out_may_still_be_inside():
    assert (
        "may still be in Division 2"
        in Larch(f"E1 to rehab · {SILENT}").alert("no_contact").text
    )


def test_every_code_is_in_the_table():
    assert set(KINDS) == set(Code)
