"""Fires that outlast a crew, a commander or the day."""

import csv
import io
import json
import re
from datetime import datetime
from itertools import pairwise

import pytest

from parboard.reports.exports import EXPORTS
from parboard.reports.incident.time_scale import strips
from tests.fireground import START, ZONE, Fire
from tests.reports.paper import missing_from, pages, pdf, printed

NIGHT = Fire.drill("long-night.txt")


def moment(text):
    return datetime.fromisoformat(text).replace(tzinfo=ZONE).timestamp()


def responses(fire, unit):
    found = json.loads(EXPORTS["neris"](fire.record()))["unit_responses"]
    keys = ("dispatch", "on_scene", "canceled_enroute", "unit_clear")
    return [
        [each.get(key, "")[11:16] for key in keys]
        for each in found
        if each["reported_unit_id"] == unit
    ]


def test_the_first_page_has_each_commander_each_mayday_and_the_first_report():
    (page,) = pages(pdf(NIGHT, "summary"))
    expected = (
        "Rae Okafor (BC1), 10/31 18:05 to 11/01 07:00",
        "Sam Rowe (BC1), 11/01 07:00 to 11/01 08:00, inferred from the change of crew",
        "Initial report 10/31 18:06 Smoke from the loading dock. Offensive strategy.",
        "offensive 10/31 18:06, defensive 10/31 18:45",
        "1: Ben Kemp, called 10/31 18:14, found 10/31 18:17, cleared 10/31 18:19",
        "2: Ben Kemp, called 10/31 18:31, found 10/31 18:40, cleared 10/31 18:42",
        "18:50 Ben Kemp transported by M1 to County General",
        "complete after 7 min",
        "Duration 15 h. The clocks changed",
        "America/New_York (EDT, then EST)",
    )
    assert missing_from(page, *expected) == []
    assert "through the roof" not in page
    assert (
        pages(pdf(NIGHT, "packet"))[0].partition(" Page 1 of")[0]
        == page.partition(" Page 1 of")[0]
    )


def test_each_crew_of_a_rig_checks_in_and_keeps_a_log_of_its_own():
    check_ins = (
        "E1 10/31/2026 18:05 Ana Reyes 3",
        "E1 11/01/2026 07:05 Jo Judd 3",
        "E2 11/01/2026 05:00 Kay Ames 3",
    )
    assert missing_from(printed(NIGHT, "211"), *check_ins) == []
    logs = [
        page.partition("7. Activity")[0]
        for page in pages(pdf(NIGHT, "214"))
        if "3. Name: E1" in page
    ]
    assert [("Reyes" in log, "Judd" in log) for log in logs] == [
        (True, False),
        (False, True),
    ]
    assert (
        missing_from(
            printed(NIGHT, "204"),
            "E1 Ana Reyes 3 From 10/31 18:20",
            "E1 Jo Judd 3 From 11/01 07:05",
        )
        == []
    )


def test_a_unit_called_back_has_two_responses_and_one_sent_again_has_its_own_dispatch():
    assert responses(NIGHT, "E2") == [
        ["22:00", "22:05", "", "23:00"],
        ["", "10:00", "", "11:00"],
    ]
    fire = (
        Fire("dispatch E5")
        .wait(2)("cancel E5")
        .wait(20)("dispatch E5")
        .wait(6)("arrive E5")
    )
    assert responses(fire, "E5") == [
        ["18:00", "", "18:02", "18:02"],
        ["18:22", "18:28", "", ""],
    ]
    assert (
        missing_from(
            printed(fire, "201"), "14:00 canceled 14:02", "14:22 Arrived 14:28"
        )
        == []
    )


def test_a_morning_form_has_the_mornings_names_and_conditions():
    text = printed(
        NIGHT, "all", start=moment("2026-10-31 18:00"), end=moment("2026-10-31 18:30")
    )
    assert [
        word
        for word in ("Rowe", "Judd", "through the roof", "defensive", "transported")
        if word in text
    ] == []
    later = printed(
        NIGHT, "203,204,207,211,214,hours", start=moment("2026-11-01 07:30")
    )
    assert [name in later for name in ("Rowe", "Judd", "Okafor", "Reyes", "Ames")] == [
        True,
        True,
        False,
        False,
        False,
    ]


