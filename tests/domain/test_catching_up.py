"""TAG-10 and TAG-3: entries that are timed back, a fire that is joined late, and units
on their way.
"""

import json

import pytest

from parboard.domain.log.deciding import decide
from parboard.domain.log.timing_back import TimeMove
from parboard.domain.model.errors import Refused
from parboard.entry.times import split_ago
from parboard.reports.exports import neris
from tests.fireground import START, ZONE, Fire


@pytest.mark.parametrize(
    ("line", "seconds", "rest"),
    [
        ("E1 to div 2 7 min ago", 420, "E1 to div 2"),
        ("E1 out, five minutes ago.", 300, "E1 out"),
        ("E1 to div 2: fire attack 90 sec ago", 90, "E1 to div 2: fire attack"),
        ("E1 to div 2 3m ago: fire attack", 180, "E1 to div 2: fire attack"),
        ("release E1 an hour ago override: gone", 3600, "release E1 override: gone"),
    ],
)
def test_a_line_can_say_how_long_ago(line, seconds, rest):
    assert split_ago(line) == (seconds, rest)


@pytest.mark.parametrize(
    "line",
    [
        "note neighbor saw smoke 10 min ago",
        "conditions: began 10 min ago",
        "victim reported div 2: seen 5 min ago",
        "mayday Park fell 2 min ago",
        "release E1 override: left 5 min ago",
    ],
)
def test_free_words_keep_their_ago(line):
    assert split_ago(line) == (0, line)


def test_an_entry_before_the_start_moves_it_back_until_it_is_undone():
    fire = Fire().wait(1)("E1 to div 2 7 min ago")
    assert "the incident's start moves back 6:00" in fire.said
    assert fire.where("Reyes") == ("Division 2", True, 7)
    assert fire.board["par"]["due_in_seconds"] == 13 * 60
    assert fire("undo").state.started == START


def test_the_kind_of_call_goes_back_with_the_start():
    fire = Fire(
        "template crash", "E1 to patient care 5 min ago", "E2 to extrication 9 min ago"
    )
    assert fire.where("Reyes") == ("Patient Care", False, 0)
    assert fire.where("Ames") == ("Extrication", True, 0)


def test_an_entry_more_than_twelve_hours_early_leaves_the_start():
    fire = Fire("E1 to staging 13 hours ago")
    assert fire.state.started == START
    assert "check the date" in fire.said


def test_a_correction_to_before_the_start_moves_it_back():
    fire = Fire("template alarm").wait(2)("E1 to div 1")
    fire(f"correct {len(fire.journal.entries)} to 13:55")
    assert fire.state.started == START - 300
    assert fire.where("Reyes") == (
        "Division 1",
        True,
        0,
    )


def test_a_script_takes_ago(cli, tmp_path):
    script = tmp_path / "lines.txt"
    script.write_text(
        "2026-03-14 14:00 incident 1 Elm\n14:00 crew E1: 3\n"
        "14:01 E1 to div 2 7 min ago\n14:02 note a\n"
    )
    assert cli("record", tmp_path / "a.parboard", script)[0] == 0
    board = json.loads(
        cli("status", tmp_path / "a.parboard", "--json", "--at", "2026-03-14 14:02")[1]
    )
    assert (
        board["people"][0]["air_seconds"] == board["incident"]["elapsed_seconds"] == 480
    )


def time_the_move(fire, minutes):
    move = fire.journal.entries[-1]
    command = TimeMove(move.number, move.units[0], fire.now - minutes * 60)
    fire.journal = decide(fire.journal, command, fire.now, ZONE)
    return fire


def test_a_move_that_is_timed_back_takes_the_crews_earlier_moves_with_it():
    fire = Fire().wait(1)("E1 to on deck").wait(1)("E1 to div 2")
    assert time_the_move(fire, 5).where("Reyes") == ("Division 2", True, 5)
    assert fire("undo").where("Reyes") == ("Division 2", True, 0)
    assert fire.state.started == START


def test_coming_out_can_be_timed_back_but_not_to_before_going_in():
    assert time_the_move(Fire("E1 to div 2").wait(9)("E1 to div a"), 2).where(
        "Reyes"
    ) == ("Division A", False, 7)
    with pytest.raises(Refused, match="other entries for E1"):
        time_the_move(Fire().wait(9)("E1 to div 2").wait(3)("E1 to div a"), 5)


