import pytest

from parboard.domain.log.lines import line
from parboard.domain.safety.evacuation import signal
from parboard.domain.safety.rescue import rescue_facts
from tests.fireground import ALL_ANSWER, ZONE, Fire


def test_mayday_1_needs_no_name():
    fire = Fire("mayday").wait(0, 75)
    assert fire.board["maydays"] == [{"number": 1, "open": True, "people": []}]
    assert fire.board["alerts"][0]["text"] == "MAYDAY 1: caller unknown, 1:15"


def test_mayday_1_the_board_fills_in_what_it_knows():
    fire = Fire(
        "E2 to rit",
        "split L1 as L1B: Cole, Hart",
        "L1 to div 2 via front: search",
        "L1B to roof",
        "E1 to div 3",
    )
    fire.wait(2)("par L1 2").wait(3)(
        "mayday", "mayday 1 is Kemp", "mayday 1 resources: air"
    )
    assert rescue_facts(fire.state, [fire.tag("Kemp")], fire.now, ZONE) == {
        "Last known place": "Division 2",
        "Unit": "L1",
        "Task": "search",
        "On air": "5:00",
        "Entry point": "front",
        "Last confirmed": "14:02:00 in Division 2",
        "Crewmates": "Eve Ward in Division 2; Yul Cole, Quinn Hart in Roof",
        "RIT": "E2 (4)",
        "Nearest crews": "L1 in Division 2, E1 in Division 3, L1B in Roof",
    }
    assert fire.state.open_maydays[0].lunar == {"resources": "air"}


def test_mayday_1_for_a_crew_leaves_out_the_driver_at_pump_and_covers_an_unknown_crew():
    assert Fire("Lund to div a", "E1 to div 1", "mayday E1").board["maydays"][0][
        "people"
    ] == [
        "Ana Reyes",
        "Cy Park",
        "Nia Iqbal",
    ]
    assert Fire("arrive R1", "R1 to div 1", "mayday R1", "crew R1: 3").counts[3] == 3


def test_mayday_2_a_second_mayday_runs_beside_the_first():
    fire = Fire(
        "E1 to div 1",
        "L1 to div 2",
        "mayday Park",
        "mayday Kemp",
        "found Park",
        "Park to rehab",
        "mayday 1 clear",
    )
    assert [(each["open"], each["people"]) for each in fire.board["maydays"]] == [
        (False, ["Cy Park"]),
        (True, ["Ben Kemp"]),
    ]
    assert fire.person("Kemp")["missing"]


def test_mayday_3_the_checklist_is_timed():
    fire = Fire("mayday").wait(0, 40)("mayday 1 done deploy RIT")
    (mayday,) = fire.state.open_maydays
    assert mayday.steps == {"PAR": mayday.called, "Deploy RIT": mayday.called + 40}


def test_mayday_4_clears_only_when_found_and_out():
    fire = Fire("E1 to div 1", "mayday Park").needs_reason(
        "mayday 1 clear", "still missing"
    )
    fire("found Park", "E1 to rehab").needs_reason(
        "mayday 1 clear", "still in the hazard zone"
    )
    assert "mayday" not in fire("Park to E1", "mayday 1 clear").codes
    assert "mayday" in fire("mayday 1 reopen").codes


def test_mayday_4_an_unknown_caller_is_not_cleared_when_the_wrong_person_turns_up():
    fire = Fire(
        "E1 to div 1", "mayday", "missing Park", "found Park", "E1 to div a"
    ).needs_reason("mayday 1 clear", "unknown")
    assert "mayday" not in fire(*ALL_ANSWER, "mayday 1 clear").codes


def test_mayday_4_a_par_from_before_the_call_does_not_clear_it():
    Fire("par", *ALL_ANSWER, "mayday").needs_reason("mayday 1 clear")


def test_mayday_4_clearing_with_a_reason_finds_nobody():
    assert Fire("mayday Park", "mayday 1 clear override: radio fault").person("Park")[
        "missing"
    ]


def test_mayday_4_striking_out_the_finding_opens_it_again():
    fire = Fire("mayday Park", "found Park", "mayday 1 clear")
    assert "mayday" in fire(f"strike {fire.number_of('found')}").codes


@pytest.mark.parametrize("way", ["undo", "mayday 1 withdraw"])
def test_mayday_4_an_accident_is_withdrawn_freely_for_thirty_seconds_and_stays_in_log(
    way,
):
    fire = Fire("E1 to div 1", "par", "par E1 4")
    before = fire.state
    fire("mayday Park").wait(0, 30)(way)
    assert fire.state == before
    pressed = line(fire.journal, fire.journal.entries[-2], ZONE)
    assert pressed.text.startswith("MAYDAY 1") is True
    assert pressed.stands is False
    Fire("mayday").wait(0, 31).needs_reason(way, "30 seconds")


def test_mayday_4_withdrawing_the_first_does_not_renumber_the_second():
    assert [
        each["number"]
        for each in Fire("mayday", "mayday Park", "mayday 1 withdraw").board["maydays"]
    ] == [2]


def test_mayday_5_evacuation_moves_nobody_and_stands_until_all_are_out_and_confirmed():
    fire = Fire("E1 to div 1", "L1 to roof", "evacuate")
    assert fire.counts[1] == 8
    assert "E1, L1" in fire.alert("evacuation").text
    assert "Sound again" in fire.wait(1).alert("evacuation").text
    assert (
        "Sound again" not in fire("sound again", "E1 to div a").alert("evacuation").text
    )
    assert fire.board["evacuation"]["inside"] == [
        "Eve Ward",
        "Ben Kemp",
        "Yul Cole",
        "Quinn Hart",
    ]
    assert "evacuation" in fire(*ALL_ANSWER).codes
    assert "evacuation" in fire("L1 out").codes
    assert "evacuation" not in fire("par L1 4").codes


def test_mayday_5_out_is_not_enough_and_re_entry_ends_it():
    fire = Fire("E1 to div 1", "abandon", "E1 out")
    assert "ABANDON" in fire.alert("evacuation").text
    assert "evacuation" not in fire("re-enter").codes
    assert signal(Fire(evacuation_signal_minutes=3).state, "evacuation").endswith(
        "3 minutes."
    )


def test_mayday_6_radio_restrictions_show_until_lifted():
    fire = Fire("emergency traffic", "restricted talk group")
    assert fire.codes == {"emergency_traffic", "restricted_talk_group"}
    assert fire("emergency traffic lifted").codes == {"restricted_talk_group"}
    assert fire.said == "Emergency Traffic lifted"
