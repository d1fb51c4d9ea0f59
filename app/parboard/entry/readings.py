"""Turns lines of the entry language into commands, to be run or only offered."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import find_unit
from parboard.entry.lookup import Lookup
from parboard.entry.outright import Hedged
from parboard.entry.phrase import Phrase, each
from parboard.entry.phrases import PHRASES
from parboard.entry.speech.clause import Meaning

KEYWORDS = sorted(
    {
        word
        for phrase in PHRASES
        if (word := phrase.example.split()[0].rstrip(":")).islower() and word != "div"
    }
    | {"arrive", "missing", "address", "number"}
)
MOST_READINGS = 3


class Reading(NamedTuple):
    """What a line may mean. `words` say it in the entry language."""

    words: str
    command: Command
    reason: str = ""


class Unsure(Refused):
    """The line is not acted on, and what it may mean is offered instead.

    The message ends with the readings, since a script has nobody to tap one.
    """

    def __init__(self, why: str, readings: Sequence[Reading]) -> None:
        self.why = why
        self.readings = tuple(readings[:MOST_READINGS])
        super().__init__(
            f"{why} It may mean: {' | '.join(each.words for each in self.readings)}"
        )


def phrase_command(line: str, look: Lookup) -> Command | None:
    """The command of the first phrase that takes the line; None if no shape fits.

    If shapes fit but every one refuses, the first refusal is raised.
    """
    refusal = None
    for phrase in _phrases_to_try(line, look):
        if phrase.verbatim or (words := phrase.match(line)) is None:
            continue
        try:
            return phrase.build(look, *words)
        except Hedged:
            raise
        except Refused as error:
            refusal = refusal or error
    if refusal:
        raise refusal
    return None


def _phrases_to_try(line: str, look: Lookup) -> list[Phrase]:
    """Keyword phrases come first, unless the line starts with a unit named like one.

    So `Hazard 1 to div 1` moves the unit Hazard 1, and lists no hazard.
    """
    found = re.match("([a-z]+ [0-9]+) ", line, re.IGNORECASE)
    if (
        found
        and found[1].split()[0].lower() in KEYWORDS
        and find_unit(look.state, found[1])
    ):
        return sorted(PHRASES, key=lambda phrase: phrase.example.split()[0].islower())
    return PHRASES


def reading_of(meaning: Meaning, look: Lookup, reason: str = "") -> Reading:
    commands = [phrase_command(line, look) for line in meaning.lines]
    if None in commands:
        raise Refused(f"'{meaning.lines[0][:60]}' is not a line that the board knows.")
    return Reading("; ".join(meaning.lines), each(filter(None, commands)), reason)


def readings_of(
    meanings: Iterable[Meaning], look: Lookup, reason: str = ""
) -> list[Reading]:
    """A reading for each distinct meaning, leaving out those that are refused."""
    readings: dict[str, Reading] = {}
    for meaning in meanings:
        with suppress(Refused):
            reading = reading_of(meaning, look, reason)
            readings.setdefault(reading.words, reading)
    return list(readings.values())
