"""The board as the window draws it at some time, as a picture.

It needs no display, and changes no file.
"""

from itertools import count

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImageWriter
from PySide6.QtWidgets import QApplication

from parboard.store.reading import Record
from parboard.ui.board.layout.geometry import Pixels
from parboard.ui.board.tiles import Landmark
from parboard.ui.shell.past import drawn
from parboard.ui.shell.routes import Routes
from parboard.ui.shell.screen import Screen
from parboard.ui.widgets.theme import new_application

Boxes = dict[str, dict[str, list[int]]]
_GROUPS = {
    Landmark.PLACE: "places",
    Landmark.PASSPORT: "passports",
    Landmark.NAME: "names",
    Landmark.VICTIM: "victims",
    Landmark.BUTTON: "buttons",
}


def _add(group: dict[str, list[int]], name: str, box: Pixels) -> None:
    """Adds a box under a unique name, since two people or two cells can share one."""
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    group[next(each for each in names if each not in group)] = list(box)


def boxes_of(screen: Screen) -> Boxes:
    """Where things are in the window.

    What is even partly scrolled out of view is left out.
    """
    boxes: Boxes = {group: {} for group in _GROUPS.values()}
    for tile in screen.canvas.tiles:
        seen = tile.seen
        if (
            tile.landmark != Landmark.NONE
            and seen
            and (tile.landmark == Landmark.PLACE or seen[3] >= tile.rect[3] - 1)
        ):
            _add(
                boxes[_GROUPS[tile.landmark]],
                tile.name,
                (seen[0], seen[1] + screen.canvas.y(), seen[2], seen[3]),
            )
    for strip in (screen.header, screen.alert_row, screen.dock, screen.footer):
        for button in strip.buttons_in_order():
            box = button.x(), button.y() + strip.y(), button.width(), button.height()
            _add(boxes["buttons"], button.accessibleName(), box)
    return boxes


def picture(record: Record, at: float, width: int, height: int) -> tuple[bytes, Boxes]:
    """A PNG, and where things are in it."""
    if QApplication.instance() is None:
        new_application("-platform", "offscreen")
    image, screen = drawn(record, at, (width, height), Routes)
    png = QBuffer()
    png.open(QBuffer.OpenModeFlag.WriteOnly)
    QImageWriter(png, b"png").write(image)
    boxes = boxes_of(screen)
    screen.close()
    screen.deleteLater()
    return bytes(png.data().data()), boxes
