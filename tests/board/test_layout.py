"""The board stays put: a place keeps its box and a passport its slot."""

import random
from contextlib import suppress
from itertools import combinations

import pytest

from parboard import resources
from parboard.demo import demo_department
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import clock_time
from parboard.ui.board.layout.arrangement import SIDE_BAYS, Area, Size
from parboard.ui.board.layout.following import Follower
from parboard.ui.board.layout.wanted import all_wants, posts_of_passports
from tests.board.layouts import SIZES, board_of, boxes, contains, names_drawn, names_inside, overlap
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
INSIDE = ["div 1", "div 1", "div 2", "div 2", "div 3", "roof", "basement", "attic", "search group", "exposure b"]
OUTSIDE = ["staging", "staging", "rehab", "rehab", "rit", "div a", "div a", "div c", "water supply", "medical group"]
EMERGENCIES = ["par", "mayday", "evacuate", "hazard collapse", "re-enter override: x", "benchmark water on fire"]


def second_alarm():
    fire = Fire(crews=False)
    for unit, size in (CREWS | dict.fromkeys(CHIEFS, 1)).items():
        fire(f"crew {unit}: " + ", ".join(f"{'ABCDEF'[seat]}ax {unit}son{'abcdef'[seat]}" for seat in range(size)))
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


def play(seed, steps=120):
    """Each line that the board takes, with the fire, and the state and the arrangement before and after it."""
    dice, fire, follower = random.Random(seed), second_alarm(), Follower()
    board = follower.follow(fire.journal)
    for _ in range(steps):
        line, before = ordinary_line(dice, fire.wait(0, 20)), fire.state
        with suppress(Refused):
            fire(line)
            was, board = board, follower.follow(fire.journal)
            yield line, fire, before, was, board


@pytest.mark.parametrize("seed", range(12))
def test_no_ordinary_entry_moves_what_it_is_not_about(seed):
    kept = 0
    for line, fire, before, was, board in play(seed):
        if board.layouts != was.layouts:
            continue
        named, size = units_changed(before, fire.state), SIZES[kept % 3]
        (old_places, old_cards), (places, cards) = boxes(was, size), boxes(board, size)
        kept += 1
        for name in old_places.keys() & places.keys():
            # A full place may take a free neighbour, but only for a crew that is coming to it.
            takes_in = named & {*board.plots[name].slots, *was.plots[name].slots}
            assert places[name][:2] == old_places[name][:2] if takes_in else places[name] == old_places[name], line
        for card in (card for card in old_cards if card[1] in before.units and card[1] not in named):
            # Folding shrinks a passport outside where it stands.
            folded = board.folds != was.folds
            assert cards[card][:2] == old_cards[card][:2] if folded else cards[card] == old_cards[card], line
    assert kept > 60


@pytest.mark.parametrize("seed", range(12))
def test_nothing_overlaps_and_every_name_inside_is_drawn(seed):
    for step, (line, fire, _, _, board) in enumerate(play(seed)):
        size = SIZES[step % 3]
        places, cards = boxes(board, size)
        in_view = [box for name, box in places.items() if board.plots[name].area in (Area.LANES, Area.CELLS)]
        assert not any(overlap(*pair) for pair in combinations(in_view, 2)), line
        for name, plot in board.plots.items():
            own = [cards[name, key] for key in plot.slots]
            assert not any(overlap(*pair) for pair in combinations(own, 2)), line
            assert plot.area in SIDE_BAYS or all(contains(places[name], box) for box in own), line
        assert names_inside(fire) <= names_drawn(fire, board, size), line


@pytest.mark.parametrize("seed", range(12))
def test_the_layout_is_the_same_after_a_restart_and_has_every_unit(seed):
    for step, (line, fire, _, _, board) in enumerate(play(seed)):
        drawn = {(name, key) for name, plot in board.plots.items() for key in plot.slots if name != "Command"}
        wanted = {(name, key) for name, units in all_wants(fire.state).items() for key in units if name != "Command"}
        assert drawn == wanted, line
        if step % 10 == 0:
            assert Follower().follow(Journal(fire.journal.settings, fire.journal.entries)) == board, line


def test_laying_out_again_is_rare_even_with_crews_sent_anywhere_at_random():
    counts = [list(play(seed))[-1][-1].layouts for seed in range(6)]
    assert sum(counts) / len(counts) <= 5


@pytest.mark.parametrize("drill", ["ordinary-fire.txt", "volunteer-fire.txt"])
def test_a_house_fire_is_never_laid_out_again(drill):
    board = board_of(Fire.drill(drill))
    assert (board.layouts, board.folds) == (0, 0)


def test_a_crew_that_may_be_inside_at_a_full_side_shows_its_names_and_moves_no_place():
    fire = Fire.drill("house-fire.txt")
    follower, entries = Follower(), fire.journal.entries
    sent = next(at for at, entry in enumerate(entries) if "overhaul" in entry.text)
    was, board = (follower.follow(Journal(fire.journal.settings, entries[:end])) for end in (sent, sent + 1))
    assert (was.layouts, was.folds) == (0, 0)
    assert boxes(board, SIZES[0])[0] == boxes(was, SIZES[0])[0]
    assert board.plots["Division A"].slots[fire.tag("Reyes").unit].size == Size.OPEN


def test_the_practice_fire_is_never_laid_out_again_and_shows_every_name_inside():
    fire = Fire(crews=False, department=demo_department(0))
    for line in resources.text("demo-fire.txt").splitlines()[2:]:
        fire.wait(0, 5)(line[6:])
    board = board_of(fire)
    assert (board.layouts, board.folds, len(names_inside(fire))) == (0, 0, 19)
    assert names_inside(fire) <= names_drawn(fire, board, SIZES[0])


def test_floors_stand_as_in_the_building_and_tidy_brings_in_those_that_took_a_cell():
    def lanes():
        plots = board_of(fire).plots
        return sorted((name for name in plots if plots[name].area == Area.LANES), key=lambda name: plots[name].row)

    fire = Fire("E1 to div 3", "E2 to div 1", "L1 to roof")
    assert lanes() == ["Roof", "Division 2", "Division 1", "Basement"]
    fire("tidy")
    assert lanes() == ["Roof", "Division 3", "Division 2", "Division 1"]
    fire("undo")
    assert lanes() == ["Roof", "Division 2", "Division 1", "Basement"]
    fire("template high-rise")
    assert lanes() == ["Roof", "Division 3", "Division 1"]


def test_a_high_rises_floors_take_free_lanes_in_order():
    fire = Fire("template high-rise", *(f"E1 to div {floor}" for floor in (14, 13, 15, 16)))
    board = board_of(fire)
    assert [board.plots[f"Division {floor}"].row for floor in (16, 15, 14, 13)] == [1, 2, 3, 4]
    assert board.layouts == 1


def test_a_department_that_works_by_groups_gets_groups_for_lanes():
    board = board_of(Fire(board_places=("Fire Attack Group", "Search Group", "Vent Group", "Water Supply")))
    lanes = {name for name, plot in board.plots.items() if plot.area == Area.LANES}
    assert (lanes, board.plots["Water Supply"].area) == (
        {"Fire Attack Group", "Search Group", "Vent Group"},
        Area.CELLS,
    )


def test_one_that_leaves_leaves_a_gap_and_the_next_takes_it_and_an_undo_puts_it_back():
    def columns():
        slots = board_of(fire).plots["Division 1"].slots
        return {fire.state.units[unit].name: slot.column for unit, slot in slots.items()}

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
