"""How each row of a staffing table is understood.

No row is dropped in silence, and no unknown word is guessed.
"""

import re
import time
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date, datetime, timedelta, tzinfo
from functools import cache, partial
from itertools import pairwise

from parboard.domain.department import Department, Member, last_shift_change
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import LONGEST_NAME, unit_kind
from parboard.domain.model.qualifications import qualifications_in
from parboard.domain.model.ranks import rank_meaning, title_length, title_meaning
from parboard.domain.model.terms import OFFICERS, Role
from parboard.domain.model.words import folded, joined
from parboard.roster.columns import (
    SEATS,
    SEVERAL,
    UNKNOWN,
    Columns,
    names_people,
    read_heading,
)
from parboard.roster.hours import Hours, day_in, has_a_time, has_its_day, read_hours
from parboard.roster.people import Name, from_one_cell, from_parts, is_vacant
from parboard.roster.result import (
    ANSWERS,
    NOT_A_MEMBER,
    OFF_DUTY,
    ON_DUTY,
    Listed,
    Roster,
    Row,
    identity,
)
from parboard.roster.tables import Table
from parboard.roster.titles import ABBREVIATIONS, is_of_another_service, rank_word
from parboard.store.zones import local_zone, zone_named

# Other programs import these from here, though some are defined in other modules.
__all__ = [
    "ANSWERS",
    "NOT_A_MEMBER",
    "OFF_DUTY",
    "ON_DUTY",
    "Listed",
    "Roster",
    "Row",
    "headless",
    "identity",
    "plain_id",
    "read_roster",
]

_YES, _NO = ("yes", "y", "true", "1", "x"), ("no", "n", "false", "0")
_WORKING = (
    *_YES,
    "active",
    "on duty",
    "on",
    "duty",
    "overtime",
    "ot",
    "regular",
    "working",
    "trade on",
    "callback",
)
# Under Status, these say what kind of member someone is.
_SERVING = re.compile(
    r"(?:active )?(?:career|paid|volunteer|vol|paid on call|poc|(?:full|part) time|"
    r"probationary|member)"
)
_VOLUNTEER = re.compile(r"\b(?:volunteer|vol|paid on call|poc)\b")
_FIRE = re.compile(r"fire|\b(?:v?fd|fpd)\b")
_NAMES = ("name", "last name", "first name", "id", *SEATS)
_AWAY = re.compile(
    r"no|n|false|0|inactive|off( duty)?|vacation|vac|pto|holiday|kelly( day)?|retired|"
    r"terminated|resigned|suspended|"
    r"injur\w+|fmla|loa|trade off|light duty|sick.*|.*\bleave\b.*"
)
_NOT_A_NAME = re.compile(
    r"[:@=<>]|^[\W\d]+$|^(calendardate$|total\b|page \d|printed\b)", re.IGNORECASE
)
_MOST_QUALIFICATIONS = 20
_NOT_UNITS = (
    "station",
    "sta",
    "shift",
    "page",
    "total",
    "roster",
    "group",
    "platoon",
    "district",
    "week",
    "day",
)


class _Skip(Exception):
    pass


def headless(table: Table) -> str:
    """The key under which a mapping for a table with no heading row is remembered."""
    return f"{max(map(len, table.rows), default=0)} columns with no heading"


def plain_id(text: str) -> str:
    """The id without thousands separators or a spreadsheet's `.0`.

    Leading zeros are part of an id, and are kept.
    """
    text = re.sub(r"^([0-9]+)[.,]00?$", r"\1", text.lstrip("'"))
    return (
        re.sub("[^0-9]", "", text)
        if re.fullmatch(r"[0-9]{1,3}([,. '’][0-9]{3})+", text)
        else text
    )


