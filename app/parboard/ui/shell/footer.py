"""The bottom of the window: the entry bar, Find, and the buttons that
lead elsewhere.
"""

from functools import partial

from PySide6.QtWidgets import QWidget

from parboard.ui.board.button_strip import ButtonStrip, StripItem
from parboard.ui.board.layout.geometry import Box, Scale
from parboard.ui.pages import Action, Navigator, Page
from parboard.ui.session import Session
from parboard.ui.shell.entry_bar import EntryBar
from parboard.ui.widgets.controls import line_edit
from parboard.ui.widgets.theme import font

_ENTRY = Box(4, 2, 500, 44)
_FINDER = Box(508, 2, 110, 44)
_BUTTONS_START, _PITCH = 622, 93
_BUTTONS: dict[str, Page | Action] = {
    "Undo": Action.UNDO,
    "Redo": Action.REDO,
    "+ Unit": Page.ADD_UNIT,
    "Log": Page.LOG,
    "Command": Page.COMMAND,
    "Print": Page.PRINT,
    "Menu": Page.MENU,
}


class Footer(ButtonStrip):
    def __init__(self, session: Session, navigator: Navigator, parent: QWidget) -> None:
        super().__init__("ground", session.attempt, parent)
        self.entry = EntryBar(session, navigator)
        self.finder = line_edit("Find")
        self.finder.setClearButtonEnabled(True)
        for edit in (self.entry, self.finder):
            edit.setParent(self)
            edit.setMinimumSize(1, 1)
        self._session, self._navigator = session, navigator
        self.refresh()

    def refresh(self) -> None:
        layout = "By floors" if self._session.state.by_sides else "By sides"
        self.show_items(
            [
                StripItem(
                    Box(_BUTTONS_START + at * _PITCH, 2, _PITCH - 4, 44),
                    name,
                    partial(self._navigator.act, destination),
                )
                for at, (name, destination) in enumerate(
                    ({layout: Action.LAYOUT} | _BUTTONS).items()
                )
            ]
        )

    def rescale(self, scale: Scale) -> None:
        super().rescale(scale)
        for edit, box in ((self.entry, _ENTRY), (self.finder, _FINDER)):
            edit.setGeometry(*scale.pixels(box))
            edit.setFont(font(scale.type_size(17)))
