"""The medic's sheet: readings, care, holds and outcomes (REHAB-1 to REHAB-7)."""

from collections.abc import Iterator

from parboard.domain.air import by_passport
from parboard.domain.assignments import TagReleased
from parboard.domain.change import Command, Draft, Event, free_text, ids
from parboard.domain.errors import Refused, pick
from parboard.domain.movement import due_for_rehab, retime
from parboard.domain.names import full_name, names_of, subject_name
from parboard.domain.records import NOTICE, WARNING, Alert, Care, Reading, Visit
from parboard.domain.state import Person, State, Unit
from parboard.domain.vitals import (
    any_out_of_limits,
    check_possible,
    hold_causes,
    is_held,
    rehab_status,
    rest_minutes,
    vitals_due_at,
)
from parboard.domain.words import duration, joined, listed


def _patient(draft: Draft, person_id: str) -> Person:
    person = draft.state.person(person_id)
    if person.stand_in:
        raise Refused(f"Enter the crew of {full_name(draft.state, person)} first.")
    if not person.trail:
        raise Refused(f"{full_name(draft.state, person)} has not been on scene.")
    return person


def _resting(draft: Draft, subject: str) -> list[Person]:
    people = [person for person in draft.present(subject) if person.visit]
    if not people:
        raise Refused(f"{subject_name(draft.state, subject)} is not in {draft.state.settings.rehab_name}.")
    return people


def _amend_visit(person: Person, visit: Visit) -> None:
    person.visits = (*person.visits[:-1], visit)


class VitalsTaken(Event, stored_as="vitals_taken"):
    person: str
    reading: str
    signs: dict[str, float]
    medical = True

    def apply(self, state: State, at: float) -> None:
        for person in state.tags([self.person]):
            person.readings += (Reading(self.reading, at, self.signs),)
            person.flagged = person.flagged or any_out_of_limits(self.signs, state.settings)


class TakeVitals(Command):
    person: str
    signs: dict[str, float]
    after_termination = True

    def decide(self, draft: Draft) -> None:
        person = _patient(draft, self.person)
        check_possible(self.signs)
        # The values are medical data, so the general log says only that they were taken.
        sentence = f"Vitals taken: {full_name(draft.state, person)}"
        draft.record(VitalsTaken(person.id, draft.new_id("v"), self.signs), sentence)


class VitalsCorrected(Event, stored_as="vitals_corrected"):
    person: str
    reading: str
    signs: dict[str, float]
    medical = True

    def apply(self, state: State, at: float) -> None:
        for person in state.tags([self.person]):
            person.flagged = person.flagged or any_out_of_limits(self.signs, state.settings)
            person.readings = tuple(
                each._replace(signs=self.signs, mistyped=(*each.mistyped, each.signs))
                if each.id == self.reading
                else each
                for each in person.readings
            )


class CorrectVitals(Command):
    """Replaces a named reading; or, with none named, puts right these signs in the latest one."""

    person: str
    signs: dict[str, float]
    reading: str = ""
    after_termination = True

    def decide(self, draft: Draft) -> None:
        person = _patient(draft, self.person)
        name = full_name(draft.state, person)
        if not person.readings:
            raise Refused(f"{name} has no reading to correct.")
        signs = self.signs if self.reading else person.readings[-1].signs | self.signs
        check_possible(signs)
        event = VitalsCorrected(person.id, self.reading or person.readings[-1].id, signs)
        draft.record(event, f"Vitals corrected: {name}")


class CareGiven(Event, stored_as="care_given"):
    person: str
    kind: str
    text: str = ""
    amount: int = 0
    medical = True

    def apply(self, state: State, at: float) -> None:
        for person in state.tags([self.person]):
            amount = len(person.readings) if self.kind == "release" else self.amount
            person.care += (Care(at, self.kind, self.text, amount),)


class NoteSymptom(Command):
    person: str
    symptom: str
    stands: bool = True

    def decide(self, draft: Draft) -> None:
        symptom = pick(self.symptom, draft.state.settings.symptoms, "of the symptoms on the sheet")
        _note_care(draft, self.person, "symptom" if self.stands else "symptom gone", symptom)


class GiveFluids(Command):
    subject: str
    ounces: int

    def decide(self, draft: Draft) -> None:
        if not 1 <= self.ounces <= 128:
            raise Refused("Fluids are from 1 to 128 oz.")
        for person in draft.present(self.subject):
            draft.record(CareGiven(person.id, "fluids", amount=self.ounces))
        draft.say(f"Rehab sheet updated: {subject_name(draft.state, self.subject)}")


class NoteTreatment(Command):
    person: str
    text: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        _note_care(draft, self.person, "treatment", free_text(self.text, "A treatment"))


def _note_care(draft: Draft, person_id: str, kind: str, text: str) -> None:
    person = _patient(draft, person_id)
    draft.record(CareGiven(person.id, kind, text), f"Rehab sheet updated: {full_name(draft.state, person)}")


class HoldMember(Command):
    person: str
    note: str = ""

    def decide(self, draft: Draft) -> None:
        person = _patient(draft, self.person)
        sentence = f"{full_name(draft.state, person)} held by the medic"
        draft.record(CareGiven(person.id, "hold", free_text(self.note)), sentence)


class LiftHold(Command):
    """The medic's own release. Against a reading or a symptom it needs a reason; a later bad reading holds again."""

    person: str

    def decide(self, draft: Draft) -> None:
        state, person = draft.state, _patient(draft, self.person)
        name, causes = full_name(state, person), hold_causes(state, person, draft.at)
        if not causes:
            raise Refused(f"{name} is not held.")
        if causes != ["Held by the medic"]:
            draft.need_reason(f"{name} is still outside the department's limits.")
        draft.record(CareGiven(person.id, "release"), f"The medic lifted the hold on {name}")


