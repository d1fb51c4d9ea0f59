"""A phrase: the shape of a line, and how its words become a command."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from parboard.domain.model.change import Command, Together


@cache
def compiled(shape: str) -> re.Pattern[str]:
    return re.compile(shape, re.IGNORECASE)


class Phrase(NamedTuple):
    """`build` takes a Lookup and then each group of `shape`; a group that did not match
    is empty.
    """

    example: str
    meaning: str
    shape: str
    build: Callable[..., Command]
    # Free text is kept whole, even where it has the word "override:" in it.
    verbatim: bool = False

    def match(self, line: str) -> tuple[str, ...] | None:
        found = compiled(self.shape).fullmatch(line)
        return tuple(group.strip() for group in found.groups("")) if found else None


NUMBER = "([0-9]{1,5})"
# A name is bounded, so that no line of any length makes a shape backtrack for long.
NAME = "([^:]{1,130}?)"
NAMES = "([^:]{1,2000}?)"
THEN = " ?: ?(.+)"


def each(commands: Iterable[Command]) -> Command:
    several = tuple(commands)
    return several[0] if len(several) == 1 else Together(several)
