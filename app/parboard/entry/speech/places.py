"""Places as they are spoken: `second floor`, `charlie side`, `the pump panel`."""

import re
from functools import cache

from parboard.domain.accountability.floors import floor_of
from parboard.domain.accountability.places import known_place
from parboard.domain.model.cards import PlaceCard
from parboard.domain.model.words import folded
from parboard.entry.lookup import Lookup

_SIDE = "(?P<side>alpha|bravo|charlie|delta|[a-d])"
_PHONETIC = "(?P<side>alpha|bravo|charlie|delta)"
_FLOOR = "(?:floor|flr|fl|story|storey|level)"
_BUILDING = "(?: of (?:building|structure|house))"
_RIT = "(?:rit|ric|fast|rapid intervention)"

# Each shape, and the place in the entry language. Longer shapes come first.
_SHAPES = (
    (rf"(?P<number>[0-9]{{1,3}})(?:st|nd|rd|th) (?:{_FLOOR}|division)", "div {number}"),
    (
        r"(?:floor|flr|fl|division|div|sector) (?:number )?(?P<number>[0-9]{1,3})",
        "div {number}",
    ),
    (r"number (?P<number>[0-9]{1,3}) floor", "div {number}"),
    (r"(?:ground|main) floor", "div 1"),
    (rf"exposure (?:on )?{_SIDE}(?: side)?", "exposure {side}"),
    (rf"{_SIDE} (?:side )?exposure", "exposure {side}"),
    (rf"(?:side|division|div|sector) {_SIDE}{_BUILDING}?", "div {side}"),
    (rf"{_SIDE} (?:side|division|sector){_BUILDING}?", "div {side}"),
    (_PHONETIC, "div {side}"),
    (rf"front{_BUILDING}|front yard|out front", "div a"),
    (rf"(?:rear|back){_BUILDING}|back ?yard|rear$", "div c"),
    (r"(?:down )?cellar|basement (?:division|level)", "basement"),
    (r"cockloft|attic space", "attic"),
    (r"rooftop|topside|roof (?:division|top|sector)", "roof"),
    (
        (
            rf"(?:initial |new )?{_RIT}"
            r"(?: (?:team|crew|company|group|truck|assignment|duty|duties))?"
        ),
        "rit",
    ),
    (r"rehab(?:ilitation)?(?: (?:area|sector|group))?", "rehab"),
    (r"staging(?: area)?", "staging"),
    (r"(?:next )?on ?deck(?: (?:crew|company|position))?", "on deck"),
    (r"command post|icp|cp", "command post"),
    (
        (
            r"(?:with engine at )?(?:pump(?: panel)?|panel|rig|apparatus)|"
            r"(?:with|at|to) (?:engine|truck)$"
        ),
        "rig",
    ),
)
_LONGEST = 6
# These words are as often tasks or verbs, so they name a place only as part of a longer
# name, such as `Vent Group`.
_NOT_ALONE = frozenset(
    ("interior", "command", "search", "rescue", "vent", "fire attack", "water supply")
)


@cache
def _shapes() -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(f"(?:{shape})(?![^ ])"), place) for shape, place in _SHAPES]


class Places:
    def __init__(self, look: Lookup) -> None:
        self._look = look
        names = {folded(name): name for name in look.place_names()}
        names |= {
            key.removesuffix(" group"): name
            for key, name in names.items()
            if key.endswith(" group")
        } | names
        self._names = {
            key: name for key, name in names.items() if key not in _NOT_ALONE
        }

    def at(self, words: list[str], start: int) -> tuple[int, str]:
        """How many words from there name a place, and its name."""
        ahead = words[start : start + _LONGEST]
        text = " ".join(ahead)
        found = [
            (size, self._names[key])
            for size in range(1, len(ahead) + 1)
            if (key := " ".join(ahead[:size])) in self._names
        ]
        if (
            ahead[0] == "upstairs"
            and ahead[1:2] != ["to"]
            and self._has_one_upper_floor()
        ):
            return 1, self._look.place("div 2")
        for shape, place in _shapes():
            if match := shape.match(text):
                if card := known_place(
                    self._look.state, place.format(**match.groupdict())
                ):
                    found.append((len(match[0].split()), card.name))
                break
        # `div2`, `sub 1`, and a department's own names for a Division or a side.
        if not found and not ahead[0].isdecimal():
            found = [
                (size, card.name)
                for size in (1, 2)
                if (card := self._short_form(ahead[:size]))
            ]
        return max(found, key=lambda each: each[0], default=(0, ""))

    def _has_one_upper_floor(self) -> bool:
        state = self._look.state
        floors = [floor_of(state.settings, name) or 0 for name in state.places]
        return max(floors, default=0) <= 2 and state.facts.get("floors", "2") == "2"

    def _short_form(self, words: list[str]) -> PlaceCard | None:
        starts = ("div", "sub", "exp", folded(self._look.state.settings.division_name))
        return (
            known_place(self._look.state, " ".join(words))
            if words[0].startswith(starts)
            else None
        )
