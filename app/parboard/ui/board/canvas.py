"""The board widget. Only tiles that changed are repainted."""

from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QEasingCurve, QPoint, QRect, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QBrush, QColor, QPainter, QPaintEvent, QRegion, QWheelEvent
from PySide6.QtWidgets import QWidget

from parboard.faces.moment import Moment
from parboard.ui.board.layout.arrangement import Area, Arrangement, place_in
from parboard.ui.board.layout.geometry import Scale, panes, slot_box
from parboard.ui.board.painting import SHAPES
from parboard.ui.board.reuse import Reuse
from parboard.ui.board.scene import Scene
from parboard.ui.board.tiles import Landmark, Shape, Tile, View
from parboard.ui.widgets.controls import smooth_painter
from parboard.ui.widgets.theme import colour, draw_box, tones

_GLIDE_MILLISECONDS = 300
_WHEEL_NOTCH, _WHEEL_TRAVEL = 120, 50
# The width of the outline round a drop's target, with its rounded corners.
_LIT_EDGE = 7


class Shown(NamedTuple):
    moment: Moment
    board: Arrangement
    view: View


def _anchor(tile: Tile) -> tuple[Landmark, str] | None:
    return (
        (tile.landmark, tile.name)
        if tile.landmark in (Landmark.PLACE, Landmark.PASSPORT, Landmark.VICTIM)
        else None
    )


def _not_in(others: list[Tile], tiles: list[Tile]) -> list[Tile]:
    """The tiles that are not among `others`.

    They are compared by identity, which is quick: an unchanged tile is nearly always
    the same object.
    """
    kept = set(map(id, others))
    return [tile for tile in tiles if id(tile) not in kept]


