"""Importing a staffing file: a preview of how each row and column was understood, which
the user can correct.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QApplication, QTableView

from parboard.domain.department import Department
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import unit_key
from parboard.domain.model.words import listed, sentence_case
from parboard.domain.riding import LOADED_EARLY
from parboard.roster.columns import MEANINGS, heading_score, names_people, signature
from parboard.roster.merging import answered, merge
from parboard.roster.reading import ANSWERS, Roster, headless, read_roster
from parboard.roster.riders import outcome
from parboard.roster.tables import Tables, read_file, read_text
from parboard.ui.pages import DepartmentTab
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.files.file_choice import browse
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.theme import TOUCH, colour, font, px, tones

Index = QModelIndex | QPersistentModelIndex
T = TypeVar("T")
_QUICK_BYTES = 2000
_PATTERN = "Staffing files (*.csv *.tsv *.txt *.xlsx *.xls *.ods)"
_CODE_PAGES = {
    "cp1252": "Western",
    "mac_roman": "Mac",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
}


def _padded(cells: Sequence[str], length: int, filler: str = "ignore") -> list[str]:
    return [*cells, *(filler for _ in range(len(cells), length))]


class _Rows(QAbstractTableModel):
    """The first column says how the row was understood; the rest are the file's own."""

    def __init__(self, roster: Roster, parent: QTableView) -> None:
        super().__init__(parent)
        self._roster = roster
        self._width = max((len(row.cells) for row in roster.rows), default=0)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self._roster.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return self._width + 1

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        row = self._roster.rows[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return _padded((row.understood, *row.cells), self._width + 1, "")[
                index.column()
            ][:300]
        if row.skipped and index.column() == 0:
            tone = tones["warning"]
        else:
            tone = tones["notice" if row.furniture else "plain"]
        return {
            Qt.ItemDataRole.BackgroundRole: colour(tone.fill),
            Qt.ItemDataRole.ForegroundRole: colour(tone.ink),
        }.get(Qt.ItemDataRole(role))

    def headerData(
        self,
        section: int,
        orientation: Qt.Orientation,
        role: int = Qt.ItemDataRole.DisplayRole,
    ) -> object:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return self._roster.rows[section].number
        return sentence_case(
            _padded(("understood as", *self._roster.columns), self._width + 1)[section]
        )


class RosterImport:
    def __init__(self, panel: Panel) -> None:
        self._panel, self._session = panel, panel.session
        self._tables: Tables | None = None
        self._path: Path | None = None
        self._roster = Roster()
        self._row = 0
        self._column = -1
        self._size = 0
        # Corrections wait here, so that nothing is changed until the import itself.
        self._maps: dict[str, tuple[str, ...]] = {}
        self._answers: dict[str, str] = {}

    def _department(self) -> Department:
        department = replace(
            self._session.department,
            column_maps=self._session.department.column_maps | self._maps,
        )
        for word, meaning in self._answers.items():
            department = answered(department, word, meaning)
        return department

    def _read(self, get: Callable[[Department], Tables], size: int) -> None:
        """Reads the staffing file, in the background if its `size` in
        bytes is large.
        """
        department = self._department()
        now = self._session.clock.now()
        zone = self._session.zone

        def work() -> tuple[Tables, Roster]:
            tables = get(department)
            return tables, read_roster(
                tables.tables, department, now + LOADED_EARLY, zone
            )

        def show(read: tuple[Tables, Roster]) -> None:
            (self._tables, self._roster), self._column, self._size = read, -1, size
            self._panel.set()

        self._work_out(size, work, show)

    def _work_out(
        self, size: int, work: Callable[[], T], then: Callable[[T], object]
    ) -> None:
        def finish(result: T) -> None:
            self._session.attempt(partial(then, result))

        self._session.jobs.work_out(
            "roster", size > _QUICK_BYTES, work, finish, "Working through the file…"
        )

    def _read_again(self) -> None:
        if tables := self._tables:
            self._read(lambda _: tables, self._size)

    def open(self, path: Path, encoding: str = "") -> None:
        def get(department: Department) -> Tables:
            tables = read_file(
                path, partial(heading_score, department=department), encoding
            )
            self._path = path
            return tables._replace(guessed_encoding=encoding or tables.guessed_encoding)

        self._read(get, path.stat().st_size if path.is_file() else 0)

    def _paste(self) -> None:
        if not (text := QApplication.clipboard().text()).strip():
            raise Refused(
                "Nothing has been copied. "
                "Select the cells in the spreadsheet and copy them first."
            )
        self._read(
            lambda department: read_text(
                text, partial(heading_score, department=department)
            ),
            len(text),
        )

    def _map(self, meaning: str) -> None:
        if self._tables:
            columns = _padded(self._roster.columns, self._column + 1)
            columns = [
                "ignore" if each == meaning and not meaning.startswith("seat") else each
                for each in columns
            ]
            columns[self._column] = meaning
            heading = self._roster.heading
            self._maps[
                signature(heading) if heading else headless(self._tables.tables[0])
            ] = tuple(columns)
            self._read_again()

    def _mark_heading(self) -> None:
        cells = self._roster.rows[self._row].cells
        self._maps[signature(cells)] = tuple(
            _padded(self._roster.columns, len(cells))[: len(cells)]
        )
        self._read_again()

    def _answer(self, word: str, meaning: str) -> None:
        self._answers[word] = meaning
        self._read_again()

    def _import(self) -> None:
        before = self._session.department

        def take(merged: tuple[Department, str]) -> None:
            if self._session.department is not before:
                raise Refused(
                    "Nothing was imported, since the department was changed "
                    "meanwhile. Press Import again."
                )
            self._session.department_store.change(merged[0])
            self._maps = {}
            self._answers = {}
            self._tables = None
            self._roster = Roster()
            self._panel.set(tab=DepartmentTab.RIDING)
            self._session.say(merged[1])

        self._work_out(
            self._size,
            partial(merge, self._department(), self._roster, self._session.clock.now()),
            take,
        )

    def _pick(self, column: int, row: int = 0) -> None:
        self._column, self._row = column - 1, row
        self._panel.set()

    def build(self, preview: Column, side: Column) -> None:
        side.buttons(
            [
                PanelButton(
                    "Choose a file…", partial(browse, self._panel, self.open, _PATTERN)
                ),
                PanelButton("Paste cells", self._paste),
            ]
        )
        if self._tables is None:
            preview.text(
                "Import your members, or today's staffing, from CSV, "
                "Excel or OpenDocument, or paste cells.",
                18,
                True,
            )
            preview.text(
                "You will see how every row was understood before anything changes. "
                "A file that names units becomes the riding list."
            )
            return
        roster = self._roster
        table = QTableView()
        department = self._session.department
        table.setModel(_Rows(roster, table))
        for part in (table, table.horizontalHeader(), table.verticalHeader()):
            part.setFont(font(px(15)))
        table.verticalHeader().setDefaultSectionSize(px(30))
        table.horizontalHeader().setDefaultSectionSize(px(136))
        table.setColumnWidth(0, px(200 if self._panel.narrow else 340))
        table.setAccessibleName("The rows of the file")
        table.setMinimumHeight(3 * px(TOUCH))
        table.setSelectionMode(QTableView.SelectionMode.NoSelection)
        table.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        table.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        table.setWordWrap(False)
        table.setTabKeyNavigation(False)
        table.horizontalHeader().setMinimumHeight(px(TOUCH))
        table.horizontalHeader().sectionClicked.connect(self._pick)
        for signal in (table.clicked, table.activated):
            signal.connect(lambda index: self._pick(index.column(), index.row()))
        preview.controls.append(preview.add(table, stretch=True))
        if self._column >= 0:
            side.heading(f"Column {self._column + 1} is")
            now = _padded(roster.columns, self._column + 1)[self._column]
            side.picker(
                (
                    toggle(
                        sentence_case(meaning),
                        meaning == now,
                        partial(self._map, meaning),
                    )
                    for meaning in MEANINGS
                ),
                2,
            )
            if not roster.heading:
                side.buttons(
                    [
                        PanelButton(
                            f"Use row {roster.rows[self._row].number} as the headings",
                            self._mark_heading,
                        )
                    ],
                    1,
                )
            return
        left_out = sum(bool(row.skipped) for row in roster.rows)
        found = (
            f"{len(roster.people)} people; {left_out} rows left out."
            if names_people(roster.columns)
            else "No column of names was found."
        )
        side.text(f"{found} Tap a column to change what it means.", bold=True)
        for warning in roster.warnings[:3]:
            side.text(warning, bold=True)
        if other_than_the_list := outcome(roster):
            side.text(other_than_the_list)
        elif named := {
            unit_key(person.unit, department.settings)
            for person in roster.people
            if person.unit
        }:
            emptied = [
                unit
                for unit in department.riding
                if unit_key(unit, department.settings) not in named
            ]
            loss = f": {listed(emptied, 12)} will have no crew" if emptied else ""
            side.text(f"This file becomes the whole riding list{loss}.")
        for word, kind in list(roster.questions.items())[:1]:
            side.heading(
                f"What is the {kind} '{word}'? ({len(roster.questions)} to answer)"
            )
            side.buttons(
                PanelButton(
                    sentence_case(meaning),
                    partial(self._answer, word, meaning),
                    "warning",
                )
                for meaning in ANSWERS[kind]
            )
        if self._tables.guessed_encoding and self._path:
            side.text(
                "The file does not say its alphabet. "
                "If accented names look wrong, try another.",
                13,
            )
            side.buttons(
                toggle(
                    name,
                    page == self._tables.guessed_encoding,
                    partial(self.open, self._path, page),
                )
                for page, name in _CODE_PAGES.items()
            )
        side.buttons([PanelButton("Import these people", self._import, "good")], 1)
