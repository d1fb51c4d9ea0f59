"""What is printed of one crew is not changed by, or credited to, another."""

import json
import re

from parboard.reports.exports import EXPORTS
from tests.reports.elm import Elm, moment
from tests.reports.paper import missing_from, pages, pdf, printed

WORKED = "10:05 E1 to div 1 · 10:15 E1 to staging"
RELIEF = "11:00 relief crew E1: Lt Jo Judd, FF Kim Kerr"


def decon_of(fire, name):
    return re.findall(r"(\d+) min allowed", printed(fire, "exposure", person=name))


def test_a_team_keeps_its_check_in_when_members_leave_it_or_join_it_later():
    fire = Elm(
        "10:16 team: Vol Wes Tate, Ida Holt · 10:40 Tate to E1 · 10:45 Berg to Team 1"
    )
    assert "10:16 Wes Tate 2" in printed(fire, "211")
    (log,) = (page for page in pages(pdf(fire, "214")) if "3. Name: Team 1" in page)
    assert (
        missing_from(
            log,
            "3. Name: Team 1: Wes Tate 4. ICS Position: Crew leader",
            "Bo Berg, from 10:45",
        )
        == []
    )


def test_a_team_that_is_put_together_tag_by_tag_checks_in_whole():
    assert "10:16 Wes Tate 2" in printed(
        Elm("10:16 team: Vol Wes Tate · 10:17 Berg to Team 1"), "211"
    )


def test_decon_time_is_for_the_crew_that_had_the_rig_when_it_was_given():
    fire = Elm(
        f"{WORKED} · {RELIEF} · 11:30 release Kerr · 12:00 terminate · "
        "12:05 decon E1 45"
    )
    assert [decon_of(fire, name) for name in ("Ames", "Kerr", "Judd")] == [
        ["30"],
        ["30"],
        ["45"],
    ]
    assert "30 min: E1 (crew from 10:01); 45 min: E1 (crew from 11:00)" in printed(
        fire, "summary"
    )


def test_only_the_relief_itself_is_on_both_crews_logs():
    fire = Elm(f"{WORKED} · 11:00 bottle E1 · {RELIEF} · decon E1 45")
    old, new = (page for page in pages(pdf(fire, "214")) if "3. Name: E1" in page)
    found = [
        (words in old, words in new)
        for words in ("cylinder", "Relief crew on E1", "45 min")
    ]
    assert found == [(True, False), (True, True), (False, True)]


def test_a_period_lists_no_decon_for_a_unit_that_left_before_it():
    fire = Elm(f"{WORKED} · arrive E2 · 10:30 release E2 · 12:00 terminate")
    assert "shower and decon 30 min: E1 Reviewed" in printed(
        fire, "summary", start=moment("11:00")
    )


def test_a_unit_still_on_its_way_at_the_end_is_cancelled_only_by_inference():
    fire = Elm("10:05 dispatch M1, M2 · 10:06 cancel M2 · 10:10 terminate")
    assert (
        missing_from(
            printed(fire, "201"), "10:10: canceled (inferred)", "10:05 canceled 10:06"
        )
        == []
    )
    assert (
        missing_from(
            printed(fire, "210"),
            "Assigned Canceled (inferred), O/S",
            "Assigned Canceled, O/S",
        )
        == []
    )
    responses = {
        each["reported_unit_id"]: each
        for each in json.loads(EXPORTS["neris"](fire.record()))["unit_responses"]
    }
    assert set(responses) == {"E1", "M1", "M2"}
    assert set(responses["M1"]) == {"reported_unit_id", "dispatch"}
    assert "canceled_enroute" in responses["M2"]


def test_rehabs_staff_are_assigned_and_not_resting():
    text = printed(Elm("10:05 E2 to rehab: staff · 10:20 E2 to rehab: rest"), "210")
    assert "E2 O/S – Rest Rehab, Assigned Rehab, O/S – Rest 10:20" in text


def test_a_crew_that_named_no_entry_point_is_in_the_entry_point_log():
    text = printed(
        Elm(
            "entry point front · entry point rear · 10:05 E2 to div 1 · 10:09 "
            "E2 to staging"
        ),
        "report",
    )
    assert "Not named Cy Cole, Di Dale 10:05:00 10:09:00" in text
    assert "Entry points" not in printed(Elm("10:05 E2 to div 1"), "report")


def test_a_par_counts_each_person_once_and_tells_those_who_left_from_those_who_stayed():
    fire = Elm(
        "10:05 E2 to div 1 · 10:06 arrive R1 · 10:07 mayday Dale · 10:08 release "
        "E1 override: x"
    )
    fire.then("10:09 arrive E1 · par E1 2 · 10:10 terminate override: x")
    fates = (
        "2 taken off and later back on scene",
        "1 and 1 crew of unknown size taken off unconfirmed",
    )
    assert (
        missing_from(
            printed(fire, "report"),
            *fates,
            "1 still missing",
            "Still missing: Di Dale.",
        )
        == []
    )


def test_the_log_counts_someone_taken_off_a_par_twice_as_one():
    fire = Elm(
        "10:05 arrive E2 · par · release E2 override: "
        "x · arrive E2 · release E2 override: x · par E1 2"
    )
    assert fire.said.endswith("PAR closed, 2 taken off unconfirmed")


def test_the_rehab_log_does_not_claim_that_no_vitals_were_taken():
    assert "No vitals were entered." in printed(Elm("10:05 E2 to rehab"), "rehab")
