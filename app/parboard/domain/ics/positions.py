"""Any position by its title, whether it is Command, an agency's commander, a Branch or
the staff.
"""

from parboard.domain.ics.command import TakeCommand, UnifyCommand
from parboard.domain.ics.organization import DirectBranch, FillPosition
from parboard.domain.model.change import Command
from parboard.domain.model.ids import Subject
from parboard.domain.model.state import State

INCIDENT_COMMANDER = "Incident Commander"
UNIFIED = "Commander, "


def take_position(state: State, title: str, holder: Subject) -> Command:
    if title == INCIDENT_COMMANDER:
        return TakeCommand(holder)
    if title.startswith(UNIFIED):
        return UnifyCommand(title.removeprefix(UNIFIED), holder)
    return (
        DirectBranch(title, holder)
        if title in state.branches
        else FillPosition(title, holder)
    )
