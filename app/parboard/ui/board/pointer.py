"""Drags, taps and swipes on the board. Qt's own drag and drop is not used: it blocks
the keyboard, and so F1.

A mouse drags as soon as it moves. A finger may be swiping, so it drags only when it
plainly means to: it rests on the card first, or it travels where nothing scrolls and
comes to rest, or takes its time, before it lifts.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from time import monotonic

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent

from parboard.ui.board.canvas import Canvas
from parboard.ui.board.layout.arrangement import Area
from parboard.ui.board.tiles import Landmark, Part, Target, Tile
from parboard.ui.widgets.controls import FINGER_SLOP, Button, is_finger

_MOUSE_SLOP = 8
_EDGE, _EDGE_SCROLL = 22, 10
# In seconds.
_HOLD, _REST, _UNHURRIED = 0.25, 0.12, 0.6


class Motion(Enum):
    STILL = auto()
    DRAGGING = auto()
    SCROLLING = auto()


@dataclass
class Press:
    """One press, from landing to lifting. Its points are in the canvas's pixels."""

    start: QPoint
    target: Target
    area: Area | None
    by_finger: bool
    began: float
    at: QPoint
    moved_at: float
    motion: Motion = Motion.STILL
    deliberate: bool = False


class Pointer(QObject):
    # Sent when a press ends without a drag, with the Target that was pressed.
    tapped = Signal(object)
    # Sent during a drag, with the Target that was grabbed and the Target under the
    # pointer. Both are empty when the drag is called off.
    hovered = Signal(object, object)
    # Sent when a drag is let go, with the Target that was grabbed and the Target that
    # it landed on.
    dropped = Signal(object, object)

    def __init__(
        self, canvas: Canvas, describe: Callable[[Target, Target], tuple[str, str]]
    ) -> None:
        """`describe` gives the words and the tone for dropping one target on another.

        There is no tone if the drop would do nothing.
        """
        super().__init__(canvas)
        self._canvas, self._describe = canvas, describe
        self._press: Press | None = None
        self._over: Target | None = None
        self._last_tap: Press | None = None
        self._bounced = False
        self._ghost = Button("", tone="chosen")
        self._ghost.setParent(canvas.window())
        self._ghost.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._ghost.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._ghost.hide()
        self._edge_scroll = QTimer(self, interval=30)
        self._edge_scroll.timeout.connect(self._scroll_at_edge)
        canvas.installEventFilter(self)

    @property
    def dragging(self) -> bool:
        return self._press is not None and self._press.motion == Motion.DRAGGING

    def let_drag_from(self, button: Button) -> None:
        """A button in the dock that has a `carries` property can be
        dragged onto the board.
        """
        button.installEventFilter(self)

    def cancel(self) -> None:
        if self.dragging:
            self.hovered.emit(Target(), Target())
        self._press = self._over = None
        self._ghost.hide()
        self._edge_scroll.stop()
        self._canvas.light(None)
        self._canvas.hold(False)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent):
            return False
        on_board = watched is self._canvas
        was_dragging = self.dragging
        at = self._canvas.mapFromGlobal(event.globalPosition().toPoint())
        left = event.button() == Qt.MouseButton.LeftButton
        if event.type() == QEvent.Type.MouseMove:
            self._move(at)
        elif event.type() == QEvent.Type.MouseButtonRelease and left:
            self._release(at, on_board)
        elif left and on_board:
            self._begin(at, self._target_at(at), event)
        elif left and (person := watched.property("carries")):
            self._begin(at, Target(Part.NAME, person, person), event)
        if isinstance(watched, Button) and (self.dragging or was_dragging):
            watched.setDown(False)
            return event.type() == QEvent.Type.MouseMove
        return on_board

    def _target_at(self, at: QPoint) -> Target:
        """The target under the pointer.

        There is none where something covers the board.
        """
        window = self._canvas.window()
        if window.childAt(self._canvas.mapTo(window, at)) is not self._canvas:
            return Target()
        tile = self._canvas.tile_at(at)
        return tile.target if tile else Target()

    def _begin(self, at: QPoint, target: Target, event: QMouseEvent) -> None:
        now = monotonic()
        self._press = Press(
            at, target, self._canvas.area_at(at), is_finger(event), now, at, now
        )
        # A tap is ignored if it is a finger's bounce, or if the tiles are still gliding
        # to new places.
        twice = (
            event.type() == QEvent.Type.MouseButtonDblClick
            and self._is_as_the_last_tap(at, target)
        )
        self._bounced = twice or self._canvas.gliding
        self._canvas.hold(True)

    def _is_as_the_last_tap(self, at: QPoint, target: Target) -> bool:
        """Whether this press is on the last tap's target, or on the same spot.

        The spot counts too, since the last tap may have put something else there.
        """
        last = self._last_tap
        return last is not None and (
            target == last.target or (at - last.start).manhattanLength() <= FINGER_SLOP
        )

    def _first_motion(self, press: Press, at: QPoint) -> Motion:
        if not press.target.can_be_dragged:
            return Motion.SCROLLING
        press.deliberate = not press.by_finger or monotonic() - press.began >= _HOLD
        travel = at - press.start
        along_the_scroll = abs(travel.y()) > abs(travel.x()) and self._canvas.scrolls(
            press.area
        )
        return (
            Motion.SCROLLING
            if along_the_scroll and not press.deliberate
            else Motion.DRAGGING
        )

    def _move(self, at: QPoint) -> None:
        press = self._press
        if press is None:
            return
        slop = FINGER_SLOP if press.by_finger else _MOUSE_SLOP
        if press.motion == Motion.STILL:
            if (at - press.start).manhattanLength() <= slop:
                return
            press.motion = self._first_motion(press, at)
        if press.motion == Motion.SCROLLING:
            self._canvas.scroll_by(press.area, press.at.y() - at.y())
        else:
            self._drag(press, at)
        if (at - press.at).manhattanLength() > 2:
            press.moved_at = monotonic()
        press.at = at

    def _outline_of(self, target: Target, at: QPoint) -> Tile | None:
        landmark = Landmark.BUTTON
        if target.card:
            landmark = Landmark.PASSPORT
        elif target.part in (
            Part.PLACE,
            Part.HEADING,
            Part.VICTIM,
            Part.SEARCH,
            Part.SEARCHES,
        ):
            landmark = Landmark.PLACE
        outlines = (
            tile for tile in reversed(self._canvas.tiles) if tile.landmark == landmark
        )
        return next((tile for tile in outlines if tile.holds(at.x(), at.y())), None)

    def _drag(self, press: Press, at: QPoint) -> None:
        target = self._target_at(at)
        ghost = self._ghost
        window = self._canvas.window()
        if target != self._over:
            self.hovered.emit(press.target, target)
            if (offered := self._target_at(at)).part in (Part.ALL_OF, Part.ONLY):
                target = offered
            self._over = target
            words, tone = self._describe(press.target, target)
            ghost.show_as(words, tone or "notice")
            ghost.resize(ghost.sizeHint())
            self._canvas.light(self._outline_of(target, at) if tone else None)
        # Above the pointer, where a finger does not hide it.
        point = self._canvas.mapTo(window, at)
        x = max(0, min(point.x() - ghost.width() // 2, window.width() - ghost.width()))
        top = point.y() - 18
        if target.card and (card := self._outline_of(target, at)):
            # The label also keeps clear of the passport, where Relieve may be on offer.
            top = min(top, self._canvas.y() + card.rect[1] - 2)
        ghost.move(x, top - ghost.height())
        if not ghost.isVisible():
            ghost.show()
            ghost.raise_()
            self._edge_scroll.start()

    def _scroll_at_edge(self) -> None:
        press = self._press
        if (
            press
            and (area := self._canvas.area_at(press.at))
            and self._canvas.scrolls(area)
        ):
            window = self._canvas.window_of(area)
            y = press.at.y()
            if y < window.top() + _EDGE or y > window.bottom() - _EDGE:
                self._canvas.scroll_by(
                    area, -_EDGE_SCROLL if y < window.center().y() else _EDGE_SCROLL
                )
                self._over = None
                self._drag(press, press.at)

    def _release(self, at: QPoint, on_board: bool) -> None:
        # The target is read before the last move, so that a Relieve button that was
        # never on screen cannot take the drop.
        press = self._press
        target = self._target_at(at)
        if press and at != press.at:
            self._move(at)
        self.cancel()
        if press is None:
            return
        if press.motion == Motion.STILL and on_board and not self._bounced:
            self._last_tap = press
            self.tapped.emit(press.target)
        elif press.motion == Motion.DRAGGING:
            now = monotonic()
            if (
                press.deliberate
                or now - press.moved_at >= _REST
                or now - press.began >= _UNHURRIED
            ):
                self.dropped.emit(press.target, target)
