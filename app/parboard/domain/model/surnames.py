"""Where a person's surname starts, and which people some words could mean."""

from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from parboard.domain.model.cards import Rider
from parboard.domain.model.spelling import name_key, name_words, spaced_words

SUFFIXES = ("jr", "sr", "ii", "iii", "iv")
_ONLY_PARTICLES = {
    "mc",
    "st",
    "ste",
    "de",
    "dela",
    "der",
    "dos",
    "das",
    "la",
    "las",
    "los",
    "ten",
    "ter",
    "von",
}
_ONLY_PARTICLES |= {"vander", "vanden"}
# Van Nguyen and O Dunn have a given name or an initial; Noor Van Dyke and Sean O Dunn
# have a particle.
_ALSO_GIVEN_NAMES = {
    "van",
    "mac",
    "del",
    "della",
    "den",
    "di",
    "da",
    "du",
    "le",
    "o",
    "el",
    "san",
    "saint",
}
PARTICLES = _ONLY_PARTICLES | _ALSO_GIVEN_NAMES
_LETTERS_BEFORE_AN_APOSTROPHE = ("o", "d")


class Parts(NamedTuple):
    """One way to divide a name, each part as its `name_key`."""

    given: str
    surname: str


class Fit(IntEnum):
    NONE = 0
    # The words have the surname and some of what the tag takes for given names:
    # Garcia-Lopez for Ana Garcia Lopez.
    LONGER_SURNAME = 1
    SURNAME = 2
    WHOLE_NAME = 3


def is_suffix(word: str) -> bool:
    return name_key(word) in SUFFIXES


def _is_a_particle(word: str) -> bool:
    is_an_initial = len(word) == 2 and word.endswith(".")
    return word.endswith(("'", "’", "-")) or (
        name_key(word) in PARTICLES and not is_an_initial
    )


def surname_start(words: Sequence[str]) -> int:
    """In a name written given names first, with no suffix."""
    start = len(words) - 1
    while start > 0 and _is_a_particle(words[start - 1]):
        start -= 1
    if start == 0 and len(words) == 2 and words[0].lower() in _ALSO_GIVEN_NAMES:
        return 1
    return start


def _is_only_an_initial(word: str) -> bool:
    """J Ames is not James, though O Dunn may be O'Dunn."""
    return len(word) == 1 and word not in _LETTERS_BEFORE_AN_APOSTROPHE


@lru_cache(maxsize=32768)
def divisions(first: str, last: str) -> tuple[Parts, ...]:
    """The name as the tag divides it, and then with each longer surname
    that it could have.
    """
    given = spaced_words(first)
    surname = name_key(last)
    found = [Parts("".join(given), surname)]
    for start in reversed(range(len(given))):
        leaves_no_given_name = start == 0 and given[0] not in PARTICLES
        if not (leaves_no_given_name or _is_only_an_initial(given[start])):
            found.append(
                Parts("".join(given[:start]), "".join(given[start:]) + surname)
            )
    return tuple(found)


def _whole_key(rider: Rider) -> str:
    return name_key(rider.first) + name_key(rider.last) + name_key(rider.suffix)


def spelt_alike(one: Rider, other: Rider) -> bool:
    """Whether two whole names are the same."""
    if not one.last or _whole_key(one) != _whole_key(other):
        return False
    if name_words(one.name) == name_words(other.name):
        return True
    return not set(divisions(one.first, one.last)).isdisjoint(
        divisions(other.first, other.last)
    )


def given_names_under_one_surname(one: Rider, other: Rider) -> list[tuple[str, str]]:
    """For each surname that the two could share, what is left of each
    name, the shorter first.
    """
    return [
        (mine.given, theirs.given)
        if len(mine.given) <= len(theirs.given)
        else (theirs.given, mine.given)
        for mine in divisions(one.first, one.last)
        for theirs in divisions(other.first, other.last)
        if mine.surname == theirs.surname
    ]


def is_short_for(short: str, long: str) -> bool:
    """An initial, or no given name at all, fits a longer one."""
    return len(short) <= 1 and long.startswith(short)


@lru_cache(maxsize=8)
def positions_by_surname(surnames: tuple[str, ...]) -> dict[str, list[int]]:
    """Where in the list each surname is, by its key. Blanks are left out."""
    positions: dict[str, list[int]] = {}
    for at, surname in enumerate(surnames):
        if surname:
            positions.setdefault(name_key(surname), []).append(at)
    return positions


class TypedName:
    """Some words that may be a person's name.

    Made once, it is quick to try on every tag.
    """

    def __init__(self, text: str) -> None:
        self._words = words = spaced_words(text)
        # Each ending of the words, with what comes before it.
        self._before = {
            "".join(words[start:]): "".join(words[:start])
            for start in range(len(words))
        }
        self._whole = "".join(words)

    def likely_among(self, surnames: tuple[str, ...]) -> list[int]:
        """A quick first sift, by position.

        Nobody can fit whose surname is not in the words.
        """
        positions = positions_by_surname(surnames)
        found = [key for key in positions if key in self._whole]
        return sorted(at for key in found for at in positions[key])

    def fit(self, rider: Rider) -> Fit:
        if name_key(rider.last) not in self._whole:
            return Fit.NONE
        suffix = name_key(rider.suffix)
        own, *longer = divisions(rider.first, rider.last)
        if own.given and self._before.get(own.surname + suffix) == own.given:
            return Fit.WHOLE_NAME
        if self._fits(own, rider):
            return Fit.SURNAME
        run_together = Parts("", own.given + own.surname)
        if not _is_only_an_initial(own.given):
            longer.append(run_together)
        return (
            Fit.LONGER_SURNAME
            if any(self._fits(parts, rider) for parts in longer)
            else Fit.NONE
        )

    def _fits(self, parts: Parts, rider: Rider) -> bool:
        for ending in (parts.surname + name_key(rider.suffix), parts.surname):
            before = self._before.get(ending)
            if before is None or (not before and self._starts_with_an_initial(rider)):
                continue
            if parts.given.startswith(before) or before == name_key(rider.rank):
                return True
        return False

    def _starts_with_an_initial(self, rider: Rider) -> bool:
        """N Diaye is N'Diaye, whose own name has the letter apart."""
        first = self._words[0]
        return (
            len(self._words) > 1
            and _is_only_an_initial(first)
            and first not in name_words(rider.last)[:1]
        )
