"""The board on one page, to carry on with paper."""

from parboard.reports.paper import Page
from parboard.reports.snapshot.header import draw_header
from parboard.reports.snapshot.layout import draw_board
from parboard.reports.snapshot.places import board_of
from parboard.reports.source import Source


def pages(source: Source) -> list[Page]:
    page = Page(landscape=True, bookmark="Board snapshot")
    top = draw_header(page, source)
    draw_board(page, board_of(source), top)
    return [page]
