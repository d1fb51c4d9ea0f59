"""Dangerous heat and cold (REHAB-2), by the US National Weather Service's formulas.
Temperatures are °F.
"""

from collections.abc import Iterator

from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import SetFact
from parboard.domain.model.measures import own_temperature, temperature_unit
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.words import joined


def heat_index(temperature: float, humidity: float) -> float:
    t, r = temperature, humidity
    simple = 0.5 * (t + 61 + (t - 68) * 1.2 + r * 0.094)
    if (simple + t) / 2 < 80:
        return simple
    index = (
        -42.379
        + 2.04901523 * t
        + 10.14333127 * r
        - 0.22475541 * t * r
        - 0.00683783 * t * t
        - 0.05481717 * r * r
        + 0.00122874 * t * t * r
        + 0.00085282 * t * r * r
        - 0.00000199 * t * t * r * r
    )
    if r < 13 and 80 <= t <= 112:
        index -= (13 - r) / 4 * ((17 - abs(t - 95)) / 17) ** 0.5
    elif r > 85 and 80 <= t <= 87:
        index += (r - 85) / 10 * (87 - t) / 5
    return index


def wind_chill(temperature: float, wind_mph: float) -> float:
    if temperature > 50 or wind_mph <= 3:
        return temperature
    wind = float(wind_mph**0.16)
    return 35.74 + 0.6215 * temperature - 35.75 * wind + 0.4275 * temperature * wind


def feels_like(
    settings: Settings, temperature: float, humidity: float | None, wind: float | None
) -> tuple[str, bool]:
    """The heat index or wind chill in words, and whether it is dangerous."""
    if temperature > 50:
        index = temperature if humidity is None else heat_index(temperature, humidity)
        words = (
            ""
            if humidity is None
            else f"heat index {own_temperature(settings, index):.0f}"
        )
        return words, round(index) >= settings.heat_index_limit
    chill = wind_chill(temperature, wind or 0)
    words = "" if wind is None else f"wind chill {own_temperature(settings, chill):.0f}"
    return words, round(chill) <= settings.wind_chill_limit


class WeatherJudged(Event, stored_as="weather_judged"):
    """What the readings suggest. Only the switch changes the cycles."""

    dangerous: bool

    def apply(self, state: State, at: float) -> None:
        state.weather_suggested = self.dangerous


class ReportWeather(Command):
    temperature: float
    humidity: float | None = None
    wind: float | None = None

    def decide(self, draft: Draft) -> None:
        settings = draft.state.settings
        degrees, coldest, hottest = (
            own_temperature(settings, each) for each in (self.temperature, -80, 140)
        )
        for label, value, low, high in (
            (f"temperature ({temperature_unit(settings)})", degrees, coldest, hottest),
            ("humidity (%)", self.humidity, 0, 100),
            ("wind (mph)", self.wind, 0, 200),
        ):
            if value is not None and not low <= value <= high:
                raise Refused(f"The {label} must be from {low} to {high}.")
        felt, dangerous = feels_like(
            draft.state.settings, self.temperature, self.humidity, self.wind
        )
        humidity = "" if self.humidity is None else f"humidity {self.humidity:g}%"
        wind = "" if self.wind is None else f"wind {self.wind:g} mph"
        draft.run(
            SetFact(
                "weather",
                joined(
                    f"{degrees:g} {temperature_unit(settings)}", humidity, wind, felt
                ),
            )
        )
        draft.record(
            WeatherJudged(dangerous),
            "the heat or cold cycle is suggested" if dangerous else "",
        )


class WeatherSwitched(Event, stored_as="weather_switched"):
    severe: bool

    def apply(self, state: State, at: float) -> None:
        state.severe_weather, state.weather_suggested = self.severe, False


class SwitchSevereWeather(Command):
    severe: bool

    def decide(self, draft: Draft) -> None:
        draft.record(
            WeatherSwitched(self.severe),
            f"Dangerous heat or cold cycle {'on' if self.severe else 'off'}",
        )


def alerts(state: State, now: float) -> Iterator[Alert]:
    if state.weather_suggested and not state.severe_weather:
        yield Alert(Code.WEATHER, "Dangerous heat or cold: shorten the work cycle?")
