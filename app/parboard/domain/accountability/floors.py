"""Which places are floors of the building, and how they stack."""

from parboard.domain.model.settings import Settings

ROOF = "Roof"
_NAMED_FLOORS = {"Basement": 0, "Attic": 1999, ROOF: 2000}


def floor_of(settings: Settings, place: str) -> int | None:
    """Higher floors have higher numbers. A place that is no floor has none."""
    kind, _, number = place.rpartition(" ")
    if kind == settings.division_name and number.isdecimal():
        return int(number)
    if kind == "Subdivision" and number.isdecimal():
        return 1 - int(number)
    return _NAMED_FLOORS.get(place)
