"""ICS 201, Incident Briefing."""

from collections.abc import Iterator
from math import inf

from parboard.domain.accountability.places import AT_THE_RIG, ON_DECK, in_place
from parboard.domain.accountability.units import STATUS_WORDS, with_count
from parboard.domain.history.rigs import Response
from parboard.domain.ics.briefing import briefing
from parboard.domain.ics.sketch import ASPECT, has_sketch, strokes
from parboard.domain.model.meanings import Position
from parboard.domain.model.names import names_of
from parboard.domain.model.state import DISPATCHED, ON_SCENE, Unit
from parboard.domain.model.terms import ListKind, Origin
from parboard.domain.model.words import joined
from parboard.reports.conditions import first_report, latest_conditions, other_reports
from parboard.reports.forms.activity import activity_rows
from parboard.reports.forms.kit import Form, Rows, labelled, numbered, paged, ruled
from parboard.reports.forms.staffing import (
    LimbKind,
    chart_box,
    commanders,
    hang,
    limbs,
    position,
)
from parboard.reports.paper import Page
from parboard.reports.source import Source

_SKETCH = (
    "(include sketch, showing the total area of operations, the incident site/area, "
    "impacted and threatened areas, "
    "overflight results, trajectories, impacted shorelines, "
    "or other graphics depicting situational status and "
    "resource assignment):"
)
_SUMMARY = (
    "(for briefings or transfer of command): "
    "Recognize potential incident Health and Safety Hazards and develop "
    "necessary measures (remove hazard, provide personal protective equipment, "
    "warn people of the hazard) to protect "
    "responders from those hazards."
)
_SECTIONS = (
    (Position.OPERATIONS, 41, 167),
    (Position.PLANNING, 176, 302),
    (Position.LOGISTICS, 310, 436),
    (Position.FINANCE, 445, 573),
)


def _page(form: Form, number: int, footer: float, continued: bool = False) -> Page:
    source = form.source
    page = form.new_page()
    form.block((36, 56, 216, 88), "1. Incident Name:", source.name)
    form.block((216, 56, 396, 88), "2. Incident Number:", source.number)
    form.block((396, 56, 576, 88), "3. Date/Time Initiated:")
    form.field(401, 82, "Date:", source.date(source.state.started), 488)
    form.field(492, 82, "Time:", source.time(source.state.started), 572)
    label = f"ICS 201, Page {number}"
    form.footer(footer, 6, f"{label} (continued)" if continued else label)
    page.box(36, 88, 576, footer)
    return page


def _summary(source: Source) -> dict[str, str]:
    state = source.state
    parts = briefing(state, source.end, source.zone, source.stamp)
    # Assignments are page 3's and page 4's business.
    del parts["Assignments"]
    # The briefing's conditions have no times.
    del parts["Conditions"]
    reported = {
        "First report": first_report(source),
        "Conditions, as last reported": latest_conditions(source),
    }
    reported["Also reported"] = other_reports(source)
    return {"Address": source.facts.get("address", "")} | reported | parts


def _situation(form: Form) -> None:
    source = form.source
    page = _page(form, 1, 700)
    form.block((36, 88, 576, 536), "4. Map/Sketch", explanation=_SKETCH)
    for stroke in strokes(source.state) if has_sketch(source.state) else ():
        points = [(46 + x * 520, 136 + y * 520 / ASPECT) for x, y in stroke.points]
        if stroke.text:
            page.label(
                points[0][0],
                points[0][1] + 3.5,
                stroke.text,
                10,
                stroke.heavy,
                align=0.5,
            )
        else:
            page.line(*points, weight=1.8 if stroke.heavy else 0.9)
    text = "" if source.blank else labelled(**_summary(source))
    form.block(
        (36, 536, 576, 700),
        "5. Situation Summary and Health and Safety Briefing",
        text,
        _SUMMARY,
    )


def _actions(form: Form) -> None:
    source, edges = form.source, (36, 106, 576)
    rows = ruled(activity_rows(source, source.activity, source.stamp), edges, 16)
    _page(form, 2, 694)
    form.block(
        (36, 88, 576, 309),
        "7. Current and Planned Objectives:",
        numbered(source.state.lists.get(ListKind.OBJECTIVE, ())),
    )
    sheets = [
        (309, rows[:22], 22),
        *((88, more, 35) for more in paged(rows[22:], 35) if more),
    ]
    for top, sheet, count in sheets:
        if top == 88:
            _page(form, 2, 681, continued=True)
        form.block(
            (36, top, 576, top + 16),
            "8. Current and Planned Actions, Strategies, and Tactics:",
        )
        form.heads(edges, top + 16, top + 33, ("Time:", "Actions:"), align=0)
        form.grid(edges, top + 33, 16, count, sheet)


