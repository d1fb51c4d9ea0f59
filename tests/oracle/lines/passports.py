"""Lines that make, move and remove passports and tags."""

from dataclasses import dataclass

from tests.oracle.account import Passport
from tests.oracle.lines.line import Line
from tests.oracle.places import COMMAND, INSIDE


@dataclass(frozen=True)
class Crew(Line):
    """Who rides. The tags count from their unit's arrival."""

    unit: str
    names: tuple
    movable = False

    def words(self):
        if "#" in self.names[0]:
            return f"crew {self.unit}: {len(self.names)}"
        return f"crew {self.unit}: {', '.join(self.names)}"

    def tell(self, account):
        account.riding[self.unit] = self.names


@dataclass(frozen=True)
class Arrive(Line):
    unit: str
    movable = False

    def words(self):
        return f"arrive {self.unit}"

    def tell(self, account):
        account.check_in(self.unit)


@dataclass(frozen=True)
class TakeCommand(Line):
    unit: str
    movable = False

    def words(self):
        return f"command {self.unit}"

    def tell(self, account):
        _carry(account, self.unit, COMMAND, inside=False)


@dataclass(frozen=True)
class MoveCrew(Line):
    unit: str
    place: str

    def words(self):
        return f"{self.unit} to {self.place}"

    def tell(self, account):
        _mark_arrived(account, self.unit)
        _carry(account, self.unit, self.place, inside=self.place in INSIDE)


@dataclass(frozen=True)
class MarkCrew(Line):
    """In or out of the hazard zone, where the crew stands."""

    unit: str
    inside: bool

    def words(self):
        return f"{self.unit} {'in' if self.inside else 'out'}"

    def tell(self, account):
        _mark_arrived(account, self.unit)
        if passport := account.passports.get(self.unit):
            _carry(account, self.unit, passport.place, self.inside)
        for tag in account.members(self.unit):
            if tag.apart:
                account.set_apart(tag)


@dataclass(frozen=True)
class MoveTag(Line):
    name: str
    place: str

    def words(self):
        return f"{self.name} to {self.place}"

    def tell(self, account):
        for tag in _free_to_move(account, [self.name]):
            account.put(tag, self.place, inside=self.place in INSIDE)
            account.set_apart(tag)
            tag.unsure = False


@dataclass(frozen=True)
class MarkTag(Line):
    name: str
    inside: bool

    def words(self):
        return f"{self.name} {'in' if self.inside else 'out'}"

    def tell(self, account):
        for tag in _free_to_move(account, [self.name]):
            account.put(tag, tag.place, self.inside)
            account.set_apart(tag)


@dataclass(frozen=True)
class Join(Line):
    """A tag goes to another passport, or back to its own."""

    name: str
    unit: str

    def words(self):
        return f"{self.name} to {self.unit}"

    def tell(self, account):
        _mark_arrived(account, self.unit)
        for tag in _free_to_move(account, [self.name]):
            _attach(account, tag, self.unit)
            if tag.may_be_missing:
                account.lose_track_of(tag)


@dataclass(frozen=True)
class Split(Line):
    unit: str
    half: str
    names: tuple
    movable = False

    def words(self):
        return f"split {self.unit} as {self.half}: {', '.join(self.names)}"

    def tell(self, account):
        whole = account.passports.get(self.unit, Passport())
        account.passports[self.half] = Passport(
            whole.place, whole.inside, whole.off_air
        )
        for tag in account.named(self.names):
            if not tag.missing and (tag.apart or tag.unit != self.unit):
                account.lose_track_of(tag)
            tag.unit = self.half


@dataclass(frozen=True)
class Rejoin(Line):
    half: str
    unit: str
    movable = False

    def words(self):
        return f"{self.half} to {self.unit}"

    def tell(self, account):
        for tag in account.riders(self.half):
            if tag.surely_riding:
                _attach(account, tag, self.unit)
            else:
                account.lose_track_of(tag)
        for tag in account.members(self.half):
            tag.unit = self.unit
        account.passports.pop(self.half, None)


@dataclass(frozen=True)
class Merge(Line):
    """Two passports of unnamed tags were one crew, seat for seat."""

    double: str
    unit: str
    movable = False

    def words(self):
        return f"merge {self.double} into {self.unit}"

    def tell(self, account):
        for double in account.members(self.double):
            del account.tags[double.name]
            for tag in account.named([double.name.replace(self.double, self.unit)]):
                _merge_tags(account, double, tag)
        account.passports.pop(self.double, None)
        account.merged_into[self.double] = self.unit


@dataclass(frozen=True)
class Release(Line):
    unit: str
    movable = False

    def words(self):
        return f"release {self.unit}"

    def tell(self, account):
        for tag in account.riders(self.unit):
            account.released[tag.name] = account.tags.pop(tag.name)
        for tag in account.members(self.unit):
            tag.crew_released = True
        account.passports.pop(self.unit, None)

    def objections(self, account):
        """TAG-6"""
        leaving = [tag for tag in account.riders(self.unit) if tag.surely_riding]
        inside = [f"{tag.name} is inside" for tag in leaving if tag.inside]
        silent = [
            f"{tag.name} has not answered"
            for tag in leaving
            if account.is_silent(tag, account.asked_at)
        ]
        return inside + silent


def _free_to_move(account, names):
    """A missing person's tag stays at the last known place (PAR-5)."""
    for name in names:
        if name in account.released:
            account.bring_back(name)
    for tag in account.named(names):
        if tag.may_be_off_duty:
            # It may be arriving again, and a late arrival is not known to owe an
            # answer.
            tag.confirmed_at = account.now
    return [tag for tag in account.named(names) if not tag.missing]


def _mark_arrived(account, unit):
    """Assigning a unit that is not on scene marks it arrived (TAG-3)."""
    if unit in account.passports:
        return
    returning = [name for name, tag in account.released.items() if tag.unit == unit]
    for name in returning:
        account.bring_back(name)
    if returning or unit in account.riding:
        account.check_in(unit)


def _carry(account, unit, place, inside):
    if passport := account.passports.get(unit):
        passport.place = place
        passport.inside = inside
    for tag in account.riders(unit):
        if tag.surely_riding:
            account.put(tag, place, inside)
        else:
            account.lose_track_of(tag)


def _attach(account, tag, unit):
    if passport := account.sure_passport(unit):
        account.put(tag, passport.place, passport.inside)
        tag.unsure = False
        tag.off_air = tag.off_air or passport.off_air
    else:
        account.lose_track_of(tag)
    tag.unit = unit
    tag.apart = False


def _merge_tags(account, double, tag):
    tag.air = tag.air.merged_with(double.air)
    tag.confirmed_at = max(tag.confirmed_at, double.confirmed_at)
    tag.off_air = tag.off_air or double.off_air
    tag.ordered_out = tag.ordered_out and double.ordered_out
    if double.confirmed_at >= tag.came_out_at:
        tag.air_if_left_behind = None
    if double.unsure or double.missing or double.apart:
        account.lose_track_of(tag)
