"""An incident that began under the first rules takes up the current ones. Its earlier history is left as it was."""

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.presumption import presume_inside
from parboard.domain.accountability.resting import review_role_in_rehab
from parboard.domain.model.records import Rules
from parboard.domain.model.state import Person, State


def take_up_current_rules(state: State, as_if_current: State, at: float) -> None:
    """Brings the board to what today's rules make of what it has been told, wherever that is the more cautious."""
    state.rules, state.as_if_current = Rules.CURRENT, None
    _end_lapsed_allowances(state, as_if_current)
    _ask_stale_answers_again(state)
    for person in state.on_scene():
        if (twin := as_if_current.people.get(person.id)) and twin.place:
            _take_the_longer_clocks(person, twin, at)
        presume_inside(state, person, at)
        if person.place == state.settings.rehab_name:
            review_role_in_rehab(state, person, at)
        retime(state, person, at)


def _end_lapsed_allowances(state: State, as_if_current: State) -> None:
    state.rit_stood_down = state.rit_stood_down and as_if_current.rit_stood_down
    if not as_if_current.two_out_exception:
        state.two_out_exception = ""
    lapsed = [each for each in state.inside() if each.off_air and not as_if_current.person(each.id).off_air]
    if lapsed or (state.off_air and not as_if_current.off_air):
        state.remarks += ("off air has ended, and air clocks count from when it should have",)
    state.off_air = state.off_air and as_if_current.off_air
    for person in lapsed:
        person.off_air = False


def _take_the_longer_clocks(person: Person, twin: Person, at: float) -> None:
    """A twin who is presumed inside already has the unbroken clock, which the presumption is about to give."""
    if person.doubt and twin.doubt:
        person.doubt = max(person.doubt, twin.doubt, key=lambda doubt: doubt.air.started(doubt.at).read(at))
    if twin.inside == person.inside and twin.air.read(at) > person.air.read(at):
        person.air = twin.air
    elif twin.carried_to and person.doubt:
        person.doubt = person.doubt._replace(air=twin.air)


def _ask_stale_answers_again(state: State) -> None:
    if (par := state.par) is None:
        return
    for person in state.tags(sorted(par.stale)):
        if person.place and not (person.confirmed and person.confirmed.at > par.asked_at):
            person.asked = True
    state.pars = (*state.pars[:-1], par._replace(stale=frozenset()))
