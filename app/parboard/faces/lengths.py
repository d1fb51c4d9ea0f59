"""Lengths of time on the screen, where `16:00` would read as four in the afternoon."""

import re
from collections.abc import Callable

_WITH_COLONS = re.compile(r"\b(?:([0-9]+):)?([0-9]+):([0-9]{2})\b")


def length(seconds: float) -> str:
    """`12m 40s`, or `1h 05m`."""
    minutes, seconds = divmod(max(0, int(seconds)), 60)
    return (
        f"{minutes // 60}h {minutes % 60:02}m"
        if minutes >= 60
        else f"{minutes}m {seconds:02}s"
    )


def whole_minutes(seconds: float) -> str:
    return length(seconds) if seconds >= 3600 else f"{max(0, int(seconds // 60))} min"


def lasting(seconds: float) -> str:
    """For paper, which has the room: `15 min`, `1 min 30 s` or `1 h 5 min`."""
    minutes, rest = divmod(max(0, int(seconds)), 60)
    hours, minutes = divmod(minutes, 60)
    parts = ((hours, "h"), (minutes, "min"), (0 if hours else rest, "s"))
    return " ".join(f"{amount} {unit}" for amount, unit in parts if amount) or "0 min"


def with_lengths_spelled(text: str, spell: Callable[[float], str] = length) -> str:
    """For the rules' own sentences, whose only figures with colons are lengths."""
    return _WITH_COLONS.sub(
        lambda found: spell(
            int(found[1] or 0) * 3600 + int(found[2]) * 60 + int(found[3])
        ),
        text,
    )
