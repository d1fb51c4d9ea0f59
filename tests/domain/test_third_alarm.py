"""TAG-8, PAR-2, MAYDAY-1 and MAYDAY-7: recycling, hazards at places, several Stagings
and a long Mayday.
"""

import pytest

from parboard.domain.accountability.hazards import hazards_at, placed_hazards
from parboard.domain.alerting.table import remedies
from parboard.domain.safety.checklist import lunar
from tests.domain.test_kinds_of_call import loud_alerts
from tests.fireground import ALL_ANSWER, Fire


def test_the_outside_defensive_drill_never_sounds(shared):
    assert loud_alerts(shared / "drills" / "defensive-fire.txt") == set()


@pytest.mark.parametrize("place", ["div a", "div 2"])
def test_a_crew_on_deck_is_outside_stands_by_and_is_in_its_divisions_total(place):
    fire = Fire(f"E1 to {place}: interior attack", f"E2 on deck {place}").wait(3)
    assert fire.where("Ames")[1:] == (False, 0)
    assert fire.unit("E2")["standing"] == "on_deck"
    assert "two_out" not in fire.codes
    assert set(fire("par", f"par {place} 8").unconfirmed).isdisjoint(
        {"Ana Reyes", "Kay Ames"}
    )


@pytest.mark.parametrize("place", ["div a", "div 2"])
def test_a_crew_is_relieved_recycles_and_is_on_deck_again(place):
    fire = Fire(f"E1 to {place}: interior attack", f"E2 on deck {place}").wait(13)
    labels = [each.label for each in remedies(fire.state, fire.alert("air_low"))]
    assert {"Relieve with E2", "Recycle"} <= set(labels)
    fire("E2 relieves E1", "E1 recycle").wait(2)
    assert fire.unit("E1")["standing"] == "recycling"
    assert fire.where("Reyes")[1:] == (False, 13)
    assert fire.unit("E2")["standing"] is None
    assert fire.unit("E2")["task"] == "interior attack"
    assert "two_out" in fire.codes
    assert fire("bottle Reyes").unit("E1")["standing"] == "recycling"
    assert fire("bottle E1").unit("E1")["standing"] == "on_deck"
    assert "two_out" not in fire.codes


def test_the_relief_of_a_crew_that_is_already_recycling_goes_in():
    fire = Fire("E1 to div a: interior attack", "E2 on deck div a").wait(9)(
        "E1 recycle", "E2 relieves E1"
    )
    assert fire.where("Ames")[1]
    assert fire.unit("E2")["task"] == "interior attack"


def test_a_crew_that_goes_in_from_the_deck_is_not_on_deck_when_it_comes_out():
    assert Fire("E2 on deck div a", "E2 in", "E2 out").unit("E2")["standing"] is None


def test_recycling_leaves_a_missing_member_inside_and_says_so():
    fire = Fire("E1 to div 2", "missing Park", "E1 recycle")
    assert fire.where("Park")[1]
    assert "still inside: Cy Park" in fire.said


@pytest.mark.parametrize(
    ("words", "what", "places"),
    [
        ("collapse zone side B", "collapse zone", "B"),
        ("collapse zone all sides", "collapse zone", "ABCD"),
        ("wires down on the delta side", "wires down", "D"),
        ("collapse zone sides B and C", "collapse zone", "BC"),
        ("power line at the A/D corner", "power line", "AD"),
        ("hole in the floor, Division 2", "hole in the floor div", "2"),
        ("dog in a yard", "", ""),
    ],
)
def test_a_hazard_is_at_the_places_that_it_names(words, what, places):
    found = placed_hazards(Fire(f"hazard {words}").state)
    assert [place for each in found for place in each.places] == [
        f"Division {each}" for each in places
    ]
    assert all(each.what.startswith(what) for each in found)


def test_a_hazard_is_named_to_a_crew_that_is_sent_there_until_it_is_lifted():
    fire = Fire("collapse zone side B")
    assert fire("E1 to div b").said.endswith("hazard there: collapse zone")
    assert not hazards_at(fire("lift hazard collapse zone").state, "Division B")


@pytest.mark.parametrize(
    ("line", "opens"),
    [
        ("ceiling came down", True),
        ("hazard ceiling came down", True),
        ("hazard the roof fell in", True),
        ("hazard rear wall just came down on side C", True),
        ("hazard collapse zone side B, partial collapse side C", True),
        ("hazard wall collapsed into the collapse zone", True),
        ("hazard no injuries from the collapse", True),
        ("collapse potential", False),
        ("hazard collapse potential", False),
        ("hazard collapse zone side B", False),
        ("hazard risk of roof collapse", False),
        ("hazard no collapse", False),
        ("hazard wall may collapse", False),
        ("hazard flashover potential", False),
        ("hazard wires came down", False),
    ],
)
def test_only_what_has_happened_opens_a_par(line, opens):
    assert Fire("E1 to div 1", line).board["par"]["open"] == opens


def evacuated():
    return Fire("strategy offensive", "E1 to div 1", "L1 to div 2", "evacuate").wait(1)(
        "E1, L1 to div a"
    )


