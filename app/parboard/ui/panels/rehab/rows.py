"""Who has a row on the sheet.

While it is open, rows are only ever added, and only at the foot.
"""

from collections.abc import Iterable
from typing import NamedTuple

from parboard.domain.model.ids import NOBODY, PersonId, UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.vitals import is_held
from parboard.reports.medical.medic_rows import crews_that_came


class SheetRow(NamedTuple):
    """One row of the sheet: a person, or with no person the heading of a crew."""

    unit: UnitId
    person: PersonId = NOBODY


def is_patient(state: State, person: Person, now: float) -> bool:
    """Whether the person is on a visit to Rehab, or is held anywhere on scene.

    Rehab's own staff have no visit.
    """
    return person.visit is not None or is_held(state, person, now)


def rehab_rows(state: State, now: float, also: set[PersonId]) -> list[SheetRow]:
    """Crews in the order that they came.

    `also` has those who have left with something still to be saved.
    """
    crews = []
    for unit in state.passports():
        people = [
            each
            for each in state.crew(unit)
            if each.id in also or is_patient(state, each, now)
        ]
        if people:
            crews.append(people)
    crews.sort(key=lambda people: min(person.since for person in people))
    return [SheetRow(person.unit, person.id) for people in crews for person in people]


def paper_rows(state: State) -> list[SheetRow]:
    return [
        SheetRow(unit, person.id)
        for unit, people in crews_that_came(state).items()
        for person in people
    ]


def extended(rows: list[SheetRow], present: Iterable[SheetRow]) -> list[SheetRow]:
    """The rows, with any newcomers added at the foot.

    Someone who comes after their crew gets its heading again, so that no row has to
    move.
    """
    grown = list(rows)
    listed = {row.person for row in rows}
    for row in present:
        if row.person in listed:
            continue
        if not grown or grown[-1].unit != row.unit:
            grown.append(SheetRow(row.unit))
        grown.append(row)
    return grown
