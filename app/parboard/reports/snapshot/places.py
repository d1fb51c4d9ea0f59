"""What is on the board, and in which part of it.

The parts and their order are the screen's.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from parboard.domain.accountability.floors import floor_of, patient_flow
from parboard.domain.accountability.movement import head_count
from parboard.domain.accountability.places import AT_THE_RIG, ON_DECK
from parboard.domain.history.posts import Post, PostKind
from parboard.domain.model.alert import Code, Level
from parboard.domain.model.person import Person
from parboard.domain.model.records import Victim
from parboard.domain.model.state import COMMAND, DISPATCHED, State
from parboard.domain.model.terms import PlaceKind, SearchKind, SearchStatus
from parboard.domain.model.words import counted, joined
from parboard.domain.search.places import from_the_top, is_inside, search_places
from parboard.domain.search.searches import SEARCH_WORDS, search_of
from parboard.domain.search.victims import VICTIM_WORDS, has_a_marker, victims
from parboard.faces.notes import group_notes
from parboard.faces.pills import pills_for
from parboard.faces.places import CLOSED, SEARCH_NAMES, is_off_limits
from parboard.reports.snapshot.boxes import Box, Heading
from parboard.reports.snapshot.crews import passports_by_place
from parboard.reports.snapshot.notes import notes, short_description
from parboard.reports.snapshot.pieces import Band, Chip, Marker, Piece
from parboard.reports.source import Source
from parboard.reports.wording import last_holder_words

_MOST_ALERTS = 12
_BANDED = (Code.MAYDAY, Code.EVACUATION)
_FEWEST_FLOORS_FOLDED = 3
_NO_PLACE = ""


class Board(NamedTuple):
    bands: list[Band]
    alerts: list[Chip]
    # Responding, and Staging under it.
    waiting: list[Box]
    command: Box
    lanes: list[Box]
    cells: list[Box]
    rehab: Box
    notes: list[Box]


def board_of(source: Source) -> Board:
    state, settings = source.state, source.state.settings
    pieces = _pieces_by_place(source)
    unplaced = pieces.pop(_NO_PLACE, [])
    searched = search_places(state)
    opened = [name for name, place in state.places.items() if not place.closed]
    names = from_the_top(state, [*opened, *searched, *pieces])
    boxes = {name: _box(source, name, pieces[name], name in searched) for name in names}

    staging = boxes.pop(settings.staging_name)
    command = boxes.pop(COMMAND)
    rehab = boxes.pop(settings.rehab_name)
    inside = [
        name
        for name in boxes
        if name != settings.rit_name and is_inside(state, state.place(name))
    ]
    lanes = _folded(state, {name: boxes.pop(name) for name in inside})
    if not any(_is_floor(state, name) for name in inside):
        # With no building the work is outside, and only a lane has room for the
        # patients.
        lanes += [
            boxes.pop(name)._replace(has_own_row=True)
            for name in patient_flow(state.settings)
            if name in boxes
        ]
    cells = [
        boxes[name] for name in sorted(boxes, key=lambda name: _cell_order(state, name))
    ]
    if unplaced:
        cells.insert(0, Box(Heading("Victims, place unknown"), tuple(unplaced)))
    return Board(
        bands=_bands(source),
        alerts=_alerts(source),
        waiting=[_responding(state), staging],
        command=command,
        lanes=lanes or [Box(Heading("Hazard zone", "no crew"), hazard=True)],
        cells=cells,
        rehab=rehab,
        notes=notes(source),
    )


def _bands(source: Source) -> list[Band]:
    return [Band(alert.text) for alert in source.moment.alerts if alert.code in _BANDED]


def _alerts(source: Source) -> list[Chip]:
    standing = [alert for alert in source.moment.alerts if alert.code not in _BANDED]
    pills = pills_for(standing, _MOST_ALERTS)
    chips = [Chip(pill.text, urgent=pill.level >= Level.ACT_NOW) for pill in pills]
    if left_out := len(standing) - sum(len(pill.alerts) for pill in pills):
        chips.append(Chip(f"and {left_out} more"))
    return chips


def _responding(state: State) -> Box:
    coming = tuple(
        Chip(unit.name) for unit in state.passports() if unit.status == DISPATCHED
    )
    return Box(Heading("Responding"), coming)


def _pieces_by_place(source: Source) -> dict[str, list[Piece]]:
    """Crews, and then victims: those not accounted for first."""
    pieces: dict[str, list[Piece]] = defaultdict(list)
    for place, passports in passports_by_place(source).items():
        pieces[place] += passports
    for area in source.moment.groups_by_area:
        pieces[area] += [
            Chip(note.text.replace("\n", ": "), urgent=note.tone == "missing")
            for note in group_notes(source.moment, area)
        ]
    for victim in sorted(
        victims(source.state), key=lambda victim: not victim.unresolved
    ):
        if has_a_marker(victim):
            pieces[victim.place].append(_marker(victim))
    return pieces


def _marker(victim: Victim) -> Marker:
    # The box that it stands in says where.
    title = f"Victim {victim.number} {VICTIM_WORDS[victim.status]}"
    return Marker(title, short_description(victim), victim.unresolved)


def _box(source: Source, name: str, pieces: list[Piece], is_searched: bool) -> Box:
    state = source.state
    place = state.place(name)
    here = [person for person in state.on_scene() if person.place == name]
    here += source.moment.groups_by_area.get(name, ())
    remarks = joined(
        CLOSED if is_off_limits(state, name) else "",
        "HAZARD ZONE" if place.hazard else "",
        last_holder_words(source, Post(PostKind.SUPERVISOR, place.name)),
        by=" · ",
    )
    heading = Heading(
        title=f"{name}: {_count(here)}" if here else name,
        remarks=remarks,
        search_marks=_search_marks(state, name) if is_searched else (),
    )
    return Box(heading, tuple(pieces), place.hazard, has_own_row=_is_floor(state, name))


def _is_floor(state: State, name: str) -> bool:
    return floor_of(state.settings, name) is not None


def _count(people: list[Person]) -> str:
    """A crew of unknown size must not make a place read as empty."""
    known = head_count(people)
    if known == len(people):
        return counted(known, "person", "people")
    return f"{known} + ?" if known else "?"


def _search_marks(state: State, place: str) -> tuple[str, ...]:
    marks = []
    for kind in SearchKind:
        status = search_of(state, place, kind).status
        if status != SearchStatus.NOT_BEGUN or kind == SearchKind.PRIMARY:
            marks.append(f"{SEARCH_NAMES[kind]} {SEARCH_WORDS[status]}")
    return tuple(marks)


def _cell_order(state: State, name: str) -> tuple[bool, bool, bool, str]:
    """RIT, those who stand by, the sides of the building, and then the rest."""
    return (
        name != state.settings.rit_name,
        name not in (ON_DECK, AT_THE_RIG),
        state.place(name).kind != PlaceKind.DIVISION,
        name,
    )


def _folded(state: State, lanes: dict[str, Box]) -> list[Box]:
    """Empty floors that follow one another and read alike share a lane, or a tower
    would crowd out the names.
    """

    def likeness(numbered: tuple[int, str]) -> object:
        index, name = numbered
        box = lanes[name]
        floor = floor_of(state.settings, name)
        if box.pieces or floor is None:
            return name
        # Going down the building, this sum stays the same until a floor is skipped.
        return index + floor, box.heading.remarks, box.heading.search_marks

    folded = []
    for _, run in groupby(enumerate(lanes), likeness):
        names = [name for _, name in run]
        if len(names) < _FEWEST_FLOORS_FOLDED:
            folded += [lanes[name] for name in names]
        else:
            top = lanes[names[0]]
            folded.append(
                top._replace(
                    heading=replace(top.heading, title=f"{names[-1]} to {names[0]}")
                )
            )
    return folded
