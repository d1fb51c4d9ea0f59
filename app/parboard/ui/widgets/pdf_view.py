"""PDF pages as pictures, for the preview and for the printer."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from threading import Lock
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from parboard.ui.widgets.theme import colour, tones

# pdfium may be used by one thread at a time.
_PDFIUM = Lock()


@contextmanager
def _opened(pdf: bytes) -> Iterator[Any]:
    # It is slow to load, so that is left to the job that first needs it.
    import pypdfium2

    with _PDFIUM, closing(pypdfium2.PdfDocument(pdf)) as document:
        yield document


def page_count(pdf: bytes) -> int:
    with _opened(pdf) as document:
        return len(document)


def page_picture(pdf: bytes, number: int, scale: float) -> QImage:
    with _opened(pdf) as document:
        bitmap = document[number].render(scale=scale, rev_byteorder=True, prefer_bgrx=True)
        picture = QImage(
            bytes(bitmap.buffer), bitmap.width, bitmap.height, bitmap.stride, QImage.Format.Format_RGBX8888
        ).copy()
        bitmap.close()
        return picture


class Preview(QWidget):
    """One page, whole; or enlarged to the width, to be scrolled."""

    def __init__(self, picture: QImage, enlarged: bool) -> None:
        super().__init__()
        self._picture, self._enlarged = picture, enlarged
        self.setMinimumHeight(120)

    def resizeEvent(self, event: object) -> None:
        if self._enlarged:
            self.setMinimumHeight(self.width() * self._picture.height() // self._picture.width())

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        page = self._picture.scaled(
            self.size() * ratio, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
        )
        page.setDevicePixelRatio(ratio)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour(tones["ground"].edge))
            painter.drawImage(int(self.width() - page.width() / ratio) // 2, 0, page)
