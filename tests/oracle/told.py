"""What the board has been told: which lines stand, and at what times."""

from dataclasses import dataclass

from tests.oracle.account import Account
from tests.oracle.adapter import time_of_day
from tests.oracle.lines.line import Line


@dataclass(frozen=True, eq=False)
class Typed:
    """One use of the entry bar. `at` is before `typed_at` for a late entry."""

    line: Line
    at: int
    typed_at: int
    with_reason: bool = False


class Amendment(Line):
    """A line about an earlier one."""

    movable = False


@dataclass(frozen=True)
class Undo(Amendment):
    pass


@dataclass(frozen=True)
class Redo(Amendment):
    pass


@dataclass(frozen=True)
class Strike(Amendment):
    target: Typed


@dataclass(frozen=True)
class Retime(Amendment):
    target: Typed
    to: int


class Told:
    def __init__(self):
        self.account = Account()
        self.log = []
        # Undo takes from the end of `standing`, which includes strikes and corrections.
        self.standing = []
        self._undone = []
        self._understood = {}

    def can_follow(self, line):
        """False for a line whose meaning rests on one that is not in the log, as in a shortened script."""
        match line:
            case Undo():
                return len(self.standing) > 1
            case Redo():
                return bool(self._undone)
            case Strike(target) | Retime(target):
                return target in self.standing
        return True

    def words(self, line):
        match line:
            case Undo():
                return "undo"
            case Redo():
                return "redo"
            case Strike(target):
                return f"strike {self.log.index(target) + 1}"
            case Retime(target, to):
                return f"correct {self.log.index(target) + 1} to {time_of_day(to)}"
        return line.words()

    def record(self, typed):
        self.log.append(typed)
        match typed.line:
            case Undo():
                self._undone.append(self.standing.pop())
            case Redo():
                self.standing.append(self._undone.pop())
            case _:
                self._undone.clear()
                self.standing.append(typed)
        if isinstance(typed.line, Amendment) or typed.at < self.account.now:
            self.account = self._read_back(self.standing)
        else:
            self._tell(self.account, typed, typed.at)
        self.account.run_clocks_until(typed.typed_at)

    def account_without(self, taken_back):
        return self._read_back([typed for typed in self.standing if typed is not taken_back])

    def _read_back(self, standing):
        """A new account, from the standing lines in order of time and then of typing."""
        times = {}
        for typed in standing:
            match typed.line:
                case Strike(target):
                    times.pop(target, None)
                case Retime(target, to):
                    if target in times:
                        times[target] = to
                case _:
                    times[typed] = typed.at
        account = Account()
        for typed in sorted(times, key=times.get):
            self._tell(account, typed, times[typed])
        return account

    def _tell(self, account, typed, at):
        account.run_clocks_until(at)
        if typed not in self._understood:
            self._understood[typed] = typed.line.as_understood(account)
        self._understood[typed].tell(account)
        account.settle()
