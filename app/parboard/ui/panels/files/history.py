"""Members' hours, time inside and cylinders across the incidents on this laptop."""

from collections import Counter
from collections.abc import Callable
from datetime import date, datetime, timedelta
from enum import StrEnum
from functools import partial

from parboard.domain.model.errors import Refused
from parboard.domain.model.words import joined
from parboard.progress import Progress
from parboard.records.catalog import every_file
from parboard.records.history import Wanted, gather, history_csv, totals, totals_csv
from parboard.records.sealed_files import is_sealed
from parboard.ui.pages import Navigator, ShowKey
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.files.printing import PreviewPanel
from parboard.ui.session import Session

_TITLE = "Members' history"


class _Form(StrEnum):
    EACH_CALL = "Each call"
    TOTALS = "Totals only"
    MEDICAL = "With medical sheets"


def _day(text: str) -> date | None:
    try:
        return date.fromisoformat(text.strip()) if text.strip() else None
    except ValueError:
        raise Refused(f"'{text[:40]}' is not a date. Write it as 2026-03-14.") from None


class HistoryPanel(PreviewPanel):
    choosing = "Choose member…"

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, navigator, _TITLE)
        self.csv = b""
        self._names = dict[str, str]()
        self.form, self._key = _Form.EACH_CALL, ""
        self._ask(Wanted())

    def _in_form(self, form: _Form, key: str = "") -> None:
        self.form, self._key = form, key or self._key
        self._ask(self.query)

    def _ask(self, query: Wanted) -> None:
        if self.form == _Form.MEDICAL and not query.person:
            self.form = _Form.EACH_CALL
        self.query, self.name = (
            query,
            joined(_TITLE, self._called(query.person), by=" "),
        )
        self._make(partial(self._pdf, query, self.session.clock.now()))
        self.set()

    def _called(self, person: str) -> str:
        return next(
            (name for name, asked_as in self._names.items() if asked_as == person), ""
        )

    def _pdf(self, query: Wanted, now: float, progress: Progress) -> bytes:
        from parboard.records.history_sheet import extract_pdf, history_pdf

        found = gather(every_file(self.session.home), query, now, progress)
        self.csv = (
            totals_csv(found) if self.form == _Form.TOTALS else history_csv(found)
        )
        if not query.person:
            everyone = totals(found)
            namesakes = Counter(each.name for each in everyone)
            self._names = {
                joined(each.name, each.id if namesakes[each.name] > 1 else ""): each.id
                or each.name
                for each in everyone
            }
        if self.form == _Form.MEDICAL:
            return extract_pdf(found, query, self._key, now)
        return history_pdf(found, query, only_totals=self.form == _Form.TOTALS)

    def _asking(
        self, first_day: date | None, last_day: date | None
    ) -> Callable[[], None]:
        return partial(
            self._ask, self.query._replace(first_day=first_day, last_day=last_day)
        )

    def _periods(self) -> dict[str, tuple[date | None, date | None]]:
        today = datetime.fromtimestamp(
            self.session.clock.now(), self.session.zone
        ).date()
        end_of_last_month = today.replace(day=1) - timedelta(days=1)
        return {
            "All time": (None, None),
            "This year": (date(today.year, 1, 1), None),
            "Last year": (date(today.year - 1, 1, 1), date(today.year - 1, 12, 31)),
            "Last month": (end_of_last_month.replace(day=1), end_of_last_month),
        }

    def choices(self, ui: Column) -> None:
        query = self.query
        days = query.first_day, query.last_day
        ui.buttons(
            (
                toggle(words, each == days, self._asking(*each))
                for words, each in self._periods().items()
            ),
            4,
        )
        present = str(query.first_day or ""), str(query.last_day or "")
        self._from_and_to(
            ui,
            present,
            "such as 2026-01-31",
            lambda first, last: self._asking(_day(first), _day(last)),
        )
        forms = [each for each in _Form if each != _Form.MEDICAL or query.person]
        ui.buttons(
            (
                toggle(each, each == self.form, partial(self._in_form, each))
                for each in forms
            ),
            3,
        )
        if (
            self.form == _Form.MEDICAL
            and not self._key
            and any(map(is_sealed, every_file(self.session.home)))
        ):
            use = partial(self._in_form, _Form.MEDICAL)
            ask = partial(
                self.show, ShowKey("Some of the incidents are sealed.", use), over=True
            )
            ui.buttons(
                [PanelButton("Add the sealed incidents' sheets…", ask, "warning")], 1
            )
        people = {"Everyone": "", **self._names}
        acts = [
            toggle(
                words,
                name == query.person,
                partial(self._ask, query._replace(person=name)),
            )
            for words, name in people.items()
        ]
        ui.search("member", "Find a member", acts, 3)
