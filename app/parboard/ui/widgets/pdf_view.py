"""PDF pages as pictures, for the preview and for the printer."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from threading import Lock
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QSizePolicy, QWidget

from parboard.ui.widgets.theme import colour, tones

# pdfium may be used by one thread at a time.
_PDFIUM = Lock()


@contextmanager
def _opened(pdf: bytes) -> Iterator[Any]:
    # pdfium is slow to load, so the job that first needs it imports it.
    import pypdfium2

    with _PDFIUM, closing(pypdfium2.PdfDocument(pdf)) as document:
        yield document


def page_count(pdf: bytes) -> int:
    with _opened(pdf) as document:
        return len(document)


def page_picture(pdf: bytes, number: int, scale: float) -> QImage:
    with _opened(pdf) as document:
        bitmap = document[number].render(
            scale=scale, rev_byteorder=True, prefer_bgrx=True
        )
        picture = QImage(
            bytes(bitmap.buffer),
            bitmap.width,
            bitmap.height,
            bitmap.stride,
            QImage.Format.Format_RGBX8888,
        ).copy()
        bitmap.close()
        return picture


class _Paper(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture = QImage()

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        page = self.picture.scaled(
            self.size() * ratio,
            Qt.AspectRatioMode.KeepAspectRatio,
            Qt.TransformationMode.SmoothTransformation,
        )
        page.setDevicePixelRatio(ratio)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour(tones["ground"].edge))
            painter.drawImage(int(self.width() - page.width() / ratio) // 2, 0, page)


class Preview(QScrollArea):
    """One page, whole; or enlarged to the width.

    It scrolls by itself, so the buttons above it stay in view.
    """

    def __init__(self) -> None:
        super().__init__()
        self._paper = _Paper()
        self._enlarged = False
        self.setWidget(self._paper)
        self.setAccessibleName("The page")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(100)

    def show_page(self, picture: QImage, enlarged: bool) -> None:
        if picture is not self._paper.picture:
            self.verticalScrollBar().setValue(0)
        self._paper.picture, self._enlarged = picture, enlarged
        # A bar that came and went with the page's height would change its width, and so
        # its height again.
        bar = Qt.ScrollBarPolicy
        self.setVerticalScrollBarPolicy(
            bar.ScrollBarAlwaysOn if enlarged else bar.ScrollBarAlwaysOff
        )
        self._fit()

    def _fit(self) -> None:
        room = self.viewport().size()
        picture = self._paper.picture
        tall = (
            room.width() * picture.height() // max(1, picture.width())
            if self._enlarged
            else 0
        )
        self._paper.resize(room.width(), max(room.height(), tall))
        self._paper.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        super().resizeEvent(event)
