"""What can be done about an alert, each in one tap (ALERT-2).

The likeliest comes first.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from parboard.domain.accountability.crossing import SayStayedOutside
from parboard.domain.accountability.en_route import ReportEnRoute
from parboard.domain.accountability.escalation import is_calm
from parboard.domain.accountability.joining import JoinCrew
from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.accountability.movement import is_in_any_of
from parboard.domain.accountability.namesakes import MergeTags, TellApart
from parboard.domain.accountability.on_deck import (
    StandOutside,
    crew_standing,
    has_a_deck,
    on_deck_for,
)
from parboard.domain.accountability.passing_decon import PassDecon
from parboard.domain.accountability.patients import carer_of
from parboard.domain.accountability.presumption import ReportSeenOutside
from parboard.domain.accountability.relief import Relieve
from parboard.domain.accountability.resting import is_ambulance
from parboard.domain.accountability.reused_names import ConfirmSameUnit, TellUnitsApart
from parboard.domain.accountability.sending import MovePassport, to_place
from parboard.domain.accountability.units import Arrive, ClearUnit, crew_unknown
from parboard.domain.ics.command import TakeCommand
from parboard.domain.ics.tactics import STRATEGIES, ReachBenchmark, SetStrategy
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Together, ids
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.ids import Subject, UnitId
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.names import by_passport, full_name, is_person, subject_name
from parboard.domain.model.state import CANCELLED, COMMAND, ON_SCENE, State, Unit
from parboard.domain.model.terms import (
    OrderKind,
    Origin,
    Role,
    SearchKind,
    SearchStatus,
    Standing,
    TwoOutException,
    VictimStatus,
)
from parboard.domain.rehab.visits import Transport
from parboard.domain.safety.air import ChangeCylinder, ConfirmCylinderChange, SwitchAir
from parboard.domain.safety.answers import (
    AnswerCount,
    ConfirmPerson,
    ReportMissing,
    ReportNoAnswer,
)
from parboard.domain.safety.backup import (
    EXCEPTIONS,
    DeclareException,
    MarkStandby,
    StandDownRit,
    can_stand_by,
    is_short_of_air,
    is_standing_by,
)
from parboard.domain.safety.evacuation import Evacuate, OrderReentry
from parboard.domain.safety.mayday import NameMayday, mayday_for
from parboard.domain.safety.par import StartPar
from parboard.domain.search.building import gaps
from parboard.domain.search.searches import AdvanceSearch
from parboard.domain.search.victim_steps import AdvanceVictim
from parboard.domain.search.victims import VICTIM_WORDS, unresolved

_MOST_CREWS_OFFERED = 4
_MOST_VICTIMS_OFFERED = 3


class Remedy(NamedTuple):
    label: str
    command: Command


Remedies = Callable[[State, Alert], Iterable[Remedy]]


def _each(commands: Iterable[Command]) -> Command:
    return Together(tuple(commands))


def _subjects(state: State, alert: Alert) -> list[Subject]:
    """The passports, and the tags standing apart, that the alert is about."""
    return list(by_passport(state.tags(alert.people)))


def report_found(state: State, alert: Alert) -> Iterator[Remedy]:
    for person in state.tags(alert.people):
        name = full_name(state, person)
        if person.missing and not person.stand_in:
            yield Remedy(f"Report {name} found", ConfirmPerson(person.id))
        if person.missing and person.carried_to:
            yield Remedy(f"{name} was seen outside", ReportSeenOutside(person.id))


def _mayday(state: State, alert: Alert) -> Remedy:
    command = mayday_for(state, alert.people)
    return Remedy(
        "Name as the caller" if isinstance(command, NameMayday) else "Call a Mayday",
        command,
    )


def for_missing(state: State, alert: Alert) -> Iterator[Remedy]:
    yield from report_found(state, alert)
    yield _mayday(state, alert)


def for_air(state: State, alert: Alert) -> Iterator[Remedy]:
    if any(person.missing for person in state.tags(alert.people)):
        yield from report_found(state, alert)
        return
    subjects = _subjects(state, alert)
    if any(person.inside for person in state.tags(alert.people)):
        yield Remedy(
            "Reports out",
            _each(MarkInside(subject, inside=False) for subject in subjects),
        )
    yield Remedy("New cylinders", _each(map(ChangeCylinder, subjects)))
    yield Remedy(
        "Mark off air",
        _each(SwitchAir(off=True, subject=subject) for subject in subjects),
    )
    if (
        len(subjects) == 1
        and not is_person(tired := subjects[0])
        and not state.unit(tired).relieved_by
    ):
        for unit in _reliefs(state, state.unit(tired).place):
            yield Remedy(f"Relieve with {unit.name}", Relieve(unit.id, tired))
    if (
        len(subjects) == 1
        and not is_person(tired := subjects[0])
        and has_a_deck(state, state.unit(tired).place)
    ):
        yield Remedy("Recycle", StandOutside(tired, Standing.RECYCLING))
    yield from _stayed_outside(state, alert)


def ready_on_deck(state: State, place: str) -> list[Unit]:
    return [unit for unit in on_deck_for(state, place) if _is_fit(state, unit)]


def _is_fit(state: State, unit: Unit) -> bool:
    return can_relieve(state, unit) and any(
        can_stand_by(state, each) for each in state.riders(unit)
    )


def fresh_crews(state: State) -> list[Unit]:
    """Companies outside that have air, with the least busy first."""
    able = (
        unit
        for unit in free_crews(state)
        if can_relieve(state, unit) and not is_ambulance(state, unit)
    )
    return [
        unit
        for unit in able
        if sum(can_stand_by(state, each) for each in state.riders(unit)) > 1
    ]


def _reliefs(state: State, place: str) -> list[Unit]:
    """Those on deck; or else the company that has waited longest in Staging."""
    return (
        ready_on_deck(state, place)
        or [unit for unit in fresh_crews(state) if state.is_staging(unit.place)][:1]
    )


def can_relieve(state: State, unit: Unit) -> bool:
    """AIR-5: a crew that is low on air is not offered."""
    return not any(is_short_of_air(state, person) for person in state.riders(unit))


def _stayed_outside(state: State, alert: Alert) -> Iterator[Remedy]:
    """An alert that may rest on a guess offers to settle the guess."""
    people = state.tags(alert.people) if alert.people else state.inside()
    for subject in by_passport([person for person in people if person.maybe_inside]):
        yield Remedy(
            f"{subject_name(state, subject)} stayed outside", SayStayedOutside(subject)
        )


def for_inside_query(state: State, alert: Alert) -> Iterator[Remedy]:
    (subject,) = _subjects(state, alert)
    name = subject_name(state, subject)
    yield Remedy(f"Mark {name} inside", MarkInside(subject, inside=True))
    yield from _stayed_outside(state, alert)
    yield Remedy(f"{name} went in, and reports out", MarkInside(subject, inside=False))


def for_unqualified(state: State, alert: Alert) -> Iterator[Remedy]:
    for person in state.tags(alert.people):
        if not person.missing:
            yield Remedy(
                f"{full_name(state, person)} reports out",
                MarkInside(person.id, inside=False),
            )
    yield from _stayed_outside(state, alert)


def for_closed_place(state: State, alert: Alert) -> Iterator[Remedy]:
    people = state.tags(alert.people)
    for subject in by_passport([person for person in people if person.inside]):
        yield Remedy(
            f"{subject_name(state, subject)} reports out",
            MarkInside(subject, inside=False),
        )
    for place in state.off_limits:
        if any(is_in_any_of(state, person, (place,)) for person in people):
            yield Remedy(f"Order re-entry to {place}", OrderReentry((place,)))


def for_bottle_inside(state: State, alert: Alert) -> Iterator[Remedy]:
    subjects = _subjects(state, alert)
    yield Remedy("Confirm the change", _each(map(ConfirmCylinderChange, subjects)))
    yield Remedy(
        "Reports out", _each(MarkInside(subject, inside=False) for subject in subjects)
    )


def for_off_air_inside(state: State, alert: Alert) -> Iterator[Remedy]:
    yield Remedy("Put everyone back on air", SwitchAir(off=False))
    yield Remedy(
        f"Stamp {benchmarks(state).name(Benchmark.UNDER_CONTROL)}",
        ReachBenchmark(Benchmark.UNDER_CONTROL),
    )


def for_no_contact(state: State, alert: Alert) -> Iterator[Remedy]:
    people = state.tags(alert.people)
    yield _mayday(state, alert)
    if people[0].apart:
        yield from (
            Remedy(f"{full_name(state, each)} answers", ConfirmPerson(each.id))
            for each in people
        )
    elif not crew_unknown(state, unit := state.units[people[0].unit]):
        riders = len(state.riders(unit))
        yield Remedy(f"{unit.name} answers {riders}", AnswerCount(unit.id, riders))
    yield Remedy(
        "Log another call", _each(map(ReportNoAnswer, _subjects(state, alert)))
    )


def for_count_owed(state: State, alert: Alert) -> Iterator[Remedy]:
    people = state.tags(alert.people)
    unit = state.units[people[0].unit]
    if people[0].apart:
        yield Remedy(
            f"{full_name(state, people[0])} answers", ConfirmPerson(people[0].id)
        )
    elif not crew_unknown(state, unit):
        riders = len(state.riders(unit))
        yield Remedy(f"{unit.name} answers {riders}", AnswerCount(unit.id, riders))
    yield from start_par(state, alert)


def for_mismatch(state: State, alert: Alert) -> Iterator[Remedy]:
    people = [person for person in state.tags(alert.people) if not person.stand_in]
    for subject, group in by_passport(people).items():
        if is_person(subject) or any(
            person.disputed_count is not None for person in group
        ):
            for person in group:
                yield Remedy(
                    f"Confirm {full_name(state, person)}", ConfirmPerson(person.id)
                )
                yield Remedy(
                    f"Report {full_name(state, person)} missing",
                    ReportMissing((person.id,)),
                )
        else:
            riders = len(state.riders(state.units[subject]))
            yield Remedy(
                f"{subject_name(state, subject)} answers {riders}",
                AnswerCount(subject, riders),
            )


def start_par(state: State, alert: Alert) -> Iterator[Remedy]:
    if state.full_par is None:
        yield Remedy("Start the PAR", StartPar())


def free_crews(state: State) -> list[Unit]:
    """Crews outside that could stand by, with those in Staging first and
    ambulances last.
    """
    able = [
        unit
        for unit in state.passports()
        if unit.place not in (COMMAND, state.settings.rit_name)
        and any(can_stand_by(state, each) for each in state.riders(unit))
    ]
    return sorted(
        able,
        key=lambda unit: (
            is_ambulance(state, unit),
            not _is_waiting(state, unit),
            unit.since,
        ),
    )


def _is_waiting(state: State, unit: Unit) -> bool:
    return (
        state.is_staging(unit.place) or crew_standing(state, unit) == Standing.ON_DECK
    )


def for_two_out(state: State, alert: Alert) -> Iterator[Remedy]:
    idle = [
        unit
        for unit in free_crews(state)
        if not all(is_standing_by(state, each) for each in state.riders(unit))
    ]
    lone = [
        each
        for each in state.on_scene()
        if each.apart and can_stand_by(state, each) and not each.standby
    ]
    subjects: list[Subject] = [*(unit.id for unit in idle), *ids(lone)]
    for subject in subjects[:_MOST_CREWS_OFFERED]:
        yield Remedy(f"Stand {subject_name(state, subject)} by", MarkStandby(subject))
    # After a working fire or a Mayday it is neither incipient nor nothing evident.
    is_serious = state.open_maydays or Benchmark.WORKING_FIRE in state.benchmarks
    exceptions = (TwoOutException.KNOWN_RESCUE,) if is_serious else EXCEPTIONS
    yield from (
        Remedy(f"Exception: {each}", DeclareException(each)) for each in exceptions
    )
    yield from _stayed_outside(state, alert)


def for_no_rit(state: State, alert: Alert) -> Iterator[Remedy]:
    rit = state.settings.rit_name
    for unit in free_crews(state)[:_MOST_CREWS_OFFERED]:
        yield Remedy(f"Make {unit.name} {rit}", MovePassport(unit.id, rit))
    if is_calm(state):
        yield Remedy(f"Stand {rit} down", StandDownRit())


def reports_out(state: State, alert: Alert) -> Iterator[Remedy]:
    present = [person for person in state.tags(alert.people) if not person.missing]
    for subject in by_passport(present):
        yield Remedy(
            f"{subject_name(state, subject)} reports out",
            MarkInside(subject, inside=False),
        )


def for_alone(state: State, alert: Alert) -> Iterator[Remedy]:
    person = state.tags(alert.people)[0]
    yield from reports_out(state, alert)
    for unit in state.passports():
        if (
            unit.inside
            and unit.place == person.place
            and (person.apart or unit.id != person.unit)
        ):
            yield Remedy(f"Join {unit.name}", JoinCrew(person.id, unit.id))


def for_inside_defensive(state: State, alert: Alert) -> Iterator[Remedy]:
    if state.evacuation is None or state.evacuation.places:
        yield Remedy("Order a withdrawal", Evacuate(OrderKind.WITHDRAWAL))
    yield from reports_out(state, alert)


def send_to_rehab(state: State, alert: Alert) -> Iterator[Remedy]:
    rehab = state.settings.rehab_name
    people = [
        person
        for person in state.tags(alert.people)
        if person.place != rehab and not person.missing
    ]
    subjects = ids(people) if alert.code == Code.REHAB_HOLD else by_passport(people)
    for subject in subjects:
        yield Remedy(
            f"Send {subject_name(state, subject)} to {rehab}", to_place(subject, rehab)
        )


def for_rehab_ready(state: State, alert: Alert) -> Iterator[Remedy]:
    staging = state.settings.staging_name
    for subject in _subjects(state, alert):
        yield Remedy(
            f"Send {subject_name(state, subject)} to {staging}",
            to_place(subject, staging),
        )


def for_same_name(state: State, alert: Alert) -> Iterator[Remedy]:
    if not alert.people:
        yield Remedy("Same unit", ConfirmSameUnit(UnitId(alert.subject)))
        yield Remedy("Two units", TellUnitsApart(UnitId(alert.subject)))
        return
    yield Remedy("Same person", MergeTags(*alert.people))
    yield Remedy("Two people", TellApart(*alert.people))


def for_no_command(state: State, alert: Alert) -> Iterator[Remedy]:
    here = [
        unit
        for unit in state.passports()
        if unit.status == ON_SCENE and unit.origin == Origin.COMPANY
    ]
    chiefs_first = sorted(
        here,
        key=lambda unit: (
            not any(each.rider.role == Role.CHIEF for each in state.crew(unit))
        ),
    )
    for unit in chiefs_first[:_MOST_CREWS_OFFERED]:
        yield Remedy(f"Give {unit.name} command", TakeCommand(unit.id))


def for_victim_inside(state: State, alert: Alert) -> Iterator[Remedy]:
    if state.two_out_exception != TwoOutException.KNOWN_RESCUE:
        yield Remedy(
            f"Exception: {TwoOutException.KNOWN_RESCUE}",
            DeclareException(TwoOutException.KNOWN_RESCUE),
        )
    for victim in unresolved(state)[:_MOST_VICTIMS_OFFERED]:
        for status in (
            VictimStatus.LOCATED,
            VictimStatus.OUT,
            VictimStatus.ACCOUNTED_FOR,
        ):
            if status != victim.status:
                label = f"Report victim {victim.number} {VICTIM_WORDS[status]}"
                yield Remedy(label, AdvanceVictim(status, victim.number))


def for_search_gap(state: State, alert: Alert) -> Iterator[Remedy]:
    kind = SearchKind(alert.subject)
    for place in gaps(state, kind):
        yield Remedy(
            f"Report {place} clear", AdvanceSearch(place, kind, SearchStatus.CLEAR)
        )


def for_medical_check(state: State, alert: Alert) -> Iterator[Remedy]:
    for person in state.tags(alert.people):
        if carer := carer_of(person):
            yield Remedy(
                f"{carer} transports {full_name(state, person)}",
                Transport(person.id, carer),
            )
        elif not person.visit:
            rehab = state.settings.rehab_name
            yield Remedy(
                f"Send {full_name(state, person)} to {rehab}",
                to_place(person.id, rehab),
            )


def for_decon_owed(state: State, alert: Alert) -> Iterator[Remedy]:
    for subject in _subjects(state, alert):
        yield Remedy(f"{subject_name(state, subject)} passed decon", PassDecon(subject))


def for_not_heard_from(state: State, alert: Alert) -> Iterator[Remedy]:
    unit = state.unit(UnitId(alert.subject))
    yield Remedy(f"{unit.name} is en route", ReportEnRoute(unit.name))
    yield Remedy(f"{unit.name} has arrived", Arrive(unit.name))
    yield Remedy(f"Cancel {unit.name}", ClearUnit(unit.id, CANCELLED))


def always(label: str, command: Command) -> Remedies:
    return lambda state, alert: [Remedy(label, command)]


def for_strategy(state: State, alert: Alert) -> Iterator[Remedy]:
    yield from (Remedy(f"Announce {each}", SetStrategy(each)) for each in STRATEGIES)
