"""Marking a crew or a person in or out of the hazard zone (AIR-1, AIR-2)."""

from collections.abc import Iterable

from parboard.domain.accountability.crossing import (
    cross,
    warn_of_the_place,
)
from parboard.domain.accountability.hints import (
    Depth,
)
from parboard.domain.accountability.move_checks import (
    entry_point,
    movable,
)
from parboard.domain.accountability.sending import (
    leave_the_driver,
    with_task,
)
from parboard.domain.model.change import (
    Command,
    Draft,
    Event,
)
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import (
    HasGate,
    HasSubject,
)
from parboard.domain.model.gains import LEAVING, Gain, gains_of, spoken_for
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import is_person, subject_name
from parboard.domain.model.state import State


class ThresholdCrossed(Event, HasSubject, HasGate, stored_as="threshold_crossed"):
    subject: Subject
    inside: bool
    gate: str = ""

    def apply(self, state: State, at: float) -> None:
        cross(
            state,
            self.subject,
            at,
            Depth.INSIDE if self.inside else Depth.OUTSIDE,
            self.gate,
        )


class MarkInside(Command):
    """Marks a crew or a person in or out of the hazard zone where they stand."""

    subject: Subject
    inside: bool
    gate: str = ""

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            () if self.inside else gains_of(spoken_for(state, self.subject), *LEAVING)
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        name = subject_name(state, self.subject)
        if is_person(self.subject):
            place = movable(draft, draft.present(self.subject)[0]).place
        else:
            place = state.admit_unit(self.subject).place
        if self.inside and place == state.settings.rehab_name:
            raise Refused(
                f"{name} is in {place}. Move them to where they are going in."
            )
        gate = entry_point(draft, self.gate)
        draft.mention(self.subject)
        sentence = f"{name} {'into' if self.inside else 'out of'} the hazard zone"
        draft.say(with_task(sentence, "", gate))
        if self.inside and not is_person(self.subject):
            leave_the_driver(draft, state.admit_unit(self.subject))
        draft.record(ThresholdCrossed(self.subject, self.inside, gate))
        if self.inside:
            warn_of_the_place(draft, spoken_for(state, self.subject))
