"""One incident: each line goes to the board and to the account, and the
two are compared.
"""

from collections import Counter
from typing import NamedTuple

from tests.oracle import reasons
from tests.oracle.adapter import DAY, Board, Outcome, time_of_day
from tests.oracle.checks import CHECKS, VICTIM_CHECKS, Moment, expect
from tests.oracle.comparisons import COMPARISONS
from tests.oracle.lines.emergencies import WithdrawMayday
from tests.oracle.lines.passports import Arrive
from tests.oracle.lines.reliefs import ReliefCrew
from tests.oracle.lines.victims import VictimLine
from tests.oracle.told import Amendment, Told

OPENS_A_PAR = "a_par_opens"
REPLAY = "replay_gives_the_live_state"
WRONG_NUMBER = "wrong_victim_number_is_refused"
ALL_CHECKS = (
    *CHECKS,
    *COMPARISONS,
    *reasons.REASON_CHECKS,
    OPENS_A_PAR,
    WRONG_NUMBER,
    REPLAY,
)


class Failure(NamedTuple):
    """`history` has each recorded line up to the failure, with who was truly lost at
    the time.
    """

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
        self.reach = Counter()
        self.failures = []
        self.last_arrival_at = 0
        self._no_par_at = 0
        self._history = []
        self._script = []

    def enter(self, typed, lost):
        if self.failures or not self.told.can_follow(typed.line):
            # Once the board and the account differ, whatever follows would fail for the
            # same cause.
            return None
        self.told.account.run_clocks_until(typed.typed_at)
        objections = reasons.objections(self.told, typed)
        has_a_wrong_number = isinstance(
            typed.line, VictimLine
        ) and typed.line.has_a_wrong_number(self.told.account)
        before = self.board.status(typed.typed_at) if typed.line.is_compared else None
        words = self._words(typed)
        is_late = typed.at < typed.typed_at
        outcome = self.board.enter(
            f"{time_of_day(typed.at)} {words}" if is_late else words, typed.typed_at
        )
        self.outcomes[outcome] += 1
        if outcome is Outcome.RECORDED:
            self._record(typed, words, lost)
            self._check_the_board(typed, lost)
            if before:
                self._compare(typed, before)
        if outcome is not Outcome.REFUSED:
            self._check_the_reason(words, objections, outcome)
        if has_a_wrong_number:
            self._judge(
                WRONG_NUMBER,
                expect(
                    outcome is Outcome.REFUSED,
                    f"'{words}' names no victim, and was taken",
                ),
            )
        return outcome

    def check_replay(self):
        now = self.told.account.now
        same = self.board.replayed_status(now) == self.board.status(now)
        self._judge(REPLAY, expect(same, "the stored log gives another status"))

    def _check_the_reason(self, words, objections, outcome):
        averted = (
            reasons.averted(self.shown)
            if objections and outcome is Outcome.RECORDED
            else []
        )
        for check, raised in objections.items():
            if standing := [
                objection for objection in raised if objection not in averted
            ]:
                complaint = f"'{words}' needed no reason, though {standing[0]}"
                self._judge(check, expect(outcome is Outcome.NEEDS_REASON, complaint))

    def _compare(self, typed, before):
        for name, comparison in COMPARISONS.items():
            for complaint in comparison(typed, before, self.shown):
                self._judge(name, complaint)

    def _words(self, typed):
        words = self.told.words(typed.line)
        return f"{words} override: ordered by Command" if typed.with_reason else words

    def _record(self, typed, words, lost):
        self.told.record(typed)
        self._history.append((typed, lost))
        self._script.append((typed, words))
        if isinstance(typed.line, Arrive | ReliefCrew):
            self.last_arrival_at = typed.at + 1

    def _check_the_board(self, typed, lost):
        self.shown = self.board.status(typed.typed_at)
        self._follow_the_par(typed)
        self._measure()
        checks = VICTIM_CHECKS if self.told.account.terminated else CHECKS
        moment = Moment(lost, self.told.account, self.shown, self._no_par_at)
        for name, check in checks.items():
            for complaint in check(moment):
                self._judge(name, complaint)
        if typed.line.opens_a_par and typed.at == typed.typed_at:
            self._judge(
                OPENS_A_PAR,
                expect(
                    self.shown["par"]["open"], f"'{typed.line.words()}' opened no PAR"
                ),
            )

    def _measure(self):
        account = self.told.account
        for tag in () if account.terminated else account.tags.values():
            self.reach["tags in the account", tag.unsure] += 1
        self.reach["steps of the account", account.terminated] += 1

    def _follow_the_par(self, typed):
        if not self.shown["par"]["open"]:
            self._no_par_at = typed.typed_at
        elif typed.at < typed.typed_at or isinstance(
            typed.line, Amendment | WithdrawMayday
        ):
            # It may have opened a PAR in the past.
            self._no_par_at = 0

    def _judge(self, check, complaint):
        self.judged[check] += 1
        if complaint and all(failure.check != check for failure in self.failures):
            self.failures.append(
                Failure(check, complaint, list(self._history), self._script_lines())
            )

    def _script_lines(self):
        """In the form that `parboard record` reads."""
        lines = [f"{time_of_day(typed.at)} {words}" for typed, words in self._script]
        lines[0] = f"{DAY} {lines[0]}"
        return [*lines, f"# The board is read at {time_of_day(self.told.account.now)}"]
