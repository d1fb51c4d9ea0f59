"""Time zones by name. A stored name must mean the same on every laptop."""

import io
import os
import re
import struct
import time
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from parboard.domain.model.errors import Refused

_FIXED = re.compile(r"UTC([+-])([01]\d):([0-5]\d)", re.IGNORECASE)
_NO_SUCH_ZONE = (ZoneInfoNotFoundError, ValueError, OSError)


@cache
def _proper_names() -> dict[str, str]:
    # Read by the package's loader, since importlib.resources is slow to import.
    from pkgutil import get_data

    return {
        name.lower(): name
        for name in (get_data("tzdata", "zones") or b"").decode().split()
    }


def _proper_name(name: str) -> str:
    """Windows and macOS find a zone's file under spellings that Linux does not, and
    Linux has aliases of its own.
    """
    parts = [part.rstrip(". ") for part in re.split(r"[/\\]", name.lower())]
    key = "/".join(parts).removeprefix("posix/").removeprefix("right/")
    return _proper_names().get(key, name)


@cache
def _fixed_zone(name: str, sign: str, hours: str, minutes: str) -> ZoneInfo:
    """A zone file (RFC 8536, version 1) with one offset and no changes."""
    seconds = int(f"{sign}1") * (int(hours) * 3600 + int(minutes) * 60)
    letters = f"{sign}{hours}{minutes}\0".encode()
    counts = struct.pack(">6l", 0, 0, 0, 0, 1, len(letters))
    offset = struct.pack(">lBB", seconds, 0, 0)
    data = b"TZif".ljust(20, b"\0") + counts + offset + letters
    return ZoneInfo.from_file(io.BytesIO(data), name)


def zone_named(name: str) -> ZoneInfo:
    if fixed := _FIXED.fullmatch(name):
        return _fixed_zone(name.upper(), *fixed.groups())
    with suppress(*_NO_SUCH_ZONE):
        return ZoneInfo(name)
    try:
        return ZoneInfo(_proper_name(name))
    except _NO_SUCH_ZONE:
        raise ZoneInfoNotFoundError(name) from None


def checked_zone(name: str) -> str:
    """The zone's proper name, which is the one to store. An unknown zone is refused."""
    if name == "localtime":
        return local_zone()
    try:
        return zone_named(_proper_name(name)).key
    except ZoneInfoNotFoundError:
        raise Refused(
            f"There is no time zone '{name}'. Use a name such as America/New_York."
        ) from None


def local_zone() -> str:
    """The name of this laptop's zone.

    If it has none, its present offset stands in, so that times match its clock.
    """
    from tzlocal import get_localzone_name

    offset = time.localtime().tm_gmtoff
    with suppress(Refused, LookupError, ValueError, OSError):
        name = get_localzone_name()
        # A TZ such as EST5EDT has no name, and tzlocal then gives the system's zone,
        # which the clock does not follow.
        if name and name != "localtime":
            name = checked_zone(name)
            from_tz = os.environ.get("TZ", name).strip(":")
            if os.name == "nt" or from_tz in ("", name):
                return name
            if datetime.now(zone_named(name)).utcoffset() == timedelta(seconds=offset):
                return name
    hours, minutes = divmod(abs(offset) // 60, 60)
    return f"UTC{'-' if offset < 0 else '+'}{hours:02}:{minutes:02}"


def unnamed_zone_warning(name: str) -> str:
    """A warning if `local_zone` had to give an offset in place of a name."""
    if not _FIXED.fullmatch(name):
        return ""
    return (
        "This laptop's time zone is not one that PAR Board knows. "
        f"Times are in {name}, with no daylight saving."
    )
