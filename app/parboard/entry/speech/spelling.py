"""The word that a slip of the fingers, or an abbreviation that is not listed, was meant
to be.
"""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import pairwise
from string import ascii_lowercase
from typing import NamedTuple

from parboard.domain.model.words import folded
from parboard.entry.lookup import Lookup
from parboard.entry.speech.vocabulary import vocabulary

_SHORTEST, _LONGEST = 4, 20
# A slip in a word as long as this leaves no real doubt.
_UNMISTAKABLE = 7
_CLOSE_ENOUGH = 0.75
_PLACES = [
    "floor",
    "division",
    "basement",
    "attic",
    "roof",
    "rehab",
    "staging",
    "alpha",
    "bravo",
    "charlie",
    "delta",
    "exposure",
    "cellar",
]
_OTHER_WORDS = [
    "upstairs",
    "engine",
    "ladder",
    "truck",
    "medic",
    "rescue",
    "squad",
    "battalion",
    "tower",
    "mayday",
    "traffic",
    "transport",
    "transporting",
]
_KEYBOARD_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_VOWELS = "aeiou"


class Correction(NamedTuple):
    word: str
    # A correction that is not certain is a guess, and must make nobody safer.
    is_certain: bool


@cache
def known_words() -> frozenset[str]:
    return frozenset(
        (*(word for phrase in vocabulary() for word in phrase), *_PLACES, *_OTHER_WORDS)
    )


@cache
def _mistaken_for() -> dict[str, set[str]]:
    """The keys beside each letter, and for a vowel the other vowels."""
    near: dict[str, set[str]] = {
        letter: set(_VOWELS if letter in _VOWELS else "") for letter in ascii_lowercase
    }
    beside = [pair for row in _KEYBOARD_ROWS for pair in pairwise(row)]
    below = [
        pair
        for upper, lower in pairwise(_KEYBOARD_ROWS)
        for up in (upper, upper[1:])
        for pair in zip(up, lower, strict=False)
    ]
    for one, other in (*beside, *below):
        near[one].add(other)
        near[other].add(one)
    return near


def one_slip_from(word: str) -> Iterator[str]:
    """A letter too many, two the wrong way round, a wrong key, or a letter left out."""
    for at in range(len(word) + 1):
        start, rest = word[:at], word[at:]
        if rest:
            yield start + rest[1:]
            yield start + rest[1:2] + rest[0] + rest[2:]
            meant = (
                ascii_lowercase
                if len(word) > _UNMISTAKABLE
                else _mistaken_for().get(rest[0], ())
            )
            yield from (start + letter + rest[1:] for letter in meant)
        yield from (start + letter + rest for letter in ascii_lowercase)


def shortens(short: str, word: str) -> bool:
    """Cut off, as `estab` is, or without its vowels, as `wtr` is."""
    if len(short) >= _SHORTEST and word.startswith(short):
        return True
    with_any_vowels = "[aeiou]*".join(f"{re.escape(letter)}+" for letter in short)
    is_telling = len(short) > _SHORTEST or (
        len(short) >= 3 and not set(short[1:]) & set(_VOWELS)
    )
    return (
        is_telling
        and len(word) > _SHORTEST
        and bool(re.fullmatch(f"{with_any_vowels}e?", word))
    )


@lru_cache(maxsize=512)
def _corrections(typed: str) -> tuple[Correction, ...]:
    known = known_words()
    slips = {
        each
        for each in one_slip_from(typed)
        if each in known and len(each) >= _SHORTEST
    }
    slips = {
        each for each in slips if each[0] == typed[0] or len(each) >= _UNMISTAKABLE
    }
    if slips and len(typed) >= _SHORTEST - 1:
        return tuple(
            Correction(each, len(each) >= _UNMISTAKABLE or each in _PLACES)
            for each in sorted(slips)
        )
    longer = (each for each in known if each[0] == typed[0] and shortens(typed, each))
    return tuple(
        Correction(each, False)
        for each in sorted(longer, key=lambda each: (len(each), each))
    )


def corrections(typed: str, look: Lookup) -> tuple[Correction, ...]:
    """The words that a typo may stand for.

    There are none if it could be a person's name, since a name is never guessed.
    """
    if not (3 <= len(typed) <= _LONGEST and typed.isascii() and typed.isalpha()):
        return ()
    found = _corrections(typed)
    riders = (person.rider for person in look.state.people.values())
    names = (
        {name.lower() for rider in riders for name in (rider.last, rider.first)}
        if found
        else set()
    )
    return () if typed in names or not names.isdisjoint(one_slip_from(typed)) else found


@lru_cache(maxsize=256)
def _nearest(word: str, names: frozenset[str]) -> str:
    # A slip seldom changes the first letter, and comparing with every word would be too
    # slow for typing.
    choices = sorted(
        each
        for each in known_words() | names
        if each[0] == word[0] and len(each) >= _SHORTEST
    )
    return "".join(
        get_close_matches(
            word, [each for each in choices if each != word], n=1, cutoff=_CLOSE_ENOUGH
        )
    )


def nearest_word(word: str, look: Lookup) -> str:
    """The closest known word, more loosely than `corrections`. It is only offered."""
    if not _SHORTEST <= len(word) <= _LONGEST:
        return ""
    state = look.state
    names = (
        *(person.rider.last for person in state.people.values()),
        *state.settings.unit_kinds.values(),
    )
    return _nearest(word, frozenset(filter(None, map(folded, names))))
