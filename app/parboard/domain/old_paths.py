"""Keeps the import paths of released versions working, wherever their
names have moved since.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_PACKAGE = "parboard.domain"

_ASSIGNMENTS = (
    "accountability.sending",
    "accountability.joining",
    "accountability.marking_inside",
    "accountability.tasks",
)

# Each module that a release had in this package, and the modules that now hold its
# names.
OLD_PATHS = {
    "accountability.assignments": _ASSIGNMENTS,
    "air": ("safety.air",),
    "alerts": ("alerting.standing",),
    "amendments": ("log.amendments",),
    "answers": ("safety.answers",),
    "assignments": _ASSIGNMENTS,
    "backup": ("safety.backup",),
    "briefing": ("ics.briefing",),
    "cards": ("model.cards",),
    "change": ("model.change",),
    "chart": ("ics.chart",),
    "command": ("ics.command",),
    "copying": ("model.copying",),
    "crews": (
        "accountability.crews",
        "accountability.disputes",
        "accountability.matching",
    ),
    "deciding": ("log.deciding",),
    "entry_points": ("accountability.entry_points",),
    "errors": ("model.errors",),
    "evacuation": ("safety.evacuation",),
    "gestures": ("accountability.gestures",),
    "guard": ("log.guard",),
    "incident": ("model.incident", "accountability.lists"),
    "journal": ("log.journal",),
    "mayday": ("safety.mayday",),
    "movement": ("accountability.movement", "accountability.clocks"),
    "names": ("model.names",),
    "organization": ("ics.organization",),
    "par": ("safety.par",),
    "places": ("accountability.places",),
    "records": ("model.records", "model.stopwatch", "model.alert"),
    "rehab": ("rehab.sheet", "rehab.visits"),
    "rescue": ("safety.rescue",),
    "settings": ("model.settings",),
    "settings_check": ("model.settings_check",),
    "sketch": ("ics.sketch",),
    "splits": ("accountability.splits", "accountability.merging"),
    "state": ("model.state",),
    "tactics": ("ics.tactics",),
    "termination": ("ics.termination", "model.incident"),
    "units": ("accountability.units",),
    "vitals": ("model.vitals",),
    "walk_ons": ("accountability.walk_ons",),
    "weather": ("rehab.weather",),
    "words": ("model.words",),
}


def names_of_old_module(old: str) -> dict[str, Any]:
    names: dict[str, Any] = {}
    for home in reversed(OLD_PATHS[old]):
        names |= vars(import_module(f"{_PACKAGE}.{home}"))
    return {name: value for name, value in names.items() if not name.startswith("_")}


def _within(module: str) -> str:
    return module.removeprefix(f"{_PACKAGE}.")


class _OldPathFinder:
    """Python asks this last, so it is reached only for a module that has no file."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(_PACKAGE) or _within(name) not in OLD_PATHS:
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]  # importlib.abc.Loader is slow to import

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(names_of_old_module(_within(module.__name__)))


def install() -> None:
    sys.meta_path.append(_OldPathFinder())
