"""The lists that Command keeps: objectives, hazards, channels and entry points."""

from parboard.domain.accountability.escalation import escalate
from parboard.domain.accountability.hazards import sudden_hazard_in
from parboard.domain.accountability.kinds import (
    ChooseTemplate as ChooseTemplate,
)  # A released import path.
from parboard.domain.accountability.kinds import (
    TemplateChosen as TemplateChosen,
)  # So is this.
from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.names import short_text
from parboard.domain.model.state import State
from parboard.domain.model.terms import ListKind
from parboard.domain.model.words import folded

LISTS: dict[str, str] = {
    ListKind.OBJECTIVE: "Objective",
    ListKind.HAZARD: "Hazard",
    ListKind.CHANNEL: "Radio channel",
    ListKind.ENTRY_POINT: "Entry point",
}


class ListChanged(Event, stored_as="list_changed"):
    kind: str
    item: str
    listed: bool

    def apply(self, state: State, at: float) -> None:
        items = tuple(
            item for item in state.lists.get(self.kind, ()) if item != self.item
        )
        state.lists[self.kind] = (*items, self.item) if self.listed else items
        if (
            self.listed
            and self.kind == ListKind.HAZARD
            and sudden_hazard_in(state, self.item)
        ):
            escalate(state, at)


class AddToList(Command):
    kind: str
    item: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        label = LISTS[self.kind]
        item = (
            short_text(self.item, label)
            if self.kind == ListKind.ENTRY_POINT
            else free_text(self.item, label)
        )
        draft.record(ListChanged(self.kind, item, True), f"{label}: {item}")


class RemoveFromList(Command):
    kind: str
    item: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        items = draft.state.lists.get(self.kind, ())
        item = next((item for item in items if folded(item) == folded(self.item)), None)
        # `Collapse zone` is enough to lift the only one that there is.
        alike = [
            each for each in items if folded(each).startswith(f"{folded(self.item)} ")
        ]
        item = alike[0] if item is None and len(alike) == 1 else item
        if item is None:
            raise Refused(
                f"There is no {self.kind} '{self.item}'.{nearest(self.item, items)}"
            )
        draft.record(
            ListChanged(self.kind, item, False), f"{LISTS[self.kind]} removed: {item}"
        )
