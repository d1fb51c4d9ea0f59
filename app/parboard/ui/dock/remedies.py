"""An alert was tapped: its remedies, each one tap (ALERT-2)."""

from functools import partial

from parboard.domain.alerting.kinds import Topic
from parboard.domain.alerting.table import KINDS, remedies
from parboard.domain.ics.positions import INCIDENT_COMMANDER
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Together
from parboard.domain.model.ids import UnitId
from parboard.domain.model.state import State
from parboard.domain.safety.evacuation import Evacuate
from parboard.domain.safety.mayday import CallMayday, NameMayday
from parboard.ui.board.button_strip import StripItem
from parboard.ui.dock.page import (
    BOTH_ROWS,
    BOTTOM_ROW,
    LEFT_EDGE,
    RIGHT_EDGE,
    DockPage,
    Offer,
    TurnTo,
    row,
    two_rows,
    words,
)
from parboard.ui.pages import (
    Navigator,
    Page,
    PageRequest,
    ShowCommand,
    ShowMayday,
    ShowPosition,
    WorksheetTab,
)
from parboard.ui.session import Session

_TEXT_ENDS, _RIGHT, _COLUMNS = 330, 1268, 5

_PANELS: dict[Topic, PageRequest] = {
    Topic.EVACUATION: Page.EVACUATION,
    Topic.ROLL_CALL: Page.ROLL,
    Topic.BACKUP: Page.BACKUP,
    Topic.COMMANDER: ShowPosition(INCIDENT_COMMANDER),
    Topic.INITIAL_REPORT: ShowCommand(WorksheetTab.INITIAL_REPORT),
    Topic.BRIEFING: ShowCommand(WorksheetTab.BRIEFING),
    Topic.STRATEGY: Page.STRATEGY,
    Topic.ORGANIZATION: ShowCommand(WorksheetTab.ORGANIZATION),
    Topic.STAGING: ShowCommand(WorksheetTab.STAGING),
    Topic.REHAB: Page.REHAB,
    Topic.VICTIMS: Page.VICTIMS,
    Topic.SEARCH: Page.SEARCH,
    Topic.KIND_OF_CALL: Page.KIND_OF_CALL,
    Topic.DETAILS: Page.DETAILS,
}


def show_more_of(alert: Alert, state: State, navigator: Navigator) -> None:
    topic = KINDS[alert.code].topic
    if topic == Topic.MAYDAY:
        navigator.show(ShowMayday(alert.subject))
    elif topic != Topic.ITS_CREW:
        navigator.show(_PANELS[topic])
    elif alert.subject in state.units:
        navigator.pick(UnitId(alert.subject))
    elif alert.people:
        navigator.pick(alert.people[0])
    else:
        navigator.show(Page.ROLL)


class RemediesPage(DockPage):
    confirms = True

    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, alert: Alert
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self._key, self._opened_on = alert.key, session.journal
        # Each remedy keeps its place, so that using one does not bring another under
        # the finger.
        self._order = [remedy.label for remedy in remedies(self.state, alert)]

    def _alert(self) -> Alert | None:
        return next(
            (alert for alert in self.session.moment.alerts if alert.key == self._key),
            None,
        )

    def still_applies(self) -> bool:
        alert = self._alert()
        # A page of bad news closes after any other entry, so that its red button is not
        # taken for the answer to a later line.
        if (
            alert
            and alert.code == Code.BAD_NEWS
            and self.session.journal is not self._opened_on
        ):
            return False
        return alert is not None and bool(remedies(self.state, alert))

    def items(self) -> list[StripItem]:
        alert = self._alert()
        if alert is None:
            return []
        offered = {
            remedy.label: remedy.command for remedy in remedies(self.state, alert)
        }
        self._order += [label for label in offered if label not in self._order]
        offers = [
            self._offer(label, offered[label]) if label in offered else None
            for label in self._order
        ]
        more = Offer(
            "More…", partial(show_more_of, alert, self.state, self.navigator), "notice"
        )
        return [
            words(alert.text, LEFT_EDGE, _TEXT_ENDS, height=BOTH_ROWS),
            *two_rows(_TEXT_ENDS + 4, _RIGHT, offers, _COLUMNS),
            self.done("Back"),
            *row(BOTTOM_ROW, _RIGHT + 5, RIGHT_EDGE, [more]),
        ]

    def _offer(self, label: str, command: Command) -> Offer:
        first = (
            command.commands[0]
            if isinstance(command, Together) and command.commands
            else command
        )
        if isinstance(first, CallMayday | NameMayday | Evacuate):
            return Offer(label, self.then_close(command), "danger")
        return Offer(label, command, "chosen")
