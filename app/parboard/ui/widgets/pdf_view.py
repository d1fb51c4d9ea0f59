"""PDF pages as pictures, for the preview and for the printer."""

from collections.abc import Callable
from contextlib import closing
from threading import Lock

import pypdfium2
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QTransform
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QWidget

from parboard.domain.model.errors import Refused
from parboard.ui.widgets.theme import colour, tones

# pdfium may be used by one thread at a time.
_PDFIUM = Lock()
_PRINT_DPI = 300


def page_count(pdf: bytes) -> int:
    with _PDFIUM, closing(pypdfium2.PdfDocument(pdf)) as document:
        return len(document)


def page_picture(pdf: bytes, number: int, scale: float) -> QImage:
    with _PDFIUM, closing(pypdfium2.PdfDocument(pdf)) as document:
        bitmap = document[number].render(scale=scale, rev_byteorder=True, prefer_bgrx=True)
        picture = QImage(
            bytes(bitmap.buffer), bitmap.width, bitmap.height, bitmap.stride, QImage.Format.Format_RGBX8888
        ).copy()
        bitmap.close()
        return picture


def print_pdf(pdf: bytes, printer: QPrinter, progress: Callable[[float], None]) -> None:
    """At true size, so that nametags fit their passports. Landscape pages are turned."""
    printer.setFullPage(True)
    painter = QPainter()
    if not painter.begin(printer):
        raise Refused(
            f"{printer.printerName() or 'The printer'} did not take the job. Check that it is on, or save a PDF."
        )
    try:
        for number in range(pages := page_count(pdf)):
            picture = page_picture(pdf, number, _PRINT_DPI / 72)
            if picture.width() > picture.height():
                picture = picture.transformed(QTransform().rotate(-90))
            if number and not printer.newPage():
                raise Refused(f"Printing stopped at page {number + 1}.")
            scale = printer.resolution() / _PRINT_DPI
            painter.drawImage(QRect(0, 0, round(picture.width() * scale), round(picture.height() * scale)), picture)
            progress((number + 1) / pages)
    finally:
        painter.end()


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
