"""What changes on the board when an incident takes up a later edition of the rules."""

from parboard.domain.accountability.adding_up import lower_pressure
from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.crossing import go_in
from parboard.domain.accountability.hints import Depth, depth_of
from parboard.domain.accountability.presumption import presume_inside
from parboard.domain.accountability.resting import review_role_in_rehab
from parboard.domain.model.names import by_passport, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import State


def take_up(state: State, retold: State, at: float) -> None:
    """Brings the board to what the later edition makes of what it has been told,
    wherever that is the more cautious.

    `retold` is the log so far, replayed under that edition.
    """
    state.rules = retold.rules
    _end_lapsed_allowances(state, retold)
    _ask_stale_answers_again(state)
    _follow_the_work(state, retold, at)
    state.off_limits |= retold.off_limits
    for person in state.on_scene():
        if (twin := retold.people.get(person.id)) and twin.place:
            _take_the_longer_clocks(person, twin, at)
        presume_inside(state, person, at)
        if person.place == state.settings.rehab_name:
            review_role_in_rehab(state, person, at)
        retime(state, person, at)


def _follow_the_work(state: State, retold: State, at: float) -> None:
    if not state.rules.follows_the_work:
        return
    for subject, people in by_passport(state.on_scene()).items():
        twins = [retold.person(person.id) for person in people]
        is_same_place = all(twin.place == people[0].place for twin in twins)
        depth = depth_of(twins)
        if is_same_place and depth > depth_of(people):
            go_in(state, subject, at, depth)
            for person, twin in zip(people, twins, strict=True):
                person.maybe_inside_since = (
                    twin.maybe_inside_since if person.maybe_inside else None
                )
            if people[0].inside:
                how = "is" if depth == Depth.INSIDE else "may be"
                state.remarks += (f"{subject_name(state, subject)} {how} inside",)
        for person, twin in zip(people, twins, strict=True):
            person.in_decon = twin.in_decon and twin.place == person.place
            if twin.pressure is not None and twin.pressure == lower_pressure(
                person.pressure, twin.pressure
            ):
                person.pressure, person.gauge = twin.pressure, twin.gauge


def _end_lapsed_allowances(state: State, retold: State) -> None:
    state.rit_stood_down = state.rit_stood_down and retold.rit_stood_down
    if not retold.two_out_exception:
        state.two_out_exception = ""
    lapsed = [
        each
        for each in state.inside()
        if each.off_air and not retold.person(each.id).off_air
    ]
    if lapsed or (state.off_air and not retold.off_air):
        state.remarks += (
            "off air has ended, and air clocks count from when it should have",
        )
    state.off_air = state.off_air and retold.off_air
    if state.rules.takes_any_evidence_of_fire:
        state.escalated = state.escalated or retold.escalated
    for person in lapsed:
        person.off_air = False


def _take_the_longer_clocks(person: Person, twin: Person, at: float) -> None:
    """Gives the person the longer air clock of theirs and `twin`'s, who is the same
    person replayed under the later edition.

    If `twin` is presumed inside, that clock goes into the person's doubt, from which
    `presume_inside` then takes it.
    """
    if person.doubt and twin.doubt:
        person.doubt = max(
            person.doubt,
            twin.doubt,
            key=lambda doubt: doubt.air.started(doubt.at).read(at),
        )
    if twin.inside == person.inside and twin.air.read(at) > person.air.read(at):
        person.air = twin.air
    elif twin.carried_to and person.doubt:
        person.doubt = person.doubt._replace(air=twin.air)


def _ask_stale_answers_again(state: State) -> None:
    if (par := state.par) is None:
        return
    for person in state.tags(sorted(par.stale)):
        if person.place and not (
            person.confirmed and person.confirmed.at > par.asked_at
        ):
            person.asked = True
    state.pars = (*state.pars[:-1], par._replace(stale=frozenset()))
