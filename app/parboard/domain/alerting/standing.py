"""Every subject's alerts, most urgent first. An alert lasts as long as its cause."""

from collections.abc import Callable, Iterable

from parboard.domain.accountability import namesakes, reused_names, units
from parboard.domain.alerting.first_levels import first_level
from parboard.domain.ics import chart, command, tactics
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.state import State
from parboard.domain.rehab import visits, weather
from parboard.domain.safety import air, backup, evacuation, mayday, par, unaccounted
from parboard.domain.search import building, victims

_Alerts = Callable[[State, float], Iterable[Alert]]

# Within one level of urgency, alerts stand in this order.
_SUBJECTS: tuple[_Alerts, ...] = (
    mayday.alerts,
    evacuation.alerts,
    par.alerts,
    unaccounted.alerts,
    air.alerts,
    victims.alerts,
    backup.alerts,
    building.alerts,
    visits.alerts,
    units.alerts,
    namesakes.alerts,
    reused_names.alerts,
    command.alerts,
    chart.alerts,
    tactics.alerts,
    weather.alerts,
)
_OUTLIVE_THE_INCIDENT = (Code.MAYDAY, Code.MISSING, Code.VICTIM_INSIDE)


def alerts(state: State, now: float) -> list[Alert]:
    found = [alert for subject in _SUBJECTS for alert in subject(state, now)]
    if state.terminated is not None:
        found = [alert for alert in found if alert.code in _OUTLIVE_THE_INCIDENT]
    if not state.rules.keeps_level_2_for_danger:
        found = [alert._replace(level=first_level(state, alert)) for alert in found]
    return sorted(found, key=lambda alert: -alert.level)


def sounding(state: State, standing: list[Alert], now: float) -> list[Alert]:
    if state.terminated is not None:
        return []
    return [alert for alert in standing if alert.sound and state.silenced.get(alert.key, 0) <= now]


class Silenced(Event, stored_as="silenced"):
    alerts: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        state.silenced = {key: until for key, until in state.silenced.items() if until > at}
        state.silenced |= dict.fromkeys(self.alerts, at + state.settings.silence_seconds)


class Silence(Command):
    """Quiets what is sounding now. It hides nothing, and a new alert still sounds."""

    def decide(self, draft: Draft) -> None:
        state = draft.state
        loud = [alert for alert in alerts(state, draft.at) if alert.sound]
        if not loud:
            raise Refused("Nothing is sounding.")
        sentence = f"Silenced for {state.settings.silence_seconds} s: {'; '.join(alert.text for alert in loud)}"
        draft.record(Silenced(tuple(alert.key for alert in loud)), sentence)
