"""The start or the end of an operational period, as typed.

A report must not guess which night was meant.
"""

import re
from datetime import datetime, tzinfo

from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import (
    came_twice,
    clock_time,
    moments_around,
    moments_on,
    zone_name,
)
from parboard.entry.times import has_no_date, read_time

_ZONE_NAME = re.compile(r"(?P<time>.*\d)\s+(?P<name>[A-Za-z]{2,5}|[+-]\d{2,4})")
_OFFSET = re.compile(r":\d\d(?:\.\d+)?[Zz+-]")


def period_time_words(at: float | None, zone: tzinfo) -> str:
    """In the form that `read_period_time` reads back as the same minute."""
    if at is None:
        return ""
    return clock_time(
        at, zone, "%Y-%m-%d %H:%M %Z" if came_twice(at, zone) else "%Y-%m-%d %H:%M"
    )


def _readings(text: str, near: float, zone: tzinfo) -> list[float]:
    """Every moment that the text could mean, the likeliest first."""
    nearest = read_time(text, near, zone)
    if _OFFSET.search(text):
        return [nearest]
    local = datetime.fromtimestamp(nearest, zone)
    clock = local.time()
    others = (
        moments_around(clock, nearest, zone)
        if has_no_date(text)
        else moments_on(local.date(), clock, zone)
    )
    return list(dict.fromkeys(round(at, 3) for at in (nearest, *others)))


def read_period_time(text: str, journal: Journal, zone: tzinfo) -> float:
    """Of the moments that the words could mean, the one within the incident.

    If the clocks changed, a zone's name such as CDT after the time says which is meant.
    """
    named = _ZONE_NAME.fullmatch(text.strip())
    readings = _readings(named["time"] if named else text, journal.latest, zone)
    if named:
        readings = [
            at for at in readings if zone_name(at, zone) == named["name"].upper()
        ]
        if not readings:
            raise Refused(
                f"The incident's clocks were not on {named['name']} at "
                f"{named['time'][:40]}."
            )
    started = journal.state.started or journal.latest
    ended = journal.state.terminated or journal.latest
    within = sorted(at for at in readings if started <= at <= ended)
    if len(within) > 1:
        choices = " or ".join(f"'{period_time_words(at, zone)}'" for at in within)
        raise Refused(
            f"{text.strip()} came more than once in this incident. Write {choices}."
        )
    return within[0] if within else readings[0]