def _organization(form: Form) -> None:
    source = form.source
    page = _page(form, 3, 699)
    label = "9. Current Organization"
    explanation = "(fill in additional organization as appropriate):"
    form.block((36, 88, 576, 699), label, explanation=explanation)
    chart_box(form, (243, 132, 369, 222), "Incident Commander(s)", commanders(source))
    for title, printed, top in (
        (Position.LIAISON, "Liaison Officer", 119),
        (Position.SAFETY, "Safety Officer", 161),
        (Position.INFORMATION, "Public Information Officer", 203),
    ):
        chart_box(form, (395, top, 521, top + 36), printed, position(source, title))
        page.rule(381, 395, top + 18, 1)
    page.line((381, 137), (381, 238), (306, 238), weight=1)
    page.line((306, 222), (306, 252), weight=1)
    page.rule(104, 509, 252, 1)
    for title, left, right in _SECTIONS:
        printed = f"{title.replace('Finance', 'Finance/Admin')} Section Chief"
        chart_box(form, (left, 267, right, 314), printed, position(source, title))
        page.line(((left + right) / 2, 252), ((left + right) / 2, 267), weight=1)
    columns = limbs(source, tallest=6)
    if columns and columns[0].kind != LimbKind.POSITIONS:
        page.line((104, 314), (104, 326), (42, 326), weight=1)
    hang(form, columns[:4], 42, 326, 133, 60, 9)
    for at in range(4, len(columns), 4):
        _page(form, 3, 699, continued=True)
        form.block((36, 88, 576, 699), label, explanation=explanation)
        hang(form, columns[at : at + 4], 42, 112, 133, 60, 9)


def _crew_notes(source: Source, unit: Unit) -> list[str]:
    state, notes = source.state, []
    if unit.relieved_by:
        relief = state.unit(unit.relieved_by).name
        notes.append(
            joined(f"relieved by {relief}", "still inside" if unit.inside else "")
        )
    for place in (AT_THE_RIG, ON_DECK):
        if apart := [
            person
            for person in state.crew(unit)
            if person.apart and person.place == place
        ]:
            notes.append(f"{names_of(state, apart)} {in_place(place)}")
    return notes


def _status_notes(source: Source, unit: Unit, response: Response) -> list[str]:
    if response.inferred:
        return [
            (
                f"not on scene at termination, {source.stamp(response.cleared)}: "
                "canceled (inferred)"
            )
        ]
    if response.cleared is not None:
        status = source.history.rigs.stations[unit.id].at(response.cleared)
        has_left = status is not None and status.status not in (DISPATCHED, ON_SCENE)
        word = STATUS_WORDS[status.status] if status and has_left else "cleared"
        return [f"{word} {source.stamp(response.cleared)}"]
    if unit.status != ON_SCENE:
        return [STATUS_WORDS[unit.status]]
    now = joined(
        f"{with_count(source.state, unit)} {in_place(unit.place)}", unit.task, by=": "
    )
    return [now, *_crew_notes(source, unit)]


def _resource(source: Source, unit: Unit, response: Response) -> list[str]:
    """Each call-out of a unit has its own row."""
    ended = inf if response.cleared is None else response.cleared
    arrived = (
        f"Arrived {source.stamp(response.arrived)}"
        if response.arrived is not None
        else ""
    )
    tours = (
        tour
        for tour in source.history.rigs.tours[unit.id]
        if response.start <= tour.start < ended
    )
    fresh_crews = [
        f"fresh crew from {source.stamp(tour.start)}" for tour in list(tours)[1:]
    ]
    passed_over = (
        "",
        source.settings.staging_name,
        unit.place if response.cleared is None else "",
    )
    stays = (
        span for span in source.moves(unit) if response.start <= span.start <= ended
    )
    places = list(
        dict.fromkeys(
            span.value.place for span in stays if span.value.place not in passed_over
        )
    )
    history = f"was {joined(in_place(places[0]), *places[1:])}" if places else ""
    ordered = joined(
        source.date(response.dispatched), source.time(response.dispatched), by="\n"
    )
    notes = joined(
        arrived, *_status_notes(source, unit, response), *fresh_crews, history, by="; "
    )
    return [joined(unit.kind, unit.agency), unit.name, ordered, "", "", notes]


def _responses(source: Source) -> Iterator[tuple[Unit, Response]]:
    for unit in source.companies:
        responses = source.history.rigs.responses[unit.id]
        yield from (
            (unit, each)
            for each in responses
            if source.overlaps(each.start, each.cleared)
        )
    for unit in source.units:
        if unit.origin == Origin.SPLIT and unit.place:
            yield unit, source.history.rigs.responses[unit.id][-1]


def _resources(form: Form) -> None:
    source, edges = form.source, (36, 162, 220, 284, 333, 356, 576)
    heads = (
        "Resource",
        "Resource Identifier",
        "Date/Time Ordered",
        "ETA",
        "Arrived",
        "Notes (location/assignment/status)",
    )
    rows: Rows = []
    arrived = set()
    for unit, response in _responses(source):
        if response.arrived is not None:
            arrived.add(len(rows))
        rows += ruled([_resource(source, unit, response)], edges, 30.5)
    for number, sheet in enumerate(paged(rows, 17)):
        page = _page(form, 4, 661, continued=number > 0)
        form.block((36, 88, 576, 105), "10. Resource Summary:")
        form.heads(edges, 105, 142, heads, upward=[4])
        form.grid(edges, 142, 30.5, 17, sheet)
        for row in range(17):
            page.checkbox(339.5, 152 + row * 30.5, number * 17 + row in arrived, 10)


def pages(source: Source) -> list[Page]:
    form = Form(source, "201", "INCIDENT BRIEFING")
    for part in (_situation, _actions, _organization, _resources):
        part(form)
    return form.finish()
