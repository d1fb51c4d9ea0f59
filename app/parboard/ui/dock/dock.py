"""Which page the dock shows: the one that was asked for, else the one that the
situation calls for.
"""

from PySide6.QtCore import Signal
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QWidget

from parboard.ui.board.button_strip import ButtonStrip, StripItem
from parboard.ui.cautions import Cautions
from parboard.ui.dock.at_rest import AtRestPage
from parboard.ui.dock.evacuation import EvacuationPage
from parboard.ui.dock.mayday import MaydayPage
from parboard.ui.dock.other import EndedPage, Hint, TypingPage
from parboard.ui.dock.page import DockPage, MakePage, dock_page
from parboard.ui.pages import Navigator
from parboard.ui.session import Session
from parboard.ui.widgets.controls import smooth_painter
from parboard.ui.widgets.theme import colour, draw_box, tones


class Dock(ButtonStrip):
    # Sent when another page should show. The listener is to call `refresh`.
    turned = Signal()

    def __init__(self, session: Session, navigator: Navigator, parent: QWidget) -> None:
        super().__init__("zone", session.attempt, parent)
        self._session, self._navigator = session, navigator
        self._cautions = Cautions(session)
        self._asked_for: DockPage | None = None
        self._typing: DockPage | None = None
        # The pages for a quiet board and for each emergency. They are kept, since they
        # remember where their buttons were.
        self._at_rest = self._new(AtRestPage)
        self._maydays: dict[str, DockPage] = {}
        self._evacuation: DockPage | None = None
        self._foremost: DockPage | None = None
        self.page = self._at_rest
        self.setAccessibleName("Dock")

    def _new(self, make_page: MakePage) -> DockPage:
        return make_page(self._session, self._navigator, self.turn_to)

    def turn_to(self, make_page: MakePage | None) -> None:
        self._asked_for = self._new(make_page) if make_page else None
        self._typing = None
        self.turned.emit()

    def show_mayday(self, mayday: str) -> None:
        self._follow_emergencies()
        self._foremost = self._maydays.get(mayday)
        self.turn_to(None)

    def show_evacuation(self) -> None:
        self._follow_emergencies()
        self._foremost = self._evacuation
        self.turn_to(None)

    def show_hint(self, hint: Hint) -> None:
        if hint.text or self._typing:
            self._typing = self._new(dock_page(TypingPage, hint)) if hint.text else None
            self.turned.emit()

    def forget(self) -> None:
        self._maydays, self._evacuation, self._foremost = {}, None, None
        self._asked_for = self._typing = None

    @property
    def asks_who(self) -> bool:
        """Whether a Mayday awaits its caller's name, even under another page."""
        return bool(self._called_for().naming)

    @property
    def was_asked_for(self) -> bool:
        return self._asked_for is not None

    def _follow_emergencies(self) -> None:
        state = self._session.state
        self._maydays = {
            each.id: self._maydays.get(each.id)
            or self._new(dock_page(MaydayPage, each.id))
            for each in state.open_maydays
        }
        if state.evacuation is None:
            self._evacuation = None
        elif self._evacuation is None:
            self._evacuation = self._new(EvacuationPage)

    def _called_for(self) -> DockPage:
        self._follow_emergencies()
        emergencies = [
            page for page in (*self._maydays.values(), self._evacuation) if page
        ]
        if emergencies:
            return (
                self._foremost
                if self._foremost and self._foremost in emergencies
                else emergencies[0]
            )
        state = self._session.state
        return (
            self._at_rest
            if state.started is not None and state.terminated is None
            else self._new(EndedPage)
        )

    def refresh(self) -> None:
        if self._asked_for and not self._asked_for.still_applies():
            self._asked_for = None
        self.page = self._typing or self._asked_for or self._called_for()
        if self.tone != self.page.tone:
            self.tone = self.page.tone
            self.update()
        self.show_items([self._with_its_caution(item) for item in self.page.items()])

    def _with_its_caution(self, item: StripItem) -> StripItem:
        caution = self._cautions.of(item.text, item.does)
        return item._replace(detail=caution) if caution else item

    def paintEvent(self, event: QPaintEvent) -> None:
        tone = tones[self.tone]
        with smooth_painter(self) as painter:
            painter.fillRect(event.rect(), colour(tones["ground"].fill))
            draw_box(
                painter,
                (1, 0, self.width() - 2, self.height()),
                tone.fill,
                tone.edge,
                1 if self.tone == "zone" else 2,
            )
