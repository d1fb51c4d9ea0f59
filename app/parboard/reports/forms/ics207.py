"""ICS 207, Incident Organization Chart."""

from parboard.domain.model.meanings import Position
from parboard.reports.forms.kit import Form
from parboard.reports.forms.staffing import (
    CHARTED,
    Limb,
    LimbKind,
    chart_box,
    commanders,
    hang,
    limbs,
    position,
)
from parboard.reports.paper import Page
from parboard.reports.source import Source

_STAFF = (
    (Position.LIAISON, "Liaison Officer", 92),
    (Position.SAFETY, "Safety Officer", 129),
    (Position.INFORMATION, "Public Information Officer", 166),
)
_SUPPORT_BRANCH = ("Supply Unit Ldr.", "Facilities Unit Ldr.", "Ground Spt. Unit Ldr.")
_SERVICE_BRANCH = ("Comms Unit Ldr.", "Medical Unit Ldr.", "Food Unit Ldr.")
_SECTIONS = (
    (
        "Planning",
        "Planning",
        416,
        (
            "Resources Unit Ldr.",
            "Situation Unit Ldr.",
            "Documentation Unit Ldr.",
            "Demobilization Unit Ldr.",
            "",
        ),
    ),
    (
        "Logistics",
        "Logistics",
        527,
        (
            "Support Branch Dir.",
            *_SUPPORT_BRANCH,
            "Service Branch Dir.",
            *_SERVICE_BRANCH,
        ),
    ),
    (
        "Finance",
        "Finance/Admin",
        643,
        (
            "Time Unit Ldr.",
            "Procurement Unit Ldr.",
            "Comp./Claims Unit Ldr.",
            "Cost Unit Ldr.",
            "",
        ),
    ),
)


def _page(form: Form) -> Page:
    page = form.new_page()
    form.period_header(261)
    form.block((36, 88, 756, 538), "3. Organization Chart")
    for left, right, label in ((36, 86, "ICS 207"), (86, 162, "IAP Page ___")):
        page.box(left, 538, right, 555)
        page.text(left + 5, 550, label, bold=True)
    form.one_line_footer(162, 538, 555, 4)
    return page


def _printed_chart(form: Form) -> None:
    source, page = form.source, form.page
    chart_box(
        form, (312, 100, 473, 164), "Incident Commander(s)", commanders(source), 8
    )
    for title, printed, top in _STAFF:
        chart_box(form, (490, top, 604, top + 32), printed, position(source, title), 8)
        page.rule(481, 490, top + 16, 1)
    page.line((481, 108), (481, 182), (392, 182), weight=1)
    page.line((392, 164), (392, 207), (693, 207), weight=1)
    chart_box(
        form,
        (166, 146, 266, 184),
        "Operations Section Chief",
        position(source, Position.OPERATIONS),
        8,
    )
    page.rule(266, 392, 175, 1)
    chart_box(
        form,
        (239, 189, 328, 221),
        "Staging Area Manager",
        position(source, Position.STAGING),
        7,
    )
    page.line((216, 184), (216, 231), weight=1)
    page.rule(216, 239, 205, 1)
    page.rule(40, 216, 231, 1)
    for section, printed, left, units in _SECTIONS:
        chart_box(
            form,
            (left, 214, left + 100, 252),
            f"{printed} Section Chief",
            position(source, section),
            7.5,
        )
        page.line((left + 50, 207), (left + 50, 214), weight=1)
        page.line((left + 4, 252), (left + 4, 237 + 35.2 * len(units)), weight=1)
        for index, unit in enumerate(units):
            y = 256 + 35.2 * index
            inset = 21 if unit in _SUPPORT_BRANCH + _SERVICE_BRANCH else 10
            chart_box(form, (left + inset, y, left + inset + 91, y + 32), unit, size=7)
            page.rule(left + 4, left + inset, y + 16, 1)


def pages(source: Source) -> list[Page]:
    form = Form(source, "207", "INCIDENT ORGANIZATION CHART", landscape=True)
    _page(form)
    _printed_chart(form)
    columns = limbs(source, tallest=5, printed=(*CHARTED, Position.STAGING))
    hang(
        form,
        columns[:4] or [Limb(LimbKind.PLACES, [("", "")])] * 4,
        40,
        231,
        93.5,
        59 if columns else 38,
        7.5,
    )
    for at in range(4, len(columns), 7):
        _page(form)
        hang(form, columns[at : at + 7], 42, 110, 101, 70, 7.5)
    return form.finish()
