"""Two lists: who is still to answer the PAR, and every alert."""

from functools import partial

from parboard.domain.accountability.movement import head_count
from parboard.domain.model.names import is_person, subject_name
from parboard.domain.model.words import duration, joined
from parboard.domain.safety.par import StartPar, owed_from_hazard_zone, roll_call, unconfirmed
from parboard.ui.board.tiles import Target
from parboard.ui.panels.kit import Act, Column, Panel
from parboard.ui.theme import LEVEL_TONES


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
        ui.text(f"{inside} of them from the hazard zone." if inside else "Hazard zone accounted for.", bold=True)
        picker = ui.picker(self._rows())
        ui.updates.append(lambda: ui.offer(picker, self._rows()))
        ui.buttons([Act("Ask those inside again", StartPar())], 1)


class AlertsPanel(Panel):
    title = "Alerts"

    def _rows(self) -> list[Act]:
        lead_to = self.window.routes.lead_to
        return [Act(alert.text, partial(lead_to, alert), LEVEL_TONES[alert.level]) for alert in self.desk.moment.alerts]

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        picker = ui.picker(self._rows(), 1)
        ui.updates.append(lambda: ui.offer(picker, self._rows()))
