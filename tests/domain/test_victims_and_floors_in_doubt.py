import pytest

from tests.domain.larch_lane import Staged

REPORTED = "14:02 victim reported div 2"


def statuses(fire):
    return [victim["status"] for victim in fire.board["victims"]]


@pytest.mark.parametrize(
    "line", ["victim 1 to rit", "victim 1 handed over to rit", "victim 1 out to div 1"]
)
def test_a_victim_who_is_taken_to_people_inside_is_not_out(line):
    assert "victim_inside" in Staged(f"{REPORTED} · 14:03 E3 in · 14:05 {line}").codes


@pytest.mark.parametrize(
    ("description", "count"),
    [("two kids", 2), ("3 children", 3), ("child, 2 years old", 1)],
)
def test_a_description_that_counts_several_makes_that_many(description, count):
    assert statuses(Staged(f"{REPORTED}: {description} · victim 1 out")) == [
        "out",
        *["reported"] * (count - 1),
    ]


def test_a_floor_where_a_crew_has_worked_is_a_gap():
    fire = Staged(
        "14:02 E1 to div 1 · L1 to div 2 · 14:10 benchmark primary clear · "
        "primary div 2 clear"
    )
    assert "Division 1" in fire.alert("search_gap").text


def test_a_transport_confirms_whoever_is_put_in_the_ambulance():
    fire = Staged("14:02 Park to rehab · par · transport Park by M1 to County General")
    assert "Cy Park" not in fire.unconfirmed
