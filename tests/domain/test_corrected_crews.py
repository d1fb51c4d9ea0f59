"""A late entry or a correction changes who was with a crew, and what was said of the
crew follows.
"""

import pytest

from parboard.domain.department import Apparatus, Department, Member
from tests.fireground import START, Fire, Larch


def test_a_last_tags_move_still_moves_that_tag_when_it_had_joined_another_crew():
    fire = Larch(
        "crew L1: Hal Hart · arrive L1 · 14:05 Hart to basement · 14:03 Hart to E2"
    )
    assert fire.where("Hart")[:2] == ("Basement", True)
    assert fire.unit("L1")["location"] == "Staging"


def test_a_last_tags_move_brings_nobody_else_out():
    fire = Larch("14:03 Reyes, Iqbal to E2 · 14:04 Park to div a · strike 8")
    assert [fire.where(name)[0] for name in ("Reyes", "Park")] == [
        "Division 2",
        "Division A",
    ]


@pytest.mark.parametrize("line", ["bottle E1", "E1 off air"])
def test_a_crews_cylinders_or_off_air_do_not_cover_a_tag_that_was_elsewhere(line):
    fire = Larch(f"14:09 {line} · 14:03 Park to div 1 · 14:10")
    assert fire.where("Park")[2] == 8
    assert fire.where("Reyes")[2] < 8


@pytest.mark.parametrize(("who", "wrong"), [("E1", 2), ("E1", 4), ("div 2", 2)])
def test_a_right_count_does_not_settle_a_wrong_one_that_is_entered_late(who, wrong):
    fire = Larch(f"14:05 par {who} 3 · 14:04 par {who} {wrong}")
    assert fire.levels["par_mismatch"] == 2
    assert "Cy Park" in fire.unconfirmed


def test_an_empty_passport_inside_is_never_accounted_for():
    fire = Larch(
        "E1 to div a · crew L1: Hal Hart · arrive L1 · Hart to E2 · L1 to div 1 · "
        "evacuate · par E1 3"
    )
    assert not fire.board["par"]["hazard_zone_accounted_for"]
    assert "L1" in fire("par E2 4", "par BC1 1").alert("evacuation").text
    assert (
        "evacuation"
        not in fire.needs_reason("terminate", "no crew entered")("L1 out").codes
    )


def test_withdrawing_a_mayday_says_who_now_looks_safer():
    fire = Larch(
        "off air · 14:03 mayday · 14:09 mayday 1 withdraw override: false alarm"
    )
    assert (
        fire.said
        == "Mayday 1 withdrawn; less time on air: Ana Reyes, Cy Park, Nia Iqbal"
    )
    fire = Larch(
        "mayday Dunn · release E2 override: "
        "sent home · 14:09 mayday 1 withdraw override: false alarm"
    )
    assert "no longer shown on scene: Max Dunn" in fire.said
    assert fire.journal.entries[-1].warns is True


def test_a_passport_that_matches_another_crews_wrong_count_is_still_in_dispute():
    fire = Larch("par E1 2 · par E2 4 · Dunn to E1")
    assert "E1 answered 2" in fire.alert("par_mismatch").text


def test_a_crews_mayday_covers_one_who_turns_out_to_have_joined_it():
    fire = Larch("14:05 mayday E1 · 14:03 Dunn to E1")
    assert fire.person("Dunn")["missing"] is True
    assert fire.where("Dunn") == ("Division 2", True, 2)


def test_one_who_turns_out_to_have_gone_in_after_being_reported_missing_is_inside():
    fire = Larch("14:05 Dunn to div 1 · 14:06 · 14:04 missing Dunn")
    assert fire.person("Dunn")["missing"] is True
    assert fire.where("Dunn") == ("Division 1", True, 1)


def test_a_strategy_entered_late_makes_the_next_one_a_change_that_asks_everyone():
    fire = Larch("14:05 strategy transitional")
    assert fire.unconfirmed == []
    assert len(fire.then("14:04 strategy offensive").unconfirmed) == 7


def test_a_par_of_nobody_does_not_clear_a_mayday_after_termination():
    Larch("14:10 E1 to div a · 14:11 terminate · 14:13 mayday").needs_reason(
        "mayday 1 clear", "caller is unknown"
    )


def test_a_late_entry_says_whom_else_it_takes_out_of_the_hazard_zone():
    fire = Larch("14:03 split E1: Park · 14:06 · 14:02:30 E1 to div a")
    assert fire.said.endswith("no longer shown in the hazard zone: Cy Park")


def test_a_late_arrival_does_not_quietly_take_a_cross_staffed_caller_outside():
    members = tuple(Member(name, name, f"{name}son") for name in ("Ab", "Cy", "Di"))
    riding = {"E5": ("Ab", "Cy"), "T5": ("Cy", "Di")}
    units = tuple(map(Apparatus, riding))
    fire = Larch(
        department=Department(
            members=members, units=units, riding=riding, riding_set_at=START
        )
    )
    fire.then("14:03 dispatch E5, T5 · 14:04 T5 to div 1 · 14:05 mayday Cyson · 14:10")
    fire.needs_reason(
        "14:03:30 arrive E5", "missing, and would no longer be shown in the hazard zone"
    )


@pytest.mark.parametrize("call", ["mayday", "par", "evacuate"])
def test_a_late_call_for_a_par_asks_a_crew_that_was_itself_entered_late(call):
    fire = Fire("13:45 BC1 to search group", f"13:51 {call}")
    assert fire.board["par"]["open"]
    assert "Rae Okafor" in fire.unconfirmed
