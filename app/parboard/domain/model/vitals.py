"""The department's limits on vital signs, and where a person in Rehab stands against
them (REHAB-2 to REHAB-4).
"""

from typing import NamedTuple

from parboard.domain.model.errors import Refused
from parboard.domain.model.measures import in_fahrenheit, own_temperature
from parboard.domain.model.person import Person
from parboard.domain.model.records import Excused, HoldReasons, Reading, Visit
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.terms import CareKind, RehabStatus


class Sign(NamedTuple):
    label: str
    lowest: float
    highest: float
    required: bool = True


# The bounds are what a living person's reading could be, not what is healthy.
SIGNS = {
    "systolic": Sign("Systolic", 40, 300),
    "diastolic": Sign("Diastolic", 20, 200),
    "pulse": Sign("Pulse", 20, 260),
    "spo2": Sign("SpO2", 40, 100),
    "co": Sign("CO", 0, 99),
    "breathing": Sign("Breaths", 2, 80, required=False),
    "temperature": Sign("Temp °F", 75, 113, required=False),
}
_REQUIRED = {name for name, sign in SIGNS.items() if sign.required}


def own_sign(settings: Settings, name: str) -> Sign:
    """As it is typed and shown. A reading is stored as `SIGNS` has it."""
    is_in_celsius = name == "temperature" and settings.temperature_in_celsius
    return Sign("Temp °C", 24, 45, required=False) if is_in_celsius else SIGNS[name]


def as_shown(settings: Settings, name: str, value: float) -> float:
    return own_temperature(settings, value) if name == "temperature" else value


def as_stored(settings: Settings, signs: dict[str, float]) -> dict[str, float]:
    if "temperature" not in signs or not settings.temperature_in_celsius:
        return signs
    sign = own_sign(settings, "temperature")
    value = signs["temperature"]
    if not sign.lowest <= value <= sign.highest:
        raise Refused(
            f"{sign.label} {value:g} is not possible: "
            f"it must be from {sign.lowest} to {sign.highest}."
        )
    return signs | {"temperature": in_fahrenheit(value, "°C")}


def check_possible(signs: dict[str, float]) -> None:
    if not signs:
        raise Refused(
            "Give at least one sign, such as bp 130/80, hr 90, spo2 97 or co 2."
        )
    for name, value in signs.items():
        sign = SIGNS[name]
        if not sign.lowest <= value <= sign.highest:
            raise Refused(
                f"{sign.label} {value:g} is not possible: "
                f"it must be from {sign.lowest} to {sign.highest}."
            )
    if signs.get("diastolic", 0) >= signs.get("systolic", 999):
        raise Refused("The diastolic pressure must be lower than the systolic.")


def limit_broken(sign: str, value: float, settings: Settings) -> str:
    """The key of the action for an out-of-limit value, or nothing."""
    broken = {
        "systolic": value >= settings.systolic_high or value < settings.systolic_low,
        "diastolic": value >= settings.diastolic_high,
        "pulse": value > settings.pulse_high,
        "spo2": value < settings.spo2_low,
        "co": value > settings.co_high,
    }
    if not broken.get(sign):
        return ""
    if sign in ("systolic", "diastolic"):
        return (
            "low pressure"
            if sign == "systolic" and value < settings.systolic_low
            else "high pressure"
        )
    return sign


def any_out_of_limits(signs: dict[str, float], settings: Settings) -> bool:
    return any(limit_broken(sign, value, settings) for sign, value in signs.items())


def limits_in_force(settings: Settings) -> str:
    return (
        f"Hold at systolic {settings.systolic_high} or more, "
        f"or under {settings.systolic_low}; diastolic "
        f"{settings.diastolic_high} or more; SpO2 under {settings.spo2_low}; "
        f"CO over {settings.co_high}; pulse over "
        f"{settings.pulse_high} after {settings.pulse_grace_minutes} minutes; "
        "any standing symptom."
    )


def latest_signs(person: Person, since: float) -> dict[str, float]:
    """A recheck that leaves a sign out does not replace its earlier value."""
    latest: dict[str, float] = {}
    for reading in person.readings:
        if reading.at >= since:
            latest |= reading.signs
    return latest


def _lifted(person: Person) -> list[HoldReasons]:
    return [care.lifted for care in person.care if care.lifted is not None]


def _unexcused_signs(
    state: State, person: Person, since: float = float("-inf")
) -> dict[str, Reading]:
    """Each sign with its latest reading, unless a hold was lifted against that very
    reading (REHAB-4).
    """
    readings = person.readings
    excused = [sign for grounds in _lifted(person) for sign in grounds.signs]
    if not state.rules.excuses_only_what_was_seen and (
        releases := [care for care in person.care if care.lifted is not None]
    ):
        # Under the first rules, lifting a hold excused every earlier reading. The
        # release's `amount` is how many readings there were.
        readings, excused = readings[releases[-1].amount :], []
    latest = {
        sign: reading
        for reading in readings
        if reading.at >= since
        for sign in reading.signs
    }
    return {
        sign: each
        for sign, each in latest.items()
        if Excused(each.id, sign, each.signs) not in excused
    }


