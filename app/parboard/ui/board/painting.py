"""How each shape of tile is drawn."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from parboard.ui.board.tiles import Shape, Tile
from parboard.ui.widgets.theme import (
    CENTRE,
    LEFT,
    RIGHT,
    colour,
    draw_box,
    draw_label,
    draw_text,
    text_width,
    tones,
)


def _place(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    edge = 2 if tile.tone == "hazard" else 1
    # Square corners: these are the largest shapes, and every tick repaints part of
    # each.
    painter.fillRect(x, y, width, height, colour(tone.edge))
    painter.fillRect(x + edge, y + 1, width - 2 * edge, height - 2, colour(tone.fill))


def _vacant(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    painter.setPen(QPen(colour(tones["plain"].edge), 1, Qt.PenStyle.DashLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(
        QRectF(x, y, width, height).adjusted(1.5, 1.5, -1.5, -1.5), 4, 4
    )
    draw_text(
        painter,
        (x + 4, y, width - 8, height),
        tile.text,
        tile.size,
        tone.faint,
        align=CENTRE,
    )


def _card(painter: QPainter, tile: Tile) -> None:
    edge = tones["danger"].fill if tile.tone == "missing" else tones[tile.tone].edge
    weight = {"plain": 1, "chosen": 3}.get(tile.tone, 2)
    draw_box(
        painter,
        tile.rect,
        tones["chosen" if tile.tone == "chosen" else "plain"].fill,
        edge,
        weight,
        4,
    )


def _fill(painter: QPainter, tile: Tile) -> None:
    fill = tones[tile.tone].fill
    draw_box(painter, tile.rect, fill, fill, radius=4)


def _text(painter: QPainter, tile: Tile) -> None:
    tone = tones[tile.tone]
    ink = (tone.faint or tone.ink) if tile.faint else tone.ink
    x, y, width, height = tile.rect
    lines = tile.text.split("\n")
    for row, line in enumerate(lines):
        rect = (x, y + row * height // len(lines), width, height // len(lines))
        draw_text(painter, rect, line, tile.size, ink, tile.bold, tile.align)


def _pill(painter: QPainter, tile: Tile) -> None:
    (x, y, room, height), tone = tile.rect, tones[tile.tone]
    width = min(room, text_width(tile.text, tile.size, True) + 8)
    x += {LEFT: 0, RIGHT: room - width}.get(tile.align, (room - width) // 2)
    draw_box(painter, (x, y, width, height), tone.fill, tone.fill, radius=4)
    draw_text(
        painter,
        (x + 1, y, width - 2, height),
        tile.text,
        tile.size,
        tone.ink,
        True,
        CENTRE,
    )


def _tag(painter: QPainter, tile: Tile) -> None:
    """Draws a nametag. A rank's colour is only a stripe, since a fill means danger."""
    x, y, width, height = tile.rect
    height -= 1
    fill, ink, edge, _ = tones.get(tile.tone) or tones["tag"]
    draw_box(painter, (x, y, width, height), fill, edge, radius=2)
    if tile.tone not in tones:
        stripe = max(5, height // 2 - 1)
        draw_box(
            painter, (x, y, stripe, height), tile.tone, tones["plain"].edge, radius=1
        )
        x, width = x + stripe - 2, width - stripe + 2
    small = max(8, tile.size - 4)
    mark = text_width(tile.mark, small, True) + 4 if tile.mark else 0
    # A mark that shows a role is dropped for a long name. A mark that shows a state
    # never is.
    if not tile.mark_tone and text_width(tile.text, tile.size, True) + mark + 6 > width:
        mark = 0
    draw_text(
        painter, (x + 4, y, width - mark - 6, height), tile.text, tile.size, ink, True
    )
    if mark:
        rect = (x + width - mark - 1, y + 1, mark, height - 2)
        if tile.mark_tone:
            painter.fillRect(*rect, colour(tones[tile.mark_tone].fill))
        draw_text(
            painter,
            rect,
            tile.mark,
            small,
            tones[tile.mark_tone].ink if tile.mark_tone else ink,
            True,
            CENTRE,
        )


def _button(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    draw_box(painter, tile.rect, tone.fill, tone.edge, radius=4)
    draw_label(
        painter, (x + 2, y + 1, width - 4, height - 2), tile.text, tile.size, tone.ink
    )


def _sign(painter: QPainter, tile: Tile) -> None:
    """Draws a sign with square corners, so that it is not taken for a button."""
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    painter.fillRect(x, y, width, height, colour(tone.fill))
    draw_label(
        painter, (x + 2, y + 1, width - 4, height - 2), tile.text, tile.size, tone.ink
    )


def _outline(painter: QPainter, tile: Tile) -> None:
    draw_box(painter, tile.rect, "", tones["chosen"].edge, 4, 2)


def _target(painter: QPainter, tile: Tile) -> None:
    """Draws a drop target through which the names beneath still show."""
    (x, y, width, height), tone = tile.rect, tones["asked"]
    draw_box(painter, tile.rect, "", tone.fill, 2, 4)
    across = min(width - 4, 12 * tile.size)
    down = min(height, round(2.6 * tile.size))
    label = (x + (width - across) // 2, y + height - down - 2, across, down)
    draw_box(painter, label, tone.fill, tone.edge, radius=4)
    draw_label(painter, label, tile.text, tile.size, tone.ink)


def _marker(painter: QPainter, tile: Tile) -> None:
    """Draws a victim's marker.

    Its corners are cut off, so that it differs from a nametag even in black and white.
    """
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    left = x + 1.5
    top = y + 1.5
    right = x + width - 1.5
    bottom = y + height - 1.5
    cut = height / 5
    corners = [
        (left + cut, top),
        (right - cut, top),
        (right, top + cut),
        (right, bottom - cut),
        (right - cut, bottom),
        (left + cut, bottom),
        (left, bottom - cut),
        (left, top + cut),
    ]
    painter.setPen(
        QPen(
            colour(tones[tile.mark_tone or tile.tone].edge), 3 if tile.mark_tone else 2
        )
    )
    painter.setBrush(colour(tone.fill))
    painter.drawPolygon([QPointF(*corner) for corner in corners])
    half = height // 2
    draw_text(
        painter,
        (x + 3, y + 3, width - 6, half - 2),
        tile.text,
        tile.size,
        tone.ink,
        True,
        CENTRE,
    )
    draw_text(
        painter,
        (x + 3, y + half, width - 6, half - 4),
        tile.mark,
        max(8, tile.size - 2),
        tone.ink,
        True,
        CENTRE,
    )


SHAPES: dict[Shape, Callable[[QPainter, Tile], None]] = {
    Shape.PLACE: _place,
    Shape.VACANT: _vacant,
    Shape.CARD: _card,
    Shape.FILL: _fill,
    Shape.TEXT: _text,
    Shape.TAG: _tag,
    Shape.PILL: _pill,
    Shape.BUTTON: _button,
    Shape.SIGN: _sign,
    Shape.MARKER: _marker,
    Shape.OUTLINE: _outline,
    Shape.TARGET: _target,
}
