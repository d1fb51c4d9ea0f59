"""Ending the incident (CMD-10)."""

from collections.abc import Iterable

from parboard.domain.accountability.decon import owes_decon
from parboard.domain.accountability.movement import (
    clear_passport,
    is_ordered_out,
    owes_a_count_outside,
    take_off,
)
from parboard.domain.accountability.units import empty_passports_inside
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.gains import GOING_HOME, THE_EVACUATION, Gain, Way, gains_of
from parboard.domain.model.incident import Reopened
from parboard.domain.model.names import crews_of, names_of
from parboard.domain.model.person import Person
from parboard.domain.model.state import CANCELLED, DISPATCHED, ON_SCENE, RELEASED, State
from parboard.domain.model.terms import Apart
from parboard.domain.model.vitals import is_held
from parboard.domain.model.words import listed
from parboard.domain.search.victims import unresolved, victims_named, whereabouts


def _must_be_reported_out(state: State, person: Person) -> bool:
    return person.inside and (not person.maybe_inside or is_ordered_out(state, person))


def loose_ends(state: State, now: float) -> list[str]:
    people = state.on_scene()
    groups = {
        "Missing": [person for person in people if person.missing],
        "In the hazard zone": [
            person for person in people if _must_be_reported_out(state, person)
        ],
        f"Held in {state.settings.rehab_name}": [
            person for person in people if is_held(state, person, now)
        ],
        "Not counted since the evacuation": [
            person for person in people if owes_a_count_outside(state, person)
        ],
    }
    ends = [
        f"{label}: {names_of(state, group, 6)}."
        for label, group in groups.items()
        if group
    ]
    ends += [
        f"{unit.name} is in {unit.place} with no crew entered."
        for unit in empty_passports_inside(state)
    ]
    ends += [f"Mayday {mayday.number} is open." for mayday in state.open_maydays]
    ends += [
        f"Victim {victim.number} is {whereabouts(victim)}."
        for victim in unresolved(state)
    ]
    if state.par:
        owed = [person for person in people if person.asked or person.missing]
        ends.append(f"A PAR is open. Yet to answer: {crews_of(state, owed)}.")
    return ends


class Terminated(Event, stored_as="terminated"):
    def apply(self, state: State, at: float) -> None:
        state.terminated = at
        if par := state.par:
            left = tuple(
                person.id
                for person in state.on_scene()
                if person.asked or person.missing
            )
            state.pars = (
                *state.pars[:-1],
                par._replace(closed=at, taken_off=par.taken_off + left),
            )
        for person in state.on_scene():
            # Closing the books finds nobody: a missing member stays on the board.
            if not person.missing:
                take_off(state, person, at, released=True)
                person.apart = Apart.NO
        for unit in state.passports():
            if unit.status in (ON_SCENE, DISPATCHED):
                clear_passport(
                    state, unit, at, RELEASED if unit.status == ON_SCENE else CANCELLED
                )
        state.evacuation, state.restrictions = None, ()
        state.off_limits = {}


class Terminate(Command):
    def may_make_safer(self, state: State) -> Iterable[Gain]:
        leaving = gains_of(
            [person for person in state.on_scene() if not person.missing], *GOING_HOME
        )
        return [
            *leaving,
            Gain(Way.ENDED, THE_EVACUATION),
            *(Gain(Way.REOPENED, name) for name in state.off_limits),
        ]

    def decide(self, draft: Draft) -> None:
        state = draft.state
        if ends := loose_ends(state, draft.at):
            draft.need_reason(" ".join(ends))
        remaining = [unit for unit in state.passports() if unit.status == ON_SCENE]
        draft.mention(*(unit.id for unit in remaining))
        unwashed = [person for person in state.on_scene() if owes_decon(state, person)]
        draft.record(Terminated(), "Command terminated")
        if unwashed:
            draft.warn(f"no decon is logged for {names_of(state, unwashed)}")
        if remaining:
            draft.say(f"released: {listed(unit.name for unit in remaining)}")
        if missing := state.on_scene():
            draft.say(f"STILL MISSING: {names_of(state, missing)}")
        if victims := unresolved(state):
            draft.say(f"NOT ACCOUNTED FOR: {victims_named(victims).lower()}")


def settle(state: State, at: float) -> None:
    """A board with someone to account for is live, whatever a late entry or a
    correction made of its ending.
    """
    if state.terminated is not None and any(
        not person.missing for person in state.on_scene()
    ):
        Reopened().apply(state, at)
