"""REHAB-2: dangerous heat and cold, by the US National Weather Service's formulas."""

import pytest

from parboard.domain.rehab.weather import heat_index, wind_chill
from tests.fireground import Fire

# Rothfusz's regression, as the coefficient of each power of the temperature and the
# humidity.
ROTHFUSZ = {
    (0, 0): -42.379,
    (1, 0): 2.04901523,
    (0, 1): 10.14333127,
    (1, 1): -0.22475541,
    (2, 0): -6.83783e-3,
    (0, 2): -5.481717e-2,
    (2, 1): 1.22874e-3,
    (1, 2): 8.5282e-4,
    (2, 2): -1.99e-6,
}


@pytest.mark.parametrize(
    ("temperature", "humidity", "index"),
    [(70, 50, 69.05), (60, 100, 60.4), (80, 40, 79.58)],
)
def test_in_mild_weather_the_heat_index_is_the_simple_formula(
    temperature, humidity, index
):
    assert heat_index(temperature, humidity) == pytest.approx(index)


@pytest.mark.parametrize(
    ("temperature", "humidity", "adjustment"),
    [
        (80, 60, 0),
        (95, 13.5, 0),
        (113, 5, 0),
        (79, 100, 0),
        (87.5, 100, 0),
        (82, 84, 0),
        (95, 5, -2),
        (99.25, 9, -(0.75**0.5)),
        (82.25, 5, -1),
        (81.5, 0, -3.25 * (3.5 / 17) ** 0.5),
        (80.9, 12, -0.25 * (2.9 / 17) ** 0.5),
        (80, 100, 2.1),
        (82, 85.5, 0.05),
        (85, 90, 0.2),
    ],
)
def test_from_80_it_is_the_regression_adjusted_for_very_dry_and_very_damp_air(
    temperature, humidity, adjustment
):
    regression = sum(
        factor * temperature**t * humidity**r for (t, r), factor in ROTHFUSZ.items()
    )
    assert heat_index(temperature, humidity) == pytest.approx(regression + adjustment)


def test_wind_chill_is_for_50_degrees_or_less_and_wind_above_3_mph():
    assert [
        round(wind_chill(*pair)) for pair in ((50, 20), (51, 20), (0, 3), (0, 4))
    ] == [44, 51, 0, -9]


@pytest.mark.parametrize(
    ("report", "recorded", "dangerous"),
    [
        ("102", "102 °F", False),
        ("103", "103 °F", True),
        ("90 humidity 70", "90 °F, humidity 70%, heat index 106", True),
        ("51 wind 20", "51 °F, wind 20 mph", False),
        ("50 wind 20", "50 °F, wind 20 mph, wind chill 44", False),
        ("0 wind 15", "0 °F, wind 15 mph, wind chill -19", True),
        ("-17", "-17 °F", False),
        ("-18", "-18 °F", True),
    ],
)
def test_a_report_is_recorded_with_how_it_feels_and_suggests_the_cycle_at_each_limit(
    report, recorded, dangerous
):
    fire = Fire(f"weather {report}", crews=False)
    assert fire.state.facts["weather"] == recorded
    assert ("weather" in fire.codes) == dangerous


def test_an_impossible_report_is_refused():
    fire = Fire(
        "weather -80 humidity 0 wind 0",
        "weather 140 humidity 100 wind 200",
        crews=False,
    )
    fire.refuses("weather -81", "The temperature").refuses(
        "weather 141", "The temperature"
    )
    fire.refuses("weather 70 humidity 101", "The humidity").refuses(
        "weather 70 wind 201", "The wind"
    )


def test_either_answer_ends_the_suggestion():
    assert "weather" not in Fire("weather 110", "severe weather off", crews=False).codes
