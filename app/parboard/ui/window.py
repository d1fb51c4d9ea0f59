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
from parboard.ui.awake import KeepAwake
from parboard.ui.banner import Banner
from parboard.ui.board.layout import View
from parboard.ui.board.view import BoardView
from parboard.ui.desk import Desk
from parboard.ui.footer import Footer, Hint
from parboard.ui.garbage import Garbage
from parboard.ui.guide import Guide
from parboard.ui.header import Header
from parboard.ui.jobs import Worker
from parboard.ui.keys import Keys
from parboard.ui.offers import OFFER_SECONDS, offers
from parboard.ui.panels.host import PanelHost
from parboard.ui.routes import Routes
from parboard.ui.sounds import Sounds
from parboard.ui.strip import Strip
from parboard.ui.taps import Taps
from parboard.ui.theme import apply_theme, load_fonts
from parboard.ui.widgets import Choice

if TYPE_CHECKING:
    from parboard.ui.monitor import Monitor
    from parboard.ui.replay import Replay

_MESSAGE_SECONDS = 10


class Window(QWidget):
    def __init__(self, desk: Desk, practice_only: bool = False) -> None:
        load_fonts()
        apply_theme(desk.home.preferences.night)
        super().__init__()
        self.desk, self.practice_only, self.may_close = desk, practice_only, False
        self.sounds, self.awake, self._garbage = Sounds(), KeepAwake(), Garbage()
        self.worker, self.saver = Worker(self), Worker(self, keeps_all=True)
        self.replay: Replay | None = None
        self.monitor: Monitor | None = None
        self.fault, self.printed, self.drilled, self._settled = "", False, False, False
        self._offers: list[Choice] = []
        self._hinted: tuple[str, str, list[Choice]] = ("", "", [])
        self._offers_until = self._message_until = 0.0
        self.header, self.trouble, self.guide = Header(), Banner(), Guide()
        self.board, self.footer, self.panels = BoardView(), Footer(desk), PanelHost(self)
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
        desk, header, act = self.desk, self.header, self.routes.act
        named = {"Mayday": header.mayday, "PAR": header.par, "Evacuate": header.evacuate, "Strategy": header.strategy}
        for name, button in (named | self.footer.buttons).items():
            button.run = partial(act, name)
        header.readout.tapped = partial(act, "Details")
        self.footer.entry.hinted.connect(self._show_hint)
        self.footer.entry.asked.connect(act)
        self.footer.finder.textChanged.connect(self.routes.find)
        desk.switched.connect(self._switched)
        desk.changed.connect(self._changed)
        desk.ticked.connect(self._ticked)
        desk.recorded.connect(self._recorded)
        desk.said.connect(self.say)
        desk.reason_needed.connect(self.routes.ask_reason)
        self._keys, self._timer = Keys(self, partial(act, by_key=True)), QTimer(self)
        self._timer.setTimerType(Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(desk.tick)

    def begin(self, file: Path | None = None) -> None:
        """Shows the practice, the given file, the incident in progress or the start screen."""
        latest = None if file or self.practice_only else self.desk.home.in_progress()
        if latest and self.desk.clock.now() - latest.touched <= STALE_AFTER:
            file = latest.path
        if self.practice_only:
            self.routes.practise()
        elif file:
            self.routes.open_file(file)
        if self.desk.recorder is None and self.panels.panel is None:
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
            return self.desk.do(action)
        try:
            return action() is not False
        except Refused as why:
            self.say(str(why), True)
            return False

    def say(self, text: str, bad: bool = False) -> None:
        self._show_hint(text, "warning" if bad else "good", [])
        self._message_until = self.desk.clock.now() + _MESSAGE_SECONDS

    def clear_message(self) -> None:
        if self._message_until:
            self.footer.entry.explain()

    def _show_hint(self, text: str, tone: str, choices: list[Choice]) -> None:
        self._message_until, self._hinted = 0, (text, tone, choices)
        self.hint.say(text, tone, choices, self.height() - self.footer.sizeHint().height())

    def show_fault(self, error: BaseException) -> None:
        self.fault = f"{log_fault(error, self.desk.home)} Check that your last action is in the log."
        self._show_trouble()

    def start_replay(self, record: Record) -> None:
        from parboard.ui.replay import Replay

        self.end_replay()
        choices = [
            Choice("Print this", partial(self.routes.print_record, record)),
            Choice("Leave replay", self.end_replay),
        ]
        self.replay = Replay(record, self.desk.clock.now(), self.show_board, choices)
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
        from parboard.ui.monitor import Monitor

        self.monitor = self.monitor or Monitor(self.desk)
        self.monitor.open()

    def _switched(self) -> None:
        self.guide.end()
        self.end_replay()
        self.panels.forget_drafts()
        self.footer.entry.prompt()
        self.panels.close_all()
        self._changed()

    def _changed(self) -> None:
        entries = self.desk.journal.entries
        self.footer.last.set_text(f"{self.desk.moment.time(entries[-1].at)}  {entries[-1].text}" if entries else "")
        self.setWindowTitle(joined(incident_name(self.desk.state)[:80] * bool(entries), "PAR Board", by=" - "))
        self._make_offers()
        self.panels.rebuild()
        self.refresh()

    def _make_offers(self) -> None:
        desk, now = self.desk, self.desk.clock.now()
        fresh = [entry for entry in desk.journal.entries[-1:] if now - entry.entered < OFFER_SECONDS and not entry.late]
        subject, offered = offers(desk.state, fresh[0]) if fresh else ("", [])
        self._offers = [Choice(label, partial(desk.do, each), "chosen") for label, each in offered]
        if subject:
            self._offers.append(Choice("Task or count…", partial(self.routes.select, subject), "chosen"))
        self._offers_until = now + OFFER_SECONDS

    def _recorded(self, command: Command) -> None:
        entry = self.desk.journal.entries[-1]
        self.end_replay()
        self.clear_message()
        self.routes.follow_up(entry)

    def _ticked(self) -> None:
        desk, now = self.desk, self.desk.clock.now()
        if now > self._message_until:
            self.clear_message()
        if now > self._offers_until:
            self._offers = []
        self.awake.hold(desk.live)
        self._garbage.collect()
        self.panels.tick()
        self.refresh()
        self.sounds.keep_sounding(
            {alert.sound for alert in sounding(desk.state, desk.moment.alerts, now) if alert.sound}, now
        )

    def refresh(self) -> None:
        desk, recorder = self.desk, self.desk.recorder
        saved = None
        if recorder:
            saved = ("NOT", "SAVED") if recorder.problem else (desk.moment.time(recorder.saved_at), "saved")
        self.header.show_moment(desk.moment, saved, bool(recorder and recorder.header.practice))
        self._show_trouble()
        self._show_strip()
        self.guide.follow(desk.journal, self.printed)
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
            self.board.show_moment(self.desk.moment, view)

    def _show_strip(self) -> None:
        desk, extras = self.desk, []
        if sounding(desk.state, desk.moment.alerts, desk.moment.now):
            extras.append(Choice("Silence", partial(desk.do, Silence())))
        if desk.practising and desk.live and not self.drilled:
            extras.append(Choice("Guided drill", self.begin_drill, "good"))
        if self.sounds.silent:
            extras.append(Choice("No sound", partial(self.routes.act, "Menu")))
        self.strip.setVisible(desk.recorder is not None)
        self.strip.show_moment(desk.moment, extras + self._offers)

    def _show_trouble(self) -> None:
        recorder, act = self.desk.recorder, self.routes.act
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
        elif (ended := self.desk.state.terminated) is not None:
            words = f"Command was terminated at {self.desk.moment.time(ended, '%H:%M on %m/%d/%Y')}."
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
        desk = self.desk
        at_stake = desk.recorder and not desk.practising and (desk.live or desk.recorder.problem)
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
        desk.close()
