"""The sheet as it is being worked: its rows, the cell in hand, and what
each key does there.
"""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.records import Reading
from parboard.domain.model.terms import RehabStatus
from parboard.domain.model.vitals import SIGNS, as_stored, check_possible, rehab_status
from parboard.domain.rehab.sheet import CorrectVitals, TakeVitals
from parboard.ui.panels.rehab.drafts import Drafts
from parboard.ui.panels.rehab.notices import Notice, outcome
from parboard.ui.panels.rehab.rows import (
    SheetRow,
    extended,
    is_patient,
    paper_rows,
    rehab_rows,
)
from parboard.ui.panels.rehab.values import (
    LONGEST_VALUE,
    TIME,
    fault,
    field_label,
    is_complete,
    number,
    time_taken,
)
from parboard.ui.session import Session

NAME, NOTES = "name", "notes"
FIELDS = (NAME, TIME, *SIGNS, NOTES)
_LAST_REQUIRED = [name for name, sign in SIGNS.items() if sign.required][-1]


class Spot(NamedTuple):
    row: int
    field: str


class Sheet(QObject):
    # Sent when a cell, the cursor or the notice needs painting again.
    changed = Signal()
    # Sent when the list of rows has changed.
    rows_changed = Signal()
    # Sent when the cursor has moved, so that the grid can scroll to it.
    cursor_moved = Signal()
    # Sent with a person's id when their care page is asked for.
    person_chosen = Signal(str)
    # Sent with a unit's id when its crew's page is asked for.
    crew_chosen = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.drafts = Drafts.of(session)
        self.from_paper = False
        self.rows: list[SheetRow] = []
        self.cursor: Spot | None = None
        self.notice: Notice | None = None
        # False until the first key in a cell, which replaces what was there.
        self.typing = False
        self._moved_on_unasked = False
        self._acting = False
        self._entries = len(session.journal.entries)
        self.drafts.changed.connect(self.changed)
        session.changed.connect(self._follow)
        session.ticked.connect(self._follow)
        session.switched.connect(self._start_again)
        session.said.connect(self._heard)
        self._start_again()

    # The rows

    def _start_again(self) -> None:
        """Lists the rows afresh. After the incident, the sheet is filled
        in from paper.
        """
        self.list_people(from_paper=self.session.state.terminated is not None)

    def list_people(self, from_paper: bool) -> None:
        self.from_paper, self.cursor, self.notice = from_paper, None, None
        self.rows = extended([], self._rows_to_list())
        self.rows_changed.emit()
        self._follow()

    def _rows_to_list(self) -> list[SheetRow]:
        state = self.session.state
        if self.from_paper:
            return paper_rows(state)
        unsaved = {person.id for person in state.people.values() if self.signs(person)}
        return rehab_rows(state, self.session.moment.now, unsaved)

    def _follow(self) -> None:
        if self._entries != len(self.session.journal.entries):
            # What was said of the last entry may no longer be true.
            self._entries = len(self.session.journal.entries)
            self.notice = None
        rows = extended(self.rows, self._rows_to_list())
        if len(rows) != len(self.rows):
            self.rows = rows
            self.rows_changed.emit()
        if self.cursor is None and (waiting := self._rows_to_fill()):
            self._go_to_row(min(waiting, key=self._urgency))
        self.changed.emit()

    def _urgency(self, row: int) -> tuple[bool, bool]:
        person = self.person(row)
        moment = self.session.moment
        due = (
            not self.from_paper
            and rehab_status(moment.state, person, moment.now) == RehabStatus.VITALS_DUE
        )
        return not self.signs(person), not due

    def person(self, row: int) -> Person:
        return self.session.state.person(self.rows[row].person)

    def takes_vitals(self, row: int) -> bool:
        if not self.rows[row].person:
            return False
        person = self.person(row)
        return bool(person.trail) and not person.stand_in and not person.successors

    def _rows_to_fill(self) -> list[int]:
        """The rows that the cursor moves on to.

        Those who have left Rehab are skipped, since vitals taken now would say that
        they were seen.
        """
        moment = self.session.moment

        def expected(person: Person) -> bool:
            return (
                self.from_paper
                or bool(self.signs(person))
                or is_patient(moment.state, person, moment.now)
            )

        return [
            row
            for row in range(len(self.rows))
            if self.takes_vitals(row) and expected(self.person(row))
        ]

    def fields(self, row: int) -> list[str]:
        """The cells of the row that can be typed in."""
        if not self.takes_vitals(row):
            return []
        if self.from_paper and not self.drafts.correcting(self.person(row)):
            return [TIME, *SIGNS]
        return list(SIGNS)

    def signs(self, person: Person) -> dict[str, str]:
        return self.drafts.signs(person, self.from_paper)

    def text(self, spot: Spot) -> str:
        texts = self.drafts.texts(self.person(spot.row), self.from_paper)
        in_hand = self.cursor is not None and self.cursor.row == spot.row
        carried = self.drafts.carried_time if spot.field == TIME and in_hand else ""
        return texts.get(spot.field, carried)

    # The cell in hand

    @property
    def cell_in_hand(self) -> Spot | None:
        """The cursor, unless arrow keys have taken it to a name or a button."""
        if self.cursor and self.cursor.field in self.fields(self.cursor.row):
            return self.cursor
        return None

    def go_to(self, spot: Spot, typing: bool = False) -> None:
        self.cursor, self.notice = spot, None
        self.typing, self._moved_on_unasked = typing, False
        self.cursor_moved.emit()
        self.changed.emit()

    def _go_to_row(self, row: int) -> None:
        """A row that was left half typed is taken up where it was left, even in the
        middle of a value.
        """
        fields = self.fields(row)
        typed = self.signs(self.person(row))
        half_typed = [
            sign
            for sign, text in typed.items()
            if fault(sign, text, self.session.state.settings)
            and not fault(sign, text, self.session.state.settings, still_typing=True)
        ]
        empty = [field for field in fields if typed and not self.text(Spot(row, field))]
        self.go_to(
            Spot(row, (half_typed or empty or fields)[0]), typing=bool(half_typed)
        )

    def go_to_crew(self, unit: UnitId) -> None:
        rows = [index for index, row in enumerate(self.rows) if row.unit == unit]
        to_fill = [row for row in self._rows_to_fill() if row in rows]
        if to_fill:
            self._go_to_row(to_fill[0])
        elif rows:
            self.go_to(Spot(rows[-1], NAME))

    def correct(self, person: Person, reading: Reading) -> None:
        self.drafts.begin_correcting(person, reading, self.session.state.settings)
        row = next(
            index for index, row in enumerate(self.rows) if row.person == person.id
        )
        self.go_to(Spot(row, self.fields(row)[0]))

    def _next_row(self, row: int) -> bool:
        below = [each for each in self._rows_to_fill() if each > row]
        if below:
            self._go_to_row(below[0])
        return bool(below)

    def forward(self) -> bool:
        """Moves to the next cell, saving a row at its end. False at the foot of the
        sheet.
        """
        if self.cursor is None:
            return False
        row, field = self.cursor
        later = [
            each
            for each in self.fields(row)
            if FIELDS.index(each) > FIELDS.index(field)
        ]
        if later:
            self.go_to(Spot(row, later[0]))
        elif self.cell_in_hand and self.signs(self.person(row)):
            self.save()
        else:
            return self._next_row(row)
        return True

    def back(self) -> bool:
        """Moves to the cell before. False at the head of the sheet."""
        if self.cursor is None:
            return False
        row, field = self.cursor
        earlier = [
            each
            for each in self.fields(row)
            if FIELDS.index(each) < FIELDS.index(field)
        ]
        above = [each for each in self._rows_to_fill() if each < row]
        if earlier:
            self.go_to(Spot(row, earlier[-1]))
        elif above:
            self.go_to(Spot(above[-1], self.fields(above[-1])[-1]))
        return bool(earlier or above)

    # The keys

    def _put(self, spot: Spot, text: str) -> None:
        self.typing, self._moved_on_unasked, self.notice = True, False, None
        self.drafts.put(self.person(spot.row), self.from_paper, spot.field, text)
        self.cursor_moved.emit()

    def _cell_for_a_key(self) -> Spot | None:
        if self.cell_in_hand is None:
            self.say(
                "Tap a cell first."
                if self._rows_to_fill()
                else "There is nobody to take vitals of.",
                bad=True,
            )
        return self.cell_in_hand

    def type(self, character: str) -> None:
        if spot := self._cell_for_a_key():
            before = self.text(spot) if self.typing else ""
            self._put(spot, (before + character)[:LONGEST_VALUE])

    def tap_digit(self, digit: str) -> None:
        """Types a digit, and moves on by itself when the value is complete.

        It never moves past the required signs, since Save nearly always comes next.
        """
        self.type(digit)
        spot = self.cell_in_hand
        if spot is None or spot.field in (_LAST_REQUIRED, self.fields(spot.row)[-1]):
            return
        if is_complete(spot.field, self.text(spot), self.session.state.settings):
            self.forward()
            self._moved_on_unasked = True

    def tap_next(self) -> None:
        """Moves on, unless the keypad has just done so by itself.

        Otherwise a tap out of habit would put every later value under the wrong sign.
        """
        spot = self._cell_for_a_key()
        if spot and self._moved_on_unasked:
            self._moved_on_unasked = False
            self.say(
                f"Already at {field_label(spot.field, self.session.state.settings)}. "
                "Tap Next again to skip it."
            )
        elif spot:
            self.forward()

    def erase(self) -> None:
        """Erases a character.

        In an empty cell it goes back first, so that a wrong last digit can be erased
        after the keypad has moved on.
        """
        spot = self._cell_for_a_key()
        if spot and not self.text(spot) and spot.field != self.fields(spot.row)[0]:
            self.back()
        if spot := self.cell_in_hand:
            self._put(spot, self.text(spot)[:-1])

    def empty_cell(self) -> None:
        if spot := self.cell_in_hand:
            self._put(spot, "")

    def enter(self) -> None:
        """On to the next cell, until there is no more to type: then it saves."""
        spot = self._cell_for_a_key()
        if spot is None:
            return
        person = self.person(spot.row)
        more_to_type = FIELDS.index(spot.field) < FIELDS.index(_LAST_REQUIRED) and bool(
            self.text(spot)
        )
        if self.drafts.correcting(person):
            self.save()
        elif more_to_type:
            self.forward()
        elif self.signs(person):
            self.save()
        else:
            self._next_row(spot.row)

    # Saving

    def save(self) -> None:
        spot = self._cell_for_a_key()
        if spot is None:
            return
        person = self.person(spot.row)
        corrected = self.drafts.correcting(person)
        try:
            signs = self._checked_signs(spot.row)
            at = self._checked_time(spot.row)
        except Refused as why:
            # The refusal quotes a medical reading, so it shows on the sheet and not on
            # the board.
            self.say(str(why), bad=True)
            return
        if corrected is None:
            saved = self.do(TakeVitals(person.id, signs), at)
        else:
            saved = signs == corrected.signs or self.do(
                CorrectVitals(person.id, signs, corrected.id)
            )
        if saved:
            self._move_on_from(spot.row, person)

    def _checked_signs(self, row: int) -> dict[str, float]:
        signs = {}
        for sign, text in self.signs(self.person(row)).items():
            if why := fault(sign, text, self.session.state.settings):
                self.go_to(Spot(row, sign))
                raise Refused(why)
            signs[sign] = number(text) or 0.0
        if not signs:
            raise Refused("Type at least one sign in this row first.")
        check_possible(signs := as_stored(self.session.state.settings, signs))
        return signs

    def _checked_time(self, row: int) -> float | None:
        if TIME not in self.fields(row):
            return None
        try:
            return time_taken(
                self.text(Spot(row, TIME)), self.person(row), self.session.zone
            )
        except Refused:
            self.go_to(Spot(row, TIME))
            raise

    def _move_on_from(self, row: int, person: Person) -> None:
        notice = self.notice
        if TIME in self.fields(row):
            self.drafts.carried_time = self.text(Spot(row, TIME))
        self.drafts.clear(person, self.from_paper)
        if not self._next_row(row):
            self._go_to_row(row)
        self.tell(notice)

    def do(self, command: Command, at: float | None = None) -> bool:
        """Does a command, and shows the outcome on the sheet, where the medic is
        looking.
        """
        self._acting = True
        try:
            done = self.session.do(command, at)
        finally:
            self._acting = False
        if done:
            self.tell(outcome(self.session, command))
        return done

    def _heard(self, text: str, bad: bool) -> None:
        if self._acting:
            self.say(text, bad)

    def say(self, text: str, bad: bool = False) -> None:
        self.tell(Notice(text, "danger" if bad else "notice"))

    def tell(self, notice: Notice | None) -> None:
        self.notice = notice
        self.changed.emit()
