"""The board stays put: a place keeps its box and a passport its slot."""

import random
from contextlib import suppress
from copy import copy
from functools import cache
from itertools import combinations

import pytest

from parboard import resources
from parboard.demo import demo_department
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import clock_time
from parboard.ui.board.layout.arrangement import SIDE_BAYS, Area, Size, place_in
from parboard.ui.board.layout.following import Follower
from parboard.ui.board.layout.keeping import laid_out_again
from parboard.ui.board.layout.room_needed import all_room_needed, posts_of_passports
from tests.board.layouts import (
    SIZES,
    board_of,
    boxes,
    contains,
    names_drawn,
    names_inside,
    overlap,
    tiles,
)
from tests.fireground import ZONE, Fire

# A second alarm: 16 companies of 2 to 6, and 3 chiefs.
CREWS = {f"E{number}": 3 + number % 2 for number in range(1, 11)} | {
    "L1": 4,
    "L2": 5,
    "L3": 4,
    "R1": 6,
    "M1": 2,
    "M2": 2,
}
CHIEFS = ("BC1", "BC2", "BC3")
INSIDE = [
    "div 1",
    "div 1",
    "div 2",
    "div 2",
    "div 3",
    "roof",
    "basement",
    "attic",
    "search group",
    "exposure b",
]
OUTSIDE = [
    "staging",
    "staging",
    "rehab",
    "rehab",
    "rit",
    "div a",
    "div a",
    "div c",
    "water supply",
    "medical group",
]
EMERGENCIES = [
    "par",
    "mayday",
    "evacuate",
    "hazard collapse",
    "re-enter override: x",
    "benchmark water on fire",
]


def second_alarm():
    fire = Fire(crews=False)
    for unit, size in (CREWS | dict.fromkeys(CHIEFS, 1)).items():
        fire(
            f"crew {unit}: "
            + ", ".join(
                f"{'ABCDEF'[seat]}ax {unit}son{'abcdef'[seat]}" for seat in range(size)
            )
        )
    return fire


def ordinary_line(dice, fire):
    unit, other = dice.sample(list(CREWS), 2)
    person, chief = f"{unit}son{dice.choice('ab')}", dice.choice(CHIEFS)
    # A second alarm has a dozen crews inside at the most.
    place = dice.choice(OUTSIDE + INSIDE if len(names_inside(fire)) < 40 else OUTSIDE)
    late = clock_time(fire.now - dice.randint(1, 200), ZONE, "%H:%M:%S")
    return dice.choice(
        [
            *[f"{unit} to {place}"] * 8,
            f"{late} {unit} to {place}",
            f"arrive {unit}",
            f"release {unit}",
            f"{person} to {place}",
            f"{person} to {unit}",
            f"{person} to {other}",
            f"split {unit}: {person}",
            f"{unit}B to {unit}",
            f"{unit} {dice.choice(['in', 'out'])}",
            f"missing {person}",
            f"found {person}",
            f"par {unit} {CREWS[unit]}",
            f"vitals {person} co 20",
            f"command {chief} override: x",
            f"position {dice.choice(['safety', 'operations', 'liaison'])}: {chief}",
            f"arrive {chief}",
            dice.choice(EMERGENCIES),
            "undo",
        ]
    )


def units_changed(before, after):
    def standing(state, unit):
        crew = [(each.id, each.place, each.inside) for each in state.crew(unit)]
        return unit.place, unit.status, crew, posts_of_passports(state).get(unit.id)

    return {
        key
        for key in {*before.units, *after.units}
        if key not in before.units
        or key not in after.units
        or standing(before, before.units[key]) != standing(after, after.units[key])
    }


@cache
def play(seed):
    """Three tests read each game, and none changes it."""
    return list(_play(seed))


