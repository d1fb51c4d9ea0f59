"""The sheet of hours: each tour, with totals for each person, rig and agency."""

from collections.abc import Iterator
from itertools import groupby

from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.words import joined
from parboard.reports.blocks import Marked
from parboard.reports.flow import Flow
from parboard.reports.members.tours import Tour, TourKind, hours, tours
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.wording import incident_words

_COLUMNS = (("Unit", 1.4), ("From", 1.9), ("To", 1.9), ("Hours", 0.9), ("In all", 0.9))
_HEADS = {TourKind.APPARATUS: "Apparatus", TourKind.PERSON: "Personnel"}


def _rows(source: Source, found: list[Tour]) -> Iterator[list[str]]:
    for _, group in groupby(found, lambda tour: tour.key):
        own = list(group)
        for tour in own:
            total = hours(sum(each.seconds for each in own)) if tour is own[-1] else ""
            end = source.date_time(tour.end) or "still on scene"
            yield [
                tour.name,
                tour.unit,
                source.date_time(tour.start),
                end,
                hours(tour.seconds),
                total,
            ]
    total = hours(sum(tour.seconds for tour in found))
    yield [Marked(text) for text in ("Total", "", "", "", "", total)]


def _left_out(flow: Flow, source: Source) -> None:
    state = source.state
    if unknown := names_of(
        state, (person for person in source.people if person.stand_in)
    ):
        flow.paragraph(
            f"Crews that were never entered have no personnel hours here: {unknown}.",
            bold=True,
        )
    never_here = [
        state.people[each]
        for each in source.history.people.never_here
        if not source.named([each])
    ]
    if names := names_of(
        state, (person for person in never_here if not person.stand_in)
    ):
        flow.paragraph(
            f"Left out, as their tags were removed as never having been here: {names}."
        )


def pages(source: Source, person: Person | None = None) -> list[Page]:
    flow = Flow("Hours")
    found = tours(source, person)
    flow.running.append(flow.lines(incident_words(source), 10, bold=True))
    still = f"Those still on scene are counted to {source.date_time(source.end)}."
    flow.paragraph(
        joined(
            "A tour runs from arrival on scene to release or relief. "
            "Travel is not counted.",
            still if any(tour.end is None for tour in found) else "",
            by=" ",
        )
    )
    if person is None:
        _left_out(flow, source)
    for agency, group in groupby(found, lambda tour: tour.agency):
        own = list(group)
        flow.heading(agency or "This department")
        for kind, head in _HEADS.items():
            if of_the_kind := [tour for tour in own if tour.kind == kind]:
                flow.table(((head, 2.6), *_COLUMNS), _rows(source, of_the_kind))
    if not found:
        flow.paragraph("Nobody was on scene.")
    flow.signature("Approved by")
    return flow.pages()
