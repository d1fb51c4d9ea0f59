"""PAR-3 to PAR-7: whom an answer confirms, and what the PAR's record keeps of it."""

import pytest

from parboard.domain.log.deciding import decide
from parboard.domain.safety.answers import Confirmed, answer_for
from tests.fireground import ZONE, Larch

EVERYONE = "par E1 3 · par E2 3 · par BC1 1"
E1 = ["Ana Reyes", "Cy Park", "Nia Iqbal"]


def unconfirmed_of_e1(fire):
    return sorted(name for name in fire.unconfirmed if name in E1)


@pytest.mark.parametrize(
    ("script", "answers"),
    [
        ("par E1 3", [("E1", "count 3")]),
        ("par E1 2", [("E1", "wrong count: 2 for 3")]),
        ("par div 2 3", [("Division 2", "total 3")]),
        ("par div 2 4", [("Division 2", "wrong count: 4 for 3")]),
        ("par Park ok", [("Cy Park", "by name")]),
        ("par E1 no answer", [("E1", "no answer")]),
        (
            "par E1 missing Park",
            [("Cy Park", "reported missing"), ("E1", "the other 2")],
        ),
        (
            "missing Park · found Park",
            [("Cy Park", "reported missing"), ("Cy Park", "found")],
        ),
        ("missing Park · found Park · strike 17", [("Cy Park", "by name")]),
        ("14:06 par E1 3 · 14:05 Dunn to E1", [("E1", "wrong count: 3 for 4")]),
        (
            "14:06 par div 2 3 · 14:05 Dunn to div 2",
            [("Division 2", "wrong count: 3 for 4")],
        ),
        (
            "14:06 par E1 missing Park · 14:05 Dunn to E1",
            [("Cy Park", "reported missing"), ("E1", "wrong count: 2 for 3")],
        ),
    ],
)
def test_par_3_each_answer_is_kept_with_its_own_par(script, answers):
    fire = Larch(f"par · {EVERYONE} · par · {EVERYONE} · par · {script}")
    assert [par.complete for par in fire.state.pars] == [True, True, False]
    assert [(answer.who, answer.how) for answer in fire.state.par.answers] == answers


@pytest.mark.parametrize(
    ("script", "causes"),
    [
        ("par", ("ordered by Command",)),
        ("14:17:59 par", ("ordered by Command",)),
        ("14:18 par", ("interval",)),
        ("par · 14:20", ("ordered by Command", "interval")),
        ("par E1 2", ("wrong count",)),
        ("par E1 no answer · par E1 no answer · par E1 no answer", ("no contact",)),
        ("missing Park · missing Iqbal", ("missing member",)),
        ("evacuate · mayday", ("evacuation", "Mayday 1")),
        (f"mayday · {EVERYONE} · mayday 1 clear · mayday 1 reopen", ("Mayday 1",)),
    ],
)
def test_par_2_a_par_keeps_each_of_its_causes(script, causes):
    assert Larch(script).state.par.causes == causes


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("par E1 2", "PAR E1: answered 2, the passport has 3; PAR started"),
        ("par · par E1 2", "PAR E1: answered 2, the passport has 3"),
        ("missing Park", "MISSING: Cy Park, last in Division 2; PAR started"),
        (
            "par · par E1 missing Park",
            "MISSING: Cy Park, last in Division 2; rest of E1 confirmed (2)",
        ),
        (
            "par E1 no answer · par E1 no answer · par E1 no answer",
            "E1: no answer, call 3; PAR started",
        ),
        ("par · par E1 no answer", "E1: no answer, call 1"),
        ("par · par div 2 3", "PAR Division 2: 3"),
    ],
)
def test_par_2_the_log_says_when_an_answer_starts_a_par(script, said):
    assert Larch(script).said == said


@pytest.mark.parametrize(
    "trouble",
    [
        "par E1 2",
        "missing Park",
        "par E1 no answer · par E1 no answer · par E1 no answer",
    ],
)
def test_par_2_one_crews_trouble_does_not_ask_the_others_again(trouble):
    assert "Max Dunn" not in Larch(f"par · par E2 3 · {trouble}").unconfirmed


@pytest.mark.parametrize("answer", ["par E1 3", "par E1 2"])
def test_par_6_any_answer_starts_the_three_calls_afresh(answer):
    silence = "par E1 no answer"
    fire = Larch(f"{silence} · {silence} · {answer} · {silence} · {silence}")
    assert "no_contact" not in fire.codes
    assert "no_contact" in fire(silence).codes


def test_par_3_a_count_vouches_only_for_the_tags_that_were_counted():
    fire = Larch("par · 14:06 par E1 3 · 14:04 Park to E2 · 14:05 Dunn to E1")
    assert sorted(fire.unconfirmed) == [
        "Cy Park",
        "Kay Ames",
        "Max Dunn",
        "Rae Okafor",
        "Tom Rios",
    ]


def test_par_5_an_answer_by_name_does_not_confirm_someone_missing_by_its_time():
    fire = Larch("14:05 E1 to rehab · 14:08 par Park ok · 14:06 missing Park")
    park = fire.person("Park")
    assert park["missing"] is True
    assert park["confirmed_in"] is None
    assert park["presumed_inside"] is True