def _play(seed, steps=120):
    """Each line that the board takes, with the fire, and the state and the arrangement
    before and after it.
    """
    dice, fire, follower = random.Random(seed), second_alarm(), Follower()
    if seed % 3 == 2:
        fire("layout sides")
    board = follower.follow(fire.journal)
    for _ in range(steps):
        line, before = ordinary_line(dice, fire.wait(0, 20)), fire.state
        with suppress(Refused):
            fire(line)
            was, board = board, follower.follow(fire.journal)
            yield line, copy(fire), before, was, board


def assert_nothing_else_moved(line, named, was, board, size):
    (old_places, old_cards), (places, cards) = boxes(was, size), boxes(board, size)
    assert board.layouts == was.layouts, line
    for name in old_places.keys() & places.keys():
        # A full place may take a free neighbour, but only for a crew that is coming to
        # it.
        takes_in = named & {*board.plots[name].slots, *was.plots[name].slots}
        assert (
            places[name][:2] == old_places[name][:2]
            if takes_in
            else places[name] == old_places[name]
        ), line
    for name in old_places.keys() - places.keys():
        assert set(was.plots[name].slots) <= named, line
    for place, key in old_cards:
        if (
            key.startswith("@")
            or key in named
            or cards[place, key] == old_cards[place, key]
        ):
            continue
        # A passport outside folds and unfolds where it stands. It shifts only to keep a
        # crew inside in view.
        assert not was.plots[place].slots[key].inside and board.folds != was.folds, line
        assert overlap(cards[place, key], old_cards[place, key]) or board.is_crowded, (
            line
        )


@pytest.mark.parametrize("seed", range(12))
def test_no_ordinary_entry_moves_what_it_is_not_about(seed):
    for step, (line, fire, before, was, board) in enumerate(play(seed)):
        if line != "undo":
            assert_nothing_else_moved(
                line, units_changed(before, fire.state), was, board, SIZES[step % 3]
            )


