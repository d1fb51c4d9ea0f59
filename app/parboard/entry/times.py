"""The time at the start of a line, and "5 min ago" at its end."""

import re
from datetime import date, datetime, time, tzinfo

from parboard.domain.model.errors import Refused
from parboard.domain.model.words import (
    ONE_TO_TEN,
    moments_around,
    moments_on,
    nearest_first,
)

_TIME = re.compile(
    r"(?:(?P<date>\d{4}-\d\d-\d\d)[T\s]\s*)?(?P<hour>\d\d?):(?P<minute>\d\d)"
    r"(?::(?P<second>\d\d(?:\.\d{1,9})?))?"
    r"(?P<offset>Z|[+-]\d\d(?::?\d\d)?)?(?:\s+|$)",
    re.ASCII | re.IGNORECASE,
)
_AGO = re.compile(
    rf",? (?:about )?(?P<count>[0-9]{{1,3}}|an?|{'|'.join(ONE_TO_TEN)}) ?"
    r"(?P<unit>s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?)\.? ago\.?"
    r"(?= ?:|$| override ?:)",
    re.ASCII | re.IGNORECASE,
)
_SECONDS = {"s": 1, "m": 60, "h": 3600}
# In these lines a time is part of the text, or says when someone was last safe. It is
# not when the entry happened.
_NOT_THE_ENTRYS_TIME = re.compile(
    r"(?:note|hazard|objective|channel|progress|reason|conditions|concerns|action|"
    r"plan|needs|victim|lunar)\b"
    r"|.*\b(?:mayday|last (?:seen|heard)|missing)\b",
    re.IGNORECASE,
)
_ENDS_IN_A_TASK = re.compile(r"(?:task [^:]+|[^:]+ to [^:]+):", re.IGNORECASE)


def may_end_in_a_time(before: str, whole: str = "") -> bool:
    """Whether a time that follows those words is the entry's own."""
    if _NOT_THE_ENTRYS_TIME.match(whole or before):
        return False
    return ":" not in before or (
        bool(_ENDS_IN_A_TASK.match(before)) and "override" not in before.lower()
    )


def split_ago(words: str) -> tuple[float, str]:
    """How many seconds ago the line says that it happened, and the rest."""
    found = _AGO.search(words)
    if not found or not may_end_in_a_time(before := words[: found.start()], words):
        return 0, words
    count = found["count"].lower()
    if count.isdecimal():
        number = int(count)
    else:
        number = ONE_TO_TEN.index(count) + 1 if count in ONE_TO_TEN else 1
    return number * _SECONDS[found["unit"][0].lower()], before + words[found.end() :]


def split_time(line: str, near: float | None, zone: tzinfo) -> tuple[float | None, str]:
    """The line's time, if it has one, and the rest.

    A bare time takes the date that puts it nearest to `near`.
    """
    found = _TIME.match(line)
    if not found:
        return None, line
    try:
        second = float(found["second"] or 0)
        clock = time(int(found["hour"]), int(found["minute"]), int(second))
        if found["offset"]:
            with_offset = f"2000-01-01T00:00{found['offset'].upper()}"
            zone = datetime.fromisoformat(with_offset).tzinfo or zone
        day = _day(found["date"]) if found["date"] else None
    except ValueError:
        raise Refused(
            f"'{found[0].strip()}' is not a real date or time. "
            "Times are 24-hour, as in 23:04."
        ) from None
    if day:
        moments = moments_on(day, clock, zone)
        moment = moments[0] if near is None else nearest_first(moments, near)[0]
    elif near is None:
        raise Refused("The first time needs its date, as in 2026-03-14 23:04.")
    else:
        moment = moments_around(clock, near, zone)[0]
    return round(moment + second % 1, 3), line[found.end() :]


def _day(text: str) -> date:
    day = date.fromisoformat(text)
    if not 1971 <= day.year <= 2999:
        raise ValueError(text)
    return day


def has_no_date(text: str) -> bool:
    found = _TIME.match(text.strip())
    return found is not None and not found["date"] and not found["offset"]


def read_time(text: str, near: float | None, zone: tzinfo) -> float:
    moment, rest = split_time(text.strip(), near, zone)
    if moment is None or rest:
        raise Refused(
            f"'{text[:40]}' is not a time. Write 23:04, 23:04:30 or 2026-03-14 23:04."
        )
    return moment