class RestExtended(Event, stored_as="rest_extended"):
    people: tuple[str, ...]
    minutes: int

    def apply(self, state: State, at: float) -> None:
        for person in state.tags(self.people):
            if visit := person.visit:
                _amend_visit(person, visit._replace(rest_minutes=rest_minutes(state, visit) + self.minutes))


class ExtendRest(Command):
    subject: str
    minutes: int

    def decide(self, draft: Draft) -> None:
        if not 1 <= self.minutes <= 240:
            raise Refused("Rest is extended by 1 to 240 minutes.")
        sentence = f"{subject_name(draft.state, self.subject)}: rest extended by {self.minutes} min"
        draft.record(RestExtended(ids(_resting(draft, self.subject)), self.minutes), sentence)


class CheckedOut(Event, stored_as="checked_out"):
    people: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.tags(self.people):
            if visit := person.visit:
                _amend_visit(person, visit._replace(checked_out=at))


class CheckOut(Command):
    """The medic tells Command who is ready. Anyone who is not stays as they are."""

    subject: str

    def decide(self, draft: Draft) -> None:
        state, people = draft.state, _resting(draft, self.subject)
        ready = [person for person in people if rehab_status(state, person, draft.at) == "ready"]
        if not ready:
            raise Refused(f"Nobody in {subject_name(state, self.subject)} reads ready yet.")
        draft.record(CheckedOut(ids(ready)), f"Checked out by the medic, ready: {names_of(state, ready)}")
        if waiting := [person for person in people if person.id not in ids(ready)]:
            draft.say(f"not ready: {names_of(state, waiting)}")


class Transported(Event, stored_as="transported"):
    person: str
    carrier: str
    destination: str

    def apply(self, state: State, at: float) -> None:
        outcome = joined(joined("transported", self.carrier, by=" by "), self.destination, by=" to ")
        for person in state.tags([self.person]):
            person.care += (Care(at, "transport", outcome),)
            if visit := person.visit:
                _amend_visit(person, visit._replace(outcome=outcome))
        TagReleased(self.person).apply(state, at)


class Transport(Command):
    person: str
    carrier: str = ""
    destination: str = ""

    def decide(self, draft: Draft) -> None:
        (person,) = draft.present(self.person)
        _patient(draft, person.id)
        draft.record(Transported(person.id, free_text(self.carrier), free_text(self.destination)))
        draft.say(f"{full_name(draft.state, person)} {person.care[-1].text}")


class WorkGraded(Event, stored_as="work_graded"):
    people: tuple[str, ...]
    light: bool

    def apply(self, state: State, at: float) -> None:
        for person in state.tags(self.people):
            person.light_work = self.light
            retime(state, person, at)


class GradeWork(Command):
    subject: str
    light: bool

    def decide(self, draft: Draft) -> None:
        sentence = f"{subject_name(draft.state, self.subject)} on {'light' if self.light else 'hard'} work"
        draft.record(WorkGraded(ids(draft.present(self.subject)), self.light), sentence)


class DeconSet(Event, stored_as="decon_set"):
    unit: str
    minutes: int

    def apply(self, state: State, at: float) -> None:
        state.unit(self.unit).decon_minutes = self.minutes


class SetDecon(Command):
    unit: str
    minutes: int
    after_termination = True

    def decide(self, draft: Draft) -> None:
        longest = draft.state.settings.longest_decon_minutes
        if not 0 <= self.minutes <= longest:
            raise Refused(f"Decon time is from 0 to {longest} minutes.")
        sentence = f"{draft.state.unit(self.unit).name}: {self.minutes} min for shower and decon"
        draft.record(DeconSet(self.unit, self.minutes), sentence)


def decon_times(state: State) -> list[tuple[Unit, int]]:
    """REHAB-7: each company that came, with its minutes."""
    usual = state.settings.decon_minutes if state.working else None
    came = [unit for unit in state.passports() if unit.arrived_at is not None and unit.origin in ("company", "team")]
    minutes = [usual if unit.decon_minutes is None else unit.decon_minutes for unit in came]
    return [(unit, given) for unit, given in zip(came, minutes, strict=True) if given is not None]


def alerts(state: State, now: float) -> Iterator[Alert]:
    due, waiting, ready, rehab = [], [], [], state.settings.rehab_name
    for person in state.people.values():
        if not person.place:
            continue
        visit = person.visit if person.place == rehab else None
        if (person.flagged or person.care) and is_held(state, person, now):
            check = vitals_due_at(state, person, now)
            when = f"recheck in {duration(check - now)}" if check and check > now else "recheck now"
            where = f"held in {person.place}, {when}" if visit else f"is under a hold but in {person.place}"
            yield Alert("rehab_hold", f"{full_name(state, person)} {where}", WARNING, person.id)
        if visit is None:
            if person.missing_since is None and due_for_rehab(state, person, now):
                due.append(person)
        elif (check := vitals_due_at(state, person, now)) is not None and check <= now:
            waiting.append(person)
        elif visit.checked_out is not None and rehab_status(state, person, now) == "ready":
            ready.append(person)
    for code, lead, people in (
        ("rehab_due", f"Due for {rehab}", due),
        ("vitals_due", "Vitals due", waiting),
        ("rehab_ready", f"Ready in {rehab}", ready),
    ):
        if people:
            crews = list(by_passport(people))
            yield Alert(code, f"{lead}: {listed((subject_name(state, each) for each in crews), 5)}", NOTICE, crews[0])
