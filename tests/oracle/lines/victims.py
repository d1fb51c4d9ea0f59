"""Lines about victims, and about the building that they may be in."""

from dataclasses import dataclass, field, replace

from tests.oracle.account import Victim
from tests.oracle.lines.line import Line, Remark
from tests.oracle.places import FLOORS

NO_NUMBER = 0
STILL_TO_BE_FOUND = ("reported", "located")


@dataclass(frozen=True)
class VictimLine(Line):
    """Any step can be the first.

    `identity` is who the number meant when typed, as a correction can free a number.
    """

    number: int
    identity: object = field(default=None, kw_only=True)
    is_compared = True

    def has_a_wrong_number(self, account):
        numbers = [victim.number for victim in account.victims.values()]
        return self.number not in (NO_NUMBER, *numbers, account.next_victim_number())

    def as_typed(self, account):
        for identity, victim in account.victims.items():
            if victim.number == self.number:
                return replace(self, identity=identity)
        return replace(self, number=account.next_victim_number(), identity=object())

    def tell(self, account):
        if self.identity not in account.victims:
            # A restored report gives way to the later one, whose number is in use.
            for victim in account.victims.values():
                if victim.number == self.number:
                    victim.number = account.next_victim_number()
            account.victims[self.identity] = Victim(self.number)
        self._tell_of(account.victims[self.identity])

    def _tell_of(self, victim):
        """Word of a victim is a report of one, if it says no more."""

    def _subject(self):
        return f"victim {self.number}" if self.number else "victim"


@dataclass(frozen=True)
class Step(VictimLine):
    step: str
    place: str = ""

    def words(self):
        return f"{self._subject()} {self.step} {self.place}".strip()

    def _tell_of(self, victim):
        victim.unresolved = self.step in STILL_TO_BE_FOUND
        victim.place = (self.place or victim.place) if victim.unresolved else ""
        if self.step != "out":
            victim.deceased = self.step == "deceased"


@dataclass(frozen=True)
class MoveVictim(VictimLine):
    place: str

    def words(self):
        return f"{self._subject()} to {self.place}"

    def _tell_of(self, victim):
        victim.unresolved = self.place in FLOORS and not victim.deceased
        victim.place = self.place if victim.unresolved else ""


@dataclass(frozen=True)
class HandOver(VictimLine):
    """A crew that is inside has them inside (VICTIM-1)."""

    to: str
    to_a_crew_inside: bool = False

    def words(self):
        return f"{self._subject()} to {self.to}"

    def as_understood(self, account):
        passport = account.sure_passport(self.to)
        return replace(
            self,
            to_a_crew_inside=bool(
                passport and passport.inside and not account.terminated
            ),
        )

    def _tell_of(self, victim):
        victim.unresolved = self.to_a_crew_inside and not victim.deceased
        victim.place = ""


class HandToPolice(HandOver):
    def words(self):
        return f"{self._subject()} handed over to {self.to}"


@dataclass(frozen=True)
class Describe(VictimLine):
    detail: str

    def words(self):
        return f"{self._subject()} {self.detail}"


class AboutTheBuilding(Remark):
    """It closes or switches a place, or changes the floors or the template.

    None of that is word of a victim.
    """

    movable = True

    def tell(self, account):
        first, _, kind = self.text.partition(" ")
        if first == "template":
            account.has_air_packs = kind not in ("mass-casualty", "rescue")


@dataclass(frozen=True)
class AllClear(Line):
    """Of one place, or of the whole building."""

    search: str
    place: str = ""
    is_compared = True

    def words(self):
        return (
            f"{self.search} {self.place} clear"
            if self.place
            else f"benchmark {self.search} clear"
        )
