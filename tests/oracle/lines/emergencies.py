"""Lines that raise the alarm, and those that end it."""

from dataclasses import dataclass, replace

from tests.oracle.account import NEVER, Mayday
from tests.oracle.lines.line import Line

SUDDEN_HAZARDS = ("collapse", "flashover", "backdraft", "explosion", "vapor release")
BENCHMARKS_THAT_END_OFF_AIR = ("working fire", "water on fire")
ACCIDENT_SECONDS = 30


@dataclass(frozen=True)
class CallMayday(Line):
    """`who` is a person, a unit, or empty when the caller is unknown."""

    who: str = ""
    number: int = 0
    movable = False
    opens_a_par = True
    free_undo_seconds = ACCIDENT_SECONDS

    def words(self):
        return f"mayday {self.who}".strip()

    def as_understood(self, account):
        return replace(self, number=max(account.maydays, default=0) + 1)

    def tell(self, account):
        account.maydays[self.number] = Mayday(
            account.now, ended_off_air=account.anyone_off_air()
        )
        NameCaller(self.number, self.who).tell(account)
        account.end_off_air()
        account.ask_everyone()


@dataclass(frozen=True)
class NameCaller(Line):
    number: int
    who: str
    movable = False
    free_undo_seconds = ACCIDENT_SECONDS

    def words(self):
        return f"mayday {self.number} is {self.who}"

    def tell(self, account):
        mayday = account.maydays[self.number]
        account.recall(self.who)
        callers = self._callers(account)
        named_by_mistake = [tag for tag in mayday.callers if tag not in callers]
        for tag in named_by_mistake:
            tag.may_be_missing = tag.missing
        _stop_claiming(account, self.number, named_by_mistake)
        mayday.callers = callers
        mayday.ever_named += callers
        mayday.named = bool(self.who)
        for tag in callers:
            account.report_missing(tag, self.number)

    def _callers(self, account):
        """A unit's Mayday is for those with the passport, and its tags
        apart that are inside.
        """
        members = [tag for tag in account.members(self.who) if not tag.unsure]
        return account.named([self.who]) + [
            tag for tag in members if tag.inside or tag.surely_riding
        ]


@dataclass(frozen=True)
class ClearMayday(Line):
    number: int
    movable = False

    def words(self):
        return f"mayday {self.number} clear"

    def tell(self, account):
        account.maydays[self.number].open = False

    def objections(self, account):
        """MAYDAY-4"""
        if self.number not in account.maydays:
            return []
        mayday = account.maydays[self.number]
        others = [
            account.maydays[number]
            for number in account.open_maydays()
            if number != self.number
        ]
        theirs = [tag for other in others for tag in other.ever_named]
        ours = [
            tag
            for tag in account.missing()
            if tag in mayday.callers or tag not in theirs
        ]
        objections = [f"{tag.name} is missing" for tag in ours]
        objections += [
            f"{tag.name} is inside" for tag in mayday.callers if tag.surely_inside
        ]
        return objections + self.could_be_the_caller(account) + account.doubts()

    def could_be_the_caller(self, account):
        mayday = account.maydays.get(self.number)
        if mayday is None or mayday.named:
            return []
        return [
            f"{tag.name} has not answered"
            for tag in account.silent_since(mayday.called_at)
        ]


@dataclass(frozen=True)
class ReopenMayday(Line):
    number: int
    movable = False
    opens_a_par = True
    free_undo_seconds = ACCIDENT_SECONDS

    def words(self):
        return f"mayday {self.number} reopen"

    def tell(self, account):
        account.maydays[self.number] = Mayday(account.now, reopened=True)
        account.ask_everyone()


