import pytest

from parboard import resources
from parboard.domain.ics.briefing import briefing, progress_report
from parboard.domain.ics.chart import organization
from parboard.domain.ics.tactics import entered_before_360, staged, staging_level
from parboard.domain.log.lines import line
from parboard.domain.model.alert import Level
from parboard.domain.model.incident import initial_report, radio_name
from tests.fireground import ZONE, Fire


def spans(fire):
    return {box.title: box.span for _, box in organization(fire.state).walk()}


@pytest.mark.parametrize(
    ("address", "name"),
    [
        ("418 Alder Street", "Alder"),
        ("12B N. Old Mill Rd, Apt 4", "Old Mill"),
        ("900 5th Ave", "5th"),
        ("1 Broadway", "Broadway"),
        ("200 block of St James Place", "St James"),
        ("77 Court Street", "Court"),
    ],
)
def test_cmd_1_the_radio_name_is_the_street_without_its_type(address, name):
    assert radio_name(address) == f"{name} Command"


def test_cmd_1_the_name_stays_and_two_units_need_a_commander():
    fire = Fire("address: 9 Birch Lane", "arrive E1", crews=False)
    assert fire.board["incident"]["name"] == "Alder Command"
    assert "no_command" not in fire.codes
    assert "no_command" in fire("arrive E2, E3").codes
    assert "no_command" not in fire("command E1").codes
    assert "no_command" in fire("release E1").codes


def test_cmd_2_the_initial_report_reads_back_as_the_radio_sentence():
    fire = Fire(
        "first unit: E1",
        "side: A",
        "size: small",
        "height: two-story",
        "occupancy: house",
        "conditions: smoke showing",
        "action: stretching a line",
        "strategy offensive",
        "concerns: wires down",
        "mode: fast attack",
    )
    assert initial_report(fire.state) == (
        "E1 on scene, side A of a small two-story house, smoke showing. "
        "Stretching a line. Offensive strategy. "
        "Safety concerns: wires down. Fast attack mode. This is Alder Command."
    )
    assert "fast_attack" not in fire.wait(5).codes
    assert "fast_attack" in fire.wait(0, 1).codes
    assert "fast_attack" not in fire("mode: command").codes


def test_cmd_2_entry_before_the_360_is_noted():
    assert entered_before_360(Fire("E1 to div 1").wait(1)("benchmark 360").state)
    assert not entered_before_360(Fire("benchmark 360").wait(1)("E1 to div 1").state)


def test_cmd_3_command_is_a_role_and_not_a_place():
    fire = Fire("E1 to div 1", "command E1 by radio")
    assert fire.unit("BC1")["location"] == "Command"
    assert fire.unit("E1")["location"] == "Division 1"
    assert fire.board["incident"]["commander"] == "E1"
    assert fire.said.endswith("radio")


def test_cmd_3_reasons_for_an_absent_unit_and_a_second_pass_but_never_a_transfer():
    fire = (
        Fire("dispatch BC2")
        .needs_reason("command BC2", "not on scene")("pass command E1")
        .needs_reason("pass command E2", "already")
    )
    assert (
        fire("command E2", "command L1", "command BC1").board["incident"]["commander"]
        == "BC1"
    )


def test_cmd_3_the_briefing_fills_itself():
    fire = Fire(
        "strategy offensive",
        "objective Search",
        "hazard dog",
        "E1 to div 1: attack",
        "E2 to rit",
        "benchmark knockdown",
        "Kemp to rehab",
        "needs: a second ladder",
        "conditions: smoke showing",
    )
    sheet = briefing(fire.state, fire.now, ZONE)
    expected = {
        "Conditions": "Smoke showing",
        "Plan": "offensive. Search",
        "Progress": "Knockdown 14:00",
        "Safety": "dog. RIT: E2 (4)",
        "Assignments": "Division 1: E1 (4) attack",
        "Staging": "Level I: L1 (3)",
        "Rehab": "Ben Kemp",
        "Accountability": "13 on scene, 4 in the hazard zone. No PAR yet",
        "Needs": "a second ladder",
    }
    assert {
        heading: words for heading, words in expected.items() if words in sheet[heading]
    } == expected
    assert "2 crews working, 1 in Staging" in progress_report(
        fire.state, fire.now, ZONE
    )


def test_cmd_4_unified_command_and_staff_and_what_goes_back_to_command():
    fire = Fire(
        "site pass Lou Marsh",
        "unified Police: Ward",
        "unified police: Marsh",
        "position safety officer: Ames",
        "position Drone: Park",
    )
    assert list(spans(fire)) == ["Command", "Commander, Police", "Safety", "Drone"]
    assert "Safety" not in spans(fire("release Ames"))


def test_cmd_5_the_tree_and_a_groups_crews_stay_with_the_group():
    fire = Fire(
        "E1 to div 2",
        "E2 to div 2",
        "L1 to search group",
        "strike team 1: E1, E2",
        "branch Fire: div 2, search group",
        "supervisor div 2: Reyes",
        "position operations: Okafor",
        "L1 working in div 3",
        "channel for div 2: Tac 4",
    )
    assert [(depth, box.title) for depth, box in organization(fire.state).walk()] == [
        (0, "Command"),
        (1, "Operations"),
        (2, "Fire Branch"),
        (3, "Division 2"),
        (4, "Strike Team 1"),
        (5, "E1"),
        (5, "E2"),
        (3, "Search Group"),
        (4, "L1"),
    ]
    assert fire.unit("L1")["location"] == "Search Group"
    assert fire.state.places["Division 2"].channel == "Tac 4"


