"""VICTIM-1 to VICTIM-3."""

import json

import pytest

from parboard.domain.alerting.table import remedies
from parboard.domain.ics.briefing import briefing
from tests.fireground import ALL_ANSWER, ZONE, Fire


def victims(fire):
    return [
        (each["number"], each["status"], each["place"])
        for each in fire.board["victims"]
    ]


def test_a_victim_goes_from_a_report_to_an_ambulance():
    fire = Fire(
        "arrive M1",
        "L1 to div 2",
        "victim reported div 2 by mother: child, rear bedroom",
    )
    assert (
        fire.said == "Victim 1 reported in Division 2: child, rear bedroom; says mother"
    )
    assert fire.levels["victim_inside"] == 2
    assert victims(fire("victim 1 located by L1")) == [(1, "located", "Division 2")]
    assert "victim_inside" in fire.codes
    assert victims(fire("victim 1 out")) == [(1, "out", None)]
    assert "victim_inside" not in fire.codes
    assert (
        fire("victim 1 to M1: County General").said
        == "Victim 1 handed over to M1, for County General"
    )
    assert victims(fire) == [(1, "handed_over", None)]


@pytest.mark.parametrize("line", ["victim", "victim reported", "Victim 1 reported"])
def test_a_report_needs_nothing_else(line):
    fire = Fire(line)
    assert victims(fire) == [(1, "reported", None)]
    assert fire.alert("victim_inside").text == "Victim 1 reported, place unknown"


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("victim located div 2 by L1", "located"),
        ("victim 1 located div 2", "located"),
        ("victim out", "out"),
        ("victim 1 to M7", "handed_over"),
        ("victim 1 handed over to police", "handed_over"),
        ("victim 1 accounted for: at a neighbour's", "accounted_for"),
        ("victim deceased basement", "deceased"),
        ("patient red tag 1043", "out"),
    ],
)
def test_any_step_can_be_the_first(line, status):
    fire = Fire(line)
    assert [each[:2] for each in victims(fire)] == [(1, status)]
    assert ("victim_inside" in fire.codes) == (status == "located")


@pytest.mark.parametrize("line", ["victim out", "victim 2 out"])
def test_a_further_victim_never_resolves_the_one_reported(line):
    fire = Fire("victim reported div 2", line)
    assert victims(fire) == [(1, "reported", "Division 2"), (2, "out", None)]
    assert "not victim 1" in fire.said


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("victim 7 out", "no victim 7. The board has: 1"),
        ("victim 0 out", "numbered from 1"),
        ("victim 2 red", "no victim 2"),
        ("victim 2 to div a", "no victim 2"),
        ("victim 1 to dvi 3", "no place or unit 'dvi 3'"),
        ("victim 1 to E9", "no place or unit 'E9'"),
        ("victim 1 located garage", "no assignment 'garage'"),
        ("victim 1 triage: purple", "triage colors"),
        ("close div 2", "still has victim 1"),
    ],
)
def test_a_wrong_number_or_place_is_refused_with_its_cause(line, cause):
    Fire("victim reported div 2").refuses(line, cause)


def test_a_victim_is_in_no_head_count_and_no_par():
    fire = Fire("victim reported div 2", "par", *ALL_ANSWER)
    assert fire.counts == (13, 0, 0, 0)
    assert not fire.board["par"]["open"]


@pytest.mark.parametrize("line", ["primary div 2 clear", "benchmark primary clear"])
def test_an_all_clear_resolves_nobody_and_says_so(line):
    fire = Fire("victim reported div 2", line)
    assert "still not accounted for: victim 1" in fire.said
    assert "victim_inside" in fire.codes


def test_moving_a_marker_inside_resolves_nobody_and_outside_is_out():
    fire = Fire("L1 to div 1", "victim reported", "victim 1 to div 2")
    assert victims(fire) == [(1, "reported", "Division 2")]
    assert victims(fire("victim 1 to L1")) == [(1, "located", "Division 1")]
    assert victims(fire("div 2 hazard off", "victim 1 to div 2")) == [
        (1, "located", "Division 2")
    ]
    assert victims(fire("victim 1 to div a")) == [(1, "out", "Division A")]
    assert victims(fire("victim 1 to div 1")) == [(1, "reported", "Division 1")]


