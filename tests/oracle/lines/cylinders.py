"""Lines about air."""

from dataclasses import dataclass

from tests.oracle.air import Air
from tests.oracle.lines.line import Line


@dataclass(frozen=True)
class Bottle(Line):
    """A crew's cylinder change.

    It is not an answer, so it does nothing for someone left behind.
    """

    unit: str

    def words(self):
        return f"bottle {self.unit}"

    def tell(self, account):
        for tag in account.riders(self.unit):
            tag.air = Air(fresh_at=account.now)


@dataclass(frozen=True)
class OffAir(Line):
    off: bool

    def words(self):
        return "off air" if self.off else "on air"

    def tell(self, account):
        account.off_air = self.off


@dataclass(frozen=True)
class CrewOffAir(Line):
    unit: str

    def words(self):
        return f"{self.unit} off air"

    def tell(self, account):
        if passport := account.passports.get(self.unit):
            passport.off_air = True
        for tag in account.riders(self.unit):
            tag.off_air = True
