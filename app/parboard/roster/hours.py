"""The start and end of a row's hours, as staffing systems write them."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta, tzinfo
from typing import NamedTuple

from dateutil.parser import parse

from parboard.domain.model.errors import Refused

_CLOCK = re.compile(
    r"([0-9]{1,2}):?([0-9]{2})(?::[0-9]{2})? ?(?:([ap])\.?m?\.?)?", re.IGNORECASE
)
_HAS_A_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}"
    r"|[A-Za-z]{3,9}\.? [0-9]{1,2},? [0-9]{4}|[0-9]{1,2}[ -][A-Za-z]{3,9}[ -][0-9]{2,4}"
)
_DOTTED = re.compile(r"\b[0-9]{1,2}\.[0-9]{1,2}\.")
# A spreadsheet's own number for a moment, in days, when the cell has lost its format.
_SERIAL = re.compile(r"[45][0-9]{4}\.[0-9]+|0\.[0-9]+")
_DAY_ZERO = datetime.combine(date(1899, 12, 30), time())
_DAY = timedelta(days=1)
_LONGEST_TOUR = timedelta(days=21)


class Hours(NamedTuple):
    start: float
    end: float

    def covers(self, at: float) -> bool:
        return self.start <= at < self.end


def has_a_time(text: str) -> bool:
    """Whether the cell has a time of day. A bare date under Start is a date of hire."""
    return bool(
        _CLOCK.fullmatch(text)
        or _SERIAL.fullmatch(text)
        or re.search("[0-9]:[0-9]{2}", text)
    )


def _parsed(text: str) -> datetime:
    """A date with slashes has its month first, as in the US, and one with dots has its
    day first.
    """
    return parse(text, dayfirst=bool(_DOTTED.search(text)))


def _spelled_out(text: str) -> str:
    if not _SERIAL.fullmatch(text):
        return text
    moment = _DAY_ZERO + timedelta(minutes=round(float(text) * 24 * 60))
    return f"{moment:%H:%M}" if float(text) < 1 else moment.isoformat()


def day_in(text: str) -> date | None:
    with suppress(ValueError, OverflowError):
        found = _HAS_A_DATE.search(text[:200])
        if found and 1971 <= (day := _parsed(found[0])).year <= 2999:
            return day.date()
    return None


def has_its_day(text: str) -> bool:
    return day_in(_spelled_out(text)) is not None


def _moment(text: str, day: date, zone: tzinfo) -> datetime:
    with suppress(ValueError, OverflowError):
        if found := _CLOCK.fullmatch(text):
            hour = (
                int(found[1]) % 12 + 12 * (found[3].lower() == "p")
                if found[3]
                else int(found[1])
            )
            if hour <= 24:
                days, hour = divmod(hour, 24)
                return (
                    datetime.combine(day, time(hour, int(found[2])), zone) + _DAY * days
                )
        elif day_in(text):
            moment = _parsed(text)
            return moment if moment.tzinfo else moment.replace(tzinfo=zone)
    raise Refused(f"'{text[:40]}' is not a time")


def read_hours(
    start: str, end: str, day: date, end_day: date | None, zone: tzinfo
) -> Hours:
    """`day` is for times that have no date.

    With no end, or the same time twice, it is 24 hours.
    """
    start = _spelled_out(start)
    end = _spelled_out(end)
    began = _moment(start, day, zone)
    ended = _moment(end, end_day or began.date(), zone) if end else began
    if ended <= began and not day_in(end):
        ended += _DAY
    if ended <= began:
        raise Refused(f"its end, '{end[:40]}', is not after its start")
    if ended - began > _LONGEST_TOUR:
        raise Refused(
            f"its hours last {(ended - began).days} days; "
            "a date with slashes is read month first"
        )
    return Hours(began.timestamp(), ended.timestamp())
