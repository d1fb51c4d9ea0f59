"""Finds the unit, person or place that some words mean, or says why it cannot."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from datetime import tzinfo

from parboard.domain.accountability.gestures import is_on_the_board
from parboard.domain.accountability.places import (
    STANDING_PLACES,
    known_place,
    listed_places,
)
from parboard.domain.accountability.reused_names import SayNameInQuestion, SayOldName
from parboard.domain.accountability.teams import team_named
from parboard.domain.accountability.units import reads_as_a_place
from parboard.domain.department import Department
from parboard.domain.model.cards import PlaceCard, Rider
from parboard.domain.model.change import Command, Together
from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.ids import NO_UNIT, NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import (
    LONGEST_NAME,
    find_unit,
    full_name,
    read_rider,
    units_once_called,
)
from parboard.domain.model.person import Person
from parboard.domain.model.spelling import name_key
from parboard.domain.model.state import DISPATCHED, State, Unit
from parboard.domain.model.surnames import Fit, TypedName, spelt_alike
from parboard.domain.model.terms import Origin
from parboard.domain.model.words import folded
from parboard.entry.lists import items as items
from parboard.entry.lists import reads_as_a_count, reads_as_one_unit, rider_items
from parboard.entry.lists import unit_items as unit_items


class Unknown(Refused):
    """Nothing has that name, as opposed to several things having it."""


class _UnknownAmong(Unknown):
    """An Unknown whose message suggests the nearest names.

    They are found only when it is shown: that is slow among 500 names, and most
    refusals never are.
    """

    def __init__(
        self, sentence: str, text: str, names: Callable[[], Iterable[str]]
    ) -> None:
        super().__init__(sentence)
        self._text, self._names = text, names

    def __str__(self) -> str:
        return super().__str__() + nearest(self._text, self._names())


class Ambiguous(Refused):
    """The words `text` fit several things.

    Each of `lines`, put in their place, fits only one.
    """

    def __init__(
        self, sentence: str, text: str = "", lines: tuple[str, ...] = ()
    ) -> None:
        super().__init__(sentence)
        self.text, self.lines = text, lines


def _either(text: str, lines: tuple[str, ...], things: str) -> Ambiguous:
    choices = " or ".join(f"'{line}'" for line in lines)
    return Ambiguous(f"'{text}' could be {things}. Say which: {choices}.", text, lines)


def _seated(people: Iterable[Person]) -> list[Person]:
    return [person for person in people if person.unit and person.seat]


def _after(word: str, text: str) -> str:
    """`Division 3` from `unit Division 3`.

    Empty unless the text starts with the word.
    """
    first, _, rest = text.strip().partition(" ")
    return rest.strip() if first.lower() == word else ""


@dataclass
class Lookup:
    """`live` is true in the board's entry bar and false in a script."""

    state: State
    now: float
    zone: tzinfo
    department: Department = field(default_factory=Department)
    live: bool = False
    # The time of a late entry.
    at: float | None = None
    # The board at that time.
    then: State | None = None
    # Remarks for the log about units that were called by an old or a doubtful name.
    _remarks: dict[UnitId, Command] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def saying_old_names(self, build: Callable[[], Command]) -> Command:
        """The command that `build` makes.

        If it calls a unit by an old name, the entry says so.
        """
        self._remarks = {}
        command = build()
        return (
            Together((command, *self._remarks.values())) if self._remarks else command
        )

    def maybe_unit(self, text: str) -> Unit | None:
        """The unit with that name, roster spelling or former name, if there is one.

        The word `unit` may come before the name.
        """
        for name in filter(None, (text, _after("unit", text))):
            if unit := self._unit_called(name) or self._unit_once_called(name):
                if unit.could_be:
                    self._remarks.setdefault(unit.id, SayNameInQuestion(unit.id))
                return self._unless_rejoined(unit)
        return None

    def _spellings(self, text: str) -> tuple[str, ...]:
        listed = self.department.unit(text)
        return (text, listed.name, *listed.spellings) if listed else (text,)

    def _unit_called(self, text: str) -> Unit | None:
        for spelling in self._spellings(text):
            unit = find_unit(self.state, spelling, follow=False)
            if unit and (not unit.merged_into or unit.origin == Origin.SPLIT):
                return unit
        return None

    def _unit_once_called(self, text: str) -> Unit | None:
        by_spelling = (
            units_once_called(self.state, each) for each in self._spellings(text)
        )
        holders = next(filter(None, by_spelling), None)
        if not holders:
            return None
        if len(holders) > 1:
            raise _either(
                text,
                tuple(unit.name for _, unit in holders),
                "any of the units that had that name",
            )
        old_name, unit = holders[0]
        self._remarks[unit.id] = SayOldName(old_name, unit.id)
        # A late entry from before a merge is about the passport that had the name then.
        duplicate = find_unit(self.state, old_name, follow=False)
        if (
            self.at is not None
            and duplicate
            and duplicate.merged_into
            and self.at < (duplicate.cleared_at or 0)
        ):
            return duplicate
        return unit

    def _unless_rejoined(self, unit: Unit) -> Unit:
        if unit.merged_into and (self.at is None or self.at >= (unit.cleared_at or 0)):
            raise Refused(
                f"{unit.name} is no longer a crew of its own: "
                f"it was part of {self.state.unit(unit.parent).name}."
            )
        return unit

    def unit(self, text: str) -> UnitId:
        if unit := self.maybe_unit(text):
            return unit.id
        raise _UnknownAmong(
            f"There is no unit '{text[:60]}' on this incident.", text, self.unit_names
        )

    def unit_name(self, text: str) -> str:
        """The name for a phrase that may create the unit.

        A known unit is spelled as it was first entered, or as the roster has it.
        """
        merged = find_unit(self.state, text, follow=False)
        if merged and merged.merged_into:
            return self.state.unit(self.unit(text)).name
        return self.arriving_name(text)

    def arriving_name(self, text: str) -> str:
        """As `unit_name`, but an old name stays as it is, since another rig may really
        be called that.
        """
        name = _after("unit", text)
        if not (name and known_place(self.state, name)) or self._unit_called(text):
            name = text
        if unit := self._unit_called(name):
            return self._unless_rejoined(unit).name
        if listed := self.department.unit(name):
            return listed.name
        if holders := units_once_called(self.state, name):
            return holders[0][0]
        if name == text:
            self._check_new_unit(name)
        return name

    def _check_new_unit(self, text: str) -> None:
        start = re.fullmatch(r"(.*?\d) (.+)", text)
        if start and (
            self.maybe_unit(start[1])
            or re.search(r"\d|on scene", start[2], re.IGNORECASE)
        ):
            raise Refused(
                f"'{text[:60]}' reads as more than a unit's name. "
                "Put commas between units."
            )
        if people := self.people(text):
            raise Refused(f"'{text}' is {self._describe(people[0])}, not a unit.")
        if team := team_named(self.state, text):
            raise Refused(
                f"{team[0].team} is a team, not a unit. Name one of its units."
            )
        if reads_as_a_place(self.state, text):
            raise Refused(
                f"'{text}' cannot be a unit's name: it reads as a place. "
                f"If a unit is called so, write 'unit {text}'."
            )

    def team(self, text: str) -> tuple[UnitId, ...]:
        """The units of `Task Force 1` or `TF1`; none if there is no such team. `team`
        may come first.
        """
        members = team_named(self.state, text)
        if members and (unit := self._unit_called(text)):
            lines = (f"team {members[0].team}", f"unit {unit.name}")
            raise _either(text, lines, "the team or the unit")
        named = _after("team", text)
        if not members and named and not self._unit_called(text):
            members = team_named(self.state, named)
        return tuple(unit.id for unit in members)

    def listed(self, text: str) -> list[str]:
        """The names in a list of units or people.

        A unit's own `and` does not divide it.
        """
        return unit_items(text, self._is_a_unit)

    def listed_to_come(self, text: str) -> list[str]:
        """As `listed`, for a list that may have units that are new to the board."""

        def is_one_name(name: str) -> bool:
            first = re.split(" and ", name, flags=re.IGNORECASE)[0]
            return self._is_a_unit(name) or (
                reads_as_one_unit(name, self.state.settings)
                and not self._is_a_unit(first)
            )

        return unit_items(text, is_one_name)

    def _is_a_unit(self, text: str) -> bool:
        for name in filter(None, (text, _after("unit", text))):
            unit = self._unit_called(name) or self.department.unit(name)
            # E1 and 2 are two units, even beside an E1-2.
            if (unit or units_once_called(self.state, name)) and not re.search(
                r"\d and \d", name, re.IGNORECASE
            ):
                return True
        return False

    def units(self, text: str) -> list[UnitId]:
        """A list of units, in which a team stands for its own."""
        found = (
            unit
            for name in self.listed(text)
            for unit in self.team(name) or (self.unit(name),)
        )
        return list(dict.fromkeys(found))

    def subjects(self, text: str) -> list[Subject]:
        """A list of units and people, in which a team stands for its units."""
        found: list[Subject] = []
        for name in self.listed(text):
            found += self.team(name) or (self.subject(name),)
        return list(dict.fromkeys(found))

    def person(self, text: str, within: UnitId = NO_UNIT) -> PersonId:
        """With `within`, that unit's own crew is looked at first."""
        people = self.people(text)
        people = [each for each in people if each.unit == within] or people
        here = [
            each
            for each in people
            if each.place or self.state.units[each.unit].status == DISPATCHED
        ]
        people = here or people
        if not people:
            raise _UnknownAmong(
                f"Nobody called '{text[:60]}' is on this incident.",
                text,
                self.people_names,
            )
        if len(people) > 1:
            sentence = (
                f"'{text}' could be {' or '.join(map(self._describe, people))}. "
                "Say which."
            )
            raise Ambiguous(sentence, text, tuple(map(self._words_for, people)))
        return people[0].id

    def _words_for(self, person: Person) -> str:
        """The plainest words that mean this person alone."""
        name = full_name(self.state, person)
        for words in (name, f"{name} of {self.state.units[person.unit].name}"):
            fits = [each.id for each in self.people(words)]
            if fits == [person.id] and not self._is_a_unit(words):
                return words
        return f"{self.state.units[person.home].name} #{person.seat}"

    def _describe(self, person: Person) -> str:
        home = self.state.units[person.home].name
        return (
            f"{full_name(self.state, person)} of {self.state.units[person.unit].name} "
            f"({home} #{person.seat})"
        )

    def people(self, text: str) -> list[Person]:
        """Everyone on a passport whom the words fit best."""
        tags = list(self.state.people.values())
        if found := re.fullmatch(r"(.+?) ?# ?([0-9]{1,3})", text):
            home = find_unit(self.state, found[1], follow=False) or self.maybe_unit(
                found[1]
            )
            return [
                each
                for each in _seated(tags)
                if home and (each.home, each.seat) == (home.id, int(found[2]))
            ]
        name, of, company = text.lower().rpartition(" of ")
        if of and (unit := self.maybe_unit(company)):
            text = name
            tags = [person for person in tags if unit.id in (person.unit, person.home)]
        surnames = tuple([person.rider.last for person in tags])
        for typed in self._readings(text):
            likely = _seated(tags[at] for at in typed.likely_among(surnames))
            fits = [
                (fit, person) for person in likely if (fit := typed.fit(person.rider))
            ]
            if best := max((fit for fit, _ in fits), default=Fit.NONE):
                return [person for fit, person in fits if fit == best]
        return []

    def _readings(self, text: str) -> list[TypedName]:
        """The name as typed, and again without its rank if it has one."""
        if not name_key(text) or len(text) > 2 * LONGEST_NAME:
            return []
        try:
            rider = read_rider(text, self.state.settings)
        except Refused:
            return []
        return (
            [TypedName(text), TypedName(rider.name)]
            if rider.rank
            else [TypedName(text)]
        )

    def subject(self, text: str) -> Subject:
        """A unit or a person."""
        unit = None if "#" in text else self.maybe_unit(text)
        if unit and (people := self.people(text)):
            sentence = (
                f"'{text}' could be the unit {unit.name} or "
                f"{self._describe(people[0])}. Say which."
            )
            raise Ambiguous(
                sentence, text, (f"unit {unit.name}", *map(self._words_for, people))
            )
        try:
            return unit.id if unit else self.person(text)
        except Unknown:
            if team := team_named(self.state, text):
                units = ", ".join(each.name for each in team)
                raise Refused(f"{team[0].team} is {units}. Name the unit.") from None
            sentence = f"There is no unit or person '{text[:60]}' on this incident."
            raise _UnknownAmong(
                sentence, text, lambda: [*self.unit_names(), *self.people_names()]
            ) from None

    def holder(self, text: str) -> Subject:
        return NOBODY if folded(text) in ("nobody", "none") else self.subject(text)

    def _place_card(self, text: str) -> PlaceCard | None:
        named = _after("place", text)
        return known_place(self.state, text) or (
            known_place(self.state, named) if named else None
        )

    def means_a_place(self, text: str) -> bool:
        """Whether words that could name a place or a unit name a place.

        Raises Ambiguous if a unit on the board has the place's name.
        """
        card = self._place_card(text)
        unit = self._unit_called(text) if card else None
        if card and unit and is_on_the_board(self.state, unit.id):
            raise _either(
                text,
                (f"place {card.name}", f"unit {unit.name}"),
                "the place or the unit",
            )
        return card is not None

    def place(self, text: str) -> str:
        """The place's name on the board. The word `place` may come before the name."""
        if card := self._place_card(text):
            return card.name
        hint = f" To make a new one, enter 'open {text[:60]}'."
        raise Unknown(
            f"There is no assignment '{text[:60]}'."
            f"{nearest(text, self.place_names())}{hint}"
        )

    def rider(self, text: str) -> Rider:
        """The rider that a typed name stands for.

        A full name that only one member has takes its rank from the roster, unless a
        rank is typed.
        """
        if reads_as_a_count(text):
            raise Refused(
                f"'{text[:60]}' is not a name. "
                "Give the head count in figures, then name the tags that you know."
            )
        typed = read_rider(text, self.state.settings)
        key = name_key(typed.name)
        name = TypedName(typed.name)
        roster = self.department.members
        surnames = tuple([member.last for member in roster])
        likely = [roster[at] for at in name.likely_among(surnames)]
        alike = (each for each in likely if typed.first and name_key(each.name) == key)
        members = [each for each in alike if spelt_alike(typed, each.rider)]
        if len(members) == 1 and not typed.rank:
            return members[0].rider
        # AIR-8: whoever it could be on the roster, nobody becomes entry-qualified by
        # the way that a name is typed.
        could_be = members or [each for each in likely if name.fit(each.rider)]
        if could_be and not any(each.rider.qualified for each in could_be):
            return replace(typed, qualified=False)
        return typed

    def riders(self, text: str) -> tuple[Rider, ...]:
        return tuple(map(self.rider, rider_items(text)))

    def unit_names(self) -> list[str]:
        return [unit.name for unit in self.state.passports()]

    def team_names(self) -> list[str]:
        return list(
            dict.fromkeys(unit.team for unit in self.state.passports() if unit.team)
        )

    def people_names(self) -> list[str]:
        return [
            full_name(self.state, each)
            for each in self.state.people.values()
            if each.unit and not each.stand_in
        ]

    def place_names(self) -> list[str]:
        settings = self.state.settings
        divisions = [
            f"{settings.division_name} {each}"
            for each in ("1", "2", "3", *settings.side_names)
        ]
        listed = [card.name for card in (*listed_places(self.state), *STANDING_PLACES)]
        return list(dict.fromkeys([*self.state.places, *divisions, *listed]))
