"""Strategy, benchmarks, hazards, alarms and staging (CMD-8, CMD-9), and the PARs that
they open (PAR-2).
"""

import re
from collections.abc import Iterable, Iterator

from parboard.domain.accountability.escalation import (
    end_off_air,
    escalate,
    fire_is_working,
    take_as_evidence_of_fire,
)
from parboard.domain.accountability.hazards import sudden_hazard_in
from parboard.domain.accountability.lists import AddToList
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.cards import Template
from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused, nearest, pick
from parboard.domain.model.evidence import not_seen_out
from parboard.domain.model.gains import THE_BUILDING, Gain, Way
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.names import short_text, unit_kind
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import ListKind, Origin, Strategy
from parboard.domain.model.words import folded, sentence_case
from parboard.domain.safety.checklist import note_step
from parboard.domain.safety.par import CHANGE_OF_STRATEGY, StartPar, open_par
from parboard.domain.search import building

STRATEGIES = tuple(Strategy)
_NAMED_ALARMS = {"still": 1, "box": 2, "special": 0}


def _calls_for_a_par(state: State, strategy: Strategy) -> bool:
    was = state.strategy
    if was == strategy:
        return False
    if was and (state.full_par or STRATEGIES.index(strategy) > STRATEGIES.index(was)):
        return True
    may_be_inside = any(
        person.inside or not_seen_out(person) for person in state.on_scene()
    )
    return strategy == Strategy.DEFENSIVE and (may_be_inside or state.par is not None)


class StrategySet(Event, stored_as="strategy_set"):
    strategy: Strategy

    def apply(self, state: State, at: float) -> None:
        if self.strategy == Strategy.DEFENSIVE and state.strategy != Strategy.DEFENSIVE:
            state.report_due = at
            take_as_evidence_of_fire(state, at)
        # PAR-2 follows the order of time, so a strategy entered late can make this one
        # a change.
        if _calls_for_a_par(state, self.strategy) and state.rules.asks_everyone_again:
            open_par(state, at, CHANGE_OF_STRATEGY + self.strategy, ask_again=True)
        state.strategy, state.strategy_at = self.strategy, at


class SetStrategy(Command):
    """Saying the same strategy again is the strategy check."""

    strategy: str

    def decide(self, draft: Draft) -> None:
        state = draft.state
        strategy = pick(self.strategy, STRATEGIES, "of the strategies")
        draft.say(
            f"Strategy {'remains' if state.strategy == strategy else 'is'} {strategy}"
        )
        if _calls_for_a_par(state, strategy):
            draft.run(StartPar(CHANGE_OF_STRATEGY + strategy))
        draft.record(StrategySet(strategy))


def _keys(state: State, names: Iterable[str]) -> list[str]:
    glossary = benchmarks(state)
    return [glossary.meaning(name) or name.lower() for name in names]


def benchmark_keys(state: State) -> tuple[str, ...]:
    """Every benchmark that can be stamped, keyed as the state keeps it: by its meaning,
    or by its name if it has none.
    """
    from_template = state.template.benchmarks if state.template else ()
    notified = (f"notified {who}" for who in state.settings.notifications)
    return tuple(
        dict.fromkeys(
            _keys(state, (*from_template, *state.settings.benchmarks, *notified))
        )
    )


def likeliest_benchmarks(state: State, kind: Template, most: int) -> list[str]:
    """A fire's board offers the department's own list, if it has one.

    Any other offers that kind of call's.
    """
    usual = _keys(state, kind.benchmarks)
    own = _keys(state, state.settings.benchmarks)
    if Benchmark.WORKING_FIRE not in usual or own == list(Benchmark):
        return usual[:most]
    offered = list(
        dict.fromkeys((*own, *(key for key in usual if key not in tuple(Benchmark))))
    )
    first = sorted(
        offered, key=lambda key: key in tuple(Benchmark) and key not in usual
    )[:most]
    return [key for key in offered if key in first]


class BenchmarkReached(Event, stored_as="benchmark_reached"):
    name: str

    def apply(self, state: State, at: float) -> None:
        state.benchmarks.setdefault(self.name, at)
        if self.name == Benchmark.WORKING_FIRE:
            fire_is_working(state, at)
        elif self.name == Benchmark.WATER_ON_FIRE:
            end_off_air(state, at)
        elif self.name == Benchmark.KNOCKDOWN:
            take_as_evidence_of_fire(state, at)
        elif self.name == Benchmark.UNDER_CONTROL:
            state.under_control_par = state.current_par


class ReachBenchmark(Command):
    name: str

    def _named(self, state: State) -> str:
        glossary = benchmarks(state)
        keys = benchmark_keys(state)
        if meaning := glossary.meaning(self.name):
            return meaning
        names = {glossary.name(key): key for key in keys}
        return names[pick(self.name, tuple(names), "of the benchmarks")]

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            [Gain(Way.CLEAR, THE_BUILDING)]
            if self._named(state) in building.BENCHMARKS
            else ()
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        name = self._named(state)
        again = " (again)" if name in state.benchmarks else ""
        draft.record(
            BenchmarkReached(name), f"Benchmark: {benchmarks(state).name(name)}{again}"
        )
        if name == Benchmark.STABILIZED and not again and state.inside():
            draft.warn("the timed PAR stops, with crews still inside")
        if name in building.BENCHMARKS:
            building.call_clear(draft, building.BENCHMARKS[name])
        if still_shown := building.contradiction(state, name):
            draft.warn(still_shown)
        if name in _keys(state, state.settings.par_benchmarks):
            draft.run(StartPar(benchmarks(state).name(name), ask_again=False))


