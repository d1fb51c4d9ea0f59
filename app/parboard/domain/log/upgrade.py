"""An incident that began under the first rules takes up the current ones. Its earlier history is left as it was."""

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.entry_points import passages
from parboard.domain.accountability.escalation import end_off_air
from parboard.domain.accountability.presumption import presume_inside
from parboard.domain.accountability.resting import review_role_in_rehab
from parboard.domain.model.records import Rules
from parboard.domain.model.state import State


def take_up_current_rules(state: State, at: float) -> None:
    """Brings the board to what today's rules make of what it has been told."""
    state.rules, state.upgrade_owed = Rules.CURRENT, False
    _end_lapsed_off_air(state, at)
    _ask_stale_answers_again(state)
    for person in state.on_scene():
        presume_inside(state, person, at)
        if person.place == state.settings.rehab_name:
            review_role_in_rehab(state, person, at)
        retime(state, person, at)


def _end_lapsed_off_air(state: State, at: float) -> None:
    lapsed, state.off_air_lapsed = state.off_air_lapsed, None
    if lapsed is None:
        return
    for person in state.inside():
        # The clock has the time since then, less any that they were outside or that it has already.
        went_in = [passage.entered for passage in passages(person)]
        counted_until = [end for _, end in person.air.spans]
        person.air = person.air.started(max([lapsed, *went_in, *counted_until]))
    end_off_air(state, at)


def _ask_stale_answers_again(state: State) -> None:
    if (par := state.par) is None:
        return
    for person in state.tags(sorted(par.stale)):
        if person.place and not (person.confirmed and person.confirmed.at > par.asked_at):
            person.asked = True
    state.pars = (*state.pars[:-1], par._replace(stale=frozenset()))
