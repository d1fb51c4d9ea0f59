"""Where each person was, and on whose passport."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from operator import attrgetter
from typing import NamedTuple

from parboard.domain.accountability.crews import CrewChanged
from parboard.domain.accountability.presumption import SeenOutside
from parboard.domain.history.changes import Changes
from parboard.domain.history.spans import Span, Track, overlaid, runs, until
from parboard.domain.log.entry import Entry
from parboard.domain.model.event_fields import HasGate
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.records import SavedPosition
from parboard.domain.model.state import State


class Stay(NamedTuple):
    """`gate` is the entry point by which they last went in or came out."""

    unit: UnitId
    place: str
    task: str
    inside: bool
    on_air: bool
    # How many they had used up before the one that they have now.
    cylinder: int
    missing: bool
    gate: str
    # Nobody named the entry point: it was the only one open, or the one that they had
    # gone in by.
    gate_inferred: bool
    # PAR-5: the tag had been carried out, and nobody had confirmed that its owner came
    # too.
    presumed: bool


class Passage(NamedTuple):
    """One time in the hazard zone.

    `way_out` is the stay that followed it, if they stayed on scene.
    """

    entered: float
    left: float | None
    way_in: Stay
    way_out: Stay | None
    is_partly_presumed: bool


@dataclass
class Presumption:
    """PAR-5: at `made` the board took back a move out, or a cylinder change, that
    nothing had confirmed `since`.
    """

    made: float
    since: float
    place: str
    # Their seconds on air when it was made: by the logged moves, and as presumed.
    air_as_logged: float
    air_as_presumed: float
    # The time that the board had shown them outside.
    stays: list[Span[Stay]]
    # When somebody said that they had been seen outside.
    withdrawn: float = inf


class People:
    def __init__(self) -> None:
        # As the board showed them at the time.
        self.shown: dict[PersonId, Track[Stay]] = defaultdict(Track)
        # The tags that each took over from, and when: an unknown crew's stand-in, or a
        # twin in a merge.
        self._earlier_tags: dict[PersonId, list[tuple[PersonId, float]]] = defaultdict(
            list
        )
        self._successors: dict[PersonId, tuple[PersonId, ...]] = {}
        self._presumptions: dict[PersonId, list[Presumption]] = defaultdict(list)
        # Each person's `doubt` and `carried_to` before the entry in hand.
        self._evidence: dict[
            PersonId, tuple[SavedPosition | None, SavedPosition | None]
        ] = {}
        # When each tag that was never here was taken off.
        self.never_here: dict[PersonId, float] = {}
        # Those who were on no board while the incident ran.
        self.added_afterwards: set[PersonId] = set()
        self._changes: Changes[Person] = Changes(
            attrgetter(
                "trail",
                "unit",
                "air",
                "cylinders_spent",
                "missing_since",
                "maydays",
                "successors",
                "doubt",
                "carried_to",
                "place",
            )
        )

    def observe(
        self, at: float, entry: Entry, state: State, reached: list[Person]
    ) -> list[Person]:
        """Returns those whom the entry changed."""
        changed = self._changes.among(reached)
        gates = {event.gate for event in entry.events if isinstance(event, HasGate)}
        for person in changed:
            track = self.shown[person.id]
            stay = _stay(person, track.now, is_gate_named=person.gate in gates)
            track.set(at, stay)
            self._note_presumption(at, person)
            self._note_successors(at, person)
        for event in entry.events:
            if isinstance(event, CrewChanged) and state.terminated is not None:
                self._amend_a_crew(at, state, event)
            elif isinstance(event, CrewChanged) and event.removed and not event.order:
                self.never_here |= dict.fromkeys(event.removed, at)
            elif isinstance(event, SeenOutside):
                self._withdraw_presumption(at, state.tags([event.person]))
        return changed

    def _amend_a_crew(self, at: float, state: State, event: CrewChanged) -> None:
        """CMD-12: a name that is added afterwards was where most of its crew was, and
        one taken off never came.
        """
        mates = [
            each
            for each in (*state.unit(event.unit).crew, *event.removed)
            if each not in event.added
        ]
        if not any(map(self._as_logged, mates)):
            # Every name was wrong, and the crew still went where its tags did.
            mates = [
                each.id
                for each in state.people.values()
                if each.home == event.unit and each.id not in event.added
            ]
        records = [stays for each in mates if (stays := tuple(self._as_logged(each)))]
        usual = max(records, key=records.count, default=())
        for person in event.added:
            if self.never_here.pop(person, None) is not None:
                self._earlier_tags[person], self._presumptions[person] = [], []
            elif self.stays(person):
                continue
            elif not any(state.person(each).stand_in for each in mates):
                self.added_afterwards.add(person)
            as_theirs = (
                Span(each.start, each.end, _as_a_crewmates(each.value))
                for each in usual
            )
            self.shown[person].spans = runs(as_theirs, lambda stay: stay)
        self.never_here |= dict.fromkeys(event.removed, at)

    def _as_logged(self, person: PersonId) -> list[Span[Stay]]:
        return self.stays(person) or self.shown[person].spans

    def _note_successors(self, at: float, person: Person) -> None:
        if person.successors != self._successors.get(person.id, ()):
            self._successors[person.id] = person.successors
            for successor in person.successors:
                self._earlier_tags[successor].append((person.id, at))

    def _note_presumption(self, at: float, person: Person) -> None:
        doubt, carried_before = self._evidence.get(person.id, (None, None))
        carried = person.carried_to
        self._evidence[person.id] = person.doubt, carried
        if (
            carried is None
            or carried is carried_before
            or carried.at != at
            or doubt is None
        ):
            return
        stays = list(_as_if_never_out(self.stays(person.id), doubt.at, at))
        air = carried.air.read(at), person.air.read(at)
        self._presumptions[person.id].append(
            Presumption(at, doubt.at, person.place, *air, stays)
        )

    def _withdraw_presumption(self, at: float, people: list[Person]) -> None:
        for person in people:
            for presumption in (
                self.presumptions(person.id)[-1:] if person.missing else ()
            ):
                presumption.withdrawn = min(at, presumption.withdrawn)

    def presumptions(self, person: PersonId) -> list[Presumption]:
        """In order, with those made under an earlier tag."""
        earlier = (
            each
            for tag, _ in self._earlier_tags[person]
            for each in self._presumptions[tag]
        )
        return sorted((*earlier, *self._presumptions[person]), key=attrgetter("made"))

    def stays(self, person: PersonId, before: float = inf) -> list[Span[Stay]]:
        """All that is known of them: under any earlier tag, and with what the board
        later presumed.
        """
        own = list(until(self.shown[person].spans, before))
        if person in self.never_here:
            own = [span for span in own if span.start > self.never_here[person]]
            if not own:
                return []
        earlier = [
            self.stays(tag, at)
            for tag, at in self._earlier_tags[person]
            if at <= before
        ]
        presumed = [
            each.stays
            for each in self._presumptions[person]
            if each.stays and each.withdrawn == inf
        ]
        if not earlier and not presumed:
            return own
        layers = [own, *earlier, *presumed]
        # Overlaying drops a stay of no length. Someone who came and went in the same
        # second was still here.
        return overlaid(layers, rank=lambda stay: stay.inside) or own


def _as_if_never_out(
    stays: list[Span[Stay]], since: float, until: float
) -> Iterator[Span[Stay]]:
    """Each time outside, as more of the stay inside that came before it."""
    last_inside: Stay | None = None
    for span, following in zip(stays, [*stays[1:], None], strict=False):
        if span.value.inside:
            last_inside = span.value._replace(on_air=True, missing=False, presumed=True)
        start = span.end if span.value.inside else span.start
        end = min(span.end, until)
        # A gap off the scene is presumed inside only if it lasts until the presumption.
        if following and following.start == until:
            end = until
        if last_inside and since <= start < end:
            yield Span(start, end, last_inside)


def _as_a_crewmates(stay: Stay) -> Stay:
    return stay._replace(missing=False, presumed=False)


def _stay(person: Person, before: Stay | None, is_gate_named: bool) -> Stay | None:
    if not person.place:
        return None
    if is_gate_named or not person.gate:
        gate_inferred = False
    elif before and (before.gate, before.inside) == (person.gate, person.inside):
        gate_inferred = before.gate_inferred
    else:
        gate_inferred = True
    return Stay(
        person.unit,
        person.place,
        person.task,
        person.inside,
        on_air=person.air.since is not None,
        cylinder=person.cylinders_spent,
        missing=person.missing,
        gate=person.gate,
        gate_inferred=gate_inferred,
        presumed=person.inside
        and person.carried_to is not None
        and not person.carried_to.inside,
    )


def tours(stays: list[Span[Stay]]) -> list[Span[Stay]]:
    """Each unbroken time on scene, with the stay that began it."""
    first_stays = {span.start: span.value for span in reversed(stays)}
    return [
        Span(run.start, run.end, first_stays[run.start])
        for run in runs(stays, lambda _: True)
    ]


def passages(stays: list[Span[Stay]]) -> list[Passage]:
    """AIR-2: each unbroken time in the hazard zone, with the ways in and out."""
    found: list[Passage] = []
    is_inside = False
    for span, following in zip(stays, [*stays[1:], None], strict=False):
        if not span.value.inside:
            continue
        after = following.value if following and following.start == span.end else None
        passage = Passage(
            span.start, span.ended, span.value, after, span.value.presumed
        )
        if is_inside:
            so_far = found.pop()
            is_presumed = so_far.is_partly_presumed or span.value.presumed
            passage = passage._replace(
                entered=so_far.entered, is_partly_presumed=is_presumed
            )
        found.append(passage)
        is_inside = after is not None and after.inside
    return found
