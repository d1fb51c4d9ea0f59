"""The levels that alerts had under the first rules, so that an old incident shows what
it showed.
"""

from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.state import State

_FIXED = {
    Code.ALONE: Level.SOON,
    Code.REHAB_HOLD: Level.SOON,
    Code.STAGING_LOW: Level.SOON,
    Code.REHAB_DUE: Level.TO_DO,
    Code.PAR_SOON: Level.TO_DO,
    Code.EMERGENCY_TRAFFIC: Level.ACT_NOW,
    Code.RESTRICTED_TALK_GROUP: Level.ACT_NOW,
}


def first_level(state: State, alert: Alert) -> Level:
    if alert.code == Code.NO_RIT:
        return Level.ACT_NOW if state.open_maydays else Level.SOON
    if alert.code == Code.SPAN_OF_CONTROL:
        return Level(alert.level + 1)
    if alert.code == Code.PROGRESS_REPORT and alert.level == Level.SOON:
        return Level.ACT_NOW
    return _FIXED.get(alert.code, alert.level)
