"""The open incident as the window sees it. Every command goes through here.

The session also holds the helpers that panels share: `department_store`, `jobs`,
`files` and `sealer`.
"""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from PySide6.QtCore import QObject, Signal

from parboard.clock import BoardClock
from parboard.domain.log.amendments import Redo, Undo
from parboard.domain.log.entry import Entry, Typed
from parboard.domain.log.journal import Journal
from parboard.domain.log.reach import is_long, reaches_far_back
from parboard.domain.model.change import Command
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.incident import StartIncident
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.faces.moment import Moment
from parboard.recorder import Recorder, blank_record
from parboard.store.files import free_path
from parboard.store.home import Home, ScannerHabits
from parboard.store.zones import local_zone, unnamed_zone_warning, zone_named
from parboard.ui.corrector import Correction
from parboard.ui.department_store import DepartmentStore
from parboard.ui.incident_files import IncidentFiles, LoadedIncident
from parboard.ui.jobs import Jobs
from parboard.ui.machine.laptop import Laptop
from parboard.ui.scratch_home import ScratchHome
from parboard.ui.sealer import Sealer

if TYPE_CHECKING:
    # A resumed board needs neither the roster nor the entry language until it is
    # touched.
    from parboard.domain.department import Department
    from parboard.drills.casting import Scenario
    from parboard.entry.lookup import Lookup
    from parboard.ui.live_drill import LiveDrill


CommandOrAction = Command | Callable[[], object]
WORKING_IT_IN = "Working that into the log…"