@pytest.mark.parametrize("layout", ["floors", "sides"])
def test_nothing_moves_up_to_forty_places_and_125_units(layout):
    dice, fire, follower = (
        random.Random(layout),
        Fire(f"layout {layout}", crews=False),
        Follower(),
    )
    places = [f"div {each}" for each in (*range(1, 15), *"abcd")] + [
        f"exposure {each}" for each in "abcd"
    ]
    places += [f"Lot {number}" for number in range(10)] + [
        "roof",
        "basement",
        "search group",
        "water supply",
    ]
    places += [
        "ems staging",
        "base",
        "on deck",
        "rig",
        "rit",
        "rehab",
        "staging",
        "command",
    ]
    board = follower.follow(fire.journal)
    for step in range(250):
        unit = f"E{step // 2 + 1 if step % 2 == 0 else dice.randint(1, step // 2 + 1)}"
        place = (
            places[step // 2 * 7 % len(places)]
            if step % 2
            else dice.choice(places[-4:] + places[:3])
        )
        lines = (
            [f"crew {unit}: {dice.choice([1, 3, 4, 4, 6])}"] if step % 2 == 0 else []
        )
        lines += [f"open {place}"] * place.startswith("Lot") + [f"{unit} to {place}"]
        for line in [
            *lines,
            *dice.choice(
                [[], [], [f"{unit} in"], [f"{unit} out"], [f"{unit} recycle"]]
            ),
        ]:
            before = fire.state
            with suppress(Refused):
                was, board = board, follower.follow(fire(line).journal)
                assert_nothing_else_moved(
                    line, units_changed(before, fire.state), was, board, SIZES[1]
                )
    assert len(fire.state.places) >= 40
    assert len(fire.state.units) == 125
    assert board.is_crowded
    for each in (board, follower.follow(fire("tidy").journal)):
        assert_nothing_overlaps("", each, SIZES[0])
        assert seated(each) == wanted(fire.state)


def assert_nothing_overlaps(line, board, size):
    places, cards = boxes(board, size)
    in_view = [
        box
        for name, box in places.items()
        if board.plots[name].area in (Area.LANES, Area.CELLS)
    ]
    assert not any(overlap(*pair) for pair in combinations(in_view, 2)), line
    for name, plot in board.plots.items():
        own = [cards[name, key] for key in plot.slots]
        assert not any(overlap(*pair) for pair in combinations(own, 2)), line
        assert plot.area in SIDE_BAYS or all(
            contains(places[name], box) for box in own
        ), line
        inside_ends, outside_starts = plot.halves()
        assert not plot.split or inside_ends <= outside_starts, line


def seated(board):
    cards = (
        (place_in(name), key)
        for name, plot in board.plots.items()
        for key in plot.slots
    )
    return sorted(card for card in cards if card[0] != "Command")


def wanted(state):
    return sorted(
        (name, key)
        for name, units in all_room_needed(state).items()
        for key in units
        if name != "Command"
    )


@pytest.mark.parametrize("seed", range(12))
def test_nothing_overlaps_and_every_name_inside_is_drawn(seed):
    for step, (line, fire, _, _, board) in enumerate(play(seed)):
        size = SIZES[step % 3]
        assert_nothing_overlaps(line, board, size)
        if not names_inside(fire) <= names_drawn(fire, board, size):
            # Only the officer may lay the board out again, so Tidy must be offered, and
            # must bring them into view.
            assert board.is_crowded, line
            assert names_inside(fire) <= names_drawn(
                fire, laid_out_again(board, fire.state), size
            ), line


@pytest.mark.parametrize("seed", range(12))
def test_the_layout_is_the_same_after_a_restart_and_has_every_unit(seed):
    for step, (line, fire, _, _, board) in enumerate(play(seed)):
        assert seated(board) == wanted(fire.state), line
        if step % 10 == 0:
            assert (
                Follower().follow(Journal(fire.journal.settings, fire.journal.entries))
                == board
            ), line


@pytest.mark.parametrize("drill", ["ordinary-fire.txt", "volunteer-fire.txt"])
def test_a_house_fire_is_never_laid_out_again(drill):
    board = board_of(Fire.drill(drill))
    assert board.layouts == 0
    assert board.is_crowded is False


def test_a_crew_that_may_be_inside_at_a_full_side_shows_its_names_and_moves_no_place():
    fire = Fire.drill("house-fire.txt")
    follower, entries = Follower(), fire.journal.entries
    sent = next(at for at, entry in enumerate(entries) if "overhaul" in entry.text)
    was, board = (
        follower.follow(Journal(fire.journal.settings, entries[:end]))
        for end in (sent, sent + 1)
    )
    assert_nothing_else_moved(
        "overhaul", {fire.tag("Reyes").unit}, was, board, SIZES[0]
    )
    slots = (
        board.plots[key].slots.get(fire.tag("Reyes").unit)
        for key in board.plots_of("Division A")
    )
    assert [slot.size for slot in slots if slot] == [Size.OPEN]


def test_the_practice_fire_is_never_laid_out_again_and_shows_every_name_inside():
    fire = Fire(crews=False, department=demo_department(0))
    for line in resources.text("demo-fire.txt").splitlines()[2:]:
        fire.wait(0, 5)(line[6:])
    board = board_of(fire)
    assert board.layouts == 0
    assert board.is_crowded is False
    assert len(names_inside(fire)) == 19
    assert names_inside(fire) <= names_drawn(fire, board, SIZES[0])


def test_floors_stand_as_in_the_building_and_tidy_brings_in_those_that_took_a_cell():
    def lanes():
        plots = board_of(fire).plots
        return sorted(
            (name for name in plots if plots[name].area == Area.LANES),
            key=lambda name: plots[name].row,
        )

    fire = Fire("E1 to div 3", "E2 to div 1", "L1 to roof")
    assert lanes() == ["Roof", "Division 2", "Division 1", "Basement"]
    fire("tidy")
    assert lanes() == ["Roof", "Division 3", "Division 2", "Division 1"]
    fire("undo")
    assert lanes() == ["Roof", "Division 2", "Division 1", "Basement"]
    fire("template high-rise")
    assert lanes() == ["Roof", "Division 3", "Division 1"]


def test_a_high_rises_floors_take_free_lanes_in_order():
    fire = Fire(
        "template high-rise", *(f"E1 to div {floor}" for floor in (14, 13, 15, 16))
    )
    board = board_of(fire)
    assert [board.plots[f"Division {floor}"].row for floor in (16, 15, 14, 13)] == [
        1,
        2,
        3,
        4,
    ]
    assert board.layouts == 1


def test_a_department_that_works_by_groups_gets_groups_for_lanes():
    board = board_of(
        Fire(
            board_places=(
                "Fire Attack Group",
                "Search Group",
                "Vent Group",
                "Water Supply",
            )
        )
    )
    lanes = {name for name, plot in board.plots.items() if plot.area == Area.LANES}
    assert lanes == {"Fire Attack Group", "Search Group", "Vent Group"}
    assert board.plots["Water Supply"].area == Area.CELLS


def test_one_that_leaves_leaves_a_gap_and_the_next_takes_it_and_an_undo_puts_it_back():
    def columns():
        slots = board_of(fire).plots["Division 1"].slots
        return {
            fire.state.units[unit].name: slot.column for unit, slot in slots.items()
        }

    fire = Fire("crew R1: 6", "E1 to div 1", "R1 to div 1", "E2 to div 1")
    assert columns() == {"E1": 0, "R1": 1, "E2": 3}
    fire("E1 to rehab", "E2 to rehab")
    assert columns() == {"R1": 1}
    fire("undo")
    assert columns() == {"R1": 1, "E2": 3}
    fire("L1 to div 1")
    assert columns() == {"L1": 0, "R1": 1, "E2": 3}


def test_a_replay_shows_the_layout_that_the_board_had():
    fire = Fire("E1 to div 1").wait(1)("E2 to div 1").wait(1)("E1 to rehab")
    then, board = fire.now, board_of(fire)
    fire.wait(1)("tidy", "L1 to div 1")
    assert Follower().at(fire.journal, then) == board


def test_a_new_place_takes_free_cell_then_an_empty_places_room_then_row_that_scrolls():
    fire = Fire(*(f"crew M{number}: 2" for number in range(20)))
    rit, seen = board_of(fire).plots["RIT"], []
    for number in range(20):
        board = board_of(
            fire(
                f"open Lot {number}",
                f"Lot {number} hazard off",
                f"M{number} to Lot {number}",
            )
        )
        seen.append((bool(board.displaced), board.is_crowded))
    assert list(dict.fromkeys(seen)) == [(False, False), (True, False), (True, True)]
    assert board.plots["RIT"] == rit


def test_a_lone_unit_in_staging_unfolds_once_there_is_room():
    fire = Fire("crew M1: 2", "arrive E7, E8, M1")
    medic = fire.state.passports()[-3].id
    assert board_of(fire).plots["Staging"].slots[medic].size == Size.CHIP
    assert (
        board_of(fire("E1, E2, L1, E7, E8 to rehab")).plots["Staging"].slots[medic].size
        == Size.OPEN
    )


def test_by_sides_a_defensive_fire_shows_every_name_and_task_at_its_sides():
    fire = Fire(
        "crew E4: 4",
        "crew L2: 3",
        "strategy defensive",
        "layout sides",
        "hazard collapse zone all sides",
    )
    tasks = {
        "E1": "deck gun",
        "E2": "ground monitor",
        "E4": "exterior line on the exposure",
        "L2": "ladder pipe",
    }
    fire(
        *(
            f"{unit} to div {side}: {task}"
            for (unit, task), side in zip(tasks.items(), "acdd", strict=True)
        )
    )
    drawn = tiles(fire, board_of(fire))
    assert sum(tile.text == "Collapse zone" for tile in drawn) == 4
    assert names_drawn(fire, board_of(fire)) == {
        person["name"] for person in fire.board["people"]
    }
    for task in tasks.values():
        (tile,) = (tile for tile in drawn if tile.text.lower().endswith(task))
        assert tile.rect[2] >= 6 * len(tile.text)