def test_par_3_an_answer_confirms_nobody_who_had_left_by_its_time():
    assert Larch("14:08 par Dunn ok · 14:06 release Dunn").tag("Dunn").confirmed is None
    fire = Larch(
        "14:05 missing Dunn · 14:08 found Dunn · 14:06 release Dunn override: went home"
    )
    assert fire.tag("Dunn").confirmed is None


def test_par_4_a_total_does_not_confirm_a_crew_that_gave_a_wrong_count():
    fire = Larch("E2 to div 2 · par E1 2 · par div 2 6")
    assert sorted(fire.unconfirmed) == [*E1, "Rae Okafor"]
    assert fire.said.endswith("still to confirm by name: Ana Reyes, Cy Park, Nia Iqbal")


def test_par_4_a_wrong_total_stands_until_each_crew_is_counted_and_no_longer():
    fire = Larch("E2 to div 2 · par div 2 5 · par E1 3 · par div 2 6")
    assert fire.said.endswith("take a count from each crew") is True
    assert "par_mismatch" in fire.codes
    assert "par_mismatch" not in fire("par E2 3", "par").codes
    assert fire("par div 2 6").unconfirmed == ["Rae Okafor"]


def test_par_4_a_total_that_a_late_entry_makes_wrong_is_the_divisions_mismatch():
    fire = Larch("par · 14:06 par div 2 3 · 14:05 Dunn to div 2")
    assert fire.alert("par_mismatch").text == "Division 2 answered 3, the board has 4"


def test_par_4_naming_the_one_who_is_absent_settles_a_count_that_was_one_short():
    assert unconfirmed_of_e1(Larch("par E1 2 · par E1 missing Park")) == ["Cy Park"]
    assert unconfirmed_of_e1(Larch("par E1 1 · par E1 missing Park")) == E1


def test_par_4_only_an_unknown_crew_in_that_division_stops_its_total():
    fire = Larch("arrive E7 · par div 2 3")
    assert fire.person("Park")["confirmed_in"] == "Division 2"
    fire("E7 to div 2").refuses("par div 2 3", "unknown size")


@pytest.mark.parametrize(
    ("script", "riders", "on_scene"),
    [
        ("par E7 2", 2, 9),
        ("add Al Soto to E7 · par E7 1", 1, 8),
        ("Dunn to E7 · par E7 3", 3, 9),
        ("Dunn to E7 · Dunn to div a · par E7 3", 3, 10),
        ("Dunn to E7 · Rios to E7 · par E7 1", 3, 8),
    ],
)
def test_par_4_the_count_of_an_unknown_crew_makes_its_tags_beside_those_who_joined_it(
    script, riders, on_scene
):
    fire = Larch(f"arrive E7 · {script}")
    assert fire.unit("E7")["count"] == riders
    assert fire.counts[0] == on_scene


def test_par_3_a_unit_that_answers_has_arrived():
    fire = Larch("crew E7: 2 · dispatch E7 · par E7 2")
    assert fire.unit("E7")["location"] == "Staging"
    assert fire.person("E7 #1")["confirmed_in"] == "Staging"


@pytest.mark.parametrize(
    "script", ["par E1 2 · par E1 3", "Reyes, Park, Iqbal to div 1 · par E1 3"]
)
def test_par_4_a_count_that_confirms_nobody_is_still_in_the_units_log(script):
    fire = Larch(script)
    assert fire.journal.entries[-1].units == (fire.tag("Park").unit,)


def test_par_3_one_tap_answers_for_a_passport_or_a_lone_tag():
    fire = Larch("Park to div 1 · par")
    for subject, left in (
        (fire.tag("Reyes").unit, ["Cy Park"]),
        (fire.tag("Park").id, []),
    ):
        fire.journal = decide(
            fire.journal, answer_for(fire.state, subject), fire.now, ZONE
        )
        assert unconfirmed_of_e1(fire) == left


def test_par_5_someone_found_while_crews_are_off_air_stops_their_clock_then():
    assert (
        Larch("off air · 14:04 missing Park · 14:07 found Park · 14:10").where("Park")[
            2
        ]
        == 3
    )


@pytest.mark.parametrize(
    ("script", "apart"),
    [
        ("missing Park · found Park", False),
        ("Park to div 2 · missing Park · found Park", True),
        ("mayday Park · found Park", True),
        ("mayday Park · missing Iqbal · missing Reyes · found Park", True),
        ("Reyes to div a · mayday E1 · found Park", False),
    ],
)
def test_mayday_4_a_found_member_rejoins_unless_detached_or_the_call_was_theirs_alone(
    script, apart
):
    assert Larch(script).person("Park")["apart"] == apart


def test_par_4_an_answer_by_name_never_confirms_a_crew_of_unknown_size():
    fire = Larch("arrive E7 · par")
    (crew,) = (each for each in fire.state.on_scene() if each.stand_in)
    answer = fire.journal.entries[-1]._replace(
        number=10, events=(Confirmed((crew.id,), "E7", "by name"),)
    )
    fire.journal = fire.journal.plus(answer)
    assert "E7" in fire.unconfirmed
