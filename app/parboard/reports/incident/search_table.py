"""The search of each floor, as the report prints it (SEARCH-1, SEARCH-2)."""

from parboard.domain.model.records import SearchStep
from parboard.domain.model.state import State
from parboard.domain.model.terms import SearchKind, SearchStatus
from parboard.domain.model.words import joined, listed, sentence_case
from parboard.domain.search.building import gap_words, gaps
from parboard.domain.search.places import search_places
from parboard.domain.search.searches import (
    SEARCH_WORDS,
    by_the_same_crew,
    search_of,
    steps_of,
)
from parboard.reports.blocks import Marked
from parboard.reports.flow import Flow
from parboard.reports.source import Source

_COLUMNS = (
    ("Place", 1.3),
    ("Primary", 1.2),
    ("Times and crews", 2.7),
    ("Secondary", 1.2),
    ("Times and crews", 2.7),
    ("Note", 1.1),
)
_MOST_FLOORS_NAMED = 4
_UNFINISHED = (SearchStatus.BEGUN, SearchStatus.NOT_POSSIBLE)


def gap_line(state: State) -> str:
    """What stands against an all clear for the building.

    It is empty where nothing does.
    """
    sentences = []
    for kind in SearchKind:
        if kind in state.called_clear and (places := gaps(state, kind)):
            floors = listed(
                (gap_words(state, kind, [place]) for place in places),
                _MOST_FLOORS_NAMED,
            )
            sentences.append(
                f"The {kind} search is stamped clear for the building, "
                f"but not for {floors}."
            )
    return " ".join(sentences)


def _step(source: Source, step: SearchStep) -> str:
    crew = source.state.unit(step.crew).name if step.crew else ""
    words = joined(f"{source.stamp(step.at)} {SEARCH_WORDS[step.status]}", crew)
    return joined(words, step.why, by=": ")


def _row(source: Source, place: str) -> list[str]:
    state, cells = source.state, [place]
    for kind in SearchKind:
        status = search_of(state, place, kind).status
        words = (
            "None logged"
            if status == SearchStatus.NOT_BEGUN
            else sentence_case(SEARCH_WORDS[status])
        )
        cells.append(Marked(words) if status in _UNFINISHED else words)
        cells.append(
            "\n".join(_step(source, step) for step in steps_of(state, place, kind))
        )
    cells.append("Same crew made both" if by_the_same_crew(state, place) else "")
    return cells


def section(flow: Flow, source: Source) -> None:
    state = source.state
    gap = gap_line(state)
    if not state.searches and not gap:
        return
    flow.heading("Searches", bookmark=True)
    if gap:
        flow.paragraph(gap, bold=True)
    flow.table(_COLUMNS, (_row(source, place) for place in search_places(state)))
