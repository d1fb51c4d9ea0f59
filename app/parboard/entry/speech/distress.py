"""Whether a line may tell of someone in danger.

The words are in `resources/distress.toml`.
"""

import re
from functools import cache
from typing import NamedTuple

from parboard import resources
from parboard.domain.ics.command import commander
from parboard.domain.model.state import State
from parboard.domain.model.terms import Trouble
from parboard.entry.speech.signs import Sign, Token
from parboard.entry.speech.spelling import known_words, one_slip_from, shortens

_CIVILIAN = re.compile(
    r"\b(?:victims?|occupants?|residents?|civilians?|child(?:ren)?|kids?|baby"
    r"|lady|woman|caller|(?<!my )wife|(?<!my )husband|elderly|grand\w+)\b"
)
_SEEN_BY_ANOTHER = re.compile(
    r"find|locate|seen|heard|raise|reach|lost|without|sign of|contact|account|on "
)
_WORDS_TO_CORRECT = """
    trapped stuck pinned missing collapse collapsed unconscious unresponsive disoriented
    separated tangled entangled unaccounted through breathing moving screaming injured
    firefighter empty
"""


class Distress(NamedTuple):
    trouble: Trouble
    # The people, or else the crews, that it seems to be about.
    about: tuple[Token, ...]


@cache
def _patterns() -> tuple[re.Pattern[str], list[tuple[Trouble, re.Pattern[str]]]]:
    data = resources.table("distress")
    lists = {name: re.sub(r"\n *", "", words) for name, words in data["lists"].items()}

    def any_of(patterns: list[str]) -> re.Pattern[str]:
        whole = re.sub(
            r"\{([a-z_]+)\}", lambda name: f"({lists[name[1]]})", "|".join(patterns)
        )
        return re.compile(rf"\b(?:{whole})\b")

    return any_of(data["harmless"]), [
        (Trouble(kind), any_of(each)) for kind, each in data["trouble"].items()
    ]


@cache
def _slips() -> dict[str, str]:
    return {
        slip: word
        for word in _WORDS_TO_CORRECT.split()
        for slip in one_slip_from(word)
        if slip[0] == word[0]
    }


def _spelt_right(word: str) -> str:
    if word in known_words():
        return word
    word = re.sub(r"(?<=[a-z]{3})(?<![ap])in$", "ing", word)
    return _slips().get(word) or next(
        (each for each in _WORDS_TO_CORRECT.split() if shortens(word, each)), word
    )


def _about(
    state: State, text: str, names: list[Token], found: re.Match[str]
) -> tuple[Token, ...]:
    """Whom the words of distress in `found` are about: people if any, or else crews.

    They are named just before those words, or just after words such as `cannot find`.
    """
    for mark in "PU":
        lists = list(re.finditer(rf"{mark}\d+(?: (?:and )?{mark}\d+)*", text))
        before = [each for each in lists if each.start() < found.end()][-1:]
        after = [each for each in lists if each.end() >= found.end()][:1]
        name_follows = _SEEN_BY_ANOTHER.search(found[0])
        for chosen in (after or before) if name_follows else (before or after):
            tokens = (names[int(number)] for number in re.findall(r"\d+", chosen[0]))
            if about := tuple(
                each for each in tokens if each.key and each.key != commander(state)
            ):
                return about
    return ()


def distress_in(state: State, text: str, names: list[Token]) -> Distress | None:
    harmless, kinds = _patterns()
    for number, token in enumerate(names):
        if token.value == state.settings.rit_name:
            text = re.sub(rf"\bL{number}\b", "rit", text)
    text = harmless.sub("-", " ".join(map(_spelt_right, text.split())))
    for trouble, pattern in kinds:
        if found := pattern.search(text):
            about = _about(state, text, names, found)
            is_by_name = any(each.sign == Sign.PERSON for each in about)
            if trouble != Trouble.HAZARD and not is_by_name and _CIVILIAN.search(text):
                return Distress(Trouble.VICTIM, ())
            if trouble == Trouble.MISSING and not is_by_name:
                return Distress(Trouble.MAYDAY, about)
            return Distress(trouble, about)
    return None
