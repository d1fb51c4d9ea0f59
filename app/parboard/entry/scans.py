"""A scanned code becomes a command, or the person or unit that is on scene already.

Its words are never parsed.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from parboard.domain.accountability.check_in import CheckIn, as_guest, holder_of
from parboard.domain.accountability.matching import same_name
from parboard.domain.department import Apparatus, BringOn, Department, Member, bring_on
from parboard.domain.model.cards import Rider, UnitCard
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import NO_UNIT, UnitId
from parboard.domain.model.names import find_unit, unit_key
from parboard.domain.model.person import Person
from parboard.domain.model.state import State, Unit
from parboard.domain.model.words import folded
from parboard.entry.scan_code import PassportCode, TagCode, fitted

_NO_AGENCY = "Mutual aid"
_GATHERING_SECONDS = 120
_LONGEST_UNIT = 40
# A folded passport has room for little more than this and the unit.
_AGENCY_LETTERS = 3


class Scans:
    """Remembers each agency's latest passport or team, so that the tags that follow it
    join it.
    """

    def __init__(self) -> None:
        self._latest: dict[str, tuple[UnitId, float]] = {}

    def meaning(
        self,
        code: TagCode | PassportCode,
        state: State,
        department: Department,
        now: float,
    ) -> Command | None:
        """The command that checks in the code's owner; None if they are on scene."""
        found = whose(code, state, department)
        if isinstance(code, PassportCode):
            return None if found and found.place else _arrival(code, state, department)
        if found and found.place:
            return None
        rider, agency = _rider_and_agency(code, state, department)
        unit, scanned_at = self._latest.get(folded(agency), (NO_UNIT, now))
        gathering = unit if now - scanned_at <= _GATHERING_SECONDS else NO_UNIT
        return CheckIn(rider, agency, _riding_on(rider, state, department), gathering)

    def remember(self, unit: Unit, department: Department, now: float) -> None:
        """Notes the unit that its agency's next scanned tags will join.

        A rig that came with its riding list is complete, so no tag joins it.
        """
        apparatus = department.unit(unit.name)
        if apparatus and department.crew(apparatus.name):
            self._latest.pop(folded(unit.agency), None)
        else:
            self._latest[folded(unit.agency)] = (unit.id, now)

    def forget(self) -> None:
        self._latest.clear()


def whose(
    code: TagCode | PassportCode, state: State, department: Department
) -> Person | Unit | None:
    if isinstance(code, TagCode):
        return holder_of(state, *_rider_and_agency(code, state, department))
    if apparatus := _known_apparatus(code, state, department):
        return _listed_unit(apparatus, state)
    return _guest_unit(code, state)


def _same_agency(one: str, other: str) -> bool:
    return folded(fitted(one)) == folded(fitted(other))


def _is_the_host(agency: str, state: State, department: Department) -> bool:
    """A handed-over incident stays its first department's, whoever's laptop this is."""
    return _same_agency(
        agency, state.settings.department_name or department.settings.department_name
    )


def _members_called(rider: Rider, department: Department) -> list[Member]:
    by_name = replace(rider, member="")
    return [member for member in department.members if same_name(by_name, member.rider)]


def _rider_and_agency(
    code: TagCode, state: State, department: Department
) -> tuple[Rider, str]:
    """The rider as this incident would have them, and their agency if it
    is not the host.
    """
    namesakes = _members_called(code.rider, department)
    # A key alone proves nothing: importing a roster afresh hands the keys out again.
    exact = [member for member in namesakes if member.key == code.rider.member]
    if not code.agency and exact:
        return exact[0].rider, ""
    if not code.agency or not _is_the_host(code.agency, state, department):
        agency = code.agency or _NO_AGENCY
        return as_guest(code.rider, agency), agency
    members = (
        (exact or namesakes)
        if _same_agency(code.agency, department.settings.department_name)
        else []
    )
    if len(members) > 1:
        raise Refused(
            f"The roster has more than one {code.rider.name}, "
            "and this tag is out of date. Use + Unit."
        )
    return (members[0].rider if members else replace(code.rider, member="")), ""


def _riding_on(rider: Rider, state: State, department: Department) -> UnitId:
    units = (
        find_unit(state, name)
        for name, crew in department.riding.items()
        if rider.member in crew
    )
    return next((unit.id for unit in units if unit), NO_UNIT)


def _known_apparatus(
    code: PassportCode, state: State, department: Department
) -> Apparatus | None:
    """The host's own unit, or a neighbour's that is listed in the
    department's set-up.
    """
    listed = department.unit(code.name)
    if listed and listed.agency and _same_agency(listed.agency, code.agency):
        return listed
    if not _is_the_host(code.agency, state, department):
        return None
    if (
        listed
        and not listed.agency
        and _same_agency(code.agency, department.settings.department_name)
    ):
        return listed
    return Apparatus(code.name, kind=code.kind) if code.agency else None


def _listed_unit(apparatus: Apparatus, state: State) -> Unit | None:
    known = (
        find_unit(state, spelling)
        for spelling in (apparatus.name, *apparatus.spellings)
    )
    unit = next(filter(None, known), None)
    if unit and unit.agency and not _same_agency(unit.agency, apparatus.agency):
        raise Refused(
            f"The {unit.name} on the board is from {unit.agency}. "
            "Rename it, then scan this passport again."
        )
    return unit


def _guest_names(code: PassportCode) -> Iterator[str]:
    """Names to try for a neighbor's unit, such as `PRF E1` and then `PRF E1 (2)`.

    The agency's initials keep its E1 from taking the name of the host's E1.
    """
    words = folded(code.agency or _NO_AGENCY).split()
    initials = "".join(word[0] for word in words) if len(words) > 1 else "".join(words)
    name = f"{initials[:_AGENCY_LETTERS].upper()} {code.name[:_LONGEST_UNIT]}"
    # These would make the name read as a list or a move when it is typed later.
    name = re.sub(" to ", "-to-", re.sub("[,:#]", "", name), flags=re.I)
    yield name
    for number in count(2):
        yield f"{name} ({number})"


def _guest_unit(code: PassportCode, state: State) -> Unit | None:
    """The neighbor's unit that the code stands for, if it is on the incident.

    It may have been typed in without the agency's initials, or renamed since it came.
    """
    name = next(_guest_names(code))
    keys = {unit_key(each, state.settings) for each in (name, code.name)}
    for unit in state.units.values():
        card = state.catalog.get(unit.id)
        first = card if isinstance(card, UnitCard) else unit
        for each in (first, unit):
            bare = re.sub(r" \(\d+\)$", "", each.name)
            if unit_key(bare, state.settings) in keys and _same_agency(
                each.agency, code.agency or _NO_AGENCY
            ):
                return state.unit(unit.id)
    return None


def _arrival(code: PassportCode, state: State, department: Department) -> Command:
    if apparatus := _known_apparatus(code, state, department):
        if apparatus in department.units:
            return bring_on(department, apparatus.name, arrived=True)
        return BringOn(apparatus, arrived=True)
    unit = _guest_unit(code, state)
    name = (
        unit.name
        if unit
        else next(each for each in _guest_names(code) if not find_unit(state, each))
    )
    return BringOn(
        Apparatus(name, kind=code.kind, agency=code.agency or _NO_AGENCY), arrived=True
    )
