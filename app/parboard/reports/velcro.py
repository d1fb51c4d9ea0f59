"""The paper fallback: today's riding list, and passports with nametags at their true
size, to be scanned.
"""

from collections import Counter
from datetime import tzinfo
from typing import NamedTuple

from parboard.domain.department import Apparatus, Department, Member
from parboard.domain.model.names import ink_for
from parboard.domain.model.qualifications import letters
from parboard.domain.model.terms import OFFICERS
from parboard.domain.model.words import clock_time, folded, joined, listed
from parboard.entry.scan_code import PassportCode, TagCode, encode
from parboard.faces.tags import tag_role
from parboard.progress import Progress
from parboard.reports.flow import Flow
from parboard.reports.paper import Page, render, shortened
from parboard.reports.qr import draw_qr
from parboard.reports.typeface import width

TAG_WIDTH, TAG_HEIGHT = 144, 36
_NAME_WIDTH = TAG_WIDTH - TAG_HEIGHT
_LARGEST_TYPE = 16.0
_SMALLEST_ON_ONE_LINE = 10.0
_LARGEST_ON_TWO_LINES = 13.0
_SMALLEST_TYPE = 6.0
_TAGS_TO_A_COLUMN = 18
_TRUE_SIZE = "Print at 100%, not fitted to the page: each tag is 1/2 by 2 inches."
_NO_NAME = (
    "Set the department's name first, "
    "or a neighbor's board cannot tell whose these are."
)


class _Tag(NamedTuple):
    text: str
    fill: str
    code: TagCode | PassportCode


def _crews(department: Department) -> dict[str, list[Member]]:
    return {
        unit.name: crew
        for unit in department.units
        if (crew := department.crew(unit.name))
    }


def _footer(department: Department, zone: tzinfo) -> str:
    set_at = clock_time(department.riding_set_at, zone, "%m/%d/%Y %H:%M")
    return joined(
        department.settings.department_name,
        f"Riding list set {set_at}" if set_at else "",
        by="  |  ",
    )


def riding_list(department: Department, zone: tzinfo) -> bytes:
    flow = Flow("Riding list")
    rows = (
        (
            unit,
            str(len(crew)),
            listed(joined(member.rank, member.name, by=" ") for member in crew),
        )
        for unit, crew in _crews(department).items()
    )
    flow.table(
        (("Unit", 1.2), ("Count", 0.7), ("Riders, leader first", 7)),
        rows,
        "Nobody is on the riding list.",
    )
    return render(flow.pages(), "Riding list", _footer(department, zone))


def _type_size(line: str) -> float:
    return (_NAME_WIDTH - 8) / max(1e-6, width(line, 1, True))


def _set_in_type(text: str) -> tuple[list[str], float]:
    """The lines and type size for a name. A long one takes two lines before
    it shrinks.
    """
    breaks = [at + 1 for at, mark in enumerate(text[:-1]) if mark in " -"]
    if _type_size(text) >= _SMALLEST_ON_ONE_LINE or not breaks:
        return [text], min(_LARGEST_TYPE, _type_size(text))
    halves = ([text[:at].strip(), text[at:].strip()] for at in breaks)
    lines = max(halves, key=lambda pair: min(map(_type_size, pair)))
    return lines, min(_LARGEST_ON_TWO_LINES, *map(_type_size, lines))


def _draw(page: Page, left: float, top: float, tag: _Tag) -> None:
    # A passport's code is at the other end from its riders', so that it can be aimed at
    # alone.
    if isinstance(tag.code, PassportCode):
        code_left, name_left = left, left + TAG_HEIGHT
    else:
        code_left, name_left = left + _NAME_WIDTH, left
    page.box(name_left, top, name_left + _NAME_WIDTH, top + TAG_HEIGHT, 0, tag.fill)
    draw_qr(page, code_left, top, TAG_HEIGHT, encode(tag.code))
    page.box(left, top, left + TAG_WIDTH, top + TAG_HEIGHT, 0.3)
    lines, size = _set_in_type(tag.text)
    size = max(_SMALLEST_TYPE, size)
    for index, line in enumerate(lines):
        baseline = (
            top + TAG_HEIGHT / 2 + size * (0.35 + 1.1 * (index - (len(lines) - 1) / 2))
        )
        shown = shortened(line, _NAME_WIDTH - 4, size, True)
        page.text(
            name_left + _NAME_WIDTH / 2,
            baseline,
            shown,
            size,
            True,
            align=0.5,
            ink=ink_for(tag.fill),
        )


