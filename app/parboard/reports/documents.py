"""Which documents there are, and how a choice of them becomes one PDF."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from parboard.domain.accountability.kinds import is_routine
from parboard.domain.accountability.resting import is_ambulance
from parboard.domain.model.errors import Refused
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.terms import LINE_PLACES, ListKind, Occasion, PlaceKind
from parboard.domain.model.words import joined, listed
from parboard.reports.source import Source
from parboard.store.reading import Record

if TYPE_CHECKING:
    from parboard.reports.paper import Page

FORMS = {
    "201": "Incident Briefing",
    "202": "Objectives",
    "203": "Organization List",
    "204": "Assignment Lists",
    "205": "Radio Plan",
    "206": "Medical Plan",
    "207": "Organization Chart",
    "208": "Safety Message",
    "210": "Status Changes",
    "211": "Check-In List",
    "214": "Activity Logs",
}
# What a packet can be made of.
PARTS = {"report": "Post-incident report"} | {
    number: f"{number} {title}" for number, title in FORMS.items()
}
PACKET = ("report", "201", "211", "214")
# The written action plan for an operational period.
PLAN = ("202", "203", "204", "205", "206", "208")
APPROVED = "approved"
_SETS = {"packet": PACKET, "plan": PLAN, "all": ("report", *FORMS)}
_FOR_ONE_PERSON = ("rehab", "transport", "hours", "exposure")
_NEVER_BLANK = (
    "report",
    APPROVED,
    "summary",
    "snapshot",
    "hours",
    "exposure",
    "transport",
)
_NAMES = (*FORMS, *_NEVER_BLANK, "rehab", "medic", "victims")


class Request(NamedTuple):
    names: tuple[str, ...] = PACKET
    start: float | None = None
    end: float | None = None
    blank: bool = False
    person: str = ""
    # The user named each form, so an empty one is printed even if they add up to the
    # packet.
    by_name: bool = False
    # The forms in the department's own packet, and its logo as a JPEG.
    own_packet: tuple[str, ...] = ()
    logo: bytes = b""


def form_names(text: str) -> tuple[str, ...]:
    names: list[str] = []
    for word in text.lower().split(","):
        name = word.strip().removeprefix("ics").strip(" -")
        if name not in (*_NAMES, *_SETS):
            raise Refused(
                f"There is no form '{word.strip()}'. There are: "
                f"{', '.join((*_NAMES, *_SETS))}."
            )
        names += _SETS.get(name, (name,))
    return tuple(dict.fromkeys(names))


def _has_something(name: str, state: State) -> bool:
    """Whether the form would say more than its headings, or than the
    report that it follows.
    """
    objectives = state.lists.get(ListKind.OBJECTIVE)
    hazards = state.lists.get(ListKind.HAZARD)
    contents = {
        "201": objectives or state.sketch,
        "202": objectives,
        "203": state.commanders,
        "204": any(
            place.kind in LINE_PLACES and place.kind != PlaceKind.RIT
            for place in state.places.values()
        ),
        "205": state.lists.get(ListKind.CHANNEL)
        or any(place.channel for place in state.places.values()),
        "206": state.settings.hospitals
        or any(is_ambulance(state, unit) for unit in state.passports()),
        "207": state.commanders,
        "208": hazards or state.facts.get("safety message"),
    }
    return name == "report" or bool(
        contents.get(name, any(unit.tours for unit in state.units.values()))
    )


def _is_the_packet(request: Request) -> bool:
    return request.names == PACKET and not (request.by_name or request.blank)


def forms_in(request: Request, state: State) -> tuple[str, ...]:
    """A routine call's packet is its report alone, since the forms would
    add nothing to it.
    """
    if not _is_the_packet(request):
        return request.names
    if is_routine(state):
        return ("report",)
    known = tuple(name for name in request.own_packet if name in _SETS["all"])
    return tuple(name for name in known or PACKET if _has_something(name, state)) or (
        "report",
    )


def _pages(
    name: str, source: Source, person: Person | None, in_a_packet: bool
) -> list[Page]:
    # reportlab is loaded on the first print, not at launch.
    from parboard.reports import snapshot
    from parboard.reports.forms import ics214
    from parboard.reports.incident import deviations, summary
    from parboard.reports.medical import (
        medic_sheet,
        rehab_log,
        transport_sheet,
        victim_sheet,
    )
    from parboard.reports.members import exposure, hours

    match name:
        case "summary":
            return summary.pages(source, deviations.find(source, lambda _: None))
        case "snapshot":
            return snapshot.pages(source)
        case "hours":
            return hours.pages(source, person)
        case "exposure":
            return exposure.pages(source, person)
        case "rehab" if person is None:
            return rehab_log.pages(source)
        case "rehab" | "transport":
            return transport_sheet.pages(source, person)
        case "medic":
            return medic_sheet.pages(source)
        case "victims":
            return victim_sheet.pages(source)
        case "214":
            return ics214.pages(source, compact=in_a_packet)
    form: list[Page] = import_module(f"parboard.reports.forms.ics{name}").pages(source)
    return form


def _footer(source: Source) -> str:
    zone = (
        f"Times: {source.record.header.time_zone} ({', then '.join(source.zone_names)})"
    )
    number = f"Incident {source.number[:40]}" if source.number else ""
    amended = "Amended after termination" if source.changes and source.is_whole else ""
    return joined(number, amended, zone, source.name, by="  |  ")


def _banner(record: Record) -> str:
    occasion = record.journal.state.occasion
    if occasion != Occasion.REAL:
        return f"{occasion.upper()}: NOT A REAL INCIDENT"
    if record.header.practice:
        return "PRACTICE: NOT A REAL INCIDENT"
    return (
        "A COPY WITHOUT MEDICAL DATA: NOT THE RECORD" if record.header.copy_of else ""
    )


def make_pdf(
    record: Record,
    request: Request,
    now: float,
    progress: Callable[[float], None] = lambda _: None,
) -> bytes:
    from parboard.reports.incident import report
    from parboard.reports.incident.finishing import as_approved
    from parboard.reports.members.naming import member_called
    from parboard.reports.paper import render

    if APPROVED in request.names and not request.blank:
        record = as_approved(record)
        now = record.journal.entries[-1].at
        request = Request(own_packet=request.own_packet, logo=request.logo)
    source = Source(record, now, request.start, request.end, request.blank)
    if source.end < source.start:
        raise Refused("The period ends before it starts.")
    names = [
        name
        for name in forms_in(request, source.state)
        if not (request.blank and name in _NEVER_BLANK)
    ]
    if not names:
        raise Refused(
            "Choose at least one form. "
            "Only the ICS forms and the medical sheets can be printed blank."
        )
    if request.person and not set(names) <= set(_FOR_ONE_PERSON):
        raise Refused(
            f"Only these can be printed for one person: {listed(_FOR_ONE_PERSON)}."
        )
    person = member_called(source, request.person) if request.person else None
    has_report = "report" in names
    pages = [
        page
        for name in names
        if name != "report"
        for page in _pages(name, source, person, has_report)
    ]
    if has_report:
        pages = report.pages(source, lambda done: progress(done / 2), forms=pages)
    if has_report or names[0] == "summary":
        pages[0].letterhead(source.settings.department_name, request.logo)
    banner = "" if request.blank else _banner(record)
    footing = "" if request.blank else _footer(source)
    return render(
        pages,
        source.name or "ICS forms",
        footing,
        banner,
        lambda done: progress(0.5 + done / 2),
    )
