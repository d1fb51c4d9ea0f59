"""Brings a roster into the department.

Importing again updates, and does not duplicate.
"""

from collections import defaultdict
from dataclasses import replace

from parboard.domain.department import Apparatus, Department, Member, checked_unit
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import unit_key
from parboard.domain.model.settings_check import RANK_MEANINGS
from parboard.domain.model.spelling import name_key
from parboard.domain.model.terms import OFFICERS, Role
from parboard.domain.model.words import folded, joined, listed
from parboard.roster.result import Listed, Roster, identity
from parboard.roster.riders import Rides, usual_staffing, with_riders


def answered(department: Department, word: str, meaning: str) -> Department:
    """Remembers what a word means. A rank is then known in the entry bar too."""
    if meaning in RANK_MEANINGS:
        ranks = department.settings.ranks | {word: meaning}
        return replace(department, settings=replace(department.settings, ranks=ranks))
    return replace(
        department,
        import_answers=department.import_answers | {folded(word) or word: meaning},
    )


def _spelt_out(member: Member) -> str:
    return name_key(f"{member.first} {member.middle} {member.last} {member.suffix}")


def _misreadings(member: Member) -> tuple[str, ...]:
    """Keys for the ways that an earlier import may have divided this name wrongly.

    It may have taken all of it for the surname, or the middle initial for a suffix.
    """
    first, middle, last, suffix = map(
        name_key, (member.first, member.middle, member.last, member.suffix)
    )
    return (
        (last + first + middle + suffix, first + last + suffix + middle)
        if middle
        else ()
    )


def _updated(old: Member, row: Listed) -> Member:
    new = row.member
    if _spelt_out(old) == _spelt_out(new) or _spelt_out(old) in _misreadings(new):
        # The same letters may be divided better this time.
        old = replace(old, middle="", suffix="")
    member = replace(
        old,
        first=new.first or old.first,
        last=new.last,
        suffix=new.suffix or old.suffix,
    )
    member = replace(
        member, middle=new.middle or old.middle, id=max(old.id, new.id, key=len)
    )
    if new.rank and not (row.seat and old.rank):
        member = replace(member, rank=new.rank, role=new.role, driver=new.driver)
    elif new.role == Role.VOLUNTEER:
        member = replace(member, role=new.role)
    if new.volunteer or (new.rank and not row.seat):
        member = replace(
            member, volunteer=new.volunteer or (old.volunteer and new.role in OFFICERS)
        )
    member = replace(
        member,
        qualifications=tuple(dict.fromkeys((*old.qualifications, *new.qualifications))),
    )
    return (
        replace(member, qualified=new.qualified) if row.qualification_given else member
    )


def _matches(department: Department, rows: list[Listed]) -> dict[int, Member]:
    """The known member for each row that has one, by the row's index.

    Ids are matched first, without the leading zeros that a spreadsheet drops, and then
    names. No member is matched twice.
    """
    by_id = {
        member.id.lstrip("0"): member for member in department.members if member.id
    }
    matched = {
        at: by_id.pop(key)
        for at, row in enumerate(rows)
        if row.member.id and (key := row.member.id.lstrip("0")) in by_id
    }
    taken = {member.key for member in matched.values()}
    by_name: dict[str, list[Member]] = defaultdict(list)
    for member in department.members:
        if member.key not in taken:
            by_name[name_key(f"{member.first} {member.last}")].append(member)
    for exact in (True, False):
        for at, (new, *_) in enumerate(rows):
            namesakes = (
                [] if at in matched else by_name[name_key(f"{new.first} {new.last}")]
            )
            for old in namesakes:
                pairs = [
                    (name_key(a), name_key(b))
                    for a, b in (
                        (old.middle[:1], new.middle[:1]),
                        (old.suffix, new.suffix),
                    )
                ]
                if not (old.id and new.id) and all(
                    a == b or not (exact or (a and b)) for a, b in pairs
                ):
                    matched[at] = namesakes.pop(namesakes.index(old))
                    break
    # Ana Garcia Lopez has a middle name in one file and a double surname in another.
    left_over = {
        _spelt_out(member): member for members in by_name.values() for member in members
    }
    for at, (new, *_) in enumerate(rows):
        for spelling in (_spelt_out(new), *_misreadings(new)) if left_over else ():
            known = left_over.get(spelling)
            if known and at not in matched and not (known.id and new.id):
                matched[at] = left_over.pop(spelling)
    return matched


def merge(department: Department, roster: Roster, now: float) -> tuple[Department, str]:
    """The department afterwards, and a sentence on what changed.

    A file with units becomes the whole riding list.
    """
    if roster.questions:
        raise Refused(
            "Nothing was imported. First say what these mean: "
            f"{listed(roster.questions, 10)}."
        )
    rows, row_of = _each_person_once(roster.people)
    if not rows:
        raise Refused("Nothing was imported: no row names a person who is on duty.")
    holders: dict[str, str] = {}
    for member, *_ in rows:
        if member.id and name_key(
            holders.setdefault(member.id.lstrip("0"), member.name)
        ) != name_key(member.name):
            raise Refused(
                f"Nothing was imported: {member.name} and "
                f"{holders[member.id.lstrip('0')]} share the id {member.id}."
            )
    matched = _matches(department, rows)
    members = {member.key: member for member in department.members}
    number = int(department.new_key()[1:])
    keys = []
    for at, row in enumerate(rows):
        member = (
            _updated(matched[at], row)
            if at in matched
            else replace(row.member, key=f"m{number + at}")
        )
        members[member.key] = member
        keys.append(member.key)
    riders = [
        (row, keys[at])
        for row, at in zip(roster.people, row_of, strict=True)
        if row.unit
    ]
    result, riders = _with_units(
        replace(department, members=tuple(members.values())), riders
    )
    skipped = sum(bool(row.skipped) for row in roster.rows)
    sentence = (
        f"{len(rows) - len(matched)} added, {len(matched)} already known, "
        f"{skipped} rows left out."
    )
    result, of_the_riders = with_riders(result, riders, now, roster.zone)
    return result, joined(sentence, of_the_riders, *roster.warnings, by=" ")


def _each_person_once(people: list[Listed]) -> tuple[list[Listed], list[int]]:
    """Each person's first row, and for every row the index of its person among those.

    Someone may have a row for each part of a day, or for each shift.
    """
    once: list[Listed] = []
    places: dict[object, int] = {}
    row_of = []
    for number, row in enumerate(people):
        key = identity(row.member) if row.hours or row.member.id else number
        if key not in places:
            places[key] = len(once)
            once.append(row)
        row_of.append(places[key])
    return once, row_of


def _with_units(
    department: Department, riders: list[Rides]
) -> tuple[Department, list[Rides]]:
    """Adds the rows' new units, and respells each row's unit as the department does."""
    riders_of: dict[str, list[Listed]] = defaultdict(list)
    for row, _ in riders:
        riders_of[row.unit].append(row)
    new: dict[str, Apparatus] = {}
    names = {}
    for name in riders_of:
        key = unit_key(name, department.settings)
        if not department.unit(name) and key not in new:
            new[key] = checked_unit(
                department,
                "",
                Apparatus(name, staffing=usual_staffing(riders_of[name])),
            )
        names[name] = (department.unit(name) or new[key]).name
    named = [(row._replace(unit=names[row.unit]), key) for row, key in riders]
    return replace(department, units=(*department.units, *new.values())), named
