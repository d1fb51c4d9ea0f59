"""What a listed hazard's words say: whether something has just happened (PAR-2), and
which places it is at.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from parboard.domain.accountability.floors import INTERIOR, overlap
from parboard.domain.accountability.indoors import place_named_in
from parboard.domain.model.glossary import own_place
from parboard.domain.model.settings import sudden_hazards
from parboard.domain.model.state import State
from parboard.domain.model.terms import ListKind, PlaceKind
from parboard.domain.model.words import folded

_BUILDING_PART = (
    "(?:ceiling|roof|floor|wall|stairs?|stairway|porch|chimney|parapet|facade|truss|"
    "building|canopy|awning)s?"
)
_FELL = (
    rf"\b{_BUILDING_PART}\b(?: \w+){{0,4}}? (?:(?:came|come|coming) (?:down|in)|"
    r"fell|fallen|"
    r"caved|gave way|let go|failed)\b"
)
_ONLY_A_RISK = (
    "potential|possible|possibility of|risk of|danger of|signs? of|threat of|"
    "potential for|watch for|imminent|pre"
)
_NOT_YET = (
    rf"\b(?:no|not|never|nothing|{_ONLY_A_RISK}|may|might|could|about to|going to)"
    r"(?: an?| further| any| \w+(?= collapse))? {}"
    r"|{} (?:zones?|potential|risk|hazard|danger|area|warning|(?:is )?(?:possible|"
    r"likely|imminent))\b"
)
_CLAUSES = re.compile(r"[,;.]| but | and then ")

_SIDES = ("alpha", "bravo", "charlie", "delta")


def _as_a_collapse(fall: re.Match[str]) -> str:
    return fall[0] if re.search(r"\b(?:not|never)\b", fall[0]) else "collapse"


def _squeezed(words: str) -> str:
    """The words with no spaces and in US spelling, so `back draft` is `backdraft`."""
    return folded(words).replace("vapour", "vapor").replace(" ", "")


def _has_happened(sudden: str, clause: str) -> bool:
    if sudden == "collapse":
        clause = re.sub(_FELL, _as_a_collapse, clause)
    spelled = " ?".join(map(re.escape, _squeezed(sudden)))
    left = re.sub(
        _NOT_YET.replace("{}", spelled), " ", clause.replace("vapour", "vapor")
    )
    return _squeezed(sudden) in _squeezed(left)


def sudden_hazard_in(state: State, text: str) -> str:
    """The department's word for it, if the text says that one has happened."""
    names = sudden_hazards(state.settings)
    if not state.rules.reads_hazards:
        return next(
            (sudden for sudden in names if _squeezed(sudden) in _squeezed(text)), ""
        )
    clauses = list(map(folded, _CLAUSES.split(text)))
    return next(
        (
            sudden
            for sudden in names
            if any(_has_happened(sudden, each) for each in clauses)
        ),
        "",
    )


class Hazard(NamedTuple):
    """`item` is as it is listed, and `what` is that without the words for
    its places.
    """

    item: str
    what: str
    places: tuple[str, ...]


@lru_cache(maxsize=256)
def _read_hazard(
    item: str, division: str, sides: tuple[str, ...], opened: tuple[str, ...]
) -> Hazard:
    spellings = {
        word: name
        for name, word in zip(sides, _SIDES, strict=True)
        for word in (word, word[0], folded(name))
    }
    side = f"(?:{'|'.join(map(re.escape, spellings))})"
    several = f"{side}(?:(?: and)? {side})*"
    word = f"(?:side|division|div|{re.escape(folded(division))})s?"
    words = folded(item)
    places = []
    at = r"(?:\b(?:on|at|in|along|to) )?(?:the )?"
    for name in opened:
        words, count = re.subn(rf"{at}\b{re.escape(folded(name))}\b", "", words)
        if count:
            places.append(name)
    words, count = re.subn(
        rf"{at}\b(?:all (?:four |4 )?sides|all around|every side)\b", "", words
    )
    if count:
        places += [f"{division} {name}" for name in sides]
    named = re.compile(
        rf"{at}\b(?:{word} ({several})|({several}) (?:sides?|corner|wall))\b"
    )
    for found in named.finditer(words):
        places += [
            f"{division} {spellings[each]}"
            for each in (found[1] or found[2]).split()
            if each in spellings
        ]
    words = named.sub("", words)
    if (floor := place_named_in(words)) not in ("", INTERIOR):
        kind, _, number = floor.partition(" ")
        numbered = {"div": f"{division} {number}", "sub": f"Subdivision {number}"}
        places.append(numbered.get(kind, floor.title()))
    return Hazard(item, " ".join(words.split()) or item, tuple(dict.fromkeys(places)))


def placed_hazards(state: State) -> list[Hazard]:
    items = state.lists.get(ListKind.HAZARD, ()) if state.rules.reads_hazards else ()
    if not items:
        return []
    settings = state.settings
    sides = [f"{settings.division_name} {side}" for side in settings.side_names]
    named = (
        each.name
        for each in state.places.values()
        if each.kind != PlaceKind.COMMAND and each.name not in sides
    )
    opened = tuple(sorted(named, key=len, reverse=True))
    read = (
        _read_hazard(
            item[:300], settings.division_name, settings.side_names, opened
        )._replace(item=item)
        for item in items
    )
    placed = (hazard for hazard in read if hazard.places)
    return [
        each._replace(places=tuple(own_place(settings, name) for name in each.places))
        for each in placed
    ]


def hazards_at(state: State, place: str) -> list[Hazard]:
    hazards = placed_hazards(state)
    return [
        hazard
        for hazard in hazards
        if any(overlap(state.settings, place, each) for each in hazard.places)
    ]
