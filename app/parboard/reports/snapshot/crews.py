"""What each passport and nametag says."""

from collections import defaultdict

from parboard.domain.accountability.movement import head_count, owes_a_count_outside
from parboard.domain.history.posts import INCIDENT_COMMANDER, Post, PostKind
from parboard.domain.model.glossary import positions
from parboard.domain.model.names import by_passport
from parboard.domain.model.person import Person
from parboard.domain.model.state import COMMAND
from parboard.domain.model.terms import Role
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.safety.par import is_unconfirmed
from parboard.faces.passports import air_label, area_words, marked_out
from parboard.faces.tags import role_mark, troubles
from parboard.reports.snapshot.pieces import Look, Passport, Tag
from parboard.reports.source import Source
from parboard.reports.wording import holder_words

_LONGEST_TASK = 60
_LEADERS = (Role.CHIEF, Role.OFFICER)


def passports_by_place(source: Source) -> dict[str, list[Passport]]:
    """In each place, in the order that they came."""
    people: dict[str, list[Person]] = defaultdict(list)
    for unit in source.state.passports():
        for person in source.state.crew(unit):
            people[person.place].append(person)
    passports = {}
    for place, here in people.items():
        if place:
            crews = sorted(by_passport(here).values(), key=lambda crew: crew[0].since)
            passports[place] = [_passport(source, crew) for crew in crews]
    return passports


def _passport(source: Source, crew: list[Person]) -> Passport:
    state, first = source.state, crew[0]
    unit = state.units[first.unit]
    is_relieved = unit.relieved_by and not first.apart
    details = joined(
        _where(crew, state.places[first.place].hazard),
        area_words(first.area, [first]) if first.inside else "",
        "APART" if first.apart else "",
        *(_posts(source, crew) if first.place == COMMAND else ()),
        sentence_case(first.task[:_LONGEST_TASK]),
        f"RELIEVED by {state.unit(unit.relieved_by).name}" if is_relieved else "",
    )
    return Passport(
        title=f"{unit.name} ({head_count(crew) or '?'})",
        clock=air_label(source.moment, crew).text,
        details=details,
        since=f"here since {source.day_and_time(first.since)}",
        tags=tuple(_tag(source, person) for person in crew),
    )


def _where(crew: list[Person], hazard: bool) -> str:
    if not crew[0].inside:
        return marked_out(crew).text if hazard else ""
    return "MAY BE INSIDE" if all(person.maybe_inside for person in crew) else "INSIDE"


def _posts(source: Source, crew: list[Person]) -> list[str]:
    posts = {"IC": INCIDENT_COMMANDER}
    posts |= {title: Post(PostKind.POSITION, title) for title in source.state.positions}
    posts |= {title: Post(PostKind.BRANCH, title) for title in source.state.branches}
    holders = {
        title: holder
        for title, post in posts.items()
        if (holder := source.holder_at_the_end(post))
    }
    here = {person.id for person in crew}
    name = positions(source.state).name
    return [
        holder_words(name(title), each.inferred)
        for title, each in holders.items()
        if each.person in here
    ]


def _tag(source: Source, person: Person) -> Tag:
    """A nametag. Paper cannot color a passport in a PAR, so an owed tag has `[?]`."""
    state, moment = source.state, source.moment
    label = "Crew unknown" if person.stand_in else moment.tags[person.id]
    wrong = list(troubles(moment, person))
    is_owed = not person.missing and (
        is_unconfirmed(state, person) or owes_a_count_outside(state, person)
    )
    marks = joined(*(each.text for each in wrong), "[?]" if is_owed else "", by=" ")
    if wrong:
        return Tag(label, marks, Look.LOST if wrong[0].tone == "missing" else Look.HELD)
    if is_owed:
        return Tag(label, marks, Look.UNCONFIRMED)
    if person.rider.role in _LEADERS:
        return Tag(label, role_mark(person), Look.LEADER)
    return Tag(label, "", Look.PLAIN)