def test_the_dead_stay_dead_when_they_are_brought_out():
    fire = Fire(
        "victim deceased div 2", "victim 1 out", "victim 1 handed over to coroner"
    )
    assert victims(fire) == [(1, "deceased", None)]
    assert fire.board["victims"][0]["handed_over_to"] == "coroner"


def test_one_alert_covers_them_all_and_a_new_one_sounds_through_a_silence():
    fire = Fire("victim reported div 2")
    first = fire.alert("victim_inside").key
    fire("victim reported")
    assert (
        fire.alert("victim_inside").text
        == "2 victims inside: Division 2, place unknown"
    )
    assert fire.alert("victim_inside").key != first


def test_the_alert_offers_the_known_rescue_exception():
    fire = Fire("victim reported div 2", "L1 to div 2")
    assert (
        remedies(fire.state, fire.alert("victim_inside"))[0].label
        == "Exception: known rescue"
    )


def test_terminating_needs_a_reason_and_the_victim_stays_on_the_board():
    fire = Fire("victim reported div 2").needs_reason(
        "terminate", "Victim 1 is reported in Division 2"
    )
    fire("terminate override: police have the scene")
    assert "NOT ACCOUNTED FOR: victim 1" in fire.said
    assert fire.codes == {"victim_inside"}
    assert fire("victim 1 accounted for").codes == set()


def test_a_slip_is_undone_freely_and_its_number_is_used_again():
    fire = Fire("victim reported div 2", "undo")
    assert victims(fire) == []
    assert victims(fire("victim reported div 1")) == [(1, "reported", "Division 1")]


def test_no_correction_drops_a_victim_without_a_reason():
    fire = Fire("victim reported div 2").wait(3)
    fire.needs_reason("undo", "Victim 1: not out")
    fire.needs_reason(f"strike {fire.number_of('Victim 1')}")
    fire("victim 1 accounted for").wait(1)("victim 1 reported div 2").wait(1)
    fire.needs_reason(f"correct {fire.number_of('accounted for')} to 14:04:30")
    fire.needs_reason(f"strike {len(fire.journal.entries)}")


def test_a_late_report_into_a_terminated_incident_needs_a_reason():
    Fire().wait(5)("terminate").needs_reason("14:02 victim reported div 2", "Victim 1")


def test_striking_out_the_outcome_brings_the_alert_back():
    fire = Fire("victim reported div 2", "victim 1 out").wait(5)
    assert "victim_inside" in fire(f"strike {fire.number_of('Victim 1 out')}").codes


def test_a_victim_outlives_the_striking_out_of_the_first_report():
    fire = Fire("victim reported div 2", "victim 1 located div 1")
    assert victims(fire(f"strike {fire.number_of('reported')}")) == [
        (1, "located", "Division 1")
    ]


def test_a_late_outcome_does_not_answer_a_later_report():
    fire = Fire().wait(5)("victim reported div 2").wait(1)("14:02 victim 1 out")
    assert victims(fire) == [(1, "reported", "Division 2")]


def test_a_restored_report_does_not_share_its_number():
    fire = Fire("victim reported div 2", "undo", "victim reported div 1")
    fire(f"restore {fire.number_of('Division 2')}")
    assert victims(fire) == [
        (1, "reported", "Division 1"),
        (2, "reported", "Division 2"),
    ]
    assert "back on the board as victim 2" in fire.said


@pytest.mark.parametrize("taker", ["Park", "E1", "RIT", "div 2", "search group"])
def test_a_victim_handed_to_anyone_inside_is_still_inside(taker):
    fire = Fire(
        "E1 to rit",
        "E1 to div 2",
        "victim reported div 2",
        f"victim 1 handed over to {taker}",
    )
    assert "victim_inside" in fire.codes


