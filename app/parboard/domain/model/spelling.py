"""When two spellings are one name.

Spaces, hyphens, stops, apostrophes, case and accents never tell two apart.
"""

import re
from functools import lru_cache

from parboard.domain.model.words import folded

_APOSTROPHES = re.compile("['’‘ʼʻʹ`´]")
# Unicode does not take these apart into a letter and its accent.
_PLAIN_LETTERS = str.maketrans(
    {
        "ø": "o",
        "ł": "l",
        "đ": "d",
        "ð": "d",
        "ħ": "h",
        "ı": "i",
        "ŧ": "t",
        "ŋ": "n",
        "æ": "ae",
        "œ": "oe",
        "þ": "th",
    }
)


@lru_cache(maxsize=32768)
def name_words(text: str) -> tuple[str, ...]:
    """`O'Dunn-Løv` is o, dunn and lov."""
    return tuple(folded(_APOSTROPHES.sub(" ", text)).translate(_PLAIN_LETTERS).split())


@lru_cache(maxsize=32768)
def name_key(text: str) -> str:
    """The same for `Mc Graw`, `McGraw` and `MC-GRAW`."""
    return "".join(name_words(text))


def spaced_words(text: str) -> tuple[str, ...]:
    """As `name_words`, except that an apostrophe does not end a word."""
    return name_words(_APOSTROPHES.sub("", text))


@lru_cache(maxsize=32768)
def search_text(name: str) -> str:
    """The name from each of its words onward, with a space before each: ` kevinmcgraw
    mcgraw graw`.
    """
    words = name_words(name)
    return "".join(f" {''.join(words[start:])}" for start in range(len(words)))


def starts_a_word(typed: str, name: str) -> bool:
    """Whether what has been typed so far leads to the name, from any of its words."""
    key = name_key(typed)
    return bool(key) and f" {key}" in search_text(name)
