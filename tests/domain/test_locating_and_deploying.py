"""MAYDAY-1, MAYDAY-3: where a caller is shown, and where RIT goes."""

import pytest

from parboard.domain.accountability.indoors import place_named_in
from parboard.domain.log.deciding import decide
from parboard.domain.safety.deploying import deploys_rit
from parboard.domain.safety.mayday import mayday_for
from parboard.domain.safety.rescue import nearest_crews
from tests.domain.larch_lane import Staged
from tests.fireground import ZONE

CALLED_OUTSIDE = "14:02 E1 to div a: hose · 14:05 mayday Park · 14:07"
CALLED_INSIDE = "14:02 E1 to div 2 · 14:05 mayday Park · 14:06"
RESCUED = f"{CALLED_INSIDE} found Park · 14:07 Park to staging"
DEPLOY = "mayday 1 done deploy RIT"


def the_mayday(fire):
    (mayday,) = fire.state.maydays.values()
    return mayday


@pytest.mark.parametrize(
    ("words", "place"),
    [
        ("second floor", "div 2"),
        ("3rd flr rear", "div 3"),
        ("division ten", "div 10"),
        ("floor 12", "div 12"),
        ("sub 2", "sub 2"),
        ("Ground floor", "div 1"),
        ("in the cellar", "basement"),
        ("fell from the second floor to the basement", "basement"),
        ("in the attic, not on the roof", "attic"),
        ("rear bedroom", "Interior"),
        ("kitchen on the first floor", "div 1"),
        ("front yard", ""),
    ],
)
def test_the_place_that_some_words_name(words, place):
    assert place_named_in(words) == place


@pytest.mark.parametrize(
    ("location", "place"),
    [
        ("second floor rear", "Division 2"),
        ("kitchen", "Interior"),
        ("exposure b", "Exposure B"),
    ],
)
def test_a_caller_located_indoors_is_inside_and_on_air_since_the_call(location, place):
    fire = Staged(CALLED_OUTSIDE)(f"mayday 1 location: {location}")
    assert fire.tag("Park").place == place
    assert fire.is_inside("Park")
    assert fire.person("Park")["air_seconds"] == 120
    assert fire.tag("Park").task == "hose"
    assert not fire.state.place(place).closed


@pytest.mark.parametrize(
    "note",
    [
        "location: front yard",
        "location: div c",
        "resources: ladder to the second floor",
    ],
)
def test_no_other_note_moves_the_caller(note):
    fire = Staged(CALLED_OUTSIDE)(f"mayday 1 {note}")
    assert fire.tag("Park").place == "Division A"


@pytest.mark.parametrize(
    ("location", "place"), [("basement", "Basement"), ("bedroom", "Division 2")]
)
def test_a_floor_moves_a_caller_who_is_inside_and_a_room_alone_does_not(
    location, place
):
    fire = Staged(CALLED_INSIDE)(f"mayday 1 location: {location}")
    assert fire.tag("Park").place == place


def test_a_caller_who_was_shown_out_on_that_very_floor_is_inside():
    fire = Staged(
        "14:02 E1 to div 2 · E1 out · par E1 3 · 14:05 mayday Park · mayday 1 "
        "location: div 2"
    )
    assert fire.is_inside("Park")


def test_a_location_given_before_the_name_applies_to_the_name():
    fire = Staged("mayday · mayday 1 location: basement · 14:03 mayday 1 is Park")
    assert fire.tag("Park").place == "Basement"
    assert fire.tag("Park").since == fire.now


def test_a_location_does_not_put_a_rescued_caller_back_inside():
    assert not Staged(RESCUED)("mayday 1 location: basement").is_inside("Park")


def test_a_caller_who_is_found_but_not_moved_is_still_located():
    fire = Staged(f"{CALLED_OUTSIDE} found Park · 14:08 mayday 1 location: basement")
    assert fire.tag("Park").place == "Basement"
    fire("E1 to staging")
    assert fire.tag("Park").place == "Basement"


def test_a_reopened_mayday_forgets_where_its_last_caller_was():
    fire = Staged(
        f"{RESCUED} · mayday 1 location: basement · mayday 1 clear · mayday 1 reopen"
    )
    assert fire("mayday 1 is Ames").tag("Ames").place == "Staging"


@pytest.mark.parametrize(
    ("script", "maydays"), [("", 1), ("mayday", 1), ("mayday Ames", 2)]
)
def test_a_name_goes_to_a_mayday_with_no_caller_or_else_starts_one(script, maydays):
    fire = Staged(script)
    command = mayday_for(fire.state, (fire.tag("Park").id,))
    fire.journal = decide(fire.journal, command, fire.now, ZONE)
    assert len(fire.state.maydays) == maydays
    assert fire.tag("Park").missing


