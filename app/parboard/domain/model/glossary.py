"""Between a department's own names and what they mean.

The state keeps a benchmark or a position under its meaning, and its name is looked up
to show it. A task or a place is kept under its name, since it may be any words, and a
rule looks up its meaning.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from parboard.domain.model.meanings import ALSO_CALLED, Benchmark, Position, Task
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.terms import Term
from parboard.domain.model.words import folded

_TITLE_ENDING = re.compile(
    r"(?: group)?(?: section)?(?: (?:officer|chief|manager|supervisor))?$"
)


@lru_cache
def _spellings(kind: type[Term]) -> dict[str, str]:
    others = {
        folded(name): each
        for each, names in ALSO_CALLED.get(kind, {}).items()
        for name in names.split(", ")
    }
    return {
        spelling: str(each)
        for spelling, each in (others | {folded(each): each for each in kind}).items()
    }


def usual_meaning(kind: type[Term], name: str) -> str:
    """What those words mean in any department, or nothing."""
    key = folded(name)
    return _spellings(kind).get(
        _TITLE_ENDING.sub("", key, count=1) if kind is Position else key, ""
    )


class Glossary:
    """`names` gives the department's name for a meaning.

    An item of its list may also have one by its words.
    """

    def __init__(
        self,
        kind: type[Term],
        items: Iterable[str],
        names: dict[str, str],
        by_words: bool = True,
    ) -> None:
        self._kind = kind
        self._meanings = {folded(name): meaning for meaning, name in names.items()}
        self._names = dict(names)
        items = list(items)
        as_ours = {folded(each) for each in items} & {folded(each) for each in kind}
        for item in (each for each in items if folded(each) not in self._meanings):
            meaning = usual_meaning(kind, item)
            is_ours = folded(item) == folded(meaning)
            # A synonym gets no meaning if the list also has the board's own name for
            # that meaning, or the department has already named it.
            is_taken = not is_ours and (
                folded(meaning) in as_ours or meaning in self._names or not by_words
            )
            self._meanings[folded(item)] = "" if is_taken else meaning
            if meaning and not (is_taken or is_ours):
                self._names[meaning] = item

    def meaning(self, name: str) -> str:
        """The meaning of the department's name or the board's, if it has one."""
        known = self._meanings.get(folded(name))
        return usual_meaning(self._kind, name) if known is None else known

    def name(self, key: str) -> str:
        """For a meaning, the department's name. Anything else is its own name."""
        return self._names.get(key, key)


@lru_cache(maxsize=16)
def _glossary(
    kind: type[Term],
    items: tuple[str, ...],
    names: tuple[tuple[str, str], ...],
    by_words: bool,
) -> Glossary:
    return Glossary(kind, items, dict(names), by_words)


def benchmarks(state: State) -> Glossary:
    settings = state.settings
    names = tuple(settings.benchmark_names.items())
    return _glossary(
        Benchmark, settings.benchmarks, names, state.rules.reads_meanings_from_names
    )


def positions(state: State) -> Glossary:
    settings = state.settings
    names = tuple(settings.position_names.items())
    return _glossary(
        Position, settings.positions, names, state.rules.reads_meanings_from_names
    )


def task_meant(settings: Settings, task: str) -> str:
    """The task, with the board's words in place of any of the department's."""
    for meaning, name in settings.task_names.items():
        task = re.sub(
            rf"(?<!\w){re.escape(name)}(?!\w)", meaning, task, flags=re.IGNORECASE
        )
    return task


def own_task(settings: Settings, task: str) -> str:
    """The task under the department's name for it.

    On deck keeps the board's name, since the board gives and ends that task itself.
    """
    if not settings.task_names:
        return task
    meaning = folded(task_meant(settings, task))
    return (
        str(Task.ON_DECK)
        if meaning == Task.ON_DECK
        else settings.task_names.get(meaning, task)
    )


def place_meant(settings: Settings, place: str) -> str:
    if not settings.place_names:
        return place
    key = folded(place)
    return next(
        (
            meaning
            for meaning, name in settings.place_names.items()
            if folded(name) == key
        ),
        place,
    )


def own_place(settings: Settings, place: str) -> str:
    return settings.place_names.get(place, place)
