"""Names and passports side by side.

A name is dragged onto a passport, or one is tapped and then the other.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QMouseEvent, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from parboard.domain.department import Apparatus, Crews, Member, MemberSearch
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import joined
from parboard.domain.riding import reseated
from parboard.faces.tags import tag_role
from parboard.ui.panels.column import GAP
from parboard.ui.session import Session
from parboard.ui.widgets.controls import FINGER_SLOP, Button, smooth_painter
from parboard.ui.widgets.finger_scrolling import drag_sideways
from parboard.ui.widgets.theme import (
    RIGHT,
    TOUCH,
    Zoom,
    draw_box,
    draw_text,
    px,
    text_width,
    tones,
    zoomed,
)

_MOST_SEATS = 12
_MOST_NAMES = 200
_NARROWEST_PASSPORT = 170
_WIDEST_NAMES = 250
_ROW = TOUCH + 2
_STRIPE = 8
_AHEAD = 600


class Seat(NamedTuple):
    """A member on a unit.

    With no member it stands for the unit's passport, and with no unit for the list of
    names.
    """

    member: str = ""
    unit: str = ""


class Tag(Button):
    """A name or the head of a passport."""

    def __init__(
        self,
        drag: Callable[["Tag", QPoint], None],
        drop: Callable[["Tag", QPoint], None],
    ) -> None:
        super().__init__("")
        self.seat = Seat()
        self._note = self._stripe = ""
        self._drag, self._drop = drag, drop
        self._grabbed_at = QPoint()
        self._dragging = False
        drag_sideways(self)

    def take_the_zoom(self) -> None:
        super().take_the_zoom()
        self._zoom = Zoom.factor

    def describe(
        self, seat: Seat, name: str, note: str, tone: str, stripe: str = ""
    ) -> None:
        self.seat, self._note, self._stripe = seat, note, stripe
        self.show_as(name, tone)
        self.setAccessibleName(
            joined(name, f"on {seat.unit}" if seat.member and seat.unit else note)
        )
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grabbed_at = event.globalPosition().toPoint()
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Qt takes two quick touches for a double tap, even when the second is on
        another tag.
        """
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.globalPosition().toPoint()
        if self.seat.member and (
            self._dragging or (point - self._grabbed_at).manhattanLength() > FINGER_SLOP
        ):
            self._dragging = True
            self.setDown(False)
            self._drag(self, point)
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        dragged, self._dragging = self._dragging, False
        super().mouseReleaseEvent(event)
        if dragged:
            self._drop(self, event.globalPosition().toPoint())

    def paintEvent(self, event: QPaintEvent) -> None:
        tone = tones["chosen" if self.isDown() else self.tone]
        width = self.width()
        height = self.height()
        with zoomed(self._zoom), smooth_painter(self) as painter:
            note_width = (
                min(width // 2, text_width(self._note, px(13))) if self._note else 0
            )
            weight = 3 if self.hasFocus() or self.tone == "chosen" else 1
            draw_box(painter, (0, 0, width, height), tone.fill, tone.edge, weight)
            if self._stripe:
                draw_box(
                    painter,
                    (4, 4, px(_STRIPE), height - 8),
                    self._stripe,
                    tone.edge,
                    1,
                    2,
                )
            draw_text(
                painter,
                (px(18), 0, width - px(28) - note_width, height),
                self.label,
                px(15),
                tone.ink,
                True,
            )
            note = (width - px(8) - note_width, 0, note_width, height)
            draw_text(painter, note, self._note, px(13), tone.ink, False, RIGHT)


class _Sheet(QScrollArea):
    """A scrolling area of tags.

    They are reused, so the focus and the scroll stay put.
    """

    def __init__(self, name: str, new_tag: Callable[[], Tag], parent: QWidget) -> None:
        super().__init__(parent)
        self._new_tag = new_tag
        self._tags: list[Tag] = []
        self._used = 0
        # A large department has a thousand tags. They are made only as far down as has
        # been looked.
        self.reach = _AHEAD
        self._paper = QWidget()
        self.setWidget(self._paper)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    @property
    def room(self) -> int:
        return self.width() - self.verticalScrollBar().sizeHint().width()

    def looks_further(self) -> bool:
        """Makes room for more tags if the scroll is near the last, and
        says if it did.
        """
        bottom = self.verticalScrollBar().value() + self.height()
        if is_near := bottom + _AHEAD // 2 > self.reach:
            self.reach = bottom + _AHEAD
        return is_near

    def place(self, x: int, y: int, width: int) -> Tag:
        if self._used == len(self._tags):
            self._tags.append(self._new_tag())
            self._tags[-1].setParent(self._paper)
        tag = self._tags[self._used]
        self._used += 1
        tag.take_the_zoom()
        tag.setGeometry(x, y, width, px(TOUCH))
        tag.show()
        return tag

    def finish(self, height: int) -> None:
        for tag in self._tags[self._used :]:
            tag.hide()
        self._used = 0
        self._paper.resize(self.room, height)

    def covers(self, point: QPoint) -> bool:
        return self.rect().contains(self.mapFromGlobal(point))

    def tag_at(self, point: QPoint) -> Tag | None:
        found = self._paper.childAt(self._paper.mapFromGlobal(point))
        return found if isinstance(found, Tag) and self.covers(point) else None


class RidingBoard(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._search_text = ""
        self._riding: Crews = {}
        self._picked: Seat | None = None
        self._indexed: tuple[Member, ...] | None = None
        self._members: dict[str, Member] = {}
        self._search = MemberSearch(())
        self._riding_at_first: set[str] = set()
        # A passport keeps the rows that it has had, so taking a name off moves no other
        # passport.
        self._rows: dict[str, int] = {}
        self.names = _Sheet("Members", self._new_tag, self)
        self.passports = _Sheet("Passports", self._new_tag, self)
        for sheet in (self.names, self.passports):
            sheet.verticalScrollBar().valueChanged.connect(self._scrolled)
        self._in_hand = Button("", tone="asked")
        self._in_hand.setParent(self)
        self._in_hand.setAccessibleName("The name being dragged")
        self._in_hand.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._in_hand.hide()
        self.setAccessibleName("Riding list")
        self.take_the_zoom()

    def take_the_zoom(self) -> None:
        self._zoom = Zoom.factor
        self._row = px(_ROW)
        self._in_hand.take_the_zoom()
        self.setMinimumHeight(4 * self._row)

    def _new_tag(self) -> Tag:
        tag = Tag(self._drag, self._drop)
        tag.run = partial(self._tap, tag)
        return tag

    def search(self, text: str) -> None:
        self._search_text = text
        self._lay_out()

    def _scrolled(self) -> None:
        if self.names.looks_further() or self.passports.looks_further():
            self._lay_out()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def _lay_out(self) -> None:
        department = self._session.today
        self._riding = department.riding
        if self._indexed is not department.members:
            self._indexed = department.members
            self._search = MemberSearch(department.members)
            self._members = {member.key: member for member in department.members}
            self._riding_at_first = {
                key for crew in department.riding.values() for key in crew
            }
        split = min(px(_WIDEST_NAMES, self._zoom), self.width() // 2)
        self.names.setGeometry(0, 0, split, self.height())
        self.passports.setGeometry(
            split + GAP, 0, self.width() - split - GAP, self.height()
        )
        self.names.looks_further()
        self.passports.looks_further()
        # The zoom is set here, since a scroll or a tap also makes tags, outside the
        # host's own build.
        with zoomed(self._zoom):
            self._lay_out_names()
            self._lay_out_passports()

    def _show_member(self, tag: Tag, seat: Seat, note: str = "") -> None:
        member = self._members[seat.member]
        stripe = self._session.department.settings.tag_colours[tag_role(member.rider)]
        tag.describe(
            seat,
            member.name,
            note,
            "chosen" if seat == self._picked else "plain",
            stripe,
        )

    def _lay_out_names(self) -> None:
        rides = {key: unit for unit, crew in self._riding.items() for key in crew}
        found = sorted(
            self._search.find(self._search_text),
            key=lambda member: member.key in self._riding_at_first,
        )
        shown = found[:_MOST_NAMES]
        for row, member in enumerate(shown[: self.names.reach // self._row]):
            tag = self.names.place(0, row * self._row, self.names.room)
            self._show_member(tag, Seat(member.key), rides.get(member.key, ""))
        self.names.finish(len(shown) * self._row)

    def _lay_out_passports(self) -> None:
        units = self._session.department.units
        across = max(1, self.passports.room // px(_NARROWEST_PASSPORT))
        pitch = self.passports.room // across
        top = 0
        for first in range(0, len(units), across):
            row = enumerate(units[first : first + across])
            top += max(
                self._place_passport(unit, column * pitch, top, pitch - 2 * GAP)
                for column, unit in row
            )
        self.passports.finish(top)

    def _place_passport(self, unit: Apparatus, x: int, y: int, width: int) -> int:
        """Lays out one passport, and returns its height."""
        crew = [key for key in self._riding.get(unit.name, ()) if key in self._members]
        rows = self._rows[unit.name] = max(
            self._rows.get(unit.name, 1), min(unit.staffing, _MOST_SEATS), len(crew)
        )
        height = (rows + 1) * self._row + 2 * GAP
        if y > self.passports.reach:
            return height
        count = (
            f"{len(crew)} of {unit.staffing}"
            if unit.staffing
            else f"{len(crew)} riding"
        )
        self.passports.place(x, y, width).describe(
            Seat(unit=unit.name), unit.name, joined(unit.agency, count), "header"
        )
        for row in range(rows):
            tag = self.passports.place(x, y + (row + 1) * self._row, width)
            if row < len(crew):
                self._show_member(tag, Seat(crew[row], unit.name))
            else:
                tag.describe(Seat(unit=unit.name), "", "empty seat", "zone")
                tag.setAccessibleName(f"Empty seat on {unit.name}")
        return height

    def _unit_at(self, point: QPoint) -> str | None:
        """The unit under the point: "" over the list of names, and None
        over neither.
        """
        if self.names.covers(point):
            return ""
        tag = self.passports.tag_at(point)
        return tag.seat.unit if tag else None

    def _drag(self, tag: Tag, point: QPoint) -> None:
        unit = self._unit_at(point)
        if unit is None or unit == tag.seat.unit:
            self._in_hand.show_as(tag.label, "notice")
        else:
            self._in_hand.show_as(
                f"{tag.label} to {unit}"
                if unit
                else f"{tag.label} off {tag.seat.unit}",
                "asked",
            )
        self._in_hand.resize(self._in_hand.sizeHint())
        at = self.mapFromGlobal(point)
        self._in_hand.move(
            max(0, min(at.x(), self.width() - self._in_hand.width())),
            max(0, at.y() - self._row),
        )
        self._in_hand.show()
        self._in_hand.raise_()

    def _drop(self, tag: Tag, point: QPoint) -> None:
        self._in_hand.hide()
        self._move(tag.seat, self._unit_at(point))

    def _tap(self, tag: Tag) -> None:
        """Picks a name, or moves the name that is picked.

        A rider and then a name in the list trade places. A second name on the same side
        is picked instead of the first.
        """
        seat, picked = tag.seat, self._picked
        if (
            picked
            and picked.unit
            and seat.member
            and not seat.unit
            and seat.member != picked.member
        ):
            self._change(
                (picked.member, "", picked.unit), (seat.member, picked.unit, "")
            )
            return
        if picked and (not seat.member or bool(seat.unit) != bool(picked.unit)):
            self._move(picked, seat.unit)
            return
        self._picked = seat if seat.member and seat != picked else None
        self._lay_out()

    def _move(self, seat: Seat, unit: str | None) -> None:
        if unit is not None and unit != seat.unit and seat.member in self._members:
            self._change((seat.member, unit, seat.unit))
        self._picked = None
        self._lay_out()

    def take_off(self) -> None:
        if not (self._picked and self._picked.unit):
            raise Refused("First tap the name, on its passport, of whoever is off.")
        self._move(self._picked, "")

    def _change(self, *moves: tuple[str, str, str]) -> None:
        session, self._picked = self._session, None
        changed = reseated(
            session.department, session.clock.now(), session.zone, *moves
        )
        session.attempt(partial(session.department_store.change, changed))
