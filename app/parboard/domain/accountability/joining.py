"""A tag joins another passport, or is released by itself (TAG-4, TAG-6)."""

from collections.abc import Iterable

from parboard.domain.accountability.disputes import settle_dispute
from parboard.domain.accountability.move_checks import (
    check_leaving_rehab,
    movable,
)
from parboard.domain.accountability.movement import (
    arrive,
    join_passport,
    post,
    take_off,
)
from parboard.domain.accountability.patients import PATIENT_OF, would_be_its_patient
from parboard.domain.accountability.sending import (
    MoveTag,
)
from parboard.domain.accountability.units import (
    crew_unknown,
)
from parboard.domain.model.change import (
    Command,
    Draft,
    Event,
    Noted,
)
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import (
    HasPerson,
    HasUnit,
)
from parboard.domain.model.gains import GOING_HOME, LEAVING, Gain, gains_of, spoken_for
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.names import full_name
from parboard.domain.model.state import ON_SCENE, RELEASED, State, Unit
from parboard.domain.model.terms import Apart, Origin


class TagJoined(Event, HasPerson, HasUnit, stored_as="tag_joined"):
    person: PersonId
    unit: UnitId

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        for person in state.admit_tags([self.person]):
            if not person.unit:
                continue
            left = state.units[person.unit]
            if person.place:
                arrive(state, unit, at)
            join_passport(state, person, unit, at)
            settle_dispute(state, left, person)
            settle_dispute(state, unit)
            if left.origin == Origin.SPLIT and not left.crew:
                dissolve(left, state.admit_unit(left.parent), at)


def dissolve(part: Unit, into: Unit, at: float) -> None:
    post(part, at, RELEASED, "")
    part.merged_into, part.inside, part.cleared_at = into.id, False, at


class JoinCrew(Command):
    """Moves a tag to another passport, or back to its own."""

    person: PersonId
    unit: UnitId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            ()
            if state.unit(self.unit).inside
            else gains_of(state.tags([self.person]), *LEAVING)
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        person = movable(draft, state.admit_person(self.person))
        unit = state.admit_unit(self.unit)
        name = full_name(state, person)
        if person.unit == unit.id and not person.apart:
            raise Refused(f"{name} is already with {unit.name}.")
        if person.place and unit.status != ON_SCENE and unit.cleared_at is not None:
            raise Refused(
                f"{unit.name} has left. Mark it arrived again, or release {name}."
            )
        if would_be_its_patient(state, person, unit):
            if not unit.place:
                raise Refused(
                    f"{unit.name} is not on scene, so {name} cannot be its patient yet."
                )
            draft.run(MoveTag(person.id, unit.place, PATIENT_OF + unit.name))
            return
        draft.say(
            f"{name} {'rejoins' if unit.id in (person.unit, person.home) else 'to'} "
            f"{unit.name}"
        )
        check_leaving_rehab(draft, [person], unit.place)
        draft.mention(person.id)
        draft.record(TagJoined(person.id, unit.id))
        if crew_unknown(state, unit):
            draft.say(f"the rest of {unit.name} is still unknown")


class ConfirmLinkUp(Command):
    person: PersonId

    def decide(self, draft: Draft) -> None:
        (person,) = draft.present(self.person)
        if person.apart:
            raise Refused(f"{full_name(draft.state, person)} is not with a passport.")
        draft.mention(person.id)
        unit = draft.state.units[person.unit]
        draft.record(
            Noted(),
            f"Link-up confirmed: {full_name(draft.state, person)} is with {unit.name}",
        )


class TagReleased(Event, HasPerson, stored_as="tag_released"):
    person: PersonId

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags([self.person]):
            take_off(state, person, at, released=True)
            person.apart, person.missing_since = Apart.GONE, None


class ReleaseTag(Command):
    person: PersonId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.person), *GOING_HOME)

    def decide(self, draft: Draft) -> None:
        (person,) = draft.present(self.person)
        draft.record(
            TagReleased(person.id), f"{full_name(draft.state, person)} released"
        )
