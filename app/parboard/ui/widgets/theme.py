"""Colours and type, by day and by night."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from math import ceil
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QFontMetrics,
    QPainter,
    QPalette,
    QPen,
    QPixmap,
    QStaticText,
)
from PySide6.QtWidgets import QApplication, QGestureRecognizer, QWidget

from parboard.resources import font_file

TOUCH = 44
LEFT = (Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter).value
RIGHT = (Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter).value
CENTRE = Qt.AlignmentFlag.AlignCenter.value
WRAPPED = Qt.TextFlag.TextWordWrap.value
Rect = tuple[int, int, int, int]


class Tone(NamedTuple):
    fill: str
    ink: str
    edge: str
    faint: str = ""


_VICTIM_EDGE = "#e03fc0"
_BOTH = {
    "header": Tone("#1d2733", "#ffffff", "#1d2733", "#c3ccd6"),
    "danger": Tone("#c01616", "#ffffff", "#7d0c0c"),
    "warning": Tone("#ffb300", "#000000", "#8a6100"),
    "good": Tone("#1b6e33", "#ffffff", "#0f4a20"),
    "asked": Tone("#0b57c7", "#ffffff", "#0b57c7"),
    "rescue": Tone("#111111", "#ffffff", "#c01616", "#c3ccd6"),
    "drill": Tone("#08363d", "#ffffff", "#08363d", "#d5e8ea"),
    "replay": Tone("#5b2a9d", "#ffffff", "#5b2a9d"),
    # No nametag is yellow on black, so a missing member cannot be taken for an
    # officer's red tag.
    "missing": Tone("#000000", "#ffe600", "#ffe600"),
    # No nametag is magenta. A marker keeps that edge when it takes a triage colour.
    "victim": Tone("#9c1180", "#ffffff", _VICTIM_EDGE),
    "victim out": Tone("#fde7f8", "#5c0a4b", _VICTIM_EDGE),
    "deceased": Tone("#4b4f55", "#ffffff", _VICTIM_EDGE),
    "red": Tone("#c01616", "#ffffff", _VICTIM_EDGE),
    "yellow": Tone("#ffd92e", "#000000", _VICTIM_EDGE),
    "green": Tone("#1b6e33", "#ffffff", _VICTIM_EDGE),
    "black": Tone("#000000", "#ffffff", _VICTIM_EDGE),
}
DAY = _BOTH | {
    "ground": Tone("#e3e7ec", "#111418", "#b6bec8", "#49525d"),
    "zone": Tone("#f8f9fb", "#111418", "#b6bec8", "#49525d"),
    "hazard": Tone("#fff1e6", "#111418", "#c24a00", "#9a3a00"),
    "plain": Tone("#ffffff", "#111418", "#8d97a3", "#49525d"),
    "tag": Tone("#f1f3f6", "#111418", "#c9d0d8"),
    "notice": Tone("#dbe2ea", "#111418", "#8d97a3"),
    "unsaved": Tone("#fff3cd", "#111418", "#8a6100"),
    "chosen": Tone("#d6e6ff", "#06306f", "#0b57c7"),
}
NIGHT = _BOTH | {
    "header": Tone("#05070a", "#e6e9ed", "#05070a", "#a9b3bf"),
    "ground": Tone("#0d1116", "#e6e9ed", "#3a4450", "#a9b3bf"),
    "zone": Tone("#171d25", "#e6e9ed", "#3a4450", "#a9b3bf"),
    "hazard": Tone("#2d1a0e", "#f4e9e0", "#e8792b", "#ffab70"),
    "plain": Tone("#242c37", "#e6e9ed", "#66727f", "#b4bdc8"),
    "tag": Tone("#323c49", "#f0f2f5", "#465261"),
    "notice": Tone("#39434f", "#f0f2f5", "#66727f"),
    "unsaved": Tone("#4a3800", "#fff3cd", "#ffb300"),
    "chosen": Tone("#12386e", "#e6efff", "#7fb2ff"),
    "asked": Tone("#8fbcff", "#001633", "#8fbcff"),
}
LEVEL_TONES = ("notice", "warning", "danger", "danger")
tones = dict(DAY)


class Zoom:
    """How much larger than designed the controls now being made are.

    A panel's host sets it while it builds.
    """

    factor = 1.0


def px(size: float, factor: float = 0) -> int:
    return round(size * (factor or Zoom.factor))


@contextmanager
def zoomed(factor: float) -> Iterator[None]:
    was, Zoom.factor = Zoom.factor, factor
    try:
        yield
    finally:
        Zoom.factor = was


def apply_theme(night: bool) -> None:
    tones.update(NIGHT if night else DAY)
    role = QPalette.ColorRole
    palette = QPalette(colour(tones["plain"].fill), colour(tones["zone"].fill))
    for roles, value in (
        ((role.WindowText, role.Text, role.ButtonText), tones["plain"].ink),
        ((role.Base,), tones["plain"].fill),
        ((role.AlternateBase,), tones["zone"].fill),
        ((role.PlaceholderText,), tones["plain"].faint),
        ((role.Highlight,), tones["asked"].fill),
        ((role.HighlightedText,), tones["asked"].ink),
    ):
        for each in roles:
            palette.setColor(each, colour(value))
    QApplication.setPalette(palette)
    for widget in QApplication.topLevelWidgets():
        widget.update()


def new_application(*arguments: str) -> QApplication:
    # Named here, the style needs none of the classes that setting it later would load.
    application = QApplication(["parboard", "-style", "fusion", *arguments])
    # Fingers are followed by finger_scrolling.py. Qt's own pan gesture would make
    # PySide load every class that it has, in one pause, when the first list is closed.
    QWidget().grabGesture(
        Qt.GestureType.PanGesture
    )  # Until one is asked for, there is none to take away.
    QGestureRecognizer.unregisterRecognizer(Qt.GestureType.PanGesture)
    return application


@cache
def load_fonts() -> None:
    # With no display on Windows, Qt looks for its fonts in a folder, and warns if there
    # is none.
    if os.name == "nt":
        os.environ.setdefault("QT_QPA_FONTDIR", str(Path(font_file("Regular")).parent))
    for style in ("Regular", "Bold"):
        QFontDatabase.addApplicationFont(font_file(style))
    QApplication.setFont(font(15))
    # A blinking cursor wakes the processor twice a second, and this runs on a battery.
    QApplication.setCursorFlashTime(0)


@cache
def font(size: int, bold: bool = False, italic: bool = False) -> QFont:
    made = QFont("Roboto")
    made.setPixelSize(size)
    made.setBold(bold)
    made.setItalic(italic)
    return made


@cache
def metrics(size: int, bold: bool = False) -> QFontMetrics:
    return QFontMetrics(font(size, bold))


@cache
def colour(name: str) -> QColor:
    return QColor(name)


@cache
def pen(name: str, weight: float = 1) -> QPen:
    return QPen(colour(name), weight)


@lru_cache(maxsize=4096)
def text_width(text: str, size: int, bold: bool = False) -> int:
    return metrics(size, bold).horizontalAdvance(text) + 1


def fitted(text: str, room: int, size: int, bold: bool) -> tuple[str, int]:
    """The text and the type size that fit the room: smaller first, then cut short.

    A name, which is bold, keeps the number at its end that tells it apart.
    """
    text = text[:400].replace("\n", " ")
    for trial in (
        (size, size - 1, size - 2, size - 3) if bold and size > 11 else (size, size - 1)
    ):
        if text_width(text, trial, bold) <= room:
            return text, trial
    start, _, last = text.rpartition(" ")
    end = f" {last}" if bold and start and len(last) <= 4 and not last.islower() else ""
    # Letters are wider on some systems, so smaller sizes are tried until the first
    # letter survives.
    for trial in (size - 1, size - 2, size - 3) if end else (size - 1,):
        room_left = room - text_width(end, trial, bold)
        start = metrics(trial, bold).elidedText(
            text.removesuffix(end), Qt.TextElideMode.ElideRight, room_left
        )
        if len(start) > 1:
            break
    return start + end, trial


@lru_cache(maxsize=512)
def _set_line(
    text: str, room: int, size: int, bold: bool
) -> tuple[QStaticText, QFont, int, int]:
    """Cached, since laying text out takes twice as long as drawing it.

    A drop redraws the same words in new places.
    """
    text, size = fitted(text, room, size, bold)
    line = QStaticText(text)
    line.setTextFormat(Qt.TextFormat.PlainText)
    return (
        line,
        font(size, bold),
        text_width(text, size, bold) - 1,
        metrics(size, bold).height(),
    )


def draw_text(
    painter: QPainter,
    rect: Rect,
    text: str,
    size: int,
    ink: str,
    bold: bool = False,
    align: int = LEFT,
) -> None:
    if text and rect[2] > 8:
        x, y, room, height = rect
        line, face, width, tall = _set_line(text, room, size, bold)
        painter.setFont(face)
        painter.setPen(pen(ink))
        indent = (
            0
            if align == LEFT
            else room - width
            if align == RIGHT
            else (room - width) // 2
        )
        painter.drawStaticText(x + indent, y + (height - tall) // 2, line)


def draw_label(
    painter: QPainter, rect: Rect, text: str, size: int, ink: str, align: int = CENTRE
) -> None:
    """Bold words on a button: on one line if they fit, else wrapped and smaller."""
    if "\n" not in text and text_width(text, size - 1, True) <= rect[2]:
        draw_text(painter, rect, text, size, ink, True, align)
        return
    for trial in range(size, min(10, size - 3), -1):
        needs = metrics(trial, True).boundingRect(QRect(*rect), WRAPPED, text)
        if needs.height() <= rect[3] and needs.width() <= rect[2]:
            painter.setFont(font(trial, True))
            painter.setPen(pen(ink))
            painter.drawText(*rect, align | WRAPPED, text)
            return
    x, y, width, height = rect
    lines = text.split("\n") if text.count("\n") == 1 and height >= 30 else [text]
    for row, line in enumerate(lines):
        part = (x, y + row * height // len(lines), width, height // len(lines))
        draw_text(painter, part, line, min(13, size), ink, True, align)


def draw_box(
    painter: QPainter,
    rect: Rect,
    fill: str,
    edge: str,
    weight: float = 1,
    radius: float = 5,
) -> None:
    x, y, width, height = rect
    if 0 < width * height < 20_000:
        painter.drawPixmap(
            x,
            y,
            _box(
                width,
                height,
                fill,
                edge,
                weight,
                radius,
                painter.device().devicePixelRatioF(),
            ),
        )
    else:
        _stroke_box(painter, rect, fill, edge, weight, radius)


@lru_cache(maxsize=64)
def _box(
    width: int,
    height: int,
    fill: str,
    edge: str,
    weight: float,
    radius: float,
    ratio: float,
) -> QPixmap:
    """A box as a cached picture, since smooth corners are slow to draw
    and sizes recur.
    """
    picture = QPixmap(ceil(width * ratio), ceil(height * ratio))
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _stroke_box(painter, (0, 0, width, height), fill, edge, weight, radius)
    return picture


def _stroke_box(
    painter: QPainter, rect: Rect, fill: str, edge: str, weight: float, radius: float
) -> None:
    painter.setPen(pen(edge, weight))
    painter.setBrush(colour(fill) if fill else Qt.BrushStyle.NoBrush)
    inset = weight / 2
    painter.drawRoundedRect(
        QRectF(rect[0] + inset, rect[1] + inset, rect[2] - weight, rect[3] - weight),
        radius,
        radius,
    )
