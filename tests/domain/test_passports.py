import pytest

from parboard.domain.model.names import ink_for
from parboard.domain.model.settings import Settings
from tests.fireground import Fire


def test_tag_1_shows_initial_and_last_name_and_more_when_two_would_read_alike():
    fire = Fire("crew R1: Joe Smith, Luis Ortega Jr, Luis Ortega", "arrive R1")
    tags = [person["tag"] for person in fire.board["people"]]
    assert {
        "C. Park",
        "Ja. Smith",
        "Joe Smith (E2)",
        "Joe Smith (R1)",
        "Luis Ortega Jr",
    } <= set(tags)
    assert len(set(tags)) == len(tags)


def test_tag_1_colours_follow_the_role_with_readable_letters():
    fire = Fire("crew R1: Vol Wes Tate", "arrive R1", "team: Ida Holt")
    roles = [
        fire.person(name)["role"]
        for name in ("Okafor", "Reyes", "Park", "Tate", "Holt")
    ]
    assert roles == ["chief", "officer", "firefighter", "volunteer", "made up"]
    assert [ink_for(Settings().tag_colours[role]) for role in roles] == [
        "#ffffff"
    ] * 3 + ["#000000"] * 2


def test_tag_2_officer_comes_first_and_the_driver_is_marked():
    fire = Fire("crew R1: Eng Al Soto, Lt Mo Grey", "arrive R1")
    assert [each["name"] for each in fire.board["people"] if each["unit"] == "R1"] == [
        "Mo Grey",
        "Al Soto",
    ]
    assert fire.tag("Soto").rider.driver


def test_tag_2_head_count_makes_unnamed_tags_that_keep_their_clocks_when_named():
    fire = Fire("arrive E7")
    assert "crew_unknown" in fire.codes
    fire("E7 to div 1").wait(4)("crew E7: 3").wait(1)("name E7 #2: Dee Ruiz")
    assert "crew_unknown" not in fire.codes
    assert [fire.person(name)["air_seconds"] for name in ("E7 #1", "Ruiz")] == [
        300,
        300,
    ]
    fire("crew E7: Lt Tobi Abara, Dee Ruiz, Kit Moss")
    assert fire.counts[1] == 3
    assert fire.person("Moss")["air_seconds"] == 300


def test_tag_2_a_smaller_count_never_chooses_which_named_rider_goes():
    Fire().refuses("crew E1: 3", "Say who")


def test_tag_2_a_rider_added_inside_takes_the_crews_clock():
    assert (
        Fire("E1 to div 1").wait(9)("add Pat Yoon to E1").person("Yoon")["air_seconds"]
        == 540
    )


def test_tag_2_a_namesake_is_a_second_person_and_never_moves_the_first():
    fire = Fire("E1 to div 1", "crew R1: Cy Park")
    assert "E1 has another Cy Park" in fire.said
    assert [
        each["location"]
        for each in fire("arrive R1").board["people"]
        if each["name"] == "Cy Park"
    ] == [
        "Division 1",
        "Staging",
    ]


def test_tag_3_unit_statuses():
    fire = Fire("dispatch E5, E6, E7", crews=False)
    assert fire.unit("E5")["status"] == "dispatched"
    fire("arrive E5", "E6 to div a", "cancel E7")
    assert [(each["status"], each["location"]) for each in fire.board["units"]] == [
        ("on_scene", "Staging"),
        ("on_scene", "Division A"),
        ("cancelled", None),
    ]
    fire("release E5", "out of service E6")
    assert [each["status"] for each in fire.board["units"]][:2] == [
        "released",
        "out_of_service",
    ]


def test_tag_3_a_released_unit_comes_back_with_its_crew():
    fire = Fire("release E1")
    assert fire.counts[0] == 9
    assert fire("arrive E1").counts[0] == 13


def test_tag_3_arriving_twice_does_not_bring_a_crew_out():
    assert Fire("E1 to div 1", "arrive E1", "dispatch E1").person("Park")["in_hazard"]


def test_tag_4_a_tag_standing_apart_does_not_move_count_or_leave_with_its_passport():
    fire = Fire("Lund to div a", "E1 to div c")
    assert fire.person("Lund")["location"] == "Division A"
    assert fire.person("Lund")["unit"] == "E1"
    assert fire.unit("E1")["count"] == 3
    assert "staying on scene: Bo Lund" in fire("release E1").said
    assert fire.person("Lund")["location"] == "Division A"


