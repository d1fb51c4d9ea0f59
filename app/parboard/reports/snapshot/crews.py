"""What each passport and nametag says."""

from collections import defaultdict

from parboard.domain.accountability.movement import head_count
from parboard.domain.history.posts import INCIDENT_COMMANDER, Post, PostKind
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import by_passport, tag_labels
from parboard.domain.model.person import Person
from parboard.domain.model.state import COMMAND
from parboard.domain.model.terms import Role
from parboard.domain.model.vitals import is_held
from parboard.domain.model.words import duration, joined, sentence_case
from parboard.domain.safety.par import is_unconfirmed
from parboard.reports.snapshot.pieces import Look, Passport, Tag
from parboard.reports.source import Source
from parboard.reports.wording import holder_words

_LONGEST_TASK = 60
_LEADER_MARKS: dict[str, str] = {Role.CHIEF: "CH", Role.OFFICER: "OFC"}


def passports_by_place(source: Source) -> dict[str, list[Passport]]:
    """In each place, in the order that they came."""
    labels = tag_labels(source.state)
    people: dict[str, list[Person]] = defaultdict(list)
    for unit in source.state.passports():
        for person in source.state.crew(unit):
            people[person.place].append(person)
    passports = {}
    for place, here in people.items():
        if place:
            crews = sorted(by_passport(here).values(), key=lambda crew: crew[0].since)
            passports[place] = [_passport(source, labels, crew) for crew in crews]
    return passports


def _passport(source: Source, labels: dict[PersonId, str], crew: list[Person]) -> Passport:
    state, first = source.state, crew[0]
    unit = state.units[first.unit]
    longest_on_air = max(person.air.read(source.end) for person in crew)
    is_relieved = unit.relieved_by and not first.apart
    details = joined(
        "INSIDE" if first.inside else "",
        "APART" if first.apart else "",
        *(_posts(source, crew) if first.place == COMMAND else ()),
        sentence_case(first.task[:_LONGEST_TASK]),
        f"RELIEVED by {state.unit(unit.relieved_by).name}" if is_relieved else "",
    )
    return Passport(
        title=f"{unit.name} ({head_count(crew) or '?'})",
        clock=f"air {duration(longest_on_air)}" if first.inside else "",
        details=details,
        since=f"here since {source.day_and_time(first.since)}",
        tags=tuple(_tag(source, labels, person) for person in crew),
    )


def _posts(source: Source, crew: list[Person]) -> list[str]:
    posts = {"IC": INCIDENT_COMMANDER}
    posts |= {title: Post(PostKind.POSITION, title) for title in source.state.positions}
    posts |= {title: Post(PostKind.BRANCH, title) for title in source.state.branches}
    holders = {title: holder for title, post in posts.items() if (holder := source.holder_at_the_end(post))}
    here = {person.id for person in crew}
    return [holder_words(title, holder.inferred) for title, holder in holders.items() if holder.person in here]


def _tag(source: Source, labels: dict[PersonId, str], person: Person) -> Tag:
    """The mark is its state where it has one, else its role."""
    label = "Crew unknown" if person.stand_in else labels[person.id]
    if person.missing:
        return Tag(label, "MISSING", Look.LOST)
    unconfirmed = "[?]" if is_unconfirmed(source.state, person) else ""
    if is_held(source.state, person, source.end):
        return Tag(label, joined("HELD", unconfirmed, by=" "), Look.HELD)
    if unconfirmed:
        return Tag(label, unconfirmed, Look.UNCONFIRMED)
    if person.rider.role in _LEADER_MARKS:
        return Tag(label, _LEADER_MARKS[person.rider.role], Look.LEADER)
    return Tag(label, "", Look.PLAIN)
