"""A Mayday's caller who is located on a floor is inside (MAYDAY-1)."""

import re

from parboard.domain.accountability.floors import INTERIOR, is_floor
from parboard.domain.accountability.movement import put
from parboard.domain.accountability.places import known_place
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.terms import Apart
from parboard.domain.model.words import folded

_ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
_CARDINALS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
_FLOOR = "(?:floor|flr|fl|division|div|level|story)"
_NUMBER = f"([0-9]{{1,3}}|{'|'.join(_ORDINALS + _CARDINALS)})"
# Each way of saying a floor, and the place in the entry language.
_FLOORS = (
    (rf"{_NUMBER}(?:st|nd|rd|th)? {_FLOOR}(?! ?[0-9])", "div {}"),
    (rf"(?<!sub ){_FLOOR} ?{_NUMBER}", "div {}"),
    (rf"(?:sub|subdiv|sub ?division) ?{_NUMBER}", "sub {}"),
    (r"(?:ground|main) floor", "div 1"),
    (r"basement|bsmt|cellar", "basement"),
    (r"attic|cockloft", "attic"),
    (r"roof", "roof"),
)
_ROOMS = (
    r"\b(inside|interior|upstairs|downstairs|top floor|\w*rooms?|bdrm|kitchen|hall|hallway|corridor|closet|stairs?|"
    r"stairwell|stairway|apartment|apt|office|garage|crawl ?space)\b"
)
_DENIED = r"\b(not|no|never)( \w+){0,2} $"


def _in_figures(number: str) -> str:
    for words in (_ORDINALS, _CARDINALS):
        if number in words:
            return str(words.index(number) + 1)
    return number


def place_inside_in(state: State, text: str) -> str:
    """The last floor that the words name, since one who fell is on the lower. A room alone is only the Interior."""
    words = folded(text)
    if (card := known_place(state, words)) and (card.hazard or is_floor(state.settings, card.name)):
        return card.name
    mentions = [
        (found.start(), place.format(*map(_in_figures, found.groups())))
        for shape, place in _FLOORS
        for found in re.finditer(rf"\b(?:{shape})\b", words)
        if not re.search(_DENIED, words[: found.start()])
    ]
    if mentions:
        return max(mentions)[1]
    return INTERIOR if re.search(_ROOMS, words) else ""


def locate(state: State, person: Person, place: str, at: float) -> None:
    """Once they have been found and moved, the location only says where they were."""
    has_moved = person.found_at is not None and person.trail[-1].at >= person.found_at and not person.inside
    if not (place and person.place) or (has_moved and not person.missing) or (place == INTERIOR and person.inside):
        return
    if person.inside and place in (person.place, person.area):
        return
    if not person.inside:
        # They were in there when they called.
        person.air = person.air.started(person.missing_since or at)
    state.admit_place(place).closed = False
    person.apart, person.carried_to = person.apart or Apart.MISSING, None
    put(state, person, at, place, True, person.task)
