"""Members' records across incidents: one row for each person at each incident."""

from collections.abc import Callable, Iterable
from datetime import date, datetime
from pathlib import Path
from typing import NamedTuple

from parboard.domain.model.cards import Rider
from parboard.domain.model.errors import Refused
from parboard.domain.model.spelling import name_key
from parboard.domain.model.surnames import given_names_under_one_surname, is_short_for
from parboard.domain.model.words import listed
from parboard.reports.members.naming import best_fits
from parboard.reports.members.records import Member, exposures, members
from parboard.reports.members.tours import hours
from parboard.reports.source import Source
from parboard.reports.spreadsheet import csv_bytes
from parboard.store.reading import read

_HEADS = (
    "date",
    "incident",
    "number",
    "address",
    "name",
    "unit",
    "agency",
    "hours",
    "minutes_inside",
    "minutes_on_air",
    "cylinders",
    "places",
    "tasks",
    "decon",
    "reported",
    "minutes_presumed",
)


class Wanted(NamedTuple):
    """The days are those on which an incident started, and both are included."""

    person: str = ""
    first_day: date | None = None
    last_day: date | None = None


class Attendance(NamedTuple):
    incident_id: str
    started: float
    day: date
    incident: str
    number: str
    address: str
    member: Member
    reported: str


class Found(NamedTuple):
    """`skipped` has a sentence for each file that could not be read. `notes` are for the reader to weigh."""

    rows: list[Attendance]
    skipped: list[str]
    notes: list[str]


def _attendances(source: Source, wanted: Wanted) -> list[Attendance]:
    day = datetime.fromtimestamp(source.start, source.zone).date()
    if not (wanted.first_day or day) <= day <= (wanted.last_day or day):
        return []
    incident = source.record.header.id, source.start, day, source.name, source.number, source.facts.get("address", "")
    named = (each for each in members(source) if not each.person.stand_in)
    return [Attendance(*incident, each, exposures(source, each.person)) for each in named]


def _could_be_one(one: Rider, other: Rider) -> bool:
    if one.suffix and other.suffix and name_key(one.suffix) != name_key(other.suffix):
        return False
    return any(is_short_for(short, long) or short == long for short, long in given_names_under_one_surname(one, other))


def _of_one_person(who: str, rows: list[Attendance]) -> tuple[list[Attendance], list[str]]:
    """A tag with less of the name may be someone else's, so it is named and not counted."""
    riders = {row.member.person.rider for row in rows if row.member.person.rider.last}
    names = {name_key(rider.name): rider for rider in best_fits(who, riders)}
    fullest = [rider for key, rider in names.items() if len(name_key(rider.first)) > 1] or list(names.values())
    if not fullest:
        raise Refused(f"Nobody called '{who[:60]}' was at any of these incidents.")
    if len(fullest) > 1 or not all(_could_be_one(fullest[0], rider) for rider in names.values()):
        raise Refused(f"'{who}' could be {' or '.join(sorted(rider.name for rider in names.values()))}. Say which.")
    own = [row for row in rows if name_key(row.member.person.rider.name) in names]
    doubtful = [
        f"{row.member.name} ({row.member.unit}, {row.day})"
        for row in rows
        if (rider := row.member.person.rider).last
        and name_key(rider.name) not in names
        and _could_be_one(rider, fullest[0])
    ]
    return own, [f"Not counted, but could be the same person: {listed(doubtful, 20)}."] if doubtful else []


def gather(
    paths: Iterable[Path], wanted: Wanted, now: float, progress: Callable[[float], None] = lambda _: None
) -> Found:
    """Practice fires are left out. Of two copies of an incident, the one with more entries counts."""
    if wanted.first_day and wanted.last_day and wanted.last_day < wanted.first_day:
        raise Refused("The period ends before it starts.")
    paths, skipped = list(paths), []
    incidents: dict[str, tuple[int, list[Attendance]]] = {}
    for done, path in enumerate(paths):
        progress(done / len(paths))
        try:
            record = read(path)
        except Refused as error:
            skipped.append(f"{error} It was skipped.")
            continue
        entries, known = len(record.journal.entries), incidents.get(record.header.id, (0, []))
        if not record.header.practice and entries > known[0]:
            incidents[record.header.id] = entries, _attendances(Source(record, now), wanted)
    rows = sorted((row for _, found in incidents.values() for row in found), key=lambda row: row.started)
    if not wanted.person:
        return Found(rows, skipped, [])
    try:
        rows, notes = _of_one_person(wanted.person, rows)
    except Refused as error:
        raise Refused(" ".join([*skipped, str(error)])) from error
    return Found(rows, skipped, notes)


def history_csv(found: Found) -> bytes:
    rows = (
        (
            row.day.isoformat(),
            row.incident,
            row.number,
            row.address,
            member.name,
            member.unit,
            member.agency,
            hours(member.on_scene),
            f"{member.inside / 60:.1f}",
            f"{member.on_air / 60:.1f}",
            member.cylinders,
            member.places,
            member.tasks,
            member.decon,
            row.reported,
            f"{member.presumed / 60:.1f}",
        )
        for row in found.rows
        if (member := row.member)
    )
    return csv_bytes(_HEADS, rows)
