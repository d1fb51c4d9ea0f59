"""What each card says, worked out from the state.

A card is all that one unit has in one place.
"""

from math import ceil
from typing import NamedTuple

from parboard.domain.accountability.air_left import AirLevel, worst_air
from parboard.domain.accountability.clocks import (
    air_is_estimated,
    due_for_rehab,
    has_a_pack,
    standing_of,
)
from parboard.domain.accountability.decon import owes_decon
from parboard.domain.accountability.en_route import count_differs
from parboard.domain.accountability.movement import head_count, is_ordered_out
from parboard.domain.accountability.patients import carer_of
from parboard.domain.accountability.resting import (
    has_an_inferred_cylinder,
    is_ambulance,
)
from parboard.domain.accountability.teams import short_team_name
from parboard.domain.accountability.units import short_of
from parboard.domain.model.evidence import not_seen_out
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import abbreviated, full_name, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import DISPATCHED, State, Unit
from parboard.domain.model.terms import RehabStatus
from parboard.domain.model.vitals import rehab_status, rest_minutes
from parboard.domain.model.words import duration, joined, listed, sentence_case
from parboard.domain.safety.unaccounted import is_out_of_contact
from parboard.faces.label import Label
from parboard.faces.lengths import whole_minutes
from parboard.faces.moment import Moment
from parboard.faces.tags import Nametag, is_a_caller_inside, name_on_tag, owes_an_answer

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
    # The clock matters enough to stay while the roll call needs the room.
    clock_stays: bool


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
    """The people in the card's head count. A passport's leaves out those apart."""
    return [person for person in people if not person.apart] if has_passport else people


def _rest(moment: Moment, resting: list[Person]) -> Label:
    state, now = moment.state, moment.now
    statuses = [rehab_status(state, person, now) for person in resting]
    if held := statuses.count(RehabStatus.HELD):
        return Label(f"{held} held", "warning")
    if all(status == RehabStatus.READY for status in statuses):
        return Label("Ready", "good")
    if RehabStatus.VITALS_DUE in statuses:
        return Label("Vitals due")
    ends = max(
        visit.entered + 60 * rest_minutes(state, visit)
        for each in resting
        if (visit := each.visit)
    )
    return Label(f"Rest {ceil((ends - now) / 60)} min" if ends > now else "Rested")


def _patients(state: State, unit: Unit) -> list[str]:
    if not (state.victims or state.maydays or state.injuries) or not is_ambulance(
        state, unit
    ):
        return []
    victims = [
        f"victim {victim.number}"
        for victim in state.victims.values()
        if victim.carrier == unit.name
    ]
    return [
        *(
            each.rider.last or "a member"
            for each in state.on_scene()
            if carer_of(each) == unit.name
        ),
        *victims,
    ]


def area_words(area: str, people: list[Person]) -> str:
    """Where a Group's crew works, as a question if any of it has gone in again."""
    is_in_doubt = any(person.inside and person.area_in_doubt for person in people)
    return f"{area}?" if area and is_in_doubt else area


def _task(
    moment: Moment, unit: Unit, people: list[Person], has_passport: bool
) -> Label:
    state = moment.state
    if resting := [person for person in people if person.visit]:
        return _rest(moment, resting)
    if has_passport and unit.relieved_by:
        return Label(f"Relieved by {state.unit(unit.relieved_by).name}", "notice")
    if (
        has_passport
        and people
        and unit.task
        and (standing := standing_of(state, people[0]))
    ):
        return Label(standing.upper(), "notice")
    if has_passport and (patients := _patients(state, unit)):
        return Label(f"Has {listed(patients, 2)}", "notice")
    if has_passport and count_differs(state, unit):
        return Label(f"Said {unit.en_route_count}", "warning")
    if any(not person.inside and owes_decon(state, person) for person in people):
        return Label("Decon owed", "warning")
    if any(person.staff for person in people):
        return Label("Staff")
    if any(
        person.place and not person.missing and due_for_rehab(state, person, moment.now)
        for person in people
    ):
        return Label("Rehab due", "warning")
    if not has_passport:
        return Label(sentence_case(people[0].task))
    escort = unit.escort and f"with {subject_name(state, unit.escort)}"
    short = f"min. {fewest}" if (fewest := short_of(state, unit)) else ""
    area = area_words(unit.area, people)
    if work := sentence_case(joined(unit.task, area) or escort):
        return Label(joined(short_team_name(unit.team), work, short, by=" · "))
    return Label(
        joined(
            sentence_case(unit.team or unit.agency),
            short and f"Under {short}",
            by=" · ",
        )
    )


def _is_at_work(person: Person) -> bool:
    return person.inside or person.air.since is not None


