"""Members' records across incidents, on paper: a table for each member, with totals."""

from collections.abc import Iterator

from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import PersonId
from parboard.domain.model.words import counted, joined
from parboard.domain.rehab.injuries import injuries_of
from parboard.records.history import Found, Total, Wanted, by_member, total_of, totals
from parboard.records.sealed_files import is_sealed, opened
from parboard.reports.blocks import Marked
from parboard.reports.flow import Flow
from parboard.reports.medical import transport_sheet
from parboard.reports.members.attendance import Attendance
from parboard.reports.members.exposure import NOTE
from parboard.reports.members.records import partly_presumed
from parboard.reports.members.tours import hours
from parboard.reports.paper import Page, render
from parboard.reports.source import Source
from parboard.store.reading import read

_TITLE = "Members' history"
_COLUMNS = (
    ("Date", 1.15),
    ("Incident", 3),
    ("Unit", 0.9),
    ("Hours", 0.75),
    ("Time inside", 1.25),
    ("On air", 1.25),
    ("Cylinders", 0.95),
    ("Places and tasks", 3.55),
    ("Decon, and reports", 2.2),
)


_TOTALS = (
    ("Member", 3),
    ("Id", 1),
    ("Agency", 2),
    ("Calls", 1),
    ("Hours", 1),
    ("Time inside", 2),
    ("Cylinders", 1),
)


def _rows(own: list[Attendance]) -> Iterator[list[str]]:
    for row in own:
        yield [
            f"{row.day:%m/%d/%Y}",
            joined(row.address or row.incident, row.number),
            row.unit,
            *_amounts(row),
            joined(row.places, row.tasks, by="; "),
            joined(row.decon, row.reported, by="; "),
        ]
    if len(own) > 1:
        total = total_of(own)
        calls = counted(total.calls, "incident")
        yield [Marked(text) for text in ("Total", calls, "", *_amounts(total), "", "")]


def _amounts(of: Attendance | Total) -> tuple[str, str, str, str]:
    inside, on_air = (
        partly_presumed(seconds, of.presumed) for seconds in (of.inside, of.on_air)
    )
    return hours(of.on_scene), inside, on_air, str(of.cylinders)


def _medical_sheets(found: Found, key: str, now: float) -> tuple[list[Page], list[str]]:
    """One member's medical pages, and a sentence for each incident that is sealed."""
    pages: list[Page] = []
    lacking: list[str] = []
    for row in found.rows:
        path = found.paths[row.incident_id]
        if is_sealed(path) and not key:
            lacking.append(
                f"The incident of {row.day:%m/%d/%Y} is sealed, "
                "so any medical sheet of it needs the key."
            )
            continue
        source = Source(
            opened(path, key).record if is_sealed(path) else read(path), now
        )
        person = source.state.people[PersonId(row.tag)]
        if person.readings or person.care or injuries_of(source.state, person):
            pages += transport_sheet.pages(source, person)
    return pages, lacking


def history_pdf(found: Found, wanted: Wanted, only_totals: bool = False) -> bytes:
    return render(_pages(found, wanted, only_totals), _TITLE, _TITLE)


def extract_pdf(found: Found, wanted: Wanted, key: str, now: float) -> bytes:
    """One member's history with their medical pages, to be handed to that member."""
    if not wanted.person:
        raise Refused("Medical sheets are for one member. Choose the member.")
    sheets, lacking = _medical_sheets(found, key, now)
    pages = _pages(found._replace(notes=lacking), wanted, only_totals=False)
    return render(
        [*pages, *sheets], _TITLE, f"{_TITLE}, with confidential medical sheets"
    )


def _pages(found: Found, wanted: Wanted, only_totals: bool) -> list[Page]:
    flow = Flow(_TITLE, landscape=True)
    first = f"from {wanted.first_day:%m/%d/%Y}" if wanted.first_day else ""
    last = f"to {wanted.last_day:%m/%d/%Y}" if wanted.last_day else ""
    period = joined("Real incidents", first, last, by=" ")
    flow.paragraph(
        f"{period}. Practice fires, drills and false starts are left out. {NOTE}"
    )
    for sentence in (*found.skipped, *found.notes):
        flow.paragraph(sentence, bold=True)
    if len(everyone := totals(found)) > (0 if only_totals else 1):
        flow.heading("Totals", bookmark=True)
        flow.table(_TOTALS, map(_total_row, everyone))
    for own in () if only_totals else by_member(found.rows):
        flow.heading(joined(own[-1].name, own[-1].agency), bookmark=True)
        flow.table(_COLUMNS, _rows(own))
    if not found.rows:
        flow.paragraph("There was no incident.")
    return flow.pages()


def _total_row(total: Total) -> list[str]:
    on_scene, inside, _, cylinders = _amounts(total)
    return [
        total.name,
        total.id,
        total.agency,
        str(total.calls),
        on_scene,
        inside,
        cylinders,
    ]
