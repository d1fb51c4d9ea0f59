"""Refuses a department that the board could not draw or use.

The program never saves such a file, but someone may have edited it by hand.
"""

import re
from collections.abc import Iterator
from datetime import date

from parboard.domain.department import Department
from parboard.domain.model.cards import Template
from parboard.domain.model.terms import LINE_PLACES, PlaceKind, Role
from parboard.domain.model.words import folded

# The year 3000. Windows has no dates past it.
_LAST_TIME = 32e9


def problems_of(department: Department) -> Iterator[str]:
    keys = set()
    for member in department.members:
        name = member.name[:60] or "A member with no name"
        if member.role not in tuple(Role):
            yield (
                f"{name} has the role '{member.role[:30]}', "
                f"which is not one of {', '.join(Role)}."
            )
        if not re.fullmatch("m[0-9]{1,15}", member.key) or member.key in keys:
            yield (
                f"{name} has the key '{member.key[:30]}', "
                "where each member needs their own, such as m12."
            )
        keys.add(member.key)
    if not all(unit.name.strip() for unit in department.units):
        yield "It has a unit with no name."
    if not 0 <= (department.riding_set_at or 0) < _LAST_TIME:
        yield "The riding list's time is no date."
    if not all(
        0 <= each.start <= each.end < _LAST_TIME for each in department.seatings
    ):
        yield "A member's hours on a unit are no dates."
    if department.rotation.pattern and not _is_a_date(department.rotation.first_day):
        yield "The shift rotation's first day is no date."
    for kind in department.kinds.values():
        yield from problems_of_a_kind(kind)


def _is_a_date(text: str) -> bool:
    try:
        return bool(date.fromisoformat(text))
    except ValueError:
        return False


def problems_of_a_kind(kind: Template) -> Iterator[str]:
    names = [card.name for card in kind.places]
    if not all(
        text.strip()
        for text in (
            kind.name,
            *names,
            *kind.benchmarks,
            *kind.checklist,
            *kind.positions,
        )
    ):
        yield "A kind of call, and each thing in it, needs a name."
    if len(set(map(folded, names))) < len(names):
        yield f"{kind.name} has a place twice."
    if any(
        card.kind not in LINE_PLACES and card.kind != PlaceKind.BASE
        for card in kind.places
    ):
        yield f"{kind.name} has a place that is no Division, Group or Base."
    if not set(kind.lanes) <= set(names):
        yield f"{kind.name} draws a place large that it does not have."
