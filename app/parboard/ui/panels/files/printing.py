"""Preview, print and save. The document is made off the window's thread."""

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from pathlib import Path

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget

from parboard.domain.model.errors import Refused
from parboard.progress import Progress
from parboard.store.files import free_path, legal_name, write_whole
from parboard.ui.machine.printers import send_to_printer
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.files.file_choice import documents, folder_buttons
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session
from parboard.ui.widgets.pdf_view import Preview, page_count, page_picture


class _Step(Enum):
    LOOK = auto()
    CHOOSE = auto()
    PRINT = auto()
    SAVE = auto()
    SAVE_CSV = auto()


_SHARPNESS = 1.6
_QUICK_PAGES = 50
_ENDINGS = {_Step.SAVE: ".pdf", _Step.SAVE_CSV: ".csv"}


class PreviewPanel(Panel):
    """Shows a PDF, and prints or saves it."""

    wide = True
    starts_typing = False
    # What the button that leads to `choices` says, where there are any.
    choosing = ""
    # The same document for a spreadsheet, where it has such a form.
    csv: bytes | None = None

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        title: str,
        make: Callable[[Progress], bytes] | None = None,
    ) -> None:
        super().__init__(session, navigator)
        self.title = self.name = title
        self.pdf, self.trouble, self.step = b"", "", _Step.LOOK
        self.page, self.pages, self.enlarged = 0, 0, False
        self._picture: QImage | None = None
        self._page_view = Preview()
        # Printers take a second to list, so the listing begins now.
        session.laptop.printers.latest()
        if make:
            self._make(make)

    def shares(self) -> tuple[int, ...]:
        return (4, 5)

    def _make(self, make: Callable[[Progress], bytes]) -> None:
        self.pdf, self.trouble, self._picture = b"", "", None

        def work(progress: Progress) -> tuple[bytes, int, QImage]:
            pdf = make(progress)
            return pdf, page_count(pdf), page_picture(pdf, 0, _SHARPNESS)

        self.session.jobs.loader.run(work, self._made)

    def _made(self, made: tuple[bytes, int, QImage] | None, trouble: str) -> None:
        if made:
            self.pdf, self.pages, self._picture = made
        self.set(trouble=trouble, page=0)

    def _step_button(self, words: str, step: _Step) -> PanelButton:
        act = toggle(words, self.step == step, partial(self._open_step, step))
        return act if self.step == step else act._replace(tone="good")

    def build(self, *columns: Column) -> None:
        options, preview = columns
        steps = [
            self._step_button("Print…", _Step.PRINT),
            self._step_button("Save as PDF…", _Step.SAVE),
        ]
        if self.csv is not None:
            steps.append(self._step_button("Save as CSV…", _Step.SAVE_CSV))
        if self.narrow and self.choosing:
            # The choices take the place of the pages, so the same button leads back.
            words = "See the pages" if self.step == _Step.CHOOSE else self.choosing
            steps.append(PanelButton(words, partial(self._open_step, _Step.CHOOSE)))
        options.buttons(steps, len(steps) if len(steps) <= 3 else 2)
        if self.step == _Step.PRINT:
            self._printers(options)
        elif self.step in _ENDINGS:
            self._saving(options)
        elif self.step == _Step.CHOOSE or not self.narrow:
            self.choices(options)
        else:
            self._preview(options)
        if self.step == _Step.PRINT or self.step in _ENDINGS:
            options.buttons(
                [PanelButton("Back", partial(self._open_step, _Step.LOOK))], 3
            )
        if not self.narrow:
            self._preview(preview)

    def _preview(self, preview: Column) -> None:
        if not self.pdf:
            preview.text(
                lambda: (
                    self.trouble
                    or f"Making the pages: {self.session.jobs.loader.progress:.0%}"
                ),
                18,
                bold=True,
            )
            return
        turn = [
            PanelButton("Previous", partial(self._turn, -1)),
            PanelButton("Next", partial(self._turn, 1)),
        ]
        if not self.narrow:
            turn.append(
                toggle(
                    "Enlarge",
                    self.enlarged,
                    partial(self.set, enlarged=not self.enlarged),
                )
            )
        preview.row(
            (preview.label(f"Page {self.page + 1} of {self.pages}", bold=True), 1),
            *((preview.button(act), 1) for act in turn),
        )
        if self._picture:
            self._page_view.show_page(self._picture, self.enlarged or self.narrow)
            preview.controls.append(
                preview.add(self._page_view, stretch=True, keep=True)
            )

    def _turn(self, by: int) -> None:
        """Turns the page, in the background for a long document, where that is slow."""
        pdf, self.page = self.pdf, (self.page + by) % self.pages

        def show(picture: QImage) -> None:
            if self.pdf is pdf:
                self.set(_picture=picture)

        self.session.jobs.work_out(
            "page",
            self.pages > _QUICK_PAGES,
            partial(page_picture, pdf, self.page, _SHARPNESS),
            show,
        )

    def choices(self, ui: Column) -> None:
        """Adds the controls that change the document. A subclass overrides this."""

    def _from_and_to(
        self,
        ui: Column,
        present: tuple[str, str],
        example: str,
        use: Callable[[str, str], Callable[[], None]],
    ) -> None:
        """Adds the period's boxes on one row, which is all that a small screen has
        left.
        """
        boxes = dict(zip(("from", "to"), present, strict=True))

        def send() -> None:
            self.submit(
                boxes,
                lambda: use(*(self.typed(key, value) for key, value in boxes.items())),
            )

        cells: list[tuple[QWidget, int]] = []
        for key, caption in zip(boxes, ("From", "to"), strict=True):
            edit = ui.unsaved(ui.input(key, example, boxes[key], send), boxes[key])
            edit.setAccessibleName(f"Period {key}")
            cells += [(ui.label(caption, 14), 0), (edit, 1)]
        ui.row(*cells, (ui.button(PanelButton("Use period", send)), 0))

    def _open_step(self, step: _Step) -> None:
        self.set(step=_Step.LOOK if step == self.step else step)
        self.starts_typing = self.step in _ENDINGS
        if self.starts_typing and self.host:
            self.host.take_focus()

    def _ready(self) -> bytes:
        if not self.pdf:
            raise Refused(self.trouble or "The pages are not ready yet.")
        return self.pdf

    def _printers(self, ui: Column) -> None:
        saver = self.session.jobs.saver
        names = self.session.laptop.printers.latest()
        if names is None:
            ui.heading("Looking for printers…")
        else:
            ui.heading(
                "Tap the printer"
                if names
                else "This computer has no printer. Save a PDF to a USB drive instead."
            )
        ui.buttons(
            (PanelButton(name, partial(self._print, name)) for name in names or ()), 1
        )
        ui.text(
            lambda: f"Sending: {saver.progress:.0%}" if saver.busy else "", bold=True
        )

    def _print(self, name: str) -> None:
        say = self.session.say
        self.session.jobs.saver.run(
            partial(send_to_printer, name, self.name, self._ready()),
            lambda _, trouble: say(trouble or f"Sent to {name}.", bool(trouble)),
        )

    def _folder(self) -> Path:
        return Path(self.session.home.preferences.print_folder or documents())

    def _choose_folder(self, folder: Path) -> None:
        self.session.home.prefer(print_folder=str(folder))
        self.set()

    def _saving(self, ui: Column) -> None:
        ui.heading(f"In {self._folder()}")
        folder_buttons(self, ui, self._choose_folder, self._folder())
        ui.field(
            "file",
            "File name",
            lambda text: partial(self._save, text),
            "Save",
            self.name,
        )
        ui.text(
            "A file that is already there is never replaced: "
            "the new one gets a number.",
            13,
        )

    def _save(self, name: str) -> None:
        pdf = self._ready()
        step = self.step
        data = self.csv if step == _Step.SAVE_CSV and self.csv else pdf
        ending = _ENDINGS.get(step, ".pdf")
        first_choice = (
            self._folder() / f"{legal_name(name.removesuffix(ending))}{ending}"
        )

        def save(_: Progress) -> Path:
            write_whole(path := free_path(first_choice), data)
            return path

        def saved(path: Path | None, trouble: str) -> None:
            if trouble:
                self.name = f"{first_choice.stem} (2)"
                if first_choice.parent != documents():
                    self.session.home.prefer(print_folder="")
            self.set(step=step if trouble else _Step.LOOK)
            self.session.say(
                f"{trouble} Try {self.name} in {self._folder()}, or another folder."
                if trouble
                else f"Saved as {path}",
                bool(trouble),
            )

        self.session.jobs.saver.run(save, saved)
