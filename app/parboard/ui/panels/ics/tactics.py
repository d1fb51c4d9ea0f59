"""Strategy, alarms and sudden hazards: what Command says in a hurry."""

from functools import partial

from parboard.domain.accountability.lists import RemoveFromList
from parboard.domain.ics.tactics import (
    STRATEGIES,
    RaiseAlarm,
    ReportHazard,
    SetStrategy,
)
from parboard.domain.model.settings import sudden_hazards
from parboard.domain.model.terms import ListKind
from parboard.domain.model.words import sentence_case
from parboard.ui.pages import Page
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.panel import Panel


def strategy_buttons(ui: Column) -> None:
    now = ui.panel.state.strategy
    ui.buttons(
        (
            toggle(sentence_case(each), each == now, SetStrategy(each))
            for each in STRATEGIES
        ),
        3,
    )


def alarm_buttons(ui: Column) -> None:
    state = ui.panel.state
    names = dict.fromkeys((*state.settings.alarm_names, "Special alarm"))
    ui.buttons(
        (toggle(name, name == state.alarm_name, RaiseAlarm(name)) for name in names), 3
    )


class StrategyPanel(Panel):
    title = "Strategy and hazards"

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        strategy_buttons(ui)
        ui.heading("Sudden hazard: opens a PAR")
        ui.buttons(
            (
                PanelButton(f"Report {each}", ReportHazard(each), "warning")
                for each in sudden_hazards(self.state.settings)
            ),
            3,
        )
        ui.heading("Other hazards. Name a place, or tap its heading, to draw one there")
        ui.field("hazard", "Such as: wires down side D", ReportHazard, "Add")
        listed = self.state.lists.get(ListKind.HAZARD, ())
        rows = self.steady("hazards", dict.fromkeys(listed, ""))
        removals = (
            PanelButton(
                f"Remove: {each[:60]}", RemoveFromList(ListKind.HAZARD, each), "unsaved"
            )
            for each in rows
        )
        ui.buttons(
            act if each in listed else done("Removed")
            for each, act in zip(rows, removals, strict=True)
        )
        ui.heading("Alarm")
        alarm_buttons(ui)
        ui.heading("Also")
        ui.buttons(
            [
                PanelButton(
                    "Withdrawal and radio…", partial(self.show, Page.EVACUATION)
                ),
                PanelButton("Two out and RIT…", partial(self.show, Page.BACKUP)),
            ]
        )
