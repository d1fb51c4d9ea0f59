"""The alert strip, most urgent first. A Mayday or a missing member gets a band that reads from across the cab."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPaintEvent, QResizeEvent

from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.names import names_of
from parboard.domain.model.state import Person
from parboard.domain.model.words import duration, joined, listed
from parboard.domain.safety.mayday import callers
from parboard.domain.safety.par import hazard_zone_accounted_for
from parboard.domain.safety.rescue import last_known_place
from parboard.ui.board.painting import draw_warning_sign
from parboard.ui.moment import Moment
from parboard.ui.widgets.controls import Button, Choice, Surface, smooth_painter
from parboard.ui.widgets.theme import LEVEL_TONES, TOUCH, draw_box, draw_text, text_width, tones

_GAP, _BAND, _MORE_WIDTH, _MOST_PILLS = 6, 62, 96, 60
_ZEROS = str.maketrans("123456789", "0" * 9)


def _width(text: str) -> int:
    """A long alert takes two lines. Digits are all one width, so a running clock does not shift the pills."""
    full = text_width(text.translate(_ZEROS), 15, True) + 26
    return full if full <= 330 else max(240, min(460, full // 2 + 40))


class Band(Button):
    """Its label is three lines: the word, who, and where."""

    def paintEvent(self, event: QPaintEvent) -> None:
        word, who, where = self.label.split("\n")
        tone, width = tones["missing"], self.width()
        with smooth_painter(self) as painter:
            draw_box(painter, (0, 0, width, _BAND), tone.fill, tones["danger"].fill, 5)
            draw_warning_sign(painter, 14, 11, 40, tone.ink, tone.fill)
            lead, name = text_width(word[:-5] + "0" * 5, 30, True), text_width(who, 40, True)
            if lead + name + text_width(where, 24, True) + 130 <= width:
                draw_text(painter, (68, 0, lead, _BAND), word, 30, tone.ink, True)
                draw_text(painter, (lead + 90, 0, name, _BAND), who, 40, "#ffffff", True)
                draw_text(painter, (lead + name + 114, 0, width - lead - name - 124, _BAND), where, 24, tone.ink, True)
            else:
                draw_text(painter, (66, 4, width - 76, 18), joined(word, where, by="   "), 16, tone.ink, True)
                draw_text(
                    painter, (66, 25, width - 76, 32), who, 28 if name * 0.75 < width - 76 else 22, "#ffffff", True
                )


def _who_and_where(moment: Moment, people: list[Person]) -> str:
    state = moment.state
    lost = [person for person in people if person.missing]
    units = listed({state.units[each.unit].name: 0 for each in lost or people if each.unit})
    places = listed({last_known_place(state, each): 0 for each in lost or people})
    who = names_of(state, lost).upper() or (f"Found: {names_of(state, people)}" if people else "CALLER UNKNOWN")
    return f"{who}\n{joined(units, places, by=' · ')}"


class Strip(Surface):
    def __init__(self, lead_to: Callable[[Alert | None], object] | None = None) -> None:
        """`lead_to` opens an alert's fix, or the list of all alerts. Without it the strip is view-only."""
        super().__init__("zone")
        self._lead_to = lead_to or (lambda _: None)
        self.bands: list[Button] = []
        self.pills: list[Button] = []
        self._shown: tuple[Moment, Sequence[Choice]] | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents, lead_to is None)
        self.setFixedHeight(TOUCH + 4)

    def _bands(self, moment: Moment) -> list[Choice]:
        state, bands = moment.state, []
        for alert in moment.alerts:
            if alert.code == "mayday":
                mayday = state.maydays[alert.subject]
                people = callers(state, mayday)
                word = f"MAYDAY {mayday.number}  {duration(moment.now - mayday.called)}"
                bands.append(Choice(f"{word}\n{_who_and_where(moment, people)}", partial(self._lead_to, alert)))
        others = [alert for alert in moment.alerts if alert.code == "missing"]
        if others:
            people = [person for alert in others for person in state.tags(alert.people)]
            since = min(person.missing_since or moment.now for person in people)
            words = f"MISSING  {duration(moment.now - since)}\n{_who_and_where(moment, people)}"
            bands.append(Choice(words, partial(self._lead_to, others[0] if len(others) == 1 else None)))
        for alert in moment.alerts:
            if alert.code in (Code.EVACUATION, Code.NO_CONTACT):
                word, _, rest = alert.text.replace(":", ",", 1 if alert.code == Code.NO_CONTACT else 0).partition(", ")
                bands.append(Choice(f"{word.upper()}     \n{rest}\n", partial(self._lead_to, alert)))
        return bands

    def show_moment(self, moment: Moment, extras: Sequence[Choice] = ()) -> None:
        """`extras` stand at the right: Silence, and what the board offers after a move."""
        self._shown, bands = (moment, extras), self._bands(moment)
        across = max(1, min(len(bands), 3))
        pitch = (self.width() - _GAP) // across
        rects = [
            (_GAP + at % across * pitch, 3 + at // across * (_BAND + 3), pitch - _GAP, _BAND)
            for at in range(len(bands))
        ]
        top = 2 + -(-len(bands) // across) * (_BAND + 3)
        self._fill(self.bands, Band, bands, rects)
        self.setFixedHeight(top + TOUCH + 2)
        pills = self._pills(moment, extras)
        self._fill(self.pills, Button, [pill for pill, *_ in pills], [(x, top, width, TOUCH) for _, x, width in pills])

    def _pills(self, moment: Moment, extras: Sequence[Choice]) -> list[tuple[Choice, int, int]]:
        """Each pill with its left and width: alerts from the left, and extras from the right."""
        state, room = moment.state, self.width() - _GAP
        alerts = [alert for alert in moment.alerts if Level.TO_DO < alert.level < Level.LIFE]
        if state.first_entry is not None and hazard_zone_accounted_for(state):
            alerts.append(Alert(Code.PAR_OVERDUE, "Hazard zone accounted for", Level.TO_DO))
        if to_do := sum(alert.level == Level.TO_DO for alert in moment.alerts):
            extras = [Choice(f"To do: {to_do}", partial(self._lead_to, None)), *extras]
        kept = len([extra for extra in extras if extra.tone == "plain"])
        widths = [_width(alert.text) + _GAP for alert in alerts[:_MOST_PILLS]]
        placed = []
        for index, extra in enumerate(extras):
            # An offer never costs an alert its place, but Silence and the counter do.
            if index < kept or sum(widths) + _width(extra.label) + _GAP <= room:
                room -= _width(extra.label) + _GAP
                placed.append((extra, room + _GAP, _width(extra.label)))
        crowded, x = sum(widths) > room, _GAP
        for index, alert in enumerate(alerts):
            tone = "good" if alert.level == Level.TO_DO else LEVEL_TONES[alert.level]
            if index and crowded and x + widths[index] > room - _MORE_WIDTH:
                placed.append(
                    (Choice(f"+{len(alerts) - index} more", partial(self._lead_to, None), tone), x, _MORE_WIDTH)
                )
                break
            placed.append((Choice(alert.text, partial(self._lead_to, alert), tone), x, widths[index] - _GAP))
            x += widths[index]
        return sorted(placed, key=lambda each: each[1])

    def _fill(
        self, pool: list[Button], kind: type[Button], choices: list[Choice], rects: list[tuple[int, int, int, int]]
    ) -> None:
        while len(pool) < len(choices):
            pool.append(kind("\n\n"))
            pool[-1].setParent(self)
        for index, button in enumerate(pool):
            # A pill that is being pressed keeps its meaning until it is let go.
            if index < len(choices) and not button.isDown():
                button.run = choices[index].run
                button.show_as(choices[index].label, choices[index].tone)
                button.setGeometry(*rects[index])
            button.setVisible(index < len(choices))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._shown and event.size().width() != event.oldSize().width():
            self.show_moment(*self._shown)
