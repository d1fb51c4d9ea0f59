"""The board in a terminal."""

from collections.abc import Iterator
from typing import Any

from parboard.domain.model.terms import SearchKind, SearchStatus
from parboard.domain.model.words import counted, duration, joined, listed


def _air(person: dict[str, Any]) -> str:
    time = duration(person["air_seconds"])
    if person["on_air"]:
        return f"air {time}"
    return joined(
        "off air" if person["in_hazard"] else "",
        f"used {time}" if person["air_seconds"] else "",
    )


def _person(person: dict[str, Any]) -> str:
    flags = joined(
        "MISSING" if person["missing"] else "",
        "held" if person["rehab_hold"] else "",
        "" if person["entry_qualified"] else "no entry",
        "inside?" if person["inside_query"] else "",
        _air(person),
    )
    return f"{person['tag']} [{flags}]" if flags else str(person["tag"])


def _search(search: dict[str, Any]) -> str:
    parts = []
    for kind in SearchKind:
        if search[kind] != SearchStatus.NOT_BEGUN:
            crew = f"({search[f'{kind}_by']})" if search[f"{kind}_by"] else ""
            parts.append(joined(kind, search[kind].replace("_", " "), crew, by=" "))
    if not parts:
        return ""
    return (
        f"{search['place']}: "
        f"{joined(*parts, 'same crew' if search['same_crew'] else '')}"
    )


def _victim(victim: dict[str, Any]) -> str:
    """The triage colour and the tag are medical data, and are left out."""
    where = joined(
        victim["status"].replace("_", " "),
        victim["place"],
        victim["handed_over_to"] and f"with {victim['handed_over_to']}",
        victim["destination"] and f"for {victim['destination']}",
    )
    return joined(f"Victim {victim['number']} {where}", victim["description"], by=": ")


def _injury(injury: dict[str, Any]) -> str:
    return (
        f"{injury['name']}: {joined(injury['kind'], injury['place'], injury['task'])}"
    )


def _relieved(unit: dict[str, Any]) -> str:
    return joined(
        f"{unit['name']} by {unit['relieved_by']}",
        "still inside" if unit["in_hazard"] else "",
    )


def _lists(board: dict[str, Any]) -> Iterator[str]:
    lists = {
        "Relieved": [_relieved(unit) for unit in board["units"] if unit["relieved_by"]],
        "Searches": [
            words for search in board["searches"] if (words := _search(search))
        ],
        "Victims": [_victim(victim) for victim in board["victims"]],
        "Injuries and exposures": [_injury(injury) for injury in board["injuries"]],
    }
    for heading, lines in lists.items():
        if lines:
            yield heading
            yield from (f"  {line}" for line in lines)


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
        (
            "{on_scene} on scene, {in_hazard} in the hazard zone, {in_rehab} in rehab, "
            "{missing} missing"
        ).format(**counts),
        *(
            [f"and {counted(counts['unknown_crews'], 'crew')} of unknown size"]
            if counts["unknown_crews"]
            else []
        ),
        *(f"! {alert['text']}" for alert in board["alerts"]),
    ]
    if board["par"]["open"]:
        lines.append(f"PAR open, to answer: {listed(board['par']['unconfirmed'])}")
    places: dict[str, list[str]] = {}
    together: dict[tuple[str, str], list[dict[str, Any]]] = {}
    for person in board["people"]:
        together.setdefault((person["location"], person["unit"]), []).append(person)
    for (place, unit), people in together.items():
        places.setdefault(place, []).append(f"  {unit}: {listed(map(_person, people))}")
    for unit in board["units"]:
        if unit["location"] and unit["count"] is None:
            places.setdefault(unit["location"], []).append(
                f"  {unit['name']}: crew unknown"
            )
        elif not unit["location"]:
            places.setdefault(unit["status"].replace("_", " ").capitalize(), []).append(
                f"  {unit['name']}"
            )
    for place, crews in places.items():
        lines += [place, *crews]
    return "\n".join([*lines, *_lists(board)])
