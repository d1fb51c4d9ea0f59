"""Help: the officers' manual, to read or to print."""

from functools import partial

from PySide6.QtCore import QTimer, QUrl
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QTextBrowser

from parboard.ui.pages import Navigator, ShowPreview
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session
from parboard.ui.widgets import manual
from parboard.ui.widgets.theme import px, tones


class _Reader(QTextBrowser):
    """It is kept through each rebuild, so an entry on the board does not
    lose the place.
    """

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("The manual")
        self._document = manual.ManualPage(self)
        self.setDocument(self._document)
        self._page = ""
        self._type_size = 16
        self._laid_out: tuple[str, int, int] | None = None

    def turn_to(self, page: str) -> None:
        self._page, self._type_size = page, px(16)

    def _lay_out(self) -> None:
        room = self.width() - self.verticalScrollBar().sizeHint().width() - 16
        if self._laid_out != (look := (self._page, self._type_size, room)):
            self._laid_out = look
            sharpness, link = self.devicePixelRatioF(), tones["chosen"].edge
            self._document.lay_out(self._page, self._type_size, room, sharpness, link)
            self.verticalScrollBar().setValue(0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._soon()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._soon()

    def _soon(self) -> None:
        """Its width is not final until the panel around it has been laid out."""
        QTimer.singleShot(0, self, self._lay_out)


class HelpPanel(Panel):
    title, wide = "Help", True
    page = manual.CONTENTS

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, navigator)
        self._pages = manual.pages()
        self._reader = _Reader()
        self._reader.anchorClicked.connect(self._follow)

    def shares(self) -> tuple[int, ...]:
        return (1, 3)

    def _follow(self, link: QUrl) -> None:
        if link.path() in self._pages:
            self.set(page=link.path())

    def _print(self, title: str, pages: list[str]) -> None:
        self.show(ShowPreview(title, lambda _: manual.as_pdf(pages)), over=True)

    def build(self, *columns: Column) -> None:
        side, main = columns
        title = self._pages[self.page]
        chapters = [
            toggle(name, page == self.page, partial(self.set, page=page))
            for page, name in self._pages.items()
        ]
        everything = partial(self._print, "PAR Board manual", list(self._pages))
        printing = [
            PanelButton("Print this page…", partial(self._print, title, [self.page])),
            PanelButton("Print it all…", everything),
        ]
        if self.narrow and self.page == manual.CONTENTS:
            side.picker(chapters[1:], 2, name="Pages of the manual")
            side.buttons(printing[1:], 1)
            return
        self._reader.turn_to(self.page)
        main.controls.append(main.add(self._reader, stretch=True, keep=True))
        if self.narrow:
            self.back = partial(self.set, page=manual.CONTENTS)
            main.buttons(printing[:1], 1)
        else:
            side.picker(chapters, 1, name="Pages of the manual")
            side.buttons(printing, 2)
