"""Abbreviations, written out before a line is read as speech.

They are listed in `resources/shorthand.toml`.
"""

import re
from functools import cache

from parboard import resources
from parboard.entry.lookup import Lookup


@cache
def _meanings() -> dict[str, str]:
    return {
        short.strip(): meaning
        for meaning, shorts in resources.table("shorthand").items()
        for short in shorts.split(",")
    }


@cache
def _any_of_them() -> re.Pattern[str]:
    # Before a number, `r`, `br` and `fa` start a unit's name, as in `R 1`.
    starts = sorted(_meanings(), key=len, reverse=True)
    shorts = (
        re.escape(each) + ("(?! [0-9])" if each in ("r", "br", "fa") else "")
        for each in starts
    )
    return re.compile(rf"(?<![\w'/-])(?<![0-9]\.)(?:{'|'.join(shorts)})(?![\w'/-])")


def written_out(line: str, look: Lookup) -> str:
    def meaning(found: re.Match[str]) -> str:
        short = found[0]
        is_a_name = short.isalpha() and any(
            short == each.rider.last.lower() for each in look.state.people.values()
        )
        return (
            short
            if is_a_name or (not short.isalpha() and look.maybe_unit(short))
            else _meanings()[short]
        )

    return _any_of_them().sub(
        meaning, line.lower().replace("’", "'").replace("w/ ", "with ")
    )
