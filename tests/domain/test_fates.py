"""Each field of a tag is declared once, and merges, late names and presumptions follow
the declaration.
"""

from dataclasses import fields

import pytest

from parboard.domain.accountability.merging import absorb
from parboard.domain.model.cards import Rider
from parboard.domain.model.fates import Merge
from parboard.domain.model.person import FATES, Person
from parboard.domain.model.records import Reading, SavedPosition
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.stopwatch import Stopwatch

EARLY, LATE = Reading("a", 1, {}), Reading("b", 2, {})
# The kept tag's value, the other's, and what the merge must give.
SAMPLES = {
    Merge.EITHER: (None, True, True),
    Merge.THE_GREATER: (1, 2, 2),
    Merge.THE_LOWER: (2000, 900, 900),
    Merge.THE_SUM: (
        Stopwatch(5, None, ((0, 5),)),
        Stopwatch(2, None, ((6, 8),)),
        Stopwatch(7, None, ((0, 5), (6, 8))),
    ),
    Merge.BOTH: (("a",), ("b",), ("a", "b")),
    Merge.BOTH_BY_TIME: ((LATE,), (EARLY,), (EARLY, LATE)),
}


def test_every_field_has_a_fate():
    assert list(FATES) == [each.name for each in fields(Person)]


def test_a_footing_keeps_just_the_fields_that_are_declared_for_it():
    assert set(SavedPosition._fields) - {"at"} == {
        name for name, fate in FATES.items() if fate.in_saved_position
    }


@pytest.mark.parametrize(
    "name", [name for name, fate in FATES.items() if fate.merge in SAMPLES]
)
def test_a_merge_does_what_the_field_declares(name):
    own, other, merged = SAMPLES[FATES[name].merge]
    kept, dropped = (
        Person("p1", Rider(), "u1", 1, **{name: own}),
        Person("p2", Rider(), "u2", 1, **{name: other}),
    )
    absorb(State(Settings()), kept, dropped, 10)
    assert getattr(kept, name) == merged
