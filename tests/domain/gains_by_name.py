"""Gains as a table reads them: each way, and the surnames or places that
it is about.
"""

from parboard.domain.model.gains import THE_BUILDING, THE_EVACUATION

E1 = {"Reyes", "Lund", "Park"}
PARK = {"Park"}
BUILDING = {THE_BUILDING}
EVACUATION = {THE_EVACUATION}


def _name(state, about):
    if person := state.people.get(about):
        return (
            f"crew of {state.units[person.home].name}"
            if person.stand_in
            else person.rider.last
        )
    if mayday := state.maydays.get(about):
        return f"Mayday {mayday.number}"
    if victim := state.victims.get(about):
        return f"Victim {victim.number}"
    return about


def by_name(state, gains):
    table = {}
    for gain in gains:
        table.setdefault(gain.way, set()).add(_name(state, gain.about))
    return table