class Canvas(QWidget):
    # Sent when `tiles` has changed, before the new tiles are painted.
    drawn = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.tiles: list[Tile] = []
        self.scale = Scale()
        self.shown: Shown | None = None
        self.hatched = False
        self._waiting: Shown | None = None
        self._held = False
        self._scrolled: dict[Area, float] = {}
        self._lit: Tile | None = None
        self._reuse: Reuse | None = None
        # While the board glides to a new layout: how far each tile starts from where it
        # will be.
        self._starts: list[QPoint] = []
        self._glide = QVariantAnimation(
            self, duration=_GLIDE_MILLISECONDS, startValue=1.0, endValue=0.0
        )
        self._glide.setEasingCurve(QEasingCurve.Type.InOutQuad)
        self._glide.valueChanged.connect(lambda _: self.update())
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Board")

    @property
    def gliding(self) -> bool:
        return self._glide.state() == QVariantAnimation.State.Running

    def show_board(self, moment: Moment, board: Arrangement, view: View) -> None:
        was = self.shown
        now = Shown(moment, board, view)
        if was and was.moment is moment and was.board is board and was.view == view:
            self._waiting = None
            return
        rearranged = was is not None and (was.board.layouts, was.board.folds) != (
            board.layouts,
            board.folds,
        )
        if rearranged and self._held:
            self._waiting = now
            return
        before, self.shown, self._waiting = self.tiles, now, None
        self._draw()
        if (
            was
            and was.board.layouts != board.layouts
            and self.isVisible()
            and not view.view_only
        ):
            self._glide_from(before)

    def stand_still(self) -> None:
        """Ends a glide at once, with everything where it was going."""
        if self.gliding:
            self._glide.stop()
            self.update()

    def clear(self) -> None:
        self.shown = self._waiting = self._reuse = None
        self.tiles, self._starts = [], []
        self.drawn.emit()
        self.update()

    def hold(self, held: bool) -> None:
        """Puts off any new layout while a finger or a mouse button is down."""
        self._held = held
        if self._waiting and not held:
            self.show_board(*self._waiting)

    def rescale(self, scale: Scale) -> None:
        self.scale = scale
        self._draw()

    def _draw(self) -> None:
        if self.shown is None:
            return
        moment, board, view = self.shown
        for area, pane in panes(board).items():
            furthest = max(0.0, pane.content_height - pane.window.height)
            self._scrolled[area] = min(max(0.0, self._scrolled.get(area, 0)), furthest)
        scene = Scene(moment, board, self.scale, view, self._scrolled, self._reuse)
        before, self.tiles, self._reuse = self.tiles, scene.tiles, scene.reuse
        gone = _not_in(self.tiles, before)
        new = _not_in(before, self.tiles)
        changed = {tile.look for tile in gone} ^ {tile.look for tile in new}
        for rect in {tile.rect for tile in (*gone, *new) if tile.look in changed}:
            self.update(*rect)
        if gone or new:
            self.drawn.emit()
        if len(self._starts) != len(self.tiles):
            self._starts = []

    def _glide_from(self, before: list[Tile]) -> None:
        was = {
            anchor: QPoint(*tile.rect[:2])
            for tile in before
            if (anchor := _anchor(tile))
        }
        self._starts = []
        offset = QPoint()
        for tile in self.tiles:
            # A card's tiles glide with the card's frame, and a heading with its place.
            if anchor := _anchor(tile):
                offset = (
                    was[anchor] - QPoint(*tile.rect[:2]) if anchor in was else QPoint()
                )
            elif tile.shape == Shape.VACANT:
                offset = QPoint()
            self._starts.append(offset)
        self._glide.stop()
        self._glide.start()

    def tile_at(self, point: QPoint) -> Tile | None:
        x = point.x()
        y = point.y()
        in_line = (
            tile
            for tile in reversed(self.tiles)
            if 0 <= x - tile.rect[0] < tile.rect[2]
        )
        return next(
            (
                tile
                for tile in in_line
                if tile.holds(x, y) and tile.shape != Shape.OUTLINE
            ),
            None,
        )

    def area_at(self, point: QPoint) -> Area | None:
        for area, pane in panes(self.shown.board).items() if self.shown else ():
            if QRect(*self.scale.pixels(pane.window)).contains(point):
                return area
        return None

    def window_of(self, area: Area) -> QRect:
        return (
            QRect(*self.scale.pixels(panes(self.shown.board)[area].window))
            if self.shown
            else QRect()
        )

    def scrolls(self, area: Area | None) -> bool:
        if area is None or self.shown is None:
            return False
        pane = panes(self.shown.board)[area]
        return pane.content_height > pane.window.height + 1

    def scroll_by(self, area: Area | None, pixels: float) -> None:
        if area is not None and self.scrolls(area):
            self._scrolled[area] += pixels / self.scale.down
            self._draw()

    def turn_page(self, area: Area, down: bool) -> None:
        if self.shown:
            pane = panes(self.shown.board)[area]
            rows = max(1, round(pane.window.height / pane.bay_height) - 1)
            self.scroll_by(
                area, rows * pane.bay_height * self.scale.down * (1 if down else -1)
            )

    def reveal(self, places: Mapping[str, str]) -> None:
        """Scrolls to the first of these cards that is out of view.

        `places` gives the place of each unit's card.
        """
        if self.shown is None:
            return
        for name, plot in self.shown.board.plots.items():
            pane = panes(self.shown.board)[plot.area]
            for box in (
                slot_box(pane, plot, slot)
                for unit, slot in plot.slots.items()
                if places.get(unit) == place_in(name)
            ):
                top = box.y - self._scrolled[plot.area]
                if top < pane.window.y or top + box.height > pane.window.bottom:
                    self._scrolled[plot.area] = (
                        (box.y - pane.window.y) // pane.bay_height * pane.bay_height
                    )
                    self._draw()
                    return

    def light(self, tile: Tile | None) -> None:
        """Outlines where a drop would land, or where the keyboard is."""
        if tile != self._lit:
            for each in filter(None, (self._lit, tile)):
                x, y, width, height = each.seen or each.rect
                within = QRegion(
                    x + _LIT_EDGE,
                    y + _LIT_EDGE,
                    width - 2 * _LIT_EDGE,
                    height - 2 * _LIT_EDGE,
                )
                self.update(QRegion(x, y, width, height) - within)
            self._lit = tile

    def hatch(self, hatched: bool) -> None:
        self.hatched = hatched
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.scroll_by(
            self.area_at(event.position().toPoint()),
            -event.angleDelta().y() / _WHEEL_NOTCH * _WHEEL_TRAVEL,
        )

    def _paint_gliding(self, painter: QPainter) -> None:
        for tile, start in zip(self.tiles, self._starts, strict=True):
            painter.resetTransform()
            painter.translate(start * self._glide.currentValue())
            SHAPES[tile.shape](painter, tile)
        painter.resetTransform()

    def _paint_still(self, painter: QPainter, region: QRegion) -> None:
        clip = None
        bounds = region.boundingRect()
        left = bounds.left()
        top = bounds.top()
        right = bounds.right()
        bottom = bounds.bottom()
        for tile in self.tiles:
            x, y, width, height = tile.rect
            is_near = (
                x <= right and y <= bottom and x + width > left and y + height > top
            )
            if is_near and region.intersects(QRect(x, y, width, height)):
                if tile.clip != clip:
                    painter.setClipRect(*(clip := tile.clip))
                SHAPES[tile.shape](painter, tile)
        painter.setClipping(False)

    def paintEvent(self, event: QPaintEvent) -> None:
        bounds = event.rect()
        with smooth_painter(self) as painter:
            painter.fillRect(bounds, colour(tones["ground"].fill))
            if self.gliding and self._starts:
                self._paint_gliding(painter)
            else:
                self._paint_still(painter, event.region())
            if self._lit and (seen := self._lit.seen):
                draw_box(painter, seen, "", tones["chosen"].edge, 4)
            if self.hatched:
                painter.fillRect(bounds, QColor(110, 50, 200, 45))
                painter.fillRect(
                    bounds, QBrush(QColor(110, 50, 200, 60), Qt.BrushStyle.BDiagPattern)
                )
