"""What else a line says is not thrown away to make someone safer."""

import pytest

from parboard.domain.search.descriptions import people_described
from parboard.entry.parser import Unsure
from tests.domain.larch_lane import Staged

INSIDE = "14:02 E1 to div 2 · victim reported div 2 · 14:07"
RIT_SENT = (
    f"{INSIDE} mayday Park · mayday 1 done deploy RIT · task E3: rescue · found Park"
)


@pytest.mark.parametrize(
    "line",
    [
        "e1 to command: need water",
        "e1 to command: knocking it down",
        "e1 to e2: bring a line",
        "Park to command: low on air",
        "e1 to rehab: headed down now",
        "e1 to rehab: nozzleman stays",
        "primary div 2 clear: A side",
        "primary div 2 clear: 50%",
        "victim 1 out: CPR in progress in the hallway",
        "victim 1 accounted for: nothing found",
        "negative all clear",
        "e1 to rehab: without Park",
        "e1 to rehab: Park missing",
        "e1 to rehab: Lund stays with the line",
        "e1 to rehab: 2 of 3",
        "e1 to rehab: in 5",
        "e1 to staging: on their way down",
        "e1 to staging: disregard",
        "e1 out via hallway",
        "e1 out via attic",
        "e1 on the deck",
        "rit for e1",
        "primary div 2 to complete",
        "primary div 2 clear: unable to reach rear",
        "primary div 2 clear: bedroom only",
        "primary div 2 clear: 2 rooms to go",
        "victim 1 out: hanging out window",
        "victim 1 out: to the stairwell",
        "victim 1 accounted for: trapped in bedroom",
        "victim 1 accounted for: in bathroom on phone with dispatch",
        "victim 1 accounted for: sheltering in apt 2B",
        "victim 1 out: top of stairs",
        "victim 1 to M1: stand by",
        "primary div 2 clear: one room left",
        "primary div 2 clear: fire room too hot",
        "primary div 2 clear: east wing",
        "primary div 2 clear: apt 2A",
        "primary clear div 2 secondary",
        "primary clear div 2 secondary underway",
        "e1 changing bottles",
        "e1 to rehab: Reyes only",
        "e1 to rehab: 2 members",
    ],
)
def test_a_line_that_says_more_than_safe_is_not_acted_on(line):
    Staged(INSIDE).refuses(line)


@pytest.mark.parametrize(
    "line",
    [
        "e1 to rehab: bottle change",
        "e1 to staging: wait for orders",
        "e1 to e2: water supply",
        "e1 to command",
        "e1 to rehab: low on air",
        "e1 to rehab: after 2 bottles",
        "e1 to rehab: Park has a cut hand",
        "e1 to command: face to face",
        "e1 to rehab: 3 members",
    ],
)
def test_an_ordinary_task_is_no_hedge(line):
    assert not Staged(INSIDE)(line).is_inside("Park")


@pytest.mark.parametrize(
    "note", ["was trapped in the bedroom", "via bedroom window", "found in the hallway"]
)
def test_how_a_victim_came_out_is_no_hedge(note):
    assert "victim_inside" not in Staged(INSIDE)(f"victim 1 out: {note}").codes


@pytest.mark.parametrize(
    "line",
    [
        "e1 to command: mayday mayday",
        "report div 2: mayday firefighter down",
        "injury Park: trapped, mayday",
        "hazard collapse mayday",
    ],
)
def test_a_mayday_in_free_words_is_a_mayday(line):
    fire = Staged(INSIDE)(line)
    assert "mayday" in fire.codes
    assert fire.is_inside("Park")


@pytest.mark.parametrize(
    "line",
    [
        "channel Mayday: Tac 4",
        "injury Park: burned during the mayday",
        "note x: mayday",
    ],
)
def test_a_mention_of_a_mayday_in_free_words_is_none(line):
    assert "mayday" not in Staged(INSIDE)(line).codes


