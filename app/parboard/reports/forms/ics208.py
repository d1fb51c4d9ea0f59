"""ICS 208, Safety Message/Plan."""

from parboard.domain.model.terms import ListKind
from parboard.domain.model.words import joined
from parboard.reports.forms.kit import Form, labelled
from parboard.reports.paper import Page
from parboard.reports.source import Source


def site_safety_plan(
    form: Form, top: float, bottom: float, number: int, at: str
) -> None:
    page = form.page
    form.block((36, top, 576, bottom), f"{number}. Site Safety Plan Required?")
    for x, word in ((185, "Yes"), (222, "No")):
        page.checkbox(page.text(x, top + 12, word) + 3, top + 4)
    page.text(52, top + 26, f"Approved Site Safety Plan(s) Located {at}:", bold=True)


def pages(source: Source) -> list[Page]:
    form = Form(source, "208", "SAFETY MESSAGE/PLAN")
    state = source.state
    form.new_page()
    form.period_header()
    first = source.history.reports.first()
    on_arrival = first.parts.get("concerns", "") if first else ""
    concerns = state.facts.get("concerns", "")
    details = labelled(
        Hazards="; ".join(state.lists.get(ListKind.HAZARD, ())),
        Concerns_on_arrival=on_arrival,
        Concerns_since="" if concerns == on_arrival else concerns,
        Weather=state.facts.get("weather", ""),
        Entry_points=", ".join(state.lists.get(ListKind.ENTRY_POINT, ())),
        Meeting_place=state.facts.get("meeting place", ""),
    )
    label = "3. Safety Message/Expanded Safety Message, Safety Plan, Site Safety Plan:"
    form.block(
        (36, 88, 576, 666),
        label,
        joined(state.facts.get("safety message", ""), details, by="\n\n"),
        size=10,
    )
    site_safety_plan(form, 666, 697, 4, "At")
    form.footer(697, 5, iap=True)
    return form.finish()
