"""The person at the board, who hears things late or never, slips, and
takes lines back.
"""

from dataclasses import replace

from tests.oracle.adapter import Outcome
from tests.oracle.lines.emergencies import Terminate
from tests.oracle.lines.passports import MoveCrew
from tests.oracle.lines.reliefs import ReliefCrew
from tests.oracle.places import EVERYWHERE
from tests.oracle.told import (
    Redo,
    Restore,
    Retime,
    Strike,
    Typed,
    Undo,
    strikes_in_force,
)

NEVER_HEARD = 0.04
HEARD_LATE = 0.12
LONGEST_DELAY_SECONDS = 300
FORGETS_THE_TIME = 0.25
DRAGS_THE_WRONG_PASSPORT = 0.06
SECOND_THOUGHTS = 0.1
GIVES_A_REASON = 0.25


class Officer:
    def __init__(self, world, trial):
        self._world = world
        self._trial = trial
        self._delayed = []

    def hear(self, line):
        world = self._world
        if not line.movable:
            self.enter(line)
        elif world.happens(NEVER_HEARD):
            return
        elif world.happens(HEARD_LATE):
            due = world.now + world.chance.randint(5, LONGEST_DELAY_SECONDS)
            self._delayed.append((due, world.now, line))
        elif isinstance(line, MoveCrew) and world.happens(DRAGS_THE_WRONG_PASSPORT):
            self._slip(line)
        else:
            self.enter(line)

    def catch_up(self):
        now = self._world.now
        due = [each for each in self._delayed if each[0] <= now]
        self._delayed = [each for each in self._delayed if each[0] > now]
        for _, happened_at, line in due:
            if not line.is_answer and self._world.happens(FORGETS_THE_TIME):
                self.enter(line)
            else:
                self.enter(line, at=happened_at)

    def reconsider(self, probability=SECOND_THOUGHTS):
        if self._world.happens(probability):
            self._world.one_of(
                [
                    self._undo,
                    self._undo,
                    self._strike,
                    self._strike,
                    self._restore,
                    self._retime,
                ]
            )()

    def end_the_incident(self):
        self._delayed.clear()
        self._type(Terminate(), None, insists=True)

    def enter(self, line, at=None):
        world = self._world
        # A fresh crew that is not on the board could do nothing more in the fire.
        outcome = self._type(line, at, insists=isinstance(line, ReliefCrew))
        told = self._trial.told
        if outcome is Outcome.RECORDED and told.account.terminated:
            # The fire is not over, whatever the board was told.
            ending = next(
                typed
                for typed in reversed(told.standing)
                if isinstance(typed.line, Terminate)
            )
            self._trial.enter(
                Typed(Strike(ending), world.now, world.now, with_reason=True),
                world.lost(),
            )
        return outcome is Outcome.RECORDED

    def _type(self, line, at, insists):
        """Always tries without a reason first."""
        world = self._world
        world.pass_time(1)
        typed = Typed(line, world.now if at is None else at, world.now)
        outcome = self._trial.enter(typed, world.lost())
        if outcome is Outcome.NEEDS_REASON and (
            insists or world.happens(GIVES_A_REASON)
        ):
            return self._trial.enter(replace(typed, with_reason=True), world.lost())
        return outcome

    def _slip(self, meant):
        world = self._world
        wrong = MoveCrew(
            world.one_of([meant.unit, *world.working_units()]), world.one_of(EVERYWHERE)
        )
        if self.enter(wrong) and world.happens(0.7):
            self.enter(Undo())
        self.enter(meant)

    def _undo(self):
        self._world.pass_time(self._world.one_of([0, 0, 40, 130]))
        if self.enter(Undo()) and self._world.happens(0.3):
            self.enter(Redo())

    def _strike(self):
        if recent := self._recent_lines():
            self.enter(Strike(self._world.one_of(recent)))

    def _restore(self):
        if strikes := strikes_in_force(self._trial.told.standing):
            self.enter(Restore(self._world.one_of(strikes)))

    def _retime(self):
        if recent := [
            typed for typed in self._recent_lines() if not typed.line.is_answer
        ]:
            target = self._world.one_of(recent)
            earliest = max(self._trial.last_arrival_at, target.at - 120)
            self.enter(
                Retime(
                    target,
                    self._world.chance.randint(
                        min(earliest, target.at), self._world.now
                    ),
                )
            )

    def _recent_lines(self):
        return [
            typed for typed in self._trial.told.standing[-10:] if typed.line.movable
        ]
