"""The arrangement follows from the log, so it is the same after a restart, in a replay
and on another laptop.

It follows the entries in the order that they were made, so a late entry or a correction
moves only what it is about. An entry that is undone is left out, which puts a passport
back in the very slot that it had.
"""

from bisect import bisect_right
from copy import copy
from itertools import accumulate, islice

from parboard.domain.accountability.kinds import TemplateChosen
from parboard.domain.accountability.places import BoardTidied, PlaceShown
from parboard.domain.accountability.sending import PassportMoved
from parboard.domain.alerting.standing import Silenced
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal, Voided, is_amendment
from parboard.domain.model.change import Noted
from parboard.domain.model.incident import FactSet
from parboard.domain.model.state import COMMAND, State
from parboard.domain.model.terms import Voiding
from parboard.domain.rehab.sheet import CareGiven, VitalsTaken
from parboard.domain.safety.air import CylinderChanged
from parboard.domain.safety.answers import Confirmed
from parboard.domain.safety.par import ParOpened
from parboard.domain.search.victim_steps import VictimEvent
from parboard.ui.board.layout.afresh import lay_out
from parboard.ui.board.layout.arrangement import Arrangement, place_in
from parboard.ui.board.layout.keeping import kept_up, laid_out_again
from parboard.ui.board.layout.room_needed import is_drawn

# Events that change nobody's place. They are most of a long incident, so skipping them
# shortens the launch.
_MOVE_NOBODY = (
    Confirmed,
    VitalsTaken,
    CareGiven,
    CylinderChanged,
    Noted,
    ParOpened,
    Silenced,
    FactSet,
)
_UNDOING = (Voiding.UNDONE, Voiding.REDONE)


def _is_undoing(entry: Entry) -> bool:
    return isinstance(entry.events[0], Voided) and entry.events[0].how in _UNDOING


def followed(journal: Journal) -> list[Entry]:
    undone = {
        number for number, by in journal.corrections.void.items() if _is_undoing(by)
    }
    undone.update(entry.number for entry in journal.amendments if _is_undoing(entry))
    return [entry for entry in journal.entries if entry.number not in undone]


def _adds_one_entry(before: Journal, after: Journal) -> bool:
    if not before.entries or len(after.entries) != len(before.entries) + 1:
        return False
    return after.entries[-2] is before.entries[-1] and not is_amendment(
        after.entries[-1]
    )


def _is_a_plain_move(board: Arrangement, entry: Entry, state: State) -> bool:
    if entry.late or not all(type(event) is PassportMoved for event in entry.events):
        return False
    if state.settings.rit_name not in board.plots:
        return False  # The move may be what calls for one.
    posts = board.plots[COMMAND].slots
    for unit in entry.units:
        seated = any(
            unit in plot.slots
            for name, plot in board.plots.items()
            if place_in(name) != COMMAND
        )
        if (
            not seated
            or unit in posts
            or any(person.apart for person in state.crew(state.units[unit]))
        ):
            return False
    return all(state.units[unit].place != COMMAND for unit in entry.units)


def _only_of_victims(entry: Entry, board: Arrangement, state: State) -> list[str]:
    """The victims that the entry is about, if it moved nothing else and opened no
    place.
    """
    victims = [
        event.victim if isinstance(event, VictimEvent) else "" for event in entry.events
    ]
    known = (*board.plots, *board.displaced)
    has_a_new_place = any(
        name not in known and is_drawn(state, place)
        for name, place in state.places.items()
    )
    return victims if all(victims) and not entry.late and not has_a_new_place else []


def _after(
    board: Arrangement, entry: Entry, state: State, upgrading: bool
) -> Arrangement:
    if any(isinstance(event, BoardTidied | TemplateChosen) for event in entry.events):
        return laid_out_again(board, state)
    if reopened := [
        event.place for event in entry.events if isinstance(event, PlaceShown)
    ]:
        board = board._replace(
            displaced=tuple(name for name in board.displaced if name not in reopened)
        )
    if upgrading:
        return kept_up(board, state)
    if all(isinstance(event, _MOVE_NOBODY) for event in entry.events):
        return board
    if victims := _only_of_victims(entry, board, state):
        return kept_up(board, state, victims)
    return kept_up(
        board, state, entry.units if _is_a_plain_move(board, entry, state) else None
    )


class Follower:
    """Remembers the arrangement after each entry, so that the next entry, an undo or a
    replay costs little.
    """

    def __init__(
        self,
        journal: Journal | None = None,
        count: int = 0,
        board: Arrangement | None = None,
    ) -> None:
        """To skip the first `count` entries, pass the arrangement after them as
        `board`.
        """
        self._journal: Journal | None = None
        self._settings = journal.settings if journal else None
        self._entries = followed(journal)[:count] if journal else []
        # Each arrangement, keyed by the number of entries that led to it.
        self._boards = {count: board} if board else {}

    def follow(self, journal: Journal) -> Arrangement:
        """The arrangement after the journal's last entry."""
        if self._journal and _adds_one_entry(self._journal, journal):
            self._add(journal.entries[-1], journal.state)
        elif journal is not self._journal:
            self._catch_up(journal)
        self._journal = journal
        return self._boards[len(self._entries)]

    def copy(self) -> "Follower":
        """A copy that another thread can advance."""
        twin = copy(self)
        twin._entries, twin._boards = list(self._entries), dict(self._boards)
        return twin

    def carry_on_from(self, twin: "Follower") -> None:
        vars(self).update(vars(twin))

    @property
    def can_step_back(self) -> bool:
        """Whether the arrangement before the last entry is known, so an undo is quick.

        After a start from a bookmark it may not be, and the whole log must be followed
        again.
        """
        return len(self._entries) - 1 in self._boards

    def at(self, journal: Journal, moment: float) -> Arrangement:
        """The arrangement at that moment, with whatever later corrections
        have changed.
        """
        if 0 not in self._boards:
            self._journal, self._boards = None, {}
        self.follow(journal)
        made_by_then = bisect_right(
            list(accumulate((entry.at for entry in self._entries), max)), moment
        )
        return kept_up(self._boards[made_by_then], journal.at(moment))

    def _catch_up(self, journal: Journal) -> None:
        entries = followed(journal)
        shared = min(len(entries), len(self._entries))
        same_log = (
            self._settings is journal.settings
            and entries[:shared] == self._entries[:shared]
        )
        if not (same_log and shared in self._boards):
            shared, self._settings = 0, journal.settings
            self._boards = {0: lay_out(State(journal.settings))}
        del self._entries[shared:]
        if len(entries) == shared + 1:
            self._add(entries[-1], journal.state)
        elif len(entries) > shared:
            for entry, state in islice(journal.as_entered(entries), shared, None):
                self._add(entry, state)

    def _add(self, entry: Entry, state: State) -> None:
        done = len(self._entries)
        upgrading = bool(done) and self._entries[-1].rules != entry.rules
        self._boards[done + 1] = _after(self._boards[done], entry, state, upgrading)
        self._entries.append(entry)
