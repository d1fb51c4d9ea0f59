"""A QR code on a page."""

from itertools import groupby
from typing import Any

from reportlab.graphics.barcode.qrencoder import QRCode, QRErrorCorrectLevel

from parboard.reports.paper import Page

_QUIET_MODULES = 4
# Past 33 modules a side, larger modules help a scanner more than a stronger error
# correction does.
_LARGEST_AT_MEDIUM = 4


def _modules(text: str) -> list[list[bool]]:
    for level in (QRErrorCorrectLevel.M, QRErrorCorrectLevel.L):
        # The encoder is the one behind reportlab's widget, whose drawing needs a
        # canvas. It has no types.
        code: Any = QRCode(None, level)
        code.addData(text)
        if code.calculate_version() <= _LARGEST_AT_MEDIUM:
            break
    code.make()
    side = range(code.getModuleCount())
    return [[bool(code.isDark(row, column)) for column in side] for row in side]


def draw_qr(page: Page, left: float, top: float, side: float, text: str) -> None:
    """Black on a white square of that side, which includes the quiet zone."""
    rows = _modules(text)
    module = side / (len(rows) + 2 * _QUIET_MODULES)
    bars = []
    for down, row in enumerate(rows, _QUIET_MODULES):
        across = _QUIET_MODULES
        for dark, run in groupby(row):
            length = len(list(run))
            if dark:
                x, y = left + across * module, top + down * module
                bars.append((x, y, length * module, module))
            across += length
    page.box(left, top, left + side, top + side, 0, "#ffffff")
    page.black_bars(bars)
