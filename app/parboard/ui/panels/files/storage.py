"""Getting the incident off this laptop: a second copy, a hand-over, exports. And
closing the window.
"""

from enum import Enum
from functools import partial
from pathlib import Path

from parboard.domain.model.incident import incident_name
from parboard.domain.model.words import clock_time, joined
from parboard.store.files import free_path, legal_name, write_whole
from parboard.store.reading import SUFFIX, Record
from parboard.store.writing import write_new
from parboard.ui.pages import Action, Page
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.files.file_choice import documents, folder_buttons
from parboard.ui.panels.panel import Panel


def file_name(record: Record, what: str) -> str:
    state = record.journal.state
    day = clock_time(state.started, record.header.zone, "%Y-%m-%d")
    practice = "PRACTICE" if record.header.practice else ""
    return joined(
        legal_name(joined(day, practice, incident_name(state), by=" ")), what, by=" "
    )


class _File(Enum):
    """A file to export: the key of its format, the words in its name, and
    its ending.
    """

    HAND_OVER = ("", "hand-over", SUFFIX)
    WITHOUT_MEDICAL = ("", "copy without medical data", SUFFIX)
    CSV = ("csv", "log", ".csv")
    JSON = ("json", "log", ".json")
    NERIS = ("neris", "neris", ".json")
    HOURS = ("hours", "hours", ".csv")


class CopiesPanel(Panel):
    title = "Copies"
    folder: Path | None = None

    def _copy(self, folder: Path | str) -> None:
        self.session.copy_to(str(folder))
        self.session.changed.emit()

    def _copy_status(self) -> str:
        mirror = self.session.recorder.mirror if self.session.recorder else None
        if mirror is None:
            return "Off. Choose a USB drive or card, and every entry is copied to it."
        return mirror.problem or (
            f"{mirror.entries_copied} of {len(self.session.journal.entries)} "
            f"entries are in {mirror.path}."
        )

    def _write(self, file: _File) -> None:
        from parboard.records.without_medical import save_without_medical_data
        from parboard.reports.exports import EXPORTS
        from parboard.reports.neris_incident import still_needed

        if self.session.recorder is None:
            return
        record = self.session.recorder.record
        export, what, ending = file.value
        first_choice = (self.folder or documents()) / (file_name(record, what) + ending)

        def work(_: object) -> Path:
            path = free_path(first_choice)
            if file == _File.HAND_OVER:
                write_new(path, record.header, record.journal, is_copy=True)
            elif file == _File.WITHOUT_MEDICAL:
                save_without_medical_data(record, path)
            else:
                write_whole(path, EXPORTS[export](record))
            if file == _File.NERIS:
                write_whole(
                    free_path(path.with_name(f"{path.stem} still needed.txt")),
                    still_needed(record).encode(),
                )
            return path

        say = self.session.say
        more = (
            ". What NERIS still needs is listed in a text file beside it."
            if file == _File.NERIS
            else ""
        )
        self.session.jobs.saver.run(
            work,
            lambda path, trouble: say(
                trouble or f"Saved as {path}{more}", bool(trouble)
            ),
        )

    def build(self, *columns: Column) -> None:
        (ui,), chosen = columns, self.session.home.preferences.second_copy_folder
        ui.heading("Second copy")
        ui.text(self._copy_status, 14)
        folder_buttons(self, ui, self._copy, Path(chosen) if chosen else None)
        if chosen:
            ui.buttons(
                [PanelButton("Stop the second copy", partial(self._copy, ""))], 1
            )
        ui.heading("Save a file to")
        folder_buttons(
            self, ui, lambda folder: self.set(folder=folder), self.folder or documents()
        )
        ui.buttons(
            [
                PanelButton(
                    "Hand over: one file for the next laptop",
                    partial(self._write, _File.HAND_OVER),
                    "good",
                )
            ],
            1,
        )
        ui.buttons(
            [
                PanelButton(
                    "Save a copy without medical data",
                    partial(self._write, _File.WITHOUT_MEDICAL),
                )
            ],
            1,
        )
        exports = (
            ("Save log as CSV", _File.CSV),
            ("Save log as JSON", _File.JSON),
            ("Save for NERIS", _File.NERIS),
            ("Save hours as CSV", _File.HOURS),
        )
        ui.buttons(
            (PanelButton(words, partial(self._write, what)) for words, what in exports),
            2,
        )


class SaveElsewherePanel(Panel):
    title = "Save elsewhere"

    def _move(self, folder: Path) -> None:
        if recorder := self.session.recorder:
            self.session.save_elsewhere(folder / recorder.path.name)
            self.close()
            self.session.say(f"The incident is now saved in {recorder.path}")

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        ui.text(
            "Every entry is written to the new place, and the incident continues there."
        )
        folder_buttons(self, ui, self._move, across=1)


class ClosePanel(Panel):
    title = "Close the board?"

    def build(self, *columns: Column) -> None:
        (ui,), recorder = columns, self.session.recorder
        unsaved = bool(recorder and recorder.problem)
        if unsaved:
            ui.text(
                "The newest entries are NOT SAVED. Closing now loses them.",
                18,
                bold=True,
            )
        else:
            ui.text(
                "The incident is still running. "
                "It is saved, and resumes when you open PAR Board again; "
                "until then no alert will sound.",
                16,
            )
        ui.buttons(
            [
                PanelButton("Keep the board open", self.close, "good"),
                PanelButton("Save elsewhere…", partial(self.show, Page.SAVE_ELSEWHERE))
                if unsaved
                else None,
                PanelButton(
                    "Terminate command…", partial(self.show, Page.TERMINATE), grave=True
                )
                if self.session.live
                else None,
                PanelButton(
                    "Close and lose them" if unsaved else "Close the board",
                    partial(self.navigator.act, Action.QUIT),
                    "danger" if unsaved else "plain",
                ),
            ],
            1,
        )