def late():
    return Fire().wait(6)("catching up")


@pytest.mark.parametrize(
    "lines",
    [
        ["E1 to div 2"],
        ["E1 to rit", "E1 to div 2"],
        ["E1 to div a", "E1 in"],
        ["E1 to div c", "task E1: primary search"],
        ["E1 to div 1", "E1 to div 2"],
        ["command E1", "E1 to div 2"],
    ],
)
def test_while_catching_up_a_crew_put_inside_is_timed_from_the_start_as_an_estimate(
    lines,
):
    fire = late()
    for line in lines:
        fire(line).wait(seconds=10)
    person = fire.person("Reyes")
    assert person["in_hazard"]
    assert person["air_estimated"]
    assert person["air_seconds"] >= 359 + 10 * len(lines)


def test_the_officers_word_replaces_the_estimate():
    fire = time_the_move(late()("E1 to div 2"), 2)("E2 to div 1 3 min ago")
    assert fire.where("Reyes")[2] == 2
    assert fire.where("Ames")[2] == 3
    assert not any(person["air_estimated"] for person in fire.board["people"])


def test_coming_out_is_never_timed_from_the_start_and_a_new_cylinder_is_no_estimate():
    fire = late()("E1 to div 2").wait(1)("E1 to div a")
    assert fire.person("Reyes")["air_seconds"] == 419
    assert fire("bottle E1", "E1 to div 2").wait(1).where("Reyes")[2] == 1
    assert not fire.person("Reyes")["air_estimated"]


@pytest.mark.parametrize(
    "lines",
    [
        ["caught up", "E2 to div 1"],
        ["E1 to div 1", "E2 relieves E1"],
        ["E1 to div 1", "E2 to rit", "mayday Park", "E2 to div 1"],
    ],
)
def test_a_crew_that_plainly_goes_in_now_is_timed_from_now(lines):
    assert late()(*lines).where("Ames") == ("Division 1", True, 0)


def test_catching_up_ends_by_itself():
    fire = late().wait(9)
    assert "catching_up" in fire.codes
    assert "catching_up" not in fire.wait(1).codes
    assert fire("E1 to div 1").where("Reyes")[2] == 0


@pytest.mark.parametrize(
    "line",
    [
        "E6 en route with 3",
        "engine 6 responding with three",
        "E6 enroute with 3 people",
    ],
)
def test_a_unit_en_route_has_its_count_and_goes_to_neris(line):
    fire = Fire("dispatch E6").wait(2)(line)
    unit = fire.unit("E6")
    assert unit["status"] == "dispatched"
    assert unit["en_route"] is True
    assert unit["count"] == 3
    assert fire.said == "E6 (3) en route"
    response = json.loads(neris(fire.wait(4)("arrive E6").record()))["unit_responses"][
        -1
    ]
    times = [
        response[key][11:16] for key in ("dispatch", "enroute_to_scene", "on_scene")
    ]
    assert times == ["18:00", "18:02", "18:06"]
    assert response["staffing"] == 3


def test_a_short_count_en_route_takes_no_name_off_and_is_queried():
    fire = Fire("crew E6: Cho, Novak, Fox", "E6 en route with 2")
    assert fire.unit("E6")["count"] == 3
    assert fire.levels["en_route_count"] == 1
    assert "en_route_count" not in fire("remove Fox").codes


def test_a_unit_that_is_never_heard_from_is_a_quiet_to_do():
    fire = Fire("dispatch E6, E7", "E7 en route").wait(4)
    assert "not_heard_from" not in fire.codes
    assert fire.wait(1).levels["not_heard_from"] == 0
    assert fire.alert("not_heard_from").text.endswith(": E6")
    fire.refuses("E1 en route", "on scene already")


def test_a_late_rest_says_so_when_it_cuts_the_air_of_a_crew_that_is_inside_again():
    fire = Fire("E1 to div 2").wait(8)("E1 to rehab").wait(4)("E1 to div 2").wait(2)
    assert "less time on air: Ana Reyes" in fire("E1 to rehab 9 min ago").said
