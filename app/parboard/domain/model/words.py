"""How times, lists and loose text are written and compared."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta, tzinfo
from functools import lru_cache

_UNPRINTABLE = "[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff]"
_ASCII_FOLD = {
    code: chr(code).lower() if chr(code).isalnum() else " " for code in range(128)
} | {ord("'"): ""}

ONE_TO_TEN = [
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
]


def duration(seconds: float) -> str:
    minutes, rest = divmod(max(0, int(seconds)), 60)
    return (
        f"{minutes}:{rest:02}"
        if minutes < 60
        else f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
    )


def clock_time(at: float | None, zone: tzinfo, pattern: str = "%H:%M") -> str:
    return "" if at is None else datetime.fromtimestamp(at, zone).strftime(pattern)


def zone_name(at: float, zone: tzinfo) -> str:
    """Such as CDT."""
    return clock_time(at, zone, "%Z")


def came_twice(at: float, zone: tzinfo) -> bool:
    """Whether it is in the hour that the clocks went back over."""
    moment = datetime.fromtimestamp(at, zone)
    return moment.replace(fold=1 - moment.fold).utcoffset() != moment.utcoffset()


def day_and_time(at: float, near: float, zone: tzinfo) -> str:
    """With its date and its zone, unless they are those of `near`."""
    is_that_day = clock_time(at, zone, "%x") == clock_time(near, zone, "%x")
    text = clock_time(at, zone, "%H:%M:%S" if is_that_day else "%m/%d %H:%M:%S")
    is_clear = zone_name(at, zone) == zone_name(near, zone) and not came_twice(at, zone)
    return text if is_clear else f"{text} {zone_name(at, zone)}"


def moments_around(clock: time, near: float, zone: tzinfo) -> list[float]:
    """Each moment with that time of day within a day or so of `near`, the
    nearest first.
    """
    today = datetime.fromtimestamp(near, zone).date()
    days = [today + timedelta(days) for days in (-1, 0, 1)]
    return nearest_first(
        [moment for day in days for moment in moments_on(day, clock, zone)], near
    )


def moments_on(day: date, clock: time, zone: tzinfo) -> list[float]:
    """On the night the clocks go back, one time of day happens twice."""
    return [
        datetime.combine(day, clock.replace(fold=fold), zone).timestamp()
        for fold in (0, 1)
    ]


def nearest_first(moments: list[float], near: float) -> list[float]:
    return sorted(moments, key=lambda each: (abs(each - near), -each))


def listed(names: Iterable[str], most: int = 0) -> str:
    items = list(names)
    if most and len(items) > most:
        return f"{', '.join(items[:most])} and {len(items) - most} more"
    return ", ".join(items)


def joined(*parts: str, by: str = ", ") -> str:
    return by.join(part for part in parts if part)


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number} {one if number == 1 else many or one + 's'}"


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def printable(text: str) -> str:
    """Text with accents composed, less the characters that cannot be
    stored or shown.
    """
    return unicodedata.normalize("NFC", re.sub(_UNPRINTABLE, "", text)).strip()


def tidy(text: str) -> str:
    return " ".join(printable(text).split())


@lru_cache(maxsize=32768)
def folded(text: str) -> str:
    """The form in which names are compared: no case, accents or punctuation."""
    if text.isascii():
        return " ".join(text.translate(_ASCII_FOLD).split())
    plain = unicodedata.normalize("NFKD", text.casefold())
    kept = (
        char if char.isalnum() else " "
        for char in plain
        if not unicodedata.combining(char) and char not in "'’"
    )
    return " ".join("".join(kept).split())
