"""What a staffing file says of who rides: a timed list, each shift's default, or the
list for now.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import tzinfo

from parboard.domain.accountability.crews import LARGEST_CREW
from parboard.domain.department import Crews, Department, Seating, with_riding
from parboard.domain.model.words import clock_time, folded, listed
from parboard.domain.riding import crews_from, with_seatings
from parboard.roster.hours import Hours
from parboard.roster.result import Listed, Roster

# A row that names a unit, and its member's key.
Rides = tuple[Listed, str]


def usual_staffing(rows: list[Listed]) -> int:
    """Of one unit's rows: the most that ride it together."""
    starts = {row.hours.start for row in rows[:LARGEST_CREW] if row.hours}
    together = [
        sum(row.hours is None or row.hours.covers(at) for row in rows) for at in starts
    ]
    most = max(together or Counter(row.shift for row in rows).values())
    return most if most <= LARGEST_CREW else 0


def _shifts_in_turn(riders: list[Rides]) -> list[str]:
    """The shifts that take turns on a unit.

    Day staff have rigs of their own, so they are not among these, and ride with all.
    """
    by_unit: dict[str, set[str]] = defaultdict(set)
    for row, _ in riders:
        if row.shift:
            by_unit[row.unit].add(row.shift)
    return sorted(
        {shift for shifts in by_unit.values() if len(shifts) > 1 for shift in shifts}
    )


def _crews(department: Department, riders: list[Rides]) -> Crews:
    crews = crews_from(department, ((row.unit, key) for row, key in riders))
    return {unit: crew for unit, crew in crews.items() if len(crew) <= LARGEST_CREW}


def _with_defaults(
    department: Department, riders: list[Rides], shifts: list[str]
) -> Department:
    settings = department.settings
    own = {folded(shift): shift for shift in settings.shifts}
    if not all(folded(shift) in own for shift in shifts):
        settings = replace(settings, shifts=tuple(shifts))
        own = {folded(shift): shift for shift in shifts}
    defaults = {
        own[folded(shift)]: _crews(
            department,
            [each for each in riders if each[0].shift not in set(shifts) - {shift}],
        )
        for shift in shifts
    }
    return replace(
        department,
        settings=settings,
        shift_defaults=department.shift_defaults | defaults,
    )


def _hours_covered(rows: Iterable[Listed]) -> Hours | None:
    timed = [row.hours for row in rows if row.hours]
    return (
        Hours(min(each.start for each in timed), max(each.end for each in timed))
        if timed
        else None
    )


def _in_words(span: Hours, zone: tzinfo) -> str:
    return " to ".join(clock_time(at, zone, "%m/%d/%Y %H:%M") for at in span)


def outcome(roster: Roster) -> str:
    """What importing will do, for the preview.

    Nothing if the file becomes the riding list.
    """
    if span := _hours_covered(roster.people):
        return (
            "This file has hours. It gives the riding list from "
            f"{_in_words(span, roster.zone)}."
        )
    shifts = _shifts_in_turn([(row, "") for row in roster.people if row.unit])
    return (
        f"This file becomes the default crews of shifts {listed(shifts)}."
        if shifts
        else ""
    )


def with_riders(
    department: Department, riders: list[Rides], now: float, zone: tzinfo
) -> tuple[Department, str]:
    """The department afterwards, and a sentence on what changed."""
    if span := _hours_covered(row for row, _ in riders):
        seatings = [Seating(row.unit, key, *(row.hours or span)) for row, key in riders]
        sentence = (
            "It gives the riding list from "
            f"{_in_words(span, zone)}{'' if span.covers(now) else ', NOT FOR NOW'}."
        )
        return with_seatings(department, seatings, now), sentence
    if shifts := _shifts_in_turn(riders):
        sentence = (
            f"Shifts {listed(shifts)} have default crews. "
            "Load today's, or set the rotation."
        )
        return _with_defaults(department, riders, shifts), sentence
    if riding := _crews(department, riders):
        sentence = f"The riding list now has {listed(riding, 8)}."
        return with_riding(department, riding, now), sentence
    return department, ""
