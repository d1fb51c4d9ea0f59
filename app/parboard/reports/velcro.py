"""The paper fallback: today's riding list, and passports with nametags at their true size."""

from datetime import tzinfo

from parboard.domain.department import Department, Member
from parboard.domain.model.names import ink_for
from parboard.domain.model.words import clock_time, folded, joined, listed
from parboard.reports.flow import Flow
from parboard.reports.paper import Page, render, shortened
from parboard.reports.typeface import width

TAG_WIDTH, TAG_HEIGHT = 144, 36


def _crews(department: Department) -> dict[str, list[Member]]:
    return {unit.name: crew for unit in department.units if (crew := department.crew(unit.name))}


def _footing(department: Department, zone: tzinfo) -> str:
    set_at = clock_time(department.riding_set_at, zone, "%m/%d/%Y %H:%M")
    return joined(department.settings.department_name, f"Riding list set {set_at}" if set_at else "", by="  |  ")


def riding_list(department: Department, zone: tzinfo) -> bytes:
    flow = Flow("Riding list")
    rows = (
        (unit, str(len(crew)), listed(joined(member.rank, member.name, by=" ") for member in crew))
        for unit, crew in _crews(department).items()
    )
    flow.table((("Unit", 1.2), ("Count", 0.7), ("Riders, leader first", 7)), rows, "Nobody is on the riding list.")
    return render(flow.pages, "Riding list", _footing(department, zone))


def _tag(page: Page, left: float, top: float, text: str, fill: str) -> None:
    page.box(left, top, left + TAG_WIDTH, top + TAG_HEIGHT, 0.6, fill)
    size = max(6.0, min(16.0, (TAG_WIDTH - 10) / max(1e-6, width(text, 1, True))))
    text = shortened(text, TAG_WIDTH - 6, size, True)
    page.text(left + TAG_WIDTH / 2, top + TAG_HEIGHT / 2 + size * 0.35, text, size, True, align=0.5, ink=ink_for(fill))


def passports(department: Department, zone: tzinfo) -> bytes:
    crews, colours = _crews(department), department.settings.tag_colours
    riding = {member.key: member for crew in crews.values() for member in crew}.values()
    initials = [folded(f"{member.first[:1]} {member.last}") for member in riding]
    pages, column, top = [Page(bookmark="Passports")], 0, 70.0
    for unit, crew in crews.items():
        tags = [(unit, "#ffffff")]
        for member in crew:
            alike = initials.count(folded(f"{member.first[:1]} {member.last}")) > 1 or not member.first
            tags.append((member.name if alike else f"{member.first[0]}. {member.last}", colours[member.role]))
        for index, (text, fill) in enumerate(tags):
            if top + TAG_HEIGHT * (1 if index else min(len(tags), 18)) > 745:
                column, top = (column + 1) % 3, 70
                if column == 0:
                    pages.append(Page())
            _tag(pages[-1], 54 + column * 180, top, text, fill)
            top += TAG_HEIGHT
        top += 18
    for page in pages:
        page.text(306, 52, "Print at 100%, not fitted to the page: each tag is 1/2 by 2 inches.", 10, align=0.5)
    return render(pages, "Passports", _footing(department, zone))
