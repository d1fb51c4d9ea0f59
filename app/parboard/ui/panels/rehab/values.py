"""Reading what is typed in a cell, and saying how it stands against the limits."""

from datetime import tzinfo

from parboard.domain.model.errors import Refused
from parboard.domain.model.person import Person
from parboard.domain.model.records import Reading
from parboard.domain.model.settings import Settings
from parboard.domain.model.vitals import SIGNS, as_shown, limit_broken, own_sign
from parboard.domain.model.words import clock_time, joined
from parboard.entry.times import read_time

TIME = "time"
LONGEST_VALUE = 6
_SHORT_NAMES = {
    "pulse": "P ",
    "spo2": "O2 ",
    "co": "CO ",
    "breathing": "R ",
    "temperature": "T ",
}
_CLOCK_DIGITS = 4


def field_label(field: str, settings: Settings) -> str:
    return "Time" if field == TIME else own_sign(settings, field).label


def number(text: str) -> float | None:
    digits = text.replace(",", ".")
    if digits.isascii() and digits.replace(".", "", 1).isdecimal():
        return float(digits)
    return None


def is_complete(field: str, text: str, settings: Settings) -> bool:
    """Whether it is a possible value that no further digit could belong to."""
    if field == TIME:
        return text.isdecimal() and len(text) == _CLOCK_DIGITS
    value = number(text)
    sign = own_sign(settings, field)
    if value is None or not sign.lowest <= value <= sign.highest:
        return False
    if field == "temperature":
        return bool(text.partition(".")[2])
    return value * 10 > sign.highest


def fault(sign: str, text: str, settings: Settings, still_typing: bool = False) -> str:
    """Why the text cannot be saved, or nothing."""
    value = number(text)
    bounds = own_sign(settings, sign)
    if value is None:
        return f"{bounds.label} '{text}' is not a number."
    could_grow = still_typing and value * 10 <= bounds.highest
    if could_grow or bounds.lowest <= value <= bounds.highest:
        return ""
    return (
        f"{bounds.label} {value:g} is not possible: "
        f"it must be from {bounds.lowest} to {bounds.highest}."
    )


def limit_word(sign: str, value: float, settings: Settings) -> str:
    """HIGH, LOW or nothing. A half-typed value is not judged."""
    if value < SIGNS[sign].lowest:
        return ""
    broken = limit_broken(sign, value, settings)
    if not broken:
        return ""
    return "LOW" if broken in ("low pressure", "spo2") else "HIGH"


def advice(sign: str, text: str, settings: Settings) -> str:
    """The procedure's action for a value that is out of limits."""
    value = number(text)
    if value is None or not limit_word(sign, value, settings):
        return ""
    action = settings.hold_actions[limit_broken(sign, value, settings)]
    return f"{SIGNS[sign].label} {value:g} is out of limits: {action}"


def starred(sign: str, value: float, settings: Settings) -> str:
    """A star marks a value outside the limits, as in the rehab log."""
    return (
        f"{value:g}*"
        if limit_broken(sign, value, settings)
        else f"{as_shown(settings, sign, value):g}"
    )


def reading_words(reading: Reading, settings: Settings, zone: tzinfo) -> str:
    shown = {
        sign: _SHORT_NAMES.get(sign, "") + starred(sign, reading.signs[sign], settings)
        for sign in SIGNS
        if sign in reading.signs
    }
    pressure = joined(shown.pop("systolic", ""), shown.pop("diastolic", ""), by="/")
    return joined(clock_time(reading.at, zone), pressure, *shown.values(), by="  ")


def clock_text(text: str) -> str:
    """The keypad has no colon, so 1405 and 14.05 both mean 14:05."""
    if text.isdecimal() and len(text) in (_CLOCK_DIGITS - 1, _CLOCK_DIGITS):
        return f"{text[:-2]}:{text[-2:]}"
    return text.replace(".", ":")


def time_taken(text: str, person: Person, zone: tzinfo) -> float:
    """The moment that a time on the paper sheet means.

    Paper has no date, so the day is the one nearest to the person's last move.
    """
    try:
        at = read_time(clock_text(text), person.trail[-1].at, zone)
    except Refused:
        raise Refused("Type the time from the paper, 24-hour, as in 2304.") from None
    # Paper has no seconds either. Vitals written in the minute that someone arrived are
    # timed no earlier than the arrival.
    comings = (person.trail[0].at, *(visit.entered for visit in person.visits))
    return max((each for each in comings if at <= each < at + 60), default=at)