def _passport_tag(department: Department, unit: Apparatus) -> _Tag:
    agency = unit.agency or department.settings.department_name
    return _Tag(unit.name, "#ffffff", PassportCode(unit.name, unit.kind, agency))


def _initialled(member: Member) -> str:
    return f"{member.first[0]}. {member.last}" if member.first else member.name


def _member_tags(department: Department, members: set[Member]) -> dict[Member, _Tag]:
    """TAG-1: a tag for each member, with the whole name where two would read alike."""
    settings = department.settings
    readings = Counter(folded(_initialled(member)) for member in members)
    tags = {}
    for member in members:
        text = (
            member.name
            if readings[folded(_initialled(member))] > 1
            else _initialled(member)
        )
        rank = "OFC" if member.volunteer and member.role in OFFICERS else ""
        text = joined(text, rank, letters(settings, member.rider), by=" ")
        tags[member] = _Tag(
            text,
            settings.tag_colours[tag_role(member.rider)],
            TagCode(member.rider, settings.department_name),
        )
    return tags


def _sheets(
    title: str,
    stacks: list[list[_Tag]],
    department: Department,
    zone: tzinfo,
    progress: Progress | None,
) -> bytes:
    pages = [Page(bookmark=title)]
    column = 0
    top = 70.0
    for done, tags in enumerate(stacks, 1):
        for index, tag in enumerate(tags):
            kept_together = 1 if index else min(len(tags), _TAGS_TO_A_COLUMN)
            if top + TAG_HEIGHT * kept_together > 745:
                column, top = (column + 1) % 3, 70
                if column == 0:
                    pages.append(Page())
            _draw(pages[-1], 54 + column * 180, top, tag)
            top += TAG_HEIGHT
        top += 18
        if progress:
            progress(done / len(stacks))
    for page in pages:
        page.text(306, 52, _TRUE_SIZE, 10, align=0.5)
    banner = "" if department.settings.department_name else _NO_NAME
    return render(pages, title, _footer(department, zone), banner)


def passports(
    department: Department, zone: tzinfo, progress: Progress | None = None
) -> bytes:
    crews = _crews(department)
    tags = _member_tags(
        department, {member for crew in crews.values() for member in crew}
    )
    stacks = [
        [
            _passport_tag(department, unit),
            *(tags[member] for member in crews[unit.name]),
        ]
        for unit in department.units
        if unit.name in crews
    ]
    return _sheets("Passports", stacks, department, zone, progress)


def nametags(
    department: Department, zone: tzinfo, progress: Progress | None = None
) -> bytes:
    """Every unit and every member, for volunteers and others who are on
    no riding list.
    """
    tags = _member_tags(department, set(department.members))
    members = sorted(
        department.members,
        key=lambda member: (folded(member.last), folded(member.first)),
    )
    stacks = [[_passport_tag(department, unit)] for unit in department.units]
    stacks += [[tags[member]] for member in members]
    return _sheets("Nametags", stacks, department, zone, progress)


def printer_check(department: Department, progress: Progress | None = None) -> bytes:
    """One page, with an invented passport to try the scanner on."""
    page = Page(bookmark="Test page")
    page.text(306, 100, "PAR Board test page", 24, True, align=0.5)
    page.text(
        306,
        130,
        "If you can read this, the printer works. The tag is for trying the scanner.",
        12,
        align=0.5,
    )
    _draw(
        page,
        306 - TAG_WIDTH / 2,
        170,
        _Tag("TEST 1", "#ffffff", PassportCode("TEST 1", "", "Test page")),
    )
    page.text(306, 230, _TRUE_SIZE, 10, align=0.5)
    return render(
        [page], "Test page", department.settings.department_name, progress=progress
    )
