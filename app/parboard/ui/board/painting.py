"""How each shape of tile is drawn."""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from parboard.domain.model.names import ink_for
from parboard.ui.board.tiles import Tile
from parboard.ui.widgets.theme import (
    CENTRE,
    RIGHT,
    TOUCH,
    colour,
    draw_box,
    draw_label,
    draw_text,
    pen,
    text_width,
    tones,
)

_ink_for = cache(ink_for)


def _zone(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone, edge = tile.rect, tones[tile.tone], 2 if tile.tone == "hazard" else 1
    # Square corners: these are the largest shapes, and every tick repaints part of each.
    painter.fillRect(x, y, width, height, colour(tone.edge))
    painter.fillRect(x + edge, y + edge, width - 2 * edge, height - 2 * edge, colour(tone.fill))


def _heading(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    corner, name = text_width(tile.corner, 14, True) if tile.corner else 0, text_width(tile.text, 16, True)
    if corner and height >= TOUCH and name + corner + 16 > width:
        draw_text(painter, (x + 6, y + 2, width - 8, 22), tile.text, 16, tone.ink, True)
        draw_text(painter, (x + 6, y + 23, width - 8, 19), tile.corner, 14, tone.faint, True)
        return
    corner = min(corner, width // 2)
    name = min(name, width - corner - 16)
    draw_text(painter, (x + 6, y, name, height), tile.text, 16, tone.ink, True)
    if (room := width - name - corner - 24) >= min(70, text_width(tile.detail, 11)):
        draw_text(painter, (x + name + 13, y + 1, room, height), tile.detail, 13, tone.faint)
    draw_text(painter, (x + width - corner - 6, y, corner, height), tile.corner, 14, tone.faint, True, RIGHT)


def _card(painter: QPainter, tile: Tile) -> None:
    edge = tones["danger"].fill if tile.tone == "missing" else tones[tile.tone].edge
    draw_box(painter, tile.rect, tones["plain"].fill, edge, 1 if tile.tone == "plain" else 3)


def _pill(painter: QPainter, right: int, top: int, text: str, tone: str, size: int = 13) -> int:
    width = text_width(text, size, True) + 8
    draw_box(painter, (right - width, top, width, 17), tones[tone].fill, tones[tone].fill, radius=4)
    draw_text(painter, (right - width, top, width, 17), text, size, tones[tone].ink, True, CENTRE)
    return width


def _room_beside(name: str, width: int) -> int:
    """For a pill's words, with the name at its smallest size."""
    return width - text_width(name, 15, True) - 16


def badge_beside(name: str, badge: str, width: int) -> tuple[str, int]:
    """The air clock's words and size. It gives way to the unit's name, since E1 and E101 must not look alike."""
    room = _room_beside(name, width)
    whole = ((badge, size) for size in (13, 11) if text_width(badge, size, True) <= room)
    return next(whole, (badge.split()[-1] if ":" in badge else badge, 11))


def _head(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), plain = tile.rect, tones["plain"]
    y += (height - 35) // 2
    if tile.badge_tone:
        words, size = badge_beside(tile.text, tile.badge, width)
        timer = _pill(painter, x + width - 2, y + 1, words, tile.badge_tone, size)
    else:
        timer = text_width(tile.badge, 13) + 2
        draw_text(painter, (x + width - timer - 3, y, timer, 19), tile.badge, 13, plain.faint, align=RIGHT)
    draw_text(painter, (x + 4, y, width - timer - 8, 19), tile.text, 17, plain.ink, True)
    count = text_width(tile.corner, 15, True)
    draw_text(painter, (x + width - count - 3, y + 19, count, 16), tile.corner, 15, plain.ink, True, RIGHT)
    task, tone = (x + 4, y + 19, width - count - 10, 16), tones[tile.tone]
    if tile.tone != "plain":
        draw_box(painter, (x + 2, y + 19, task[2] + 3, 16), tone.fill, tone.fill, radius=3)
    draw_text(painter, task, tile.detail, 12, tone.faint or tone.ink, tile.tone != "plain")


def _ask(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    draw_box(painter, tile.rect, tone.fill, tone.fill, radius=3)
    y += (height - 35) // 2
    clock = tile.badge.rpartition(" ")[2]
    # The name is what is called on the radio. The clock is also in the PAR's list, and in the strip once it is low.
    shown = clock and text_width(clock, 11, True) <= _room_beside(tile.text, width - TOUCH + 4)
    air = _pill(painter, x + width - TOUCH + 1, y + 1, clock, tile.badge_tone, 11) if shown else 0
    draw_text(painter, (x + 4, y, width - TOUCH - air - 4, 19), tile.text, 17, tone.ink, True)
    draw_text(painter, (x + 4, y + 18, width - TOUCH - 4, 17), tile.detail, 16, tone.ink, True)


def _more(painter: QPainter, tile: Tile) -> None:
    x, y, width, _ = tile.rect
    box = (x + 5, y + 5, width - 10, 29)
    draw_box(painter, box, tones["plain"].fill, tones["plain"].fill, radius=3)
    draw_text(painter, box, "No", 14, tones["plain"].ink, True, CENTRE)


def _tag(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), ink = tile.rect, _ink_for(tile.tone)
    needs_edge = tile.tone in ("#ffffff", "#111111")
    draw_box(painter, (x, y, width, height - 1), tile.tone, tones["plain"].edge if needs_edge else tile.tone, radius=2)
    mark = text_width(tile.detail, 10, True) + 6 if tile.detail else 0
    if tile.detail == "HOLD":
        painter.fillRect(x + width - mark - 2, y + 1, mark + 1, height - 3, colour(tones["warning"].fill))
    draw_text(painter, (x + 5, y, width - mark - 8, height - 1), tile.text, 14, ink, True)
    mark_ink = tones["warning"].ink if tile.detail == "HOLD" else ink
    draw_text(painter, (x + width - mark - 2, y, mark, height - 1), tile.detail, 10, mark_ink, True, CENTRE)
    if tile.corner:
        draw_box(painter, (x, y, width, height), "", tones["chosen"].edge, 3, 2)


def draw_warning_sign(painter: QPainter, x: int, y: int, side: int, fill: str, ink: str) -> None:
    painter.setPen(pen(fill))
    painter.setBrush(colour(fill))
    painter.drawPolygon([QPoint(x + side // 2, y), QPoint(x + side, y + side), QPoint(x, y + side)])
    draw_text(painter, (x, y + side // 4, side, side * 3 // 4), "!", side * 3 // 4, ink, True, CENTRE)


def _lost(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone = tile.rect, tones["missing"]
    draw_box(painter, tile.rect, tone.fill, tone.edge, 2, 2)
    draw_warning_sign(painter, x + 8, y + 5, 16, tone.ink, tone.fill)
    draw_text(painter, (x + 29, y + 3, width - 32, 20), tile.detail, 17, tone.ink, True)
    draw_text(painter, (x + 7, y + 21, width - 12, height - 23), tile.text, 19, "#ffffff", True)


def _outlined(painter: QPainter, tile: Tile) -> None:
    tone = tones[tile.tone]
    painter.setPen(QPen(colour(tones["plain"].edge), 1, Qt.PenStyle.DashLine))
    painter.setBrush(colour(tone.fill))
    painter.drawRoundedRect(QRectF(*tile.rect).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)


def _slot(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    if tile.detail:
        draw_box(painter, tile.rect, tones["notice"].fill, tones["notice"].edge)
        draw_text(painter, (x + 7, y + 3, width - 12, 18), tile.text, 12, tones["notice"].ink)
        draw_text(painter, (x + 7, y + 20, width - 12, height - 24), tile.detail, 15, tones["notice"].ink, True)
    else:
        _outlined(painter, tile)
        draw_text(painter, (x + 5, y, width - 10, height), tile.text, 13, tone.faint, align=CENTRE)


def _suggestion(painter: QPainter, tile: Tile) -> None:
    x, y, width, height = tile.rect
    _outlined(painter, tile)
    draw_label(painter, (x + 4, y + 2, width - 8, height - 4), tile.text, 14, tones[tile.tone].faint)


def _chip(painter: QPainter, tile: Tile) -> None:
    (x, y, width, height), tone = tile.rect, tones[tile.tone]
    draw_box(painter, tile.rect, tone.fill, tone.edge)
    draw_label(painter, (x + 3, y + 2, width - 6, height - 4), tile.text, 16 if tile.tone == "asked" else 13, tone.ink)


SHAPES: dict[str, Callable[[QPainter, Tile], None]] = {
    "zone": _zone, "heading": _heading, "card": _card, "head": _head, "ask": _ask, "more": _more, "tag": _tag,
    "lost": _lost, "slot": _slot, "suggestion": _suggestion, "chip": _chip,
}  # fmt: skip
