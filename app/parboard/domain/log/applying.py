"""What one entry does to the state: its events, and then what follows from them without being said."""

from parboard.domain.accountability import movement
from parboard.domain.accountability.assignments import LastTagMoved
from parboard.domain.ics import termination
from parboard.domain.log.entry import Entry
from parboard.domain.model.state import State
from parboard.domain.model.terms import Origin
from parboard.domain.safety import backup, evacuation, par
from parboard.domain.search import building


def apply_events(state: State, at: float, entry: Entry) -> None:
    par.catch_up(state, at)
    for event in entry.events:
        # Where a correction has a split crew rejoined by now, what was said of it is not true of its whole company.
        fields = vars(event)
        about = state.units.get(fields.get("unit") or fields.get("subject", ""))
        rejoined = about and about.merged_into and about.origin == Origin.SPLIT
        if not rejoined or isinstance(event, LastTagMoved):
            event.apply(state, at)


def settle(state: State, at: float) -> None:
    termination.settle(state, at)
    movement.settle(state, at)
    par.settle(state, at)
    evacuation.settle(state, at)
    backup.settle(state, at)
    building.settle(state, at)
