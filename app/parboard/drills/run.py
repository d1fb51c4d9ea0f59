"""One run of a drill, second by second.

The window, the key and `--score` all use it.
"""

from bisect import bisect_right
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from random import randint
from typing import NamedTuple

from parboard.domain.department import Department
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import joined
from parboard.drills.board_view import Shown, shown_by
from parboard.drills.casting import Scenario, cast
from parboard.drills.differences import described
from parboard.drills.drill_file import Drill, Verb
from parboard.drills.faults import Fault, Kind
from parboard.drills.fire import Call, Fire, Task
from parboard.drills.happenings import happen
from parboard.drills.judge import Judge
from parboard.drills.rescue import repeat_if_unheard
from parboard.drills.roll_call import RollCall

SAY_AGAIN_SECONDS = 5
# The drill goes on this long after its last step, and then for any task that has time
# left.
_LAST_SECONDS = 20
# The debrief shows the board this long after each call.
LOOKS_AFTER = 15
_SEEDS_TRIED = 30
_CALL_THE_ROLL = (Verb.PAR, Verb.MAYDAY, Verb.HALF_HEARD_MAYDAY, Verb.EVACUATION)
_AGAIN = "Said again"


class Score(NamedTuple):
    scenario: Scenario
    seconds: int
    faults: list[Fault]
    tasks: list[Task]
    seconds_differed: int
    # Each call, and what the board showed of its people soon afterwards.
    transcript: list[tuple[Call, str]]
    times_asked_again: int

    @property
    def passed(self) -> bool:
        return not any(fault.fails for fault in self.faults)


def new_seed() -> int:
    """Short enough to read out, so that a second operator can be given the same run."""
    return randint(1, 9999)


def _check_the_ending(fire: Fire) -> None:
    scenario = fire.scenario
    later: set[Verb] = set()
    for _, step in reversed(scenario.steps):
        if step.verb == Verb.EVACUATION and any(each.inside for each in fire.people):
            cause = "After an evacuation, every crew inside must go outside."
            raise scenario.drill.mistake(step.line, cause)
        is_unnoticed = step.verb in (Verb.LOSES_A_MEMBER, Verb.GOES_SILENT)
        if is_unnoticed and later.isdisjoint(_CALL_THE_ROLL):
            cause = "Only a PAR would show this. Put 'command calls a par' after it."
            raise scenario.drill.mistake(step.line, cause)
        later.add(step.verb)


def prepared(drill: Drill, seed: int, department: Department) -> Scenario:
    """Other seeds are tried too, so that a mistake in any branch shows at once."""
    scenarios = [cast(drill, each, department) for each in (seed, *range(_SEEDS_TRIED))]
    for scenario in scenarios:
        fire = Fire(scenario)
        for _, step in scenario.steps:
            happen(fire, step)
        _check_the_ending(fire)
    return scenarios[0]


class Run:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.fire = Fire(scenario)
        self._steps = deque(scenario.steps)
        self._roll_call = RollCall(self.fire)
        self._judge = Judge(self.fire)
        self._boards = [Shown()]
        self._repeats: deque[Call] = deque()
        self._times_asked_again = 0
        self.advance_to(0)

    @property
    def shown(self) -> Shown:
        return self._boards[-1]

    @property
    def planned_seconds(self) -> int:
        return self.scenario.steps[-1][0] + _LAST_SECONDS

    @property
    def is_over(self) -> bool:
        now = self.fire.now
        waiting = (task for task in self.fire.tasks if task.is_owed)
        has_time_left = any(now <= task.since + task.allowed for task in waiting)
        return now >= self.planned_seconds and not has_time_left

    def see(self, shown: Shown) -> None:
        """The board has changed. The seconds before are judged on what it
        showed then.
        """
        self.advance_to(shown.at)
        self._boards.append(shown)

    def advance_to(self, second: float) -> None:
        self._take_the_steps()
        while self.fire.now + 1 <= second and not self.is_over:
            self.fire.pass_time(1)
            self._judge.look(self.shown)
            self._take_the_steps()
            repeat_if_unheard(self.fire, self.shown)
            self._roll_call.call_the_next(self.shown)

    def _take_the_steps(self) -> None:
        while self._steps and self._steps[0][0] <= self.fire.now:
            happen(self.fire, self._steps.popleft()[1])
        while self._repeats and self._repeats[0].at <= self.fire.now:
            self.fire.calls.append(self._repeats.popleft())

    def say_again(self) -> None:
        """The last call is repeated a little later. The fire does not wait for it."""
        if not self.fire.calls:
            raise Refused("Nothing has been said yet.")
        if self._repeats:
            return
        last = self.fire.calls[-1]
        words = last.in_full or (last.words if last.speaker == _AGAIN else last.caption)
        at = self.fire.now + SAY_AGAIN_SECONDS
        self._repeats.append(Call(at, _AGAIN, words, last.about))
        self._times_asked_again += 1

    @property
    def is_waiting_for_a_repeat(self) -> bool:
        return bool(self._repeats)

    def _on_the_board(self, call: Call) -> str:
        times = [each.at for each in self._boards]
        shown = self._boards[bisect_right(times, call.at + LOOKS_AFTER) - 1]
        by_words: dict[str, list[str]] = {}
        for name in call.about:
            tag = shown.tag(name)
            roll = "yet to answer" if tag.owes_an_answer else "confirmed"
            words = joined(
                "MAYDAY" if tag.in_a_mayday else "",
                described(tag),
                "low on air" if tag.low_on_air else "",
                roll
                if call.is_an_answer and (tag.owes_an_answer or tag.confirmed_at)
                else "",
            )
            by_words.setdefault(words, []).append(name.split()[-1])
        if not by_words:
            return _of_the_incident(shown) if call.lines else ""
        return "; ".join(
            f"{', '.join(names)}: {words}" for words, names in by_words.items()
        )

    def score(self) -> Score:
        fire, faults = self.fire, self._judge.faults()
        is_unfinished = any(task.is_owed for task in fire.tasks)
        if not self.is_over and (self._steps or is_unfinished):
            text = "The drill was ended before it was over."
            faults.append(Fault(fire.now, Kind.ENDED_EARLY, text))
        return Score(
            self.scenario,
            fire.now,
            faults,
            fire.tasks,
            self._judge.differences.seconds,
            [(call, self._on_the_board(call)) for call in fire.calls],
            self._times_asked_again,
        )


def _of_the_incident(shown: Shown) -> str:
    return joined(
        f"Strategy {shown.strategy or 'not set'}",
        "Mayday open" if shown.open_maydays else "",
        "evacuating" if shown.is_evacuating else "",
        "" if shown.par_asked_at is None else "PAR open",
    )


def _times_entered(entries: tuple[Entry, ...]) -> Iterator[float]:
    """When each was put on the board, which for a late entry is not when it happened.

    A script is its own clock, so its entries' real times of writing mean nothing.
    """
    was_run_live = abs(entries[0].entered - entries[0].at) < 2
    latest = entries[0].at
    for entry in entries:
        latest = max(latest, entry.entered if was_run_live else entry.at)
        yield latest


def score_a_log(
    drill: Drill, seed: int, department: Department, journal: Journal
) -> Score:
    """Judges what the board showed at the time.

    A later correction does not change that.
    """
    run = Run(prepared(drill, seed, replace(department, settings=journal.settings)))
    if entries := journal.entries:
        boards = zip(journal.as_entered(entries), _times_entered(entries), strict=True)
        for (_, state), entered in boards:
            run.see(shown_by(state, entries[0].at, entered))
    run.advance_to(float("inf"))
    return run.score()
