"""Five departments' published procedures, as settings to start from.

None of them has endorsed this program.
"""

import tomllib
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from parboard import resources
from parboard.domain.department import Department
from parboard.domain.model.errors import pick
from parboard.domain.model.renaming import NAMES_OF
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import DEFAULTS, checked_settings

NAMES = (
    "baltimore-county",
    "birmingham",
    "mountain-brook",
    "north-berrien",
    "poquoson",
)


class Procedure(NamedTuple):
    title: str
    credit: str
    settings: Settings


@cache
def procedure(name: str) -> Procedure:
    data = tomllib.loads(
        resources.text(f"procedures/{pick(name, NAMES, 'of the procedures')}.toml")
    )
    values = data["settings"]
    # A procedure adds kinds of unit to the usual ones.
    values["unit_kinds"] = DEFAULTS.unit_kinds | values.get("unit_kinds", {})
    return Procedure(data["title"], data["credit"], checked_settings(values))


def starting_settings(name: str) -> Settings:
    """The procedure's settings, or the defaults if this release does not know it.

    A department file from a later release may name such a procedure.
    """
    return procedure(name).settings if name in NAMES else DEFAULTS


def with_procedure(department: Department, name: str) -> Department:
    """The department with another procedure as its starting point.

    The settings that it changed from the last one are kept, where they fit.
    """
    was = vars(starting_settings(department.procedure))
    now = vars(department.settings)
    changed = {key: value for key, value in now.items() if value != was[key]}
    # A list and its table of names go together.
    changed |= {table: now[table] for key, table in NAMES_OF.items() if key in changed}
    return replace(
        department,
        procedure=name,
        settings=checked_settings(vars(starting_settings(name)) | changed),
    )