def _pulse_holds_yet(
    state: State, person: Person, reading: Reading, now: float
) -> bool:
    """A pulse is judged by the visit that it was taken in, so its hold outlasts leaving
    and coming back.
    """
    grace = state.settings.pulse_grace_minutes * 60
    if person.staff and reading.at >= person.since and now - person.since >= grace:
        return True
    visit = next(
        (each for each in reversed(person.visits) if each.entered <= reading.at), None
    )
    if visit is None:
        return False
    rested = (now if visit.left is None else visit.left) - visit.entered
    return rested >= grace


def _held_by_the_medic(person: Person) -> bool:
    held = False
    for care in person.care:
        if care.kind == CareKind.HOLD:
            held = True
        elif care.lifted is not None and care.lifted.by_the_medic:
            held = False
    return held


def standing_symptoms(person: Person) -> list[str]:
    standing: dict[str, bool] = {}
    for care in person.care:
        if care.kind in (CareKind.SYMPTOM, CareKind.SYMPTOM_GONE):
            standing[care.text] = care.kind == CareKind.SYMPTOM
        elif care.lifted is not None:
            standing = {
                symptom: stands
                for symptom, stands in standing.items()
                if symptom not in care.lifted.symptoms
            }
    return [symptom for symptom, stands in standing.items() if stands]


def reasons_for_hold(state: State, person: Person, now: float) -> HoldReasons:
    signs = tuple(
        Excused(reading.id, sign, reading.signs)
        for sign, reading in _unexcused_signs(state, person).items()
        if limit_broken(sign, reading.signs[sign], state.settings)
        and (sign != "pulse" or _pulse_holds_yet(state, person, reading, now))
    )
    return HoldReasons(
        signs, tuple(standing_symptoms(person)), _held_by_the_medic(person)
    )


def hold_causes(state: State, person: Person, now: float) -> list[str]:
    """Why the person is held, each with the department's action. This is
    medical data.
    """
    grounds = reasons_for_hold(state, person, now)
    actions = state.settings.hold_actions
    causes = []
    for _, sign, signs in grounds.signs:
        action = actions[limit_broken(sign, signs[sign], state.settings)]
        causes.append(f"{SIGNS[sign].label} {signs[sign]:g}: {action}")
    causes += [f"{symptom}: {actions['symptom']}" for symptom in grounds.symptoms]
    if grounds.by_the_medic:
        causes.append("Held by the medic")
    return causes


def is_held(state: State, person: Person, now: float) -> bool:
    if not person.place or not (person.flagged or person.care):
        return False
    return any(reasons_for_hold(state, person, now))


def rest_minutes(state: State, visit: Visit) -> int:
    weather = (
        state.settings.weather_rest_minutes
        if state.severe_weather and visit.left is None
        else 0
    )
    return max(visit.rest_minutes, weather)


def within_limits(state: State, person: Person, visit: Visit) -> bool:
    """Every required sign was taken on this visit, and is within limits or was excused
    by the medic.
    """
    if not latest_signs(person, visit.entered).keys() >= _REQUIRED:
        return False
    if not person.flagged:
        return True
    unexcused = {
        sign: each.signs[sign]
        for sign, each in _unexcused_signs(state, person, visit.entered).items()
    }
    return not any_out_of_limits(unexcused, state.settings)


def vitals_due_at(state: State, person: Person, now: float) -> float | None:
    visit = person.visit
    if visit is None or not state.settings.vitals_due:
        return None
    if not person.readings or person.readings[-1].at < visit.entered:
        return visit.entered
    if is_held(state, person, now):
        return person.readings[-1].at + state.settings.held_vitals_minutes * 60
    if within_limits(state, person, visit):
        return None
    return person.readings[-1].at + state.settings.vitals_minutes * 60


def has_rested(state: State, visit: Visit, now: float) -> bool:
    return now - visit.entered >= rest_minutes(state, visit) * 60


def rehab_status(state: State, person: Person, now: float) -> RehabStatus:
    if is_held(state, person, now):
        return RehabStatus.HELD
    if (visit := person.visit) is None:
        return RehabStatus.NONE
    due = vitals_due_at(state, person, now)
    if due is not None:
        return RehabStatus.VITALS_DUE if due <= now else RehabStatus.RESTING
    # Where vitals are on paper, only the medic's word makes someone ready.
    on_paper = not state.settings.vitals_due and not within_limits(state, person, visit)
    if on_paper and visit.checked_out is None:
        return RehabStatus.RESTING
    return RehabStatus.READY if has_rested(state, visit, now) else RehabStatus.RESTING


def may_check_out(state: State, person: Person, now: float) -> bool:
    visit = person.visit
    if visit is None or state.settings.vitals_due:
        return rehab_status(state, person, now) == RehabStatus.READY
    return has_rested(state, visit, now) and not is_held(state, person, now)


def fluids_owed(state: State, visit: Visit) -> int:
    periods = -(-int(visit.worked) // (state.settings.fluid_minutes * 60))
    return max(1, periods) * state.settings.fluid_ounces
