"""The open incident as the window sees it, with the department and the clock.

Every change goes through here.
"""

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar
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
from parboard.domain.model.words import listed
from parboard.faces.moment import Moment
from parboard.recorder import Recorder, blank_record
from parboard.store.files import free_path
from parboard.store.home import Home, ScannerHabits
from parboard.store.reading import read, summary
from parboard.store.writing import write_new
from parboard.store.zones import local_zone, unnamed_zone_warning, zone_named
from parboard.ui.corrector import Correction, Corrector
from parboard.ui.machine.jobs import Worker
from parboard.ui.machine.laptop import Laptop

if TYPE_CHECKING:
    from tempfile import TemporaryDirectory

    # A resumed board needs neither the roster nor the entry language until it is
    # touched.
    from parboard.domain.department import Department
    from parboard.entry.lookup import Lookup


T = TypeVar("T")
CommandOrAction = Command | Callable[[], object]
WORKING_IT_IN = "Working that into the log…"


class Taken(NamedTuple):
    """An incident that has been read and locked.

    It has no recorder if it is the one already open.
    """

    recorder: Recorder | None
    is_taken_over: bool = False
    remark: str = ""


class Session(QObject):
    changed = Signal()
    ticked = Signal()
    switched = Signal()
    recorded = Signal(object)
    said = Signal(str, bool)
    # These words are no longer so, if they are still showing.
    unsaid = Signal(str)
    reason_needed = Signal(object, object, str)
    attempted = Signal()
    printed = Signal()
    sealed = Signal()

    def __init__(
        self, home: Home, clock: BoardClock, practice_only: bool = False
    ) -> None:
        super().__init__()
        self.practice_only = practice_only
        self.laptop = Laptop(home.folder)
        self.worker, self.saver = Worker(self), Worker(self, keeps_all=True)
        self.corrector = Corrector(self)
        self._by_purpose: dict[str, Worker] = defaultdict(
            lambda: Worker(self, takes_turns=True)
        )
        self.home = self._real_home = home
        self.clock = clock
        self.recorder: Recorder | None = None
        self.time_warning = ""
        # Where the records key was last found. The key itself is never kept.
        self.key_file: Path | None = None
        # The damaged file behind each salvaged one, which says whose clock its times
        # are by.
        self.salvaged_from: dict[Path, Path] = {}
        self._no_incident = Journal(Settings())
        self._department: Department | None = None
        self._department_trouble = ""
        self.department_history: list[Department] = []
        self._practice_folder: TemporaryDirectory[str] | None = None
        self._ticks = 0
        # While a scanner's habits are being learned, this is given each character in
        # place of any widget.
        self.scanner_lesson: Callable[[str], object] | None = None
        self._waiting: Callable[[], object] | None = None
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
        """The open incident is a practice fire, whether or not it is the one that gets
        thrown away.
        """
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
    def busy(self) -> bool:
        return any(worker.busy for worker in self._workers)

    @property
    def _workers(self) -> list[Worker]:
        return [
            self.worker,
            self.saver,
            self.corrector.worker,
            *self._by_purpose.values(),
        ]

    @property
    def practising(self) -> bool:
        return self._practice_folder is not None

    @property
    def scanner_habits(self) -> ScannerHabits:
        """They are the laptop's, so they hold in a practice too."""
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

    def before_anything_else(self, save: Callable[[], object]) -> None:
        """For text that is saved a moment after it is typed.

        No other act, and no closing, may overtake it.
        """
        if save != self._waiting:
            self.save_what_waits()
        self._waiting = save

    def save_what_waits(self) -> None:
        save, self._waiting = self._waiting, None
        if save:
            save()

    def do_line(
        self, command: Command, at: float | None, reason: str, typed: Typed
    ) -> bool:
        """The words are remembered with the command, which may come back
        with a reason.
        """
        self._last_typed = command, typed
        return self.do(command, at, reason)

    def do(self, command: Command, at: float | None = None, reason: str = "") -> bool:
        """True too for a correction that goes on in the background.

        `recorded` says when that is done.
        """
        self.save_what_waits()
        typed = (
            self._last_typed[1]
            if self._last_typed and self._last_typed[0] is command
            else None
        )
        try:
            if self.recorder is None:
                raise Refused("Start an incident first.")
            if isinstance(command, Undo | Redo) and self.corrector.worker.busy:
                raise Refused(
                    "A correction is still being worked out. "
                    "Try again once it is in the log."
                )
            if self.is_slow(command, at):
                self.say(WORKING_IT_IN)
                correction = Correction(command, at, reason, typed)
                self.corrector.make(
                    self.recorder, correction, partial(self._corrected, command, at)
                )
                return True
            self.recorder.submit(command, at, reason, typed=typed)
        except Refused as why:
            self._object(command, at, why)
            return False
        self.recorded.emit(command)
        return True

    def _corrected(
        self, command: Command, at: float | None, why: Refused | None
    ) -> None:
        self.unsaid.emit(WORKING_IT_IN)
        if why:
            self._object(command, at, why)
        else:
            self.recorded.emit(command)

    def _object(self, command: Command, at: float | None, why: Refused) -> None:
        if isinstance(why, NeedsReason):
            self.reason_needed.emit(command, at, str(why))
        else:
            self.say(str(why), bad=True)

    def is_slow(self, command: Command, at: float | None = None) -> bool:
        layout = self.corrector.layout
        if (
            isinstance(command, Undo)
            and is_long(self.journal)
            and layout
            and not layout.can_step_back
        ):
            return True
        return reaches_far_back(self.journal, command, self.clock.now(), self.zone, at)

    def work_out(
        self,
        purpose: str,
        is_slow: bool,
        work: Callable[[], T],
        then: Callable[[T], object],
        saying: str = "",
    ) -> None:
        """At once, or in the background if it is slow.

        Only the newest for each purpose is finished.
        """
        self.abandon(purpose)
        if not is_slow:
            then(work())
            return

        def finish(result: T, trouble: str) -> None:
            self.unsaid.emit(saying)
            if trouble:
                self.say(trouble, bad=True)
            else:
                then(result)

        if saying:
            self.say(saying)
        self._by_purpose[purpose].run(lambda _: work(), finish)

    def abandon(self, purpose: str) -> None:
        self._by_purpose[purpose].abandon()

    def attempt(self, doing: CommandOrAction) -> bool:
        """Issues a command or runs an action, and says why if it is refused."""
        self.save_what_waits()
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
        self._look()
        self.ticked.emit()

    def _look(self, between_ticks: bool = False) -> None:
        journal = self.journal
        now = self.clock.now()
        state = journal.at(max(now, journal.latest))
        # Timers move on the tick alone, so a drop repaints only what it changed.
        shown = (
            self.moment.now
            if between_ticks
            and 0 <= now - self.moment.now < 1
            and state.par is self.state.par
            else now
        )
        self.moment = Moment(state, state.terminated or shown, self.zone, self.moment)

    def _changed(self) -> None:
        self._look(between_ticks=True)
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
        self._take(recorder, unnamed_zone_warning(self._local_zone.key))

    def open(self, path: Path, take_a_copy: bool = False) -> None:
        if not self.has_open(path):
            self.check_saved()
            self.carry_on(self.taken_from(path, take_a_copy))

    def has_open(self, path: Path) -> bool:
        ours = self.recorder.path if self.recorder else None
        return (
            ours is not None and path.exists() and ours.exists() and path.samefile(ours)
        )

    def taken_from(self, path: Path, take_a_copy: bool) -> Taken:
        """A hand-over file or a second copy is brought onto this laptop's disk, so that
        the stick can be pulled.

        Any thread may ask.
        """
        is_taken_over = not self.home.keeps(self.salvaged_from.pop(path, path))
        if take_a_copy or summary(path).is_copy:
            record = read(path)
            if carried_on := self.home.carried_on_from(record):
                taken = (
                    Taken(None)
                    if self.has_open(carried_on)
                    else self.taken_from(carried_on, False)
                )
                remark = (
                    f"This laptop has later entries than {path.name}, "
                    "and has carried on from those."
                )
                return taken._replace(remark=remark)
            path = self.home.new_incident_path(
                record.journal.state.started or self.clock.now(), record.header.zone
            )
            write_new(path, record.header, record.journal)
            is_taken_over = True
        return Taken(Recorder(path, self.clock), is_taken_over)

    def carry_on(self, taken: Taken) -> None:
        if taken.recorder:
            self._take(
                taken.recorder, taken.recorder.take_up_clock(taken.is_taken_over)
            )
        if taken.remark:
            self.say(taken.remark, bad=True)

    def check_saved(self) -> None:
        self.save_what_waits()
        self.corrector.worker.finish()
        if self.recorder and self.recorder.problem:
            raise Refused("The open incident is NOT SAVED. Save it elsewhere first.")

    def _take(self, recorder: Recorder | None, time_warning: str = "") -> None:
        if self.recorder:
            self.recorder.close()
        self.recorder, self.time_warning = recorder, time_warning
        if recorder:
            recorder.listeners.append(self._changed)
            if recorder.journal.state.terminated is None:
                self.home.prefer(current_incident=str(recorder.path.absolute()))
                self.copy_to(self.home.preferences.second_copy_folder)
        self._look()
        self.switched.emit()

    def put_away(self) -> None:
        """Back to the start screen. A practice is thrown away."""
        if not self.practising:
            self.check_saved()
        self.home, self._department, self.department_history = self._real_home, None, []
        folder, self._practice_folder = self._practice_folder, None
        self.clock.restart()
        self._take(None)
        if folder:
            folder.cleanup()
        self.seal_what_is_due()

    def records_changed(self) -> None:
        """A restore may have brought a department, and anything that came in may be due
        for sealing.
        """
        if not self.live:
            self._department = None
            self.seal_what_is_due()

    def seal_what_is_due(self) -> None:
        """In the background, and never during an incident."""
        if not self.live and (sealing := self.department.sealing):
            from parboard.records.sealing import seal_what_is_due

            work = partial(seal_what_is_due, self.home, sealing, self.clock.now())
            self.saver.run(lambda _: work(), self._sealed)

    def _sealed(self, outcome: tuple[int, list[str]] | None, trouble: str) -> None:
        for sentence in (outcome[1] if outcome else [trouble])[:1]:
            self.say(f"Not everything was sealed. {sentence}", bad=True)
        self.sealed.emit()

    def practise(self) -> None:
        from tempfile import TemporaryDirectory

        from parboard.demo import make_demo

        self.check_saved()
        self._practice_folder = TemporaryDirectory(
            prefix="parboard-practice-", ignore_cleanup_errors=True
        )
        self.home = Home(Path(self._practice_folder.name))
        self._department = None
        self.department_history = []
        self.open(make_demo(self.home, self.clock, self._local_zone.key))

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

    @property
    def department(self) -> "Department":
        """A department file that cannot be read must not stop an incident."""
        if self._department is None:
            from parboard.domain.department import Department
            from parboard.store.department_file import load_department

            try:
                self._department = load_department(self.home.department_file)
                self._department_trouble = ""
            except Refused as why:
                self._department = Department()
                self._department_trouble = str(why)
                self.said.emit(
                    f"{why} The board is using the default procedures and no roster.",
                    True,
                )
        return self._department

    def change_department(self, department: "Department") -> None:
        from parboard.store.department_file import save_department

        before, path = self.department, self.home.department_file
        self.home.make_folders()
        if self._department_trouble and path.exists():
            path.rename(free_path(path.with_suffix(".unreadable")))
        save_department(path, department)
        self._department, self._department_trouble = department, ""
        self.department_history = [*self.department_history[-49:], before]
        self.changed.emit()

    def count_rides(self) -> None:
        """It is no change of the user's, so it is not one to undo, and a failure to
        save it is no matter.
        """
        from parboard.domain.riding import with_rides_counted

        history = self.department_history
        counted = with_rides_counted(self.department, self.state)
        if counted.rides != self.department.rides and not self._department_trouble:
            with suppress(Refused):
                self.change_department(counted)
        self.department_history = history

    def undo_department(self) -> str:
        if not self.department_history:
            raise Refused("There is no change to the department to undo.")
        *earlier, last = self.department_history
        parts = (part.name for part in fields(last))
        changed = [
            name
            for name in parts
            if getattr(last, name) != getattr(self.department, name)
        ]
        changed = [name for name in changed if name != "former_members"]
        self.change_department(last)
        self.department_history = earlier
        words = dict.fromkeys(
            "riding list"
            if name.startswith(("riding", "seatings"))
            else name.replace("_", " ")
            for name in changed
        )
        return (
            f"Undone: the last change to the department's {listed(words) or 'records'}."
        )

    def close(self) -> None:
        self.save_what_waits()
        self.corrector.worker.finish()
        for worker in self._workers:
            worker.stop()
        self.laptop.awake.hold(False)
        if self.recorder:
            self.recorder.close()
            if (
                not self.live
                and self._department
                and (sealing := self._department.sealing)
            ):
                from parboard.records.sealing import seal_what_is_due

                seal_what_is_due(self.home, sealing, self.clock.now())
        if self._practice_folder:
            self._practice_folder.cleanup()
