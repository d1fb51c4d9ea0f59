"""What a rank's title means, read by the rank word in it."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from parboard.domain.model.words import folded

# Where a title has several rank words, as FF/Driver has, the earliest of these decides.
_PRECEDENCE = ("chief", "officer", "driver", "volunteer", "firefighter")
_MEDICAL_LEVEL = (
    r"\b(emt( [bipa]\b)?|aemt|emr|paramedic|medic|pm|recruit|probationary|acting|"
    r"i c|i+|\d)\b"
)
_BEFORE_A_RANK = (
    r"\b(fire|deputy|dep|assistant|asst|senior|sr|junior|jr|master|first|second|third|"
    r"\d+ (st|nd|rd|th)|apparatus|"
    r"equipment|pump|battalion|division|district|shift|station|training|safety|ems|"
    r"field|interim|reserve|probie)\b"
)
_AFTER_A_RANK = r"\b(instructor|trainee|candidate|inspector|investigator|in charge)\b"
_BRACKETED = r"\([^)]*\)"
_MOST_WORDS = 7


class _Title(NamedTuple):
    meaning: str
    # It has nothing but rank words and the words that go with them.
    is_only_a_title: bool


def rank_meaning(rank: str, ranks: Mapping[str, str]) -> str:
    """Chief, officer, driver, firefighter or volunteer; empty for a title that has no
    rank word.
    """
    return _read(rank, tuple(ranks.items())).meaning


def title_meaning(text: str, ranks: Mapping[str, str]) -> str:
    """For text that may be no rank at all: empty for `Driver License` and
    `Capt Ana`.
    """
    title = _read(text, tuple(ranks.items()))
    return title.meaning if title.is_only_a_title else ""


def title_length(words: Sequence[str], ranks: Mapping[str, str]) -> int:
    """How many of the words before a person's name are their rank."""
    # A word that the board does not know can lead a title, as in Marine Captain, but
    # only before a full name.
    for unknown, name_length in ((0, 1), (1, 2), (2, 2)):
        for length in range(min(_MOST_WORDS, len(words) - name_length), unknown, -1):
            last = folded(words[length - 1])
            # A lone letter after a rank is an initial, not the grade in "Firefighter
            # I".
            if (len(last) > 1 or last.isdecimal()) and title_meaning(
                " ".join(words[unknown:length]), ranks
            ):
                return length
    return 0


def _plain(text: str) -> str:
    """With figures apart from letters, so that FF2 has its rank word."""
    return " ".join(re.findall(r"\d+|[^\d ]+", folded(text)))


@lru_cache(maxsize=16)
def _vocabulary(
    ranks: tuple[tuple[str, str], ...],
) -> tuple[dict[str, str], re.Pattern[str]]:
    known = {_plain(word): meaning for word, meaning in ranks if _plain(word)}
    longest_first = "|".join(sorted(known, key=len, reverse=True)) or "(?!)"
    return known, re.compile(rf"\b({longest_first})\b")


@lru_cache(maxsize=4096)
def _read(text: str, ranks: tuple[tuple[str, str], ...]) -> _Title:
    known, rank_word = _vocabulary(ranks)
    whole = _plain(text)
    if meaning := known.get(whole) or known.get(
        " ".join(re.sub(_MEDICAL_LEVEL, " ", whole).split())
    ):
        return _Title(meaning, True)
    # A Firefighter (Acting Lieutenant) is a firefighter.
    outside = _plain(re.sub(_BRACKETED, " ", text))
    words = outside if rank_word.search(outside) else whole
    found = list(rank_word.finditer(words))
    meanings = {known[each[0]] for each in found}
    meaning = next((each for each in _PRECEDENCE if each in meanings), "")
    if not meaning:
        return _Title("", False)
    before = re.sub(_BEFORE_A_RANK, " ", rank_word.sub(" ", words[: found[-1].start()]))
    after = re.sub(_AFTER_A_RANK, " ", words[found[-1].start() :])
    left_over = rank_word.sub(" ", re.sub(_MEDICAL_LEVEL, " ", f"{before} {after}"))
    return _Title(meaning, not left_over.strip())
