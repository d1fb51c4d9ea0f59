"""The floor or room that some free words name."""

import re

from parboard.domain.accountability.floors import INTERIOR
from parboard.domain.model.words import ONE_TO_TEN, folded

_ORDINALS = [
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
]
_FLOOR = "(?:floor|flr|fl|division|div|level|story)"
_NUMBER = f"([0-9]{{1,3}}|{'|'.join(_ORDINALS + ONE_TO_TEN)})"
# Each way of saying a floor, and the place in the entry language.
_FLOORS = (
    (rf"{_NUMBER}(?:st|nd|rd|th)? {_FLOOR}(?! ?[0-9])", "div {}"),
    (rf"(?<!sub ){_FLOOR} ?{_NUMBER}", "div {}"),
    (rf"(?:sub|subdiv|sub ?division) ?{_NUMBER}", "sub {}"),
    (r"(?:ground|main) floor", "div 1"),
    (r"basement|bsmt|cellar", "basement"),
    (r"attic|cockloft", "attic"),
    (r"roof", "roof"),
)
_ROOMS = (
    r"\b(inside|interior|upstairs|downstairs|top floor|\w*rooms?|bdrm|kitchen|hall|"
    r"hallway|corridor|closet|stairs?|"
    r"stairwell|stairway|apartment|apt|office|garage|crawl ?space)\b"
)
# In `fell from the roof` or `the attic came down` the floor is only a landmark. It is
# taken as where they are only if no other floor is named.
_A_LANDMARK = r"\b(?:from|under|beneath|below|above|over)(?: the)? $"
_FELL_IN = r" (?:came|is coming|has come|fell|caved|collapsed)\b"
_DENIED = r"\b(not|no|never)( \w+){0,2} $"


def _in_figures(number: str) -> str:
    for words in (_ORDINALS, ONE_TO_TEN):
        if number in words:
            return str(words.index(number) + 1)
    return number


def _is_a_landmark(words: str, found: re.Match[str]) -> bool:
    return bool(
        re.search(_A_LANDMARK, words[: found.start()])
        or re.match(_FELL_IN, words[found.end() :])
    )


def place_named_in(text: str) -> str:
    """The last floor that the words name, since one who fell is on the lower.

    A room alone is only the Interior.
    """
    words = folded(text)
    mentions = [
        (
            not _is_a_landmark(words, found),
            found.start(),
            place.format(*map(_in_figures, found.groups())),
        )
        for shape, place in _FLOORS
        for found in re.finditer(rf"\b(?:{shape})\b", words)
        if not re.search(_DENIED, words[: found.start()])
    ]
    if mentions:
        return max(mentions)[-1]
    return INTERIOR if re.search(_ROOMS, words) else ""
