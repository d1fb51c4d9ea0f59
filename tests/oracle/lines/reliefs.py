"""Lines of a relief (TAG-9). Neither kind brings anybody out."""

from dataclasses import dataclass, replace

from tests.oracle.account import Tag
from tests.oracle.lines.line import Line
from tests.oracle.lines.passports import MoveCrew
from tests.oracle.places import INSIDE, REHAB, STAGING, STANDING_BY

UNKNOWN = ""


@dataclass(frozen=True)
class Relieves(Line):
    """It moves the relief to where the other crew was shown when the line
    was entered.
    """

    unit: str
    relieved: str
    place: str = UNKNOWN
    is_compared = True

    def words(self):
        return f"{self.unit} relieves {self.relieved}"

    def as_understood(self, account):
        post = account.sure_passport(self.relieved)
        is_at_work = (
            post
            and post.place not in (STAGING, REHAB, *STANDING_BY)
            and post.inside == (post.place in INSIDE)
        )
        return replace(self, place=post.place) if is_at_work else self

    def tell(self, account):
        MoveCrew(self.unit, self.place).tell(account)
        if self.place == UNKNOWN:
            for tag in account.riders(self.unit):
                account.lose_track_of(tag)


@dataclass(frozen=True)
class ReliefCrew(Line):
    """A fresh crew takes over the rig."""

    unit: str
    names: tuple
    movable = False
    is_compared = True

    def words(self):
        return f"relief crew {self.unit}: {', '.join(self.names)}"

    def tell(self, account):
        passport = account.passports.get(self.unit)
        if passport is None:
            account.riding[self.unit] = self.names
            return
        old_crew = account.riders(self.unit)
        if passport.inside or passport.place in (*INSIDE, REHAB):
            passport.place = STAGING
            passport.inside = False
        for name in self.names:
            fresh = Tag(
                name,
                self.unit,
                passport.place,
                confirmed_at=account.now,
                tour_began_at=account.now,
            )
            fresh.unsure = passport.place == UNKNOWN
            account.tags[name] = fresh
        for tag in account.members(self.unit):
            tag.crew_relieved = tag.name not in self.names
        for tag in old_crew:
            account.set_apart(tag)
            if not _must_stay(account, tag):
                account.released[tag.name] = account.tags.pop(tag.name)

    def objections(self, account):
        """TAG-6"""
        old_crew = [tag for tag in account.riders(self.unit) if tag.surely_riding]
        return [
            f"{tag.name} is inside or unconfirmed"
            for tag in old_crew
            if _must_stay(account, tag)
        ]


def _must_stay(account, tag):
    return (
        tag.surely_inside or account.is_silent(tag, account.asked_at) or tag.ordered_out
    )
