"""The entry bar. It completes names, and says what Enter will do before
it is pressed.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from parboard.domain.alerting.remedies import Remedy
from parboard.domain.alerting.table import remedies
from parboard.domain.log.entry import Typed
from parboard.domain.model.alert import Code
from parboard.domain.model.change import LONGEST_TEXT, Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import AddNote, StartIncident
from parboard.domain.model.words import tidy
from parboard.domain.safety.bad_news import HearBadNews
from parboard.ui.dock.other import Hint
from parboard.ui.pages import Action, Navigator, Page
from parboard.ui.session import CommandOrAction, Session
from parboard.ui.shell.line_preview import (
    Line,
    begins_anew,
    is_slow_to_preview,
    offered,
    preview,
    puts_crews_on_air,
    read_line,
    starting_words,
    time_of,
)

_SPEAKS_OF_FIRE = "Kept as a note. It speaks of fire, so crews inside are on air."
_HELP = ("help", "?")
# A line that has stood this many seconds is noted at the time when it was typed.
_WAITED = 5
# A scanner that has not been learned may send this many keys ahead of its code.
_LONGEST_LEAD = 8
# The seconds that a slow scanner may take over a whole code.
_LONGEST_SCAN = 5


class EntryBar(QLineEdit):
    # Sent with the Hint that the dock should show for the line being typed.
    hinted = Signal(object)

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__()
        self._session, self._navigator = session, navigator
        self._completions: list[tuple[str, str]] = []
        self._awaiting: tuple[Command, str] | None = None
        # `_typed_at` is when the last key was typed. `_held` is the key of the bad-news
        # alert that Enter on an empty line would answer.
        self._typed_at, self._held = 0.0, ""
        # The line that Enter last refused and when the next key came, so that the line
        # can be put back if that key proves to be a scanner's.
        self._refused, self._typed_over_at = "", 0.0
        self.setMaxLength(LONGEST_TEXT + 1)
        self.setAccessibleName("Entry bar")
        self.setTextMargins(6, 0, 6, 0)
        self.textChanged.connect(self._changed)
        self.returnPressed.connect(self._enter)
        session.recorded.connect(self._recorded)

    def prompt(self) -> None:
        state = self._session.state
        if answer := self._first_answer():
            self.setPlaceholderText(f"Enter: {answer.label}")
        elif state.started is None:
            self.setPlaceholderText(
                "Type the address, or just press Enter, to start an incident"
            )
        elif "address" not in state.facts:
            self.setPlaceholderText("Type the address, such as 418 Alder Street")
        else:
            self.setPlaceholderText("Type what you hear: engine 2 to the second floor")

    def _first_answer(self) -> Remedy | None:
        held = (
            (each for each in self._session.moment.alerts if each.key == self._held)
            if self._held
            else ()
        )
        return next((remedies(self._session.state, alert)[0] for alert in held), None)

    def _changed(self) -> None:
        self._typed_at = self._session.clock.now()
        self._typed_over_at = self._typed_over_at or self._typed_at
        if not self.text():
            self._refused = ""
        if self.text() and self._held:
            # The next Enter is for the new line.
            self._held = ""
            self.prompt()
        self.explain()

    def explain(self) -> None:
        text = self.text().strip()
        self._completions = []
        if not text or text.startswith("#"):
            self._show(Hint)
        elif text.lower() in _HELP:
            self._show(partial(Hint, "Enter: lists the keys and phrases", "chosen"))
        else:
            from parboard.entry.completion import completions

            self._completions = completions(self.text(), self._session.lookup())
            self._show(
                partial(self._hint, self.text()),
                is_slow_to_preview(self._session, text),
            )

    def _show(self, hint: Callable[[], Hint], is_slow: bool = False) -> None:
        if is_slow:
            self.hinted.emit(
                Hint("Working out what that would do…", "notice", self._completions)
            )
        self._session.jobs.work_out("hint", is_slow, hint, self.hinted.emit)

    def _hint(self, text: str) -> Hint:
        try:
            shown = preview(self._session, read_line(self._session, text))
        except Refused as why:
            return self._unsure(why, text)
        if shown.needs_a_reason:
            return Hint(
                f"Enter will ask for a reason. {shown.words}",
                "unsaved",
                self._completions,
                note=self._note(),
            )
        return Hint(
            f"Enter: {shown.words}", "chosen", self._completions, outline=shown.outline
        )

    def _unsure(self, why: Refused, text: str) -> Hint:
        from parboard.entry.parser import BadNews, Unsure

        if isinstance(why, Unsure):
            lines = offered(
                self._session, why.readings, time_of(self._session, text)[0]
            )
            if readings := [(words, partial(self._do, line)) for words, line in lines]:
                tone = "warning" if isinstance(why, BadNews) else "unsaved"
                return Hint(
                    f"{why.why} Tap what it means.",
                    tone,
                    readings=readings,
                    note=self._note(),
                )
        if puts_crews_on_air(self._session, text):
            return Hint(f"Enter: {_SPEAKS_OF_FIRE}", "warning", note=self._note())
        words = f"Tab: {self._completions[0][0]}" if self._completions else str(why)
        return Hint(words, "notice", self._completions, note=self._note())

    def _note(self) -> CommandOrAction | None:
        return self.keep_as_a_note if self._session.recorder else None

    def keep_as_a_note(self) -> None:
        if not self.text().strip():
            self._session.say("Type the note first.", bad=True)
            return
        at = None
        words = self.text()
        with suppress(Refused):
            at, words = time_of(self._session, words)
        # A time that cannot be a late entry's is part of what was heard.
        started = self._session.state.started or 0
        if at is not None and not started <= at <= self._session.clock.now():
            at = None
            words = self.text()
        has_waited = (
            self._session.live and self._session.clock.now() - self._typed_at >= _WAITED
        )
        self._do(
            Line(AddNote(words), at or (self._typed_at if has_waited else None), "")
        )

    def _hold(self, news: HearBadNews) -> None:
        """Logs bad news as it was typed. It stands in the alert row until it is
        answered.
        """
        if self._session.recorder is None:
            self._session.start_incident()
        self._do(Line(news, None, ""))

    def _show_the_answers(self) -> None:
        latest = next(reversed(self._session.state.bad_news), "")
        for alert in self._session.moment.alerts:
            if alert.code == Code.BAD_NEWS and alert.subject == latest:
                self._held = alert.key
                self._navigator.lead_to(alert)
        self.prompt()

    def _enter(self) -> None:
        from parboard.entry.parser import BadNews

        if not self.text() and (answer := self._first_answer()):
            self._session.do(answer.command)
            return
        if self.text().strip().lower() in _HELP or not (
            self.text() or self._session.recorder
        ):
            destination = Page.PHRASES if self.text() else Action.START_INCIDENT
            self.clear()
            self._navigator.act(destination)
            return
        if not self.text().strip() or self.text().lstrip().startswith("#"):
            self.clear()
            return
        try:
            line = read_line(self._session, self.text())
            if begins_anew(self._session, line.command):
                starting_words(line.command)
                if isinstance(line.command, StartIncident):
                    self._session.start_incident(line.command.address, line.at)
                    self.clear()
                    return
                self._session.start_incident()
        except BadNews as news:
            self._hold(news.held)
            return
        except Refused as why:
            hint = self._unsure(why, self.text())
            words = (
                "Nothing was done. Tap what it means, below."
                if hint.readings
                else str(why)
            )
            if puts_crews_on_air(self._session, self.text()):
                self._session.do(AddNote(self.text()))
                words = (
                    f"{_SPEAKS_OF_FIRE} Anything else in it has still to be entered."
                )
            self._session.say(words, bad=True)
            # The readings come back, if a tap on the board had put them away.
            self.hinted.emit(hint)
            self._select_the_refused_line()
            return
        if not self._do(line):
            self._select_the_refused_line()

    def _select_the_refused_line(self) -> None:
        """Typing then replaces the line, instead of being added to its end."""
        self._refused, self._typed_over_at = self.text(), 0.0
        self.selectAll()

    def keep_through_a_scan(self) -> None:
        """Stray keys before or after a scanned code must not wipe a refused line."""
        refused, self._refused = self._refused, ""
        if not refused:
            return
        is_recent = self._session.clock.now() - self._typed_over_at <= _LONGEST_SCAN
        was_wiped = len(self.text()) <= _LONGEST_LEAD and refused not in self.text()
        if is_recent and was_wiped:
            self.setText(refused + self.text())
        self.deselect()

    def _do(self, line: Line) -> bool:
        # A line stays until it is recorded, which may be only after a reason has been
        # given.
        self._awaiting = line.command, self.text()
        typed = Typed(tidy(self.text()), line.as_heard)
        if done := self._session.do_line(line.command, line.at, line.reason, typed):
            self.setFocus()
        return done

    def _recorded(self, command: Command) -> None:
        self._session.jobs.abandon("hint")
        if (
            self._awaiting
            and self._awaiting[0] is command
            and self._awaiting[1] == self.text()
        ):
            self.clear()
        elif self.text() and not self._session.state.open_maydays:
            self.explain()
        if isinstance(command, HearBadNews):
            self._show_the_answers()

    def event(self, event: QEvent) -> bool:
        tab = (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.key() == Qt.Key.Key_Tab
        )
        if tab and self._completions:
            self.setText(self._completions[0][1])
            return True
        return super().event(event)
