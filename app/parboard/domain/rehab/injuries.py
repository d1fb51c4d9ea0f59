"""A member's injury or exposure (VICTIM-3).

The fact is in the log, and the condition is medical data.
"""

from parboard.domain.accountability.places import in_place
from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPerson
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Injury
from parboard.domain.model.state import State
from parboard.domain.model.terms import CareKind, InjuryKind
from parboard.domain.model.words import joined

_LONGEST_TASK = 60


class InjuryReported(Event, HasPerson, stored_as="injury_reported"):
    injury: str
    person: PersonId
    kind: InjuryKind

    def apply(self, state: State, at: float) -> None:
        person = state.admit_tags([self.person])[0]
        # Someone who has left the scene was hurt, as far as the board knows, where they
        # last were.
        last = next((stint for stint in reversed(person.trail) if stint.place), None)
        place, task = (person.area or last.place, last.task) if last else ("", "")
        if (
            state.rules.follows_the_rescue
            and person.maydays
            and person.found_at
            and not person.inside
        ):
            # A rescued member was hurt where they were found, and not where they are
            # being treated.
            earlier = (
                stint
                for stint in reversed(person.trail)
                if stint.inside and stint.at <= (person.found_at or 0)
            )
            place, task = next(
                ((stint.place, stint.task) for stint in earlier), (place, task)
            )
        state.injuries[self.injury] = Injury(
            self.injury, at, person.id, self.kind, person.unit, place, task
        )


class InjuryDescribed(Event, stored_as="injury_described"):
    """What is empty stays as it was."""

    injury: str
    condition: str = ""
    outcome: str = ""
    medical = True

    def apply(self, state: State, at: float) -> None:
        if injury := state.injuries.get(self.injury):
            condition = self.condition or injury.condition
            outcome = self.outcome or injury.outcome
            state.injuries[injury.id] = injury._replace(
                condition=condition, outcome=outcome
            )


def injuries_of(state: State, person: Person) -> list[Injury]:
    return [
        injury
        for injury in state.injuries.values()
        if state.tags([injury.person])[0].id == person.id
    ]


def outcome_of(state: State, injury: Injury) -> str:
    """As it was given, or else the transport that followed. This is medical data."""
    care = state.tags([injury.person])[0].care
    transports = [
        each.text
        for each in care
        if each.kind == CareKind.TRANSPORT and each.at >= injury.at
    ]
    return injury.outcome or "".join(transports[:1])


def injured_member(state: State, injury: Injury) -> str:
    """With the crew that they were on at the time."""
    name = full_name(state, state.tags([injury.person])[0])
    return f"{name} ({state.unit(injury.unit).name})" if injury.unit else name


def injury_words(state: State, injury: Injury) -> str:
    """`Cy Park (E1) in Division 2, on fire attack`. It holds no medical data."""
    who = joined(injured_member(state, injury), in_place(injury.place), by=" ")
    return joined(who, injury.task[:_LONGEST_TASK], by=", on ")


class ReportInjury(Command):
    person: PersonId
    condition: str = ""
    kind: InjuryKind = InjuryKind.INJURY
    after_termination = True

    def decide(self, draft: Draft) -> None:
        state = draft.state
        person = draft.tag(self.person)
        if person.stand_in:
            raise Refused(f"Enter the crew of {full_name(state, person)} first.")
        if not person.trail and state.terminated is None:
            raise Refused(
                f"{full_name(state, person)} had not come on scene. "
                "Mark the unit arrived first."
            )
        key = draft.new_id("i")
        draft.record(InjuryReported(key, person.id, self.kind))
        draft.say(f"{self.kind} reported: {injury_words(state, state.injuries[key])}")
        if condition := free_text(self.condition):
            draft.record(InjuryDescribed(key, condition))


class DescribeInjury(Command):
    """Adds to, or puts right, an injury that has been reported."""

    injury: str
    condition: str = ""
    outcome: str = ""
    after_termination = True

    def decide(self, draft: Draft) -> None:
        state = draft.state
        injury = state.injuries.get(self.injury)
        if injury is None:
            raise Refused("That injury had not been reported at that time.")
        condition = free_text(self.condition)
        outcome = free_text(self.outcome)
        if not (condition or outcome):
            raise Refused("Say what happened, or the outcome.")
        name = full_name(state, state.tags([injury.person])[0])
        draft.mention(injury.person)
        sentence = (
            f"{'Outcome' if outcome else 'Details'} noted for the "
            f"{injury.kind} of {name}"
        )
        draft.record(InjuryDescribed(injury.id, condition, outcome), sentence)
