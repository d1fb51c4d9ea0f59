"""A card as tiles, in each of its sizes."""

from itertools import count
from math import ceil
from typing import Any

from parboard.domain.model.names import is_person
from parboard.domain.model.words import joined
from parboard.faces.label import Label
from parboard.faces.passports import Face
from parboard.faces.tags import Nametag
from parboard.ui.board.layout.arrangement import NAMES_IN_A_BAY
from parboard.ui.board.layout.geometry import Box
from parboard.ui.board.tiles import Landmark, Part, Shape, Target, TileSheet, View
from parboard.ui.widgets.theme import CENTRE, LEFT, RIGHT

_NAME_HEIGHT = 16
_ONE_LINE, _TWO_LINES = 18, 32
# The width of a letter in a pill, and in a unit's name.
_LETTER, _TITLE_LETTER = 6.8, 9.5
_NARROWEST_PILL = 38
_CHIP_CLOCK = 11
_RELIEF_WIDTH, _RELIEF_HEIGHT = 54, 44


class Card:
    def __init__(
        self,
        sheet: TileSheet,
        face: Face,
        box: Box,
        view: View,
        found: bool,
        position: str = "",
    ) -> None:
        """`found` is true for a card that matches the Find box."""
        if not view.taps_answer and face.roll.tone != "danger":
            face = face._replace(roll=Label())
        self._sheet, self._face, self._box, self._picked = sheet, face, box, view.picked
        drawn = (face.subject, *(name.person for name in face.names))
        self._outlined = found or not {view.picked, *view.outline.subjects}.isdisjoint(
            drawn
        )
        self._head = Target(Part.HEAD, face.subject, face.subject, position)
        self._lost = any(name.lost for name in face.names)
        owed = face.roll.tone in ("asked", "warning", "danger")
        self._tone = face.roll.tone if owed else "plain"

    def _frame(self) -> None:
        face = self._face
        edge = "chosen" if self._outlined else "missing" if self._lost else self._tone
        if edge in ("plain", "asked") and face.inside:
            edge = "hazard"  # In a full lane the cards cover the orange.
        air = face.clock.text if face.clock.tone else ""
        state = joined(f"crew of {face.heads}", face.task.text, air, face.roll.text)
        self._sheet.add(
            Shape.CARD,
            self._box,
            self._head,
            tone=edge,
            landmark=Landmark.PASSPORT,
            name=face.spoken_name,
            description=state,
        )

    def _fill(self, box: Box, tone: str) -> None:
        if tone != "plain":
            self._sheet.add(
                Shape.FILL,
                box.inset(1, 1) if self._outlined else box,
                self._head,
                tone=tone,
            )

    def _text(
        self, box: Box, text: str, size: float, tone: str = "", **look: Any
    ) -> None:
        if text:
            self._sheet.add(
                Shape.TEXT,
                box,
                self._head,
                size,
                text=text,
                tone=tone or self._tone,
                **look,
            )

    def _words(self, box: Box, words: Label, size: float, align: int = LEFT) -> None:
        """Plain words are faint, and those with a tone are on a pill."""
        if words.tone and words.tone != self._tone:
            self._sheet.add(
                Shape.PILL,
                box,
                self._head,
                size,
                text=words.text,
                tone=words.tone,
                align=align,
            )
        else:
            self._text(
                box,
                words.text,
                size,
                bold=bool(words.tone),
                faint=not words.tone,
                align=align,
            )

    def _names(self, box: Box, rows: int, columns: int) -> None:
        names, more = self._face.names, ""
        if len(names) > rows * columns:
            # Those in trouble come first, so that they are never the names left off.
            names = sorted(names, key=lambda name: not name.lost)[: rows * columns - 1]
            more = f"and {len(self._face.names) - len(names)} more"
        width = box.width / columns
        height = min(box.height / rows, _NAME_HEIGHT + 3)
        boxes = (
            Box(box.x + at // rows * width, box.y + at % rows * height, width, height)
            for at in count()
        )
        for name in names:
            self._tag(next(boxes), name)
        self._text(next(boxes).inset(4, 0), more, 12, "plain", faint=True)

    def _tag(self, box: Box, name: Nametag) -> None:
        # Where the passport is elsewhere, each tag on the card is dragged by itself.
        carried = name.person if is_person(self._face.subject) else self._face.subject
        self._sheet.add(
            Shape.TAG,
            box.inset(0.5, 0),
            Target(Part.NAME, name.person, carried, self._head.position),
            13.5,
            tone="missing"
            if name.lost
            else "chosen"
            if name.person == self._picked
            else name.fill,
            text=name.label,
            mark=name.mark.text,
            mark_tone=name.mark.tone,
            landmark=Landmark.NAME if name.full else Landmark.NONE,
            name=name.full,
            description=name.mark.text,
        )

    @property
    def _shortest_title(self) -> str:
        """E11 for Engine 11. A tag that stands apart keeps its unit in its title."""
        face = self._face
        return face.title if is_person(face.subject) else face.short_title

    def _top_line(self, line: Box, corner: Label, width: float) -> None:
        room, title = line.width - width, self._face.title
        # A title shrinks to about the size of the corner's letters before it is cut.
        if _LETTER * len(title) > room:
            title = self._shortest_title
        self._text(line._replace(width=room), title, 15)
        self._words(
            Box(line.right - width, line.y, width, line.height), corner, 12, RIGHT
        )

    def _clock(self, room: float) -> tuple[Label, float]:
        """The clock's label and its width.

        The label is shortened before the unit's name is, since E1 and E101 must not
        look alike.
        """
        clock = self._face.clock
        words = (
            clock.short
            if clock.short and _LETTER * len(clock.text) > room
            else clock.text
        )
        return clock._replace(text=words), max(
            _NARROWEST_PILL, _LETTER * len(words) + 4
        )

    def _beside_the_title(self, line: Box) -> float:
        return line.width - _TITLE_LETTER * len(self._face.title)

    def _one_line_head(self, line: Box) -> None:
        face = self._face
        if face.roll.text and face.clock_stays:
            clock, width = self._clock(room=0)
            roll = face.roll.short or face.roll.text.removeprefix("PAR ")
            self._text(
                line._replace(width=line.width - width),
                f"{self._shortest_title} · {roll}",
                14,
            )
            self._words(
                Box(line.right - width, line.y, width, line.height), clock, 12, RIGHT
            )
        elif face.roll.text:
            self._top_line(line, face.roll, _LETTER * len(face.roll.text) + 8)
        elif face.task.text and not face.clock.tone:
            self._top_line(
                line, face.task, max(44, line.width - 9 * len(face.title) - 6)
            )
        else:
            self._top_line(line, *self._clock(self._beside_the_title(line)))

    def open(self, bays: int = 1, rows: int = NAMES_IN_A_BAY) -> None:
        face, box = self._face, self._box
        is_wide_for_its_task = bays > 1 and len(face.names) <= NAMES_IN_A_BAY
        if is_wide_for_its_task:
            rows = ceil(NAMES_IN_A_BAY / bays)
        tall = (
            box.height
            >= _TWO_LINES
            + (rows if is_wide_for_its_task else NAMES_IN_A_BAY) * _NAME_HEIGHT
        )
        head = box._replace(height=_TWO_LINES if tall else _ONE_LINE)
        line = Box(box.x + 4, box.y + 1.5, box.width - 7, _ONE_LINE - 2)
        self._frame()
        self._fill(head, self._tone)
        if tall:
            self._top_line(line, *self._clock(self._beside_the_title(line)))
            crew = (
                joined(face.heads, face.task.text, by=" · ")
                if face.task.text
                else f"crew of {face.heads}"
            )
            if face.heads == "0":
                crew = face.task.text
            second = face.roll if face.roll.text else face.task._replace(text=crew)
            self._words(
                line._replace(y=line.bottom, height=_TWO_LINES - _ONE_LINE), second, 12
            )
        else:
            self._one_line_head(line)
        # A large crew marked inside where it cannot take two bays has its names in two
        # columns.
        columns = (
            max(bays, 2) if face.inside and len(face.names) > rows * bays else bays
        )
        below = Box(box.x + 2, head.bottom, box.width - 4, box.bottom - head.bottom - 1)
        if face.roll.text:
            self._sheet.add(
                Shape.TEXT, below, self._head._replace(under_the_names=True)
            )
        self._names(below, rows, columns)

    def offer_relief(self) -> None:
        """Adds the Relieve target.

        It takes only a corner, since a drop elsewhere on the card moves the dragged
        crew to the same place.
        """
        box, subject = self._box, self._face.subject
        corner = Box(
            box.right - _RELIEF_WIDTH,
            box.y,
            _RELIEF_WIDTH,
            min(box.height, _RELIEF_HEIGHT),
        )
        self._sheet.add(
            Shape.BUTTON,
            corner,
            Target(Part.RELIEF, subject, subject),
            13,
            text="Relieve",
            tone="asked",
        )

    def strip(self) -> None:
        self.open(rows=1)

    def chip(self) -> None:
        face, box = self._face, self._box
        if self._lost:
            self._tone = "missing"
        marks = [
            name.mark for name in face.names if name.mark.tone in ("missing", "warning")
        ]
        if face.roll.text and not self._lost:
            second = Label(face.roll.text.removeprefix("PAR "), face.roll.tone)
        else:
            second = marks[0] if marks else Label(face.heads, face.task.tone)
        self._frame()
        self._fill(box, self._tone)
        inner = box.inset(2, 2)
        if face.clock.tone:
            line = inner._replace(y=inner.bottom - _CHIP_CLOCK, height=_CHIP_CLOCK)
            self._words(line, self._clock(room=0)[0], 10, CENTRE)
            inner = Box(
                inner.x, inner.y - 1, inner.width, inner.height - _CHIP_CLOCK + 1
            )
        self._text(
            inner._replace(height=inner.height * 0.55),
            face.short_title,
            14,
            align=CENTRE,
        )
        self._words(
            Box(
                inner.x, inner.y + inner.height * 0.55, inner.width, inner.height * 0.45
            ),
            second,
            12,
            CENTRE,
        )

    def at_command(self, title: str, bays: int) -> None:
        """Draws a card in the Command row, with only its leader's name.

        A crew that is marked inside from the command post shows every name.
        """
        face, box = self._face, self._box
        first = box._replace(width=box.width / bays)
        line = Box(box.x + 4, box.y + 1, first.width - 7, _ONE_LINE - 1)
        self._frame()
        self._fill(box._replace(height=_ONE_LINE + 1, width=first.width), self._tone)
        corner = Label(f"({face.heads})" if face.heads != "1" else "")
        width = 22.0
        words = joined(title, face.title, by=" · ")
        if bays == 1 and face.clock.tone and (face.clock_stays or not face.roll.text):
            corner, width = self._clock(room=0)
            words = joined(words, face.roll.text.removeprefix("PAR "), by=" · ")
        elif face.roll.text:
            corner, width = face.roll, 58
        self._text(line._replace(width=line.width - width), words, 12)
        self._words(
            Box(line.right - width, line.y, width, line.height), corner, 11, RIGHT
        )
        below = Box(
            box.x + 2, line.bottom + 1, first.width - 4, box.bottom - line.bottom - 3
        )
        if bays > 1:
            self._words(below.inset(2, 1), face.clock, 12)
            self._names(
                Box(
                    first.right, box.y + 2, box.width - first.width - 2, box.height - 4
                ),
                2,
                bays - 1,
            )
        elif face.names:
            self._tag(below, min(face.names, key=lambda name: not name.lost))
