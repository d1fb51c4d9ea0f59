"""Staffing files shaped as real ones are, and the riding list that they give at the
time of a call. All invented.
"""

import io
import json
from dataclasses import replace
from datetime import datetime
from functools import partial

import openpyxl
import pytest

from parboard.domain.department import Department, Rotation
from parboard.domain.riding import (
    reseated,
    riding_at,
    shift_on,
    usual_riders,
    with_rides_counted,
)
from parboard.roster.columns import heading_score
from parboard.roster.merging import merge
from parboard.roster.reading import read_roster
from parboard.roster.tables import read_bytes
from tests.fireground import ZONE, Fire


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=ZONE).timestamp()


NOON = at("2026-03-14 12:00")


def read(data, now=NOON):
    data = data.encode() if isinstance(data, str) else data
    tables = read_bytes(data, partial(heading_score, department=Department())).tables
    return read_roster(tables, Department(), now, ZONE)


def imported(data, now=NOON):
    return merge(Department(), read(data, now), now)[0]


def crews(department, when=NOON):
    today = riding_at(department, when, ZONE)
    return {
        unit: [member.last for member in today.crew(unit)]
        for unit, crew in today.riding.items()
        if crew
    }


def workbook(rows, *merged):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(data)
    return data.getvalue()


def test_everyone_beside_a_merged_unit_cell_rides():
    rows = [
        ("Unit", "Name"),
        ("T4", "Jo Kerr"),
        (None, "Max Nash"),
        (None, "Liv Orr"),
        ("M2", "Sy Poe"),
    ]
    assert crews(imported(workbook(rows, "A2:A4"))) == {
        "T4": ["Kerr", "Nash", "Orr"],
        "M2": ["Poe"],
    }


HOURS = {
    "iso": ("2026-03-14T07:00:00", "2026-03-14T19:00:00", "2026-03-15T07:00:00"),
    "us": ("3/14/2026 7:00 AM", "3/14/2026 7:00 PM", "3/15/2026 7:00 AM"),
    "dots": ("14.03.2026 07:00", "14.03.2026 19:00", "15.03.2026 07:00"),
    "month's name": ("14 Mar 2026 07:00", "14-Mar-26 19:00", "March 15 2026 07:00"),
    "serial": ("46095.291666667", "46095.791666667", "46096.291666667"),
    "clock": ("07:00", "19:00", "07:00"),
    "military": ("0700", "1900", "0700"),
}


def split_shift(morning, evening, next_morning):
    return (
        "Name,Unit,Rank,Start Time,End Time\n"
        f"Jo Kerr,T4,LT,{morning},{next_morning}\n"
        f"Max Nash,T4,FF,{morning},{evening}\n"
        f"Liv Orr,T4,FF,{evening},{next_morning}\n"
        f"Max Nash,M2,FF,{evening},{next_morning}\n"
    )


@pytest.mark.parametrize("spelling", HOURS)
def test_a_unit_gets_the_crew_that_rides_at_the_time(spelling):
    department = imported(split_shift(*HOURS[spelling]))
    assert len(department.members) == 3
    assert crews(department, at("2026-03-14 18:59")) == {"T4": ["Kerr", "Nash"]}
    assert crews(department, at("2026-03-15 02:00")) == {
        "T4": ["Kerr", "Orr"],
        "M2": ["Nash"],
    }
    assert crews(department, at("2026-03-15 07:00")) == {}


def test_dates_with_the_day_first_are_not_taken_for_a_month_on_duty():
    roster = read(
        split_shift("04/05/2026 07:00", "04/05/2026 19:00", "05/05/2026 07:00")
    )
    assert "its hours last 30 days" in roster.rows[1].skipped


def test_the_command_line_checks_and_records_by_the_hour(cli, tmp_path):
    staffing, script, incident = (
        tmp_path / "day.csv",
        tmp_path / "call.txt",
        tmp_path / "call.parboard",
    )
    staffing.write_text(split_shift(*HOURS["iso"]), encoding="utf-8")
    people = json.loads(
        cli("roster", "check", staffing, "--json", "--at", "2026-03-14 20:00")[1]
    )["people"]
    assert {each["last"]: each["unit"] for each in people} == {
        "Kerr": "T4",
        "Orr": "T4",
        "Nash": "M2",
    }
    cli("roster", "import", staffing)
    script.write_text(
        "2026-03-14 20:00 incident 5 Elm St\n20:05 arrive T4\n", encoding="utf-8"
    )
    cli("record", incident, script)
    board = json.loads(cli("status", incident, "--json")[1])
    assert [person["name"] for person in board["people"]] == ["Jo Kerr", "Liv Orr"]


