"""ICS 204, Assignment List: one for each Division or Group."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import groupby
from math import inf
from operator import itemgetter

from parboard.domain.history.people import Stay
from parboard.domain.history.spans import Span
from parboard.domain.model.meanings import Position
from parboard.domain.model.person import Person
from parboard.domain.model.state import Place, Unit
from parboard.domain.model.terms import ListKind, PlaceKind
from parboard.domain.model.words import joined, listed
from parboard.reports.forms.kit import Form, labelled, paged, ruled
from parboard.reports.forms.staffing import (
    director,
    places_worked,
    position,
    supervisor,
)
from parboard.reports.paper import Page
from parboard.reports.source import Source

_EDGES = (36, 140, 242, 278, 443, 576)
_HEADS = (
    "Resource Identifier",
    "Leader",
    "# of Persons",
    "Contact (e.g., phone, pager, radio frequency, etc.)",
    "Reporting Location, Special Equipment and Supplies, Remarks, Notes, Information",
)


def _crews(
    source: Source, place: Place, unit: Unit
) -> list[list[tuple[Person, Span[Stay]]]]:
    """Those of the unit who worked there, for each unbroken stay of each tour."""
    here = [
        (person, span)
        for person, span in source.rides[unit.id]
        if span.value.place == place.name
    ]
    starts = [tour.start for tour in source.history.rigs.tours[unit.id]]
    stays: list[list[tuple[Person, Span[Stay]]]] = []
    tour, until = -1, -inf
    for person, span in sorted(here, key=lambda ride: ride[1].start):
        if span.start > until or bisect_right(starts, span.start) != tour:
            stays.append([])
            tour = bisect_right(starts, span.start)
            until = span.end
        stays[-1].append((person, span))
        until = max(until, span.end)
    return stays


def _changes_of_count(source: Source, rides: list[tuple[Person, Span[Stay]]]) -> str:
    """Such as `3, then 2 from 19:04`. It is empty where the count never changed."""
    last = max(span.end for _, span in rides)
    moments = sorted(
        {edge for _, span in rides for edge in (span.start, span.end) if edge < last}
    )
    counts = [
        next(run)
        for _, run in groupby(
            ((at, _count_at(rides, at)) for at in moments), itemgetter(1)
        )
    ]
    later = [f"{count} from {source.stamp(at)}" for at, count in counts[1:]]
    return f"{counts[0][1]} at first, then {listed(later, 4)}" if later else ""


def _resources(source: Source, place: Place, unit: Unit) -> Iterator[list[str]]:
    for rides in _crews(source, place, unit):
        first = rides[0][1].start
        order = [
            person.id
            for person in source.named(
                source.history.rigs.crews[unit.id].at(first) or ()
            )
        ]
        crew = source.named(person.id for person, _ in rides)
        crew.sort(
            key=lambda person: (
                order.index(person.id) if person.id in order else len(order)
            )
        )
        # Some may have come as others left, so the count is the most that were there at
        # once.
        most = max(_count_at(rides, span.start) for _, span in rides)
        last = max(span.end for _, span in rides)
        until = f"to {source.stamp(last)}" if last != inf else ""
        came_too = any(span.value.place == place.name for span in source.stations(unit))
        presumed = (
            "(partly presumed)" if any(span.value.presumed for _, span in rides) else ""
        )
        remarks = joined(
            f"From {source.stamp(first)}",
            until,
            "" if came_too else "(detached)",
            presumed,
            by=" ",
        )
        remarks = joined(remarks, _changes_of_count(source, rides), by="; ")
        yield [
            joined(unit.name, unit.team),
            source.leader(crew),
            str(most or ""),
            "",
            remarks,
        ]


def _count_at(rides: list[tuple[Person, Span[Stay]]], at: float) -> int:
    here = (
        person
        for person, span in rides
        if span.start == at or span.start < at < span.end
    )
    return len({person.id for person in here if not person.stand_in})


def _tasks(source: Source, place: Place, units: list[Unit]) -> str:
    lines = []
    for unit in units:
        spans = sorted(
            (span for _, span in source.rides[unit.id]), key=lambda span: span.start
        )
        if given := [
            span.value.task
            for span in spans
            if span.value.place == place.name and span.value.task
        ]:
            lines.append(f"{unit.name}: {listed(dict.fromkeys(given))}")
    return joined(labelled(Objective=place.objective), *lines, by="\n")


def _personnel(form: Form, place: Place) -> None:
    source, page = form.source, form.page
    form.block((36, 57, 193, 105), "1. Incident Name:", source.name)
    form.period(193, 443, 57, 105, under=True)
    form.block((443, 57, 576, 189), "3.")
    division, group = (
        (place.name, "") if place.kind == PlaceKind.DIVISION else ("", place.name)
    )
    boxes = (
        ("Branch:", place.branch),
        ("Division:", division),
        ("Group:", group),
        ("Staging Area:", ""),
    )
    for index, (label, value) in enumerate(boxes):
        page.text(448, 83 + 28 * index, label, bold=True)
        form.fill((452, 86 + 28 * index, 573, 101 + 28 * index), value, label, 12)
    form.block((36, 105, 443, 189), "4. Operations Personnel:")
    for x, head in ((167, "Name"), (352, "Contact Number(s)")):
        page.rule(x, page.text(x, 117, head), 119)
    personnel = (
        ("Operations Section Chief:", position(source, Position.OPERATIONS)),
        ("Branch Director:", director(source, place.branch)),
        ("Division/Group Supervisor:", supervisor(source, place)),
    )
    for index, (label, name) in enumerate(personnel):
        y = 138 + 21 * index
        page.text(163, y, label, align=1)
        page.rule(167, 437, y + 2, 0.7)
        form.fill((169, y - 8, 435, y + 2), name, label)


def _communications(form: Form, place: Place) -> None:
    page = form.page
    needed = "(radio and/or phone contact numbers needed for this assignment):"
    form.block((36, 599, 576, 692), "8. Communications", explanation=needed)
    page.rule(41, page.text(41, 626, "Name/Function"), 628)
    page.rule(
        229,
        page.text(
            229,
            626,
            "Primary Contact: indicate cell, pager, "
            "or radio (frequency/system/channel)",
        ),
        628,
    )
    for y in (642, 656, 670, 684):
        page.rule(41, 221, y + 2, 0.7)
        page.rule(229, 571, y + 2, 0.7)
        page.text(131, y, "/")
    if place.channel:
        form.fill((42, 634, 129, 644), place.name, "8. Communications")
        form.fill((231, 634, 570, 644), place.channel, "8. Communications")


def pages(source: Source) -> list[Page]:
    form = Form(source, "204", "ASSIGNMENT LIST")
    state = source.state
    hazards = listed(state.lists.get(ListKind.HAZARD, ()))
    for place, units in places_worked(source) or [(Place("", "", hazard=False), [])]:
        resources = (row for unit in units for row in _resources(source, place, unit))
        for sheet in paged(ruled(resources, _EDGES, 16), 10):
            page = form.new_page(joined("ICS 204", place.name) if place.name else "")
            _personnel(form, place)
            page.box(36, 189, 576, 396)
            page.text(41, 201, "5. Resources Assigned:", bold=True)
            form.heads(_EDGES[:3], 205, 235, _HEADS[:2], align=0)
            form.heads(_EDGES[2:], 189, 235, _HEADS[2:], align=0, size=9, upward=[0])
            form.grid(_EDGES, 235, 16.1, 10, sheet)
            form.block(
                (36, 396, 576, 527),
                "6. Work Assignments:",
                _tasks(source, place, units),
            )
            special = labelled(
                Hazards=hazards, Safety=state.facts.get("safety message", "")
            )
            warning = "Hazard zone." if place.hazard else ""
            form.block(
                (36, 527, 576, 599),
                "7. Special Instructions:",
                joined(warning, special, by="\n"),
            )
            _communications(form, place)
            form.footer(692, 9, iap=True)
    return form.finish()
