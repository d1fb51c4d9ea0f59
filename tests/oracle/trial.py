"""One incident: each line goes to the board and to the account, and the two are compared."""

from collections import Counter
from typing import NamedTuple

from tests.oracle import reasons
from tests.oracle.adapter import DAY, Board, Outcome, time_of_day
from tests.oracle.checks import CHECKS, Moment, expect
from tests.oracle.lines.passports import Arrive
from tests.oracle.told import Told

OPENS_A_PAR = "a_par_opens"
REPLAY = "replay_gives_the_live_state"
ALL_CHECKS = (*CHECKS, *dict.fromkeys(reasons.CHECK_FOR.values()), OPENS_A_PAR, REPLAY)


class Failure(NamedTuple):
    """`history` has each recorded line up to the failure, with who was truly lost at the time."""

    check: str
    complaint: str
    history: list
    script: list


class Trial:
    def __init__(self, board_type=Board):
        self.board = board_type()
        self.told = Told()
        self.shown = None
        self.outcomes = Counter()
        self.judged = Counter()
        self.failures = []
        self.last_arrival_at = 0
        self._history = []
        self._script = []

    def enter(self, typed, lost):
        if self.failures or not self.told.can_follow(typed.line):
            # Once the board and the account differ, whatever follows would fail for the same cause.
            return None
        self.told.account.run_clocks_until(typed.typed_at)
        objections = self._objections(typed)
        words = self._words(typed)
        is_late = typed.at < typed.typed_at
        outcome = self.board.enter(f"{time_of_day(typed.at)} {words}" if is_late else words, typed.typed_at)
        self.outcomes[outcome] += 1
        if outcome is Outcome.RECORDED:
            self._record(typed, words, lost)
            self._check_the_board(typed, lost)
            # The board may be more cautious, and hold them missing on another report.
            averted = [reasons.stops_being_missing(each["name"]) for each in self.shown["people"] if each["missing"]]
            objections = [objection for objection in objections if objection not in averted]
        if objections and outcome is not Outcome.REFUSED:
            complaint = f"'{words}' needed no reason, though {objections[0]}"
            self._judge(reasons.CHECK_FOR[type(typed.line)], expect(outcome is Outcome.NEEDS_REASON, complaint))
        return outcome

    def check_replay(self):
        now = self.told.account.now
        same = self.board.replayed_status(now) == self.board.status(now)
        self._judge(REPLAY, expect(same, "the stored log gives another status"))

    def _objections(self, typed):
        if typed.with_reason or type(typed.line) not in reasons.CHECK_FOR:
            return []
        return reasons.objections(self.told, typed)

    def _words(self, typed):
        words = self.told.words(typed.line)
        return f"{words} override: ordered by Command" if typed.with_reason else words

    def _record(self, typed, words, lost):
        self.told.record(typed)
        self._history.append((typed, lost))
        self._script.append((typed, words))
        if isinstance(typed.line, Arrive):
            self.last_arrival_at = typed.at + 1

    def _check_the_board(self, typed, lost):
        self.shown = self.board.status(typed.typed_at)
        if self.told.account.terminated:
            return
        moment = Moment(lost, self.told.account, self.shown)
        for name, check in CHECKS.items():
            for complaint in check(moment):
                self._judge(name, complaint)
        if typed.line.opens_a_par and typed.at == typed.typed_at:
            self._judge(OPENS_A_PAR, expect(self.shown["par"]["open"], f"'{typed.line.words()}' opened no PAR"))

    def _judge(self, check, complaint):
        self.judged[check] += 1
        if complaint and all(failure.check != check for failure in self.failures):
            self.failures.append(Failure(check, complaint, list(self._history), self._script_lines()))

    def _script_lines(self):
        """In the form that `parboard record` reads."""
        lines = [f"{time_of_day(typed.at)} {words}" for typed, words in self._script]
        lines[0] = f"{DAY} {lines[0]}"
        return [*lines, f"# The board is read at {time_of_day(self.told.account.now)}"]
