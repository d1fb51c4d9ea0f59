"""What units and people are called."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from parboard.domain.model.cards import Rider
from parboard.domain.model.copying import for_reading
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import (
    PERSON_PREFIX,
    STAND_IN_MARK,
    PersonId,
    Subject,
    UnitId,
)
from parboard.domain.model.person import Person
from parboard.domain.model.ranks import rank_meaning as rank_meaning
from parboard.domain.model.ranks import title_length
from parboard.domain.model.settings import Settings
from parboard.domain.model.spelling import name_key, name_words
from parboard.domain.model.state import State, Unit
from parboard.domain.model.surnames import is_suffix, surname_start
from parboard.domain.model.terms import Apart, Origin, Role
from parboard.domain.model.words import folded, joined, listed, tidy

if TYPE_CHECKING:
    from typing_extensions import TypeIs

LONGEST_NAME = 60


def short_text(text: str, what: str) -> str:
    name = tidy(text)
    if not folded(name):
        raise Refused(f"{what} needs a letter or a number.")
    if len(name) > LONGEST_NAME:
        raise Refused(f"{what} can have at most {LONGEST_NAME} characters.")
    return name


def unit_kind(name: str, settings: Settings) -> str:
    return _read_unit(name, tuple(settings.unit_kinds.items()))[0]


def abbreviated(name: str, settings: Settings) -> str:
    """`E11` for `Engine 11`. Any other kind of name stays as it is."""
    kind, _, number = name.rpartition(" ")
    if not (kind and number[:1].isdecimal()):
        return name
    kinds = settings.unit_kinds.items()
    prefixes = (prefix for prefix, its in kinds if its.casefold() == kind.casefold())
    prefix = min(prefixes, key=len, default="")
    return f"{prefix}{number}" if prefix else name


def unit_key(name: str, settings: Settings) -> str:
    """The same for `E1`, `e-01` and `Engine 1`."""
    return _read_unit(name, tuple(settings.unit_kinds.items()))[1]


@lru_cache(maxsize=4096)
def _read_unit(name: str, kinds: tuple[tuple[str, str], ...]) -> tuple[str, str]:
    # Air and Light is Air & Light, and Air/Light.
    words = " ".join(word for word in name_words(name) if word != "and")
    pieces = re.findall(r"\d+|\D+", words or folded(name))
    parts = [
        piece.replace(" ", "").lstrip("0") or "0" for piece in pieces if piece.strip()
    ]
    spellings = {
        _kind_key(word): kind for prefix, kind in kinds for word in (kind, prefix)
    }
    kind = spellings.get(parts[0], "") if parts else ""
    return kind, ".".join([_kind_key(kind), *parts[1:]] if kind else parts)


def _kind_key(kind: str) -> str:
    return "".join(word for word in name_words(kind) if word != "and")


@lru_cache(maxsize=8)
def _positions_by_key(
    names: tuple[str, ...], kinds: tuple[tuple[str, str], ...]
) -> dict[str, list[int]]:
    positions: dict[str, list[int]] = {}
    for at, name in enumerate(names):
        positions.setdefault(_read_unit(name, kinds)[1], []).append(at)
    return positions


def find_unit(state: State, name: str, follow: bool = True) -> Unit | None:
    """A merged or rejoined unit's name leads to the unit that it became part of."""
    kinds = tuple(state.settings.unit_kinds.items())
    units = list(for_reading(state.units).values())
    positions = _positions_by_key(tuple([unit.name for unit in units]), kinds)
    matches = [
        state.units[units[at].id]
        for at in positions.get(_read_unit(name, kinds)[1], ())
    ]
    unit = min(matches, key=lambda unit: bool(unit.merged_into), default=None)
    return state.unit(unit.id) if unit and follow else unit


def units_once_called(state: State, name: str) -> list[tuple[str, Unit]]:
    """The units that were renamed from that name or merged under it, each with the name
    as it was written.
    """
    found: dict[UnitId, tuple[str, Unit]] = {}
    for unit in state.units.values():
        was_merged = unit.merged_into and unit.origin != Origin.SPLIT
        for old in (*unit.former_names, unit.name) if was_merged else unit.former_names:
            if unit_key(old, state.settings) == unit_key(name, state.settings):
                now = state.unit(unit.id) if was_merged else unit
                found.setdefault(now.id, (old, now))
    return list(found.values())


def ranked(rider: Rider, rank: str, meaning: str) -> Rider:
    driver = meaning == "driver"
    return replace(
        rider, rank=rank, role=Role.FIREFIGHTER if driver else meaning, driver=driver
    )


def read_rider(text: str, settings: Settings) -> Rider:
    """`Capt Ana Reyes`, `Luis Ortega Jr` or just `Park`."""
    words = short_text(text, "A name").split()
    suffix = words.pop() if len(words) > 2 and is_suffix(words[-1]) else ""
    length = title_length(words, settings.ranks)
    rank = " ".join(words[:length])
    words = words[length:]
    if not suffix and len(words) > 1 and is_suffix(words[-1]):
        suffix = words.pop()
    start = surname_start(words)
    rider = Rider(" ".join(words[:start]), " ".join(words[start:]), suffix)
    return ranked(rider, rank, rank_meaning(rank, settings.ranks) or Role.FIREFIGHTER)


