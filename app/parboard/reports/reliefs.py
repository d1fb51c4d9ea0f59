"""Who relieved whom, and each crew that a rig has had (TAG-9)."""

from collections.abc import Iterator

from parboard.domain.accountability.relief import CrewRelieved, RigTakenOver
from parboard.domain.model.names import names_of
from parboard.domain.model.records import Tour
from parboard.domain.model.state import Person, Unit
from parboard.domain.model.words import duration, joined
from parboard.reports.flow import Flow
from parboard.reports.source import Source, moves

_RELIEF_COLUMNS = (("Time", 1.2), ("Crew", 1.2), ("Relieved by", 1.2), ("Assignment", 4), ("Relieved crew left", 2))
_TOUR_COLUMNS = (("Unit", 1.2), ("Tour", 0.6), ("From", 1.2), ("To", 1.2), ("Lasted", 0.9), ("Crew", 4.5))


def tour_crew(source: Source, unit: Unit, tour: Tour) -> list[Person]:
    """Its leader first. Anyone whom a fresh crew found still inside belongs to the tour before."""
    state = source.state
    for at, event in source.events:
        if at == tour.began and isinstance(event, RigTakenOver) and state.unit(event.unit).id == unit.id:
            return state.tags(event.people)
    ended = float("inf") if tour.ended is None else tour.ended

    def served(person: Person) -> bool:
        return any(each.place and each.unit == unit.id and tour.began <= each.at < ended for each in person.trail)

    crew = [person for person in source.people if served(person) and not person.stand_in]
    return sorted(crew, key=lambda person: person.home != unit.id)


def _left(source: Source, unit: Unit, place: str, relieved_at: float) -> str:
    route = moves(unit)
    stays = [index for index, each in enumerate(route) if each.place == place and each.at <= relieved_at]
    if not stays:
        return ""
    following = route[stays[-1] + 1 :]
    return source.stamp(following[0].at) if following else "still there"


def _reliefs(source: Source) -> Iterator[tuple[str, ...]]:
    state = source.state
    for at, event in source.events:
        if not (isinstance(event, CrewRelieved) and source.covers(at)):
            continue
        unit, relief = state.unit(event.unit), state.unit(event.by)
        post = next((each for each in reversed(relief.postings) if each.at <= at), None)
        place, task = (post.place, post.task) if post else ("", "")
        yield source.stamp(at), unit.name, relief.name, joined(place, task, by=": "), _left(source, unit, place, at)


def _tours(source: Source) -> Iterator[tuple[str, ...]]:
    for unit in source.companies:
        if len(unit.tours) < 2:
            continue
        for number, tour in enumerate(unit.tours, 1):
            ended = source.end if tour.ended is None else tour.ended
            if source.overlaps(tour.began, ended):
                yield (
                    unit.name,
                    str(number),
                    source.stamp(tour.began),
                    source.stamp(tour.ended) or "still on scene",
                    duration(ended - tour.began),
                    names_of(source.state, tour_crew(source, unit, tour)) or "crew unknown",
                )


def section(flow: Flow, source: Source) -> None:
    if reliefs := list(_reliefs(source)):
        flow.heading("Reliefs", bookmark=True)
        flow.table(_RELIEF_COLUMNS, reliefs)
    if tours := list(_tours(source)):
        flow.heading("Units with more than one tour", bookmark=True)
        flow.table(_TOUR_COLUMNS, tours)
