"""The log is the incident: entries that are only ever added, and the state that they fold to."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple

from parboard.domain.accountability import movement
from parboard.domain.accountability.assignments import LastTagMoved
from parboard.domain.ics import termination
from parboard.domain.log.upgrade import take_up_current_rules
from parboard.domain.model.cards import Card
from parboard.domain.model.change import Event, Introduced
from parboard.domain.model.copying import clone
from parboard.domain.model.ids import UnitId
from parboard.domain.model.records import Rules
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.terms import Origin, Voiding
from parboard.domain.safety import backup, evacuation, par
from parboard.domain.search import building

# A recent correction refolds at most _NEAR entries and an old one at most _FAR, and memory stays small.
_NEAR, _FAR = 200, 2000


class Typed(NamedTuple):
    """The line that made an entry, if one did. `as_heard` is for speech, as opposed to a phrase."""

    words: str = ""
    as_heard: bool = False


class Entry(NamedTuple):
    """One line or gesture. `at` is when it happened and `entered` when it was written down, in UTC seconds."""

    number: int
    at: float
    entered: float
    text: str
    events: tuple[Event, ...]
    units: tuple[UnitId, ...] = ()
    reason: str = ""
    late: bool = False
    rules: Rules = Rules.CURRENT
    # It says something that the officer must be shown at once. This is not stored.
    warns: bool = False
    typed: Typed = Typed()


class Amendment(Event):
    """Changes how an earlier entry reads. It acts on the log, not on the state."""

    target: int


class Voided(Amendment, stored_as="voided"):
    """Voiding an amendment takes it back."""

    how: Voiding


class TimeCorrected(Amendment, stored_as="time_corrected"):
    at: float


class ReasonEdited(Amendment, stored_as="reason_edited"):
    reason: str


class Corrections(NamedTuple):
    void: dict[int, Entry]
    times: dict[int, float]
    reasons: dict[int, str]


def is_amendment(entry: Entry) -> bool:
    return isinstance(entry.events[0], Amendment)


def _corrections(amendments: tuple[Entry, ...]) -> Corrections:
    found = Corrections({}, {}, {})
    for entry in reversed(amendments):
        if entry.number in found.void:
            continue
        for event in entry.events:
            if isinstance(event, Voided):
                found.void.setdefault(event.target, entry)
            elif isinstance(event, TimeCorrected):
                found.times.setdefault(event.target, event.at)
            elif isinstance(event, ReasonEdited):
                found.reasons.setdefault(event.target, event.reason)
    return found


def settle(state: State, at: float) -> None:
    """What follows from an entry without being said in it."""
    termination.settle(state, at)
    if state.as_if_current and state.terminated is None:
        take_up_current_rules(state, state.as_if_current, at)
    movement.settle(state, at)
    par.settle(state, at)
    evacuation.settle(state, at)
    backup.settle(state, at)
    building.settle(state, at)


def _upgrade_time(entries: Sequence[Entry]) -> float:
    """When the current rules begin: with their first entry, but never before an entry made under the first rules."""
    if not entries or entries[0].rules == Rules.CURRENT:
        return -inf
    for index, entry in enumerate(entries):
        if entry.rules == Rules.CURRENT:
            return max(each.at for each in entries[: index + 1])
    return inf


def _apply(state: State, at: float, entry: Entry) -> None:
    par.catch_up(state, at)
    for event in entry.events:
        # Where a correction has a split crew rejoined by now, what was said of it is not true of its whole company.
        fields = vars(event)
        about = state.units.get(fields.get("unit") or fields.get("subject", ""))
        rejoined = about and about.merged_into and about.origin == Origin.SPLIT
        if not rejoined or isinstance(event, LastTagMoved):
            event.apply(state, at)
    settle(state, at)
    state.remarks = ()


class Journal:
    """Never changed once made, and neither is its state; so a report can read one while the board moves on."""

    def __init__(self, settings: Settings, entries: Iterable[Entry] = ()) -> None:
        self.settings = settings
        self.entries = tuple(entries)
        self.catalog: dict[str, Card] = {}
        self._learn(self.entries)
        self.amendments = tuple(filter(is_amendment, self.entries))
        self._order: list[tuple[float, int]] = []
        self._upgraded_at = _upgrade_time(self.entries)
        self._checkpoints = {0: self._beginning()}
        self._refold()

    def _beginning(self) -> State:
        rules = Rules.CURRENT if self._upgraded_at == -inf else Rules.FIRST
        return State(self.settings, self.catalog, rules=rules)

    def upgraded(self, at: float) -> "Journal":
        """The journal as it must be for an entry to be added at that time: under the current rules from then on."""
        if self._upgraded_at != inf:
            return self
        journal = clone(self)
        journal._upgraded_at = max(at, *(entry.at for entry in self.entries))
        journal._refold()
        return journal

    def _follows_the_upgrade(self, at: float, entry: Entry) -> bool:
        return at > self._upgraded_at or (at == self._upgraded_at and entry.rules == Rules.CURRENT)

    def _upgrade(self, state: State) -> None:
        if not state.under_first_rules or state.as_if_current:
            return
        as_if_current = State(self.settings, self.catalog)
        for at, number in self._order:
            if not self._follows_the_upgrade(at, self.entries[number - 1]):
                _apply(as_if_current, at, self.entries[number - 1])
        par.catch_up(state, self._upgraded_at)
        state.as_if_current = as_if_current
        settle(state, self._upgraded_at)

    def _step(self, state: State, at: float, entry: Entry) -> None:
        if state.under_first_rules and self._follows_the_upgrade(at, entry):
            self._upgrade(state)
        _apply(state, at, entry)

    def _learn(self, entries: Iterable[Entry]) -> None:
        cards = {event.key: event.card for each in entries for event in each.events if isinstance(event, Introduced)}
        if cards:
            self.catalog = self.catalog | cards

    def _put_in_order(self) -> None:
        self.corrections = void, times, _ = _corrections(self.amendments)
        skipped = {entry.number for entry in self.amendments}.union(void)
        order = sorted((times.get(each[0], each[1]), each[0]) for each in self.entries if each[0] not in skipped)
        same = next((index for index, (a, b) in enumerate(zip(order, self._order, strict=False)) if a != b), None)
        same = min(len(order), len(self._order)) if same is None else same
        self._order = order
        self._checkpoints = {done: state for done, state in self._checkpoints.items() if done <= same}

    def _refold(self) -> None:
        self._put_in_order()
        self.state = self._fold(len(self._order), keep=True)
        if self._upgraded_at != inf:
            self._upgrade(self.state)

    def _worth_keeping(self, done: int) -> bool:
        return done % _FAR == 0 or (done % _NEAR == 0 and len(self._order) - done <= 3 * _NEAR)

    def _fold(self, count: int, keep: bool = False) -> State:
        start = max(done for done in self._checkpoints if done <= count)
        state = self._checkpoints[start].copy()
        state.catalog = self.catalog
        for done, (at, number) in enumerate(self._order[start:count], start + 1):
            self._step(state, at, self.entries[number - 1])
            if keep and done % _NEAR == 0 and self._worth_keeping(done):
                self._checkpoints[done] = state.copy()
        return state

    def plus(self, entry: Entry, outcome: State | None = None) -> "Journal":
        """The journal with one more entry. `outcome` is the state after it, where the caller has it already."""
        journal = clone(self.upgraded(entry.at) if entry.rules == Rules.CURRENT else self)
        journal.entries += (entry,)
        journal._learn([entry])
        if is_amendment(entry):
            journal.amendments += (entry,)
        elif outcome and entry.at >= self.latest:
            journal._order = [*self._order, (entry.at, entry.number)]
            outcome.catalog, outcome.remarks = journal.catalog, ()
            journal.state = outcome.publish()
            kept = self._checkpoints | {len(journal._order): outcome}
            journal._checkpoints = {done: state for done, state in kept.items() if journal._worth_keeping(done)}
            return journal
        journal._refold()
        return journal

    @property
    def latest(self) -> float:
        last = self._order[-1][0] if self._order else -inf
        return last if self._upgraded_at == inf else max(last, self._upgraded_at)

    @property
    def times(self) -> list[float]:
        return [at for at, _ in self._order]

    def at(self, moment: float) -> State:
        """The board as the corrected log has it at that moment. Do not change what this returns."""
        if moment >= self.latest and not par.interval_passed(self.state, moment):
            return self.state
        return self.draft_at(moment).publish()

    def draft_at(self, moment: float) -> State:
        if moment >= self.latest:
            state = self.state.copy(borrow=True)
        else:
            state = self._fold(bisect_right(self._order, (moment, len(self.entries))))
            if moment >= self._upgraded_at:
                self._upgrade(state)
        par.catch_up(state, moment)
        return state

    def replay(self) -> Iterator[tuple[float, Entry, State]]:
        """Each standing entry, at its corrected time, with the state after it. The one state object is reused."""
        state = self._beginning()
        for at, number in self._order:
            self._step(state, at, self.entries[number - 1])
            yield at, self.entries[number - 1], state

    def as_entered(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, State]]:
        """Each of these entries with the board as it stood once that entry was made, before any later correction.

        Leave out only entries that were undone, and the undoing. The state that is yielded may be reused.
        """
        then = Journal(self.settings)
        then.catalog, then._upgraded_at = self.catalog, self._upgraded_at
        then._checkpoints = {0: self._beginning()}
        state, latest = self._beginning(), -inf
        for entry in entries:
            if is_amendment(entry) or entry.at < latest:
                then.entries = self.entries[: entry.number]
                then.amendments = tuple(each for each in self.amendments if each.number <= entry.number)
                then._put_in_order()
                state = then._fold(len(then._order), keep=True)
                latest = then._order[-1][0]
                if entry.rules == Rules.CURRENT:
                    self._upgrade(state)
            else:
                self._step(state, entry.at, entry)
                latest = entry.at
            yield entry, state

    def stands(self, entry: Entry) -> bool:
        return entry.number not in self.corrections.void

    def time_of(self, entry: Entry) -> float:
        return self.corrections.times.get(entry.number, entry.at)

    def reason_of(self, entry: Entry) -> str:
        return self.corrections.reasons.get(entry.number, entry.reason)
