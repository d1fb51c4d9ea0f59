"""The main window: it keeps the screen in step with the session and the clock, and
guards its own closing.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication

from parboard import resources
from parboard.domain.alerting.standing import sounding
from parboard.domain.model.alert import Sound
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import incident_name
from parboard.domain.model.words import joined
from parboard.domain.safety.mayday import CallMayday
from parboard.progress import Progress
from parboard.store.faults import log_fault
from parboard.store.home import STALE_AFTER
from parboard.ui.machine.garbage import Garbage
from parboard.ui.machine.sounds import wave_of
from parboard.ui.pages import Page, ShowDebrief
from parboard.ui.session import Session
from parboard.ui.shell.keys import Keys
from parboard.ui.shell.line_preview import load_the_language
from parboard.ui.shell.routes import Routes
from parboard.ui.shell.screen import Screen
from parboard.ui.shell.troubles import Troubles
from parboard.ui.widgets import input_filter

if TYPE_CHECKING:
    from parboard.drills.casting import Scenario
    from parboard.ui.shell.scan_actions import ScanActions

# With hundreds on scene, showing everything at once would keep F1 waiting. So some of
# it can follow this much later, and the keys are read between.
_A_BREATH_MILLISECONDS = 10


class Window(Screen):
    # Sent with an exception that nothing caught. Any thread may send it.
    faulted = Signal(object)

    def __init__(self, session: Session) -> None:
        routes = Routes(session)
        super().__init__(session, routes)
        self.routes, self._settled = routes, False
        self._troubles = Troubles(self.trouble, session, routes, self.parts)
        self._evacuating = self._evacuation_ended = False
        self._timers_shown_at = 0.0
        routes.attach(self)
        self._garbage = Garbage()
        self._keys = Keys(self, session, routes.act_by_key)
        self._timer = QTimer(self)
        self._timer.setTimerType(Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(session.tick)
        self._rest_of_a_change = self._after_a_breath(self._show_everything)
        self._rest_of_a_tick = self._after_a_breath(self._show_the_timers)
        self.footer.finder.textChanged.connect(routes.find)
        self.scanner = self._keys.scanner
        self.scanner.scanned.connect(self._scanned)
        self.panels.changed.connect(self._offer_a_start)
        self.panels.changed.connect(self._end_any_lesson)
        self.faulted.connect(self.show_fault)
        session.switched.connect(self._switched)
        session.changed.connect(self._changed)
        session.ticked.connect(self._ticked)
        session.recorded.connect(self._recorded)
        session.said.connect(self._say)
        session.unsaid.connect(self._unsay)
        session.attempted.connect(self._clear_message)
        session.reason_needed.connect(routes.ask_reason)

    def _after_a_breath(self, then: Callable[[], None]) -> QTimer:
        timer = QTimer(self, singleShot=True, interval=_A_BREATH_MILLISECONDS)
        timer.timeout.connect(then)
        return timer

    def begin(self, file: Path | None = None, drill: "Scenario | None" = None) -> None:
        """Shows what was asked for, or else the incident in progress or
        the start screen.
        """
        session = self.session
        if drill:
            self.routes.drills.play(drill)
        elif session.practice_only:
            self.routes.practise()
        elif file := file or self._to_resume():
            self.routes.opener.open(file, at_once=True)
        if session.recorder is None and self.panels.panel is None:
            self._switched()
        if QApplication.platformName() == "offscreen":
            self.show()
        else:
            self.showMaximized()
        self.footer.entry.setFocus()
        input_filter.install(self._keys)
        self._timer.start(1000)
        QTimer.singleShot(200, self, self.settle)

    def _to_resume(self) -> Path | None:
        latest = self.session.home.in_progress()
        if latest and self.session.clock.now() - latest.touched <= STALE_AFTER:
            return latest.path
        return None

    def settle(self) -> None:
        """Does the part of the launch that can wait until the board is on screen."""
        if not self._settled:
            from PySide6.QtGui import QIcon

            self._settled = True
            self.setWindowIcon(QIcon(str(resources.FOLDER / "icon.png")))
            self.make_ready_for_a_mayday()
            # The first time that PySide meets an object of one of Qt's private classes,
            # it loads every class that it knows. Better now than in the middle of work.
            self.footer.entry.children()
            self.session.laptop.sounds.play("probe")
            self._sound()
            self.session.laptop.drives.latest()
            self.session.jobs.saver.run(self._load_ahead, lambda *_: None)
            self.session.sealer.start()

    def _load_ahead(self, _: Progress) -> None:
        wave_of(Sound.MAYDAY)
        if self.session.live and self.session.recorder:
            with suppress(Refused):
                self.session.recorder.preview(CallMayday())
        load_the_language(self.session)
        if not self.session.live:
            # The library that makes a new file is slow to load, and START INCIDENT
            # would wait for it.
            import_module("sqlite_utils")

    def called_again(self, file: Path | None) -> None:
        self.come_forward()
        if file:
            self.routes.open_file(file)

    def show_fault(self, error: BaseException) -> None:
        self._troubles.fault = (
            f"{log_fault(error, self.session.home)} Check that your last action "
            "is in the log."
        )
        self._troubles.refresh()

    def refresh(self) -> None:
        super().refresh()
        self._troubles.refresh()
        name = incident_name(self.session.state)[:80] if self.session.recorder else ""
        drill = "DRILL" if self.session.drill else ""
        self.setWindowTitle(joined(drill, name, "PAR Board", by=" - "))

    @cached_property
    def _scan_actions(self) -> "ScanActions":
        # Loaded with the first scan, not at launch.
        from parboard.ui.shell.scan_actions import ScanActions

        return ScanActions(self)

    def _scanned(self, text: str) -> None:
        self.footer.entry.keep_through_a_scan()
        self._scan_actions.take(text)

    def _say(self, text: str, bad: bool) -> None:
        self.message.flash(text, bad, self.session.clock.now())

    def _unsay(self, text: str) -> None:
        if self.message.text == text:
            self._clear_message()

    def _clear_message(self) -> None:
        self.message.say("")

    def _end_any_lesson(self) -> None:
        """Stops learning a scanner when its panel goes, so that the keys work again."""
        self.session.scanner_lesson = None

    def _offer_a_start(self) -> None:
        """With no live board and nothing else open, there is one page to be on."""
        session = self.session
        if self.panels.panel is None and not self.replay:
            if session.recorder is None:
                self.routes.show(Page.START)
            elif session.drill and session.drill.score and not session.live:
                self.routes.show(ShowDebrief(session.drill, session.drill.score))

    def _switched(self) -> None:
        self.resume_layout()
        self.end_replay()
        self.dock.forget()
        self.panels.forget_drafts()
        self.panels.close_all()
        self._offer_a_start()
        if self.session.recorder and not self.session.live:
            self.routes.show(Page.FINISH)
        self._changed()

    def _changed(self) -> None:
        evacuating = self.session.state.evacuation is not None
        self._evacuation_ended = self._evacuating and not evacuating
        self._evacuating = evacuating
        self._troubles.follow_the_log()
        if self._timer.isActive() and self.session.moment.now != self._timers_shown_at:
            # This change moves the timers on, so the next tick can wait its whole
            # second.
            self._timers_shown_at = self.session.moment.now
            self._timer.start()
        if self.routes.board_actions.is_dropping or self.session.jobs.is_delivering:
            # The passports land first. Working out every alert takes as long again.
            self.refresh_the_header()
            self.show_board()
            self._rest_of_a_change.start()
        else:
            self._show_everything()

    def catch_up(self) -> None:
        """Shows at once whatever was to follow."""
        if self._rest_of_a_change.isActive():
            self._show_everything()
        if self._rest_of_a_tick.isActive():
            self._show_the_timers()

    def _show_everything(self) -> None:
        self._rest_of_a_change.stop()
        self._sound()
        self.parts.draw("panel", self.panels.rebuild, self.panels.close_all)
        self.refresh()

    def _sound(self) -> None:
        """Sounds the alarms. It runs before drawing, so a fault there
        silences nothing.
        """
        if not self._settled and not self.isVisible():
            return  # Making the first sound would hold up the first picture.
        session = self.session
        now = self.session.clock.now()
        # A Mayday sounds even if the alerts cannot be worked out. The alert row reports
        # that fault.
        sounds = {Sound.MAYDAY} if session.state.open_maydays else set()
        with suppress(Exception):
            sounds = {
                alert.sound
                for alert in sounding(session.state, session.moment.alerts, now)
                if alert.sound
            }
        session.laptop.sounds.keep_sounding(sounds, now)

    def _recorded(self, command: Command) -> None:
        self.end_replay()
        self._clear_message()
        entry = self.session.journal.entries[-1]
        if self._evacuation_ended:
            # The evacuation's band has left the alert row, so a message says why.
            self._say(
                f"The evacuation has ended. {entry.text}",
                bad=bool(self.session.state.inside()),
            )
        self.routes.follow_up(entry)

    def _ticked(self) -> None:
        session = self.session
        now = self.session.clock.now()
        self._timers_shown_at = session.moment.now
        self._sound()
        self.message.tick(now)
        session.laptop.awake.hold(session.live)
        if session.jobs.busy:
            # A job takes half of the interpreter's time, so a tick takes twice as long.
            # Nor is garbage collected now: most of the job's objects go when it ends.
            self._rest_of_a_tick.start()
            return
        self._garbage.collect(session.live)
        self._show_the_timers()
        self.bookmark_layout()

    def _show_the_timers(self) -> None:
        self._rest_of_a_tick.stop()
        # A panel that has not followed a change yet may show someone who is gone.
        if self.session.laptop.has_news() or self._rest_of_a_change.isActive():
            self.panels.rebuild()
        self.parts.draw("panel", self.panels.tick, self.panels.close_all)
        self.refresh()

    def closeEvent(self, event: QCloseEvent) -> None:
        session = self.session
        at_stake = (
            session.recorder
            and not session.practising
            and (session.live or session.recorder.problem)
        )
        if at_stake and not self.routes.may_quit:
            event.ignore()
            self.routes.show(Page.CLOSE)
            return
        for timer in (self._timer, self._rest_of_a_change, self._rest_of_a_tick):
            timer.stop()
        self._end_any_lesson()
        self._settled = True
        input_filter.remove(self._keys)
        for window in (self.monitor, self.routes.rehab_window):
            if window:
                window.close()
        session.close()
