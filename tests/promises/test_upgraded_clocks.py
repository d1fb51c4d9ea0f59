"""From the upgrade on, clocks and allowances are what the current rules make of the
whole log.
"""

import pytest

from parboard.domain.log.journal import Journal
from parboard.domain.model.editions import Rules
from tests.fireground import Larch

LAPSED = "14:03 off air · 14:05 benchmark water on fire"
TWICE = "crew 41: 3 · 41 to div 2"


def begun_under_the_first_rules(script):
    fire = Larch(script)
    fire.journal = Journal(
        fire.journal.settings,
        [each._replace(rules=Rules.FIRST) for each in fire.journal.entries],
    )
    return fire


@pytest.mark.parametrize(
    ("old", "new", "minutes"),
    [
        (f"{LAPSED} · 14:15 E1 to div a", "14:16 E1 to div 2 · 14:22", 17),
        (f"{LAPSED} · 14:15 E1 to div a", "14:16 missing Park", 12),
        (f"{LAPSED} · 14:15 E1 to div a · 14:16 missing Park", "14:17 note x", 13),
        (
            f"{LAPSED} · 14:10 E1 to div a · 14:11 E1 to div 2",
            "14:20 note x · 14:21",
            16,
        ),
        (f"{LAPSED} · 14:18 bottle E1", "14:20 note x · 14:21", 3),
        (
            (
                f"14:10 E1 to div a · 14:11 {TWICE} · 14:19 merge E1 into 41 "
                "override: same rig"
            ),
            "14:20 note x · 14:21",
            18,
        ),
    ],
)
def test_air_is_counted_as_it_would_have_been(old, new, minutes):
    assert begun_under_the_first_rules(old).then(new).where("Park") == (
        "Division 2",
        True,
        minutes,
    )


def test_a_stand_down_that_a_collapse_would_have_ended_is_over():
    fire = begun_under_the_first_rules(
        "benchmark working fire · stand down rit override: x · 14:05 hazard collapse"
    )
    assert "no_rit" not in fire.codes
    assert "no_rit" in fire.then("14:06 note x").codes
