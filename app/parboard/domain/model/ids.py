"""The ids of people and units.

They are plain strings at run time and in files; mypy keeps the two apart.
"""

from typing import TYPE_CHECKING, NewType, final

if TYPE_CHECKING:
    # mypy does not narrow between two NewTypes of str: it takes the `else` after
    # `is_person` for dead code.
    @final
    class PersonId(str): ...

    @final
    class UnitId(str): ...

    # A person or a unit, which `names.is_person` tells apart.
    Subject = PersonId | UnitId
else:
    PersonId = NewType("PersonId", str)
    UnitId = NewType("UnitId", str)
    # msgspec cannot decode a union of two kinds of string.
    Subject = str

NOBODY = PersonId("")
NO_UNIT = UnitId("")

PERSON_PREFIX = "p"
UNIT_PREFIX = "u"
VICTIM_PREFIX = "v"
STAND_IN_MARK = "?"


def stand_in_id(unit_id: UnitId) -> PersonId:
    return PersonId(f"{unit_id}{STAND_IN_MARK}")


def stands_in_for(person_id: PersonId) -> UnitId:
    return UnitId(person_id.rstrip(STAND_IN_MARK))