@pytest.mark.parametrize(
    "line",
    ["e1 in rehab, Park is on div 2", "Park to div 2, e1 to rehab", "Park in, e1 out"],
)
def test_a_member_said_to_be_inside_is_not_carried_out_in_the_same_line(line):
    fire = Staged(INSIDE)(line)
    assert fire.where("Park") == ("Division 2", True, 5)
    assert not fire.is_inside("Lund")


def test_to_a_rit_that_has_gone_in_is_not_out():
    fire = Staged(RIT_SENT).refuses("Park to rit", "has gone in")
    assert fire("victim 1 to rit").board["victims"][0]["status"] == "located"


@pytest.mark.parametrize(
    "carrier", ["engine one", "e1 crew", "Captain Reyes", "interior crew"]
)
def test_a_victim_handed_to_a_crew_inside_by_any_name_is_only_located(carrier):
    assert (
        Staged(INSIDE)(f"victim 1 handed over to {carrier}").board["victims"][0][
            "status"
        ]
        == "located"
    )


@pytest.mark.parametrize(
    ("line", "place"),
    [
        ("mayday Dunn fell into the basement", "Basement"),
        ("mayday e2 second floor", "Division 2"),
        ("mayday e2 trapped inside", "Interior"),
        ("mayday Dunn trapped", "Interior"),
    ],
)
def test_a_call_that_says_where_puts_the_caller_there(line, place):
    assert Staged("E2 to div c · par E2 3")(line).where("Dunn")[:2] == (place, True)


def test_where_help_is_sent_is_not_where_the_caller_is():
    assert (
        Staged(INSIDE)("mayday Park, send E2 to the first floor").where("Park")[0]
        == "Division 2"
    )


def test_a_second_caller_beside_the_first_is_a_second_mayday():
    assert Staged(f"{INSIDE} mayday Park")("mayday Lund trapped with Park").person(
        "Lund"
    )["missing"]


@pytest.mark.parametrize(
    "line", ["e2 primary clear, now on div 2", "e2 primary clear, secondary"]
)
def test_what_comes_next_is_not_called_clear(line):
    Staged("E2 to div 1: primary search").refuses(line, kind=Unsure)


def test_a_second_order_after_a_task_is_done_too():
    fire = Staged("E1 to div a")("e2 to div a: water supply, e1 to div 2")
    assert fire.unit("E2")["task"] == "water supply"
    assert fire.is_inside("Park")


def test_an_order_with_a_head_count_is_no_answer():
    Staged("par").refuses("e1 to div 2 with 3", kind=Unsure)


@pytest.mark.parametrize(
    ("words", "count"),
    [
        ("mom, dad, baby", 3),
        ("husband, wife", 2),
        ("mom/baby", 2),
        ("child, female", 1),
        ("4 y/o child", 1),
        ("3 y/o and 5 y/o", 2),
    ],
)
def test_a_list_of_victims_counts_each(words, count):
    assert people_described(words) == count


@pytest.mark.parametrize(
    "line",
    [
        "E2 to div 2 to get Park out",
        "E2 to div 2 to get E1 out",
        "E2 to div 2 to help E1 out",
        "L1 to div 2 to bring victim 1 out",
        "L1 to div 2 for an all clear",
        "L1 to div 2 to get a primary all clear",
        "L1 assisting E1 out",
        "E1 to rig for new bottles",
        "E1 knocked it out",
        "E1 water on the fire, it's out",
        "L1 searching, nothing found",
        "L1 searching div 1, negative",
        "L1 starting primary div 2, all clear",
    ],
)
def test_a_purpose_a_stray_word_or_work_under_way_makes_nobody_safer(line):
    Staged(f"{INSIDE} L1 to div 1: primary search").refuses(line)


def test_over_and_out_brings_nobody_out():
    assert Staged(INSIDE)("E1 to command, knockdown, over and out").is_inside("Park")


def test_a_crew_that_searched_one_floor_does_not_clear_the_building():
    Staged("L1 to div 1: primary search · L1 to side a").refuses(
        "L1 primary clear", kind=Unsure
    )


