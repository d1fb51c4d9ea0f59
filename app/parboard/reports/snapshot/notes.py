"""The lists at the foot of the page: what a marker or a search mark has no room for,
and who has been hurt.
"""

from parboard.domain.model.records import Victim
from parboard.domain.model.state import State
from parboard.domain.model.terms import SearchKind, SearchStatus
from parboard.domain.model.words import joined, listed
from parboard.domain.search.places import search_places
from parboard.domain.search.searches import SEARCH_WORDS, search_of
from parboard.domain.search.victims import has_a_marker, victims, whereabouts
from parboard.reports import casualties
from parboard.reports.snapshot.boxes import Box, Heading
from parboard.reports.snapshot.pieces import Note
from parboard.reports.source import Source

_LONGEST_DESCRIPTION = 60


def short_description(victim: Victim) -> str:
    return victim.description[:_LONGEST_DESCRIPTION]


def notes(source: Source) -> list[Box]:
    state, boxes = source.state, []
    if state.victims:
        heading = Heading(casualties.victim_tally(state), casualties.triage_line(state))
        boxes.append(_list(heading, _victims_off_the_board(state)))
    if searches := _searches(source):
        boxes.append(_list(Heading("Searches"), searches))
    if injuries := [
        casualties.injury_line(source, injury) for injury in state.injuries.values()
    ]:
        boxes.append(_list(Heading("Injuries and exposures"), injuries))
    return boxes


def _list(heading: Heading, lines: list[str]) -> Box:
    return Box(heading, tuple(map(Note, lines)))


def _victims_off_the_board(state: State) -> list[str]:
    gone = [victim for victim in victims(state) if not has_a_marker(victim)]
    return [
        joined(
            f"Victim {each.number} {whereabouts(each)}",
            short_description(each),
            by=": ",
        )
        for each in gone
    ]


def _search_words(source: Source, place: str) -> str:
    parts = []
    for kind in SearchKind:
        search = search_of(source.state, place, kind)
        if search.status != SearchStatus.NOT_BEGUN:
            crew = f"({source.state.unit(search.crew).name})" if search.crew else ""
            parts.append(
                joined(
                    kind,
                    SEARCH_WORDS[search.status],
                    source.day_and_time(search.at),
                    crew,
                    by=" ",
                )
            )
    return listed(parts)


def _searches(source: Source) -> list[str]:
    searches = {
        place: _search_words(source, place) for place in search_places(source.state)
    }
    lines = [f"{place}: {words}" for place, words in searches.items() if words]
    not_begun = listed(place for place, words in searches.items() if not words)
    if lines and not_begun:
        lines.append(f"Not begun: {not_begun}")
    return lines
