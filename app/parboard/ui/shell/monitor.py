"""A view-only window for the commander's monitor."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QCloseEvent, QGuiApplication
from PySide6.QtWidgets import QVBoxLayout, QWidget

from parboard.ui.board.layout import View
from parboard.ui.board.view import BoardView
from parboard.ui.session import Session
from parboard.ui.shell.alert_row import Strip
from parboard.ui.shell.header import Header


def placed(last: tuple[int, ...], screens: list[QRect]) -> QRect:
    """Where it was last, if its title bar would be on a monitor that is still there; else on the last monitor."""
    if len(last) == 4:
        rect = QRect(*last)
        if any(screen.contains(rect.center().x(), rect.top()) for screen in screens):
            return rect
    return screens[-1].adjusted(20, 40, -20, -20)


class Monitor(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.header, self.strip, self.board = Header(view_only=True), Strip(), BoardView()
        self.header.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget, stretch in ((self.header, 0), (self.strip, 0), (self.board, 1)):
            column.addWidget(widget, stretch)
        self.setWindowTitle("PAR Board, view only")
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)

    def open(self) -> None:
        screens = [screen.availableGeometry() for screen in QGuiApplication.screens()]
        self.setGeometry(placed(self._session.home.preferences.monitor_geometry, screens))
        self.show()
        self.refresh()

    def refresh(self) -> None:
        if self.isVisible():
            moment = self._session.moment
            self.header.show_moment(moment, practice=self._session.practising)
            self.strip.show_moment(moment)
            self.board.show_moment(moment, View(view_only=True))

    def closeEvent(self, event: QCloseEvent) -> None:
        rect = self.geometry()
        self._session.home.prefer(monitor_geometry=(rect.x(), rect.y(), rect.width(), rect.height()))
