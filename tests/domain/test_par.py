import pytest

from parboard.domain.alerting.standing import alerts, sounding
from tests.fireground import ALL_ANSWER, Fire

E1 = ["Ana Reyes", "Bo Lund", "Cy Park", "Nia Iqbal"]


def test_par_1_due_every_twenty_minutes_with_a_warning_until_stabilized():
    fire = Fire("benchmark working fire")
    assert not fire.wait(18, 59).codes & {"par_soon", "par_due"}
    assert fire.wait(0, 1).codes & {"par_soon", "par_due"} == {"par_soon"}
    assert fire.wait(1).alert("par_due").sound == "par"
    assert "par_due" not in fire.wait(3)("par", *ALL_ANSWER).wait(16, 59).codes
    assert "par_due" in fire.wait(0, 1).codes
    assert "par_due" not in fire("benchmark stabilized").codes


def test_par_1_sounds_only_at_a_working_incident():
    assert Fire().wait(20).alert("par_due").sound is None


@pytest.mark.parametrize(("seconds_early", "counts"), [(120, True), (121, False)])
def test_par_1_begun_up_to_two_minutes_early_counts(seconds_early, counts):
    fire = Fire().wait(20, -seconds_early)("par", *ALL_ANSWER).wait(0, seconds_early)
    assert ("par_due" not in fire.codes) == counts


def test_par_1_a_setting_counts_from_the_last_par():
    fire = Fire(par_from_last=True).wait(7)("par", *ALL_ANSWER)
    assert "par_due" not in fire.wait(19, 59).codes
    assert "par_due" in fire.wait(0, 1).codes


def test_par_1_overdue_after_two_minutes_open():
    fire = Fire("par")
    assert "par_overdue" not in fire.wait(1, 59).codes
    assert "par_overdue" in fire.wait(0, 1).codes


ASK_AGAIN = [
    "mayday",
    "evacuate",
    "strategy transitional",
    "strategy defensive",
    "hazard collapse",
    "hazard flashover on 2",
    "hazard explosion",
]


@pytest.mark.parametrize(
    "line", [*ASK_AGAIN, "missing Park", "benchmark under control"]
)
def test_par_2_these_open_a_par_at_once(line):
    assert len(Fire("strategy offensive", line).unconfirmed) == 13


@pytest.mark.parametrize(
    "line",
    ["hazard dog in the yard", "benchmark knockdown", "strategy offensive", "alarm 2"],
)
def test_par_2_these_do_not(line):
    assert not Fire("strategy offensive", line).board["par"]["open"]


@pytest.mark.parametrize("line", [*ASK_AGAIN, None])
def test_par_2_an_open_par_asks_everyone_again(line):
    fire = Fire("strategy offensive", "E1 to div 1").wait(15)(
        "par", "par E1 4", "par E2 4", "par L1 4", "E1 to div a"
    )
    assert fire.unconfirmed == ["Rae Okafor"]
    fire(line) if line else fire.wait(5)
    assert len(fire.unconfirmed) == 13


def test_par_2_defensive_prompts_for_a_progress_report():
    assert "progress_report" in Fire("strategy offensive", "strategy defensive").codes


def test_par_3_covers_everyone_on_scene_hazard_zone_first_and_longest_on_air_at_top():
    fire = Fire("Lund to div a", "L1 to div 2").wait(2)(
        "E1 to div 1", "E2 to rehab", "arrive R1", "par"
    )
    assert fire.unconfirmed[:5] == [
        "Eve Ward",
        "Ben Kemp",
        "Yul Cole",
        "Quinn Hart",
        "Ana Reyes",
    ]
    assert {"Bo Lund", "Rae Okafor", "Kay Ames", "R1"} <= set(fire.unconfirmed)
    assert not fire("par L1 4").board["par"]["hazard_zone_accounted_for"]
    assert fire("par E1 3").board["par"]["hazard_zone_accounted_for"]


def test_par_3_a_rit_member_who_goes_in_is_on_the_roll_call():
    fire = Fire("E2 to rit", "par", "par E2 4", "Dunn to div 1", "mayday")
    assert fire.unconfirmed[0] == "Max Dunn"


def test_par_3_arrivals_are_added_and_their_count_confirms_them():
    fire = Fire("crew E7: 2", "par", "arrive E7", *ALL_ANSWER, "arrive E8 with 3")
    assert fire.unconfirmed == ["E7 #1", "E7 #2"]
    assert fire("par E7 2").said.endswith("PAR complete")


