"""Which places are floors or sides of the building, and how they stack."""

from string import digits

from parboard.domain.model.glossary import own_place, place_meant
from parboard.domain.model.meanings import NamedPlace
from parboard.domain.model.settings import Settings
from parboard.domain.model.words import folded

INTERIOR = str(NamedPlace.INTERIOR)
_NAMED_FLOORS: dict[str, int] = {
    NamedPlace.BASEMENT: 0,
    NamedPlace.ATTIC: 1999,
    NamedPlace.ROOF: 2000,
}


def roof(settings: Settings) -> str:
    return own_place(settings, NamedPlace.ROOF)


def interior(settings: Settings) -> str:
    return own_place(settings, INTERIOR)


def floor_of(settings: Settings, place: str) -> int | None:
    """Higher floors have higher numbers. A place that is no floor has none."""
    kind, _, number = place.rpartition(" ")
    if kind == settings.division_name and number.isdecimal():
        return int(number)
    if kind == "Subdivision" and number.isdecimal():
        return 1 - int(number)
    return _NAMED_FLOORS.get(place_meant(settings, place))


def is_floor(settings: Settings, place: str) -> bool:
    return floor_of(settings, place) is not None


def is_indoors(settings: Settings, place: str) -> bool:
    """The Interior is a floor that nobody has named."""
    return place == interior(settings) or is_floor(settings, place)


def is_side(settings: Settings, place: str) -> bool:
    return any(
        place == f"{settings.division_name} {side}" for side in settings.side_names
    )


def patient_flow(settings: Settings) -> tuple[str, ...]:
    return tuple(
        own_place(settings, each)
        for each in (NamedPlace.TRIAGE, NamedPlace.TREATMENT, NamedPlace.TRANSPORT)
    )


def is_exposure(place: str) -> bool:
    return folded(place).startswith("exposure")


def overlap(settings: Settings, one: str, other: str) -> bool:
    """The Basement is Subdivision 1, and Exposure B covers B1."""
    if one == other:
        return True
    if is_exposure(one) and is_exposure(other):
        return one.rstrip(digits) == other or other.rstrip(digits) == one
    floor = floor_of(settings, one)
    return floor is not None and floor == floor_of(settings, other)
