"""Four digits, which may be a time, a pressure, a unit or a house number."""

import re

from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import STREET_TYPES
from parboard.domain.model.names import find_unit
from parboard.entry.lookup import Lookup
from parboard.entry.times import may_end_in_a_time, split_time

_CLOCK = r"(?P<hour>[01][0-9]|2[0-3]):?(?P<minute>[0-5][0-9])"
_AT_THE_START = re.compile(
    rf"(?:at |@ ?)?{_CLOCK}(?: ?(?:hrs|hours|h))?[ ,:-]+(?P<rest>\S.*)", re.IGNORECASE
)
_AT_THE_END = re.compile(
    r"(?P<rest>.*?\S),?(?P<at> at | as of | ?@ ?| )"
    rf"{_CLOCK}(?P<hours> ?(?:hrs|hours))?\.?",
    re.IGNORECASE,
)
_SAYS_PRESSURE = re.compile(
    r"\b(?:psi|lbs?|pounds|pressure|gauge|left|lowest|bar)\b|"
    r"(?<!on )(?<!off )(?<!low )\bair\b",
    re.IGNORECASE,
)
# A unit can be dispatched this long before anyone opens the board.
_BEFORE_THE_START = 30 * 60


def _moment(found: re.Match[str], look: Lookup) -> float | None:
    """The digits as a time in this incident, or None if they cannot be one."""
    state, digits = look.state, found["hour"] + found["minute"]
    if (
        state.started is None
        or find_unit(state, digits)
        or look.department.unit(digits)
    ):
        return None
    latest = state.terminated or look.now
    at, _ = split_time(f"{found['hour']}:{found['minute']}", latest, look.zone)
    return at if at and state.started - _BEFORE_THE_START <= at <= latest else None


def _tells_of_something(rest: str, look: Lookup) -> bool:
    """Whether the rest of the line is an event that could have a time.

    A bare name is not, as in `Park at 1400`, and nor is talk of air pressure.
    """
    if _SAYS_PRESSURE.search(rest):
        return False
    name = re.sub(r" (?:is|are|has|reports|down to|lowest)$", "", rest, flags=re.I)
    try:
        look.subject(name)
    except Refused:
        return True
    return False


def _is_a_bare_time(found: re.Match[str]) -> bool:
    """Whether bare digits at the end are a time, as in `E1 out 1403`.

    A gauge is read in fifties, so 1403 is no pressure. It must follow something that
    happened: `Number 1403` and `E1 to Engine 1403` have no time.
    """
    follows_an_event = re.search(
        r"\b(?:out|in|scene|clear|control|done|[0-9]+)$", found["rest"], re.IGNORECASE
    )
    return (
        int(found["minute"]) % 50 != 0
        and bool(follows_an_event)
        and ":" not in found["rest"]
    )


def split_clock(words: str, look: Lookup) -> tuple[float | None, str]:
    """The time in `1403 E1 out` or `E1 out at 1403`, and the rest."""
    start = _AT_THE_START.fullmatch(words)
    end = _AT_THE_END.fullmatch(words)
    if start and re.match(
        rf"(?:[\w.]+ ){{1,3}}(?:{STREET_TYPES})\b", start["rest"], re.IGNORECASE
    ):
        start = None
    if end and not (
        may_end_in_a_time(end["rest"])
        and (end["at"].strip() or end["hours"] or _is_a_bare_time(end))
    ):
        end = None
    for found in filter(None, (start, end)):
        if (at := _moment(found, look)) is not None and _tells_of_something(
            found["rest"], look
        ):
            # The present minute counts as now. Its start would put this entry before
            # those made seconds ago.
            return None if look.now - at < 60 else at, found["rest"]
    return None, words


def ends_in_a_time_or_a_pressure(words: str, look: Lookup) -> tuple[str, str] | None:
    """For `E1 out 1400`: the time as `14:00`, and the rest."""
    found = _AT_THE_END.fullmatch(words)
    if (
        found
        and _moment(found, look) is not None
        and _tells_of_something(found["rest"], look)
    ):
        is_a_gauge_reading = int(found["minute"]) % 50 == 0
        return (
            (f"{found['hour']}:{found['minute']}", found["rest"])
            if is_a_gauge_reading
            else None
        )
    return None
