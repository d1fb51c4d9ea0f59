"""How each row of a staffing table is understood. No row is dropped in silence, and no unknown word is guessed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

from parboard.domain.department import Department, Member
from parboard.domain.model.names import LONGEST_NAME, unit_kind
from parboard.domain.model.ranks import rank_meaning, title_length, title_meaning
from parboard.domain.model.settings_check import RANK_MEANINGS
from parboard.domain.model.spelling import name_key
from parboard.domain.model.terms import Role
from parboard.domain.model.words import folded, joined
from parboard.roster.columns import SEATS, UNKNOWN, Columns, names_people, read_heading
from parboard.roster.people import Name, from_one_cell, from_parts, is_vacant
from parboard.roster.tables import Table

ON_DUTY, OFF_DUTY, NOT_A_MEMBER = "on duty", "off duty", "not a member"
ANSWERS = {"rank": (*RANK_MEANINGS, NOT_A_MEMBER), "work code": (ON_DUTY, OFF_DUTY), "column": (*SEATS, "ignore")}
_YES, _NO = ("yes", "y", "true", "1", "x"), ("no", "n", "false", "0")
_WORKING = (*_YES, "active", "on duty", "on", "duty", "overtime", "ot", "regular", "working", "trade on", "callback")
_AWAY = re.compile(
    r"no|n|false|0|inactive|off( duty)?|vacation|vac|pto|holiday|kelly( day)?|retired|terminated|resigned|suspended|"
    r"injur\w+|fmla|loa|trade off|light duty|sick.*|.*\bleave\b.*"
)
_NOT_A_NAME = re.compile(r"[:@=<>]|^[\W\d]+$|^(calendardate$|total\b|page \d|printed\b)", re.IGNORECASE)
_NOT_UNITS = ("station", "sta", "shift", "page", "total", "roster", "group", "platoon", "district", "week", "day")


class Listed(NamedTuple):
    """`seat` is true where the rank is only that of the seat they ride."""

    member: Member
    unit: str = ""
    seat: bool = False
    qualification_given: bool = False


class Row(NamedTuple):
    table: str
    number: int
    cells: list[str]
    people: tuple[Listed, ...] = ()
    skipped: str = ""
    furniture: str = ""

    @property
    def understood(self) -> str:
        people = (joined(each.member.name, each.member.role, each.unit) for each in self.people)
        return self.furniture or joined(*people, self.skipped and f"Left out: {self.skipped}", by="; ")


@dataclass
class Roster:
    """`questions` maps each unknown word to its kind: rank, work code or column."""

    rows: list[Row] = field(default_factory=list)
    questions: dict[str, str] = field(default_factory=dict)
    heading: list[str] = field(default_factory=list)
    columns: Columns = ()

    @property
    def people(self) -> list[Listed]:
        return [person for row in self.rows for person in row.people]

    def as_json(self) -> dict[str, Any]:
        several = len({row.table for row in self.rows}) > 1
        return {
            "people": [
                {"id": who.id or None, "first": who.first, "last": who.last, "role": who.role, "unit": unit or None}
                | ({"suffix": who.suffix} if who.suffix else {})
                for who, unit, *_ in self.people
            ],
            "skipped": [
                {"row": row.number, "reason": row.skipped} | ({"sheet": row.table} if several else {})
                for row in self.rows
                if row.skipped
            ],
            "questions": [
                {"word": word, "kind": kind, "answers": ANSWERS[kind]} for word, kind in self.questions.items()
            ],
        }


class _Skip(Exception):
    pass


def headless(table: Table) -> str:
    """The key under which a mapping for a table with no heading row is remembered."""
    return f"{max(map(len, table.rows), default=0)} columns with no heading"


def plain_id(text: str) -> str:
    """Without thousands separators or a spreadsheet's `.0`. Leading zeros are part of an id."""
    text = re.sub(r"^([0-9]+)[.,]00?$", r"\1", text.lstrip("'"))
    return re.sub("[^0-9]", "", text) if re.fullmatch(r"[0-9]{1,3}([,. '’][0-9]{3})+", text) else text


