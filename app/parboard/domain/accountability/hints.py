"""Being inside follows the work, wherever the passport lies (AIR-1)."""

import re
from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache

from parboard.domain.accountability.floors import is_floor, is_side, overlap
from parboard.domain.accountability.indoors import place_named_in
from parboard.domain.model.glossary import own_place, place_meant, task_meant
from parboard.domain.model.meanings import NamedPlace, Task
from parboard.domain.model.person import Person
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import Place, State
from parboard.domain.model.terms import PlaceKind, Strategy
from parboard.domain.model.words import folded

RESCUE_TASK = str(Task.RESCUE)
# A task of just this word is a search. With more, as in `primary line`, it is not.
_SEARCHES = ("primary", "secondary")
# A task given with a move to one of these is what the crew is waiting to do.
_WAITING = (PlaceKind.STAGING, PlaceKind.ON_DECK)
_IDLE = (PlaceKind.STAGING, PlaceKind.REHAB)
# These crews pull lines and never leave the yard.
_HELD_OUTSIDE = (PlaceKind.RIT, PlaceKind.BASE)
# These words make a task what the crew is ready to do.
_NOT_BEGUN = ("stand by", "standing by", "standby", "prepare", "ready", "wait", "await")
# With these, a floor or a room is what the crew works on from the ground.
_FROM_THE_GROUND = (
    "ladder",
    "window",
    "aerial",
    "stream",
    "light",
    "fan",
    "ppv",
    "watch",
    "protect",
    "protection",
    "meter",
    "utilities",
)
# These turn an inside word into what the work is for, as in `feed hose to interior` or
# `search for the hydrant`.
_IN_SUPPORT = ("for interior", "to interior", "for the interior", "search for the")
_NO_WORK = ("rehab", "rest", "bottle", "cylinder")
_WITH_A_WAY_IN = (PlaceKind.DIVISION, PlaceKind.GROUP, PlaceKind.RIT)


class Depth(IntEnum):
    """How far in the board has reason to show someone.

    Of two hints, the deeper stands.
    """

    OUTSIDE = 0
    IN_DOUBT = 1
    INSIDE = 2


def depth_of(people: Iterable[Person]) -> Depth:
    depths = (
        Depth.IN_DOUBT if person.maybe_inside else Depth.INSIDE
        for person in people
        if person.inside
    )
    return max(depths, default=Depth.OUTSIDE)


@lru_cache(maxsize=1024)
def _has_any_word(task: str, words: tuple[str, ...]) -> bool:
    return any(
        re.search(rf"\b{re.escape(folded(word))}(s|es|ed|ing)?\b", folded(task))
        for word in words
        if folded(word)
    )


def shows_a_fire(settings: Settings, task: str) -> bool:
    """AIR-9: whether giving this task is evidence of a fire."""
    task = task_meant(settings, task)
    is_a_primary = folded(task) in (
        "primary",
        "search",
        "search and rescue",
    ) or "primary search" in folded(task)
    return is_a_primary or _has_any_word(task, settings.fire_tasks)


def _is_a_rescue(state: State, task: str) -> bool:
    someone_is_sought = bool(state.open_maydays) or any(
        victim.unresolved for victim in state.victims.values()
    )
    return someone_is_sought and _has_any_word(task, (RESCUE_TASK,))


@lru_cache(maxsize=1024)
def _names_somewhere_inside(task: str) -> bool:
    return bool(place_named_in(task)) and not _has_any_word(task, _FROM_THE_GROUND)


