"""Words may infer danger, and never safety."""

import pytest

from parboard.entry.parser import Unsure
from tests.domain.larch_lane import Staged

INSIDE = "14:02 E1 to div 2 · victim reported div 2 · 14:07"


@pytest.mark.parametrize(
    "line",
    [
        "e1 searching the rear",
        "e1 on the charlie side",
        "e1 at a window side c",
        "engine 1 switch to delta",
        "e1 en route to rehab par 3",
        "engine 1 report to staging",
        "e1 with rit",
        "e1 helping e3",
        "e1 staging on the stairs",
        "engine 1 returning",
    ],
)
def test_a_direction_or_an_intention_is_only_offered(line):
    Staged(INSIDE).refuses(line, kind=Unsure)


def test_a_late_line_is_judged_by_the_board_at_its_time():
    fire = Staged(f"{INSIDE} E1 to staging · 14:10")
    fire.refuses("14:05 e1 heading to rehab", "E1 .3. OUT of the hazard zone", Unsure)
    assert fire("e1 heading to rehab").where("Park")[0] == "Rehab"


@pytest.mark.parametrize(
    "line",
    [
        "e1 out via stairs blocked",
        "e1 out via stairs impassable",
        "e1 out via rear door in 2 min",
        "e1 to rehab: when done",
        "victim 1 to m1 when out",
        "victim 1 out: not yet",
        "victim 1 accounted for: no",
        "victim 1 accounted for: probably at work",
        "victim 1 handed over to police once out",
        "primary div 2 clear: except the rear bedroom",
        "transport Kemp by M1 to County General if needed",
    ],
)
def test_a_condition_or_a_leftover_word_takes_the_phrase_back(line):
    Staged(INSIDE).refuses(line)


@pytest.mark.parametrize(
    "line",
    [
        "e1 out via rear door",
        "e1 out via fire escape",
        "e1 out via bilco",
        "e1 is in rehab",
        "send e1 to rehab",
        "engine 1 is out and heading to rehab",
    ],
)
def test_what_is_said_outright_is_done(line):
    assert not Staged(INSIDE)(line).is_inside("Park")


@pytest.mark.parametrize(
    "line",
    [
        "victim 1 out: not breathing",
        "victim 1 out: unconscious when found",
        "victim 1 accounted for: not home",
    ],
)
def test_a_note_about_the_victim_is_no_hedge(line):
    assert "victim_inside" not in Staged(INSIDE)(line).codes


@pytest.mark.parametrize(
    "line", ["engine 2 is clear to go to the attic", "engine 2 returning inside"]
)
def test_words_of_release_that_send_a_crew_to_work_do_not_release_it(line):
    assert Staged(INSIDE)(line).is_inside("Dunn")


@pytest.mark.parametrize(
    "line",
    [
        "Evacuate the structure and meet at Engine 2 in front of the building",
        "everybody out, meet at the command post",
        "evacuate the building to side alpha",
    ],
)
def test_where_to_meet_does_not_narrow_an_evacuation(line):
    assert "Park" in Staged(INSIDE)(line).listed_by("evacuation")


def test_a_member_found_on_another_floor_is_on_it():
    assert Staged(f"{INSIDE} mayday Park")("found Park in the basement").where("Park")[
        :2
    ] == ("Basement", True)


@pytest.mark.parametrize(
    ("line", "unit", "heads"),
    [
        ("relief crew E2: 4.", "E2", 4),
        ("relief crew E2: 4 people", "E2", 4),
        ("team: 3 volunteers", "Team 1", 3),
        ("team: Wes Tate and Ida Holt", "Team 1", 2),
    ],
)
def test_a_count_is_a_count(line, unit, heads):
    assert Staged(line).unit(unit)["count"] == heads


@pytest.mark.parametrize(
    "line",
    [
        "team: 4.5",
        "team: Tate and 3 others",
        "team: three guys",
        "crew E7: Judd and crew",
    ],
)
def test_a_count_never_becomes_one_person_s_name(line):
    Staged().refuses(line, "is not a name")
