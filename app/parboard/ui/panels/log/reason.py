"""Asks for the reason that an act needs. Closing it changes nothing."""

from functools import partial
from textwrap import shorten

from parboard.domain.log.entry import Entry
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session


class ReasonPanel(Panel):
    title = "This needs a reason"
    resumes = False
    # The command that awaits a reason may be Terminate, or the end of a Mayday.
    grave = True

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        command: Command,
        at: float | None,
        why: str,
    ) -> None:
        super().__init__(session, navigator)
        self._command, self._at, self._why = command, at, why
        self._entries = len(self.session.journal.entries)

    def still_applies(self) -> bool:
        # Once anything else is entered the question is stale: an Undo would now take
        # back something else.
        return len(self.session.journal.entries) == self._entries

    def _go(self, reason: str) -> bool:
        if not reason:
            raise Refused("Tap a reason or type one.")
        return self.session.do(self._command, self._at, reason)

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        ui.text(self._why, 16, bold=True)
        ui.text(self._outcome(), 14)
        ui.buttons(
            PanelButton(_go_ahead(each), partial(self._go, each), "warning")
            for each in self.state.settings.override_reasons
        )
        ui.field(
            "reason", "Another reason", lambda text: partial(self._go, text), "Go ahead"
        )
        ui.buttons([PanelButton("Leave it as it is", self.close)], 1)

    def _outcome(self) -> str:
        entry = self.previewed(self._command, self._at)
        if not isinstance(entry, Entry):
            return str(entry or "")
        return (
            "With a reason, the log will read: "
            f"{shorten(entry.text, 400, placeholder='…')}"
        )


def _go_ahead(reason: str) -> str:
    """The label of a reason's button. Initials at its start, such as IC, keep their
    capitals.
    """
    in_a_sentence = reason[:1].lower() + reason[1:] if reason[1:2].islower() else reason
    return f"Go ahead: {in_a_sentence}"
