"""Turns untrusted values into Settings, naming each bad one with its allowed range."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import Field, fields
from typing import Any

from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.meanings import Benchmark, NamedPlace, Position, Task
from parboard.domain.model.settings import Settings
from parboard.domain.model.terms import Term
from parboard.domain.model.words import folded

DEFAULTS = Settings()
SETTING_FIELDS = {spec.name: spec for spec in fields(Settings)}
RANK_MEANINGS = ("chief", "officer", "driver", "firefighter", "volunteer")
# Tables whose keys the rules look up by name: a partial table adds to the defaults.
FIXED_TABLES = ("tag_colours", "evacuation_signals", "hold_actions")
CYLINDER_TABLES = ("air_low_minutes", "air_over_minutes", "rehab_cylinders")
OWN_NAMES: dict[str, type[Term]] = {
    "benchmark_names": Benchmark,
    "position_names": Position,
    "task_names": Task,
    "place_names": NamedPlace,
}
_ALWAYS_ON_THE_BOARD = (
    "Command",
    "Responding",
    "On Deck",
    "At the rig",
    "RIT",
    "Rehab",
    "Staging",
)
_LONGEST_NAME = 60
_ORDERED_PAIRS = (
    ("span_warning", "span_alarm"),
    ("systolic_low", "systolic_high"),
    ("decon_minutes", "longest_decon_minutes"),
)
_MAY_BE_EMPTY = (
    "department_name",
    "par_benchmarks",
    "sudden_hazards",
    "large_occupancies",
    "notifications",
    "ambulance_kinds",
    "light_tasks",
    "board_places",
    "driver_stays_kinds",
    "hospitals",
    "mayday_fields",
)


def checked_settings(values: Mapping[str, Any]) -> Settings:
    problems: list[str] = []
    accepted: dict[str, Any] = {}
    for name, value in values.items():
        if name not in SETTING_FIELDS:
            problems.append(
                f"There is no setting called {name}.{nearest(name, SETTING_FIELDS)}"
            )
        elif allowed := _allowed_if_bad(SETTING_FIELDS[name], value):
            problems.append(
                f"{SETTING_FIELDS[name].metadata['label']} ({name}) must be "
                f"{allowed}, not {value!r}."
            )
        elif name in FIXED_TABLES:
            accepted[name] = getattr(DEFAULTS, name) | value
        else:
            accepted[name] = tuple(value) if isinstance(value, list) else value
    settings = Settings(**accepted)
    if problems := problems or list(_conflicts(settings)):
        raise Refused(" ".join(problems))
    return settings


def _allowed_if_bad(spec: Field[Any], value: Any) -> str:
    default = getattr(DEFAULTS, spec.name)
    low, high = spec.metadata["low"], spec.metadata["high"]

    def in_range(number: Any, kinds: tuple[type, ...] = (int,)) -> bool:
        return type(number) in kinds and low <= number <= high

    def is_text(text: Any) -> bool:
        return (
            isinstance(text, str)
            and bool(text.strip())
            and len(text) <= 200
            and "\0" not in text
        )

    if spec.name in _MAY_BE_EMPTY and value in (
        ("",) if isinstance(default, str) else ([], ())
    ):
        return ""
    if isinstance(default, bool):
        return "" if isinstance(value, bool) else "true or false"
    if isinstance(default, float):
        return "" if in_range(value, (int, float)) else f"a number from {low} to {high}"
    if isinstance(default, int):
        return "" if in_range(value) else f"a whole number from {low} to {high}"
    if isinstance(default, str):
        return "" if is_text(value) else "text of 1 to 200 characters"
    if isinstance(default, tuple):
        fits = isinstance(value, list | tuple) and value and all(map(is_text, value))
        return "" if fits else "a list of one or more names"
    if spec.name == "minimum_crews":
        fits = isinstance(value, dict) and all(
            is_text(key) and in_range(each) for key, each in value.items()
        )
        each_value = f"each with a whole number from {low} to {high}"
        return "" if fits else f"a table of kinds of unit, {each_value}"
    if high:
        fits = isinstance(value, dict) and all(
            key.isdecimal() and in_range(each) for key, each in value.items()
        )
        each_value = f"each with a whole number from {low} to {high}"
        return "" if fits else f"a table of cylinder sizes, {each_value}"
    return (
        ""
        if isinstance(value, dict) and all(map(is_text, value.values()))
        else "a table of names and text"
    )


def _conflicts(settings: Settings) -> Iterator[str]:
    sizes = settings.air_over_minutes.keys()
    if not sizes == settings.air_low_minutes.keys() == settings.rehab_cylinders.keys():
        yield (
            "air_low_minutes, air_over_minutes and rehab_cylinders must list the same "
            "cylinder sizes."
        )
    elif any(
        settings.air_low_minutes[size] > settings.air_over_minutes[size]
        for size in sizes
    ):
        yield (
            "air_low_minutes must be no later than air_over_minutes for each cylinder."
        )
    if str(settings.cylinder_minutes) not in sizes:
        yield f"cylinder_minutes must be one of {', '.join(sizes)}."
    if settings.par_minutes and settings.par_early_seconds >= settings.par_minutes * 60:
        yield (
            f"par_early_seconds must be from 0 to {settings.par_minutes * 60 - 1}, "
            "less than the PAR interval."
        )
    for lower, upper in _ORDERED_PAIRS:
        if getattr(settings, lower) > getattr(settings, upper):
            yield f"{lower} must be at most {upper} ({getattr(settings, upper)})."
    if len(set(settings.side_names)) != 4 or len(settings.side_names) != 4:
        yield "side_names must be four different names."
    fixed = (
        settings.staging_name,
        settings.rit_name,
        settings.rehab_name,
        "Command",
        "Responding",
    )
    if len({folded(name) for name in fixed}) < len(fixed):
        yield (
            "staging_name, rit_name and rehab_name must differ from each other and "
            "from Command and Responding."
        )
    for name in FIXED_TABLES:
        for key in getattr(settings, name).keys() - getattr(DEFAULTS, name).keys():
            yield (
                f"{name} has no entry called {key}; "
                f"it has {', '.join(getattr(DEFAULTS, name))}."
            )
    yield from _unclear_names(settings)
    for name, letters in settings.qualifications.items():
        if len(letters) > 2:
            yield (
                f"The qualification {name} must have one or two letters for its tag, "
                f"not {letters!r}."
            )
    for key, colour in settings.tag_colours.items():
        if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
            yield (
                f"The {key} color in tag_colours must be from #000000 to #ffffff, "
                f"not {colour!r}."
            )
    for rank, meaning in settings.ranks.items():
        if meaning not in RANK_MEANINGS:
            yield (
                f"The rank {rank} in ranks must be one of {', '.join(RANK_MEANINGS)}, "
                f"not {meaning!r}."
            )
    for time in settings.shift_changes:
        if not re.fullmatch("([01]?[0-9]|2[0-3]):[0-5][0-9]", time):
            yield f"shift_changes must be times from 00:00 to 23:59, not {time!r}."


def _unclear_names(settings: Settings) -> Iterator[str]:
    """A name that could mean two things would have a rule act on the wrong one."""
    for table, kind in OWN_NAMES.items():
        names: dict[str, str] = getattr(settings, table)
        taken = {folded(each): str(each) for each in kind}
        if kind is NamedPlace:
            fixed = (
                settings.staging_name,
                settings.rit_name,
                settings.rehab_name,
                *_ALWAYS_ON_THE_BOARD,
            )
            taken |= {folded(each): each for each in fixed}
        for meaning, name in names.items():
            if meaning not in tuple(kind):
                yield (
                    f"{table} has no meaning called {meaning!r}; "
                    f"it has {', '.join(kind)}."
                )
            elif (
                not folded(name)
                or len(name) > _LONGEST_NAME
                or any(mark in name for mark in ",:#")
            ):
                yield (
                    f"The name for {meaning} must have 1 to {_LONGEST_NAME} "
                    "characters, and no comma, colon or #."
                )
            elif (other := taken.setdefault(folded(name), meaning)) != meaning:
                yield (
                    f"{name} already means {other}, "
                    f"so it cannot also be the name for {meaning}."
                )
