"""Each tour of each person and rig, for pay and for mutual-aid reimbursement."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from parboard.domain.history import people
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.terms import Origin, Term
from parboard.reports.source import Source


class TourKind(Term):
    APPARATUS = "apparatus"
    PERSON = "person"


class Tour(NamedTuple):
    """`end` is None for one who is still on scene. `key` tells namesakes apart."""

    kind: TourKind
    key: str
    name: str
    unit: str
    agency: str
    start: float
    end: float | None
    seconds: float


def hours(seconds: float) -> str:
    return f"{seconds / 3600:.2f}"


def _times(
    source: Source, start: float, end: float
) -> tuple[float, float | None, float]:
    seconds = source.seconds_of(start, end)
    return (
        start if source.covers(start) else source.start,
        None if end == inf else end,
        seconds,
    )


def _of_rigs(source: Source) -> Iterator[Tour]:
    for unit in source.companies:
        for tour in source.tours(unit) if unit.origin == Origin.COMPANY else ():
            times = _times(source, tour.start, tour.end)
            yield Tour(
                TourKind.APPARATUS,
                unit.id,
                unit.name,
                unit.name,
                source.agency(unit),
                *times,
            )


def _of_person(source: Source, person: Person) -> Iterator[Tour]:
    for span in people.tours(source.stays(person)):
        unit = source.company(span.value.unit)
        agency = source.agency(source.company(person.home))
        times = _times(source, span.start, span.end)
        yield Tour(
            TourKind.PERSON,
            person.id,
            full_name(source.state, person),
            unit.name,
            agency,
            *times,
        )


def tours(source: Source, only: Person | None = None) -> list[Tour]:
    """Agency by agency, the department's own first.

    A crew that was never entered has only its rig's tours.
    """
    found = [] if only else list(_of_rigs(source))
    for person in [only] if only else source.people:
        found += () if person.stand_in else _of_person(source, person)
    return sorted(
        found,
        key=lambda tour: (tour.agency != source.settings.department_name, tour.agency),
    )
