"""The main screen's parts, each in its fixed box, and showing the present moment."""

from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from parboard.domain.log.journal import Journal
from parboard.store.reading import Record
from parboard.ui.board.access import Access
from parboard.ui.board.canvas import Canvas
from parboard.ui.board.layout.arrangement import Arrangement
from parboard.ui.board.layout.bookmark import follower_from_bookmark, leave_bookmark
from parboard.ui.board.layout.following import Follower
from parboard.ui.board.layout.geometry import (
    ALERT_ROW,
    BOARD,
    DESIGN_HEIGHT,
    DESIGN_WIDTH,
    DOCK,
    FOOTER,
    HEADER,
    PANEL,
    WIDE_PANEL,
    Box,
    Scale,
)
from parboard.ui.board.tiles import DropOffer, View
from parboard.ui.dock.dock import Dock
from parboard.ui.dock.other import TypingPage
from parboard.ui.dock.page import Offer
from parboard.ui.pages import Navigator, ShowPrint
from parboard.ui.panels.host import PanelHost
from parboard.ui.session import Session
from parboard.ui.shell.alert_row import AlertRow
from parboard.ui.shell.banner import Banner, Message
from parboard.ui.shell.covered import Covered, cards_inside
from parboard.ui.shell.footer import Footer
from parboard.ui.shell.header import Header
from parboard.ui.shell.parts import Parts
from parboard.ui.widgets.controls import Surface
from parboard.ui.widgets.theme import apply_theme, load_fonts, text_width

if TYPE_CHECKING:
    from parboard.ui.shell.monitor import Monitor
    from parboard.ui.shell.radio import Radio
    from parboard.ui.shell.replay import Replay

_SMALLEST = 820, 440
# Banners lie over the outside cells, and leave Rehab in view.
_BANNERS = Box(PANEL.x, PANEL.y, 394, PANEL.height - 2)
_AFTER_THE_END = Box(DOCK.x + 480, DOCK.y, DOCK.width - 484, 52)
# In a drill the radio is under the footer, and the whole screen is a little shorter.
_RADIO = Box(0, DESIGN_HEIGHT, DESIGN_WIDTH, DOCK.height)


