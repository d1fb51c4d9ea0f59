"""Which documents there are, and how a choice of them becomes one PDF."""

from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import NOBODY, PersonId
from parboard.domain.model.words import clock_time, joined
from parboard.entry.lookup import Lookup
from parboard.reports.source import Source
from parboard.store.reading import Record

FORMS = {
    "201": "Incident Briefing",
    "202": "Objectives",
    "203": "Organization List",
    "204": "Assignment Lists",
    "205": "Radio Plan",
    "207": "Organization Chart",
    "208": "Safety Message",
    "210": "Status Changes",
    "211": "Check-In List",
    "214": "Activity Logs",
}
PACKET = ("report", "201", "211", "214")
_SETS = {"packet": PACKET, "all": ("report", *FORMS)}
_NAMES = (*FORMS, "report", "rehab", "medic", "victims", "snapshot")


class Request(NamedTuple):
    names: tuple[str, ...] = PACKET
    start: float | None = None
    end: float | None = None
    blank: bool = False
    person: str = ""


def form_names(text: str) -> tuple[str, ...]:
    names: list[str] = []
    for word in text.lower().split(","):
        name = word.strip().removeprefix("ics").strip(" -")
        if name not in (*_NAMES, *_SETS):
            raise Refused(f"There is no form '{word.strip()}'. There are: {', '.join((*_NAMES, *_SETS))}.")
        names += _SETS.get(name, (name,))
    return tuple(dict.fromkeys(names))


def make_pdf(record: Record, request: Request, now: float, progress: Callable[[float], None] = lambda _: None) -> bytes:
    # reportlab is loaded on the first print, not at launch.
    from parboard.reports import incident_report, medic_sheet, rehab_log, snapshot, victim_sheet
    from parboard.reports.paper import Page, render

    source = Source(record, now, request.start, request.end, request.blank)
    if source.end < source.start:
        raise Refused("The period ends before it starts.")
    names = [name for name in request.names if not (request.blank and name in ("report", "snapshot"))]
    if not names:
        raise Refused("Choose at least one form. Only the ICS forms and the medical sheets can be printed blank.")
    if request.person and names != ["rehab"]:
        raise Refused("One person's sheet is part of the rehab log only.")
    pages: list[Page] = []
    for name in names:
        if name == "report":
            pages += incident_report.pages(source, lambda done: progress(done / 2))
        elif name == "medic":
            pages += medic_sheet.pages(source)
        elif name == "rehab":
            pages += rehab_log.pages(source, _person(source, request.person) if request.person else NOBODY)
        elif name == "victims":
            pages += victim_sheet.pages(source)
        elif name == "snapshot":
            pages += snapshot.pages(source)
        else:
            pages += import_module(f"parboard.reports.forms.ics{name}").pages(source)
    zone = f"Times: {record.header.time_zone} ({clock_time(source.start, source.zone, '%Z')})"
    number = f"Incident {source.number[:40]}" if source.number else ""
    footing = "" if request.blank else joined(number, zone, source.name, by="  |  ")
    banner = "PRACTICE: NOT A REAL INCIDENT" if record.header.practice and not request.blank else ""
    return render(pages, source.name or "ICS forms", footing, banner, lambda done: progress(0.5 + done / 2))


def _person(source: Source, who: str) -> PersonId:
    """`who` is an id or a name."""
    if who in source.state.people:
        return PersonId(who)
    return Lookup(source.state, source.end, source.zone).person(who)
