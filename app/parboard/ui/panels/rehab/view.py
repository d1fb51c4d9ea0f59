"""The grid with its keypad, its crews and its line of words, arranged for the room that
there is.
"""

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from parboard.ui.panels.rehab.crew_list import CrewList
from parboard.ui.panels.rehab.grid import Grid
from parboard.ui.panels.rehab.keypad import Keypad
from parboard.ui.panels.rehab.notice_line import NoticeLine
from parboard.ui.panels.rehab.notices import (
    NO_DECISION,
    Notice,
    about_a_hold,
    about_typing,
)
from parboard.ui.panels.rehab.sheet import Sheet
from parboard.ui.widgets.theme import TOUCH, Zoom, px

_GAP = 3
_NOTICE_HEIGHT = 30
_CREW_ROW_HEIGHT = TOUCH + 4
_FLAT_KEYPAD_HEIGHT = 2 * TOUCH + _GAP
_SIDE_WIDTH = 290
_BLOCK_KEYPAD_HEIGHT = 264
_SIDE_BY_SIDE_FROM = 760
_SMALLEST = QSize(380, 280)


class SheetView(QWidget):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self.sheet = sheet
        self.grid = Grid(sheet)
        self.keypad = Keypad(sheet)
        self.crews = CrewList(sheet)
        self.notice = NoticeLine(_NOTICE_HEIGHT)
        for part in (self.grid, self.keypad, self.crews, self.notice):
            part.setParent(self)
        self._zoom = 1.0
        sheet.changed.connect(self._show_notice)
        self._show_notice()

    def take_the_zoom(self) -> None:
        self._zoom = Zoom.factor
        self.setMinimumSize(_SMALLEST * self._zoom)
        self.notice.take_the_zoom()
        self.crews.take_the_zoom()
        self.grid.take_the_zoom()
        for key in self.keypad.keys.values():
            key.take_the_zoom()

    def _px(self, size: int) -> int:
        return px(size, self._zoom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.width() >= self._px(_SIDE_BY_SIDE_FROM):
            self._side_by_side()
        else:
            self._stacked()

    def _stacked(self) -> None:
        width = self.width()
        keypad_top = self.height() - self._px(_FLAT_KEYPAD_HEIGHT)
        notice_top = keypad_top - self._px(_NOTICE_HEIGHT) - 1
        self.crews.set_columns(4)
        self.crews.setGeometry(0, 0, width, self._px(_CREW_ROW_HEIGHT))
        self.grid.setGeometry(
            0,
            self._px(_CREW_ROW_HEIGHT),
            width,
            notice_top - self._px(_CREW_ROW_HEIGHT),
        )
        self.notice.setGeometry(0, notice_top, width, self._px(_NOTICE_HEIGHT))
        self.keypad.arrange(flat=True)
        self.keypad.setGeometry(0, keypad_top, width, self._px(_FLAT_KEYPAD_HEIGHT))

    def _side_by_side(self) -> None:
        side_left = self.width() - self._px(_SIDE_WIDTH)
        grid_width = side_left - 2 * _GAP
        keypad_top = self.height() - self._px(_BLOCK_KEYPAD_HEIGHT)
        notice_top = self.height() - self._px(_NOTICE_HEIGHT)
        self.grid.setGeometry(0, 0, grid_width, notice_top - _GAP)
        self.notice.setGeometry(0, notice_top, grid_width, self._px(_NOTICE_HEIGHT))
        self.crews.set_columns(2)
        self.crews.setGeometry(
            side_left, 0, self._px(_SIDE_WIDTH), keypad_top - 3 * _GAP
        )
        self.keypad.arrange(flat=False)
        self.keypad.setGeometry(
            side_left, keypad_top, self._px(_SIDE_WIDTH), self._px(_BLOCK_KEYPAD_HEIGHT)
        )

    def _show_notice(self) -> None:
        self.notice.show_notice(
            self.sheet.notice or self._about_the_row() or self._about_the_sheet()
        )

    def _about_the_row(self) -> Notice | None:
        sheet, spot = self.sheet, self.sheet.cell_in_hand
        if spot is None:
            return None
        moment = sheet.session.moment
        person = sheet.person(spot.row)
        if typed := about_typing(
            moment, sheet.signs(person), spot.field if sheet.typing else ""
        ):
            return typed
        if reading := sheet.drafts.correcting(person):
            return Notice(
                f"Correcting the {moment.time(reading.at)} reading. "
                "Retype what is wrong, then Save.",
                "chosen",
            )
        return about_a_hold(moment, person)

    def _about_the_sheet(self) -> Notice:
        sheet, moment = self.sheet, self.sheet.session.moment
        if sheet.from_paper:
            return Notice(
                "Type the time from the paper, as in 2304. "
                "It carries down to the next row."
            )
        holds = (
            about_a_hold(moment, moment.state.person(row.person))
            for row in sheet.rows
            if row.person
        )
        return next(filter(None, holds), Notice(NO_DECISION))
