"""The log is the incident: entries that are only ever added, and the state that they
fold to.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from math import inf
from typing import NamedTuple

from parboard.domain.accountability.units import UnitCleared
from parboard.domain.log.applying import pass_time, time_has_told
from parboard.domain.log.entry import Entry
from parboard.domain.log.entry import Typed as Typed  # A released import path.
from parboard.domain.log.upgrade import editions_of
from parboard.domain.model.cards import Card
from parboard.domain.model.change import Event, Introduced
from parboard.domain.model.copying import clone
from parboard.domain.model.editions import LATEST
from parboard.domain.model.ids import UnitId
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.terms import Voiding

# Copies of the state are kept this many entries apart, near the end of the log and
# further back. A correction replays only from the copy before it.
_RECENT_CHECKPOINT_GAP, _OLD_CHECKPOINT_GAP = 200, 2000
_NO_UNITS: frozenset[UnitId] = frozenset()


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


class _StayedOn(NamedTuple):
    """PAR-8: a unit was entered as leaving at `was`, and entry number `by` says that it
    `left` later.
    """

    unit: UnitId
    was: float
    left: float
    by: int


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


class Journal:
    """Never changed once made, and neither is its state; so a report can read one while
    the board moves on.
    """

    def __init__(self, settings: Settings, entries: Iterable[Entry] = ()) -> None:
        self.settings = settings
        self.entries = tuple(entries)
        self.catalog: dict[str, Card] = {}
        self._add_to_catalog(self.entries)
        self.amendments = tuple(filter(is_amendment, self.entries))
        self._order: list[tuple[float, int]] = []
        self._editions = editions_of(self.entries)
        self._checkpoints = {0: self._beginning()}
        self._refold()

    def _beginning(self) -> State:
        return State(self.settings, self.catalog, rules=self._editions.first)

    def upgraded(self, at: float) -> "Journal":
        """The journal as it must be for an entry to be added at that time: under the
        latest rules from then on.
        """
        if self._editions.last.rules == LATEST:
            return self
        journal = clone(self)
        journal._editions = self._editions.with_the_latest(at, self.entries)
        journal._refold()
        return journal

    def _standing(self) -> Iterator[tuple[float, Entry]]:
        return ((at, self.entries[number - 1]) for at, number in self._order)

    def _step(self, state: State, at: float, entry: Entry) -> None:
        gone = self._shown_gone(at, entry) if self._stayed_on else _NO_UNITS
        self._editions.step(state, at, entry, self._standing, gone)

    def _shown_gone(self, at: float, entry: Entry) -> frozenset[UnitId]:
        return frozenset(
            each.unit
            for each in self._stayed_on
            if each.was <= at <= each.left and entry.number < each.by
        )

    def settle(self, draft: State, at: float) -> None:
        """What follows from a new entry without being said in it."""
        self._editions.settle(draft, at, self._standing)

    def _add_to_catalog(self, entries: Iterable[Entry]) -> None:
        cards = {
            event.key: event.card
            for each in entries
            for event in each.events
            if isinstance(event, Introduced)
        }
        if cards:
            self.catalog = self.catalog | cards

    def _stays_made_longer(self) -> Iterator[_StayedOn]:
        for correction in self.amendments:
            event = correction.events[0]
            if (
                isinstance(event, TimeCorrected)
                and correction.rules.keeps_pars_as_taken
                and self.stands(correction)
            ):
                entry = self.entries[event.target - 1]
                for cleared in (
                    each for each in entry.events if isinstance(each, UnitCleared)
                ):
                    yield _StayedOn(
                        cleared.unit, entry.at, self.time_of(entry), correction.number
                    )

    def _put_in_order(self) -> None:
        self.corrections = void, times, _ = _corrections(self.amendments)
        self._stayed_on = list(self._stays_made_longer())
        skipped = {entry.number for entry in self.amendments}.union(void)
        order = sorted(
            (times.get(each.number, each.at), each.number)
            for each in self.entries
            if each.number not in skipped
        )
        pairs = enumerate(zip(order, self._order, strict=False))
        differences = (index for index, (new, old) in pairs if new != old)
        unchanged = next(differences, min(len(order), len(self._order)))
        self._order = order
        self._checkpoints = {
            done: state
            for done, state in self._checkpoints.items()
            if done <= unchanged
        }

    def _refold(self) -> None:
        self._put_in_order()
        self.state = self._fold(len(self._order), keep=True)
        self._editions.catch_up(self.state, inf, self._standing)

    def _worth_keeping(self, done: int) -> bool:
        return done % _OLD_CHECKPOINT_GAP == 0 or (
            done % _RECENT_CHECKPOINT_GAP == 0
            and len(self._order) - done <= 3 * _RECENT_CHECKPOINT_GAP
        )

    def _fold(self, count: int, keep: bool = False) -> State:
        start = max(done for done in self._checkpoints if done <= count)
        state = self._checkpoints[start].copy()
        state.catalog = self.catalog
        for done, (at, number) in enumerate(self._order[start:count], start + 1):
            self._step(state, at, self.entries[number - 1])
            if (
                keep
                and done % _RECENT_CHECKPOINT_GAP == 0
                and self._worth_keeping(done)
            ):
                self._checkpoints[done] = state.copy()
        return state

    def plus(self, entry: Entry, outcome: State | None = None) -> "Journal":
        """The journal with one more entry.

        `outcome` is the state after it, where the caller has it already.
        """
        journal = clone(self.upgraded(entry.at) if entry.rules == LATEST else self)
        journal.entries += (entry,)
        journal._add_to_catalog([entry])
        if is_amendment(entry):
            journal.amendments += (entry,)
        elif outcome and entry.at >= self.latest:
            journal._order = [*self._order, (entry.at, entry.number)]
            outcome.catalog, outcome.remarks = journal.catalog, ()
            journal.state = outcome.publish()
            kept = self._checkpoints | {len(journal._order): outcome}
            journal._checkpoints = {
                done: state
                for done, state in kept.items()
                if journal._worth_keeping(done)
            }
            return journal
        journal._refold()
        return journal

    def with_last_reworded(self, entry: Entry) -> "Journal":
        journal = clone(self)
        journal.entries = (*self.entries[:-1], entry)
        if is_amendment(entry):
            journal.amendments = (*self.amendments[:-1], entry)
            journal.corrections = _corrections(journal.amendments)
        return journal

    @property
    def latest(self) -> float:
        last = self._order[-1][0] if self._order else -inf
        return max(last, self._editions.last.at)

    @property
    def times(self) -> list[float]:
        return [at for at, _ in self._order]

    def count_after(self, moment: float) -> int:
        return len(self._order) - bisect_right(self._order, (moment, len(self.entries)))

    def at(self, moment: float) -> State:
        """The board as the corrected log has it at that moment.

        Do not change what this returns.
        """
        if moment >= self.latest and not time_has_told(self.state, moment):
            return self.state
        return self.draft_at(moment).publish()

    def draft_at(self, moment: float) -> State:
        if moment >= self.latest:
            state = self.state.copy(borrow=True)
        else:
            state = self._fold(bisect_right(self._order, (moment, len(self.entries))))
            self._editions.catch_up(state, moment, self._standing)
        pass_time(state, moment)
        return state

    def replay(self) -> Iterator[tuple[float, Entry, State]]:
        """Each standing entry, at its corrected time, with the state after it.

        The one state object is reused.
        """
        state = self._beginning()
        for at, entry in self._standing():
            self._step(state, at, entry)
            yield at, entry, state

    def as_entered(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, State]]:
        """Each of these entries with the board as it stood once that entry was made,
        before any later correction.

        Leave out only entries that were undone, and the undoing. The state that is
        yielded may be reused.
        """
        then = Journal(self.settings)
        then.catalog, then._editions = self.catalog, self._editions
        then._checkpoints = {0: self._beginning()}
        state = self._beginning()
        latest = -inf
        for entry in entries:
            if is_amendment(entry) or entry.at < latest:
                then.entries = self.entries[: entry.number]
                then.amendments = tuple(
                    each for each in self.amendments if each.number <= entry.number
                )
                then._put_in_order()
                state = then._fold(len(then._order), keep=True)
                latest = then._order[-1][0]
                self._editions.catch_up(
                    state,
                    self._editions.time_of(entry.rules),
                    self._standing,
                    entry.rules,
                )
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
