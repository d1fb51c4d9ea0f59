"""What becomes of a field of `Person` in a merge, when a name is entered
late, and in a presumption.
"""

from enum import Enum, auto
from typing import NamedTuple


class Aspect(Enum):
    """Fields of one aspect are merged together."""

    WHO = auto()
    WHERE = auto()
    AIR = auto()
    WORK = auto()
    QUESTIONS = auto()
    RECORD = auto()


class Merge(Enum):
    """What the surviving tag has, when two tags turn out to be one person."""

    ITS_OWN = auto()
    EITHER = auto()
    THE_GREATER = auto()
    THE_LOWER = auto()
    # Two stopwatches, with no second counted twice.
    THE_SUM = auto()
    BOTH = auto()
    BOTH_BY_TIME = auto()
    # The value from whichever tag is in the greater danger.
    WITH_THE_PLACE = auto()
    # It depends on other fields, and `adding_up.py` has the rule.
    BY_RULE = auto()


class Late(Enum):
    """What a name that is entered late has, since its owner was with the
    crew all along.
    """

    ITS_OWN = auto()
    THE_CREWS = auto()
    BOTH = auto()


class Fate(NamedTuple):
    aspect: Aspect
    merge: Merge
    late: Late
    # A `SavedPosition` keeps it, so that a presumption can put it back, and "seen
    # outside" can undo that.
    in_saved_position: bool