def test_an_outcome_is_given_only_once_the_mayday_is_cleared():
    fire = Staged(RESCUED).refuses("mayday 1 outcome: rescued by RIT")
    fire("mayday 1 clear", "mayday 1 outcome: rescued by RIT")
    assert the_mayday(fire).outcome == "rescued by RIT"


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ("Deploy RIT", True),
        ("Send a second RIT", False),
        ("Alert tone", False),
        ("Dispatch: send an alarm", False),
    ],
)
def test_which_step_deploys_rit(step, expected):
    assert deploys_rit(step) == expected


def test_rit_goes_to_the_caller_and_nobody_else_does():
    fire = Staged(CALLED_INSIDE)(DEPLOY)
    assert fire.tag("Day").place == "Division 2"
    assert fire.tag("Day").task == "rescue"
    assert fire.tag("Ames").place == "Staging"
    assert not fire.journal.entries[-1].warns


def test_with_no_caller_known_rit_is_inside_all_the_same():
    assert Staged("14:05 mayday")(DEPLOY).is_inside("Day")


def test_with_nobody_in_rit_the_tick_warns():
    assert Staged(f"E3 to staging · {CALLED_INSIDE}")(DEPLOY).journal.entries[-1].warns


def test_the_team_that_stood_by_at_the_call_goes_and_the_second_stays():
    fire = Staged(f"{CALLED_INSIDE} L1 to rit")(DEPLOY)
    assert fire.is_inside("Day")
    assert not fire.is_inside("Ward")


def test_a_team_named_after_the_call_goes_if_it_is_the_only_one():
    assert Staged(f"E3 to staging · {CALLED_INSIDE} L1 to rit")(DEPLOY).is_inside(
        "Ward"
    )


@pytest.mark.parametrize(
    "sent", ["E3 to div 2 · L1 to rit", "L1 to rit · E2 to div 2: rescue"]
)
def test_once_a_crew_has_been_sent_the_tick_moves_nobody(sent):
    fire = Staged(f"14:02 E1 to div 2 · 14:05 mayday Park · {sent}")(DEPLOY)
    assert not fire.is_inside("Ward")


@pytest.mark.parametrize(
    "script",
    [
        f"L1 to rit · L1 to div 1 · {CALLED_INSIDE}",
        f"{CALLED_INSIDE} E2 to div 1",
        f"L1 to rit · {CALLED_INSIDE} L1 to staging",
        f"E2 to div 1: rescue · {CALLED_INSIDE} E2 to div 2: rescue",
    ],
)
def test_other_moves_are_not_taken_for_the_deployment(script):
    assert Staged(script)(DEPLOY).is_inside("Day")


def test_a_tick_after_the_mayday_is_cleared_sends_nobody_in():
    assert not Staged(f"{RESCUED} · mayday 1 clear")(DEPLOY).is_inside("Day")


def test_a_team_that_took_up_rit_as_the_call_came_goes_with_the_first():
    assert Staged("14:02 E1 to div 2 · 14:05 L1 to rit · mayday Park")(
        DEPLOY
    ).is_inside("Ward")


def test_a_caller_found_and_moved_at_one_moment_is_not_put_back_inside():
    fire = Staged(f"{CALLED_INSIDE} found Park · Park to staging")
    assert not fire("mayday 1 location: basement").is_inside("Park")


def test_a_crews_mayday_does_not_cover_a_part_that_split_from_it():
    fire = Staged("E2 to div 2 · split E2 as E2B: Dunn, Rios · mayday E2")
    assert fire.tag("Ames").missing
    assert not fire.tag("Dunn").missing


def test_nearest_crews_to_caller_outside_include_those_beside_them_and_nobody_staged():
    fire = Staged("E1 to div a · E2 to div a · L1 to div 1 · mayday Park")
    park = fire.tag("Park")
    assert nearest_crews(fire.state, park, [park]) == [
        "E1 in Division A",
        "E2 in Division A",
        "L1 in Division 1",
    ]


def test_a_released_member_who_is_reported_missing_does_not_move_with_the_crew():
    fire = Staged("E1 to div a · release Park · missing Park · E1 to staging")
    assert fire.tag("Park").place == "Division A"


def test_a_presumed_member_keeps_the_moves_made_before_they_went_in():
    fire = Staged("E1 to div a · 14:02 E1 to div 2 · 14:05 E1 to rehab · missing Park")
    places = [stint.place for stint in fire.tag("Park").trail]
    assert "Division A" in places
    assert "Rehab" not in places
