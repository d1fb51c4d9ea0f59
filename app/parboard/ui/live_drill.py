"""A drill as it is being run in the window: its own clock, and its run."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path
from threading import Lock

from parboard.clock import BoardClock
from parboard.demo import make_practice
from parboard.domain.log.journal import Journal
from parboard.domain.model.words import counted, joined
from parboard.drills.board_view import shown_by
from parboard.drills.casting import Scenario, opening_lines
from parboard.drills.run import Run, Score
from parboard.store.home import Home

PACES = {1.0: "normal", 0.5: "half", 2.0: "double"}
# A laptop that sleeps must not run the drill out.
_LONGEST_STEP = 25
# A pace that was only passed through on the way to another is not recorded.
_BRIEFLY = 5


class LiveDrill:
    def __init__(self, scenario: Scenario, real_time: Callable[[], float]) -> None:
        self.run = Run(scenario)
        # It is there once the drill is over.
        self.score: Score | None = None
        self.pace = 1.0
        # Time stands still while the board is being set up.
        self.is_paused = True
        self._seconds_at: Counter[float] = Counter()
        self._pauses = 0
        self._seen: Journal | None = None
        self._real_time = real_time
        self._read_at = real_time()
        self.start = self._time = float(int(self._read_at))
        # Background jobs read the clock too.
        self._one_reader = Lock()
        self.clock = BoardClock(self._now, self._now)

    def _now(self) -> float:
        with self._one_reader:
            before, self._read_at = self._read_at, self._real_time()
            if not self.is_paused and self._read_at > before:
                self._time += min((self._read_at - before) * self.pace, _LONGEST_STEP)
            return self._time

    @property
    def seconds(self) -> float:
        return self.clock.now() - self.start

    def set_up(self, home: Home, time_zone: str) -> Path:
        scenario = self.run.scenario
        script = [(0, line) for line in opening_lines(scenario)]
        path = make_practice(home, self.clock, time_zone, scenario.department, script)
        self._now()
        self.is_paused = False
        return path

    def pause_or_go_on(self) -> None:
        self._now()
        self.is_paused = not self.is_paused
        self._pauses += self.is_paused

    def change_pace(self) -> None:
        self._now()
        paces = list(PACES)
        self.pace = paces[(paces.index(self.pace) + 1) % len(paces)]

    def keep_up(self, journal: Journal) -> None:
        if journal is not self._seen:
            self._seen = journal
            self.run.see(shown_by(journal.state, self.start, self.clock.now()))
        before = self.run.fire.now
        self.run.advance_to(self.seconds)
        self._seconds_at[self.pace] += self.run.fire.now - before

    def finish(self) -> Score:
        # What was entered in the last moment has yet to be judged.
        self.run.advance_to(self.run.fire.now + 1)
        self.score = self.run.score()
        self._now()
        self.pace, self.is_paused = 1.0, False
        return self.score

    @property
    def how_it_was_paced(self) -> str:
        used = [
            pace for pace, seconds in self._seconds_at.items() if seconds >= _BRIEFLY
        ]
        paces = " and ".join(PACES[pace] for pace in used or [1.0])
        pauses = (
            f"paused {counted(self._pauses, 'time')}"
            if self._pauses
            else "never paused"
        )
        return joined(f"{paces} speed".capitalize(), pauses, by="; ")
