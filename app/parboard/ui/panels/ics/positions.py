"""Filling a position: choose the position and then the person, or the
other way round.
"""

from functools import partial

from parboard.domain.ics.command import TRANSFERS, PassCommand, TakeCommand, commander
from parboard.domain.ics.organization import leader_title, position_title
from parboard.domain.ics.positions import INCIDENT_COMMANDER, UNIFIED, take_position
from parboard.domain.model.change import Command
from parboard.domain.model.glossary import positions
from parboard.domain.model.ids import NOBODY, Subject
from parboard.domain.model.names import acting_name, subject_name
from parboard.domain.model.state import DISPATCHED
from parboard.domain.model.terms import Handover
from parboard.domain.model.words import joined
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.people_lists import people_on_scene
from parboard.ui.session import Session

_WAYS = {
    Handover.FACE_TO_FACE: "Transfer face to face",
    Handover.RADIO: "Transfer by radio",
    Handover.ASSUMED: "Assume it",
    Handover.PASSED: "Pass it",
}


class PositionPanel(Panel):
    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        position: str = "",
        holder: Subject = NOBODY,
    ) -> None:
        super().__init__(session, navigator)
        self.position, self.holder, self.how = position, holder, TRANSFERS[0]

    @property
    def view(self) -> object:
        return self.position

    def still_applies(self) -> bool:
        return (
            not self.holder
            or self.holder in self.state.people
            or self.holder in self.state.units
        )

    def _filling(self, position: str, holder: Subject) -> Command:
        if position == INCIDENT_COMMANDER and commander(self.state):
            return (
                PassCommand(holder)
                if self.how == Handover.PASSED
                else TakeCommand(holder, self.how)
            )
        return take_position(self.state, position, holder)

    def _holders(self) -> dict[str, Subject]:
        state = self.state
        unified = {
            f"{UNIFIED}{agency}": holder for agency, holder in state.unified.items()
        }
        leaders: dict[str, Subject] = {
            leader_title(unit.team): NOBODY for unit in state.passports() if unit.team
        }
        offered: dict[str, Subject] = {
            position_title(state, each[:60]): NOBODY
            for each in state.settings.positions
        }
        return (
            {INCIDENT_COMMANDER: commander(state)}
            | unified
            | offered
            | state.branches
            | leaders
            | state.positions
        )

    def _choose(self, position: str) -> None:
        if self.holder:
            self.then_close(self._filling(position, self.holder))()
        else:
            self.set(position=position)

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        if not self.position:
            self.title = (
                f"Position for {subject_name(state, self.holder)}"
                if self.holder
                else "Positions"
            )
            names = {
                title: holder and acting_name(state, holder)
                for title, holder in self._holders().items()
            }
            ui.picker(
                PanelButton(
                    joined(positions(state).name(title), name, by="\n"),
                    partial(self._choose, title),
                    "notice" if name else "plain",
                )
                for title, name in names.items()
            )
            ui.field(
                "other",
                "Any other position",
                lambda text: partial(self._choose, text),
                "Next",
            )
            ui.field(
                "agency",
                "Unified command: agency",
                lambda text: partial(self._choose, UNIFIED + text),
                "Next",
            )
            return
        self.title, holder = (
            positions(state).name(self.position),
            self._holders().get(self.position, NOBODY),
        )
        ui.text(
            f"Now: {acting_name(state, holder)}"
            if holder
            else "Nobody holds it. Tap who takes it."
        )
        choose = partial(self._filling, self.position)
        acts = people_on_scene(state, lambda who: self.then_close(choose(who)))
        if self.position == INCIDENT_COMMANDER:
            ways = (*TRANSFERS, Handover.PASSED) if holder else ()
            ui.buttons(
                (
                    toggle(_WAYS[how], how == self.how, partial(self.set, how=how))
                    for how in ways
                ),
                4,
            )
            coming = (unit for unit in state.passports() if unit.status == DISPATCHED)
            acts += [
                PanelButton(
                    f"{unit.name}\nresponding",
                    self.then_close(choose(unit.id)),
                    "notice",
                )
                for unit in coming
            ]
        elif holder:
            ui.buttons(
                [
                    PanelButton(
                        "Give it back to Command", self.then_close(choose(NOBODY))
                    )
                ],
                1,
            )
        ui.search("who", "Find a name", acts, 3)
