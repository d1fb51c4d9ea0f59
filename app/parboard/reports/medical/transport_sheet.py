"""One member's medical page, which goes with them if they are taken to hospital."""

from collections.abc import Iterator
from functools import partial
from math import inf

from parboard.domain.model.errors import Refused
from parboard.domain.model.person import Person
from parboard.domain.model.terms import CareKind
from parboard.domain.model.vitals import SIGNS
from parboard.domain.model.words import counted, joined
from parboard.domain.rehab.injuries import injuries_of
from parboard.faces.lengths import lasting
from parboard.reports.flow import PAIRS, SMALLER_SIZES, Flow, on_one_page
from parboard.reports.medical.rehab_log import (
    CONFIDENTIAL,
    columns,
    limits_note,
    sheet_rows,
    visit_caption,
)
from parboard.reports.members.records import Member, assignments, by_tour, members
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.wording import incident_words, span_words

_LATEST_ASSIGNMENTS = 12
_FEWER_LINES = (30, 20, 10)


def _maydays(source: Source, person: Person) -> Iterator[str]:
    for mayday in source.state.maydays.values():
        for episode in source.history.maydays.episodes[mayday.id]:
            if person.id in episode.found:
                found = source.stamp(episode.found[person.id])
                yield f"called {source.stamp(episode.opened)}, " + (
                    f"found {found}" if found else "not found"
                )


def _care(source: Source, person: Person, *kinds: CareKind) -> str:
    def words(kind: CareKind, text: str) -> str:
        return f"{text} gone" if kind == CareKind.SYMPTOM_GONE else text

    return "; ".join(
        f"{source.stamp(each.at)} {words(each.kind, each.text)}"
        for each in person.care
        if each.kind in kinds
    )


def _air(member: Member) -> str:
    return f"{member.on_air_words}, {counted(member.cylinders, 'cylinder')}"


def _earlier_tour(source: Source, tour: Member) -> str:
    when = span_words(source, tour.stays[0].start, tour.stays[-1].end)
    return f"{when}: in the hazard zone {tour.inside_words}; on air {_air(tour)}"


def _facts(source: Source, member: Member) -> dict[str, str]:
    person = member.person
    injuries = (
        joined(
            f"{source.stamp(each.at)} {each.kind}",
            each.place,
            each.condition,
            each.outcome,
        )
        for each in injuries_of(source.state, person)
    )
    visits = (
        visit_caption(source, person, visit, number)[1]
        for number, visit in enumerate(person.visits, 1)
    )
    route = assignments(member)[-_LATEST_ASSIGNMENTS:]
    *earlier, latest = by_tour(source, member)
    return {
        "Incident": incident_words(source),
        "Transport": _care(source, person, CareKind.TRANSPORT),
        "Symptoms": _care(source, person, CareKind.SYMPTOM, CareKind.SYMPTOM_GONE)
        or "None entered",
        "Injury or exposure": "\n".join(injuries),
        "Mayday": "\n".join(_maydays(source, person)),
        "This tour": span_words(source, latest.stays[0].start, latest.stays[-1].end)
        if earlier
        else "",
        "Time on air": _air(latest),
        "Time in the hazard zone": latest.inside_words,
        "Time on scene": lasting(latest.on_scene),
        "Earlier tours": "\n".join(_earlier_tour(source, tour) for tour in earlier),
        "Latest assignments": "; ".join(
            f"{source.stamp(span.start)} {span.value}" for span in route
        ),
        "Rehab": "\n".join(visits),
    }


def _was_transported(person: Person) -> bool:
    return any(care.kind == CareKind.TRANSPORT for care in person.care)


def _sheet(source: Source, member: Member, size: float, most_lines: float) -> Flow:
    title = (
        "Transport sheet"
        if _was_transported(member.person)
        else "Member's medical sheet"
    )
    flow = Flow(title, banner=CONFIDENTIAL, bookmark=False, size=size)
    flow.heading(
        joined(member.name, member.person.rider.rank, member.unit, member.agency),
        bookmark=True,
    )
    flow.table(PAIRS, (row for row in _facts(source, member).items() if row[1]))
    rows = sheet_rows(source, member.person, -inf, inf)
    if (left_out := int(len(rows) - min(len(rows), most_lines))) > 1:
        rows[1 : 1 + left_out] = [
            ["", *[""] * len(SIGNS), f"{left_out} more lines are in the rehab log"]
        ]
    flow.heading("Vitals and care")
    flow.table(columns(source), rows, "No vitals were entered.")
    flow.paragraph(limits_note(source), min(size, 8))
    flow.signature("Medic")
    return flow


def _page(source: Source, member: Member) -> list[Page]:
    attempts = [(size, inf) for size in (10, *SMALLER_SIZES)]
    attempts += [(SMALLER_SIZES[-1], most) for most in _FEWER_LINES]
    return on_one_page(
        partial(_sheet, source, member, size, most) for size, most in attempts
    )


def pages(source: Source, person: Person | None = None) -> list[Page]:
    """With no `person`, a sheet for each member who was transported."""
    found = members(source, person)
    if person is None:
        found = [each for each in found if _was_transported(each.person)]
    if not found:
        raise Refused(
            "That member was not on scene."
            if person
            else "Nobody was transported. Name the member."
        )
    return [page for member in found for page in _page(source, member)]
