"""Saying that someone has passed decon, and the alert for those who have come out and
have not.
"""

from collections.abc import Iterable, Iterator

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.crossing import admit_people
from parboard.domain.accountability.decon import owes_decon
from parboard.domain.accountability.tasks import TaskSet
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasSubject
from parboard.domain.model.gains import Gain, Way, gains_of, spoken_for
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import crews_of, subject_name
from parboard.domain.model.state import State


class DeconPassed(Event, HasSubject, stored_as="decon_passed"):
    subject: Subject

    def apply(self, state: State, at: float) -> None:
        people = admit_people(state, self.subject)
        if any(person.inside for person in people):
            return
        for task in ("decon", ""):
            TaskSet(self.subject, task).apply(state, at)
        for person in people:
            person.in_decon = False
            retime(state, person, at)


class PassDecon(Command):
    """For a crew that was washed down with no move to Decon and back.

    Its record shows decon as a task, done.
    """

    subject: Subject

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.subject), Way.OFF_AIR)

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        name = subject_name(draft.state, self.subject)
        if any(person.inside for person in people):
            raise Refused(f"{name} is still in the hazard zone. Report them out first.")
        draft.mention(self.subject)
        draft.record(DeconPassed(self.subject), f"{name} passed decon")


def alerts(state: State, now: float) -> Iterator[Alert]:
    if not state.calls_for_decon:
        return
    if owing := [
        person
        for person in state.on_scene()
        if not person.inside and owes_decon(state, person)
    ]:
        yield Alert(
            Code.DECON_OWED,
            f"Yet to pass decon: {crews_of(state, owing)}",
            people=ids(owing),
        )