class _Reader:
    def __init__(self, department: Department, now: float, zone: tzinfo) -> None:
        self.department = department
        self.roster = Roster(zone=zone)
        self._zone = zone
        ranks = ABBREVIATIONS | department.settings.ranks
        self._rank = cache(lambda rank: rank_meaning(rank, ranks))
        self._title = cache(lambda text: title_meaning(text, department.settings.ranks))
        self._qualifications = cache(partial(qualifications_in, department.settings))
        self._hours = cache(read_hours)
        self._shift_began = datetime.fromtimestamp(
            last_shift_change(department.settings, now, zone), zone
        )
        self._seen: dict[str, int] = {}

    def read(self, table: Table) -> Iterator[Row]:
        headings = [
            read_heading(row, self.department) if row else None for row in table.rows
        ]
        self._columns = (
            ()
            if any(headings)
            else self.department.column_maps.get(headless(table), ())
        )
        self._heading: list[str] = []
        self._unit = self._carried_rank = ""
        self._mixed_departments = self._units_carry_down = False
        self._day: date | None = None
        self.roster.columns = self.roster.columns or self._columns
        for number, (cells, heading) in enumerate(
            zip(table.rows, headings, strict=True), 1
        ):
            row = Row(table.name, number, cells)
            if heading is not None:
                self._take_heading(cells, heading, table)
                yield row._replace(furniture="Headings")
            elif any(cells):
                yield self._row(row, any(headings), table.merged.get(number - 1, {}))

    def _take_heading(self, cells: list[str], columns: Columns, table: Table) -> None:
        answers = self.department.import_answers
        if cells != self._heading:
            self._mixed_departments = any(
                _FIRE.search(folded(text))
                for text in _cells_under(table, columns, "department")
            )
            self._units_carry_down = _names_each_unit_once(table, columns, cells)
        self._heading = cells
        self._columns = tuple(
            answers.get(folded(cell), UNKNOWN) if meaning == UNKNOWN else meaning
            for cell, meaning in zip(
                [*cells, *[""] * len(columns)], columns, strict=False
            )
        )
        if not self.roster.heading:
            self.roster.heading, self.roster.columns = cells, self._columns

    def _unit_heading(self, text: str) -> str | None:
        """The unit that a heading row names.

        Empty if it heads some other group, such as a station; None if it is no heading.
        """
        last = text.rpartition("/")[2].strip().lstrip(".").partition("{")[0].strip()
        found = re.fullmatch(r"([^\W\d][^\d:,]{0,24}?)[ -]?[0-9]{1,4}[A-Za-z]?", last)
        path = bool(re.search(r"[^\W\d].*/", text)) and len(text) > 8
        if (
            found
            and folded(found[1]) not in _NOT_UNITS
            and (
                path or len(found[1]) <= 4 or unit_kind(last, self.department.settings)
            )
        ):
            return last
        if unit := self.department.unit(last):
            return unit.name
        return (
            ""
            if (path and not self._title(text))
            or (found and folded(found[1]) in ("station", "sta"))
            else None
        )

    def _values(self, cells: list[str], merged: Mapping[int, str]) -> dict[str, str]:
        values: dict[str, str] = {}
        for index, meaning in enumerate(self._columns):
            cell = "".join(cells[index : index + 1]) or (
                "" if meaning in _NAMES else merged.get(index, "")
            )
            if (
                meaning == "qualifications"
                and folded(cell) in (*_YES, *_NO)
                and self._heading
            ):
                cell = self._heading[index] if folded(cell) in _YES else "none"
            if cell:
                values[meaning] = (
                    joined(values.get(meaning, ""), cell, by="; ")
                    if meaning in SEVERAL
                    else cell
                )
        return values

    def _row(self, row: Row, has_headings: bool, merged: Mapping[int, str]) -> Row:
        filled = [cell for cell in row.cells if cell]
        values = self._values(row.cells, merged)
        if (
            len(filled) <= 2
            and not values.keys() & set(_NAMES[1:])
            and (day := day_in(" ".join(filled)))
        ):
            self._day = day
        if self._units_carry_down:
            self._unit = values.get("unit", self._unit)
        seats = bool(SEATS.keys() & self._columns)
        nameless = (
            bool(self._columns)
            and not seats
            and not values.keys() & {"name", "last name", "unit"}
        )
        lone = len(filled) == 1 and not (seats and "unit" in values)
        if (lone or nameless or " / " in filled[0]) and (
            unit := self._unit_heading(filled[0])
        ) is not None:
            self._unit = unit
            return row._replace(furniture=f"Unit: {unit}" if unit else "Group heading")
        if lone and nameless and not self._title(filled[0]):
            # It may head a unit whose name was not recognised, and its people must not
            # join the one before.
            self._unit = ""
        if not names_people(self._columns):
            return (
                row._replace(furniture="Title")
                if has_headings
                else row._replace(skipped="no column is marked as a name")
            )
        if (
            "rank" in values
            and values.keys() <= {"rank", "shift"}
            and len(filled) <= 2
            and self._rank(values["rank"])
        ):
            self._carried_rank = values["rank"]
            return row._replace(furniture=f"Rank: {values['rank']}")
        try:
            self._check_working(values)
            hours = self._hours_of(values)
            shift = _shift_name(values.get("shift", ""))
            row = (
                self._seats(row, values)
                if seats
                else row._replace(people=(self._person(row, values, hours),))
            )
            return row._replace(
                people=tuple(
                    each._replace(hours=hours, shift=shift) for each in row.people
                )
            )
        except _Skip as skip:
            return row._replace(skipped=str(skip))

    def _hours_of(self, values: dict[str, str]) -> Hours | None:
        start = values.get("start", "")
        end = values.get("end", "")
        if not has_a_time(start):
            return None
        day = day_in(values.get("date", ""))
        try:
            hours = self._hours(
                start,
                end,
                day or self._day or self._shift_began.date(),
                day_in(values.get("end date", "")),
                self._zone,
            )
        except Refused as why:
            raise _Skip(str(why)) from None
        # In a day's list with no dates, 02:00 to 07:00 is the end of the shift and not
        # the night before it.
        began = datetime.fromtimestamp(hours.start, self._zone)
        ended = datetime.fromtimestamp(hours.end, self._zone)
        shift_change = datetime.combine(began.date(), self._shift_began.timetz())
        if ended <= shift_change and not (day or has_its_day(start)):
            return self._hours(
                start, end, began.date() + timedelta(1), None, self._zone
            )
        return hours

    def _ask(self, word: str, kind: str) -> str:
        answer = self.department.import_answers.get(folded(word) or word, "")
        if answer not in ANSWERS[kind]:
            self.roster.questions.setdefault(word[:80], kind)
            raise _Skip(f"unknown {kind} '{word[:80]}'")
        return answer

    def _check_working(self, values: dict[str, str]) -> None:
        if self._mixed_departments and not _FIRE.search(
            folded(values.get("department", "fire"))
        ):
            raise _Skip(f"in another department ({values['department'][:80]})")
        status = values.get("status", "")
        is_serving = folded(status) in _WORKING or _SERVING.fullmatch(folded(status))
        if (
            not status
            or is_serving
            or is_vacant(values.get("name") or values.get("last name") or "x")
        ):
            return
        if (
            _AWAY.fullmatch(folded(status))
            or self._ask(status, "work code") == OFF_DUTY
        ):
            raise _Skip(f"not on duty ({status[:80]})")

    def _meaning(self, rank: str) -> str:
        """The role that a rank stands for. The user's answer outweighs a rank word in
        it.
        """
        answers = {
            self.department.import_answers.get(folded(each))
            for each in (rank, rank_word(rank))
        }
        if not self._title(rank) and (
            NOT_A_MEMBER in answers or is_of_another_service(rank)
        ):
            return NOT_A_MEMBER
        return self._rank(rank) or self._ask(rank_word(rank), "rank")

    def _member(self, name: Name, text: str, rank: str) -> Member:
        if is_vacant(text):
            raise _Skip("vacant seat" if text else "no name")
        whole = joined(name.first, name.last, name.suffix, by=" ")
        if (
            not folded(name.last)
            or len(whole) > LONGEST_NAME
            or _NOT_A_NAME.search(text.partition("(")[0])
        ):
            raise _Skip(f"'{text[:80]}' is not a person's name")
        meaning = self._meaning(rank) if rank else "firefighter"
        if meaning == NOT_A_MEMBER:
            raise _Skip(f"not a member ({rank[:80]})")
        role = Role.FIREFIGHTER if meaning == "driver" else meaning
        return Member(
            "",
            name.first,
            name.last,
            name.suffix,
            name.middle,
            "",
            rank[:LONGEST_NAME],
            role,
            meaning == "driver",
        )

    def _person(self, row: Row, values: dict[str, str], hours: Hours | None) -> Listed:
        value = values.get
        if (
            len(row.cells) > len(self._columns)
            and self._heading
            and "," not in value("name", ",")
        ):
            raise _Skip(
                "more cells than there are headings; "
                "a name with a comma needs quotation marks"
            )
        if "last name" in values:
            text = joined(value("first name", ""), values["last name"], by=" ")
            name = from_parts(
                value("first name", ""),
                values["last name"],
                value("middle name", ""),
                value("suffix", ""),
            )
        else:
            text = value("name") or value("first name", "")
            name = from_one_cell(text[:200]) if "name" in values else Name()
        if ("shift" in values and not self._heading) or self._carried_rank:
            self._carried_rank = value("rank") or self._carried_rank
        kinds = value("volunteer", "").split("; ")
        as_a_kind = (
            each for each in kinds if self._rank(each) not in ("", Role.VOLUNTEER)
        )
        rank = value("rank") or self._carried_rank or next(as_a_kind, "")
        if (
            text
            and not name.first
            and not rank
            and "id" not in values
            and not is_vacant(text)
        ):
            raise _Skip(f"'{text[:80]}' is not a full name")
        member = replace(
            self._member(name, text, rank), id=plain_id(value("id", ""))[:LONGEST_NAME]
        )
        key = (
            f"{identity(member)} {hours} {value('unit', self._unit) if hours else ''} "
            f"{value('shift', '')}"
        )
        if (member.id or hours) and (
            first := self._seen.setdefault(key, row.number)
        ) != row.number:
            raise _Skip(f"the same person as row {first}")
        said = folded(f"{value('volunteer', '')} {value('status', '')} {rank}")
        if folded(kinds[0]) in _YES or _VOLUNTEER.search(said):
            is_ranked = member.role in OFFICERS
            member = replace(
                member,
                volunteer=is_ranked,
                role=member.role if is_ranked else Role.VOLUNTEER,
            )
        member = replace(member, qualifications=self._qualified_as(values, rank))
        member = replace(
            member, qualified=folded(value("entry-qualified", "")) not in _NO
        )
        return Listed(
            member,
            self._unit_of(values),
            qualification_given="entry-qualified" in values,
        )

    def _qualified_as(self, values: dict[str, str], rank: str) -> tuple[str, ...]:
        """The member's qualifications, from their own column and from the title.

        If the column has any, the title does not make anyone a paramedic. One that the
        department does not list is kept as it is written.
        """
        given = [
            each.strip()
            for each in re.split("[;,]", values.get("qualifications", ""))
            if each.strip()
        ]
        by_title = self._qualifications(
            f"{rank} {values.get('volunteer', '')} {values.get('status', '')}"
        )
        found = [
            name
            for each in given
            for name in self._qualifications(each) or (each[:LONGEST_NAME],)
        ]
        found += (name for name in by_title if not given or name != "paramedic")
        return tuple(
            name for name in dict.fromkeys(found) if name.lower() not in ("none", "n/a")
        )[:_MOST_QUALIFICATIONS]

    def _unit_of(self, values: dict[str, str]) -> str:
        cell = values.get("unit", self._unit)
        unit = re.split("[,:#]", cell)[0].strip()[:LONGEST_NAME]
        return "" if is_vacant(unit) else unit

    def _seats(self, row: Row, values: dict[str, str]) -> Row:
        people, problems = [], []
        headings = [*self._heading, *[""] * len(row.cells)]
        for index, text in enumerate(row.cells):
            meaning = self._columns[index] if index < len(self._columns) else UNKNOWN
            try:
                if text and meaning == UNKNOWN:
                    meaning = self._ask(
                        headings[index] or f"column {index + 1}", "column"
                    )
                if text and meaning in SEATS:
                    words = text[:200].split()
                    length = title_length(words, self.department.settings.ranks)
                    title = " ".join(words[:length])
                    if "," in title:
                        length, title = 0, ""  # DRIVER, ADAM is a name.
                    name = from_one_cell(" ".join(words[length:]))
                    member = self._member(
                        name, text, title or SEATS[meaning].capitalize()
                    )
                    people.append(Listed(member, self._unit_of(values), seat=not title))
            except _Skip as skip:
                problems.append(str(skip))
        skipped = "; ".join(problems)
        if not skipped and not people:
            skipped = "no riders"
        return row._replace(people=tuple(people), skipped=skipped)


