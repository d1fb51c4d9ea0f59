"""Who relieved whom, and each crew that a rig has had (TAG-9)."""

from collections.abc import Iterator
from math import inf

from parboard.domain.accountability.relief import CrewRelieved
from parboard.domain.model.names import names_of
from parboard.domain.model.state import Unit
from parboard.domain.model.words import joined
from parboard.faces.lengths import lasting
from parboard.reports.flow import Flow
from parboard.reports.source import Source

_RELIEF_COLUMNS = (
    ("Time", 1.2),
    ("Crew", 1.2),
    ("Relieved by", 1.2),
    ("Assignment", 4),
    ("Relieved crew left", 2),
)
_TOUR_COLUMNS = (
    ("Unit", 1.2),
    ("Tour", 0.6),
    ("From", 1.2),
    ("To", 1.2),
    ("Lasted", 0.9),
    ("Crew", 4.5),
)


def _left(source: Source, unit: Unit, place: str, relieved_at: float) -> str:
    stays = [
        span
        for span in source.moves(unit)
        if span.value.place == place and span.start <= relieved_at
    ]
    return source.stamp(stays[-1].ended) or "still there" if stays else ""


def _reliefs(source: Source) -> Iterator[tuple[str, ...]]:
    for at, event in source.events:
        if isinstance(event, CrewRelieved) and source.covers(at):
            unit = source.passport(event.unit)
            relief = source.passport(event.by)
            station = source.history.rigs.stations[relief.id].at(at)
            place, task = (station.place, station.task) if station else ("", "")
            assignment = joined(place, task, by=": ")
            yield (
                source.stamp(at),
                unit.name,
                relief.name,
                assignment,
                _left(source, unit, place, at),
            )


def _tours(source: Source) -> Iterator[tuple[str, ...]]:
    for unit in source.companies:
        tours = source.history.rigs.tours[unit.id]
        for number, tour in enumerate(tours, 1):
            if len(tours) > 1 and source.overlaps(tour.start, tour.end):
                yield (
                    unit.name,
                    str(number),
                    source.stamp(tour.start),
                    "still on scene" if tour.end == inf else source.stamp(tour.end),
                    lasting(min(tour.end, source.end) - tour.start),
                    names_of(source.state, source.named(tour.crew)) or "crew unknown",
                )


def section(flow: Flow, source: Source) -> None:
    flow.section("Reliefs", _RELIEF_COLUMNS, _reliefs(source))
    flow.section("Units with more than one tour", _TOUR_COLUMNS, _tours(source))
