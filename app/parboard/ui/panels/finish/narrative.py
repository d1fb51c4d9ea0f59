"""Step 3: the narrative, saved as it is typed, with the timeline beside it."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QPlainTextEdit

from parboard.domain.ics.finishing import AddToNarrative, WriteNarrative
from parboard.domain.log.amendments import is_automatic
from parboard.domain.model.words import counted
from parboard.reports.incident.first_draft import first_draft
from parboard.reports.source import Source
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.finish.step import Findings, Step
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.theme import font, px

# Each save is an entry with the whole text, so saving waits for a pause in the typing.
_SAVE_AFTER_MILLISECONDS = 3000
_ADDITION_HEIGHT = 90


def _box(name: str) -> QPlainTextEdit:
    box = QPlainTextEdit()
    box.setObjectName(name)
    box.setAccessibleName(name)
    box.setTabChangesFocus(True)
    return box


class NarrativeStep(Step):
    def __init__(self, panel: Panel) -> None:
        super().__init__(panel)
        self._box = _box("Narrative")
        self._timeline = _box("Timeline")
        self._box.setPlaceholderText("What was found, what was done, and how it ended.")
        self._timeline.setReadOnly(True)
        self._timeline_of: Source | None = None
        # The narrative as the log had it when the box last agreed with the log.
        self._in_the_log: str | None = None
        self._timer = QTimer(
            self.session, singleShot=True, interval=_SAVE_AFTER_MILLISECONDS
        )
        self._timer.timeout.connect(self._save)
        self._box.textChanged.connect(self._typed)
        self._is_waiting = False

    def _typed(self) -> None:
        if not self._is_waiting:
            self.session.defer_save(self._save)
            self._is_waiting = True
            self._timer.start()

    def _save(self) -> None:
        if not self._is_waiting:
            return
        self._is_waiting = False
        self._timer.stop()
        written = WriteNarrative(
            self._box.toPlainText(), self.session.state.narrative.is_a_draft
        )
        if written.tidied() != self.session.state.narrative.text:
            self._in_the_log, was = written.tidied(), self._in_the_log
            if not self.session.do(written):
                self._in_the_log = was

    def _follow_the_log(self) -> None:
        """Refills the box when an Undo, a draft or a typed line has changed the
        narrative.
        """
        text = self.panel.state.narrative.text
        if text != self._in_the_log:
            self._in_the_log = text
            self._box.blockSignals(True)
            self._box.setPlainText(text)
            if self.panel.state.approvals:
                self._box.moveCursor(QTextCursor.MoveOperation.End)
            self._box.blockSignals(False)

    def _status(self) -> str:
        written = self.panel.state.narrative
        if self._is_waiting:
            return "Saving…"
        if WriteNarrative(self._box.toPlainText()).tidied() != written.text:
            return "NOT SAVED. It is too long."
        saved = (
            f"Saved, {counted(len(written.text.split()), 'word')}."
            if written.text
            else "It is saved as you type."
        )
        return (
            f"DRAFT from the log. Read it, change it and accept it. {saved}"
            if written.is_a_draft
            else saved
        )

    def build(self, findings: Findings, left: Column, right: Column) -> None:
        self._follow_the_log()
        self._write(findings.source, left)
        self._show_the_timeline(findings.source, right)

    def _write(self, source: Source, ui: Column) -> None:
        state = self.panel.state
        self._box.setFont(font(px(16)))
        self._box.setReadOnly(bool(state.approvals))
        ui.controls.append(ui.add(self._box, stretch=True, keep=True))
        if state.approvals:
            ui.text(
                "The report has been approved. What you add now prints as an addendum.",
                14,
            )
            key = f"more {len(state.narrative.text)}"
            more = ui.long_input(key, "")
            more.setAccessibleName("A paragraph to add")
            more.setFixedHeight(px(_ADDITION_HEIGHT))
            add = PanelButton(
                "Add this",
                lambda: self.amending(AddToNarrative(self.panel.typed(key)))(),
            )
            ui.row((more, 1), (ui.button(add), 0))
            return
        act = None
        if state.narrative.is_a_draft:
            act = PanelButton("Accept the draft", self._accept, "good")
        elif not state.narrative.text:
            act = PanelButton("Start from a draft", lambda: self._draft(source))
        ui.row(
            (ui.label(self._status, 14, bold=state.narrative.is_a_draft), 1),
            *([(ui.button(act), 0)] if act else []),
        )

    def _draft(self, source: Source) -> bool:
        """Adds a first draft below the narrative, which has been saved by now and is
        kept.
        """
        whole = f"{self.session.state.narrative.text}\n\n{first_draft(source)}"
        return self.session.do(WriteNarrative(whole, is_a_draft=True))

    def _accept(self) -> bool:
        return self.session.do(WriteNarrative(self.session.state.narrative.text))

    def _show_the_timeline(self, source: Source, ui: Column) -> None:
        if source is not self._timeline_of:
            self._timeline_of = source
            lines = (line for entry, line in source.activity if not is_automatic(entry))
            self._timeline.setPlainText(
                "\n".join(f"{source.stamp(line.at)}  {line.text}" for line in lines)
            )
        self._timeline.setFont(font(px(14)))
        ui.heading("Timeline")
        ui.controls.append(ui.add(self._timeline, stretch=True, keep=True))
