"""Lines of a roll call, and the other evidence of where someone is."""

from dataclasses import dataclass, replace

from tests.oracle.account import WrongCount, could_number
from tests.oracle.lines.line import Line

REPORTED = "reported"


class Answer(Line):
    is_answer = True


@dataclass(frozen=True)
class StartPar(Line):
    opens_a_par = True

    def words(self):
        return "par"


@dataclass(frozen=True)
class Count(Answer):
    """A correction can change who was on the passport.

    The count then stands if it fits either reading.
    """

    of: str
    count: int
    fitted_when_entered: tuple = ()

    def words(self):
        return f"par {self.of} {self.count}"

    def as_understood(self, account):
        return replace(
            self, fitted_when_entered=tuple(tag.name for tag in self._fitting(account))
        )

    def tell(self, account):
        counted = self._fitting(account) + account.named(self.fitted_when_entered)
        for tag in counted:
            account.confirm(tag, account.now)
        if counted:
            self._note_right(account, counted)
        else:
            self._note_wrong(account)

    def _fitting(self, account):
        asked = self._asked(account)
        return asked if self._could_be_right(account, asked) else []


class CrewCount(Count):
    def _asked(self, account):
        return account.riders(self.of)

    def _could_be_right(self, account, asked):
        return could_number(asked, self.count)

    def _note_right(self, account, counted):
        account.hear_from(self.of)
        _settle_division_totals(account, counted)

    def _note_wrong(self, account):
        account.hear_from(self.of)
        doubted = {tag for tag in self._asked(account) if tag.surely_riding}
        account.wrong_counts = [
            wrong for wrong in account.wrong_counts if wrong.unit != self.of
        ]
        account.wrong_counts.append(
            WrongCount(self.of, self.count, account.now, doubted)
        )


class DivisionTotal(Count):
    def _asked(self, account):
        present = [tag for tag in account.tags.values() if not tag.missing]
        return [tag for tag in present if tag.unsure or tag.place == self.of]

    def _could_be_right(self, account, asked):
        sure = [tag for tag in asked if not (tag.unsure or tag.may_be_missing)]
        return len(sure) <= self.count <= len(asked) + len(account.may_have_stayed())

    def _note_right(self, account, counted):
        for tag in counted:
            account.hear_from(tag.unit)
        for tag in account.may_have_stayed():
            if tag.place == self.of:
                account.confirm(tag, account.now)
        _settle_division_totals(account, counted)

    def _note_wrong(self, account):
        doubted = {tag for tag in self._asked(account) if not tag.unsure}
        account.wrong_counts.append(WrongCount(None, self.count, account.now, doubted))


@dataclass(frozen=True)
class NoAnswer(Answer):
    """A correction can change who was on the passport.

    The call counts against those on it by both readings.
    """

    unit: str
    called_when_entered: tuple = ()

    def words(self):
        return f"par {self.unit} no answer"

    def as_understood(self, account):
        return replace(
            self, called_when_entered=tuple(tag.name for tag in self._called(account))
        )

    def tell(self, account):
        for tag in self._called(account):
            if tag.name in self.called_when_entered:
                tag.unanswered_calls += 1

    def _called(self, account):
        return [tag for tag in account.riders(self.unit) if tag.surely_riding]


@dataclass(frozen=True)
class Missing(Answer):
    """It confirms nobody."""

    name: str
    opens_a_par = True

    def words(self):
        return f"missing {self.name}"

    def tell(self, account):
        account.recall(self.name)
        for tag in account.named([self.name]):
            account.report_missing(tag, REPORTED)


@dataclass(frozen=True)
class CrewMissing(Answer):
    """It confirms the rest of the crew."""

    unit: str
    name: str
    rest_when_entered: tuple = ()
    opens_a_par = True

    def words(self):
        return f"par {self.unit} missing {self.name}"

    def as_understood(self, account):
        rest = tuple(
            tag.name for tag in account.riders(self.unit) if tag.name != self.name
        )
        return replace(self, rest_when_entered=rest)

    def tell(self, account):
        Missing(self.name).tell(account)
        account.hear_from(self.unit)
        for tag in account.riders(self.unit) + account.named(self.rest_when_entered):
            account.confirm_by_name(tag)


@dataclass(frozen=True)
class Found(Answer):
    """A late report can put someone missing before an answer that was entered earlier.

    The procedures do not say that such an answer finds them, so the board may keep them
    missing (PAR-5).
    """

    name: str
    was_sought_when_entered: bool = False

    def words(self):
        return f"found {self.name}"

    def as_understood(self, account):
        tags = account.named([self.name])
        was_sought = any(tag.missing or tag.may_be_missing for tag in tags)
        return replace(self, was_sought_when_entered=was_sought)

    def tell(self, account):
        account.confirm_if_they_stayed(self.name)
        for tag in account.named([self.name]):
            is_sought = tag.missing or tag.may_be_missing
            tag.may_be_missing = is_sought and not self.was_sought_when_entered
            if tag.missing:
                tag.missing_for.clear()
                account.set_apart(tag)
            account.confirm_by_name(tag)


class Present(Found):
    """An answer by name finds someone who was missing."""

    def words(self):
        return f"par {self.name} ok"


@dataclass(frozen=True)
class Vitals(Answer):
    name: str

    def words(self):
        return f"vitals {self.name} bp 120/80 hr 80 spo2 98 co 2"

    def tell(self, account):
        account.confirm_if_they_stayed(self.name)
        for tag in account.named([self.name]):
            account.confirm_by_name(tag)


@dataclass(frozen=True)
class SeenOutside(Answer):
    """The tag goes back outside, and the person stays missing until found."""

    name: str

    def words(self):
        return f"seen outside {self.name}"

    def tell(self, account):
        for tag in account.named([self.name]):
            account.lose_track_of(tag)


def _settle_division_totals(account, counted):
    """A Division's wrong total is settled by right counts.

    A crew's is not: it takes names (PAR-4).
    """
    for wrong in account.wrong_counts:
        if wrong.unit is None:
            wrong.unnamed.difference_update(counted)
