"""A swipe scrolls, and never presses what it began on."""

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QAbstractScrollArea, QAbstractSlider, QScrollBar, QWidget
from shiboken6 import isValid

from parboard.ui.widgets.controls import FINGER_SLOP, is_finger

_DRAWN_ON = "drawnOnByFinger"
_DRAGGED_SIDEWAYS = "draggedSidewaysByFinger"
NOWHERE = QPointF(-10_000, -10_000)


def draw_by_finger(widget: QWidget) -> None:
    """Stops a finger on this widget from scrolling, so that it can draw."""
    widget.setProperty(_DRAWN_ON, True)


def drag_sideways(widget: QWidget) -> None:
    """Lets a finger drag sideways from this widget. Up or down still scrolls."""
    widget.setProperty(_DRAGGED_SIDEWAYS, True)


class FingerScrolling(QObject):
    """Scrolls every list and scroll area within `root`. An item view must be set to
    scroll by the pixel.

    It listens to the window, which sees each touch before the button or row under it
    does.
    """

    def __init__(self, root: QWidget) -> None:
        super().__init__(root)
        self._root = root
        self._start: QPoint | None = None
        self._last = QPoint()
        self._areas: list[QAbstractScrollArea] = []
        self._swiping = False
        self._drags_sideways = False

    def watch(self) -> None:
        """Call it when `root` is shown. There is no window to listen to before then."""
        if window := self._root.window().windowHandle():
            window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent) or not is_finger(event):
            return False
        point = event.position().toPoint()
        if event.type() in (
            QEvent.Type.MouseButtonPress,
            QEvent.Type.MouseButtonDblClick,
        ):
            self._land(point)
        elif self._start is not None:
            self._follow(watched, self._start, point)
        swiping = self._swiping
        if event.type() == QEvent.Type.MouseButtonRelease:
            self._start, self._swiping, self._areas = None, False, []
        return swiping

    def _land(self, point: QPoint) -> None:
        self._start, self._swiping = None, False
        widget = self._root.window().childAt(point)
        if widget is None or not self._root.isAncestorOf(widget):
            return
        if isinstance(widget, QAbstractSlider) or widget.property(_DRAWN_ON):
            return
        self._start = self._last = point
        self._areas = self._areas_at(point)
        self._drags_sideways = bool(widget.property(_DRAGGED_SIDEWAYS))

    def _areas_at(self, point: QPoint) -> list[QAbstractScrollArea]:
        """The scroll areas under the point, the innermost first."""
        areas = []
        widget = self._root.window().childAt(point)
        while widget is not None and self._root.isAncestorOf(widget):
            if isinstance(widget, QAbstractScrollArea):
                areas.append(widget)
            widget = widget.parentWidget()
        return areas

    def _follow(self, window: QObject, start: QPoint, point: QPoint) -> None:
        if not self._swiping:
            travel = point - start
            if travel.manhattanLength() <= FINGER_SLOP:
                return
            if self._drags_sideways and abs(travel.x()) > abs(travel.y()):
                self._start = None
                return
            self._swiping = True
            _call_off_the_press(window)
        if not all(isValid(area) and area.isVisible() for area in self._areas):
            # The panel was rebuilt under the finger.
            self._areas = self._areas_at(start)
        step, self._last = self._last - point, point
        _scroll([area.verticalScrollBar() for area in self._areas], step.y())
        sideways = (area.horizontalScrollBar() for area in self._areas)
        _scroll([bar for bar in sideways if bar.isVisible()], step.x())


def _call_off_the_press(window: QObject) -> None:
    """Cancels the press, by releasing it far away where it does nothing."""
    release = QMouseEvent(
        QEvent.Type.MouseButtonRelease,
        NOWHERE,
        NOWHERE,
        Qt.MouseButton.LeftButton,
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
    )
    QCoreApplication.sendEvent(window, release)


def _scroll(bars: list[QScrollBar], pixels: int) -> None:
    """What an inner list has no room for is passed to the one around it."""
    for bar in bars:
        before = bar.value()
        bar.setValue(before + pixels)
        pixels -= bar.value() - before
