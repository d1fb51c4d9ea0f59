"""Learning a scanner's habits from one scan, made while nobody is typing."""

import re
from itertools import pairwise
from time import monotonic

from parboard.domain.model.errors import Refused
from parboard.domain.model.words import joined
from parboard.entry.scan_code import ALPHABET, PREFIX, TERMINATOR, is_whole
from parboard.store.home import ScannerHabits

_LONGEST_LEAD = 16
_KEY_NAMES = {"\n": "Enter", "\t": "Tab", " ": "Space"}


class Lesson:
    def __init__(self) -> None:
        self._text = ""
        self._times: list[float] = []

    def hear(self, character: str) -> None:
        self._text += character
        self._times.append(monotonic())

    def habits(self) -> ScannerHabits:
        found = re.search(f"{PREFIX}[{ALPHABET}]+{TERMINATOR}", self._text)
        if found is None or not is_whole(found[0]):
            remedy = (
                "Scan a PAR Board tag. If it was one, "
                "set the scanner and the laptop to the same keyboard."
            )
            raise Refused(f"No whole code came. {remedy}")
        lead = self._text[: found.start()]
        tail = self._text[found.end() :]
        if max(len(lead), len(tail)) > _LONGEST_LEAD:
            raise Refused(
                "More than one code came. Cover the others, and scan one tag once."
            )
        pauses = sorted(later - earlier for earlier, later in pairwise(self._times))
        # The second longest pause is used, since the longest may be a moment when the
        # laptop was busy.
        return ScannerHabits(lead, tail, round(pauses[-2], 3))


def _spelled(text: str) -> str:
    names = (
        _KEY_NAMES.get(
            each, each if each.isprintable() else f"Ctrl+{chr(ord(each) + 64)}"
        )
        for each in text
    )
    return " ".join(names)


def habits_in_words(habits: ScannerHabits) -> str:
    lead = f"{_spelled(habits.lead)} first" if habits.lead else ""
    tail = f"{_spelled(habits.tail)} last" if habits.tail else ""
    return (
        "The scan came whole. Learned: "
        f"{joined(lead, tail, f'up to {habits.pause_seconds * 1000:.0f} ms a key')}."
    )
