"""The frame that panels open in. A panel is rebuilt from state after every change; what was typed in it is kept."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFrame, QHBoxLayout, QLineEdit, QScrollArea, QVBoxLayout, QWidget

from parboard.ui.widgets.controls import Button, Surface, label

if TYPE_CHECKING:
    from parboard.ui.panels.kit import Column, Panel
    from parboard.ui.shell.window import Window

SIDE_WIDTH = 400


class PanelHost(Surface):
    def __init__(self, window: "Window") -> None:
        super().__init__("zone")
        self._window = window
        self._stack: list[Panel] = []
        self.drafts: dict[tuple[str, str], str] = {}
        self._areas: list[QScrollArea] = []
        self._columns: list[Column] = []
        self._tabs: list[Button] = []
        self._built_for: tuple[Panel, str] | None = None
        self._title, self._close = label("", 20, True), Button("Close", self.close_panel)
        self._title.setWordWrap(False)
        self._top, self._body = QHBoxLayout(), QHBoxLayout()
        self._top.addWidget(self._title, 1)
        self._top.addWidget(self._close)
        self._top.setSpacing(4)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 6, 6, 2)
        column.addLayout(self._top)
        column.addLayout(self._body, 1)
        self.hide()

    @property
    def panel(self) -> "Panel | None":
        return self._stack[-1] if self._stack else None

    def open(self, panel: "Panel", over: bool = False) -> None:
        self._stack = [
            *(each for each in self._stack if over and type(each) is not type(panel) and each.resumes),
            panel,
        ]
        self._show()

    def close_panel(self) -> None:
        self._stack = self._stack[:-1]
        self._show()

    def close_all(self) -> None:
        self._stack = []
        self._show()

    def clear_for_board(self) -> None:
        if self.panel and self.panel.wide:
            self.close_all()

    def forget_drafts(self) -> None:
        self.drafts.clear()

    def _show(self) -> None:
        window = self._window
        if not self._stack and window.session.recorder is None and not window.replay:
            window.routes.show("Start")
            return
        window.board.await_moment()
        self.rebuild()
        if layout := window.layout():
            window.board.setVisible(not (self.panel and self.panel.wide))
            layout.activate()
        window.show_board()

    def take_focus(self) -> None:
        """For those on the keyboard alone."""
        controls = [each for column in self._columns for each in column.controls if each.isEnabled()]
        if self.panel and controls:
            boxes = (each for each in controls if isinstance(each, QLineEdit) and self.panel.starts_typing)
            next(boxes, controls[0]).setFocus()

    def tick(self) -> None:
        for column in self._columns:
            for update in column.updates:
                update()

    def rebuild(self) -> None:
        while self.panel and not self.panel.stands():
            self._stack.pop()
        panel, focus = self.panel, QApplication.focusWidget()
        had_focus = focus is not None and self.isAncestorOf(focus)
        same = panel is not None and self._built_for == (panel, panel.tab)
        controls = [each for column in self._columns for each in column.controls]
        place = (focus.objectName(), controls.index(focus)) if focus in controls and focus else None
        typing, cursor = (True, focus.cursorPosition()) if isinstance(focus, QLineEdit) else (False, 0)
        scrolled = [area.verticalScrollBar().value() for area in self._areas] if same else []
        if had_focus:
            self._window.footer.entry.setFocus()
        self._clear()
        self._built_for = (panel, panel.tab) if panel else None
        if panel:
            self._build(panel, scrolled)
            if same and place:
                self._refocus(*place, cursor)
            elif had_focus and not typing and panel.closable and panel.takes_focus:
                self.take_focus()
        self.setVisible(panel is not None)

    def _refocus(self, name: str, index: int, cursor: int) -> None:
        controls = [each for column in self._columns for each in column.controls]
        named = [each for each in controls if name and each.objectName() == name]
        for control in (named or controls[min(index, len(controls) - 1) :])[:1]:
            control.setFocus()
            if isinstance(control, QLineEdit):
                control.setCursorPosition(cursor)

    def _clear(self) -> None:
        for column in self._columns:
            for widget in column.kept:
                widget.setParent(None)
        for widget in (*self._areas, *self._tabs):
            widget.hide()
            self._body.removeWidget(widget)
            widget.deleteLater()
        self._areas, self._columns, self._tabs = [], [], []

    def _build(self, panel: "Panel", scrolled: list[int]) -> None:
        self.setMinimumWidth(0 if panel.wide else panel.width or SIDE_WIDTH)
        self.setMaximumWidth(2**20 if panel.wide else panel.width or SIDE_WIDTH)
        self._columns = panel.columns()
        panel.build(*self._columns)
        self._title.setText(panel.title[:60])
        self._close.setVisible(panel.closable)
        for name in panel.tabs:
            self._tabs.append(Button(name, partial(panel.set, tab=name), "chosen" if name == panel.tab else "plain"))
            self._top.insertWidget(self._top.count() - 1, self._tabs[-1])
        for column, share in zip(self._columns, panel.shares(), strict=True):
            area = QScrollArea()
            area.setFrameShape(QFrame.Shape.NoFrame)
            area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            area.setWidgetResizable(True)
            area.setWidget(column.finished())
            self._areas.append(area)
            self._body.addWidget(area, share)
        chain: list[QWidget] = [
            *self._tabs,
            *(each for column in self._columns for each in column.controls),
            self._close,
        ]
        for before, after in zip([self._window.footer.buttons["Menu"], *chain], chain, strict=False):
            QWidget.setTabOrder(before, after)
        if any(scrolled):
            for area in self._areas:
                area.show()
            if layout := self.layout():
                layout.activate()
            for area, value in zip(self._areas, scrolled, strict=False):
                area.verticalScrollBar().setValue(value)
