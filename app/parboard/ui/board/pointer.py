"""Drags and taps on the board. Qt's own drag and drop is not used: it blocks the keyboard, and so F1."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent

from parboard.ui.board.tiles import Target, Tile
from parboard.ui.board.view import Pane, PaneGroup
from parboard.ui.widgets.controls import Button

_SLOP, _EDGE = 10, 28
_PRESSES = (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick)


class Pointer(QObject):
    tapped = Signal(object)
    dropped = Signal(str, object)

    def __init__(self, board: PaneGroup, describe: Callable[[str, Target], tuple[str, bool]]) -> None:
        """`describe` says what dropping a subject on a target would do, and whether that is anything."""
        super().__init__(board)
        self._board, self._describe = board, describe
        self._pressed: tuple[Pane, Tile | None, QPoint] | None = None
        self._at, self._moved, self._bounced, self._over = QPoint(), False, False, Target()
        self._ghost = Button("", tone="chosen")
        self._ghost.setParent(board)
        self._ghost.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._ghost.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._ghost.hide()
        self._edge_scroll = QTimer(self, interval=30)
        self._edge_scroll.timeout.connect(self._scroll_at_edge)
        for pane in board.panes:
            pane.installEventFilter(self)

    @property
    def dragging(self) -> bool:
        return self._ghost.isVisible()

    def cancel(self) -> None:
        self._pressed = None
        self._ghost.hide()
        self._edge_scroll.stop()
        for pane in self._board.panes:
            pane.light(None)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent) or not isinstance(watched, Pane):
            return False
        at, kind = event.globalPosition().toPoint(), event.type()
        if kind in _PRESSES and event.button() == Qt.MouseButton.LeftButton:
            self._pressed = watched, watched.tile_at(event.position().toPoint()), at
            self._at, self._moved = at, False
            # The first tap may have opened a panel and moved the board, so a bounce could confirm the wrong crew.
            self._bounced = kind == QEvent.Type.MouseButtonDblClick
        elif kind == QEvent.Type.MouseMove:
            self._move(at)
        elif kind == QEvent.Type.MouseButtonRelease and event.button() == Qt.MouseButton.LeftButton:
            self._move(at)
            self._release(at)
        return True

    def _subject(self) -> str:
        tile = self._pressed[1] if self._pressed else None
        return tile.target.id if tile and tile.target.kind in ("card", "tag", "more") else ""

    def _move(self, at: QPoint) -> None:
        if not self._pressed:
            return
        pane, _, start = self._pressed
        self._moved = self._moved or (at - start).manhattanLength() > _SLOP
        if self._moved and self._subject():
            self._drag(at)
        elif self._moved:
            # A finger on empty board scrolls it.
            bar = self._board.areas[pane].verticalScrollBar()
            bar.setValue(bar.value() + self._at.y() - at.y())
        self._at = at

    def _drag(self, at: QPoint) -> None:
        pane, tile = self._board.under(at)
        target, ghost = tile.target if tile else Target(), self._ghost
        if target != self._over or not self.dragging:
            self._over = target
            words, does_something = self._describe(self._subject(), target)
            ghost.show_as(words, "chosen" if does_something else "notice")
            ghost.resize(ghost.sizeHint())
            if pane and tile and tile.target.kind == "tag":
                tile = next(each for each in pane.tiles[pane.tiles.index(tile) :: -1] if each.shape in ("card", "zone"))
            for each in self._board.panes:
                each.light(tile if each is pane and does_something else None)
        # Above the pointer, where a finger does not hide it.
        point = self._board.mapFromGlobal(at)
        x = max(0, min(point.x() - ghost.width() // 2, self._board.width() - ghost.width()))
        ghost.move(x, point.y() - 62 if point.y() > 62 else point.y() + 24)
        if not self.dragging:
            ghost.show()
            ghost.raise_()
            self._edge_scroll.start()

    def _scroll_at_edge(self) -> None:
        pane, _ = self._board.under(self._at)
        if pane:
            area = self._board.areas[pane]
            y, bar = area.mapFromGlobal(self._at).y(), area.verticalScrollBar()
            bar.setValue(bar.value() + 14 * ((y > area.height() - _EDGE) - (y < _EDGE)))
            self._drag(self._at)

    def _release(self, at: QPoint) -> None:
        pressed, subject, moved = self._pressed, self._subject(), self._moved
        self.cancel()
        if pressed and not moved and not self._bounced:
            self.tapped.emit(pressed[1].target if pressed[1] else Target())
        elif moved and subject and (tile := self._board.under(at)[1]):
            self.dropped.emit(subject, tile.target)
