"""What LUNAR and the Mayday checklist ask for, filled in from what the board knows
(MAYDAY-1, MAYDAY-3).
"""

from parboard.domain.accountability.hints import RESCUE_TASK
from parboard.domain.model.glossary import own_task
from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.records import Mayday
from parboard.domain.model.state import State
from parboard.domain.model.terms import Restriction
from parboard.domain.model.words import folded, listed
from parboard.domain.safety.backup import rit_outside
from parboard.domain.safety.deploying import deploys_rit, has_gone_since
from parboard.domain.safety.mayday import callers
from parboard.domain.safety.rescue import last_known_place


def rit_has_gone(state: State, mayday: Mayday) -> bool:
    called = mayday.reopened or mayday.called
    return any(
        has_gone_since(state, person, called)
        for person in state.on_scene()
        if person.trail[-1].at >= called
    )


def rescuers(state: State, mayday: Mayday) -> list[Person]:
    """The people who are inside to rescue this Mayday's callers.

    A crew that went in for a victim, or for another Mayday, is not among them.
    """
    people = callers(state, mayday)
    called = mayday.reopened or mayday.called
    where = {each.area or each.place for each in people}
    sent = (
        each
        for each in state.inside()
        if not each.missing and mayday.id not in each.maydays
    )
    sent = (
        each
        for each in sent
        if each.task == own_task(state.settings, RESCUE_TASK)
        or has_gone_since(state, each, called)
    )
    is_the_only_one = len(state.open_maydays) == 1
    return [
        each
        for each in sent
        if each.trail[-1].at >= called
        and (is_the_only_one or (each.area or each.place) in where)
    ]


def sent_elsewhere(state: State, mayday: Mayday) -> list[Person]:
    """The Mayday's rescuers, if none is in the place of a caller who is still missing.

    That happens when they were sent after the wrong name.
    """
    where = {each.area or each.place for each in callers(state, mayday) if each.missing}
    sent = rescuers(state, mayday)
    return (
        sent
        if where and where.isdisjoint(each.area or each.place for each in sent)
        else []
    )


def _is_done(state: State, mayday: Mayday, step: str) -> bool:
    words = folded(step).split()
    if deploys_rit(step):
        return rit_has_gone(state, mayday)
    rit_names = {"rit", "ric", "fast", folded(state.settings.rit_name)}
    if "second" in words and rit_names.intersection(words):
        has_another = len(rit_outside(state)) >= max(1, state.settings.rit_count)
        return has_another and rit_has_gone(state, mayday)
    if words[:2] == ["emergency", "traffic"]:
        return Restriction.EMERGENCY_TRAFFIC in state.restrictions
    return "par" in words and state.full_par is not None


def _tick(state: State, mayday: Mayday, steps: list[str], at: float) -> None:
    if steps and state.rules.follows_the_rescue:
        state.maydays[mayday.id] = mayday._replace(
            steps=mayday.steps | dict.fromkeys(steps, at)
        )


def _unticked_steps(state: State, mayday: Mayday) -> list[str]:
    return [
        step for step in state.settings.mayday_checklist if step not in mayday.steps
    ]


def note_step(state: State, word: str, at: float) -> None:
    """Ticks each open Mayday's steps that have this word.

    It is for a step, such as another alarm, that the state cannot show to have come
    after the call.
    """
    for mayday in state.open_maydays:
        unticked = _unticked_steps(state, mayday)
        done = [step for step in unticked if word in folded(step).split()]
        _tick(state, mayday, done, at)


def settle(state: State, at: float) -> None:
    for mayday in state.open_maydays:
        unticked = _unticked_steps(state, mayday)
        done = [step for step in unticked if _is_done(state, mayday, step)]
        _tick(state, mayday, done, at)


def lunar(state: State, mayday: Mayday) -> dict[str, str]:
    """The LUNAR report: each part as it was reported, or else as the board has it."""
    people = [person for person in callers(state, mayday) if person.unit]
    known = {
        "location": listed(
            {last_known_place(state, person): 0 for person in people if person.place}
        ),
        "unit": listed({state.units[person.unit].name: 0 for person in people}),
        "name": names_of(state, people),
        "assignment": listed({person.task: 0 for person in people if person.task}),
        "entry point": listed({person.gate: 0 for person in people if person.gate}),
    }
    return known | mayday.lunar
