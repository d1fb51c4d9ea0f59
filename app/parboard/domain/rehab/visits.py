"""A stay in Rehab: rest, checking out and outcomes (REHAB-1, REHAB-2,
REHAB-5, REHAB-7).
"""

from collections.abc import Iterable, Iterator

from parboard.domain.accountability.clocks import due_for_rehab, retime
from parboard.domain.accountability.joining import TagReleased
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import Command, Draft, Event, free_text, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople, HasPerson, HasUnit
from parboard.domain.model.gains import GOING_HOME, Gain, Way, gains_of, spoken_for
from parboard.domain.model.ids import PersonId, Subject, UnitId
from parboard.domain.model.names import by_passport, full_name, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Care, Visit
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import WORKING_UNITS, CareKind, RehabStatus
from parboard.domain.model.vitals import (
    is_held,
    may_check_out,
    rehab_status,
    rest_minutes,
    vitals_due_at,
)
from parboard.domain.model.words import duration, joined, listed
from parboard.domain.rehab.sheet import patient
from parboard.domain.safety.answers import confirm, log_answer


def _resting(draft: Draft, subject: Subject) -> list[Person]:
    people = [person for person in draft.present(subject) if person.visit]
    if not people:
        raise Refused(
            f"{subject_name(draft.state, subject)} is not in "
            f"{draft.state.settings.rehab_name}."
        )
    return people


def _amend_visit(person: Person, visit: Visit) -> None:
    person.visits = (*person.visits[:-1], visit)


class RestExtended(Event, HasPeople, stored_as="rest_extended"):
    people: tuple[PersonId, ...]
    minutes: int

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            if visit := person.visit:
                _amend_visit(
                    person,
                    visit._replace(
                        rest_minutes=rest_minutes(state, visit) + self.minutes
                    ),
                )


class ExtendRest(Command):
    subject: Subject
    minutes: int

    def decide(self, draft: Draft) -> None:
        if not 1 <= self.minutes <= 240:
            raise Refused("Rest is extended by 1 to 240 minutes.")
        sentence = (
            f"{subject_name(draft.state, self.subject)}: "
            f"rest extended by {self.minutes} min"
        )
        draft.record(
            RestExtended(ids(_resting(draft, self.subject)), self.minutes), sentence
        )


class CheckedOut(Event, HasPeople, stored_as="checked_out"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            if visit := person.visit:
                _amend_visit(person, visit._replace(checked_out=at))


class CheckOut(Command):
    """The medic tells Command who is ready. Anyone who is not stays as they are."""

    subject: Subject

    def decide(self, draft: Draft) -> None:
        state = draft.state
        people = _resting(draft, self.subject)
        ready = [person for person in people if may_check_out(state, person, draft.at)]
        if not ready:
            raise Refused(
                f"Nobody in {subject_name(state, self.subject)} reads ready yet."
            )
        draft.record(
            CheckedOut(ids(ready)),
            f"Checked out by the medic, ready: {names_of(state, ready)}",
        )
        if waiting := [person for person in people if person.id not in ids(ready)]:
            draft.say(f"not ready: {names_of(state, waiting)}")


class Transported(Event, HasPerson, stored_as="transported"):
    person: PersonId
    carrier: str
    destination: str

    def apply(self, state: State, at: float) -> None:
        outcome = joined(
            joined("transported", self.carrier, by=" by "), self.destination, by=" to "
        )
        for person in state.admit_tags([self.person]):
            person.care += (Care(at, CareKind.TRANSPORT, outcome),)
            # PAR-5: they have been seen. Only finding them by name ends a search for
            # them.
            if (
                state.rules.confirms_the_transported
                and person.place
                and not person.missing
            ):
                confirm(state, person, at)
                log_answer(state, at, full_name(state, person), "transported")
            if visit := person.visit:
                _amend_visit(person, visit._replace(outcome=outcome, transported=True))
        TagReleased(self.person).apply(state, at)


class Transport(Command):
    person: PersonId
    carrier: str = ""
    destination: str = ""

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.person), *GOING_HOME, Way.CONFIRMED)

    def decide(self, draft: Draft) -> None:
        (person,) = draft.present(self.person)
        patient(draft, person.id)
        draft.record(
            Transported(person.id, free_text(self.carrier), free_text(self.destination))
        )
        draft.say(f"{full_name(draft.state, person)} {person.care[-1].text}")


