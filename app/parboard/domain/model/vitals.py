"""The department's limits on vital signs, and where a person in Rehab stands against them (REHAB-2 to REHAB-4)."""

from dataclasses import replace
from typing import NamedTuple

from parboard.domain.model.errors import Refused
from parboard.domain.model.records import Visit
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import Person, State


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


def check_possible(signs: dict[str, float]) -> None:
    if not signs:
        raise Refused("Give at least one sign, such as bp 130/80, hr 90, spo2 97 or co 2.")
    for name, value in signs.items():
        sign = SIGNS[name]
        if not sign.lowest <= value <= sign.highest:
            raise Refused(f"{sign.label} {value:g} is not possible: it must be from {sign.lowest} to {sign.highest}.")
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
        return "low pressure" if sign == "systolic" and value < settings.systolic_low else "high pressure"
    return sign


def any_out_of_limits(signs: dict[str, float], settings: Settings) -> bool:
    return any(limit_broken(sign, value, settings) for sign, value in signs.items())


def limits_in_force(settings: Settings) -> str:
    return (
        f"Hold at systolic {settings.systolic_high} or more, or under {settings.systolic_low}; diastolic "
        f"{settings.diastolic_high} or more; SpO2 under {settings.spo2_low}; CO over {settings.co_high}; pulse over "
        f"{settings.pulse_high} after {settings.pulse_grace_minutes} minutes; any standing symptom."
    )


def latest_signs(person: Person, since: float) -> dict[str, float]:
    """A recheck that leaves a sign out does not replace its earlier value."""
    latest: dict[str, float] = {}
    for reading in person.readings:
        if reading.at >= since:
            latest |= reading.signs
    return latest


def _after_release(person: Person) -> Person:
    """The person as if their sheet began at the medic's last release."""
    releases = [index for index, care in enumerate(person.care) if care.kind == "release"]
    if not releases:
        return person
    # A release's amount is the number of readings that the medic had seen.
    seen = person.care[releases[-1]].amount
    return replace(person, care=person.care[releases[-1] + 1 :], readings=person.readings[seen:])


def standing_symptoms(person: Person) -> list[str]:
    symptoms: dict[str, bool] = {}
    for care in _after_release(person).care:
        if care.kind in ("symptom", "symptom gone"):
            symptoms[care.text] = care.kind == "symptom"
    return [symptom for symptom, stands in symptoms.items() if stands]


def hold_causes(state: State, person: Person, now: float) -> list[str]:
    """Why the person is held, each with the department's action. This is medical data."""
    if not (person.flagged or person.care):
        return []
    settings, sheet = state.settings, _after_release(person)
    signs = latest_signs(sheet, since=float("-inf"))
    signs.pop("pulse", None)
    taken = next((each for each in reversed(sheet.readings) if "pulse" in each.signs), None)
    # A pulse is judged by the visit that it was taken in, so its hold outlasts leaving and coming back.
    visit = next((each for each in reversed(person.visits) if taken and each.entered <= taken.at), None)
    if (
        taken
        and visit
        and (now if visit.left is None else visit.left) - visit.entered >= settings.pulse_grace_minutes * 60
    ):
        signs["pulse"] = taken.signs["pulse"]
    causes = [
        f"{SIGNS[sign].label} {value:g}: {settings.hold_actions[action]}"
        for sign, value in signs.items()
        if (action := limit_broken(sign, value, settings))
    ]
    causes += [f"{symptom}: {settings.hold_actions['symptom']}" for symptom in standing_symptoms(person)]
    return causes + ["Held by the medic"] * any(care.kind == "hold" for care in sheet.care)


def is_held(state: State, person: Person, now: float) -> bool:
    return bool((person.flagged or person.care) and person.place and hold_causes(state, person, now))


def rest_minutes(state: State, visit: Visit) -> int:
    weather = state.settings.weather_rest_minutes if state.severe_weather and visit.left is None else 0
    return max(visit.rest_minutes, weather)


def within_limits(state: State, person: Person, visit: Visit) -> bool:
    """Every required sign was taken on this visit, and is within limits or was seen by the medic who released them."""
    taken, unseen = latest_signs(person, visit.entered), latest_signs(_after_release(person), visit.entered)
    return taken.keys() >= _REQUIRED and not (person.flagged and any_out_of_limits(unseen, state.settings))


def vitals_due_at(state: State, person: Person, now: float) -> float | None:
    visit = person.visit
    if visit is None:
        return None
    if not person.readings or person.readings[-1].at < visit.entered:
        return visit.entered
    if is_held(state, person, now):
        return person.readings[-1].at + state.settings.held_vitals_minutes * 60
    if within_limits(state, person, visit):
        return None
    return person.readings[-1].at + state.settings.vitals_minutes * 60


def rehab_status(state: State, person: Person, now: float) -> str:
    """Held, vitals due, resting or ready; empty outside Rehab."""
    if is_held(state, person, now):
        return "held"
    if (visit := person.visit) is None:
        return ""
    due = vitals_due_at(state, person, now)
    if due is not None:
        return "vitals due" if due <= now else "resting"
    return "ready" if now - visit.entered >= rest_minutes(state, visit) * 60 else "resting"


def fluids_owed(state: State, visit: Visit) -> int:
    periods = -(-int(visit.worked) // (state.settings.fluid_minutes * 60))
    return max(1, periods) * state.settings.fluid_ounces
