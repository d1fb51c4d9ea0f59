"""Pressures and temperatures in the department's own units.

What is stored is always psi and Fahrenheit.
"""

from parboard.domain.model.settings import Settings

PSI_IN_A_BAR = 14.5038


def pressure_unit(settings: Settings) -> str:
    return "bar" if settings.pressure_in_bar else "psi"


def in_psi(pressure: float, unit: str) -> int:
    return round(pressure * PSI_IN_A_BAR if unit == "bar" else pressure)


def pressure_words(settings: Settings, psi: float) -> str:
    return (
        f"{psi / PSI_IN_A_BAR if settings.pressure_in_bar else psi:.0f} "
        f"{pressure_unit(settings)}"
    )


def temperature_unit(settings: Settings) -> str:
    return "°C" if settings.temperature_in_celsius else "°F"


def in_fahrenheit(temperature: float, unit: str) -> float:
    return round(temperature * 1.8 + 32, 2) if unit == "°C" else temperature


def own_temperature(settings: Settings, fahrenheit: float) -> float:
    return (
        round((fahrenheit - 32) / 1.8, 1)
        if settings.temperature_in_celsius
        else fahrenheit
    )
