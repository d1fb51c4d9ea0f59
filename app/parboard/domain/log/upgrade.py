"""When an incident passes from one edition of the rules to the next.

Its earlier history is left as it was.
"""

from collections.abc import Callable, Iterable, Sequence
from math import inf
from typing import NamedTuple

from parboard.domain.accountability import resting
from parboard.domain.ics import termination
from parboard.domain.log.applying import apply_events, pass_time, settle
from parboard.domain.log.entry import Entry
from parboard.domain.log.taking_up import take_up
from parboard.domain.model.editions import LATEST, Rules
from parboard.domain.model.ids import UnitId
from parboard.domain.model.records import Turn
from parboard.domain.model.state import State

# The entries that stand, in order, each with its corrected time.
Log = Callable[[], Iterable[tuple[float, Entry]]]


class Upgrade(NamedTuple):
    """The moment at which an incident takes up an edition.

    That is the time of the edition's first entry, or of the latest entry made under an
    earlier edition if that is later.
    """

    at: float
    rules: Rules

    def precedes(self, at: float, rules: Rules) -> bool:
        return (at, rules) >= (self.at, self.rules)


class Editions(NamedTuple):
    """The edition that an incident began under, and each later one that
    it has entries of.
    """

    first: Rules
    upgrades: tuple[Upgrade, ...] = ()

    @property
    def last(self) -> Upgrade:
        return self.upgrades[-1] if self.upgrades else Upgrade(-inf, self.first)

    def time_of(self, rules: Rules) -> float:
        """When that edition began."""
        return next((each.at for each in self.upgrades if each.rules == rules), -inf)

    def with_the_latest(self, at: float, entries: Sequence[Entry]) -> "Editions":
        upgrade = Upgrade(max(at, *(entry.at for entry in entries)), LATEST)
        return Editions(self.first, (*self.upgrades, upgrade))

    def step(
        self,
        state: State,
        at: float,
        entry: Entry,
        log: Log,
        shown_gone: frozenset[UnitId] = frozenset(),
    ) -> None:
        """Applies an entry, under whichever edition is in force at its time."""
        if self.upgrades:
            self.catch_up(state, at, log, entry.rules)
        state.turn = Turn(entry.number, entry.rules.keeps_pars_as_taken, shown_gone)
        apply_events(state, at, entry)
        self.settle(state, at, log, entry.rules)
        state.remarks = ()

    def catch_up(
        self, state: State, at: float, log: Log, rules: Rules = LATEST
    ) -> None:
        """Makes each upgrade that came before then, at its own time."""
        for upgrade in self._due(state, at, rules):
            if state.terminated is None:
                pass_time(state, upgrade.at)
                take_up(state, _retold(state, upgrade, log), upgrade.at)
                settle(state, upgrade.at)

    def settle(self, state: State, at: float, log: Log, rules: Rules = LATEST) -> None:
        """A terminated incident keeps its edition, so the entry that reopens it makes
        the upgrade.
        """
        for upgrade in self._due(state, at, rules) if self.upgrades else ():
            termination.settle(state, at)
            if state.terminated is None:
                take_up(state, _retold(state, upgrade, log), at)
        settle(state, at)

    def _due(self, state: State, at: float, rules: Rules) -> list[Upgrade]:
        return [
            each
            for each in self.upgrades
            if each.rules > state.rules and each.precedes(at, rules)
        ]


def editions_of(entries: Sequence[Entry]) -> Editions:
    if not entries:
        return Editions(LATEST)
    editions = Editions(entries[0].rules)
    if entries[-1].rules == editions.first:
        return editions
    latest = -inf
    for entry in entries:
        latest = max(latest, entry.at)
        if entry.rules > editions.last.rules:
            editions = Editions(
                editions.first, (*editions.upgrades, Upgrade(latest, entry.rules))
            )
    return editions


def _retold(state: State, upgrade: Upgrade, log: Log) -> State:
    """The log before the upgrade, as its edition would have had it."""
    retold = State(state.settings, state.catalog, rules=upgrade.rules)
    throughout = Editions(upgrade.rules)
    for at, entry in log():
        if not upgrade.precedes(at, entry.rules):
            throughout.step(retold, at, entry, log)
    resting.catch_up(retold, upgrade.at)
    return retold
