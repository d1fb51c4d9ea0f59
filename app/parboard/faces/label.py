"""Words, and the tone that they are said in."""

from typing import NamedTuple


class Label(NamedTuple):
    text: str = ""
    tone: str = ""
