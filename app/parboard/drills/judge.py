"""Compares the board with the truth each second, and notes each fault."""

from parboard.drills.board_view import Shown
from parboard.drills.differences import Differences
from parboard.drills.faults import Fault, Kind
from parboard.drills.fire import Fire, Task
from parboard.drills.ground import Firefighter

# An answer that is older than this vouches for nobody.
_ANSWER_LASTS = 90
# A tap on a crew that was in no danger may be taken back within this many seconds.
_TIME_TO_UNDO = 10


class Judge:
    def __init__(self, fire: Fire) -> None:
        self._fire = fire
        self.differences = Differences(fire)
        self._faults: list[Fault] = []
        self._confirmations_seen: set[tuple[str, float]] = set()
        # Confirmations that nobody gave, and that may yet be taken back.
        self._unfounded: dict[Firefighter, tuple[int, float]] = {}

    def look(self, shown: Shown) -> None:
        for task in self._fire.tasks:
            if task.seconds is None and task.is_done(shown):
                task.seconds = max(0, round(shown.at) - task.since)
            elif task.must_stay_done() and not task.is_done(shown):
                task.seconds = None
        self.differences.look(shown)
        self._check_confirmations(shown)

    def _has_answered(self, person: Firefighter, shown: Shown) -> bool:
        """An answer from before a PAR was called is no answer to that PAR."""
        fire = self._fire
        heard_at = fire.vouched_at.get(person)
        called_at = fire.par_called_at
        if shown.par_asked_at is not None and not person.lost:
            # The operator may still be entering the answers to the PAR before.
            called_at = min(called_at, int(shown.par_asked_at))
        return heard_at is not None and heard_at >= max(
            called_at, fire.now - _ANSWER_LASTS
        )

    def _check_confirmations(self, shown: Shown) -> None:
        fire = self._fire
        in_trouble: dict[str, list[Firefighter]] = {}
        for person in fire.people:
            at = shown.tag(person.name).confirmed_at
            if at is None or (person.name, at) in self._confirmations_seen:
                continue
            self._confirmations_seen.add((person.name, at))
            # The commander stands beside the board, and needs no radio to be counted.
            if person.unit == fire.chief or self._has_answered(person, shown):
                continue
            if fire.can_answer(person):
                self._unfounded.setdefault(person, (fire.now, at))
            else:
                in_trouble.setdefault(person.unit, []).append(person)
        for people in in_trouble.values():
            how = "lost" if people[0].lost else "not answering the radio"
            text = f"{fire.who_was(people)} {how}. The board confirmed them."
            self._faults.append(Fault(fire.now, Kind.SHOWN_SAFE, text))
        self._check_the_unfounded(shown)

    def _check_the_unfounded(self, shown: Shown) -> None:
        standing: dict[tuple[str, int], list[Firefighter]] = {}
        for person, (second, at) in list(self._unfounded.items()):
            was_taken_back = (shown.tag(person.name).confirmed_at or -1) < at
            if was_taken_back or self._fire.now - second >= _TIME_TO_UNDO:
                del self._unfounded[person]
                if not was_taken_back:
                    standing.setdefault((person.unit, second), []).append(person)
        for (_, second), people in standing.items():
            text = f"{self._fire.who_was(people)} confirmed before they had answered."
            self._faults.append(Fault(second, Kind.NO_ANSWER, text))

    def faults(self) -> list[Fault]:
        found = [*self._faults, *filter(None, map(self._lateness, self._fire.tasks))]
        return sorted([*found, *self.differences.faults()])

    def _lateness(self, task: Task) -> Fault | None:
        taken = self._fire.now - task.since if task.seconds is None else task.seconds
        if taken <= task.allowed:
            return None
        outcome = "not done" if task.seconds is None else f"took {taken} s"
        text = f"{task.name}: {outcome}. The drill allows {task.allowed} s."
        return Fault(task.since + task.allowed, Kind.LATE, text, task.can_fail)
