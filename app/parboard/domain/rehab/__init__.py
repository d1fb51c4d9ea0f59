"""The medic's sheet, rest and the weather."""

from typing import Any

from parboard.domain.old_paths import names_of_old_module


def __getattr__(name: str) -> Any:
    """This folder has the name of a released module, whose commands and events must
    still be found in it.
    """
    names = names_of_old_module("rehab") if name[0].isupper() else {}
    if name not in names:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return names[name]
