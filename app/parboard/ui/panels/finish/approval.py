"""Step 4: what is still open, and who approves."""

from collections.abc import Iterator
from functools import partial

from parboard.domain.ics.finishing import Approve
from parboard.domain.log.afterwards import ending
from parboard.domain.model.names import short_text
from parboard.domain.model.words import counted, listed
from parboard.reports.documents import APPROVED
from parboard.ui.pages import FinishTab, Page, ShowPrint
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.finish.crews import crews_of, doubts
from parboard.ui.panels.finish.review import points
from parboard.ui.panels.finish.signers import choose_a_signer
from parboard.ui.panels.finish.step import Findings, Step
from parboard.ui.panels.panel import Panel


class ApprovalStep(Step):
    def __init__(self, panel: Panel) -> None:
        super().__init__(panel)
        self.approver = ""

    def _to(self, tab: FinishTab, words: str, is_open: bool) -> PanelButton:
        return PanelButton(
            words, partial(self.panel.set, tab=tab), "warning" if is_open else "plain"
        )

    def _standing(self, findings: Findings) -> Iterator[PanelButton]:
        state = self.panel.state
        doubted = [
            state.units[unit].name
            for unit, crew in crews_of(findings).items()
            if doubts(crew)
        ]
        words = (
            f"Unnamed or unverified on {listed(doubted, 6)}"
            if doubted
            else "Everyone is named"
        )
        yield self._to(FinishTab.CREWS, f"Crews\n{words}", bool(doubted))
        found = points(findings)
        bare = sum(not point.explanation for point in found)
        words = (
            f"{bare} of {len(found)} not explained or put right"
            if bare
            else "Nothing is left to explain"
        )
        yield self._to(FinishTab.REVIEW, f"Review\n{words}", bool(bare))
        text, is_a_draft = state.narrative
        words = (
            "Still a draft"
            if is_a_draft
            else counted(len(text.split()), "word")
            if text
            else "None written"
        )
        yield self._to(
            FinishTab.NARRATIVE, f"Narrative\n{words}", is_a_draft or not text
        )

    def build(self, findings: Findings, left: Column, right: Column) -> None:
        show = partial(self.panel.show, over=True)
        source = findings.source
        left.heading("Where the report stands")
        left.buttons(self._standing(findings), 1)
        left.heading("Also")
        others = [
            PanelButton("Address and number…", partial(show, Page.DETAILS)),
            PanelButton("Property release…", partial(show, Page.TERMINATE)),
            PanelButton("Victims and injuries…", partial(show, Page.VICTIMS)),
            PanelButton("Any entry in the log…", partial(show, Page.LOG)),
        ]
        if ended := ending(source.journal):
            others.append(
                PanelButton("The termination's time…", partial(self.lead_to, ended))
            )
        left.buttons(others)
        approvals = self.panel.state.approvals
        addenda = sum(change.is_an_addendum for change in source.changes)
        for approval in approvals:
            right.text(
                f"Approved by {approval.name} on {source.date_time(approval.at)}.",
                17,
                bold=True,
            )
        if addenda:
            right.text(
                f"Since then: {counted(addenda, 'change')}, printed as an addendum."
            )
        prints = [PanelButton("See and print the report…", partial(show, Page.PRINT))]
        if addenda:
            prints.append(
                PanelButton(
                    "Print it as it was approved…",
                    partial(show, ShowPrint(forms=(APPROVED,))),
                )
            )
        right.buttons(prints)
        if addenda or not approvals:
            self._approving(right, again=bool(approvals))

    def _choose(self, name: str) -> None:
        self.turn(approver=short_text(name, "The name of whoever approves"))()

    def _approve(self) -> bool:
        name, self.approver = self.approver, ""
        return self.session.do(Approve(name))

    def _approving(self, ui: Column, again: bool) -> None:
        if self.panel.state.narrative.is_a_draft:
            ui.text(
                "The narrative is still a draft. "
                "Accept it before the report is approved.",
                16,
                bold=True,
            )
        elif self.approver:
            ui.heading(
                "Your name and the time go on page 1. "
                "Any change after that prints as an addendum."
            )
            approve = PanelButton(
                f"Approve as {self.approver}", self._approve, "good", grave=True
            )
            ui.buttons([approve], 1, tall=True)
            ui.buttons([PanelButton("Someone else…", self.turn(approver=""))], 2)
        else:
            ui.heading(
                "Who approves it with those changes?" if again else "Who approves it?"
            )
            choose_a_signer(self.panel, ui, lambda name: partial(self._choose, name))