def test_cmd_5_an_operations_section_reaches_five_branches():
    fire = Fire(*(f"branch B{floor}: div {floor}" for floor in range(1, 6)))
    assert "span_of_control" not in fire.codes
    assert "6 Branches" in fire("branch B6: div 6").alert("span_of_control").text


def test_cmd_6_more_than_five_warns_and_more_than_seven_alarms():
    fire = Fire(
        "arrive " + ", ".join(f"T{n}" for n in range(1, 9)),
        "E1 to rehab",
        *(f"T{n} to div a" for n in range(1, 6)),
    )
    assert "span_of_control" not in fire.codes
    assert [
        fire(f"T{n} to div c").alert("span_of_control").level for n in (6, 7, 8)
    ] == [
        Level.TO_DO,
        Level.TO_DO,
        Level.SOON,
    ]
    assert "span_of_control" not in fire("supervisor div a: T1").codes


def test_cmd_7_progress_reports():
    fire = Fire()
    assert "progress_report" not in fire.wait(9, 59).codes
    assert [
        fire.wait(0, 1).alert("progress_report").level,
        fire.wait(5).alert("progress_report").level,
    ] == [
        Level.TO_DO,
        Level.SOON,
    ]
    assert "progress_report" not in fire("progress report").wait(29, 59).codes
    assert "progress_report" in fire.wait(0, 1).codes
    assert "progress_report" in fire("progress report", "command E1").codes
    assert (
        fire("report div a: smoke, need a line").said
        == "Division A reports: smoke, need a line"
    )


def test_cmd_7_the_strategy_check_is_off_unless_set():
    assert "strategy_check" not in Fire("strategy offensive").wait(10).codes
    fire = Fire("strategy offensive", strategy_check_minutes=10).wait(10)
    assert "strategy_check" in fire.codes
    assert "strategy_check" not in fire("strategy offensive").codes


def test_cmd_8_benchmarks_keep_their_first_time_and_a_typo_is_refused():
    fire = Fire("benchmark primary search clear", "notified police").refuses(
        "benchmark undr kontrl", "under control"
    )
    first = fire.now
    assert fire.wait(5)("benchmark primary clear").state.benchmarks == {
        "primary clear": first,
        "notified police": first,
    }


def test_cmd_9_staging_levels_order_minimums_and_base():
    fire = Fire("E1 to div a").wait(1)("E1 to staging", "minimum engines 2")
    assert [unit.name for unit in staged(fire.state)] == ["E2", "L1", "E1"]
    assert staging_level(fire.state) == 1
    assert "staging_low" not in fire.codes
    assert "staging_low" in fire("E2 to base").codes
    assert staging_level(fire("alarm box").state) == 2
    assert fire("alarm special").state.alarm == 2


@pytest.mark.parametrize(
    "lines",
    [
        ["missing Park"],
        ["E1 to div 1"],
        ["E1 to rehab", "hold Park"],
        ["mayday"],
        ["par"],
    ],
)
def test_cmd_10_terminating_with_a_loose_end_needs_a_reason(lines):
    assert (
        Fire(*lines)
        .needs_reason("terminate")("terminate override: drill over")
        .board["incident"]["terminated"]
    )


def test_cmd_10_terminating_finds_nobody_and_completes_no_par():
    fire = Fire("missing Park", "terminate override: recovery")
    assert fire.counts == (1, 0, 0, 1)
    assert fire.codes == {"missing"}
    assert fire.state.pars[0].complete is False


def test_cmd_10_releases_everyone_and_shows_annotation_and_reopening():
    fire = Fire(
        "dispatch E9", "Lund to div a", "released to: A. Owner", "terminate"
    ).refuses("E1 to div 1", "reopen")
    assert fire.counts[0] == 0
    assert [each["status"] for each in fire.board["units"]] == ["released"] * 4 + [
        "cancelled"
    ]
    assert (
        "after termination"
        in line(
            fire("note Rekindle check").journal, fire.journal.entries[-1], ZONE
        ).remarks
    )
    assert fire("reopen", "arrive E2").counts[0] == 4
    assert len(fire.state.reopened) == 1


@pytest.mark.parametrize("key", resources.TEMPLATES)
def test_cmd_11_a_template_moves_and_loses_nobody(key):
    fire = Fire("E1 to div 1", "L1 to roof", "template high-rise", "E2 to lobby").wait(
        3
    )
    before, template = (
        [fire.where(each["name"]) for each in fire.board["people"]],
        resources.template(key),
    )
    fire(
        f"template {key}",
        f"check {template.checklist[0]}",
        f"benchmark {template.benchmarks[0]}",
    )
    assert [fire.where(each["name"]) for each in fire.board["people"]] == before
    for place in template.places:
        assert (
            fire(f"BC1 to {place.name}").person("Okafor")["in_hazard"] == place.hazard
        )
