"""The medic's sheet. This is the only place on screen where vitals appear."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit

from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import full_name
from parboard.domain.model.state import Person
from parboard.domain.model.vitals import SIGNS, hold_causes, is_held, limit_broken, rehab_status, rest_minutes
from parboard.domain.model.words import joined
from parboard.domain.rehab.sheet import CorrectVitals, TakeVitals
from parboard.domain.rehab.visits import CheckOut
from parboard.ui.panels.kit import Act, Column, Panel, toggle
from parboard.ui.panels.rehab_care import care_page, reading_words, weather_page
from parboard.ui.widgets.controls import Button, tint
from parboard.ui.widgets.theme import LEFT, font

_MOST_ROWS = 12
_STATUS_TONES = {"held": "warning", "ready": "good", "vitals due": "chosen"}
_NAME, _EARLIER, _SIGN, _SAVE = 8, 11, 3, 3


class RehabPanel(Panel):
    wide, tabs, tab = True, ("Keypad", "Care", "Weather"), "Keypad"
    crew, person, correcting = "", "", ""

    def shares(self) -> tuple[int, ...]:
        return (3, 1)

    def _people(self) -> list[Person]:
        state = self.state
        crews = (person for unit in state.passports() for person in state.crew(unit))
        here = [person for person in crews if person.visit or is_held(state, person, self.now)]
        return sorted(here, key=lambda person: person.since)

    def build(self, *columns: Column) -> None:
        (sheet, side), state = columns, self.state
        self.title, people = f"{state.settings.rehab_name} sheet", self._people()
        self._boxes: list[QLineEdit] = []
        self._starts: dict[str, QLineEdit] = {}
        units = list(dict.fromkeys(person.unit for person in people))
        if len(people) > _MOST_ROWS:
            self.crew = self.crew if self.crew in units else units[0]
            sheet.picker(
                (toggle(state.units[unit].name, unit == self.crew, partial(self.set, crew=unit)) for unit in units),
                8,
                2,
            )
            units = [self.crew]
        if people:
            heads = (
                ("", _NAME),
                ("Earlier readings", _EARLIER),
                *((sign.label, _SIGN) for sign in SIGNS.values()),
                ("", _SAVE),
            )
            sheet.row(*((sheet.label(head, 12, bold=True), share) for head, share in heads))
        for unit in units:
            for person in (each for each in people if each.unit == unit):
                self._row(sheet, person)
        if not people:
            sheet.text(f"Nobody is in {state.settings.rehab_name}.", 18, bold=True)
        resting = (unit for unit in units if state.units[unit].place == state.settings.rehab_name)
        sheet.buttons((Act(f"Check out {state.units[unit].name}", CheckOut(unit)) for unit in resting), 5)
        side.text("The board applies the department's limits. It makes no medical decision.", 13, bold=True)
        {"Keypad": RehabPanel._keypad, "Care": care_page, "Weather": weather_page}[self.tab](self, side)

    def _status(self, button: Button, person: Person) -> None:
        state, visit = self.state, person.visit
        status = rehab_status(state, person, self.now)
        rest = f"{int(self.now - visit.entered) // 60} of {rest_minutes(state, visit)} min" if visit else person.place
        name = (
            f"{'• ' * (person.id == self.person)}{self.session.moment.tags[person.id]}, {state.units[person.unit].name}"
        )
        button.show_as(f"{name}\n{joined(status.upper(), rest)}", _STATUS_TONES.get(status, "plain"))

    def _row(self, ui: Column, person: Person) -> None:
        name = ui.button(Act("", partial(self.set, person=person.id, tab="Care")), 14)
        name.align = LEFT
        self._status(name, person)
        ui.updates.append(partial(self._status, name, person))
        if person.stand_in:
            ui.row(
                (name, _NAME),
                (ui.button(Act("Enter the crew first", partial(self.window.routes.select, person.unit))), 35),
            )
            return
        earlier = ui.label("\n".join(reading_words(self, reading) for reading in person.readings[-2:]), 13)
        fixing = next((each for each in person.readings if each.id == self.correcting), None)
        save, advice = partial(self._save, person, fixing.id if fixing else ""), ui.label("", 13, bold=True)
        boxes = {}
        for sign, spec in SIGNS.items():
            was = f"{fixing.signs[sign]:g}" if fixing and sign in fixing.signs else ""
            boxes[sign] = box = ui.input(self._key(person, sign), "", was, save)
            box.setAccessibleName(f"{spec.label} of {full_name(self.state, person)}")
            box.setAlignment(Qt.AlignmentFlag.AlignCenter)
            box.setTextMargins(0, 0, 0, 0)
            box.textChanged.connect(partial(self._mark, person, boxes, advice))
        boxes["systolic"].textEdited.connect(partial(_split_pressure, boxes["systolic"], boxes["diastolic"]))
        self._boxes += boxes.values()
        self._starts[person.id] = boxes["systolic"]
        button = ui.button(Act("Correct" if fixing else "Save", save, "warning" if fixing else "plain"), 14)
        ui.row((name, _NAME), (earlier, _EARLIER), *((box, _SIGN) for box in boxes.values()), (button, _SAVE))
        ui.add(advice)
        self._mark(person, boxes, advice)

    def _key(self, person: Person, sign: str) -> str:
        fixing = any(reading.id == self.correcting for reading in person.readings)
        return f"{person.id} {sign} {self.correcting * fixing}"

    def _mark(self, person: Person, boxes: dict[str, QLineEdit], advice: QLabel, _: str = "") -> None:
        settings, actions = self.state.settings, []
        for sign, box in boxes.items():
            value = _number(box.text())
            plausible = value is not None and SIGNS[sign].lowest <= value <= SIGNS[sign].highest
            broken = limit_broken(sign, value, settings) if value is not None and plausible else ""
            if broken:
                actions.append(f"{SIGNS[sign].label} {value:g} is out of limits: {settings.hold_actions[broken]}")
            # One that is too low may only be half typed.
            if too_high := value is not None and value > SIGNS[sign].highest:
                actions.append(f"{SIGNS[sign].label} {value:g} is not possible: the most is {SIGNS[sign].highest}")
            tint(box, "warning" if broken or too_high else "unsaved" * bool(box.text()))
            box.setFont(font(17, bool(broken)))
        advice.setText(". ".join(actions or hold_causes(self.state, person, self.now)))
        advice.setVisible(bool(advice.text()))

    def _save(self, person: Person, reading: str) -> None:
        texts = {
            sign: box.text().strip()
            for sign in SIGNS
            for box in self._boxes
            if box.objectName() == self._key(person, sign)
        }

        def make() -> Command:
            numbers = {sign: _number(text) for sign, text in texts.items() if text}
            for sign in (sign for sign, number in numbers.items() if number is None):
                raise Refused(f"{SIGNS[sign].label} '{texts[sign][:20]}' is not a number.")
            signs = {sign: number for sign, number in numbers.items() if number is not None}
            return CorrectVitals(person.id, signs, reading) if reading else TakeVitals(person.id, signs)

        if self.submit([self._key(person, sign) for sign in SIGNS], make):
            if reading:
                self.set(correcting="")
            order = list(self._starts)
            for following in order[order.index(person.id) + 1 :][:1] if person.id in order else ():
                self._starts[following].setFocus()

    def _box(self) -> QLineEdit:
        focus = QApplication.focusWidget()
        if not self._boxes:
            raise Refused("There is nobody to take vitals of.")
        box = next((each for each in self._boxes if each is focus), self._boxes[0])
        box.setFocus()
        return box

    def _next(self) -> None:
        self._boxes[(self._boxes.index(self._box()) + 1) % len(self._boxes)].setFocus()

    def _keypad(self, ui: Column) -> None:
        def key(text: str) -> Act:
            return Act(text, lambda: self._box().insert(text))

        ui.buttons([*map(key, "789456123.0"), Act("Erase", lambda: self._box().backspace())], 3)
        ui.buttons(
            [Act("Next sign", self._next), Act("Save the row", lambda: self._box().returnPressed.emit(), "good")]
        )
        ui.text("Tab goes to the next sign, and Enter saves the row. Tap a name for care and outcome.", 13)
        ui.buttons([Act("Print the rehab log", partial(self.show, "Print", None, ("rehab",)))], 1)


def _split_pressure(systolic: QLineEdit, diastolic: QLineEdit, text: str) -> None:
    """People type a pressure as 120/80."""
    high, slash, low = text.partition("/")
    if slash:
        systolic.setText(high)
        diastolic.setText(low)
        diastolic.setFocus()


def _number(text: str) -> float | None:
    digits = text.strip().replace(",", ".")
    return float(digits) if digits.isascii() and digits.replace(".", "", 1).isdecimal() and len(digits) < 8 else None
