"""A screen that shows a record at one moment, and is never seen itself."""

from collections.abc import Callable
from zoneinfo import ZoneInfo

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from parboard.clock import BoardClock
from parboard.domain.accountability.kinds import ChooseTemplate
from parboard.domain.department import Department
from parboard.domain.log.deciding import decide
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.log.lines import activity
from parboard.domain.model.cards import Template
from parboard.domain.model.incident import StartIncident
from parboard.domain.model.settings import Settings
from parboard.faces.moment import Moment
from parboard.recorder import blank_record
from parboard.store.home import Home
from parboard.store.reading import Record
from parboard.ui.board.layout.arrangement import Arrangement
from parboard.ui.pages import Navigator
from parboard.ui.session import Session
from parboard.ui.shell.screen import Screen

_USUAL_SIZE = 1366, 700


class _PastSession(Session):
    """A record at one moment, in place of a live incident."""

    def __init__(self, record: Record, at: float) -> None:
        super().__init__(Home(), BoardClock(lambda: at, lambda: 0.0))
        self._record = record
        state = record.journal.at(at)
        self.department_store.loaded = Department()
        self.moment = Moment(state, state.terminated or at, record.header.zone)

    @property
    def journal(self) -> Journal:
        return self._record.journal

    @property
    def zone(self) -> ZoneInfo:
        return self._record.header.zone

    @property
    def practice(self) -> bool:
        return self._record.header.practice

    @property
    def last_entry(self) -> Entry | None:
        by_then = (
            entry
            for entry in reversed(activity(self.journal))
            if self.journal.time_of(entry) <= self.moment.now
        )
        return next(by_then, None)


class _PastScreen(Screen):
    def arrangement(self) -> Arrangement:
        return self._follower.at(self.session.journal, self.session.clock.now())


def drawn(
    record: Record,
    at: float,
    size: tuple[int, int],
    navigator: Callable[[Session], Navigator],
) -> tuple[QImage, Screen]:
    """A picture of the record at that time, and its screen, which the caller closes."""
    session = _PastSession(record, at)
    screen = _PastScreen(session, navigator(session))
    screen.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    screen.resize(*size)
    screen.show()
    screen.refresh()
    image = QImage(screen.size(), QImage.Format.Format_RGB32)
    screen.render(image)
    return image, screen


def picture_of_a_kind(
    kind: Template,
    settings: Settings,
    now: float,
    navigator: Callable[[Session], Navigator],
) -> QImage:
    record = blank_record("UTC", settings)
    journal = record.journal
    for command in (StartIncident(""), ChooseTemplate(kind)):
        journal = decide(journal, command, now, record.header.zone)
    image, screen = drawn(record._replace(journal=journal), now, _USUAL_SIZE, navigator)
    screen.close()
    screen.deleteLater()
    return image
