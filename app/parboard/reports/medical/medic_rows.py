"""Who is on the medic's paper sheet, and in what order.

The screen that it is typed into keeps the same order.
"""

from parboard.domain.model.ids import UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.state import State


def crews_that_came(state: State) -> dict[UnitId, list[Person]]:
    """Everyone who came, by their own company and in the order of their seats.

    Neither changes after the sheet is printed, so the paper and the screen agree.
    """
    crews: dict[UnitId, list[Person]] = {unit: [] for unit in state.units}
    for person in sorted(state.people.values(), key=lambda each: each.seat):
        if person.trail and not person.successors and not person.staff:
            crews[person.home].append(person)
    return {unit: people for unit, people in crews.items() if people}


def crews_on_scene(state: State) -> dict[UnitId, list[Person]]:
    crews = {
        unit: [each for each in people if each.place]
        for unit, people in crews_that_came(state).items()
    }
    return {unit: people for unit, people in crews.items() if people}