def air_label(moment: Moment, people: list[Person]) -> Label:
    """AIR-3: air used shows wherever the passport lies.

    It is empty for a fresh crew outside.
    """
    state, now = moment.state, moment.now
    at_work = list(filter(_is_at_work, people))
    if not people or not (
        at_work or any(person.air.total or person.pressure for person in people)
    ):
        return Label()
    level, used, worst = worst_air(
        state, at_work if any(each.inside for each in people) else people, now
    )
    time = f"~{duration(used)}" if air_is_estimated(worst) else duration(used)
    # The short form has no word before it, so it must not look like a time of day.
    bare = time.replace(":", "h" if used >= 3600 else "m", 1).partition(":")[0]
    if any(person.air.since is not None for person in at_work):
        if level == AirLevel.GOOD and all(person.maybe_inside for person in at_work):
            return Label(f"inside? {time}", "warning", "inside?")
        # Color is never the only sign of low air.
        short = bare if level == AirLevel.GOOD else f"!{bare}"
        return Label(f"{_AIR_WORDS[level]} {time}", _AIR_TONES[level], short)
    if at_work and all(each.maybe_inside for each in at_work):
        return Label("inside?", "warning")
    if at_work:
        return (
            Label("off air", "notice")
            if any(has_a_pack(state, each) for each in at_work)
            else Label()
        )
    if not used and level == AirLevel.GOOD:
        return Label()
    return Label(
        f"used {time}", "notice" if level == AirLevel.GOOD else "warning", bare
    )


def marked_out(people: list[Person]) -> Label:
    """`OUT` once someone has seen the crew out, and `out?` while it was only moved."""
    return (
        Label("out?", "notice")
        if any(map(not_seen_out, people))
        else Label("OUT", "good")
    )


def _clock(moment: Moment, people: list[Person], since: float) -> Label:
    air = air_label(moment, people)
    place = people[0].place if people else ""
    if any(map(_is_at_work, people)):
        return air if air.text else Label(whole_minutes(moment.now - since))
    if (
        place
        and moment.state.places[place].hazard
        and not standing_of(moment.state, people[0])
    ):
        word, tone, _ = marked_out(people)
        return Label(
            joined(word, air.short, by=" "),
            "warning" if air.tone == "warning" else tone,
            word,
        )
    if not air.text and any(
        has_an_inferred_cylinder(person) and not person.visit for person in people
    ):
        return Label("new air?")
    return air if air.text else Label(whole_minutes(moment.now - since))


def _par_label(
    state: State, people: list[Person], counted: list[Person], count: str
) -> Label:
    answering = [person for person in counted if not person.missing]
    if not answering or not answering[0].place:
        return Label()
    if state.par is None:
        if any(person.count_owed for person in answering):
            return Label("COUNT OWED", "warning", "COUNT?")
        return (
            Label("NO ANSWER", "warning")
            if any(person.unanswered for person in answering)
            else Label()
        )
    if state.par.places and not any(
        person.asked or person.ordered_out for person in people
    ):
        # A PAR for other places has not asked them, so they have not answered.
        return Label()
    if any(person.disputed_count is not None for person in answering):
        return Label("BY NAME", "danger")
    if any(is_out_of_contact(state, person) for person in people):
        return Label("SILENT", "danger")
    owed = [
        person
        for person in people
        if owes_an_answer(state, person) and not person.missing
    ]
    tone = "warning" if any(person.unanswered for person in owed) else "asked"
    answers_as_one = len(counted) == 1 or not any(person.apart for person in counted)
    if answers_as_one and any(person in owed for person in answering):
        if any(is_ordered_out(state, person) for person in people):
            return Label(
                f"PAR {count.rstrip('?')}? STILL IN",
                "warning",
                f"IN {count.rstrip('?')}?",
            )
        return Label(f"PAR {count.rstrip('?')}?", tone)
    # A card never reads as good while anyone drawn on it is owed, is missing, or has
    # yet to come out.
    if lost := sum(person.missing for person in people):
        return Label(f"{lost} MISSING", "danger", "LOST")
    if owed:
        return Label(f"{len(owed)} BY NAME", tone)
    still_in = [
        each
        for each in people
        if is_ordered_out(state, each) or is_a_caller_inside(state, each)
    ]
    return (
        Label(f"{len(still_in)} STILL IN", "warning", f"{len(still_in)} IN")
        if still_in
        else Label(f"PAR {count} OK", "good")
    )


def face(moment: Moment, unit: Unit, place: str) -> Face:
    state = moment.state
    people = people_in(state, unit, place)
    has_passport = passport_place(unit) == place
    counted = counted_together(people, has_passport)
    heads = head_count(counted)
    count = str(heads) if heads == len(counted) else f"{heads or ''}?"
    names = [
        name_on_tag(moment, person, has_passport, len(people) > 1) for person in people
    ]
    subject: Subject
    if has_passport:
        subject = unit.id
        title = unit.name
        short_title = abbreviated(unit.name, state.settings)
        since = unit.since or moment.now
    else:
        first = people[0]
        subject, since = first.id, first.since
        alone = "driver" if first.rider.driver else "member"
        role = "members" if len(people) > 1 else alone
        title = f"{unit.name} {role}"
        short_title = first.rider.last or full_name(state, first)
    clock = _clock(moment, people, since)
    if place == RESPONDING and unit.en_route_at is not None:
        time = whole_minutes(moment.now - unit.en_route_at)
        clock = Label(f"en route {time}", "notice", f"ER {time.replace(' min', 'm')}")
    return Face(
        subject=subject,
        title=title,
        short_title=short_title,
        spoken_name=unit.name
        if has_passport
        else f"{unit.name}: {names_of(state, people)}",
        heads=count,
        task=_task(moment, unit, people, has_passport),
        clock=clock,
        roll=_par_label(state, people, counted, count),
        names=names,
        inside=any(person.inside for person in people),
        clock_stays=clock.tone == "warning" or any(map(_is_at_work, people)),
    )
