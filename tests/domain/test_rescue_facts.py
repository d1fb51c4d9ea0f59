"""MAYDAY-1: what the board tells the rescuers."""

import pytest

from parboard.domain.safety.rescue import last_known_place, nearest_crews, rescue_facts
from tests.fireground import ZONE, Larch


def facts(fire, *names):
    return rescue_facts(fire.state, [fire.tag(name) for name in names], fire.now, ZONE)


def nearest(lost_in, *moves):
    """Each move is made by a new crew.

    Gives the crews by their place in that list, nearest to Park first.
    """
    fire = Larch(f"E1 to {lost_in} · mayday E1")
    for number, move in enumerate(moves, 1):
        fire(
            f"crew L{number}: 2",
            *f"L{number} to {move}".format(f"L{number}").split(" · "),
        )
    park = fire.tag("Park")
    return [int(crew[1]) for crew in nearest_crews(fire.state, park, [park])]


@pytest.mark.parametrize(
    ("lost_in", "moves", "order"),
    [
        (
            "div 3",
            ("interior", "roof", "attic", "div 1", "div 4", "div 3"),
            [6, 5, 4, 3, 2, 1],
        ),
        ("div 1", ("sub 2", "div 3", "basement", "div 2", "sub 1"), [3, 4, 5, 1, 2]),
        ("basement", ("div 1", "sub 2", "sub 1"), [3, 1, 2]),
        ("sub 1", ("div 1", "basement", "sub 1"), [3, 2, 1]),
        ("roof", ("div 3", "attic", "roof"), [3, 2, 1]),
        ("interior", ("div 9", "div 1", "interior"), [3, 1, 2]),
        ("div 3", ("div 1", "search group · {} working in div 3"), [2, 1]),
        ("search group · E1 working in div 5", ("div 1", "div 4"), [2, 1]),
    ],
)
def test_the_nearest_crews_are_those_in_the_same_place_then_by_floors_apart(
    lost_in, moves, order
):
    assert nearest(lost_in, *moves) == order


def test_nobody_missing_or_in_the_call_is_offered_as_a_rescuer():
    assert (
        facts(Larch("E2 to div 1 · mayday E2"), "Reyes", "Park", "Iqbal")[
            "Nearest crews"
        ]
        == "none inside"
    )


def test_a_crew_lost_together_shows_its_longest_clock_with_that_members_pressure():
    fire = Larch(
        "14:04 bottle Reyes · par E1 3 · pressure Park 2000 · 14:07 mayday Reyes, Park"
    )
    assert facts(fire, "Reyes", "Park")["On air"] == "5:00, 2000 psi reported"


def test_what_the_board_does_not_know_is_said_in_words():
    known = facts(Larch("crew E7: 2 · E7 to div 1 · mayday E7"), "E7 #1", "E7 #2")
    assert [
        known[label]
        for label in ("Task", "Entry point", "Last confirmed", "Crewmates", "RIT")
    ] == [
        "none given",
        "not recorded",
        "never",
        "none",
        "NONE OUTSIDE",
    ]


def test_unnamed_crewmates_go_by_their_seats():
    assert (
        facts(Larch("crew E7: 2 · E7 to div 1"), "E7 #1")["Crewmates"]
        == "E7 #2 in Division 1"
    )


def test_a_groups_area_is_the_last_known_place_only_of_those_with_it():
    fire = Larch("E1 to search group · Park to div a · E1 working in div 3")
    assert [
        last_known_place(fire.state, fire.tag(name)) for name in ("Reyes", "Park")
    ] == [
        "Search Group, in Division 3",
        "Division A",
    ]


def test_a_tag_on_no_passport_has_no_known_place():
    fire = Larch()
    dunn = fire.tag("Dunn").id
    assert last_known_place(fire("remove Dunn").state, fire.state.people[dunn]) == ""


def test_four_of_the_nearest_crews_are_named():
    fire = Larch(
        " · ".join(
            f"crew L{floor}: 2 · L{floor} to div {floor}" for floor in range(3, 8)
        )
        + " · mayday E1"
    )
    assert facts(fire, "Park")["Nearest crews"].endswith("L6 in Division 6 and 1 more")
