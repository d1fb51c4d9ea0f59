"""Lines as they are heard on the radio."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from parboard.domain.model.errors import Refused
from parboard.entry.parser import Unsure
from parboard.entry.speech.vocabulary import vocabulary
from parboard.entry.speech.words import words_of
from tests.entry.radio import DROPPED, MISREAD, RADIO, RIGHT, judge, rows, situation
from tests.fireground import Fire


def test_every_line_of_the_first_set_is_right():
    assert [row for row in rows(RADIO / "first.tsv") if judge(*row) != RIGHT] == []


@pytest.mark.parametrize(
    ("name", "share"), [("tuning.tsv", 0.93), ("hurried.tsv", 0.92)]
)
def test_no_line_is_misread_or_dropped_and_most_are_understood(name, share):
    verdicts = [(judge(*row), row) for row in rows(RADIO / name)]
    assert [row for verdict, row in verdicts if verdict in (MISREAD, DROPPED)] == []
    meant = [verdict for verdict, row in verdicts if row[2] != "nothing"]
    assert meant.count(RIGHT) >= share * len(meant)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("Twenty-two hundred PSI", "2200 psi"),
        ("two thousand five hundred", "2500"),
        ("engine twenty one, the twenty-first floor", "engine 21 , the 21th floor"),
        ("we're o/s w/4", "we are on scene with 4"),
        ("1,400psi", "1400 psi"),
    ],
)
def test_numbers_and_contractions_are_opened(line, words):
    assert " ".join(words_of(line)) == words


@pytest.mark.parametrize(
    "line",
    [
        "e2 to div 2?",
        "par E1 4?",
        "ladder 1 is the primary clear",
        "command to ladder 1, out of the building",
        "ladder 1 coming out",
        "engine 2 has par",
        "kemp is down on the second floor",
        "engine 2 reports heavy smoke on the second floor",
        "fire is out the windows",
        "complete a 360",
        "engine 1 change bottles",
        "start another ambulance",
        "dispatch two more engines",
        "open the roof",
        "police on scene",
    ],
)
def test_a_question_an_order_or_a_near_miss_does_nothing(line):
    situation("par").refuses(line)


def test_an_unsure_line_is_refused_with_its_readings():
    with pytest.raises(Unsure, match=r"It may mean: par E2 3$") as unsure:
        situation("par")("engine 2 has par")
    assert [reading.words for reading in unsure.value.readings] == ["par E2 3"]


def test_a_denial_is_offered_no_reading_that_it_denies():
    with pytest.raises(Refused) as refused:
        situation("missing")("kemp not found")
    assert not isinstance(refused.value, Unsure)


def test_a_victim_who_is_found_may_be_the_one_reported_or_another():
    with pytest.raises(Unsure, match=r"victim 1 located by L1 \| victim located by L1"):
        situation("fire")("victim reported div 2", "ladder 1 found the victim")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("size large", "Building size: large"),
        ("number 26-0412", "Incident number: 26-0412"),
        ("side A", "Side: A"),
        ("conditions no smoke showing", "Conditions: no smoke showing"),
        ("conditions: is it vented?", "Conditions: is it vented?"),
        ("north up", "North: up"),
        ("incident 12 Oak Street", "Address: 12 Oak Street"),
        (
            "arrive E41 from Town of Lakeside Fire",
            "E41 (crew unknown) on scene; E41 is from Town of Lakeside Fire",
        ),
        ("e9 on scene", "E9 (crew unknown) on scene"),
        ("note engine 2 to the roof?", "Note: engine 2 to the roof?"),
        ("hazard power line down on side D", "Hazard: power line down on side D"),
    ],
)
def test_phrases_that_end_in_free_words_keep_their_meaning(line, said):
    assert Fire(line).said == said


@pytest.mark.parametrize(
    "name", ["Engine 48-1", "Tower Ladder 14", "Air and Light 1", "4101", "Hazard 1"]
)
def test_a_unit_of_any_name_is_understood_as_spoken(name):
    fire = Fire(f"{name} on scene with 4", f"{name} has command", f"{name} par 4")
    assert fire.said == f"PAR {name}: 4"
    assert fire.board["incident"]["commander"] == name
    assert fire(f"{name} to div 1").unit(name)["location"] == "Division 1"


def test_speech_knows_old_names_teams_and_surnames_with_spaces():
    fire = Fire(
        "crew E7: FF Kevin Mc Graw, FF Al Young",
        "rename E7 as E17",
        "task force 1: E1, E2",
    )
    assert "E7 is now E17" in fire("engine seven is going to the roof").said
    assert (
        fire("send task force one to the basement").unit("E2")["location"] == "Basement"
    )
    assert "Kevin Mc Graw" in fire("mayday mayday firefighter mcgraw is trapped").said


def test_a_department_s_own_words_come_first_and_leave_its_text_alone():
    own = {
        "the box": "the building",
        "all hands": "working fire",
        "side 3": "side charlie",
    }
    fire = Fire(
        "E1 to div 1",
        "engine one is out of the box",
        "we have an all hands",
        own_words=own,
    )
    assert fire.unit("E1")["in_hazard"] is False
    assert fire.board["incident"]["benchmarks"] == ["working fire"]
    assert (
        fire("E2 to side three: watch the box").said
        == "E2 (4) to Division C: watch the box"
    )
    assert fire("note all hands on side 3").said == "Note: all hands on side 3"


def test_a_mayday_call_starts_one_whatever_else_it_says():
    fire = situation("missing")(
        "mayday mayday qzx can't find the stairs, is anyone there? " + "help " * 200
    )
    assert len(fire.board["maydays"]) == 2


_KNOWN = sorted({" ".join(words) for words in vocabulary()})
_NAMES = [
    "e1",
    "ladder 1",
    "kemp",
    "second floor",
    "roof",
    "rit",
    "side a",
    "3",
    "2nd",
    "1400",
    ",",
    "mayday",
    "?",
]
_LINES = st.lists(
    st.sampled_from(_NAMES) | st.sampled_from(_KNOWN), min_size=1, max_size=12
).map(" ".join)
_SITUATIONS = st.sampled_from(["fire", "par", "missing", "rescued"])


@settings(max_examples=300)
@given(_SITUATIONS, _LINES | st.text())
def test_any_words_give_one_entry_or_a_refusal(name, line):
    fire = situation(name)
    before, accepted = len(fire.journal.entries), False
    with suppress(Refused):
        accepted = bool(fire(line))
    assert len(fire.journal.entries) == before + accepted


@pytest.mark.parametrize(
    "spoiler", ["{} zzyzx", "maybe {}", "{}?", "if {}", "{} not confirmed"]
)
def test_a_word_that_is_left_over_or_casts_doubt_never_lets_a_line_act(spoiler):
    lines = [
        row
        for row in rows(RADIO / "first.tsv")
        if row[2] != "nothing" and "mayday" not in row[1]
    ]
    assert [
        heard
        for name, heard, _ in lines
        if judge(name, spoiler.format(heard), "nothing") != RIGHT
    ] == []
