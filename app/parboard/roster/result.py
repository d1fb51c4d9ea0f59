"""A staffing file once it is read: its rows, its people and its open questions."""

import time
from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC, tzinfo
from typing import Any, NamedTuple

from parboard.domain.accountability.crews import LARGEST_CREW
from parboard.domain.department import Member
from parboard.domain.model.settings_check import RANK_MEANINGS
from parboard.domain.model.spelling import name_key
from parboard.domain.model.words import joined
from parboard.roster.columns import (
    SEATS,
    Columns,
)
from parboard.roster.hours import Hours

ON_DUTY, OFF_DUTY, NOT_A_MEMBER = "on duty", "off duty", "not a member"
ANSWERS = {
    "rank": (*RANK_MEANINGS, NOT_A_MEMBER),
    "work code": (ON_DUTY, OFF_DUTY),
    "column": (*SEATS, "ignore"),
}


class Listed(NamedTuple):
    """A member as one row lists them.

    `seat` is true if the rank comes from the seat's column, and may not be their own.
    """

    member: Member
    unit: str = ""
    seat: bool = False
    qualification_given: bool = False
    hours: Hours | None = None
    shift: str = ""


class Row(NamedTuple):
    """One row of the file, and what was made of it.

    `skipped` says why anyone was left out. `furniture` says what a row without people
    is, such as a title or the headings.
    """

    table: str
    number: int
    cells: list[str]
    people: tuple[Listed, ...] = ()
    skipped: str = ""
    furniture: str = ""

    @property
    def understood(self) -> str:
        people = (
            joined(each.member.name, each.member.role, each.unit, each.shift)
            for each in self.people
        )
        return self.furniture or joined(
            *people, self.skipped and f"Left out: {self.skipped}", by="; "
        )


@dataclass
class Roster:
    """`questions` maps each unknown word to its kind: rank, work code or column."""

    rows: list[Row] = field(default_factory=list)
    questions: dict[str, str] = field(default_factory=dict)
    heading: list[str] = field(default_factory=list)
    columns: Columns = ()
    zone: tzinfo = UTC

    @property
    def people(self) -> list[Listed]:
        return [person for row in self.rows for person in row.people]

    @property
    def warnings(self) -> list[str]:
        sizes = Counter(
            (each.unit, each.shift)
            for each in self.people
            if each.unit and not each.hours
        )
        return [
            (
                f"{unit} has {size} people, and a crew has at most {LARGEST_CREW}, "
                "so it is left off the riding list."
            )
            for (unit, _), size in sizes.items()
            if size > LARGEST_CREW
        ]

    def _people_at(self, at: float) -> list[Listed]:
        """Someone with several rows of hours is listed once, with the unit that they
        ride then.
        """
        found: dict[object, Listed] = {}
        for number, each in enumerate(self.people):
            key = identity(each.member) if each.hours else number
            rides = each.hours is None or each.hours.covers(at)
            if key not in found or (rides and not found[key].unit):
                found[key] = each if rides else each._replace(unit="")
        return list(found.values())

    def as_json(self, at: float | None = None) -> dict[str, Any]:
        several = len({row.table for row in self.rows}) > 1
        return {
            "people": list(
                map(_as_json, self._people_at(time.time() if at is None else at))
            ),
            "warnings": self.warnings,
            "skipped": [
                {"row": row.number, "reason": row.skipped}
                | ({"sheet": row.table} if several else {})
                for row in self.rows
                if row.skipped
            ],
            "questions": [
                {"word": word, "kind": kind, "answers": ANSWERS[kind]}
                for word, kind in self.questions.items()
            ],
        }


def identity(member: Member) -> str:
    return (
        f"{member.id.lstrip('0')} {name_key(member.last if member.id else member.name)}"
    )


def _as_json(listed: Listed) -> dict[str, Any]:
    who = listed.member
    always = {
        "id": who.id or None,
        "first": who.first,
        "last": who.last,
        "role": who.role,
        "unit": listed.unit or None,
    }
    if_any = {
        "suffix": who.suffix,
        "shift": listed.shift,
        "volunteer": who.volunteer,
        "qualifications": list(who.qualifications),
    }
    return always | {key: value for key, value in if_any.items() if value}
