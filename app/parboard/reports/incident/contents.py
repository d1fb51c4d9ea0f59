"""The contents list. Its room is kept before the pages are broken, and it is written
once they have numbers.
"""

from parboard.reports.blocks import Drawing
from parboard.reports.flow import Flow
from parboard.reports.paper import Page, shortened

_COLUMNS, _GUTTER = 3, 14
_SIZE, _LINE, _HEADING = 8.5, 11.5, 20


def _entries(pages: list[Page]) -> list[tuple[str, int]]:
    numbered = enumerate(pages, 1)
    return [
        (mark.title, number)
        for number, page in numbered
        for mark in page.bookmarks
        if not mark.nested
    ]


class Contents:
    def __init__(self, flow: Flow, around: list[Page]) -> None:
        self._rows = -(-(len(flow.sections) + len(_entries(around))) // _COLUMNS)
        flow.begin_with(Drawing(_HEADING + self._rows * _LINE + 6, self._keep_place))

    def _keep_place(self, page: Page, top: float) -> None:
        self._page, self._top = page, top

    def fill(self, pages: list[Page]) -> None:
        page = self._page
        page.text(page.left, self._top + 14, "Contents", 11, bold=True)
        width = (page.right - page.left + _GUTTER) / _COLUMNS
        for index, (title, number) in enumerate(_entries(pages)):
            column, row = divmod(index, self._rows)
            left, top = page.left + column * width, self._top + _HEADING + row * _LINE
            right, baseline = left + width - _GUTTER, top + _SIZE
            end = page.text(
                left, baseline, shortened(title, right - left - 22, _SIZE), _SIZE
            )
            page.line(
                (end + 3, baseline),
                (right - 5 * len(str(number)) - 3, baseline),
                weight=0.3,
                dashed=True,
            )
            page.text(right, baseline, str(number), _SIZE, align=1)
            page.links.append(((left, top, right, top + _LINE), number))
