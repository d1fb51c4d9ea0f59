"""What a place says besides its own cards: its hazards, the Groups at work in it, and
what its crews need next (TAG-8).
"""

from collections.abc import Iterator
from typing import NamedTuple

from parboard.domain.accountability.air_left import worst_air
from parboard.domain.accountability.hazards import hazards_at
from parboard.domain.accountability.on_deck import (
    StandOutside,
    crew_standing,
    has_a_deck,
)
from parboard.domain.accountability.relief import Relieve
from parboard.domain.alerting.remedies import ready_on_deck
from parboard.domain.model.change import Command
from parboard.domain.model.person import Person
from parboard.domain.model.state import Unit
from parboard.domain.model.terms import Standing
from parboard.domain.model.words import listed, sentence_case
from parboard.domain.safety.air import ChangeCylinder
from parboard.faces.moment import Moment

_MISSING = "MISSING"


class Note(NamedTuple):
    text: str
    tone: str
    # A note with a command is drawn as a button.
    command: Command | None = None
    # For a heading, where the text does not fit.
    short: str = ""


def hazard_note(moment: Moment, place: str) -> str:
    return sentence_case(
        listed(hazard.what[:60] for hazard in hazards_at(moment.state, place))
    )


def _presence(person: Person) -> str:
    if person.missing:
        return _MISSING
    return "may be here" if person.area_in_doubt else "here"


def group_notes(moment: Moment, place: str) -> list[Note]:
    """CMD-5: a Group's passports stay with it, so their floor has to name them."""
    state = moment.state
    together: dict[tuple[str, str], list[Person]] = {}
    for person in moment.groups_by_area.get(place, ()):
        together.setdefault((person.place, _presence(person)), []).append(person)
    notes: list[Note] = []
    for (group, presence), people in together.items():
        if presence == _MISSING:
            names = listed((moment.tags[person.id] for person in people), 2)
            notes.insert(0, Note(f"{names}\n{presence}", "missing"))
        else:
            crews = listed({state.units[each.unit].name: 0 for each in people}, 2)
            notes.append(Note(f"{group}\n{crews} {presence}", "notice"))
    return notes


def _is_low(moment: Moment, unit: Unit) -> bool:
    breathing = [
        person for person in moment.state.riders(unit) if person.air.since is not None
    ]
    return bool(breathing) and bool(worst_air(moment.state, breathing, moment.now)[0])


def _rotation(moment: Moment, place: str, crews: list[Unit]) -> Iterator[Note]:
    state = moment.state
    tired = [
        unit
        for unit in crews
        if unit.inside and not unit.relieved_by and _is_low(moment, unit)
    ]
    ready = ready_on_deck(state, place) if tired else []
    if waiting := tired[len(ready) :]:
        yield Note(
            f"{listed((unit.name for unit in waiting), 2)} low on air: NOBODY ON DECK",
            "warning",
            short="NO RELIEF",
        )
    for unit, relief in zip(tired, ready, strict=False):
        yield Note(
            f"Relieve {unit.name} with {relief.name}",
            "chosen",
            Relieve(relief.id, unit.id),
        )
    for unit in crews:
        if unit.inside and unit.relieved_by:
            yield Note(
                f"{unit.name} reports out: recycle",
                "chosen",
                StandOutside(unit.id, Standing.RECYCLING),
            )
        elif crew_standing(state, unit) == Standing.RECYCLING:
            yield Note(
                f"New cylinders for {unit.name}", "chosen", ChangeCylinder(unit.id)
            )


def rotation_notes(moment: Moment, place: str) -> list[Note]:
    """Who needs relief or new cylinders, on a board by sides or with crews on deck.

    Buttons are left out during a PAR, when a tap must move nobody.
    """
    state = moment.state
    there = moment.crews_by_place.get(place)
    if not (there and has_a_deck(state, place)):
        return []
    crews = [unit for unit in there if state.riders(unit)]
    if not (state.by_sides or any(crew_standing(state, unit) for unit in crews)):
        return []
    return [
        note
        for note in _rotation(moment, place, crews)
        if not (note.command and state.par)
    ]
