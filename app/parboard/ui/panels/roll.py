"""Two lists: who is still to answer the PAR, and every alert."""

from functools import partial
from typing import TYPE_CHECKING

from parboard.domain.accountability.movement import head_count
from parboard.domain.alerting.remedies import remedies
from parboard.domain.model.alert import Alert
from parboard.domain.model.names import is_person, subject_name
from parboard.domain.model.words import duration, joined
from parboard.domain.safety.par import (
    StartPar,
    hazard_zone_accounted_for,
    owed_from_hazard_zone,
    roll_call,
    unconfirmed,
)
from parboard.ui.board.tiles import Target
from parboard.ui.panels.kit import Act, Column, Panel
from parboard.ui.widgets.theme import LEVEL_TONES

if TYPE_CHECKING:
    from parboard.ui.shell.window import Window


class RollPanel(Panel):
    def stands(self) -> bool:
        return self.state.par is not None

    def _rows(self) -> list[Act]:
        state, routes, acts = self.state, self.window.routes, []
        for subject, people in roll_call(state, self.now):
            first = people[0]
            whole = people if is_person(subject) else state.riders(state.unit(subject))
            air = f"air {duration(max(each.air.read(self.now) for each in people))}" * first.inside
            trouble = "MISSING" * first.missing or "by name" * any(each.disputed_count is not None for each in people)
            question = trouble or f"PAR {head_count(whole) or ''}?"
            words = f"{subject_name(state, subject)}: {question}\n{joined(first.place, air)}"
            acts.append(
                Act(words, partial(self.window.taps.confirm, Target("card", subject)), "danger" if trouble else "asked")
            )
            acts.append(Act("Wrong count, missing or no answer", partial(routes.select, subject)))
        return acts

    def build(self, *columns: Column) -> None:
        (ui,), owed = columns, unconfirmed(self.state)
        self.title = f"PAR: {len(owed)} left"
        inside = len(owed_from_hazard_zone(self.state))
        if hazard_zone_accounted_for(self.state):
            ui.text("Hazard zone accounted for.", bold=True)
        elif inside:
            ui.text(f"{inside} of them from the hazard zone.", bold=True)
        picker = ui.picker(self._rows())
        ui.updates.append(lambda: ui.offer(picker, self._rows()))
        ui.buttons([Act("Ask everyone again", StartPar())], 1)


class AlertsPanel(Panel):
    title = "Alerts"

    def _rows(self) -> list[Act]:
        lead_to = self.window.routes.lead_to
        return [
            Act(alert.text, partial(lead_to, alert), LEVEL_TONES[alert.level]) for alert in self.session.moment.alerts
        ]

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        picker = ui.picker(self._rows(), 1)
        ui.updates.append(lambda: ui.offer(picker, self._rows()))


class RemediesPanel(Panel):
    title, takes_focus, resumes = "Alert", False, False

    def __init__(self, window: "Window", key: str) -> None:
        super().__init__(window)
        self._key = key

    def _alerts(self) -> list[Alert]:
        return [alert for alert in self.session.moment.alerts if alert.key == self._key]

    def stands(self) -> bool:
        return bool(self._alerts())

    def build(self, *columns: Column) -> None:
        (ui,), alert = columns, self._alerts()[0]
        ui.text(alert.text, 17, bold=True)
        ui.buttons(Act(*remedy) for remedy in remedies(self.state, alert))
        ui.buttons([Act("More…", partial(self.window.routes.details_of, alert))], 1)
