"""Members' records across incidents: one row for each person at each incident."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from parboard.domain.model.cards import Rider
from parboard.domain.model.errors import Refused
from parboard.domain.model.spelling import name_key
from parboard.domain.model.surnames import given_names_under_one_surname, is_short_for
from parboard.domain.model.words import listed
from parboard.records.listing import Listing, listing_of
from parboard.records.sealed_files import is_sealed, read_open_part
from parboard.reports.members.attendance import Attendance, attendances
from parboard.reports.members.naming import best_fits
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
    "id",
)


class Wanted(NamedTuple):
    """Whose history, and which days. An incident counts on the day that it started.

    The first and the last day are both included.
    """

    person: str = ""
    first_day: date | None = None
    last_day: date | None = None

    def covers(self, listing: Listing) -> bool:
        day = listing.started.date()
        return (self.first_day or day) <= day <= (self.last_day or day)


class Found(NamedTuple):
    """`skipped` has a sentence for each file that could not be read.

    `notes` are for the reader to weigh.
    """

    rows: list[Attendance]
    skipped: list[str]
    notes: list[str]
    # The file that each incident's rows came from.
    paths: Mapping[str, Path] = MappingProxyType({})


def _could_be_one(one: Rider, other: Rider) -> bool:
    if one.suffix and other.suffix and name_key(one.suffix) != name_key(other.suffix):
        return False
    return any(
        is_short_for(short, long) or short == long
        for short, long in given_names_under_one_surname(one, other)
    )


def _as_last_named(rows: list[Attendance]) -> dict[str, Rider]:
    return {row.rider.id: row.rider for row in rows if row.rider.id}


def _of_one_person(
    who: str, rows: list[Attendance]
) -> tuple[list[Attendance], list[str]]:
    """The rows of the member with that id or name, and notes for the reader.

    A tag with only part of the name may be someone else's, so it is noted and not
    counted.
    """
    latest = _as_last_named(rows)
    if who.strip() in latest:
        return [
            row
            for own in by_member(rows)
            if any(each.rider.id == who.strip() for each in own)
            for row in own
        ], []
    riders = {
        (row.rider, row.rider.id): row.rider for row in rows if row.rider.last
    }.values()
    fits = set(best_fits(who, set(riders)))
    numbers = {rider.id for rider in riders if rider in fits and rider.id}
    names = {
        name_key(now.name): now
        for rider in riders
        if rider in fits and (now := latest.get(rider.id, rider))
    }
    fullest = [
        rider for rider in names.values() if len(name_key(rider.first)) > 1
    ] or list(names.values())
    if not fullest:
        raise Refused(f"Nobody called '{who[:60]}' was at any of these incidents.")
    if len(fullest) > 1 or not all(
        _could_be_one(fullest[0], rider) for rider in names.values()
    ):
        choices = " or ".join(sorted(rider.name for rider in names.values()))
        raise Refused(f"'{who}' could be {choices}. Say which.")
    if len(numbers) > 1:
        raise Refused(
            f"'{who}' is the name of members {listed(sorted(numbers))}. "
            "Give the id in place of the name."
        )
    ever_called = {
        *names,
        *(name_key(rider.name) for rider in riders if rider.id in numbers),
    }

    def is_theirs(row: Attendance) -> bool:
        return (
            row.rider.id in numbers
            if row.rider.id
            else name_key(row.rider.name) in ever_called
        )

    doubtful = [
        f"{row.name} ({row.unit}, {row.day})"
        for row in rows
        if row.rider.last
        and not row.rider.id
        and not is_theirs(row)
        and _could_be_one(row.rider, fullest[0])
    ]
    notes = (
        [f"Not counted, but could be the same person: {listed(doubtful, 20)}."]
        if doubtful
        else []
    )
    return list(filter(is_theirs, rows)), notes


def by_member(rows: list[Attendance]) -> list[list[Attendance]]:
    """The rows grouped by member, in order of surname.

    Rows are matched by roster id, or by a name that only one id has had, or else by
    name. Unnamed tags are never matched, and nor are two namesakes at one incident.
    """
    ids: dict[tuple[str, str], set[str]] = defaultdict(set)
    for row in rows:
        if row.rider.id:
            ids[name_key(row.rider.name), row.agency].add(row.rider.id)
    found: dict[tuple[str, ...], list[Attendance]] = defaultdict(list)
    for row in rows:
        name = name_key(row.rider.name), row.agency
        numbers = {row.rider.id} if row.rider.id else ids.get(name, set())
        key: tuple[str, ...] = tuple(numbers) if len(numbers) == 1 else name
        if not row.rider.last or (
            not row.rider.id
            and found[key]
            and found[key][-1].incident_id == row.incident_id
        ):
            key += (row.incident_id, row.tag)
        found[key].append(row)

    def place(own: list[Attendance]) -> tuple[bool, str, str]:
        return (
            not own[-1].rider.last,
            name_key(own[-1].rider.last),
            name_key(own[-1].rider.name),
        )

    return sorted(filter(None, found.values()), key=place)


def _listing_and_rows(
    path: Path, wanted: Wanted, now: float
) -> tuple[Listing, list[Attendance]]:
    if is_sealed(path):
        part = read_open_part(path)
        return part.listing, part.attendances
    record = read(path)
    listing = listing_of(record)
    is_wanted = listing.counts and wanted.covers(listing)
    return listing, attendances(Source(record, now)) if is_wanted else []


def gather(
    paths: Iterable[Path],
    wanted: Wanted,
    now: float,
    progress: Callable[[float], None] = lambda _: None,
) -> Found:
    """The attendance at the real calls among these files.

    Of two copies of an incident, the fuller one is used.
    """
    if wanted.first_day and wanted.last_day and wanted.last_day < wanted.first_day:
        raise Refused("The period ends before it starts.")
    paths = list(paths)
    skipped = []
    incidents: dict[str, tuple[tuple[bool, int, bool], Path, list[Attendance]]] = {}
    for done, path in enumerate(paths):
        progress(done / len(paths))
        try:
            listing, found = _listing_and_rows(path, wanted, now)
        except Refused as error:
            skipped.append(f"{error} It was skipped.")
            continue
        fullness = not listing.lacks_medical_data, listing.entries, not is_sealed(path)
        if listing.id not in incidents or fullness > incidents[listing.id][0]:
            incidents[listing.id] = (
                fullness,
                path,
                found if listing.counts and wanted.covers(listing) else [],
            )
    rows = sorted(
        (row for *_, found in incidents.values() for row in found),
        key=lambda row: row.started,
    )
    sources = {key: path for key, (_, path, _) in incidents.items()}
    if not wanted.person:
        return Found(rows, skipped, [], sources)
    try:
        rows, notes = _of_one_person(wanted.person, rows)
    except Refused as error:
        raise Refused(" ".join([*skipped, str(error)])) from error
    return Found(rows, skipped, notes, sources)


def history_csv(found: Found) -> bytes:
    rows = (
        (
            row.day.isoformat(),
            row.incident,
            row.number,
            row.address,
            row.name,
            row.unit,
            row.agency,
            hours(row.on_scene),
            f"{row.inside / 60:.1f}",
            f"{row.on_air / 60:.1f}",
            row.cylinders,
            row.places,
            row.tasks,
            row.decon,
            row.reported,
            f"{row.presumed / 60:.1f}",
            row.rider.id,
        )
        for row in found.rows
    )
    return csv_bytes(_HEADS, rows)


class Total(NamedTuple):
    name: str
    id: str
    agency: str
    calls: int
    on_scene: float
    inside: float
    presumed: float
    on_air: float
    cylinders: int


def total_of(own: list[Attendance]) -> Total:
    return Total(
        name=own[-1].rider.name or own[-1].name,
        id=next((row.rider.id for row in own if row.rider.id), ""),
        agency=own[-1].agency,
        calls=len({row.incident_id for row in own}),
        on_scene=sum(row.on_scene for row in own),
        inside=sum(row.inside for row in own),
        presumed=sum(row.presumed for row in own),
        on_air=sum(row.on_air for row in own),
        cylinders=sum(row.cylinders for row in own),
    )


def totals(found: Found) -> list[Total]:
    """Each member's totals. Unnamed tags are left out, as nobody can be
    paid for them.
    """
    return [total_of(own) for own in by_member(found.rows) if own[-1].rider.last]


def totals_csv(found: Found) -> bytes:
    heads = (
        "name",
        "id",
        "agency",
        "calls",
        "hours",
        "minutes_inside",
        "minutes_on_air",
        "cylinders",
    )
    rows = (
        (
            *each[:4],
            hours(each.on_scene),
            f"{each.inside / 60:.1f}",
            f"{each.on_air / 60:.1f}",
            each.cylinders,
        )
        for each in totals(found)
    )
    return csv_bytes(heads, rows)
