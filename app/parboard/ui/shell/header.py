"""The top of the window: the incident, its totals, and the three buttons that are always there."""

from collections.abc import Callable

from PySide6.QtGui import QMouseEvent, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout

from parboard.domain.accountability.units import accountability_level
from parboard.domain.ics.command import commander
from parboard.domain.model.incident import incident_name
from parboard.domain.model.names import holder_name
from parboard.domain.model.words import duration, joined
from parboard.domain.safety.par import next_par, unconfirmed
from parboard.domain.status import counts
from parboard.ui.moment import Moment
from parboard.ui.widgets.controls import Button, Surface, smooth_painter
from parboard.ui.widgets.theme import CENTRE, colour, draw_text, text_width, tones


class Readout(Surface):
    def __init__(self) -> None:
        super().__init__("header")
        self.title, self.subtitle = "PAR Board", ""
        self.figures: list[tuple[str, str]] = []
        self.tapped: Callable[[], object] = lambda: None
        self.setMinimumSize(330, 50)

    def show_moment(self, moment: Moment, saved: tuple[str, str] | None, practice: bool) -> None:
        state, title, subtitle, figures = moment.state, "PAR Board", "", []
        if state.started is not None:
            total, leader = counts(state), commander(state)
            title = joined("PRACTICE" * practice, incident_name(state), by=": ")
            level = "I" * accountability_level(state)
            details = (leader and f"IC {holder_name(state, leader)}", state.alarm_name, level and f"Level {level}")
            subtitle = joined("Tap to add the address" * ("address" not in state.facts), *details, by="  ·  ")
            figures = [
                (duration(moment.now - state.started), "elapsed"),
                (f"{total.on_scene}{'+?' * bool(total.unknown_crews)}", "on scene"),
                (f"{total.in_hazard}{'+?' * bool(total.unknown_crews_in_hazard)}", "in hazard"),
                (str(total.in_rehab), "in rehab"),
                *([saved] if saved else []),
            ]
        only_the_clock = (title, subtitle, figures[1:]) == (self.title, self.subtitle, self.figures[1:])
        before, self.title, self.subtitle, self.figures = self.figures, title, subtitle, figures
        if only_the_clock and figures and len(before[0][0]) == len(figures[0][0]):
            self.update(self._columns()[0][0], 0, self._columns()[0][1], self.height())
        elif figures or not only_the_clock:
            self.update()

    def _columns(self) -> list[tuple[int, int]]:
        """Each figure's left and width. On a small screen the last figures give way to the name."""
        shown = self.figures[: 5 if self.width() > 560 else 4 if self.width() > 420 else 3]
        widths = [max(68, text_width("0" * len(figure), 26, True) + 18) for figure, _ in shown]
        return [(self.width() - sum(widths[index:]), width) for index, width in enumerate(widths)]

    def paintEvent(self, event: QPaintEvent) -> None:
        tone, columns = tones["header"], self._columns()
        room = (columns[0][0] if columns else self.width()) - 10
        with smooth_painter(self) as painter:
            painter.fillRect(event.rect(), colour(tone.fill))
            if event.rect().left() < room:
                draw_text(painter, (6, 0, room, 30), self.title, 22, tone.ink, True)
                draw_text(painter, (6, 29, room, 20), self.subtitle, 14, tone.faint)
            for (x, width), (figure, caption) in zip(columns, self.figures, strict=False):
                if event.rect().right() >= x:
                    draw_text(painter, (x, 0, width, 32), figure, 26, tone.ink, True, CENTRE)
                    draw_text(painter, (x, 32, width, 17), caption, 12, tone.faint, align=CENTRE)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.tapped()


class Header(Surface):
    def __init__(self, view_only: bool = False) -> None:
        super().__init__("header")
        self.readout = Readout()
        self.strategy, self.par = Button("Strategy"), Button("PAR  F2", size=17)
        self.evacuate, self.mayday = (
            Button("EVACUATE", tone="warning", size=17),
            Button("MAYDAY  F1", tone="danger", size=18),
        )
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 4, 8, 4)
        row.setSpacing(10)
        row.addWidget(self.readout, 1)
        for button, width in ((self.strategy, 116), (self.par, 156), (self.evacuate, 116), (self.mayday, 138)):
            button.setFixedSize(width, 46)
            row.addWidget(button)
        self._view_only = view_only
        self.mayday.setVisible(not view_only)

    def show_moment(self, moment: Moment, saved: tuple[str, str] | None = None, practice: bool = False) -> None:
        state = moment.state
        self.readout.show_moment(moment, saved, practice)
        live = state.started is not None and state.terminated is None
        self.strategy.setVisible(live)
        self.par.setVisible(live)
        self.evacuate.setVisible(live and not self._view_only)
        self.strategy.show_as(
            state.strategy.upper() or "Strategy", "warning" if state.strategy == "defensive" else "plain"
        )
        due, key = next_par(state), "" if self._view_only else "  F2"
        if state.par:
            self.par.show_as(f"PAR: {len(unconfirmed(state))} left", "asked")
        elif due is None:
            self.par.show_as(f"PAR{key}", "plain")
        elif due > moment.now:
            self.par.show_as(f"PAR in {duration(due - moment.now + 0.999)}{key}", "plain")
        else:
            self.par.show_as(f"PAR DUE{key}", "warning")
