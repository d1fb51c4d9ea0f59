"""Names and ranks in the shapes of a large city's payroll."""

from dataclasses import replace

import pytest

from parboard.domain.department import Department, Member
from parboard.roster.merging import answered, merge
from parboard.roster.people import from_one_cell
from parboard.roster.reading import read_roster
from tests.roster.test_reading import reading, tables


def imported(department, *cells):
    rows = "".join(f"{cell};FF\n" for cell in cells)
    return merge(department, reading(f"Name;Rank\n{rows}"), 0)[0]


@pytest.mark.parametrize(
    ("cell", "first", "last", "middle", "suffix"),
    [
        ("HOLT, DE ANDRE L", "De Andre", "Holt", "L", ""),
        ("HOLT, LA TOYA", "La Toya", "Holt", "", ""),
        ("HOLT, MARY ANN K", "Mary Ann", "Holt", "K", ""),
        ("Holt, John Paul", "John", "Holt", "Paul", ""),
        ("VAN ORDEN, PETER V", "Peter", "Van Orden", "V", ""),
        ("MC GRAW, PETER I", "Peter", "Mc Graw", "I", ""),
        ("DE LA CRUZ II, INES X", "Ines", "De La Cruz", "X", "II"),
        ("PIKE, OWEN JR. C", "Owen", "Pike", "C", "Jr"),
        ("PIKE, OWEN C III", "Owen", "Pike", "C", "III"),
        ("Pike, Jr, Owen", "Owen", "Pike", "", "Jr"),
        ("Owen Pike, Jr", "Owen", "Pike", "", "Jr"),
        ("O DUNN, SEAN", "Sean", "O Dunn", "", ""),
        ("Sean O Dunn", "Sean", "O Dunn", "", ""),
        ("Mary O. Smith", "Mary", "Smith", "O", ""),
        ("La Toya Holt", "La Toya", "Holt", "", ""),
        ("Dr. Ana Reyes", "Ana", "Reyes", "", ""),
    ],
)
def test_a_name_in_one_cell(cell, first, last, middle, suffix):
    assert from_one_cell(cell) == (first, last, middle, suffix)


@pytest.mark.parametrize(
    ("rank", "role", "driver"),
    [
        ("Fire Captain", "officer", False),
        ("Fire Lieutenant", "officer", False),
        ("1st Lieutenant", "officer", False),
        ("Deputy Fire Chief", "chief", False),
        ("Assistant Fire Chief", "chief", False),
        ("Driver/Operator", "firefighter", True),
        ("Fire Apparatus Engineer", "firefighter", True),
        ("FF/PM", "firefighter", False),
        ("LIEUTENANT-EMT (INSTRUCTOR)", "officer", False),
        ("PARAMEDIC FIELD CHIEF", "chief", False),
        ("Firefighter/Driver", "firefighter", True),
        ("Firefighter (Acting Lieutenant)", "firefighter", False),
        ("Volunteer FF2", "volunteer", False),
        ("Captain of Training", "officer", False),
    ],
)
def test_a_title_is_read_by_its_rank_word(rank, role, driver):
    roster = reading(f"Name;Rank\nREYES, ANA;{rank}\n")
    member = roster.people[0].member
    assert member.role == role
    assert member.driver == driver
    assert roster.questions == {}


def test_only_a_title_with_no_rank_word_is_asked_about():
    roster = reading(
        "Name;Rank\nREYES, ANA;Fire Commissioner\nLUND, BO;Chief's Aide\n"
        "PARK, CY;Fire Captain\n"
    )
    assert list(roster.questions) == ["Fire Commissioner", "Chief's Aide"]


def test_an_answer_outweighs_a_rank_word():
    department = answered(Department(), "Chief Clerk", "not a member")
    assert (
        read_roster(tables("Name;Rank\nREYES, ANA;Chief Clerk\n"), department).people
        == []
    )


def test_a_seat_may_have_a_long_title_and_a_rank_word_alone_makes_no_seat():
    roster = reading("Unit;Officer;Driver License\nE1;Fire Lieutenant Jo Judd;B 4410\n")
    assert [(each.member.rank, each.member.name) for each in roster.people] == [
        ("Fire Lieutenant", "Jo Judd")
    ]
    assert roster.questions == {"Driver License": "column"}


def test_importing_another_spelling_updates_and_does_not_duplicate():
    department = imported(
        Department(),
        "MC GRAW, KEVIN",
        "O DUNN, SEAN",
        "SORENSEN, LIV",
        "GARCIA LOPEZ, ANA",
    )
    department = imported(
        department, "Kevin McGraw", "Sean O'Dunn", "Liv Sørensen", "Ana Garcia Lopez"
    )
    assert [member.key for member in department.members] == ["m1", "m2", "m3", "m4"]


def test_importing_again_puts_right_a_name_that_was_misread():
    misread = (
        Member("m1", "", "Holt De Andre L"),
        Member("m2", "La", "Holt", middle="Toya"),
        Member("m3", "Peter", "Van Orden", suffix="V"),
        Member("m4", "Owen", "Pike", suffix="Jr. C"),
    )
    cells = (
        "HOLT, DE ANDRE L",
        "HOLT, LA TOYA",
        "VAN ORDEN, PETER V",
        "PIKE, OWEN JR. C",
    )
    members = imported(replace(Department(), members=misread), *cells).members
    assert [member.name for member in members] == [
        "De Andre Holt",
        "La Toya Holt",
        "Peter Van Orden",
        "Owen Pike Jr",
    ]
