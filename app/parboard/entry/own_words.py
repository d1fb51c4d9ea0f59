"""A department's own words, put into the board's before a line is read."""

import re

from parboard.domain.model.glossary import usual_meaning
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import OWN_NAMES
from parboard.domain.model.words import folded
from parboard.entry.speech.words import CARDINALS

_SPELT = {str(number): word for word, number in CARDINALS.items()}


def _pattern(own: str) -> str:
    """Matches the words however they are typed: `side 3`, `side three` or `side-3`."""
    words = [str(CARDINALS.get(word, word)) for word in folded(own).split()]
    return "[ '’-]*".join(
        f"(?:{word}|{_SPELT[word]})" if word in _SPELT else re.escape(word)
        for word in words
    )


def _own_names(settings: Settings) -> dict[str, str]:
    """The department's own names for benchmarks and the like, with their meanings.

    The usual names are left out. Speech knows them already, and reads more into some,
    such as `all clear`, than a benchmark.
    """
    tables = ((kind, getattr(settings, table)) for table, kind in OWN_NAMES.items())
    return {
        name: meaning
        for kind, names in tables
        for meaning, name in names.items()
        if not usual_meaning(kind, name)
    }


def in_the_board_s_words(line: str, settings: Settings) -> str:
    """What follows a colon is the officer's own text, and is left alone."""
    words = _own_names(settings) | settings.own_words
    own = sorted((each for each in words if folded(each)), key=len, reverse=True)
    if not own:
        return line
    any_of_them = "|".join(f"({_pattern(each)})" for each in own)
    spoken, colon, text = line.partition(":")

    def meaning(found: re.Match[str]) -> str:
        return words[own[(found.lastindex or 1) - 1]]

    return (
        re.sub(rf"\b(?:{any_of_them})\b", meaning, spoken, flags=re.IGNORECASE)
        + colon
        + text
    )