class Session(QObject):
    # Sent when the log, the department or the place of the second copy has changed.
    changed = Signal()
    # Sent about once a second, after `moment` has moved on.
    ticked = Signal()
    # Sent when another incident has been opened, or the open one has been put away.
    switched = Signal()
    # Sent with a Command once its entry is in the log.
    recorded = Signal(object)
    # Sent with a message for the user, and whether it is bad news.
    said = Signal(str, bool)
    # Sent with the text of a message that is out of date, to hide it if it shows.
    unsaid = Signal(str)
    # Sent when a command needs a reason, with the Command, its time or None, and the
    # sentence that says why.
    reason_needed = Signal(object, object, str)
    # Sent just before a button's action runs, so that the last message is cleared.
    attempted = Signal()

    def __init__(
        self, home: Home, clock: BoardClock, practice_only: bool = False
    ) -> None:
        super().__init__()
        self.practice_only = practice_only
        self.laptop = Laptop(home.folder)
        self.jobs = Jobs(self, self.say, self.unsaid.emit)
        self.files = IncidentFiles(self)
        self.sealer = Sealer(self)
        self._real_home = home
        self._use_home(home)
        self._scratch: ScratchHome | None = None
        self.clock = self._real_clock = clock
        self.drill: LiveDrill | None = None
        self.recorder: Recorder | None = None
        self.time_warning = ""
        # Where the records key was last found. The key itself is never kept.
        self.key_file: Path | None = None
        self._no_incident = Journal(Settings())
        self._ticks = 0
        # While a scanner's habits are being learned, this is given each character in
        # place of any widget.
        self.scanner_lesson: Callable[[str], object] | None = None
        self._deferred_save: Callable[[], object] | None = None
        self._last_typed: tuple[Command, Typed] | None = None
        self.moment = Moment(self._no_incident.state, clock.now(), ZoneInfo("UTC"))

    @property
    def journal(self) -> Journal:
        return self.recorder.journal if self.recorder else self._no_incident

    @property
    def last_entry(self) -> Entry | None:
        return self.journal.entries[-1] if self.journal.entries else None

    @property
    def practice(self) -> bool:
        """Whether the open incident is marked as a practice, wherever its file is."""
        return self.recorder is not None and self.recorder.header.practice

    @property
    def state(self) -> State:
        return self.moment.state

    @property
    def zone(self) -> ZoneInfo:
        return self.recorder.zone if self.recorder else self._local_zone

    @cached_property
    def _local_zone(self) -> ZoneInfo:
        return zone_named(local_zone())

    @property
    def live(self) -> bool:
        return self.recorder is not None and self.journal.state.terminated is None

    @property
    def department(self) -> "Department":
        return self.department_store.current

    @property
    def practising(self) -> bool:
        """Whether the session is working in a throw-away home."""
        return self._scratch is not None

    @property
    def is_debriefing(self) -> bool:
        """A drill is over, and what is left on its board means nothing."""
        return self.drill is not None and self.drill.score is not None and not self.live

    @property
    def scanner_habits(self) -> ScannerHabits:
        """Read from the real home, so that the scanner works in a practice too."""
        return self._real_home.preferences.scanner

    def learn_scanner(self, habits: ScannerHabits) -> None:
        self._real_home.prefer(scanner=habits)

    def lookup(self) -> "Lookup":
        from parboard.entry.lookup import Lookup

        return Lookup(self.state, self.clock.now(), self.zone, self.on_duty, live=True)

    @property
    def on_duty(self) -> "Department":
        """The department with those who ride for the open incident.

        It is for reading, and is never saved.
        """
        from parboard.domain.riding import for_the_incident

        return for_the_incident(
            self.department, self.journal, self.zone, self.clock.now()
        )

    @property
    def today(self) -> "Department":
        """As `on_duty`, with those who ride now whatever incident is open."""
        from parboard.domain.riding import riding_at

        return riding_at(self.department, self.clock.now(), self.zone)

    def defer_save(self, save: Callable[[], object]) -> None:
        """Registers a save that is waiting for a pause in the typing.

        It is run before any other command or action, and before closing.
        """
        if save != self._deferred_save:
            self.run_deferred_save()
        self._deferred_save = save

    def run_deferred_save(self) -> None:
        save, self._deferred_save = self._deferred_save, None
        if save:
            save()

    def do_line(
        self, command: Command, at: float | None, reason: str, typed: Typed
    ) -> bool:
        """Does the command of a typed line.

        The typed words are remembered, since the command may be sent again with a
        reason.
        """
        self._last_typed = command, typed
        return self.do(command, at, reason)

    def do(self, command: Command, at: float | None = None, reason: str = "") -> bool:
        """Records a command and returns True, or says why not and returns False.

        A slow correction returns True at once, and `recorded` is sent when it is done.
        """
        self.run_deferred_save()
        typed = None
        if self._last_typed and self._last_typed[0] is command:
            typed = self._last_typed[1]
        try:
            if self.recorder is None:
                raise Refused("Start an incident first.")
            if isinstance(command, Undo | Redo) and self.jobs.corrector.worker.busy:
                raise Refused(
                    "A correction is still being worked out. "
                    "Try again once it is in the log."
                )
            if self.is_slow(command, at):
                self.say(WORKING_IT_IN)
                correction = Correction(command, at, reason, typed)
                self.jobs.corrector.make(
                    self.recorder, correction, partial(self._corrected, command, at)
                )
                return True
            self.recorder.submit(command, at, reason, typed=typed)
        except Refused as why:
            self._report_refusal(command, at, why)
            return False
        self.recorded.emit(command)
        return True

    def _corrected(
        self, command: Command, at: float | None, why: Refused | None
    ) -> None:
        self.unsaid.emit(WORKING_IT_IN)
        if why:
            self._report_refusal(command, at, why)
        else:
            self.recorded.emit(command)

    def _report_refusal(self, command: Command, at: float | None, why: Refused) -> None:
        if isinstance(why, NeedsReason):
            self.reason_needed.emit(command, at, str(why))
        else:
            self.say(str(why), bad=True)

    def is_slow(self, command: Command, at: float | None = None) -> bool:
        layout = self.jobs.corrector.layout
        if (
            isinstance(command, Undo)
            and is_long(self.journal)
            and layout
            and not layout.can_step_back
        ):
            return True
        return reaches_far_back(self.journal, command, self.clock.now(), self.zone, at)

    def attempt(self, doing: CommandOrAction) -> bool:
        """Issues a command or runs an action, and says why if it is refused."""
        self.run_deferred_save()
        self.attempted.emit()
        if isinstance(doing, Command):
            return self.do(doing)
        try:
            return doing() is not False
        except Refused as why:
            self.say(str(why), bad=True)
            return False

    def say(self, text: str, bad: bool = False) -> None:
        self.said.emit(text, bad)

    def tick(self) -> None:
        self._ticks += 1
        if self.recorder:
            self.recorder.tick()
            if self._ticks % 3 == 0 and self.recorder.needs_saving:
                self.recorder.save()
        self._update_moment()
        self.ticked.emit()

    def _update_moment(self, between_ticks: bool = False) -> None:
        journal = self.journal
        now = self.clock.now()
        state = journal.at(max(now, journal.latest))
        # Timers move on the tick alone, so a drop repaints only what it changed.
        is_within_the_tick = between_ticks and 0 <= now - self.moment.now < 1
        keeps_its_time = is_within_the_tick and state.par is self.state.par
        shown = self.moment.now if keeps_its_time else now
        self.moment = Moment(state, state.terminated or shown, self.zone, self.moment)

    def _changed(self) -> None:
        self._update_moment(between_ticks=True)
        self.changed.emit()

    def start_incident(self, address: str = "", at: float | None = None) -> None:
        self.check_saved()
        self.clock.restart()
        record = blank_record(
            self._local_zone.key, self.department.settings, self.practising
        )
        recorder = Recorder(
            self.home.new_incident_path(self.clock.now(), self._local_zone),
            self.clock,
            record,
        )
        recorder.submit(StartIncident(address), at)
        self._switch_to(recorder, unnamed_zone_warning(self._local_zone.key))

    def carry_on(self, loaded: LoadedIncident) -> None:
        if recorder := loaded.recorder:
            self._switch_to(recorder, recorder.take_up_clock(loaded.is_taken_over))
        if loaded.remark:
            self.say(loaded.remark, bad=True)

    def check_saved(self) -> None:
        self.run_deferred_save()
        self.jobs.corrector.worker.finish()
        if self.recorder and self.recorder.problem:
            raise Refused("The open incident is NOT SAVED. Save it elsewhere first.")

    def _switch_to(self, recorder: Recorder | None, time_warning: str = "") -> None:
        self.drill = None
        if self.recorder:
            self.recorder.close()
        self.recorder, self.time_warning = recorder, time_warning
        if recorder:
            recorder.listeners.append(self._changed)
            if recorder.journal.state.terminated is None:
                self.home.prefer(current_incident=str(recorder.path.absolute()))
                self.copy_to(self.home.preferences.second_copy_folder)
        self._update_moment()
        self.switched.emit()

    def put_away(self) -> None:
        """Back to the start screen. A practice is thrown away."""
        if not self.practising:
            self.check_saved()
        scratch, self._scratch = self._scratch, None
        self._use_home(self._real_home)
        self.clock = self._real_clock
        self.clock.restart()
        self._switch_to(None)
        if scratch:
            scratch.discard()
        self.sealer.start()

    def records_changed(self) -> None:
        """Call this after a restore or an import.

        It may have brought another department, or incidents that are due for sealing.
        """
        if not self.live:
            self.department_store.loaded = None
            self.sealer.start()

    def _use_home(self, home: Home) -> None:
        self.home = home
        warn = partial(self.say, bad=True)
        self.department_store = DepartmentStore(home, warn, self.changed.emit)

    def enter_scratch_home(self) -> None:
        """Works in an empty throw-away home until `put_away` or `close`."""
        self.check_saved()
        self._scratch = ScratchHome()
        self._use_home(self._scratch.home)

    def practise(self) -> None:
        from parboard.demo import make_demo

        self.enter_scratch_home()
        demo = make_demo(self.home, self.clock, self._local_zone.key)
        self.carry_on(self.files.load(demo))

    def begin_drill(self, scenario: "Scenario") -> "LiveDrill":
        """The board runs on the drill's own clock until `put_away`."""
        from parboard.ui.live_drill import LiveDrill

        self.enter_scratch_home()
        try:
            drill = LiveDrill(scenario, self._real_clock.now)
            self.clock = drill.clock
            self.carry_on(
                self.files.load(drill.set_up(self.home, self._local_zone.key))
            )
        except Refused:
            self.put_away()
            raise
        self.drill = drill
        return drill

    def save_elsewhere(self, path: Path) -> None:
        if self.recorder:
            self.recorder.move_to(free_path(path))
            self.home.prefer(current_incident=str(self.recorder.path.absolute()))

    def copy_to(self, folder: str) -> None:
        self.home.prefer(second_copy_folder=folder)
        if recorder := self.recorder:
            recorder.copy_to(
                Path(folder) / f"{recorder.path.stem} copy{recorder.path.suffix}"
                if folder
                else None
            )

    def close(self) -> None:
        self.run_deferred_save()
        self.jobs.stop()
        self.laptop.awake.hold(False)
        if self.recorder:
            self.recorder.close()
            self.sealer.seal_before_closing()
        if self._scratch:
            self._scratch.discard()
