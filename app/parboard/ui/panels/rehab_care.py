"""Beside the medic's sheet: one person's care and outcome, and the weather."""

from functools import partial
from typing import TYPE_CHECKING

from parboard.domain.accountability.assignments import MoveTag, ReleaseTag
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import full_name
from parboard.domain.model.records import Reading
from parboard.domain.model.vitals import SIGNS, fluids_owed, is_held, limit_broken, standing_symptoms
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.rehab.sheet import GiveFluids, HoldMember, LiftHold, NoteSymptom, NoteTreatment
from parboard.domain.rehab.visits import ExtendRest
from parboard.domain.rehab.weather import ReportWeather, SwitchSevereWeather
from parboard.ui.panels.crew_edits import transport_form
from parboard.ui.panels.kit import Act, Column, toggle

if TYPE_CHECKING:
    from parboard.ui.panels.rehab import RehabPanel

_SHORT = {"pulse": "P ", "spo2": "O2 ", "co": "CO ", "breathing": "R ", "temperature": "T "}


def reading_words(panel: "RehabPanel", reading: Reading) -> str:
    """A star marks a value outside the limits."""
    shown = {
        sign: f"{_SHORT.get(sign, '')}{value:g}{'*' * bool(limit_broken(sign, value, panel.state.settings))}"
        for sign in SIGNS
        if (value := reading.signs.get(sign)) is not None
    }
    pressure = joined(shown.pop("systolic", ""), shown.pop("diastolic", ""), by="/")
    return joined(panel.session.moment.time(reading.at), pressure, *shown.values(), by="  ")


def care_page(panel: "RehabPanel", ui: Column) -> None:
    state = panel.state
    person = state.people.get(panel.person)
    if person is None or person.stand_in:
        ui.text("Tap a name on the sheet.")
        return
    who, settings = person.id, state.settings
    ui.text(full_name(state, person), 18, bold=True)
    sheet = Act("Print their sheet", partial(panel.show, "Print", None, ("rehab",), who))
    if not person.place:
        ui.text(sentence_case(person.visits[-1].outcome if person.visits else "off the board"))
        ui.buttons([sheet], 1)
        return
    standing, held = standing_symptoms(person), is_held(state, person, panel.now)
    ui.buttons(
        toggle(sentence_case(each), each in standing, NoteSymptom(who, each, each not in standing))
        for each in settings.symptoms
    )
    if visit := person.visit:
        given = sum(care.amount for care in person.care if care.kind == "fluids" and care.at >= visit.entered)
        fluids = Act(
            f"Give {settings.fluid_ounces} oz\n{given} of {fluids_owed(state, visit)} so far",
            GiveFluids(who, settings.fluid_ounces),
        )
        ui.buttons([fluids, Act("Rest 10 min more", ExtendRest(who, 10))])
    ui.buttons([Act("Medic's hold", HoldMember(who), "warning"), Act("Lift the hold", LiftHold(who)) if held else None])
    ui.field(f"treatment {who}", "Treatment", partial(NoteTreatment, who), "Add")
    for care in (care for care in person.care if care.kind == "treatment"):
        ui.text(f"{panel.session.moment.time(care.at)} {care.text[:300]}", 13)
    ui.heading("Outcome")
    ui.buttons([Act("Back to work", MoveTag(who, settings.staging_name)), Act("Released", ReleaseTag(who))])
    transport_form(ui, who)
    ui.buttons([sheet], 1)
    if person.readings:
        ui.heading("Correct a mistyped reading")
    fixes = ((each, partial(panel.set, correcting=each.id * (each.id != panel.correcting))) for each in person.readings)
    ui.buttons((toggle(reading_words(panel, each), each.id == panel.correcting, does) for each, does in fixes), 1)


def _weather(typed: dict[str, str]) -> Command:
    try:
        humidity, wind = (float(typed[key]) if typed[key] else None for key in ("humidity", "wind"))
        return ReportWeather(float(typed["temperature"]), humidity, wind)
    except ValueError:
        raise Refused("Give the temperature as a number, with the humidity or the wind if you know it.") from None


def weather_page(panel: "RehabPanel", ui: Column) -> None:
    state, settings = panel.state, panel.state.settings
    ui.buttons(
        [toggle("Dangerous heat or cold", state.severe_weather, SwitchSevereWeather(not state.severe_weather))], 1
    )
    ui.text(
        f"When on: {settings.weather_work_minutes} minutes of work, then {settings.weather_rest_minutes} of rest.", 14
    )
    ui.form(
        (("temperature", "°F", ""), ("humidity", "Humidity, %", ""), ("wind", "Wind, mph", "")), _weather, "Work it out"
    )
    ui.text(
        joined(state.facts.get("weather", ""), "The shorter cycle is suggested." * state.weather_suggested, by=". "),
        bold=True,
    )
