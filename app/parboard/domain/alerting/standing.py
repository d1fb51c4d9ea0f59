"""Every subject's alerts, most urgent first. An alert lasts as long as its cause."""

from parboard.domain.alerting.first_levels import first_level
from parboard.domain.alerting.table import KINDS, SOURCES
from parboard.domain.model.alert import Alert
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.state import State


def _at_its_level(alert: Alert) -> Alert:
    return alert._replace(level=min(alert.level, KINDS[alert.code].level))


def alerts(state: State, now: float) -> list[Alert]:
    found = [_at_its_level(alert) for source in SOURCES for alert in source(state, now)]
    if state.terminated is not None:
        found = [alert for alert in found if KINDS[alert.code].outlives_the_incident]
    if not state.rules.keeps_level_2_for_danger:
        found = [alert._replace(level=first_level(state, alert)) for alert in found]
    return sorted(found, key=lambda alert: -alert.level)


def sounding(state: State, standing: list[Alert], now: float) -> list[Alert]:
    if state.terminated is not None:
        return []
    return [
        alert
        for alert in standing
        if alert.sound and state.silenced.get(alert.key, 0) <= now
    ]


class Silenced(Event, stored_as="silenced"):
    alerts: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        state.silenced = {
            key: until for key, until in state.silenced.items() if until > at
        }
        state.silenced |= dict.fromkeys(
            self.alerts, at + state.settings.silence_seconds
        )


class Silence(Command):
    """Quiets what is sounding now. It hides nothing, and a new alert still sounds."""

    def decide(self, draft: Draft) -> None:
        state = draft.state
        loud = [alert for alert in alerts(state, draft.at) if alert.sound]
        if not loud:
            raise Refused("Nothing is sounding.")
        sentence = (
            f"Silenced for {state.settings.silence_seconds} s: "
            f"{'; '.join(alert.text for alert in loud)}"
        )
        draft.record(Silenced(tuple(alert.key for alert in loud)), sentence)
