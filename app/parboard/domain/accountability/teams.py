"""The units of a Task Force or a Strike Team, which move as one (CMD-5)."""

import re

from parboard.domain.model.spelling import name_key, name_words
from parboard.domain.model.state import DISPATCHED, ON_SCENE, State, Unit

_INITIALS = {"taskforce": "tf", "striketeam": "st"}


def team_key(name: str) -> str:
    """The same for `Task Force 1`, `TF1` and `tf-01`."""
    found = re.fullmatch("(taskforce|striketeam|tf|st)0*(.+)", name_key(name))
    return _INITIALS.get(found[1], found[1]) + found[2] if found else name_key(name)


def short_team_name(name: str) -> str:
    """`TF1`, where a card has little room."""
    words = name_words(name)
    initials = _INITIALS.get("".join(words[:2]))
    return f"{initials}{''.join(words[2:])}".upper() if initials else name


def team_named(state: State, name: str) -> list[Unit]:
    """Those who have left are left out, unless the whole team has."""
    key = team_key(name)
    members = [
        unit for unit in state.passports() if unit.team and team_key(unit.team) == key
    ]
    return [
        unit for unit in members if unit.status in (ON_SCENE, DISPATCHED)
    ] or members


def team_standing_with(state: State, unit: Unit) -> list[Unit]:
    """The unit, and then those of its team that are where it is.

    A crew that works elsewhere is not taken along.
    """
    here = (unit.status, unit.place, unit.inside)
    others = (each for each in team_named(state, unit.team) if each.id != unit.id)
    return [
        unit,
        *(each for each in others if (each.status, each.place, each.inside) == here),
    ]
