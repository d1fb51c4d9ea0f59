"""Bad news is never dropped, shorthand is understood, and a guess makes
nobody safer.
"""

import pytest

from parboard.domain.alerting.table import remedies
from parboard.domain.log.deciding import decide
from parboard.domain.model.errors import Refused
from parboard.entry.parser import BadNews, Unsure
from tests.entry.radio import situation
from tests.fireground import ZONE, Fire


def refusal(fire, line):
    with pytest.raises(Refused) as raised:
        fire(line)
    return raised.value


def do(fire, command):
    fire.journal = decide(fire.journal, command, fire.now, ZONE)
    return fire


@pytest.mark.parametrize(
    ("line", "first"),
    [
        ("engine 1, we're lost, send help", "mayday E1"),
        ("Park is trapped", "mayday Cy Park"),
        ("park traped", "mayday Cy Park"),
        ("firefighter down", "mayday"),
        ("E1 to command: we can't get out", "mayday E1"),
        ("kemp burned and pinned", "mayday Ben Kemp"),
        ("reyes has not seen iqbal", "missing Nia Iqbal"),
        ("floor is sagging by the stairs", "hazard floor is sagging by the stairs"),
        ("mom says kid still inside by the crib", "victim reported"),
        ("lady stuck behind the dresser i think", "victim reported"),
    ],
)
def test_a_word_of_distress_offers_its_reading_first(line, first):
    fire = situation("fire")
    news = refusal(fire, line)
    assert type(news) is BadNews
    assert news.readings[0].words == first
    assert f"It may mean: {first}" in str(news)


@pytest.mark.parametrize(
    "line",
    [
        "e1 lost water",
        "e2 lost the hydrant",
        "shut the line down",
        "door is stuck",
        "nobody trapped",
        "we lost power",
    ],
)
def test_a_harmless_use_of_one_does_not(line):
    assert not isinstance(refusal(situation("fire"), line), BadNews)


def held(line, name="fire"):
    fire = situation(name)
    return do(fire, refusal(fire, line).held)


def answers(fire):
    return dict(remedies(fire.state, fire.alert("bad_news")))


def test_it_stands_until_it_is_answered_or_dismissed_and_the_log_has_the_words():
    fire = held("Park is trapped").wait(30)
    assert fire.alert("bad_news").level == 2
    assert "Park is trapped" in do(fire, answers(fire)["MAYDAY for Cy Park"]).said
    assert "bad_news" not in fire.codes
    assert fire.board["maydays"][0]["people"] == ["Cy Park"]
    fire = held("e1 lost")
    assert next(iter(answers(fire))) == "MAYDAY for E1"
    assert do(fire, answers(fire)["Dismiss it"]).said == 'Dismissed: "e1 lost"'
    assert "bad_news" in fire("undo").codes


def test_bad_news_in_a_reports_free_words_is_filed_and_stands_too():
    fire = situation("fire")("report div 2: kemp is trapped")
    assert "Division 2 reports" in fire.said
    assert "MAYDAY for Ben Kemp" in answers(fire)


def test_a_mayday_for_that_member_answers_it_and_one_for_another_does_not():
    assert "bad_news" in held("Park is trapped").wait(seconds=5)("mayday Kemp").codes
    assert (
        "bad_news" not in held("Park is trapped").wait(seconds=5)("mayday Park").codes
    )


def test_one_mayday_does_not_answer_a_line_about_nobody_in_particular():
    assert "bad_news" in held("vibralert going").wait(seconds=5)("mayday Kemp").codes


def test_someone_found_unconscious_is_found_and_still_bad_news():
    fire = situation("fire")("missing Kemp", "found kemp unconscious")
    assert fire.board["counts"]["missing"] == 0
    assert "MAYDAY for Ben Kemp" in answers(fire)


def test_a_repeated_call_is_the_same_mayday_and_another_is_offered():
    fire = situation("missing")("mayday mayday mayday Kemp")
    assert len(fire.board["maydays"]) == 1
    assert "Call another Mayday" in answers(fire)
    assert len(fire("mayday mayday mayday Park").board["maydays"]) == 2


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("e2 to divison 2", "E2 (3) to Division 2; 'divison' read as division"),
        ("e1 short one", "answered 3, the passport has 4"),
        ("e1 par 3 no park", "MISSING: Cy Park"),
        ("nothing from l1", "L1: no answer"),
        ("e1 low air", "E1 reports low air"),
        ("Engine 1 driver to rig", "Bo Lund to At the rig"),
        ("park 150 over 90 pulse 96 sat 97", "Vitals taken: Cy Park"),
        ("park burned his left hand", "Injury reported: Cy Park"),
        ("park at 1400", "1400 psi"),
        ("e1 air at 1410", "1410 psi"),
        ("dispatch AL BR EM", "AL, BR, EM dispatched"),
        ("dispatch 44RIT HV210", "44RIT, HV210 dispatched"),
    ],
)
def test_shorthand(line, said):
    assert said in situation("fire")(line).said


@pytest.mark.parametrize(
    "line",
    [
        "engine 2, come in please",
        "three to fire alarm",
        "number 40 Wicket Street",
        "E2 relaying for E1",
        "Ladder 1 driver to rig",
        "prak to rehab",
        "e11 to rehab",
        "e1 is otu",
    ],
)
def test_what_must_change_nothing(line):
    assert not isinstance(refusal(situation("fire"), line), BadNews)


@pytest.mark.parametrize(
    "line",
    ["1409 E1 out", "E1 out at 1409", "e1 out 1409", "engine 1 is out @1409 hrs"],
)
def test_four_digits_that_fit_the_incident_are_a_time(line):
    fire = situation("fire")(line)
    entry = fire.journal.entries[-1]
    assert fire.now - entry.at == 180
    assert entry.text == "E1 out of the hazard zone"


def test_where_a_time_and_a_pressure_both_fit_both_are_offered():
    unsure = refusal(situation("fire"), "e2 div 1 1400")
    assert type(unsure) is Unsure
    assert [each.words for each in unsure.readings] == [
        "e2 div 1, 1400 psi",
        "14:00 e2 div 1",
    ]


@pytest.mark.parametrize(
    ("code", "spoken"),
    [("TK7", "truck 7"), ("EN6", "engine 6"), ("BN3", "battalion 3")],
)
def test_a_dispatch_systems_prefix_and_the_spoken_name_are_one_unit(code, spoken):
    assert (
        Fire(f"dispatch {code}", f"{spoken} on scene").unit(code)["status"]
        == "on_scene"
    )


def test_a_new_unit_that_may_be_a_dispatched_one_is_asked_about():
    fire = Fire("dispatch SD4", "squad 4 on scene")
    assert fire.alert("same_name").text == "Is squad 4 the same unit as SD4?"
    assert fire("same unit").unit("SD4")["status"] == "on_scene"
