"""A touch screen as Qt's Windows plug-in presents it.

The touches come at once, from a device that says it makes its own mouse events, so Qt
makes none. Windows' follow: a click after a quick tap has lifted, a right click after a
long one, and for a drag a press once it has travelled.
"""

from PySide6.QtCore import QCoreApplication, QEvent, QPointF, Qt
from PySide6.QtGui import QInputDevice, QMouseEvent
from PySide6.QtTest import QTest

_CAPABLE = QInputDevice.Capability
LEFT, RIGHT, NONE = (
    Qt.MouseButton.LeftButton,
    Qt.MouseButton.RightButton,
    Qt.MouseButton.NoButton,
)
PRESS, MOVE, RELEASE = (
    QEvent.Type.MouseButtonPress,
    QEvent.Type.MouseMove,
    QEvent.Type.MouseButtonRelease,
)
HOLD_SECONDS = 0.5


class WindowsTouch:
    def __init__(self, user, pass_time):
        self._user, self._window, self._pass_time = (
            user,
            user.window.windowHandle(),
            pass_time,
        )
        capabilities = (
            _CAPABLE.Position
            | _CAPABLE.Area
            | _CAPABLE.NormalizedPosition
            | _CAPABLE.MouseEmulation
        )
        self._device = QTest.createTouchDevice(
            QInputDevice.DeviceType.TouchScreen, capabilities
        )

    def touch(self, verb, point):
        getattr(QTest.touchEvent(self._window, self._device), verb)(
            0, point, self._window
        ).commit()

    def mouse(self, kind, point, button):
        at, source = QPointF(point), Qt.MouseEventSource.MouseEventSynthesizedBySystem
        buttons = NONE if kind == MOVE else button, NONE if kind == RELEASE else button
        event = QMouseEvent(
            kind,
            at,
            at,
            self._window.mapToGlobal(at),
            *buttons,
            Qt.NoModifier,
            source,
            self._device,
        )
        QCoreApplication.sendEvent(self._window, event)

    def press(self, point, seconds, rolls_to=None):
        self.touch("press", point)
        self._pass_time(seconds)
        if rolls_to:
            self.touch("move", point := rolls_to)
        self.touch("release", point)
        for kind in (PRESS, RELEASE):
            self.mouse(kind, point, RIGHT if seconds >= HOLD_SECONDS else LEFT)
        self._user.rest()

    def drag(self, start, end, hold):
        button = RIGHT if hold >= HOLD_SECONDS else LEFT
        self.touch("press", start)
        self._pass_time(hold)
        for step in range(1, 7):
            self._pass_time(0.02)
            self.touch("move", point := start + (end - start) * step / 6)
            self.mouse(*((PRESS, start) if step == 1 else (MOVE, point)), button)
        self.touch("release", end)
        self.mouse(RELEASE, end, button)
        self._user.rest()
