"""What every line has."""

from dataclasses import dataclass


class Line:
    # Whether it may be entered late, struck out or given another time. A line that
    # others depend on may not.
    movable = True
    # An answer is true only of its own moment, so the officer never enters one under
    # another time.
    is_answer = False
    opens_a_par = False
    free_undo_seconds = 120
    # Whether `comparisons` needs the board as it was just before. Reading it for every
    # line would be slow.
    is_compared = False

    def words(self):
        raise NotImplementedError

    def tell(self, account):
        """Writes what the line says into the account."""

    def as_typed(self, account):
        """The line with what it took from the board as it then stood, which for a late
        entry is after its time.
        """
        return self

    def as_understood(self, account):
        """The line with whatever it meant when it was entered, which a later correction
        does not change.
        """
        return self

    def objections(self, account):
        """Why the board must not take this line without a reason."""
        return []


@dataclass(frozen=True)
class Remark(Line):
    """A line that says nothing about anyone's safety."""

    text: str
    movable = False

    def words(self):
        return self.text
