"""Choosing which forms to print, and for what period."""

import time
from collections.abc import Callable
from functools import partial

from parboard.entry.period import period_time_words, read_period_time
from parboard.recorder import blank_record
from parboard.reports.documents import (
    APPROVED,
    PACKET,
    PARTS,
    PLAN,
    Request,
    forms_in,
    make_pdf,
)
from parboard.store.reading import Record
from parboard.ui.pages import Navigator, Page
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.files.printing import PreviewPanel
from parboard.ui.panels.files.storage import file_name
from parboard.ui.session import Session

_ALONE = {
    "summary": "One-page summary",
    "snapshot": "Board snapshot",
    "hours": "Hours",
    "exposure": "Exposure",
    "rehab": "Rehab log",
    "victims": "Victims (medical)",
    "transport": "Transport sheets",
}


class PrintPanel(PreviewPanel):
    choosing = "Choose forms…"

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        record: Record | None = None,
        names: tuple[str, ...] = (),
    ) -> None:
        super().__init__(session, navigator, "Print")
        self._record = record
        blank = record is None and self.session.recorder is None
        self._ask(Request(("201",) if blank else names or PACKET, blank=blank))

    def _current(self) -> Record:
        session = self.session
        return self._record or (
            session.recorder.record
            if session.recorder
            else blank_record("UTC", session.department.settings)
        )

    def _ask(self, request: Request) -> None:
        record = self._current()
        department = self.session.department
        request = request._replace(own_packet=department.packet, logo=department.logo)
        self.request = request
        self._entries = len(record.journal.entries)
        what = {PACKET: "packet", PLAN: "action plan"}.get(
            request.names, " ".join(request.names)
        )
        self.name = f"Blank {what}" if request.blank else file_name(record, what)
        self._make(
            partial(
                make_pdf,
                record,
                request,
                self.session.clock.now() if self._entries else time.time(),
            )
        )
        self.set()

    def _flip(self, name: str) -> None:
        chosen = {*self._forms()} ^ {name}
        names = tuple(each for each in PARTS if each in chosen)
        self._ask(self.request._replace(names=names, person="", by_name=True))

    def _forms(self) -> tuple[str, ...]:
        return forms_in(self.request, self._current().journal.state)

    def _period(self, *typed: str) -> Callable[[], None]:
        record = self._current()
        start, end = (
            read_period_time(text, record.journal, record.header.zone) if text else None
            for text in typed
        )
        return partial(self._ask, self.request._replace(start=start, end=end))

    def _preview(self, preview: Column) -> None:
        if len(self._current().journal.entries) != self._entries:
            update = PanelButton(
                "Bring these pages up to date: the log has grown",
                partial(self._ask, self.request),
                "warning",
            )
            preview.buttons([update], 1)
        super()._preview(preview)

    def choices(self, ui: Column) -> None:
        request = self.request
        time_of = partial(period_time_words, zone=self._current().header.zone)
        whole = {
            "Packet": PACKET,
            "Action plan": PLAN,
            **{words: (name,) for name, words in _ALONE.items()},
        }
        if self._current().journal.state.approvals:
            whole["As approved"] = (APPROVED,)
        sets = [
            toggle(
                words,
                request.names == names,
                partial(
                    self._ask, request._replace(names=names, person="", by_name=False)
                ),
            )
            for words, names in whole.items()
        ]
        is_ours_to_finish = (
            self._record is None and self._entries and not self.session.live
        )
        finish = (
            PanelButton("Finish the report…", partial(self.show, Page.FINISH), "good")
            if is_ours_to_finish
            else None
        )
        ui.buttons([*sets, finish], 4)
        ui.heading("Or choose the parts")
        acts = [
            toggle(words, name in self._forms(), partial(self._flip, name))
            for name, words in PARTS.items()
        ]
        blank = toggle(
            "Blank forms",
            request.blank,
            partial(self._ask, request._replace(blank=not request.blank)),
        )
        ui.buttons([*acts, blank if self._entries else None], 3)
        if self._entries and not request.blank:
            self._from_and_to(
                ui,
                (time_of(request.start), time_of(request.end)),
                "such as 23:04",
                self._period,
            )
