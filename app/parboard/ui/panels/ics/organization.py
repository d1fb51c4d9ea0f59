"""The organization chart, drawn live, and the grouping of Divisions into Branches and
units into teams.
"""

from collections.abc import Callable
from enum import StrEnum
from functools import partial
from itertools import count

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from parboard.domain.ics.chart import (
    Box,
    BoxKind,
    caption,
    organization,
    working_places,
)
from parboard.domain.ics.organization import GroupUnderBranch, GroupUnits
from parboard.domain.ics.positions import INCIDENT_COMMANDER
from parboard.domain.model.glossary import positions
from parboard.domain.model.ids import UnitId
from parboard.domain.model.meanings import Position
from parboard.domain.model.state import ON_SCENE, State
from parboard.domain.model.words import joined, listed
from parboard.ui.pages import ShowPlace, ShowPosition
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.controls import Button, smooth_painter
from parboard.ui.widgets.theme import (
    RIGHT,
    Zoom,
    draw_box,
    draw_text,
    pen,
    px,
    tones,
    zoomed,
)

_HIGH, _STEP = 44, 58


def _crews(box: Box) -> str:
    return listed(
        f"{each.title} [{_crews(each)}]" if each.under else each.title
        for each in box.under
    )


class _ChartBox(Button):
    def __init__(self, state: State, box: Box, run: Callable[[], object]) -> None:
        self._zoom = Zoom.factor
        self._title = (
            positions(state).name(box.title)
            if box.kind in (BoxKind.STAFF, BoxKind.SECTION)
            else box.title
        )
        self._holder = caption(state, box) or "Nobody named"
        self._crews = _crews(box) if box.kind == BoxKind.PLACE else ""
        span = box.span if box.holder or box.kind == BoxKind.COMMAND else 0
        self._span = f"span {span}" if span else ""
        self._stretched = span > state.settings.span_warning
        if span > state.settings.span_alarm:
            tone = "danger"
        elif self._stretched:
            tone = "warning"
        else:
            tone = "plain" if box.kind in (BoxKind.PLACE, BoxKind.STAFF) else "notice"
        super().__init__(
            joined(f"Chart: {self._title}", self._holder, self._crews, self._span),
            run,
            tone,
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        tone = tones["chosen" if self.isDown() else self.tone]
        width = round(self.width() / self._zoom)
        title_width = width - 62 if self._span else width - 14
        with smooth_painter(self) as painter:
            draw_box(
                painter,
                (0, 0, self.width(), self.height()),
                tone.fill,
                tone.edge,
                3 if self.hasFocus() else 1,
            )
            painter.scale(self._zoom, self._zoom)
            draw_text(painter, (7, 2, title_width, 20), self._title, 15, tone.ink, True)
            draw_text(
                painter,
                (width - 60, 2, 54, 20),
                self._span,
                13,
                tone.ink,
                self._stretched,
                RIGHT,
            )
            draw_text(painter, (7, 21, width - 14, 18), self._holder, 13, tone.ink)
            draw_text(painter, (7, 38, width - 14, 18), self._crews, 13, tone.ink, True)


class Chart(QWidget):
    """The organization chart, laid out at its designed size and drawn at the zoom."""

    def __init__(self, state: State, tapped: Callable[[Box], object]) -> None:
        super().__init__()
        self._state = state
        self._root = organization(state)
        self._tapped = tapped
        self._zoom = Zoom.factor
        self.boxes: list[tuple[QRect, Box]] = []
        self._lines: list[list[QPoint]] = []
        self._buttons: dict[int, Button] = {}
        self.setAccessibleName("Organization chart")

    def _put(self, box: Box, rect: QRect, *line: tuple[int, int]) -> None:
        self.boxes.append((rect, box))
        self._lines.append([QPoint(*point) for point in line])
        if id(box) not in self._buttons:
            with zoomed(self._zoom):
                self._buttons[id(box)] = _ChartBox(
                    self._state, box, partial(self._tapped, box)
                )
            self._buttons[id(box)].setParent(self)
        self._buttons[id(box)].setGeometry(
            QRect(rect.topLeft() * self._zoom, rect.size() * self._zoom)
        )
        self._buttons[id(box)].show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Command and its staff, then the Sections, then the Branches and
        Divisions in columns.
        """
        self.boxes, self._lines = [], []
        room = int(self.width() / self._zoom) - 24
        root = self._root
        across = max(2, room // 215)
        self._pitch = pitch = room // across
        self._put(root, QRect(0, 0, pitch + 14, _HIGH))
        y = 0
        for index, box in enumerate(
            each for each in root.under if each.kind == BoxKind.STAFF
        ):
            x = 24 + pitch * (1 + index % (across - 1))
            y = index // (across - 1) * (_HIGH + 6)
            self._put(
                box,
                QRect(x, y, pitch - 10, _HIGH),
                (x - 10, 22),
                (x - 5, 22),
                (x - 5, y + 22),
                (x, y + 22),
            )
        sections = [box for box in root.under if box.kind == BoxKind.SECTION]
        y = self._columns([[box] for box in sections], across, y + _HIGH, (6, _HIGH))
        rail = (6, _HIGH)
        operations = next(
            (box for box in sections if box.title == Position.OPERATIONS), root
        )
        if operations is not root:
            rail = (
                36,
                next(rect for rect, box in self.boxes if box is operations).bottom(),
            )
        branches = [
            [box, *box.under] for box in operations.under if box.kind == BoxKind.BRANCH
        ]
        loose = [box for box in operations.under if box.kind == BoxKind.PLACE]
        spare = min(len(loose), -len(branches) % across or across)
        y = self._columns(
            branches + [loose[start::spare] for start in range(spare)], across, y, rail
        )
        self.setMinimumHeight(px(y + 4, self._zoom))

    def _columns(
        self, columns: list[list[Box]], across: int, y: int, rail: tuple[int, int]
    ) -> int:
        """Hangs columns of boxes from a rail, and gives where they end."""
        stem = [rail, (rail[0], y + 8), (10, y + 8)] if rail[0] > 10 else [rail]
        for at in range(0, len(columns), across):
            bus = y + 8
            for index, column in enumerate(columns[at : at + across]):
                x, top = 24 + index * self._pitch, bus + 8
                feed = [*stem, (stem[-1][0], bus), (x - 5, bus)]
                for box in column:
                    inset = (
                        16
                        if column[0].kind == BoxKind.BRANCH
                        and box.kind == BoxKind.PLACE
                        else 0
                    )
                    rect = QRect(
                        x + inset,
                        top,
                        self._pitch - 12 - inset,
                        _STEP if box.kind == BoxKind.PLACE else _HIGH,
                    )
                    start = [(x + 8, bus + 8 + _HIGH)] if inset else feed
                    self._put(
                        box,
                        rect,
                        *start,
                        (start[-1][0], top + 22),
                        (rect.x(), top + 22),
                    )
                    top = rect.bottom() + 7
                    y = max(y, rect.bottom() + 1)
        return y

    def paintEvent(self, event: QPaintEvent) -> None:
        with smooth_painter(self) as painter:
            painter.scale(self._zoom, self._zoom)
            painter.setPen(pen(tones["zone"].faint, 1.5))
            for line in filter(None, self._lines):
                painter.drawPolyline(line)


class Grouping(StrEnum):
    BRANCH = "Branch"
    STRIKE_TEAM = "Strike Team"
    TASK_FORCE = "Task Force"


class OrganizationTab:
    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._grouping = Grouping.BRANCH
        self._ticked: frozenset[str] = frozenset()

    def _open(self, box: Box) -> None:
        title = INCIDENT_COMMANDER if box.kind == BoxKind.COMMAND else box.title
        is_a_place = box.kind == BoxKind.PLACE
        request = ShowPlace(title) if is_a_place else ShowPosition(title)
        self._panel.show(request, over=True)

    def _choose(self, grouping: Grouping) -> None:
        self._grouping = grouping
        self._ticked = frozenset()
        self._panel.set()

    def _tick(self, member: str) -> None:
        self._ticked ^= {member}
        self._panel.set()

    def _members(self) -> dict[str, str]:
        state = self._panel.state
        if self._grouping == Grouping.BRANCH:
            return {
                place.name: joined(place.name, place.branch, by="\n")
                for place in working_places(state)
            }
        return {
            unit.id: joined(unit.name, unit.team, by="\n")
            for unit in state.passports()
            if unit.status == ON_SCENE
        }

    def _existing(self) -> list[str]:
        state = self._panel.state
        if self._grouping == Grouping.BRANCH:
            return list(state.branches)
        teams = dict.fromkeys(
            unit.team for unit in state.passports() if unit.status == ON_SCENE
        )
        return [team for team in teams if team.startswith(self._grouping)]

    def _group(self, name: str) -> bool:
        ticked = tuple(key for key in self._members() if key in self._ticked)
        self._ticked = frozenset()
        if self._grouping == Grouping.BRANCH:
            return self._panel.session.do(GroupUnderBranch(name, ticked))
        return self._panel.session.do(GroupUnits(name, tuple(map(UnitId, ticked))))

    def _new_name(self, typed: str) -> str:
        if typed:
            return (
                typed
                if self._grouping == Grouping.BRANCH
                else f"{self._grouping} {typed}"
            )
        numbered = (f"{self._grouping} {number}" for number in count(1))
        return next(name for name in numbered if name not in self._existing())

    def build(self, chart: Column, side: Column) -> None:
        chart.add(Chart(self._panel.state, self._open), stretch=True)
        chart.text("Tap a box to name who holds it.", 13)
        side.buttons(
            (
                toggle(each, each == self._grouping, partial(self._choose, each))
                for each in Grouping
            ),
            3,
        )
        members = self._members().items()
        ticks = (
            toggle(words, key in self._ticked, partial(self._tick, key))
            for key, words in members
        )
        side.picker(ticks, 4 if self._panel.narrow else 2, name="What to group")
        prompt = f"Name of a new {self._grouping} (optional)"
        side.field(
            "group",
            prompt,
            lambda text: partial(self._group, self._new_name(text)),
            "Group",
        )
        joining = (
            PanelButton(f"Add to {name}", partial(self._group, name))
            for name in self._existing()
        )
        side.buttons([*joining, PanelButton("Ungroup", partial(self._group, ""))])
