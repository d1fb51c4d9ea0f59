"""Finishes the name or keyword that is being typed."""

import re

from parboard.domain.accountability.kinds import one_tap_tasks
from parboard.domain.ics.tactics import STRATEGIES, benchmark_keys
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.spelling import name_key, name_words, starts_a_word
from parboard.domain.model.words import folded
from parboard.entry.lookup import Lookup
from parboard.entry.readings import KEYWORDS

_JOINING_WORDS = (
    "to",
    "and",
    "of",
    "as",
    "is",
    "in",
    "on",
    "by",
    "via",
    "with",
    "into",
)


def completions(line: str, look: Lookup, most: int = 6) -> list[tuple[str, str]]:
    """Pairs of a name to show, and the whole line with that name filled in."""
    if (
        not line
        or line[-1].isspace()
        or len(line) > 300
        or line.lower().startswith("note ")
    ):
        return []
    starts = [found.start() for found in re.finditer(r"[^\s,:]+", line)][-3:]
    subjects = [*look.unit_names(), *look.people_names(), *look.team_names()]
    for start in starts:
        typed = line[start:]
        key = name_key(line[start:])
        names = _leading_to(typed, _vocabulary(line[:start], look, subjects))
        if any(name_key(name) == key for name in names):
            return []
        if names:
            names.sort(key=lambda name: not name_key(name).startswith(key))
            return [(name, f"{line[:start]}{name} ") for name in names[:most]]
    return []


def _leading_to(typed: str, names: list[str]) -> list[str]:
    names = [name for name in names if starts_a_word(typed, name)]
    words = name_words(typed)
    if len(words) > 1 and (
        words[0] in (*KEYWORDS, *_JOINING_WORDS) or re.search(r"[,:]|\d \d", typed)
    ):
        # Here the spaces divide words of the line, and not of one name: "to m" does not
        # start Tom, nor "par k" Park.
        return [name for name in names if f" {folded(typed)}" in f" {folded(name)}"]
    return names


def _vocabulary(before: str, look: Lookup, subjects: list[str]) -> list[str]:
    words = folded(before).split()
    if not words or all(word.isdecimal() for word in words):
        names = [*subjects, *KEYWORDS]
    elif words == ["benchmark"]:
        names = list(map(benchmarks(look.state).name, benchmark_keys(look.state)))
    elif words == ["strategy"]:
        names = list(STRATEGIES)
    elif words[0] in ("dispatch", "arrive"):
        names = [*look.unit_names(), *(unit.name for unit in look.department.units)]
    elif words[0] in ("crew", "name", "add", "team") and (
        ":" in before or words[0] == "add"
    ):
        names = [member.name for member in look.department.members]
    elif ":" in before and "to" in words:
        names = list(one_tap_tasks(look.state))
    elif words[-1] == "to":
        names = [*look.place_names(), *look.unit_names()]
    else:
        names = [*subjects, *look.place_names()]
    return list(dict.fromkeys(names))
