"""The word that a slip of the fingers was meant to be. It only ever leads to an offer."""

from difflib import get_close_matches
from functools import cache, lru_cache

from parboard.domain.model.words import folded
from parboard.entry.lookup import Lookup
from parboard.entry.speech.vocabulary import vocabulary

_SHORTEST = 4
_CLOSE_ENOUGH = 0.75
_PLACE_WORDS = (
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
)


@cache
def _known_words() -> frozenset[str]:
    words = {word for phrase in vocabulary() for word in phrase}
    return frozenset(word for word in (*words, *_PLACE_WORDS) if len(word) >= _SHORTEST)


@lru_cache(maxsize=256)
def _nearest(word: str, names: frozenset[str]) -> str:
    # A slip seldom changes the first letter, and comparing with every word would be too slow for typing.
    choices = sorted(each for each in _known_words() | names if each[0] == word[0] and each != word)
    return "".join(get_close_matches(word, choices, n=1, cutoff=_CLOSE_ENOUGH))


def nearest_word(word: str, look: Lookup) -> str:
    if not _SHORTEST <= len(word) <= 20:
        return ""
    state = look.state
    names = (*(person.rider.last for person in state.people.values()), *state.settings.unit_kinds.values())
    return _nearest(word, frozenset(filter(None, map(folded, names))))
