"""A member's injury or exposure (VICTIM-3).

One tap records the fact, and the rest can wait.
"""

from parboard.domain.model.change import Command
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Injury
from parboard.domain.model.terms import InjuryKind
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.rehab.injuries import DescribeInjury, ReportInjury, injuries_of
from parboard.ui.pages import Navigator
from parboard.ui.panels.accountability.crew_edits import transport_form
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_CONDITIONS = {
    InjuryKind.INJURY: (
        "burn",
        "cut",
        "strain or sprain",
        "fall",
        "struck by an object",
        "heat illness",
    ),
    InjuryKind.EXPOSURE: (
        "smoke",
        "carbon monoxide",
        "chemical",
        "blood or body fluid",
        "asbestos",
        "electrical",
    ),
}
_OUTCOMES = ("back to work", "treated on scene", "sent home")


class InjuryPanel(Panel):
    starts_typing = False

    def __init__(
        self, session: Session, navigator: Navigator, person: PersonId
    ) -> None:
        super().__init__(session, navigator)
        self.person = person

    @property
    def draft_key(self) -> str:
        return f"injury {self.person}"

    def still_applies(self) -> bool:
        return self.person in self.state.people

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        person = state.tags([self.person])[0]
        self.title = f"Injury or exposure: {full_name(state, person)}"
        injuries = injuries_of(state, person)
        ui.buttons(self._report(person, kind, injuries) for kind in InjuryKind)
        for injury in reversed(injuries):
            self._injury(ui, injury)
        ui.text(
            "What happened and the outcome are medical data. "
            "They print only on the victims sheet.",
            13,
        )
        if injuries and person.place:
            transport_form(ui, person.id)

    def _report(
        self, person: Person, kind: InjuryKind, earlier: list[Injury]
    ) -> PanelButton:
        article = "another" if any(injury.kind == kind for injury in earlier) else "an"
        return PanelButton(
            f"Report {article} {kind}", ReportInjury(person.id, kind=kind), "warning"
        )

    def _injury(self, ui: Column, injury: Injury) -> None:
        where = joined(self.session.moment.time(injury.at), injury.place, injury.task)
        ui.heading(f"{injury.kind.capitalize()} at {where}")

        def condition(text: str) -> Command:
            return DescribeInjury(injury.id, condition=text)

        def outcome(text: str) -> Command:
            return DescribeInjury(injury.id, outcome=text)

        usual = _CONDITIONS[injury.kind]
        ui.buttons(
            (
                toggle(sentence_case(each), each == injury.condition, condition(each))
                for each in usual
            ),
            6,
        )
        ui.field(
            f"condition {injury.id}", "What happened", condition, value=injury.condition
        )
        ui.buttons(
            (
                toggle(sentence_case(each), each == injury.outcome, outcome(each))
                for each in _OUTCOMES
            ),
            3,
        )
        ui.field(f"outcome {injury.id}", "The outcome", outcome, value=injury.outcome)
