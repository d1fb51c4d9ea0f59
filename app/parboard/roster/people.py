"""A person's name as a staffing system writes it."""

import re
from typing import NamedTuple

from parboard.domain.model.words import folded

_NOBODY = {"vacant", "open", "tbd", "unassigned", "unfilled", "none", "n a", "na", "empty", "open slot", ""}
_WORD = r"[^\W_]{2,}(?:[-'’][^\W_]+)?"
# The general parser takes a fifth of a millisecond a name, too slow for a big city's payroll.
_LAST_FIRST = re.compile(
    rf"({_WORD})(?: (jr\.?|sr\.?|ii|iii|iv))?, (?!(?:jr|sr|ii|iii|iv)\b)({_WORD})(?: ([^\W\d])\.?)?", re.IGNORECASE
)
_FIRST_LAST = re.compile(rf"({_WORD}) (?!(?:jr|sr|ii|iii|iv)$)({_WORD})", re.IGNORECASE)


class Name(NamedTuple):
    first: str = ""
    last: str = ""
    middle: str = ""
    suffix: str = ""


def is_vacant(text: str) -> bool:
    return folded(text) in _NOBODY or folded(text).startswith("vacant ")


def _cased(text: str) -> str:
    """Capitals throughout, or none, say nothing of a name's case; any other spelling is kept."""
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
    return _tidied(Name(first, last, middle, suffix))


def from_one_cell(text: str) -> Name:
    """`LAST JR, FIRST M (E1)`, `Noor Van Dyke` and the like."""
    text = re.sub(r"\s*[({][^)}]*[)}]", "", text).replace("*", "").strip()
    if found := _LAST_FIRST.fullmatch(text):
        return _tidied(Name(found[3], found[1], found[4] or "", found[2] or ""))
    if found := _FIRST_LAST.fullmatch(text):
        return _tidied(Name(found[1], found[2]))
    if " " not in text and "," not in text:
        return _tidied(Name(last=text))
    from nameparser import parse

    parsed = parse(text)
    first, last = parsed.given or parsed.title, parsed.family
    return _tidied(Name(first, last, parsed.middle, parsed.suffix) if last else Name(last=first))
