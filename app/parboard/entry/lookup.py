"""Finds the unit, person or place that some words mean, or says why it cannot."""

import re
from dataclasses import dataclass, field
from datetime import tzinfo

from parboard.domain.accountability.places import STANDING_PLACES, known_place, listed_places
from parboard.domain.department import Department
from parboard.domain.model.cards import Rider
from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.ids import NO_UNIT, NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import find_unit, full_name, read_rider
from parboard.domain.model.state import DISPATCHED, Person, State, Unit
from parboard.domain.model.terms import Origin
from parboard.domain.model.words import folded


class Unknown(Refused):
    """Nothing has that name, as opposed to several things having it."""


def items(text: str) -> list[str]:
    """A list's items. The comma in `Luis Ortega, Jr.` does not start a new one."""
    parts = re.split(r"[,;](?!\s*(?:jr|sr|ii|iii|iv)\.?\s*(?:[,;]|$))", text, flags=re.IGNORECASE)
    names = [part.replace(",", " ").strip() for part in parts if part.strip()]
    if not names:
        raise Refused("The list has no names in it.")
    return names


def unit_items(text: str) -> list[str]:
    """Dispatch systems also list units with only spaces between them."""
    names: list[str] = []
    for item in items(re.sub(r"\s+and\s+", ",", text, flags=re.IGNORECASE)):
        words = item.split()
        names += words if all(re.fullmatch(r"[^\W\d]+-?\d+\w?", word) for word in words) else [item]
    return names


def _fits(key: str, rider: Rider) -> bool:
    last, suffix = folded(rider.last), folded(rider.suffix)
    for ending in (f"{last} {suffix}".strip(), last):
        if key == ending:
            return True
        if key.endswith(f" {ending}"):
            start = key[: -len(ending) - 1]
            return folded(rider.first).startswith(start) or start == folded(rider.rank)
    return False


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

    def maybe_unit(self, text: str) -> Unit | None:
        listed = self.department.unit(text)
        spellings = (text, listed.name, *listed.spellings) if listed else (text,)
        unit = next(filter(None, (find_unit(self.state, spelling, follow=False) for spelling in spellings)), None)
        if unit is None or not (unit.merged_into and unit.origin == Origin.SPLIT):
            return unit and self.state.unit(unit.id)
        if self.at is None or self.at >= (unit.cleared_at or 0):
            raise Refused(
                f"{unit.name} is no longer a crew of its own: it was part of {self.state.unit(unit.parent).name}."
            )
        return unit

    def unit(self, text: str) -> UnitId:
        if unit := self.maybe_unit(text):
            return unit.id
        raise Unknown(f"There is no unit '{text[:60]}' on this incident.{nearest(text, self.unit_names())}")

    def unit_name(self, text: str) -> str:
        """For phrases that may create the unit: as first entered, or as the roster has it."""
        unit = self.maybe_unit(text) or self.department.unit(text)
        if unit:
            return unit.name
        start = re.fullmatch(r"(.*?\d) (.+)", text)
        if start and (self.maybe_unit(start[1]) or re.search(r"\d|on scene", start[2], re.IGNORECASE)):
            raise Refused(f"'{text[:60]}' reads as more than a unit's name. Put commas between units.")
        if people := self._people(text):
            raise Refused(f"'{text}' is {self._describe(people[0])}, not a unit.")
        return text

    def person(self, text: str, within: UnitId = NO_UNIT) -> PersonId:
        """With `within`, that unit's own crew is looked at first."""
        people = self._people(text)
        people = [each for each in people if each.unit == within] or people
        here = [each for each in people if each.place or self.state.units[each.unit].status == DISPATCHED]
        people = here or people
        if not people:
            raise Unknown(f"Nobody called '{text[:60]}' is on this incident.{nearest(text, self.people_names())}")
        if len(people) > 1:
            raise Refused(f"'{text}' could be {' or '.join(map(self._describe, people))}. Say which.")
        return people[0].id

    def _describe(self, person: Person) -> str:
        home = self.state.units[person.home].name
        return f"{full_name(self.state, person)} of {self.state.units[person.unit].name} ({home} #{person.seat})"

    def _people(self, text: str) -> list[Person]:
        seated = [person for person in self.state.people.values() if person.unit and not person.stand_in]
        if found := re.fullmatch(r"(.+?) ?# ?([0-9]{1,3})", text):
            home = find_unit(self.state, found[1], follow=False) or self.maybe_unit(found[1])
            return [each for each in seated if home and (each.home, each.seat) == (home.id, int(found[2]))]
        name, of, company = text.lower().rpartition(" of ")
        if of and (unit := self.maybe_unit(company)):
            text, seated = name, [person for person in seated if unit.id in (person.unit, person.home)]
        seated = [person for person in seated if person.rider.last]
        for key in self._readings(text):
            exact = [person for person in seated if person.rider.first and folded(person.rider.name) == key]
            if people := exact or [person for person in seated if _fits(key, person.rider)]:
                return people
        return []

    def _readings(self, text: str) -> list[str]:
        try:
            return [folded(text), folded(read_rider(text, self.state.settings).name)]
        except Refused:
            return []

    def subject(self, text: str) -> Subject:
        """A unit or a person."""
        unit = None if "#" in text else self.maybe_unit(text)
        if unit and (people := self._people(text)):
            raise Refused(f"'{text}' could be the unit {unit.name} or {self._describe(people[0])}. Say which.")
        try:
            return unit.id if unit else self.person(text)
        except Unknown:
            names = [*self.unit_names(), *self.people_names()]
            raise Unknown(f"There is no unit or person '{text[:60]}' on this incident.{nearest(text, names)}") from None

    def holder(self, text: str) -> Subject:
        return NOBODY if folded(text) in ("nobody", "none") else self.subject(text)

    def place(self, text: str) -> str:
        if card := known_place(self.state, text):
            return card.name
        hint = f" To make a new one, enter 'open {text[:60]}'."
        raise Unknown(f"There is no assignment '{text[:60]}'.{nearest(text, self.place_names())}{hint}")

    def rider(self, text: str) -> Rider:
        """A full name that is just one member's brings their rank and qualification from the roster."""
        if re.search(r"\+ ?\d|^(unknown|\?|one|two|three|four|five|six)$", text, re.IGNORECASE):
            raise Refused(
                f"'{text[:60]}' is not a name. Give the head count in figures, then name the tags that you know."
            )
        typed = read_rider(text, self.state.settings)
        key = folded(typed.name)
        members = [each for each in self.department.members if typed.first and folded(each.name) == key]
        return members[0].rider if len(members) == 1 and not typed.rank else typed

    def riders(self, text: str) -> tuple[Rider, ...]:
        return tuple(map(self.rider, items(text)))

    def unit_names(self) -> list[str]:
        return [unit.name for unit in self.state.passports()]

    def people_names(self) -> list[str]:
        return [full_name(self.state, each) for each in self.state.people.values() if each.unit and not each.stand_in]

    def place_names(self) -> list[str]:
        settings = self.state.settings
        divisions = [f"{settings.division_name} {each}" for each in ("1", "2", "3", *settings.side_names)]
        listed = [card.name for card in (*listed_places(self.state), *STANDING_PLACES)]
        return list(dict.fromkeys([*self.state.places, *divisions, *listed]))
