"""Lengths of time on the screen, where `16:00` would read as four in the afternoon."""

import re

_WITH_COLONS = re.compile(r"\b(?:([0-9]+):)?([0-9]+):([0-9]{2})\b")


def length(seconds: float) -> str:
    """`12m 40s`, or `1h 05m`."""
    minutes, seconds = divmod(max(0, int(seconds)), 60)
    return f"{minutes // 60}h {minutes % 60:02}m" if minutes >= 60 else f"{minutes}m {seconds:02}s"


def whole_minutes(seconds: float) -> str:
    return length(seconds) if seconds >= 3600 else f"{max(0, int(seconds // 60))} min"


def with_lengths_spelled(text: str) -> str:
    """For the rules' own sentences, whose only figures with colons are lengths."""
    return _WITH_COLONS.sub(lambda found: length(int(found[1] or 0) * 3600 + int(found[2]) * 60 + int(found[3])), text)
