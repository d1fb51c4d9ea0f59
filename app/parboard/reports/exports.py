"""The log for other programs. No export carries medical data."""

import json
import time
from datetime import UTC, datetime, tzinfo
from typing import Any

import msgspec

from parboard.domain.history.rigs import Response
from parboard.domain.log.lines import line
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import Origin, SearchKind, SearchStatus
from parboard.domain.search.building import standing_gap
from parboard.reports.members.tours import hours, tours
from parboard.reports.neris_casualties import casualty_rescues
from parboard.reports.neris_incident import aid, base, is_aid, other_service
from parboard.reports.source import Source
from parboard.reports.spreadsheet import csv_bytes
from parboard.store.reading import Record

_TACTICS = {
    Benchmark.SIZE_UP: "completed_sizeup",
    Benchmark.PRIMARY_BEGUN: "primary_search_begin",
    Benchmark.PRIMARY_CLEAR: "primary_search_complete",
    Benchmark.WATER_ON_FIRE: "water_on_fire",
    Benchmark.KNOCKDOWN: "fire_knocked_down",
    Benchmark.UNDER_CONTROL: "fire_under_control",
    Benchmark.FIRE_OUT: "suppression_complete",
    "patient out": "extrication_complete",
    Benchmark.EXTRICATED: "extrication_complete",
}


def _iso(at: float | None, zone: tzinfo = UTC) -> str | None:
    return (
        None
        if at is None
        else datetime.fromtimestamp(at, zone).isoformat(timespec="seconds")
    )


def _rows(record: Record) -> list[dict[str, Any]]:
    journal, zone = record.journal, record.header.zone
    names = {
        card_id: getattr(card, "name", "") for card_id, card in journal.catalog.items()
    }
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


def log_csv(record: Record) -> bytes:
    rows = _rows(record)
    return csv_bytes(rows[0], (row.values() for row in rows), as_the_log=True)


def hours_csv(record: Record) -> bytes:
    zone = record.header.zone
    rows = (
        (
            tour.kind,
            tour.name,
            tour.unit,
            tour.agency,
            _iso(tour.start, zone),
            _iso(tour.end, zone) or "",
            hours(tour.seconds),
        )
        for tour in tours(Source(record, time.time()))
    )
    return csv_bytes(("kind", "name", "unit", "agency", "from", "to", "hours"), rows)


def _json(value: object) -> bytes:
    return (json.dumps(value, indent=2) + "\n").encode()


def log_json(record: Record) -> bytes:
    header = record.header
    facts = record.journal.state.facts
    rows = _rows(record)
    for row, entry in zip(rows, record.journal.entries, strict=True):
        kept = [event for event in entry.events if not event.medical]
        row["events"] = [
            {"event": event.stored_as, **msgspec.to_builtins(event)} for event in kept
        ]
    incident = {key: facts.get(key) for key in ("name", "address", "number")}
    setting = {"time_zone": header.time_zone, "practice": header.practice}
    return _json(
        {"incident": incident | setting, "digest": record.digest, "entries": rows}
    )


def _unit_response(source: Source, unit: Unit, response: Response) -> dict[str, Any]:
    # Nobody said what became of a unit that was still on its way at the end.
    cleared = None if response.inferred else _iso(response.cleared)
    parts = {
        "reported_unit_id": unit.name,
        "staffing": len(source.named(response.crew)) or None,
        "dispatch": _iso(response.dispatched),
        "enroute_to_scene": _iso(response.en_route),
        "on_scene": _iso(response.arrived),
        "canceled_enroute": cleared if response.cancelled else None,
        "unit_clear": cleared,
    }
    return {key: value for key, value in parts.items() if value is not None}


def _first_primary_search(state: State) -> float | None:
    steps = (
        step
        for (_, kind), steps in state.searches.items()
        if kind == SearchKind.PRIMARY
        for step in steps
    )
    return min(
        (step.at for step in steps if step.status == SearchStatus.BEGUN), default=None
    )


def neris(record: Record) -> bytes:
    source = Source(record, record.journal.latest)
    state, responses = source.state, source.history.rigs.responses
    tactics = (
        {"command_established": _iso(state.commanders[0].at)}
        if state.commanders
        else {}
    )
    reached = {
        name: at
        for name, at in state.benchmarks.items()
        if not standing_gap(state, name)
    }
    tactics |= {
        key: _iso(reached[name]) for name, key in _TACTICS.items() if name in reached
    }
    if begun := _iso(_first_primary_search(state)):
        tactics.setdefault("primary_search_begin", begun)
    companies = (unit for unit in source.companies if unit.origin == Origin.COMPANY)
    rigs = (
        unit
        for unit in companies
        if not (is_aid(state, unit) or other_service(state, unit))
    )
    units = [
        _unit_response(source, unit, response)
        for unit in rigs
        for response in responses[unit.id]
        if response.dispatched is not None or response.arrived is not None
    ]
    parts: dict[str, Any] = {"unit_responses": units, "tactic_timestamps": tactics}
    known = {"base": base(source), "casualty_rescues": casualty_rescues(state)}
    return _json(
        parts | aid(source) | {key: value for key, value in known.items() if value}
    )


EXPORTS = {"csv": log_csv, "json": log_json, "neris": neris, "hours": hours_csv}
