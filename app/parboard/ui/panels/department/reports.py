"""The department's own reports: the name and logo at their head, and what
its packet holds.
"""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QImageWriter, QPainter, QPixmap
from PySide6.QtWidgets import QLabel

from parboard.domain.model.errors import Refused
from parboard.reports.documents import PACKET, PARTS
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.department.tabs import changing
from parboard.ui.panels.files.file_choice import browse
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.theme import px

_MOST_MEGABYTES = 20
_LONGEST_SIDE = 6000
# The logo prints under half an inch high, so it is stored no larger than this.
_KEPT = QSize(600, 240)
_SHOWN_HEIGHT = 80


def _picture_in(path: Path) -> QImage:
    try:
        megabytes = path.stat().st_size / 1e6
    except OSError as why:
        raise Refused(f"{path.name} cannot be read: {why.strerror}.") from None
    if megabytes > _MOST_MEGABYTES:
        raise Refused(
            f"{path.name} is too large for a logo: {megabytes:,.0f} MB. "
            f"The most is {_MOST_MEGABYTES}."
        )
    reader = QImageReader(str(path))
    reader.setDecideFormatFromContent(True)
    reader.setAutoTransform(True)
    if not reader.canRead():
        raise Refused(
            f"{path.name} is not a picture that the board can read. "
            "Use a PNG or a JPEG."
        )
    size = reader.size()
    if max(size.width(), size.height()) > _LONGEST_SIDE:
        raise Refused(
            f"{path.name} is too large for a logo: "
            f"{size.width():,} by {size.height():,} pixels. "
            f"The most is {_LONGEST_SIDE:,} each way."
        )
    picture = QImage() if _is_a_jpeg_cut_short(path.read_bytes()) else reader.read()
    if picture.isNull():
        raise Refused(
            f"{path.name} is damaged. Save the picture again, or choose another."
        )
    return picture


def _is_a_jpeg_cut_short(data: bytes) -> bool:
    """Whether a JPEG is incomplete, which Qt would hide by filling it with gray.

    A whole one has its end marker after the marker of its last scan.
    """
    return data.startswith(b"\xff\xd8") and data.rfind(b"\xff\xd9") <= data.rfind(
        b"\xff\xda"
    )


def read_logo(path: Path) -> bytes:
    """A small JPEG on white, which a PDF can hold as it is."""
    picture = _picture_in(path)
    small = picture.scaled(
        _KEPT,
        Qt.AspectRatioMode.KeepAspectRatio,
        Qt.TransformationMode.SmoothTransformation,
    )
    on_white = QImage(small.size().expandedTo(QSize(1, 1)), QImage.Format.Format_RGB32)
    on_white.fill(Qt.GlobalColor.white)
    with QPainter(on_white) as painter:
        painter.drawImage(0, 0, small)
    jpeg = QBuffer()
    jpeg.open(QIODevice.OpenModeFlag.WriteOnly)
    if not QImageWriter(jpeg, b"jpeg").write(on_white):
        raise Refused(
            "This computer's Qt cannot write a JPEG, so the logo was not kept."
        )
    return bytes(jpeg.data().data())


def letterhead(panel: Panel, ui: Column) -> None:
    session, department = panel.session, panel.session.department

    def load(path: Path) -> None:
        changing(
            session,
            lambda: replace(session.department, logo=read_logo(path)),
            "The logo now heads reports.",
        )()

    ui.heading("At the head of each report")
    ui.text(
        department.settings.department_name
        or "The department's name is given under Settings."
    )
    if department.logo:
        picture = QPixmap.fromImage(QImage.fromData(department.logo))
        shown = ui.add(QLabel())
        shown.setPixmap(
            picture.scaledToHeight(
                px(_SHOWN_HEIGHT), Qt.TransformationMode.SmoothTransformation
            )
        )
        shown.setAccessibleName("The department's logo")
    choose = PanelButton(
        "Choose a logo…",
        partial(browse, panel, load, "Pictures (*.png *.jpg *.jpeg *.bmp *.gif)"),
    )
    remove = PanelButton(
        "Remove the logo",
        changing(session, partial(replace, department, logo=b""), "The logo is gone."),
    )
    ui.buttons([choose, remove if department.logo else None])


def packet(panel: Panel, ui: Column) -> None:
    department = panel.session.department
    ui.heading("The packet")
    ui.text(
        "Tap what a chief files. A form with nothing in it is left out, "
        "and medical pages always print apart."
    )

    def flip(name: str) -> PanelButton:
        chosen = {*(department.packet or PACKET)}
        after = tuple(each for each in PARTS if each in chosen ^ {name})
        return toggle(
            PARTS[name],
            name in chosen,
            changing(panel.session, partial(replace, department, packet=after)),
        )

    ui.buttons(map(flip, PARTS), 3)
