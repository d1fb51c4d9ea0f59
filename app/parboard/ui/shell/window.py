"""The main window: it lays out the parts, and keeps them showing the present moment."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from threading import Thread
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QIcon, QResizeEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QVBoxLayout, QWidget

from parboard import resources
from parboard.domain.alerting.standing import Silence, sounding
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import incident_name
from parboard.domain.model.words import joined
from parboard.store.faults import log_fault
from parboard.store.home import STALE_AFTER
from parboard.store.reading import Record
from parboard.ui.banner import Banner
from parboard.ui.board.layout import View
from parboard.ui.board.view import BoardView
from parboard.ui.dock.follow_ups import OFFER_SECONDS, offers
from parboard.ui.machine.awake import KeepAwake
from parboard.ui.machine.garbage import Garbage
from parboard.ui.machine.jobs import Worker
from parboard.ui.machine.sounds import Sounds
from parboard.ui.panels.host import PanelHost
from parboard.ui.session import Session
from parboard.ui.shell.alert_row import Strip
from parboard.ui.shell.board_actions import Taps
from parboard.ui.shell.footer import Footer, Hint
from parboard.ui.shell.guide import Guide
from parboard.ui.shell.header import Header
from parboard.ui.shell.keys import Keys
from parboard.ui.shell.routes import Routes
from parboard.ui.widgets.controls import Choice
from parboard.ui.widgets.theme import apply_theme, load_fonts

if TYPE_CHECKING:
    from parboard.ui.replay import Replay
    from parboard.ui.shell.monitor import Monitor

_MESSAGE_SECONDS = 10


class Window(QWidget):
    def __init__(self, session: Session, practice_only: bool = False) -> None:
        load_fonts()
        apply_theme(session.home.preferences.night)
        super().__init__()
        self.session, self.practice_only, self.may_close = session, practice_only, False
        self.sounds, self.awake, self._garbage = Sounds(), KeepAwake(), Garbage()
        self.worker, self.saver = Worker(self), Worker(self, keeps_all=True)
        self.replay: Replay | None = None
        self.monitor: Monitor | None = None
        self.fault, self.printed, self.drilled, self._settled = "", False, False, False
        self._offers: list[Choice] = []
        self._hinted: tuple[str, str, list[Choice]] = ("", "", [])
        self._offers_until = self._message_until = 0.0
        self.header, self.trouble, self.guide = Header(), Banner(), Guide()
        self.board, self.footer, self.panels = BoardView(), Footer(session), PanelHost(self)
        self.routes = Routes(self)
        self.taps = Taps(self)
        self.strip, self.hint = Strip(self.routes.lead_to), Hint(self)
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        self._column, body = QVBoxLayout(self), QHBoxLayout()
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        body.addWidget(self.board, 1)
        body.addWidget(self.panels)
        for widget in (self.header, self.trouble, self.strip, self.guide):
            self._column.addWidget(widget)
        self._column.addLayout(body, 1)
        self._column.addWidget(self.footer)
        self.setWindowIcon(QIcon(str(resources.FOLDER / "icon.png")))
        self.resize(1366, 700)

    def _connect(self) -> None:
        session, header, act = self.session, self.header, self.routes.act
        named = {"Mayday": header.mayday, "PAR": header.par, "Evacuate": header.evacuate, "Strategy": header.strategy}
        for name, button in (named | self.footer.buttons).items():
            button.run = partial(act, name)
        header.readout.tapped = partial(act, "Details")
        self.footer.entry.hinted.connect(self._show_hint)
        self.footer.entry.asked.connect(act)
        self.footer.finder.textChanged.connect(self.routes.find)
        session.switched.connect(self._switched)
        session.changed.connect(self._changed)
        session.ticked.connect(self._ticked)
        session.recorded.connect(self._recorded)
        session.said.connect(self.say)
        session.reason_needed.connect(self.routes.ask_reason)
        self._keys, self._timer = Keys(self, partial(act, by_key=True)), QTimer(self)
        self._timer.setTimerType(Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(session.tick)

    def begin(self, file: Path | None = None) -> None:
        """Shows the practice, the given file, the incident in progress or the start screen."""
        latest = None if file or self.practice_only else self.session.home.in_progress()
        if latest and self.session.clock.now() - latest.touched <= STALE_AFTER:
            file = latest.path
        if self.practice_only:
            self.routes.practise()
        elif file:
            self.routes.open_file(file)
        if self.session.recorder is None and self.panels.panel is None:
            self._switched()
        self.showMaximized() if QApplication.platformName() != "offscreen" else self.show()
        self.footer.entry.setFocus()
        if application := QApplication.instance():
            application.installEventFilter(self._keys)
        self._timer.start(1000)
        QTimer.singleShot(200, self, self.settle)

    def settle(self) -> None:
        """What can wait until the board is on screen."""
        if not self._settled:
            self._settled = True
            self.sounds.play("probe")
            import_module("parboard.ui.panels.mayday").warm_up()
            # The library that writes the file is slow to load, and a first entry would wait for it.
            Thread(target=import_module, args=("sqlite_utils",), daemon=True).start()

    def called_again(self, file: Path | None) -> None:
        self.come_forward()
        if file:
            self.routes.open_file(file)

    def come_forward(self) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        if not self.isActiveWindow():
            self.raise_()
            self.activateWindow()

    def attempt(self, action: Command | Callable[[], object]) -> bool:
        """Issues a command or runs an action, and says why if it is refused."""
        self.clear_message()
        if isinstance(action, Command):
            return self.session.do(action)
        try:
            return action() is not False
        except Refused as why:
            self.say(str(why), True)
            return False

    def say(self, text: str, bad: bool = False) -> None:
        self._show_hint(text, "warning" if bad else "good", [])
        self._message_until = self.session.clock.now() + _MESSAGE_SECONDS

    def clear_message(self) -> None:
        if self._message_until:
            self.footer.entry.explain()

    def _show_hint(self, text: str, tone: str, choices: list[Choice]) -> None:
        self._message_until, self._hinted = 0, (text, tone, choices)
        self.hint.say(text, tone, choices, self.height() - self.footer.sizeHint().height())

    def show_fault(self, error: BaseException) -> None:
        self.fault = f"{log_fault(error, self.session.home)} Check that your last action is in the log."
        self._show_trouble()

    def start_replay(self, record: Record) -> None:
        from parboard.ui.replay import Replay

        self.end_replay()
        choices = [
            Choice("Print this", partial(self.routes.print_record, record)),
            Choice("Leave replay", self.end_replay),
        ]
        self.replay = Replay(record, self.session.clock.now(), self.show_board, choices)
        self._column.insertWidget(self._column.indexOf(self.guide), self.replay)
        self.board.hatch(True)
        self.panels.close_all()
        self.replay.slider.setFocus()

    def end_replay(self) -> None:
        if replay := self.replay:
            self.replay = None
            replay.hide()
            replay.deleteLater()
            self.board.hatch(False)
            self.footer.entry.setFocus()
            self.panels.close_all()

    def begin_drill(self) -> None:
        self.drilled, self.printed = True, False
        self.guide.begin()
        self._show_hint("", "", [])
        self.panels.close_all()
        self.refresh()

    def show_monitor(self) -> None:
        from parboard.ui.shell.monitor import Monitor

        self.monitor = self.monitor or Monitor(self.session)
        self.monitor.open()

    def _switched(self) -> None:
        self.guide.end()
        self.end_replay()
        self.panels.forget_drafts()
        self.footer.entry.prompt()
        self.panels.close_all()
        self._changed()

    def _changed(self) -> None:
        entries = self.session.journal.entries
        self.footer.last.set_text(f"{self.session.moment.time(entries[-1].at)}  {entries[-1].text}" if entries else "")
        self.setWindowTitle(joined(incident_name(self.session.state)[:80] * bool(entries), "PAR Board", by=" - "))
        self._make_offers()
        self.panels.rebuild()
        self.refresh()

    def _make_offers(self) -> None:
        session, now = self.session, self.session.clock.now()
        fresh = [
            entry for entry in session.journal.entries[-1:] if now - entry.entered < OFFER_SECONDS and not entry.late
        ]
        subject, offered = offers(session.state, fresh[0]) if fresh else ("", [])
        self._offers = [Choice(label, partial(session.do, each), "chosen") for label, each in offered]
        if subject:
            self._offers.append(Choice("Task or count…", partial(self.routes.select, subject), "chosen"))
        self._offers_until = now + OFFER_SECONDS

    def _recorded(self, command: Command) -> None:
        entry = self.session.journal.entries[-1]
        self.end_replay()
        self.clear_message()
        self.routes.follow_up(entry)

    def _ticked(self) -> None:
        session, now = self.session, self.session.clock.now()
        if now > self._message_until:
            self.clear_message()
        if now > self._offers_until:
            self._offers = []
        self.awake.hold(session.live)
        self._garbage.collect()
        self.panels.tick()
        self.refresh()
        self.sounds.keep_sounding(
            {alert.sound for alert in sounding(session.state, session.moment.alerts, now) if alert.sound}, now
        )

    def refresh(self) -> None:
        session, recorder = self.session, self.session.recorder
        saved = None
        if recorder:
            saved = ("NOT", "SAVED") if recorder.problem else (session.moment.time(recorder.saved_at), "saved")
        self.header.show_moment(session.moment, saved, bool(recorder and recorder.header.practice))
        self._show_trouble()
        self._show_strip()
        self.guide.follow(session.journal, self.printed)
        self.printed = False
        self.show_board()
        if self.monitor:
            self.monitor.refresh()

    def show_board(self) -> None:
        panel = self.panels.panel
        self.board.setVisible(not (panel and panel.wide))
        find = self.footer.finder.text()
        if self.replay:
            self.replay.refresh()
            self.board.show_moment(self.replay.moment, View(find=find, view_only=True))
        else:
            view = (
                View(panel.selected, find, bool(panel.naming), panel_width=self.panels.width())
                if panel
                else View(find=find)
            )
            self.board.show_moment(self.session.moment, view)

    def _show_strip(self) -> None:
        session, extras = self.session, []
        if sounding(session.state, session.moment.alerts, session.moment.now):
            extras.append(Choice("Silence", partial(session.do, Silence())))
        if session.practising and session.live and not self.drilled:
            extras.append(Choice("Guided drill", self.begin_drill, "good"))
        if self.sounds.silent:
            extras.append(Choice("No sound", partial(self.routes.act, "Menu")))
        self.strip.setVisible(session.recorder is not None)
        self.strip.show_moment(session.moment, extras + self._offers)

    def _show_trouble(self) -> None:
        recorder, act = self.session.recorder, self.routes.act
        if recorder and recorder.problem:
            words = f"NOT SAVED. {recorder.problem} The board is working from memory and keeps trying."
            self.trouble.say(words, "danger", [Choice("Save elsewhere", partial(act, "Save elsewhere"))])
        elif self.fault:
            self.trouble.say(self.fault, "warning", [Choice("Dismiss", self._dismiss_fault)])
        elif recorder and recorder.mirror and recorder.mirror.problem:
            words = (
                f"The second copy has stopped. {recorder.mirror.problem} The incident is still saved on this laptop."
            )
            self.trouble.say(words, "warning", [Choice("Copies", partial(act, "Copies"))])
        elif (ended := self.session.state.terminated) is not None:
            words = f"Command was terminated at {self.session.moment.time(ended, '%H:%M on %m/%d/%Y')}."
            self.trouble.say(
                words, "notice", [Choice(name, partial(act, name)) for name in ("Replay", "Reopen", "Start screen")]
            )
        else:
            self.trouble.say("")

    def _dismiss_fault(self) -> None:
        self.fault = ""
        self._show_trouble()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.hint.say(*self._hinted, self.height() - self.footer.sizeHint().height())

    def closeEvent(self, event: QCloseEvent) -> None:
        session = self.session
        at_stake = session.recorder and not session.practising and (session.live or session.recorder.problem)
        if at_stake and not self.may_close:
            event.ignore()
            self.routes.act("Close")
            return
        self._timer.stop()
        self._settled = True
        if application := QApplication.instance():
            application.removeEventFilter(self._keys)
        if self.monitor:
            self.monitor.close()
        self.worker.stop()
        self.saver.stop()
        self.awake.hold(False)
        session.close()
