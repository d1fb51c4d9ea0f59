"""ICS 202, Incident Objectives."""

from parboard.domain.model.terms import ListKind
from parboard.domain.model.words import listed
from parboard.reports.forms.ics208 import site_safety_plan
from parboard.reports.forms.kit import Form, labelled, numbered
from parboard.reports.paper import Page
from parboard.reports.source import Source

_ATTACHMENTS = {
    49: ("ICS 203", "ICS 204", "ICS 205", "ICS 205A", "ICS 206"),
    148: ("ICS 207", "ICS 208", "Map/Chart", "Weather Forecast/Tides/Currents"),
}


def pages(source: Source) -> list[Page]:
    form = Form(source, "202", "INCIDENT OBJECTIVES")
    state = source.state
    page = form.new_page()
    fact = state.facts.get
    form.period_header()
    form.block(
        (36, 88, 576, 353),
        "3. Objective(s):",
        numbered(state.lists.get(ListKind.OBJECTIVE, ())),
    )
    page.box(36, 353, 576, 553)
    page.text(41, 365, "4. Operational Period Command Emphasis:", bold=True)
    emphasis = labelled(
        Strategy=state.strategy,
        Plan=fact("plan", ""),
        Safety=fact("safety message", ""),
    )
    form.fill((41, 372, 572, 469), emphasis, "4. Operational Period Command Emphasis")
    page.rule(36, 576, 471)
    page.text(41, 483, "General Situational Awareness")
    hazards = listed(state.lists.get(ListKind.HAZARD, ()))
    awareness = labelled(
        Conditions=fact("conditions", ""), Weather=fact("weather", ""), Hazards=hazards
    )
    form.fill((41, 489, 572, 551), awareness, "General Situational Awareness")
    site_safety_plan(form, 553, 585, 5, "at")
    included = "(the items checked below are included in this Incident Action Plan):"
    form.block((36, 585, 576, 680), "6. Incident Action Plan", explanation=included)
    for x, labels in _ATTACHMENTS.items():
        for row, label in enumerate(labels):
            page.checkbox(x, 604 + 15 * row)
            page.text(x + 16, 612 + 15 * row, label)
    page.rule(346, page.text(346, 612, "Other Attachments:"), 614)
    for row in range(4):
        page.checkbox(346, 619 + 15 * row)
        page.rule(362, 568, 628 + 15 * row, 0.7)
    page.box(36, 680, 576, 699)
    form.signed(693, "7. Prepared by:")
    page.box(36, 699, 576, 736)
    form.signed(712, "8. Approved by Incident Commander:", title=False, name=False)
    form.tag(719, "ICS 202", iap=True)
    return form.finish()
