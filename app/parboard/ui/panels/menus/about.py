"""About: the version, and the license notices of what the program is built from."""

from functools import partial

from PySide6.QtWidgets import QPlainTextEdit

from parboard import __version__
from parboard.progress import Progress
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session
from parboard.ui.widgets.theme import font, px

_QT = (
    "It uses Qt and PySide, © The Qt Company Ltd. "
    "and others, under the GNU Lesser General Public License, "
    "version 3. You may replace them with your own build. "
    "The notice for Qt says how, and where their source is."
)


def _gather(_: Progress) -> dict[str, str]:
    from parboard.notices import notices

    return notices()


class AboutPanel(Panel):
    title, wide = "About", True
    chosen = ""

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, navigator)
        self._notices: dict[str, str] = {}
        session.jobs.saver.run(_gather, self._gathered)

    def _gathered(self, found: dict[str, str] | None, trouble: str) -> None:
        self.set(_notices=found or {"The notices could not be read": trouble})

    @property
    def view(self) -> object:
        return self.chosen

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        if self.chosen:
            self.back = partial(self.set, chosen="")
            ui.heading(self.chosen)
            text = ui.add(
                QPlainTextEdit(self._notices[self.chosen], readOnly=True), stretch=True
            )
            text.setFont(font(px(13)))
            text.setAccessibleName(f"Notice of {self.chosen}")
            return
        ui.heading(f"PAR Board {__version__}")
        ui.text(
            "An accountability board for fire incidents. "
            f"Its files are kept in {self.session.home.folder}"
        )
        ui.heading("License notices")
        ui.text(_QT, 14)
        acts = (
            PanelButton(name, partial(self.set, chosen=name)) for name in self._notices
        )
        ui.picker(acts, 3 if self.narrow else 5, name="License notices")
