"""A view-only window for the commander's monitor."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QCloseEvent, QGuiApplication, QResizeEvent

from parboard.ui.board.canvas import Canvas
from parboard.ui.board.layout.arrangement import Arrangement
from parboard.ui.board.layout.geometry import (
    ALERT_ROW,
    BOARD,
    DESIGN_WIDTH,
    HEADER,
    Scale,
)
from parboard.ui.board.tiles import View
from parboard.ui.session import Session
from parboard.ui.shell.alert_row import AlertRow
from parboard.ui.shell.header import Header
from parboard.ui.widgets.controls import Surface


def placed(last: tuple[int, ...], screens: list[QRect]) -> QRect:
    """Where it was last, if its title bar would be on a monitor that is still there;
    else on the last monitor.
    """
    if len(last) == 4:
        rect = QRect(*last)
        if any(screen.contains(rect.center().x(), rect.top()) for screen in screens):
            return rect
    screen = screens[-1]
    if len(screens) == 1:
        # On a single monitor, this window must not hide the live board's MAYDAY and
        # alerts.
        return screen.adjusted(screen.width() // 3, screen.height() // 3, -20, -20)
    return screen.adjusted(20, 40, -20, -20)


class Monitor(Surface):
    def __init__(self, session: Session) -> None:
        super().__init__("ground")
        self._session = session
        self.header, self.alert_row = (
            Header(session, None, self),
            AlertRow(session, None, self),
        )
        self.canvas = Canvas(self)
        self.setWindowTitle("PAR Board, view only")
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)

    def open(self) -> None:
        screens = [screen.availableGeometry() for screen in QGuiApplication.screens()]
        self.setGeometry(
            placed(self._session.home.preferences.monitor_geometry, screens)
        )
        self.show()

    def refresh(self, board: Arrangement) -> None:
        if self.isVisible():
            self.header.refresh()
            self.alert_row.refresh()
            self.canvas.show_board(self._session.moment, board, View(view_only=True))

    def resizeEvent(self, event: QResizeEvent) -> None:
        # The two rows keep their shape, since taller type would be cut short.
        across = self.width() / DESIGN_WIDTH
        scale = Scale(across, min(across, self.height() / BOARD.bottom))
        for part, box in ((self.header, HEADER), (self.alert_row, ALERT_ROW)):
            part.setGeometry(*scale.pixels(box))
            part.rescale(scale)
        # It has no dock, so the board takes that room.
        top = self.alert_row.geometry().bottom() + 1
        self.canvas.setGeometry(0, top, self.width(), self.height() - top)
        self.canvas.rescale(Scale(across, self.canvas.height() / BOARD.height))

    def closeEvent(self, event: QCloseEvent) -> None:
        rect = self.geometry()
        self._session.home.prefer(
            monitor_geometry=(rect.x(), rect.y(), rect.width(), rect.height())
        )
