"""The board widget: three scrolling panes and the tray. Only tiles that changed are repainted."""

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QBrush, QColor, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QScrollBar, QWidget

from parboard.ui.board.layout import SCROLL_BAR, SIDE_WIDTH, Layout, View
from parboard.ui.board.painting import SHAPES
from parboard.ui.board.sides import side_sheets
from parboard.ui.board.tiles import GAP, Sheet, Tile
from parboard.ui.moment import Moment
from parboard.ui.widgets.controls import Surface, smooth_painter
from parboard.ui.widgets.theme import colour, draw_box, tones


class Pane(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.tiles: list[Tile] = []
        self.hatched = False
        self._lit: Tile | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def show_sheet(self, sheet: Sheet, width: int, room: int) -> None:
        # Most tiles are the very objects of last time, which is quicker to see than that they are equal.
        old, new = ({id(tile): tile for tile in tiles} for tiles in (self.tiles, sheet.tiles))
        changed = {old[key] for key in old.keys() - new.keys()} ^ {new[key] for key in new.keys() - old.keys()}
        self.tiles = sheet.tiles
        self.setFixedSize(width, max(sheet.height, room))
        top = -self.y()
        for rect in {tile.rect for tile in changed if top - tile.rect[3] < tile.rect[1] < top + room}:
            self.update(*rect)

    def tile_at(self, point: QPoint) -> Tile | None:
        x, y = point.x(), point.y()
        hits = (t for t in reversed(self.tiles) if 0 <= x - t.rect[0] < t.rect[2] and 0 <= y - t.rect[1] < t.rect[3])
        return next(hits, None)

    def light(self, tile: Tile | None) -> None:
        """Outlines where a drop would land."""
        if tile != self._lit:
            for each in filter(None, (self._lit, tile)):
                self.update(*each.rect)
            self._lit = tile

    def paintEvent(self, event: QPaintEvent) -> None:
        region, bounds = event.region(), event.rect()
        top, bottom = bounds.top(), bounds.bottom()
        with smooth_painter(self) as painter:
            painter.fillRect(bounds, colour(tones["ground"].fill))
            for tile in self.tiles:
                rect = tile.rect
                if rect[1] <= bottom and rect[1] + rect[3] > top and region.intersects(QRect(*rect)):
                    SHAPES[tile.shape](painter, tile)
            if self._lit:
                draw_box(painter, self._lit.rect, "", tones["chosen"].edge, 4)
            if self.hatched:
                painter.fillRect(bounds, QColor(110, 50, 200, 45))
                painter.fillRect(bounds, QBrush(QColor(110, 50, 200, 60), Qt.BrushStyle.BDiagPattern))


class ScrollBar(QScrollBar):
    """Plain to see, since it is the only sign that there are more passports below."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedWidth(SCROLL_BAR)

    def paintEvent(self, event: QPaintEvent) -> None:
        whole = self.maximum() + self.pageStep() or 1
        top, length = (self.height() * part // whole for part in (self.value(), self.pageStep()))
        with smooth_painter(self) as painter:
            painter.fillRect(event.rect(), colour(tones["ground"].fill))
            draw_box(painter, (3, top, SCROLL_BAR - 4, max(20, length)), tones["ground"].faint, tones["ground"].faint)


class PaneGroup(Surface):
    """Panes that each scroll by themselves, and that one pointer can drag across."""

    def __init__(self, panes: tuple[Pane, ...]) -> None:
        super().__init__("ground")
        self.panes, self.areas = panes, {pane: self._scrolling(pane) for pane in panes}

    def _scrolling(self, pane: Pane) -> QScrollArea:
        area = QScrollArea(self)
        area.setWidget(pane)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setVerticalScrollBar(ScrollBar())
        return area

    def lay_out_again(self) -> None:
        raise NotImplementedError

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.lay_out_again()

    def showEvent(self, event: object) -> None:
        self.lay_out_again()

    def under(self, on_screen: QPoint) -> tuple[Pane | None, Tile | None]:
        for pane, area in self.areas.items():
            if area.viewport().rect().contains(area.viewport().mapFromGlobal(on_screen)):
                return pane, pane.tile_at(pane.mapFromGlobal(on_screen))
        return None, None


class BoardView(PaneGroup):
    def __init__(self) -> None:
        self.left, self.centre, self.right, self.tray = panes = Pane(), Pane(), Pane(), Pane()
        super().__init__(panes)
        self._shown: tuple[Moment, View] | None = None
        self.setMinimumSize(2 * SIDE_WIDTH + 110, 120)

    def show_moment(self, moment: Moment, view: View) -> None:
        self._shown = moment, view
        if not self.isVisible():
            return
        layout, room = Layout(moment, view), self.height() - 2 * GAP
        (left, left_inside), (right, right_inside) = sides = side_sheets(layout, self.width() - 4 * GAP, room)
        left_width, right_width = (width + SCROLL_BAR * (side.height > room) for side, width in sides)
        x, across = left_width + 2 * GAP, self.width() - left_width - right_width - 4 * GAP
        centre, tray = layout.centre(across, room)
        bar = SCROLL_BAR * (centre.height > room - tray.height)
        for pane, sheet, rect, width in (
            (self.left, left, QRect(GAP, GAP, left_width, room), left_inside),
            (self.centre, centre, QRect(x, GAP, across, room - tray.height), across - bar),
            (self.tray, tray, QRect(x, GAP + room - tray.height, across, tray.height), across),
            (self.right, right, QRect(x + across + GAP, GAP, right_width, room), right_inside),
        ):
            self.areas[pane].setGeometry(rect)
            pane.show_sheet(sheet, width, rect.height())

    def await_moment(self) -> None:
        """For a caller who is about to resize the board and then show a moment: once is enough to lay it out."""
        self._shown = None

    def lay_out_again(self) -> None:
        if self._shown:
            self.show_moment(*self._shown)

    def hatch(self, hatched: bool) -> None:
        for pane in self.panes:
            pane.hatched = hatched
            pane.update()

    def reveal_chosen(self) -> None:
        for pane in self.panes:
            if tile := next((each for each in pane.tiles if "chosen" in (each.tone, each.corner)), None):
                x, y, _, height = tile.rect
                self.areas[pane].ensureVisible(x, y + height // 2, 0, height // 2 + 30)
