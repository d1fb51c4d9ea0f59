"""ICS 214, Activity Log: Command's, then one for each unit."""

from collections.abc import Iterable

from parboard.domain.log.journal import Entry
from parboard.domain.log.lines import Line
from parboard.domain.model.names import full_name
from parboard.domain.model.state import Unit
from parboard.domain.model.terms import VictimStatus
from parboard.domain.model.words import joined
from parboard.domain.search.victim_steps import VictimAdvanced
from parboard.reports.forms.kit import Form, paged, ruled
from parboard.reports.forms.staffing import commanders, position, titles
from parboard.reports.paper import Page
from parboard.reports.source import Source

_THIRDS, _LOG = (36, 216, 396, 576), (36, 131, 576)
Resource = tuple[str, str, str]


def _log(form: Form, who: Resource, resources: list[Resource], lines: Iterable[Line]) -> None:
    source, page = form.source, form.new_page(joined("ICS 214", who[0]))
    form.period_header(239)
    labels = ("3. Name:", "4. ICS Position:", "5. Home Agency (and Unit):")
    for left, label, text in zip(_THIRDS, labels, who, strict=False):
        form.block((left, 88, left + 180, 121), label, text)
    assigned = ruled(resources, _THIRDS, 16)
    if len(assigned) > 8:
        note = form.note(f"6. Resources Assigned, {who[0]}", "\n".join(joined(*each) for each in resources))
        assigned[7:] = [[[f"(more: see note {note})"]]]
    form.block((36, 121, 576, 137), "6. Resources Assigned:")
    form.heads(_THIRDS, 137, 153, ("Name", "ICS Position", "Home Agency (and Unit)"))
    form.grid(_THIRDS, 153, 16.1, 8, assigned)
    rows = ruled(((source.date_time(line.at), line.with_reason) for line in lines), _LOG, 16)
    more = [sheet for sheet in paged(rows[24:], 36) if sheet or source.blank]
    for number, sheet in enumerate([rows[:24], *more], 1):
        top = 282 if number == 1 else 90
        if number > 1:
            page = form.new_page()
            form.period_header(239)
            form.block((36, top - 2, 576, top + 16), "7. Activity Log (continuation):")
        else:
            form.block((36, top, 576, top + 16), "7. Activity Log:")
        form.heads(_LOG[:2], top + 16, top + 32, ["Date/Time"])
        form.heads(_LOG[1:], top + 16, top + 32, ["Notable Activities"], align=0)
        form.grid(_LOG, top + 32, 16.03, 24 if number == 1 else 36, sheet)
        page.box(36, 88, 576, 699)
        form.footer(699, 8, f"ICS 214, Page {number}")


def _took_a_victim(unit: Unit, entry: Entry) -> bool:
    """A hand-over has only the name of whoever took them, who need not be on the board."""
    steps = (event for event in entry.events if isinstance(event, VictimAdvanced))
    return any(step.status == VictimStatus.HANDED_OVER and step.note == unit.name for step in steps)


def _unit_log(form: Form, unit: Unit) -> None:
    source, state = form.source, form.source.state
    parts = {each.id for each in state.units.values() if unit.id in (each.id, each.parent, each.merged_into)}
    crew, home = source.crew(unit), joined(source.agency(unit), unit.name)
    resources = [(full_name(state, person), person.rider.rank, home) for person in crew]
    leader = joined(source.leader(crew), crew[0].rider.rank) if crew else ""
    _log(
        form,
        (unit.name, leader, home),
        resources,
        (line for entry, line in source.activity if parts & set(entry.units) or _took_a_victim(unit, entry)),
    )


def pages(source: Source) -> list[Page]:
    form, department = Form(source, "214", "ACTIVITY LOG"), source.settings.department_name
    leaders = commanders(source).replace("\n", "; ")
    staff = [(position(source, title), title, "") for title in titles(source)]
    who = ("", "", "") if source.blank else ("Command", joined(leaders, "Incident Commander"), department)
    _log(form, who, staff, (line for _, line in source.activity))
    for unit in source.companies:
        if unit.arrived_at is not None:
            _unit_log(form, unit)
    return form.finish()
