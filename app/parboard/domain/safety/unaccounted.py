"""Those whom the board has been told are unaccounted for: missing, silent or miscounted
(PAR-4 to PAR-6).
"""

from collections.abc import Callable, Iterator

from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import ids
from parboard.domain.model.evidence import not_seen_out
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import (
    crews_of,
    is_person,
    names_of,
    ranked_name,
)
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.words import joined
from parboard.domain.safety.air import by_cause, group_name


def is_out_of_contact(state: State, person: Person) -> bool:
    return person.unanswered >= state.settings.unanswered_calls


def _troubled(state: State) -> list[Person]:
    return [
        person
        for person in state.people.values()
        if person.missing_since is not None
        or person.unanswered
        or person.disputed_count is not None
        or person.disputed_total
        or person.left_out_of_count is not None
        if person.place
    ]


def unaccounted_for(
    state: State, excused: Callable[[Person], bool] = lambda _: False
) -> str:
    """Sentences that name them, or nothing.

    `excused` picks out missing members who are not to count.
    """
    troubled = _troubled(state)
    present = [person for person in troubled if not person.missing]
    sentences = []
    if missing := [
        person for person in troubled if person.missing and not excused(person)
    ]:
        sentences.append(f"{names_of(state, missing, 6)}: still missing.")
    for trouble, people in (
        (
            "out of contact",
            [person for person in present if is_out_of_contact(state, person)],
        ),
        (
            "wrong count",
            [
                each
                for each in present
                if each.disputed_count is not None or each.disputed_total
            ],
        ),
        (
            "not heard from since a short count",
            [each for each in present if each.left_out_of_count is not None],
        ),
    ):
        if people:
            sentences.append(f"{crews_of(state, people)}: {trouble}.")
    return " ".join(sentences)


def in_an_open_mayday(state: State, person: Person) -> bool:
    return any(mayday.id in person.maydays for mayday in state.open_maydays)


def _missing(state: State, people: list[Person]) -> Iterator[Alert]:
    # ALERT-2: a Mayday's own alert stands for its callers.
    if state.rules.spares_needless_alerts:
        people = [person for person in people if not in_an_open_mayday(state, person)]
    if people:
        first = people[0]
        where = "presumed still in" if first.carried_to else "last in"
        text = (
            f"MISSING: {names_of(state, people, 3)}, {state.units[first.unit].name}, "
            f"{where} {first.place}"
        )
        yield Alert(Code.MISSING, text, first.id, ids(people))


def _silent_or_miscounted(
    state: State, subject: Subject, people: list[Person]
) -> Iterator[Alert]:
    if disputed := [person for person in people if person.disputed_count is not None]:
        has = (
            len(people)
            if is_person(subject)
            else len(state.riders(state.units[subject]))
        )
        text = (
            f"{group_name(state, people)} answered {disputed[0].disputed_count}, "
            f"the passport has {has}"
        )
        if has == disputed[0].disputed_count and state.rules.keeps_wrong_counts:
            text = (
                f"{group_name(state, people)} gave a wrong count: confirm each by name"
            )
        yield Alert(Code.PAR_MISMATCH, text, subject, ids(disputed))
    if any(is_out_of_contact(state, person) for person in people):
        first = people[0]
        where = first.place
        if first.doubt and not_seen_out(first) and state.rules.presumes_inside:
            where = f"may still be in {first.doubt.place}"
        leader = (
            ranked_name(state, first) if first.rider.last and not first.apart else ""
        )
        who = joined(group_name(state, people), where, leader)
        text = f"No contact: {who}. Have dispatch try; alert {state.settings.rit_name}"
        yield Alert(Code.NO_CONTACT, text, subject, ids(people))


def _wrong_totals(state: State, troubled: list[Person]) -> Iterator[Alert]:
    totals: dict[str, int] = {}
    for place in state.places.values():
        if place.disputed_count is not None and any(
            each.asked for each in answerable(state, place.name)
        ):
            totals[place.name] = place.disputed_count
    owed = (
        []
        if not state.rules.keeps_wrong_counts
        else [each for each in troubled if each.disputed_total and not each.missing]
    )
    moved_since = dict(
        person.disputed_total for person in owed if person.disputed_total
    )
    for name, count in (moved_since | totals).items():
        people = [
            person
            for person in owed
            if person.disputed_total and person.disputed_total[0] == name
        ]
        has = (
            f"the board has {len(answerable(state, name))}"
            if name in totals
            else "and those who left it owe a count"
        )
        yield Alert(
            Code.PAR_MISMATCH,
            f"{name} answered {count}, {has}",
            f"@{name}",
            ids(people),
        )


def alerts(state: State, now: float) -> Iterator[Alert]:
    troubled = _troubled(state)
    own_trouble = [
        each
        for each in troubled
        if each.missing or each.unanswered or each.disputed_count is not None
    ]
    for subject, people in by_cause(state, own_trouble).items():
        if people[0].missing:
            yield from _missing(state, people)
        else:
            yield from _silent_or_miscounted(state, subject, people)
    yield from _wrong_totals(state, troubled)


def answerable(state: State, place: str) -> list[Person]:
    """Those whom a supervisor's total covers."""
    return [
        each
        for each in state.people.values()
        if each.place == place and not each.missing and not each.stand_in
    ]
