"""Whoever is inside, and is drawn where a panel now lies, is named above that panel."""

from collections.abc import Iterator
from math import ceil

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from parboard.domain.model.ids import UnitId
from parboard.domain.model.words import joined, listed
from parboard.domain.search.victims import whereabouts
from parboard.faces.moment import Moment
from parboard.faces.passports import face
from parboard.ui.board.button_strip import ButtonStrip, StripItem
from parboard.ui.board.layout.arrangement import Arrangement, place_in
from parboard.ui.board.layout.geometry import PANEL, Box, panes, slot_box
from parboard.ui.board.layout.room_needed import position_in, posts_of_passports
from parboard.ui.widgets.theme import LEFT

_ACROSS, _MOST_ROWS, _ROW = 2, 5, 40


def cards_inside(board: Arrangement) -> Iterator[tuple[str, str, Box]]:
    """The place, key and unscrolled box of each card with someone inside."""
    all_panes = panes(board)
    for name, plot in board.plots.items():
        for key, slot in plot.slots.items():
            if slot.inside:
                yield place_in(name), key, slot_box(all_panes[plot.area], plot, slot)


def _words(moment: Moment, place: str, key: str) -> tuple[str, str]:
    state = moment.state
    if victim := state.victims.get(key):
        return f"Victim {victim.number} {whereabouts(victim)}", victim.description[:60]
    holders = {title: unit for unit, title in posts_of_passports(state).items()}
    look = face(moment, state.unit(UnitId(holders.get(position_in(key), key))), place)
    names = (
        joined(each.label, each.mark.text if each.lost else "", by=" ")
        for each in look.names
    )
    return joined(look.title, place, look.clock.text, by=" · "), listed(names)


class Covered(ButtonStrip):
    def __init__(self, parent: QWidget) -> None:
        super().__init__("hazard", lambda _: None, parent)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.hide()

    def refresh(self, moment: Moment, board: Arrangement | None) -> float:
        """Lists the covered crews, and returns the height that the list needs."""
        cards = (
            [each for each in cards_inside(board) if each[2].right > PANEL.x + 4]
            if board
            else []
        )
        lines = [_words(moment, place, key) for place, key, _ in cards]
        if len(lines) > (most := _ACROSS * _MOST_ROWS):
            lines[most - 1 :] = [
                (
                    f"{len(lines) - most + 1} more crews inside",
                    "Close the panel to see them",
                )
            ]
        width = PANEL.width / _ACROSS
        boxes = (
            Box(at % _ACROSS * width + 6, at // _ACROSS * _ROW, width - 8, _ROW)
            for at in range(len(lines))
        )
        items = [
            StripItem(box, text, size=14, detail=names, align=LEFT)
            for box, (text, names) in zip(boxes, lines, strict=True)
        ]
        self.show_items(items)
        self.setVisible(bool(items))
        return ceil(len(items) / _ACROSS) * _ROW