def full_name(state: State, person: Person) -> str:
    if person.rider.last:
        return person.rider.name
    home = state.home_of(person)
    return (
        state.unit(home.id).name if person.stand_in else f"{home.name} #{person.seat}"
    )


def names_of(state: State, people: Iterable[Person], most: int = 0) -> str:
    return listed((full_name(state, person) for person in people), most)


def ranked_name(state: State, person: Person) -> str:
    return joined(person.rider.rank, full_name(state, person), by=" ")


def tag_labels(state: State) -> dict[PersonId, str]:
    """TAG-1: initial and last name, and as much more as it takes to tell
    two tags apart.
    """
    labels: dict[PersonId, str] = {}
    alike: dict[str, list[Person]] = defaultdict(list)
    for person in state.people.values():
        rider = person.rider
        label = labels[person.id] = (
            f"{rider.first[0]}. {rider.last}"
            if rider.first
            else full_name(state, person)
        )
        if person.unit and rider.last:
            alike[_label_key(state, label)].append(person)
    for group in alike.values():
        if len(group) > 1:
            labels.update(_told_apart(state, group))
    return labels


def _label_key(state: State, label: str) -> str:
    """K. McGraw reads like K. Mc Graw, and J. Ames does not read like James."""
    if not state.rules.queries_namesakes:
        return folded(label)
    initial, stop, rest = label.partition(". ")
    return (
        f"{name_key(initial)} {name_key(rest)}"
        if stop and len(initial) == 1
        else name_key(label)
    )


def _told_apart(state: State, group: list[Person]) -> dict[PersonId, str]:
    def spellings(person: Person) -> list[str]:
        rider, home = person.rider, state.units[person.home].name
        starts = [
            f"{rider.first[:size]}. {rider.last}" for size in range(2, len(rider.first))
        ]
        return [
            *starts,
            rider.name,
            f"{rider.name} ({home})",
            f"{rider.name} ({home} #{person.seat})",
        ]

    labels = {}
    for person in group:
        others = [other for other in group if other is not person]
        taken = {
            _label_key(state, label) for other in others for label in spellings(other)
        }
        own = spellings(person)
        labels[person.id] = next(
            (label for label in own if _label_key(state, label) not in taken), own[-1]
        )
    return labels


def holder_person(state: State, holder: Subject) -> Person | None:
    """The person who holds a position: the one named, or the named unit's leader."""
    if is_person(holder):
        return state.tags([holder])[0] if holder in state.people else None
    crew = state.crew(state.unit(holder)) if holder in state.units else []
    return crew[0] if crew else None


def acting_person(state: State, holder: Subject) -> Person | None:
    """As `holder_person`; but a leader who has gone is still first on the passport, and
    is passed over here.
    """
    if is_person(holder) or holder not in state.units:
        return holder_person(state, holder)
    unit = state.unit(holder)
    if unit.place:
        return next((person for person in state.crew(unit) if person.place), None)
    return next(
        (person for person in state.crew(unit) if person.apart != Apart.GONE), None
    )


def holder_name(state: State, holder: Subject) -> str:
    """`Rae Okafor (BC1)`, or the unit alone while its leader is unnamed."""
    return _with_unit(state, holder, holder_person(state, holder))


def acting_name(state: State, holder: Subject) -> str:
    """A post is never shown as held by someone who has left."""
    return _with_unit(state, holder, acting_person(state, holder))


def _with_unit(state: State, holder: Subject, person: Person | None) -> str:
    unit = (
        state.unit(holder).name
        if not is_person(holder) and holder in state.units
        else ""
    )
    if person is None or (unit and not person.rider.last):
        return unit
    unit = unit or (
        state.unit(person.unit).name if person.unit and person.rider.last else ""
    )
    return full_name(state, person) + (f" ({unit})" if unit else "")


def subject_name(state: State, subject: Subject) -> str:
    return (
        full_name(state, state.person(subject))
        if is_person(subject)
        else state.unit(subject).name
    )


def is_person(subject: Subject) -> "TypeIs[PersonId]":
    """The one place that tells a person's id from a unit's."""
    return subject.startswith(PERSON_PREFIX) or subject.endswith(STAND_IN_MARK)


def ink_for(colour: str) -> str:
    """Black or white letters, whichever has the greater contrast on a
    nametag of that colour.
    """
    parts = (int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5))
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
        for part in parts
    )
    return (
        "#000000"
        if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179
        else "#ffffff"
    )


def by_passport(people: list[Person]) -> dict[Subject, list[Person]]:
    """Groups people as the board shows them: under their unit's id, or their own if
    they stand apart.
    """
    groups: dict[Subject, list[Person]] = defaultdict(list)
    for person in people:
        groups[person.id if person.apart else person.unit].append(person)
    return groups


def crews_of(state: State, people: list[Person]) -> str:
    """Each passport, and by name whoever stands apart from theirs."""
    return listed(subject_name(state, subject) for subject in by_passport(people))
