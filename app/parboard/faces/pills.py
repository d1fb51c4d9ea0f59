"""Fitting alerts into a row.

No code that sounds is ever hidden behind another (ALERT-2).
"""

from collections.abc import Sequence
from typing import NamedTuple

from parboard.domain.alerting.table import KINDS
from parboard.domain.model.alert import Alert, Code, Level


class Pill(NamedTuple):
    key: str
    text: str
    # The most urgent first.
    alerts: tuple[Alert, ...]

    @property
    def level(self) -> Level:
        return self.alerts[0].level


def _own(alert: Alert) -> Pill:
    return Pill(alert.key, alert.text, (alert,))


def _shared(alerts: Sequence[Alert]) -> Pill:
    code = alerts[0].code
    return Pill(f"several {code}", KINDS[code].name.of(len(alerts)), tuple(alerts))


def _in_brief(pills: Sequence[Pill]) -> Pill:
    names = (KINDS[pill.alerts[0].code].name.brief(len(pill.alerts)) for pill in pills)
    return Pill(
        "several codes",
        " · ".join(names),
        tuple(alert for pill in pills for alert in pill.alerts),
    )


def _by_code(alerts: Sequence[Alert], room: int) -> list[Pill]:
    """A pill for each alert. To fit, those of one code share one, least
    urgent first.
    """
    groups: dict[Code, list[Alert]] = {}
    for alert in alerts:
        groups.setdefault(alert.code, []).append(alert)
    surplus = len(alerts) - room
    pills = []
    for group in reversed(groups.values()):
        if surplus > 0 and len(group) > 1:
            surplus -= len(group) - 1
            pills.append(_shared(group))
        else:
            pills += map(_own, reversed(group))
    pills.reverse()
    return sorted(pills, key=lambda pill: -pill.level)


def pills_for(alerts: Sequence[Alert], room: int) -> list[Pill]:
    """At most `room` of them, the most urgent first.

    Only alerts that are silent can be left out.
    """
    pills = _by_code(alerts, room)
    loud = [pill for pill in pills if pill.level >= Level.ACT_NOW]
    if len(loud) <= room:
        return pills[:room]
    return [*loud[: room - 1], _in_brief(loud[room - 1 :])]
