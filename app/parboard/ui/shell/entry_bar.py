"""The entry bar. It completes names, and says what Enter will do before it is pressed."""

from dataclasses import replace

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from parboard.domain.model.change import LONGEST_TEXT, Command
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.incident import StartIncident
from parboard.domain.model.words import joined
from parboard.ui.dock.other import Hint
from parboard.ui.pages import Action, Navigator, Page
from parboard.ui.session import Session

_HELP = ("help", "?")


class EntryBar(QLineEdit):
    hinted = Signal(object)

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__()
        self._session, self._navigator = session, navigator
        self._completions: list[tuple[str, str]] = []
        self._awaiting: tuple[Command, str] | None = None
        self.setMaxLength(LONGEST_TEXT + 1)
        self.setAccessibleName("Entry bar")
        self.setTextMargins(6, 0, 6, 0)
        self.textChanged.connect(self.explain)
        self.returnPressed.connect(self._enter)
        session.recorded.connect(self._recorded)

    def prompt(self) -> None:
        state = self._session.state
        if state.started is None:
            self.setPlaceholderText("Type the address, or just press Enter, to start an incident")
        elif "address" not in state.facts:
            self.setPlaceholderText("Type the address, such as 418 Alder Street")
        else:
            self.setPlaceholderText("Type here: e1 to div 2, or help")

    def _read(self) -> tuple[Command, float | None, str]:
        # The language is loaded with the first key, not at launch.
        from parboard.entry.parser import could_be_the_address, parse
        from parboard.entry.times import split_time

        look = self._session.lookup()
        at, words = split_time(self.text().strip(), look.now, look.zone)
        try:
            command, reason = parse(words, replace(look, at=at))
        except Refused:
            if at is None and could_be_the_address(words, look):
                return StartIncident(words), None, ""
            raise
        return command, at, reason

    def _begins_anew(self, command: Command) -> bool:
        return self._session.recorder is None or (isinstance(command, StartIncident) and not self._session.live)

    def explain(self) -> None:
        if not self.text().strip() or self.text().lstrip().startswith("#"):
            self._completions = []
            self.hinted.emit(Hint())
            return
        if self.text().strip().lower() in _HELP:
            self._completions = []
            self.hinted.emit(Hint("Enter: lists the keys and phrases", "chosen"))
            return
        from parboard.entry.completion import completions

        self._completions = completions(self.text(), self._session.lookup())
        try:
            command, at, reason = self._read()
            recorder = None if self._begins_anew(command) else self._session.recorder
            does = recorder.preview(command, at, reason).text if recorder else _starts(command)
            late = at is not None and f"Late entry at {self._session.moment.time(at, '%H:%M:%S')}"
            words, tone = f"Enter: {joined(late or '', does, by='. ')}", "chosen"
        except NeedsReason as why:
            words, tone = f"Enter will ask for a reason. {why}", "unsaved"
        except Refused as why:
            words, tone = f"Tab: {self._completions[0][0]}" if self._completions else str(why), "notice"
        self.hinted.emit(Hint(words, tone, self._completions))

    def _enter(self) -> None:
        if self.text().strip().lower() in _HELP or not (self.text() or self._session.recorder):
            wanted = Page.HELP if self.text() else Action.START_INCIDENT
            self.clear()
            self._navigator.act(wanted)
            return
        if not self.text().strip() or self.text().lstrip().startswith("#"):
            self.clear()
            return
        try:
            command, at, reason = self._read()
            if self._begins_anew(command):
                _starts(command)
                self._session.start_incident(command.address if isinstance(command, StartIncident) else "")
                if isinstance(command, StartIncident):
                    self.clear()
                    return
        except Refused as why:
            self._session.said.emit(str(why), True)
            return
        # A line stays until it is recorded, which may be only after a reason has been given.
        self._awaiting = command, self.text()
        self._session.do(command, at, reason)

    def _recorded(self, command: Command) -> None:
        if self._awaiting and self._awaiting[0] is command and self._awaiting[1] == self.text():
            self.clear()
        elif self.text() and not self._session.state.open_maydays:
            self.explain()

    def event(self, event: QEvent) -> bool:
        tab = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Tab
        if tab and self._completions:
            self.setText(self._completions[0][1])
            return True
        return super().event(event)


def _starts(command: Command) -> str:
    from parboard.domain.log.amendments import Amend

    if isinstance(command, Amend):
        raise Refused("No incident is open.")
    address = command.address if isinstance(command, StartIncident) else ""
    return joined("Starts an incident", address, by=" at ")
