"""What each column of a staffing file means, from its heading."""

import re
from collections.abc import Mapping

from parboard.domain.department import Department
from parboard.domain.model.qualifications import qualifications_in
from parboard.domain.model.ranks import title_meaning
from parboard.domain.model.words import folded

_HEADINGS = {
    "id": (
        "id, employee id, employee number, employee no, emp id, emp no, employee, "
        "badge, badge number, badge no, member id, member no, member number, "
        "brigade no, service no, personnel id, agency personnel id, id number, "
        "payroll id, rscemployeeidch"
    ),
    "first name": "first name, first, given name, fname, forename",
    "last name": "last name, last, surname, family name, lname",
    "middle name": "middle name, middle, mi, middle initial",
    "suffix": "suffix",
    "name": (
        "name, full name, employee name, member name, member, personnel, last first, "
        "name last first, rscmasternamech"
    ),
    "rank": (
        "rank, title, job title, job titles, position, classification, rank title, "
        "role, roles, posjobabrvch, position title, job class, job classification"
    ),
    "unit": (
        "unit, apparatus, company, rig, appliance, unit id, unit name, "
        "vehicle, punitabrvch"
    ),
    "status": (
        "status, member status, work code, code, duty status, work type, active, "
        "pay code, wstatabrvch"
    ),
    "department": "department, dept, agency, organization, employer",
    "shift": "shift, platoon, watch, tour",
    "volunteer": "volunteer, employee type, type, member type, pay profile, membership",
    "qualifications": (
        "qualifications, qualification, quals, certifications, certification, certs, "
        "cert, ems cert, ems level, ems certification, specialties, specialty, skills, "
        "competencies"
    ),
    "start": (
        "start, start time, shift start, from, time in, begin, begins, starts, "
        "start datetime, staffingstartdt, shiftstartdt"
    ),
    "end": (
        "end, end time, shift end, through, thru, to, until, time out, ends, stop, "
        "stop datetime, staffingenddt, shiftenddt"
    ),
    "date": "date, start date, shift date, work date, day",
    "end date": "end date",
    "entry-qualified": "entry qualified, qualified, interior, interior qualified",
    "ignore": (
        "station, notes, note, comments, remarks, radio, phone, email, "
        "battalion, district"
    ),
}
_BY_HEADING = {
    word.replace(" ", ""): meaning
    for meaning, words in _HEADINGS.items()
    for word in words.split(", ")
}
_OTHER_SEATS = {
    "seat",
    "jump",
    "jump seat",
    "nozzle",
    "hydrant",
    "tiller",
    "irons",
    "backup",
    "rider",
    "crew",
    "medic",
}
# Payroll systems put other words around these.
_BY_A_WORD = {
    "rank": (
        r"(?:\w+ ){1,2}(?:title|rank)|"
        r"(?:title|rank|job|position) (?:name|description|descr?)"
    ),
    "department": (
        r"(?:\w+ )?(?:department|dept|agency|organization)"
        r"(?: name| title| description| descr?)?"
    ),
}
# Any number of columns can have these meanings, and their cells are read together.
SEVERAL = ("department", "volunteer", "qualifications")
SEATS = {
    f"seat: {kind}": kind for kind in ("chief", "officer", "driver", "firefighter")
}
MEANINGS = (*_HEADINGS, *SEATS)
UNKNOWN = "unknown"
Columns = tuple[str, ...]


def signature(row: list[str]) -> str:
    return "|".join(map(folded, row))


def _seat(heading: str, ranks: Mapping[str, str]) -> str:
    bare = re.sub(r"[\s#]*[0-9]+$", "", folded(heading))
    if bare in _OTHER_SEATS:
        return "seat: firefighter"
    kind = title_meaning(bare, ranks) if bare else ""
    return f"seat: {kind}" if f"seat: {kind}" in SEATS else ""


def _meaning(heading: str) -> str:
    words = folded(heading.replace("#", " number ").replace("_", " "))
    if known := _BY_HEADING.get(words.replace(" ", "")):
        return known
    return next(
        (
            meaning
            for meaning, pattern in _BY_A_WORD.items()
            if re.fullmatch(pattern, words)
        ),
        "",
    )


def names_people(columns: Columns) -> bool:
    return bool({"name", "last name", *SEATS}.intersection(columns))


def read_heading(row: list[str], department: Department) -> Columns | None:
    """The columns' meanings, if the row is a heading."""
    if department.column_maps and (
        remembered := department.column_maps.get(signature(row))
    ):
        return remembered
    found = [_meaning(cell) if len(cell) < 40 else "" for cell in row]
    if "name" in found or "last name" in found:
        # A column of Y and N under `Hazmat`.
        own = (
            len(cell) < 40 and qualifications_in(department.settings, cell)
            for cell in row
        )
        found = [
            meaning or ("qualifications" if is_own else "")
            for meaning, is_own in zip(found, own, strict=True)
        ]
    if (
        "name" not in found
        and "last name" not in found
        and "id" in found
        and folded(row[found.index("id")]) == "employee"
    ):
        found[found.index("id")] = "name"
    if "name" in found or "last name" in found:
        if (
            sum(map(bool, found)) < 2
            and sum(map(bool, row)) > 1
            and "name" not in map(folded, row)
        ):
            return None
        # Where two headings mean one thing, such as Rank and Position, the plainer word
        # is believed.
        columns = [meaning if meaning in SEVERAL else "ignore" for meaning in found]
        for meaning in set(found) - {"", *SEVERAL}:
            words = _HEADINGS[meaning].replace(" ", "").split(",")
            claims = [index for index, each in enumerate(found) if each == meaning]
            headings = [folded(row[index]).replace(" ", "") for index in claims]
            order = [
                words.index(each) if each in words else len(words) for each in headings
            ]
            columns[claims[order.index(min(order))]] = meaning
        return tuple(columns)
    if "unit" not in found:
        return None
    seats = [
        meaning or _seat(cell, department.settings.ranks) or UNKNOWN
        for cell, meaning in zip(row, found, strict=True)
    ]
    return tuple(seats) if names_people(tuple(seats)) else None


def heading_score(row: list[str], department: Department) -> int:
    columns = read_heading([cell.strip() for cell in row], department) or ()
    return sum(meaning not in ("ignore", UNKNOWN) for meaning in columns)
