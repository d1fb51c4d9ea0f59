"""Every alert, the most urgent first as the panel opens."""

from collections.abc import Iterator
from functools import partial

from parboard.ui.panels.column import Column, PanelButton, done
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.theme import LEVEL_TONES


class AlertsPanel(Panel):
    title = "Alerts"

    def _rows(self) -> Iterator[PanelButton]:
        standing = {alert.key: alert for alert in self.session.moment.alerts}
        for key, text in self.steady(
            "alerts", {key: alert.text for key, alert in standing.items()}
        ).items():
            if alert := standing.get(key):
                yield PanelButton(
                    text,
                    partial(self.navigator.lead_to, alert),
                    LEVEL_TONES[alert.level],
                )
            else:
                yield done(f"Over: {text}")

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        picker = ui.picker(self._rows(), 1, name="Alerts")
        ui.updates.append(lambda: ui.offer(picker, self._rows()))
