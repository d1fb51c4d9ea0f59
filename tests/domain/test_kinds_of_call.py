"""CMD-11, AIR-9, ALERT-3 and PAR-1: a routine call is quiet, and one that turns out to
be a fire is not.
"""

import pytest

from parboard import resources
from parboard.domain.alerting.standing import alerts
from parboard.domain.log.journal import Journal
from parboard.domain.model.settings import Settings
from parboard.entry.times import split_time
from tests.fireground import FIXTURES, ZONE, Fire


def loud_alerts(path):
    """After each line, and at each half minute between."""
    fire, heard, at = Fire(crews=False), set(), None
    fire.journal = Journal(Settings())
    for line in path.read_text(encoding="utf-8").splitlines()[1:]:
        previous, (at, words) = at, split_time(line, at, ZONE)
        for moment in range(int(previous or at), int(at), 30):
            heard |= {
                each.text
                for each in alerts(fire.journal.at(moment), moment)
                if each.level >= 2
            }
        fire.now = at
        heard |= {
            each.text for each in alerts(fire(words).state, at) if each.level >= 2
        }
    assert fire.state.terminated
    return heard


@pytest.mark.parametrize("kind", resources.TEMPLATES)
def test_a_well_run_call_never_sounds(kind):
    assert loud_alerts(FIXTURES / "calls" / f"{kind}.txt") == set()


@pytest.mark.parametrize("name", ["alarm-bells", "gas-leak", "crash"])
def test_the_outside_drills_never_sound(shared, name):
    assert loud_alerts(shared / "drills" / f"{name}.txt") == set()


def bells():
    return Fire("template alarm", "E1 to div 1: investigate", "L1 to div 2").wait(21)


@pytest.mark.parametrize(
    "evidence",
    [
        "benchmark working fire",
        "benchmark water on fire",
        "benchmark knockdown",
        "alarm 2",
        "hazard flashover",
        "mayday Park",
        "evacuate",
        "strategy defensive",
        "victim reported div 2",
        "task E1: fire attack",
        "task L1: primary search",
        "task E1: backup line",
        "L1 to fire attack",
        "conditions: smoke showing no one home",
        "conditions: kitchen fire",
        "conditions: no fire, smoke showing",
        "progress report: heavy fire on div 2",
        "hazard fire in the walls",
        "task E1: extinguish",
        "mode: fast attack",
        "benchmark primary search begun",
        "report div 2: heavy smoke, no visibility",
    ],
)
def test_evidence_of_fire_at_an_alarm_starts_the_clocks_and_offers_the_fires_board(
    evidence,
):
    fire = bells()
    assert fire.where("Reyes") == ("Division 1", True, 0)
    assert max(fire.levels.values()) < 2
    fire(evidence).wait(3)
    assert fire.where("Reyes")[2] == fire.where("Ward")[2] == 3
    assert fire.levels["two_out"] == 2
    assert fire.levels["no_rit"] == 2
    assert fire.levels["fire_board"] == 1
    assert fire.state.par or fire.levels["par_due"] == 2
    assert "fire_board" not in fire("template house").codes
    assert fire.where("Reyes")[2] == 3


@pytest.mark.parametrize(
    "words",
    [
        "nothing showing, fire alarm sounding",
        "no smoke, fire or flames visible",
        "odor of smoke",
        "smoke from cooking, no fire",
        "checking for fire in the attic",
    ],
)
def test_conditions_that_show_no_fire_leave_an_alarm_off_air(words):
    assert bells()(f"conditions: {words}").wait(3).where("Reyes")[2] == 0


def test_late_evidence_counts_from_its_own_time():
    assert bells()("benchmark working fire 9 min ago").where("Reyes")[2] == 9


def test_the_par_sounds_from_evidence_even_with_nobody_inside():
    fire = Fire("template alarm").wait(21)
    assert fire.levels["par_due"] == 0
    assert fire("benchmark water on fire").levels["par_due"] == 2


@pytest.mark.parametrize(
    ("kind", "level"),
    [("crash", 0), ("outside", 0), ("brush", 2), ("house", 2), ("rescue", 2)],
)
def test_the_kind_says_whether_the_timed_par_sounds(kind, level):
    assert Fire(f"template {kind}").wait(21).levels["par_due"] == level


def test_choosing_a_kind_names_whom_it_takes_off_air_and_keeps_their_air_used():
    fire = Fire("E1 to div 1", "L1 to search").wait(4)
    assert fire("template crash").said == "Kind of call: Crash; now off air: L1"
    assert fire.wait(2)("template alarm").said.endswith("now off air: E1")
    assert fire.wait(2)("template house").said.endswith("now on air: E1, L1")
    assert fire.wait(1).where("Reyes")[2] == 7
    assert fire.where("Ward")[2] == 5


def test_choosing_the_alarm_again_does_not_undo_evidence_of_fire():
    assert (
        bells()("benchmark working fire", "template alarm").wait(2).where("Reyes")[2]
        == 2
    )


@pytest.mark.parametrize(
    "lines",
    [["E1 to div 1: fire attack"], ["conditions: smoke showing", "E1 to div 1"]],
)
def test_choosing_the_alarm_after_evidence_of_fire_takes_nobody_off_air(lines):
    fire = Fire(*lines, "template alarm").wait(3)
    assert fire.where("Reyes")[2] == 3
    assert "fire_board" in fire.codes


def test_a_fresh_report_of_fire_ends_a_second_off_air():
    fire = bells()(
        "conditions: smoke showing", "off air", "report div 2: heavy fire"
    ).wait(2)
    assert fire.where("Reyes")[2] == 2


