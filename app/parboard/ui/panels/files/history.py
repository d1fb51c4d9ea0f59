"""Members' hours, time inside and cylinders across the incidents on this laptop."""

from collections.abc import Callable
from datetime import date, datetime, timedelta
from functools import partial

from parboard.domain.model.errors import Refused
from parboard.domain.model.spelling import name_key
from parboard.domain.model.words import joined
from parboard.reports.members.across import Wanted, gather, history_csv
from parboard.ui.machine.jobs import Progress
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Column, toggle
from parboard.ui.panels.files.printing import PreviewPanel
from parboard.ui.session import Session

_TITLE = "Members' history"


def _day(text: str) -> date | None:
    try:
        return date.fromisoformat(text.strip()) if text.strip() else None
    except ValueError:
        raise Refused(f"'{text[:40]}' is not a date. Write it as 2026-03-14.") from None


class HistoryPanel(PreviewPanel):
    choosing = "Choose member…"

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, navigator, _TITLE)
        self.csv, self._names = b"", list[str]()
        self._ask(Wanted())

    def _ask(self, wanted: Wanted) -> None:
        self.wanted, self.name = wanted, joined(_TITLE, wanted.person, by=" ")
        self._make(partial(self._pdf, wanted, self.session.clock.now()))
        self.set()

    def _pdf(self, wanted: Wanted, now: float, progress: Progress) -> bytes:
        from parboard.reports.members.across_sheet import history_pdf

        found = gather(self.session.home.incident_paths(), wanted, now, progress)
        self.csv = history_csv(found)
        if not wanted.person:
            # By surname, as on the pages.
            riders = (row.member.person.rider for row in found.rows)
            keys = {rider.name: (name_key(rider.last), name_key(rider.name)) for rider in riders if rider.last}
            self._names = sorted(keys, key=lambda name: keys[name])
        return history_pdf(found, wanted)

    def _asking(self, first_day: date | None, last_day: date | None) -> Callable[[], None]:
        return partial(self._ask, self.wanted._replace(first_day=first_day, last_day=last_day))

    def _periods(self) -> dict[str, tuple[date | None, date | None]]:
        today = datetime.fromtimestamp(self.session.clock.now(), self.session.zone).date()
        end_of_last_month = today.replace(day=1) - timedelta(days=1)
        return {
            "All time": (None, None),
            "This year": (date(today.year, 1, 1), None),
            "Last year": (date(today.year - 1, 1, 1), date(today.year - 1, 12, 31)),
            "Last month": (end_of_last_month.replace(day=1), end_of_last_month),
        }

    def choices(self, ui: Column) -> None:
        wanted = self.wanted
        days = wanted.first_day, wanted.last_day
        ui.buttons((toggle(words, each == days, self._asking(*each)) for words, each in self._periods().items()), 4)
        present = str(wanted.first_day or ""), str(wanted.last_day or "")
        self._from_and_to(ui, present, "such as 2026-01-31", lambda first, last: self._asking(_day(first), _day(last)))
        people = {"Everyone": "", **{name: name for name in self._names}}
        acts = [
            toggle(words, name == wanted.person, partial(self._ask, wanted._replace(person=name)))
            for words, name in people.items()
        ]
        ui.search("member", "Find a member", acts, 3)
