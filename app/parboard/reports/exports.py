"""The log for other programs. No export carries medical data."""

import csv
import io
import json
from datetime import UTC, datetime, tzinfo
from typing import Any

import msgspec

from parboard.domain.log.lines import line
from parboard.domain.model.state import CANCELLED, State, Unit
from parboard.domain.model.terms import Origin, SearchKind, SearchStatus
from parboard.reports.neris_casualties import casualty_rescues
from parboard.store.reading import Record

_TACTICS = {
    "360 done": "completed_sizeup",
    "primary search begun": "primary_search_begin",
    "primary clear": "primary_search_complete",
    "water on fire": "water_on_fire",
    "knockdown": "fire_knocked_down",
    "under control": "fire_under_control",
    "fire out": "suppression_complete",
    "extrication complete": "extrication_complete",
}


def _iso(at: float | None, zone: tzinfo = UTC) -> str | None:
    return None if at is None else datetime.fromtimestamp(at, zone).isoformat(timespec="seconds")


def _rows(record: Record) -> list[dict[str, Any]]:
    journal, zone = record.journal, record.header.zone
    names = {card_id: getattr(card, "name", "") for card_id, card in journal.catalog.items()}
    names |= {unit.id: unit.name for unit in journal.state.units.values()}
    return [
        {
            "number": entry.number,
            "time": _iso(read.at, zone),
            "entered": _iso(entry.entered, zone),
            "entry": read.text,
            "units": [names[unit] for unit in entry.units if unit in names],
            "override": read.reason,
            "stands": read.stands,
            "remarks": read.remarks,
            "typed": read.typed.words,
        }
        for entry in journal.entries
        if (read := line(journal, entry, zone))
    ]


def _as_text(value: object) -> str:
    """A spreadsheet runs a cell that starts like a formula; an apostrophe keeps it text."""
    text = ", ".join(value) if isinstance(value, list) else str(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) or text[:1] in ("\t", "\r") else text


def log_csv(record: Record) -> bytes:
    output, rows = io.StringIO(), _rows(record)
    writer = csv.writer(output, quoting=csv.QUOTE_ALL)
    writer.writerow(rows[0])
    writer.writerows(map(_as_text, row.values()) for row in rows)
    # Without the mark, Excel reads UTF-8 as the local code page.
    return output.getvalue().encode("utf-8-sig")


def _json(value: object) -> bytes:
    return (json.dumps(value, indent=2) + "\n").encode()


def log_json(record: Record) -> bytes:
    header, facts, rows = record.header, record.journal.state.facts, _rows(record)
    for row, entry in zip(rows, record.journal.entries, strict=True):
        kept = [event for event in entry.events if not event.medical]
        row["events"] = [{"event": event.stored_as, **msgspec.to_builtins(event)} for event in kept]
    incident = {key: facts.get(key) for key in ("name", "address", "number")}
    setting = {"time_zone": header.time_zone, "practice": header.practice}
    return _json({"incident": incident | setting, "digest": record.digest, "entries": rows})


def _unit_response(unit: Unit) -> dict[str, Any]:
    cancelled = unit.status == CANCELLED and unit.arrived_at is None
    response = {
        "reported_unit_id": unit.name,
        "staffing": unit.arrival_count,
        "dispatch": _iso(unit.dispatched_at),
        "on_scene": _iso(unit.arrived_at),
        "canceled_enroute": _iso(unit.cleared_at) if cancelled else None,
        "unit_clear": _iso(unit.cleared_at),
    }
    return {key: value for key, value in response.items() if value is not None}


def _first_primary_search(state: State) -> float | None:
    steps = (step for (_, kind), steps in state.searches.items() if kind == SearchKind.PRIMARY for step in steps)
    return min((step.at for step in steps if step.status == SearchStatus.BEGUN), default=None)


def neris(record: Record) -> bytes:
    state = record.journal.state
    tactics = {"command_established": _iso(state.commanders[0].at)} if state.commanders else {}
    tactics |= {key: _iso(state.benchmarks[name]) for name, key in _TACTICS.items() if name in state.benchmarks}
    if begun := _iso(_first_primary_search(state)):
        tactics.setdefault("primary_search_begin", begun)
    units = [_unit_response(unit) for unit in state.passports() if unit.origin == Origin.COMPANY]
    parts: dict[str, Any] = {"unit_responses": units, "tactic_timestamps": tactics}
    if casualties := casualty_rescues(state):
        parts["casualty_rescues"] = casualties
    return _json(parts)


EXPORTS = {"csv": log_csv, "json": log_json, "neris": neris}
