"""What each nametag says."""

from typing import NamedTuple

from parboard.domain.accountability.movement import owes_a_count_outside
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.terms import RehabStatus, Role
from parboard.domain.model.vitals import is_held, rehab_status
from parboard.domain.rehab.injuries import injuries_of
from parboard.domain.safety.unaccounted import in_an_open_mayday
from parboard.faces.label import Label
from parboard.faces.moment import Moment

_REHAB_MARKS = {RehabStatus.VITALS_DUE: "VITALS", RehabStatus.READY: "READY"}
_ROLE_MARKS: dict[str, str] = {Role.CHIEF: "CH", Role.OFFICER: "OFC", Role.VOLUNTEER: "VOL"}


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


def _mark(moment: Moment, person: Person, has_passport: bool) -> Label:
    """The small word at a tag's right: its state where it has one, else its role."""
    state = moment.state
    called = bool(person.maydays) and in_an_open_mayday(state, person)
    if person.missing:
        return Label("MAYDAY" if called else "MISSING", "missing")
    if called and person.inside:
        return Label("STILL IN", "missing")
    if is_held(state, person, moment.now):
        return Label("HOLD", "warning")
    by_name = person.disputed_count is not None or (person.apart and has_passport)
    if state.par and person.asked and by_name:
        return Label("PAR?", "asked")
    if state.injuries and injuries_of(state, person):
        return Label("INJ", "warning")
    if person.visit and (word := _REHAB_MARKS.get(rehab_status(state, person, moment.now))):
        return Label(word)
    if person.apart and has_passport:
        return Label("IN" if person.inside else "APART", "notice")
    # A short card has no line for its task, so the first tag says it too.
    if (unit := state.units[person.unit]).relieved_by and not person.apart and unit.crew[0] == person.id:
        return Label("RLVD", "notice")
    if person.unverified:
        return Label("UNVER")
    if person.standby:
        return Label("2-OUT")
    return Label("DRV" if person.rider.driver else _ROLE_MARKS.get(person.rider.role, ""))


def name_on_tag(moment: Moment, person: Person, has_passport: bool) -> Nametag:
    state = moment.state
    mark = _mark(moment, person, has_passport)
    label = "Crew unknown" if person.stand_in else moment.tags[person.id]
    fill = state.settings.tag_colours.get(person.rider.role, "#ffffff")
    full = "" if person.stand_in else full_name(state, person)
    return Nametag(person.id, full, label, fill, mark, lost=mark.tone == "missing")
