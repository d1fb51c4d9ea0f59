"""The time for shower and decon that each crew was allowed (REHAB-7)."""

from collections import defaultdict
from math import inf

from parboard.domain.history import people
from parboard.domain.history.rigs import Tour
from parboard.domain.history.spans import Span, runs
from parboard.domain.model.person import Person
from parboard.domain.model.state import Unit
from parboard.domain.model.terms import WORKING_UNITS
from parboard.domain.model.words import listed
from parboard.reports.source import Source


def _minutes(source: Source, unit: Unit, tour: Tour, left: float = inf) -> int | None:
    """The minutes allowed for that tour, if any.

    A member who `left` the crew before Command set its time gets the usual time.
    """
    if unit.origin not in WORKING_UNITS:
        return None
    if tour.decon and left >= min(tour.decon.at, tour.end):
        return tour.decon.minutes
    return source.settings.decon_minutes if source.state.working else None


def by_crew(source: Source) -> str:
    crews: dict[int, list[str]] = defaultdict(list)
    for unit in source.companies:
        allowed = {
            tour.start: _minutes(source, unit, tour) for tour in source.tours(unit)
        }
        are_alike = len(set(allowed.values())) == 1
        for start, minutes in allowed.items():
            name = (
                unit.name
                if are_alike
                else f"{unit.name} (crew from {source.stamp(start)})"
            )
            if minutes is not None and name not in crews[minutes]:
                crews[minutes].append(name)
    return "; ".join(
        f"{minutes} min: {listed(names, 20)}"
        for minutes, names in sorted(crews.items())
    )


def _with_last_company(
    source: Source, person: Person, stay: Span[people.Stay]
) -> int | None:
    stays = (
        span
        for span in source.whole_stays(person)
        if stay.start <= span.start <= stay.end
    )
    joined = runs(stays, lambda each: source.company(each.unit).id)[-1]
    unit = source.state.units[joined.value]
    tours = [
        tour for tour in source.history.rigs.tours[unit.id] if tour.start <= stay.end
    ]
    # Someone who was still inside at a relief outlasts their crew's tour, and is no
    # part of the next.
    own = [
        tour
        for tour in tours
        if tour.end > joined.start and person in source.named(tour.crew)
    ]
    own = own or [tour for tour in tours if tour.start <= joined.start]
    return _minutes(source, unit, own[-1], stay.end) if own else None


def allowed_to(source: Source, person: Person) -> list[int]:
    """The minutes that the member was allowed after each tour in the period."""
    tours = (
        each
        for each in people.tours(source.whole_stays(person))
        if source.overlaps(each.start, each.end)
    )
    return [
        minutes
        for tour in tours
        if (minutes := _with_last_company(source, person, tour)) is not None
    ]
