"""Refuses a department that the board could not draw or use. No release has saved such a one; a hand may have."""

import re
from collections.abc import Iterator

from parboard.domain.department import Department
from parboard.domain.model.terms import Role

# The year 3000. Windows has no dates past it.
_LAST_TIME = 32e9


def problems_of(department: Department) -> Iterator[str]:
    keys = set()
    for member in department.members:
        name = member.name[:60] or "A member with no name"
        if member.role not in tuple(Role):
            yield f"{name} has the role '{member.role[:30]}', which is not one of {', '.join(Role)}."
        if not re.fullmatch("m[0-9]{1,15}", member.key) or member.key in keys:
            yield f"{name} has the key '{member.key[:30]}', where each member needs their own, such as m12."
        keys.add(member.key)
    if not all(unit.name.strip() for unit in department.units):
        yield "It has a unit with no name."
    if not 0 <= (department.riding_set_at or 0) < _LAST_TIME:
        yield "The riding list's time is no date."
