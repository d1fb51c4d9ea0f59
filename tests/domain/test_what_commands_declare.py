"""A command declares whom it may make safer: those of whom it speaks, in the ways that
it speaks of.
"""

import pytest

from parboard.domain.model.gains import Way
from parboard.entry.lookup import Lookup
from parboard.entry.parser import parse
from tests.domain.gains_by_name import E1, EVACUATION, PARK, by_name
from tests.domain.larch_lane import Staged
from tests.fireground import ZONE

INSIDE = "14:02 E1 to div 2 · 14:06"
PARK_APART = f"{INSIDE} · Park to div 1"
PARK_MISSING = f"{INSIDE} · missing Park"
SILENT = "par E2 no answer · par E2 no answer · par E2 no answer"
RESTING = "14:02 E1 to rehab · vitals Park bp 170/90"
TWO_PLACES = f"{INSIDE} · evacuate div 2, roof"
EVERYONE = E1 | {
    "Ames",
    "Dunn",
    "Rios",
    "Day",
    "Holt",
    "Ward",
    "Kemp",
    "Lane",
    "Pratt",
    "Okafor",
}
THE_REST = E1 - PARK

AIR = [
    (INSIDE, "bottle E1", {Way.LESS_AIR: E1, Way.OFF_AIR: E1}),
    (PARK_APART, "bottle E1", {Way.LESS_AIR: THE_REST, Way.OFF_AIR: THE_REST}),
    (f"{INSIDE} · bottle E1", "bottle E1 confirmed", {Way.CONFIRMED: E1}),
    (PARK_APART, "cylinder E1 45", {Way.LESS_AIR: E1}),
    (INSIDE, "cylinder Park 45", {Way.LESS_AIR: PARK}),
    (INSIDE, "pressure E1 3000", {Way.LESS_AIR: E1}),
    (INSIDE, "E1 off air", {Way.OFF_AIR: E1}),
    (INSIDE, "off air", {Way.OFF_AIR: EVERYONE}),
    (INSIDE, "E1 on air", {}),
    (f"{INSIDE} · E1 to rehab", "same cylinder E1", {}),
    ("E1 to div a: fire attack", "E1 stayed outside", {Way.OUT: E1, Way.LESS_AIR: E1}),
]
ANSWERS = [
    (INSIDE, "par E1 3", {Way.CONFIRMED: E1}),
    (PARK_MISSING, "par E1 2", {Way.CONFIRMED: THE_REST}),
    ("arrive E7", "par E7 3", {Way.CONFIRMED: {"crew of E7"}}),
    (INSIDE, "arrive E1 with 3", {Way.CONFIRMED: E1}),
    (INSIDE, "arrive E9 with 3", {}),
    (f"{INSIDE} · E2 to div 2 · {SILENT}", "par div 2 6", {Way.CONFIRMED: E1}),
    (PARK_MISSING, "found Park", {Way.CONFIRMED: PARK, Way.FOUND: PARK}),
    (
        f"{INSIDE} · E1 off air · missing Park",
        "found Park",
        {Way.CONFIRMED: PARK, Way.FOUND: PARK, Way.OFF_AIR: PARK},
    ),
    (
        f"{PARK_MISSING} · off air",
        "found Park",
        {Way.CONFIRMED: PARK, Way.FOUND: PARK, Way.OFF_AIR: PARK},
    ),
    (INSIDE, "par E1 missing Park", {Way.CONFIRMED: THE_REST}),
    (INSIDE, "missing Park", {}),
    (INSIDE, "par E1 no answer", {}),
    (
        f"{INSIDE} · E1 out · missing Park",
        "seen outside Park",
        {Way.OUT: PARK, Way.OFF_AIR: PARK, Way.LESS_AIR: PARK},
    ),
]
ALARMS = [
    ("mayday Park · mayday Ames", "mayday 2 clear", {Way.ENDED: {"Mayday 2"}}),
    ("evacuate", "re-enter", {Way.ENDED: EVACUATION}),
    (
        TWO_PLACES,
        "re-enter",
        {Way.ENDED: EVACUATION, Way.REOPENED: {"Division 2", "Roof"}},
    ),
    (
        TWO_PLACES,
        "re-enter div 2, roof",
        {Way.ENDED: EVACUATION, Way.REOPENED: {"Division 2", "Roof"}},
    ),
    (
        f"evacuate roof · {INSIDE} · evacuate div 2",
        "re-enter roof",
        {Way.REOPENED: {"Roof"}},
    ),
    ("evacuate roof", "re-enter", {Way.REOPENED: {"Roof"}}),
]
REHAB = [
    (RESTING, "vitals Park bp 120/80", {Way.CONFIRMED: PARK, Way.NO_LONGER_HELD: PARK}),
    (RESTING, "correct vitals Park bp 120/80", {Way.NO_LONGER_HELD: PARK}),
    (RESTING, "symptom Park: cramps", {}),
    (RESTING, "symptom Park: cramps gone", {Way.NO_LONGER_HELD: PARK}),
    (RESTING, "lift hold Park", {Way.NO_LONGER_HELD: PARK}),
    (RESTING, "fluids Park 8", {}),
    (
        RESTING,
        "transport Park",
        {
            Way.OUT: PARK,
            Way.OFF_AIR: PARK,
            Way.OFF_THE_BOARD: PARK,
            Way.CONFIRMED: PARK,
        },
    ),
]


@pytest.mark.parametrize(("script", "line", "expected"), AIR + ANSWERS + ALARMS + REHAB)
def test_a_command_declares_just_what_it_says(script, line, expected):
    fire = Staged(script)
    state = fire.state
    command, _ = parse(line, Lookup(state, fire.now, ZONE, fire.department))
    assert by_name(state, command.may_make_safer(state)) == expected
