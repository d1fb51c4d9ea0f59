"""A setting's value as it is shown and typed."""

from typing import Any

from parboard.domain.model.measures import (
    PSI_IN_A_BAR,
    in_fahrenheit,
    in_psi,
    own_temperature,
    temperature_unit,
)
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import SETTING_FIELDS
from parboard.domain.model.words import listed

_TEMPERATURES = ("heat_index_limit", "wind_chill_limit")
_PRESSURE = "cylinder_psi"
_MOST_SHOWN = 6


def label_of(settings: Settings, name: str) -> str:
    label: str = (
        SETTING_FIELDS[name].metadata["label"].replace("°F", temperature_unit(settings))
    )
    return label.replace("(psi)", "(bar)") if settings.pressure_in_bar else label


def in_own_units(settings: Settings, name: str, value: Any) -> Any:
    if name == _PRESSURE and settings.pressure_in_bar:
        return round(value / PSI_IN_A_BAR)
    return round(own_temperature(settings, value)) if name in _TEMPERATURES else value


def number_in(text: str) -> Any:
    """The number in the text, or else the text itself, for validation to refuse."""
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text


def stored_number(settings: Settings, name: str, text: str) -> Any:
    number = number_in(text)
    if not isinstance(number, int) or abs(number) > 10**6:
        return number
    if name == _PRESSURE and settings.pressure_in_bar:
        return in_psi(number, "bar")
    return (
        round(in_fahrenheit(number, temperature_unit(settings)))
        if name in _TEMPERATURES
        else number
    )


def in_words(settings: Settings, name: str, value: Any) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, dict):
        value = tuple(f"{key}: {each}" for key, each in value.items())
    words = (
        listed(value, _MOST_SHOWN)
        if isinstance(value, tuple)
        else str(in_own_units(settings, name, value))
    )
    return words[:200] or "none"
