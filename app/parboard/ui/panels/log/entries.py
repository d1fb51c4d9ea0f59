"""The log, newest first, with search.

Any entry can be struck out or have its time corrected.
"""

from functools import partial

from PySide6.QtCore import (
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    QStringListModel,
    Qt,
    QTimer,
)
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QListView, QSizePolicy

from parboard.domain.log.amendments import CorrectTime, EditReason, Restore, StrikeOut
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.log.lines import Line, line
from parboard.domain.model.change import Command
from parboard.domain.model.incident import AddNote
from parboard.domain.model.words import joined
from parboard.entry.times import read_time
from parboard.ui.pages import Amendment, Navigator, ShowAmend
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.time_box import TimeBox
from parboard.ui.session import Session
from parboard.ui.widgets.theme import TOUCH, colour, font, px, tones

Index = QModelIndex | QPersistentModelIndex


def _as_typed(entry: Entry) -> str:
    return f"typed: {entry.typed.words[:200]}" if entry.typed.words else ""


def _searched(journal: Journal, entry: Entry) -> str:
    return f"{entry.text} {journal.reason_of(entry)} {entry.typed.words}".casefold()


class _Entries(QStringListModel):
    """The log's rows, as a string list model that holds a blank for each.

    Qt counts the rows once for each row that it lays out, and this way need not call
    Python to do so.
    """

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.rows: list[Entry] = []
        self.chosen = 0
        self.take_the_zoom()

    def take_the_zoom(self) -> None:
        self._font = font(px(14))
        self._height = px(TOUCH)
        self._struck = QFont(self._font)
        self._struck.setStrikeOut(True)

    def find(self, text: str) -> None:
        journal = self._session.journal
        words = text.casefold().split()
        self.rows = [
            entry
            for entry in reversed(journal.entries)
            if not words or all(word in _searched(journal, entry) for word in words)
        ]
        self.setStringList([""] * len(self.rows))

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        session = self._session
        entry = self.rows[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            read = line(session.journal, entry, session.zone)
            first = joined(
                f"{session.moment.time(read.at, '%H:%M:%S')}   no. {read.number}",
                read.remarks,
                _as_typed(entry),
                by="   ",
            )
            return f"{first}\n{read.with_reason[:200]}"
        if role == Qt.ItemDataRole.FontRole:
            return self._font if session.journal.stands(entry) else self._struck
        if role == Qt.ItemDataRole.BackgroundRole and entry.number == self.chosen:
            return colour(tones["chosen"].fill)
        return (
            QSize(100, self._height) if role == Qt.ItemDataRole.SizeHintRole else None
        )


class LogPanel(Panel):
    title = "Log"

    def __init__(self, session: Session, navigator: Navigator, number: int = 0) -> None:
        super().__init__(session, navigator)
        self.number, self._is_new = number, True
        # When another panel opened the log at an entry, Done goes back to that panel.
        self._was_led_to = self.wide = bool(number)
        self._entries = _Entries(self.session)
        self._list = QListView()
        self._list.setModel(self._entries)
        self._list.setUniformItemSizes(True)
        self._list.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self._list.setAlternatingRowColors(True)
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._list.setMinimumHeight(2 * px(TOUCH))
        self._list.setSizePolicy(
            QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored
        )
        self._list.setObjectName("entries")
        self._list.setAccessibleName("Log entries")
        self._list.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        # An entry is chosen by a whole tap, and not by the touch that starts a swipe.
        self._list.setSelectionMode(QListView.SelectionMode.NoSelection)
        self._list.clicked.connect(self._chosen)
        self._list.activated.connect(self._chosen)

    def _chosen(self, index: QModelIndex) -> None:
        self.set(number=self._entries.rows[index.row()].number)

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        self._entries.take_the_zoom()
        was_new, self._is_new = self._is_new, False
        if was_new:
            # The search is cleared, since an old one would hide the newest entries.
            self.drafts.pop((self.draft_key, "search"), None)
        search = ui.add(
            ui.input("search", "Search the log, or tap an entry to correct it")
        )
        search.textChanged.connect(self._entries.find)
        scrolled = self._list.verticalScrollBar().value()
        self._entries.chosen = self.number
        self._entries.find(self.typed("search"))
        ui.controls.append(ui.add(self._list, stretch=True, keep=True))
        if self.number:
            self._amend(ui, self.session.journal.entries[self.number - 1])
        else:
            ui.field("note", "Add a note", AddNote, "Add")
        for row, entry in enumerate(self._entries.rows):
            if entry.number == self.number:
                self._list.setCurrentIndex(self._entries.index(row))
        self._list.verticalScrollBar().setValue(scrolled)
        if was_new and self.number:
            QTimer.singleShot(0, self._list, self._show_the_chosen)

    def _show_the_chosen(self) -> None:
        self._list.scrollTo(
            self._list.currentIndex(), QListView.ScrollHint.PositionAtCenter
        )

    def _amend(self, ui: Column, entry: Entry) -> None:
        session, number = self.session, entry.number
        read = line(session.journal, entry, session.zone)
        ui.text(
            joined(
                f"No. {number}: {read.with_reason}",
                read.remarks,
                _as_typed(entry),
                by="\n",
            ),
            14,
            bold=True,
        )
        if not session.live:
            self._amend_afterwards(ui, read)
            return
        shifts = (("5 min earlier", -300), ("1 min earlier", -60), ("1 min later", 60))
        strike = (
            PanelButton("Strike out", StrikeOut(number), "warning")
            if read.stands
            else PanelButton("Restore", Restore(number))
        )
        outcome = self.previewed(StrikeOut(number) if read.stands else Restore(number))
        if isinstance(outcome, Entry) and outcome.safer:
            ui.text(f"{strike.label} would show: {outcome.safer}.", 14)
        ui.buttons(
            [
                strike,
                *(
                    PanelButton(words, CorrectTime(number, read.at + by))
                    for words, by in shifts
                ),
                PanelButton("Done", partial(self.set, number=0)),
            ],
            5,
        )
        when = session.moment.time(read.at, "%H:%M:%S")
        ui.field(
            f"time {number}",
            "True time",
            lambda text: CorrectTime(number, read_time(text, read.at, session.zone)),
            "Correct time",
            when,
        )
        if read.reason:
            ui.field(
                f"reason {number}",
                "Reason",
                partial(EditReason, number),
                "Change",
                read.reason,
            )

    def _amend_afterwards(self, ui: Column, read: Line) -> None:
        """Adds the controls for an entry of a finished record (CMD-12).

        Each change asks for an author and a reason, so the true time is set in one
        step.
        """
        number = read.number

        def amend(command: Command) -> None:
            self.show(ShowAmend((Amendment(command),)), over=True)

        true_time = TimeBox(ui, f"time {number} {read.at}", "True time", read.at)
        strike = StrikeOut(number) if read.stands else Restore(number)
        acts = [
            PanelButton(
                "Correct time",
                lambda: amend(CorrectTime(number, true_time.read())),
                "good",
            ),
            PanelButton(
                "Strike out" if read.stands else "Restore",
                partial(amend, strike),
                "warning",
            ),
            PanelButton(
                "Done", self.close if self._was_led_to else partial(self.set, number=0)
            ),
        ]
        ui.buttons(acts, 3)
        if read.reason:
            ui.field(
                f"reason {number}",
                "Reason",
                partial(EditReason, number),
                "Change",
                read.reason,
            )
