"""A fire by sides, a long Mayday, and what a panel may not hide, by pointer."""

import pytest

from parboard.ui.board.tiles import Half, Part, Target
from parboard.ui.widgets.controls import Button
from tests.fireground import CREWS


def half(user, place, which):
    (tile,) = (
        each
        for each in user.window.canvas.tiles
        if each.name == f"{place}, {which.name.lower()}"
    )
    return tile


def on_the_board(user, words):
    return next((tile for tile in user.window.canvas.tiles if tile.text == words), None)


def inside(user, unit):
    return next(
        each["in_hazard"] for each in user.board["units"] if each["name"] == unit
    )


def standing(user, unit):
    return next(
        each["standing"] for each in user.board["units"] if each["name"] == unit
    )


@pytest.fixture
def sides(user):
    user.press("By sides")
    user.finish_gliding()
    return user


def test_the_half_that_a_passport_is_dropped_on_says_whether_it_is_inside(sides):
    for place, which in [
        ("A", Half.INSIDE),
        ("A", Half.OUTSIDE),
        ("C", Half.INSIDE),
        ("B", Half.OUTSIDE),
    ]:
        sides.drag("E1", half(sides, f"Division {place}", which))
        assert sides.where("E1") == f"Division {place}"
        assert inside(sides, "E1") == (which == Half.INSIDE)
    sides.tap("E2")
    sides.tap(half(sides, "Division D", Half.INSIDE))
    sides.drag("L1", "E2")
    assert inside(sides, "E2")
    assert inside(sides, "L1")


def test_one_name_goes_in_alone_and_a_crew_outside_a_roof_is_on_deck_for_it(sides):
    sides.enter("E1 to div a", "L1 to roof")
    sides.drag_name("Park", half(sides, "Division A", Half.INSIDE), "Only Park")
    assert [
        each["name"]
        for each in sides.board["people"]
        if each["in_hazard"] and each["unit"] == "E1"
    ] == ["Cy Park"]
    sides.drag("E2", half(sides, "Roof", Half.OUTSIDE))
    assert sides.where("E2") == "Roof"
    assert standing(sides, "E2") == "on_deck"


def test_relief_recycling_and_new_cylinders_take_one_tap_each(sides):
    sides.drag("E1", half(sides, "Division A", Half.INSIDE))
    sides.wait(13 * 60)
    assert on_the_board(sides, "E1 low on air: NOBODY ON DECK")
    sides.drag("E2", half(sides, "Division A", Half.OUTSIDE))
    sides.press("Put E2 on deck")
    sides.taps = 0
    for words in (
        "Relieve E1 with E2",
        "E1 reports out: recycle",
        "New cylinders for E1",
    ):
        sides.wait(5)
        sides.tap(on_the_board(sides, words))
    assert inside(sides, "E2") is True
    assert standing(sides, "E1") == "on_deck"
    assert sides.taps == 3


def test_going_defensive_offers_sides_and_never_does_it_unasked(user):
    user.press("Strategy", "Defensive", "Close")
    assert user.board["incident"]["layout"] == "floors"
    user.press("Defensive: lay out by sides")
    assert user.board["incident"]["layout"] == "sides"
    user.press("By floors")
    assert "lay out by sides" not in user.reads()


def test_a_hazard_is_put_on_a_place_and_lifted_by_mouse(sides):
    sides.tap(sides.heading("Division B"))
    sides.press("Report collapse zone")
    assert on_the_board(sides, "Collapse zone")
    assert not sides.board["par"]["open"]
    sides.press("Remove:")
    assert not on_the_board(sides, "Collapse zone")