class Screen(Surface):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        load_fonts()
        apply_theme(session.home.preferences.night)
        super().__init__("ground")
        self.session, self._navigator = session, navigator
        self.scale = Scale()
        self._has_a_size = False
        self._follower = Follower()
        # The layout of an incident that is about to be opened.
        self.followed_ahead: Follower | None = None
        self.parts = Parts(session)
        self._bookmarked: Journal | None = None
        self._drop_offer = DropOffer()
        self.replay: Replay | None = None
        self.radio: Radio | None = None
        self.monitor: Monitor | None = None
        self.footer = Footer(session, navigator, self)
        self.header = Header(session, navigator, self)
        self.alert_row = AlertRow(session, navigator, self)
        self.canvas = Canvas(self)
        self.dock = Dock(session, navigator, self)
        self.access = Access(self.canvas)
        self.panels = PanelHost(session, navigator, self)
        self.covered = Covered(self)
        self._covered_height = 0.0
        self.trouble = Banner(self)
        self.message = Message(self)
        self.setFocusProxy(self.footer.entry)
        self.setMinimumSize(*_SMALLEST)
        self.resize(DESIGN_WIDTH, DESIGN_HEIGHT)
        self.dock.turned.connect(self._show_dock)
        self.dock.turned.connect(self.show_board)
        self.dock.turned.connect(self._place_overlays)
        self.panels.changed.connect(self._show_covered)
        self.panels.changed.connect(self._place_overlays)
        self.panels.focus_released.connect(self.footer.entry.setFocus)
        self.footer.entry.hinted.connect(self.dock.show_hint)
        for banner in (self.trouble, self.message):
            banner.changed.connect(self._place_overlays)

    def arrangement(self) -> Arrangement:
        return self._follower.follow(self.session.journal)

    def make_ready_for_a_mayday(self) -> None:
        """Makes the Mayday page's buttons and large type now, so that F1 is quick
        later.
        """
        self.dock.keep_spare_buttons(20)
        self.alert_row.keep_spare_buttons(2)
        for size in (18, 22, 24):
            text_width("MAYDAY Who? Send RIT", self.scale.type_size(size), bold=True)

    def resume_layout(self) -> None:
        session, ready = self.session, self.followed_ahead
        self._follower = ready or follower_from_bookmark(
            session.home.layout_file, session.journal
        )
        session.jobs.corrector.layout, self.followed_ahead = self._follower, None

    def bookmark_layout(self) -> None:
        if (
            self.session.live
            and self._bookmarked is not self.session.journal
            and not self.parts.broken
        ):
            self._bookmarked = self.session.journal
            leave_bookmark(
                self.session.home.layout_file, self._bookmarked, self.arrangement()
            )

    def refresh_the_header(self) -> None:
        """A live incident keeps its header and alerts above a replay.

        With none, they are the replay's.
        """
        replayed = self.replay.moment if self.replay and not self.session.live else None
        self.header.replayed = self.alert_row.replayed = replayed
        self.parts.draw("header", self.header.refresh, self.header.show_only_mayday)

    def refresh(self) -> None:
        self.refresh_the_header()
        self.footer.refresh()
        self.parts.draw(
            "alert row", self._show_alerts, partial(self.alert_row.show_items, [])
        )
        self._show_dock()
        self.footer.entry.prompt()
        self.show_board()
        self._show_covered()
        self.refresh_the_radio()
        if monitor := self.monitor:
            self.parts.draw(
                "second monitor",
                lambda: monitor.refresh(self.arrangement()),
                monitor.hide,
            )

    def refresh_the_radio(self) -> None:
        if self.radio and (drill := self.session.drill):
            then = self.replay.moment.now if self.replay and drill.score else None
            self.radio.refresh(drill, then)

    def show_radio(self, radio: "Radio | None") -> None:
        if self.radio:
            self.radio.hide()
        self.radio = radio
        self._place_parts()
        if radio:
            radio.show()

    def _show_alerts(self) -> None:
        self.alert_row.offers_tidy = (
            not self.parts.broken and self.arrangement().is_crowded
        )
        self.alert_row.refresh()

    def _show_covered(self) -> None:
        self.parts.draw(
            "list of crews under the panel", self._name_the_covered, self.covered.hide
        )

    def _name_the_covered(self) -> None:
        is_covering = (
            self.panels.panel is not None and self.session.live and not self.replay
        )
        height = self.covered.refresh(
            self.session.moment, self.arrangement() if is_covering else None
        )
        if height != self._covered_height:
            self._covered_height = height
            self._place_overlays()

    def _show_dock(self) -> None:
        self.parts.draw("dock", self.dock.refresh, partial(self.dock.show_items, []))

    def show_board(self) -> None:
        # A board drawn before the window has its size would only be drawn again.
        if self._has_a_size:
            self.parts.draw("board", self._show_board, self.canvas.clear)

    def _show_board(self) -> None:
        find = self.footer.finder.text().strip()
        page = self.dock.page
        if self.replay:
            self.canvas.show_board(
                self.replay.moment, self.replay.board, View(find=find, view_only=True)
            )
        else:
            view = View(
                page.picked,
                find,
                page.taps_answer,
                victim=page.victim,
                drop_offer=self._drop_offer,
                outline=page.outline,
            )
            self.canvas.show_board(self.session.moment, self.arrangement(), view)

    def offer_drops(self, offer: DropOffer) -> None:
        if offer != self._drop_offer:
            self._drop_offer = offer
            self.show_board()

    def start_replay(self, record: Record, at: float | None = None) -> None:
        from parboard.ui.shell.replay import Replay

        self.end_replay()
        offers = [
            Offer("Print this…", partial(self._navigator.show, ShowPrint(record))),
            Offer("Leave replay", self.end_replay),
        ]
        self.replay = Replay(record, at, self.session, offers, self)
        self.replay.moved.connect(self.refresh)
        self.panels.close_all()
        self._place_parts()
        self.dock.hide()
        self.replay.show()
        self.replay.slider.setFocus()
        self.canvas.hatch(True)
        self.refresh()

    def end_replay(self) -> None:
        if replay := self.replay:
            self.replay = None
            self.footer.entry.setFocus()
            replay.end()
            self.dock.show()
            self.canvas.hatch(False)
            self.panels.close_all()
            self.panels.changed.emit()
            self.refresh()

    def show_monitor(self) -> None:
        from parboard.ui.shell.monitor import Monitor

        self.monitor = self.monitor or Monitor(self.session)
        self.monitor.open()
        self.refresh()

    def come_forward(self) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        if not self.isActiveWindow():
            self.raise_()
            self.activateWindow()

    def _place_parts(self) -> None:
        tall = _RADIO.bottom if self.radio else DESIGN_HEIGHT
        self.scale = Scale.of(self.width(), round(self.height() * DESIGN_HEIGHT / tall))
        strips = [
            (self.header, HEADER),
            (self.alert_row, ALERT_ROW),
            (self.dock, DOCK),
            (self.footer, FOOTER),
        ]
        if self.replay:
            strips.append((self.replay, DOCK))
        if self.radio:
            strips.append((self.radio, _RADIO))
        for strip, box in strips:
            strip.setGeometry(*self.scale.pixels(box))
            strip.rescale(self.scale)
        self.canvas.setGeometry(*self.scale.pixels(BOARD))
        self.canvas.rescale(self.scale)
        self._place_overlays()

    def _place_overlays(self) -> None:
        """Places the panel and the banners.

        A panel leaves room for a lasting banner. A message, which is soon gone, lies
        over the panel.
        """
        panel = self.panels.panel
        wide = panel is not None and panel.wide and not self.session.live
        x, y, width, height = self.scale.pixels(_BANNERS)
        # A finished drill has no report to finish, so its debrief takes the dock's
        # room.
        has_a_dock = self.session.recorder and (self.replay or not self.session.drill)
        dock_in_use = has_a_dock or isinstance(self.dock.page, TypingPage)
        wide_box = BOARD if dock_in_use else WIDE_PANEL
        left, top, across, down = self.scale.pixels(wide_box if wide else PANEL)
        above = self.scale.pixels(Box(0, 0, 0, self._covered_height))[3]
        self.covered.setGeometry(left, top, across, above)
        self.covered.rescale(self.scale)
        top, down = top + above, down - above
        self.panels.zoom = min(self.scale)
        self.panels.raise_()
        bottom = standing = top + down if wide else y + height
        standing = self.trouble.stand_on(
            x, standing, across if panel and not wide else width, self.scale
        )
        self.panels.setGeometry(
            left, top, across, down if standing == bottom else standing - top
        )
        # Over the last lane while a panel is open, so that it hides none of the panel's
        # buttons.
        if panel and not wide:
            self._place_message([x - width - 4], y + height - 2, width)
        elif wide and has_a_dock:
            # Beside the dock's line about the end of command, since the panel's buttons
            # run to its foot.
            x, y, width, height = self.scale.pixels(_AFTER_THE_END)
            self.message.stand_on(x, y + height, width, self.scale)
        elif self.session.is_debriefing and wide:
            self._place_message([left + 4], standing - 4, width)
        else:
            self._place_message([x, x - width - 4], standing, width)

    def _place_message(self, lefts: list[int], bottom: int, width: int) -> None:
        """Puts the message as low on the board as it can be without hiding a crew
        inside.
        """
        shown = self.canvas.shown if self.message.text else None
        boxes = (
            box._replace(y=box.y + BOARD.y)
            for _, _, box in (cards_inside(shown.board) if shown else ())
        )
        crews = [QRect(*self.scale.pixels(box)) for box in boxes]
        step = self.canvas.height() // 5
        spots = [(left, bottom - rise * step) for left in lefts for rise in range(4)]
        for left, foot in (*spots, spots[0]):
            self.message.stand_on(left, foot, width, self.scale)
            if not any(map(self.message.geometry().intersects, crews)):
                return

    def focusNextPrevChild(self, next: bool) -> bool:
        """Sets the tab order just before it is needed, since buttons come and go."""
        strips = [self.footer, self.header, self.alert_row, self.replay or self.dock]
        strips += [self.radio] if self.radio else []
        buttons = [button for strip in strips for button in strip.buttons_in_order()]
        order: list[QWidget] = [
            self.footer.entry,
            self.canvas,
            self.footer.finder,
            *buttons,
        ]
        for before, after in pairwise(order):
            QWidget.setTabOrder(before, after)
        return super().focusNextPrevChild(next)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_parts()
        if not self._has_a_size:
            self._has_a_size = True
            self.show_board()
            self._place_overlays()
