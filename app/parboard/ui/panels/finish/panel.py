"""The page that a terminated incident opens on.

Its four steps can be done in any order.
"""

from functools import partial
from typing import TYPE_CHECKING

from parboard.domain.ics.finishing import NarrativeWritten
from parboard.domain.log.afterwards import has
from parboard.domain.log.journal import Journal
from parboard.domain.model.incident import incident_name
from parboard.store.reading import Record
from parboard.ui.pages import FinishTab, Navigator
from parboard.ui.panels.column import Column
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

if TYPE_CHECKING:
    from parboard.ui.panels.finish.step import Findings, Step

_SHARES = {FinishTab.CREWS: (2, 3), FinishTab.NARRATIVE: (3, 2)}


def _read(record: Record, now: float) -> tuple["Findings", dict[str, type["Step"]]]:
    """Works out the findings in the background.

    The steps are imported here too, since they bring in the slow PDF library.
    """
    from parboard.reports.source import Source
    from parboard.ui.panels.finish.approval import ApprovalStep
    from parboard.ui.panels.finish.crews import CrewsStep
    from parboard.ui.panels.finish.narrative import NarrativeStep
    from parboard.ui.panels.finish.review import ReviewStep
    from parboard.ui.panels.finish.step import Findings

    steps: dict[str, type[Step]] = {
        FinishTab.CREWS: CrewsStep,
        FinishTab.REVIEW: ReviewStep,
        FinishTab.NARRATIVE: NarrativeStep,
        FinishTab.APPROVE: ApprovalStep,
    }
    return Findings(Source(record, now)), steps


class FinishPanel(Panel):
    wide = True
    tabs = tuple(FinishTab)
    starts_typing = False

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, navigator)
        self.tab = FinishTab.APPROVE if self.state.approvals else FinishTab.CREWS
        self._steps: dict[str, Step] = {}
        self.findings: Findings | None = None
        self._asked_of: Journal | None = None

    def set(self, **fields: object) -> None:
        if "tab" in fields:
            self.session.run_deferred_save()
        super().set(**fields)

    def still_applies(self) -> bool:
        return self.session.recorder is not None and not self.session.live

    def shares(self) -> tuple[int, ...]:
        return _SHARES.get(FinishTab(self.tab), (1, 1))

    def _only_the_narrative_is_new(self) -> bool:
        if self._asked_of is None or self.state.approvals:
            return False
        return all(
            has(each, NarrativeWritten)
            for each in self.session.journal.entries[len(self._asked_of.entries) :]
        )

    def _keep_up(self) -> None:
        """Works the findings out again after a change. The old ones show meanwhile."""
        session = self.session
        if (
            session.recorder
            and session.journal is not self._asked_of
            and not self._only_the_narrative_is_new()
        ):
            self._asked_of = session.journal
            work = partial(_read, session.recorder.record, session.clock.now())
            session.jobs.work_out("findings", True, work, self._show_findings)

    def _show_findings(self, read: tuple["Findings", dict[str, type["Step"]]]) -> None:
        findings, steps = read
        self._steps = self._steps or {tab: step(self) for tab, step in steps.items()}
        self.set(findings=findings)

    def build(self, *columns: Column) -> None:
        left, right = columns
        self.title = (
            "Finish the report: "
            f"{self.state.facts.get('address') or incident_name(self.state)}"
        )[:44]
        self._keep_up()
        if self.findings is None:
            left.text("Reading the log…", 18, bold=True)
        else:
            self._steps[self.tab].build(self.findings, left, right)
