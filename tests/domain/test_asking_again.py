"""An answer says nothing about what happened after it (PAR-2, PAR-3,
MAYDAY-4, MAYDAY-5).
"""

import pytest

from parboard.domain.safety.mayday import everyone_named
from tests.fireground import Larch

EVERYONE = "par E1 3 · par E2 3 · par BC1 1"
SILENT = "par E2 no answer · par E2 no answer · par E2 no answer"
RESCUE = "14:05 mayday Park · 14:07 found Park · Park to div a"
CLEARED = f"14:05 mayday · 14:06 {EVERYONE} · 14:07 mayday 1 clear"
UNACCOUNTED = {
    "missing Dunn": "still missing",
    SILENT: "out of contact",
    f"{SILENT} · split E2 as E2B: Dunn · par E2 2": "out of contact",
    f"{SILENT} · par Ames ok": "out of contact",
    "par E2 2": "wrong count",
    "par E2 2 · par E2 3": "wrong count",
    "E2 to div a · par div a 9": "wrong count",
    "E2 to div c · par div c 2 · E2 to staging": "wrong count",
}


def test_answers_from_before_a_mayday_do_not_clear_it():
    fire = Larch("14:03 par · par E2 3 · par BC1 1 · 14:50 mayday · 14:51 par E1 3")
    assert fire.unconfirmed == ["Kay Ames", "Max Dunn", "Tom Rios", "Rae Okafor"]
    fire.needs_reason("mayday 1 clear", "no PAR has been completed")
    assert "mayday" not in fire("par E2 3", "par BC1 1", "mayday 1 clear").codes


def test_an_answer_typed_after_the_call_but_given_before_it_does_not_count():
    fire = Larch("14:03 par · 14:05 mayday · par E1 3 · par BC1 1 · 14:04 par E2 3")
    assert fire.needs_reason("mayday 1 clear").unconfirmed == [
        "Kay Ames",
        "Max Dunn",
        "Tom Rios",
    ]


@pytest.mark.parametrize(
    "hazard",
    [
        "backdraft",
        "vapor release",
        "Back-draft on 2",
        "vapour release",
        "roof collapsed",
    ],
)
@pytest.mark.parametrize(
    "settings", [{}, {"sudden_hazards": ("collapse", "flashover", "explosion")}]
)
def test_every_sudden_hazard_opens_a_par_even_with_settings_from_the_first_release(
    hazard, settings
):
    assert len(Larch(f"14:05 hazard {hazard}", **settings).unconfirmed) == 7


def test_a_department_can_still_shorten_the_list_of_sudden_hazards():
    assert not Larch("hazard backdraft", sudden_hazards=("collapse",)).unconfirmed


def test_going_defensive_asks_after_a_crew_that_was_only_dragged_out():
    assert len(Larch("E1 to div a · strategy defensive").unconfirmed) == 7
    assert not Larch("E1 to div a · par E1 3 · strategy defensive").unconfirmed


@pytest.mark.parametrize(
    "trouble",
    ["mayday", "mayday Dunn · found Dunn", "release E2 override: x", *UNACCOUNTED],
)
def test_the_hazard_zone_is_not_accounted_for_while_anyone_could_be_in_it(trouble):
    assert not Larch(f"14:05 par · {trouble} · 14:06 par E1 3").board["par"][
        "hazard_zone_accounted_for"
    ]


def test_a_crew_dragged_out_before_the_par_is_still_owed_from_the_hazard_zone():
    fire = Larch("14:04 E1 to rehab · 14:05 par")
    assert not fire.board["par"]["hazard_zone_accounted_for"]
    assert fire("par E1 3").board["par"]["hazard_zone_accounted_for"]


@pytest.mark.parametrize(("trouble", "why"), UNACCOUNTED.items())
def test_a_rescue_does_not_clear_a_mayday_while_someone_else_is_unaccounted_for(
    trouble, why
):
    fire = Larch(f"{RESCUE} · {trouble}").needs_reason("mayday 1 clear", why)
    assert (
        max(
            fire.levels.get(code, 0)
            for code in ("missing", "no_contact", "par_mismatch")
        )
        >= 2
    )


@pytest.mark.parametrize(("trouble", "why"), UNACCOUNTED.items())
def test_nor_does_a_clearing_timed_before_the_trouble(trouble, why):
    Larch(f"{RESCUE} · 14:09 {trouble}").needs_reason("14:08 mayday 1 clear", why)


def test_someone_missing_in_another_mayday_does_not_hold_this_one_open():
    fire = Larch(f"{RESCUE} · mayday Dunn · mayday 1 clear")
    assert [each["open"] for each in fire.board["maydays"]] == [False, True]


