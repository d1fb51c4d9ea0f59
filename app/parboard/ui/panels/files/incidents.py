"""Past incidents: found, opened, marked, gathered and backed up."""

from collections.abc import Callable
from datetime import datetime
from enum import StrEnum
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer

from parboard.domain.ics.marking import MarkOccasion
from parboard.domain.model.errors import Refused
from parboard.domain.model.terms import Occasion
from parboard.domain.model.words import clock_time, counted, joined, sentence_case
from parboard.progress import Progress
from parboard.recorder import Recorder
from parboard.records.arriving import Intake
from parboard.records.backups import back_up
from parboard.records.catalog import Catalog, Filed, marks, shown
from parboard.records.gathering import backup_name, collect, restore
from parboard.records.listing import Listing, Search
from parboard.records.sealed_files import SEALED, is_sealed, sealed_twin
from parboard.store.files import free_path
from parboard.store.reading import SUFFIX
from parboard.ui.pages import Navigator, Page, ShowKey
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.files.file_choice import browse, folder_buttons, take_over
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_MOST_SHOWN, _MOST_SENTENCES = 600, 8


class _Step(StrEnum):
    LIST = ""
    COLLECT = "Bring in from a stick"
    BACK_UP = "Back up"
    MARK = "Mark a drill or false start"


