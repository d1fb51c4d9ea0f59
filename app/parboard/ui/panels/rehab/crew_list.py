"""The crews on scene, one tap from Rehab.

Each keeps its slot while the sheet is open.
"""

from functools import partial

from parboard.domain.accountability.sending import MovePassport
from parboard.domain.model.ids import UnitId
from parboard.domain.model.state import ON_SCENE, Unit
from parboard.ui.panels.rehab.crews import (
    is_due,
    is_in_rehab,
    is_staff,
    likeliest_first,
)
from parboard.ui.panels.rehab.sheet import Sheet
from parboard.ui.widgets.controls import Choice
from parboard.ui.widgets.picker import Picker

_GAP = Choice("", lambda: None, "zone")


class CrewList(Picker):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__(columns=4)
        self._sheet = sheet
        self._slots: list[UnitId] = []
        self.grave = True
        self.setMinimumHeight(0)
        self.setAccessibleName("Crews")
        sheet.session.changed.connect(self._offer)
        sheet.session.ticked.connect(self._offer)
        sheet.rows_changed.connect(self._offer)
        self._offer()

    def _offer(self) -> None:
        sheet = self._sheet
        state, now = sheet.session.state, sheet.session.moment.now
        if sheet.from_paper:
            self.offer(
                [
                    self._finder(state.unit(row.unit))
                    for row in sheet.rows
                    if not row.person
                ]
            )
            return
        self._slots += [
            unit.id
            for unit in likeliest_first(state, now)
            if unit.id not in self._slots
        ]
        self.offer([self._choice(unit) for unit in self._slots])

    def _finder(self, unit: Unit) -> Choice:
        return Choice(
            f"Go to {unit.name}", partial(self._sheet.go_to_crew, unit.id), "notice"
        )

    def _choice(self, unit_id: UnitId) -> Choice:
        moment = self._sheet.session.moment
        state = moment.state
        unit = moment.state.unit(unit_id)
        if unit.id != unit_id or unit.status != ON_SCENE or is_staff(state, unit):
            return _GAP
        if is_in_rehab(state, unit):
            return self._finder(unit)
        bring_in = partial(self._bring_in, unit.id)
        if unit.inside:
            return Choice(
                f"Bring in {unit.name}\nOUT of {unit.place}", bring_in, "hazard"
            )
        if is_due(state, unit, moment.now):
            return Choice(
                f"Bring in {unit.name}\nDUE, {unit.place}", bring_in, "warning"
            )
        return Choice(f"Bring in {unit.name}\nfrom {unit.place}", bring_in)

    def _bring_in(self, unit_id: UnitId) -> None:
        sheet = self._sheet
        if sheet.do(MovePassport(unit_id, sheet.session.state.settings.rehab_name)):
            notice = sheet.notice
            sheet.go_to_crew(unit_id)
            sheet.tell(notice)