def test_a_kinds_own_benchmark_needs_no_keyword():
    assert Fire("template crash", "vehicle stable").board["incident"]["benchmarks"] == [
        "vehicle stable"
    ]


def test_all_rescuers_out_names_whoever_is_not():
    assert Fire("template rescue", "E1 to rescue", "all rescuers out").said.endswith(
        "still in the hazard zone: E1"
    )


def test_a_hazmat_backup_team_is_outside_and_stands_by():
    assert (
        "two_out"
        not in Fire(
            "template hazmat",
            "E2 to cold zone: backup team",
            "standby E2",
            "E1 to hot zone",
        ).codes
    )


@pytest.mark.parametrize(
    "lines",
    [
        ["E1 to warm zone: waiting for decon", "E1 to rehab"],
        ["E1 out", "template rescue"],
    ],
)
def test_decon_is_not_passed_by_a_side_effect(lines):
    assert "decon_owed" in Fire("template hazmat", "E1 to hot zone", *lines).codes


def test_passing_decon_stops_the_air_clock():
    assert (
        Fire("template hazmat", "E1 to hot zone", "E1 to decon")
        .wait(2)("E1 passed decon")
        .wait(9)
        .where("Reyes")[2]
        == 2
    )


@pytest.mark.parametrize("kind", ["alarm", "crash"])
def test_no_kind_stops_a_missing_members_clock(kind):
    assert (
        Fire("E1 to search", "missing Park")
        .wait(2)(f"template {kind}")
        .wait(3)
        .where("Park")[2]
        == 5
    )


@pytest.mark.parametrize(
    "lines", [["E1 to div 2"], ["E1 to interior"], ["E1 to extrication", "E1 on air"]]
)
def test_with_no_air_packs_a_floor_or_a_mark_starts_the_clock_until_they_come_out(
    lines,
):
    fire = Fire("template crash", *lines).wait(2)("E1 to extrication").wait(2)
    assert fire.where("Reyes")[2] == 4
    assert fire.levels["two_out"] == 2
    assert fire("E1 to traffic", "E1 to extrication").wait(2).where("Reyes")[2] == 4


def test_with_no_air_packs_a_fire_task_changes_nothing():
    fire = Fire(
        "template outside", "E1 to fire attack: fire attack", "benchmark working fire"
    ).wait(16)
    assert fire.where("Reyes") == ("Fire Attack", True, 0)
    assert not fire.codes & {
        "two_out",
        "no_rit",
        "air_over",
        "off_air_inside",
        "fire_board",
    }
    assert "off_air_inside" not in fire("E1 on air", "E1 off air").codes
    assert fire("E2 to div 1").levels["fire_board"] == 1


def test_a_member_lost_at_a_brush_fire_is_presumed_on_the_flank_with_no_air_clock():
    fire = (
        Fire("template brush", "E1 to left flank")
        .wait(5)("E1 to staging")
        .wait(5)("missing Park")
        .wait(1)
    )
    assert fire.where("Park") == ("Left Flank", True, 0)


def test_at_a_brush_fire_rehab_goes_by_time_worked():
    fire = Fire("template brush", "E1 to left flank").wait(39)
    assert "rehab_due" not in fire.codes
    assert "rehab_due" in fire.wait(1).codes


def test_a_groups_two_names_are_one_place():
    fire = Fire("E1 to fire attack group", "template outside", "E2 to fire attack")
    assert fire.where("Reyes")[0] == fire.where("Ames")[0]


def test_a_warm_zone_is_in_the_hazard_zone_at_an_active_threat():
    assert Fire("template hazmat", "E1 to warm zone", "template active-threat").where(
        "Reyes"
    )[1]


def test_a_located_victim_is_quiet_only_while_nobody_is_on_air():
    fire = Fire("template crash", "victim located: driver", "E1 to extrication")
    assert fire.levels["victim_inside"] == 1
    assert fire("E1 on air").levels["victim_inside"] == 2
    assert (
        fire("E1 off air", "victim reported: a second car").levels["victim_inside"] == 2
    )


def test_a_visitor_and_their_escort_are_not_alone_until_they_part():
    fire = Fire(
        "site pass Lou Marsh with Reyes", "Marsh to basement", "Reyes to basement"
    )
    assert "alone" not in fire.codes
    assert fire("Reyes to div 1").levels["alone"] == 2


def test_inside_defensive_falls_once_the_fire_is_under_control():
    fire = Fire("E1 to div 1", "strategy defensive", "benchmark under control")
    assert fire.levels["inside_defensive"] == 2
    assert (
        fire("par E1 4", "par E2 4", "par L1 4", "par BC1 1").levels["inside_defensive"]
        == 1
    )


def test_whoever_has_been_in_at_a_hazmat_call_owes_decon_until_they_are_through_it():
    fire = Fire("template hazmat", "E1, L1 to hot zone", "E2 to decon").wait(5)(
        "E1 to decon", "L1 to rehab"
    )
    assert fire.alert("decon_owed").text == "Yet to pass decon: E1, L1"
    assert fire("E1 to cold zone").alert("decon_owed").text == "Yet to pass decon: L1"
    assert "decon_owed" not in fire("L1 passed decon").codes
    fire("E1 to hot zone").refuses("E1 passed decon", "still in the hazard zone")
    assert (
        "no decon is logged for Ana Reyes" in fire("E1 to staging", "release E1").said
    )
