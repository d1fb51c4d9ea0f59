"""A strip of buttons and words at fixed boxes.

The header, the alert row, the dock and the footer are each one.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QWidget

from parboard.domain.model.ids import NOBODY, Subject
from parboard.domain.model.words import joined
from parboard.ui.board.layout.geometry import Box, Scale
from parboard.ui.session import CommandOrAction
from parboard.ui.widgets.controls import Button, Surface, smooth_painter
from parboard.ui.widgets.theme import (
    CENTRE,
    LEFT,
    Rect,
    Tone,
    draw_label,
    draw_text,
    tones,
)


class StripItem(NamedTuple):
    """A button on a strip, or only a caption if `does` is None.

    Its box is in design units, measured from the strip's corner.
    """

    box: Box
    text: str
    does: CommandOrAction | None = None
    tone: str = "plain"
    size: float = 15
    # A second, smaller line.
    detail: str = ""
    align: int = CENTRE
    bold: bool = True
    # The crew or person that a drag from this button takes onto the board.
    carries: Subject = NOBODY
    # Identifies a button whose words change, as a clock's do.
    key: str = ""
    # Enter never presses it.
    grave: bool = False


class Caption(QLabel):
    """Words with no box. They are painted, so that they shrink to fit."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self._look: tuple[str, str, str, int, int, bool] = (
            "",
            "",
            "plain",
            15,
            LEFT,
            True,
        )

    def show_as(self, item: StripItem, tone: str, size: int) -> None:
        look = (item.text, item.detail, tone, size, item.align, item.bold)
        if look != self._look:
            self._look = look
            self.setText(joined(item.text, item.detail, by=" "))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        text, detail, tone_name, size, align, bold = self._look
        tone = tones[tone_name]
        whole = (0, 0, self.width(), self.height())
        with smooth_painter(self) as painter:
            if detail:
                draw_two_lines(painter, whole, text, detail, size, tone, align)
            elif not bold:
                draw_text(
                    painter, whole, text, size, tone.faint or tone.ink, align=align
                )
            else:
                draw_label(painter, whole, text, size, tone.ink, align)


def draw_two_lines(
    painter: QPainter,
    rect: Rect,
    text: str,
    detail: str,
    size: int,
    tone: Tone,
    align: int,
) -> None:
    x, y, width, height = rect
    split = round(height * (0.6 if size > 17 else 0.54))
    draw_text(painter, (x, y + 1, width, split), text, size, tone.ink, True, align)
    small = max(9, min(size - 2, round(height * 0.3)))
    draw_text(
        painter,
        (x, y + split - 1, width, height - split - 1),
        detail,
        small,
        tone.faint or tone.ink,
        align=align,
    )


class StripButton(Button):
    def __init__(self, parent: QWidget) -> None:
        super().__init__("")
        self.setParent(parent)
        self.setMinimumSize(1, 1)
        self.key, self._text, self._detail = "", "", ""

    def stand_for(self, item: StripItem, size: int) -> None:
        key = item.key or item.text
        if key != self.key:
            # Another item has taken this button over, so a press that began on the old
            # one is cancelled.
            self.setDown(False)
        self.key, self._text, self._detail = key, item.text, item.detail
        self.size_px, self.align = size, item.align
        self.grave = item.grave or item.tone in ("danger", "missing")
        self.setProperty("carries", item.carries)
        self.show_as(joined(item.text, item.detail, by="\n"), item.tone)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._detail:
            super().paintEvent(event)
            return
        with smooth_painter(self) as painter:
            tone = self.draw_face(painter, self.tone in ("chosen", "missing"))
            rect = (6, 1, self.width() - 12, self.height() - 2)
            draw_two_lines(
                painter, rect, self._text, self._detail, self.size_px, tone, self.align
            )


class ButtonStrip(Surface):
    # Sent when the strip makes a new button, with that StripButton.
    made_button = Signal(object)

    def __init__(
        self, tone: str, attempt: Callable[[CommandOrAction], object], parent: QWidget
    ) -> None:
        super().__init__(tone, parent)
        self.scale = Scale()
        self.items: Sequence[StripItem] = ()
        self._attempt = attempt
        self._buttons: dict[Box, StripButton] = {}
        self._spares: list[StripButton] = []
        self._captions: dict[Box, Caption] = {}
        self._shown: dict[QWidget, tuple[StripItem, Scale, str]] = {}

    def rescale(self, scale: Scale) -> None:
        self.scale = scale
        self.show_items(self.items)

    def _new_button(self) -> StripButton:
        button = StripButton(self)
        self.made_button.emit(button)
        return button

    def keep_spare_buttons(self, count: int) -> None:
        while len(self._spares) < count:
            self._spares.append(self._new_button())
            self._spares[-1].hide()
            self._spares[-1].ensurePolished()

    def button(self, box: Box) -> StripButton:
        if box not in self._buttons:
            self._buttons[box] = (
                self._spares.pop() if self._spares else self._new_button()
            )
        return self._buttons[box]

    def show_items(self, items: Sequence[StripItem]) -> None:
        self.items = items
        before, self._shown = self._shown, {}
        for item in items:
            widget = (
                self._caption(item.box) if item.does is None else self.button(item.box)
            )
            if isinstance(widget, StripButton) and item.does is not None:
                widget.run = partial(self._attempt, item.does)
            # Each call into Qt takes time, and most items are as they were.
            look = self._shown[widget] = item._replace(does=None), self.scale, self.tone
            if before.get(widget) != look:
                self._dress(widget, item)
        for gone in before.keys() - self._shown.keys():
            self._put_away(gone)

    def _caption(self, box: Box) -> Caption:
        if box not in self._captions:
            self._captions[box] = Caption(self)
        return self._captions[box]

    def _dress(self, widget: Caption | StripButton, item: StripItem) -> None:
        size = self.scale.type_size(item.size)
        if isinstance(widget, Caption):
            widget.show_as(item, self.tone if item.tone == "plain" else item.tone, size)
        else:
            widget.stand_for(item, size)
        widget.setGeometry(*self.scale.pixels(item.box))
        widget.show()

    def _put_away(self, widget: QWidget) -> None:
        # Otherwise Qt would hand the keyboard to whichever button comes next.
        if widget.hasFocus() and (entry := self.window().focusProxy()):
            entry.setFocus()
        widget.hide()

    def buttons_in_order(self) -> list[StripButton]:
        return [self._buttons[item.box] for item in self.items if item.does is not None]
