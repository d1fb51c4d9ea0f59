"""What an operator can get wrong."""

from enum import StrEnum
from typing import NamedTuple


class Kind(StrEnum):
    SHOWN_SAFE = "shown_safe"
    NO_ANSWER = "confirmed_with_no_answer"
    LATE = "late"
    WRONG = "board_wrong"
    ENDED_EARLY = "ended_early"


class Fault(NamedTuple):
    at: int
    kind: Kind
    text: str
    fails: bool = True
