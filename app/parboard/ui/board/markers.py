"""Victims' markers and the floors' search marks, as tiles."""

from parboard.domain.model.records import Victim
from parboard.domain.model.state import State
from parboard.domain.model.terms import SearchKind, SearchStatus, VictimStatus
from parboard.domain.model.words import joined
from parboard.domain.search.searches import SEARCH_WORDS, next_step, search_of
from parboard.domain.search.victims import VICTIM_WORDS, whereabouts
from parboard.faces.places import SEARCH_NAMES, search_tone, victim_tone
from parboard.ui.board.layout.arrangement import Size
from parboard.ui.board.layout.geometry import Box
from parboard.ui.board.tiles import Landmark, Part, Shape, Target, TileSheet

_SHORT_WORDS = {
    SearchStatus.BEGUN: "beg",
    SearchStatus.CLEAR: "clr",
    SearchStatus.NOT_POSSIBLE: "n/p",
}


def _marker_lines(victim: Victim, size: Size) -> tuple[str, str]:
    if victim.unresolved and size != Size.CHIP:
        where = "" if victim.place else "where?"
        return f"Victim {victim.number} {VICTIM_WORDS[victim.status]}", joined(
            where, victim.description, by=" "
        )
    if victim.status == VictimStatus.DECEASED:
        return f"Vic {victim.number}", "dead"
    # The tag's number stands for the victim's, where there is one.
    return victim.tag[-5:] or f"Vic {victim.number}", victim.triage.title() or "out"


def add_marker(
    sheet: TileSheet, box: Box, victim: Victim, size: Size, picked: bool
) -> None:
    title, detail = _marker_lines(victim, size)
    sheet.add(
        Shape.MARKER,
        box,
        Target(Part.VICTIM, victim.id),
        13 if size == Size.CHIP else 14,
        text=title,
        mark=detail,
        tone=victim_tone(victim),
        mark_tone="chosen" if picked else "",
        landmark=Landmark.VICTIM,
        name=f"Victim {victim.number}",
        description=joined(whereabouts(victim), victim.triage, victim.description),
    )


def _shown_search(state: State, place: str) -> tuple[SearchKind, SearchStatus]:
    """The search that a floor's mark shows: one under way, else the latest made."""
    statuses = {kind: search_of(state, place, kind).status for kind in SearchKind}
    under_way = [
        kind for kind, status in statuses.items() if status == SearchStatus.BEGUN
    ]
    made = [
        kind for kind, status in statuses.items() if status != SearchStatus.NOT_BEGUN
    ]
    kind = next(iter(under_way or made[::-1]), SearchKind.PRIMARY)
    return kind, statuses[kind]


def add_search_mark(
    sheet: TileSheet, box: Box, state: State, place: str, advances: bool
) -> None:
    kind, status = _shown_search(state, place)
    words = (
        "Search"
        if status == SearchStatus.NOT_BEGUN
        else f"{SEARCH_NAMES[kind]}\n{SEARCH_WORDS[status]}"
    )
    step = next_step(state, place) if advances else None
    if step and step.status == SearchStatus.CLEAR:
        words = f"{SEARCH_NAMES[kind]}\ntap if clear"
    does = (
        f"report the {step.kind} search {SEARCH_WORDS[step.status]}"
        if step
        else "searches"
    )
    sheet.add(
        Shape.BUTTON,
        box,
        Target(Part.SEARCH if step else Part.SEARCHES, place),
        14,
        text=words,
        tone=search_tone(state, place, status),
        landmark=Landmark.BUTTON,
        name=f"{place}: {does}",
        description=f"{kind} search {SEARCH_WORDS[status]}",
    )


def add_small_search_mark(sheet: TileSheet, box: Box, state: State, place: str) -> None:
    """Adds the search mark of a floor that has only a cell.

    The mark is small, so a tap opens the searches and never calls the floor clear.
    """
    kind, status = _shown_search(state, place)
    words = (
        "Search"
        if status == SearchStatus.NOT_BEGUN
        else f"{SEARCH_NAMES[kind][:3]} {_SHORT_WORDS[status]}"
    )
    sheet.add(
        Shape.BUTTON,
        box,
        Target(Part.SEARCHES, place),
        11,
        text=words,
        tone=search_tone(state, place, status),
        landmark=Landmark.BUTTON,
        name=f"{place}: searches",
        description=f"{kind} search {SEARCH_WORDS[status]}",
    )
