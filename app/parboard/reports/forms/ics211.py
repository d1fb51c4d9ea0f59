"""ICS 211, Incident Check-In List, on Letter paper."""

from parboard.domain.history.rigs import Tour
from parboard.domain.model.state import Unit
from parboard.domain.model.words import joined
from parboard.reports.forms.kit import GREY, Form
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.typeface import wrap

_NARROW = (36, 54, 72, 90, 108, 126, 162, 180)
_WIDE = (180, 225, 279, 342, 378, 455, 495, 563, 603, 655, 716, 756)
_NARROW_HEADS = (
    "State",
    "Agency",
    "Category",
    "Kind",
    "Type",
    "Resource Name or Identifier",
    "ST or TF",
)
_WIDE_HEADS = (
    "6. Order Request #",
    "7. Date/Time Check-In",
    "8. Leader’s Name",
    "9. Total Number of Personnel",
    "10. Incident Contact Information",
    "11. Home Unit or Agency",
    "12. Departure Point, Date and Time",
    "13. Method of Travel",
    "14. Incident Assignment",
    "15. Other Qualifications",
    "16. Data Provided to Resources Unit",
)
_BLOCK_5 = (
    "5. List single resource personnel (overhead) by agency and name, "
    "OR list resources by the following format:"
)


def _page(form: Form) -> None:
    source = form.source
    page = form.new_page()
    form.block((36, 57, 155, 109), "1. Incident Name:", source.name)
    form.block((155, 57, 279, 109), "2. Incident Number:", source.number)
    form.block(
        (279, 57, 603, 109),
        "3. Check-In Location",
        explanation="(complete all that apply):",
    )
    edges = (279, 331, 417, 465, 537, 603)
    for left, right, label in zip(
        edges,
        edges[1:],
        ("Base", "Staging Area", "ICP", "Helibase", "Other"),
        strict=False,
    ):
        page.box(left, 74, right, 109, 0.5)
        page.checkbox(left + 5, 78)
        page.text(left + 18, 86, label)
    form.block((603, 57, 756, 109), "4. Start Date/Time:")
    form.field(608, 84, "Date:", source.date(source.start), 750)
    form.field(608, 99, "Time:", source.time(source.start), 750)
    page.box(36, 109, 756, 126, fill=GREY)
    page.text(
        page.text(232, 121, "Check-In Information", bold=True) + 3,
        121,
        "(use reverse of form for remarks or comments)",
    )
    page.lines(41, 128, wrap(_BLOCK_5, 136, 10, True), 10, True)
    form.heads(_NARROW, 189, 246, _NARROW_HEADS, size=9, upward=range(7))
    form.heads(_WIDE, 126, 246, _WIDE_HEADS, upward=range(11), bold=True)
    form.grid((*_NARROW, *_WIDE[1:]), 246, 35, 8, [])
    page.box(36, 126, 756, 526)
    page.box(36, 526, 90, 546)
    page.text(41, 540, "ICS 211", bold=True)
    form.one_line_footer(90, 526, 546, 17)


def _check_in(form: Form, unit: Unit, tour: Tour, top: float) -> None:
    """Each tour checks in by itself, under its own leader."""
    source = form.source
    crew = source.named(tour.crew)
    places = (
        span.value.place
        for span in source.stations(unit)
        if span.end > tour.start and span.start < tour.end
    )
    assignment = next(
        (place for place in places if place and not source.state.is_staging(place)), ""
    )
    team = {"S": "ST", "T": "TF"}.get(unit.team[:1], "") + unit.team.split(" ", 2)[-1]
    cells = {
        (126, 162, "Resource"): unit.name,
        (225, 279, "Check-In"): joined(
            source.date(tour.start), source.time(tour.start), by="\n"
        ),
        (279, 342, "Leader"): source.leader(crew),
        (342, 378, "Personnel"): str(len(crew) or ""),
        (455, 495, "Agency"): source.agency(unit),
        (603, 655, "Assignment"): assignment,
    }
    for (left, right, label), text in cells.items():
        form.fill(
            (left + 2, top + 2, right - 1, top + 34),
            text,
            f"{label} of {unit.name}",
            8.5,
        )
    for left, label, text in ((90, "Kind", unit.kind), (162, "Team", team)):
        form.fill(
            (left + 1, top + 1, left + 17, top + 34),
            text,
            f"{label} of {unit.name}",
            7.5,
            upward=True,
        )


def pages(source: Source) -> list[Page]:
    form = Form(source, "211", "INCIDENT CHECK-IN LIST", landscape=True)
    tours = (
        (unit, tour)
        for unit in source.companies
        for tour in source.tours(unit)
        if source.covers(tour.start)
    )
    _page(form)
    for index, (unit, tour) in enumerate(sorted(tours, key=lambda pair: pair[1].start)):
        if index and index % 8 == 0:
            _page(form)
        _check_in(form, unit, tour, 246 + 35 * (index % 8))
    return form.finish()
