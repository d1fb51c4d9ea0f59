"""What goes on a unit's ICS 214: one log for each crew that the rig had."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from parboard.domain.accountability.units import UnitDispatched
from parboard.domain.history.rigs import Tour
from parboard.domain.ics.termination import Terminated
from parboard.domain.log.afterwards import has
from parboard.domain.log.entry import Entry
from parboard.domain.log.lines import Line
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.names import full_name
from parboard.domain.model.state import Unit
from parboard.domain.model.terms import VictimStatus
from parboard.domain.model.words import joined
from parboard.domain.search.victim_steps import VictimAdvanced
from parboard.reports.source import Source

Lines = list[tuple[Entry, Line]]


class Resource(NamedTuple):
    name: str
    position: str
    agency: str


class Log(NamedTuple):
    title: str
    who: Resource
    resources: list[Resource]
    lines: Lines


def _takers(entry: Entry) -> Iterator[str]:
    """The names of those to whom the entry hands victims over.

    A hand-over stores a name and no id, since the taker need not be on the board.
    """
    steps = (event for event in entry.events if isinstance(event, VictimAdvanced))
    return (step.note for step in steps if step.status == VictimStatus.HANDED_OVER)


def _lines_by_company(source: Source) -> dict[UnitId, Lines]:
    by_name = {unit.name: unit.id for unit in source.companies}
    company_of = {unit: source.company(unit).id for unit in source.state.units}
    found: dict[UnitId, Lines] = defaultdict(list)
    for entry, line in source.activity:
        companies = {company_of.get(unit) for unit in entry.units} | {
            by_name.get(name) for name in _takers(entry)
        }
        for company in filter(None, companies):
            found[company].append((entry, line))
    return found


def _own_words(source: Source, unit: Unit, entry: Entry, text: str) -> str:
    """The part of an entry's text that is about this company.

    A list of its crew is dropped, since the form has its own, corrected one.
    """
    companies = {
        each: source.company(each).id
        for each in entry.units
        if each in source.state.units
    }
    if len(set(companies.values())) < 2 and not has(entry, UnitDispatched):
        return text
    is_ours = {
        name: company == unit.id
        for each, company in companies.items()
        for name in (
            source.state.units[each].name,
            *source.state.units[each].former_names,
        )
    }
    names = "|".join(map(re.escape, sorted(is_ours, key=len, reverse=True)))
    named = rf"(?<!\w)({names})(?!\w)(?: \([^()]*\))?"

    def ours_of(several: re.Match[str]) -> str:
        return (
            ", ".join(
                each[0] for each in re.finditer(named, several[0]) if is_ours[each[1]]
            )
            or several[0]
        )

    kept = []
    for sentence in text.split("; "):
        is_about = [is_ours[name] for name in re.findall(named, sentence)]
        if (any(is_about) or not is_about) and not re.match(
            f"{named} crew: ", sentence
        ):
            kept.append(re.sub(f"{named}(?:, {named})+", ours_of, sentence))
    return "; ".join(kept) or text


def _is_of_the_tour(entry: Entry, at: float, tour: Tour, tours: list[Tour]) -> bool:
    """Whether the entry belongs in that tour's log.

    What led up to a tour, such as its dispatch, does. A relief belongs to both crews.
    """
    index = tours.index(tour)
    moment = (at, entry.number)
    if entry.number == tour.first_entry:
        return True
    if index and moment <= (tours[index - 1].end, tours[index - 1].last_entry):
        return False
    return tour is tours[-1] or moment <= (tour.end, tour.last_entry)


def _members(source: Source, unit: Unit, tours: list[Tour]) -> list[Resource]:
    """The crew as it checked in, and then whoever joined it."""
    home = joined(source.agency(unit), unit.name)
    crew = source.named(tours[0].crew)
    found = {
        each.id: Resource(full_name(source.state, each), each.rider.rank, home)
        for each in crew
    }
    for person, span in sorted(source.rides[unit.id], key=lambda ride: ride[1].start):
        came_in_the_tour = any(
            tour.start <= span.start < tour.end and span.end > tour.start
            for tour in tours
        )
        if came_in_the_tour and not person.stand_in and person.id not in found:
            own = source.company(person.home)
            name = f"{full_name(source.state, person)}, from {source.stamp(span.start)}"
            found[person.id] = Resource(
                name, person.rider.rank, joined(source.agency(own), own.name)
            )
    return list(found.values())


def unit_logs(source: Source) -> Iterator[Log]:
    lines_of = _lines_by_company(source)
    for unit in source.companies:
        every_tour = source.history.rigs.tours[unit.id]
        by_crew: dict[frozenset[PersonId], list[Tour]] = defaultdict(list)
        for tour in source.tours(unit):
            by_crew[frozenset(person.id for person in source.named(tour.crew))].append(
                tour
            )
        for tours in by_crew.values():
            crew = source.named(tours[0].crew)
            name = (
                unit.name
                if len(by_crew) == 1
                else f"{unit.name}, crew from {source.stamp(tours[0].start)}"
            )
            lines = [
                (entry, line._replace(text=_own_words(source, unit, entry, line.text)))
                for entry, line in lines_of[unit.id]
                if any(
                    _is_of_the_tour(entry, line.at, tour, every_tour) for tour in tours
                )
                if not (has(entry, Terminated) and tours[-1].end < line.at)
            ]
            leader = source.leader(crew)
            post = joined("Crew leader", crew[0].rider.rank) if leader else ""
            who = Resource(
                joined(name, leader, by=": "),
                post,
                joined(source.agency(unit), unit.name),
            )
            yield Log(name, who, _members(source, unit, tours), lines)
