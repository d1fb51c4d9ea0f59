"""One walk through the corrected log."""

from collections.abc import Callable
from math import inf

from parboard.domain.history.changes import steps
from parboard.domain.history.maydays import Maydays
from parboard.domain.history.people import People
from parboard.domain.history.posts import Posts
from parboard.domain.history.reports import Reports
from parboard.domain.history.rigs import Rigs
from parboard.domain.log.journal import Journal
from parboard.domain.model.state import State
from parboard.domain.model.terms import ListKind
from parboard.domain.safety.backup import has_two_out


class History:
    """It knows nothing of any entry after `until`, so a later one cannot change it."""

    def __init__(
        self,
        journal: Journal,
        until: float = inf,
        progress: Callable[[float], None] = lambda _: None,
    ) -> None:
        self.people = People()
        self.rigs = Rigs()
        self.posts = Posts()
        self.maydays = Maydays()
        self.reports = Reports()
        self.at_first_entry: State | None = None
        self.standby_ready: float | None = None
        self.had_entry_points = False
        for done, (at, entry, state, people, units) in enumerate(steps(journal)):
            if at > until:
                break
            changed = self.people.observe(at, entry, state, people)
            self.rigs.observe(at, entry, state, changed, units)
            self.posts.observe(at, entry, state)
            self.maydays.observe(at, state, changed)
            self.reports.observe(at, entry, state)
            self._note_the_two_out(at, state)
            self.had_entry_points |= bool(state.lists.get(ListKind.ENTRY_POINT))
            progress(done / len(journal.entries))

    def _note_the_two_out(self, at: float, state: State) -> None:
        if self.at_first_entry is None and state.first_entry is not None:
            self.at_first_entry = state.copy()
        if self.standby_ready is None and has_two_out(state):
            self.standby_ready = at
