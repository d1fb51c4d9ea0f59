"""Whether the whole building is clear, which it is only when every floor
is (SEARCH-2).
"""

from collections.abc import Iterator

from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import Draft, Event
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.names import crews_of
from parboard.domain.model.state import State
from parboard.domain.model.terms import SearchKind, SearchStatus
from parboard.domain.model.words import listed
from parboard.domain.search.places import (
    building_floors,
    floor_count,
    search_places,
    worked_floors,
)
from parboard.domain.search.searches import SEARCH_WORDS, search_of
from parboard.domain.search.victims import left_behind, unresolved, victims_named

BENCHMARKS: dict[str, SearchKind] = {
    Benchmark.PRIMARY_CLEAR: SearchKind.PRIMARY,
    Benchmark.SECONDARY_CLEAR: SearchKind.SECONDARY,
}
# With more gaps than this, the alert begins by saying how many there are.
_FEW_PLACES = 3
_UNFINISHED = (SearchStatus.BEGUN, SearchStatus.NOT_POSSIBLE)


def _is_clear(state: State, place: str, kind: str) -> bool:
    """A secondary search is the more thorough, so it answers for the primary too."""
    kinds = (kind, SearchKind.SECONDARY)
    return any(
        search_of(state, place, each).status == SearchStatus.CLEAR for each in kinds
    )


def not_clear(state: State, kind: str) -> list[str]:
    """Each floor that is not clear, and any other place whose search was
    left unfinished.
    """
    floors = building_floors(state)
    places = [name for name in search_places(state) if not _is_clear(state, name, kind)]
    return [
        name
        for name in places
        if name in floors or search_of(state, name, kind).status in _UNFINISHED
    ]


def gaps(state: State, kind: str) -> list[str]:
    """The places that keep the building from being called clear.

    If nobody gave the number of floors and no search is unfinished, only floors where a
    crew has worked count.
    """
    places = not_clear(state, kind)
    left_unfinished = any(
        search_of(state, name, kind).status in _UNFINISHED for name in places
    )
    if floor_count(state) or left_unfinished:
        return places
    return [name for name in places if name in worked_floors(state)]


def is_contradicted(state: State, benchmark: str) -> bool:
    """Whether the board knows of something that a stamp says is done with."""
    if kind := BENCHMARKS.get(benchmark):
        return bool(
            unresolved(state) or (kind in state.called_clear and gaps(state, kind))
        )
    return bool(contradiction(state, benchmark))


def contradiction(state: State, benchmark: str) -> str:
    """What the board still shows, for a benchmark that is no search."""
    if benchmark == "all rescuers out" and (inside := state.inside()):
        return f"still in the hazard zone: {crews_of(state, inside)}"
    if not (left := left_behind(state, benchmark)):
        return ""
    standing = (
        "only reported"
        if benchmark.endswith(("located", "reached"))
        else "still shown on scene"
    )
    return f"{standing}: {victims_named(left).lower()}"


def standing_gap(state: State, benchmark: str) -> str:
    """SEARCH-2: the floors that keep a stamp from reading as done, in words."""
    kind = BENCHMARKS.get(benchmark)
    places = gaps(state, kind) if kind and kind in state.called_clear else []
    return f"not clear: {gap_words(state, kind, places)}" if kind and places else ""


def gap_words(state: State, kind: str, places: list[str]) -> str:
    def named(place: str) -> str:
        status = search_of(state, place, kind).status
        return (
            place
            if status == SearchStatus.NOT_BEGUN
            else f"{place} ({SEARCH_WORDS[status]})"
        )

    return listed(map(named, places))


class BuildingCalledClear(Event, stored_as="building_called_clear"):
    """Recorded with the benchmark.

    A stamp in an old log has none, and so raises no new alert.
    """

    kind: SearchKind

    def apply(self, state: State, at: float) -> None:
        state.called_clear |= {self.kind}


def call_clear(draft: Draft, kind: SearchKind) -> None:
    state = draft.state
    draft.record(BuildingCalledClear(kind))
    if places := gaps(state, kind):
        draft.warn(f"not clear: {gap_words(state, kind, places)}")
    if victims := unresolved(state):
        draft.warn(f"still not accounted for: {victims_named(victims).lower()}")


def settle(state: State, at: float) -> None:
    """The last floor stamps the benchmark, once no victim is left.

    Striking a floor out takes it back.
    """
    if not state.searches or not floor_count(state) or unresolved(state):
        return
    for benchmark, kind in BENCHMARKS.items():
        was_made = any(searched == kind for _, searched in state.searches)
        if (
            benchmark not in state.benchmarks
            and was_made
            and not not_clear(state, kind)
        ):
            state.benchmarks[str(benchmark)] = at
            state.called_clear |= {kind}


def alerts(state: State, now: float) -> Iterator[Alert]:
    for kind in SearchKind:
        if kind in state.called_clear and (places := gaps(state, kind)):
            # Nothing more can be done about a floor that cannot be searched, so it must
            # not light the row all night.
            can_be_done = any(
                search_of(state, name, kind).status != SearchStatus.NOT_POSSIBLE
                for name in places
            )
            are_many = len(places) > _FEW_PLACES
            how_many = f" in {len(places)} places" if are_many else ""
            text = (
                f"{kind.capitalize()} not clear{how_many}: "
                f"{gap_words(state, kind, places)}"
            )
            yield Alert(
                Code.SEARCH_GAP,
                text,
                kind,
                level=Level.SOON if can_be_done else Level.TO_DO,
            )
