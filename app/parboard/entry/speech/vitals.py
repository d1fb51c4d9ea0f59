"""Vital signs as they are spoken: `150 over 90, pulse 96, sat 97`."""

import re

from parboard.domain.model.words import joined

_CALLED = {
    "hr": "hr|pulse|p|heart rate|rate|pr",
    "spo2": "spo2|sp02|sao2|sats?|satting|o2 sats?|o2|02|pulse ox|ox|oxygen",
    "co": "spco|co",
    "rr": "rr|resps?|respirations|breathing",
    "temp": "temp|temperature|t",
}
_PRESSURE = r"(?:(?:bp|b and p|blood pressure) ?)?([0-9]{2,3}) (?:over|of) ([0-9]{2,3})"
_VALUE = r" ?(?:of |at )?([0-9]{1,3})(?: point ([0-9]))?\b"
_BETWEEN = r"(?:and|percent|on room air|room air|on ra|ra|bpm)\b"


def spoken_signs(text: str) -> str:
    """The signs as the `vitals` phrase takes them; empty if any word is left over."""
    signs: list[str] = []
    while text := text.strip():
        if found := re.match(_PRESSURE, text):
            signs.append(f"bp {found[1]}/{found[2]}")
        elif not (found := re.match(_BETWEEN, text)):
            readings = (
                (sign, re.match(f"(?:{names}){_VALUE}", text))
                for sign, names in _CALLED.items()
            )
            sign, found = next((pair for pair in readings if pair[1]), ("", None))
            if found is None:
                return ""
            signs.append(joined(f"{sign} {found[1]}", found[2] or "", by="."))
        text = text[found.end() :]
    return " ".join(signs)
