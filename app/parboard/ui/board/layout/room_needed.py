"""What needs a place on the board."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from parboard import resources
from parboard.domain.accountability.places import (
    STANDING_PLACES,
    in_own_names,
    known_place,
    local_name,
)
from parboard.domain.ics.chart import acting
from parboard.domain.ics.command import commander
from parboard.domain.ics.organization import leads_a_team
from parboard.domain.ics.positions import INCIDENT_COMMANDER, UNIFIED
from parboard.domain.model.cards import PlaceCard, Template
from parboard.domain.model.ids import Subject, UnitId
from parboard.domain.model.names import acting_person
from parboard.domain.model.records import Victim
from parboard.domain.model.state import COMMAND, Place, State, Unit
from parboard.domain.model.terms import AirPacks, PlaceKind
from parboard.domain.model.words import sentence_case
from parboard.domain.search.victims import has_a_marker
from parboard.faces.passports import RESPONDING, passport_place, people_in
from parboard.ui.board.layout.arrangement import UNPLACED

# A passport whose crew is unknown will most likely turn out to have this many.
_LIKELY_CREW = 3
_TASK_IN_A_BAY = 12
_POSITION_MARK = "@"


class RoomNeeded(NamedTuple):
    """What one unit has in one place: its passport, tags that stand apart, or both.

    Or else a victim's marker.
    """

    heads: int
    inside: bool = False
    is_marker: bool = False
    by_sides: bool = False
    # Its task is too long to read in one bay.
    is_wordy: bool = False


def template_of(state: State) -> Template:
    return state.template or in_own_names(state.settings, resources.template("house"))


def room_needed_by(state: State, unit: Unit) -> dict[str, RoomNeeded]:
    """The room that the unit needs in each place, by the place's name."""
    needs = {}
    for place in dict.fromkeys(
        (passport_place(unit), *(person.place for person in state.crew(unit)))
    ):
        if place:
            people = people_in(state, unit, place)
            heads = len(people)
            if any(person.stand_in for person in people):
                heads = max(heads, _LIKELY_CREW)
            inside = any(person.inside for person in people)
            is_wordy = len(unit.task) > _TASK_IN_A_BAY
            needs[place] = RoomNeeded(
                max(1, heads),
                inside,
                False,
                state.by_sides,
                state.by_sides and is_wordy,
            )
    return needs


def marker_place(victim: Victim) -> str:
    """Where the victim's marker stands, or "" if there is no marker.

    The Command row has no room for markers, so those go among the unplaced.
    """
    if not has_a_marker(victim):
        return ""
    return UNPLACED if victim.place in ("", COMMAND) else victim.place


def room_needed_by_key(state: State, key: str) -> dict[str, RoomNeeded]:
    """The room that a unit or a victim needs, by place.

    It is empty if a correction has taken the unit or victim off the board.
    """
    if key in state.units:
        return room_needed_by(state, state.units[UnitId(key)])
    if key in state.victims and (place := marker_place(state.victims[key])):
        return {
            place: RoomNeeded(1, inside=state.victims[key].unresolved, is_marker=True)
        }
    return {}


def all_room_needed(state: State) -> dict[str, dict[str, RoomNeeded]]:
    """The room needed in each place, by each unit in the order of arrival."""
    needs: dict[str, dict[str, RoomNeeded]] = defaultdict(dict)
    units = sorted(state.passports(), key=lambda unit: unit.since)
    for key in (*(unit.id for unit in units), *state.victims):
        for place, need in room_needed_by_key(state, key).items():
            needs[place][key] = need
    return needs


def occupied_places(state: State) -> set[str]:
    """The keys of `all_room_needed`, found far more quickly."""
    places = {person.place for person in state.people.values()}
    places.update(map(passport_place, state.units.values()))
    return places.union(map(marker_place, state.victims.values()))


def starting_places(state: State) -> list[PlaceCard]:
    """The places that are drawn before anyone is sent there.

    They come from the kind of call, else from the department, else from a house fire.
    """
    settings = state.settings
    if state.template is None and settings.board_places:
        cards = [
            known_place(state, name) or PlaceCard(sentence_case(name))
            for name in settings.board_places
        ]
    else:
        cards = [
            replace(card, name=local_name(settings, card.name))
            for card in template_of(state).places
        ]
        cards = [*STANDING_PLACES, *cards]
    # The board has boxes of its own by these names.
    return [card for card in cards if card.name not in (RESPONDING, UNPLACED)]


def is_drawn(state: State, place: Place) -> bool:
    """Whether the place has a box on the board.

    A call with no air packs shows no RIT until it may need one.
    """
    if place.kind == PlaceKind.RIT and state.air_packs == AirPacks.NONE:
        return (
            state.has_been_on_air
            or bool(state.maydays)
            or any(each.place == place.name for each in state.on_scene())
        )
    return not place.closed


def place_card(state: State, name: str) -> PlaceCard:
    """The card of a place, whether it has been opened or is only drawn in advance."""
    if name == UNPLACED:
        return PlaceCard(name, PlaceKind.BASE, hazard=False)
    if place := state.places.get(name):
        return PlaceCard(name, place.kind, place.hazard)
    return known_place(state, name) or PlaceCard(name)


def position_key(title: str) -> str:
    return f"{_POSITION_MARK}{title}"


def position_in(key: str) -> str:
    """The title in a position's key, or "" for a unit's key."""
    return key.removeprefix(_POSITION_MARK) if key.startswith(_POSITION_MARK) else ""


def position_holders(state: State) -> dict[str, Subject]:
    """The commander, and each position that is filled."""
    holders = {INCIDENT_COMMANDER: commander(state)}
    holders |= {UNIFIED + agency: holder for agency, holder in state.unified.items()}
    for title, holder in (state.positions | state.branches).items():
        if acting(state, holder) and not leads_a_team(title):
            holders[title] = holder
    return holders


def posts_of_passports(state: State) -> dict[str, str]:
    """The position in whose slot each unit at the command post is drawn.

    It is the first position that one of the unit's people holds.
    """
    posts: dict[str, str] = {}
    for title, holder in position_holders(state).items():
        person = acting_person(state, holder)
        if person and person.place == COMMAND:
            crew = people_in(state, state.units[person.unit], COMMAND)
            if not any(each.inside for each in crew):
                posts.setdefault(person.unit, title)
    return posts
