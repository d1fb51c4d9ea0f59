"""The switch for dangerous heat or cold, and the weather that may suggest it."""

from functools import partial

from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.measures import in_fahrenheit, temperature_unit
from parboard.domain.model.state import State
from parboard.domain.model.words import joined
from parboard.domain.rehab.weather import ReportWeather, SwitchSevereWeather
from parboard.ui.panels.column import Column, PanelButton

_FIELDS = (
    ("humidity", "Humidity, %", ""),
    ("wind", "Wind, mph", ""),
)


def weather_section(ui: Column, state: State) -> None:
    settings = state.settings
    cycle = (
        f"{settings.weather_work_minutes} minutes of work, "
        f"then {settings.weather_rest_minutes} of rest"
    )
    ui.heading("Dangerous heat or cold")
    if state.severe_weather:
        ui.text(f"In force: {cycle}.", 14)
        ui.buttons(
            [
                PanelButton(
                    "Go back to the usual cycle",
                    SwitchSevereWeather(severe=False),
                    "chosen",
                )
            ],
            1,
        )
    else:
        ui.text(f"The shorter cycle is {cycle}.", 14)
        ui.buttons(
            [PanelButton("Shorten the work cycle", SwitchSevereWeather(severe=True))], 1
        )
    unit = temperature_unit(settings)
    ui.form(
        (("temperature", unit, ""), *_FIELDS), partial(_report, unit), "Work it out"
    )
    suggestion = "The shorter cycle is suggested." if state.weather_suggested else ""
    ui.text(joined(state.facts.get("weather", ""), suggestion, by=". "), bold=True)


def _report(unit: str, typed: dict[str, str]) -> Command:
    try:
        humidity, wind = (
            float(typed[key]) if typed[key] else None for key in ("humidity", "wind")
        )
        return ReportWeather(
            in_fahrenheit(float(typed["temperature"]), unit), humidity, wind
        )
    except ValueError:
        raise Refused(
            "Give the temperature as a number, "
            "with the humidity or the wind if you know it."
        ) from None