def depth_by_task(state: State, place: Place, task: str) -> Depth:
    if not task:
        return Depth.OUTSIDE
    settings = state.settings
    task = task_meant(state.settings, task)
    says_exterior = _has_any_word(task, settings.exterior_words)
    if _has_any_word(task, settings.inside_tasks) or folded(task) in _SEARCHES:
        if _has_any_word(task, _NOT_BEGUN):
            return Depth.OUTSIDE if place.kind in _HELD_OUTSIDE else Depth.IN_DOUBT
        return (
            Depth.IN_DOUBT
            if says_exterior or _has_any_word(task, _IN_SUPPORT)
            else Depth.INSIDE
        )
    # A backup team in the Cold Zone has no building to follow a line into.
    if says_exterior or (
        state.template and place.name in state.template.lanes and not place.hazard
    ):
        return Depth.OUTSIDE
    if place.kind in _HELD_OUTSIDE:
        is_sent = (
            state.open_maydays
            and _is_a_rescue(state, task)
            and not _has_any_word(task, _NOT_BEGUN)
        )
        return Depth.IN_DOUBT if is_sent else Depth.OUTSIDE
    is_an_attack = _has_any_word(task, settings.fire_tasks)
    is_a_side_task = _has_any_word(task, settings.side_tasks)
    is_other_work = is_a_side_task or _is_a_rescue(state, task)
    if place.hazard and (is_an_attack or is_other_work):
        return Depth.INSIDE
    if state.strategy == Strategy.DEFENSIVE:
        return Depth.OUTSIDE
    if is_an_attack or (
        is_other_work and (is_side(settings, place.name) or place.kind in _IDLE)
    ):
        return Depth.IN_DOUBT
    if place.hazard and not _has_any_word(
        task, (*settings.light_tasks, *_NO_WORK, *_NOT_BEGUN)
    ):
        return Depth.IN_DOUBT
    return Depth.IN_DOUBT if _names_somewhere_inside(task) else Depth.OUTSIDE


def is_dangerous(state: State, place: Place) -> bool:
    """Whether the place is in the hazard zone.

    MAYDAY-5: a floor that is being evacuated is, even with its hazard switched off.
    """
    order = state.evacuation
    if place.hazard or order is None or not is_floor(state.settings, place.name):
        return place.hazard
    return not order.places or any(
        overlap(state.settings, place.name, each) for each in order.places
    )


def depth_by_order(state: State, place: Place, task: str) -> Depth:
    """How far in someone is taken to be when sent to that place with that task."""
    if is_dangerous(state, place):
        return Depth.INSIDE
    if place.kind == PlaceKind.REHAB:
        return Depth.OUTSIDE
    depth = depth_by_task(state, place, task)
    return (
        Depth.OUTSIDE if depth == Depth.IN_DOUBT and place.kind in _WAITING else depth
    )


def depth_after_a_move(
    state: State, was: str, was_depth: Depth, place: Place, task: str, gate: str
) -> Depth:
    # A new task in the same place does not bring out a crew that was marked in there.
    stays = was_depth if was == place.name else Depth.OUTSIDE
    if not state.rules.follows_the_work:
        return Depth.INSIDE if place.hazard else stays
    if gate and not was_depth and place.kind in _WITH_A_WAY_IN:
        return Depth.INSIDE
    if (
        was_depth
        and is_side(state.settings, place.name)
        and not _is_a_way_out(state, was)
    ):
        stays = was_depth
    if (
        was_depth
        and place_meant(state.settings, place.name) == NamedPlace.LOBBY
        and not _has_lobby_control(state)
    ):
        stays = max(stays, Depth.IN_DOUBT)
    return max(stays, depth_by_order(state, place, task))


def _has_lobby_control(state: State) -> bool:
    """Anywhere but at a high-rise, a lobby may be as much inside as any floor."""
    lobby = own_place(state.settings, NamedPlace.LOBBY)
    return state.template is not None and any(
        card.name == lobby for card in state.template.places
    )


def _is_a_way_out(state: State, was: str) -> bool:
    """Whether a move from `was` to a side of the building brings a crew out.

    It does from a floor or another hazard place. A crew that was inside by way of a
    side, or of any other place outside, is only changing doors.
    """
    settings = state.settings
    if is_side(settings, was):
        return False
    return state.place(was).hazard or is_floor(settings, was)
