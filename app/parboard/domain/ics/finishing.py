"""Finishing the record: its narrative, explanations and approval (CMD-12)."""

from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import short_text
from parboard.domain.model.records import Approval, Narrative
from parboard.domain.model.state import State
from parboard.domain.model.words import counted, joined, printable


class NarrativeWritten(Event, stored_as="narrative_written"):
    text: str
    is_a_draft: bool = False

    def apply(self, state: State, at: float) -> None:
        state.narrative = Narrative(self.text, self.is_a_draft)


class WriteNarrative(Command):
    """Replaces the whole narrative. The log keeps each earlier version."""

    text: str
    is_a_draft: bool = False
    after_termination = True

    def tidied(self) -> str:
        return "\n".join(map(printable, self.text.splitlines())).strip()

    def decide(self, draft: Draft) -> None:
        free_text(text := self.tidied())
        was = draft.state.narrative
        if Narrative(text, self.is_a_draft) == was:
            return
        if not text:
            sentence = "Narrative cleared"
        elif was.is_a_draft and not self.is_a_draft and text == was.text:
            sentence = "Draft narrative accepted"
        else:
            sentence = (
                f"{'Draft narrative' if self.is_a_draft else 'Narrative'} saved, "
                f"{counted(len(text.split()), 'word')}"
            )
        draft.record(NarrativeWritten(text, self.is_a_draft and bool(text)), sentence)


class AddToNarrative(Command):
    text: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        was = draft.state.narrative
        more = free_text(self.text, "The narrative")
        whole = joined(was.text, more, by="\n\n")
        free_text(whole)  # The whole has a limit too.
        draft.record(
            NarrativeWritten(whole, was.is_a_draft), f"Added to the narrative: {more}"
        )


class Explained(Event, stored_as="explained"):
    """An explanation for the report. It changes nothing on the board.

    It explains the override in `entry`, or else the deviation from `rule` that began in
    the minute of `began`. `about` tells apart two that began together.
    """

    text: str
    entry: int = 0
    rule: str = ""
    began: float = 0.0
    about: str = ""


class Explain(Command):
    """`what` is the deviation or the entry, in the log's words."""

    explanation: Explained
    what: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        given = self.explanation
        if not 0 <= given.entry < draft.state.turn.number:
            raise Refused(f"There is no entry {given.entry}.")
        text = free_text(given.text, "An explanation")
        event = Explained(text, given.entry, given.rule, given.began, given.about)
        draft.record(event, f"Explanation of {self.what}: {text}")


class Approved(Event, stored_as="approved"):
    name: str

    def apply(self, state: State, at: float) -> None:
        state.approvals += (Approval(self.name, at, state.turn.number),)


class Approve(Command):
    name: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        state = draft.state
        name = short_text(self.name, "The name of whoever approves")
        if state.terminated is None:
            raise Refused("A report is approved once command has been terminated.")
        if draft.at < max((each.at for each in draft.latest.approvals), default=0):
            raise Refused("An approval cannot be dated before an earlier one.")
        if state.narrative.is_a_draft:
            draft.need_reason(
                "The narrative is still a draft that nobody has accepted."
            )
        draft.record(Approved(name), f"Report approved by {name}")
