"""What each card says, worked out from the state. A card is all that one unit has in one place."""

from math import ceil
from typing import NamedTuple

from parboard.domain.accountability.clocks import due_for_rehab
from parboard.domain.accountability.finding import unit_is_sought
from parboard.domain.accountability.movement import head_count, is_ordered_out, owes_a_count_outside
from parboard.domain.accountability.teams import short_team_name
from parboard.domain.model.change import ids
from parboard.domain.model.evidence import not_seen_out
from parboard.domain.model.ids import PersonId, Subject
from parboard.domain.model.names import full_name, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.spelling import starts_a_word
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import RehabStatus, Role
from parboard.domain.model.vitals import is_held, rehab_status, rest_minutes
from parboard.domain.model.words import duration, joined, sentence_case
from parboard.domain.rehab.injuries import injuries_of
from parboard.domain.safety.air import worst_air
from parboard.domain.safety.unaccounted import in_an_open_mayday, is_out_of_contact
from parboard.ui.board.layout.wanted import passport_place, people_in
from parboard.ui.board.tiles import View
from parboard.ui.moment import Moment

_AIR_TONES = ("notice", "warning", "danger")
_AIR_WORDS = ("air", "LOW", "OVER")
_REHAB_MARKS = {RehabStatus.VITALS_DUE: "VITALS", RehabStatus.READY: "READY"}
_ROLE_MARKS: dict[str, str] = {Role.CHIEF: "CH", Role.OFFICER: "OFC", Role.VOLUNTEER: "VOL"}


class Words(NamedTuple):
    text: str = ""
    tone: str = ""


class Name(NamedTuple):
    person: PersonId
    full: str
    label: str
    fill: str
    mark: Words
    # Missing, or a Mayday's caller who is not out yet.
    lost: bool


class Face(NamedTuple):
    subject: Subject
    title: str
    # On a chip, a lone tag has its owner's name.
    short_title: str
    # For a screen reader and `picture --json`.
    spoken_name: str
    heads: str
    task: Words
    clock: Words
    roll: Words
    names: list[Name]
    inside: bool
    outlined: bool


def counted_together(people: list[Person], has_passport: bool) -> list[Person]:
    """Those whom a tap on the card's head answers for."""
    return [person for person in people if not person.apart] if has_passport else people[:1]


def owes_an_answer(state: State, person: Person) -> bool:
    """In an evacuation, one who was found inside is still to be counted outside."""
    return bool(person.asked) or owes_a_count_outside(state, person)


def _mark(moment: Moment, person: Person, has_passport: bool) -> Words:
    """The small word at a tag's right: its state where it has one, else its role."""
    state = moment.state
    called = bool(person.maydays) and in_an_open_mayday(state, person)
    if person.missing:
        return Words("MAYDAY" if called else "MISSING", "missing")
    if called and person.inside:
        return Words("STILL IN", "missing")
    if is_held(state, person, moment.now):
        return Words("HOLD", "warning")
    by_name = person.disputed_count is not None or (person.apart and has_passport)
    if state.par and person.asked and by_name:
        return Words("PAR?", "asked")
    if state.injuries and injuries_of(state, person):
        return Words("INJ", "warning")
    if person.visit and (word := _REHAB_MARKS.get(rehab_status(state, person, moment.now))):
        return Words(word)
    if person.apart and has_passport:
        return Words("IN" if person.inside else "APART", "notice")
    # A short card has no line for its task, so the first tag says it too.
    if (unit := state.units[person.unit]).relieved_by and not person.apart and unit.crew[0] == person.id:
        return Words("RLVD", "notice")
    if person.unverified:
        return Words("UNVER")
    if person.standby:
        return Words("2-OUT")
    return Words("DRV" if person.rider.driver else _ROLE_MARKS.get(person.rider.role, ""))


def _name(moment: Moment, person: Person, has_passport: bool) -> Name:
    state = moment.state
    mark = _mark(moment, person, has_passport)
    label = "Crew unknown" if person.stand_in else moment.tags[person.id]
    fill = state.settings.tag_colours.get(person.rider.role, "#ffffff")
    full = "" if person.stand_in else full_name(state, person)
    return Name(person.id, full, label, fill, mark, lost=mark.tone == "missing")