def test_a_trade_on_a_timed_list_has_the_hours_of_the_seat():
    department = imported(split_shift(*HOURS["iso"]))
    key = {member.last: member.key for member in department.members}
    traded = reseated(
        department, NOON, ZONE, (key["Nash"], "", "T4"), (key["Orr"], "T4", "")
    )
    assert [crews(traded, NOON + hours * 3600)["T4"][1] for hours in (-1, 1)] == [
        "Nash",
        "Orr",
    ]


THREE_SHIFTS = """Name,Rank,Shift,Unit,Status,Qualifications
Jo Kerr,Captain,A,T4,Career,"Paramedic, Hazmat"
Max Nash,Firefighter,A,T4,Career,
Liv Orr,Lieutenant,B,T4,Volunteer,
Sy Poe,Firefighter,C,T4,Career,Probationary
"""


def test_three_shifts_become_defaults_with_their_qualifications_and_nobody_rides_yet():
    department = imported(THREE_SHIFTS)
    assert read(THREE_SHIFTS).questions == {}
    assert crews(department) == {}
    assert {
        shift: len(crew["T4"]) for shift, crew in department.shift_defaults.items()
    } == {"A": 2, "B": 1, "C": 1}
    kerr, _, orr, _ = department.members
    assert [each.casefold() for each in kerr.qualifications] == ["paramedic", "hazmat"]
    assert orr.role == "officer"
    assert orr.volunteer is True
    assert kerr.volunteer is False


@pytest.mark.parametrize("pattern", ["ABC", "AABBCC", "ABACBC"])
def test_a_rotation_turns_at_the_shift_change_and_across_the_change_of_clocks(pattern):
    department = replace(
        imported(THREE_SHIFTS), rotation=Rotation(tuple(pattern), "2026-03-04")
    )
    for hour, first_day in (("23:30", 4), ("05:30", 5)):
        shifts = [
            shift_on(department, at(f"2026-03-{first_day + day:02} {hour}"), ZONE)
            for day in range(12)
        ]
        assert "".join(shifts) == (pattern * 4)[:12]


def test_a_trade_or_a_day_off_lasts_for_that_shift_only():
    department = replace(
        imported(THREE_SHIFTS), rotation=Rotation(("A", "B", "C"), "2026-03-14")
    )
    key = {member.last: member.key for member in department.members}
    traded = reseated(
        department, NOON, ZONE, (key["Nash"], "", "T4"), (key["Poe"], "T4", "")
    )
    by_day = [crews(traded, NOON + day * 86400)["T4"] for day in range(4)]
    assert by_day == [["Kerr", "Poe"], ["Orr"], ["Poe"], ["Kerr", "Nash"]]


@pytest.mark.parametrize(
    "text",
    [
        (
            "Name,Dept Name,Title\nJo Kerr,Ash Fire Rescue,Fire Lieutenant\n"
            "Max Nash,Parks,Gardener"
        ),
        (
            "Name,Job Title,Agency Name\nJo Kerr,FIRE CAPTAIN,Fire\n"
            "Max Nash,POLICE CAPTAIN,Police"
        ),
        (
            "Full Name,Position Title\nJo Kerr,Fire/Rescue Lieutenant\n"
            "Max Nash,Police Lieutenant"
        ),
    ],
)
def test_a_whole_citys_payroll_gives_only_the_fire_department(text):
    roster = read(text)
    assert [(row.member.last, row.member.role) for row in roster.people] == [
        ("Kerr", "officer")
    ]
    assert roster.questions == {}


def test_a_rank_word_is_asked_about_once_whatever_follows_it():
    roster = read(
        "Name,Job Title\nJo Kerr,Fireftr-90 Hrs\nMax Nash,Hoseman-48 Hrs\n"
        "Liv Orr,Hoseman II"
    )
    assert [row.member.last for row in roster.people] == ["Kerr"]
    assert list(roster.questions) == ["Hoseman"]


def test_too_many_on_one_rig_is_said_at_import_and_the_rig_can_still_arrive():
    text = "Name,ID,Unit\n" + "".join(f"Jo Kerr,{number},T4\n" for number in range(41))
    assert "T4" in " ".join(read(text).warnings)
    fire = Fire(crews=False, department=imported(text))("arrive T4")
    assert "crew_unknown" in fire.codes


def test_a_volunteer_rig_offers_those_who_ride_it_most():
    department = imported("Name,Unit\nJo Kerr,T4\nMax Nash,T4\nLiv Orr,M2")
    both, one = (
        replace(department, riding={"T4": keys}) for keys in (("m1", "m2"), ("m2",))
    )
    for rode in (both, one):
        department = with_rides_counted(
            department, Fire(crews=False, department=rode)("arrive T4").state
        )
    assert [member.last for member in usual_riders(department, "Truck 4")] == [
        "Nash",
        "Kerr",
    ]
