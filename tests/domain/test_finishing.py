"""CMD-10, CMD-12 and PAR-8: a finished record is amended, and never relived."""

from dataclasses import replace

import pytest

from parboard.domain.department import (
    Apparatus,
    Department,
    Member,
    with_riding,
    without_member,
)
from parboard.domain.log.afterwards import changes
from parboard.domain.riding import as_it_rode
from tests.fireground import ALL_ANSWER, START, ZONE, Fire

HOUR, DAY = 3600, 24 * 3600
MEMBERS = (
    Member("m1", "Fay", "Day"),
    Member("m2", "Gil", "Holt"),
    Member("m3", "Next", "Shift"),
)


def finished(*lines):
    return (
        Fire("E1 to div a")
        .wait(10)("par", *ALL_ANSWER)
        .wait(20)("terminate")
        .wait(18 * 60)(*lines)
    )


def test_a_crew_entered_afterwards_does_not_reopen_a_par():
    (par,) = finished("2026-03-14 14:05 arrive E9 with 3").state.pars
    assert par.complete is True
    assert par.closed == START + 600
    assert len(par.not_asked) == 3


def test_at_a_live_incident_they_are_owed_a_count_until_they_give_one():
    fire = (
        Fire()
        .wait(10)("par", *ALL_ANSWER)
        .wait(2)("14:05 arrive E9 with 2", "14:06 E9 to div 1")
    )
    assert fire.board["par"]["open"] is False
    assert fire.unconfirmed == ["E9 #1", "E9 #2"]
    assert fire.levels["count_owed"] == 2
    assert "count_owed" not in fire("par E9 2").codes


def test_striking_out_an_answer_does_reopen_a_par():
    fire = Fire().wait(10)("par", *ALL_ANSWER)
    assert fire(f"strike {fire.number_of('PAR L1')}").board["par"]["open"]


def test_undo_never_takes_back_a_termination_and_striking_it_out_does():
    fire = finished("remove Iqbal", "undo").refuses("undo", "strike it out")
    assert fire.board["incident"]["terminated"]
    assert not fire(f"strike {fire.number_of('Command terminated')}").board["incident"][
        "terminated"
    ]


def test_the_time_between_a_termination_and_a_rekindle_is_no_part_of_the_length():
    fire = finished("reopen", "arrive E1").wait(15)("terminate")
    assert fire.board["incident"]["elapsed_seconds"] == 45 * 60


@pytest.mark.parametrize(
    "line",
    ["remove Iqbal", "crew BC1: Chief Sam Vance", "crew E2: 5", "name Park: Al Soto"],
)
def test_a_crew_is_amended_without_reopening(line):
    fire = finished("amended by: Chief Okafor", f"{line} override: the captain says so")
    (change,) = changes(fire.journal)
    assert change.author == "Chief Okafor"
    assert change.reason == "the captain says so"
    assert change.is_an_addendum is False
    assert fire.board["incident"]["terminated"] is True
    assert fire.board["people"] == []


def test_an_authors_name_is_not_put_on_what_someone_does_the_next_day():
    fire = finished("amended by: Chief Okafor", "remove Iqbal").wait(24 * 60)(
        "remove Park"
    )
    assert [change.author for change in changes(fire.journal)] == ["Chief Okafor", ""]


def test_the_narrative_is_no_amendment_until_the_report_is_approved():
    fire = finished("narrative: A kitchen fire.", "approve Chief Rae Okafor")
    assert changes(fire.journal) == []
    assert fire.board["incident"]["approved_by"] == "Chief Rae Okafor"
    fire.wait(10).needs_reason("narrative add: It rekindled.", "addendum").needs_reason(
        "remove Park", "addendum"
    )
    (change,) = changes(
        fire("narrative add: It rekindled. override: heard later").journal
    )
    assert change.is_an_addendum is True
    assert fire.state.narrative.text == "A kitchen fire.\n\nIt rekindled."


def test_only_a_terminated_incident_is_approved_and_nothing_holds_up_mayday_after_it():
    Fire().refuses("approve Chief Rae Okafor", "terminated")
    assert finished("approve Chief Rae Okafor", "mayday").board["maydays"][0]["open"]


def test_a_narrative_that_speaks_of_a_mayday_calls_none():
    assert (
        finished("narrative: Nobody called, and there was no, mayday").board["maydays"]
        == []
    )


def riding(*lists):
    department = Department(members=MEMBERS, units=(Apparatus("E3"),))
    for at, crew in lists:
        department = with_riding(department, {"E3": crew}, at)
    return department


@pytest.mark.parametrize(
    ("lists", "names"),
    [
        (
            [(START - 5 * HOUR, ("m1", "m2")), (START + DAY, ("m3",))],
            ["Fay Day", "Gil Holt"],
        ),
        (
            [
                (START - 5 * HOUR, ("m1", "m2")),
                (START - HOUR, ("m1",)),
                (START + 2 * HOUR, ("m3",)),
            ],
            ["Fay Day"],
        ),
        ([(START - 3 * DAY, ("m1",)), (START + DAY, ("m3",))], []),
        ([(START + DAY, ("m3",))], []),
    ],
)
def test_the_riding_list_is_that_days_or_none(lists, names):
    assert [
        each.name
        for each in as_it_rode(riding(*lists), START, START + HOUR, ZONE).crew("E3")
    ] == names


def test_a_member_who_has_since_left_still_rode_that_day():
    department = without_member(riding((START - HOUR, ("m1", "m2"))), "m1")
    assert [
        each.name
        for each in as_it_rode(department, START, START + HOUR, ZONE).crew("E3")
    ] == [
        "Fay Day",
        "Gil Holt",
    ]
    assert replace(department, members=()).new_key() == "m2"
