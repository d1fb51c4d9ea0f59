"""Where each person was, and on whose passport."""

from collections import defaultdict
from math import inf
from operator import attrgetter
from typing import NamedTuple

from parboard.domain.accountability.crews import CrewChanged
from parboard.domain.history.changes import Changes
from parboard.domain.history.spans import Span, Track, overlaid, runs, until
from parboard.domain.log.journal import Entry
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.state import Person, State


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
    # Nobody named the entry point: it was the only one open, or the one that they had gone in by.
    gate_inferred: bool
    # PAR-5: the tag had been carried out, and nobody had confirmed that its owner came too.
    presumed: bool


class Passage(NamedTuple):
    """One time in the hazard zone. `way_out` is the stay that followed it, if they stayed on scene."""

    entered: float
    left: float | None
    way_in: Stay
    way_out: Stay | None


class People:
    def __init__(self) -> None:
        # As the board showed them at the time.
        self.shown: dict[PersonId, Track[Stay]] = defaultdict(Track)
        # The tags that each took over from, and when: an unknown crew's stand-in, or a twin in a merge.
        self._earlier_tags: dict[PersonId, list[tuple[PersonId, float]]] = defaultdict(list)
        self._successors: dict[PersonId, tuple[PersonId, ...]] = {}
        # Time that the board showed them outside, and later presumed them never to have come out.
        self._presumed: dict[PersonId, list[Span[Stay]]] = defaultdict(list)
        # When each tag that was never here was taken off.
        self.never_here: dict[PersonId, float] = {}
        self._changes: Changes[Person] = Changes(
            attrgetter(
                "trail",
                "unit",
                "air",
                "cylinders_spent",
                "missing_since",
                "maydays",
                "successors",
                "carried_to",
                "place",
            )
        )

    def observe(self, at: float, entry: Entry, state: State) -> list[Person]:
        """Returns those whom the entry changed."""
        changed = self._changes.among(state.people.values())
        gates = {vars(event).get("gate") for event in entry.events}
        for person in changed:
            track = self.shown[person.id]
            stay = _stay(person, track.now, is_gate_named=person.gate in gates)
            self._note_presumption(at, person.id, track, stay)
            track.set(at, stay)
            self._note_successors(at, person)
        for event in entry.events:
            if isinstance(event, CrewChanged) and event.removed and not event.order:
                self.never_here |= dict.fromkeys(event.removed, at)
        return changed

    def _note_successors(self, at: float, person: Person) -> None:
        if person.successors != self._successors.get(person.id, ()):
            self._successors[person.id] = person.successors
            for successor in person.successors:
                self._earlier_tags[successor].append((person.id, at))

    def _note_presumption(self, at: float, person: PersonId, track: Track[Stay], stay: Stay | None) -> None:
        was_presumed = track.now is not None and track.now.presumed
        if stay and stay.presumed and not was_presumed:
            last_inside = next((span for span in reversed(track.spans) if span.value.inside), None)
            if last_inside and last_inside.end < at:
                self._presumed[person].append(Span(last_inside.end, at, stay._replace(missing=False)))
        elif was_presumed and stay and stay.missing and not stay.presumed and self._presumed[person]:
            # Somebody has now said that they were seen outside.
            self._presumed[person].pop()

    def stays(self, person: PersonId, before: float = inf) -> list[Span[Stay]]:
        """All that is known of them: under any earlier tag, and with what the board later presumed."""
        own = list(until(self.shown[person].spans, before))
        if person in self.never_here:
            own = [span for span in own if span.start > self.never_here[person]]
        earlier = [self.stays(tag, at) for tag, at in self._earlier_tags[person] if at <= before]
        if not earlier and not self._presumed[person]:
            return own
        return overlaid([own, *earlier, self._presumed[person]], rank=lambda stay: stay.inside)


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
        presumed=person.inside and person.carried_to is not None and not person.carried_to.inside,
    )


def tours(stays: list[Span[Stay]]) -> list[Span[Stay]]:
    """Each unbroken time on scene, with the stay that began it."""
    first_stays = {span.start: span.value for span in reversed(stays)}
    return [Span(run.start, run.end, first_stays[run.start]) for run in runs(stays, lambda _: True)]


def passages(stays: list[Span[Stay]]) -> list[Passage]:
    """AIR-2."""
    found: list[Passage] = []
    is_inside = False
    for span, following in zip(stays, [*stays[1:], None], strict=False):
        if not span.value.inside:
            continue
        after = following.value if following and following.start == span.end else None
        entered = found.pop().entered if is_inside else span.start
        found.append(Passage(entered, span.ended, span.value, after))
        is_inside = after is not None and after.inside
    return found
