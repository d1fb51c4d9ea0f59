"""Asks who is changing a finished record, and why. Closing it changes nothing."""

from functools import partial
from textwrap import shorten

from parboard.domain.log.afterwards import author_at
from parboard.domain.log.amendments import AUTHOR, EditReason
from parboard.domain.log.entry import Entry
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import SetFact
from parboard.domain.model.names import short_text
from parboard.ui.pages import Amendment, Navigator
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.finish.signers import choose_a_signer
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_REASONS = (
    "Not entered at the time",
    "Entered wrongly at the time",
    "Not known at the time",
    "The crew's officer says so",
    "The dispatch record shows it",
)


class AmendPanel(Panel):
    title = "Amend the record"
    wide = True
    resumes = False
    starts_typing = False

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        amendments: tuple[Amendment, ...],
        made: Entry | None = None,
    ) -> None:
        """`made` is an amendment that is in the log already, and lacks its author or
        its reason.
        """
        super().__init__(session, navigator)
        self._made = made
        self._amendments = amendments
        self._entries = len(session.journal.entries)
        self.author = author_at(session.journal, session.clock.now())

    def still_applies(self) -> bool:
        return len(self.session.journal.entries) == self._entries

    def shares(self) -> tuple[int, ...]:
        return (1, 1)

    def build(self, *columns: Column) -> None:
        what, why = columns
        outcome = self._made or self.previewed(*self._amendments[-1])
        if isinstance(outcome, Refused):
            what.text(str(outcome), 18, bold=True)
            what.buttons([PanelButton("Go back", self.close)], 2)
            return
        self._what(what, outcome)
        if self.author:
            self._why(why)
        else:
            why.heading("Who is making this change?")
            choose_a_signer(self, why, lambda name: partial(self._sign, name))

    def _what(self, ui: Column, entry: Entry | None) -> None:
        time = self.session.moment.time
        ui.heading("The log reads" if self._made else "The log will read")
        when = f"At {time(entry.at)}: " if entry and entry.late else ""
        ui.text(
            f"{when}{shorten(entry.text, 500, placeholder='…')}"
            if entry
            else "Working that out…",
            18,
            bold=True,
        )
        if len(self._amendments) > 1:
            ui.text(
                f"At {time(self._amendments[0].at)} it goes back to where it was.",
                18,
                bold=True,
            )
        if approvals := self.state.approvals:
            ui.text(
                f"{approvals[-1].name} has approved this report, "
                "so the change prints as a dated addendum."
            )
        else:
            ui.text(
                "The report lists the change with your name, the time and the reason. "
                "Nothing is erased."
            )
        ui.buttons([PanelButton("Leave it as it is", self.close)], 2)

    def _sign(self, name: str) -> None:
        self.set(author=short_text(name, "Your name"))

    def _why(self, ui: Column) -> None:
        someone_else = PanelButton("Someone else…", partial(self.set, author=""))
        ui.row(
            (ui.label(f"By {self.author}", 16, bold=True), 1),
            (ui.button(someone_else), 0),
        )
        ui.heading("Tap the reason to make the change")
        ui.buttons(
            (
                PanelButton(reason, partial(self._go, reason), "good")
                for reason in _REASONS
            ),
            2,
        )
        ui.field(
            "reason",
            "Or type a reason",
            lambda text: partial(self._go, text),
            "Make the change",
        )

    def _go(self, reason: str) -> bool:
        session = self.session
        if not reason:
            raise Refused("Tap a reason or type one.")
        is_named = self.author == author_at(session.journal, session.clock.now())
        if not (is_named or session.do(SetFact(AUTHOR, self.author))):
            return False
        if self._made:
            return session.do(EditReason(self._made.number, reason), reason=reason)
        return all(session.do(command, at, reason) for command, at in self._amendments)
