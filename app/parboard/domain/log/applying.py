"""What one entry does to the state: its events, and then what follows from them without
being said.
"""

from parboard.domain.accountability import movement, resting
from parboard.domain.accountability.sending import LastTagMoved
from parboard.domain.ics import termination
from parboard.domain.log.entry import Entry
from parboard.domain.model.change import Event
from parboard.domain.model.event_fields import HasSubject, HasUnit
from parboard.domain.model.names import is_person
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


def _is_about_a_rejoined_crew(state: State, event: Event) -> bool:
    """A correction can put an event about a split crew after that crew has rejoined.

    What was said of the part is not true of its whole company, so the event is skipped.
    """
    if isinstance(event, LastTagMoved):
        return False  # It names its one tag, and can move that alone.
    if isinstance(event, HasUnit):
        unit = state.units.get(event.unit)
    elif isinstance(event, HasSubject) and not is_person(event.subject):
        unit = state.units.get(event.subject)
    else:
        return False
    return unit is not None and bool(unit.merged_into) and unit.origin == Origin.SPLIT


def apply_events(state: State, at: float, entry: Entry) -> None:
    pass_time(state, at)
    for event in entry.events:
        if not (state.has_split and _is_about_a_rejoined_crew(state, event)):
            event.apply(state, at)


def settle(state: State, at: float) -> None:
    termination.settle(state, at)
    movement.settle(state, at)
    checklist.settle(state, at)
    par.settle(state, at)
    evacuation.settle(state, at)
    backup.settle(state, at)
    building.settle(state, at)