class IncidentsPanel(Panel):
    title, wide, starts_typing = "Past incidents", True, False

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, navigator)
        self.incidents: list[Filed] | None = None
        self.step, self.occasion, self.filter = _Step.LIST, Occasion.DRILL, "All"
        self.working, self.outcome = "", ""
        self._is_stale, self._is_new = False, True
        self._read()
        session.sealer.finished.connect(self._read_if_shown)

    def _read_if_shown(self) -> None:
        if self.host:
            self._read()
        else:
            self._is_stale = True

    def shares(self) -> tuple[int, ...]:
        return (7, 3)

    def _read(self) -> None:
        catalog = Catalog(self.session.home)
        if catalog.is_quick:
            self.set(incidents=shown(catalog.incidents()))
            return
        self.set(incidents=None)
        self.session.jobs.loader.run(
            catalog.incidents, lambda found, _: self.set(incidents=shown(found or []))
        )

    def _run(self, working: str, work: Callable[[Progress], list[str]]) -> None:
        def finish(sentences: list[str] | None, trouble: str) -> None:
            lines = sentences or [trouble]
            more = (
                [f"And {len(lines) - _MOST_SENTENCES} more."]
                if len(lines) > _MOST_SENTENCES
                else []
            )
            self.working = ""
            self.outcome = "\n".join([*lines[:_MOST_SENTENCES], *more])
            self.session.records_changed()
            if self.host is None:
                self.session.say(lines[0], bool(trouble))
            self._read()

        if self.working:
            raise Refused("Wait for that to finish.")
        self.set(working=working, outcome="", step=_Step.LIST)
        self.session.jobs.saver.run(work, finish)

    def _bring_in(self, how: Callable[[Progress], Intake]) -> None:
        def work(progress: Progress) -> list[str]:
            intake = how(progress)
            return [*intake.troubles, *intake.sentences()]

        self._run("Bringing in", work)

    def _collect(self, folder: Path) -> None:
        self._bring_in(partial(collect, self.session.home, [folder]))

    def _restore(self, path: Path) -> None:
        self._bring_in(partial(restore, self.session.home, path))

    def _back_up(self, folder: Path) -> None:
        session = self.session
        now = self.session.clock.now()
        out = free_path(folder / backup_name(clock_time(now, session.zone, "%Y-%m-%d")))
        self._run("Backing up", partial(back_up, session.home, out, now))

    def _mark(self, path: Path) -> None:
        session = self.session
        command = MarkOccasion(self.occasion)
        if session.files.is_open(path):
            session.do(command)
        else:
            recorder = Recorder(path, session.clock, scripted=True)
            try:
                recorder.submit(
                    command, now=max(session.clock.now(), recorder.journal.latest)
                )
            finally:
                recorder.close()
        self.step, self.outcome = (
            _Step.LIST,
            f"It is marked as a {self.occasion}. Nothing was deleted.",
        )
        self._read()

    def _chosen(self, path: Path) -> None:
        if not path.exists() and sealed_twin(path).exists():
            path = sealed_twin(path)
        use: Callable[[Path], object] = (
            self._mark if self.step == _Step.MARK else self.navigator.open_file
        )
        if not is_sealed(path):
            use(path)
            return

        def with_the_key(key: str) -> None:
            from parboard.records.sealing import unseal

            plain = unseal(path, key, self.session.home)
            self._read()
            use(plain)

        self.show(ShowKey("That incident is sealed.", with_the_key), over=True)

    def _filters(self) -> dict[str, Callable[[Listing], bool]]:
        year = datetime.fromtimestamp(self.session.clock.now(), self.session.zone).year
        return {
            "All": lambda _: True,
            "Report owed": lambda each: each.is_owed,
            "Maydays": lambda each: each.mayday,
            "Injuries": lambda each: each.injury,
            "This year": lambda each: each.started.year == year,
            "Last year": lambda each: each.started.year == year - 1,
        }

    def _act(self, filed: Filed) -> PanelButton:
        listing = filed.listing
        does = partial(self._chosen, filed.path)
        if listing is None:
            return PanelButton(
                f"{filed.path.name}\n{joined(*marks(filed))}", does, "warning"
            )
        title = joined(listing.address or listing.name, listing.number)
        tone = "plain" if listing.counts else "ground"
        return PanelButton(
            f"{title}\n{joined(f'{listing.started:%m/%d/%Y %H:%M}', *marks(filed))}",
            does,
            tone,
        )

    def _found(self, text: str) -> list[PanelButton]:
        search = Search(text)
        passes_filter = self._filters()[self.filter]
        found = [
            each
            for each in self.incidents or ()
            if (
                passes_filter(each.listing) and search.finds(each.listing)
                if each.listing
                else not text
            )
        ]
        more = (
            [done(f"{len(found) - _MOST_SHOWN} older ones\nSearch to see them")]
            if len(found) > _MOST_SHOWN
            else []
        )
        return [*map(self._act, found[:_MOST_SHOWN]), *more] or [done("None")]

    def _list(self, ui: Column) -> None:
        if self.incidents is None:
            ui.text(
                lambda: (
                    f"Reading the incidents: {self.session.jobs.loader.progress:.0%}"
                ),
                18,
                bold=True,
            )
        elif not self.incidents:
            ui.text("There are none on this laptop yet.", 16)
        else:
            filters = (
                toggle(name, name == self.filter, partial(self.set, filter=name))
                for name in self._filters()
            )
            ui.buttons(filters, 3 if self.narrow else 6)
            placeholder = (
                f"Find among {counted(len(self.incidents), 'incident')}: "
                "address, number, date, unit or member"
            )
            ui.search("find", placeholder, self._found, 1 if self.narrow else 2)

    def _step(self, step: _Step) -> PanelButton:
        return PanelButton(f"{step}…", partial(self.set, step=step, outcome=""))

    def _tools(self, ui: Column) -> None:
        if self.working:
            ui.text(
                lambda: f"{self.working}: {self.session.jobs.saver.progress:.0%}",
                18,
                bold=True,
            )
        elif self.outcome:
            ui.text(self.outcome, 14, bold=True)
        acts = [
            PanelButton(
                "Open a file…",
                partial(browse, self, self._chosen, f"Incidents (*{SUFFIX} *{SEALED})"),
            ),
            PanelButton("Take over from another laptop…", partial(take_over, self)),
            self._step(_Step.COLLECT),
            self._step(_Step.BACK_UP),
            PanelButton(
                "Restore…", partial(browse, self, self._restore, "Backups (*.zip)")
            ),
            self._step(_Step.MARK),
            PanelButton(
                f"Sealing is {'on' if self.session.department.sealing else 'off'}…",
                partial(self.show, Page.SEALING, over=True),
            ),
        ]
        ui.buttons(acts, 2 if self.narrow else 1)
        ui.text(f"They are kept in {self.session.home.incidents}", 12)

    def build(self, *columns: Column) -> None:
        listing, ui = columns
        if self._is_new:
            # The search is cleared, since an old one would hide reports that are owed.
            self.drafts.pop((self.draft_key, "find"), None)
        if self._is_stale:
            QTimer.singleShot(0, self.session, self._read)
        self._is_new = self._is_stale = False
        if self.step == _Step.LIST:
            self._tools(ui)
        else:
            self.back = partial(self.set, step=_Step.LIST)
        if self.step == _Step.COLLECT:
            ui.heading("Bring in every incident and backup from")
            folder_buttons(self, ui, self._collect, across=1)
        elif self.step == _Step.BACK_UP:
            ui.heading("Save the backup to")
            folder_buttons(self, ui, self._back_up, across=1)
            ui.text("A backup is safe only once it is off this laptop.", 14)
        elif self.step == _Step.MARK:
            (listing if self.narrow else ui).heading(
                "Choose what it was, then tap the incident"
            )
            choices = (
                toggle(
                    sentence_case(each),
                    each == self.occasion,
                    partial(self.set, occasion=each),
                )
                for each in Occasion
            )
            (listing if self.narrow else ui).buttons(choices, 3 if self.narrow else 1)
        if not self.narrow or self.step in (_Step.LIST, _Step.MARK):
            self._list(listing)
