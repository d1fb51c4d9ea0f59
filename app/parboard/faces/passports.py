"""What each card says, worked out from the state. A card is all that one unit has in one place."""

from math import ceil
from typing import NamedTuple

from parboard.domain.accountability.air_left import worst_air
from parboard.domain.accountability.clocks import due_for_rehab
from parboard.domain.accountability.movement import head_count, is_ordered_out
from parboard.domain.accountability.teams import short_team_name
from parboard.domain.model.evidence import not_seen_out
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import full_name, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import DISPATCHED, State, Unit
from parboard.domain.model.terms import RehabStatus
from parboard.domain.model.vitals import rehab_status, rest_minutes
from parboard.domain.model.words import duration, joined, sentence_case
from parboard.domain.safety.unaccounted import in_an_open_mayday, is_out_of_contact
from parboard.faces.label import Label
from parboard.faces.moment import Moment
from parboard.faces.tags import Nametag, name_on_tag, owes_an_answer

RESPONDING = "Responding"
_AIR_TONES = ("notice", "warning", "danger")
_AIR_WORDS = ("air", "LOW", "OVER")


class Face(NamedTuple):
    subject: Subject
    title: str
    # On a chip, a lone tag has its owner's name.
    short_title: str
    # For a screen reader and `picture --json`.
    spoken_name: str
    heads: str
    task: Label
    clock: Label
    roll: Label
    names: list[Nametag]
    inside: bool


def people_in(state: State, unit: Unit, place: str) -> list[Person]:
    """Those drawn on the unit's card in that place."""
    if place == RESPONDING:
        return state.riders(unit)
    return [person for person in state.crew(unit) if person.place == place]


def passport_place(unit: Unit) -> str:
    if unit.merged_into:
        return ""
    return unit.place or (RESPONDING if unit.status == DISPATCHED else "")


def counted_together(people: list[Person], has_passport: bool) -> list[Person]:
    """Those whom a tap on the card's head answers for."""
    return [person for person in people if not person.apart] if has_passport else people[:1]


def _rest(moment: Moment, resting: list[Person]) -> Label:
    state, now = moment.state, moment.now
    statuses = [rehab_status(state, person, now) for person in resting]
    if held := statuses.count(RehabStatus.HELD):
        return Label(f"{held} held", "warning")
    if all(status == RehabStatus.READY for status in statuses):
        return Label("Ready", "good")
    if RehabStatus.VITALS_DUE in statuses:
        return Label("Vitals due")
    ends = max(visit.entered + 60 * rest_minutes(state, visit) for each in resting if (visit := each.visit))
    return Label(f"Rest {ceil((ends - now) / 60)} min" if ends > now else "Rested")


def _task(moment: Moment, unit: Unit, people: list[Person], has_passport: bool) -> Label:
    state = moment.state
    if resting := [person for person in people if person.visit]:
        return _rest(moment, resting)
    if has_passport and unit.relieved_by:
        return Label(f"Relieved by {state.unit(unit.relieved_by).name}", "notice")
    if any(person.staff for person in people):
        return Label("Staff")
    if any(person.place and not person.missing and due_for_rehab(state, person, moment.now) for person in people):
        return Label("Rehab due", "warning")
    if not has_passport:
        return Label(sentence_case(people[0].task))
    escort = unit.escort and f"with {subject_name(state, unit.escort)}"
    if work := sentence_case(joined(unit.task, unit.area) or escort):
        return Label(joined(short_team_name(unit.team), work, by=" · "))
    return Label(sentence_case(unit.team or unit.agency))


def _clock(moment: Moment, people: list[Person], since: float) -> Label:
    inside = [person for person in people if person.inside]
    if not inside:
        if people and people[0].place and moment.state.places[people[0].place].hazard:
            # Marked out is a move like any other: it is good news only once someone has counted them.
            return Label("out?", "notice") if any(map(not_seen_out, people)) else Label("OUT", "good")
        return Label(duration(moment.now - since))
    if all(person.air.since is None for person in inside):
        return Label("off air", "notice")
    level, used, _ = worst_air(moment.state, inside, moment.now)
    return Label(f"{_AIR_WORDS[level]} {duration(used)}", _AIR_TONES[level])


def _roll(state: State, people: list[Person], answering: list[Person], count: str) -> Label:
    if state.par is None or not answering or not answering[0].place or answering[0].missing:
        return Label()
    if state.par.places and not any(person.asked or person.ordered_out for person in answering):
        return Label()  # An order for some places has not asked them, so they have not answered.
    if any(person.disputed_count is not None for person in answering):
        return Label("BY NAME", "danger")
    if any(is_out_of_contact(state, person) for person in answering):
        return Label("SILENT", "danger")
    if any(owes_an_answer(state, person) for person in answering):
        called_before = any(person.unanswered for person in answering)
        return Label(f"PAR {count.rstrip('?')}?", "warning" if called_before else "asked")
    # A card never reads as good while someone drawn on it is still owed, or has yet to come out.
    if any(is_ordered_out(state, each) or (each.inside and in_an_open_mayday(state, each)) for each in answering):
        return Label(f"{count} STILL IN", "warning")
    someone_owed = any(owes_an_answer(state, person) for person in people)
    return Label(f"PAR {count} OK", "notice" if someone_owed else "good")


def face(moment: Moment, unit: Unit, place: str) -> Face:
    state = moment.state
    people, has_passport = people_in(state, unit, place), passport_place(unit) == place
    counted = counted_together(people, has_passport)
    heads = head_count(counted)
    count = str(heads) if heads == len(counted) else f"{heads or ''}?"
    names = [name_on_tag(moment, person, has_passport) for person in people]
    subject: Subject
    if has_passport:
        subject, title, short_title, since = unit.id, unit.name, unit.name, unit.since or moment.now
    else:
        first = people[0]
        subject, since = first.id, first.since
        title = f"{unit.name} {'driver' if first.rider.driver else 'member'}"
        short_title = first.rider.last or full_name(state, first)
    return Face(
        subject=subject,
        title=title,
        short_title=short_title,
        spoken_name=unit.name if has_passport else f"{unit.name}: {names_of(state, people)}",
        heads=count,
        task=_task(moment, unit, people, has_passport),
        clock=_clock(moment, people, since),
        roll=_roll(state, people, counted, count),
        names=names,
        inside=any(person.inside for person in people),
    )