def entered_before_360(state: State) -> bool:
    listed = state.template.benchmarks if state.template else (Benchmark.SIZE_UP,)
    is_asked_for = all(
        Benchmark.SIZE_UP in _keys(state, names)
        for names in (listed, state.settings.benchmarks)
    )
    if not is_asked_for and state.rules.is_quiet_without_danger:
        return False
    sized_up_at = state.benchmarks.get(Benchmark.SIZE_UP, float("inf"))
    return state.first_entry is not None and state.first_entry < sized_up_at


class ItemChecked(Event, stored_as="item_checked"):
    item: str

    def apply(self, state: State, at: float) -> None:
        state.checked.setdefault(self.item, at)


class CheckItem(Command):
    item: str

    def decide(self, draft: Draft) -> None:
        template = draft.state.template
        if template is None:
            raise Refused("Choose a kind of call first: the checklist comes from it.")
        item = pick(self.item, template.checklist, "item of the checklist")
        draft.record(ItemChecked(item), f"Checklist: {item}")


class ReportHazard(Command):
    """Every hazard is listed for the briefing. A sudden one opens a PAR."""

    text: str

    def decide(self, draft: Draft) -> None:
        text = free_text(self.text, "A hazard")
        draft.run(AddToList(ListKind.HAZARD, text))
        if sudden := sudden_hazard_in(draft.state, text):
            draft.run(StartPar(sudden))


class AlarmRaised(Event, stored_as="alarm_raised"):
    level: int
    name: str

    def apply(self, state: State, at: float) -> None:
        # A Special alarm calls for more units at the same level.
        named = alarm_level(state.settings, self.name)
        special = named is not None and named[0] == 0
        if self.level > state.alarm or special:
            escalate(state, at)
            note_step(state, "alarm", at)
        state.alarm, state.alarm_name = self.level, self.name


def alarm_level(settings: Settings, text: str) -> tuple[int, str] | None:
    """The level and name of an alarm given by number or name.

    A Special alarm has no level of its own.
    """
    names = settings.alarm_names
    key = folded(text).removesuffix(" alarm")
    for level, name in enumerate(names, 1):
        if folded(name).removesuffix(" alarm") == key:
            return level, name
    if key in _NAMED_ALARMS:
        return _NAMED_ALARMS[key], f"{sentence_case(key)} alarm"
    if found := re.fullmatch("([1-9][0-9]?)(?:st|nd|rd|th)?", key):
        level = int(found[1])
        return level, names[level - 1] if level <= len(names) else f"Alarm {level}"
    return None


class RaiseAlarm(Command):
    name: str

    def decide(self, draft: Draft) -> None:
        settings = draft.state.settings
        if (alarm := alarm_level(settings, self.name)) is None:
            raise Refused(
                f"'{self.name[:60]}' is not an "
                f"alarm.{nearest(self.name, settings.alarm_names)}"
            )
        level, name = alarm
        draft.record(AlarmRaised(level or draft.state.alarm, name), name)


def staging_level(state: State) -> int:
    return (
        2
        if state.facts.get("staging area")
        or state.alarm >= state.settings.staging_two_alarm
        else 1
    )


def staged(state: State) -> list[Unit]:
    """In waiting order: the longest in Staging first."""
    waiting = (unit for unit in state.passports() if state.is_staging(unit.place))
    return sorted(waiting, key=lambda unit: unit.since)


class MinimumSet(Event, stored_as="staging_minimum_set"):
    kind: str
    count: int

    def apply(self, state: State, at: float) -> None:
        state.staging_minimums[self.kind] = self.count


class SetStagingMinimum(Command):
    kind: str
    count: int

    def decide(self, draft: Draft) -> None:
        state = draft.state
        text = short_text(self.kind, "A kind of unit")
        kinds = (
            *state.settings.unit_kinds.values(),
            *(unit.kind for unit in state.passports() if unit.kind),
        )
        kind = unit_kind(text, state.settings) or unit_kind(
            text.removesuffix("s"), state.settings
        )
        kind = kind or pick(text, tuple(dict.fromkeys(kinds)), "kind of unit")
        draft.record(
            MinimumSet(kind, self.count),
            f"{state.settings.staging_name} minimum for {kind}: {self.count}",
        )


def alerts(state: State, now: float) -> Iterator[Alert]:
    for kind, minimum in state.staging_minimums.items():
        waiting = sum(
            unit.kind == kind and unit.origin == Origin.COMPANY
            for unit in staged(state)
        )
        if waiting < minimum:
            text = f"{state.settings.staging_name} has {waiting} of {minimum}: {kind}"
            yield Alert(Code.STAGING_LOW, text, kind)
