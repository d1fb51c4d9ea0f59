"""Ticking RIT as deployed puts it inside (AIR-1, MAYDAY-3)."""

from itertools import pairwise

from parboard.domain.accountability.hints import RESCUE_TASK
from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.accountability.sending import to_place
from parboard.domain.model.change import Draft
from parboard.domain.model.gains import spoken_for
from parboard.domain.model.glossary import task_meant
from parboard.domain.model.names import by_passport
from parboard.domain.model.person import Person
from parboard.domain.model.records import Mayday
from parboard.domain.model.state import State
from parboard.domain.model.words import folded

_VERBS = ("deploy", "send", "activate", "launch")


def deploys_rit(step: str) -> bool:
    words = folded(step).split()
    return any(word in _VERBS for word in words[:1]) and "second" not in words


def has_gone_since(state: State, person: Person, called: float) -> bool:
    # From the end, since a long night's trail is asked about at every tick of a Mayday.
    for stint, before in pairwise(reversed(person.trail)):
        if stint.at < called:
            break
        from_rit = (
            stint.inside
            and before.place == state.settings.rit_name
            and not before.inside
        )
        task, was = (
            folded(task_meant(state.settings, each.task)) for each in (stint, before)
        )
        if from_rit or task == RESCUE_TASK != was:
            return True
    return False


def deploy_rit(draft: Draft, mayday: Mayday, callers: list[Person]) -> None:
    """Sends RIT in to the callers, unless a crew has already gone since the call.

    In that case whoever stands in RIT now is the second team, and stays.
    """
    state = draft.state
    called = mayday.reopened or mayday.called
    if any(has_gone_since(state, person, called) for person in state.on_scene()):
        return
    team = [
        each
        for each in state.on_scene()
        if each.place == state.settings.rit_name and not each.missing
    ]
    team = [each for each in team if each.since <= called] or team
    lost = next((person for person in callers if person.inside), None)
    for subject in by_passport([each for each in team if not each.inside]):
        if lost:
            draft.run(to_place(subject, lost.area or lost.place, RESCUE_TASK))
        if not all(person.inside for person in spoken_for(state, subject)):
            draft.run(MarkInside(subject, inside=True))
    if not team:
        draft.warn(
            f"nobody is shown in {state.settings.rit_name}: move the crew that went"
        )


def sent_in_from_rit(state: State) -> list[Person]:
    """RIT is still RIT once it has gone in, wherever it has been since."""
    rit = state.settings.rit_name
    return [person for person in state.inside() if _last_place_outside(person) == rit]


def _last_place_outside(person: Person) -> str:
    return next(
        (stint.place for stint in reversed(person.trail) if not stint.inside), ""
    )
