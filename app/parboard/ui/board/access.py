"""The painted board, for a screen reader and the keyboard.

Each place, passport, tag and button in view has an unpainted button over it. That gives
it Qt's own accessible interface, with a name, a box and a press action. Tab stops on
the board once, and the arrow keys move within it.
"""

from functools import partial
from math import inf

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton

from parboard.ui.board.canvas import Canvas
from parboard.ui.board.tiles import Landmark, Target, Tile
from parboard.ui.widgets import input_filter
from parboard.ui.widgets.controls import ENTER_KEYS

_DIRECTIONS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
_TAB_KEYS = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
# For the arrow keys, a pixel to the side counts as this many pixels ahead.
_STRAIGHTNESS = 4
_DECORATION = Landmark.NONE
_AFTER_PAINTING_MILLISECONDS = 20


class Handle(QPushButton):
    def __init__(self, access: "Access", canvas: Canvas, tile: Tile) -> None:
        super().__init__(canvas)
        self.tile, self._access = tile, access
        self.setUpdatesEnabled(False)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.clicked.connect(self._pressed)

    def _pressed(self) -> None:
        self._access.pressed.emit(self.tile.target)

    def stand_for(self, tile: Tile) -> None:
        self.tile = tile
        self.setAccessibleName(tile.name)
        self.setAccessibleDescription(tile.description)
        self.setGeometry(*(tile.seen or tile.rect))
        self.show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self._access.catch_up()
        if direction := _DIRECTIONS.get(Qt.Key(event.key())):
            self._access.step(self, *direction)
        elif event.key() in ENTER_KEYS:
            self.click()
        else:
            super().keyPressEvent(event)


class Access(QObject):
    # Sent when the keyboard or a screen reader presses a tile, with its Target.
    pressed = Signal(object)

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._handles: dict[tuple[Landmark, Target], Handle] = {}
        self._spare: list[Handle] = []
        self._last: Handle | None = None
        # The unpainted buttons are moved after the board is painted, so that a drop is
        # not kept waiting.
        self._soon = QTimer(
            self, singleShot=True, interval=_AFTER_PAINTING_MILLISECONDS
        )
        self._soon.timeout.connect(self.follow)
        canvas.drawn.connect(self._soon.start)
        canvas.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        canvas.installEventFilter(self)

    def catch_up(self) -> None:
        if self._soon.isActive():
            self._soon.stop()
            self.follow()

    @input_filter.lifted()
    def follow(self) -> None:
        marked = (
            tile for tile in self._canvas.tiles if tile.landmark is not _DECORATION
        )
        tiles = {(tile.landmark, tile.target): tile for tile in marked if tile.seen}
        for key in self._handles.keys() - tiles.keys():
            handle = self._handles.pop(key)
            if handle.hasFocus():
                self._focus(
                    min(
                        self._handles.values(),
                        key=partial(self._distance, handle, 0, 0),
                    )
                )
            handle.hide()
            self._spare.append(handle)
        for key, tile in tiles.items():
            if key not in self._handles:
                self._handles[key] = (
                    self._spare.pop() if self._spare else self._new_handle(tile)
                )
                self._handles[key].stand_for(tile)
            elif self._handles[key].tile != tile:
                self._handles[key].stand_for(tile)
        if self._last and self._last.hasFocus():
            self._canvas.light(self._last.tile)

    def _new_handle(self, tile: Tile) -> Handle:
        handle = Handle(self, self._canvas, tile)
        handle.installEventFilter(self)
        return handle

    def _focus(self, handle: Handle) -> None:
        self._last = handle
        handle.setFocus(Qt.FocusReason.OtherFocusReason)
        self._canvas.light(handle.tile)

    @staticmethod
    def _distance(start: Handle, across: int, down: int, other: Handle) -> float:
        """How far an arrow key would travel from `start` to `other`.

        Top left corners are compared, so that a place comes before its cards and a card
        before its names.
        """
        travel = other.pos() - start.pos()
        if not (across or down):
            return travel.manhattanLength()
        ahead = travel.x() * across + travel.y() * down
        aside = abs(travel.x() * down) + abs(travel.y() * across)
        return ahead + _STRAIGHTNESS * aside if ahead > _STRAIGHTNESS else inf

    def step(self, start: Handle, across: int, down: int) -> None:
        distance = partial(self._distance, start, across, down)
        nearest = min(self._handles.values(), key=distance)
        if distance(nearest) != inf:
            self._focus(nearest)

    def _leave(self, forward: bool) -> None:
        widget = (
            self._canvas.nextInFocusChain()
            if forward
            else self._canvas.previousInFocusChain()
        )
        while widget and not (
            widget.isVisible() and widget.focusPolicy() & Qt.FocusPolicy.TabFocus
        ):
            widget = (
                widget.nextInFocusChain() if forward else widget.previousInFocusChain()
            )
        if widget:
            widget.setFocus(Qt.FocusReason.TabFocusReason)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.FocusIn and watched is self._canvas:
            self.follow()
            if self._handles:
                self._focus(
                    self._last
                    if self._last and self._last.isVisible()
                    else next(iter(self._handles.values()))
                )
        elif kind == QEvent.Type.FocusOut and watched is self._last:
            self._canvas.light(None)
        elif (
            kind == QEvent.Type.KeyPress
            and isinstance(event, QKeyEvent)
            and event.key() in _TAB_KEYS
        ):
            self._leave(forward=event.key() == Qt.Key.Key_Tab)
            return True
        return False
