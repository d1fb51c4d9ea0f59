"""One incident over one period, as every report reads it."""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby, pairwise

from parboard.domain.log.amendments import is_automatic
from parboard.domain.log.journal import Entry, Journal
from parboard.domain.log.lines import Line, activity, line
from parboard.domain.model.change import Event
from parboard.domain.model.ids import NO_UNIT, PersonId, UnitId
from parboard.domain.model.incident import incident_name
from parboard.domain.model.names import full_name
from parboard.domain.model.records import Posting, Stint
from parboard.domain.model.state import Person, State, Unit
from parboard.domain.model.terms import Origin
from parboard.domain.model.words import clock_time, joined
from parboard.domain.rehab.injuries import InjuryReported
from parboard.domain.search.victim_steps import VictimAdvanced
from parboard.store.home import STALE_AFTER
from parboard.store.reading import Record


def present_moment(journal: Journal, now: float) -> float:
    """Now, or the end of a terminated incident."""
    ended = journal.state.terminated
    return max(now, journal.latest) if ended is None else ended


def period_end(journal: Journal, now: float) -> float:
    """As `present_moment`; but an incident that was left and never terminated ends with its last entry."""
    last = max((journal.time_of(entry) for entry in journal.entries if not is_automatic(entry)), default=now)
    return last if journal.state.terminated is None and now - last > STALE_AFTER else present_moment(journal, now)


def moves(unit: Unit) -> list[Posting]:
    """The unit's changes of status or place, without those of task alone."""
    return [next(run) for _, run in groupby(unit.postings, lambda each: (each.status, each.place))]


def is_medical(entry: Entry) -> bool:
    """An injury or a victim's step is a fact of the incident, even with a condition entered beside it."""
    if any(isinstance(event, InjuryReported | VictimAdvanced) for event in entry.events):
        return False
    return any(event.medical for event in entry.events)


class Source:
    def __init__(
        self, record: Record, now: float, start: float | None = None, end: float | None = None, blank: bool = False
    ) -> None:
        self.record, self.zone, self.blank, self.printed = record, record.header.zone, blank, now
        self.journal = Journal(record.header.settings) if blank else record.journal
        latest = self.journal.state
        self.start = (latest.started or now) if start is None else start
        self.end = period_end(self.journal, now) if end is None else end
        self._from = float("-inf") if start is None else start
        self._to = float("inf") if end is None else end
        self.state: State = self.journal.at(max(self.end, self.journal.latest) if end is None else end)
        self.settings = self.state.settings
        # An address or a number that was filled in afterwards belongs to every period.
        self.facts = latest.facts
        self.name = "" if blank else incident_name(latest)
        self.number = self.facts.get("number", "")

    def covers(self, at: float | None) -> bool:
        return at is not None and self._from <= at <= self._to

    def overlaps(self, start: float, end: float) -> bool:
        return start <= self._to and end >= self._from

    def time(self, at: float | None, seconds: bool = False) -> str:
        return "" if self.blank else clock_time(at, self.zone, "%H:%M:%S" if seconds else "%H:%M")

    def date(self, at: float | None) -> str:
        return "" if self.blank else clock_time(at, self.zone, "%m/%d/%Y")

    def date_time(self, at: float | None) -> str:
        return joined(self.date(at), self.time(at), by=" ")

    def stamp(self, at: float | None, seconds: bool = False) -> str:
        """The time, with the day where the period has more than one."""
        day = clock_time(at, self.zone, "%m/%d") if self._spans_days else ""
        return joined(day, self.time(at, seconds), by=" ")

    @cached_property
    def _spans_days(self) -> bool:
        return self.date(self.start) != self.date(self.end)

    @cached_property
    def activity(self) -> list[tuple[Entry, Line]]:
        """What the ICS forms list. The medic's entries stay off them, unless one needed a reason."""
        journal = self.journal
        kept = (each for each in activity(journal) if self.covers(journal.time_of(each)))
        return [(each, line(journal, each, self.zone)) for each in kept if each.reason or not is_medical(each)]

    @cached_property
    def events(self) -> list[tuple[float, Event]]:
        """Everything that stands, in the order that it happened, whatever the period."""
        return [(self.journal.time_of(entry), event) for entry in activity(self.journal) for event in entry.events]

    @cached_property
    def people(self) -> list[Person]:
        """Everyone who was on scene, company by company."""
        order = {unit: index for index, unit in enumerate(self.state.units)}
        came = [person for person in self.state.people.values() if person.trail and not person.successors]
        return sorted(came, key=lambda person: (order[person.home], person.seat))

    def stints(self, person: Person) -> Iterator[tuple[Stint, float]]:
        """Each stint on scene in the period, with when it ended."""
        closing = Stint(self.end, NO_UNIT, "", "", False, "")
        for stint, following in pairwise((*person.trail, closing)):
            if stint.place and self.overlaps(stint.at, following.at):
                yield stint, max(stint.at, following.at)

    @cached_property
    def _served(self) -> dict[tuple[UnitId, str], dict[PersonId, Person]]:
        served: dict[tuple[UnitId, str], dict[PersonId, Person]] = {}
        for person in self.people:
            for stint, _ in self.stints(person):
                for key in ((stint.unit, ""), (stint.unit, stint.place)):
                    served.setdefault(key, {})[person.id] = person
        return served

    def crew(self, unit: Unit, place: str = "") -> list[Person]:
        """Those who served on the passport in the period, or in that one place; its leader first."""
        served = [person for person in self._served.get((unit.id, place), {}).values() if not person.stand_in]
        return sorted(
            served, key=lambda person: unit.crew.index(person.id) if person.id in unit.crew else len(unit.crew)
        )

    def leader(self, crew: list[Person]) -> str:
        return full_name(self.state, crew[0]) if crew and crew[0].rider.last else ""

    def agency(self, unit: Unit) -> str:
        return unit.agency or (self.settings.department_name if unit.origin != Origin.PASS else "")

    @cached_property
    def units(self) -> list[Unit]:
        """Every passport of the period, with split crews that have since rejoined."""
        kept = (unit for unit in self.state.units.values() if not unit.merged_into or unit.origin == Origin.SPLIT)
        return [unit for unit in kept if unit.cleared_at is None or unit.cleared_at >= self._from]

    @property
    def companies(self) -> list[Unit]:
        return [unit for unit in self.units if unit.origin != Origin.SPLIT]
