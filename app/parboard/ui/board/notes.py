"""A lane's two halves, and the notes that stand in a place's free bays."""

from collections.abc import Sequence

from parboard.faces.notes import Note
from parboard.ui.board.layout.arrangement import Area, Plot, Slot
from parboard.ui.board.layout.geometry import (
    Box,
    Pane,
    heading_box,
    place_box,
    slot_box,
)
from parboard.ui.board.tiles import Half, Landmark, Part, Shape, Target, TileSheet
from parboard.ui.widgets.theme import CENTRE, LEFT, RIGHT

_NOTE_HEIGHT, _LINE = 46, 15
# With anyone inside, a lane's inside half has this many bays, unless the outside half
# needs them.
_USUAL_INSIDE = 3


def divide(plot: Plot, anyone_is_inside: bool) -> int:
    """The first column that is outside.

    With nobody inside, the outside takes the room.
    """
    inside_ends, outside_starts = plot.halves()
    if not anyone_is_inside:
        return inside_ends
    has_a_crew = any(slot.inside for slot in plot.slots.values())
    return min(outside_starts, max(_USUAL_INSIDE, inside_ends + has_a_crew))


def half_boxes(pane: Pane, plot: Plot, first_outside: int) -> dict[Half, Box]:
    whole = place_box(pane, plot)
    left = heading_box(pane, plot).right
    line = left + first_outside * pane.bay_width
    return {
        Half.INSIDE: Box(left, whole.y, line - left, whole.height),
        Half.OUTSIDE: Box(line, whole.y, whole.right - line, whole.height),
    }


def add_halves(
    sheet: TileSheet, pane: Pane, plot: Plot, place: str, first_outside: int
) -> None:
    for half, box in half_boxes(pane, plot, first_outside).items():
        target = Target(Part.PLACE, place, half=half)
        word = half.name.lower()
        tone, align = ("hazard", RIGHT) if half == Half.INSIDE else ("zone", LEFT)
        sheet.add(
            Shape.PLACE,
            box,
            target,
            tone=tone,
            landmark=Landmark.BUTTON,
            name=f"{place}, {word}",
        )
        caption = Box(box.x + 6, box.y + 2, box.width - 12, _LINE)
        sheet.add(
            Shape.TEXT,
            caption,
            target,
            12,
            text=word,
            tone=tone,
            faint=True,
            bold=False,
            align=align,
        )


def _free_bays(plot: Plot) -> list[Slot]:
    taken = {
        (slot.row, slot.column + bay)
        for slot in plot.slots.values()
        for bay in range(slot.bays)
    }
    bays = ((row, column) for row in range(plot.high) for column in range(plot.wide))
    return [Slot(*bay) for bay in bays if bay not in taken]


def add_notes(
    sheet: TileSheet,
    pane: Pane,
    plot: Plot,
    place: str,
    notes: Sequence[Note],
    first_outside: int,
) -> list[Note]:
    """Draws notes in a place's free bays, and returns the warnings that did not fit."""
    free = _free_bays(plot)
    left_over = []
    for note in notes:
        if not free:
            left_over += [note] if note.tone == "warning" else []
            continue
        # A button keeps clear of the bays that the next crew inside would take.
        bay = free.pop(-1 if note.command else 0)
        half = (
            (Half.INSIDE if bay.column < first_outside else Half.OUTSIDE)
            if plot.split
            else Half.NEITHER
        )
        box = slot_box(pane, plot, bay)
        box = box._replace(y=box.bottom - _NOTE_HEIGHT, height=_NOTE_HEIGHT).inset(2, 1)
        if note.command:
            target = Target(Part.PROMPT, place, half=half, prompt=note.text)
            landmark = Landmark.BUTTON
        else:
            target = Target(Part.PLACE, place, half=half)
            landmark = Landmark.NONE
        shape = Shape.BUTTON if note.command else Shape.SIGN
        sheet.add(
            shape,
            box,
            target,
            14,
            text=note.text,
            tone=note.tone,
            landmark=landmark,
            name=note.text,
        )
    return left_over


def add_to_the_heading(
    sheet: TileSheet, pane: Pane, plot: Plot, place: str, note: Note
) -> None:
    """A full place still shows its warning, over the least needed part of
    its heading.
    """
    box = heading_box(pane, plot)
    target = Target(Part.HEADING, place)
    if plot.area == Area.LANES:
        box = Box(box.x + 2, box.y + 39, box.width - 2, box.height - 41)
        sheet.add(
            Shape.SIGN, box, target, 12, text=note.short or note.text, tone=note.tone
        )
    else:
        box = Box(
            box.x + box.width * 0.42, box.y + 1, box.width * 0.58 - 2, box.height - 1
        )
        sheet.add(
            Shape.PILL,
            box,
            target,
            11,
            text=note.short or note.text,
            tone=note.tone,
            align=CENTRE,
        )
