"""The second process that lists the printers, or prints what it is sent.

See `machine/printers.py`.
"""

import sys
from collections.abc import Callable

from PySide6.QtCore import QRect
from PySide6.QtGui import QPageSize, QPainter, QTransform
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from parboard.domain.model.errors import Refused
from parboard.ui.widgets.pdf_view import page_count, page_picture
from parboard.ui.widgets.theme import new_application

_PRINT_DPI = 300


def print_pdf(pdf: bytes, printer: QPrinter, progress: Callable[[float], None]) -> None:
    """At true size, so that nametags fit their passports.

    Landscape pages are turned.
    """
    printer.setFullPage(True)
    painter = QPainter()
    if not painter.begin(printer):
        raise Refused(
            f"{printer.printerName() or 'The printer'} did not take the job. "
            "Check that it is on, or save a PDF."
        )
    try:
        for number in range(pages := page_count(pdf)):
            picture = page_picture(pdf, number, _PRINT_DPI / 72)
            if picture.width() > picture.height():
                picture = picture.transformed(QTransform().rotate(-90))
            if number and not printer.newPage():
                raise Refused(f"Printing stopped at page {number + 1}.")
            scale = printer.resolution() / _PRINT_DPI
            painter.drawImage(
                QRect(
                    0,
                    0,
                    round(picture.width() * scale),
                    round(picture.height() * scale),
                ),
                picture,
            )
            progress((number + 1) / pages)
    finally:
        painter.end()


def run_printer_task(arguments: list[str]) -> int:
    application = new_application()
    if not arguments:
        sys.stdout.write(
            "".join(f"{name}\n" for name in QPrinterInfo.availablePrinterNames())
        )
        return 0
    name, title = arguments
    pdf = sys.stdin.buffer.read()
    info = QPrinterInfo.printerInfo(name)
    if info.isNull():
        raise Refused(
            f"{name} is no longer one of this computer's printers. "
            "Choose another, or save a PDF."
        )
    printer = QPrinter(info, QPrinter.PrinterMode.HighResolution)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter))
    printer.setDocName(title)
    print_pdf(pdf, printer, lambda done: print(f"{done:.0%}", flush=True))
    application.shutdown()
    return 0
