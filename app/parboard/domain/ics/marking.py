"""An incident that turns out to have been no real call.

It is marked, and nothing is deleted.
"""

from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.state import State
from parboard.domain.model.terms import Occasion


class OccasionMarked(Event, stored_as="occasion_marked"):
    occasion: Occasion

    def apply(self, state: State, at: float) -> None:
        state.occasion = self.occasion


class MarkOccasion(Command):
    occasion: Occasion
    after_termination = True

    def decide(self, draft: Draft) -> None:
        if draft.state.occasion == self.occasion:
            raise Refused(f"It is marked as a {self.occasion} already.")
        draft.record(OccasionMarked(self.occasion), f"Marked as a {self.occasion}")
