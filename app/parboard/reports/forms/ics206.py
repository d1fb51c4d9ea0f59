"""ICS 206, Medical Plan. What the board does not know, such as a level of service, is
left for the pen.
"""

from collections.abc import Sequence
from itertools import zip_longest

from parboard.domain.accountability.resting import is_ambulance
from parboard.domain.model.glossary import place_meant
from parboard.domain.model.meanings import Position
from parboard.domain.model.state import ON_SCENE
from parboard.domain.model.words import joined, listed
from parboard.reports.forms.kit import Form, paged
from parboard.reports.forms.staffing import position
from parboard.reports.paper import Page
from parboard.reports.source import Source

_EDGES = (36, 164, 360, 482, 576)
_HOSPITAL_EDGES = (36, 117, 239, 324, 369, 414, 482, 527, 576)
_HOSPITAL_HEADS = (
    "Hospital Name",
    "Address, Latitude & Longitude if Helipad",
    "Contact Number(s)/ Frequency",
    "Travel Time Air",
    "Travel Time Ground",
    "Trauma Center",
    "Burn Center",
    "Helipad",
)
_CONTACT = "Contact Number(s)/Frequency"
_AVIATION = (
    "Check box if aviation assets are utilized for rescue. "
    "If assets are used, coordinate with Air Operations."
)
_AID_GROUPS = ("Medical", "Treatment")
_STATIONS, _AMBULANCES, _HOSPITALS = 6, 4, 5
Rows = list[tuple[str, ...]]


def _aid_stations(source: Source) -> Rows:
    """Rehab, and any Medical or Treatment Group, if somebody was there in
    the period.
    """
    state = source.state
    used = dict.fromkeys(
        span.value.place for rides in source.rides.values() for _, span in rides
    )
    rows: Rows = []
    for name in used:
        is_rehab = name == state.settings.rehab_name
        if is_rehab or place_meant(state.settings, name).split()[0] in _AID_GROUPS:
            units = (unit for unit in source.companies if is_ambulance(state, unit))
            staff = [
                unit.name
                for unit in units
                if any(each.value.place == name for each in source.stations(unit))
            ]
            in_charge = position(source, Position.REHAB) if is_rehab else ""
            rows.append(
                (
                    joined(name, joined(listed(staff), in_charge), by=": "),
                    "At the incident",
                    state.places[name].channel,
                )
            )
    return rows


def _ambulances(source: Source) -> Rows:
    rows: Rows = []
    for unit in (each for each in source.companies if is_ambulance(source.state, each)):
        stations = (
            span
            for span in source.stations(unit)
            if source.overlaps(span.start, span.end)
        )
        if places := [
            span.value.place for span in stations if span.value.status == ON_SCENE
        ]:
            rows.append(
                (joined(unit.name, source.agency(unit)), f"{places[-1]} (ground)", "")
            )
    return rows


def _table(
    form: Form,
    edges: Sequence[float],
    top: float,
    height: float,
    count: int,
    rows: Rows,
) -> None:
    form.grid(edges, top, height, count, [])
    for index, row in enumerate(rows):
        y = top + index * height
        for left, right, text in zip(edges, edges[1:], row, strict=False):
            form.fill((left + 3, y + 3, right - 2, y + height), text, row[0], 8.5)


def _ticks(
    form: Form, x: float, y: float, words: Sequence[str], across: float, down: float
) -> None:
    for index, word in enumerate(words):
        form.page.checkbox(x + index * across, y + index * down, side=8)
        form.page.text(x + 11 + index * across, y + 7.5 + index * down, word, 9)


def _short_table(
    form: Form,
    top: float,
    label: str,
    heads: Sequence[str],
    ticks: Sequence[str],
    rows: Rows,
    count: int,
) -> None:
    form.block((36, top, 576, top + 42 + 17 * count), label)
    form.heads(_EDGES, top + 16, top + 42, heads)
    _table(form, _EDGES, top + 42, 17, count, rows)
    for row in range(count):
        _ticks(form, 490, top + 46 + 17 * row, ticks, 42, 0)


def _hospitals(form: Form, names: Sequence[str]) -> None:
    form.block((36, 338, 576, 557), "5. Hospitals:")
    form.heads(_HOSPITAL_EDGES, 354, 392, _HOSPITAL_HEADS, size=9)
    _table(form, _HOSPITAL_EDGES, 392, 33, _HOSPITALS, [(name,) for name in names])
    for y in range(397, 397 + 33 * _HOSPITALS, 33):
        _ticks(form, 420, y, ("Yes",), 0, 0)
        form.page.text(419, y + 21, "Level:_____", 9)
        for x in (488, 534):
            _ticks(form, x, y, ("Yes", "No"), 0, 13)


def _foot(form: Form) -> None:
    page = form.page
    form.block((36, 557, 576, 684), "6. Special Medical Emergency Procedures:")
    page.checkbox(41, 670)
    page.text(55, 678, _AVIATION, 9.5)
    page.box(36, 684, 576, 704)
    form.signed(697, "7. Prepared by", "(Medical Unit Leader):", title=False)
    page.box(36, 704, 576, 740)
    form.signed(717, "8. Approved by", "(Safety Officer):", title=False, name=False)
    form.tag(723, "ICS 206", iap=True)


def pages(source: Source) -> list[Page]:
    form = Form(source, "206", "MEDICAL PLAN")
    hospitals = [] if source.blank else [(name,) for name in source.settings.hospitals]
    parts = (
        (_aid_stations(source), _STATIONS),
        (_ambulances(source), _AMBULANCES),
        (hospitals, _HOSPITALS),
    )
    for stations, ambulances, names in zip_longest(
        *(paged(*part) for part in parts), fillvalue=()
    ):
        form.new_page()
        form.block((36, 56, 243, 84), "1. Incident Name:", source.name)
        form.period(243, 576, 56, 84)
        heads = ("Name", "Location", _CONTACT, "Paramedics on Site?")
        _short_table(
            form,
            84,
            "3. Medical Aid Stations:",
            heads,
            ("Yes", "No"),
            stations,
            _STATIONS,
        )
        heads = ("Ambulance Service", "Location", _CONTACT, "Level of Service")
        label = "4. Transportation (indicate air or ground):"
        _short_table(form, 228, label, heads, ("ALS", "BLS"), ambulances, _AMBULANCES)
        _hospitals(form, [name for (name,) in names])
        _foot(form)
    return form.finish()
