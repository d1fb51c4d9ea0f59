"""What one entry does to the state: its events, and then what follows from them without
being said.
"""

from parboard.domain.accountability import movement, resting
from parboard.domain.accountability.assignments import LastTagMoved
from parboard.domain.ics import termination
from parboard.domain.log.entry import Entry
from parboard.domain.model.state import State
from parboard.domain.model.terms import Origin
from parboard.domain.safety import backup, checklist, evacuation, par
from parboard.domain.search import building


def time_has_told(state: State, now: float) -> bool:
    """Whether anything follows from the time alone."""
    return par.interval_passed(state, now) or resting.a_reset_is_due(state, now)


def pass_time(state: State, now: float) -> None:
    par.catch_up(state, now)
    resting.catch_up(state, now)


def apply_events(state: State, at: float, entry: Entry) -> None:
    pass_time(state, at)
    for event in entry.events:
        # Where a correction has a split crew rejoined by now, what was said of it is
        # not true of its whole company.
        fields = vars(event)
        about = state.units.get(fields.get("unit") or fields.get("subject", ""))
        rejoined = about and about.merged_into and about.origin == Origin.SPLIT
        if not rejoined or isinstance(event, LastTagMoved):
            event.apply(state, at)


def settle(state: State, at: float) -> None:
    termination.settle(state, at)
    movement.settle(state, at)
    checklist.settle(state, at)
    par.settle(state, at)
    evacuation.settle(state, at)
    backup.settle(state, at)
    building.settle(state, at)
