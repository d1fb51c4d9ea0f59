"""What each cell of the grid shows, what it is called, and what a tap on it does."""

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from parboard.domain.model.change import Command
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.terms import RehabStatus
from parboard.domain.model.vitals import (
    SIGNS,
    hold_causes,
    is_held,
    latest_signs,
    own_sign,
    rehab_status,
    rest_minutes,
)
from parboard.domain.model.words import joined
from parboard.faces.moment import Moment
from parboard.ui.panels.rehab.crews import check_out, resting, send_out
from parboard.ui.panels.rehab.sheet import FIELDS, NAME, NOTES, Sheet, Spot
from parboard.ui.panels.rehab.values import (
    TIME,
    clock_text,
    fault,
    limit_word,
    number,
    reading_words,
    starred,
)

# A crew's heading has three parts, each across several columns.
CREW_NAME = FIELDS[:4]
CHECK_OUT = FIELDS[4:6]
SEND_OUT = FIELDS[6:9]
_STATUS_TONES = {
    RehabStatus.HELD: "warning",
    RehabStatus.READY: "good",
    RehabStatus.VITALS_DUE: "chosen",
}


class Shape(Enum):
    HEADING = auto()
    BUTTON = auto()
    NAME = auto()
    VALUE = auto()
    NOTES = auto()


class Cell(NamedTuple):
    """What one cell shows. `earlier` is the value last saved, until
    another is typed.
    """

    shape: Shape
    text: str = ""
    detail: str = ""
    tone: str = "plain"
    spoken: str = ""
    does: Callable[[], object] | None = None
    earlier: str = ""


def spans(sheet: Sheet, row: int) -> list[tuple[str, ...]]:
    """The columns that are joined into one cell."""
    if not sheet.rows[row].person:
        return [CREW_NAME, CHECK_OUT, SEND_OUT]
    return [tuple(SIGNS)] if sheet.person(row).stand_in else []


def first_of_its_span(sheet: Sheet, spot: Spot) -> Spot:
    firsts = (fields[0] for fields in spans(sheet, spot.row) if spot.field in fields)
    return Spot(spot.row, next(firsts, spot.field))


def cell_at(sheet: Sheet, spot: Spot) -> Cell:
    if not sheet.rows[spot.row].person:
        return _heading(sheet, spot)
    person = sheet.person(spot.row)
    if spot.field == NAME:
        return _name(sheet, person)
    if spot.field == NOTES:
        return _notes(sheet.session.moment, person)
    if spot.field in sheet.fields(spot.row):
        return (
            _time(sheet, spot, person)
            if spot.field == TIME
            else _sign(sheet, spot, person)
        )
    if person.stand_in and not person.successors and spot.field != TIME:
        words = "Enter the crew's names"
        spoken = f"{words}: {full_name(sheet.session.state, person)}"
        return Cell(
            Shape.BUTTON,
            words,
            spoken=spoken,
            does=partial(sheet.crew_chosen.emit, person.unit),
        )
    return Cell(Shape.NOTES, spoken="Nothing to type")


def _heading(sheet: Sheet, spot: Spot) -> Cell:
    state, now = sheet.session.state, sheet.session.moment.now
    unit = state.unit(sheet.rows[spot.row].unit)
    blank = Cell(Shape.HEADING, spoken=unit.name)

    def button(words: str, command: Command | None) -> Cell:
        if command is None or sheet.from_paper:
            return blank
        return Cell(
            Shape.BUTTON,
            words,
            spoken=f"{words}: {unit.name}",
            does=partial(sheet.do, command),
        )

    if spot.field in CHECK_OUT:
        return button("Check out", check_out(state, unit))
    if spot.field in SEND_OUT:
        return button(
            f"Send to {state.settings.staging_name}", send_out(state, unit, now)
        )
    if spot.field == NOTES:
        return blank
    people = resting(state, unit)
    ready = [
        person
        for person in people
        if rehab_status(state, person, now) == RehabStatus.READY
    ]
    if any(person.stand_in for person in people):
        detail = "crew unknown"
    else:
        detail = f"{len(ready)} of {len(people)} ready" if people else unit.place
    return Cell(Shape.HEADING, unit.name, detail, spoken=joined(unit.name, detail))


