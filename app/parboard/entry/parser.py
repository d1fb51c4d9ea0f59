"""Reads one line of the entry language."""

import re
from typing import NamedTuple

from parboard.domain.model.change import LONGEST_TEXT, Command
from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.names import unit_kind
from parboard.domain.model.words import folded, tidy
from parboard.entry.lookup import Lookup
from parboard.entry.phrases import PHRASES

KEYWORDS = sorted(
    {word for phrase in PHRASES if (word := phrase.example.split()[0].rstrip(":")).islower() and word != "div"}
    | {"arrive", "missing", "address", "number"}
)
# What is heard on the radio starts with the unit.
_AS_SPOKEN = {
    "(?:is )?on scene( with [0-9]+)?": r"arrive \1\2",
    "has command": r"command \1",
    "(?:has )?par ([0-9]+)": r"par \1 \2",
}


class Parsed(NamedTuple):
    command: Command
    reason: str = ""


def parse(text: str, look: Lookup) -> Parsed:
    """The line must have had its time taken off. Raises Refused, with the reason and the nearest valid names."""
    if len(text) > LONGEST_TEXT:
        raise Refused(f"That line has {len(text):,} characters; the most is {LONGEST_TEXT:,}.")
    line = tidy(text)
    bare, *override = re.split(r" override ?: ?", line, maxsplit=1, flags=re.IGNORECASE)
    for spoken, written in _AS_SPOKEN.items():
        bare = re.sub(f"^(?!arrive )(\\S+(?: [0-9]+)?) {spoken}$", written, bare, flags=re.IGNORECASE)
    refusal = None
    for phrase in PHRASES:
        if (words := phrase.match(line if phrase.verbatim else bare)) is None:
            continue
        reason = "" if phrase.verbatim else "".join(override)
        if override and not reason and not phrase.verbatim:
            raise Refused("'override:' must be followed by the reason.")
        try:
            return Parsed(phrase.build(look, *words), reason)
        except Refused as error:
            refusal = refusal or error
    raise refusal or Refused(_not_understood(bare, look))


def _not_understood(line: str, look: Lookup) -> str:
    first = folded(line).partition(" ")[0]
    examples = [phrase.example for phrase in PHRASES if folded(phrase.example).partition(" ")[0] == first]
    if first in KEYWORDS and examples:
        return f"That is not a whole '{first}' line. For example: {' | '.join(examples[:5])}"
    if look.maybe_unit(line.partition(" ")[0]):
        name = line.partition(" ")[0]
        return f"Say what {name} does: '{name} to div 2', '{name} in' or '{name} out'."
    return f"'{line[:60]}' is not a line that the board knows.{nearest(first, [*KEYWORDS, *look.unit_names()])}"


def could_be_the_address(line: str, look: Lookup) -> bool:
    """For a line that is no phrase, on an incident with no address: whether it is more likely that than a slip."""
    first, _, rest = tidy(line).partition(" ")
    if "address" in look.state.facts or not rest or look.maybe_unit(first) or folded(first) in KEYWORDS:
        return False
    if any(phrase.match(tidy(line)) for phrase in PHRASES):
        return False
    is_a_unit = bool(unit_kind(first, look.state.settings)) and any(map(str.isdecimal, first + rest[:1]))
    return first[0].isdecimal() or not (look.state.units or is_a_unit)
