"""What each nametag says."""

from collections.abc import Iterator
from typing import NamedTuple

from parboard.domain.accountability.clocks import standing_of
from parboard.domain.accountability.movement import owes_a_count_outside
from parboard.domain.model.cards import Rider
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.qualifications import letters
from parboard.domain.model.state import State
from parboard.domain.model.terms import RehabStatus, Role
from parboard.domain.model.vitals import is_held, rehab_status
from parboard.domain.model.words import joined
from parboard.domain.rehab.injuries import injuries_of
from parboard.domain.safety.unaccounted import in_an_open_mayday
from parboard.faces.label import Label
from parboard.faces.moment import Moment

_REHAB_MARKS = {RehabStatus.VITALS_DUE: "VITALS", RehabStatus.READY: "READY"}
_ROLE_MARKS: dict[str, str] = {
    Role.CHIEF: "CH",
    Role.OFFICER: "OFC",
    Role.VOLUNTEER: "VOL",
}


class Nametag(NamedTuple):
    person: PersonId
    full: str
    label: str
    fill: str
    mark: Label
    # Missing, or a Mayday's caller who is not out yet.
    lost: bool


def owes_an_answer(state: State, person: Person) -> bool:
    """In an evacuation, one who was found inside is still to be counted outside."""
    return bool(person.asked) or owes_a_count_outside(state, person)


def is_a_caller_inside(state: State, person: Person) -> bool:
    return person.inside and bool(person.maydays) and in_an_open_mayday(state, person)


def troubles(moment: Moment, person: Person) -> Iterator[Label]:
    """What is wrong with someone, the gravest first."""
    state = moment.state
    if person.missing:
        if person.maydays and in_an_open_mayday(state, person):
            yield Label("MAYDAY", "missing")
        yield Label("MISSING", "missing")
    elif is_a_caller_inside(state, person):
        yield Label("STILL IN", "missing")
    if is_held(state, person, moment.now):
        yield Label("HELD", "warning")
    if state.injuries and injuries_of(state, person):
        yield Label("INJ", "warning")
    if not person.rider.qualified:
        yield Label("NO ENTRY", "warning" if person.inside else "notice")


def role_mark(person: Person) -> str:
    rider = person.rider
    role = "DRV" if rider.driver else _ROLE_MARKS.get(rider.role, "")
    return joined("VOL" if rider.volunteer and role != "VOL" else "", role, by=" ")


def tag_role(rider: Rider) -> str:
    """The role whose color the tag has.

    A volunteer officer's tag has the volunteers' color, and its mark gives the rank.
    """
    return Role.VOLUNTEER if rider.volunteer else rider.role


def _mark(
    moment: Moment, person: Person, has_passport: bool, has_company: bool
) -> Label:
    """The small word at a tag's right: its state where it has one, else its role."""
    state = moment.state
    trouble = next(troubles(moment, person), None)
    by_name = person.disputed_count is not None or (
        person.apart and (has_passport or has_company)
    )
    if state.par and by_name and not person.missing and owes_an_answer(state, person):
        return (
            trouble._replace(text=f"{trouble.text} · PAR?")
            if trouble
            else Label("PAR?", "asked")
        )
    if trouble:
        return trouble
    if person.visit and (
        word := _REHAB_MARKS.get(rehab_status(state, person, moment.now))
    ):
        return Label(word)
    if person.apart and has_passport:
        return Label("IN" if person.inside else "APART", "notice")
    # A short card has no line for its task, so the first tag says it too.
    if (
        (unit := state.units[person.unit]).relieved_by
        and not person.apart
        and unit.crew[0] == person.id
    ):
        return Label("RLVD", "notice")
    if (
        unit.task
        and not person.apart
        and unit.crew[0] == person.id
        and (standing := standing_of(state, person))
    ):
        return Label(standing.upper().replace("RECYCLING", "RECYCLE"), "notice")
    if person.unverified:
        return Label("BY COUNT")
    role = "2-OUT" if person.standby else role_mark(person)
    return Label(joined(role, letters(state.settings, person.rider), by=" "))


def name_on_tag(
    moment: Moment, person: Person, has_passport: bool, has_company: bool
) -> Nametag:
    """`has_company` is true if other tags are on the same card."""
    state = moment.state
    mark = _mark(moment, person, has_passport, has_company)
    label = "Crew unknown" if person.stand_in else moment.tags[person.id]
    fill = state.settings.tag_colours.get(tag_role(person.rider), "#ffffff")
    full = "" if person.stand_in else full_name(state, person)
    return Nametag(person.id, full, label, fill, mark, lost=mark.tone == "missing")
