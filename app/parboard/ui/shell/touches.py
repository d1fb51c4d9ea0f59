"""A finger presses when it lands and lets go when it lifts, however long that takes.

Windows sends each touch twice: at once as touch events, and later as mouse events of
its own making. Those come only when the finger has lifted or travelled, and a finger
held still becomes a right click. Qt makes none of its own there. So the board makes its
mouse events from the touches, and drops the system's. Text boxes, dialogs and title
bars are left to the system, which brings up the keyboard and the paste menu for them.
"""

from math import inf
from time import monotonic

from PySide6.QtCore import QCoreApplication, QEvent, QPointF, Qt
from PySide6.QtGui import (
    QEventPoint,
    QInputDevice,
    QMouseEvent,
    QPointerEvent,
    QTouchEvent,
    QWindow,
)
from PySide6.QtWidgets import QApplication

from parboard.ui.widgets.controls import FINGER_SLOP, is_finger
from parboard.ui.widgets.finger_scrolling import NOWHERE

_TYPE, _LEFT, _NONE = QEvent.Type, Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
POINTER_EVENTS = frozenset(
    (
        _TYPE.TouchBegin,
        _TYPE.TouchUpdate,
        _TYPE.TouchEnd,
        _TYPE.TouchCancel,
        _TYPE.MouseButtonPress,
        _TYPE.MouseButtonDblClick,
        _TYPE.MouseMove,
        _TYPE.MouseButtonRelease,
    )
)
_DOUBLE_TAP_SECONDS = 0.4


def _is_left_to_the_system(window: QWindow, at: QPointF) -> bool:
    top = next(
        (
            each
            for each in QApplication.topLevelWidgets()
            if each.windowHandle() is window
        ),
        None,
    )
    if top is None or top.inherits("QDialog") or QApplication.activePopupWidget():
        return True
    widget = top.childAt(at.toPoint())
    return widget is not None and widget.cursor().shape() == Qt.CursorShape.IBeamCursor


class Touches:
    def __init__(self) -> None:
        # The finger that is being followed. A second one, such as the side of the hand,
        # does nothing.
        self._finger: int | None = None
        self._has_the_last_touch = False
        self._sending = False
        self._last_landed, self._last_tapped_at = NOWHERE, -inf

    def takes(self, window: QWindow, event: QEvent) -> bool:
        if self._sending:
            return False
        if isinstance(event, QTouchEvent):
            return (
                event.deviceType() == QInputDevice.DeviceType.TouchScreen
                and self._touched(window, event)
            )
        return isinstance(event, QMouseEvent) and self._takes_the_system_s(
            window, event
        )

    def _takes_the_system_s(self, window: QWindow, event: QMouseEvent) -> bool:
        if (
            not is_finger(event)
            and event.source() != Qt.MouseEventSource.MouseEventSynthesizedBySystem
        ):
            return False
        if (
            self._has_the_last_touch
            and event.deviceType() != QInputDevice.DeviceType.Stylus
        ):
            return True
        # A pen that is held still becomes a right click too.
        if event.button() == Qt.MouseButton.RightButton and not _is_left_to_the_system(
            window, event.position()
        ):
            self._send(window, event.type(), event.position(), event)
            return True
        return False

    def _touched(self, window: QWindow, event: QTouchEvent) -> bool:
        if event.type() == _TYPE.TouchBegin:
            self._land(window, event)
        elif self._finger is not None:
            self._follow(window, event)
        event.setAccepted(self._has_the_last_touch)
        return self._has_the_last_touch

    def _land(self, window: QWindow, event: QTouchEvent) -> None:
        point = event.points()[0]
        at = window.mapFromGlobal(point.globalPosition())
        self._has_the_last_touch = not _is_left_to_the_system(window, at)
        self._finger = point.id() if self._has_the_last_touch else None
        if self._has_the_last_touch:
            is_second = (
                self._is_where_it_landed(at)
                and monotonic() - self._last_tapped_at < _DOUBLE_TAP_SECONDS
            )
            self._last_landed = at
            self._send(
                window,
                _TYPE.MouseButtonDblClick if is_second else _TYPE.MouseButtonPress,
                at,
                event,
            )

    def _is_where_it_landed(self, at: QPointF) -> bool:
        return (at - self._last_landed).manhattanLength() <= FINGER_SLOP

    def _follow(self, window: QWindow, event: QTouchEvent) -> None:
        point = next(
            (each for each in event.points() if each.id() == self._finger), None
        )
        at = window.mapFromGlobal(point.globalPosition()) if point else NOWHERE
        if event.type() == _TYPE.TouchCancel:
            self._finger = None
            self._send(window, _TYPE.MouseButtonRelease, NOWHERE, event)
        elif point and point.state() == QEventPoint.State.Released:
            self._finger, self._last_tapped_at = (
                None,
                monotonic() if self._is_where_it_landed(at) else -inf,
            )
            self._send(window, _TYPE.MouseButtonRelease, at, event)
        elif point and point.state() == QEventPoint.State.Updated:
            self._send(window, _TYPE.MouseMove, at, event)

    def _send(
        self, window: QWindow, kind: QEvent.Type, at: QPointF, cause: QPointerEvent
    ) -> None:
        button = _NONE if kind == _TYPE.MouseMove else _LEFT
        held = _NONE if kind == _TYPE.MouseButtonRelease else _LEFT
        event = QMouseEvent(
            kind,
            at,
            window.mapToGlobal(at),
            button,
            held,
            cause.modifiers(),
            cause.pointingDevice(),
        )
        self._sending = True
        try:
            QCoreApplication.sendEvent(window, event)
        finally:
            self._sending = False