class _Reader:
    def __init__(self, department: Department) -> None:
        self.department, self.roster = department, Roster()
        self._rank = cache(lambda rank: rank_meaning(rank, department.settings.ranks))
        self._title = cache(lambda text: title_meaning(text, department.settings.ranks))
        self._seen: dict[str, int] = {}

    def read(self, table: Table) -> Iterator[Row]:
        headings = [read_heading(row, self.department) if row else None for row in table.rows]
        self._columns = () if any(headings) else self.department.column_maps.get(headless(table), ())
        self._heading: list[str] = []
        self._unit = self._carried_rank = ""
        self._mixed_departments = False
        self.roster.columns = self.roster.columns or self._columns
        for number, (cells, heading) in enumerate(zip(table.rows, headings, strict=True), 1):
            row = Row(table.name, number, cells)
            if heading is not None:
                self._take_heading(cells, heading, table)
                yield row._replace(furniture="Headings")
            elif any(cells):
                yield self._row(row, any(headings))

    def _take_heading(self, cells: list[str], columns: Columns, table: Table) -> None:
        answers = self.department.import_answers
        if cells != self._heading and "department" in columns:
            at = columns.index("department")
            self._mixed_departments = any("fire" in folded("".join(row[at : at + 1])) for row in table.rows)
        self._heading = cells
        self._columns = tuple(
            answers.get(folded(cell), UNKNOWN) if meaning == UNKNOWN else meaning
            for cell, meaning in zip([*cells, *[""] * len(columns)], columns, strict=False)
        )
        if not self.roster.heading:
            self.roster.heading, self.roster.columns = cells, self._columns

    def _unit_heading(self, text: str) -> str | None:
        """A unit's name; empty for a group that is no unit; None if it is no heading."""
        last = text.rpartition("/")[2].strip().lstrip(".").partition("{")[0].strip()
        found = re.fullmatch(r"([^\W\d][^\d:,]{0,24}?)[ -]?[0-9]{1,4}[A-Za-z]?", last)
        path = bool(re.search(r"[^\W\d].*/", text)) and len(text) > 8
        if (
            found
            and folded(found[1]) not in _NOT_UNITS
            and (path or len(found[1]) <= 4 or unit_kind(last, self.department.settings))
        ):
            return last
        if unit := self.department.unit(last):
            return unit.name
        return "" if (path and not self._title(text)) or (found and folded(found[1]) in ("station", "sta")) else None

    def _row(self, row: Row, has_headings: bool) -> Row:
        filled = [cell for cell in row.cells if cell]
        values = {meaning: cell for meaning, cell in zip(self._columns, row.cells, strict=False) if cell}
        seats = bool(SEATS.keys() & self._columns)
        nameless = bool(self._columns) and not seats and not values.keys() & {"name", "last name", "unit"}
        lone = len(filled) == 1 and not (seats and "unit" in values)
        if (lone or nameless or " / " in filled[0]) and (unit := self._unit_heading(filled[0])) is not None:
            self._unit = unit
            return row._replace(furniture=f"Unit: {unit}" if unit else "Group heading")
        if lone and nameless and not self._title(filled[0]):
            # It may head a unit whose name was not recognised, and its people must not join the one before.
            self._unit = ""
        if not names_people(self._columns):
            return (
                row._replace(furniture="Title")
                if has_headings
                else row._replace(skipped="no column is marked as a name")
            )
        if "rank" in values and values.keys() <= {"rank", "shift"} and len(filled) <= 2 and self._rank(values["rank"]):
            self._carried_rank = values["rank"]
            return row._replace(furniture=f"Rank: {values['rank']}")
        try:
            self._check_working(values)
            return self._seats(row, values) if seats else row._replace(people=(self._person(row, values),))
        except _Skip as skip:
            return row._replace(skipped=str(skip))

    def _ask(self, word: str, kind: str) -> str:
        answer = self.department.import_answers.get(folded(word) or word, "")
        if answer not in ANSWERS[kind]:
            self.roster.questions.setdefault(word[:80], kind)
            raise _Skip(f"unknown {kind} '{word[:80]}'")
        return answer

    def _check_working(self, values: dict[str, str]) -> None:
        if self._mixed_departments and "fire" not in folded(values.get("department", "fire")):
            raise _Skip(f"in another department ({values['department'][:80]})")
        status = values.get("status", "")
        if not status or folded(status) in _WORKING or is_vacant(values.get("name") or values.get("last name") or "x"):
            return
        if _AWAY.fullmatch(folded(status)) or self._ask(status, "work code") == OFF_DUTY:
            raise _Skip(f"not on duty ({status[:80]})")

    def _meaning(self, rank: str) -> str:
        """What the user has said of a title outweighs a rank word in it."""
        if not self._title(rank) and self.department.import_answers.get(folded(rank)) == NOT_A_MEMBER:
            return NOT_A_MEMBER
        return self._rank(rank) or self._ask(rank, "rank")

    def _member(self, name: Name, text: str, rank: str) -> Member:
        if is_vacant(text):
            raise _Skip("vacant seat" if text else "no name")
        whole = joined(name.first, name.last, name.suffix, by=" ")
        if not folded(name.last) or len(whole) > LONGEST_NAME or _NOT_A_NAME.search(text.partition("(")[0]):
            raise _Skip(f"'{text[:80]}' is not a person's name")
        meaning = self._meaning(rank) if rank else "firefighter"
        if meaning == NOT_A_MEMBER:
            raise _Skip(f"not a member ({rank[:80]})")
        role = Role.FIREFIGHTER if meaning == "driver" else meaning
        return Member(
            "", name.first, name.last, name.suffix, name.middle, "", rank[:LONGEST_NAME], role, meaning == "driver"
        )

    def _person(self, row: Row, values: dict[str, str]) -> Listed:
        value = values.get
        if len(row.cells) > len(self._columns) and self._heading and "," not in value("name", ","):
            raise _Skip("more cells than there are headings; a name with a comma needs quotation marks")
        if "last name" in values:
            text = joined(value("first name", ""), values["last name"], by=" ")
            name = from_parts(
                value("first name", ""), values["last name"], value("middle name", ""), value("suffix", "")
            )
        else:
            text = value("name") or value("first name", "")
            name = from_one_cell(text[:200]) if "name" in values else Name()
        if ("shift" in values and not self._heading) or self._carried_rank:
            self._carried_rank = value("rank") or self._carried_rank
        rank = value("rank") or self._carried_rank
        if text and not name.first and not rank and "id" not in values and not is_vacant(text):
            raise _Skip(f"'{text[:80]}' is not a full name")
        member = replace(self._member(name, text, rank), id=plain_id(value("id", ""))[:LONGEST_NAME])
        if (
            member.id
            and (first := self._seen.setdefault(f"{member.id.lstrip('0')} {name_key(member.last)}", row.number))
            != row.number
        ):
            raise _Skip(f"the same person as row {first}")
        volunteer = folded(value("volunteer", ""))
        if member.role == Role.FIREFIGHTER and (volunteer in _YES or "volunteer" in volunteer):
            member = replace(member, role=Role.VOLUNTEER)
        member = replace(member, qualified=folded(value("entry-qualified", "")) not in _NO)
        return Listed(member, self._unit_of(values), qualification_given="entry-qualified" in values)

    def _unit_of(self, values: dict[str, str]) -> str:
        unit = re.split("[,:#]", values.get("unit", self._unit))[0].strip()[:LONGEST_NAME]
        return "" if is_vacant(unit) else unit

    def _seats(self, row: Row, values: dict[str, str]) -> Row:
        people, problems = [], []
        headings = [*self._heading, *[""] * len(row.cells)]
        for index, text in enumerate(row.cells):
            meaning = self._columns[index] if index < len(self._columns) else UNKNOWN
            try:
                if text and meaning == UNKNOWN:
                    meaning = self._ask(headings[index] or f"column {index + 1}", "column")
                if text and meaning in SEATS:
                    words = text[:200].split()
                    length = title_length(words, self.department.settings.ranks)
                    title = " ".join(words[:length])
                    if "," in title:
                        length, title = 0, ""  # DRIVER, ADAM is a name.
                    name = from_one_cell(" ".join(words[length:]))
                    member = self._member(name, text, title or SEATS[meaning].capitalize())
                    people.append(Listed(member, self._unit_of(values), seat=not title))
            except _Skip as skip:
                problems.append(str(skip))
        skipped = "; ".join(problems)
        if not skipped and not people:
            skipped = "no riders"
        return row._replace(people=tuple(people), skipped=skipped)


def read_roster(tables: list[Table], department: Department) -> Roster:
    reader = _Reader(department)
    for table in tables:
        reader.roster.rows += reader.read(table)
    return reader.roster
