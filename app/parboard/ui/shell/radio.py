"""The strip under the board in a drill: the radio's captions, and the
instructor's buttons.
"""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from parboard.faces.lengths import length
from parboard.ui.board.button_strip import ButtonStrip, StripItem
from parboard.ui.board.layout.geometry import Box
from parboard.ui.dock.page import BOTH_ROWS, BOTTOM_ROW, RIGHT_EDGE, TOP_ROW, Offer, row
from parboard.ui.live_drill import PACES, LiveDrill
from parboard.ui.session import Session
from parboard.ui.widgets.theme import LEFT

_TITLE = Box(4, TOP_ROW, 96, BOTH_ROWS)
_CAPTIONS_LEFT, _CAPTIONS_WIDTH, _LINE_HEIGHT, _LINES = 108, 940, 31, 3
_SAY_AGAIN = Box(1054, TOP_ROW, 92, BOTH_ROWS)
_BUTTONS_LEFT = 1150
_CALL_SECONDS, _TIP_SECONDS = 20, 30


class Buttons(NamedTuple):
    say_again: Callable[[], object]
    pause: Callable[[], object]
    change_pace: Callable[[], object]
    end: Callable[[], object]
    real_call: Callable[[], object]


def _line(index: int, text: str) -> StripItem:
    box = Box(_CAPTIONS_LEFT, 2 + index * _LINE_HEIGHT, _CAPTIONS_WIDTH, _LINE_HEIGHT)
    return StripItem(box, text, align=LEFT, size=16)


class Radio(ButtonStrip):
    def __init__(self, session: Session, buttons: Buttons, parent: QWidget) -> None:
        super().__init__("drill", session.attempt, parent)
        self._does = buttons
        self.setAccessibleName("Radio")

    def refresh(self, drill: LiveDrill, replayed: float | None) -> None:
        """During a replay it has what was being said at that time."""
        second = drill.run.fire.now if replayed is None else replayed - drill.start
        state = "PAUSED" if drill.is_paused else length(second)
        title = StripItem(_TITLE.inset(0, 18), "DRILL", size=24, detail=state)
        if drill.score and replayed is None:
            captions = [_line(1, "The drill is over.")]
        else:
            captions = self._traffic(drill, second)
        self.show_items([title, *captions, *self._buttons_for(drill)])

    def _traffic(self, drill: LiveDrill, second: float) -> list[StripItem]:
        fire = drill.run.fire
        tips = [text for at, text in fire.tips if 0 <= second - at <= _TIP_SECONDS][-1:]
        calls = [call for call in fire.calls if 0 <= second - call.at <= _CALL_SECONDS]
        # Yellow, as no call ever is.
        items = [_line(0, f"Tip: {tip}")._replace(tone="missing") for tip in tips]
        for age, call in enumerate(calls[::-1][: _LINES - len(tips)]):
            line = _line(_LINES - 1 - age, call.caption)
            is_newest = call.at == calls[-1].at
            items.append(
                line._replace(size=19) if is_newest else line._replace(bold=False)
            )
        return items

    def _buttons_for(self, drill: LiveDrill) -> list[StripItem]:
        does = self._does
        real_call = Offer("REAL CALL", does.real_call, "danger")
        if drill.score:
            return row(BOTTOM_ROW, _BUTTONS_LEFT, RIGHT_EDGE, [None, real_call])
        is_waiting = drill.run.is_waiting_for_a_repeat
        pause = (
            Offer("Go on", does.pause, "warning")
            if drill.is_paused
            else Offer("Pause", does.pause)
        )
        pace = Offer("Pace", does.change_pace, detail=PACES[drill.pace])
        return [
            StripItem(
                _SAY_AGAIN,
                "Stand by…" if is_waiting else "Say again",
                does.say_again,
                "notice" if is_waiting else "chosen",
            ),
            *row(TOP_ROW, _BUTTONS_LEFT, RIGHT_EDGE, [pause, pace]),
            *row(
                BOTTOM_ROW,
                _BUTTONS_LEFT,
                RIGHT_EDGE,
                [Offer("End drill", does.end), real_call],
            ),
        ]
