"""What an alert is (ALERT-1)."""

from enum import IntEnum, StrEnum
from typing import NamedTuple

from parboard.domain.model.ids import PersonId


class Level(IntEnum):
    TO_DO = 0
    SOON = 1
    ACT_NOW = 2
    LIFE = 3


class Code(StrEnum):
    MAYDAY = "mayday"
    MISSING = "missing"
    EVACUATION = "evacuation"
    NO_CONTACT = "no_contact"
    AIR_OVER = "air_over"
    AIR_LOW = "air_low"
    OFF_AIR_INSIDE = "off_air_inside"
    INSIDE_QUERY = "inside_query"
    UNQUALIFIED_INSIDE = "unqualified_inside"
    CLOSED_PLACE = "closed_place"
    BOTTLE_INSIDE = "bottle_inside"
    PAR_DUE = "par_due"
    PAR_SOON = "par_soon"
    PAR_OVERDUE = "par_overdue"
    PAR_MISMATCH = "par_mismatch"
    TWO_OUT = "two_out"
    NO_RIT = "no_rit"
    ALONE = "alone"
    INSIDE_DEFENSIVE = "inside_defensive"
    VICTIM_INSIDE = "victim_inside"
    SEARCH_GAP = "search_gap"
    EMERGENCY_TRAFFIC = "emergency_traffic"
    RESTRICTED_TALK_GROUP = "restricted_talk_group"
    REHAB_HOLD = "rehab_hold"
    REHAB_DUE = "rehab_due"
    REHAB_READY = "rehab_ready"
    VITALS_DUE = "vitals_due"
    WEATHER = "weather"
    CREW_UNKNOWN = "crew_unknown"
    SAME_NAME = "same_name"
    NO_COMMAND = "no_command"
    FAST_ATTACK = "fast_attack"
    PROGRESS_REPORT = "progress_report"
    STRATEGY_CHECK = "strategy_check"
    SPAN_OF_CONTROL = "span_of_control"
    STAGING_LOW = "staging_low"
    FIRE_BOARD = "fire_board"
    DECON_OWED = "decon_owed"
    CATCHING_UP = "catching_up"
    NOT_HEARD_FROM = "not_heard_from"
    EN_ROUTE_COUNT = "en_route_count"
    MEDICAL_CHECK = "medical_check"
    COUNT_OWED = "count_owed"
    BAD_NEWS = "bad_news"


class Sound(StrEnum):
    """Most urgent first."""

    MAYDAY = "mayday"
    AIR = "air"
    ACT_NOW = "act now"
    PAR = "par"


_OWN_SOUNDS = {
    Code.AIR_OVER: Sound.AIR,
    Code.PAR_DUE: Sound.PAR,
    Code.PAR_MISMATCH: Sound.PAR,
}


class Alert(NamedTuple):
    """`subject` tells it from others of its code. `people` are those whom its remedies
    act on.

    The table of alerts gives each code its level. A source gives one only to say that
    it is quieter for now.
    """

    code: Code
    text: str
    subject: str = ""
    people: tuple[PersonId, ...] = ()
    level: Level = Level.LIFE

    @property
    def key(self) -> str:
        return f"{self.code}:{self.subject}"

    @property
    def sound(self) -> Sound | None:
        if self.level == Level.LIFE:
            return Sound.MAYDAY
        if self.level == Level.ACT_NOW:
            return _OWN_SOUNDS.get(self.code, Sound.ACT_NOW)
        return None
