"""What else a line says is not thrown away to make someone safer."""

import pytest

from parboard.domain.search.descriptions import people_described
from parboard.entry.parser import Unsure
from tests.domain.larch_lane import Staged

INSIDE = "14:02 E1 to div 2 · victim reported div 2 · 14:07"
RIT_SENT = f"{INSIDE} mayday Park · mayday 1 done deploy RIT · task E3: rescue · found Park"


@pytest.mark.parametrize(
    "line",
    [
        "e1 to command: need water",
        "e1 to command: knocking it down",
        "e1 to e2: bring a line",
        "Park to command: low on air",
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
    ],
)
def test_a_line_that_says_more_than_safe_is_not_acted_on(line):
    Staged(INSIDE).refuses(line)


@pytest.mark.parametrize(
    "line", ["e1 to rehab: bottle change", "e1 to staging: wait for orders", "e1 to e2: water supply", "e1 to command"]
)
def test_an_ordinary_task_is_no_hedge(line):
    assert not Staged(INSIDE)(line).is_inside("Park")


@pytest.mark.parametrize("note", ["was trapped in the bedroom", "via bedroom window", "found in the hallway"])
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


@pytest.mark.parametrize("line", ["channel Mayday: Tac 4", "injury Park: burned during the mayday", "note x: mayday"])
def test_a_mention_of_a_mayday_in_free_words_is_none(line):
    assert "mayday" not in Staged(INSIDE)(line).codes


@pytest.mark.parametrize("line", ["e1 in rehab, Park is on div 2", "Park to div 2, e1 to rehab", "Park in, e1 out"])
def test_a_member_said_to_be_inside_is_not_carried_out_in_the_same_line(line):
    fire = Staged(INSIDE)(line)
    assert fire.where("Park") == ("Division 2", True, 5)
    assert not fire.is_inside("Lund")


def test_to_a_rit_that_has_gone_in_is_not_out():
    fire = Staged(RIT_SENT).refuses("Park to rit", "has gone in")
    assert fire("victim 1 to rit").board["victims"][0]["status"] == "located"


@pytest.mark.parametrize("carrier", ["engine one", "e1 crew", "Captain Reyes"])
def test_a_victim_handed_to_a_crew_inside_by_any_name_is_only_located(carrier):
    assert Staged(INSIDE)(f"victim 1 handed over to {carrier}").board["victims"][0]["status"] == "located"


@pytest.mark.parametrize(
    ("line", "place"),
    [
        ("mayday Dunn fell into the basement", "Basement"),
        ("mayday e2 second floor", "Division 2"),
        ("mayday e2 trapped inside", "Interior"),
    ],
)
def test_a_call_that_says_where_puts_the_caller_there(line, place):
    assert Staged("E2 to div c · par E2 3")(line).where("Dunn")[:2] == (place, True)


def test_where_help_is_sent_is_not_where_the_caller_is():
    assert Staged(INSIDE)("mayday Park, send E2 to the first floor").where("Park")[0] == "Division 2"


def test_a_second_caller_beside_the_first_is_a_second_mayday():
    assert Staged(f"{INSIDE} mayday Park")("mayday Lund trapped with Park").person("Lund")["missing"]


@pytest.mark.parametrize("line", ["e2 primary clear, now on div 2", "e2 primary clear, secondary"])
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
    [("mom, dad, baby", 3), ("husband, wife", 2), ("mom/baby", 2), ("child, female", 1), ("4 y/o child", 1)],
)
def test_a_list_of_victims_counts_each(words, count):
    assert people_described(words) == count