@pytest.mark.parametrize(
    "line",
    [
        "E1 to div a: more line",
        "E1 to rig: charge the line",
        "E1 to staging: bring up a hook",
        "E1 to RIT: help",
    ],
)
def test_a_move_that_may_be_a_radio_call_is_made_and_queried(line):
    fire = Staged(INSIDE)(line)
    assert fire.person("Park")["inside_query"]
    assert fire.where("Park")[2] == 5


@pytest.mark.parametrize("line", ["E3 found Park on div 2", "task E3: rescue Park"])
def test_rit_at_work_is_inside(line):
    assert Staged(f"{INSIDE} mayday Park")(line).is_inside("Holt")


def test_a_found_caller_who_joins_rit_is_not_out():
    Staged(f"{INSIDE} mayday Park · found Park").refuses("Park to E3", "which is RIT")


@pytest.mark.parametrize(
    "line", ["mayday, command from L1, E1 is trapped", "mayday L1 E1 collapse"]
)
def test_a_mayday_is_for_every_crew_said_to_be_in_trouble(line):
    assert Staged(f"{INSIDE} L1 to div 1")(line).person("Park")["missing"]


def test_lunar_s_name_is_a_caller():
    assert Staged(f"{INSIDE} mayday · mayday 1 name: Lund").person("Lund")["missing"]


def test_no_bottle_change_keeps_the_clock_through_rehab():
    assert (
        Staged(f"{INSIDE} E1 to rehab: no bottle change · 14:20 E1 to div 2").where(
            "Park"
        )[2]
        == 5
    )


@pytest.mark.parametrize("went", ["E1 out", "E1 to rehab", "E1 to div a"])
@pytest.mark.parametrize(
    "line", ["E1 still inside", "E1 is not out", "Park still inside"]
)
def test_still_inside_goes_back_with_the_clock_unbroken(went, line):
    assert Staged(f"{INSIDE} {went} · 14:14")(line).where("Park") == (
        "Division 2",
        True,
        12,
    )


def test_a_victim_or_a_floor_can_be_taken_back_toward_danger():
    fire = Staged(f"{INSIDE} victim 1 out · primary div 2 clear")(
        "victim 1 still inside", "primary div 2 not clear"
    )
    assert "victim_inside" in fire.codes
    assert fire.board["searches"][0]["primary"] == "begun"


@pytest.mark.parametrize(
    ("words", "place"),
    [
        ("fell into the basement from the first floor", "Basement"),
        ("in the basement under the first floor stairs", "Basement"),
        ("first floor, roof came down on me", "Division 1"),
    ],
)
def test_a_floor_named_as_a_landmark_is_not_where_the_caller_is(words, place):
    assert (
        Staged(INSIDE)("mayday Park")(f"mayday 1 location: {words}").where("Park")[0]
        == place
    )


@pytest.mark.parametrize(
    "line",
    [
        "E1 has knockdown on div 2",
        "secondary div 2 clear by E1",
        "E1 to div c: VEIS",
        "task E1: check extension",
    ],
)
def test_a_crew_that_came_out_and_reports_work_on_a_floor_is_inside_again(line):
    assert Staged(f"{INSIDE} E1 to div a · 14:20 {line}").is_inside("Park")


def test_a_clear_reported_just_after_coming_out_puts_nobody_back_in():
    assert not Staged(
        f"{INSIDE} E1 to div a · 14:09 primary div 2 clear by E1"
    ).is_inside("Park")


@pytest.mark.parametrize("line", ["par E1 3 of 4", "E1 has 3 of 4"])
def test_a_count_that_says_it_is_short_confirms_nobody(line):
    Staged(f"{INSIDE} par").refuses(line, kind=Unsure)


@pytest.mark.parametrize(
    "note", ["all rooms", "nothing found", "including the closets"]
)
def test_the_grounds_of_a_whole_clear_are_no_hedge(note):
    assert Staged(INSIDE)(f"primary div 2 clear: {note}").state.searches