def test_par_3_a_supervisor_answers_for_a_division_with_its_total():
    fire = Fire("E1 to div 2", "L1 to div 2", "par", "par div 2 7")
    assert len(fire.unconfirmed) == 13
    assert "par_mismatch" in fire.codes
    assert "par_mismatch" not in fire("par E1 4", "par L1 4").codes
    assert (
        len(Fire("E1 to div 2", "L1 to div 2", "par", "par div 2 8").unconfirmed) == 5
    )


def test_par_3_there_is_no_answer_for_everyone():
    for line in ("par all", "par all ok", "par E1 ok", "par complete"):
        Fire("par").refuses(line)


def test_par_3_a_mistaken_answer_is_undone_and_the_par_opens_again():
    assert Fire("par", *ALL_ANSWER, "undo").unconfirmed == ["Rae Okafor"]


@pytest.mark.parametrize("count", [3, 5])
def test_par_4_a_wrong_count_confirms_nobody_until_resolved_by_name(count):
    fire = Fire("par", f"par E1 {count}", "par E1 4")
    assert fire.unconfirmed[:4] == E1
    assert "par_mismatch" in fire.codes
    assert "par_mismatch" not in fire("par Reyes, Lund, Park, Iqbal ok").codes


def test_par_4_or_until_the_passport_is_corrected():
    fire = Fire("par", "par E1 3", "Lund to E2")
    assert "par_mismatch" not in fire.codes
    assert "Ana Reyes" in fire.unconfirmed
    assert "Ana Reyes" not in fire("par E1 3").unconfirmed


def test_par_4_an_unknown_crews_count_makes_unverified_tags():
    fire = Fire("arrive R1", "par", "par R1 2")
    assert fire.person("R1 #2")["unverified"]
    assert not any("R1" in name for name in fire.unconfirmed)


def test_par_5_a_missing_member_stays_put_on_air_until_found_by_name():
    fire = Fire("E1 to div 1", "par", "par E1 missing Park")
    assert [name for name in E1 if name in fire.unconfirmed] == ["Cy Park"]
    fire.wait(3)("E1 to rehab", "par E1 3", "par E1 4", "div 1 hazard off").refuses(
        "Park to rehab", "found"
    ).refuses("found E1")
    park = fire.person("Park")
    assert park["missing"] is True
    assert park["location"] == "Division 1"
    assert park["air_seconds"] == 180
    assert park["in_hazard"] is True
    assert fire("found Park").counts[3] == 0


def test_par_5_striking_out_the_report_is_not_finding_them():
    fire = Fire("missing Park")
    fire.needs_reason(f"strike {fire.number_of('MISSING')}", "not been found")


def test_par_6_three_unanswered_calls():
    fire = Fire("E1 to div 2", "E1 no answer", "par E1 no answer")
    assert "no_contact" not in fire.codes
    assert fire.board["par"]["open"] is False
    text = fire("par E1 no answer").alert("no_contact").text
    assert all(
        words in text
        for words in ("E1", "Division 2", "Capt Ana Reyes", "dispatch", "RIT")
    )
    assert fire.board["par"]["open"]
    assert "no_contact" not in fire("par E1 4").codes


def test_par_7_a_crews_own_count_opens_a_full_par_only_when_wrong():
    fire = Fire("par E1 4")
    assert fire.board["par"]["open"] is False
    assert fire.tag("Park").confirmed_at == fire.now
    assert len(fire("par E1 3").unconfirmed) == 13


def test_silencing_is_logged_hides_nothing_wears_off_and_lets_a_new_alert_sound():
    def heard():
        return [
            alert.sound
            for alert in sounding(fire.state, alerts(fire.state, fire.now), fire.now)
        ]

    fire = Fire("E1 to div 1").wait(15)("silence")
    assert heard() == []
    assert "air_over" in fire.codes
    assert fire.said.startswith("Silenced") is True
    fire("mayday")
    assert heard() == ["mayday"]
    fire.wait(1)
    assert heard() == ["mayday", "air", "act now"]


def test_a_well_run_house_fire_shows_an_empty_strip():
    fire = Fire("benchmark working fire", "E2 to rit", "E1 to div 1", "L1 to div 2")
    for lines in (
        [()] * 8
        + [("progress report", "E1 to div a", "L1 to div a")]
        + [()] * 8
        + [("par", *ALL_ANSWER)]
        + [()] * 15
    ):
        assert fire.wait(1)(*lines).codes == set()
