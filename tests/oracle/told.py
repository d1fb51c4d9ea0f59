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


@dataclass(frozen=True)
class Restore(Amendment):
    strike: Typed


class Told:
    def __init__(self):
        self.account = Account()
        self.log = []
        # Undo takes from the end of `standing`, which includes strikes and corrections.
        self.standing = []
        self._undone = []
        self._as_typed = {}
        self._understood = {}

    def can_follow(self, line):
        """False for a line whose meaning rests on one that is not in the log, as in a
        shortened script.
        """
        match line:
            case Undo():
                return len(self.standing) > 1
            case Redo():
                return bool(self._undone)
            case Strike(target) | Retime(target) | Restore(target):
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
            case Restore(strike):
                return f"restore {self.log.index(strike.line.target) + 1}"
            case Retime(target, to):
                return f"correct {self.log.index(target) + 1} to {time_of_day(to)}"
        return line.words()

    def record(self, typed):
        self.log.append(typed)
        self._as_typed[typed] = typed.line.as_typed(self.account)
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

    def account_after(self, typed):
        """What an undo or a correction would leave."""
        return self._read_back(
            self.standing[:-1]
            if isinstance(typed.line, Undo)
            else [*self.standing, typed]
        )

    def _read_back(self, standing):
        """A new account, from the standing lines in order of time and
        then of typing.
        """
        times = {}
        for typed in standing:
            match typed.line:
                case Retime(target, to):
                    times[target] = to
                case Strike() | Restore():
                    pass
                case _:
                    times[typed] = typed.at
        for strike in strikes_in_force(standing):
            times.pop(strike.line.target, None)
        account = Account()
        for typed in sorted(times, key=times.get):
            self._tell(account, typed, times[typed])
        return account

    def _tell(self, account, typed, at):
        account.run_clocks_until(at)
        if typed not in self._understood:
            self._understood[typed] = self._as_typed[typed].as_understood(account)
        self._understood[typed].tell(account)
        account.settle()


def strikes_in_force(standing):
    restored = [
        typed.line.strike for typed in standing if isinstance(typed.line, Restore)
    ]
    return [
        typed
        for typed in standing
        if isinstance(typed.line, Strike) and typed not in restored
    ]
