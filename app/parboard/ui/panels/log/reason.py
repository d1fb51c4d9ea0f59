"""Asks for the reason that an act needs. Closing it changes nothing."""

from functools import partial

from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Act, Column
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session


class ReasonPanel(Panel):
    title, resumes = "This needs a reason", False

    def __init__(self, session: Session, navigator: Navigator, command: Command, at: float | None, why: str) -> None:
        super().__init__(session, navigator)
        self._command, self._at, self._why = command, at, why
        self._entries = len(self.session.journal.entries)

    def stands(self) -> bool:
        # Once anything else is entered the question is stale: an Undo would now take back something else.
        return len(self.session.journal.entries) == self._entries

    def _go(self, reason: str) -> bool:
        if not reason:
            raise Refused("Tap a reason or type one.")
        return self.session.do(self._command, self._at, reason)

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        ui.text(self._why, 18, bold=True)
        if recorder := self.session.recorder:
            try:
                ui.text(
                    f"With a reason, the log will read: {recorder.preview(self._command, self._at, '?').text[:300]}"
                )
            except Refused as why:
                ui.text(str(why))
        ui.buttons(
            (Act(reason, partial(self._go, reason), "warning") for reason in self.state.settings.override_reasons), 1
        )
        ui.field("reason", "Another reason", lambda text: partial(self._go, text), "Go ahead")
        ui.buttons([Act("Leave it as it is", self.close)], 1)
