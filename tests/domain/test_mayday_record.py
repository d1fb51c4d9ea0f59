"""MAYDAY-1 to MAYDAY-5: numbering, naming, reopening, and what an evacuation keeps."""

import pytest

from parboard.domain.log.deciding import decide
from parboard.domain.model.errors import Refused
from parboard.domain.safety.evacuation import meeting_place, signal
from parboard.domain.safety.mayday import NoteLunar
from tests.fireground import START, ZONE, Larch

EVERYONE = "par E1 3 · par E2 3 · par BC1 1"


def calls(fire):
    return [
        (each["number"], each["open"], each["people"]) for each in fire.board["maydays"]
    ]


def test_mayday_2_a_restored_call_and_a_later_one_never_share_a_number():
    fire = Larch("mayday · mayday Park · undo · mayday Dunn · restore 9")
    assert calls(fire) == [
        (1, True, []),
        (2, True, ["Cy Park"]),
        (3, True, ["Max Dunn"]),
    ]
    fire.refuses("mayday 4 clear", "There is: 1, 2, 3")


def test_mayday_2_one_person_can_be_in_two_calls():
    assert calls(Larch("mayday Park · mayday Park")) == [
        (1, True, ["Cy Park"]),
        (2, True, ["Cy Park"]),
    ]


def test_mayday_1_a_crews_call_covers_those_with_it_and_those_apart_inside():
    assert calls(Larch("Park to div 1 · mayday Dunn, E1"))[0][2] == [
        "Ana Reyes",
        "Cy Park",
        "Nia Iqbal",
        "Max Dunn",
    ]
    assert calls(Larch("Dunn to div a · mayday E2"))[0][2] == ["Kay Ames", "Tom Rios"]


def test_mayday_1_the_log_says_where_the_caller_was():
    assert (
        Larch("mayday Park").said == "MAYDAY 1: Cy Park, last in Division 2; PAR called"
    )


def test_mayday_1_a_part_of_lunar_needs_words():
    fire = Larch("mayday")
    with pytest.raises(Refused, match="LUNAR needs some words"):
        decide(fire.journal, NoteLunar(1, "location", " "), fire.now, ZONE)


def test_mayday_4_naming_a_cleared_call_reopens_it():
    assert calls(Larch(f"mayday · {EVERYONE} · mayday 1 clear · mayday 1 is Park")) == [
        (1, True, ["Cy Park"])
    ]


def test_mayday_4_reopening_a_call_reopens_a_terminated_incident():
    fire = Larch(
        f"E1 to div a · mayday · {EVERYONE} · mayday 1 clear · terminate · "
        "mayday 1 reopen"
    )
    assert fire.board["incident"]["terminated"] is False
    assert calls(fire) == [(1, True, [])]


@pytest.mark.parametrize(
    ("script", "why"),
    [
        ("", "^E7 #1: still missing.$"),
        ("found E7 #1", "^E7 #1: found, but still in the hazard zone.$"),
        (
            "release E7 #1 override: ordered",
            "^E7 #1: (still missing|taken off the board without being found).$",
        ),
        (
            "found E7 #1 · E7 #1 to rehab · missing E7 #2 · par E1 2",
            "^E7 #2: still missing. E1: wrong count.$",
        ),
        (
            "found E7 #1 · E7 #1 to rehab" + " · par E2 no answer" * 3,
            "^E2: out of contact.$",
        ),
    ],
)
def test_mayday_4_the_board_says_who_stands_in_the_way_of_clearing(script, why):
    Larch("crew E7: 3 · E7 to div 1 · mayday E7 #1").then(script).needs_reason(
        "mayday 1 clear", why
    )


def test_mayday_5_each_new_order_is_kept_and_sounding_again_is_not_one():
    fire = Larch(
        "14:03 withdraw · 14:04 sound again · 14:05 evacuate · 14:06 sound again"
    )
    assert [(each.kind, each.ordered - START) for each in fire.state.evacuations] == [
        ("withdrawal", 180),
        ("evacuation", 300),
    ]
    assert fire.alert("evacuation").text == "EVACUATION, still inside: E1"


def test_mayday_5_the_signal_is_owed_again_only_once_it_has_run_its_time():
    fire = Larch("evacuate · 14:04:59", evacuation_signal_minutes=3)
    assert "Sound again" not in fire.alert("evacuation").text
    assert "Sound again" in fire.wait(0, 1).alert("evacuation").text


def test_mayday_5_a_withdrawal_is_a_radio_order_with_no_time_to_sound():
    assert (
        signal(Larch().state, "withdrawal")
        == "Radio order: withdraw with hose and tools."
    )


def test_mayday_5_the_meeting_place_is_the_incidents_or_else_the_departments():
    places = [
        meeting_place(Larch(line).state) for line in ("", "meeting place: the oak")
    ]
    assert places == ["the command post", "the oak"]


def test_mayday_5_it_stands_until_those_who_never_went_in_have_answered_too():
    fire = Larch("evacuate · E1 to div a · par E1 3")
    assert fire.alert("evacuation").text == "EVACUATION, PAR not complete"
    assert "evacuation" not in fire("par E2 3", "par BC1 1").codes
