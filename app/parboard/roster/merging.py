"""Brings a roster into the department. Importing again updates, and does not duplicate."""

from collections import defaultdict
from dataclasses import replace

from parboard.domain.department import Apparatus, Department, Member, checked_unit, with_riding
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import unit_key
from parboard.domain.model.settings_check import RANK_MEANINGS
from parboard.domain.model.spelling import name_key
from parboard.domain.model.terms import OFFICERS, Role
from parboard.domain.model.words import folded, listed
from parboard.roster.reading import Listed, Roster


def answered(department: Department, word: str, meaning: str) -> Department:
    """Remembers what a word means. A rank is then known in the entry bar too."""
    if meaning in RANK_MEANINGS:
        ranks = department.settings.ranks | {word: meaning}
        return replace(department, settings=replace(department.settings, ranks=ranks))
    return replace(department, import_answers=department.import_answers | {folded(word) or word: meaning})


def _spelt_out(member: Member) -> str:
    return name_key(f"{member.first} {member.middle} {member.last} {member.suffix}")


def _misreadings(member: Member) -> tuple[str, ...]:
    """How an earlier import may have it: all as the surname, or with the middle initial in the suffix."""
    first, middle, last, suffix = map(name_key, (member.first, member.middle, member.last, member.suffix))
    return (last + first + middle + suffix, first + last + suffix + middle) if middle else ()


def _updated(old: Member, row: Listed) -> Member:
    new = row.member
    if _spelt_out(old) == _spelt_out(new) or _spelt_out(old) in _misreadings(new):
        # The same letters may be divided better this time.
        old = replace(old, middle="", suffix="")
    member = replace(old, first=new.first or old.first, last=new.last, suffix=new.suffix or old.suffix)
    member = replace(member, middle=new.middle or old.middle, id=max(old.id, new.id, key=len))
    if new.rank and not (row.seat and old.rank):
        member = replace(member, rank=new.rank, role=new.role, driver=new.driver)
    elif new.role == Role.VOLUNTEER:
        member = replace(member, role=new.role)
    return replace(member, qualified=new.qualified) if row.qualification_given else member


def _matches(department: Department, rows: list[Listed]) -> dict[int, Member]:
    """By id, since a spreadsheet drops leading zeros; then by name, each member to one row."""
    by_id = {member.id.lstrip("0"): member for member in department.members if member.id}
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
            namesakes = [] if at in matched else by_name[name_key(f"{new.first} {new.last}")]
            for old in namesakes:
                pairs = [
                    (name_key(a), name_key(b)) for a, b in ((old.middle[:1], new.middle[:1]), (old.suffix, new.suffix))
                ]
                if not (old.id and new.id) and all(a == b or not (exact or (a and b)) for a, b in pairs):
                    matched[at] = namesakes.pop(namesakes.index(old))
                    break
    # Ana Garcia Lopez has a middle name in one file and a double surname in another.
    left_over = {_spelt_out(member): member for members in by_name.values() for member in members}
    for at, (new, *_) in enumerate(rows):
        for spelling in (_spelt_out(new), *_misreadings(new)) if left_over else ():
            known = left_over.get(spelling)
            if known and at not in matched and not (known.id and new.id):
                matched[at] = left_over.pop(spelling)
    return matched


def merge(department: Department, roster: Roster, now: float) -> tuple[Department, str]:
    """The department afterwards, and a sentence on what changed. A file with units becomes the whole riding list."""
    if roster.questions:
        raise Refused(f"Nothing was imported. First say what these mean: {listed(roster.questions, 10)}.")
    rows = roster.people
    if not rows:
        raise Refused("Nothing was imported: no row names a person who is on duty.")
    holders: dict[str, str] = {}
    for member, *_ in rows:
        if member.id and name_key(holders.setdefault(member.id.lstrip("0"), member.name)) != name_key(member.name):
            raise Refused(
                f"Nothing was imported: {member.name} and {holders[member.id.lstrip('0')]} share the id {member.id}."
            )
    matched, members = _matches(department, rows), {member.key: member for member in department.members}
    number = int(department.new_key()[1:])
    crews: dict[str, list[Member]] = defaultdict(list)
    for at, row in enumerate(rows):
        member = _updated(matched[at], row) if at in matched else replace(row.member, key=f"m{number + at}")
        members[member.key] = member
        if row.unit:
            crews[row.unit].append(member)
    riding: dict[str, tuple[str, ...]] = {}
    new_units: dict[str, Apparatus] = {}
    for name, crew in crews.items():
        unit = department.unit(name) or new_units.setdefault(
            unit_key(name, department.settings), checked_unit(department, "", Apparatus(name, staffing=len(crew)))
        )
        crew.sort(key=lambda member: member.role not in OFFICERS)
        riding[unit.name] = riding.get(unit.name, ()) + tuple(member.key for member in crew)
    result = replace(department, members=tuple(members.values()), units=(*department.units, *new_units.values()))
    skipped = sum(bool(row.skipped) for row in roster.rows)
    sentence = f"{len(rows) - len(matched)} added, {len(matched)} already known, {skipped} rows left out."
    if riding:
        return with_riding(result, riding, now), f"{sentence} The riding list now has {listed(riding, 8)}."
    return result, sentence
