"""Plays one fire from a seed, and compares the board with the truth after each line."""

from collections import Counter
from contextlib import suppress
from random import Random
from typing import NamedTuple

from tests.oracle.adapter import DAY, Board, Outcome, time_of_day
from tests.oracle.trial import Failure
from tests.oracle.truth.claims import Claims
from tests.oracle.truth.doings import WEIGHTS
from tests.oracle.truth.ground import RIDING, Fact, Ground, Said, Tells
from tests.oracle.world import CannotHappen

LINES_PER_FIRE = 60
SECONDS_BETWEEN_TURNS = (5, 15, 30, 60, 120)
LEFT_OUT_OF_A_FIRE, BEGINS_OFF_AIR = 0.3, 0.2
NEVER_HEARD, HEARD_LATE, LONGEST_DELAY_SECONDS = 0.04, 0.12, 200


class Step(NamedTuple):
    said: Said
    at: int
    typed_at: int
    truth: dict


class TruthTrial:
    def __init__(self, board_type=Board):
        self.board, self.shown, self.failures = board_type(), None, []
        self.outcomes, self.judged, self.reach = Counter(), Counter(), Counter()
        self._steps, self._facts = [], []
        crews = [f"crew {unit}: {', '.join(names)}" for unit, names in RIDING.items()]
        self._opening = [
            "incident 27 Larch Lane",
            *crews,
            f"arrive {', '.join(RIDING)}",
            "strategy offensive",
        ]
        for line in self._opening:
            self.board.enter(line, 0)
        self.shown = self.board.status(0)

    def enter(self, step):
        if self.failures:
            return
        said = step.said
        outcome = self.board.enter(
            self._timed(step) if step.at < step.typed_at else said.words, step.typed_at
        )
        self.outcomes[outcome] += 1
        self._steps.append(step)
        is_no_hint = said.beside and not any(
            each["in_hazard"]
            for each in self.shown["units"]
            if each["name"] == said.beside
        )
        if outcome is Outcome.RECORDED and not is_no_hint:
            self._facts += [(step.at, fact) for fact in said.facts]
        self.shown = self.board.status(step.typed_at)
        # Talk of Rehab can move a crew that the board has outside, and the board may
        # then infer a fresh cylinder.
        is_talk = (
            not said.facts and "rehab" in said.words and outcome is Outcome.RECORDED
        )
        self._facts += [(step.at, Fact(Tells.RESTING, said.crew))] if is_talk else []
        claims = Claims(self._facts, step.typed_at)
        self._measure(claims, step.truth)
        for check, complaint in claims.judge(
            step.truth,
            self.shown,
            said.evacuates if outcome is Outcome.RECORDED else (),
        ):
            self.judged[check] += 1
            if complaint and not self.failures:
                self.failures.append(
                    Failure(check, complaint, list(self._steps), self._script())
                )

    def _measure(self, claims, truth):
        inside = [name for name, crew in truth.items() if crew.floor]
        claimed = claims.hinted_inside(truth)
        shown_inside = {
            person["unit"] for person in self.shown["people"] if person["in_hazard"]
        }
        for crew, names in RIDING.items():
            if crew in inside:
                self.reach["people truly inside", crew not in claimed] += len(names)
            else:
                self.reach["people truly outside", crew in shown_inside] += len(names)
        if inside:
            self.reach["steps with someone inside", not claimed] += 1

    def _timed(self, step):
        return f"{time_of_day(step.at)} {step.said.words}"

    def _script(self):
        lines = [f"{time_of_day(0)} {line}" for line in self._opening]
        lines[0] = f"{DAY} {lines[0]}"
        return [
            *lines,
            *map(self._timed, self._steps),
            f"# The board is read at {time_of_day(self._steps[-1].typed_at)}",
        ]


def _enter(ground, trial, said, at=None):
    ground.pass_time(1)
    trial.enter(
        Step(said, ground.now if at is None else at, ground.now, ground.truth())
    )


def _hear(ground, trial, said):
    if said.can_wait and ground.happens(NEVER_HEARD):
        return
    if said.can_wait and ground.happens(HEARD_LATE):
        ground.pass_time(1)
        ground.waiting.append(
            (
                ground.now + ground.chance.randint(5, LONGEST_DELAY_SECONDS),
                ground.now,
                said,
            )
        )
    else:
        _enter(ground, trial, said)


def _catch_up(ground, trial):
    for late in [each for each in ground.waiting if each[0] <= ground.now]:
        ground.waiting.remove(late)
        _, at, said = late
        _enter(ground, trial, said, at)


def play(seed, board_type=Board):
    chance = Random(seed)
    ground, trial = Ground(chance), TruthTrial(board_type)
    ground.pass_time(60)
    if ground.happens(BEGINS_OFF_AIR):
        ground.burning = False
        _enter(ground, trial, Said("off air", "off air", (Fact(Tells.OFF_AIR),)))
    # Each fire leaves out some of the rarer doings, so that the rest meet each other
    # more often.
    doings = [
        each
        for each in WEIGHTS
        if WEIGHTS[each] >= 5 or not ground.happens(LEFT_OUT_OF_A_FIRE)
    ]
    while not trial.failures and trial.outcomes.total() < LINES_PER_FIRE:
        (doing,) = chance.choices(doings, [WEIGHTS[each] for each in doings])
        with suppress(CannotHappen):
            for said in doing(ground, trial.shown):
                _hear(ground, trial, said)
            ground.pass_time(chance.choice(SECONDS_BETWEEN_TURNS))
            _catch_up(ground, trial)
    return trial


def shrink(failure, board_type=Board):
    """Drops each line that the failure does not need.

    The truth stays, so a line dropped is one never heard.
    """
    for start in reversed(range(len(failure.history) - 1)):
        trial = TruthTrial(board_type)
        for step in failure.history[:start] + failure.history[start + 1 :]:
            trial.enter(step)
        if (
            trial.failures
            and trial.failures[0].check == failure.check
            and trial.failures[0].history[-1] is failure.history[-1]
        ):
            failure = trial.failures[0]
    return failure
