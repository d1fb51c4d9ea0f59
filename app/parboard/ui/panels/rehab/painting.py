"""Draws one cell of the grid."""

from PySide6.QtGui import QPainter

from parboard.ui.panels.rehab.cells import Cell, Shape
from parboard.ui.widgets.theme import (
    CENTRE,
    LEFT,
    Rect,
    draw_box,
    draw_label,
    draw_text,
    text_width,
    tones,
)

_ROOMY_CELL = 52


def paint_cell(painter: QPainter, rect: Rect, cell: Cell, in_hand: bool) -> None:
    x, y, width, height = rect
    box = (x + 1, y + 1, width - 2, height - 2)
    tone = tones[cell.tone]
    if cell.shape in (Shape.BUTTON, Shape.NAME, Shape.VALUE):
        draw_box(
            painter,
            box,
            tone.fill,
            tone.edge,
            radius=2 if cell.shape is Shape.VALUE else 5,
        )
    if cell.shape is Shape.HEADING:
        _heading(painter, box, cell)
    elif cell.shape is Shape.BUTTON:
        draw_label(painter, (x + 4, y, width - 8, height), cell.text, 14, tone.ink)
    elif cell.shape is Shape.NAME:
        _name(painter, box, cell)
    elif cell.shape is Shape.VALUE:
        _value(painter, box, cell, in_hand)
    elif cell.text:
        _notes(painter, box, cell)
    if in_hand:
        draw_box(painter, rect, "", tones["chosen"].edge, 4, 3)


def _heading(painter: QPainter, box: Rect, cell: Cell) -> None:
    x, y, width, height = box
    tone = tones["zone"]
    name_width = min(width - 4, text_width(cell.text, 18, True) + 10)
    draw_text(
        painter, (x + 4, y, name_width, height), cell.text, 18, tone.ink, bold=True
    )
    draw_text(
        painter,
        (x + 4 + name_width, y, width - name_width - 6, height),
        cell.detail,
        14,
        tone.faint,
    )


def _name(painter: QPainter, box: Rect, cell: Cell) -> None:
    x, y, width, height = box
    ink, middle = tones[cell.tone].ink, y + height // 2
    draw_text(
        painter, (x + 5, middle - 19, width - 8, 21), cell.text, 15, ink, bold=True
    )
    draw_text(painter, (x + 5, middle + 1, width - 8, 17), cell.detail, 12, ink)


def _value(painter: QPainter, box: Rect, cell: Cell, in_hand: bool) -> None:
    """Draws a vital sign: large and bold while typed, and lighter once saved.

    The saved value is smaller still in the cell that is being typed in.
    """
    x, y, width, height = box
    tone = tones[cell.tone]
    size = 20 if width >= _ROOMY_CELL else 16
    if len(cell.text or cell.earlier) > len("120*"):
        size -= 3
    line = (x, y, width, height - 12 if cell.detail else height)
    if cell.text:
        draw_text(painter, line, cell.text, size, tone.ink, bold=True, align=CENTRE)
    elif in_hand:
        draw_text(
            painter,
            (x, y + 3, width, 14),
            cell.earlier,
            11,
            tone.faint or tone.ink,
            align=CENTRE,
        )
    else:
        draw_text(
            painter, line, cell.earlier, size - 1, tone.faint or tone.ink, align=CENTRE
        )
    draw_text(
        painter,
        (x, y + height - 17, width, 14),
        cell.detail,
        11,
        tone.ink,
        bold=True,
        align=CENTRE,
    )


def _notes(painter: QPainter, box: Rect, cell: Cell) -> None:
    x, y, width, height = box
    tone = tones[cell.tone]
    if cell.tone == "warning":
        draw_box(painter, box, tone.fill, tone.edge, radius=2)
        draw_label(
            painter, (x + 6, y, width - 10, height), cell.text, 13, tone.ink, LEFT
        )
        return
    lines = cell.text.split("\n")
    top = y + (height - 18 * len(lines)) // 2
    for index, line in enumerate(lines):
        draw_text(
            painter, (x + 6, top + 18 * index, width - 8, 18), line, 13, tone.faint
        )
