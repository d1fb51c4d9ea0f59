from parboard.domain.model.errors import pick
from parboard.domain.model.measures import in_psi, pressure_unit
from parboard.domain.model.terms import TwoOutException
from parboard.domain.safety.air import (
    ChangeCylinder,
    ConfirmCylinderChange,
    KeepCylinder,
    ReportLowAir,
    ReportPressure,
    SizeCylinder,
    SwitchAir,
)
from parboard.domain.safety.backup import (
    EXCEPTIONS,
    DeclareException,
    MarkStandby,
    StandDownRit,
)
from parboard.entry.lookup import Lookup
from parboard.entry.phrase import NAME, NAMES, NUMBER, Phrase, each


def _exception(text: str) -> str:
    text = text.lower()
    if text == "ended":
        return ""
    return pick(
        TwoOutException.KNOWN_RESCUE if text == "rescue" else text,
        EXCEPTIONS,
        "of the exceptions",
    )


def _pressure(look: Lookup, who: str, number: str, unit: str) -> ReportPressure:
    return ReportPressure(
        look.subject(who),
        in_psi(int(number), unit.lower() or pressure_unit(look.state.settings)),
    )


PHRASES = [
    Phrase(
        "bottle E1 confirmed",
        "Answers the query on a change logged inside",
        f"bottle {NAME} confirmed",
        lambda look, who: ConfirmCylinderChange(look.subject(who)),
    ),
    Phrase(
        "bottle E1",
        "A cylinder change, for a crew or a person",
        "bottle (.+)",
        lambda look, names: each(map(ChangeCylinder, look.subjects(names))),
    ),
    Phrase(
        "same cylinder E1",
        "Restores the air clock that Rehab reset",
        f"same (?:cylinder|bottle) {NAME}",
        lambda look, who: KeepCylinder(look.subject(who)),
    ),
    Phrase(
        "cylinder E1 45",
        "The cylinder's size in minutes",
        f"cylinder {NAME} {NUMBER}",
        lambda look, who, minutes: SizeCylinder(look.subject(who), int(minutes)),
    ),
    Phrase(
        "pressure E1 2200",
        "A reported pressure, in the department's unit unless `psi` or `bar` follows",
        f"pressure {NAME} {NUMBER}(?: ?(psi|bar))?",
        _pressure,
    ),
    Phrase(
        "low air E1",
        "Low air with no reading, which is taken to be the reserve",
        f"low air {NAME}",
        lambda look, who: ReportLowAir(look.subject(who)),
    ),
    Phrase(
        "off air",
        "The whole incident is `off air`, or back `on air`",
        "(off|on) air",
        lambda _, way: SwitchAir(way.lower() == "off"),
    ),
    Phrase(
        "standby E2",
        "Marks the two out; add `off` to end it",
        f"stand ?by {NAMES}( off)?",
        lambda look, names, off: each(
            MarkStandby(subject, not off) for subject in look.subjects(names)
        ),
    ),
    Phrase(
        "exception known rescue",
        f"A two-in/two-out exception: {', '.join(EXCEPTIONS)}; or `ended`",
        "exception (.+)",
        lambda _, text: DeclareException(_exception(text)),
    ),
    Phrase(
        "stand down rit",
        "Command stands RIT down",
        "stand down(?: rit| ric| fast)?|(?:rit|ric|fast) stand down",
        lambda _: StandDownRit(),
    ),
]
