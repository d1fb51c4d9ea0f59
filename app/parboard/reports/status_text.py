"""The board in a terminal."""

from itertools import groupby
from typing import Any

from parboard.domain.model.words import duration, joined, listed


def _person(person: dict[str, Any]) -> str:
    air = f"air {duration(person['air_seconds'])}" if person["in_hazard"] else ""
    flags = joined("MISSING" if person["missing"] else "", "held" if person["rehab_hold"] else "", air)
    return f"{person['tag']} [{flags}]" if flags else str(person["tag"])


def status_text(board: dict[str, Any]) -> str:
    incident, counts = board["incident"], board["counts"]
    lines = [
        joined(
            incident["name"],
            incident["commander"] and f"IC {incident['commander']}",
            incident["strategy"],
            f"{duration(incident['elapsed_seconds'])} elapsed",
            "terminated" if incident["terminated"] else "",
        ),
        "{on_scene} on scene, {in_hazard} in the hazard zone, {in_rehab} in rehab, {missing} missing".format(**counts),
        *(f"! {alert['text']}" for alert in board["alerts"]),
    ]
    if board["par"]["open"]:
        lines.append(f"PAR open, to answer: {listed(board['par']['unconfirmed'])}")
    places: dict[str, list[str]] = {}
    for (place, unit), people in groupby(board["people"], lambda person: (person["location"], person["unit"])):
        places.setdefault(place, []).append(f"  {unit}: {listed(map(_person, people))}")
    for unit in board["units"]:
        if unit["location"] and unit["count"] is None:
            places.setdefault(unit["location"], []).append(f"  {unit['name']}: crew unknown")
        elif not unit["location"]:
            places.setdefault(unit["status"].replace("_", " ").capitalize(), []).append(f"  {unit['name']}")
    for place, crews in places.items():
        lines += [place, *crews]
    return "\n".join(lines)
