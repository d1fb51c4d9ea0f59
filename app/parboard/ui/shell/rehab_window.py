"""The medic's sheet in a second window, so that the board stays in view."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QImage, QResizeEvent
from PySide6.QtWidgets import QVBoxLayout

from parboard.domain.model.alert import Alert
from parboard.domain.model.cards import Template
from parboard.domain.model.change import Command
from parboard.domain.model.ids import Subject
from parboard.ui.pages import (
    Action,
    Navigator,
    Page,
    PageRequest,
    ShowReason,
    ShowRehab,
)
from parboard.ui.panels.host import PanelHost
from parboard.ui.panels.rehab.notice_line import NoticeLine
from parboard.ui.panels.rehab.notices import Notice, about_an_emergency
from parboard.ui.session import Session
from parboard.ui.widgets.controls import Surface
from parboard.ui.widgets.theme import zoomed

if TYPE_CHECKING:
    from parboard.drills.drill_file import Drill

_FIRST_SIZE = QSize(1080, 620)
_SMALLEST = QSize(440, 420)
_FRAME = QSize(20, 60)
_LINE_HEIGHT = 32


class _MedicsNavigator:
    """A navigator that opens pages in the medic's window, and leaves all
    else to the board's.
    """

    def __init__(self, window: "RehabWindow", board: Navigator) -> None:
        self._window, self._board = window, board

    def show(self, request: PageRequest, *, over: bool = False) -> None:
        self._window.panels.open(request, over=True)

    def act(self, destination: Page | Action) -> None:
        self._board.act(destination)

    def start(self, kind: Template | None, minutes_ago: int = 0) -> None:
        """The medic's window starts no incident."""

    def start_drill(self, drill: "Drill", seed: int) -> None:
        """Nor does it start a drill."""

    def replay_at(self, moment: float | None) -> None:
        self._board.replay_at(moment)

    def picture_of(self, kind: Template) -> QImage:
        return self._board.picture_of(kind)

    def pick(self, subject: Subject) -> None:
        self._board.pick(subject)

    def pick_victim(self, victim: str) -> None:
        self._board.pick_victim(victim)

    def lead_to(self, alert: Alert) -> None:
        self._board.lead_to(alert)

    def open_file(
        self, path: Path, take_a_copy: bool = False, asked: bool = False
    ) -> None:
        self._board.open_file(path, take_a_copy, asked)

    def suggest_line(self, text: str) -> None:
        self._board.suggest_line(text)


class RehabWindow(Surface):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__("zone")
        self._session = session
        self.panels = PanelHost(session, _MedicsNavigator(self, navigator))
        self._line = NoticeLine(_LINE_HEIGHT)
        self._said: Notice | None = None
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.panels, 1)
        column.addWidget(self._line)
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setMinimumSize(_SMALLEST)
        self.resize(_FIRST_SIZE.boundedTo(self.screen().availableSize() - _FRAME))
        self.panels.changed.connect(self._panel_changed)
        session.changed.connect(self._changed)
        session.ticked.connect(self._ticked)
        session.switched.connect(self._switched)
        session.attempted.connect(self._forget_what_was_said)
        session.said.connect(self._heard)
        session.reason_needed.connect(self._ask_for_a_reason)

    def open(self) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        if self.panels.panel is None:
            self._open_the_sheet()
        self.raise_()
        self.activateWindow()

    def _open_the_sheet(self) -> None:
        self.setWindowTitle(
            f"PAR Board, {self._session.state.settings.rehab_name} sheet"
        )
        self.panels.open(ShowRehab(in_own_window=True))
        self.panels.take_focus()
        self._forget_what_was_said()

    def resizeEvent(self, event: QResizeEvent) -> None:
        # It grows with the window. A small window stacks the sheet instead of shrinking
        # it.
        across = self.width() / _FIRST_SIZE.width()
        down = self.height() / _FIRST_SIZE.height()
        zoom = max(1.0, min(across, down))
        if zoom != self.panels.zoom:
            self.panels.zoom = zoom
            with zoomed(zoom):
                self._line.take_the_zoom()
            self.panels.rebuild()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.panels.close_all()

    def _panel_changed(self) -> None:
        if self.panels.panel is None:
            self.hide()

    def _changed(self) -> None:
        self.panels.rebuild()
        self._forget_what_was_said()

    def _ticked(self) -> None:
        self.panels.tick()
        self._show_line()

    def _switched(self) -> None:
        self.panels.forget_drafts()
        if self._session.recorder is None:
            self.close()
        elif self.isVisible():
            self._open_the_sheet()

    def _ask_for_a_reason(self, command: Command, at: float | None, why: str) -> None:
        """Only what was asked for in this window is answered in it."""
        if self.isActiveWindow():
            self.panels.open(ShowReason(command, at, why), over=True)

    def _heard(self, text: str, bad: bool) -> None:
        if self.isActiveWindow():
            self._said = Notice(text, "danger" if bad else "notice")
            self._show_line()

    def _forget_what_was_said(self) -> None:
        self._said = None
        self._show_line()

    def _show_line(self) -> None:
        self._line.show_notice(
            self._said
            or about_an_emergency(self._session.state)
            or self._about_saving()
        )

    def _about_saving(self) -> Notice:
        recorder = self._session.recorder
        if recorder and recorder.problem:
            return Notice(f"NOT SAVED. {recorder.problem}", "danger")
        return Notice("")
