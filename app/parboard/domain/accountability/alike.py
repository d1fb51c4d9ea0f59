"""Whether a unit that nobody has named yet may be one that is on its way, as a dispatch
system spells it.
"""

import re

from parboard.domain.model.names import unit_key
from parboard.domain.model.state import DISPATCHED, State, Unit

_AERIALS = {"ladder", "truck", "tower"}


def _is_short_for(short: str, long: str) -> bool:
    return short[0] == long[0] and bool(
        re.search(".*".join(map(re.escape, short)), long)
    )


def _letters_and_number(state: State, name: str) -> tuple[str, str]:
    letters, _, number = unit_key(name, state.settings).partition(".")
    return letters, number


def dispatched_as(state: State, name: str) -> Unit | None:
    letters, number = _letters_and_number(state, name)
    if not number or not letters.isalpha():
        return None
    for unit in state.passports():
        its_letters, its_number = _letters_and_number(state, unit.name)
        if unit.status != DISPATCHED or its_number != number or its_letters == letters:
            continue
        if {letters, its_letters} <= _AERIALS or _is_short_for(
            *sorted((letters, its_letters), key=len)
        ):
            return unit
    return None
