"""Members' records across incidents, on paper: a table for each member, with totals."""

from collections import defaultdict
from collections.abc import Iterator

from parboard.domain.model.spelling import name_key
from parboard.domain.model.words import counted, joined
from parboard.reports.blocks import Marked
from parboard.reports.flow import Flow
from parboard.reports.members.across import Attendance, Found, Wanted
from parboard.reports.members.exposure import NOTE
from parboard.reports.members.records import partly_presumed
from parboard.reports.members.tours import hours
from parboard.reports.paper import render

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


def _rows(own: list[Attendance]) -> Iterator[list[str]]:
    for row in own:
        member = row.member
        yield [
            f"{row.day:%m/%d/%Y}",
            joined(row.address or row.incident, row.number),
            member.unit,
            hours(member.on_scene),
            member.inside_words,
            member.on_air_words,
            str(member.cylinders),
            joined(member.places, member.tasks, by="; "),
            joined(member.decon, row.reported, by="; "),
        ]
    if len(own) > 1:
        all_of = [row.member for row in own]
        presumed = sum(each.presumed for each in all_of)
        totals = (
            hours(sum(each.on_scene for each in all_of)),
            partly_presumed(sum(each.inside for each in all_of), presumed),
            partly_presumed(sum(each.on_air for each in all_of), presumed),
            str(sum(each.cylinders for each in all_of)),
        )
        yield [Marked(text) for text in ("Total", counted(len(own), "incident"), "", *totals, "", "")]


def _by_member(rows: list[Attendance]) -> list[list[Attendance]]:
    """An unnamed tag is someone else at each incident, and two namesakes at one incident are two people."""
    found: dict[tuple[object, ...], list[Attendance]] = defaultdict(list)
    for row in rows:
        rider = row.member.person.rider
        key: tuple[object, ...] = (not rider.last, name_key(rider.last), name_key(rider.name), row.member.agency)
        if not rider.last or any(each.incident_id == row.incident_id for each in found.get(key, ())):
            key += (row.started, row.incident_id, row.member.person.id)
        found[key].append(row)
    return [found[key] for key in sorted(found)]


def history_pdf(found: Found, wanted: Wanted) -> bytes:
    flow = Flow(_TITLE, landscape=True)
    first = f"from {wanted.first_day:%m/%d/%Y}" if wanted.first_day else ""
    last = f"to {wanted.last_day:%m/%d/%Y}" if wanted.last_day else ""
    flow.paragraph(joined("Real incidents", first, last, by=" ") + f". Practice fires are left out. {NOTE}")
    for sentence in (*found.skipped, *found.notes):
        flow.paragraph(sentence, bold=True)
    for own in _by_member(found.rows):
        flow.heading(joined(own[-1].member.name, own[-1].member.agency), bookmark=True)
        flow.table(_COLUMNS, _rows(own))
    if not found.rows:
        flow.paragraph("There was no incident.")
    return render(flow.pages(), _TITLE, _TITLE)
