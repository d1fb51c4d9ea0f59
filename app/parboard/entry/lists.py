"""Takes a typed list of names apart."""

import re
from collections.abc import Callable

from parboard.domain.model.errors import Refused
from parboard.domain.model.names import unit_kind
from parboard.domain.model.settings import Settings
from parboard.domain.model.spelling import name_words

_AND = re.compile(r"\s+and\s+", re.IGNORECASE)
_CALL_SIGN = re.compile(r"[^\W\d]+-?\d+\w?(?:-\d+)?")
# As dispatch systems list them: `44RIT HV210`, or `AL BR EM`.
_CODES = re.compile(
    r"(?:(?:[A-Z]+[0-9]+[A-Z]*|[0-9]+[A-Z]{2,})(?: |$)){2,}|[A-Z]{2}(?: [A-Z]{2})+"
)
_MOST_PARTS = 3
_COUNTS = {
    *["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"],
    "several",
    "some",
    "few",
    "couple",
}
_COUNTED = {
    *[
        "people",
        "persons",
        "men",
        "man",
        "guys",
        "members",
        "firefighters",
        "ff",
        "ffs",
        "volunteers",
        "vols",
        "personnel",
    ],
    *["more", "others", "total", "crew", "hands", "riders", "medics"],
}
# Kinds of rig whose second half could be a unit by itself.
_PAIRS = {
    ("air", "light"),
    ("light", "air"),
    ("light", "power"),
    ("light", "rescue"),
    ("hook", "ladder"),
    ("search", "rescue"),
    ("fire", "rescue"),
}


def items(text: str) -> list[str]:
    """A list's items. The comma in `Luis Ortega, Jr.` does not start a new one."""
    parts = re.split(
        r"[,;](?!\s*(?:jr|sr|ii|iii|iv)\.?\s*(?:[,;]|$))", text, flags=re.IGNORECASE
    )
    names = [part.replace(",", " ").strip() for part in parts if part.strip()]
    if not names:
        raise Refused("The list has no names in it.")
    return names


def rider_items(text: str) -> list[str]:
    """`Reyes, Lund and Park` is three people."""
    return items(re.sub(r",?\s+(?:and|&)\s+", ", ", text, flags=re.IGNORECASE))


def reads_as_a_count(text: str) -> bool:
    """`4.`, `3 volunteers` or `two more`, any of which would otherwise become one
    person's name.
    """
    words = text.lower().split()
    has_a_figure = bool(
        re.search(r"\+ ?\d|(?<![\w#-])\d+(?![\w-])|\bx\d|\dx\b", text.lower())
    )
    counts = [word for word in words if word.strip(".") in _COUNTS]
    is_only_a_count = len(counts) == len(words) or (
        bool(counts) and words[-1].strip(".") in _COUNTED
    )
    return (
        has_a_figure
        or is_only_a_count
        or words in (["?"], ["unknown"], ["others"], ["crew"])
    )


def unit_items(
    text: str, is_one_name: Callable[[str], bool] = lambda _: False
) -> list[str]:
    """Commas and `and` divide the list, but never a name.

    Dispatch systems also leave only spaces between units.
    """
    names: list[str] = []
    for item in items(text):
        parts = _AND.split(re.sub(r"^and\s+", "", item, flags=re.IGNORECASE))
        while parts:
            sizes = range(min(_MOST_PARTS, len(parts)), 1, -1)
            size = next(
                (size for size in sizes if is_one_name(" and ".join(parts[:size]))), 1
            )
            name = " and ".join(parts[:size])
            parts = parts[size:]
            words = name.split()
            are_call_signs = len(words) > 1 and (
                all(map(_CALL_SIGN.fullmatch, words)) or _CODES.fullmatch(name)
            )
            names += words if are_call_signs and not is_one_name(name) else [name]
    return names


def reads_as_one_unit(text: str, settings: Settings) -> bool:
    """For a name that nobody has used: `Air and Light 1` is one unit, and `Tanker and
    Engine 1` is two.
    """
    parts = _AND.split(text)
    if len(parts) != 2 or any(map(str.isdecimal, parts[0])):
        return False
    left, right = parts
    if (*name_words(left)[-1:], *name_words(right)[:1]) in _PAIRS:
        return True
    is_a_unit_by_itself = (
        _CALL_SIGN.fullmatch(right) or right.isdecimal() or unit_kind(right, settings)
    )
    return any(map(str.isdecimal, right)) and not is_a_unit_by_itself