def test_a_late_entry_has_its_date_and_the_hour_that_came_twice_says_which():
    fire = Fire(crews=False)
    fire.now = moment("2026-11-01 01:30")
    fire("note first").wait(60)("note second", "2026-10-31 22:30 note late")
    expected = (
        "01:30 EDT Note: first",
        "01:30 EST Note: second",
        "Note: late (late entry, made 11/01/2026 01:30 EST)",
    )
    assert missing_from(printed(fire, "214"), *expected) == []
    assert "10/31 22:30:00 Note: late late entry, made 11/01 01:30:00" in printed(
        fire, "report"
    )


def test_the_next_morning_a_correction_reaches_yesterday():
    fire = Fire().wait(10)("note seen").wait(23 * 60)
    number = fire.number_of("seen")
    fire(f"correct {number} to 14:04")
    assert fire.journal.time_of(fire.journal.entries[number - 1]) == START + 4 * 60


def test_what_the_board_inferred_or_presumed_is_marked():
    fire = (
        Fire("E1 to div 1 via front")
        .wait(1)("E2 to div 1")
        .wait(4)("E2 to div a")
        .wait(3)("missing Dunn")
        .wait(1)
    )
    text = printed(fire("mayday Dunn"), "report")
    assert re.search(r"Nia Iqbal 14:00:00 still inside entered by front front", text)
    expected = (
        "entered by front (inferred)",
        "Entry point front (inferred)",
        "(presumed inside)",
        "(4 min presumed)",
    )
    assert missing_from(text, *expected) == []


def test_a_reopened_mayday_keeps_its_first_outcome():
    fire = (
        Fire("E1 to div 1", "mayday Park")
        .wait(2)("found Park", "Park to div a")
        .wait(1)("mayday 1 clear")
    )
    text = printed(fire.wait(5)("mayday 1 reopen"), "summary")
    assert (
        "found 14:02, cleared 14:03 1: caller unknown, reopened 14:08, NOT CLEARED"
        in text
    )


def test_a_post_ends_when_its_holder_leaves():
    fire = Fire("position safety: E2").wait(10)("release E2").wait(10)
    assert [
        "Kay Ames" in printed(fire, "203", start=START + 60 * minute)
        for minute in (5, 15)
    ] == [True, False]


def test_hours_has_a_row_for_each_tour_of_each_person_and_rig():
    rows = list(csv.DictReader(io.StringIO(EXPORTS["hours"](NIGHT.record()).decode())))
    assert list(rows[0]) == ["kind", "name", "unit", "agency", "from", "to", "hours"]
    hours = {(row["kind"], row["name"]): [] for row in rows}
    for row in rows:
        hours[row["kind"], row["name"]].append(row["hours"])
    assert hours["apparatus", "E2"] == hours["person", "Kay Ames"] == ["0.92", "1.00"]
    assert [
        hours["person", name] for name in ("Rae Okafor", "Sam Rowe", "Ben Kemp")
    ] == [["13.92"], ["1.00"], ["0.75"]]
    assert "E2 E2 11/01/2026 05:00 11/01/2026 06:00 1.00 1.92" in printed(
        NIGHT, "hours"
    )


@pytest.mark.parametrize("hours", [0, 1, 14, 70])
def test_a_timeline_loses_no_busy_moment_and_no_strip_is_cramped(hours):
    end = hours * 3600
    busy = [*range(0, min(end, 7200), 120), *range(0, end, 10_000)]
    parts = strips(0, end, busy)
    assert all(earlier.end == later.start for earlier, later in pairwise(parts))
    assert parts[0].start == 0
    assert parts[-1].end == max(end, 60)
    assert max(strip.length for strip in parts) <= 80 * 60
    cuts = [stretch for strip in parts for stretch in strip.stretches if stretch.is_cut]
    assert [at for at in busy for cut in cuts if cut.start <= at <= cut.end] == []
    assert bool(cuts) == (hours > 1)