def test_a_late_report_of_silence_reopens_a_mayday_that_was_cleared_on_a_name():
    fire = Larch(f"{RESCUE} · 14:08 mayday 1 clear · 14:09 · 14:06 missing Dunn")
    assert fire.board["maydays"][0]["open"]


def test_switching_the_hazard_off_does_not_bring_a_found_caller_out():
    Larch("mayday Park · found Park · div 2 hazard off").needs_reason(
        "mayday 1 clear", "still in the hazard zone"
    )


def test_a_reopened_mayday_has_an_unknown_caller_and_the_rescued_stay_found():
    fire = Larch(
        f"{RESCUE} · {EVERYONE.replace('E1 3', 'E1 2')} · mayday 1 clear · 14:10 "
        "mayday 1 reopen"
    )
    assert fire.person("Park")["missing"] is False
    assert fire.where("Park")[:2] == ("Division A", False)
    assert fire.board["maydays"] == [{"number": 1, "open": True, "people": []}]
    assert len(fire.unconfirmed) == 7
    assert [
        each.rider.last
        for each in everyone_named(fire.state, fire.state.open_maydays[0])
    ] == ["Park"]
    fire.needs_reason("mayday 1 clear", "caller is unknown")


def test_reopening_a_mayday_cleared_with_a_reason_leaves_its_caller_missing():
    fire = Larch("mayday Park · mayday 1 clear override: x · mayday 1 reopen")
    assert fire.person("Park")["missing"] is True
    assert fire.levels["missing"] == 3


@pytest.mark.parametrize("way", ["undo", "strike 13", "mayday 1 withdraw"])
def test_a_reopening_is_free_to_take_back_for_thirty_seconds_only(way):
    Larch(f"{CLEARED} · 14:10 mayday 1 reopen · 14:10:31").needs_reason(
        way, "reopened more than 30 seconds"
    )
    board = Larch(f"{CLEARED} · 14:10 mayday 1 reopen · 14:10:30 {way}").board
    assert board["maydays"] == [{"number": 1, "open": False, "people": []}]
    assert board["par"]["open"] is False


def test_correcting_a_reopenings_time_does_not_make_it_free_to_take_back():
    Larch(
        f"{CLEARED} · 14:10 mayday 1 reopen · 14:15 correct 13 to 14:15"
    ).needs_reason("strike 13")


@pytest.mark.parametrize("lost", ["mayday Dunn", "missing Dunn"])
def test_an_evacuation_lists_everyone_missing_wherever_the_tag_is(lost):
    fire = Larch(f"14:05 {lost} · 14:06 par E1 3 · 14:07 evacuate")
    assert "Max Dunn" in fire.board["evacuation"]["inside"]
    assert "Max Dunn" in fire.alert("evacuation").text


@pytest.mark.parametrize("order", ["evacuate", "withdraw", "abandon"])
@pytest.mark.parametrize("out", ["E1 to div a", "E1 out", "E1 to rehab"])
def test_an_evacuation_stands_until_each_crew_is_counted_outside(order, out):
    fire = Larch(f"14:05 {order} · 14:06 {EVERYONE} · 14:08 {out}")
    assert fire.board["evacuation"] == {
        "open": True,
        "places": [],
        "closed_places": [],
        "inside": [],
        "uncounted": ["Ana Reyes", "Cy Park", "Nia Iqbal"],
    }
    assert "not counted outside: E1" in fire.alert("evacuation").text
    fire.needs_reason("release E1", "not counted").needs_reason(
        "terminate", "Not counted"
    )
    assert fire("par Park ok").board["evacuation"]["open"]
    assert fire("par E1 3").board["evacuation"]["open"] is False
    assert "out and confirmed" in fire.said


@pytest.mark.parametrize(
    "leaving", ["release E1 override: x", "E1 to div a · release E1 override: x"]
)
def test_taking_an_uncounted_crew_off_the_board_does_not_end_an_evacuation(leaving):
    fire = Larch(f"14:05 evacuate · {EVERYONE} · {leaving}")
    assert fire.board["evacuation"]["open"]
    assert not fire("par", "par E2 3", "par BC1 1").board["evacuation"]["open"]


@pytest.mark.parametrize("ending", ["re-enter", "strike 8", "14:06 re-enter"])
@pytest.mark.parametrize(
    ("trouble", "why"), [*UNACCOUNTED.items(), ("mayday", "Mayday 1 is open")]
)
def test_ending_an_evacuation_needs_a_reason_while_someone_is_unaccounted_for(
    trouble, why, ending
):
    Larch(f"14:05 evacuate · 14:07 {trouble}").needs_reason(ending, why)