class WorkGraded(Event, HasPeople, stored_as="work_graded"):
    people: tuple[PersonId, ...]
    light: bool

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            person.light_work = self.light
            retime(state, person, at)


class GradeWork(Command):
    subject: Subject
    light: bool

    def decide(self, draft: Draft) -> None:
        sentence = (
            f"{subject_name(draft.state, self.subject)} on "
            f"{'light' if self.light else 'hard'} work"
        )
        draft.record(WorkGraded(ids(draft.present(self.subject)), self.light), sentence)


class DeconSet(Event, HasUnit, stored_as="decon_set"):
    unit: UnitId
    minutes: int

    def apply(self, state: State, at: float) -> None:
        state.admit_unit(self.unit).decon_minutes = self.minutes


class SetDecon(Command):
    unit: UnitId
    minutes: int
    after_termination = True

    def decide(self, draft: Draft) -> None:
        longest = draft.state.settings.longest_decon_minutes
        if not 0 <= self.minutes <= longest:
            raise Refused(f"Decon time is from 0 to {longest} minutes.")
        sentence = (
            f"{draft.state.admit_unit(self.unit).name}: "
            f"{self.minutes} min for shower and decon"
        )
        draft.record(DeconSet(self.unit, self.minutes), sentence)


def decon_times(state: State) -> list[tuple[Unit, int]]:
    """REHAB-7: each company that came, with its minutes."""
    usual = state.settings.decon_minutes if state.working else None
    came = [
        unit
        for unit in state.passports()
        if unit.arrived_at is not None and unit.origin in WORKING_UNITS
    ]
    minutes = [
        usual if unit.decon_minutes is None else unit.decon_minutes for unit in came
    ]
    return [
        (unit, given)
        for unit, given in zip(came, minutes, strict=True)
        if given is not None
    ]


def _hold(state: State, person: Person, now: float) -> Alert:
    name = full_name(state, person)
    if person.place != state.settings.rehab_name:
        text = f"{name} is under a hold but in {person.place}"
    elif (check := vitals_due_at(state, person, now)) is None:
        text = f"{name} held in {person.place}"
    elif check > now:
        text = f"{name} held in {person.place}, recheck in {duration(check - now)}"
    else:
        text = f"{name} held in {person.place}, recheck now"
    return Alert(
        Code.REHAB_HOLD,
        text,
        person.id,
        (person.id,),
        level=Level.ACT_NOW if person.inside else Level.SOON,
    )


def alerts(state: State, now: float) -> Iterator[Alert]:
    due, waiting, ready = [], [], []
    rehab = state.settings.rehab_name
    for person in state.on_scene():
        if is_held(state, person, now):
            yield _hold(state, person, now)
        visit = person.visit if person.place == rehab else None
        if visit is None:
            if not person.missing and due_for_rehab(state, person, now):
                due.append(person)
        elif person.missing and state.rules.spares_needless_alerts:
            continue  # ALERT-3: nobody can take a missing member's vitals.
        elif (check := vitals_due_at(state, person, now)) is not None and check <= now:
            waiting.append(person)
        elif (
            visit.checked_out is not None
            and rehab_status(state, person, now) == RehabStatus.READY
        ):
            ready.append(person)
    for code, lead, people in (
        (Code.REHAB_DUE, f"Due for {rehab}", due),
        (Code.VITALS_DUE, "Vitals due", waiting),
        (Code.REHAB_READY, f"Ready in {rehab}", ready),
    ):
        if people:
            crews = list(by_passport(people))
            names = listed((subject_name(state, each) for each in crews), 5)
            yield Alert(code, f"{lead}: {names}", crews[0], ids(people))


def held_elsewhere(state: State, now: float) -> Iterator[Alert]:
    """A hold is a deviation only once its member has left Rehab."""
    for person in [each for each in state.people.values() if each.flagged or each.care]:
        if person.place != state.settings.rehab_name and is_held(state, person, now):
            text = (
                f"{full_name(state, person)} shown in {person.place} while under a hold"
            )
            yield Alert(Code.REHAB_HOLD, text, person.id)
