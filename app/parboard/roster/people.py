"""A person's name as a staffing system writes it."""

import re
from typing import NamedTuple

from parboard.domain.model.spelling import name_key
from parboard.domain.model.surnames import PARTICLES, is_suffix, surname_start
from parboard.domain.model.words import folded

_NOBODY = {
    "vacant",
    "open",
    "tbd",
    "unassigned",
    "unfilled",
    "none",
    "n a",
    "na",
    "empty",
    "open slot",
    "",
}
_STARTS_OF_GIVEN_NAMES = PARTICLES | {"ja", "jo", "ke", "lu", "ra", "sha", "ta", "te"}
# A name with one of these is left to the general parser, which is too slow for all of a
# big city's payroll.
_TITLES = re.compile(
    r"\b(mrs?|ms|miss|dr|rev|fr|capt|captain|cpt|lt|lieut|lieutenant|sgt|sergeant|"
    r"chief|officer|firefighter|md|rn|phd|esq|emt|ret)\b|[\"“]|(^| )'",
    re.IGNORECASE,
)


class Name(NamedTuple):
    first: str = ""
    last: str = ""
    middle: str = ""
    suffix: str = ""


def is_vacant(text: str) -> bool:
    return folded(text) in _NOBODY or folded(text).startswith("vacant ")


def _cased(text: str) -> str:
    """A name typed in all capitals or all small letters, in its usual case."""
    if not (text.isupper() or text.islower()):
        return text
    if folded(text) in ("ii", "iii", "iv"):
        return text.upper()
    return re.sub(r"\bMc(\w)", lambda found: f"Mc{found[1].upper()}", text.title())


def _tidied(name: Name) -> Name:
    whole = name.first + name.last
    return Name(*map(_cased, name)) if whole.isupper() or whole.islower() else name


def from_parts(first: str, last: str, middle: str, suffix: str) -> Name:
    if found := re.fullmatch(r"(.+?),? (jr|sr|ii|iii|iv)\.?", last, re.IGNORECASE):
        last, suffix = found[1], found[2]
    if found := re.fullmatch(r"(.+?),? (jr|sr|ii|iii|iv)\.?", first, re.IGNORECASE):
        first = found[1]
        suffix = suffix or found[2]
    return _tidied(Name(first, last, middle, suffix))


def _is_an_initial(word: str) -> bool:
    return len(name_key(word)) == 1 or bool(re.fullmatch(r"(\w\.)+", word))


def _given(words: list[str]) -> tuple[str, str]:
    """The first name and the middle.

    All that comes before a middle initial is the first name.
    """
    length = next(
        (at for at, word in enumerate(words) if at and _is_an_initial(word)), 0
    )
    if not length:
        length = (
            2 if words and name_key(words[0]) in _STARTS_OF_GIVEN_NAMES | {"d"} else 1
        )
    return " ".join(words[:length]), " ".join(words[length:]).removesuffix(".")


def _without_suffix(words: list[str]) -> tuple[list[str], str]:
    """The first word is never a suffix: Ii is a surname."""
    suffixes = [word for word in words[1:] if is_suffix(word)]
    return [word for word in words if word not in suffixes], " ".join(suffixes)


def _last_name_first(surname: list[str], given: list[str]) -> Name:
    """A lone V or I after the first name is a middle initial.

    Before the comma, V is the fifth.
    """
    fifth = surname.pop() if len(surname) > 1 and surname[-1] == "V" else ""
    surname, suffix = _without_suffix(surname)
    given, later_suffix = _without_suffix(given)
    first, middle = _given(given)
    return Name(
        first, " ".join(surname), middle, suffix or later_suffix.rstrip(".") or fifth
    )


def _first_name_first(words: list[str]) -> Name:
    fifth = words.pop() if len(words) > 2 and words[-1] == "V" else ""
    words, suffix = _without_suffix(words)
    # A staffing file gives full names, so De Smith has a first name.
    start = max(surname_start(words), 1) if len(words) == 2 else surname_start(words)
    first, middle = _given(words[:start])
    return Name(first, " ".join(words[start:]), middle, suffix or fifth)


def _by_the_general_parser(text: str) -> Name:
    from nameparser import parse

    parsed = parse(text)
    first = parsed.given or parsed.title
    last = parsed.family
    return Name(first, last, parsed.middle, parsed.suffix) if last else Name(last=first)


def from_one_cell(text: str) -> Name:
    """`LAST JR, FIRST M (E1)`, `Noor Van Dyke` and the like."""
    text = re.sub(r"\s*[({][^)}]*[)}]", "", text).replace("*", "").strip()
    parts: list[list[str]] = []
    for words in filter(None, map(str.split, text.split(","))):
        if parts and is_suffix(words[0]):
            parts[-1].append(words.pop(0))
        if words:
            parts.append(words)
    if not parts:
        return Name()
    if (
        len(parts) > 2
        or (_TITLES.search(text) and sum(map(len, parts)) > 2)
        or _TITLES.fullmatch(parts[-1][0])
    ):
        return _tidied(_by_the_general_parser(text))
    return _tidied(
        _last_name_first(*parts) if len(parts) == 2 else _first_name_first(parts[0])
    )