def test_tag_4_a_tag_moves_to_another_passport_and_back():
    fire = Fire("E2 to div 1", "Park to E2", "link up Park")
    assert fire.person("Park")["unit"] == "E2"
    assert fire.person("Park")["in_hazard"] is True
    assert fire("Park to E1").person("Park")["location"] == "Staging"


@pytest.mark.parametrize(
    ("line", "place"), [("L1B to L1", "Division A"), ("L1 to L1B", "Roof")]
)
def test_tag_4_split_and_rejoin_either_way(line, place):
    fire = Fire("split L1 as L1B: Cole, Hart", "L1 to div a", "L1B to roof", line)
    assert fire.unit("L1")["count"] == 4
    assert fire.unit("L1")["location"] == place
    assert "L1B" not in [each["name"] for each in fire.board["units"]]
    assert fire("split L1: Kemp").unit("L1B")["count"] == 1


def test_tag_4_half_of_a_split_crew_is_not_forgotten():
    fire = Fire("split L1 as L1B: Cole, Hart", "L1B to roof", "release L1")
    assert "Yul Cole, Quinn Hart" in fire.said
    assert fire("par", "par E1 4", "par E2 4", "par BC1 1").unconfirmed == [
        "Yul Cole",
        "Quinn Hart",
    ]


def test_tag_4_teams_mutual_aid_and_site_passes():
    fire = Fire(
        "team: 2",
        "team: Wes Tate",
        "arrive E41 from Lakeside FD",
        "site pass Lou Marsh of City Gas with Lund",
    )
    assert fire.unit("Team 1")["count"] == 2
    assert fire.person("Tate")["unit"] == "Team 2"
    assert fire.unit("E41")["agency"] == "Lakeside FD"
    assert fire.person("Marsh")["unit"] == "Pass 1"
    assert "Bo Lund escorts Pass 1" in fire.said


def test_tag_4_merging_counts_the_crew_once_and_keeps_it_inside():
    fire = (
        Fire("crew 41: 4", "41 to div 1")
        .wait(5)
        .needs_reason("merge 41 into E1")("merge 41 into E1 override: same rig")
    )
    assert fire.counts[:2] == (13, 4)
    assert fire.person("Park")["air_seconds"] == 300


def test_tag_4_rename_keeps_the_unit_and_refuses_a_taken_name():
    fire = Fire("crew E7: 2", "E7 to div 1", "rename E7 as E17").refuses(
        "rename E17 as Engine 1", "merge"
    )
    assert fire.person("E17 #2")["in_hazard"]


def test_tag_5_levels_of_accountability():
    def level(*lines):
        return Fire(*lines, crews=False).board["incident"]["accountability_level"]

    assert [
        level("dispatch E1, E2"),
        level("dispatch E1, E2, E3"),
        level("arrive E1", "E1 to div 1"),
    ] == [0, 1, 1]
    assert level("command post: side A") == 2


AT_RISK = {
    "in the hazard zone": ("E1 to div 1",),
    "unconfirmed": ("par",),
    "missing": ("missing Park",),
    "held": ("E1 to rehab", "vitals Park bp 170/90"),
}
BY_NAME = ("crew E1: Reyes, Lund, Iqbal", "remove Park", "release Park", "strike 2")


@pytest.mark.parametrize("concern", AT_RISK)
@pytest.mark.parametrize("route", BY_NAME)
def test_tag_6_taking_someone_at_risk_off_the_board_needs_a_reason(concern, route):
    fire = Fire(*AT_RISK[concern]).needs_reason(route, concern)
    fire(f"{route} override: seen at the station")
    assert "Cy Park" not in [each["name"] for each in fire.board["people"]]
    assert fire.journal.entries[-1].reason == "seen at the station"


@pytest.mark.parametrize("route", ["release E1", "cancel E1", "out of service E1"])
def test_tag_6_by_way_of_the_unit(route):
    Fire("E1 to div 1").needs_reason(route)
    Fire("par").needs_reason(route)
    assert Fire("par E1 missing Park", route).person("Park")["missing"]
    assert Fire("E1 to rehab", "vitals Park co 20", route).person("Park")["rehab_hold"]


def test_tag_6_striking_out_an_arrival_or_an_unknown_crew():
    fire = Fire("par")
    fire.needs_reason(f"strike {fire.number_of('on scene')}", "unconfirmed")
    Fire("arrive E7", "E7 to div 1").needs_reason("release E7", "hazard zone")


def test_tag_6_a_quick_undo_is_free_but_an_old_one_is_not():
    assert Fire("crew E7: 2", "E7 to div 1").wait(1)("undo").counts[0] == 13
    Fire("crew E7: 2", "E7 to div 1").wait(3).needs_reason("undo")
