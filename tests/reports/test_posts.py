"""Who is printed as holding command and the other posts."""

import pytest

from tests.reports.elm import Elm, moment
from tests.reports.paper import missing_from, printed

REOPENED = "11:00 terminate · 12:00 reopen · 12:01 dispatch E1 · 12:20 arrive E1"


@pytest.mark.parametrize("leaving", ["transport Ames by M1 to Mercy", "release Ames"])
def test_a_commander_who_leaves_stops_commanding_and_the_next_on_passport_is_inferred(
    leaving,
):
    fire = Elm(f"10:10 {leaving} · 11:00")
    assert "IC Bo Berg (E1) (inferred)" in printed(fire, "snapshot")
    fire.then("12:00 terminate")
    in_turn = (
        "Al Ames (E1), 10:01 to 10:10 Bo Berg (E1), 10:10 to 12:00, "
        "inferred from the change of crew"
    )
    assert in_turn in printed(fire, "summary")
    assert "Al Ames (E1) / Bo Berg (E1) (inferred)" in printed(fire, "203")
    assert "Ames" not in printed(fire, "203,207", start=moment("10:30"))


def test_a_rig_whose_whole_crew_has_gone_holds_nothing():
    fire = Elm("10:10 release Ames · 10:20 release Berg · 12:00 terminate")
    assert (
        "Bo Berg (E1), 10:10 to 10:20, inferred from the change of crew Units"
        in printed(fire, "summary")
    )


def test_any_other_post_ends_when_its_holder_leaves():
    fire = Elm("10:05 arrive E2 · position Safety: E2 · 10:10 release Cole · 10:30")
    assert "Cy Cole (E2) / Di Dale (E2) (inferred)" in printed(fire, "203")
    assert fire("position Liaison: E2").said.startswith("Liaison: Di Dale (E2)")


@pytest.mark.parametrize("line", ["command E1", "command Berg"])
def test_saying_who_has_command_ends_the_inference(line):
    fire = Elm(f"10:10 release Ames · 10:12 {line}")
    assert fire.said == "Bo Berg (E1) has command"
    fire.refuses(line, "Bo Berg .* already has command").then("12:00 terminate")
    in_turn = (
        "10:10 to 10:12, inferred from the change of crew Bo Berg (E1), "
        "10:12 to 12:00 Units"
    )
    assert in_turn in printed(fire, "summary")


def test_command_is_not_transferred_from_someone_who_left_earlier():
    assert Elm("10:10 release Ames · 10:20 arrive E2 · command E2").said.startswith(
        "Cy Cole (E2) has command"
    )
    assert "transferred from Al Ames" in Elm("11:00 relief crew E1: Lt Jo Judd").said
    assert (
        "from Al Ames"
        not in Elm("10:10 release Ames · 11:00 relief crew E1: Lt Jo Judd").said
    )


@pytest.mark.parametrize(
    "script", [REOPENED, "11:00 release E1 · 12:01 dispatch E1 · 12:20 arrive E1"]
)
def test_commander_who_comes_back_is_inferred_from_arrival_until_they_take_command(
    script,
):
    text = printed(Elm(script).then("12:25 command E1 · 13:00 terminate"), "summary")
    in_turn = (
        "10:01 to 11:00",
        "12:20 to 12:25, inferred from the return to the scene",
        "12:25 to 13:00 Units",
    )
    assert missing_from(text, *in_turn) == []
    assert "12:01" not in text


def test_command_taken_on_coming_back_is_not_inferred():
    fire = (
        Elm(REOPENED)
        .then("command E1 · 12:21")
        .refuses("command E1", "already has command")
    )
    assert "10:01 to 11:00 Al Ames (E1), from 12:20 Units" in printed(fire, "summary")


def test_naming_the_crew_of_the_unit_in_command_infers_nothing():
    fire = Elm("10:05 arrive BC1 · command BC1 · 10:09 crew BC1: Chief Rae Okafor")
    assert "Rae Okafor (BC1), from 10:05 Units" in printed(fire, "summary")