def test_a_correction_that_puts_the_taker_inside_puts_the_victim_inside():
    fire = Fire("E1 to div 2", "victim reported div 2", "E1 to div a", "victim 1 to E1")
    assert victims(fire(f"strike {fire.number_of('Division A')}")) == [
        (1, "located", "Division 2")
    ]


def test_words_about_someone_out_or_dead_are_medical():
    fire = Fire(
        "victim reported", "victim 1 to outside", "victim 1 deceased: Dee Fox, burns"
    )
    assert fire.said == "Victim 1 deceased"
    assert "no longer recorded as deceased" in fire("victim 1 located div 1").said


def test_a_unit_called_victim_keeps_its_lines():
    fire = Fire("arrive Victim 1", "Victim 1 to div 2", "Victim 1 out")
    assert victims(fire) == []
    assert fire.unit("Victim 1")["location"] == "Division 2"


def test_a_triage_tag_is_on_one_victim_only():
    Fire("patient red tag A17", "patient green").refuses(
        "victim 2 tag a17", "already on victim 1"
    )


def test_an_injury_has_its_time_place_and_task():
    fire = Fire("E1 to div 2: fire attack").wait(3)(
        "E1 to rehab", "14:02 injury Park: burn to left hand"
    )
    assert fire.said == "Injury reported: Cy Park (E1) in Division 2, on fire attack"
    assert fire.board["injuries"] == [
        {
            "name": "Cy Park",
            "kind": "injury",
            "place": "Division 2",
            "task": "fire attack",
        }
    ]
    (injury,) = fire("injury Park outcome: dressed on scene").state.injuries.values()
    assert injury.at == fire.now - 60
    assert injury.condition == "burn to left hand"
    assert injury.outcome == "dressed on scene"


def test_an_exposure_can_be_reported_after_the_incident():
    fire = Fire("E1 to div a", "terminate", "exposure Park: battery smoke")
    assert fire.said == "Exposure reported: Cy Park (E1) in Division A"


def test_medical_data_is_in_no_log_text_status_or_briefing():
    fire = Fire(
        "victim reported div 2",
        "victim 1 name: Dee Fox",
        "victim 1 condition: unconscious",
    )
    fire("injury Park: scalded", "injury Park outcome: grafted", "undo", "redo")
    shown = json.dumps(
        [
            fire.board,
            briefing(fire.state, fire.now, ZONE),
            [each.text for each in fire.journal.entries],
        ]
    )
    assert [
        word for word in ("Fox", "unconscious", "scalded", "grafted") if word in shown
    ] == []
    assert fire.state.victims.copy().popitem()[1].name == "Dee Fox"


def test_the_briefing_has_searches_victims_injuries_and_reliefs():
    fire = Fire(
        "floors: 2",
        "L1 to div 2: primary search",
        "victim reported div 2: child",
        "injury Kemp: cut",
    )
    told = briefing(fire("E2 relieves L1", "E1 to on deck").state, fire.now, ZONE)
    assert told["Search and victims"] == (
        "Victim 1 reported in Division 2: child. Division 2: "
        "primary begun (E2, 14:00). "
        "No search logged by floor: Division 1."
    )
    assert "Injury at 14:00: Ben Kemp (L1) in Division 2" in told["Safety"]
    assert "[relieved by E2, still inside]" in told["Assignments"]
    assert "On Deck: E1 (4)" in told["Assignments"]


def test_moving_the_dead_neither_revives_them_nor_outlives_a_struck_out_death():
    fire = Fire(
        "L1 to div 1",
        "victim reported div 2",
        "victim 1 deceased",
        "victim 1 to div 1",
        "victim 1 to L1",
    )
    assert victims(fire) == [(1, "deceased", "Division 1")]
    assert victims(fire(f"strike {fire.number_of('deceased')}")) == [
        (1, "located", "Division 1")
    ]


def test_a_late_hand_over_is_judged_by_where_the_crew_was():
    fire = Fire("L1 to div 2", "victim reported div 2").wait(5)(
        "L1 to rehab", "14:03 victim 1 to L1"
    )
    assert victims(fire) == [(1, "located", "Division 2")]
