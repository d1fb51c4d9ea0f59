"""The officers' manual, laid out for the screen or for paper. Its pages
are Markdown.
"""

import re
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QImage,
    QImageReader,
    QPageLayout,
    QPageSize,
    QPainter,
    QPalette,
    QPdfWriter,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)

from parboard import resources
from parboard.ui.widgets.theme import RIGHT

CONTENTS = "README.md"
_PAPER_RESOLUTION = 96
_PAPER_TYPE_SIZE = 13
_WIDEST_PICTURE, _WIDEST_PICTURE_ON_PAPER = 820, 600
_TALLEST_SHAPE = 0.56
_FOOT, _ROOM_AFTER_A_HEADING = 24, 110


def _text_of(page: str) -> str:
    return (resources.MANUAL / page).read_text(encoding="utf-8")


def pages() -> dict[str, str]:
    """Each page's title by its file's name, in the order that the contents gives."""
    listed = re.findall(r"^\d+\. \[(.+?)\]\((.+?)\)", _text_of(CONTENTS), re.MULTILINE)
    return {CONTENTS: "Contents"} | {page: title for title, page in listed}


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return (document.findBlockByNumber(at) for at in range(document.blockCount()))


def _rule_the_tables(document: QTextDocument) -> None:
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            look = frame.format()
            look.setBorder(1)
            look.setBorderBrush(QColor("#8d97a3"))
            look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            look.setBorderCollapse(True)
            look.setCellPadding(4)
            look.setBottomMargin(10)
            look.setHeaderRowCount(1)
            look.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
            frame.setFormat(look)


def _space_the_blocks(document: QTextDocument) -> None:
    for block in _blocks(document):
        look = QTextBlockFormat()
        level = block.blockFormat().headingLevel()
        if level > 1:
            look.setTopMargin(14)
        is_code = block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeFence)
        if not (is_code or QTextCursor(block).currentTable()):
            look.setBottomMargin(5 if level or block.textList() else 9)
        QTextCursor(block).mergeBlockFormat(look)


def _fit_pictures_and_links(document: QTextDocument, width: int, link: str) -> None:
    for block in _blocks(document):
        for piece in block.textFormats():
            cursor = QTextCursor(block)
            cursor.setPosition(block.position() + piece.start)
            cursor.setPosition(
                cursor.position() + piece.length, QTextCursor.MoveMode.KeepAnchor
            )
            if piece.format.isImageFormat():
                look = piece.format.toImageFormat()
                picture = QImageReader(str(resources.MANUAL / look.name())).size()
                # A tall picture is made narrower, so that it takes no more of the page.
                shape = picture.height() / max(1, picture.width())
                look.setHeight(width * min(shape, _TALLEST_SHAPE))
                look.setWidth(look.height() / shape)
                cursor.setCharFormat(look)
            elif piece.format.isAnchor():
                colored = QTextCharFormat()
                colored.setForeground(QColor(link))
                cursor.mergeCharFormat(colored)


class ManualPage(QTextDocument):
    _picture_pixels = _WIDEST_PICTURE

    def lay_out(
        self, page: str, size: int, width: int, sharpness: float, link: str
    ) -> None:
        """`sharpness` is how many of a picture's own pixels are kept for each
        one of `width`.
        """
        width = min(width, _WIDEST_PICTURE)
        self._picture_pixels = round(width * sharpness)
        face = QFont("Roboto")
        face.setPixelSize(size)
        # Otherwise the whole document is laid out again after each change.
        self.setLayoutEnabled(False)
        self.clear()
        self.setDefaultFont(face)
        self.setMarkdown(_text_of(page))
        _rule_the_tables(self)
        _space_the_blocks(self)
        _fit_pictures_and_links(self, width, link)
        self.setLayoutEnabled(True)

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        """Qt asks as a picture comes into view. Reading all of a page's at once would
        keep F1 waiting.
        """
        picture = QImage(str(resources.MANUAL / QUrl(name).toString()))
        if picture.width() > self._picture_pixels:
            smoothly = Qt.TransformationMode.SmoothTransformation
            picture = picture.scaledToWidth(self._picture_pixels, smoothly)
        self.addResource(kind, name, picture)
        return picture


def _keep_headings_with_their_text(document: QTextDocument, page_height: int) -> None:
    layout = document.documentLayout()
    for block in (
        each for each in _blocks(document) if each.blockFormat().headingLevel() > 1
    ):
        top = layout.blockBoundingRect(block).top()
        end_of_the_next = layout.blockBoundingRect(block.next()).bottom()
        if (
            top // page_height
            != max(end_of_the_next, top + _ROOM_AFTER_A_HEADING) // page_height
        ):
            look = QTextBlockFormat()
            look.setPageBreakPolicy(QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
            QTextCursor(block).mergeBlockFormat(look)
            # Laying out only what follows a change, as Qt would, leaves text out.
            document.setPageSize(document.pageSize())


def _paginated(page: str, writer: QPdfWriter) -> QTextDocument:
    document = ManualPage()
    document.documentLayout().setPaintDevice(writer)
    document.lay_out(page, _PAPER_TYPE_SIZE, _WIDEST_PICTURE_ON_PAPER, 2, "#000000")
    height = writer.height() - _FOOT
    document.setPageSize(QSizeF(writer.width(), height))
    _keep_headings_with_their_text(document, height)
    return document


def _paint_a_sheet(painter: QPainter, document: QTextDocument, index: int) -> None:
    size = document.pageSize()
    context = QAbstractTextDocumentLayout.PaintContext()
    # Black type whatever the theme, since paper is white by night too.
    context.palette = QPalette(Qt.GlobalColor.white)
    context.clip = QRectF(0, index * size.height(), size.width(), size.height())
    painter.save()
    painter.translate(0, -context.clip.top())
    painter.setClipRect(context.clip)
    document.documentLayout().draw(painter, context)
    painter.restore()


def as_pdf(names: Sequence[str]) -> bytes:
    """Any thread may ask."""
    output = QBuffer()
    output.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(output)
    writer.setTitle("PAR Board manual")
    writer.setResolution(_PAPER_RESOLUTION)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter))
    writer.setPageMargins(QMarginsF(0.6, 0.5, 0.6, 0.5), QPageLayout.Unit.Inch)
    documents = [_paginated(name, writer) for name in names]
    sheets = [(each, index) for each in documents for index in range(each.pageCount())]
    foot = 0, writer.height() - _FOOT, writer.width(), _FOOT
    with QPainter(writer) as painter:
        for number, (document, index) in enumerate(sheets, 1):
            if number > 1:
                writer.newPage()
            _paint_a_sheet(painter, document, index)
            painter.setFont(document.defaultFont())
            painter.drawText(*foot, RIGHT, f"Page {number} of {len(sheets)}")
    return bytes(output.data().data())
