"""Words, and the tone that they are said in."""

from typing import NamedTuple


class Label(NamedTuple):
    text: str = ""
    tone: str = ""
    # For where the text does not fit.
    short: str = ""
