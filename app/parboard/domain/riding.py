"""Who rides at a given time.

A staffing file's own hours come first; then a list that was set for that shift; then
the default of the shift that the rotation has on; and last the list as it was left.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, datetime, time, tzinfo

from parboard.domain.department import (
    Crews,
    Department,
    Member,
    Seating,
    last_shift_change,
    riding_list_is_stale,
    seated,
    with_riding,
)
from parboard.domain.log.afterwards import ending
from parboard.domain.log.journal import Journal
from parboard.domain.model.state import State
from parboard.domain.model.terms import OFFICERS

# A list is often loaded a little before its shift begins.
LOADED_EARLY = 2 * 3600
_SEATINGS_KEPT = 31 * 24 * 3600


def crews_from(department: Department, seatings: Iterable[tuple[str, str]]) -> Crews:
    """From pairs of unit and member, with each crew's officers first."""
    officers = {member.key for member in department.members if member.role in OFFICERS}
    crews: dict[str, dict[str, None]] = defaultdict(dict)
    for unit, member in seatings:
        crews[unit][member] = None
    return {
        unit: tuple(sorted(crew, key=lambda key: key not in officers))
        for unit, crew in crews.items()
    }


def _timed(department: Department, at: float) -> list[Seating]:
    return [each for each in department.seatings if each.start <= at < each.end]


def is_timed(department: Department, at: float) -> bool:
    return bool(_timed(department, at))


def shift_on(department: Department, at: float, zone: tzinfo) -> str:
    """By the rotation, or nothing if there is none."""
    pattern, first_day = department.rotation.pattern, department.rotation.first_day
    if not pattern:
        return ""
    began = datetime.fromtimestamp(
        last_shift_change(department.settings, at, zone), zone
    )
    changes = {
        time.fromisoformat(text.zfill(5)) for text in department.settings.shift_changes
    }
    earlier_that_day = sum(change <= began.time() for change in changes) - 1
    days = (began.date() - date.fromisoformat(first_day)).days
    turn = days * len(changes) + max(0, earlier_that_day)
    return pattern[turn % len(pattern)]


def riding_at(department: Department, at: float, zone: tzinfo) -> Department:
    """The department with `riding` set to who rides at that time.

    It is only for reading: make changes to the original department.
    """
    if timed := _timed(department, at):
        return replace(
            department,
            riding=crews_from(department, ((each.unit, each.member) for each in timed)),
        )
    if not (shift := shift_on(department, at, zone)):
        return department
    set_at, settings = department.riding_set_at, department.settings
    shift_began = last_shift_change(settings, at, zone)
    if set_at is not None and last_shift_change(settings, set_at, zone) == shift_began:
        return department
    return replace(department, riding=department.shift_defaults.get(shift, {}))


def with_seatings(
    department: Department, seatings: list[Seating], now: float
) -> Department:
    """Adds a staffing file's hours, in place of any already known for that period.

    A list for another day leaves today's alone.
    """
    start = min(each.start for each in seatings)
    end = max(each.end for each in seatings)
    before = [
        replace(each, end=min(each.end, start))
        for each in department.seatings
        if each.start < start
    ]
    after = [
        replace(each, start=max(each.start, end))
        for each in department.seatings
        if each.end > end
    ]
    if start <= now < end:
        department = with_riding(department, {}, now)
    kept = (each for each in before if each.end > start - _SEATINGS_KEPT)
    return replace(department, seatings=(*kept, *seatings, *after))


def reseated(
    department: Department, now: float, zone: tzinfo, *moves: tuple[str, str, str]
) -> Department:
    """Each move is a member, the unit that they join and the one that they leave;
    either unit may be empty.

    It lasts for this shift only.
    """
    if not (timed := _timed(department, now)):
        today = riding_at(department, now, zone)
        for key, unit, leaving in moves:
            today = seated(today, key, unit, now, leaving)
        is_presumed = bool(department.rotation.pattern) and riding_list_is_stale(
            department, now, zone
        )
        return replace(
            with_riding(department, today.riding, now), riding_is_presumed=is_presumed
        )
    gone = {(leaving, key) for key, _, leaving in moves}
    ended = [each for each in timed if (each.unit, each.member) in gone]
    # Someone who takes over a seat has its hours.
    until = max(each.end for each in ended or timed)
    kept = [
        replace(each, end=now) if each in ended else each
        for each in department.seatings
    ]
    return replace(
        department,
        seatings=(
            *kept,
            *(Seating(unit, key, now, until) for key, unit, _ in moves if unit),
        ),
    )


def with_rides_counted(department: Department, state: State) -> Department:
    rides = dict(department.rides)
    for person in state.people.values():
        unit = (
            department.unit(state.home_of(person).name)
            if person.rider.member and person.trail
            else None
        )
        if unit:
            counts = rides.get(unit.name, {})
            rides[unit.name] = counts | {
                person.rider.member: counts.get(person.rider.member, 0) + 1
            }
    return replace(department, rides=rides)


def usual_riders(department: Department, name: str) -> list[Member]:
    """Those who have ridden it, the most often first."""
    unit = department.unit(name)
    counts = department.rides.get(unit.name, {}) if unit else {}
    return sorted(
        (each for each in department.members if each.key in counts),
        key=lambda each: -counts[each.key],
    )


def _riding_lists(department: Department) -> Iterator[tuple[float, Crews]]:
    """Each list that is kept, with when it was set, the newest first."""
    set_at, riding = department.riding_set_at, department.riding
    for change in reversed(department.riding_changes):
        if set_at is not None and not change.is_a_removal:
            yield set_at, riding
        set_at, riding = change.set_at, riding | change.crews
    if set_at is not None:
        yield set_at, riding


def as_it_rode(
    department: Department, at: float, ended: float, zone: tzinfo
) -> Department:
    """CMD-12: with the riding list of the shift that was on at that time, or with none.

    `ended` is when the end of the incident was entered. No list that was loaded after
    that is used.
    """
    everyone = replace(
        department, members=(*department.members, *department.former_members)
    )
    if is_timed(department, at):
        return riding_at(everyone, at, zone)
    shift_began = last_shift_change(department.settings, at, zone)
    found: Crews = {}
    for set_at, riding in _riding_lists(department):
        if set_at < shift_began - LOADED_EARLY:
            break
        if (
            set_at <= ended
            and last_shift_change(department.settings, set_at, zone) <= at
        ):
            found = riding
            if set_at <= at:
                break
    riding = {unit: crew for unit, crew in found.items() if crew}
    return replace(everyone, riding=riding)


def for_the_incident(
    department: Department, journal: Journal, zone: tzinfo, at: float
) -> Department:
    """A terminated incident is never given today's riders."""
    ended = ending(journal)
    if ended is None:
        return riding_at(department, at, zone)
    when = journal.time_of(ended)
    return as_it_rode(
        department,
        at if at < when else journal.state.started or when,
        ended.entered,
        zone,
    )