def test_a_wrong_name_is_replaced_in_two_taps_and_a_second_rit_is_offered(user):
    user.enter(
        "E1 to div 1",
        "L1 to div 2",
        "E2 to rit",
        "crew R1: 4",
        "crew M1: 2",
        "arrive M1, R1",
        "mayday Park",
    )
    user.taps = 0
    user.press("Replace the name")
    user.tap("Kemp")
    assert user.board["maydays"][0]["people"] == ["Ben Kemp"]
    assert user.taps == 2
    assert "Cy Park" in user.board["par"]["unconfirmed"]
    user.press("Send RIT E2")
    user.wait(95)
    assert "E2 air 1m 35s" in user.reads()
    user.press("Make R1 the")
    assert user.where("R1") == "RIT"


def test_a_panel_names_each_crew_inside_that_it_covers(user):
    user.enter("E1 to div c: primary search", "E2 to div 1")
    user.press("Log")
    assert (
        "E1 · Division C · air 0:00 A. Reyes, B. Lund, C. Park, N. Iqbal"
        in user.reads()
    )
    assert "E2 · " not in user.reads()
    assert not user.window.covered.geometry().intersects(user.window.panels.geometry())


def test_a_full_board_offers_tidy(user):
    user.enter(
        *(
            line
            for number in range(6)
            for line in (f"crew R{number}: 4", f"R{number} to div 1")
        )
    )
    assert user.tile(Target(Part.PLACE, "Division 1"))
    assert "Division 1, continued" in user.boxes["places"]
    user.press("The board is full: tidy it")
    assert "Division 1, continued" not in user.boxes["places"]


@pytest.mark.parametrize(
    ("size", "height"), [((1093, 560), 35), ((1366, 700), 44), ((1920, 1080), 62)]
)
def test_a_panel_scales_with_the_window(launch, size, height):
    user = launch(size=size)
    user.enter("incident 418 Alder Street", *CREWS)
    user.press("Menu")
    assert {
        each.height()
        for each in user.window.panels.findChildren(Button)
        if each.isVisible()
    } == {height}


def test_a_crew_that_comes_out_crosses_the_wall_and_one_still_inside_says_so(sides):
    sides.enter(
        "E1 to div a: interior attack",
        "L1 to div a: primary search",
        "E2 to div b: interior attack",
    )
    wall = half(sides, "Division A", Half.OUTSIDE).rect
    sides.press("EVACUATE", "L1 reports out")
    sides.finish_gliding()
    assert half(sides, "Division A", Half.OUTSIDE).rect == wall
    assert (
        sides.boxes["passports"]["L1"][0]
        >= sides.boxes["passports"]["E1"][0] + 2 * sides.boxes["passports"]["E1"][2]
    )
    assert "IN 4?" in " ".join(sides.drawn("E2"))
    assert "IN" not in " ".join(sides.drawn("L1"))


def test_the_name_of_a_rescued_member_is_dragged_alone_and_found_after_transport(user):
    user.enter("E1 to div 1", "crew M1: 2", "arrive M1", "mayday Park", "found Park")
    user.drag("Park", "M1")
    assert {each["name"] for each in user.board["people"] if each["in_hazard"]} == {
        "Ana Reyes",
        "Bo Lund",
        "Nia Iqbal",
    }
    user.enter("injury Park", "transport Park by M1 to Mercy")
    assert [each.place for each in user.window.session.state.injuries.values()] == [
        "Division 1"
    ]
    user.fill("Find", "Park")
    assert "transported" in user.said
    assert "Mercy" in user.said


def test_rit_that_went_to_the_wrong_callers_place_is_redirected(user):
    user.enter("E1 to div 1", "L1 to div 2", "E2 to rit", "mayday Park")
    user.press("Send RIT E2")
    user.enter("mayday 1 is Kemp not Park")
    assert "but to DIVISION 1" in user.reads()
    user.press("Redirect E2")
    assert user.where("E2") == "Division 2"
    assert "but to" not in user.reads()


def test_the_crew_on_deck_is_the_first_relief_on_offer(sides):
    sides.enter("E1 to div a: interior attack", "E2 to rit", "L1 on deck div a")
    sides.tap("E1")
    sides.press("Relieve…")
    assert sides.reads().index("Division A, on deck") < sides.reads().rindex("E2 (")
