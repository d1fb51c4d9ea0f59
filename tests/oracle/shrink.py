"""Shortens a failure to the lines that it needs."""

from tests.oracle.adapter import Board, Outcome
from tests.oracle.lines.passports import Arrive, Crew
from tests.oracle.told import Amendment
from tests.oracle.trial import REPLAY, Trial


def shrink(failure, board_type=Board):
    while shorter := _one_pass(failure, board_type):
        failure = shorter
    return failure


def _one_pass(failure, board_type):
    """Drops lines in pairs as well as singly, since a line and its undo go together."""
    shortest = None
    for width in (8, 2, 1):
        for start in reversed(range(1, len(failure.history))):
            history = failure.history
            dropped = history[start : start + width]
            if dropped and (
                found := _fails(
                    history[:start] + history[start + width :],
                    failure.check,
                    board_type,
                )
            ):
                shortest = failure = found
    return shortest


def _fails(history, check, board_type):
    trial = Trial(board_type)
    for typed, lost in history:
        if _names_a_unit_not_here(typed.line, trial.told.account):
            return None
        try:
            if trial.enter(typed, lost) is not Outcome.RECORDED:
                break
        except KeyError:
            # It speaks of something, such as a Mayday, whose own line has been dropped.
            return None
    if check == REPLAY:
        trial.check_replay()
    return next((failure for failure in trial.failures if failure.check == check), None)


def _names_a_unit_not_here(line, account):
    """The board would mark such a unit arrived, or make up its crew, and the account
    does not.
    """
    if isinstance(line, Crew | Amendment):
        return False
    if isinstance(line, Arrive):
        return line.unit not in account.riding
    absent = [name for unit, names in account.riding.items() for name in (unit, *names)]
    return any(f" {name} " in f" {line.words()} " for name in absent)
