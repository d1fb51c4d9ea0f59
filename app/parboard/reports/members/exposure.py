"""Each member's time inside, places, tasks, cylinders and decon, as kept for a later
claim. It has no vitals.
"""

from collections import defaultdict

from parboard.domain.model.person import Person
from parboard.domain.model.words import joined, listed
from parboard.faces.lengths import lasting
from parboard.reports.flow import Flow
from parboard.reports.members.records import (
    Member,
    assignments,
    exposures,
    members,
    product_met,
)
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.wording import incident_words, span_words

_SECTION_COLUMNS = (
    ("Name", 2.3),
    ("Unit", 0.8),
    ("Assignments", 4.9),
    ("Hazard zone", 1.15),
    ("Cylinders", 0.95),
)
_SHEET_COLUMNS = (
    ("Name", 1.7),
    ("Unit and agency", 1.5),
    ("Places and tasks", 5.5),
    ("On scene", 1.05),
    ("Time inside", 1.2),
    ("On air", 1.2),
    ("Cylinders", 0.95),
    ("Decon", 1.4),
    ("Reported", 1.35),
)
NOTE = (
    "Times are from the accountability board's log: "
    "a member is inside from the move into the hazard zone until the "
    "move out. Time on air is the board's clock, not a gauge. "
    "Presumed time is when a missing member's tag had been moved out with nothing to "
    "confirm it (PAR-5). "
    "Decon that is only allowed is not known to have been done."
)


def section(flow: Flow, source: Source) -> None:
    """In the report, those whose records read alike share a row."""
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for member in members(source):
        route = "; ".join(
            f"{source.time(span.start)} {span.value}" for span in assignments(member)
        )
        route = joined(route, product_met(source, member.person), by=". ")
        alike[member.unit, route, member.inside_words, str(member.cylinders)].append(
            member.name
        )
    flow.section(
        "Exposure record",
        _SECTION_COLUMNS,
        ((listed(names), *cells) for cells, names in alike.items()),
    )


def _row(source: Source, member: Member) -> list[str]:
    return [
        joined(member.name, member.person.rider.rank),
        joined(member.unit, member.agency, by="\n"),
        "\n".join(
            f"{span_words(source, span.start, span.end)} {span.value}"
            for span in assignments(member)
        ),
        lasting(member.on_scene),
        member.inside_words,
        member.on_air_words,
        str(member.cylinders),
        member.decon or "none logged",
        exposures(source, member.person),
    ]


def pages(source: Source, person: Person | None = None) -> list[Page]:
    flow = Flow("Members' exposure", landscape=True)
    flow.running.append(flow.lines(incident_words(source), 10, bold=True))
    flow.paragraph(NOTE)
    flow.table(
        _SHEET_COLUMNS,
        (_row(source, each) for each in members(source, person)),
        "Nobody was on scene.",
    )
    flow.signature("Prepared by")
    return flow.pages()
