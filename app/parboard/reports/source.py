"""One incident over one period, as every report reads it.

What was so at an earlier time comes from `history`. `state` is the board at the
period's end: read from it only what was so then, what a tag or a passport is called,
and records that carry their own time.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from functools import cached_property
from math import inf

from parboard.domain.accountability.crews import TagNamed
from parboard.domain.history.history import History
from parboard.domain.history.people import Stay
from parboard.domain.history.posts import Holder, Inference, Post
from parboard.domain.history.rigs import Station, Tour
from parboard.domain.history.spans import Span, runs
from parboard.domain.log.afterwards import Change, changes, is_paperwork
from parboard.domain.log.amendments import is_automatic
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.log.lines import Line, activity, line, withdrawn_calls
from parboard.domain.model.change import Event, PersonIntroduced
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.incident import FactSet
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import Origin
from parboard.domain.model.words import came_twice, clock_time, joined, zone_name
from parboard.domain.rehab.injuries import InjuryReported
from parboard.domain.search.victim_steps import VictimAdvanced
from parboard.faces.moment import Moment
from parboard.store.home import STALE_AFTER
from parboard.store.reading import Record

# These say which incident it is, and are often filled in afterwards. They belong to
# every period.
_LABELS = ("name", "address", "number", "prepared by")
_HOUR = 3600


def present_moment(journal: Journal, now: float) -> float:
    """Now, or the end of a terminated incident."""
    ended = journal.state.terminated
    return max(now, journal.latest) if ended is None else ended


def period_end(journal: Journal, now: float) -> float:
    """As `present_moment`; but an incident that was left and never terminated ends with
    its last entry.
    """
    last = max(
        (
            journal.time_of(entry)
            for entry in journal.entries
            if not is_automatic(entry)
        ),
        default=now,
    )
    return (
        last
        if journal.state.terminated is None and now - last > STALE_AFTER
        else present_moment(journal, now)
    )


def is_medical(entry: Entry) -> bool:
    """An injury or a victim's step is a fact of the incident, even with a condition
    entered beside it.
    """
    if any(
        isinstance(event, InjuryReported | VictimAdvanced) for event in entry.events
    ):
        return False
    return any(event.medical for event in entry.events)


class Source:
    def __init__(
        self,
        record: Record,
        now: float,
        start: float | None = None,
        end: float | None = None,
        blank: bool = False,
    ) -> None:
        self.record = record
        self.zone = record.header.zone
        self.blank = blank
        self.printed = now
        self.journal = Journal(record.header.settings) if blank else record.journal
        self.start = (self.journal.state.started or now) if start is None else start
        self.end = period_end(self.journal, now) if end is None else end
        self._from = -inf if start is None else start
        self._to = inf if end is None else end
        self.is_whole = start is None and end is None
        self.state: State = self.journal.at(
            max(self.end, self.journal.latest) if end is None else end
        )
        self.settings = self.state.settings
        self.facts = (
            self.state.facts
            if end is None
            else self._labels_given_later() | _filled(self.state.facts)
        )
        self.name = "" if blank else self.facts.get("name") or "Incident"
        self.number = self.facts.get("number", "")
        self._stays: dict[PersonId, list[Span[Stay]]] = {}

    def _labels_given_later(self) -> dict[str, str]:
        later = (
            event
            for at, event in reversed(self.events)
            if at > self._to and isinstance(event, FactSet)
        )
        return {
            event.fact: event.text
            for event in later
            if event.fact in _LABELS and event.text
        }

    @cached_property
    def moment(self) -> Moment:
        return Moment(self.state, self.end, self.zone)

    @cached_property
    def history(self) -> History:
        return History(self.journal, self._to)

    def covers(self, at: float | None) -> bool:
        return at is not None and self._from <= at <= self._to

    def overlaps(self, start: float, end: float | None) -> bool:
        """What ended as the period began is no part of it.

        With no `end`, it has not ended.
        """
        return start <= self._to and (
            end is None or end > self._from or start >= self._from
        )

    def seconds_of(self, start: float, end: float) -> float:
        """How much of that time lies in the period."""
        return max(0.0, min(end, self.end) - max(start, self._from))

    def time(self, at: float | None, seconds: bool = False) -> str:
        """The time of day.

        Its zone is added if the footer does not name that zone, or if the clocks went
        back and the time came twice.
        """
        if self.blank or at is None:
            return ""
        moment = datetime.fromtimestamp(at, self.zone)
        text = moment.time().isoformat("seconds" if seconds else "minutes")
        has_two_readings = len(self.zone_names) > 1 and came_twice(at, self.zone)
        return (
            f"{text} {moment.tzname()}"
            if has_two_readings or moment.tzname() not in self.zone_names
            else text
        )

    def date(self, at: float | None) -> str:
        return "" if self.blank else clock_time(at, self.zone, "%m/%d/%Y")

    def date_time(self, at: float | None) -> str:
        return joined(self.date(at), self.time(at), by=" ")

    def stamp(self, at: float | None, seconds: bool = False) -> str:
        """The time, with its day unless that is the period's only one."""
        day = self.date(at)
        # Word of a casualty can come long after the end, so that has its year too.
        is_a_later_day = at is not None and at > self.end and day != self.date(self.end)
        day = "" if day == self._only_day else day if is_a_later_day else day[:5]
        return joined(day, self.time(at, seconds), by=" ")

    def day_and_time(self, at: float | None) -> str:
        """The time, with its day unless the period ends on that day."""
        return self.time(at) if self.date(at) == self.date(self.end) else self.stamp(at)

    @cached_property
    def _only_day(self) -> str:
        return (
            self.date(self.start)
            if self.date(self.start) == self.date(self.end)
            else ""
        )

    @cached_property
    def zone_names(self) -> list[str]:
        """Such as CDT and then CST."""
        step = max(_HOUR, (self.end - self.start) / 100)
        moments = (min(self.end, self.start + step * count) for count in range(101))
        return list(dict.fromkeys(zone_name(at, self.zone) for at in moments))

    @cached_property
    def activity(self) -> list[tuple[Entry, Line]]:
        """What the ICS forms list. The medic's entries stay off them, unless one needed
        a reason.
        """
        journal = self.journal
        # A Mayday that was withdrawn was still called, and crews acted on it.
        entries = [
            *activity(journal),
            *(journal.entries[number - 1] for number in withdrawn_calls(journal)),
        ]
        entries.sort(key=lambda each: (journal.time_of(each), each.number))
        kept = (
            each
            for each in entries
            if self.covers(journal.time_of(each)) and not is_paperwork(each)
        )
        return [
            (each, self.line(each))
            for each in kept
            if each.reason or not is_medical(each)
        ]

    def line(self, entry: Entry) -> Line:
        found = line(self.journal, entry, self.zone)
        return (
            found._replace(text=f"{found.text} (since corrected)")
            if self.has_a_wrong_name(entry)
            else found
        )

    def has_a_wrong_name(self, entry: Entry) -> bool:
        """Whether the entry put a name on a tag that was later changed or removed."""
        if self.state.terminated is None:
            return False
        named = [
            (each.nametag.id, each.nametag.rider)
            for each in entry.events
            if isinstance(each, PersonIntroduced)
        ]
        named += [
            (each.person, each.rider)
            for each in entry.events
            if isinstance(each, TagNamed)
        ]
        return any(
            key in self.history.people.never_here
            or self.state.people[key].rider.last != rider.last
            for key, rider in named
            if rider.last and key in self.state.people
        )

    @cached_property
    def at_the_end(self) -> State:
        """The board as it stood at the period's end, before any later correction of
        names.
        """
        return self.journal.at(self.end)

    @cached_property
    def changes(self) -> list[Change]:
        return changes(self.journal)

    @cached_property
    def events(self) -> list[tuple[float, Event]]:
        """Everything that stands, in the order that it happened, whatever
        the period.
        """
        return [
            (self.journal.time_of(entry), event)
            for entry in activity(self.journal)
            for event in entry.events
        ]

    def whole_stays(self, person: Person) -> list[Span[Stay]]:
        """The person's stays from their first arrival, even if it was before the
        period.
        """
        if person.id not in self._stays:
            self._stays[person.id] = self.history.people.stays(person.id)
        return self._stays[person.id]

    def stays(self, person: Person) -> list[Span[Stay]]:
        return [
            span
            for span in self.whole_stays(person)
            if self.overlaps(span.start, span.end)
        ]

    @cached_property
    def people(self) -> list[Person]:
        """Everyone who was on scene in the period, company by company."""
        order = {unit: index for index, unit in enumerate(self.state.units)}
        came = [
            person
            for person in self.state.people.values()
            if not person.successors and self.stays(person)
        ]
        return sorted(came, key=lambda person: (order[person.home], person.seat))

    def passport(self, unit: UnitId) -> Unit:
        """A duplicate reads as the unit that it was merged into.

        A split crew stays itself, though it has rejoined.
        """
        found = self.state.units.get(unit)
        return (
            found if found and found.origin == Origin.SPLIT else self.state.unit(unit)
        )

    def company(self, unit: UnitId) -> Unit:
        found = self.passport(unit)
        return (
            self.company(found.parent)
            if found.origin == Origin.SPLIT and found.parent
            else found
        )

    @cached_property
    def rides(self) -> dict[UnitId, list[tuple[Person, Span[Stay]]]]:
        """For each passport, who was on it, where and when."""
        found = defaultdict(list)
        for person in self.people:
            for span in self.stays(person):
                found[self.passport(span.value.unit).id].append((person, span))
        return found

    def stations(self, unit: Unit) -> list[Span[Station]]:
        return self.history.rigs.stations[unit.id].spans

    def moves(self, unit: Unit) -> list[Span[Station]]:
        """The unit's changes of status or place, without those of task alone."""
        return runs(
            self.stations(unit), lambda station: station._replace(task="", staff=False)
        )

    def tours(self, unit: Unit) -> list[Tour]:
        return [
            tour
            for tour in self.history.rigs.tours[unit.id]
            if self.overlaps(tour.start, tour.end)
        ]

    def named(self, people: Iterable[PersonId]) -> list[Person]:
        """The people behind these tags, following any tag that was replaced.

        Stand-ins are left out, and so are those who turned out never to have been here.
        """
        never_here = self.history.people.never_here
        tags = {person.id: person for person in self.state.tags(people)}
        return [
            each
            for each in tags.values()
            if not each.stand_in and (each.id not in never_here or each.place)
        ]

    def leader(self, crew: list[Person]) -> str:
        return full_name(self.state, crew[0]) if crew and crew[0].rider.last else ""

    def holder_name(self, holder: Holder) -> str:
        """`Rae Okafor (BC1)`, or the unit alone while its leader is unnamed."""
        unit = self.passport(holder.unit).name if holder.unit else ""
        person = self.state.tags([holder.person])[0] if holder.person else None
        if person is None or (unit and not person.rider.last):
            return unit
        return joined(full_name(self.state, person), unit and f"({unit})", by=" ")

    def held(self, post: Post) -> list[Span[tuple[str, Inference]]]:
        """Those who held a post in the period, in turn: the name, and what it was
        inferred from.
        """
        track = self.history.posts.held.get(post)
        # An inference that an entry replaced in the same instant never stood.
        spans = (
            [
                span
                for span in track.spans
                if span.end > span.start or not span.value.inferred
            ]
            if track
            else []
        )
        named = runs(spans, lambda holder: (self.holder_name(holder), holder.inferred))
        return [
            span
            for span in named
            if span.value[0] and self.overlaps(span.start, span.end)
        ]

    def holder_at_the_end(self, post: Post) -> Holder | None:
        track = self.history.posts.held.get(post)
        return track.now if track else None

    def agency(self, unit: Unit) -> str:
        return unit.agency or (
            self.settings.department_name if unit.origin != Origin.PASS else ""
        )

    @cached_property
    def units(self) -> list[Unit]:
        """Every passport of the period, with split crews that have since rejoined."""
        kept = (
            unit
            for unit in self.state.units.values()
            if not unit.merged_into or unit.origin == Origin.SPLIT
        )
        return [unit for unit in kept if self.is_whole or self._took_part(unit)]

    def _took_part(self, unit: Unit) -> bool:
        responses = self.history.rigs.responses[unit.id]
        return any(
            self.overlaps(response.start, response.cleared) for response in responses
        )

    @property
    def companies(self) -> list[Unit]:
        return [unit for unit in self.units if unit.origin != Origin.SPLIT]


def _filled(facts: dict[str, str]) -> dict[str, str]:
    return {fact: text for fact, text in facts.items() if text}
