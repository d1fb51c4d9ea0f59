"""Units and people as they are spoken: `engine two`, `firefighter Kemp`."""

import re
from contextlib import suppress
from functools import lru_cache
from itertools import takewhile

from parboard.domain.accountability.teams import team_named
from parboard.domain.model.cards import UnitCard
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import find_unit, full_name, unit_kind
from parboard.domain.model.person import Person
from parboard.domain.model.spelling import name_key
from parboard.domain.model.surnames import positions_by_surname
from parboard.domain.model.words import folded
from parboard.entry.lookup import Lookup
from parboard.entry.speech.signs import Sign, Token
from parboard.entry.speech.words import PAUSE

_LONGEST = 5
# What a kind of unit is also called. It counts only where the incident has no unit of
# that kind.
_ALSO_CALLED = {
    "truck": "Ladder",
    "tower": "Ladder",
    "ladder": "Truck",
    "ambulance": "Medic",
    "medic": "Ambulance",
    "chief": "Battalion",
    "b": "Battalion",
}


class Units:
    def __init__(self, look: Lookup) -> None:
        self._look, state = look, look.state
        self._teams = {folded(unit.team) for unit in state.passports() if unit.team}
        old_names = (
            card.name for card in state.catalog.values() if isinstance(card, UnitCard)
        )
        names = [
            *old_names,
            *(unit.name for unit in state.units.values()),
            *(unit.name for unit in look.department.units),
        ]
        names += [
            spelling for unit in look.department.units for spelling in unit.spellings
        ]
        names += [
            *state.settings.unit_kinds,
            *state.settings.unit_kinds.values(),
            *_ALSO_CALLED,
            *self._teams,
        ]
        self._starts = {_start(name) for name in (*names, "tf", "st", "unit")}

    def at(self, words: list[str], start: int) -> tuple[int, Token | None]:
        """How many words from there name a unit, and the unit."""
        if _start(words[start]) not in self._starts:
            return 0, None
        ahead = list(
            takewhile(lambda word: word != PAUSE, words[start : start + _LONGEST])
        )
        for size in range(len(ahead), 0, -1):
            # A unit's key ignores "and", which at the end joins it to the next name.
            if ahead[size - 1] != "and" and (token := self._known(ahead[:size])):
                return size, token
        for size in (2, 1):
            if len(ahead) >= size and (
                token := self._by_another_name(ahead[:size]) or self._new(ahead[:size])
            ):
                return size, token
        return 0, None

    def _known(self, words: list[str]) -> Token | None:
        text = " ".join(words)
        spellings = [text]
        if len(words) > 2 and all(
            len(word) == 1 and word.isdecimal() for word in words[1:]
        ):
            spellings.append(f"{words[0]} {''.join(words[1:])}")  # "Engine one four"
        for spelling in spellings:
            with suppress(Refused):
                if unit := self._look.maybe_unit(spelling):
                    # An old name is passed on as it was said, so that the entry can
                    # remark on it.
                    is_its_name = (
                        find_unit(self._look.state, spelling, follow=False) is unit
                    )
                    return Token(
                        Sign.UNIT, unit.name if is_its_name else spelling, key=unit.id
                    )
        if self._teams and team_named(self._look.state, text):
            return Token(Sign.UNIT, text)
        listed = self._look.department.unit(text)
        return Token(Sign.UNIT, listed.name) if listed else None

    def _by_another_name(self, words: list[str]) -> Token | None:
        state = self._look.state
        found = re.fullmatch("([a-z]+) ?([0-9]+)", " ".join(words))
        kind = unit_kind(found[1], state.settings) if found else ""
        if not found or not (other := _ALSO_CALLED.get(kind.lower() or found[1])):
            return None
        kinds_in_use = {unit.kind for unit in state.units.values()} | {
            unit.kind for unit in self._look.department.units
        }
        return None if kind and kind in kinds_in_use else self._known([other, found[2]])

    def _new(self, words: list[str]) -> Token | None:
        """A unit new to the board, named by a kind and a number. `Air 1400`
        is not one.
        """
        found = re.fullmatch("([a-z]+) ?([0-9]{1,3})", " ".join(words))
        kind = unit_kind(found[1], self._look.state.settings) if found else ""
        if not found or not kind or found[1] == "air":
            return None
        return Token(
            Sign.UNIT,
            f"{found[1].upper()}{found[2]}"
            if len(found[1]) <= 2
            else f"{kind} {found[2]}",
        )


@lru_cache(maxsize=2048)
def _start(name: str) -> str:
    found = re.match(r"\d+|[^\d ]+", folded(name))
    return found[0] if found else ""


class People:
    def __init__(self, look: Lookup) -> None:
        self._state = look.state
        self._everyone = list(look.state.people.values())
        self._by_surname = positions_by_surname(
            tuple([person.rider.last for person in self._everyone])
        )

    def at(self, words: list[str], start: int) -> tuple[int, list[Person]]:
        """How many words from there name a person, and everyone whom they fit."""
        ahead = list(
            takewhile(lambda word: word != PAUSE, words[start : start + _LONGEST])
        )
        for end in range(len(ahead), 0, -1):
            for split in range(max(0, end - 3), end):
                people = (
                    self._everyone[at]
                    for at in self._by_surname.get(
                        name_key(" ".join(ahead[split:end])), ()
                    )
                )
                if fits := [
                    person
                    for person in people
                    if person.unit and self._may_precede(ahead[:split], person)
                ]:
                    return end, [person for person in fits if person.place] or fits
        return 0, []

    def _may_precede(self, words: list[str], person: Person) -> bool:
        """Whether the words can come before the surname: a rank, first name
        or initial.
        """
        first = folded(person.rider.first).split()
        if first and words[-len(first) :] == first:
            words = words[: -len(first)]
        elif first and words[-1:] == [first[0][0]]:
            words = words[:-1]
        if any(word.isdecimal() for word in words):
            return False
        ranks = self._state.settings.ranks
        return not words or " ".join(words) in map(folded, ranks)

    def token(self, person: Person) -> Token:
        state = self._state
        name = full_name(self._state, person)
        tags = (
            self._everyone[at] for at in self._by_surname[name_key(person.rider.last)]
        )
        namesakes = [each for each in tags if each.unit]
        alike = [
            each
            for each in namesakes
            if not each.rider.first or full_name(state, each) == name
        ]
        if len(alike) > 1:
            name = f"{state.units[person.home].name} #{person.seat}"
        return Token(Sign.PERSON, name, key=person.id)
