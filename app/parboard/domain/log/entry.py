"""One line or gesture, as the log keeps it."""

from typing import NamedTuple

from parboard.domain.model.change import Event
from parboard.domain.model.editions import LATEST, Rules
from parboard.domain.model.ids import UnitId


class Typed(NamedTuple):
    """The line that made an entry, if one did.

    `as_heard` is for speech, as opposed to a phrase.
    """

    words: str = ""
    as_heard: bool = False


class Entry(NamedTuple):
    """One line or gesture. `at` is when it happened and `entered` when it was written
    down, in UTC seconds.
    """

    number: int
    at: float
    entered: float
    text: str
    events: tuple[Event, ...]
    units: tuple[UnitId, ...] = ()
    reason: str = ""
    late: bool = False
    rules: Rules = LATEST
    # It says something that the officer must be shown at once. This is not stored.
    warns: bool = False
    typed: Typed = Typed()
    # In a preview, who would become safer. This is not stored.
    safer: str = ""