def status_words(moment: Moment, person: Person) -> str:
    state, visit = moment.state, person.visit
    status = rehab_status(state, person, moment.now)
    if person.missing:
        return "MISSING"
    if visit is None:
        where = f"in {person.place}" if person.place else "off the board"
        return joined(status.upper(), where, by=" ")
    if status == RehabStatus.RESTING:
        rested = int(moment.now - visit.entered) // 60
        needed = rest_minutes(state, visit)
        if rested < needed:
            return f"RESTING {rested}/{needed}"
        return "NOT READY" if state.settings.vitals_due else "RESTED"
    if status == RehabStatus.READY and visit.checked_out is not None:
        return "CHECKED OUT"
    return status.upper()


def _name(sheet: Sheet, person: Person) -> Cell:
    moment = sheet.session.moment
    name = full_name(moment.state, person)
    if person.successors:
        return Cell(Shape.HEADING, detail="Named below", spoken=f"{name}, named below")
    status = rehab_status(moment.state, person, moment.now)
    tone = "missing" if person.missing else _STATUS_TONES.get(status, "plain")
    words = status_words(moment, person)
    if sheet.signs(person) and status != RehabStatus.HELD and not person.missing:
        words, tone = "NOT SAVED", "unsaved"
    return Cell(
        Shape.NAME,
        moment.tags.get(person.id, name),
        words,
        tone,
        f"{name}, {words}. Open care and outcome",
        partial(sheet.person_chosen.emit, person.id),
    )


def _time(sheet: Sheet, spot: Spot, person: Person) -> Cell:
    moment = sheet.session.moment
    text = sheet.text(spot)
    half_typed = sheet.typing and sheet.cursor == spot and len(text) < len("2304")
    shown = text if half_typed else clock_text(text)
    earlier = moment.time(person.readings[-1].at) if person.readings else ""
    spoken = joined(f"Time of {full_name(moment.state, person)}", shown)
    return Cell(
        Shape.VALUE,
        shown,
        spoken=spoken,
        does=partial(sheet.go_to, spot),
        earlier=earlier,
    )


def _last_saved(sheet: Sheet, person: Person, sign: str) -> float | None:
    """The value last saved for this vital sign.

    One from an earlier visit could pass for a new one, so it shows only while it may be
    why the person is held.
    """
    moment = sheet.session.moment
    since = float("-inf")
    if sheet.from_paper:
        return person.readings[-1].signs.get(sign) if person.readings else None
    if person.visit and not is_held(moment.state, person, moment.now):
        since = person.visit.entered
    return latest_signs(person, since).get(sign)


def _sign(sheet: Sheet, spot: Spot, person: Person) -> Cell:
    state = sheet.session.state
    sign = spot.field
    text = sheet.text(spot)
    saved = _last_saved(sheet, person, sign)
    earlier = "" if saved is None else starred(sign, saved, state.settings)
    value = number(text) if text else saved
    mark = "" if value is None else limit_word(sign, value, state.settings)
    if text and fault(
        sign, text, state.settings, still_typing=sheet.typing and sheet.cursor == spot
    ):
        mark, tone = "FIX", "danger"
    elif mark:
        tone = "warning"
    else:
        tone = "unsaved" if text else "plain"
    told = text or (f"last saved {earlier.rstrip('*')}" if earlier else "")
    spoken = joined(
        f"{own_sign(state.settings, sign).label} of {full_name(state, person)}",
        told,
        mark,
    )
    return Cell(
        Shape.VALUE, text, mark, tone, spoken, partial(sheet.go_to, spot), earlier
    )


def _notes(moment: Moment, person: Person) -> Cell:
    """The notes cell: why the person is held and what to do, or the last
    two readings.
    """
    state = moment.state
    if is_held(state, person, moment.now):
        text = ". ".join(hold_causes(state, person, moment.now))
        tone = "warning"
    else:
        readings = (
            reading_words(each, state.settings, moment.zone)
            for each in person.readings[-2:]
        )
        text = "\n".join(readings)
        tone = "plain"
    return Cell(
        Shape.NOTES,
        text,
        tone=tone,
        spoken=joined(f"Notes on {full_name(state, person)}", text),
    )