@dataclass(frozen=True)
class WithdrawMayday(Line):
    number: int
    movable = False

    def words(self):
        return f"mayday {self.number} withdraw"

    def tell(self, account):
        mayday = account.maydays[self.number]
        mayday.open = False
        if not mayday.reopened:
            # Its number is free for the next.
            del account.maydays[self.number]
        _stop_claiming(account, self.number, mayday.callers)
        # A withdrawn Mayday never happened: it held nobody back from a release, and put
        # nobody back on air.
        for tag in mayday.ever_named:
            # Nor did it keep them from being moved or counted with their crew.
            account.lose_track_of(tag)
            if tag.crew_released and not tag.missing and tag.name in account.tags:
                account.released[tag.name] = account.tags.pop(tag.name)
        # Nor did its PAR keep a relieved crew on duty.
        for tag in account.tags.values():
            if tag.crew_relieved and not (tag.missing or tag.surely_inside):
                account.lose_track_of(tag)
        if mayday.ended_off_air:
            account.lose_track_of_air()
        if account.asked_at == mayday.called_at:
            # The PAR is restored as it was.
            account.asked_at = NEVER

    def objections(self, account):
        if self.number not in account.maydays:
            return []
        age = account.now - account.maydays[self.number].called_at
        return [f"it was called {age} seconds ago"] if age > ACCIDENT_SECONDS else []


@dataclass(frozen=True)
class Evacuate(Line):
    order: str = "evacuate"
    opens_a_par = True

    def words(self):
        return self.order

    def tell(self, account):
        account.evacuation_ordered_at = account.last_ordered_out_at = account.now
        account.end_the_partial_order()
        account.end_off_air()
        account.ask_everyone()


@dataclass(frozen=True)
class EvacuatePlaces(Line):
    """It adds to an order for other places, and never narrows one for everywhere."""

    order: str
    places: tuple
    is_compared = True

    def words(self):
        return f"{self.order} {', '.join(self.places)}"

    def tell(self, account):
        account.end_off_air()
        account.had_a_partial_order = True
        if account.evacuating:
            return
        account.places_evacuated.update(self.places)
        for tag in account.tags.values():
            if (
                tag.uncounted_since_inside
                and not tag.inside
                and tag.last_place_inside in self.places
            ):
                tag.ordered_out = True


@dataclass(frozen=True)
class ReEnter(Line):
    movable = False

    def words(self):
        return "re-enter"

    def tell(self, account):
        account.evacuation_ordered_at = None
        account.end_the_partial_order()

    def objections(self, account):
        if not (account.evacuating or account.places_evacuated):
            return []  # It only opens a place that was left closed.
        unresolved = [
            why
            for number in account.open_maydays()
            for why in ClearMayday(number).objections(account)
        ]
        return account.unaccounted() + unresolved


@dataclass(frozen=True)
class SuddenHazard(Line):
    kind: str
    opens_a_par = True

    def words(self):
        return f"hazard {self.kind}"

    def tell(self, account):
        account.end_off_air()
        account.ask_everyone()


@dataclass(frozen=True)
class Benchmark(Line):
    name: str

    def words(self):
        return f"benchmark {self.name}"

    def tell(self, account):
        if self.name in BENCHMARKS_THAT_END_OFF_AIR:
            account.end_off_air()


@dataclass(frozen=True)
class FurtherAlarm(Line):
    level: int
    movable = False

    def words(self):
        return f"alarm {self.level}"

    def tell(self, account):
        account.end_off_air()


@dataclass(frozen=True)
class Strategy(Line):
    name: str

    def words(self):
        return f"strategy {self.name}"

    def tell(self, account):
        if account.strategy == "offensive" and self.name != "offensive":
            account.ask_at_a_change_of_strategy()
        account.strategy = self.name


@dataclass(frozen=True)
class Terminate(Line):
    movable = False

    def words(self):
        return "terminate"

    def tell(self, account):
        account.terminated = True

    def objections(self, account):
        """CMD-10"""
        inside = [
            f"{tag.name} is inside"
            for tag in account.tags.values()
            if tag.surely_inside
        ]
        silent = [
            f"{tag.name} has not answered"
            for tag in account.silent_since(account.asked_at)
        ]
        return account.unaccounted() + _open_maydays(account) + inside + silent


def _open_maydays(account):
    return [f"Mayday {number} is open" for number in account.open_maydays()]


def _stop_claiming(account, number, former_callers):
    """The procedures do not say what becomes of the tag of someone who turns out not to
    have called.
    """
    for tag in former_callers:
        tag.missing_for.discard(number)
        if not tag.missing:
            account.lose_track_of(tag)
