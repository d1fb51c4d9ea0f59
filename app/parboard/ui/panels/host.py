"""The frame that panels open in.

A panel is rebuilt from state after every change; what was typed in it is kept.
"""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QScrollArea,
    QScrollBar,
    QVBoxLayout,
    QWidget,
)

from parboard.ui.pages import Navigator, Page, PageRequest, page_of
from parboard.ui.panels.catalog import make_panel
from parboard.ui.panels.column import GAP, Column, Drafts
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session
from parboard.ui.widgets import input_filter
from parboard.ui.widgets.controls import Button, Surface, label
from parboard.ui.widgets.finger_scrolling import FingerScrolling
from parboard.ui.widgets.theme import (
    TOUCH,
    draw_box,
    font,
    px,
    text_width,
    tones,
    zoomed,
)

if TYPE_CHECKING:
    from parboard.ui.widgets.picker import Picker

# Columns stand side by side only in a host at least this wide.
_SIDE_BY_SIDE = 900
_MARGIN = 6
_TITLE_SIZE = 18
_TAB_SIZE = 14
_TAB_PADDING = 16


class _Open(NamedTuple):
    page: Page | None
    panel: Panel


class _Focus(NamedTuple):
    name: str
    position: int
    cursor: int


def _tab_width(name: str) -> int:
    return max(px(TOUCH), text_width(name, px(_TAB_SIZE), True) + px(_TAB_PADDING))


def _row_width(tabs: tuple[str, ...]) -> int:
    return sum(_tab_width(name) + GAP for name in tabs)