def _cells_under(table: Table, columns: Columns, meaning: str) -> Iterator[str]:
    indexes = [index for index, each in enumerate(columns) if each == meaning]
    return (row[index] for row in table.rows for index in indexes if index < len(row))


def _names_each_unit_once(table: Table, columns: Columns, heading: list[str]) -> bool:
    """Whether a unit is named only on its crew's first row, before the names.

    That is how merged cells come out in CSV.
    """
    names = [
        index for index, each in enumerate(columns) if each in ("name", "last name")
    ]
    if (
        "unit" not in columns
        or not names
        or columns.index("unit") > names[0]
        or table.merged
    ):
        return False
    below = table.rows[table.rows.index(heading) + 1 :]
    units = [
        row[columns.index("unit")]
        for row in below
        if len(row) > names[0] and row[names[0]] and row != heading
    ]
    given = [unit for unit in units if unit]
    with_a_crew = sum(
        bool(unit and not following) for unit, following in pairwise(units)
    )
    return bool(given and units[0]) and len(set(given)) == len(given) < 2 * with_a_crew


def _shift_name(text: str) -> str:
    """`A`, from `A Shift` or `Platoon A`."""
    return re.sub(r"(?i)\b(?:shift|platoon)\b", "", text).strip(" -")[:LONGEST_NAME]


def read_roster(
    tables: list[Table],
    department: Department,
    now: float | None = None,
    zone: tzinfo | None = None,
) -> Roster:
    """Hours with no date are taken for the shift that is on at `now`."""
    reader = _Reader(
        department,
        time.time() if now is None else now,
        zone or zone_named(local_zone()),
    )
    for table in tables:
        reader.roster.rows += reader.read(table)
    return reader.roster