def test_going_defensive_spares_those_just_counted_outside():
    assert (
        len(
            evacuated()("par E1 4", "par E2 4")
            .wait(4)("strategy defensive")
            .unconfirmed
        )
        == 5
    )
    fire = evacuated()(*ALL_ANSWER).wait(1)("strategy defensive")
    assert not fire.board["par"]["open"]


def test_going_defensive_asks_again_whoever_was_not_just_counted_outside():
    assert len(evacuated()(*ALL_ANSWER).wait(6)("strategy defensive").unconfirmed) == 13
    assert (
        "Ana Reyes"
        in evacuated()(
            *ALL_ANSWER, "E1 to div 1", "E1 to div a", "strategy defensive"
        ).unconfirmed
    )
    fire = Fire(
        "strategy offensive",
        "E1 to div 1",
        "evacuate",
        "par E1 4",
        "E1 to div a",
        "strategy defensive",
    )
    assert "Ana Reyes" in fire.unconfirmed


@pytest.mark.parametrize(
    "lines",
    [["E2 to ems staging"], ["open Church lot staging", "E2 to church lot staging"]],
)
def test_another_staging_is_outside_and_has_its_own_manager(lines):
    fire = Fire(*lines, "position staging: Ward")
    place = fire.unit("E2")["location"]
    assert not fire.where("Ames")[1]
    assert fire.state.is_staging(place)
    assert f"manages {place}" in fire(f"supervisor {place}: Ames").said
    assert fire.state.positions["Staging"] == fire.tag("Ward").id


def test_a_staging_that_is_named_for_a_floor_is_in_the_hazard_zone():
    assert Fire("open Third floor staging", "E2 to third floor staging").where("Ames")[
        1
    ]


def under_the_wrong_name(*lines):
    return (
        Fire("E1 to div 1", "L1 to div 2", "E2 to rit", *lines)
        .wait(4)("mayday Park")
        .wait(1)
    )


def test_a_wrong_name_is_replaced_and_is_unconfirmed_and_never_found():
    fire = under_the_wrong_name()("mayday 1 is Kemp not Park")
    assert fire.board["maydays"][0]["people"] == ["Ben Kemp"]
    assert fire.board["counts"]["missing"] == 1
    assert "Cy Park" in fire.unconfirmed
    assert fire.tag("Park").found_at is None
    assert "found" not in fire.said.lower()
    assert fire.where("Park") == ("Division 1", True, 5)
    assert not fire.person("Park")["apart"]
    fire("found Kemp", "Kemp to rehab").needs_reason(
        "mayday 1 clear", "first named as the caller"
    )
    assert not fire("par E1 4", "mayday 1 clear").board["maydays"][0]["open"]


def test_the_wrongly_named_goes_back_from_where_the_call_put_them():
    fire = under_the_wrong_name()(
        "mayday 1 location: basement", "mayday 1 is Kemp not Park"
    )
    assert fire.where("Park")[0] == "Division 1"
    assert fire.where("Kemp")[0] == "Basement"


def test_the_wrongly_named_does_not_follow_a_crew_that_has_since_come_out():
    assert under_the_wrong_name()("E1 to div a", "mayday 1 is Kemp not Park").where(
        "Park"
    )[1]


@pytest.mark.parametrize("before", [True, False])
def test_someone_who_is_missing_for_another_reason_stays_missing(before):
    fire = (
        under_the_wrong_name("missing Park")
        if before
        else under_the_wrong_name()("missing Park")
    )
    assert fire("mayday 1 is Kemp not Park").person("Park")["missing"]
    assert "still missing" in fire.said


def test_a_crews_call_can_be_narrowed_to_one_of_it():
    fire = Fire("E1 to div 1", "mayday E1", "mayday 1 is Park not E1")
    assert fire.board["maydays"][0]["people"] == ["Cy Park"]
    assert fire.board["counts"]["missing"] == 1


def test_the_checklist_and_lunar_follow_the_board():
    fire = Fire("E1 to div 1: fire attack", "E2 to rit", "mayday Park")

    def done():
        return list(fire.state.open_maydays[0].steps)

    assert done() == ["PAR"]
    fire("E2 to div 1", "alarm 2", "L1 to rit", "emergency traffic")
    assert done() == [
        "PAR",
        "Deploy RIT",
        "Request another alarm",
        "Assign a second RIT",
        "Emergency traffic only",
    ]
    known = lunar(fire.state, fire.state.open_maydays[0])
    assert list(known.values()) == ["Division 1", "E1", "Cy Park", "fire attack", ""]


def rescued():
    return Fire("crew M1: Lane, Pratt", "arrive M1", "E1 to div 1", "mayday Park").wait(
        2
    )("found Park")


@pytest.mark.parametrize("line", ["vitals Park bp 120/80 hr 80", "transport Park"])
def test_a_rescued_member_is_owed_a_medical_check(line):
    fire = rescued()("Park to rehab")
    assert fire.levels["medical_check"] == 0
    assert "medical_check" not in fire(line).codes


def test_a_rescued_member_on_an_ambulance_is_its_patient():
    fire = rescued()("Park to M1")
    assert fire.person("Park")["unit"] == "E1"
    assert fire.unit("M1")["count"] == 2
    assert fire.tag("Park").task == "patient of M1"
    assert not fire.where("Park")[1]
    assert (
        remedies(fire.state, fire.alert("medical_check"))[0].label
        == "M1 transports Cy Park"
    )
