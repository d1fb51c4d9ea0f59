"""The paper sheet for a medic who works away from the laptop: the names filled in, and room to write."""

from itertools import accumulate, pairwise

from parboard.domain.model.names import full_name
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import Person, State
from parboard.domain.model.vitals import SIGNS, limits_in_force
from parboard.domain.model.words import joined, listed
from parboard.reports.flow import Flow
from parboard.reports.medic_rows import crews_on_scene, crews_that_came
from parboard.reports.paper import Page, shortened
from parboard.reports.rehab_log import CONFIDENTIAL
from parboard.reports.source import Source
from parboard.reports.typeface import wrap

_COLUMNS = {
    "Name": 108,
    "Time": 40,
    **{sign.label: 40 for sign in SIGNS.values()},
    "Symptoms, fluids, care": 112,
}
_HEADS_HEIGHT = 24
_CREW_HEIGHT = 14
_LINE_HEIGHT = 18
# One line for the vitals on entry, and one for the recheck.
_PERSON_HEIGHT = 2 * _LINE_HEIGHT
_USUAL_CREW = 4
_FEWEST_BLANK_ROWS = 4
_SIGNATURE_HEIGHT = 36
_GREY = "#e0e0e0"


def pages(source: Source) -> list[Page]:
    state = source.state
    flow = Flow("Medic's sheet", banner=CONFIDENTIAL)
    _begin_page(flow, source)
    crews = crews_on_scene(state) if state.terminated is None else crews_that_came(state)
    for unit, people in crews.items():
        _crew(flow, source, state.units[unit].name, _names(state, people))
    _blank_rows(flow, source)
    flow.signature("Medic")
    return flow.pages


def _names(state: State, people: list[Person]) -> list[str]:
    """A crew whose names are not known gets rows to write them in."""
    names = [full_name(state, person) for person in people if not person.stand_in]
    if any(person.stand_in for person in people):
        names += ["" for _ in range(_USUAL_CREW)]
    return names


def _begin_page(flow: Flow, source: Source) -> None:
    """Pages get separated, so each one has the limits."""
    settings = source.settings
    if not source.blank:
        flow.paragraph(joined(source.name, f"names as of {source.date_time(source.end)}"), 10, bold=True)
    flow.paragraph(
        f"{limits_in_force(settings)} Symptoms: {listed(settings.symptoms)}. "
        f"Vitals on entry and every {settings.vitals_minutes} minutes until within limits; "
        f"every {settings.held_vitals_minutes} while held. Circle what is out of limits, and tell Command of a hold.",
        8.5,
    )
    page, hints = flow.page, _hints(settings)
    for head, (left, right) in zip(_COLUMNS, _spans(page), strict=True):
        middle = (left + right) / 2
        page.box(left, flow.y, right, flow.y + _HEADS_HEIGHT, 0.7, _GREY)
        page.text(middle, flow.y + 10, head, 8.5, bold=True, align=0.5)
        page.text(middle, flow.y + 20, hints.get(head, ""), 7.5, align=0.5)
    flow.y += _HEADS_HEIGHT


def _hints(settings: Settings) -> dict[str, str]:
    """What is within limits, under each column's head."""
    return {
        "Time": "24-hour",
        SIGNS["systolic"].label: f"{settings.systolic_low} to {settings.systolic_high - 1}",
        SIGNS["diastolic"].label: f"under {settings.diastolic_high}",
        SIGNS["pulse"].label: f"up to {settings.pulse_high}",
        SIGNS["spo2"].label: f"{settings.spo2_low} and up",
        SIGNS["co"].label: f"up to {settings.co_high}",
        SIGNS["breathing"].label: "optional",
        SIGNS["temperature"].label: "optional",
    }


def _spans(page: Page) -> list[tuple[int, int]]:
    return list(pairwise(accumulate(_COLUMNS.values(), initial=page.left)))


def _make_room(flow: Flow, source: Source, height: float) -> None:
    if flow.y + height > flow.bottom:
        flow.new_page()
        _begin_page(flow, source)


def _crew(flow: Flow, source: Source, title: str, names: list[str]) -> None:
    """A crew of the usual size stays on one page. A larger one is named again where it runs on."""
    _make_room(flow, source, _CREW_HEIGHT + _PERSON_HEIGHT * min(len(names), _USUAL_CREW))
    _crew_heading(flow, title)
    for name in names:
        page = flow.page
        _make_room(flow, source, _PERSON_HEIGHT)
        if flow.page is not page:
            _crew_heading(flow, f"{title}, continued")
        _person(flow, name)


def _blank_rows(flow: Flow, source: Source) -> None:
    """They fill the last page."""
    around = _CREW_HEIGHT + _SIGNATURE_HEIGHT
    _make_room(flow, source, around + _PERSON_HEIGHT * _FEWEST_BLANK_ROWS)
    _crew_heading(flow, "Later arrivals and more rechecks: write the name and company")
    while flow.y + _PERSON_HEIGHT + _SIGNATURE_HEIGHT <= flow.bottom:
        _person(flow, "")


def _crew_heading(flow: Flow, title: str) -> None:
    page = flow.page
    page.box(page.left, flow.y, page.right, flow.y + _CREW_HEIGHT, 0.7, _GREY)
    page.text(page.left + 3, flow.y + 10.5, shortened(title, page.right - page.left - 6, 9.5, True), 9.5, bold=True)
    flow.y += _CREW_HEIGHT


def _person(flow: Flow, name: str) -> None:
    page, top = flow.page, flow.y
    spans = _spans(page)
    for left, right in spans:
        page.box(left, top, right, top + _PERSON_HEIGHT, 0.7)
    left, right = spans[0]
    page.rule(right, page.right, top + _LINE_HEIGHT, 0.25)
    page.lines(left + 3, top + 2, wrap(name, right - left - 6, 9.5)[:3], 9.5)
    flow.y += _PERSON_HEIGHT
