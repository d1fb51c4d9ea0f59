"""The files that ship with the program."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import msgspec

from parboard.domain.model.cards import Template

if TYPE_CHECKING:
    from parboard.domain.department import Department

_PACKAGE = Path(__file__).parent
# A wheel or a bundle carries the folder inside the package; a checkout has it at the
# top.
FOLDER = (
    _PACKAGE / "_resources"
    if (_PACKAGE / "_resources").is_dir()
    else _PACKAGE.parents[1] / "resources"
)
# The officers' manual is packed among them, and a checkout has it with the other docs.
MANUAL = (
    FOLDER / "manual"
    if (FOLDER / "manual").is_dir()
    else FOLDER.parent / "docs" / "manual"
)
TEMPLATES = (
    "alarm",
    "crash",
    "outside",
    "brush",
    "house",
    "commercial",
    "high-rise",
    "hazmat",
    "rescue",
    "mass-casualty",
    "active-threat",
)


@cache
def template(key: str) -> Template:
    return msgspec.convert(table(f"templates/{key}"), Template)


def kinds_of_call(
    department: "Department", hidden_too: bool = False
) -> dict[str, Template]:
    kinds = {key: template(key) for key in TEMPLATES} | department.kinds
    return {
        key: kind
        for key, kind in kinds.items()
        if hidden_too or key not in department.hidden_kinds
    }


@cache
def settings_help() -> dict[str, str]:
    return table("settings-help")


def table(name: str) -> dict[str, Any]:
    import tomllib  # A resumed board reads none.

    return tomllib.loads(text(f"{name}.toml"))


def text(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


def font_file(style: str) -> str:
    # Importing font_roboto would scan the installed packages; only its folder is
    # needed.
    from importlib.util import find_spec

    spec = find_spec("font_roboto")
    if spec is None or spec.origin is None:
        raise FileNotFoundError("The Roboto typeface is not installed.")
    return str(Path(spec.origin).parent / "files" / f"Roboto-{style}.ttf")
