"""The places that can be searched, or can hold a victim."""

from parboard.domain.accountability.floors import floor_of, is_floor, roof
from parboard.domain.accountability.places import known_place
from parboard.domain.model.cards import PlaceCard
from parboard.domain.model.errors import Refused
from parboard.domain.model.state import Place, State
from parboard.domain.model.terms import PlaceKind, SearchKind
from parboard.domain.model.words import counted


def floor_count(state: State) -> int:
    """The building's number of floors, or 0 while nobody has said."""
    floors = state.facts.get("floors", "")
    return int(floors) if floors.isdecimal() else 0


def is_inside(state: State, card: PlaceCard | Place) -> bool:
    """Whether the place is in the hazard zone or is a floor, whose hazard may have been
    switched off for overhaul.
    """
    return card.hazard or floor_of(state.settings, card.name) is not None


def can_be_searched(state: State, card: PlaceCard | Place) -> bool:
    """A Group is a function, and not a place."""
    return card.kind == PlaceKind.DIVISION and is_inside(state, card)


def place_in_the_incident(state: State, text: str) -> PlaceCard:
    """Refuses a place that the board does not know, and a floor that the building does
    not have.
    """
    card = known_place(state, text)
    if card is None:
        raise Refused(
            f"There is no place '{text[:60]}'. "
            f"To make a new one, enter 'open {text[:60]}'."
        )
    kind, _, number = card.name.rpartition(" ")
    is_numbered = kind == state.settings.division_name and number.isdecimal()
    floors = floor_count(state)
    if (
        is_numbered
        and card.name not in state.places
        and floors
        and int(number) > floors
    ):
        raise Refused(
            f"The building has {counted(floors, 'floor')}, so there is no {card.name}. "
            f"If it has more, enter 'floors: {number}'."
        )
    return card


def worked_floors(state: State) -> list[str]:
    """SEARCH-2: a floor where a crew has worked is known, even once it is
    taken off the board.
    """
    if not state.rules.knows_worked_floors:
        return []
    return sorted(
        name
        for name in state.worked_in
        if is_floor(state.settings, name) and name != roof(state.settings)
    )


def building_floors(state: State) -> list[str]:
    """The floors that it is said to have, and any other that has been opened or
    searched. The roof is not one.
    """
    settings = state.settings
    names = [
        f"{settings.division_name} {number}"
        for number in range(1, floor_count(state) + 1)
    ]
    names += [name for name, place in state.places.items() if not place.closed]
    names += [name for name, _ in state.searches]
    names += worked_floors(state)
    return [
        name
        for name in dict.fromkeys(names)
        if floor_of(settings, name) is not None and name != roof(state.settings)
    ]


def search_places(state: State) -> list[str]:
    """Every place that has a search to show."""
    opened = [
        name
        for name, place in state.places.items()
        if not place.closed and can_be_searched(state, place)
    ]
    names = [
        *building_floors(state),
        *(name for name in opened if name != roof(state.settings)),
    ]
    return from_the_top(state, [*names, *(name for name, _ in state.searches)])


def from_the_top(state: State, names: list[str]) -> list[str]:
    """Each once: floors from the top down, and then the others."""

    def height(name: str) -> tuple[bool, int]:
        floor = floor_of(state.settings, name)
        return floor is None, -(floor or 0)

    return sorted(dict.fromkeys(names), key=height)


def is_searched_as_a_rule(state: State, card: PlaceCard) -> bool:
    """The roof shows a search only once it has been given one."""
    has_one = any((card.name, kind) in state.searches for kind in SearchKind)
    return has_one or (
        card.name != roof(state.settings) and can_be_searched(state, card)
    )