class PanelHost(Surface):
    # Sent when a different panel is in view, or the last one has closed.
    changed = Signal()
    # Sent when the panel gives up the keyboard, so that the entry bar can take it.
    focus_released = Signal()

    def __init__(
        self, session: Session, navigator: Navigator, parent: QWidget | None = None
    ) -> None:
        super().__init__("zone", parent)
        self._session = session
        self._navigator = navigator
        self.drafts: Drafts = {}
        self._stack: list[_Open] = []
        self._areas: list[QScrollArea] = []
        self._columns: list[Column] = []
        self._tabs: list[Button] = []
        self._built: Panel | None = None
        self._built_view: object = None
        self._built_size = 0, 0.0
        # How much larger than designed the window is.
        self.zoom = 1.0
        self._fingers = FingerScrolling(self)
        self._title = label("", _TITLE_SIZE, True)
        self._back = Button("Back", self._go_back)
        self._close = Button("Close", self.close_panel)
        self._top = QHBoxLayout()
        self._tab_row = QHBoxLayout()
        self._body = QHBoxLayout()
        self._top.addWidget(self._title, 1)
        self._top.addWidget(self._back)
        self._top.addWidget(self._close)
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(QVBoxLayout.SizeConstraint.SetNoConstraint)
        layout.setContentsMargins(_MARGIN, GAP, _MARGIN, GAP)
        layout.setSpacing(GAP)
        layout.addLayout(self._top)
        layout.addLayout(self._tab_row)
        layout.addLayout(self._body, 1)
        self._body.setSpacing(3 * GAP)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.hide()

    @property
    def panel(self) -> Panel | None:
        return self._stack[-1].panel if self._stack else None

    @property
    def page(self) -> Page | None:
        return self._stack[-1].page if self._stack else None

    @input_filter.lifted()
    def open(self, request: PageRequest, *, over: bool = False) -> None:
        """With `over`, closing the panel returns to the one that was open."""
        panel = make_panel(request, self._session, self._navigator)
        panel.drafts = self.drafts
        beneath = [
            each
            for each in self._stack
            if over and type(each.panel) is not type(panel) and each.panel.resumes
        ]
        self._stack = [*beneath, _Open(page_of(request), panel)]
        self.rebuild()

    def close_panel(self) -> None:
        self._stack = self._stack[:-1]
        self.rebuild()

    def close_all(self) -> None:
        self._stack = []
        self.rebuild()

    def _go_back(self) -> None:
        if self.panel and self.panel.back:
            self.panel.back()

    def forget_drafts(self) -> None:
        self.drafts.clear()

    def _controls(self) -> list[QWidget]:
        return [each for column in self._columns for each in column.controls]

    def _first_box(self) -> QWidget | None:
        if self.panel and self.panel.starts_typing:
            return next(
                (each for each in self._controls() if isinstance(each, QLineEdit)), None
            )
        return None

    def take_focus(self) -> None:
        """Moves the keyboard into the panel, for those who use no pointer."""
        first = self._first_box() or next(
            (each for each in self._controls() if each.isEnabled()), None
        )
        if first:
            first.setFocus()

    def resume_typing(self) -> None:
        """After a dialog the keyboard goes to a box, and never to a button that Enter
        would press.
        """
        if box := self._first_box():
            box.setFocus()
        else:
            self.focus_released.emit()

    def tick(self) -> None:
        for column in self._columns:
            for update in column.updates:
                update()

    @input_filter.lifted()
    def rebuild(self) -> None:
        while self.panel and not self.panel.still_applies():
            self._stack.pop()
        panel, before = self.panel, self._built
        if panel is None and before is None:
            return
        same_view = (
            panel is not None and panel is before and panel.view == self._built_view
        )
        # The window remembers its own focus while a dialog has the application's.
        focus = self.window().focusWidget()
        had_focus = focus is not None and self.isAncestorOf(focus)
        place = self._place_of(focus) if same_view else None
        scrolled = [bar.value() for bar in self._scroll_bars()] if same_view else []
        if had_focus:
            self.focus_released.emit()
        self._clear()
        if panel:
            with zoomed(self.zoom):
                self._build(panel)
            self._scroll_to(scrolled)
            if place:
                self._refocus(place)
            elif (
                had_focus
                and not isinstance(focus, QLineEdit)
                and panel.closable
                and panel.takes_focus
            ):
                self.take_focus()
        self.setVisible(panel is not None)
        if panel is not before:
            self.changed.emit()

    def _place_of(self, focus: QWidget | None) -> _Focus | None:
        controls = self._controls()
        if focus is None or focus not in controls:
            return None
        cursor = focus.cursorPosition() if isinstance(focus, QLineEdit) else 0
        return _Focus(focus.objectName(), controls.index(focus), cursor)

    def _refocus(self, place: _Focus) -> None:
        controls = self._controls()
        if not controls:
            return
        named = (
            each for each in controls if place.name and each.objectName() == place.name
        )
        control = next(named, controls[min(place.position, len(controls) - 1)])
        control.setFocus()
        if isinstance(control, QLineEdit):
            control.setCursorPosition(place.cursor)

    def _clear(self) -> None:
        for column in self._columns:
            for widget in column.kept:
                widget.setParent(None)
        for widget in (*self._areas, *self._tabs):
            widget.hide()
            for row in (self._top, self._tab_row, self._body):
                row.removeWidget(widget)
            widget.deleteLater()
        if self._built:
            self._built.host = None
        self._areas, self._columns, self._tabs, self._built = [], [], [], None

    def _build(self, panel: Panel) -> None:
        panel.narrow = self.width() < px(_SIDE_BY_SIDE)
        self._title.setFont(font(px(_TITLE_SIZE), True))
        self._title.setMaximumHeight(px(TOUCH))
        for button in (self._back, self._close):
            button.take_the_zoom()
        panel.back = None
        self._columns = panel.columns()
        panel.build(*self._columns)
        panel.host = self
        self._built, self._built_view = panel, panel.view
        self._built_size = self.width(), self.zoom
        self.setAccessibleName(panel.title)
        self._title.setText(panel.title[:60])
        self._close.setVisible(panel.closable)
        self._back.setVisible(panel.back is not None)
        self._add_tabs(panel)
        if panel.narrow:
            self._add_area(
                _stacked([column for column in self._columns if not column.empty]), 1
            )
        else:
            for column, share in zip(self._columns, panel.shares(), strict=True):
                self._add_area(column.finished(), share)
        chain = [*self._tabs, *self._controls(), self._back, self._close]
        for before, after in zip([self, *chain], chain, strict=False):
            QWidget.setTabOrder(before, after)

    def _tabs_beside_the_title(self, panel: Panel) -> int:
        """How many tabs stand in the title row.

        All do if they fit. Otherwise only those that a row of their own cannot hold.
        """
        room = self.width() - 2 * _MARGIN
        taken = (
            text_width(panel.title, px(_TITLE_SIZE), True)
            + self._close.sizeHint().width()
            + GAP
        )
        if _row_width(panel.tabs) <= room - taken:
            return len(panel.tabs)
        return next(
            first
            for first in range(len(panel.tabs) + 1)
            if _row_width(panel.tabs[first:]) <= max(0, room)
        )

    def _add_tabs(self, panel: Panel) -> None:
        beside = self._tabs_beside_the_title(panel)
        for index, name in enumerate(panel.tabs):
            tab = Button(
                name,
                partial(panel.set, tab=name),
                "chosen" if name == panel.tab else "plain",
                _TAB_SIZE,
            )
            self._tabs.append(tab)
            if index >= beside:
                self._tab_row.addWidget(tab, _tab_width(name))
                continue
            if panel.narrow:
                tab.setFixedWidth(_tab_width(name))
            self._top.insertWidget(self._top.indexOf(self._back), tab)

    def _add_area(self, content: QWidget, share: int) -> None:
        area = QScrollArea()
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setWidgetResizable(True)
        area.setWidget(content)
        self._areas.append(area)
        self._body.addWidget(area, share)

    def _pickers(self) -> list["Picker"]:
        return [picker for column in self._columns for picker in column.pickers]

    def _scroll_bars(self) -> list[QScrollBar]:
        return [each.verticalScrollBar() for each in (*self._areas, *self._pickers())]

    def _scroll_to(self, scrolled: list[int]) -> None:
        """Restores the scroll bars.

        They have no range until the layout has been run.
        """
        for widget in (*self._tabs, *self._areas):
            widget.show()
        if layout := self.layout():
            layout.activate()
        if not any(scrolled):
            return
        for picker in self._pickers():
            picker.doItemsLayout()
        for bar, value in zip(self._scroll_bars(), scrolled, strict=False):
            bar.setValue(value)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._built and (self.width(), self.zoom) != self._built_size:
            self.rebuild()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Draws an edge, to tell the panel from the board that it lies over."""
        super().paintEvent(event)
        with QPainter(self) as painter:
            draw_box(
                painter,
                (0, 0, self.width(), self.height()),
                "",
                tones["chosen"].edge,
                2,
                0,
            )

    def showEvent(self, event: QShowEvent) -> None:
        self._fingers.watch()


def _stacked(columns: list[Column]) -> QWidget:
    if len(columns) == 1:
        return columns[0].finished()
    stack = QWidget()
    layout = QVBoxLayout(stack)
    layout.setContentsMargins(0, 0, 0, 0)
    for column in columns:
        column.unroll()
        layout.addWidget(column.finished())
    layout.addStretch(1)
    return stack
