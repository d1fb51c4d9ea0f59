"""What changes on the board when an incident takes up a later edition of the rules."""

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.presumption import presume_inside
from parboard.domain.accountability.resting import review_role_in_rehab
from parboard.domain.model.person import Person
from parboard.domain.model.state import State


def take_up(state: State, retold: State, at: float) -> None:
    """Brings the board to what the later edition makes of what it has been told, wherever that is the more cautious.

    `retold` is the log so far, replayed under that edition.
    """
    state.rules = retold.rules
    _end_lapsed_allowances(state, retold)
    _ask_stale_answers_again(state)
    for person in state.on_scene():
        if (twin := retold.people.get(person.id)) and twin.place:
            _take_the_longer_clocks(person, twin, at)
        presume_inside(state, person, at)
        if person.place == state.settings.rehab_name:
            review_role_in_rehab(state, person, at)
        retime(state, person, at)


def _end_lapsed_allowances(state: State, retold: State) -> None:
    state.rit_stood_down = state.rit_stood_down and retold.rit_stood_down
    if not retold.two_out_exception:
        state.two_out_exception = ""
    lapsed = [each for each in state.inside() if each.off_air and not retold.person(each.id).off_air]
    if lapsed or (state.off_air and not retold.off_air):
        state.remarks += ("off air has ended, and air clocks count from when it should have",)
    state.off_air = state.off_air and retold.off_air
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
