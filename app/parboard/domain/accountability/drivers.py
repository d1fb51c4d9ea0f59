"""The setting that leaves a driver at the rig on the crew's first move
inside (TAG-8).
"""

from math import inf

from parboard.domain.accountability.places import AT_THE_RIG
from parboard.domain.model.person import Person
from parboard.domain.model.state import ON_SCENE, State, Unit
from parboard.domain.model.terms import Origin
from parboard.domain.model.words import folded


def driver_who_stays(state: State, unit: Unit) -> Person | None:
    """The driver to leave at the rig, if any, as a crew is about to go in.

    RIT goes in whole, and a driver who has rejoined the crew goes with it.
    """
    settings = state.settings
    if folded(unit.kind) not in map(folded, settings.driver_stays_kinds):
        return None
    riders = state.riders(unit)
    if (
        unit.origin != Origin.COMPANY
        or unit.place == settings.rit_name
        or len(riders) < 2
    ):
        return None
    began = unit.tours[-1].began if unit.status == ON_SCENE and unit.tours else inf
    this_tour = [
        stint for person in riders for stint in person.trail if stint.at >= began
    ]
    if any(stint.inside or stint.place == AT_THE_RIG for stint in this_tour):
        return None
    return next((person for person in riders if person.rider.driver), None)
