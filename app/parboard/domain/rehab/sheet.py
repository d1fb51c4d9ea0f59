"""The medic's sheet: readings, care and holds (REHAB-3, REHAB-4, REHAB-6)."""

from collections.abc import Iterable

from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused, pick
from parboard.domain.model.event_fields import HasPerson
from parboard.domain.model.evidence import note_sighting
from parboard.domain.model.gains import Gain, Way, gains_of, spoken_for
from parboard.domain.model.ids import PersonId, Subject
from parboard.domain.model.names import full_name, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Care, HoldReasons, Reading
from parboard.domain.model.state import State
from parboard.domain.model.terms import CareKind
from parboard.domain.model.vitals import (
    any_out_of_limits,
    check_possible,
    reasons_for_hold,
)


def patient(draft: Draft, person_id: PersonId) -> Person:
    person = draft.state.admit_person(person_id)
    if person.stand_in:
        raise Refused(f"Enter the crew of {full_name(draft.state, person)} first.")
    if not person.trail:
        raise Refused(f"{full_name(draft.state, person)} has not been on scene.")
    return person


class VitalsTaken(Event, HasPerson, stored_as="vitals_taken"):
    person: PersonId
    reading: str
    signs: dict[str, float]
    medical = True

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags([self.person]):
            person.readings += (Reading(self.reading, at, self.signs),)
            person.flagged = person.flagged or any_out_of_limits(
                self.signs, state.settings
            )
            # Vitals confirm that someone came out. Only their name finds a missing
            # member.
            if person.place and not person.missing:
                note_sighting(person, at)


class TakeVitals(Command):
    person: PersonId
    signs: dict[str, float]
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(
            spoken_for(state, self.person), Way.CONFIRMED, Way.NO_LONGER_HELD
        )

    def decide(self, draft: Draft) -> None:
        person = patient(draft, self.person)
        check_possible(self.signs)
        # The values are medical data, so the general log says only that they were
        # taken.
        sentence = f"Vitals taken: {full_name(draft.state, person)}"
        draft.record(VitalsTaken(person.id, draft.new_id("v"), self.signs), sentence)


class VitalsCorrected(Event, HasPerson, stored_as="vitals_corrected"):
    person: PersonId
    reading: str
    signs: dict[str, float]
    medical = True

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags([self.person]):
            person.flagged = person.flagged or any_out_of_limits(
                self.signs, state.settings
            )
            person.readings = tuple(
                each._replace(signs=self.signs, mistyped=(*each.mistyped, each.signs))
                if each.id == self.reading
                else each
                for each in person.readings
            )


class CorrectVitals(Command):
    """Replaces a named reading; or, with none named, puts right these signs in the
    latest one.
    """

    person: PersonId
    signs: dict[str, float]
    reading: str = ""
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.person), Way.NO_LONGER_HELD)

    def decide(self, draft: Draft) -> None:
        person = patient(draft, self.person)
        name = full_name(draft.state, person)
        if not person.readings:
            raise Refused(f"{name} has no reading to correct.")
        signs = self.signs if self.reading else person.readings[-1].signs | self.signs
        check_possible(signs)
        event = VitalsCorrected(
            person.id, self.reading or person.readings[-1].id, signs
        )
        draft.record(event, f"Vitals corrected: {name}")


def _note_release(person: Person, lifted: HoldReasons, at: float) -> None:
    person.care += (
        Care(at, CareKind.RELEASE, amount=len(person.readings), lifted=lifted),
    )


class CareGiven(Event, HasPerson, stored_as="care_given"):
    person: PersonId
    kind: CareKind
    text: str = ""
    amount: int = 0
    medical = True

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags([self.person]):
            if self.kind == CareKind.RELEASE:
                # The first release stored no grounds, so they are whatever stood at its
                # time.
                _note_release(person, reasons_for_hold(state, person, at), at)
            else:
                person.care += (Care(at, self.kind, self.text, self.amount),)


class NoteSymptom(Command):
    person: PersonId
    symptom: str
    stands: bool = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            ()
            if self.stands
            else gains_of(state.tags([self.person]), Way.NO_LONGER_HELD)
        )

    def decide(self, draft: Draft) -> None:
        symptom = pick(
            self.symptom, draft.state.settings.symptoms, "of the symptoms on the sheet"
        )
        _note_care(
            draft,
            self.person,
            CareKind.SYMPTOM if self.stands else CareKind.SYMPTOM_GONE,
            symptom,
        )


class GiveFluids(Command):
    subject: Subject
    ounces: int

    def decide(self, draft: Draft) -> None:
        if not 1 <= self.ounces <= 128:
            raise Refused("Fluids are from 1 to 128 oz.")
        for person in draft.present(self.subject):
            draft.record(CareGiven(person.id, CareKind.FLUIDS, amount=self.ounces))
        draft.say(f"Rehab sheet updated: {subject_name(draft.state, self.subject)}")


class NoteTreatment(Command):
    person: PersonId
    text: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        _note_care(
            draft, self.person, CareKind.TREATMENT, free_text(self.text, "A treatment")
        )


def _note_care(draft: Draft, person_id: PersonId, kind: CareKind, text: str) -> None:
    person = patient(draft, person_id)
    draft.record(
        CareGiven(person.id, kind, text),
        f"Rehab sheet updated: {full_name(draft.state, person)}",
    )


class HoldMember(Command):
    person: PersonId
    note: str = ""

    def decide(self, draft: Draft) -> None:
        person = patient(draft, self.person)
        sentence = f"{full_name(draft.state, person)} held by the medic"
        draft.record(
            CareGiven(person.id, CareKind.HOLD, free_text(self.note)), sentence
        )


class HoldLifted(Event, HasPerson, stored_as="hold_lifted"):
    """`grounds` is what the medic saw. Only that is excused, and not a reading or a
    symptom that is entered or corrected afterwards.
    """

    person: PersonId
    grounds: HoldReasons
    medical = True

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags([self.person]):
            _note_release(person, self.grounds, at)


class LiftHold(Command):
    """The medic's own release. Against a reading or a symptom it needs a reason."""

    person: PersonId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.person), Way.NO_LONGER_HELD)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        person = patient(draft, self.person)
        name = full_name(state, person)
        grounds = reasons_for_hold(state, person, draft.at)
        if not any(grounds):
            raise Refused(f"{name} is not held.")
        if grounds.signs or grounds.symptoms:
            draft.need_reason(f"{name} is still outside the department's limits.")
        draft.record(
            HoldLifted(person.id, grounds), f"The medic lifted the hold on {name}"
        )
