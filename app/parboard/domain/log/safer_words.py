"""Says who becomes safer, and how, for a preview or for the log."""

from collections.abc import Iterable

from parboard.domain.accountability.units import with_count
from parboard.domain.model.gains import THE_BUILDING, THE_EVACUATION, Gain, Way
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import by_passport, full_name, is_person
from parboard.domain.model.state import State
from parboard.domain.model.words import listed, sentence_case

_MOST_NAMED = 8
# Two wordings for each way: for a preview, and for the log when it was a side effect.
_WORDS = {
    Way.OUT: ("{} OUT of the hazard zone", "no longer shown in the hazard zone: {}"),
    Way.OFF_THE_BOARD: ("{} OFF the board", "no longer shown on scene: {}"),
    Way.LESS_AIR: ("{} shown with MORE air", "less time on air: {}"),
    Way.OFF_AIR: ("{} OFF air", "no longer shown on air: {}"),
    Way.FOUND: ("{} FOUND", "no longer shown missing: {}"),
    Way.NOT_SOUGHT: ("{} NO LONGER SOUGHT", "no longer shown missing: {}"),
    Way.CONFIRMED: ("{} CONFIRMED", "no longer owing an answer: {}"),
    Way.NO_LONGER_HELD: ("{} NO LONGER HELD", "no longer held: {}"),
    Way.RESOLVED: ("{} NO LONGER SOUGHT", "no longer sought: {}"),
    Way.CLEAR: ("{} CLEAR", "now shown clear: {}"),
    Way.REOPENED: ("{} OPEN to crews", "no longer closed: {}"),
    Way.ENDED: ("{} ENDS", "ended: {}"),
}


def _chief_ways(found: Iterable[Gain]) -> dict[Way, list[str]]:
    """Each person is named once, under the first way in the table."""
    found = list(found)
    named = set()
    ways = {}
    for way in _WORDS:
        if keys := [
            gain.about for gain in found if gain.way == way and gain.about not in named
        ]:
            ways[way] = keys
            named.update(keys)
    return ways


def _thing(state: State, key: str) -> str:
    if key in state.victims:
        return f"victim {state.victims[key].number}"
    if key in state.maydays:
        return f"Mayday {state.maydays[key].number}"
    return {THE_BUILDING: "the building", THE_EVACUATION: "the evacuation"}.get(
        key, key
    )


def _by_name(state: State, keys: list[str]) -> list[str]:
    return [
        full_name(state, state.people[PersonId(key)])
        if key in state.people
        else _thing(state, key)
        for key in keys
    ]


def _by_crew(state: State, keys: list[str]) -> list[str]:
    """A whole passport is `E6 (4)`."""
    names = [_thing(state, key) for key in keys if key not in state.people]
    named = [state.people[PersonId(key)] for key in keys if key in state.people]
    for subject, people in by_passport(named).items():
        if not is_person(subject) and len(people) == len(
            state.riders(state.units[subject])
        ):
            names.append(with_count(state, state.units[subject]))
        else:
            names += [full_name(state, person) for person in people]
    return names


def will_be_safer(before: State, found: Iterable[Gain]) -> str:
    """`E6 (4) OUT of the hazard zone`."""
    ways = _chief_ways(found).items()
    sentences = (
        _WORDS[way][0].format(listed(_by_crew(before, keys), _MOST_NAMED))
        for way, keys in ways
    )
    return sentence_case("; ".join(sentences))


def who_comes_out(before: State, found: Iterable[Gain], way: Way = Way.OUT) -> str:
    return listed(
        _by_crew(before, [gain.about for gain in found if gain.way == way]), 2
    )


def became_safer(before: State, found: Iterable[Gain]) -> str:
    ways = _chief_ways(found).items()
    return "; ".join(
        _WORDS[way][1].format(listed(_by_name(before, keys), _MOST_NAMED))
        for way, keys in ways
    )