def _rest(moment: Moment, resting: list[Person]) -> Words:
    state, now = moment.state, moment.now
    statuses = [rehab_status(state, person, now) for person in resting]
    if held := statuses.count(RehabStatus.HELD):
        return Words(f"{held} held", "warning")
    if all(status == RehabStatus.READY for status in statuses):
        return Words("Ready", "good")
    if RehabStatus.VITALS_DUE in statuses:
        return Words("Vitals due")
    ends = max(visit.entered + 60 * rest_minutes(state, visit) for each in resting if (visit := each.visit))
    return Words(f"Rest {ceil((ends - now) / 60)} min" if ends > now else "Rested")


def _task(moment: Moment, unit: Unit, people: list[Person], has_passport: bool) -> Words:
    state = moment.state
    if resting := [person for person in people if person.visit]:
        return _rest(moment, resting)
    if has_passport and unit.relieved_by:
        return Words(f"Relieved by {state.unit(unit.relieved_by).name}", "notice")
    if any(person.staff for person in people):
        return Words("Staff")
    if any(person.place and not person.missing and due_for_rehab(state, person, moment.now) for person in people):
        return Words("Rehab due", "warning")
    if not has_passport:
        return Words(sentence_case(people[0].task))
    escort = unit.escort and f"with {subject_name(state, unit.escort)}"
    if work := sentence_case(joined(unit.task, unit.area) or escort):
        return Words(joined(short_team_name(unit.team), work, by=" · "))
    return Words(sentence_case(unit.team or unit.agency))


def _clock(moment: Moment, people: list[Person], since: float) -> Words:
    inside = [person for person in people if person.inside]
    if not inside:
        if people and people[0].place and moment.state.places[people[0].place].hazard:
            # Marked out is a move like any other: it is good news only once someone has counted them.
            return Words("out?", "notice") if any(map(not_seen_out, people)) else Words("OUT", "good")
        return Words(duration(moment.now - since))
    if all(person.air.since is None for person in inside):
        return Words("off air", "notice")
    level, used, _ = worst_air(moment.state, inside, moment.now)
    return Words(f"{_AIR_WORDS[level]} {duration(used)}", _AIR_TONES[level])


def _roll(state: State, people: list[Person], answering: list[Person], count: str) -> Words:
    if state.par is None or not answering or not answering[0].place or answering[0].missing:
        return Words()
    if state.par.places and not any(person.asked or person.ordered_out for person in answering):
        return Words()  # An order for some places has not asked them, so they have not answered.
    if any(person.disputed_count is not None for person in answering):
        return Words("BY NAME", "danger")
    if any(is_out_of_contact(state, person) for person in answering):
        return Words("SILENT", "danger")
    if any(owes_an_answer(state, person) for person in answering):
        called_before = any(person.unanswered for person in answering)
        return Words(f"PAR {count.rstrip('?')}?", "warning" if called_before else "asked")
    # A card never reads as good while someone drawn on it is still owed, or has yet to come out.
    if any(is_ordered_out(state, each) or (each.inside and in_an_open_mayday(state, each)) for each in answering):
        return Words(f"{count} STILL IN", "warning")
    someone_owed = any(owes_an_answer(state, person) for person in people)
    return Words(f"PAR {count} OK", "notice" if someone_owed else "good")


def face(moment: Moment, unit: Unit, place: str, view: View) -> Face:
    state = moment.state
    people, has_passport = people_in(state, unit, place), passport_place(unit) == place
    counted = counted_together(people, has_passport)
    heads = head_count(counted)
    count = str(heads) if heads == len(counted) else f"{heads or ''}?"
    names = [_name(moment, person, has_passport) for person in people]
    subject: Subject
    if has_passport:
        subject, title, short_title, since = unit.id, unit.name, unit.name, unit.since or moment.now
    else:
        first = people[0]
        subject, since = first.id, first.since
        title = f"{unit.name} {'driver' if first.rider.driver else 'member'}"
        short_title = first.rider.last or full_name(state, first)
    found = bool(view.find) and (
        unit_is_sought(state, unit, view.find) or any(starts_a_word(view.find, name.full) for name in names)
    )
    return Face(
        subject=subject,
        title=title,
        short_title=short_title,
        spoken_name=unit.name if has_passport else f"{unit.name}: {names_of(state, people)}",
        heads=count,
        task=_task(moment, unit, people, has_passport),
        clock=_clock(moment, people, since),
        roll=_roll(state, people, counted, count) if view.taps_answer else Words(),
        names=names,
        inside=any(person.inside for person in people),
        outlined=found or not {view.picked, *view.outline.subjects}.isdisjoint((subject, *ids(people))),
    )
