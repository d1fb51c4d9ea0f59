import re

from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.measures import in_fahrenheit, temperature_unit
from parboard.domain.model.vitals import as_stored
from parboard.domain.rehab.sheet import (
    CorrectVitals,
    GiveFluids,
    HoldMember,
    LiftHold,
    NoteSymptom,
    NoteTreatment,
    TakeVitals,
)
from parboard.domain.rehab.visits import (
    CheckOut,
    ExtendRest,
    GradeWork,
    SetDecon,
    Transport,
)
from parboard.domain.rehab.weather import ReportWeather, SwitchSevereWeather
from parboard.entry.lookup import Lookup
from parboard.entry.outright import with_names
from parboard.entry.phrase import NAME, NUMBER, THEN, Phrase

_SIGNS = {
    "hr": "pulse",
    "pulse": "pulse",
    "spo2": "spo2",
    "co": "co",
    "spco": "co",
    "rr": "breathing",
    "resp": "breathing",
    "temp": "temperature",
}
_VALUE = r"(-?[0-9]{1,5}(?:\.[0-9]{1,2})?)"
_SIGN_WORDS = "|".join(("bp", *_SIGNS))


def _signs(text: str) -> dict[str, float]:
    signs: dict[str, float] = {}
    rest = text.lower()
    while rest:
        if found := re.match(f"bp ?{_VALUE} ?/ ?{_VALUE}(?:,? |$)", rest):
            read = {"systolic": float(found[1]), "diastolic": float(found[2])}
        elif found := re.match(f"({'|'.join(_SIGNS)}) ?{_VALUE}%?(?:,? |$)", rest):
            read = {_SIGNS[found[1]]: float(found[2])}
        else:
            raise Refused(
                f"'{rest[:30]}' is not a sign. "
                "They are bp 130/80, hr 90, spo2 97, co 2, rr 16 and temp 98.6."
            )
        if signs.keys() & read.keys():
            raise Refused(f"'{found[0].strip()}' gives a sign for the second time.")
        signs = signs | read
        rest = rest[found.end() :]
    return signs


def _vitals(look: Lookup, correct: str, name: str, text: str) -> Command:
    return (CorrectVitals if correct else TakeVitals)(
        look.person(name), as_stored(look.state.settings, _signs(text))
    )


def _weather(
    look: Lookup, temperature: str, scale: str, humidity: str, wind: str
) -> Command:
    degrees = in_fahrenheit(
        float(temperature),
        f"°{scale.upper()}" if scale else temperature_unit(look.state.settings),
    )
    return ReportWeather(
        degrees, float(humidity) if humidity else None, float(wind) if wind else None
    )


PHRASES = [
    Phrase(
        "vitals Park bp 150/90 hr 96 spo2 97 co 3",
        "Any signs in any order, `rr` and `temp` too; "
        "`correct vitals` puts right the latest reading",
        f"(correct )?vitals {NAME}:? ((?:{_SIGN_WORDS}) ?[-0-9].*)",
        _vitals,
    ),
    Phrase(
        "symptom Park: dizziness",
        "A symptom; add `gone` when it is",
        f"symptom {NAME} ?: ?{NAME}( gone)?",
        lambda look, name, symptom, gone: NoteSymptom(
            look.person(name), symptom, not gone
        ),
    ),
    Phrase(
        "fluids E1 16",
        "Ounces given to each",
        f"fluids {NAME} {NUMBER}(?: ?oz)?",
        lambda look, who, ounces: GiveFluids(look.subject(who), int(ounces)),
    ),
    Phrase(
        "treat Park: oxygen by mask",
        "Treatment given",
        f"treat(?:ment)? {NAME}{THEN}",
        lambda look, name, text: NoteTreatment(look.person(name), text),
    ),
    Phrase(
        "hold Park",
        "The medic's own hold, with an optional `: note`",
        f"hold {NAME}(?:{THEN})?",
        lambda look, name, note: HoldMember(look.person(name), note),
    ),
    Phrase(
        "lift hold Park",
        "The medic's release",
        f"lift hold {NAME}",
        lambda look, name: LiftHold(look.person(name)),
    ),
    Phrase(
        "extend E1 10",
        "Extends the rest by minutes",
        f"extend {NAME} {NUMBER}",
        lambda look, who, minutes: ExtendRest(look.subject(who), int(minutes)),
    ),
    Phrase(
        "check out E1",
        "The medic tells Command who is ready",
        f"check ?out {NAME}",
        lambda look, who: CheckOut(look.subject(who)),
    ),
    Phrase(
        "transport Park by M1 to County General",
        "Transported, by whom and where",
        f"transport {NAME}(?: by {NAME})?(?: to {NAME})?",
        lambda look, name, *names: with_names(
            look, Transport(look.person(name), *names), *names
        ),
    ),
    Phrase(
        "light work E1",
        "Marks the work `light` or `hard`",
        f"(light|hard) work {NAME}",
        lambda look, grade, who: GradeWork(look.subject(who), grade.lower() == "light"),
    ),
    Phrase(
        "weather 96 humidity 55",
        "The temperature, with `humidity` in percent or `wind` in mph",
        f"weather {_VALUE}(?: ?([fc]))?(?: humidity {_VALUE}%?)?(?: wind {_VALUE})?",
        _weather,
    ),
    Phrase(
        "severe weather on",
        "Switches the heat or cold cycle `on` or `off`",
        "severe weather (on|off)",
        lambda _, way: SwitchSevereWeather(way.lower() == "on"),
    ),
    Phrase(
        "decon E1 45",
        "Minutes for shower and decon",
        f"decon {NAME} {NUMBER}",
        lambda look, unit, minutes: SetDecon(look.unit(unit), int(minutes)),
    ),
]
